// SPDX-License-Identifier: GPL-2.0-only
/* Letters and their marks: putting them together, and finding a plainer letter. */

#include <linux/kernel.h>
#include <linux/module.h>

#include "accents.h"
#include "letters.h"

/* Combining marks, joiners, direction marks, variation selectors and the byte-order mark. */
static const u16 invisible[][2] = {
	{ 0x0300, 0x036f }, { 0x0483, 0x0489 }, { 0x0591, 0x05bd }, { 0x0610, 0x061a },
	{ 0x064b, 0x065f }, { 0x1ab0, 0x1aff }, { 0x1dc0, 0x1dff }, { 0x200b, 0x200f },
	{ 0x2060, 0x2064 }, { 0x20d0, 0x20ff }, { 0x3099, 0x309a }, { 0xfe00, 0xfe0f },
	{ 0xfe20, 0xfe2f }, { 0xfeff, 0xfeff },
};

/* Struck letters, what word processors put in, and twins of other characters. */
static const struct stnlcd_accent plainer[] = {
	{ .marked = L"ĐđĦħıŁłØøŦŧ", .plain = L"DdHhiLlOoTt" },
	{ .marked = L"‘’‚“”„‐‑–—−", .plain = L"'''\"\"\"-----" },
	{ .marked = L"\x00a0\x2009\x202f", .plain = L"   " },
	{ .marked = L"\x212a\x212b\x2126\x03bc", .plain = L"K\x00c5\x03a9\x00b5" },
};

/* The character that stands in @to where @character does in @from, or 0. */
static u32 translate(const u16 *from, const u16 *to, u32 character)
{
	for (; *from; from++, to++)
		if (*from == character)
			return *to;

	return 0;
}

bool stnlcd_takes_no_cell(u32 character)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(invisible) && character >= invisible[i][0]; i++)
		if (character <= invisible[i][1])
			return true;

	return false;
}
EXPORT_SYMBOL_GPL(stnlcd_takes_no_cell);

/**
 * stnlcd_compose() - put a combining mark on a letter
 * @base: the letter
 * @mark: the mark
 *
 * Return: the marked letter, or @base if there is none.
 */
u32 stnlcd_compose(u32 base, u32 mark)
{
	const struct stnlcd_accent *accent;
	u32 marked = 0;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(stnlcd_accents) && !marked; i++) {
		accent = &stnlcd_accents[i];
		if (accent->mark == mark)
			marked = translate(accent->plain, accent->marked, base);
	}

	return marked ?: base;
}
EXPORT_SYMBOL_GPL(stnlcd_compose);

/**
 * stnlcd_simplify() - take one step towards a character's base letter
 * @character: the character
 *
 * Return: the plainer character, or 0 if there is none.
 */
u32 stnlcd_simplify(u32 character)
{
	unsigned int i;
	u32 plain = 0;

	/* ROMs have Cyrillic in capitals only; a capital keeps more than a bare letter does. */
	if (character >= 0x0430 && character <= 0x044f)
		return character - 0x20;

	for (i = 0; i < ARRAY_SIZE(plainer) && !plain; i++)
		plain = translate(plainer[i].marked, plainer[i].plain, character);
	for (i = 0; i < ARRAY_SIZE(stnlcd_accents) && !plain; i++)
		plain = translate(stnlcd_accents[i].marked, stnlcd_accents[i].plain, character);

	return plain;
}
EXPORT_SYMBOL_GPL(stnlcd_simplify);

MODULE_DESCRIPTION("Text decoding for passive-matrix LCD controllers");
MODULE_LICENSE("GPL");
