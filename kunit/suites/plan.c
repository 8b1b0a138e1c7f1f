// SPDX-License-Identifier: GPL-2.0-only
/* The planner. rig_update() checks the picture and the price of every plan. */

#include "../../drivers/graphic/plan.c"
#include "rig.h"

#define GLASSES	8
#define UPDATES	12

static void any_plan_is_right_and_no_dearer_than_a_redraw(struct kunit *test)
{
	struct rig *rig = rig_create(test);
	unsigned int glass, update;

	for (glass = 0; glass < GLASSES; glass++) {
		rig_fit_at_random(rig, 1, 1);

		for (update = 0; update < UPDATES; update++) {
			unsigned int options = rig->kind->options;
			u64 redraw_ns = rig_redraw_ns(rig);
			struct stnlcd_plan plan;

			if (!pick(&rig->random, 0, 4))
				options &= pick(&rig->random, 0, 3);

			rig_draw_anything(rig);
			plan = rig_update(rig, options);

			KUNIT_ASSERT_LE(test, plan.cost_ns, redraw_ns);
			if (!(options & STNLCD_MAY_SCROLL))
				KUNIT_ASSERT_EQ(test, plan.start_line, 0);
			if (!(options & STNLCD_MAY_CLEAR))
				KUNIT_ASSERT_NE(test, plan.method, STNLCD_SEND_AFTER_CLEAR);
		}

		KUNIT_ASSERT_EQ(test, rig_update(rig, rig->kind->options).cost_ns, 0);
	}
}

static struct rig *full_of_noise(struct kunit *test)
{
	struct rig *rig = rig_create(test);

	rig_fit(rig, rig->kind->layout->columns, rig->kind->layout->rows, 0);
	rig_draw_noise(rig, 0, 0, rig->size, rig->image.height);
	rig_update(rig, 0);

	return rig;
}

static void flip(struct rig *rig, unsigned int column, unsigned int row)
{
	rig->picture[row][column * rig->image.planes] ^= 1;
}

static void address_commands_in_effect_are_left_out(struct kunit *test)
{
	struct rig *rig = full_of_noise(test);
	const struct stnlcd_prices *prices = &rig->kind->prices;
	u64 column_ns = prices->data_ns + rig->image.planes * prices->byte_ns;

	flip(rig, 70, 20);
	rig_update(rig, 0);

	flip(rig, 71, 20);
	KUNIT_EXPECT_EQ(test, rig_update(rig, 0).cost_ns, column_ns);

	flip(rig, 72, 40);
	KUNIT_EXPECT_EQ(test, rig_update(rig, 0).cost_ns,
			prices->command_ns + prices->byte_ns + column_ns);
}

static void a_gap_is_bridged_only_where_that_is_cheaper(struct kunit *test)
{
	struct rig *rig = full_of_noise(test);
	const struct stnlcd_prices *prices = &rig->kind->prices;
	u64 column_ns = rig->image.planes * prices->byte_ns;
	u64 break_ns = prices->command_ns + 2 * prices->byte_ns + prices->data_ns;
	unsigned int gap;

	for (gap = 1; gap < 48; gap += 1 + gap / 6) {
		u64 gap_ns = min(gap * column_ns, break_ns);

		flip(rig, 0, 0);
		rig_update(rig, 0);

		flip(rig, 1, 0);
		flip(rig, 2 + gap, 0);
		KUNIT_EXPECT_LE_MSG(test, rig_update(rig, 0).cost_ns,
				    prices->data_ns + 2 * column_ns + gap_ns, "gap %u", gap);
	}
}

static void the_chip_clears_only_where_that_wins(struct kunit *test)
{
	struct rig *rig = full_of_noise(test);

	flip(rig, 5, 5);
	KUNIT_EXPECT_EQ(test, rig_update(rig, STNLCD_MAY_CLEAR).method, STNLCD_SEND_CHANGES);

	memset(rig->picture, 0, sizeof(rig->picture));
	rig_draw_noise(rig, 16, 16, 16, 8);
	KUNIT_EXPECT_EQ(test, rig_update(rig, STNLCD_MAY_CLEAR).method, STNLCD_SEND_AFTER_CLEAR);
}

static void a_ram_beyond_the_planners_limits_does_not_fit(struct kunit *test)
{
	static const struct stnlcd_layout unfit[] = {
		{ 128, 88, 1 }, { 128, 60, 1 }, { 128, 0, 1 }, { 161, 64, 1 }, { 0, 64, 1 },
		{ 129, 64, 2 }, { 64, 64, 3 }, { 64, 64, 0 },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(rig_kinds); i++)
		KUNIT_EXPECT_TRUE(test, stnlcd_layout_fits(rig_kinds[i].layout));
	for (i = 0; i < ARRAY_SIZE(unfit); i++)
		KUNIT_EXPECT_FALSE_MSG(test, stnlcd_layout_fits(&unfit[i]), "layout %u", i);
}

NAMED_PARAMS(rig_kind);

static struct kunit_case plan_cases[] = {
	KUNIT_CASE_PARAM(any_plan_is_right_and_no_dearer_than_a_redraw, rig_kinds_gen_params),
	KUNIT_CASE_PARAM(address_commands_in_effect_are_left_out, rig_kinds_gen_params),
	KUNIT_CASE_PARAM(a_gap_is_bridged_only_where_that_is_cheaper, rig_kinds_gen_params),
	KUNIT_CASE_PARAM(the_chip_clears_only_where_that_wins, rig_kinds_gen_params),
	KUNIT_CASE(a_ram_beyond_the_planners_limits_does_not_fit),
	{ }
};

STNLCD_SUITE(plan);
