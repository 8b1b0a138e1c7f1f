// SPDX-License-Identifier: GPL-2.0-only
/* The parameters that config.txt gives our overlays, and the pins that the displays then take. */

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "doctor.h"

#define CLAIMS_MAX	256
#define UNWIRED		(-1)

struct parameter {
	const char *name;
	enum { NUMBER, FLAG, TEXT, CHOICE, PIN, BUS } kind;
	unsigned long long overlays;	/* a bit for each of overlays[] that has it */
	int pin;			/* by default */
	const char *allowed;		/* words, numbers and ranges such as 0..63; "" for any */
	const char *help;
	const char *implies;		/* further parameters */
};

#include "overlays.h"

#define for_each_parameter(p) \
	for (const struct parameter *p = parameters; p < parameters + ARRAY_SIZE(parameters); p++)

/* The open overlay, if it is one of ours. */
static struct {
	const char *name;
	unsigned long long bit;
	char where[VALUE_MAX];
	long values[ARRAY_SIZE(parameters)];	/* or UNWIRED */
	int bus, select;
	bool clashes;
} lcd;

/* Where each overlay was last named, with its parameters. */
static char lines[ARRAY_SIZE(overlays)][VALUE_MAX];

static struct claim {
	char what[32], where[VALUE_MAX];
	const char *by;
	bool shared;		/* a bus's clock or data, which all on that bus may use */
} claims[CLAIMS_MAX];

static size_t claim_count;
static int spi1_selects;

static const struct parameter *find_parameter(const char *text, unsigned long long among)
{
	size_t len = strcspn(text, "=,");

	for_each_parameter(p)
		if (p->overlays & among && !strncmp(text, p->name, len) && !p->name[len])
			return p;
	return NULL;
}

static long value_of(const char *name, long otherwise)
{
	const struct parameter *p = find_parameter(name, lcd.bit);

	return p && lcd.values[p - parameters] != UNWIRED ? lcd.values[p - parameters] : otherwise;
}

/* The firmware hands what an overlay lacks to the board's own tree. */
static bool board_takes(const char *text)
{
	char name[VALUE_MAX];

	snprintf(name, sizeof(name), "%.*s", (int)strcspn(text, "=,"), text);
	if (exists(TREE "/__overrides__"))
		return *name && exists(TREE "/__overrides__/%s", name);
	return !fnmatch("@(audio|spi|i2c|i2c[01]|i2c_*|i2s|uart*|*_led*|watchdog|pciex1*|drm_fb*)",
			name, FNM_EXTMATCH);
}

bool overlay_knows(const char *text)
{
	return find_parameter(text, ~0ULL) && !board_takes(text);
}

void offer_overlays(struct spelling *spelling)
{
	for (size_t i = 0; i < ARRAY_SIZE(overlays); i++)
		spelling_offer(spelling, overlays[i]);
}

static bool is_allowed(const struct parameter *p, const char *value, long number,
		       struct spelling *spelling)
{
	char list[VALUE_MAX], *end;

	snprintf(list, sizeof(list), "%s", p->allowed);
	for (char *rest = list, *word; (word = strsep(&rest, " "));) {
		long first = strtol(word, &end, 0), last = *end == '.' ? atol(end + 2) : first;

		if (p->kind == NUMBER ? number >= first && number <= last : !strcmp(word, value))
			return true;
		/* The driver takes a word in either case, but the firmware does not. */
		if (p->kind == TEXT && !strcasecmp(word, value))
			return true;
		if (p->kind != NUMBER)
			spelling_offer(spelling, word);
	}
	return !*p->allowed;
}

/* Returns what is wrong with the value, or NULL. @value is NULL if none was given. */
static const char *check_value(const struct parameter *p, const char *value, long *number,
			       struct spelling *spelling)
{
	/* The header has GPIO 0 to 27, and only the older compute modules bring out more. */
	int last_gpio = model_passes("[cm1]") || model_passes("[cm3]") || model_passes("[cm4s]") ?
			45 : 27;
	char *end;

	*number = strtol(value ?: "1", &end, 0);
	if (p->kind == FLAG && *end && parse_switch(value) < 0)
		return "is a flag, so its value is on, off or left out";
	if (p->kind == FLAG || p->kind == BUS) {
		*number = *end ? parse_switch(value) : *number;
		return p->kind == FLAG || *number > 0 ? NULL : "picks that bus, whatever its value";
	}
	if (!value || !*value)
		return "needs a value";
	if (*end && p->kind != TEXT && p->kind != CHOICE)
		return "is not a whole number";
	if (p->kind == PIN && (*number < 0 || *number > last_gpio))
		return "is not a GPIO of this board; use GPIO numbers, not the header's";
	if (is_allowed(p, value, *number, spelling))
		return NULL;
	if (!strcmp(p->name, "addr") && is_allowed(p, value, *number / 2, spelling))
		return "is the 8-bit form of the address; Linux wants half of it";
	return "is not allowed on this chip";
}

static void choose_bus(const char *where, const char *name)
{
	bool is_spi = starts_with(name, "spi");
	int last_i2c = model_passes("[pi4]") ? 6 : model_passes("[pi5]") ? 3 : 0;

	lcd.bus = atoi(name + strlen("spi"));
	if (is_spi)
		lcd.select = atoi(strchr(name, '-') + 1);
	if (is_spi && lcd.bus == 1 && lcd.select >= spi1_selects) {
		report("%s: \"%s\" needs SPI1 with that chip select turned on first", where, name);
		advise("put dtoverlay=spi1-%dcs above the display's line", lcd.select + 1);
	} else if (!is_spi && lcd.bus > last_i2c) {
		report("%s: \"%s\": this %s has no such bus", where, name, board_model());
		advise("leave it out for I2C1 on pins 3 and 5, or choose i2c0%s",
		       last_i2c ? " or i2c3" : "");
	}
}

static void refuse_name(const char *where, const char *text)
{
	char name[VALUE_MAX], list[VALUE_MAX] = "";
	struct spelling spelling = { .word = name }, whole = { .word = text };

	snprintf(name, sizeof(name), "%.*s", (int)strcspn(text, "="), text);
	report("%s: %s has no parameter \"%s\"", where, lcd.name, text);
	for_each_parameter(p) {
		if (p->overlays & lcd.bit) {
			spelling_offer(&spelling, p->name);
			spelling_offer(&whole, p->name);
			append(list, " %s", p->name);
		}
	}
	if (*whole.nearest && !whole.distance)
		spelling = whole;
	if (*spelling.nearest)
		advise("write %s%s", spelling.nearest, strchr(name, ' ') ? ", without blanks" : "");
	else
		advise("these are allowed:%s", list);
}

static void take_parameter(const char *where, const char *text)
{
	const struct parameter *p = find_parameter(text, lcd.bit);
	const char *value = strchr(text, '=') ? strchr(text, '=') + 1 : NULL, *error;
	struct spelling spelling = { .word = value };
	long number;

	if (!p) {
		if (*text && !board_takes(text))
			refuse_name(where, text);
		return;
	}

	error = check_value(p, value, &number, &spelling);
	if (error) {
		report("%s: \"%s\" %s", where, text, error);
		detail("%s: %s", p->name, p->help);
		if (*spelling.nearest)
			advise("write %s=%s", p->name, spelling.nearest);
		else if (*p->allowed)
			advise("give %s one of these: %s", p->name, p->allowed);
		else
			advise("correct it; use commas between parameters, and add no comment");
		return;
	}
	lcd.values[p - parameters] = number;
	if (p->kind == BUS)
		choose_bus(where, p->name);
	overlay_parameters(where, p->implies);
}

void overlay_parameters(const char *where, const char *list)
{
	char copy[VALUE_MAX], *rest = copy;

	snprintf(copy, sizeof(copy), "%s", list + (*list == ',' || *list == ':'));
	if (*copy)
		append(lines[__builtin_ctzll(lcd.bit)], ",%s", copy);
	while (rest)
		take_parameter(where, strsep(&rest, ","));
}

/* Some values are wrong only together, and that only the driver can tell. */
void quote_lines_for(const char *chip)
{
	for (size_t i = 0; i < ARRAY_SIZE(overlays); i++)
		if (*lines[i] && starts_with(overlays[i] + strlen("stnlcd-"), chip))
			detail("%s", lines[i]);
}

static void claim(const char *format, long number, const char *by, bool shared)
{
	struct claim new = { .by = by, .shared = shared };

	snprintf(new.what, sizeof(new.what), format, number, lcd.bus);
	memcpy(new.where, lcd.where, sizeof(new.where));
	for (const struct claim *old = claims; old < claims + claim_count; old++) {
		if (strcmp(old->what, new.what) || (old->shared && shared))
			continue;
		if (!lcd.clashes)
			report("%s: %s needs a pin or address that is in use", lcd.where, lcd.name);
		lcd.clashes = true;
		detail("%s, its %s, is the %s of %s", new.what, by, old->by, old->where);
		return;
	}
	if (claim_count < CLAIMS_MAX)
		claims[claim_count++] = new;
}

static void claim_bus(void)
{
	static const int spi_pins[2][3] = { { 9, 10, 11 }, { 19, 20, 21 } };

	if (strstr(lcd.name, "-spi")) {
		for (size_t i = 0; i < ARRAY_SIZE(*spi_pins); i++)
			claim("GPIO %ld", spi_pins[lcd.bus][i], "SPI bus", true);
		claim("GPIO %ld", (lcd.bus ? 18 : 8) - lcd.select, "chip select", false);
	} else if (strstr(lcd.name, "-i2c")) {
		/* The pins of the further buses are a choice of their own overlays. */
		for (int i = 0; i < 2 && lcd.bus <= 1; i++)
			claim("GPIO %ld", 2 * lcd.bus + i, "I2C bus", true);
		claim("%#lx on I2C%d", value_of("addr", 0x3c), "address", false);
	}
}

void overlay_end(void)
{
	if (!lcd.name)
		return;
	claim_bus();
	for_each_parameter(p) {
		char unwiring[VALUE_MAX];

		snprintf(unwiring, sizeof(unwiring), "no-%.*s", (int)strcspn(p->name, "-"),
			 p->name);
		if (p->kind == PIN && lcd.values[p - parameters] != UNWIRED &&
		    !value_of(unwiring, 0))
			claim("GPIO %ld", lcd.values[p - parameters], p->name, false);
	}
	/* Its node is named by the voltage, and the later one takes the earlier one's place. */
	if (value_of("vci-uv", 0))
		claim("exactly %ld", value_of("vci-uv", 0), "vci-uv", false);
	if (lcd.clashes)
		advise("each display needs its own; give one of them another, or drop a line");
	lcd.name = NULL;
}

/* Returns whether it is one of ours. The boot partition knows no case. */
bool overlay_begin(const char *where, const char *name)
{
	overlay_end();
	memset(&lcd, 0, sizeof(lcd));
	if (!fnmatch("spi1-[123]cs*", name, 0))
		spi1_selects = atoi(name + strlen("spi1-"));

	for (size_t i = 0; i < ARRAY_SIZE(overlays); i++) {
		if (!strcasecmp(name, overlays[i])) {
			lcd.name = overlays[i];
			lcd.bit = 1ULL << i;
			snprintf(lines[i], VALUE_MAX, "%.400s: dtoverlay=%.64s", where, name);
		}
	}
	snprintf(lcd.where, sizeof(lcd.where), "%s", where);
	for_each_parameter(p)
		lcd.values[p - parameters] = p->overlays & lcd.bit ? p->pin : UNWIRED;
	lcd.bus = !!strcasestr(name, "-i2c");
	return lcd.name;
}
