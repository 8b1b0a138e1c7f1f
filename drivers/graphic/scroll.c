// SPDX-License-Identifier: GPL-2.0-only
/*
 * Noticing that a picture has moved up or down. Pricing every start line in
 * full would cost more than packing the frame, so they are ranked on a few
 * words of each page, and only the best are priced.
 */

#include <linux/limits.h>

#include "plan.h"

#define SAMPLES		4
#define MAX_WORDS	(STNLCD_MAX_PAGE_BYTES / sizeof(u64))
#define MAX_PAGES	(STNLCD_MAX_ROWS / STNLCD_PAGE_ROWS)

/**
 * struct ranking - how well each start line fits
 * @words: which words of a page are sampled
 * @held: those words of each page of the shadow
 * @misses: for each start line, the samples that would have to be sent
 * @fits: for each start line, whether any sample would not
 */
struct ranking {
	u8 words[SAMPLES];
	u64 held[MAX_PAGES][SAMPLES];
	u8 misses[STNLCD_MAX_ROWS];
	bool fits[STNLCD_MAX_ROWS];
};

/* Columns that have not changed cannot tell where the picture went. */
static bool choose_samples(const struct stnlcd_ram *ram, struct ranking *ranking)
{
	unsigned int pages = ram->layout->rows / STNLCD_PAGE_ROWS;
	unsigned int words = ram->image->stride / sizeof(u64);
	unsigned int page, word, i, count = 0;
	u8 changed[MAX_WORDS];

	for (word = 0; word < words; word++) {
		for (page = 0; page < pages; page++) {
			unsigned int top = stnlcd_page_top(ram, page, ram->start_line);
			struct stnlcd_window window;

			stnlcd_window_open(&window, ram, top);
			if ((stnlcd_window_word(&window, word) ^
			     stnlcd_shadow_page(ram, page)[word]) & window.shown) {
				changed[count++] = word;
				break;
			}
		}
	}

	for (i = 0; count && i < SAMPLES; i++) {
		ranking->words[i] = changed[i * count / SAMPLES];
		for (page = 0; page < pages; page++)
			ranking->held[page][i] = stnlcd_shadow_page(ram, page)[ranking->words[i]];
	}

	return count;
}

/* Lays the eight rows from @top over each page in turn, which is one start line each. */
static void rank_window(const struct stnlcd_ram *ram, struct ranking *ranking, unsigned int top)
{
	unsigned int rows = ram->layout->rows;
	unsigned int page, start_line, i;
	struct stnlcd_window window;
	u64 wanted[SAMPLES];

	stnlcd_window_open(&window, ram, top);
	if (!window.shown)
		return;

	for (i = 0; i < SAMPLES; i++)
		wanted[i] = stnlcd_window_word(&window, ranking->words[i]);

	start_line = top ? rows - top : 0;
	for (page = 0; page < rows / STNLCD_PAGE_ROWS; page++) {
		const u64 *held = ranking->held[page];
		unsigned int misses = !!((wanted[0] ^ held[0]) & window.shown) +
				      !!((wanted[1] ^ held[1]) & window.shown) +
				      !!((wanted[2] ^ held[2]) & window.shown) +
				      !!((wanted[3] ^ held[3]) & window.shown);

		ranking->misses[start_line] += misses;
		if (misses < SAMPLES)
			ranking->fits[start_line] = true;

		start_line += STNLCD_PAGE_ROWS;
		if (start_line >= rows)
			start_line -= rows;
	}
}

static int take_best(const struct stnlcd_ram *ram, struct ranking *ranking)
{
	unsigned int line;
	int best = -1;

	for (line = 0; line < ram->layout->rows; line++)
		if (ranking->fits[line] &&
		    (best < 0 || ranking->misses[line] < ranking->misses[best]))
			best = line;

	if (best >= 0)
		ranking->fits[best] = false;

	return best;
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
	struct ranking ranking = { };
	unsigned int top, count;
	int line;

	if (!choose_samples(ram, &ranking))
		return 0;

	for (top = 0; top < ram->layout->rows; top++)
		rank_window(ram, &ranking, top);
	ranking.fits[ram->start_line] = false;

	for (count = 0; count < STNLCD_MAX_CANDIDATES; count++) {
		line = take_best(ram, &ranking);
		if (line < 0)
			break;
		start_lines[count] = line;
	}

	return count;
}
