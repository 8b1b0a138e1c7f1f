// SPDX-License-Identifier: GPL-2.0-only
/* UTF-8 with Windows-1252 as the fallback. */

#include "../../drivers/charset/decode.h"
#include "suites.h"

#define MAX_CHARACTERS	8

/* Decodes a whole stream. Returns the number of characters, or the first error. */
static int decode_all(const char *bytes, size_t len, u32 *characters)
{
	struct stnlcd_decoder decoder = { };
	int count, total = 0;

	while (len--) {
		count = stnlcd_decode(&decoder, *bytes++, characters + total);
		if (count < 0)
			return count;
		total += count;
	}

	return total + stnlcd_decode_end(&decoder, characters + total);
}

static size_t encode(u32 character, u8 *bytes)
{
	size_t i, len = 1 + (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);

	for (i = len - 1; i; i--, character >>= 6)
		bytes[i] = 0x80 | (character & 0x3f);
	bytes[0] = len > 1 ? 0xff00 >> len | character : character;

	return len;
}

static void expect_round_trip(struct kunit *test, u32 character)
{
	u32 characters[MAX_CHARACTERS];
	u8 bytes[4];

	if (decode_all(bytes, encode(character, bytes), characters) != 1 ||
	    characters[0] != character)
		KUNIT_FAIL(test, "U+%04X", character);
}

static void characters_of_every_length_come_back(struct kunit *test)
{
	static const u32 edges[] = { 0xd7ff, 0xe000, 0xfeff, 0xffff, 0x10000, 0x10ffff };
	u32 character;
	unsigned int i;

	for (character = 0; character <= 0x10ffff; character += character < 0x900 ? 1 : 251)
		if (character < 0xd800 || character > 0xdfff)
			expect_round_trip(test, character);
	for (i = 0; i < ARRAY_SIZE(edges); i++)
		expect_round_trip(test, edges[i]);
}

static void what_is_not_utf8_is_windows_1252(struct kunit *test)
{
	static const char * const streams[] = {
		"Gru\xdf!", "\xb0K", "\xe4\xf6\xfc", "\xff", "\xfez", "a\xff\xfe", "\xff\xff",
		/* Cut short. */
		"\xc3", "\xe2\x82", "\xf0\x9f\x94", "\xf0\x9f\x94!",
		/* Overlong, a surrogate, and past U+10FFFF. */
		"\xc0\xaf", "\xc1\xbf", "\xe0\x9f\xbf", "\xf0\x8f\xbf\xbf", "\xed\xa0\x80",
		"\xf4\x90\x80\x80", "\xf5\x80\x80\x80",
	};
	u32 characters[MAX_CHARACTERS];
	unsigned int i, j;
	u8 byte;

	for (i = 0; i < ARRAY_SIZE(streams); i++) {
		size_t len = strlen(streams[i]);

		KUNIT_ASSERT_EQ_MSG(test, decode_all(streams[i], len, characters), len,
				    "stream %u", i);
		for (j = 0; j < len; j++) {
			byte = streams[i][j];
			KUNIT_EXPECT_EQ_MSG(test, characters[j] == byte,
					    byte < 0x80 || byte >= 0xa0, "stream %u", i);
		}
	}

	KUNIT_ASSERT_EQ(test, decode_all("\x80\x93\x9f\xe2\x92", 5, characters), 5);
	for (i = 0; i < 5; i++)
		KUNIT_EXPECT_EQ(test, characters[i], L"€“Ÿâ’"[i]);
}

static void a_broken_sequence_does_not_swallow_the_next(struct kunit *test)
{
	u32 characters[MAX_CHARACTERS];

	KUNIT_ASSERT_EQ(test, decode_all("\xe2\x82\xc3\xbc", 4, characters), 3);
	KUNIT_EXPECT_EQ(test, characters[2], 0xfc);
}

static void utf16_is_refused_to_its_end(struct kunit *test)
{
	struct stnlcd_decoder decoder = { };
	u32 characters[MAX_CHARACTERS];

	KUNIT_EXPECT_EQ(test, decode_all("\xfe\xff", 2, characters), -EILSEQ);

	KUNIT_EXPECT_EQ(test, stnlcd_decode(&decoder, 0xff, characters), 0);
	KUNIT_EXPECT_EQ(test, stnlcd_decode(&decoder, 0xfe, characters), -EILSEQ);
	KUNIT_EXPECT_EQ(test, stnlcd_decode(&decoder, 'a', characters), -EILSEQ);
	KUNIT_EXPECT_EQ(test, stnlcd_decode_end(&decoder, characters), 0);
}

static struct kunit_case decode_cases[] = {
	KUNIT_CASE(characters_of_every_length_come_back),
	KUNIT_CASE(what_is_not_utf8_is_windows_1252),
	KUNIT_CASE(a_broken_sequence_does_not_swallow_the_next),
	KUNIT_CASE(utf16_is_refused_to_its_end),
	{ }
};

STNLCD_SUITE(decode);
