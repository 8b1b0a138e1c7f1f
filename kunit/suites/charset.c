// SPDX-License-Identifier: GPL-2.0-only
/* From Unicode to the codes of the SSD1803A's ROMs. */

#include "../../drivers/charset/accents.h"
#include "../../drivers/charset/cluster.h"
#include "../../drivers/charset/letters.h"
#include "../../drivers/chips/ssd1803a-rom.c"
#include "suites.h"

#define ROM_A	(&ssd1803a_roms[0])
#define ROM_B	(&ssd1803a_roms[1])
#define ROM_C	(&ssd1803a_roms[2])

static u32 shown_as(const struct stnlcd_rom *rom, u32 character)
{
	return rom->chart[stnlcd_rom_code(rom, character) - STNLCD_ROM_FIRST];
}

static void expect_shown(struct kunit *test, const struct stnlcd_rom *rom, const u16 *text,
			 const u16 *expected)
{
	for (; *text; text++, expected++)
		KUNIT_EXPECT_EQ_MSG(test, shown_as(rom, *text), *expected, "U+%04X", *text);
}

static bool takes_no_cell(u32 character)
{
	struct stnlcd_cluster cluster = { };

	return stnlcd_joins(&cluster, character);
}

static void every_character_of_a_rom_is_found(struct kunit *test)
{
	const struct stnlcd_rom *rom;
	unsigned int i;

	for (rom = ROM_A; rom <= ROM_C; rom++) {
		for (i = 0; rom->chart[i]; i++)
			if (rom->chart[i] != STNLCD_ROM_GAP)
				KUNIT_EXPECT_EQ(test, shown_as(rom, rom->chart[i]), rom->chart[i]);
		KUNIT_EXPECT_EQ(test, STNLCD_ROM_FIRST + i, 256);
	}
}

static void rom_a_has_ascii_in_odd_places(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, stnlcd_rom_code(ROM_A, '$'), 0xa2);
	KUNIT_EXPECT_EQ(test, stnlcd_rom_code(ROM_A, '['), 0xfa);
	KUNIT_EXPECT_EQ(test, stnlcd_rom_code(ROM_A, *L"ü"), 0x7e);
	KUNIT_EXPECT_EQ(test, stnlcd_rom_code(ROM_A, *L"°"), 0x80);
}

static void glyph_codes_stay_the_users(struct kunit *test)
{
	u32 code;

	for (code = 0; code < STNLCD_GLYPHS; code++)
		KUNIT_EXPECT_EQ(test, stnlcd_rom_code(ROM_B, code), code);
}

static void a_missing_character_gets_the_closest(struct kunit *test)
{
	expect_shown(test, ROM_A, L"łőǘế’–", L"loüê'-");
	expect_shown(test, ROM_B, L"яйё", L"ЯЙЕ");
	expect_shown(test, ROM_C, L"я中\x000e\xfffd", L"????");
	expect_shown(test, ROM_A, L"ΔΑΒΚ∆βПС", L"ΔABKΔßΠC");
	expect_shown(test, ROM_B, L"°ºµΓα❤", L"oouГA?");
	expect_shown(test, ROM_C, L"アン。σ→", L"ｱﾝ｡Σ→");
	KUNIT_EXPECT_EQ(test, stnlcd_rom_code(ROM_A, 0x10000 + 'a'), '?');
}

static void composing_and_simplifying_undo_each_other(struct kunit *test)
{
	const struct stnlcd_accent *accent, *end = stnlcd_accents + ARRAY_SIZE(stnlcd_accents);
	unsigned int i;

	KUNIT_EXPECT_EQ(test, stnlcd_compose('u', 0x0308), *L"ü");
	KUNIT_EXPECT_EQ(test, stnlcd_compose(*L"ü", 0x0301), *L"ǘ");
	KUNIT_EXPECT_EQ(test, stnlcd_compose('q', 0x0308), 'q');

	for (accent = stnlcd_accents; accent < end; accent++) {
		KUNIT_EXPECT_TRUE(test, takes_no_cell(accent->mark));

		for (i = 0; accent->plain[i]; i++) {
			u32 marked = stnlcd_compose(accent->plain[i], accent->mark);

			/* This one keeps its mark as a capital. */
			if (marked != *L"й")
				KUNIT_EXPECT_EQ(test, stnlcd_simplify(marked), accent->plain[i]);
		}
		KUNIT_EXPECT_EQ(test, accent->marked[i], 0);
	}
}

static void simplifying_comes_to_an_end(struct kunit *test)
{
	u32 first, character;
	unsigned int steps;

	for (first = 0x80; first < 0x10000;
	     first += first < 0x3400 || first >= 0xff00 ? 1 : 0x100) {
		for (character = first, steps = 0; character && steps < 8; steps++)
			character = stnlcd_simplify(character);
		KUNIT_ASSERT_EQ_MSG(test, character, 0, "U+%04X", first);
	}
}

static void only_marks_take_no_cell(struct kunit *test)
{
	const u16 *character;

	for (character = L"\x0300\x036f\x200d\xfe0f\xfeff"; *character; character++)
		KUNIT_EXPECT_TRUE(test, takes_no_cell(*character));
	for (character = L" a\x00ff\x02ff\x0370\x2010\xff00"; *character; character++)
		KUNIT_EXPECT_FALSE(test, takes_no_cell(*character));
}

static struct kunit_case charset_cases[] = {
	KUNIT_CASE(every_character_of_a_rom_is_found),
	KUNIT_CASE(rom_a_has_ascii_in_odd_places),
	KUNIT_CASE(glyph_codes_stay_the_users),
	KUNIT_CASE(a_missing_character_gets_the_closest),
	KUNIT_CASE(composing_and_simplifying_undo_each_other),
	KUNIT_CASE(simplifying_comes_to_an_end),
	KUNIT_CASE(only_marks_take_no_cell),
	{ }
};

STNLCD_SUITE(charset);
