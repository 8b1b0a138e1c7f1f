// SPDX-License-Identifier: GPL-2.0-only
/* The drive that an SSD1803A gets for what its node names. */

#include "../../drivers/chips/ssd1803a-voltage.c"
#include "suites.h"

/* In fifteenths of a millivolt, which make the sheet's formula whole. */
#define HIGHEST_DRIVE	(10150 * 15)

static int sheet_drive(const struct ssd1803a_settings *settings)
{
	static const int gains[] = { 19, 22, 26, 30, 36, 44, 53, 65 };

	return gains[settings->regulator_ratio] * (300 - (63 - settings->contrast)) * 10;
}

static void check_subset(struct kunit *test, int lines, const struct ssd1803a_settings *node,
			 unsigned int subset)
{
	struct ssd1803a_named named = { subset & 1, subset & 2, subset & 4, subset & 8 };
	struct ssd1803a_settings got = {
		.contrast = named.contrast ? node->contrast : 50,
		.regulator_ratio = named.gain ? node->regulator_ratio : 6,
		.bias = named.bias ? node->bias : 6,
		.booster = 3,
	};
	bool keeps_named, can_lower, too_high;

	ssd1803a_choose_drive(&got, lines, named);

	keeps_named = (!named.contrast || got.contrast == node->contrast) &&
		      (!named.gain || got.regulator_ratio == node->regulator_ratio) &&
		      (!named.bias || got.bias == node->bias) && got.booster == 3;
	can_lower = (!named.contrast && got.contrast) || (!named.gain && got.regulator_ratio);
	too_high = sheet_drive(&got) > HIGHEST_DRIVE;
	KUNIT_EXPECT_TRUE_MSG(test, keeps_named && !(can_lower && too_high),
			      "%d lines, subset %u, gain %d", lines, subset, node->regulator_ratio);
}

static void no_subset_of_the_drive_makes_the_driver_exceed_the_rating(struct kunit *test)
{
	static const struct ssd1803a_settings nodes[] = {
		{ .contrast = 63, .regulator_ratio = 7, .bias = 7 },
		{ .contrast = 51, .regulator_ratio = 6, .bias = 4 },
	};
	unsigned int node, lines, subset;

	for (node = 0; node < ARRAY_SIZE(nodes); node++)
		for (lines = 1; lines <= 4; lines++)
			for (subset = 0; subset < 16; subset++)
				check_subset(test, lines, &nodes[node], subset);
}

static struct kunit_case ssd1803a_cases[] = {
	KUNIT_CASE(no_subset_of_the_drive_makes_the_driver_exceed_the_rating),
	{ }
};

STNLCD_SUITE(ssd1803a);
