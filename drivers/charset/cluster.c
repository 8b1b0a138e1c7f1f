// SPDX-License-Identifier: GPL-2.0-only
/* Which characters a reader takes for one: a letter and its marks, a whole emoji, a flag. */

#include <linux/export.h>
#include <linux/kernel.h>

#include "cluster.h"
#include "marks.h"

#define JOINER	0x200d

static bool is_mark(u32 character)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(stnlcd_marks) && character >= stnlcd_marks[i][0]; i++)
		if (character <= stnlcd_marks[i][1])
			return true;

	return false;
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
