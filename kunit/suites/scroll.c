// SPDX-License-Identifier: GPL-2.0-only
/* The search for the best start line. */

#include "../../drivers/graphic/scroll.c"
#include "rig.h"

#define GLASSES	4
#define UPDATES	8

static void expect_scroll_found(struct rig *rig, int rows_up)
{
	unsigned int rows = rig->kind->layout->rows;
	unsigned int moved_to;

	rig_draw_noise(rig, 0, 0, rig->size, rig->image.height);
	rig_update(rig, STNLCD_MAY_SCROLL);
	moved_to = (rig->start_line + rows + rows_up) % rows;

	rig_scroll(rig, rows_up);
	rig_draw_noise(rig, 0, rows_up > 0 ? rig->image.height - rows_up : 0, rig->size,
		       abs(rows_up));
	KUNIT_EXPECT_EQ_MSG(rig->test, rig_update(rig, STNLCD_MAY_SCROLL).start_line, moved_to,
			    "%d rows up on %u", rows_up, rig->image.height);
}

/* With fewer than 24 rows kept, a redraw at another start line may take no more pages. */
static void a_scroll_by_any_number_of_rows_is_found(struct kunit *test)
{
	struct rig *rig = rig_create(test);
	unsigned int height = rig->kind->layout->rows;
	int rows;

	rig_fit(rig, 24 / rig->kind->layout->planes, height, 5);
	for (rows = 1; rows <= height - 24; rows++)
		expect_scroll_found(rig, rows % 2 ? rows : -rows);

	rig_fit(rig, 44 / rig->kind->layout->planes, 43, 0);
	for (rows = 1; rows <= 43 - 24; rows++)
		expect_scroll_found(rig, rows % 2 ? -rows : rows);
}

static void a_scroll_beside_a_busy_bar_is_found(struct kunit *test)
{
	struct rig *rig = rig_create(test);
	unsigned int height = rig->kind->layout->rows;
	unsigned int bar;

	rig_fit(rig, 96, height, 0);
	rig_draw_noise(rig, 0, 0, rig->size, height);
	rig_update(rig, 0);

	for (bar = 0; bar < 3; bar++) {
		rig_scroll(rig, 3);
		rig_draw_noise(rig, bar * (rig->size - 20) / 2, 0, 20, height);
		KUNIT_EXPECT_EQ(test, rig_update(rig, STNLCD_MAY_SCROLL).start_line, 3 * (bar + 1));
	}
}

static void a_lone_dot_is_moved_by_the_start_line_alone(struct kunit *test)
{
	struct rig *rig = rig_create(test);
	const struct stnlcd_prices *prices = &rig->kind->prices;
	unsigned int x;

	rig_fit(rig, rig->kind->layout->columns, rig->kind->layout->rows, 0);

	for (x = 3; x < rig->size; x += 37) {
		memset(rig->picture, 0, sizeof(rig->picture));
		rig->picture[40][x] = 1;
		rig_update(rig, 0);

		rig_scroll(rig, 1 + x % 30);
		KUNIT_EXPECT_EQ(test, rig_update(rig, STNLCD_MAY_SCROLL).cost_ns,
				prices->command_ns + 2 * prices->byte_ns);
	}
}

static void plans_come_close_to_an_exhaustive_search(struct kunit *test)
{
	struct rig *rig = rig_create(test);
	u64 ours_ns = 0, best_ns = 0;
	unsigned int glass, update;

	for (glass = 0; glass < GLASSES; glass++) {
		rig_fit_at_random(rig, 16, 16);

		for (update = 0; update < UPDATES; update++) {
			rig_draw_anything(rig);
			best_ns += rig_reference_ns(rig);
			ours_ns += rig_update(rig, STNLCD_MAY_SCROLL).cost_ns;
		}
	}

	KUNIT_EXPECT_LE(test, 100 * ours_ns, 103 * best_ns);
}

NAMED_PARAMS(rig_kind);

static struct kunit_case scroll_cases[] = {
	KUNIT_CASE_PARAM(a_scroll_by_any_number_of_rows_is_found, rig_kinds_gen_params),
	KUNIT_CASE_PARAM(a_scroll_beside_a_busy_bar_is_found, rig_kinds_gen_params),
	KUNIT_CASE_PARAM(a_lone_dot_is_moved_by_the_start_line_alone, rig_kinds_gen_params),
	KUNIT_CASE_PARAM(plans_come_close_to_an_exhaustive_search, rig_kinds_gen_params),
	{ }
};

STNLCD_SUITE(scroll);
