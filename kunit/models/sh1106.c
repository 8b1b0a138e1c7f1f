// SPDX-License-Identifier: GPL-2.0-only
/*
 * Just enough of an SH1106 to check the picture of the in-tree ssd130x, the
 * benchmark's peer. It is not strict: that driver sends commands of related
 * chips, which are ignored.
 */
#include "paged.h"

struct sh1106 {
	struct paged paged;
	u8 pending;
	bool display_on;
};

static void sh1106_power_on(struct chip *chip)
{
	paged_power_on(chip, 1);
}

static void sh1106_reset(struct chip *chip)
{
	struct sh1106 *oled = chip->state;

	paged_reset(&oled->paged);
	oled->pending = 0;
	oled->display_on = false;
}

static void sh1106_write(struct chip *chip, bool data, u8 byte)
{
	struct sh1106 *oled = chip->state;
	struct paged_view *view = &oled->paged.view;

	if (data) {
		paged_write(chip, byte);
		return;
	}
	if (oled->pending) {
		if (oled->pending == 0xa8)
			view->lines = (byte & 0x3f) + 1;
		oled->pending = 0;
		return;
	}

	switch (byte) {
	case 0x00 ... 0x1f:
		paged_set_column_nibble(chip, byte);
		return;
	case 0xb0 ... 0xb7:
		view->page = byte & 7;
		return;
	case 0x40 ... 0x7f:
		view->start_line = byte & 0x3f;
		break;
	case 0xa0 ... 0xa1:
		view->segment_remap = byte & 1;
		break;
	case 0xa6 ... 0xa7:
		view->invert = byte & 1;
		break;
	case 0xae ... 0xaf:
		oled->display_on = byte & 1;
		break;
	case 0xc0 ... 0xcf:
		view->com_reverse = byte & 8;
		break;
	case 0x81: case 0xa8: case 0xad: case 0xd3: case 0xd5: case 0xd9 ... 0xdb:
		oled->pending = byte;
		break;
	}
	paged_show(chip, oled->display_on);
}

const struct chip_model sh1106_model = {
	.name = "sh1106",
	.state_size = sizeof(struct sh1106),
	.buses = BIT(BUS_SPI4),
	.width = 132,
	.height = 64 + 1,
	.spi_modes = BIT(0) | BIT(3),
	.spi_max_hz = U32_MAX,
	.power_on = sh1106_power_on,
	.reset = sh1106_reset,
	.write = sh1106_write,
	.render = paged_render_mono,
	.registers = paged_registers,
	.ram = paged_ram,
};
