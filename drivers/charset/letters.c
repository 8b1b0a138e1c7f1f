// SPDX-License-Identifier: GPL-2.0-only
/* Letters and their marks: putting them together, spelling them out, and finding plainer ones. */

#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/module.h>

#include "accents.h"
#include "forms.h"
#include "letters.h"

/* Struck letters, what word processors put in, and twins of other characters. */
static const struct stnlcd_accent plainer[] = {
	{ .marked = L"ĐÐđðĦħıŁłØøŦŧƒßµ", .plain = L"DDddHhiLlOoTtfsu" },
	{ .marked = L"‘’‚‛´ˋ“”„«»¨‹›",
	  .plain = L"''''''\"\"\"\"\"\"<>" },
	{ .marked = L"…÷×∗¦ˆ˜∼\x03bc", .plain = L"./x*|^~~\x00b5" },
	{ .marked = L"\x2206\x2211\x220f\x03c2", .plain = L"\x0394\x03a3\x03a0\x03a3" },
	{ .marked = L"℃℉", .plain = L"CF" },
	{ .marked = L"º˚⁰ᵒ∘°ª∙⋅•●✓▉",
	  .plain = L"°°°°°oa··●*√█" },
	{ .marked = L"─═│║┌┐└┘├┤┬┴┼", .plain = L"-=||+++++++++" },
	/* Greek, then Cyrillic, letters that look Latin. */
	{ .marked = L"ΑΒΕΖΗΙΚΜΝΟΡΤΥΧον", .plain = L"ABEZHIKMNOPTYXov" },
	{ .marked = L"АВЕКМНОРСТХЅІЈѕіј", .plain = L"ABEKMHOPCTXSIJsij" },
	{ .marked = L"｡｢｣､･ｰﾟ", .plain = L".[],·-°" },
};

/* Letters of two alphabets that look the same. */
static const struct stnlcd_accent twins[] = {
	{ .marked = L"ΑΒΕΖΗΙΚΜΝΟΡΤΥΧοΪϊόμ",
	  .plain = L"ABEZHIKMNOPTYXoÏïóµ" },
	{ .marked = L"АВЕКМНОРСТХЅІЈЁЇЀ", .plain = L"ABEKMHOPCTXSIJËÏÈ" },
	{ .marked = L"аеорсухѕіјёїѐĐ", .plain = L"aeopcyxsijëïèÐ" },
	{ .marked = L"ГПФΓΠΦ", .plain = L"ΓΠΦГПФ" },
};

/* By sound where that is clear, and otherwise by shape. */
static const struct stnlcd_accent far_stand_ins[] = {
	{ .marked = L"ÆæŒœÞþĲĳŊŋĸĿŀŉſẞƏə", .plain = L"AaOoPpYyNnkLlnsßEe" },
	{ .marked = L"ΓΔΘΛΞΠΣΦΨΩ", .plain = L"GDOLXPSFYO" },
	{ .marked = L"БГДЖЗИЛПУФЦЧШЩЪЫЬЭЮЯ", .plain = L"BGDZZILPYFCCSS'YbEUR" },
	{ .marked = L"ЂЄЉЊЋЏҐђєљњћџґ", .plain = L"DЕЛНCЦГdелнcцг" },
	{ .marked = L"€£¥¢¤₤₣₧₩₪₫₯₴₹₺₽₿",
	  .plain = L"ELYc$£FPWSdDSRLPB" },
	{ .marked = L"¡¿§¶©®™№±¬¯¸·¹²³‰", .plain = L"!?SPcRTN+--,.123%" },
	{ .marked = L"←→↑↓↔↕↖↗↘↙⇐⇒◀▶▲▼≤≥≈≠",
	  .plain = L"<>^v-|\\/\\/←→←→↑↓<>~#" },
	{ .marked = L"▁▂▃▄▅▆▇▀▔▊▋▌▍▎▏▐▕░▒▓█",
	  .plain = L"__==███--█▊▋▌|▎||:###" },
	{ .marked = L"╔╗╚╝╠╣╦╩╬╭╮╯╰━┃⎺⎻⎼⎽",
	  .plain = L"┌┐└┘├┤┬┴┼┌┐┘└─│---_" },
	{ .marked = L"◆◇○□★☆♡♥♦√∞", .plain = L"**o#**♥**v8" },
};

/* The character that stands in @to where @character does in @from, or 0. */
static u32 translate_letter(const u16 *from, const u16 *to, u32 character)
{
	for (; *from; from++, to++)
		if (*from == character)
			return *to;

	return 0;
}

static u32 to_plain(const struct stnlcd_accent *table, unsigned int count, u32 character)
{
	u32 plain = 0;

	for (; count && !plain; count--, table++)
		plain = translate_letter(table->marked, table->plain, character);

	return plain;
}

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
			marked = translate_letter(accent->plain, accent->marked, base);
	}

	return marked ?: base;
}
EXPORT_SYMBOL_GPL(stnlcd_compose);

static int compare_run(const void *key, const void *element)
{
	const struct stnlcd_run *run = element;
	int offset = *(const u32 *)key - run->first;

	return offset < 0 ? -1 : offset >= run->count;
}

static u32 through_runs(const struct stnlcd_run *runs, unsigned int count, u32 character)
{
	const struct stnlcd_run *run = NULL;

	if (character >= runs->first)
		run = bsearch(&character, runs, count, sizeof(*runs), compare_run);

	return run ? run->other + (character - run->first) : 0;
}

static u32 commoner_form(u32 character)
{
	return through_runs(stnlcd_usual_forms, ARRAY_SIZE(stnlcd_usual_forms), character);
}

/**
 * stnlcd_usual_form() - find the form of a character that ROMs and glyphs have
 * @character: any form, such as a full-width letter, a hiragana or a thin space
 *
 * Return: that form, which may be @character.
 */
u32 stnlcd_usual_form(u32 character)
{
	u32 commoner;

	while ((commoner = commoner_form(character)))
		character = commoner;

	return character;
}
EXPORT_SYMBOL_GPL(stnlcd_usual_form);

static int compare_spelling(const void *key, const void *element)
{
	return (int)*(const u32 *)key - *(const u16 *)element;
}

/**
 * stnlcd_spelling() - find the characters that one stands for
 * @character: such as a ligature, a unit's sign or a voiced kana
 * @letters: takes them, if there are any
 *
 * Return: their number, which is 0 or more than 1.
 */
unsigned int stnlcd_spelling(u32 character, const u16 **letters)
{
	const u16 *found = NULL;
	unsigned int count = 0;

	if (character >= stnlcd_spellings[0][0])
		found = bsearch(&character, stnlcd_spellings, ARRAY_SIZE(stnlcd_spellings),
				sizeof(*stnlcd_spellings), compare_spelling);
	if (!found)
		return 0;

	*letters = found + 1;
	while (count < ARRAY_SIZE(*stnlcd_spellings) - 1 && (*letters)[count])
		count++;

	return count;
}
EXPORT_SYMBOL_GPL(stnlcd_spelling);

/**
 * stnlcd_simplify() - take one step towards a character's base letter
 * @character: the character
 *
 * Return: the plainer character, or 0 if there is none.
 */
u32 stnlcd_simplify(u32 character)
{
	u32 plain = commoner_form(character) ?: to_plain(plainer, ARRAY_SIZE(plainer), character);
	const u16 *letters;

	if (plain)
		return plain;

	/* ROMs have few small letters of these; a capital keeps more than a bare letter does. */
	if ((character >= 0x03b1 && character <= 0x03c9) ||
	    (character >= 0x0430 && character <= 0x044f))
		return character - 0x20;

	if (stnlcd_spelling(character, &letters) == 2 && stnlcd_is_voicing_mark(letters[1]))
		return letters[0];

	return to_plain(stnlcd_accents, ARRAY_SIZE(stnlcd_accents), character);
}
EXPORT_SYMBOL_GPL(stnlcd_simplify);

/**
 * stnlcd_twin() - find a letter of another alphabet that looks the same
 * @character: the letter
 *
 * Return: its twin, or 0.
 */
u32 stnlcd_twin(u32 character)
{
	return to_plain(twins, ARRAY_SIZE(twins), character);
}
EXPORT_SYMBOL_GPL(stnlcd_twin);

/**
 * stnlcd_sign_stand_in() - find what will do for the sign of a player or a status line
 * @character: one that stnlcd_simplify() can take no further
 *
 * Return: a commoner character, or 0.
 */
u32 stnlcd_sign_stand_in(u32 character)
{
	return through_runs(stnlcd_sign_stand_ins, ARRAY_SIZE(stnlcd_sign_stand_ins), character);
}
EXPORT_SYMBOL_GPL(stnlcd_sign_stand_in);

/**
 * stnlcd_far_stand_in() - find what a reader might still make sense of
 * @character: one that stnlcd_simplify() can take no further
 *
 * Return: a commoner character, or 0.
 */
u32 stnlcd_far_stand_in(u32 character)
{
	return to_plain(far_stand_ins, ARRAY_SIZE(far_stand_ins), character);
}
EXPORT_SYMBOL_GPL(stnlcd_far_stand_in);

MODULE_DESCRIPTION("Text decoding for passive-matrix LCD controllers");
MODULE_LICENSE("GPL");
