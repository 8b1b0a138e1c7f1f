// SPDX-License-Identifier: GPL-2.0-only
/* stnlcd line: the overlay line for a module, by its name or by its vendor's code. */

#include <ctype.h>
#include <err.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "options.h"
#include "vendor.h"

#define SIZE_PATTERN	"+([0-9])@(x|\\*|×)+([0-9])"

/* What modules and their sellers call the chips. */
static const char * const other_names[GRAPHIC_CHIPS] = {
	[ST7565R] = "st7565?(p|v)", [ST7567A] = "st7567", [UC1701X] = "uc1701",
};

void vendor_err(const char *fmt, ...)
{
	va_list ap;

	va_start(ap, fmt);
	verrx(EXIT_FAILURE, fmt, ap);
}

void *vendor_resize(void *memory, size_t size)
{
	memory = realloc(memory, size);
	if (!memory)
		die_errno("cannot read the code");
	return memory;
}

/* Takes st7567s, st7567s-i2c or stnlcd-st7567s-i2c. @bus is what follows the chip. */
static const struct graphic_chip *find_chip(const char *text, const char **bus)
{
	char name[VALUE_MAX] = "";

	text += starts_with(text, "stnlcd-") ? strlen("stnlcd-") : 0;
	append(name, "%.*s", (int)strcspn(text, "-"), text);
	*bus = text[strlen(name)] ? text + strlen(name) + 1 : "spi";
	for (int id = 0; id < GRAPHIC_CHIPS; id++)
		if (!strcasecmp(name, graphic_chips[id].name) ||
		    (other_names[id] && word_matches(name, other_names[id])))
			return &graphic_chips[id];
	return NULL;
}

static noreturn void refuse_chip(const char *text)
{
	char names[VALUE_MAX] = "";

	for (int id = 0; id < GRAPHIC_CHIPS; id++)
		if (graphic_chips[id].limits)
			append(names, " %s", graphic_chips[id].name);
	errx(EXIT_USAGE, "%s is not one of these chips:%s", text, names);
}

static void choose_chip(struct line *line, const char *text)
{
	const char *bus;

	line->chip = find_chip(text, &bus);
	if (!line->chip)
		refuse_chip(text);
	if (!line->chip->limits)
		errx(EXIT_USAGE, "cannot read code for the %s; run `stnlcd setup`",
		     line->chip->name);
	line_set_bus(line, bus);
}

static void choose_size(struct line *line, const char *text)
{
	const struct graphic_chip *chip = line->chip;
	int max_rows = chip->rows + !chip->has_grays;
	char *rest;
	long width = strtol(text, &rest, 10);

	while (*rest && !isdigit((unsigned char)*rest))
		rest++;
	line->glass.height = parse_number(rest, chip->min_rows, max_rows);
	if (!word_matches(text, SIZE_PATTERN))
		errx(EXIT_USAGE, "%s is not a size such as 128x64", text);
	if (width < 1 || width > chip->columns || line->glass.height < 0)
		errx(EXIT_USAGE, "%s does not fit the %s, which takes 1x%d to %dx%d", text,
		     chip->name, chip->min_rows, chip->columns, max_rows);
	line->glass.width = width;
}

static int choose_first_column(const struct line *line)
{
	int spare = line->chip->columns - line->glass.width, column;
	const char *text = options.first_column;

	if (!text)
		return UNSET;
	column = marked_number(text) >= 0 ? marked_number(text) : parse_number(text, 0, spare);
	if (column < 0 || column > spare)
		errx(EXIT_USAGE, "--first-column is %s; allowed at a width of %d: 0 to %d", text,
		     line->glass.width, spare);
	return column;
}

static void line_from_input(struct line *line, const char *chip, const char *size)
{
	char *text = vendor_resize(NULL, MAX_VENDOR_TEXT + 1);
	int first_column;
	size_t length;

	choose_chip(line, chip);
	choose_size(line, size);
	first_column = choose_first_column(line);

	if (isatty(STDIN_FILENO))
		fputs("Paste the start-up code, and press Ctrl-D on a new line.\n", stderr);
	length = fread(text, 1, MAX_VENDOR_TEXT + 1, stdin);
	if (ferror(stdin))
		die_errno("cannot read the code");
	if (length > MAX_VENDOR_TEXT)
		errx(EXIT_FAILURE, "the input is over 1 MiB; give only the start-up code");
	line_from_code(line, first_column, text, length, stderr);
	free(text);
}

int cmd_line(char **args)
{
	const char *bus;
	bool takes_code = args[0] && args[1] &&
			  (find_chip(args[0], &bus) || word_matches(args[1], SIZE_PATTERN));
	struct line line = {};
	char *name;

	if (options.first_column && !takes_code)
		errx(EXIT_USAGE,
		     "--first-column goes with a chip and a size, as in st7565r 128x64");
	if (!args[0]) {
		line_list_modules(stdout);
		return EXIT_SUCCESS;
	}

	if (takes_code) {
		line_from_input(&line, args[0], args[1]);
	} else {
		/* A name with a blank in it may come without quotes. */
		if (asprintf(&name, args[1] ? "%s %s" : "%s", args[0], args[1]) < 0)
			die_errno("cannot read the name");
		line_from_name(&line, name);
		free(name);
	}
	line_print(&line);
	return EXIT_SUCCESS;
}
