// SPDX-License-Identifier: GPL-2.0-only
/* Reads a strap, and puts the chip that it describes into a socket. */
#include <linux/slab.h>
#include <linux/string.h>

#include "socket.h"

struct strap {
	struct chip chip;
	unsigned int max_transfer, i2c_hz;
	u32 quirks;
	struct backpack_wiring backpack;
};

static const char *const bus_names[] = {
	[BUS_SPI4] = "spi4", [BUS_SPI3] = "spi3", [BUS_I2C] = "i2c", [BUS_8080] = "8080",
	[BUS_6800] = "6800", [BUS_6800_4] = "6800-4", [BUS_GPIO3] = "gpio3",
};

static const char *const quirk_names[] = {
	[QUIRK_NO_CPHA] = "no_cpha", [QUIRK_LATE_POLARITY] = "late_polarity",
	[QUIRK_FED_BY_BUS] = "fed_by_bus", [QUIRK_SWITCHED_VCI] = "switched_vci",
	[QUIRK_LINE_BY_LINE] = "line_by_line", [QUIRK_WIRE_TIME] = "wire_time",
	[QUIRK_LIGHT_AT_LOW] = "light_at_low",
};

static const char *const tied_names[] = {
	[PIN_RD] = "rd", [PIN_CS] = "cs", [PIN_RESET] = "reset", [PIN_COUNT] = "vdd",
};

static const char *const outside_names[] = {
	[OUTSIDE_SUPPLY] = "supply", [OUTSIDE_REGULATOR] = "regulator",
	[OUTSIDE_DIVIDER] = "divider", [OUTSIDE_CLOCK] = "clock",
	[OUTSIDE_GAIN] = "gain", [OUTSIDE_REFERENCE] = "reference",
};

static const char *const reading_names[] = {
	[READING_LATE_WRAP] = "late_wrap",
	[READING_WRAP_TO_NEXT_PAGE] = "wrap_to_next_page",
	[READING_COLUMN_STOPS] = "column_stops",
	[READING_LATCHED_COLUMN] = "latched_column",
	[READING_REMAP_ON_SCAN] = "remap_on_scan",
	[READING_ICON_PAGE_10] = "icon_page_10",
	[READING_SHORT_RING] = "short_ring",
	[READING_LOW_PLANE_FIRST] = "low_plane_first",
	[READING_SHORT_INDICATOR] = "short_indicator",
	[READING_FULL_SOFT_RESET] = "full_soft_reset",
	[READING_DDRAM_MOVES] = "ddram_moves",
	[READING_NO_RUN_ON] = "no_run_on",
	[READING_ENABLES_BY_LINE] = "enables_by_line",
	[READING_NO_SECOND_GLYPHS] = "no_second_glyphs",
	[READING_BITS_ACT_AT_ONCE] = "bits_act_at_once",
	[READING_RESET_FAILS] = "reset_fails",
	[READING_FUNCTION_LOCKS] = "function_locks",
};

static const char *const rom_names[] = { "A00", "A02" };

/* Cuts the next word off @text; NULL at its end. */
char *next_word(char **text)
{
	if (!*text)
		return NULL;

	*text = skip_spaces(*text);
	return **text ? strsep(text, " \t\r\n") : NULL;
}

static int parse_set(char *list, const char *const *names, unsigned int count, u32 *set)
{
	unsigned int i;

	while (list && *list) {
		const char *name = strsep(&list, ",");

		for (i = 0; i < count && (!names[i] || strcmp(names[i], name)); i++)
			;
		if (i == count)
			return -EINVAL;
		*set |= BIT(i);
	}
	return 0;
}

static int parse_word(struct strap *strap, char *key, char *value)
{
	struct chip *chip = &strap->chip;
	struct chip_glass *glass = &chip->glass;
	int ret;

	if (!value && !strcmp(key, "icons")) {
		glass->icons = true;
		return 0;
	}
	if (!value && !strcmp(key, "undivided")) {
		glass->undivided = true;
		return 0;
	}
	if (!value)
		return parse_set(key, quirk_names, ARRAY_SIZE(quirk_names), &strap->quirks);

	if (!strcmp(key, "chip")) {
		chip->model = chip_model_find(value);
		return chip->model || !strcmp(value, "none") ? 0 : -EINVAL;
	}
	if (!strcmp(key, "bus")) {
		ret = match_string(bus_names, ARRAY_SIZE(bus_names), value);
		chip->bus = max(ret, 0);
		return min(ret, 0);
	}
	if (!strcmp(key, "rom")) {
		ret = match_string(rom_names, ARRAY_SIZE(rom_names), value);
		chip->rom = max(ret, 0);
		return min(ret, 0);
	}
	if (!strcmp(key, "backpack"))
		return backpack_parse(&strap->backpack, value);
	if (!strcmp(key, "glyphs"))
		return kstrtou8(value, 0, &chip->glyphs);
	if (!strcmp(key, "tied"))
		return parse_set(value, tied_names, ARRAY_SIZE(tied_names), &chip->tied);
	if (!strcmp(key, "outside"))
		return parse_set(value, outside_names, ARRAY_SIZE(outside_names), &chip->outside);
	if (!strcmp(key, "readings"))
		return parse_set(value, reading_names, ARRAY_SIZE(reading_names), &chip->readings);
	if (!strcmp(key, "vci"))
		return kstrtouint(value, 0, &chip->vci_mv);
	if (!strcmp(key, "vdd"))
		return kstrtouint(value, 0, &chip->vdd_mv);
	if (!strcmp(key, "duty"))
		return kstrtou8(value, 0, &chip->duty);
	if (!strcmp(key, "booster"))
		return kstrtou8(value, 0, &chip->booster);
	if (!strcmp(key, "address"))
		return kstrtou8(value, 0, &chip->i2c_address);
	if (!strcmp(key, "i2c_hz"))
		return kstrtouint(value, 0, &strap->i2c_hz) || strap->i2c_hz < 1000 ? -EINVAL : 0;
	if (!strcmp(key, "max_transfer"))
		return kstrtouint(value, 0, &strap->max_transfer);
	if (!strcmp(key, "glass") &&
	    sscanf(value, "%3ux%3u+%3u+%3u", &glass->width, &glass->height, &glass->seg,
		   &glass->com) == 4)
		return 0;
	return -EINVAL;
}

static int parse(struct device *dev, struct strap *strap, const char *text)
{
	struct chip *chip = &strap->chip;
	char copy[STRAP_SIZE], *rest = copy, *value;

	if (strscpy(copy, text, sizeof(copy)) < 0) {
		dev_err(dev, "strap: allowed %d characters\n", STRAP_SIZE - 1);
		return -E2BIG;
	}

	while ((value = next_word(&rest))) {
		char *key = strsep(&value, "=");

		if (parse_word(strap, key, value)) {
			dev_err(dev, "strap: cannot take \"%s\" in \"%s\"\n", key, text);
			return -EINVAL;
		}
	}

	if (!chip->model)
		return 0;
	if (!(chip->model->buses & BIT(chip->bus))) {
		dev_err(dev, "strap: %s has no bus %s\n", chip->model->name, bus_names[chip->bus]);
		return -EINVAL;
	}
	if (strap->backpack.fitted && chip->bus != BUS_6800_4) {
		dev_err(dev, "strap: a backpack needs bus=6800-4\n");
		return -EINVAL;
	}
	if (strap->backpack.fitted)
		chip->tied = (chip->tied & TIED_VDD) | BIT(PIN_CS) | BIT(PIN_RESET);
	if (!chip->glass.width)
		chip->glass = (struct chip_glass){
			.width = chip->model->width, .height = chip->model->height, .icons = true,
		};
	return 0;
}

int socket_strap(struct board_socket *socket, const char *text)
{
	struct strap strap = {
		.chip = { .i2c_address = 0x3c, .vci_mv = 3300, .vdd_mv = 3300, .glyphs = 8 },
		.i2c_hz = I2C_MAX_STANDARD_MODE_FREQ,
	};
	struct socket_run *run = &socket->run;
	int ret;

	ret = parse(socket->dev, &strap, text);
	if (ret)
		return ret;

	if (strap.chip.model) {
		strap.chip.state = kzalloc(strap.chip.model->state_size, GFP_KERNEL);
		if (!strap.chip.state)
			return -ENOMEM;
	}

	socket_lock(socket);
	strap.chip.now = socket->chip.now;
	swap(socket->chip, strap.chip);
	memset(run, 0, sizeof(*run));
	strscpy(run->strap, text, sizeof(run->strap));
	run->max_transfer = strap.max_transfer;
	socket->i2c_hz = strap.i2c_hz;
	run->quirks = strap.quirks;
	run->backpack = strap.backpack;
	socket->i2c_quirks.max_write_len = min_t(unsigned int, strap.max_transfer, U16_MAX);
	socket_set_spi_modes(socket);
	socket->chip.pins = socket_pin_levels(socket);
	socket_cold_start(socket);
	/* A supply that is always on came on long before any driver. */
	socket->chip.now += NSEC_PER_SEC;
	socket_unlock(socket);

	kfree(strap.chip.state);
	return 0;
}
