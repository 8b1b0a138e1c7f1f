// SPDX-License-Identifier: GPL-2.0-only
/*
 * Contrast, gain and bias as one knob. What a glass cares about is the voltage on its dots,
 * so that is what the knob sets, and what carries over to another number of rows.
 */

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "setup.h"

/* Known glass needs 1.0 to 2.1 V, and an ST7565 with few rows gives 40 % more than it seems. */
#define LEAST_DOT_MV		700
#define MOST_DOT_MV		2500

/* In thousandths of the voltage. A picture shows over some 200, and is good over some 50. */
#define RUNG			10
#define CLOSE_ENOUGH		6
#define GAP			30
#define NUDGE			30
#define BOOSTER_HEADROOM	50

/* Where outside parts set the voltage only ratios matter, so any usual value does. */
#define USUAL_GAIN		4
#define USUAL_CONTRAST		8
#define USUAL_MV		9800

/* On Solomon's chips gain 0 lights nothing, and gain 1 is weak enough for all. */
#define LEAST_GAIN		1

static int drive_mv(const struct drive_range *range, const struct line_drive *drive)
{
	const struct stnlcd_drive_limits *limits = range->chip->limits;
	int contrast = drive->contrast == UNSET ? USUAL_CONTRAST : drive->contrast;

	/* The SSD1809's 16 contrasts go from 5 % below what its resistors give to 5 % above. */
	if (!limits)
		return USUAL_MV * (285 + 2 * contrast) / 300;
	return limits->drive_mv(range->knows_voltage ? drive->gain : USUAL_GAIN, contrast);
}

static int dot_mv(const struct drive_range *range, const struct line_drive *drive)
{
	return stnlcd_dot_mv(drive_mv(range, drive), range->rows, drive->bias);
}

/* Lower is better. The voltage comes first, and each later wish only settles a tie. */
static int demerit(const struct drive_range *range, const struct line_drive *drive, int wanted_mv)
{
	int mv = drive_mv(range, drive), error = abs(mv - wanted_mv) * 1000 / wanted_mv;
	int reach_mv = range->knows_voltage ? drive_booster_mv(range->chip, drive) : 2 * mv;
	bool strains_booster = mv > reach_mv * (1000 - BOOSTER_HEADROOM) / 1000;
	/* Light and dark lie furthest apart where the bias is the root of the rows, and 1. */
	int off_best_bias = abs((drive->bias - 1) * (drive->bias - 1) - range->rows);
	bool leaves_no_room = drive->contrast > range->max_contrast * 7 / 8;

	if (range->knows_voltage && mv > MIN(reach_mv, drive_rating_mv(range->chip, drive)))
		return INT_MAX;
	return MIN(MAX(error, CLOSE_ENOUGH), 2000) * 1000000 + strains_booster * 100000 +
	       off_best_bias * 1000 + leaves_no_room * 100 + drive->gain * 10 +
	       MIN(error, CLOSE_ENOUGH);
}

static struct line_drive nearest_drive(const struct drive_range *range, int wanted_dot_mv)
{
	struct line_drive drive = range->fixed, best = drive;
	int least_gain = range->knows_voltage ? LEAST_GAIN : drive.gain;
	int most_gain = range->knows_voltage ? range->chip->limits->max_gain : drive.gain;
	int least_demerit = INT_MAX;

	for (const int *bias = range->biases; *bias; bias++) {
		int wanted_mv = stnlcd_drive_mv(wanted_dot_mv, range->rows, *bias);

		drive.bias = *bias;
		for (drive.gain = least_gain; drive.gain <= most_gain; drive.gain++) {
			for (drive.contrast = MIN(range->max_contrast, 0);
			     drive.contrast <= range->max_contrast; drive.contrast++) {
				int its_demerit = demerit(range, &drive, wanted_mv);

				if (its_demerit < least_demerit) {
					least_demerit = its_demerit;
					best = drive;
				}
			}
		}
	}
	return best;
}

static struct drive_range range_of(const struct display *d, const struct graphic_chip *chip,
				   int rows)
{
	struct drive_range range = {
		.chip = chip,
		.fixed = knobs_read(d),
		.knows_voltage = display_number(d, "drive_voltage_mv") >= 0,
		.max_contrast = display_number(d, "max_contrast"),
		.rows = rows,
	};
	char choices[VALUE_MAX];
	int count = 0;

	/* The attribute is for the present gain only. */
	if (range.knows_voltage)
		range.max_contrast = STNLCD_MAX_CONTRAST;

	if (display_has_property(d, "external-divider"))
		display_get(d, "bias", choices);
	else
		display_get(d, "bias_available", choices);
	for (char *word = strtok(choices, " "); word && count < MAX_BIASES - 1;
	     word = strtok(NULL, " "))
		range.biases[count++] = atoi(last_part(word));
	return range;
}

void ladder_build(struct ladder *ladder, const struct display *d, const struct graphic_chip *chip,
		  int rows)
{
	int last_mv = 0;

	*ladder = (struct ladder){ .range = range_of(d, chip, rows) };
	for (int mv = LEAST_DOT_MV; mv <= MOST_DOT_MV; mv += mv * RUNG / 1000) {
		struct line_drive drive = nearest_drive(&ladder->range, mv);

		if (dot_mv(&ladder->range, &drive) > last_mv && ladder->count < MAX_RUNGS) {
			ladder->rungs[ladder->count++] = drive;
			last_mv = dot_mv(&ladder->range, &drive);
		}
	}
}

/* The drive voltage of the present rung, or -1 if that is not known. */
int ladder_mv(const struct ladder *ladder)
{
	return ladder->range.knows_voltage ? drive_mv(&ladder->range, &ladder->rungs[ladder->at]) :
					     -1;
}

/* Whether the next rung is missing, or so far off that the best drive may lie before it. */
bool ladder_has_gap(const struct ladder *ladder, int direction)
{
	int mv = dot_mv(&ladder->range, &ladder->rungs[ladder->at]), next = ladder->at + direction;

	return next < 0 || next >= ladder->count ||
	       abs(dot_mv(&ladder->range, &ladder->rungs[next]) - mv) > mv * GAP / 1000;
}

/*
 * The lowest duty at which a rung is within the ratings. Pins that select fewer rows make the
 * same command give a stronger bias, and so a higher column voltage.
 */
int ladder_least_duty(const struct ladder *ladder, int rung)
{
	const struct drive_range *range = &ladder->range;
	struct line_drive drive = ladder->rungs[rung];
	bool is_lower = drive.bias == bias_at_duty(FULL_DUTY, true);
	int duty = duty_for(range->chip, 1);

	for (; range->chip->has_duty && range->knows_voltage && duty < FULL_DUTY;
	     duty = duty_for(range->chip, duty)) {
		drive.bias = bias_at_duty(duty, is_lower);
		if (drive_mv(range, &drive) <= drive_rating_mv(range->chip, &drive))
			break;
	}
	return duty;
}

/* What gives the dots the present rung's voltage at @rows; with @nudge, a little more or less. */
struct line_drive ladder_drive_for(const struct ladder *ladder, int rows, int nudge)
{
	struct drive_range range = ladder->range;
	int mv = dot_mv(&range, &ladder->rungs[ladder->at]);

	if (rows == range.rows && !nudge)
		return ladder->rungs[ladder->at];

	/* The ST7567 has its capacitors inside, so a higher factor needs no other parts. */
	if (nudge > 0 && range.chip->limits_columns && range.fixed.booster)
		range.fixed.booster = ST7567_TOP_BOOSTER;
	range.rows = rows;
	return nearest_drive(&range, mv * (1000 + nudge * NUDGE) / 1000);
}
