// SPDX-License-Identifier: GPL-2.0-only
/* Finding what a misspelt word was meant to be. */

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "stnlcd.h"

#define LONGEST	64

/* Case and punctuation are the commonest slips, and count for nothing. */
static size_t squash(const char *text, char letters[LONGEST])
{
	size_t len = 0;

	for (; *text && len < LONGEST - 1; text++)
		if (isalnum((unsigned char)*text))
			letters[len++] = tolower((unsigned char)*text);
	letters[len] = '\0';
	return len;
}

/* Letters that are added, dropped, changed or swapped with their neighbours. */
static size_t slips(const char *a, size_t a_len, const char *b, size_t b_len)
{
	size_t cost[LONGEST][LONGEST];

	for (size_t i = 0; i <= a_len; i++) {
		for (size_t j = 0; j <= b_len; j++) {
			cost[i][j] = i + j;
			if (i && j)
				cost[i][j] = MIN(MIN(cost[i - 1][j], cost[i][j - 1]) + 1,
						 cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
			if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
				cost[i][j] = MIN(cost[i][j], cost[i - 2][j - 2] + 1);
		}
	}
	return cost[a_len][b_len];
}

/* A candidate is near if few slips lead to it, or if most of one is the whole of the other. */
void spelling_offer(struct spelling *spelling, const char *candidate)
{
	char a[LONGEST], b[LONGEST];
	size_t a_len = squash(spelling->word, a), b_len = squash(candidate, b);
	size_t distance = slips(a, a_len, b, b_len), shorter = MIN(a_len, b_len);

	if (distance > MIN((shorter + 1) / 4, 3) &&
	    !(shorter >= 4 && distance <= 2 * shorter && (strstr(a, b) || strstr(b, a))))
		return;
	if (*spelling->nearest && distance >= spelling->distance)
		return;

	snprintf(spelling->nearest, sizeof(spelling->nearest), "%s", candidate);
	spelling->distance = distance;
}
