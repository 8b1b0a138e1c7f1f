// SPDX-License-Identifier: GPL-2.0-only
/* The cursor and the cells, on a screen of 5x2. */

#include "../../drivers/text/screen.h"
#include "suites.h"

#define COLUMNS	5
#define ROWS	2

static const u16 bare_chart[256 - STNLCD_ROM_FIRST];
static const struct stnlcd_rom bare_rom = { bare_chart };

static void type_in_mode(struct stnlcd_screen *screen, bool raw, const u16 *text)
{
	struct stnlcd_escape escape = { };
	struct stnlcd_modes modes = { };
	struct stnlcd_action action;

	stnlcd_modes_reset(&modes);
	for (; *text; text++) {
		stnlcd_escape_feed(&escape, *text, stnlcd_dialect_of(&modes, raw), &action);
		stnlcd_screen_apply(screen, &modes, &action, raw);
	}
}

static struct stnlcd_screen *typed(struct kunit *test, const u16 *text)
{
	struct stnlcd_screen *screen = zeroed(test, sizeof(*screen));

	stnlcd_screen_reset(screen);
	stnlcd_screen_resize(screen, COLUMNS, ROWS);
	screen->rom = &bare_rom;
	type_in_mode(screen, false, text);

	return screen;
}

/* @expected has a bar between the rows. */
static void expect_cells(struct kunit *test, const struct stnlcd_screen *screen,
			 const char *expected)
{
	char shown[ROWS][COLUMNS + 1];
	unsigned int x, y;

	for (y = 0; y < ROWS; y++) {
		for (x = 0; x < COLUMNS; x++)
			shown[y][x] = screen->cells[y][x];
		shown[y][COLUMNS] = y < ROWS - 1 ? '|' : '\0';
	}

	KUNIT_EXPECT_STREQ(test, (const char *)shown, expected);
}

static void expect_text(struct kunit *test, const u16 *text, const char *expected)
{
	expect_cells(test, typed(test, text), expected);
}

static void lines_are_cut_and_rows_wrap(struct kunit *test)
{
	expect_text(test, L"abcdefg\nh", "abcde|h    ");
	expect_text(test, L"abcde\nfgh\nij", "ijcde|fgh  ");
	expect_text(test, L"abcde\n\nx\n", "x    |     ");
}

static void control_characters(struct kunit *test)
{
	expect_text(test, L"abc\b\bx", "ax   |     ");
	expect_text(test, L"\b\ba\tb", "a b  |     ");
	expect_text(test, L"abc\rx", "xbc  |     ");
	expect_text(test, L"ab\ncd\fe", "e    |     ");
}

static void cr_lf_is_one_newline_unless_raw(struct kunit *test)
{
	struct stnlcd_screen *screen = typed(test, L"");

	expect_text(test, L"abcde\e[Hxy\r\nz\r\r\n", "xy   |z    ");

	type_in_mode(screen, true, L"xy\r\nz");
	expect_cells(test, screen, "     |z    ");
	KUNIT_EXPECT_EQ(test, screen->cells[1][0], STNLCD_RAW_CODE | 'z');
}

static void the_cursor_moves_and_erases(struct kunit *test)
{
	expect_text(test, L"\e[Lx3y1;a\e[Ly0;b\e[Hc", "c   b|   a ");
	expect_text(test, L"abcde\e[Ll\e[Ll\e[Lk\e[Lrx", "abc x|     ");
	expect_text(test, L"a\e[Lx65535;b\b\e[Lk\e[Ly65535;\e[Lx0;c", "a    |     ");
	expect_text(test, L"ab\ncd\e[2Je", "e    |     ");
}

static void marks_join_the_letter_just_printed(struct kunit *test)
{
	expect_text(test, L"\xfeffu\x0308q\x0308\x200dy", "\xfcqy  |     ");
	expect_text(test, L"\x0308u\n\x0308", "u    |     ");
	expect_text(test, L"aaaaau\x0308", "aaaaa|     ");
}

static void a_scrolling_region_gives_codes_a_terminals_meaning(struct kunit *test)
{
	expect_text(test, L"\e[rabc\b\bx\ty", "axc y|     ");
	expect_text(test, L"ab\e[r\e[Lx\e[2b", "xxx  |ab   ");
	expect_text(test, L"\e[?7l\e[rabcdefg\n\a\eM\eM", "     |abcdg");
	expect_text(test, L"\e[?7l\e[4habcdefg\rx\e[2b", "xbcde|     ");
}

static void a_region_of_one_row_is_ignored(struct kunit *test)
{
	expect_text(test, L"\e[1;1ra\r\nb", "a    |b    ");
	expect_text(test, L"\e[ra\e[2;2rb\e[1;1rc\e[2rd", "abcd |     ");
}

/* The cells are cut to a byte, which leaves an A of U+4E41. */
static void a_wide_character_wraps_whole(struct kunit *test)
{
	expect_text(test, L"\e[rabc\x4e41\x0301x", "abcA |x    ");
	expect_text(test, L"\e[rabcd\x4e41x", "abcd |A x  ");
}

static void expect_looks(struct kunit *test, const struct stnlcd_screen *screen,
			 const u16 *expected)
{
	unsigned int x, y;

	for (y = 0; y < ROWS; y++)
		for (x = 0; x < COLUMNS; x++)
			KUNIT_EXPECT_EQ_MSG(test, stnlcd_cell_looks(screen->cells[y][x]),
					    expected[y * COLUMNS + x], "at %u, %u", x, y);
}

static void a_spelled_character_is_erased_whole(struct kunit *test)
{
	expect_looks(test, typed(test, L"aジ\bb\n㎒\bハ\x309a\bｼﾞ\b"), L"ab   ｼ    ");
	expect_looks(test, typed(test, L"abcﬃ\bd\n℃\rx\e[Lr\b"), L"abcd x    ");
}

static void a_spelled_character_is_cut_or_wraps_whole(struct kunit *test)
{
	const u16 *const texts[] = { L"abcdジe", L"abcdシ\x3099\x3099\x0065" };
	struct stnlcd_screen *screen;
	unsigned int i;

	expect_looks(test, typed(test, L"abcd℃\nabc㎒"), L"abcd℃abcMH");

	for (i = 0; i < ARRAY_SIZE(texts); i++) {
		screen = typed(test, L"");
		stnlcd_screen_set_flow(screen, true, false);
		type_in_mode(screen, false, texts[i]);
		expect_looks(test, screen, L"abcd ｼﾞe  ");
	}
}

static void a_restart_keeps_only_the_glyphs(struct kunit *test)
{
	struct stnlcd_screen *screen = typed(test, L"ab\e[LC\e[LB\e[Ld\e[LG30102;\e[LG31f;");

	KUNIT_EXPECT_TRUE(test, screen->cursor && screen->blink && !screen->visible);

	type_in_mode(screen, false, L"\e[LIc");
	KUNIT_EXPECT_TRUE(test, !screen->cursor && !screen->blink && screen->visible);
	expect_cells(test, screen, "c    |     ");
	KUNIT_EXPECT_EQ(test, screen->glyphs[3][0], 0x1f);
	KUNIT_EXPECT_EQ(test, screen->glyphs[3][1], 0x02);
}

static void text_outlasts_a_smaller_size(struct kunit *test)
{
	struct stnlcd_screen *screen = typed(test, L"abcde\nf");

	stnlcd_screen_resize(screen, 3, 1);
	type_in_mode(screen, false, L"1234");
	stnlcd_screen_resize(screen, COLUMNS, ROWS);
	expect_cells(test, screen, "a12de|f    ");
}

static struct kunit_case screen_cases[] = {
	KUNIT_CASE(lines_are_cut_and_rows_wrap),
	KUNIT_CASE(control_characters),
	KUNIT_CASE(cr_lf_is_one_newline_unless_raw),
	KUNIT_CASE(the_cursor_moves_and_erases),
	KUNIT_CASE(marks_join_the_letter_just_printed),
	KUNIT_CASE(a_scrolling_region_gives_codes_a_terminals_meaning),
	KUNIT_CASE(a_region_of_one_row_is_ignored),
	KUNIT_CASE(a_wide_character_wraps_whole),
	KUNIT_CASE(a_spelled_character_is_erased_whole),
	KUNIT_CASE(a_spelled_character_is_cut_or_wraps_whole),
	KUNIT_CASE(a_restart_keeps_only_the_glyphs),
	KUNIT_CASE(text_outlasts_a_smaller_size),
	{ }
};

STNLCD_SUITE(screen);
