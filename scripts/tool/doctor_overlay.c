// SPDX-License-Identifier: GPL-2.0-only
/* The parameters that config.txt gives our overlays, and the pins that the displays then take. */

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "doctor.h"

#define LAST_GPIO	53
#define CLAIMS_MAX	256
#define UNWIRED		(-1)

struct parameter {
	const char *name;
	enum { NUMBER, FLAG, TEXT, CHOICE, PIN, BUS } kind;
	unsigned long long overlays;	/* a bit for each of overlays[] that has it */
	int pin;		/* by default */
	const char *help;
};

#include "overlays.h"

/* The open overlay, if it is one of ours. */
static struct {
	const char *name;
	unsigned long long bit;
	char where[VALUE_MAX];
	int pins[ARRAY_SIZE(parameters)];
	int bus, select;	/* the select on I2C is the address */
	long vci;
	bool no_cs, no_reset, clashes;
} lcd;

static struct claim {
	char what[32], where[VALUE_MAX];
	const char *by;
	bool shared;		/* a bus's clock or data, which all on that bus may use */
} claims[CLAIMS_MAX];

static size_t claim_count;
static int spi1_selects;

static bool is_offered(const struct parameter *p)
{
	return p->overlays & lcd.bit;
}

/* The firmware hands what an overlay lacks to the board's own tree. */
static bool board_takes(const char *name)
{
	if (exists(TREE "/__overrides__"))
		return *name && exists(TREE "/__overrides__/%s", name);
	return !fnmatch("@(audio|spi|i2c|i2c[01]|i2c_*|i2s|uart*|*_led*|watchdog|pciex1*|drm_fb*)",
			name, FNM_EXTMATCH);
}

static void list_parameters(void)
{
	char line[VALUE_MAX];
	int len = 0;

	advise("these are allowed:");
	for (size_t i = 0; i < ARRAY_SIZE(parameters); i++) {
		if (!is_offered(&parameters[i]))
			continue;
		if (len + strlen(parameters[i].name) > 70) {
			detail("%s", line);
			len = 0;
		}
		len += sprintf(line + len, "%s%s", len ? " " : "", parameters[i].name);
	}
	detail("%s", line);
}

/* As the firmware does, it takes a few words for 1 and 0. */
static bool parse_value(const char *value, long *number)
{
	char *end;

	*number = strtol(value, &end, 0);
	if (!*end)
		return true;
	*number = !fnmatch("@(y|yes|on|true)", value, FNM_EXTMATCH);
	return *number || !fnmatch("@(n|no|off|false)", value, FNM_EXTMATCH);
}

/* The help of a choice ends in its list. */
static bool is_listed(const char *value, const char *help)
{
	for (const char *at = strrchr(help, ':'); at; at = strchr(at + 1, ','))
		if (strcspn(at + 2, ",") == strlen(value) && starts_with(at + 2, value))
			return true;
	return false;
}

/* Returns what is wrong with the value, or NULL. @value is NULL if none was given. */
static const char *check_value(const struct parameter *p, const char *value, long *number)
{
	bool parsed = parse_value(value ?: "on", number);

	if (p->kind == FLAG)
		return parsed ? NULL : "is a flag, so its value is on, off or left out";
	if (p->kind == BUS)
		return parsed && *number ? NULL : "picks that bus, whatever its value";
	if (!value || !*value)
		return "needs a value";
	if (p->kind == TEXT)
		return NULL;
	if (p->kind == CHOICE)
		return is_listed(value, p->help) ? NULL : "is none of the choices";
	if (!parsed)
		return "is not a whole number";
	if (p->kind == PIN && (*number < 0 || *number > LAST_GPIO))
		return "is no GPIO's number";
	if (!strcmp(p->name, "addr") && (*number < 0x3c || *number > 0x3f ||
					 (*number > 0x3d && !strstr(p->help, "0x3f"))))
		return *number == 0x78 || *number == 0x7a ?
		       "is the 8-bit form of the address; Linux wants half of it" :
		       "is not an address of this chip";
	return NULL;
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

static void apply(const char *where, const struct parameter *p, long number)
{
	if (p->kind == BUS)
		choose_bus(where, p->name);
	else if (p->kind == PIN)
		lcd.pins[p - parameters] = number;
	else if (!strcmp(p->name, "addr"))
		lcd.select = number;
	else if (!strcmp(p->name, "vci-uv"))
		lcd.vci = number;
	else if (!strcmp(p->name, "no-cs"))
		lcd.no_cs = number;
	else if (!strcmp(p->name, "no-reset"))
		lcd.no_reset = number;
}

void overlay_parameter(const char *where, const char *text)
{
	const char *equals = strchr(text, '=');
	char name[VALUE_MAX];

	if (!lcd.name)
		return;
	snprintf(name, sizeof(name), "%.*s", (int)strcspn(text, "="), text);
	for (const struct parameter *p = parameters; p < parameters + ARRAY_SIZE(parameters); p++) {
		const char *error;
		long number;

		if (!is_offered(p) || strcmp(name, p->name))
			continue;
		error = check_value(p, equals ? equals + 1 : NULL, &number);
		if (error) {
			report("%s: \"%s\" %s", where, text, error);
			advise("%s: %s", name, p->help);
		} else {
			apply(where, p, number);
		}
		return;
	}
	if (board_takes(name))
		return;
	report("%s: %s has no parameter \"%s\"", where, lcd.name, text);
	if (strpbrk(name, " \t"))
		advise("take the blanks out");
	else
		list_parameters();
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
			report("%s: %s takes what is taken already", lcd.where, lcd.name);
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
		claim("%#lx on I2C%d", lcd.select, "address", false);
	}
}

void overlay_end(void)
{
	if (!lcd.name)
		return;
	claim_bus();
	for (size_t i = 0; i < ARRAY_SIZE(parameters); i++) {
		const char *name = parameters[i].name;

		if (lcd.pins[i] != UNWIRED && !(lcd.no_cs && !strcmp(name, "cs-gpio")) &&
		    !(lcd.no_reset && !strcmp(name, "reset-gpio")))
			claim("GPIO %ld", lcd.pins[i], name, false);
	}
	/* Its node is named by the voltage, and the later one takes the earlier one's place. */
	if (lcd.vci)
		claim("exactly %ld", lcd.vci, "vci-uv", false);
	if (lcd.clashes)
		advise("each display needs its own; give one of them another, or drop a line");
	lcd.name = NULL;
}

void overlay_begin(const char *where, const char *name)
{
	overlay_end();
	memset(&lcd, 0, sizeof(lcd));
	if (!fnmatch("spi1-[123]cs*", name, 0))
		spi1_selects = atoi(name + strlen("spi1-"));

	for (size_t i = 0; i < ARRAY_SIZE(overlays); i++) {
		if (!strcmp(name, overlays[i])) {
			lcd.name = overlays[i];
			lcd.bit = 1ULL << i;
		}
	}
	snprintf(lcd.where, sizeof(lcd.where), "%s", where);
	for (size_t i = 0; i < ARRAY_SIZE(parameters); i++)
		lcd.pins[i] = is_offered(&parameters[i]) ? parameters[i].pin : UNWIRED;
	if (strstr(name, "-i2c")) {
		lcd.bus = 1;
		lcd.select = 0x3c;
	}
}
