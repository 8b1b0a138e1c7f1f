// SPDX-License-Identifier: GPL-2.0-only
/* stnlcd tune: step contrast, bias and gain while looking at the glass. */

#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "stnlcd.h"

#define ESCAPE		0x1b
#define SEQUENCE_MS	100	/* a longer silence after ESC is the Escape key */

enum key {
	KEY_OTHER, KEY_UP, KEY_DOWN, KEY_LEFT, KEY_RIGHT, KEY_HELP, KEY_KEEP, KEY_SAVE, KEY_CANCEL
};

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
	int start[KNOBS];	/* -1 for a knob that the display lacks */
	int selected;
	const char *remark;
};

static const char help[] =
	"Up or + raises a value, and down or - lowers it. Left and right choose another.\n"
	"Enter keeps the values until the next boot, and s saves them for good.\n"
	"q or Esc quits and puts the old values back. ? shows these keys again.";

/* How the terminal was. */
static struct termios terminal;

static void restore_terminal(void)
{
	tcsetattr(STDIN_FILENO, TCSANOW, &terminal);
}

static enum key read_sequence(void)
{
	int byte = next_byte(SEQUENCE_MS);

	if (byte == EOF)
		return KEY_CANCEL;
	if (byte != '[' && byte != 'O')
		return KEY_OTHER;
	do {
		byte = next_byte(SEQUENCE_MS);
	} while (byte >= '0' && byte <= '?');

	switch (byte) {
	case 'A': return KEY_UP;
	case 'B': return KEY_DOWN;
	case 'C': return KEY_RIGHT;
	case 'D': return KEY_LEFT;
	default: return KEY_OTHER;
	}
}

static enum key read_key(void)
{
	switch (tolower(next_byte(-1))) {
	case ESCAPE:
		return read_sequence();
	case '+':
	case '=':
		return KEY_UP;
	case '-':
		return KEY_DOWN;
	case '\t':
		return KEY_RIGHT;
	case '?':
	case 'h':
		return KEY_HELP;
	case '\n':
	case '\r':
		return KEY_KEEP;
	case 's':
		return KEY_SAVE;
	case 'q':
	case CTRL('D'):
	case EOF:
		return KEY_CANCEL;
	default:
		return KEY_OTHER;
	}
}

static int get(const struct tuner *t, int knob)
{
	return display_number(&t->display, knobs[knob].attr);
}

static int set(const struct tuner *t, int knob, int value)
{
	char text[16];

	snprintf(text, sizeof(text), "%d", value);
	return display_set(&t->display, knobs[knob].attr, text);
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

static bool exceeds_maximum(const struct tuner *t, int knob, int value)
{
	const char *attr = knobs[knob].safe_limit;
	int limit = attr ? display_number(&t->display, attr) : -1;

	return limit >= 0 && value > limit;
}

static void step(struct tuner *t, int direction)
{
	int value = get(t, t->selected);

	value = t->selected == BIAS ? next_bias(t, value, direction) : value + direction;
	if (direction > 0 && exceeds_maximum(t, t->selected, value)) {
		t->remark = "at the limit: more could exceed the chip's maximum voltage";
		return;
	}
	if (value >= 0 && !set(t, t->selected, value))
		return;
	t->remark = value < 0 || errno == ERANGE || errno == EINVAL ? "at the limit" :
								     strerror(errno);
}

static void select_next(struct tuner *t, int direction)
{
	do {
		t->selected = (t->selected + KNOBS + direction) % KNOBS;
	} while (t->start[t->selected] < 0);
}

static void show(const struct tuner *t)
{
	int mv = display_number(&t->display, "drive_voltage_mv");

	fputs("\r\033[K", stdout);
	for (int i = 0; i < KNOBS; i++)
		if (t->start[i] >= 0)
			printf(i == t->selected ? "[%s %s%d] " : " %s %s%d  ", knobs[i].parameter,
			       i == BIAS ? "1/" : "", get(t, i));
	if (mv >= 0)
		printf(" %.2f V ", mv / 1000.0);
	if (!*t->remark && display_is_starved(&t->display))
		fputs(" more than the booster supplies", stdout);
	printf(" %s", t->remark);
	fflush(stdout);
}

/* Returns the key that ended it. */
static enum key interact(struct tuner *t)
{
	for (;;) {
		enum key key;

		show(t);
		t->remark = "";
		key = read_key();
		if (key == KEY_KEEP || key == KEY_SAVE || key == KEY_CANCEL)
			return key;
		if (key == KEY_HELP)
			printf("\n%s\n", help);
		if (key == KEY_UP || key == KEY_DOWN)
			step(t, key == KEY_UP ? 1 : -1);
		if (key == KEY_LEFT || key == KEY_RIGHT)
			select_next(t, key == KEY_RIGHT ? 1 : -1);
	}
}

static void restore(const struct tuner *t)
{
	/* Lower before raising, so that no pair on the way drives harder than both ends. */
	for (int raising = 0; raising < 2; raising++)
		for (int i = 0; i < KNOBS; i++)
			if (t->start[i] >= 0 && (raising || t->start[i] < get(t, i)) &&
			    set(t, i, t->start[i]))
				die_errno("cannot put %s back", knobs[i].attr);
	puts("The old values are back.");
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
		if (t->start[i] < 0)
			continue;
		printf("%c%s=%d", separator, knobs[i].parameter, get(t, i));
		separator = ',';
	}
	puts("\n\nOn other boards, put these in the display's device tree node:\n");
	for (int i = 0; i < KNOBS; i++)
		if (t->start[i] >= 0)
			printf("    %s,%s = <%d>;\n", chip ? chip->vendor : "VENDOR",
			       knobs[i].property, get(t, i));
}

int cmd_tune(char **args)
{
	struct tuner t = { .display = display_choose(args[0]), .selected = GAIN, .remark = "" };
	struct termios raw;
	enum key end;

	if (tcgetattr(STDIN_FILENO, &terminal))
		errx(EXIT_FAILURE, "tune needs a terminal; scripts can write to " CLASS_DIR "/%s/",
		     t.display.name);
	for (int i = 0; i < KNOBS; i++)
		t.start[i] = get(&t, i);
	/* Every chip has a bias. Without the right to set it, fail now and not at each key. */
	if (set(&t, BIAS, t.start[BIAS]))
		die_errno("cannot change %s", t.display.name);
	select_next(&t, 1);

	catch_signals();
	picture_lend(&t.display);
	atexit(restore_terminal);
	raw = terminal;
	raw.c_lflag &= ~(ICANON | ECHO);
	raw.c_cc[VMIN] = 1;
	raw.c_cc[VTIME] = 0;
	tcsetattr(STDIN_FILENO, TCSANOW, &raw);
	puts(help);
	end = interact(&t);
	puts("\n");

	if (end == KEY_CANCEL)
		restore(&t);
	picture_give_back(&t.display);

	if (end == KEY_CANCEL)
		return EXIT_FAILURE;
	if (end == KEY_SAVE)
		display_save(&t.display);
	else
		print_parameters(&t);
	return EXIT_SUCCESS;
}
