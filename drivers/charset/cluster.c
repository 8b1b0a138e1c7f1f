// SPDX-License-Identifier: GPL-2.0-only
/* Which characters a reader takes for one: a letter and its marks, a whole emoji, a flag. */

#include <linux/export.h>
#include <linux/kernel.h>

#include "cluster.h"
#include "widths.h"

#define JOINER	0x200d

static bool is_in_runs(u32 character, const u32 (*runs)[2], unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count && character >= runs[i][0]; i++)
		if (character <= runs[i][1])
			return true;

	return false;
}

static bool is_mark(u32 character)
{
	return is_in_runs(character, stnlcd_marks, ARRAY_SIZE(stnlcd_marks));
}

static bool is_picture(u32 character)
{
	return (character >= 0x2190 && character <= 0x2bff) ||
	       (character >= 0x1f000 && character <= 0x1faff);
}

static bool is_skin_tone(u32 character)
{
	return character >= 0x1f3fb && character <= 0x1f3ff;
}

static bool is_half_flag(u32 character)
{
	return character >= 0x1f1e6 && character <= 0x1f1ff;
}

/**
 * stnlcd_joins() - take the next character of a text
 * @cluster: the state of the text
 * @character: the character
 *
 * Return: true if it takes no cell of its own.
 */
bool stnlcd_joins(struct stnlcd_cluster *cluster, u32 character)
{
	bool after_joiner = cluster->after_joiner;

	cluster->after_joiner = character == JOINER;

	if (is_mark(character))
		return true;

	if (is_half_flag(cluster->base) && is_half_flag(character)) {
		cluster->base = 0;
		return true;
	}

	if (is_picture(cluster->base) &&
	    (is_skin_tone(character) || (after_joiner && is_picture(character))))
		return true;

	cluster->base = character;

	return false;
}
EXPORT_SYMBOL_GPL(stnlcd_joins);

/**
 * stnlcd_columns() - how far a character moves a terminal's cursor, as by wcwidth()
 * @character: one that is no control character
 *
 * Return: 0, 1 or 2, whether or not it joins another.
 */
unsigned int stnlcd_columns(u32 character)
{
	if (is_in_runs(character, stnlcd_zero_width, ARRAY_SIZE(stnlcd_zero_width)))
		return 0;

	return 1 + is_in_runs(character, stnlcd_wide, ARRAY_SIZE(stnlcd_wide));
}
EXPORT_SYMBOL_GPL(stnlcd_columns);
