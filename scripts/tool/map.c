// SPDX-License-Identifier: GPL-2.0-only
/* stnlcd map: light one segment after another, and ask what it is. */

#include <ctype.h>
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "map.h"

#define SYMBOL_LETTERS	"abcdefghijklmnopqrstuvwxyz0123456789-_"

static const char guide[] =
	"One segment lights at a time. Say which, and press Enter:\n\n"
	"   aaa       aaaaa      2a       stroke a of the second digit from the left\n"
	"  f   b     f\\ | /b     2. 2:    the point or the colon on its right\n"
	"   ggg      f hij b     bell     a symbol, which becomes an LED of that name\n"
	"  e   c      g1 g2      (Enter)  nothing lit\n"
	"   ddd  .   e klm c     back     the one before once more\n"
	"            e/ | \\c     done     there are no more\n"
	"             ddddd\n";

static const struct {
	const char *name;
	int stroke;
} strokes[] = {
	{ "a", 0 }, { "b", 1 }, { "c", 2 }, { "d", 3 }, { "e", 4 }, { "f", 5 }, { "g", STROKE_G },
	{ "g1", STROKE_G }, { "g2", STROKE_G2 }, { "h", 8 }, { "i", 9 }, { "j", 10 }, { "k", 11 },
	{ "l", 12 }, { "m", 13 }, { ".", STROKE_POINT }, { "p", STROKE_POINT },
	{ "dp", STROKE_POINT }, { ":", STROKE_COLON },
};

/* Without blanks, and in lower case. The end of the input is "done". */
static void ask(int segment, char answer[VALUE_MAX])
{
	char *to = answer;
	int byte;

	printf("segment %d: ", segment);
	fflush(stdout);
	while ((byte = getchar()) != '\n' && byte != EOF)
		if (!isspace(byte) && to < answer + VALUE_MAX - 1)
			*to++ = tolower(byte);
	*to = '\0';
	if (byte == EOF && !*answer)
		snprintf(answer, VALUE_MAX, "done");
}

/* Returns what is wrong with the answer, or NULL. */
static const char *parse(const char *answer, struct meaning *meaning)
{
	char *name;
	long digit;

	*meaning = (struct meaning){};
	if (!isdigit((unsigned char)*answer)) {
		if (strlen(answer) == 1 || !strcmp(answer, "g1") || !strcmp(answer, "g2"))
			return "put the digit's number first, as in 2a";
		if (answer[strspn(answer, SYMBOL_LETTERS)] ||
		    strlen(answer) >= sizeof(meaning->symbol))
			return "a symbol's name is 2 to 31 letters, figures and dashes";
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

/* Returns whether it was taken. */
static bool take_answer(struct glass *glass, int segment, const char *answer)
{
	struct meaning meaning;
	const char *error = parse(answer, &meaning);

	if (error) {
		printf("  %s\n", error);
		return false;
	}
	for (int other = 0; *answer && other < SEGMENTS; other++) {
		if (other != segment &&
		    !memcmp(&meaning, &glass->segments[other], sizeof(meaning))) {
			printf("  segment %d is %s already\n", other, answer);
			return false;
		}
	}
	glass->segments[segment] = meaning;
	return true;
}

static void light(const struct display *d, int segment)
{
	char text[16];

	snprintf(text, sizeof(text), "%d", segment);
	if (display_set(d, "segments", text))
		die_errno("%s: segments", d->name);
}

static void walk(const struct display *d, struct glass *glass)
{
	int order[SEGMENTS], count = 0;
	char answer[VALUE_MAX];

	for (int segment = 0; segment < SEGMENTS; segment++)
		if (display_has_seg(d, segment / COMMONS) && segment % COMMONS < glass->commons)
			order[count++] = segment;

	for (int at = 0; at < count;) {
		light(d, order[at]);
		ask(order[at], answer);
		if (!strcmp(answer, "done"))
			break;
		if (!strcmp(answer, "back"))
			at -= at > 0;
		else
			at += take_answer(glass, order[at], answer);
	}
}

int cmd_map(char **args)
{
	struct display d = display_choose(args[0]);
	struct glass glass = { .commons = display_property(&d, "holtek,commons", COMMONS) };
	char lit[VALUE_MAX], message[VALUE_MAX];

	if (!display_get(&d, "segments", lit))
		errx(EXIT_FAILURE, "%s (%s) has no segments to map", d.name, d.chip);
	display_get(&d, "message", message);

	puts(guide);
	walk(&d, &glass);
	display_set(&d, "segments", lit);
	if (*message)
		display_set(&d, "message", message);

	glass_write_overlay(&glass, &d);
	return EXIT_SUCCESS;
}
