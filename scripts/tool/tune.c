// SPDX-License-Identifier: GPL-2.0-only
/* stnlcd tune: step contrast, bias and gain while looking at the glass. */

#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "knobs.h"

#define KEY_SAVE	's'

enum { CONTRAST, BIAS, GAIN, KNOBS };

static const struct knob {
	const char *parameter;
	const char *attr;
	const char *property;
	const char *safe_limit;
} knobs[KNOBS] = {
	[CONTRAST] = { "contrast", "contrast", "contrast", "safe_contrast" },
	[BIAS] = { "bias", "bias", "bias", NULL },
	[GAIN] = { "gain", "regulator_ratio", "regulator-ratio", "safe_regulator_ratio" },
};

struct tuner {
	struct display display;
	int selected;
	const char *remark;
};

static const char help[] =
	"Up or + raises a value, and down or - lowers it. Left and right choose another.\n"
	"Enter keeps the values until the next boot, and s saves them for good.\n"
	"q or Esc quits and puts the old values back. ? shows these keys again.";

/* -1 for a knob that the display lacks. */
static int knob_value(const struct tuner *t, int knob)
{
	return display_number(&t->display, knobs[knob].attr);
}

/* The choice of bias that is next to @bias in @direction, or -1. They have gaps. */
static int next_bias(const struct tuner *t, int bias, int direction)
{
	char choices[VALUE_MAX];
	int next = -1;

	display_get(&t->display, "bias_available", choices);
	for (char *word = strtok(choices, " "); word; word = strtok(NULL, " ")) {
		int choice = atoi(last_part(word));

		if ((choice - bias) * direction > 0 &&
		    (next < 0 || (next - choice) * direction > 0))
			next = choice;
	}
	return next;
}

/* A stronger bias raises an ST7567's column voltage. */
static bool bias_exceeds_maximum(const struct tuner *t, int bias)
{
	const struct graphic_chip *chip = graphic_chip_called(t->display.chip);
	struct line_drive drive = knobs_read(&t->display);
	bool is_stronger = bias > 0 && bias < drive.bias;

	drive.bias = bias;
	return is_stronger && chip && chip->limits_columns &&
	       display_number(&t->display, "drive_voltage_mv") > drive_rating_mv(chip, &drive);
}

static bool exceeds_maximum(const struct tuner *t, int knob, int value)
{
	int limit;

	if (knob == BIAS)
		return bias_exceeds_maximum(t, value);
	limit = display_number(&t->display, knobs[knob].safe_limit);
	return limit >= 0 && value > MAX(limit, knob_value(t, knob));
}

static void turn_knob(struct tuner *t, int direction)
{
	int value = knob_value(t, t->selected);

	value = t->selected == BIAS ? next_bias(t, value, direction) : value + direction;
	if (exceeds_maximum(t, t->selected, value)) {
		t->remark = "at the limit: more could exceed the chip's maximum voltage";
		return;
	}
	if (value >= 0 && !display_set_number(&t->display, knobs[t->selected].attr, value))
		return;
	t->remark = value < 0 || errno == ERANGE || errno == EINVAL ? "at the limit" :
								     strerror(errno);
}

/* Every chip that can be tuned has a bias. */
static void select_next(struct tuner *t, int direction)
{
	do {
		t->selected = (t->selected + KNOBS + direction) % KNOBS;
	} while (t->selected != BIAS && knob_value(t, t->selected) < 0);
}

static void show_knobs(const struct tuner *t)
{
	int mv = display_number(&t->display, "drive_voltage_mv");

	fputs("\r\033[K", stdout);
	for (int i = 0; i < KNOBS; i++)
		if (knob_value(t, i) >= 0)
			printf(i == t->selected ? "[%s %s%d] " : " %s %s%d  ", knobs[i].parameter,
			       i == BIAS ? "1/" : "", knob_value(t, i));
	if (mv >= 0)
		printf(" %.2f V ", mv / 1000.0);
	if (!*t->remark && display_is_starved(&t->display))
		fputs(" more than the booster supplies", stdout);
	printf(" %s", t->remark);
	fflush(stdout);
}

/* Returns the key that ended it. */
static int interact(struct tuner *t)
{
	for (;;) {
		int key;

		show_knobs(t);
		t->remark = "";
		key = read_key(-1);
		if (key == KEY_ENTER || key == KEY_SAVE || key == KEY_QUIT)
			return key;
		if (key == '?' || key == 'h')
			printf("\n%s\n", help);
		if (key == KEY_UP || key == KEY_DOWN)
			turn_knob(t, key == KEY_UP ? 1 : -1);
		if (key == KEY_LEFT || key == KEY_RIGHT || key == '\t')
			select_next(t, key == KEY_LEFT ? -1 : 1);
	}
}

static void print_parameters(const struct tuner *t)
{
	const struct chip *chip = chip_called(t->display.chip);
	char separator = '=';

	printf("These last until the next boot. To save them:\n\n    sudo stnlcd save %s\n\n",
	       t->display.name);
	puts("Or, on a Raspberry Pi, put this right below the display's line in config.txt:");
	fputs("\n    dtparam", stdout);
	for (int i = 0; i < KNOBS; i++) {
		if (knob_value(t, i) < 0)
			continue;
		printf("%c%s=%d", separator, knobs[i].parameter, knob_value(t, i));
		separator = ',';
	}
	puts("\n\nOn other boards, put these in the display's device tree node:\n");
	for (int i = 0; i < KNOBS; i++)
		if (knob_value(t, i) >= 0)
			printf("    %s,%s = <%d>;\n", chip ? chip->vendor : "VENDOR",
			       knobs[i].property, knob_value(t, i));
}

/* Its drive voltage is set by a resistor, so all that can be done here is to show something. */
static int tune_by_hand(const struct display *d)
{
	printf("%s has no contrast setting. Turn the knob on its module or backpack, slowly,\n",
	       d->name);
	puts("until the characters are dark and the empty cells have just faded.");
	if (!keyboard_take())
		return EXIT_FAILURE;

	puts("Any key ends this.");
	picture_lend(d);
	read_key(-1);
	return picture_give_back(d) ? EXIT_SUCCESS : EXIT_FAILURE;
}

int cmd_tune(char **args)
{
	struct tuner t = { .display = display_choose(args[0]), .selected = GAIN, .remark = "" };
	struct line_drive first = knobs_read(&t.display);
	int end;

	if (first.bias < 0)
		return tune_by_hand(&t.display);
	if (!keyboard_take())
		errx(EXIT_FAILURE, "tune needs a terminal; scripts can write to " CLASS_DIR "/%s/",
		     t.display.name);
	/* Without the right to set it, fail now and not at each key. */
	if (display_set_number(&t.display, "bias", first.bias))
		die_errno("cannot change %s", t.display.name);
	select_next(&t, 1);

	picture_lend(&t.display);
	puts(help);
	end = interact(&t);
	puts("\n");

	if (end == KEY_QUIT && knobs_put_back(&t.display, &first))
		puts("The old values are back.");
	picture_give_back(&t.display);

	if (end == KEY_QUIT)
		return EXIT_FAILURE;
	if (end == KEY_SAVE)
		display_save(&t.display);
	else
		print_parameters(&t);
	return EXIT_SUCCESS;
}
