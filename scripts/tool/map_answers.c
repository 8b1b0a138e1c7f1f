// SPDX-License-Identifier: GPL-2.0-only
/* How a segment's meaning is spelled, and the file that keeps the answers until all are in. */

#include <ctype.h>
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "map.h"

#define SYMBOL_LETTERS	"abcdefghijklmnopqrstuvwxyz0123456789-_"

static const struct {
	const char *name;
	int stroke;
} strokes[] = {
	{ "a", 0 }, { "b", 1 }, { "c", 2 }, { "d", 3 }, { "e", 4 }, { "f", 5 }, { "g", STROKE_G },
	{ "g1", STROKE_G }, { "g2", STROKE_G2 }, { "h", 8 }, { "i", 9 }, { "j", 10 }, { "k", 11 },
	{ "l", 12 }, { "m", 13 }, { ".", STROKE_POINT }, { "p", STROKE_POINT },
	{ "dp", STROKE_POINT }, { ":", STROKE_COLON },
};

/* Returns what is wrong with the answer, or NULL. */
const char *meaning_parse(const char *answer, struct meaning *meaning)
{
	char *name;
	long digit;

	*meaning = (struct meaning){};
	if (!isdigit((unsigned char)*answer)) {
		if (strlen(answer) == 1 || !strcmp(answer, "g1") || !strcmp(answer, "g2"))
			return "put the digit's number first, as in 2a";
		if (answer[strspn(answer, SYMBOL_LETTERS)] ||
		    strlen(answer) >= sizeof(meaning->symbol))
			return "a symbol's name is 2 to 31 letters, digits and dashes";
		memcpy(meaning->symbol, answer, strlen(answer));
		return NULL;
	}

	digit = strtol(answer, &name, 10);
	if (digit < 1 || digit > MAX_DIGITS)
		return "digits count from 1 to 32";
	for (size_t i = 0; i < ARRAY_SIZE(strokes); i++) {
		if (!strcmp(name, strokes[i].name)) {
			*meaning = (struct meaning){ .digit = digit, .stroke = strokes[i].stroke };
			return NULL;
		}
	}
	return "after the digit's number comes a to m, g1, g2, . or :";
}

/* Empty if it has none. The text is overwritten by the next call. */
const char *meaning_name(const struct meaning *meaning)
{
	static char name[VALUE_MAX];
	size_t i = 0;

	if (!meaning->digit)
		return meaning->symbol;
	while (strokes[i].stroke != meaning->stroke)
		i++;
	snprintf(name, sizeof(name), "%d%s", meaning->digit, strokes[i].name);
	return name;
}

static const char *answers_path(const struct display *d)
{
	static char path[VALUE_MAX];

	snprintf(path, sizeof(path), "my-glass-%.32s-%s.answers", d->chip, d->device);
	return path;
}

static int print_answers(FILE *out, const struct glass *glass, int next)
{
	int count = 0;

	fprintf(out, "next %d\n", next);
	for (int segment = 0; segment < SEGMENTS; segment++) {
		if (*meaning_name(&glass->segments[segment])) {
			fprintf(out, "%d %s\n", segment, meaning_name(&glass->segments[segment]));
			count++;
		}
	}
	return count;
}

/* @next is the segment to go on with, or SEGMENTS if all have been asked for. */
void answers_save(const struct glass *glass, const struct display *d, int next)
{
	FILE *out = fopen(answers_path(d), "w");
	int count = out ? print_answers(out, glass, next) : 0;

	if (!out || fclose(out)) {
		warn("cannot write %s, so here are the answers", answers_path(d));
		print_answers(stdout, glass, next);
	} else if (next < SEGMENTS) {
		printf("\nThe answers are in %s. To go on, run `stnlcd map` here again.\n",
		       answers_path(d));
	} else if (!count) {
		answers_remove(d);
	}
}

/* Returns the segment to go on with. */
int answers_load(struct glass *glass, const struct display *d)
{
	FILE *in = fopen(answers_path(d), "r");
	int next = 0, segment, count = 2;
	char name[VALUE_MAX];

	if (!in)
		return 0;
	if (fscanf(in, "next %d", &next) == 1)
		while ((count = fscanf(in, "%d %63s", &segment, name)) == 2)
			if (segment < 0 || segment >= SEGMENTS ||
			    meaning_parse(name, &glass->segments[segment]))
				break;
	if (count != EOF)
		errx(EXIT_FAILURE, "%s is damaged; repair or remove it", answers_path(d));
	fclose(in);
	printf("Going on with the answers in %s. Remove it to start over.\n\n", answers_path(d));
	return next;
}

void answers_remove(const struct display *d)
{
	unlink(answers_path(d));
}
