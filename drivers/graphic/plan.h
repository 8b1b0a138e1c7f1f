/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The cheapest way from what a chip's RAM holds to a wanted image.
 *
 * The RAM is a ring of rows. The glass shows as many as it has, from the start
 * line on, so moving the start line scrolls; the other rows may hold anything.
 */
#ifndef STNLCD_PLAN_H
#define STNLCD_PLAN_H

#include <linux/bits.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "../bus/bus.h"
#include "../drm/image.h"

#define STNLCD_MAX_ROWS		80
#define STNLCD_MAX_COLUMNS	160
#define STNLCD_MAX_PAGE_BYTES	256
#define STNLCD_MAX_ADDRESS	3
#define STNLCD_MAX_CANDIDATES	8

/**
 * struct stnlcd_pointer - where the chip will put the next data
 * @page: the page, or %STNLCD_UNKNOWN
 * @column: the column, or %STNLCD_UNKNOWN
 * @latch: any further address state of the chip's own, or %STNLCD_UNKNOWN
 */
struct stnlcd_pointer {
	int page;
	int column;
	int latch;
};

#define STNLCD_POINTER_UNKNOWN \
	((struct stnlcd_pointer){ STNLCD_UNKNOWN, STNLCD_UNKNOWN, STNLCD_UNKNOWN })

/**
 * struct stnlcd_layout - a chip's RAM
 * @columns: its width
 * @rows: its height without the icon row, a multiple of 8
 * @planes: bytes a column
 * @start_line_bytes: the length of the command that sets the start line
 * @address: writes the commands that move @at to a page and column, leaving
 *           out those in effect, and returns their number. It keeps
 *           &stnlcd_pointer.latch; the caller sets the rest.
 */
struct stnlcd_layout {
	unsigned int columns;
	unsigned int rows;
	unsigned int planes;
	unsigned int start_line_bytes;
	unsigned int (*address)(struct stnlcd_pointer *at, unsigned int page,
				unsigned int column, u8 *commands);
};

/* The planner keeps pages and start lines on the stack, and the surface a bit for each icon. */
static inline bool stnlcd_layout_fits(const struct stnlcd_layout *layout)
{
	return layout->rows && layout->rows <= STNLCD_MAX_ROWS &&
	       layout->rows % STNLCD_PAGE_ROWS == 0 &&
	       layout->columns && layout->columns <= STNLCD_MAX_COLUMNS &&
	       (layout->planes == 1 || layout->planes == 2) &&
	       layout->columns * layout->planes <= STNLCD_MAX_PAGE_BYTES;
}

/**
 * struct stnlcd_ram - the shadow of a chip's RAM, and what is wanted in it
 * @layout: the chip's
 * @prices: the bus's
 * @image: what the glass is to show; it has pages for all of the RAM's rows
 * @height: how many of those rows must be right, from the start line on
 * @first_column: the RAM column of the image's first
 * @shadow: what the RAM holds in the image's columns, laid out as the image
 * @start_line: the RAM row at the top of the glass
 * @at: the address pointer
 */
struct stnlcd_ram {
	const struct stnlcd_layout *layout;
	const struct stnlcd_prices *prices;
	const struct stnlcd_image *image;
	unsigned int height;
	unsigned int first_column;
	u8 *shadow;
	unsigned int start_line;
	struct stnlcd_pointer at;
};

enum stnlcd_method {
	STNLCD_SEND_CHANGES,
	STNLCD_SEND_AFTER_CLEAR,	/* the chip zeroes its RAM first */
	STNLCD_SEND_SHOWN_PAGES,
	STNLCD_SEND_ALL_PAGES,		/* for RAM of which nothing is known */
};

/**
 * struct stnlcd_plan - an update
 * @method: which bytes to send
 * @start_line: to be set before them, if it is new
 * @cost_ns: time on the bus; 0 if there is nothing to do
 */
struct stnlcd_plan {
	enum stnlcd_method method;
	unsigned int start_line;
	u64 cost_ns;
};

#define STNLCD_MAY_SCROLL	BIT(0)
#define STNLCD_MAY_CLEAR	BIT(1)

/* Takes address commands, of which there may be none, and the data that follows them. */
typedef void (*stnlcd_sink_t)(void *context, const u8 *commands, unsigned int command_count,
			      const u8 *data, unsigned int data_count);

struct stnlcd_plan stnlcd_plan_choose(const struct stnlcd_ram *ram, unsigned int options);
void stnlcd_plan_run(struct stnlcd_ram *ram, const struct stnlcd_plan *plan,
		     stnlcd_sink_t sink, void *context);
unsigned int stnlcd_scroll_candidates(const struct stnlcd_ram *ram, u8 *start_lines);
bool stnlcd_stands_still(const struct stnlcd_ram *ram);

/* What a new run costs beyond its address and data, as a number of bytes. */
static inline unsigned int stnlcd_run_bytes(const struct stnlcd_prices *prices)
{
	return (prices->command_ns + prices->data_ns) / prices->byte_ns;
}

#define STNLCD_EACH_BYTE(x)	(0x0101010101010101ULL * (x))

/**
 * struct stnlcd_window - any eight rows of the image, read as if they were a page
 * @upper: the image's page with the first of them
 * @lower: the page after it in the ring
 * @shift: where the first lies in @upper
 * @from_upper: the bits that come from @upper
 * @shown: the bits whose rows are on the glass
 */
struct stnlcd_window {
	const u64 *upper;
	const u64 *lower;
	unsigned int shift;
	u64 from_upper;
	u64 shown;
};

/* @pages are the image's, or others with as many rows. */
static __always_inline struct stnlcd_window stnlcd_window_at(const struct stnlcd_ram *ram,
							     const void *pages, size_t stride,
							     unsigned int top)
{
	unsigned int height = ram->height, to_wrap = ram->layout->rows - top;
	const void *upper = pages + top / STNLCD_PAGE_ROWS * stride;
	unsigned int shown = 0xff;

	if (top + STNLCD_PAGE_ROWS > height) {
		shown = top < height ? BIT(height - top) - 1 : 0;
		if (to_wrap < STNLCD_PAGE_ROWS)
			shown |= (BIT(min(height, 8U)) - 1) << to_wrap;
	}

	return (struct stnlcd_window){
		.upper = upper,
		.lower = to_wrap > STNLCD_PAGE_ROWS ? upper + stride : pages,
		.shift = top % STNLCD_PAGE_ROWS,
		.from_upper = STNLCD_EACH_BYTE(0xff >> top % STNLCD_PAGE_ROWS),
		.shown = STNLCD_EACH_BYTE(shown & 0xff),
	};
}

static __always_inline u64 stnlcd_window_word(const struct stnlcd_window *window, unsigned int word)
{
	return (window->upper[word] >> window->shift & window->from_upper) |
	       (window->lower[word] << (8 - window->shift) & ~window->from_upper);
}

/* Counted downwards, round the ring. */
static __always_inline unsigned int stnlcd_rows_between(const struct stnlcd_ram *ram,
							unsigned int from, unsigned int to)
{
	return to >= from ? to - from : to + ram->layout->rows - from;
}

/* What a RAM page is to hold at this start line. */
static __always_inline struct stnlcd_window stnlcd_page_window(const struct stnlcd_ram *ram,
							       unsigned int page,
							       unsigned int start_line)
{
	return stnlcd_window_at(ram, ram->image->bytes, ram->image->stride,
				stnlcd_rows_between(ram, start_line, page * STNLCD_PAGE_ROWS));
}

static inline u64 *stnlcd_shadow_page(const struct stnlcd_ram *ram, unsigned int page)
{
	return (u64 *)(ram->shadow + page * ram->image->stride);
}

#endif
