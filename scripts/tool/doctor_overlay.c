// SPDX-License-Identifier: GPL-2.0-only
/* The parameters that config.txt gives our overlays. */

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "doctor.h"

#define ANY_OVERLAY	(-1)
#define LIST_WIDTH	68

struct parameter {
	const char *name;
	enum { NUMBER, FLAG, TEXT, CHOICE, PIN, BUS } kind;
	const char *overlays;		/* an x for each of overlays[] that has it */
	int usual;			/* the pin or address by default, or UNWIRED */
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
	int index;				/* in overlays[] */
	long values[ARRAY_SIZE(parameters)];	/* or UNWIRED */
	struct wiring wiring;
} lcd;

/* Where each overlay was last named, with its parameters. */
static char lines[ARRAY_SIZE(overlays)][VALUE_MAX];

static bool belongs_to(const struct parameter *p, int overlay)
{
	return overlay == ANY_OVERLAY || p->overlays[overlay] == 'x';
}

static const struct parameter *find_parameter(const char *text, int overlay)
{
	size_t len = strcspn(text, "=,");

	for_each_parameter(p)
		if (belongs_to(p, overlay) && !strncmp(text, p->name, len) && !p->name[len])
			return p;
	return NULL;
}

long overlay_value(const char *name, long otherwise)
{
	const struct parameter *p = find_parameter(name, lcd.index);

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
	return find_parameter(text, ANY_OVERLAY) && !board_takes(text);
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
	if (!strcmp(p->name, "addr") && !is_allowed(p, value, *end ? -1 : *number, spelling) &&
	    *value != '0' && is_allowed(p, value, strtol(value, NULL, 16), spelling)) {
		append(spelling->nearest, "%#lx", strtol(value, NULL, 16));
		return "lacks the 0x that i2cdetect leaves out";
	}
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

static bool overlay_has_module(size_t index, const char *module)
{
	const struct parameter *p = find_parameter("module", index);
	struct spelling unused = { .word = module };

	return p && is_allowed(p, module, 0, &unused);
}

/* The overlay that has this module, on the open one's bus if there is a choice; or NULL. */
static const char *overlay_with_module(const char *module)
{
	const char *found = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(overlays); i++)
		if (overlay_has_module(i, module) &&
		    (!found || !strcmp(strrchr(overlays[i], '-'), strrchr(lcd.name, '-'))))
			found = overlays[i];
	return found;
}

/* Products' names lie close together, so the nearest is sought among those of all overlays. */
static void refuse_module(const char *where, const char *text)
{
	const struct parameter *own = find_parameter(text, lcd.index);
	struct spelling spelling = { .word = strchr(text, '=') + 1 };
	const char *module = spelling.word, *overlay = overlay_with_module(module);
	char start[VALUE_MAX] = "";
	bool is_known = overlay;

	for (size_t i = 0; i < ARRAY_SIZE(parameters) && !is_known; i++)
		if (!strcmp(parameters[i].name, "module"))
			is_allowed(&parameters[i], module, 0, &spelling);
	if (*spelling.nearest) {
		module = spelling.nearest;
		overlay = overlay_with_module(module);
	}

	report("%s: \"%s\" is %s", where, text,
	       is_known ? "a module of another overlay" : "no module that an overlay has");
	if (own && !overlay)
		detail("%s has these: %s", lcd.name, own->allowed);
	if (overlay && overlay != lcd.name)
		append(start, "dtoverlay=%s,", overlay);

	if (is_known) {
		advise("write %smodule=%s", start, module);
		return;
	}
	advise("`stnlcd line %s` knows many more, and prints the line", spelling.word);
	if (overlay)
		detail("If you mean the %s, write %smodule=%s", module, start, module);
}

/* The Pi has a parameter of that name too, which turns the bus on. */
static void explain_captured_bus(const char *where, const char *text, const char *name)
{
	if (!strchr(text, '=')) {
		note("%s: \"%s\" puts the display of %s on that bus", where, text,
		     lcd.wiring.by.where);
		return;
	}
	report("%s: \"%s\" goes to %s above it, and moves the display to I2C%s", where, text,
	       lcd.name, name + strlen("i2c"));
	advise("put this line above %s, or an empty line dtoverlay= between the two",
	       lcd.wiring.by.where);
	detail("If the display is on that bus, add %s to its own line.", name);
}

static void list_parameters(void)
{
	char row[VALUE_MAX] = "";

	advise("these are allowed:");
	for_each_parameter(p) {
		if (!belongs_to(p, lcd.index))
			continue;
		if (strlen(row) + strlen(p->name) > LIST_WIDTH) {
			detail("%s", row);
			*row = '\0';
		}
		append(row, " %s", p->name);
	}
	detail("%s", row);
}

static void refuse_name(const char *where, const char *text)
{
	char name[VALUE_MAX];
	struct spelling spelling = { .word = name }, whole = { .word = text };

	snprintf(name, sizeof(name), "%.*s", (int)strcspn(text, "="), text);
	report("%s: %s has no parameter \"%s\"", where, lcd.name, text);
	for_each_parameter(p) {
		if (belongs_to(p, lcd.index)) {
			spelling_offer(&spelling, p->name);
			spelling_offer(&whole, p->name);
		}
	}
	if (*whole.nearest && !whole.distance)
		spelling = whole;
	if (*spelling.nearest)
		advise("write %s%s", spelling.nearest, strchr(name, ' ') ? ", without blanks" : "");
	else
		list_parameters();
}

static void take_parameters(const char *where, const char *list, bool on_own_line);

static void take_parameter(const char *where, const char *text, bool on_own_line)
{
	const struct parameter *p = find_parameter(text, lcd.index);
	const char *value = strchr(text, '=') ? strchr(text, '=') + 1 : NULL, *error;
	struct spelling spelling = { .word = value };
	long number;

	if (starts_with(text, "module=") && *value && !(p && is_allowed(p, value, 0, &spelling))) {
		refuse_module(where, text);
		return;
	}
	if (!p) {
		if (board_takes(text))
			stock_parameter(where, text);
		else if (*text)
			refuse_name(where, text);
		return;
	}
	if (p->kind == BUS && !on_own_line && board_takes(text) && !overlay_value(p->name, 0)) {
		explain_captured_bus(where, text, p->name);
		if (value)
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
		choose_bus(&lcd.wiring, where, p->name);
	take_parameters(where, p->implies, on_own_line);
}

static void take_parameters(const char *where, const char *list, bool on_own_line)
{
	char copy[VALUE_MAX], *rest = copy;

	snprintf(copy, sizeof(copy), "%s", list);
	while (rest)
		take_parameter(where, strsep(&rest, ","), on_own_line);
}

void overlay_parameters(const char *where, const char *list, bool on_own_line)
{
	list += *list == ',' || *list == ':';
	if (*list)
		append(lines[lcd.index], ",%s", list);
	take_parameters(where, list, on_own_line);
}

/* An overlay's name may leave out the last letter of the chip's. */
static bool is_for_chip(size_t overlay, const char *chip)
{
	const char *name = overlays[overlay] + strlen("stnlcd-");

	return !strncmp(name, chip, strcspn(name, "-"));
}

/* With blanks between them, or NULL for a chip without I2C. */
const char *i2c_addresses_of(const char *chip)
{
	for (size_t i = 0; i < ARRAY_SIZE(overlays); i++)
		if (is_for_chip(i, chip) && find_parameter("addr", i))
			return find_parameter("addr", i)->allowed;
	return NULL;
}

/* Some values are wrong only together, and that only the driver can tell. */
void quote_lines_for(const char *chip)
{
	for (size_t i = 0; i < ARRAY_SIZE(overlays); i++)
		if (*lines[i] && is_for_chip(i, chip))
			detail("%s", lines[i]);
}

void overlay_end(void)
{
	if (!lcd.name)
		return;
	check_wiring(&lcd.wiring);
	for_each_parameter(p) {
		char unwiring[VALUE_MAX];

		/* check_wiring() has seen to the pin that dims. */
		if (p->kind != PIN || lcd.values[p - parameters] == UNWIRED ||
		    starts_with(p->name, "backlight-pwm"))
			continue;
		snprintf(unwiring, sizeof(unwiring), "no-%.*s", (int)strcspn(p->name, "-"),
			 p->name);
		if (!overlay_value(unwiring, 0))
			claim_pin(&lcd.wiring.by, p->name, lcd.values[p - parameters]);
	}
	lcd.name = NULL;
}

/* Returns whether it is one of ours. The boot partition knows no case. */
bool overlay_begin(const char *where, const char *name)
{
	overlay_end();
	stock_overlay_begin(where, name);

	for (lcd.index = 0; strcasecmp(name, overlays[lcd.index]);)
		if (++lcd.index == ARRAY_SIZE(overlays))
			return false;

	lcd.name = overlays[lcd.index];
	lcd.wiring = (struct wiring){ .by.is_ours = true, .bus = !!strstr(lcd.name, "-i2c") };
	append(lcd.wiring.by.where, "%s", where);
	append(lcd.wiring.by.name, "%s", lcd.name);
	snprintf(lines[lcd.index], VALUE_MAX, "%.400s: dtoverlay=%.64s", where, name);
	for_each_parameter(p)
		lcd.values[p - parameters] = belongs_to(p, lcd.index) ? p->usual : UNWIRED;
	return true;
}
