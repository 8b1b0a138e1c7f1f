// SPDX-License-Identifier: GPL-2.0-only
/*
 * Noticing that a picture has moved up or down. Pricing every start line in
 * full would cost many times more than packing the frame. So each page is cut
 * into zones, each zone is folded into one word, and the start lines are ranked
 * on those words. Folding keeps rows apart, so it does not matter whether it
 * comes before or after a scroll. Zones that only seem equal waste a candidate.
 */

#include <linux/bitmap.h>
#include <linux/build_bug.h>
#include <linux/limits.h>

#include "plan.h"

#define ZONES		4
#define MAX_PAGES	(STNLCD_MAX_ROWS / STNLCD_PAGE_ROWS)

/* A candidate is a u8. */
static_assert(STNLCD_MAX_ROWS - 1 <= U8_MAX);

/**
 * struct ranking - how well each start line fits
 * @wanted: the image, folded
 * @held: the shadow, folded
 * @zone_bytes: what an equal zone saves
 * @run_bytes: what an equal page saves beyond its zones
 * @saved: for each start line, the bytes that it would save, roughly
 * @fits: the start lines at which any zone on the glass is equal
 */
struct ranking {
	u64 wanted[MAX_PAGES][ZONES];
	u64 held[MAX_PAGES][ZONES];
	unsigned int zone_bytes;
	unsigned int run_bytes;
	u16 saved[STNLCD_MAX_ROWS];
	DECLARE_BITMAP(fits, STNLCD_MAX_ROWS);
};

static void fold_pages(const struct stnlcd_ram *ram, const u8 *pages, u64 (*folded)[ZONES])
{
	unsigned int words = ram->image->stride / sizeof(u64);
	const u64 *word = (const u64 *)pages;
	unsigned int page, zone;

	for (page = 0; page < ram->layout->rows / STNLCD_PAGE_ROWS; page++) {
		for (zone = 0; zone < ZONES; zone++) {
			const u64 *end = word + (words + zone) / ZONES;
			u64 sum = 0;

			while (word < end)
				sum = ror64(sum, BITS_PER_BYTE) ^ *word++;
			folded[page][zone] = sum;
		}
	}
}

/* Lays the eight rows from @top over each page in turn, which is one start line each. */
static void rank_window(const struct stnlcd_ram *ram, struct ranking *ranking, unsigned int top)
{
	struct stnlcd_window window = stnlcd_window_at(ram, ranking->wanted,
						       sizeof(ranking->wanted[0]), top);
	const u64 wanted[ZONES] = {
		stnlcd_window_word(&window, 0), stnlcd_window_word(&window, 1),
		stnlcd_window_word(&window, 2), stnlcd_window_word(&window, 3),
	};
	unsigned int rows = ram->layout->rows;
	const u64 *held = ranking->held[0];
	unsigned int row = 0;

	do {
		unsigned int equal = !((wanted[0] ^ held[0]) & window.shown) +
				     !((wanted[1] ^ held[1]) & window.shown) +
				     !((wanted[2] ^ held[2]) & window.shown) +
				     !((wanted[3] ^ held[3]) & window.shown);

		if (equal) {
			unsigned int line = stnlcd_rows_between(ram, top, row);

			ranking->saved[line] += equal * ranking->zone_bytes +
						(equal == ZONES ? ranking->run_bytes : 0);
			if (window.shown)
				__set_bit(line, ranking->fits);
		}

		held += ZONES;
		row += STNLCD_PAGE_ROWS;
	} while (row < rows);
}

static void rank_alternate_pages(const struct stnlcd_ram *ram, struct ranking *ranking,
				 unsigned int page)
{
	unsigned int row;

	for (; page < ram->layout->rows / STNLCD_PAGE_ROWS; page += 2)
		for (row = 0; row < STNLCD_PAGE_ROWS; row++)
			rank_window(ram, ranking, page * STNLCD_PAGE_ROWS + row);
}

/* Keeps the list in order, best first, and returns its new length. */
static unsigned int shortlist(const struct ranking *ranking, u8 *lines, unsigned int count,
			      unsigned int line)
{
	unsigned int i;

	for (i = count; i && ranking->saved[line] > ranking->saved[lines[i - 1]]; i--)
		if (i < STNLCD_MAX_CANDIDATES)
			lines[i] = lines[i - 1];

	if (i < STNLCD_MAX_CANDIDATES)
		lines[i] = line;

	return count + (count < STNLCD_MAX_CANDIDATES);
}

/**
 * stnlcd_scroll_candidates() - find the start lines that are worth pricing
 * @ram: the RAM
 * @start_lines: room for %STNLCD_MAX_CANDIDATES, filled best first
 *
 * Return: their number.
 */
unsigned int stnlcd_scroll_candidates(const struct stnlcd_ram *ram, u8 *start_lines)
{
	struct ranking ranking = {
		.zone_bytes = ram->image->stride / ZONES,
		.run_bytes = stnlcd_run_bytes(ram->prices) + STNLCD_MAX_ADDRESS,
	};
	unsigned int line, count = 0;

	fold_pages(ram, ram->image->bytes, ranking.wanted);
	fold_pages(ram, ram->shadow, ranking.held);

	/* Half the work tries each start line on every other page; on full glass that will do. */
	rank_alternate_pages(ram, &ranking, 0);
	if (ram->height == ram->layout->rows && bitmap_empty(ranking.fits, STNLCD_MAX_ROWS))
		return 0;
	rank_alternate_pages(ram, &ranking, 1);

	for_each_set_bit(line, ranking.fits, STNLCD_MAX_ROWS)
		if (line != ram->start_line)
			count = shortlist(&ranking, start_lines, count, line);

	return count;
}

/* Whether a word of each page is as it was, and holds something that a scroll would move. */
static bool column_stands_still(const struct stnlcd_ram *ram, unsigned int word)
{
	u64 top_row = (((const u64 *)ram->image->bytes)[word] & STNLCD_EACH_BYTE(1)) * 0xff;
	unsigned int page;
	u64 edges = 0;

	for (page = 0; page < ram->layout->rows / STNLCD_PAGE_ROWS; page++) {
		struct stnlcd_window window = stnlcd_page_window(ram, page, ram->start_line);
		u64 wanted = stnlcd_window_word(&window, word);

		if ((wanted ^ stnlcd_shadow_page(ram, page)[word]) & window.shown)
			return false;
		edges |= (wanted ^ top_row) & window.shown;
	}

	return edges;
}

/**
 * stnlcd_stands_still() - whether some of the picture's columns have plainly not scrolled
 * @ram: the RAM
 *
 * Return: true if so.
 */
bool stnlcd_stands_still(const struct stnlcd_ram *ram)
{
	unsigned int word;

	for (word = 0; word < ram->image->stride / sizeof(u64); word++)
		if (column_stands_still(ram, word))
			return true;

	return false;
}
