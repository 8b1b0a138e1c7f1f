// SPDX-License-Identifier: GPL-2.0-only
/* Plays a written sequence to a model, with no driver and no bus in between. */
#include <linux/string.h>

#include "socket.h"

/* Slow enough for every chip, and within the SSD1803A's slowest SPI clock. */
#define FEED_BYTE_NS	(100 * NSEC_PER_USEC)
#define FEED_PINS_NS	(5 * NSEC_PER_USEC)
#define FEED_RESET_NS	(20 * NSEC_PER_MSEC)

enum feed_word {
	FEED_COMMAND,
	FEED_DATA,
	FEED_NIBBLE,
	FEED_SPI,
	FEED_I2C,
	FEED_ON,
	FEED_OFF,
	FEED_RESET,
	FEED_WAIT,
	FEED_PINS,
	FEED_NOTHING,
};

static const char *const words[] = {
	[FEED_COMMAND] = "command", [FEED_DATA] = "data", [FEED_NIBBLE] = "nibble",
	[FEED_SPI] = "spi", [FEED_I2C] = "i2c", [FEED_ON] = "on", [FEED_OFF] = "off",
	[FEED_RESET] = "reset", [FEED_WAIT] = "wait", [FEED_PINS] = "pins",
};

static void begin_word(struct board_socket *socket, enum feed_word word)
{
	struct chip *chip = &socket->chip;

	chip->now += FEED_BYTE_NS;
	switch (word) {
	case FEED_SPI:
		socket_drive(socket, BIT(PIN_CS), 0);
		break;
	case FEED_I2C:
		if (!socket->run.backpack.fitted && socket_accepts(socket, BIT(BUS_I2C)))
			chip->model->i2c_start(chip, false);
		break;
	case FEED_ON:
	case FEED_OFF:
		socket_set_supply(socket, word == FEED_ON);
		chip->now += FEED_RESET_NS;
		break;
	case FEED_RESET:
		socket_drive(socket, BIT(PIN_RESET), 0);
		chip->now += FEED_RESET_NS;
		socket_drive(socket, BIT(PIN_RESET), ~0);
		chip->now += FEED_RESET_NS;
		break;
	default:
		break;
	}
}

static void end_word(struct board_socket *socket, enum feed_word word)
{
	struct chip *chip = &socket->chip;

	if (word == FEED_SPI)
		socket_drive(socket, BIT(PIN_CS), ~0);
	if (word == FEED_I2C && chip->bus == BUS_I2C && socket_running(socket) &&
	    chip->model->i2c_stop)
		chip->model->i2c_stop(chip);
}

static void feed_strobe(struct board_socket *socket, bool data, u8 lines)
{
	struct chip *chip = &socket->chip;

	chip->now += FEED_BYTE_NS;
	if (socket_accepts(socket, BIT(chip->bus)))
		chip->model->write(chip, data, lines);
}

/* The upper half has the lines that the host drives, and the lower half their levels. */
static int feed_pins(struct board_socket *socket, const char *number)
{
	u32 pins;

	if (kstrtou32(number, 16, &pins))
		return -EINVAL;

	socket->chip.now += FEED_PINS_NS;
	socket->run.host_outputs &= pins >> 16;
	return socket_drive(socket, pins >> 16, pins);
}

static int feed_number(struct board_socket *socket, enum feed_word word, const char *number)
{
	struct chip *chip = &socket->chip;
	u16 ms;
	u8 byte;

	if (word == FEED_PINS)
		return feed_pins(socket, number);
	if (word == FEED_WAIT && !kstrtou16(number, 10, &ms)) {
		chip->now += (u64)ms * NSEC_PER_MSEC;
		return 0;
	}
	if (word > FEED_I2C || kstrtou8(number, 16, &byte))
		return -EINVAL;

	if (word == FEED_SPI) {
		if (socket_accepts(socket, BIT(BUS_SPI4) | BIT(BUS_SPI3)))
			socket_spi_byte(socket, byte, NULL);
		return 0;
	}

	if (word == FEED_I2C) {
		chip->now += FEED_BYTE_NS;
		if (socket->run.backpack.fitted && socket_running(socket))
			backpack_write(socket, byte);
		else if (socket_accepts(socket, BIT(BUS_I2C)))
			chip->model->i2c_write(chip, byte);
		return 0;
	}

	if (!chip->model->write)
		return -EINVAL;

	if (word == FEED_NIBBLE) {
		feed_strobe(socket, false, byte << 4);
	} else if (chip->bus == BUS_6800_4) {
		feed_strobe(socket, word == FEED_DATA, byte & 0xf0);
		feed_strobe(socket, word == FEED_DATA, byte << 4);
	} else {
		feed_strobe(socket, word == FEED_DATA, byte);
	}
	return 0;
}

int socket_feed(struct board_socket *socket, char *text)
{
	enum feed_word current_word = FEED_NOTHING;
	int index, ret = 0;
	char *word;

	if (!socket->chip.model)
		return -ENODEV;

	socket->chip.byte_ns = FEED_BYTE_NS;
	while (!ret && (word = next_word(&text))) {
		index = match_string(words, ARRAY_SIZE(words), word);
		if (index < 0) {
			ret = feed_number(socket, current_word, word);
			continue;
		}
		end_word(socket, current_word);
		current_word = index;
		begin_word(socket, current_word);
	}
	end_word(socket, current_word);
	return ret;
}
