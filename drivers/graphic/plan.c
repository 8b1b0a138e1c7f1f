// SPDX-License-Identifier: GPL-2.0-only
/* Pricing an update and carrying it out. Both take the same walk, so they cannot disagree. */

#include <linux/bitops.h>
#include <linux/limits.h>
#include <linux/string.h>

#include <asm/byteorder.h>

#include "plan.h"

/* A command and its dummy data. */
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
 * @short_gap: so many unchanged bytes cost less than any new run
 * @line: the page as it will be
 */
struct walk {
	const struct stnlcd_ram *ram;
	const struct stnlcd_plan *plan;
	stnlcd_sink_t sink;
	void *context;
	struct stnlcd_pointer at;
	bool commanding;
	u64 cost_ns;
	unsigned int short_gap;
	u64 line[STNLCD_MAX_PAGE_BYTES / sizeof(u64)];
};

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

	/* No sheet says for sure what follows the last column, nor on which page. */
	if (walk->at.column == ram->layout->columns)
		walk->at = STNLCD_POINTER_UNKNOWN;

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
	struct stnlcd_pointer at = { page, column_of(ram, from), walk->at.latch };
	u8 commands[STNLCD_MAX_ADDRESS];

	return to - from < walk->short_gap +
			   ram->layout->address(&at, page, column_of(ram, to), commands);
}

/* Fills @line, and says whether it differs. Bits off the glass stay as they are, which is free. */
static bool compose_page(u64 *line, const u64 *shadow, const struct stnlcd_ram *ram,
			 unsigned int page, unsigned int start_line)
{
	struct stnlcd_window window = stnlcd_page_window(ram, page, start_line);
	unsigned int word = ram->image->stride / sizeof(u64);
	u64 any = 0;

	do {
		u64 held = shadow[--word];
		u64 flips = (stnlcd_window_word(&window, word) ^ held) & window.shown;

		line[word] = held ^ flips;
		any |= flips;
	} while (word);

	return any;
}

/* Sends the run so far if it is not to grow as far as @next. Returns the start of @next's run. */
static unsigned int extend_run(struct walk *walk, unsigned int page, unsigned int start,
			       unsigned int end, unsigned int next)
{
	if (!end)
		return lead_in(walk, page, next);
	if (worth_bridging(walk, page, end, next))
		return start;

	send_run(walk, page, start, end);

	return next;
}

static void send_changes(struct walk *walk, unsigned int page, const u64 *shadow)
{
	unsigned int pair = walk->ram->image->planes - 1, short_gap = walk->short_gap;
	unsigned int size = walk->ram->image->stride, offset, start = 0, end = 0;
	const u64 *line = walk->line;

	for (offset = 0; offset < size; offset += sizeof(u64)) {
		u64 flips = le64_to_cpu((__force __le64)(*line++ ^ *shadow++));

		while (flips) {
			unsigned int byte = __ffs64(flips) / BITS_PER_BYTE;
			unsigned int next = offset + (byte & ~pair);

			if (!end || next - end > short_gap)
				start = extend_run(walk, page, start, end, next);

			/* On 4-wire SPI no gap inside a word is worth a new run. */
			if (short_gap >= sizeof(u64) - 2) {
				end = offset + ((fls64(flips) - 1) / BITS_PER_BYTE | pair) + 1;
				break;
			}

			end = next + pair + 1;
			flips &= ~0xffULL << (byte | pair) * BITS_PER_BYTE;
		}
	}

	send_run(walk, page, start, end);
}

static void walk_page(struct walk *walk, unsigned int page)
{
	static const u64 cleared[STNLCD_MAX_PAGE_BYTES / sizeof(u64)];
	const struct stnlcd_ram *ram = walk->ram;
	enum stnlcd_method method = walk->plan->method;
	unsigned int start_line = walk->plan->start_line;
	const u64 *shadow = stnlcd_shadow_page(ram, page);

	if (method == STNLCD_SEND_AFTER_CLEAR)
		shadow = cleared;

	if (method == STNLCD_SEND_CHANGES || method == STNLCD_SEND_AFTER_CLEAR) {
		if (compose_page(walk->line, shadow, ram, page, start_line))
			send_changes(walk, page, shadow);
		return;
	}

	if (method == STNLCD_SEND_SHOWN_PAGES && !stnlcd_page_window(ram, page, start_line).shown)
		return;

	/* The price of a whole page does not depend on what is in it. */
	if (walk->sink)
		compose_page(walk->line, shadow, ram, page, start_line);
	send_run(walk, page, 0, ram->image->width * ram->image->planes);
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
	walk->short_gap = stnlcd_run_bytes(ram->prices) + 1;

	if (plan->method == STNLCD_SEND_AFTER_CLEAR) {
		walk->cost_ns += price_commands(walk, CLEAR_BYTES) + ram->prices->data_ns;
		walk->at = STNLCD_POINTER_UNKNOWN;
	}
	if (plan->start_line != ram->start_line) {
		walk->cost_ns += price_commands(walk, ram->layout->start_line_bytes);
		walk->commanding = true;
	}

	for (page = 0; page < ram->layout->rows / STNLCD_PAGE_ROWS; page++) {
		if (walk->cost_ns >= limit_ns)
			return;
		walk_page(walk, page);
	}
}

/* Takes the plan if it costs less than @best and @allowance_ns together. */
static void price_plan(struct walk *walk, struct stnlcd_plan *best, enum stnlcd_method method,
		       unsigned int start_line, u64 allowance_ns)
{
	struct stnlcd_plan plan = { .method = method, .start_line = start_line };
	u64 limit_ns = best->cost_ns + allowance_ns;

	walk_plan(walk, &plan, limit_ns);
	plan.cost_ns = walk->cost_ns;
	if (plan.cost_ns < limit_ns)
		*best = plan;
}

/* A small change beside something that stays, as in a clock or in typing, is no scroll. */
static bool worth_searching(const struct stnlcd_ram *ram, const struct stnlcd_plan *plan)
{
	const struct stnlcd_prices *prices = ram->prices;
	u64 short_run_ns = prices->command_ns + prices->data_ns + 12ULL * prices->byte_ns;

	return plan->cost_ns > 3 * short_run_ns || (plan->cost_ns && !stnlcd_stands_still(ram));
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

	price_plan(&walk, &best, STNLCD_SEND_CHANGES, start_line, 0);
	if (options & STNLCD_MAY_CLEAR)
		price_plan(&walk, &best, STNLCD_SEND_AFTER_CLEAR, start_line, 0);

	if (options & STNLCD_MAY_SCROLL && worth_searching(ram, &best)) {
		count = stnlcd_scroll_candidates(ram, candidates);
		for (i = 0; i < count; i++)
			price_plan(&walk, &best, STNLCD_SEND_CHANGES, candidates[i], 0);
	}

	/* Lines of text that straddle two pages make later updates dearer, so pay to end that. */
	if (best.start_line % STNLCD_PAGE_ROWS)
		price_plan(&walk, &best, best.method, 0, best.cost_ns / 32);

	/* This is the least work to carry out, so it wins a tie. */
	price_plan(&walk, &best, STNLCD_SEND_SHOWN_PAGES, 0, 1);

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
