// SPDX-License-Identifier: GPL-2.0-only
/* Pricing an update and carrying it out. Both take the same walk, so they cannot disagree. */

#include <linux/bitmap.h>
#include <linux/limits.h>
#include <linux/string.h>

#include <asm/byteorder.h>

#include "plan.h"

/* A command and its argument, or its dummy data. */
#define START_LINE_BYTES	2
#define CLEAR_BYTES		2

/**
 * struct walk - one pass over the pages
 * @ram: the RAM
 * @plan: the plan
 * @sink: NULL while pricing
 * @context: for @sink
 * @at: the address pointer so far
 * @commanding: the last thing sent was a command, which others can join for free
 * @cost_ns: so far
 * @line: the page as it will be
 * @changed: a bit for each byte of @line that must be sent
 */
struct walk {
	const struct stnlcd_ram *ram;
	const struct stnlcd_plan *plan;
	stnlcd_sink_t sink;
	void *context;
	struct stnlcd_pointer at;
	bool commanding;
	u64 cost_ns;
	u64 line[STNLCD_MAX_PAGE_BYTES / sizeof(u64)];
	DECLARE_BITMAP(changed, STNLCD_MAX_PAGE_BYTES);
};

/* A bit for each byte that is not zero, the first byte in memory lowest. */
static u8 nonzero_bytes(u64 word)
{
	word = le64_to_cpu((__force __le64)word);
	word |= (word & STNLCD_EACH_BYTE(0x7f)) + STNLCD_EACH_BYTE(0x7f);

	return (word & STNLCD_EACH_BYTE(0x80)) * 0x0002040810204081ULL >> 56;
}

static bool compare_page(struct walk *walk, const struct stnlcd_window *window, unsigned int page)
{
	u64 kept = walk->plan->method == STNLCD_SEND_AFTER_CLEAR ? 0 : U64_MAX;
	const u64 *shadow = stnlcd_shadow_page(walk->ram, page);
	const struct stnlcd_image *image = walk->ram->image;
	bool any = false;
	unsigned int i;

	bitmap_zero(walk->changed, STNLCD_MAX_PAGE_BYTES);

	for (i = 0; i < image->stride / sizeof(u64); i++) {
		u64 old = shadow[i] & kept;
		u64 flips = (stnlcd_window_word(window, i) ^ old) & window->shown;
		unsigned long bytes;

		walk->line[i] = old ^ flips;
		if (!flips)
			continue;

		bytes = nonzero_bytes(flips);
		if (image->planes == 2)
			bytes |= (bytes & 0x55) << 1 | (bytes & 0xaa) >> 1;
		walk->changed[BIT_WORD(8 * i)] |= bytes << (8 * i % BITS_PER_LONG);
		any = true;
	}

	return any;
}

static unsigned int column_of(const struct stnlcd_ram *ram, unsigned int byte)
{
	return ram->first_column + (byte >> (ram->image->planes - 1));
}

static u64 price_commands(const struct walk *walk, unsigned int count)
{
	const struct stnlcd_prices *prices = walk->ram->prices;

	if (!count)
		return 0;

	return (u64)count * prices->byte_ns + (walk->commanding ? 0 : prices->command_ns);
}

static u64 price_move(const struct walk *walk, struct stnlcd_pointer at, unsigned int page,
		      unsigned int byte)
{
	unsigned int column = column_of(walk->ram, byte);
	u8 commands[STNLCD_MAX_ADDRESS];

	return price_commands(walk, walk->ram->layout->address(&at, page, column, commands));
}

static void send_run(struct walk *walk, unsigned int page, unsigned int start, unsigned int end)
{
	const struct stnlcd_ram *ram = walk->ram;
	const u8 *data = (const u8 *)walk->line + start;
	u8 commands[STNLCD_MAX_ADDRESS];
	unsigned int count;

	count = ram->layout->address(&walk->at, page, column_of(ram, start), commands);
	walk->cost_ns += price_commands(walk, count) + ram->prices->data_ns +
			 (u64)(end - start) * ram->prices->byte_ns;
	walk->commanding = false;

	walk->at.page = page;
	walk->at.column = column_of(ram, end);
	if (walk->at.column == ram->layout->columns)
		walk->at.column = ram->layout->wraps ? 0 : STNLCD_UNKNOWN;

	if (walk->sink) {
		walk->sink(walk->context, commands, count, data, end - start);
		memcpy((u8 *)stnlcd_shadow_page(ram, page) + start, data, end - start);
	}
}

/* Starts a page's first run where the pointer already stands, if that is cheaper. */
static unsigned int lead_in(const struct walk *walk, unsigned int page, unsigned int start)
{
	const struct stnlcd_ram *ram = walk->ram;
	int standing = (walk->at.column - (int)ram->first_column) * (int)ram->image->planes;
	u64 early_ns;

	if (standing < 0 || standing >= start)
		return start;

	early_ns = price_move(walk, walk->at, page, standing) +
		   (u64)(start - standing) * ram->prices->byte_ns;

	return early_ns < price_move(walk, walk->at, page, start) ? standing : start;
}

/* Whether sending the unchanged bytes of a gap is cheaper than addressing anew. */
static bool worth_bridging(const struct walk *walk, unsigned int page, unsigned int from,
			   unsigned int to)
{
	const struct stnlcd_ram *ram = walk->ram;
	const struct stnlcd_prices *prices = ram->prices;
	struct stnlcd_pointer at = { page, column_of(ram, from), walk->at.latch };
	u64 bridge_ns = (u64)(to - from) * prices->byte_ns;
	u64 break_ns = prices->command_ns + prices->data_ns + prices->byte_ns;
	u8 commands[STNLCD_MAX_ADDRESS];

	if (bridge_ns <= break_ns)
		return true;

	return bridge_ns <= break_ns + (u64)prices->byte_ns *
			    (ram->layout->address(&at, page, column_of(ram, to), commands) - 1);
}

static void send_changes(struct walk *walk, unsigned int page, unsigned int size)
{
	unsigned int next = find_first_bit(walk->changed, size);
	unsigned int start, end;

	for (start = lead_in(walk, page, next); next < size; start = next) {
		do {
			end = find_next_zero_bit(walk->changed, size, next);
			next = find_next_bit(walk->changed, size, end);
		} while (next < size && worth_bridging(walk, page, end, next));

		send_run(walk, page, start, end);
	}
}

static void walk_page(struct walk *walk, unsigned int page)
{
	const struct stnlcd_ram *ram = walk->ram;
	unsigned int size = ram->image->width * ram->image->planes;
	enum stnlcd_method method = walk->plan->method;
	struct stnlcd_window window;

	stnlcd_window_open(&window, ram, stnlcd_page_top(ram, page, walk->plan->start_line));
	if (!window.shown && method != STNLCD_SEND_ALL_PAGES)
		return;

	if (method == STNLCD_SEND_CHANGES || method == STNLCD_SEND_AFTER_CLEAR) {
		if (compare_page(walk, &window, page))
			send_changes(walk, page, size);
		return;
	}

	/* The price of a whole page does not depend on what is in it. */
	if (walk->sink)
		compare_page(walk, &window, page);
	send_run(walk, page, 0, size);
}

/* Stops early once the cost has reached @limit_ns. */
static void walk_plan(struct walk *walk, const struct stnlcd_plan *plan, u64 limit_ns)
{
	const struct stnlcd_ram *ram = walk->ram;
	unsigned int page;

	walk->plan = plan;
	walk->at = ram->at;
	walk->commanding = false;
	walk->cost_ns = 0;

	if (plan->method == STNLCD_SEND_AFTER_CLEAR) {
		walk->cost_ns += price_commands(walk, CLEAR_BYTES) + ram->prices->data_ns;
		walk->at = STNLCD_POINTER_UNKNOWN;
	}
	if (plan->start_line != ram->start_line) {
		walk->cost_ns += price_commands(walk, START_LINE_BYTES);
		walk->commanding = true;
	}

	for (page = 0; page < ram->layout->rows / STNLCD_PAGE_ROWS; page++) {
		if (walk->cost_ns >= limit_ns)
			return;
		walk_page(walk, page);
	}
}

static void consider(struct walk *walk, struct stnlcd_plan *best, enum stnlcd_method method,
		     unsigned int start_line)
{
	struct stnlcd_plan plan = { .method = method, .start_line = start_line };

	walk_plan(walk, &plan, best->cost_ns);
	plan.cost_ns = walk->cost_ns;
	if (plan.cost_ns < best->cost_ns)
		*best = plan;
}

/* Two short runs: a scroll could save too little to pay for the search. */
static bool is_cheap(const struct stnlcd_ram *ram, const struct stnlcd_plan *plan)
{
	const struct stnlcd_prices *prices = ram->prices;
	u64 short_run_ns = prices->command_ns + prices->data_ns + 12ULL * prices->byte_ns;

	return plan->cost_ns <= 2 * short_run_ns;
}

/**
 * stnlcd_plan_choose() - find the cheapest update
 * @ram: the RAM, whose shadow is right
 * @options: STNLCD_MAY_* bits. Without scrolling, the start line goes to 0.
 *
 * Return: a plan that costs no more than redrawing every page on the glass.
 */
struct stnlcd_plan stnlcd_plan_choose(const struct stnlcd_ram *ram, unsigned int options)
{
	unsigned int start_line = options & STNLCD_MAY_SCROLL ? ram->start_line : 0;
	struct stnlcd_plan best = { .cost_ns = U64_MAX };
	u8 candidates[STNLCD_MAX_CANDIDATES];
	struct walk walk = { .ram = ram };
	unsigned int i, count;

	consider(&walk, &best, STNLCD_SEND_CHANGES, start_line);
	consider(&walk, &best, STNLCD_SEND_SHOWN_PAGES, start_line);
	if (start_line)
		consider(&walk, &best, STNLCD_SEND_SHOWN_PAGES, 0);
	if (options & STNLCD_MAY_CLEAR)
		consider(&walk, &best, STNLCD_SEND_AFTER_CLEAR, start_line);

	if (options & STNLCD_MAY_SCROLL && !is_cheap(ram, &best)) {
		count = stnlcd_scroll_candidates(ram, candidates);
		for (i = 0; i < count; i++)
			consider(&walk, &best, STNLCD_SEND_CHANGES, candidates[i]);
	}

	return best;
}

/**
 * stnlcd_plan_run() - hand out a plan's runs, and bring the shadow up to date
 * @ram: the RAM
 * @plan: the plan; the caller has cleared the RAM and set the start line for it
 * @sink: takes the runs
 * @context: for @sink
 */
void stnlcd_plan_run(struct stnlcd_ram *ram, const struct stnlcd_plan *plan,
		     stnlcd_sink_t sink, void *context)
{
	struct walk walk = { .ram = ram, .sink = sink, .context = context };

	if (plan->method == STNLCD_SEND_AFTER_CLEAR)
		memset(ram->shadow, 0, ram->layout->rows / STNLCD_PAGE_ROWS * ram->image->stride);

	walk_plan(&walk, plan, U64_MAX);
	ram->at = walk.at;
	ram->start_line = plan->start_line;
}
