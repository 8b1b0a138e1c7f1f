// SPDX-License-Identifier: GPL-2.0-only
/* What the parameters of one of our overlays say together: its bus, its pins and its backlight. */

#include <stdlib.h>
#include <string.h>

#include "doctor.h"

#define DEBIAN_OVERLAY	"stnlcd-debian"

/* The first overlay that needs the labels of Raspberry Pi OS, and whether ours adds them. */
static char first_on_a_bus[VALUE_MAX];
static bool has_debian_overlay;

static void advise_debian_overlay(const char *where)
{
	report("%s: on Debian's own image, SPI and I2C need one more overlay first", where);
	advise("put dtoverlay=" DEBIAN_OVERLAY " above the display's line");
	detail("Edit /etc/default/raspi-firmware-custom; then dpkg-reconfigure raspi-firmware.");
}

/* Returns whether it is the one for Debian. */
bool notice_debian_overlay(const char *name)
{
	if (strcasecmp(name, DEBIAN_OVERLAY))
		return false;
	if (*first_on_a_bus && !has_debian_overlay)
		advise_debian_overlay(first_on_a_bus);
	has_debian_overlay = true;
	return true;
}

/* The Raspberry Pi's own trees have both labels, and Debian's only one. */
void check_debian_overlay(void)
{
	if (*first_on_a_bus && !has_debian_overlay && exists(TREE "/__symbols__/gpio") &&
	    !exists(TREE "/__symbols__/spidev0"))
		advise_debian_overlay(first_on_a_bus);
}

void choose_bus(struct wiring *wiring, const char *where, const char *name)
{
	bool is_spi = starts_with(name, "spi");
	int last_i2c = model_passes("[pi4]") ? 6 : model_passes("[pi5]") ? 3 : 0;

	wiring->bus_name = name;
	wiring->bus = atoi(name + strlen("spi"));
	if (is_spi)
		wiring->select = atoi(strchr(name, '-') + 1);

	if (has_debian_overlay && !starts_with(name, "spi0")) {
		report("%s: \"%s\": Debian's own image has no overlay for that bus", where, name);
		advise("leave it out%s", is_spi ? ", or name sck-gpio, mosi-gpio and cs-gpio" : "");
	} else if (is_spi && !spi_has_select(wiring->bus, wiring->select)) {
		report("%s: \"%s\" needs SPI%d with that chip select turned on first", where, name,
		       wiring->bus);
		advise("put dtoverlay=spi%d-%dcs above the display's line", wiring->bus,
		       wiring->select + 1);
	} else if (!is_spi && wiring->bus > last_i2c) {
		report("%s: \"%s\": this %s has no such bus", where, name, board_model());
		advise("leave it out for I2C1 on pins 3 and 5, or choose i2c0%s",
		       last_i2c ? " or i2c3" : "");
	}
}

static void claim_spi_or_its_pins(const struct wiring *wiring)
{
	static const struct {
		const char *name;
		long pin;
	} lines[] = { { "sck-gpio", 11 }, { "mosi-gpio", 10 }, { "cs-gpio", 8 } };
	const char *named = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(lines); i++)
		if (overlay_value(lines[i].name, UNWIRED) != UNWIRED)
			named = lines[i].name;
	if (!named) {
		claim_spi(&wiring->by, wiring->bus, wiring->select);
		return;
	}

	for (size_t i = 0; i < ARRAY_SIZE(lines); i++)
		if (overlay_value(lines[i].name, UNWIRED) == UNWIRED)
			claim_pin(&wiring->by, lines[i].name, lines[i].pin);
	if (wiring->bus_name) {
		report("%s: %s asks for SPI in software, and %s for the Pi's own", wiring->by.where,
		       named, wiring->bus_name);
		advise("leave one of them out");
	}
}

static void check_dimmer(const struct claimant *by)
{
	long pin = overlay_value("backlight-pwm-gpio", 18), function = pin < 18 ? 4 : 2;
	long channel = pin % 2 + 2 * (pin >= 18 && model_passes("[pi5]"));

	if (overlay_value("backlight-pwm-chan", 0) != channel ||
	    overlay_value("backlight-pwm-func", 2) != function) {
		report("%s: on this %s, that PWM channel and function do not reach GPIO %ld",
		       by->where, board_model(), pin);
		advise("write backlight-pwm-chan=%ld,backlight-pwm-func=%ld", channel, function);
	}
	if (overlay_value("backlight-gpio", UNWIRED) != UNWIRED) {
		report("%s: a backlight is either switched or dimmed", by->where);
		advise("leave backlight-gpio out; backlight-pwm-gpio names the pin that dims");
		return;
	}
	claim_pin(by, "backlight-pwm-gpio", pin);
	claim_other(by, "backlight-pwm-chan", "PWM channel %ld", channel);
}

static bool has_backpack(void)
{
	return overlay_value("pin-en", UNWIRED) != UNWIRED;
}

static void check_backpack(const struct claimant *by)
{
	static const char *const pins[] = {
		"pin-rs", "pin-rw", "pin-en", "pin-bl", "pin-d4", "pin-d5", "pin-d6", "pin-d7",
	};
	const char *users[ARRAY_SIZE(pins)] = {};

	for (size_t i = 0; i < ARRAY_SIZE(pins); i++) {
		long line = overlay_value(pins[i], i);

		if (users[line]) {
			report("%s: %s and %s are both on the backpack's P%ld", by->where,
			       users[line], pins[i], line);
			advise("name every pin that is not as usual; no two may be the same");
			return;
		}
		users[line] = pins[i];
	}
}

/* These chips fold their RAM to make more than two rows. */
static void check_text_size(const struct claimant *by)
{
	static const struct {
		const char *overlays;
		long columns;
	} limits[] = { { "stnlcd-hd44780-", 20 }, { "stnlcd-st7036-", 16 } };
	long width = overlay_value("width", 0), height = overlay_value("height", 0);

	for (size_t i = 0; i < ARRAY_SIZE(limits); i++) {
		if (!starts_with(by->name, limits[i].overlays) || height <= 2 ||
		    width <= limits[i].columns)
			continue;
		report("%s: width=%ld with height=%ld is more than one chip can show", by->where,
		       width, height);
		advise("count again; with that height, width is at most %ld", limits[i].columns);
	}
}

/* Its node is named by the voltage, and the later one takes the earlier one's place. */
static void claim_voltage(const struct claimant *by, const char *name, const char *format)
{
	if (overlay_value(name, 0))
		claim_other(by, name, format, overlay_value(name, 0));
}

static void check_backlight(const struct claimant *by)
{
	static const char *const details[] = {
		"backlight-pwm-chan", "backlight-pwm-gpio", "backlight-pwm-func",
		"backlight-def-brightness",
	};

	if (overlay_value("backlight-pwm", 0)) {
		check_dimmer(by);
		return;
	}

	for (size_t i = 0; i < ARRAY_SIZE(details); i++) {
		if (overlay_value(details[i], UNWIRED) != UNWIRED) {
			report("%s: %s does nothing by itself", by->where, details[i]);
			advise("add backlight-pwm");
			return;
		}
	}
	if (overlay_value("backlight-active-low", 0) && !has_backpack() &&
	    overlay_value("backlight-gpio", UNWIRED) == UNWIRED) {
		report("%s: backlight-active-low does nothing by itself", by->where);
		advise("add backlight-gpio=N or backlight-pwm");
	}
}

/* For the open overlay, once it has all its parameters. */
void check_wiring(const struct wiring *wiring)
{
	const struct claimant *by = &wiring->by;
	bool on_spi = strstr(by->name, "-spi"), on_i2c = strstr(by->name, "-i2c");

	if ((on_spi || on_i2c) && !*first_on_a_bus)
		append(first_on_a_bus, "%s", by->where);
	if (on_spi)
		claim_spi_or_its_pins(wiring);
	if (on_i2c) {
		claim_i2c(by, wiring->bus);
		claim_address(by, overlay_value("addr", 0), wiring->bus);
	}
	if (has_backpack())
		check_backpack(by);
	check_text_size(by);
	check_backlight(by);
	claim_voltage(by, "vci-uv", "exactly %ld on VCI");
	claim_voltage(by, "vdd-uv", "exactly %ld on VDD");
}
