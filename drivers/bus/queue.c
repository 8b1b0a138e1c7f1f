// SPDX-License-Identifier: GPL-2.0-only
/* The queue that all buses share, and the way back in step after a fault. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "bus.h"

/* Room for the longest unit that cannot be split, with its framing. */
#define MIN_TRANSFER		8

/* A chip on 3-wire SPI may be waiting for a count and then 256 data bytes. */
#define MAX_3WIRE_PENDING	257

int stnlcd_bus_init(struct stnlcd_bus *bus, struct device *dev, const struct stnlcd_port *port,
		    enum stnlcd_wiring wiring, size_t max_transfer)
{
	if (max_transfer < MIN_TRANSFER)
		return dev_err_probe(dev, -EINVAL,
				     "the controller moves %zu bytes at once; allowed: %u or more\n",
				     max_transfer, MIN_TRANSFER);

	bus->dev = dev;
	bus->port = port;
	bus->wiring = wiring;
	bus->parked = STNLCD_UNKNOWN;
	bus->size = min_t(size_t, port->queue_size, max_transfer);
	stnlcd_bus_choose_framing(bus);

	bus->queue = devm_kmalloc(dev, bus->size, GFP_KERNEL);

	return bus->queue ? 0 : -ENOMEM;
}

static void send_bus_queue(struct stnlcd_bus *bus)
{
	if (bus->len && !bus->error) {
		bus->error = bus->send(bus);
		if (!bus->error) {
			bus->bytes += bus->len;
			bus->transfers++;
		}
	}

	bus->len = 0;
	bus->bits = 0;
}

/**
 * stnlcd_bus_flush() - send all that is queued
 * @bus: the bus
 *
 * Call it only between whole commands.
 *
 * Return: 0, or the first error since stnlcd_bus_recover().
 */
int stnlcd_bus_flush(struct stnlcd_bus *bus)
{
	send_bus_queue(bus);
	if (!bus->error)
		bus->filler.needed = false;

	return bus->error;
}
EXPORT_SYMBOL_GPL(stnlcd_bus_flush);

/**
 * stnlcd_bus_wait() - send all that is queued, then give the chip time
 * @bus: the bus
 * @us: how long
 */
void stnlcd_bus_wait(struct stnlcd_bus *bus, unsigned int us)
{
	if (!stnlcd_bus_flush(bus))
		usleep_range(us, us + us / 4);
}
EXPORT_SYMBOL_GPL(stnlcd_bus_wait);

/**
 * stnlcd_bus_write() - queue commands or data
 * @bus: the bus
 * @kind: which of the two
 * @bytes: they are copied
 * @len: how many
 */
void stnlcd_bus_write(struct stnlcd_bus *bus, enum stnlcd_byte_kind kind,
		      const u8 *bytes, size_t len)
{
	while (len && !bus->error) {
		size_t taken = bus->frame(bus, kind, bytes, len);

		if (!taken) {
			send_bus_queue(bus);
			continue;
		}

		bus->kind = kind;
		bytes += taken;
		len -= taken;
	}
}
EXPORT_SYMBOL_GPL(stnlcd_bus_write);

/**
 * stnlcd_bus_write_bits() - send one frame under one chip select
 * @bus: a bus whose wiring counts bits
 * @bytes: the frame, MSB first, at most &stnlcd_bus.size bytes
 * @bits: its length; SPI sends the rest of the last byte too
 */
void stnlcd_bus_write_bits(struct stnlcd_bus *bus, const u8 *bytes, size_t bits)
{
	bus->len = DIV_ROUND_UP(bits, BITS_PER_BYTE);
	bus->bits = bits;
	memcpy(bus->queue, bytes, bus->len);
	send_bus_queue(bus);
}
EXPORT_SYMBOL_GPL(stnlcd_bus_write_bits);

/**
 * stnlcd_bus_write_nibble() - send half a command on a 4-bit bus
 * @bus: the bus
 * @nibble: for DB7 to DB4
 */
void stnlcd_bus_write_nibble(struct stnlcd_bus *bus, u8 nibble)
{
	u8 byte = nibble << 4;

	send_bus_queue(bus);
	bus->bits = 4;
	stnlcd_bus_write(bus, STNLCD_COMMAND, &byte, 1);
	send_bus_queue(bus);
}
EXPORT_SYMBOL_GPL(stnlcd_bus_write_nibble);

/**
 * stnlcd_bus_guard() - announce a command that takes an argument
 * @bus: the bus
 * @kind: how the argument is sent
 * @filler: a legal argument that also does no harm on its own
 *
 * Nobody can tell how much of a failed transfer arrived. If it held such a
 * command, the chip may take the next byte for the argument, and some values
 * would enter a test mode or overdrive the glass. So commands share a transfer
 * only if they share a filler, and after a fault that filler goes first.
 */
void stnlcd_bus_guard(struct stnlcd_bus *bus, enum stnlcd_byte_kind kind, u8 filler)
{
	if (bus->filler.needed && (bus->filler.kind != kind || bus->filler.byte != filler))
		stnlcd_bus_flush(bus);

	if (!bus->error)
		bus->filler = (struct stnlcd_filler){ true, kind, filler };
}
EXPORT_SYMBOL_GPL(stnlcd_bus_guard);

/**
 * stnlcd_bus_command_with() - queue a two-byte command
 * @bus: the bus
 * @command: the first byte
 * @argument: the second
 * @filler: see stnlcd_bus_guard()
 */
void stnlcd_bus_command_with(struct stnlcd_bus *bus, u8 command, u8 argument, u8 filler)
{
	const u8 bytes[] = { command, argument };

	stnlcd_bus_guard(bus, STNLCD_COMMAND, filler);
	stnlcd_bus_write(bus, STNLCD_COMMAND, bytes, sizeof(bytes));
}
EXPORT_SYMBOL_GPL(stnlcd_bus_command_with);

/**
 * stnlcd_bus_park() - drive the driver's own lines low, or to their idle levels
 * @bus: the bus, whose lines are no outputs before the first call
 * @parked: low, as a chip without supply needs them
 *
 * Return: 0 or an error.
 */
int stnlcd_bus_park(struct stnlcd_bus *bus, bool parked)
{
	int err;

	if (!bus->park || bus->parked == parked)
		return 0;

	err = bus->park(bus, parked);
	bus->parked = err ? STNLCD_UNKNOWN : parked;

	return err;
}

/**
 * stnlcd_bus_recover() - forget the last error and finish any broken command
 * @bus: the bus
 * @chip_was_reset: the reset line has already done the latter
 */
void stnlcd_bus_recover(struct stnlcd_bus *bus, bool chip_was_reset)
{
	unsigned int count = bus->filler.needed;

	bus->error = 0;

	if (chip_was_reset) {
		bus->filler.needed = false;
		return;
	}

	if (bus->wiring == STNLCD_SPI_3WIRE) {
		/* Zero is a column address if it is not taken for data. */
		if (!bus->filler.needed)
			stnlcd_bus_guard(bus, STNLCD_COMMAND, 0);
		count = MAX_3WIRE_PENDING;
	}

	while (count--)
		stnlcd_bus_write(bus, bus->filler.kind, &bus->filler.byte, 1);
	stnlcd_bus_flush(bus);
}
