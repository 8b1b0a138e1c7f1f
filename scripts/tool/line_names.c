// SPDX-License-Identifier: GPL-2.0-only
/* The line for a module that is known by name: ours, or u8g2's in any of its spellings. */

#include <ctype.h>
#include <err.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "line.h"

/* As in scripts/overlays/known_modules.py. A text that a module lacks is empty. */
struct known_module {
	const char *name, *part_number, *u8g2, *chip, *module, *source, *note, *doubt;
	int i2c_address;
	struct line_glass glass;
	int gain, contrast, bias;
};

struct known_overlay {
	const char *chip, *bus;
	bool takes_modules;
};

struct text_module {
	const char *name;
	const char *lines;	/* one for each bus that it brings out */
};

#include "line_modules.h"

#define MODULES		ARRAY_SIZE(known_modules)
#define IDENTIFIER	"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_"

/* The words that u8g2 puts around a name: for the library, its buffer and the bus. */
#define U8G2_WORDS	"@(u8g2|u8x8|setup|d|1|2|f|2nd|4w|hw|sw)"
#define BUS_WORDS	"@(spi|i2c|8080|6800|3w)"

/* A name in lower case, without its punctuation and those words. */
struct bare_name {
	char letters[VALUE_MAX];
	char bus[8];		/* empty if it names none */
};

static struct bare_name strip_name(const char *text, size_t length)
{
	struct bare_name bare = {};
	char word[VALUE_MAX] = "";

	for (size_t at = 0; at <= length; at++) {
		if (at < length && isalnum((unsigned char)text[at])) {
			append(word, "%c", tolower(text[at]));
			continue;
		}
		if (!fnmatch(BUS_WORDS, word, FNM_EXTMATCH)) {
			if (!*bare.bus)
				snprintf(bare.bus, sizeof(bare.bus), "%.7s", word);
		} else if (fnmatch(U8G2_WORDS, word, FNM_EXTMATCH)) {
			append(bare.letters, "%s", word);
		}
		*word = '\0';
	}
	return bare;
}

static bool is_spelt(const struct bare_name *wanted, const char *name)
{
	struct bare_name bare = strip_name(name, strlen(name));

	return *name && !strcmp(wanted->letters, bare.letters) &&
	       (!*bare.bus || !strcmp(wanted->bus, bare.bus));
}

/* u8g2's name without the chip, which several modules may share. */
static const char *short_u8g2_name(const struct known_module *known)
{
	return *known->u8g2 ? strchr(known->u8g2, '_') + 1 : "";
}

struct matches {
	bool is_named[MODULES];
	size_t count;
	const struct known_module *known;	/* the last */
	struct bare_name name;			/* as that was named */
};

static void match_name(struct matches *matches, const char *text, size_t length, bool in_code)
{
	struct bare_name name = strip_name(text, length);

	for (size_t i = 0; i < MODULES; i++) {
		const struct known_module *known = &known_modules[i];

		if (!is_spelt(&name, known->u8g2) &&
		    (in_code || !(is_spelt(&name, known->name) ||
				  is_spelt(&name, known->part_number) ||
				  is_spelt(&name, short_u8g2_name(known)))))
			continue;
		matches->count += !matches->is_named[i];
		matches->is_named[i] = true;
		matches->known = known;
		matches->name = name;
	}
}

/* The text is a name, or a line of code in which one identifier is. */
static struct matches find_matches(const char *text)
{
	struct matches matches = {};

	match_name(&matches, text, strlen(text), false);
	if (matches.count)
		return matches;
	while ((text = strpbrk(text, IDENTIFIER))) {
		match_name(&matches, text, strspn(text, IDENTIFIER), true);
		text += strspn(text, IDENTIFIER);
	}
	return matches;
}

static void print_row(const struct known_module *known, FILE *out)
{
	char row[VALUE_MAX] = "";

	append(row, "  %-17s%-9s%3dx%d", known->name, known->chip, known->glass.width,
	       known->glass.height);
	if (*known->u8g2)
		append(row, "  %-*s", *known->doubt ? 22 : 0, known->u8g2);
	fprintf(out, "%s%s\n", row, *known->doubt ? "doubtful" : "");
}

void line_list_modules(FILE *out)
{
	fprintf(out, "  %-17s%-9s%-8sIn u8g2\n", "Name", "Chip", "Size");
	for (size_t i = 0; i < MODULES; i++)
		print_row(&known_modules[i], out);
}

static bool is_chip(const struct bare_name *name)
{
	for (int id = 0; id < GRAPHIC_CHIPS; id++)
		if (strlen(name->letters) >= 6 &&
		    starts_with(graphic_chips[id].name, name->letters))
			return true;
	return false;
}

static noreturn void refuse_unknown(const char *text)
{
	struct bare_name name = strip_name(text, strcspn(text, "("));
	struct spelling spelling = { .word = name.letters };

	/* Their names lie close to those of graphic modules. */
	for (size_t i = 0; i < ARRAY_SIZE(text_modules); i++) {
		const struct text_module *module = &text_modules[i];
		char pattern[VALUE_MAX] = "";

		/* As in EA DOGM162W-A, whose W is a colour. */
		append(pattern, "?(ea)%s*([a-z])", module->name);
		if (!fnmatch(pattern, name.letters, FNM_EXTMATCH))
			errx(EXIT_FAILURE, "%s is a text module; take the line for its bus:%s",
			     text, module->lines);
	}

	for (size_t i = 0; i < MODULES; i++) {
		spelling_offer(&spelling, known_modules[i].name);
		spelling_offer(&spelling, known_modules[i].u8g2);
	}
	if (is_chip(&name))
		warnx("%s is a chip, which many modules share", text);
	else if (*spelling.nearest)
		warnx("no module is called %s; did you mean %s?", text, spelling.nearest);
	else
		warnx("no module is called %s", text);
	fputs("`stnlcd line` lists the known ones. For any other, give its vendor's code to\n"
	      "`stnlcd line CHIP WxH`, or run `stnlcd setup`. A text or segment display needs\n"
	      "only its chip's overlay, such as dtoverlay=stnlcd-hd44780-i2c.\n", stderr);
	exit(EXIT_FAILURE);
}

static noreturn void refuse_shared(const char *text, const struct matches *matches)
{
	warnx("%s may be any of these; name one:", text);
	for (size_t i = 0; i < MODULES; i++)
		if (matches->is_named[i])
			print_row(&known_modules[i], stderr);
	exit(EXIT_FAILURE);
}

static const struct known_overlay *overlay_for(const struct graphic_chip *chip, const char *bus)
{
	char others[VALUE_MAX] = "";

	for (size_t i = 0; i < ARRAY_SIZE(known_overlays); i++) {
		const struct known_overlay *overlay = &known_overlays[i];

		if (strcmp(overlay->chip, chip->name))
			continue;
		if (!strcasecmp(overlay->bus, bus))
			return overlay;
		append(others, " %s", overlay->bus);
	}
	errx(EXIT_FAILURE, "the %s has no overlay for %s; there are:%s", chip->name, bus, others);
}

/* Exits unless the line's chip has an overlay for that bus. */
void line_set_bus(struct line *line, const char *bus)
{
	line->bus = overlay_for(line->chip, bus)->bus;
}

static void choose_bus(struct line *line, const struct known_module *known, const char *named)
{
	if (!strcmp(named, "3w")) {
		fputs("Warning: a Pi cannot send 3-wire SPI. The line is for 4 wires, with D/C.\n",
		      stderr);
		named = "spi";
	}
	line_set_bus(line, *named ? named : known->i2c_address ? "i2c" : "spi");
	if (strcmp(line->bus, "i2c"))
		return;

	line->i2c_address = known->i2c_address;
	if (known->i2c_address)
		line->pins = "no-reset";
	else
		fputs("The address is taken to be 0x3c. If i2cdetect finds another, add addr=.\n",
		      stderr);
}

/* The driver knows a module that has a compatible, so the line says only what differs from it. */
static void name_compatible(struct line *line, const char *module)
{
	const struct known_module *base = find_matches(module).known;
	struct line_drive *drive = &line->drive;

	line->module = module;
	line->glass = (struct line_glass){ .hflip = line->glass.hflip ^ base->glass.hflip,
					   .vflip = line->glass.vflip ^ base->glass.vflip };
	if (drive->gain == base->gain && drive->contrast == base->contrast)
		drive->gain = UNSET, drive->contrast = UNSET;
	if (drive->bias == base->bias)
		drive->bias = UNSET;
}

/* The first argument of a constructor turns or mirrors the picture. */
static void orient_as_u8g2(struct line *line, const char *text)
{
	const char *turn = strstr(text, "U8G2_R");

	if (turn && turn[6] >= '0' && turn[6] <= '3')
		line->rotate = 90 * (turn[6] - '0');
	if (strstr(text, "U8G2_MIRROR_VERTICAL"))
		line->glass.vflip ^= true;
	else if (strstr(text, "U8G2_MIRROR"))
		line->glass.hflip ^= true;
}

static void describe(const struct known_module *known, const char *text)
{
	fprintf(stderr, "%s: %dx%d on the %s, with values from %s.\n", known->name,
		known->glass.width, known->glass.height, known->chip, known->source);
	if (*known->note)
		fprintf(stderr, "%s\n", known->note);
	if (*known->doubt)
		fprintf(stderr, "Doubtful: %s\nIf the picture is wrong, run `stnlcd setup`.\n",
			known->doubt);
	if (strchr(text, '('))
		fputs("The constructor's pins do not carry over: the line has the overlay's own.\n",
		      stderr);
}

/* Exits unless @text names one module. */
void line_from_name(struct line *line, const char *text)
{
	struct matches matches = find_matches(text);
	const struct known_module *known = matches.known;

	if (!matches.count)
		refuse_unknown(text);
	if (matches.count > 1)
		refuse_shared(text, &matches);

	describe(known, text);
	*line = (struct line){
		.chip = graphic_chip_called(known->chip),
		.glass = known->glass,
		.drive = { known->gain, known->contrast, known->bias, UNSET },
	};
	line_check_booster(line, stderr);
	choose_bus(line, known, matches.name.bus);
	if (*known->module && overlay_for(line->chip, line->bus)->takes_modules)
		name_compatible(line, known->module);
	orient_as_u8g2(line, text);
}
