// SPDX-License-Identifier: GPL-2.0-only
/* Escape sequences. A stream's actions are spelled out as text, and that is compared. */

#include "../../drivers/text/escape.h"
#include "suites.h"

#define SPELLED_LEN	96

static int spell(const struct stnlcd_action *action, char *text, size_t size)
{
	switch (action->type) {
	case STNLCD_CHARACTER:
		return scnprintf(text, size, "%c", action->value);
	case STNLCD_CLEAR:
		return scnprintf(text, size, "<clear>");
	case STNLCD_HOME:
		return scnprintf(text, size, "<home>");
	case STNLCD_GOTO:
		return scnprintf(text, size, "<goto %d %d>", action->x, action->y);
	case STNLCD_DEFINE_GLYPH:
		return scnprintf(text, size, "<glyph %u %*phN>", action->value, action->row_count,
				 action->rows);
	case STNLCD_LETTER:
		return scnprintf(text, size, "<%c>", action->value);
	case STNLCD_CSI_CODE:
		return scnprintf(text, size, "<%u %u %c>", action->numbers[0], action->numbers[1],
				 action->value);
	default:
		return 0;
	}
}

static void expect_in_mode(struct kunit *test, bool raw, const char *stream, const char *expected)
{
	struct stnlcd_escape escape = { };
	char spelled[SPELLED_LEN] = "";
	struct stnlcd_action action;
	int len = 0;

	while (*stream) {
		stnlcd_escape_feed(&escape, (u8)*stream++,
				   raw ? STNLCD_LCD_CODES : STNLCD_MIXED_CODES, &action);
		len += spell(&action, spelled + len, sizeof(spelled) - len);
	}

	KUNIT_EXPECT_STREQ_MSG(test, &spelled[0], expected, "raw: %d", raw);
}

static void expect_actions(struct kunit *test, const char *stream, const char *expected)
{
	expect_in_mode(test, false, stream, expected);
	expect_in_mode(test, true, stream, expected);
}

static void clear_home_and_letters(struct kunit *test)
{
	const char *letter;

	expect_in_mode(test, true, "a\e[2Jb\e[Hc", "a<clear>b<home>c");
	expect_in_mode(test, false, "a\e[2Jb\e[Hc", "a<2 0 J>b<home>c");

	for (letter = "DdCcBb+-*fFnNlrLRkI"; *letter; letter++) {
		const char stream[] = { '\e', '[', 'L', *letter, '.', 0 };
		const char expected[] = { '<', *letter, '>', '.', 0 };

		expect_actions(test, stream, expected);
	}
}

static void goto_takes_either_coordinate_and_saturates(struct kunit *test)
{
	expect_actions(test, "\e[Lx12y3;a", "<goto 12 3>a");
	expect_actions(test, "\e[Ly002;\e[Lx0;", "<goto -1 2><goto 0 -1>");
	expect_actions(test, "\e[Lx1y2x3;", "<goto 3 2>");
	expect_actions(test, "\e[Lx99999999999999999;", "<goto 65535 -1>");
	expect_actions(test, "\e[Lx;a\e[Lx1z;b\e[Lx-1;c", "abc");
}

static void glyphs_take_up_to_eight_rows(struct kunit *test)
{
	expect_actions(test, "\e[LG7010204081f1E0a15;a", "<glyph 7 010204081f1e0a15>a");
	expect_actions(test, "\e[LG01f0;", "<glyph 0 1f>");
	expect_actions(test, "\e[LG0010203040506070809;", "<glyph 0 0102030405060708>");
	expect_actions(test, "\e[LG81f;a\e[LG;b\e[LG/1f;c", "abc");
}

static void a_newline_ends_any_sequence(struct kunit *test)
{
	expect_actions(test, "\e\na\e[\nb\e[Lx1\nc\e[LG0ff\nd", "\na\nb\nc\nd");
}

static void an_endless_sequence_is_dropped(struct kunit *test)
{
	expect_actions(test, "\e[Lx000000000000000000001;a", ";a");
	expect_actions(test, "\e[Lx00000000000000000001;a", "<goto 1 -1>a");
}

static void terminal_sequences_lose_no_text(struct kunit *test)
{
	expect_in_mode(test, false, "\e[?25lred\e[ q \ecok\e(B\e[Lz!", "red ok!");
	expect_in_mode(test, false, "\e[;7f\e[99999999;2;3m", "<0 7 f><65535 2 m>");
	expect_in_mode(test, false, "a\e]0;t\nt\ab\ePq\e\\c\e]P0123456d\e]Re\e_\x18!", "abcde!");
	expect_in_mode(test, false, "\e[Lx1\e[Ha\e[\rb", "<home>a\rb");
}

static void raw_mode_swallows_as_dev_lcd_does(struct kunit *test)
{
	expect_in_mode(test, true, "\e[31mred\e[H\nok", "\nok");
	expect_in_mode(test, true, "\eabcdefghijklmnopqrstuvwxyz", "yz");
}

static struct kunit_case escape_cases[] = {
	KUNIT_CASE(clear_home_and_letters),
	KUNIT_CASE(goto_takes_either_coordinate_and_saturates),
	KUNIT_CASE(glyphs_take_up_to_eight_rows),
	KUNIT_CASE(a_newline_ends_any_sequence),
	KUNIT_CASE(an_endless_sequence_is_dropped),
	KUNIT_CASE(terminal_sequences_lose_no_text),
	KUNIT_CASE(raw_mode_swallows_as_dev_lcd_does),
	{ }
};

STNLCD_SUITE(escape);
