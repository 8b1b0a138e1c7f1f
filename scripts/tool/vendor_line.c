// SPDX-License-Identifier: GPL-2.0-only
/* The line with which the driver leaves the glass as a vendor's registers do. */

#include "vendor.h"

#define POWER_DIVIDER	1
#define POWER_REGULATOR	2
#define POWER_BOOSTER	4
#define POWER_ALL	7

/* The modules that are known lie well between these. */
#define MIN_USUAL_DOT_MV	900
#define MAX_USUAL_DOT_MV	2300

struct translation {
	struct line *line;
	const struct graphic_chip *chip;
	struct vendor_registers registers;
	int scanned_rows;	/* with the icon row */
	FILE *remarks;
};

static int value_of(const struct translation *t, enum vendor_register target)
{
	return t->registers.values[target];
}

static bool was_set(const struct translation *t, enum vendor_register target)
{
	return *t->registers.origins[target];
}

static const char *origin_of(const struct translation *t, enum vendor_register target)
{
	return was_set(t, target) ? t->registers.origins[target] : "the chip's reset";
}

static void place_columns(struct translation *t, int first_column)
{
	struct line_glass *glass = &t->line->glass;
	int spare = t->chip->columns - glass->width;

	glass->hflip = value_of(t, REVERSE_SEGS);
	if (first_column == UNSET && spare)
		fprintf(t->remarks,
			"Rows are taken to start at column 0. If the vendor's drawing code adds %d, add --first-column %d.\n",
			spare, spare);
	first_column = first_column == UNSET ? 0 : first_column;
	glass->x_offset = glass->hflip ? spare - first_column : first_column;
}

/* The line has the icon row after the highest COM pad, and the vendor's code after its last row. */
static void check_icon_row_as_last(const struct translation *t)
{
	enum vendor_register culprit = value_of(t, REVERSE_COMS) ? REVERSE_COMS : START_LINE;

	if (value_of(t, culprit))
		vendor_err("%s leaves open where the 65th row is; run `stnlcd setup`",
			   origin_of(t, culprit));
	if (!t->chip->has_duty && !value_of(t, ICON_ROW))
		vendor_err("the 65th row is the icon row, which the code does not turn on with A3");
}

static void place_rows_at_duty(struct translation *t)
{
	struct line_glass *glass = &t->line->glass;
	int rows = t->chip->rows, before = (rows - value_of(t, START_LINE)) % rows;
	int height = glass->height > rows ? rows : glass->height;

	glass->duty = duty_for(t->chip, before + height);
	glass->y_offset = glass->vflip ? (rows + glass->duty - 1 - before - height) % rows : before;
	t->scanned_rows = glass->duty;
	t->line->drive.bias = bias_at_duty(glass->duty, value_of(t, BIAS));

	if (glass->duty > rows)
		return;
	fprintf(t->remarks, "The chip's pins are taken to select duty %d, the least that fits.\n",
		glass->duty);
	if (glass->vflip && glass->y_offset != before)
		fprintf(t->remarks,
			"Warning: if the picture is shifted, try duty=65,y-offset=%d,bias=%d.\n",
			rows - before - height, bias_at_duty(FULL_DUTY, value_of(t, BIAS)));
}

static void place_rows_in_window(struct translation *t)
{
	struct line_glass *glass = &t->line->glass;
	int scanned = value_of(t, SCANNED_ROWS), rows = t->chip->rows;
	bool has_icons = value_of(t, ICON_ROW) && glass->height <= rows;

	glass->y_offset = value_of(t, COM_OFFSET);
	t->scanned_rows = scanned + value_of(t, ICON_ROW);
	t->line->drive.bias = value_of(t, BIAS);

	if (t->scanned_rows != glass->height + has_icons)
		vendor_err("%s has the chip scan %d rows, but the driver scans the glass's %d; check the size, or run `stnlcd setup`",
			   origin_of(t, SCANNED_ROWS), scanned, glass->height);
	if (glass->y_offset + scanned > rows)
		vendor_err("%s puts the last of %d rows beyond the %s's COM pads",
			   origin_of(t, COM_OFFSET), scanned, t->chip->name);
	if (value_of(t, START_LINE))
		vendor_err("%s scrolls the picture, which no overlay line can express on the %s",
			   origin_of(t, START_LINE), t->chip->name);
	if (glass->vflip && !t->chip->has_grays && 2 * glass->y_offset + scanned != rows)
		vendor_err("%s may mirror the rows in their window or across the chip; the sheet does not say, so run `stnlcd setup`",
			   origin_of(t, REVERSE_COMS));
	if (has_icons)
		line_add_flag(t->line, "icons");
}

/* Returns whether the chip's regulator is in use. */
static bool choose_circuits(struct translation *t)
{
	int power = value_of(t, POWER);

	/* Either bit starts both. */
	if (t->chip == &graphic_chips[SSD1828] && power & (POWER_BOOSTER | POWER_REGULATOR))
		power |= POWER_BOOSTER | POWER_REGULATOR;
	if (!was_set(t, POWER))
		vendor_err("no byte turns the power circuits on, as 2F does; is this the whole start-up?");
	if (!(power & POWER_DIVIDER) ||
	    (power == (POWER_BOOSTER | POWER_DIVIDER) && t->chip->has_duty))
		vendor_err("%s is the last power command, and leaves a circuit off: the text is cut short, or the module needs the external- parameters",
			   origin_of(t, POWER));

	if (!(power & POWER_BOOSTER))
		t->line->drive.booster = 0;
	else if (!t->chip->has_duty || value_of(t, BOOSTER) > usual_booster(t->chip))
		t->line->drive.booster = value_of(t, BOOSTER);
	if (!(power & POWER_REGULATOR))
		line_add_flag(t->line, "external-regulator");
	if (power != POWER_ALL)
		fprintf(t->remarks,
			"Warning: %s leaves the drive voltage to parts outside the chip.\n",
			origin_of(t, POWER));
	return power & POWER_REGULATOR;
}

/* Only the SSD1828 has its booster's capacitors inside, so that any factor will do. */
static void keep_booster_rating(struct translation *t)
{
	const struct graphic_chip *chip = t->chip;
	struct line_drive *drive = &t->line->drive;
	int mv = drive->booster * drive_supply_mv(drive), dot_mv;

	if (mv <= chip->limits->max_booster_mv)
		return;
	if (chip != &graphic_chips[SSD1828])
		vendor_err("%s makes %.1f V from 3.3 V, above the %s's rating of %.1f V. Leave it out if the module's capacitors multiply by no more than %d times",
			   origin_of(t, BOOSTER), mv / 1000.0, chip->name,
			   chip->limits->max_booster_mv / 1000.0, usual_booster(chip));

	drive->booster = usual_booster(chip);
	fprintf(t->remarks,
		"Warning: %s makes %.1f V from 3.3 V, above the rating. The line has %dx.\n",
		origin_of(t, BOOSTER), mv / 1000.0, drive->booster);
	mv = drive_voltage_mv(chip, drive);
	dot_mv = stnlcd_dot_mv(mv, t->scanned_rows, drive->bias);
	if (mv <= drive_booster_mv(chip, drive))
		return;
	while (drive->bias > 4 && mv > drive_booster_mv(chip, drive) * 95 / 100)
		mv = stnlcd_drive_mv(dot_mv, t->scanned_rows, --drive->bias);
	drive_aim_at(chip, drive, mv);
	fprintf(t->remarks, "That needs bias 1/%d for the same voltage on the dots.\n",
		drive->bias);
}

static void choose_drive(struct translation *t)
{
	struct line_drive *drive = &t->line->drive;
	bool has_regulator = choose_circuits(t);
	int mv, dot_mv;

	drive->gain = value_of(t, GAIN);
	drive->contrast = value_of(t, CONTRAST);
	keep_booster_rating(t);
	if (!has_regulator) {
		drive->gain = UNSET;
		drive->contrast = UNSET;
		return;
	}

	if (!was_set(t, GAIN) && !t->chip->has_duty)
		vendor_err("no byte sets the gain, so the text is cut short or outside resistors do; run `stnlcd setup`");
	if (!was_set(t, GAIN))
		fputs("Warning: no byte sets the gain. The line has the chip's own.\n", t->remarks);
	if (!was_set(t, CONTRAST))
		fputs("Warning: no byte sets the contrast. The line has the chip's own, but\n"
		      "the vendor's program may set it later, with 81 and a value.\n", t->remarks);

	line_keep_ratings(t->line, t->remarks);
	mv = drive_voltage_mv(t->chip, drive);
	dot_mv = stnlcd_dot_mv(mv, t->scanned_rows, drive->bias);
	fprintf(t->remarks, "The drive is %.2f V at bias 1/%d, or %.2f V on the dots.\n",
		mv / 1000.0, drive->bias, dot_mv / 1000.0);
	if (dot_mv < MIN_USUAL_DOT_MV || dot_mv > MAX_USUAL_DOT_MV)
		fputs("Warning: few glasses show a picture at that. Check the chip and the size.\n",
		      t->remarks);
	line_check_booster(t->line, t->remarks);
}

static void add_if_set(struct translation *t, enum vendor_register target, const char *name,
		       int value)
{
	if (was_set(t, target))
		line_add_number(t->line, name, value);
}

/* A chip that is not given a width has 0 for the two lighter grays, and all for the others. */
static void choose_palette(struct translation *t, int steps, int frames)
{
	for (int gray = 0; gray < GRAYS; gray++) {
		for (int frame = 0; frame < frames; frame++) {
			int target = PALETTE + 2 * gray + frame / 2;
			int width = value_of(t, target) >> 4 * (frame % 2) & 0x0f;

			if (!was_set(t, target))
				width = gray < GRAYS / 2 ? 0 : steps;
			if (width > steps)
				vendor_err("%s has a width above the %d steps of the gray mode",
					   origin_of(t, target), steps);
			if (frame && width != t->line->palette[gray])
				vendor_err("%s gives a gray different widths in its frames; leave 88 to 8F out, and write them to gray_palette",
					   origin_of(t, target - !was_set(t, target)));
			t->line->palette[gray] = width;
			t->line->has_palette |= was_set(t, target);
		}
	}
	if (!t->line->has_palette)
		fputs("The code sets up no grays, so the line leaves them out.\n", t->remarks);
}

static void choose_grays_and_clock(struct translation *t)
{
	static const int pwm_steps[] = { 9, 9, 12, 15 }, oscillator_khz[] = { 59, 75, 94, 113 };
	int steps = pwm_steps[value_of(t, GRAY_MODE) & 3], timing = value_of(t, FRAME_TIMING);
	int frames = value_of(t, GRAY_MODE) & 4 ? 3 : 4;

	choose_palette(t, steps, frames);
	add_if_set(t, GRAY_MODE, "pwm-steps", steps);
	add_if_set(t, GRAY_MODE, "frc-frames", frames);
	add_if_set(t, OSCILLATOR_TRIM, "oscillator-trim", 3 * value_of(t, OSCILLATOR_TRIM) - 9);
	add_if_set(t, FRAME_TIMING, "oscillator-khz", oscillator_khz[timing >> 3]);
	add_if_set(t, FRAME_TIMING, "frame-divider", (timing & 7) + 1);
	if (value_of(t, NO_NOISE_REDUCTION))
		line_add_flag(t->line, "no-noise-reduction");
}

static void choose_extras(struct translation *t)
{
	int lines = value_of(t, LINE_INVERSION);

	if (value_of(t, INVERTED))
		line_add_flag(t->line, "inverted");
	if (value_of(t, EXTERNAL_CLOCK))
		line_add_flag(t->line, "external-clock");
	add_if_set(t, TEMPERATURE, "temperature-coefficient", value_of(t, TEMPERATURE));
	add_if_set(t, FRAME_FREQUENCY, "frame-frequency", value_of(t, FRAME_FREQUENCY));

	if (lines && !t->chip->has_duty) {
		lines += 2;
		if (!(t->scanned_rows % lines))
			vendor_err("%s reverses the drive every %d of %d rows, which leaves direct voltage on the glass; leave it out",
				   origin_of(t, LINE_INVERSION), lines, t->scanned_rows);
	}
	if (lines)
		line_add_number(t->line, "line-inversion", lines);
	if (t->chip->has_grays)
		choose_grays_and_clock(t);
}

void line_from_code(struct line *line, int first_column, const char *raw, size_t length,
		    FILE *remarks)
{
	struct translation t = { .line = line, .chip = line->chip, .remarks = remarks };
	struct vendor_text text = vendor_text_from(raw, length);
	struct vendor_bytes bytes = is_byte_list(&text) ? bytes_of_list(&text, remarks) :
							  bytes_of_program(&text, remarks);

	if (!bytes.count)
		vendor_err("the input has no command bytes; paste the vendor's start-up function, or its bytes in hex");
	run_commands(t.chip, bytes, &t.registers, remarks);

	line->drive = (struct line_drive){ UNSET, UNSET, UNSET, UNSET, 0 };
	line->glass.vflip = value_of(&t, REVERSE_COMS);
	place_columns(&t, first_column);
	if (line->glass.height > t.chip->rows)
		check_icon_row_as_last(&t);
	if (t.chip->has_duty)
		place_rows_at_duty(&t);
	else
		place_rows_in_window(&t);
	choose_drive(&t);
	choose_extras(&t);
	fputs("If the picture is mirrored or shifted, the vendor's drawing code makes up for\n"
	      "that. `stnlcd setup` finds what it does.\n", remarks);
}
