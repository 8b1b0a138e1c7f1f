// SPDX-License-Identifier: GPL-2.0-only
/*
 * How each wiring tells data from commands. Every transfer stands on its own,
 * so a controller may raise chip select between any two.
 */

#include <linux/bitrev.h>
#include <linux/bits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "bus.h"

#define MAX_COUNTED		256

#define START_BYTE		0xf8
#define START_BYTE_DATA		BIT(1)

#define CONTROL_MORE_FOLLOW	BIT(7)
#define CONTROL_DATA		BIT(6)

/* A longer run costs less in a message of its own than with a control byte for each byte. */
#define MAX_SPELLED_OUT		2

/* How many of @len bytes fit behind @header bytes of framing. */
static size_t bytes_that_fit(const struct stnlcd_bus *bus, enum stnlcd_byte_kind kind,
			     size_t header, size_t len)
{
	size_t room = bus->size - bus->len;

	if (room <= header)
		return 0;

	room -= header;
	if (kind == STNLCD_DATA && bus->port->paired_data)
		room &= ~1;

	return min(len, room);
}

static size_t append_to_queue(struct stnlcd_bus *bus, const u8 *bytes, size_t len)
{
	memcpy(bus->queue + bus->len, bytes, len);
	bus->len += len;

	return len;
}

static size_t frame_by_line(struct stnlcd_bus *bus, enum stnlcd_byte_kind kind,
			    const u8 *bytes, size_t len)
{
	if (bus->len && kind != bus->kind)
		return 0;

	return append_to_queue(bus, bytes, bytes_that_fit(bus, kind, 0, len));
}

static size_t frame_by_count(struct stnlcd_bus *bus, enum stnlcd_byte_kind kind,
			     const u8 *bytes, size_t len)
{
	if (kind == STNLCD_COMMAND)
		return append_to_queue(bus, bytes, bytes_that_fit(bus, kind, 0, len));

	len = bytes_that_fit(bus, kind, 2, min_t(size_t, len, MAX_COUNTED));
	if (!len)
		return 0;

	bus->queue[bus->len++] = bus->port->count_command;
	bus->queue[bus->len++] = len - 1;

	return append_to_queue(bus, bytes, len);
}

/* The chip wants the LSB first, which few hosts can send, so reverse it here. */
static size_t frame_by_start_byte(struct stnlcd_bus *bus, enum stnlcd_byte_kind kind,
				  const u8 *bytes, size_t len)
{
	bool starts = !bus->len || kind != bus->kind;

	if (bus->len + starts + 2 > bus->size)
		return 0;

	if (starts)
		bus->queue[bus->len++] = START_BYTE | (kind == STNLCD_DATA ? START_BYTE_DATA : 0);
	bus->queue[bus->len++] = bitrev8(*bytes & 0x0f);
	bus->queue[bus->len++] = bitrev8(*bytes >> 4);

	return 1;
}

/* Only a message's last run may share one control byte; give the others one a byte. */
static bool spell_out_last_run(struct stnlcd_bus *bus)
{
	u8 *run = bus->queue + bus->run;
	size_t count = bus->len - bus->run - 1;
	u8 control = run[0] | CONTROL_MORE_FOLLOW;

	if (count > MAX_SPELLED_OUT || bus->run + 2 * count + 2 > bus->size)
		return false;

	bus->len = bus->run + 2 * count;
	while (count--) {
		run[2 * count + 1] = run[count + 1];
		run[2 * count] = control;
	}

	return true;
}

static size_t frame_by_control_byte(struct stnlcd_bus *bus, enum stnlcd_byte_kind kind,
				    const u8 *bytes, size_t len)
{
	if (!bus->len || kind != bus->kind) {
		if (bus->len && !spell_out_last_run(bus))
			return 0;

		bus->run = bus->len;
		bus->queue[bus->len++] = kind == STNLCD_DATA ? CONTROL_DATA : 0;
	}

	return append_to_queue(bus, bytes, bytes_that_fit(bus, kind, 0, len));
}

void stnlcd_bus_choose_framing(struct stnlcd_bus *bus)
{
	switch (bus->wiring) {
	case STNLCD_SPI_3WIRE:
		bus->frame = frame_by_count;
		break;
	case STNLCD_SPI_START_BYTE:
		bus->frame = frame_by_start_byte;
		break;
	case STNLCD_I2C:
		bus->frame = frame_by_control_byte;
		break;
	default:
		bus->frame = frame_by_line;
		break;
	}
}
