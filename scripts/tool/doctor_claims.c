// SPDX-License-Identifier: GPL-2.0-only
/* The pins and addresses that the lines of config.txt take, and where two of them meet. */

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "doctor.h"

#define CLAIMS_MAX	512
#define SPI_LINES	3
#define SPI_SELECTS	3
#define I2S_USERS	"@(dtparam=i2s|hifiberry-*|iqaudio-*|justboom-*|max98357a|googlevoicehat-*)"

/* The common ones among the Pi's own overlays and settings, apart from SPI and I2C. */
static const struct stock_pin {
	const char *users, *role;
	long pin;
	const char *moved_by;
} stock_pins[] = {
	{ "w1-gpio?(-*)", "1-Wire bus", 4, "gpiopin" },
	{ "dht11", "sensor", 4, "gpiopin" },
	{ "pps-gpio", "pulse input", 18, "gpiopin" },
	{ "gpio-fan", "fan", 12, "gpiopin" },
	{ "gpio-poweroff", "power switch", 26, "gpiopin" },
	{ "gpio-shutdown", "button", 3, "gpio_pin" },
	{ "@(gpio-ir|gpio-ir-tx|pwm-ir-tx)", "infrared line", 18, "gpio_pin" },
	{ "pwm?(-2chan)", "PWM output", 18, "pin" },
	{ "pwm-2chan", "second PWM output", 19, "pin2" },
	{ "i2c-gpio", "SDA", 23, "i2c_gpio_sda" },
	{ "i2c-gpio", "SCL", 24, "i2c_gpio_scl" },
	{ "hd44780-lcd", "D4", 6, "pin_d4" },
	{ "hd44780-lcd", "D5", 13, "pin_d5" },
	{ "hd44780-lcd", "D6", 19, "pin_d6" },
	{ "hd44780-lcd", "D7", 26, "pin_d7" },
	{ "hd44780-lcd", "RS", 20, "pin_rs" },
	{ "hd44780-lcd", "E", 21, "pin_en" },
	{ "hd44780-lcd", "backlight", UNWIRED, "pin_bl" },
	{ I2S_USERS, "I2S clock", 18, NULL },
	{ I2S_USERS, "I2S frame clock", 19, NULL },
	{ I2S_USERS, "I2S input", 20, NULL },
	{ I2S_USERS, "I2S output", 21, NULL },
	{ "@(enable_uart|dtparam=uart0)", "serial output", 14, NULL },
	{ "@(enable_uart|dtparam=uart0)", "serial input", 15, NULL },
};

/* What gives a PCF8574 its address, until addr= does: an overlay, or a parameter of pcf857x. */
static const struct {
	const char *users;
	long address;
} stock_addresses[] = {
	{ "hd44780-i2c-lcd", 0x27 },
	{ "pcf857x", 0 },
	{ "pc@(f8574|f8575|a8574)", 0x20 },
	{ "pcf8574a", 0x38 },
};

static const char *const spi_roles[SPI_LINES + SPI_SELECTS] = {
	"SPI bus (MISO)", "SPI bus (MOSI)", "SPI bus (SCLK)", "chip select", "chip select",
	"chip select",
};

/* An overlay anywhere in the file may move or free these, so claims point here. */
static long spi_pins[][SPI_LINES + SPI_SELECTS] = {
	{ 9, 10, 11, 8, 7, UNWIRED },
	{ 19, 20, 21, UNWIRED, UNWIRED, UNWIRED },
};

static struct claim {
	struct claimant by;
	const char *role, *moved_by;
	char what[32];		/* unless it is a pin or an address */
	long own_pin, *pin;
	long address, bus;	/* on I2C, or 0 */
	bool shared;		/* with all who use it in the same role */
} claims[CLAIMS_MAX + 1];

static size_t claim_count;

/* The Pi's own overlay that is open: its claims, and the SPI bus or the PCF8574 that it sets up. */
static size_t stock_first, stock_end;
static long *stock_spi;
static struct claim *stock_expander;

static struct claim *add_claim(const struct claimant *by, const char *role, long pin)
{
	struct claim *claim = &claims[claim_count];

	*claim = (struct claim){ .by = *by, .role = role, .own_pin = pin, .pin = &claim->own_pin };
	claim_count += claim_count < CLAIMS_MAX;
	return claim;
}

void claim_pin(const struct claimant *by, const char *role, long pin)
{
	add_claim(by, role, pin);
}

void claim_other(const struct claimant *by, const char *role, const char *format, long number)
{
	struct claim *claim = add_claim(by, role, 0);

	snprintf(claim->what, sizeof(claim->what), format, number);
}

static struct claim *add_address(const struct claimant *by, long address, int bus)
{
	struct claim *claim = add_claim(by, "address", 0);

	claim->address = address;
	claim->bus = bus;
	return claim;
}

void claim_address(const struct claimant *by, long address, int bus)
{
	add_address(by, address, bus);
}

/* A bus takes all its chip selects, also those without a device. @select may be UNWIRED. */
void claim_spi(const struct claimant *by, int bus, int select)
{
	for (int i = 0; i < SPI_LINES + SPI_SELECTS; i++) {
		struct claim *claim = add_claim(by, spi_roles[i], 0);

		claim->pin = &spi_pins[bus][i];
		claim->shared = select == UNWIRED || i != SPI_LINES + select;
	}
}

/* The pins of the further buses are a choice of their own overlays. */
void claim_i2c(const struct claimant *by, int bus)
{
	for (int i = 0; i < 2 && bus <= 1; i++)
		add_claim(by, i ? "I2C bus (SCL)" : "I2C bus (SDA)", 2 * bus + i)->shared = true;
}

bool spi_has_select(int bus, int select)
{
	return spi_pins[bus][SPI_LINES + select] != UNWIRED;
}

static void claim_stock_pins(const struct claimant *by)
{
	for (size_t i = 0; i < ARRAY_SIZE(stock_pins); i++) {
		const struct stock_pin *stock = &stock_pins[i];

		if (!fnmatch(stock->users, by->name, FNM_EXTMATCH))
			add_claim(by, stock->role, stock->pin)->moved_by = stock->moved_by;
	}
}

/* UNWIRED if the word gives none. */
static long stock_address(const char *word)
{
	for (size_t i = 0; i < ARRAY_SIZE(stock_addresses); i++)
		if (!fnmatch(stock_addresses[i].users, word, FNM_EXTMATCH))
			return stock_addresses[i].address;
	return UNWIRED;
}

/* Returns whether the parameter is the open overlay's own. */
static bool move_stock_expander(const char *name, const char *value)
{
	if (!strcmp(name, "addr"))
		stock_expander->address = strtol(value, NULL, 0);
	else if (stock_address(name) != UNWIRED)
		stock_expander->address = stock_address(name);
	else if (!fnmatch("i2c[03-6]", name, 0) && !strcmp(stock_expander->by.name, "pcf857x"))
		stock_expander->bus = atoi(name + strlen("i2c"));
	else if (!fnmatch("i2c@(-path|_csi_dsi*)", name, FNM_EXTMATCH))
		stock_expander->bus = fnmatch("i2c[0-9]", value, 0) ? UNWIRED : value[3] - '0';
	else
		return false;
	return true;
}

static struct claimant stock_claimant(const char *where, const char *prefix, const char *text)
{
	struct claimant by = {};

	snprintf(by.where, sizeof(by.where), "%s", where);
	snprintf(by.name, sizeof(by.name), "%s%.*s", prefix, (int)strcspn(text, "="), text);
	return by;
}

/* Any overlay closes the one before, so this is for ours too. */
void stock_overlay_begin(const char *where, const char *name)
{
	struct claimant by = stock_claimant(where, "", name);

	stock_first = claim_count;
	claim_stock_pins(&by);
	stock_end = claim_count;

	stock_expander = stock_address(name) == UNWIRED ? NULL :
							  add_address(&by, stock_address(name), 1);
	stock_spi = NULL;
	if (!fnmatch("spi@(0-[012]|1-[123])cs?(-*)", name, FNM_EXTMATCH)) {
		int bus = atoi(name + strlen("spi")), selects = atoi(name + strlen("spi0-"));

		stock_spi = spi_pins[bus];
		for (int i = 0; i < SPI_SELECTS; i++)
			stock_spi[SPI_LINES + i] = i < selects ? (bus ? 18 : 8) - i : UNWIRED;
		claim_spi(&by, bus, UNWIRED);
	}
}

/* A parameter that no overlay of ours has taken. Without a value it means "on". */
void stock_parameter(const char *where, const char *text)
{
	const char *value = strchr(text, '=') ? strchr(text, '=') + 1 : "on";
	struct claimant by = stock_claimant(where, "dtparam=", text);
	const char *name = by.name + strlen("dtparam=");
	long number = strtol(value, NULL, 0);

	if (stock_expander && move_stock_expander(name, value))
		return;
	for (size_t i = stock_first; i < stock_end; i++)
		if (claims[i].moved_by && !strcmp(name, claims[i].moved_by))
			claims[i].own_pin = number;
	if (stock_spi && !fnmatch("cs[012]_pin", name, 0))
		stock_spi[SPI_LINES + atoi(name + strlen("cs"))] = number;

	if (!number && parse_switch(value) != 1)
		return;
	if (stock_spi && !strcmp(name, "no_miso"))
		*stock_spi = UNWIRED;
	else if (!strcmp(name, "spi"))
		claim_spi(&by, 0, UNWIRED);
	else if (!fnmatch("i2c?(1|_arm)", name, FNM_EXTMATCH))
		claim_i2c(&by, 1);
	else if (!fnmatch("i2c@(0|_vc)", name, FNM_EXTMATCH))
		claim_i2c(&by, 0);
	else
		claim_stock_pins(&by);
}

/* On a Pi 5 that setting is for the debug connector. */
void stock_setting(const char *where, const char *line)
{
	struct claimant by = stock_claimant(where, "", line);

	if (!strcmp(line, "enable_uart=1") && !model_passes("[pi5]"))
		claim_stock_pins(&by);
}

static bool claims_clash(const struct claim *a, const struct claim *b)
{
	if (strcmp(a->what, b->what) || *a->pin != *b->pin || *a->pin == UNWIRED ||
	    a->address != b->address || a->bus != b->bus)
		return false;
	return (a->by.is_ours || b->by.is_ours) &&
	       (strcmp(a->role, b->role) || !(a->shared || b->shared));
}

static const struct claim *earlier_rival(const struct claim *claim)
{
	for (const struct claim *old = claims; old < claim; old++)
		if (claims_clash(old, claim))
			return old;
	return NULL;
}

static void describe_clash(const struct claim *claim, const struct claim *rival)
{
	char what[VALUE_MAX] = "", name[VALUE_MAX] = "";

	if (*claim->what)
		append(what, "%s", claim->what);
	else if (claim->address)
		append(what, "%#lx on I2C%ld", claim->address, claim->bus);
	else
		append(what, "GPIO %ld", *claim->pin);
	if (!rival->by.is_ours)
		append(name, " (%s)", rival->by.name);
	detail("%s, its %s, is the %s of %s%s", what, claim->role, rival->role, rival->by.where,
	       name);
}

static bool is_by_kernels_driver(const struct claim *claim)
{
	return !fnmatch("@(hd44780-*|pcf857x)", claim->by.name, FNM_EXTMATCH);
}

void check_claims(void)
{
	bool is_reported = false, among_displays = true;
	const struct claimant *kernels = NULL;

	for (const struct claim *claim = claims; claim < claims + claim_count; claim++) {
		const struct claim *rival = earlier_rival(claim), *next = claim + 1;

		if (rival) {
			if (!is_reported)
				report("%s: %s needs a pin or address that is in use",
				       claim->by.where, claim->by.name);
			is_reported = true;
			among_displays &= claim->by.is_ours && rival->by.is_ours &&
					  strcmp(claim->by.where, rival->by.where);
			if (is_by_kernels_driver(claim) || is_by_kernels_driver(rival))
				kernels = claim->by.is_ours ? &rival->by : &claim->by;
			describe_clash(claim, rival);
		}
		if (!is_reported ||
		    (next < claims + claim_count && !strcmp(next->by.where, claim->by.where)))
			continue;
		if (kernels)
			advise("%s starts the kernel's own driver; for the same display, drop %s",
			       kernels->name, kernels->where);
		else
			advise("%s; give one of them another, or drop a line",
			       among_displays ? "each display needs its own" :
						"a pin has only one use");
		kernels = NULL;
		is_reported = false;
		among_displays = true;
	}
}
