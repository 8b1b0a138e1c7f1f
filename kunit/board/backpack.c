// SPDX-License-Identifier: GPL-2.0-only
/*
 * A PCF8574 between the I2C adapter and a chip's four data lines. Each byte
 * moves all eight of its lines at once, as it is acknowledged.
 */
#include "socket.h"

/* In the order of &backpack_wiring.lines. */
static const enum chip_pin wired_to[BACKPACK_LINES] = {
	PIN_DC, PIN_RD, PIN_WR, PIN_BACKLIGHT, PIN_D0 + 4, PIN_D0 + 5, PIN_D0 + 6, PIN_D0 + 7,
};

#define BACKPACK_PINS	(BIT(PIN_DC) | BIT(PIN_RD) | BIT(PIN_WR) | BIT(PIN_BACKLIGHT) | \
			 GENMASK(7, 4))

/* Takes eight digits: the lines for RS, R/W, E, the light and D4 to D7. */
int backpack_parse(struct backpack_wiring *wiring, const char *digits)
{
	unsigned int i, used = 0;

	for (i = 0; i < BACKPACK_LINES && digits[i] >= '0' && digits[i] <= '7'; i++) {
		wiring->lines[i] = digits[i] - '0';
		used |= BIT(wiring->lines[i]);
	}
	wiring->fitted = true;
	return used == 0xff && !digits[i] ? 0 : -EINVAL;
}

static void set_lines(struct board_socket *socket, u8 port)
{
	struct socket_run *run = &socket->run;
	unsigned int i;

	run->host_levels = 0;
	for (i = 0; i < BACKPACK_LINES; i++)
		if (port & BIT(run->backpack.lines[i]))
			run->host_levels |= BIT(wired_to[i]);
	if (socket_has(socket, QUIRK_LIGHT_AT_LOW))
		run->host_levels ^= BIT(PIN_BACKLIGHT);

	run->host_outputs = BACKPACK_PINS;
	socket->chip.pins = socket_pin_levels(socket);
}

/* All lines high are a read that does not end. */
void backpack_power_on(struct board_socket *socket)
{
	set_lines(socket, 0xff);
	socket->run.stale_cycle = true;
}

/* After a failed message the host cannot know whether E is high, nor what the other lines are. */
void backpack_cut_short(struct board_socket *socket)
{
	socket->run.stale_cycle = pin_high(socket->chip.pins, PIN_WR);
}

/*
 * No host can keep the bus's times in a cycle that it does not know of. If R/W
 * is low as E falls, or falls with it, the chip may take that as a write.
 */
static void end_stale_cycle(struct board_socket *socket, u32 old)
{
	struct chip *chip = &socket->chip;
	u32 pins = pin_high(old, PIN_RD) ? chip->pins : old;

	socket->run.stale_cycle = false;
	socket->run.parallel.chip_drives = false;
	if (pin_high(pins, PIN_RD))
		return;

	chip->upset = true;
	chip->model->write(chip, pin_high(pins, PIN_DC), pins & GENMASK(7, 4));
}

void backpack_write(struct board_socket *socket, u8 port)
{
	struct chip *chip = &socket->chip;
	u32 old = chip->pins;

	set_lines(socket, port);
	if (socket->run.stale_cycle) {
		if (!pin_high(chip->pins, PIN_WR))
			end_stale_cycle(socket, old);
		return;
	}

	/* A high line is only pulled up, so the chip may drive it in a read. */
	if (pin_high(chip->pins, PIN_RD) && pin_high(chip->pins, PIN_WR))
		socket->run.host_outputs &= ~(chip->pins & PINS_DATA);
	parallel_pins_changed(socket, old);
}

u8 backpack_read(struct board_socket *socket)
{
	u32 pins = parallel_sample(socket, BACKPACK_PINS) & socket->run.host_levels;
	unsigned int i;
	u8 port = 0;

	if (socket_has(socket, QUIRK_LIGHT_AT_LOW))
		pins ^= BIT(PIN_BACKLIGHT);
	for (i = 0; i < BACKPACK_LINES; i++)
		port |= pin_high(pins, wired_to[i]) << socket->run.backpack.lines[i];
	return port;
}
