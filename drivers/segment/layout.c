// SPDX-License-Identifier: GPL-2.0-only
/* Most glass has points after some digits only, so a message goes where its marks can be shown. */

#include <linux/limits.h>
#include <linux/math.h>

#include "layout.h"

static const struct stnlcd_place blank = { ' ' };

/**
 * struct fit - a message, tried from one digit on
 * @digits: the glass
 * @laid: takes a place for each digit
 * @end: the digit after its last so far; it may lie off the glass
 * @makeshifts: marks that have found no segment
 */
struct fit {
	const struct stnlcd_digits *digits;
	struct stnlcd_place *laid;
	unsigned int end;
	unsigned int makeshifts;
};

static bool is_blank(struct stnlcd_place place)
{
	return place.character == ' ' && !place.mark;
}

static bool has_mark(const struct stnlcd_digits *digits, unsigned int digit, u8 mark)
{
	return digit < digits->count &&
	       stnlcd_mark_segment(&digits->at[digit], mark) != STNLCD_NO_SEGMENT;
}

/* A blank that only carries a mark gives that mark its digit. */
static void lay_place(struct fit *fit, struct stnlcd_place place, bool mark_shows)
{
	if (!place.mark || mark_shows) {
		fit->laid[fit->end++] = place;
		return;
	}

	if (place.character != ' ')
		fit->laid[fit->end++] = (struct stnlcd_place){ place.character };
	fit->laid[fit->end++] = (struct stnlcd_place){ place.mark == '.' ? STNLCD_LOW_BAR : ':' };
	fit->makeshifts++;
}

/* Returns whether it ends on the glass. */
static bool lay_from_digit(struct fit *fit, unsigned int first, const struct stnlcd_place *places,
			   unsigned int count)
{
	fit->makeshifts = 0;
	for (fit->end = 0; fit->end < first; fit->end++)
		fit->laid[fit->end] = blank;

	for (; count && fit->end < fit->digits->count; count--, places++)
		lay_place(fit, *places, has_mark(fit->digits, fit->end, places->mark));

	return !count && fit->end <= fit->digits->count;
}

/* The fewest makeshifts win, and then the shortest move. Blanks at the ends may fall off. */
static bool fit_without_scrolling(struct fit *fit, const struct stnlcd_place *places,
				  unsigned int count, bool to_the_right)
{
	unsigned int before = 0, after = 0, width = fit->digits->count;
	unsigned int first, best = 0, best_cost = UINT_MAX;

	for (; count && is_blank(*places); count--, places++)
		before++;
	for (; count && is_blank(places[count - 1]); count--)
		after++;

	for (first = 0; first + count <= width; first++) {
		int moved;

		if (!lay_from_digit(fit, first, places, count))
			continue;

		moved = to_the_right ? fit->end + after - width : first - before;
		if (fit->makeshifts * (width + 1) + abs(moved) <= best_cost) {
			best_cost = fit->makeshifts * (width + 1) + abs(moved);
			best = first;
		}
	}
	if (best_cost == UINT_MAX)
		return false;

	lay_from_digit(fit, best, places, count);
	while (fit->end < width)
		fit->laid[fit->end++] = blank;

	return true;
}

/* All go, since one that is left on a point would make a number of a time. */
static bool fit_without_colons(struct fit *fit, const struct stnlcd_place *places,
			       unsigned int count, bool to_the_right)
{
	struct stnlcd_place bare[STNLCD_MAX_DIGITS];
	unsigned int i;

	for (i = 0; i < count; i++) {
		bare[i] = places[i];
		if (bare[i].mark == ':')
			bare[i].mark = 0;
	}

	return fit_without_scrolling(fit, bare, count, to_the_right);
}

static bool all_have_mark(const struct stnlcd_digits *digits, u8 mark)
{
	unsigned int digit;

	for (digit = 0; digit < digits->count; digit++)
		if (!has_mark(digits, digit, mark))
			return false;

	return true;
}

/**
 * stnlcd_lay_out() - give each character and mark of a message a digit
 * @digits: the glass
 * @places: the message
 * @count: its length
 * @to_the_right: align it so, if it fits
 * @laid: room for 2 * @count + 1 places, and one more than there are digits
 *
 * Return: the places in @laid. They are as many as there are digits, or more if
 * the message has to scroll; then each mark that is left shows on any digit, and a
 * blank parts its end from its start.
 */
unsigned int stnlcd_lay_out(const struct stnlcd_digits *digits, const struct stnlcd_place *places,
			    unsigned int count, bool to_the_right, struct stnlcd_place *laid)
{
	struct fit fit = { .digits = digits, .laid = laid };

	if (count <= digits->count && (fit_without_scrolling(&fit, places, count, to_the_right) ||
				       fit_without_colons(&fit, places, count, to_the_right)))
		return fit.end;

	for (fit.end = 0; count--; places++)
		lay_place(&fit, *places, all_have_mark(digits, places->mark));
	if (!is_blank(laid[0]) && !is_blank(laid[fit.end - 1]))
		laid[fit.end++] = blank;

	return fit.end;
}
