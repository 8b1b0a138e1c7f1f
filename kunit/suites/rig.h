/* SPDX-License-Identifier: GPL-2.0-only */
/* The planner, wired to a model of paged RAM that keeps its own account of the bus time. */
#ifndef STNLCD_RIG_H
#define STNLCD_RIG_H

#include "../../drivers/graphic/plan.h"
#include "suites.h"

/**
 * struct rig_kind - a chip on a bus
 * @name: for the test's report
 * @layout: the chip's
 * @prices: the bus's
 * @options: the STNLCD_MAY_* bits that the chip has
 */
struct rig_kind {
	const char *name;
	const struct stnlcd_layout *layout;
	struct stnlcd_prices prices;
	unsigned int options;
};

extern const struct rig_kind rig_kinds[5];

/**
 * struct rig - a display
 * @test: fails if the model is misused or shows a wrong picture
 * @kind: its chip and bus
 * @random: for the test's use too
 * @size: bytes in a page of the glass
 * @picture: what the test wants shown: 0 or 1 for each row and byte of a page
 * @image: the planner's input
 * @ram: the planner's state
 * @cells: the model's RAM
 * @page: the page that it writes next
 * @column: the column that it writes next
 * @latch: the top bit for its next 7-bit column address
 * @start_line: its start line
 * @commanding: it last got a command
 * @spent_ns: the bus time of the last update
 * @updates: so far
 */
struct rig {
	struct kunit *test;
	const struct rig_kind *kind;
	struct rnd_state random;
	unsigned int size;
	u8 picture[STNLCD_MAX_ROWS][STNLCD_MAX_PAGE_BYTES];

	struct stnlcd_image image;
	struct stnlcd_ram ram;

	u8 cells[STNLCD_MAX_ROWS / 8][STNLCD_MAX_PAGE_BYTES];
	unsigned int page;
	unsigned int column;
	unsigned int latch;
	unsigned int start_line;
	bool commanding;
	u64 spent_ns;
	unsigned int updates;
};

struct rig *rig_create(struct kunit *test);
void rig_fit(struct rig *rig, unsigned int width, unsigned int height, unsigned int first_column);
void rig_fit_at_random(struct rig *rig, unsigned int min_width, unsigned int min_height);

void rig_draw_noise(struct rig *rig, unsigned int x, unsigned int y, unsigned int width,
		    unsigned int height);
void rig_draw_anything(struct rig *rig);
void rig_scroll(struct rig *rig, int rows_up);

struct stnlcd_plan rig_update(struct rig *rig, unsigned int options);
u64 rig_redraw_ns(const struct rig *rig);
u64 rig_reference_ns(struct rig *rig);

#endif
