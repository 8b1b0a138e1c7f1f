// SPDX-License-Identifier: GPL-2.0-only
/* stnlcd map: light one segment after another, and ask what it is. */

#include <ctype.h>
#include <err.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "map.h"

static const char guide[] =
	"One segment lights at a time. Say which, and press Enter:\n\n"
	"   aaa       aaaaa      2a       stroke a of the second digit from the left\n"
	"  f   b     f\\ | /b     2. 2:    the point or the colon on its right\n"
	"   ggg      f hij b     bell     a symbol, which becomes an LED of that name\n"
	"  e   c      g1 g2      (Enter)  keep the answer in brackets, or nothing is lit\n"
	"   ddd  .   e klm c     none     nothing is lit, whatever was answered before\n"
	"            e/ | \\c     back     go back by one segment\n"
	"             ddddd      done     there are no more\n"
	"                        quit     stop, and go on another time\n"
	"                        help     show this again\n";

enum command { ANSWER, NONE, BACK, DONE, QUIT, HELP };

static const struct {
	const char *word;
	enum command command;
} words[] = {
	{ "none", NONE }, { "nothing", NONE }, { "no", NONE }, { "skip", NONE }, { "next", NONE },
	{ "back", BACK }, { "undo", BACK }, { "done", DONE }, { "end", DONE }, { "quit", QUIT },
	{ "exit", QUIT }, { "stop", QUIT }, { "q", QUIT }, { "help", HELP }, { "?", HELP },
};

/* Without blanks, and in lower case. The end of the input is "done", and a signal "quit". */
static void read_answer(char answer[VALUE_MAX])
{
	char *to = answer;
	int byte;

	fflush(stdout);
	while ((byte = next_byte(-1)) != '\n' && byte != EOF)
		if (!isspace(byte) && to < answer + VALUE_MAX - 1)
			*to++ = tolower(byte);
	*to = '\0';
	if (was_interrupted() || (byte == EOF && !*answer))
		snprintf(answer, VALUE_MAX, was_interrupted() ? "quit" : "done");
}

static enum command command_in(const char *answer)
{
	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (!strcmp(answer, words[i].word))
			return words[i].command;
	return ANSWER;
}

/* A symbol's name that may be a slip counts only when it is typed twice. */
static bool is_doubtful(const char *name)
{
	struct spelling spelling = { .word = name };
	static char doubted[VALUE_MAX];
	size_t letters = strcspn(name, "0123456789");

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		spelling_offer(&spelling, words[i].word);
	if (!fnmatch("@([a-mp]|dp)+([0-9])", name, FNM_EXTMATCH))
		snprintf(spelling.nearest, VALUE_MAX, "%s%.*s", name + letters, (int)letters, name);
	else if (spelling.distance > 1)
		*spelling.nearest = '\0';

	if (!*spelling.nearest || !strcmp(name, doubted))
		return false;
	snprintf(doubted, sizeof(doubted), "%s", name);
	printf("  did you mean %s? If a symbol is called %s, type that again\n", spelling.nearest,
	       name);
	return true;
}

/* Returns whether it was taken. */
static bool take_answer(struct glass *glass, int segment, const char *answer)
{
	struct meaning meaning;
	const char *error = meaning_parse(answer, &meaning);

	if (error) {
		printf("  %s\n", error);
		return false;
	}
	if (*meaning.symbol && is_doubtful(meaning.symbol))
		return false;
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

static bool light_segment(const struct display *d, int segment)
{
	char text[16];

	snprintf(text, sizeof(text), "%d", segment);
	if (!display_set(d, "segments", text))
		return true;
	warn("%s: cannot light segment %d", d->name, segment);
	return false;
}

/* Returns the segment at which it had to stop, or SEGMENTS. @failed tells if that was unasked. */
static int walk(const struct display *d, struct glass *glass, int first, bool *failed)
{
	int order[SEGMENTS], count = 0, at = 0;
	char answer[VALUE_MAX];

	for (int segment = 0; segment < SEGMENTS; segment++) {
		if (display_has_seg(d, segment / COMMONS) && segment % COMMONS < glass->commons) {
			order[count++] = segment;
			at += segment < first;
		}
	}

	while (at < count) {
		const char *earlier = meaning_name(&glass->segments[order[at]]);

		*failed = !light_segment(d, order[at]);
		if (*failed)
			return order[at];
		printf("segment %d (%d of %d)", order[at], at + 1, count);
		printf(*earlier ? " [%s]: " : ": ", earlier);
		read_answer(answer);

		switch (command_in(answer)) {
		case ANSWER:
			at += !*answer || take_answer(glass, order[at], answer);
			break;
		case NONE:
			at += take_answer(glass, order[at], "");
			break;
		case BACK:
			at -= at > 0;
			break;
		case HELP:
			puts(guide);
			break;
		case QUIT:
			return order[at];
		case DONE:
			return SEGMENTS;
		}
	}
	return SEGMENTS;
}

int cmd_map(char **args)
{
	struct display d = display_choose(args[0]);
	struct glass glass = { .commons = display_property(&d, "holtek,commons", COMMONS) };
	char lit[VALUE_MAX], message[VALUE_MAX], power_mode[VALUE_MAX];
	bool failed = false;
	int next;

	if (!display_get(&d, "segments", lit))
		errx(EXIT_FAILURE, "%s (%s) has no segments to map", d.name, d.chip);
	display_get(&d, "message", message);
	display_get(&d, "power_mode", power_mode);

	puts(guide);
	next = answers_load(&glass, &d);
	catch_signals();
	display_set(&d, "power_mode", "on");
	next = walk(&d, &glass, next, &failed);

	/* They wait in the file until the overlay is there, whatever goes wrong before that. */
	answers_save(&glass, &d, next);

	if (!display_set(&d, "segments", lit) && *message)
		display_set(&d, "message", message);
	display_set(&d, "power_mode", power_mode);

	if (next < SEGMENTS)
		return failed || was_interrupted() ? EXIT_FAILURE : EXIT_SUCCESS;
	glass_write_overlay(&glass, &d);
	answers_remove(&d);
	return EXIT_SUCCESS;
}
