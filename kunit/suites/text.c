// SPDX-License-Identifier: GPL-2.0-only
/* The text sources, which their four suites share, and what a probe asks of a chip's tables. */

/* stnlcd-charset.ko exports some of their functions. */
#define __DISABLE_EXPORTS

#include "../../drivers/charset/cluster.c"
#include "../../drivers/charset/decode.c"
#include "../../drivers/charset/letters.c"
#include "../../drivers/text/cells.c"
#include "../../drivers/text/escape.c"
#include "../../drivers/text/full-screen.c"
#include "../../drivers/text/lettering.c"
#include "../../drivers/text/rom.c"
#include "../../drivers/text/screen.c"
#include "../../drivers/text/terminal.c"
#include "../../drivers/segment/segment.h"
#include "../../drivers/text/text.h"
#include "suites.h"

static bool row_fits(struct stnlcd_setting row)
{
	return stnlcd_setting_fits(&row, 64);
}

static void a_row_must_fit_the_state_and_its_own_choices(struct kunit *test)
{
	static const char * const words[] = { "a", "b" };
	struct stnlcd_setting keyword = { STNLCD_KEYWORDS(words), .initial = 1 };
	struct stnlcd_setting masked = { .count = 32, .read = stnlcd_text_rows };

	KUNIT_EXPECT_TRUE(test, row_fits(keyword) && row_fits(masked));
	keyword.initial++;
	masked.count++;
	KUNIT_EXPECT_FALSE(test, row_fits(keyword) || row_fits(masked));

	KUNIT_EXPECT_TRUE(test, row_fits((struct stnlcd_setting){ .offset = 32, .size = 32 }));
	KUNIT_EXPECT_FALSE(test, row_fits((struct stnlcd_setting){ .offset = 33, .size = 32 }));
	KUNIT_EXPECT_FALSE(test, row_fits((struct stnlcd_setting){ .size = 33 }));
}

static bool text_fits(unsigned int columns, unsigned int roms, int rom, int font_width, int tall)
{
	struct stnlcd_text_chip chip = {
		.columns = columns, .max_columns = { columns, columns }, .rom_count = roms
	};
	struct stnlcd_text_settings settings = {
		.height = 2, .rom = rom, .font_width = font_width, .double_height = tall
	};

	return stnlcd_text_chip_fits(&chip, &settings);
}

static void a_text_chip_must_fit_its_layer(struct kunit *test)
{
	KUNIT_EXPECT_TRUE(test, text_fits(1, 1, 0, 5, 0) && text_fits(40, 3, 2, 6, 4));
	KUNIT_EXPECT_FALSE(test, text_fits(0, 1, 0, 5, 0) || text_fits(41, 1, 0, 5, 0));
	KUNIT_EXPECT_FALSE(test, text_fits(1, 0, 0, 5, 0) || text_fits(1, 3, 3, 5, 0));
	KUNIT_EXPECT_FALSE(test, text_fits(1, 1, 0, 0, 0) || text_fits(1, 1, 0, 7, 0));
	KUNIT_EXPECT_FALSE(test, text_fits(1, 1, 0, 5, 5));
}

static bool segments_fit(u64 bonded, int commons)
{
	struct stnlcd_segment_chip chip = { .bonded = bonded };
	struct stnlcd_segment_settings settings = { .commons = commons };

	return stnlcd_segment_chip_fits(&chip, &settings);
}

static void a_segment_chip_must_fit_its_layer(struct kunit *test)
{
	KUNIT_EXPECT_TRUE(test, segments_fit(1, 1) && segments_fit(U32_MAX, 4));
	KUNIT_EXPECT_FALSE(test, segments_fit(0, 4) || segments_fit(BIT_ULL(32), 4));
	KUNIT_EXPECT_FALSE(test, segments_fit(1, 0) || segments_fit(1, 5));
}

static struct kunit_case limits_cases[] = {
	KUNIT_CASE(a_row_must_fit_the_state_and_its_own_choices),
	KUNIT_CASE(a_text_chip_must_fit_its_layer),
	KUNIT_CASE(a_segment_chip_must_fit_its_layer),
	{ }
};

STNLCD_SUITE(limits);
