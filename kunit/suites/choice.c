// SPDX-License-Identifier: GPL-2.0-only
/* The choice of drive, with the chips' own limits. The figures here are the datasheets'. */

#include "../../drivers/chips/ssd18xx-limits.h"
#include "../../drivers/chips/st7565-limits.h"
#include "../../drivers/graphic/choice.c"
#include "suites.h"

#define ANY		STNLCD_UNNAMED
#define NOTHING		{ ANY, ANY, ANY, ANY }

/**
 * struct sheet - a chip
 * @name: for the test's report
 * @limits: what the driver makes of its datasheet
 * @rows: its COM pads
 * @highest: its highest gain, bias and booster; no bias if the duty decides that
 * @booster_mv: the most that its booster may make
 * @safe_mv: the drive that reaches its maximum with the reference at its highest
 * @dropout_mv: what its regulator needs
 */
struct sheet {
	const char *name;
	const struct stnlcd_drive_limits *limits;
	int rows;
	struct stnlcd_drive_values highest;
	int booster_mv;
	int safe_mv;
	int dropout_mv;
};

enum { SSD1828, SSD1850, SSD1851, ST7565R, ST7567A, ST7567S, UC1701 };

static const struct sheet sheets[] = {
	[SSD1828] = { "ssd1828", &ssd1828_limits, 64, { 63, 5, 9, 5 }, 12000, 11402 },
	[SSD1850] = { "ssd1850", &ssd1850_limits, 64, { 63, 7, 9, 5 }, 15000, 13778, 500 },
	[SSD1851] = { "ssd1851", &ssd1851_limits, 80, { 63, 7, 10, 6 }, 15000, 13778, 500 },
	[ST7565R] = { "st7565r", &st7565r_limits, 64, { 63, 7, 0, 6 }, 13500, 12894 },
	[ST7567A] = { "st7567a", &st7567a_limits, 64, { 63, 7, 0, 5 }, INT_MAX, 13037 },
	[ST7567S] = { "st7567s", &st7567s_limits, 64, { 63, 7, 0, 5 }, INT_MAX, 12416 },
	[UC1701] = { "uc1701x", &uc1701x_limits, 64, { 63, 7, 0, 7 }, INT_MAX, 11500 },
};

static struct stnlcd_drive_request request_for(const struct sheet *sheet, unsigned int rows,
					       int vci_mv, struct stnlcd_drive_values named)
{
	unsigned long by_duty = rows == 33 ? BIT(5) | BIT(6) : BIT(7) | BIT(9);

	return (struct stnlcd_drive_request){
		.limits = sheet->limits,
		.biases = sheet->highest.bias ? GENMASK(sheet->highest.bias, 4) : by_duty,
		.rows = rows,
		.vci_mv = vci_mv,
		.highest_vci_mv = vci_mv,
		.named = named,
	};
}

static bool is_starved(const struct stnlcd_drive_request *request,
		       struct stnlcd_drive_choice choice)
{
	int booster = choice.values.booster, bias = choice.values.bias;

	return choice.wanted_mv > stnlcd_booster_limit_mv(request, booster, bias) ||
	       choice.wanted_mv > stnlcd_column_limit_mv(request, bias);
}

static const struct stnlcd_drive_values dogs102 = { 16, 7, 9, 7 }, gfx_hat = { 58, 3, 7, 4 };

/* Values are contrast, gain, bias and booster. */
static const struct example {
	const char *name;
	int chip;
	unsigned int rows;
	int vci_mv;
	struct stnlcd_drive_values named;
	struct stnlcd_drive_values chosen;
	bool is_starved;
	const struct stnlcd_drive_values *module;
} examples[] = {
	{ "the maker's example", SSD1850, 64, 3300, NOTHING, { 45, 4, 9, 4 } },
	{ "more rows", SSD1851, 80, 3300, NOTHING, { 40, 5, 10, 4 } },
	{ "fewer rows", SSD1850, 32, 3300, NOTHING, { 53, 2, 7, 4 } },
	{ "the bias gives way to the booster", SSD1828, 64, 3300, NOTHING, { 49, 3, 7, 3 } },
	{ "a low supply raises the booster", SSD1828, 64, 2000, NOTHING, { 49, 3, 7, 5 } },
	{ "a bias beside the example", SSD1850, 32, 3300, { ANY, ANY, 7, ANY }, { 45, 4, 7, 4 } },
	{ "a gain beside the example", SSD1851, 80, 3300, { ANY, 3, ANY, ANY }, { 45, 3, 10, 4 } },
	{ "a booster beside the example", SSD1850, 60, 3300, { ANY, ANY, ANY, 4 },
	  { 45, 4, 9, 4 } },
	{ "the example is too dark", SSD1850, 32, 3300, { ANY, ANY, ANY, 4 }, { 53, 2, 7, 4 } },
	{ "a bias out of reach", SSD1828, 64, 3300, { ANY, ANY, 9, ANY }, { 37, 4, 9, 3 }, true },
	{ "a voltage out of reach", SSD1828, 64, 3300, { 45, 4, ANY, 2 }, { 45, 4, 4, 2 }, true },
	{ "an outside supply", SSD1850, 64, 1800, { ANY, ANY, ANY, 0 }, { 45, 4, 9, 0 } },
	{ "a bare ST7565R", ST7565R, 65, 3300, NOTHING, { 43, 5, 9, 4 } },
	{ "its booster is lowered", ST7565R, 33, 3600, NOTHING, { 39, 2, 6, 3 } },
	{ "a bare ST7567", ST7567A, 65, 3300, NOTHING, { 53, 3, 7, 4 } },
	{ "a Mini12864's pair", UC1701, 65, 3300, { 39, 3, ANY, ANY }, { 39, 3, 9, 7 } },
	{ "a pair at duty 33", ST7565R, 33, 3300, { 9, 1, ANY, ANY }, { 9, 1, 6, 4 } },
	{ "the negative booster", ST7567A, 65, 3300, { 46, 5, 9, ANY }, { 46, 5, 9, 4 }, true },
	{ "a fifth stage", ST7567A, 65, 3300, { 46, 5, 9, 5 }, { 46, 5, 9, 5 } },
	{ "the columns' limit", ST7567S, 33, 2400, { ANY, ANY, ANY, 5 }, { 46, 1, 6, 5 }, true },
	{ "a module", UC1701, 65, 3300, NOTHING, { 16, 7, 9, 7 }, false, &dogs102 },
	{ "a contrast beside it", UC1701, 65, 3300, { 20, ANY, ANY, ANY }, { 20, 7, 9, 7 }, false,
	  &dogs102 },
	{ "too high a contrast for it", UC1701, 65, 3300, { 63, ANY, ANY, ANY }, { 63, 4, 9, 7 },
	  false, &dogs102 },
	{ "a pair beside it", ST7567A, 65, 3300, { 39, 3, ANY, ANY }, { 39, 3, 7, 4 }, false,
	  &gfx_hat },
};

static void each_example_gets_its_values(struct kunit *test)
{
	const struct example *example = test->param_value;
	struct stnlcd_drive_request request = request_for(&sheets[example->chip], example->rows,
							  example->vci_mv, example->named);
	struct stnlcd_drive_choice choice;

	request.module = example->module;
	choice = stnlcd_choose_drive(&request);

	KUNIT_EXPECT_EQ(test, choice.values.contrast, example->chosen.contrast);
	KUNIT_EXPECT_EQ(test, choice.values.gain, example->chosen.gain);
	KUNIT_EXPECT_EQ(test, choice.values.bias, example->chosen.bias);
	KUNIT_EXPECT_EQ(test, choice.values.booster, example->chosen.booster);
	KUNIT_EXPECT_EQ(test, is_starved(&request, choice), example->is_starved);
}

/* Whether light dots get at most @light_mv and dark ones at least @dark_mv, by their squares. */
static bool dots_lie_beyond(const struct stnlcd_drive_request *request,
			    struct stnlcd_drive_values values, u64 light_mv, u64 dark_mv)
{
	u64 mv = voltage_of(request, values), rows = request->rows, bias = values.bias;
	u64 scale = bias * bias * rows;

	return mv * mv * ((bias - 2) * (bias - 2) + rows - 1) <= light_mv * light_mv * scale &&
	       mv * mv * (bias * bias + rows - 1) >= dark_mv * dark_mv * scale;
}

static bool solomon_shows_picture(const struct stnlcd_drive_request *request,
				  struct stnlcd_drive_values values)
{
	return dots_lie_beyond(request, values, 1500, 1570);
}

static struct stnlcd_drive_values filled_in(struct stnlcd_drive_values named,
					    struct stnlcd_drive_values rest)
{
	return (struct stnlcd_drive_values){
		named_or(named.contrast, rest.contrast), named_or(named.gain, rest.gain),
		named_or(named.bias, rest.bias), named_or(named.booster, rest.booster),
	};
}

static struct stnlcd_drive_values subset_of(struct stnlcd_drive_values values, unsigned int bits)
{
	return (struct stnlcd_drive_values){
		bits & 1 ? values.contrast : ANY, bits & 2 ? values.gain : ANY,
		bits & 4 ? values.bias : ANY, bits & 8 ? values.booster : ANY,
	};
}

static bool are_equal(struct stnlcd_drive_values one, struct stnlcd_drive_values other)
{
	return !memcmp(&one, &other, sizeof(one));
}

/* For a function with a test, a sheet and a request. */
#define EXPECT(condition)									\
	KUNIT_EXPECT_TRUE_MSG(test, condition, "%s, %u rows, %d mV, named %d %d %d %d",		\
			      sheet->name, request.rows, request.vci_mv, request.named.contrast,\
			      request.named.gain, request.named.bias, request.named.booster)

static int solomon_supplies_mv(const struct sheet *sheet, int booster, int vci_mv)
{
	return 95 * booster * vci_mv / 100 - sheet->dropout_mv;
}

static struct stnlcd_drive_values check_solomon(struct kunit *test, const struct sheet *sheet,
						struct stnlcd_drive_request request)
{
	const struct stnlcd_drive_values example = { 45, 4, sheet->highest.bias, 4 };
	struct stnlcd_drive_values named = request.named, old = filled_in(named, example);
	struct stnlcd_drive_choice choice = stnlcd_choose_drive(&request);
	struct stnlcd_drive_values got = choice.values;
	int limit_mv = solomon_supplies_mv(sheet, got.booster, request.vci_mv);
	int old_limit_mv = solomon_supplies_mv(sheet, old.booster, request.vci_mv);
	int mv = (23 + 7 * got.gain) * (147 + got.contrast);
	bool names_level = named.contrast != ANY || named.gain != ANY;
	bool names_picture = names_level || named.bias != ANY;
	bool starved = is_starved(&request, choice);

	EXPECT(are_equal(got, filled_in(named, got)));
	EXPECT(named.booster != ANY || got.booster * request.vci_mv <= sheet->booster_mv);
	EXPECT(mv <= limit_mv || starved);
	if (mv > min(limit_mv, sheet->safe_mv))
		EXPECT((named.contrast != ANY || !got.contrast) &&
		       (named.gain != ANY || !got.gain));
	if (!names_level && !starved && (named.bias == ANY || mv != 9792))
		EXPECT(solomon_shows_picture(&request, got));

	if (!names_picture && named.booster == ANY)
		EXPECT(!starved);
	else if (old.booster * request.vci_mv <= sheet->booster_mv &&
		 voltage_of(&request, old) <= min(old_limit_mv, sheet->safe_mv) &&
		 (names_picture || solomon_shows_picture(&request, old)))
		EXPECT(are_equal(got, old) && !starved);

	return got;
}

static void a_bare_solomon_node_suits_any_height_and_supply(struct kunit *test)
{
	const struct stnlcd_drive_values nothing = NOTHING;
	const struct sheet *sheet;
	int rows, mv;

	for (sheet = &sheets[SSD1828]; sheet <= &sheets[SSD1851]; sheet++) {
		for (rows = 16; rows <= sheet->rows + 1; rows++)
			check_solomon(test, sheet, request_for(sheet, rows, 3300, nothing));
		for (mv = 1800; mv <= 3600; mv += 100)
			check_solomon(test, sheet, request_for(sheet, sheet->rows, mv, nothing));
	}
}

static struct stnlcd_drive_values pick_values(struct rnd_state *random, const struct sheet *sheet)
{
	struct stnlcd_drive_values values;

	values.contrast = pick(random, 0, 54);
	values.gain = pick(random, 1, sheet->highest.gain);
	values.bias = pick(random, 4, sheet->highest.bias);
	values.booster = pick(random, 2, sheet->highest.booster);

	return values;
}

static void every_subset_on_solomons_chips(struct kunit *test)
{
	static const int supplies[] = { 2000, 2700, 3300, 3600 };
	const struct sheet *sheet;
	struct rnd_state random;
	unsigned int i;

	prandom_seed_state(&random, 1);

	for (sheet = &sheets[SSD1828]; sheet <= &sheets[SSD1851]; sheet++) {
		const int heights[] = { 16, 32, 48, sheet->rows };

		for (i = 0; i < 4 * 4 * 16; i++)
			check_solomon(test, sheet,
				      request_for(sheet, heights[i / 64], supplies[i / 16 % 4],
						  subset_of(pick_values(&random, sheet), i % 16)));
	}
}

static void one_step_from_a_bare_node_gives_a_picture(struct kunit *test)
{
	static const struct example steps[] = {
		{ "", SSD1828, 64, 3300, { 49, ANY, ANY, ANY } },
		{ "", SSD1828, 64, 3300, { ANY, ANY, 7, ANY } },
		{ "", SSD1828, 64, 3300, { 63, ANY, ANY, ANY } },
		{ "", SSD1828, 64, 3300, { ANY, 5, ANY, ANY } },
		{ "", SSD1828, 64, 3300, { ANY, ANY, ANY, 3 } },
		{ "", SSD1828, 32, 3300, { ANY, ANY, ANY, 3 } },
		{ "", SSD1851, 80, 3300, { ANY, ANY, ANY, 4 } },
		{ "", SSD1851, 80, 3300, { ANY, ANY, ANY, 3 } },
		{ "", SSD1851, 32, 3300, { ANY, ANY, ANY, 4 } },
		{ "", SSD1851, 80, 3300, { ANY, 7, ANY, ANY } },
	};
	const struct example *step;

	for (step = steps; step < steps + ARRAY_SIZE(steps); step++) {
		const struct sheet *sheet = &sheets[step->chip];
		struct stnlcd_drive_request request = request_for(sheet, step->rows, step->vci_mv,
								  step->named);
		struct stnlcd_drive_values got = check_solomon(test, sheet, request);

		EXPECT(!is_starved(&request, stnlcd_choose_drive(&request)));
		EXPECT(step->named.contrast == 63 || solomon_shows_picture(&request, got));
	}
}

static void check_st7565(struct kunit *test, const struct sheet *sheet,
			 struct stnlcd_drive_request request)
{
	struct stnlcd_drive_choice choice = stnlcd_choose_drive(&request);
	struct stnlcd_drive_values got = choice.values;
	bool names_level = request.named.contrast != ANY || request.named.gain != ANY;
	bool starved = is_starved(&request, choice);
	int mv = voltage_of(&request, got);

	EXPECT(are_equal(got, filled_in(request.named, got)) && mv <= sheet->safe_mv);
	EXPECT(mv <= stnlcd_booster_limit_mv(&request, got.booster, got.bias) ||
	       (starved && names_level));
	if (!names_level && !starved)
		EXPECT(dots_lie_beyond(&request, got, 1510, 1660));

	/* The columns' level, and the negative booster's. */
	if (!names_level && (sheet == &sheets[ST7567A] || sheet == &sheets[ST7567S])) {
		EXPECT(2 * mv <= (request.vci_mv - 200) * got.bias);
		EXPECT(10 * mv * (got.bias - 2) <=
		       8 * request.vci_mv * (got.booster - 1) * got.bias);
	}
}

static void every_subset_in_the_st7565_family(struct kunit *test)
{
	const struct sheet *sheet;
	unsigned int i;

	for (sheet = &sheets[ST7565R]; sheet <= &sheets[UC1701]; sheet++) {
		for (i = 0; i < 4 * 16; i++) {
			int booster = sheet == &sheets[ST7565R] ? 3 : sheet->highest.booster;
			struct stnlcd_drive_values values = { 50, 5, i & 16 ? 7 : 5, booster };

			check_st7565(test, sheet,
				     request_for(sheet, i & 16 ? 65 : 33, i & 32 ? 3300 : 2400,
						 subset_of(values, i % 16)));
		}
	}
}

static void a_doubtful_supply_raises_no_factor(struct kunit *test)
{
	const struct stnlcd_drive_values nothing = NOTHING;
	struct stnlcd_drive_request request = request_for(&sheets[SSD1828], 64, 2400, nothing);

	KUNIT_EXPECT_EQ(test, stnlcd_choose_drive(&request).values.booster, 4);
	request.highest_vci_mv = 3300;
	KUNIT_EXPECT_EQ(test, stnlcd_choose_drive(&request).values.booster, 3);
}

static void the_st7567s_limits_are_its_sheets(struct kunit *test)
{
	const struct stnlcd_drive_values nothing = NOTHING;
	struct stnlcd_drive_request request = request_for(&sheets[ST7567A], 65, 3300, nothing);

	KUNIT_EXPECT_EQ(test, stnlcd_booster_limit_mv(&request, 4, 9), 10182);
	KUNIT_EXPECT_EQ(test, stnlcd_booster_limit_mv(&request, 4, 7), 10560);
	KUNIT_EXPECT_EQ(test, stnlcd_safe_mv(&request, 9), 13037);
	KUNIT_EXPECT_EQ(test, stnlcd_safe_mv(&request, 6), 9300);
}

NAMED_PARAMS(example);

static struct kunit_case choice_cases[] = {
	KUNIT_CASE_PARAM(each_example_gets_its_values, examples_gen_params),
	KUNIT_CASE(a_bare_solomon_node_suits_any_height_and_supply),
	KUNIT_CASE(every_subset_on_solomons_chips),
	KUNIT_CASE(one_step_from_a_bare_node_gives_a_picture),
	KUNIT_CASE(every_subset_in_the_st7565_family),
	KUNIT_CASE(a_doubtful_supply_raises_no_factor),
	KUNIT_CASE(the_st7567s_limits_are_its_sheets),
	{ }
};

STNLCD_SUITE(choice);
