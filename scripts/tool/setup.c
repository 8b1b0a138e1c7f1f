// SPDX-License-Identifier: GPL-2.0-only
/* stnlcd setup: ask someone who looks at unknown glass what it shows, until its line is known. */

#include <err.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "setup.h"

/* Longer than liquid crystal takes to turn. */
#define RUNG_MS		350
#define BLINK_MS	700
#define BAR_LENGTH	30

/* Standard output gets only the lines. */
#define tell(...)	fprintf(stderr, __VA_ARGS__)

/* A step says where to go next. One that has nothing to ask goes on the way that it was reached. */
enum way { BACK = -1, NEXT = 1, ONWARD = 0 };

static struct findings found;
static struct line_drive first_drive;
static const struct display *const display = &found.display;

/* However it ends. Returns whether all is as it was. */
static bool give_back(void)
{
	static bool is_given_back;
	bool drive_is_back;

	if (is_given_back)
		return true;
	is_given_back = true;
	drive_is_back = knobs_put_back(display, &first_drive);
	return picture_give_back(display) && drive_is_back;
}

static void give_back_at_exit(void)
{
	give_back();
}

static int next_key(int timeout_ms)
{
	int key = read_key(timeout_ms);

	if (key != KEY_QUIT)
		return key;
	tell("\n\n");
	if (give_back())
		tell("The display is as it was.\n");
	exit(EXIT_FAILURE);
}

static bool ends_step(int key)
{
	return key == KEY_ENTER || key == KEY_BACK;
}

static enum way way_of(int key)
{
	return key == KEY_BACK ? BACK : NEXT;
}

/* Returns the key that it waited for, which is one of @choices, KEY_BACK or KEY_NONE. */
static int await_choice(const char *choices, int timeout_ms)
{
	int key;

	do {
		key = next_key(timeout_ms);
	} while (key != KEY_BACK && key != KEY_NONE && (key <= 0 || !strchr(choices, key)));
	if (key > ' ')
		tell("%c", key);
	return key;
}

static bool says_yes(const char *question)
{
	tell("\n%s (y or n) ", question);
	return await_choice("yn", -1) == 'y';
}

static void show_drive(const char *remark)
{
	const struct ladder *ladder = &found.ladder;

	tell("\r\033[K  [");
	for (int i = 0; i < BAR_LENGTH; i++)
		tell(i * ladder->count < (ladder->at + 1) * BAR_LENGTH ? "#" : ".");
	if (ladder_mv(ladder) < 0)
		tell("] %s", remark);
	else
		tell("] %.2f V  %s", ladder_mv(ladder) / 1000.0, remark);
}

static void stand_on(int rung)
{
	found.ladder.at = rung;
	if (knobs_write(display, &found.ladder.rungs[rung])) {
		int error = errno;

		tell("\n");
		errno = error;
		die_errno("cannot set the drive of %s", display->name);
	}
}

/* Nobody can count the rows of blank glass, but that it is still blank says enough. */
static bool may_stand_on(int rung)
{
	int duty = ladder_least_duty(&found.ladder, rung);
	bool may;

	if (duty <= found.least_duty)
		return true;
	tell("\nMore would overload this chip if its glass has %d rows or fewer. Such glass\n",
	     duty == FULL_DUTY ? 54 : 32);
	tell("would have shown clear letters by now.");
	may = says_yes("Has yours stayed empty or faint, or do you know it has more rows?");
	tell("\n");
	if (may)
		found.least_duty = duty;
	return may;
}

static void explain_blank_glass(void)
{
	tell("\nThat was all that the chip allows. If the glass never changed, check the wires,\n");
	tell("the capacitors and the overlay's booster; `stnlcd doctor` and the manual's page\n");
	tell("\"A blank display\" help. Blue glass shows nothing without its backlight.\n");
}

static enum way find_picture(void)
{
	stand_on(0);
	draw_letters(display);
	tell("First, the drive voltage rises slowly, for up to %d seconds. Watch the glass,\n",
	     (found.ladder.count * RUNG_MS + 999) / 1000);
	tell("and press Enter as soon as you see letters, however faint.\n");
	tell("Press Enter to start. ");
	if (await_choice("\n", -1) == KEY_BACK)
		return BACK;
	tell("\n");

	for (;;) {
		int rung = found.ladder.at + 1, key;

		show_drive("rising");
		key = await_choice("\n ", RUNG_MS);
		if (key != KEY_NONE)
			return way_of(key);
		if (rung == found.ladder.count)
			break;
		if (!may_stand_on(rung))
			return NEXT;
		stand_on(rung);
	}
	/* So much is not left on a glass that nobody may be watching. */
	stand_on(0);
	explain_blank_glass();
	return BACK;
}

static enum way adjust_drive(void)
{
	const char *remark = "";

	for (;;) {
		int key, rung;

		show_drive(remark);
		key = next_key(-1);
		if (ends_step(key))
			return way_of(key);

		rung = found.ladder.at + (key == KEY_UP) - (key == KEY_DOWN);
		remark = "";
		if (rung < 0 || rung == found.ladder.count)
			remark = "at the limit";
		else if (may_stand_on(rung))
			stand_on(rung);
	}
}

static enum way sharpen_letters(void)
{
	draw_letters(display);
	tell("Make the letters clear. Press Up until the background starts to fill in, then\n");
	tell("Down until it is clean again, and Enter.\n");
	return adjust_drive();
}

static enum way ask_polarity(void)
{
	int key;

	tell("Are the letters darker than the background? (y or n) ");
	key = await_choice("yn", -1);
	found.view.is_negative = key == 'n';
	return way_of(key);
}

static enum way ask_orientation(void)
{
	bool is_negative = found.view.is_negative;
	int key;

	draw_letters(display);
	tell("Hold the display as you will mount it. How does each F look?\n");
	for (int y = 0; y < LETTER_BOX; y++) {
		for (int orientation = 0; orientation < ORIENTATIONS; orientation++) {
			struct view view = view_in(found.chip, orientation);

			tell(orientation ? "    " : "\n    ");
			for (int x = 0; x < LETTER_BOX; x++)
				tell(view_shows_letter_at(&view, x, y) ? "#" : " ");
		}
	}
	tell("\n");
	for (int orientation = 0; orientation < ORIENTATIONS; orientation++)
		tell("     (%d) ", orientation + 1);
	tell("\nPress its number. ");
	key = await_choice("12345678", -1);
	if (key != KEY_BACK) {
		found.view = view_in(found.chip, key - '1');
		found.view.is_negative = is_negative;
	}
	return way_of(key);
}

static const struct {
	const char *name, *keys, *inward;
	int less, more;
} edges[EDGES] = {
	[TOP] = { "top", "Up and Down", "Down", KEY_UP, KEY_DOWN },
	[BOTTOM] = { "bottom", "Up and Down", "Up", KEY_UP, KEY_DOWN },
	[LEFT] = { "left", "Left and Right", "Right", KEY_LEFT, KEY_RIGHT },
	[RIGHT] = { "right", "Left and Right", "Left", KEY_LEFT, KEY_RIGHT },
};

static enum way find_edge(enum edge edge)
{
	const struct axis *axis = view_axis(&found.view, edge);
	bool is_first = edge == TOP || edge == LEFT, moved = true;

	found.view.edge = edge;
	tell("Move the new line to the %s edge with %s, so that no dots are left\n",
	     edges[edge].name, edges[edge].keys);
	tell("beyond it, and press Enter. If you see no new line, hold %s until it comes.\n",
	     edges[edge].inward);
	if (is_first && axis->wraps)
		tell("Ignore dots at the opposite edge. If the line jumps there, go one back.\n");

	for (;;) {
		int key;

		/* A key that is held down must not run ahead of the glass. */
		if (!await_input(0))
			draw_edges(display, &found.view);
		tell(is_first ? "\r\033[K  moved by %d" : "\r\033[K  %d dots from edge to edge",
		     is_first ? abs(axis->first) : axis->length);
		tell(moved ? "" : "  at the limit: press Enter, or go back");
		key = next_key(-1);
		if (ends_step(key))
			return way_of(key);
		moved = (key != edges[edge].less && key != edges[edge].more) ||
			view_move_edge(&found.view, key == edges[edge].more ? 1 : -1);
	}
}

static enum way find_edges(void)
{
	/* Whoever comes back from the next step finds the last edge. */
	for (int edge = found.view.edge; edge >= TOP; tell("\n\n")) {
		edge += find_edge(edge);
		if (edge == EDGES)
			return NEXT;
		if (edge < TOP)
			break;
	}
	return BACK;
}

static const char *edge_after_last_row(void)
{
	enum edge first = found.view.is_sideways ? LEFT : TOP;

	return edges[found.view.rows.is_reversed ? first : first + 1].name;
}

/* No framebuffer reaches that line, but the icons do, and so does the test of all pixels. */
static enum way ask_icon_line(void)
{
	bool has_icons = exists(CLASS_DIR "/%s/icons", display->name), is_lit = false;
	bool may_be_row = found.view.rows.length == FULL_DUTY - 1 && !found.chip->has_grays;
	const char *attr = has_icons ? "icons" : "all_pixels_on";
	const char *on = has_icons ? "all" : "1", *off = has_icons ? "" : "0";
	int key;

	if (!has_icons && !found.chip->has_duty)
		return ONWARD;

	draw_filled(display);
	tell("The frame is now filled. Does anything on the glass blink?\n");
	tell("  1  nothing\n  2  symbols\n");
	if (may_be_row)
		tell("  3  one more row of dots, at the %s edge\n", edge_after_last_row());
	tell("Press its number. ");
	do {
		is_lit = !is_lit;
		picture_set(display, attr, is_lit ? on : off);
		key = await_choice(may_be_row ? "123" : "12", BLINK_MS);
	} while (key == KEY_NONE);
	picture_set(display, attr, off);

	found.icon_line = key == '3' ? ROW_OF_DOTS : key == '2' ? SYMBOLS : NO_ICONS;
	return way_of(key);
}

static enum way check_card(void)
{
	draw_framed_card(display, &found.view);
	tell("You should see a whole frame, an upright F, a checkerboard and a bar. If not,\n");
	tell("go back with Backspace. Make it as clear as you can with Up and Down, and\n");
	tell("press Enter.\n");
	if (adjust_drive() == BACK)
		return BACK;

	found.nudge = 0;
	if (ladder_has_gap(&found.ladder, 1) &&
	    says_yes("A little more cannot be tried now. Is the card still too faint?"))
		found.nudge = 1;
	else if (ladder_has_gap(&found.ladder, -1) &&
		 says_yes("A little less cannot be tried now. Is its background still filled in?"))
		found.nudge = -1;
	return NEXT;
}

static enum way (*const steps[])(void) = {
	find_picture, sharpen_letters, ask_polarity, ask_orientation, find_edges, ask_icon_line,
	check_card,
};

int cmd_setup(char **args)
{
	enum way way = NEXT;
	bool is_back;

	found.display = display_choose(args[0]);
	found.chip = graphic_chip_called(display->chip);
	if (!found.chip)
		errx(EXIT_FAILURE, "setup is for graphic displays; for %s (%s), try `stnlcd %s`",
		     display->name, display->chip, display->text ? "tune" : "map");
	if (display->fb < 0)
		errx(EXIT_FAILURE, "%s has no framebuffer to draw on", display->name);
	require_bare_overlay(display, found.chip);
	if (!keyboard_take())
		errx(EXIT_FAILURE, "setup needs a terminal; for a known module, try `stnlcd line`");

	first_drive = knobs_read(display);
	ladder_build(&found.ladder, display, found.chip,
		     rows_scanned(found.chip, found.chip->rows,
				  display_has_property(display, "icons")));
	found.least_duty = duty_for(found.chip, 1);
	atexit(give_back_at_exit);
	picture_take(display);

	tell("This finds the overlay line for %s (%s) from what you see on it.\n",
	     display->name, display->chip);
	tell("Backspace goes back a step. q quits, and puts everything back.\n\n");
	for (int step = 0; step < (int)ARRAY_SIZE(steps); step += step + way < 0 ? 0 : way) {
		enum way said = steps[step]();

		if (said != ONWARD) {
			way = said;
			tell("\n\n");
		}
	}

	/* The line is printed even if the display cannot be put back. */
	is_back = give_back();
	print_findings(&found);
	return is_back ? EXIT_SUCCESS : EXIT_FAILURE;
}
