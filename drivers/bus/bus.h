/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Bytes in, wire out. A chip driver queues commands and data; the bus frames
 * them for its wiring and sends as few transfers as it can.
 *
 * The first error sticks: all later calls do nothing until
 * stnlcd_bus_recover(), so a sequence needs one check, at its end.
 */
#ifndef STNLCD_BUS_H
#define STNLCD_BUS_H

#include <linux/types.h>

/* In place of a value that a line, register or address counter may or may not hold. */
#define STNLCD_UNKNOWN		(-1)

/* The gap between two messages of SPI or I2C on a Raspberry Pi. */
#define STNLCD_MESSAGE_NS	15000

struct device;
struct i2c_client;
struct spi_device;

enum stnlcd_wiring {
	STNLCD_SPI_4WIRE,	/* a D/C line tells data from commands */
	STNLCD_SPI_3WIRE,	/* a command announces so many data bytes */
	STNLCD_SPI_START_BYTE,	/* a start byte, then nibbles, LSB first */
	STNLCD_SPI_BITS,	/* frames of any bit length, padded to bytes */
	STNLCD_I2C,		/* control bytes tell data from commands */
	STNLCD_8080,
	STNLCD_6800,
	STNLCD_6800_4BIT,
	STNLCD_GPIO_BITS,	/* frames of any bit length on three lines */
};

enum stnlcd_byte_kind {
	STNLCD_COMMAND,
	STNLCD_DATA,
};

/**
 * struct stnlcd_port - the electrical interface of a chip
 * @wirings: a bit for each &enum stnlcd_wiring that the chip has
 * @queue_size: bytes, with framing, of the longest update
 * @spi_min_hz: the slowest SPI clock
 * @spi_max_hz: the fastest SPI clock
 * @spi_modes: the two modes that have the chip's sampling edge. The one that
 *             samples on leaving the resting level comes first: some controllers
 *             go to that level only after chip select, which must not clock a bit.
 * @i2c_address: the lowest that the chip can be strapped to
 * @i2c_other_address: that of a second range, or 0
 * @i2c_addresses: how many each range has
 * @i2c_busy_us: how long the chip works on a byte from I2C, if a bus can outrun it
 * @count_command: announces data on 3-wire SPI
 * @paired_data: data bytes come in pairs, which no transfer may split
 * @select_times_cycle: chip select must be pulsed with each parallel byte
 * @dc_name: the name of the D/C line in the device tree, if not "dc"
 * @setup_ns: from valid control lines to the start of a strobe
 * @pulse_ns: the length of a write strobe, which covers the data's set-up time
 * @hold_ns: from the end of a strobe to the next change of a line
 * @read_ns: the length of a read strobe
 * @busy_us: how long the chip works on a parallel byte
 */
struct stnlcd_port {
	unsigned int wirings;
	unsigned int queue_size;
	u32 spi_min_hz;
	u32 spi_max_hz;
	u8 spi_modes[2];
	u8 i2c_address;
	u8 i2c_other_address;
	u8 i2c_addresses;
	u8 i2c_busy_us;
	u8 count_command;
	bool paired_data;
	bool select_times_cycle;
	const char *dc_name;
	u16 setup_ns;
	u16 pulse_ns;
	u16 hold_ns;
	u16 read_ns;
	u16 busy_us;
};

/**
 * struct stnlcd_prices - what time on a bus costs
 * @byte_ns: each byte
 * @command_ns: each unbroken run of commands, beyond its bytes
 * @data_ns: each unbroken run of data, beyond its bytes
 */
struct stnlcd_prices {
	u32 byte_ns;
	u32 command_ns;
	u32 data_ns;
};

/**
 * struct stnlcd_filler - a byte that brings a chip back in step
 * @needed: the chip may be waiting for an argument
 * @kind: how to send @byte
 * @byte: legal as that argument, and harmless if the chip was not waiting
 */
struct stnlcd_filler {
	bool needed;
	enum stnlcd_byte_kind kind;
	u8 byte;
};

/**
 * struct stnlcd_bus - the wires to one chip
 * @dev: the device on the bus
 * @port: the chip's limits
 * @wiring: how the chip is wired
 * @prices: for planning updates
 * @shortest_byte_ns: the least that a byte takes, on I2C
 * @frame: queues some of the bytes and returns how many; 0 if the queue must
 *         be sent first
 * @send: sends the queue
 * @read_status: returns the status byte; NULL without a read line
 * @park: see stnlcd_bus_park(); NULL if the driver owns no line
 * @parked: whether it is, or %STNLCD_UNKNOWN
 * @queue: framed bytes, fit for DMA
 * @size: the capacity of @queue, which is also the longest transfer
 * @len: bytes in @queue
 * @bits: bits in @queue, on the wirings that count them; 4 for a lone nibble
 * @kind: the kind of the last byte queued
 * @run: where the last run of one kind starts in @queue, on I2C
 * @filler: covers all that was queued since the last good flush
 * @error: the first error since stnlcd_bus_recover()
 * @bytes: bytes sent so far
 * @transfers: transfers sent so far
 */
struct stnlcd_bus {
	struct device *dev;
	const struct stnlcd_port *port;
	enum stnlcd_wiring wiring;
	struct stnlcd_prices prices;
	u32 shortest_byte_ns;

	size_t (*frame)(struct stnlcd_bus *bus, enum stnlcd_byte_kind kind,
			const u8 *bytes, size_t len);
	int (*send)(struct stnlcd_bus *bus);
	int (*read_status)(struct stnlcd_bus *bus);
	int (*park)(struct stnlcd_bus *bus, bool parked);
	int parked;

	u8 *queue;
	size_t size;
	size_t len;
	size_t bits;
	enum stnlcd_byte_kind kind;
	size_t run;
	struct stnlcd_filler filler;
	int error;

	u64 bytes;
	u64 transfers;
};

/* For chip drivers. */
void stnlcd_bus_write(struct stnlcd_bus *bus, enum stnlcd_byte_kind kind,
		      const u8 *bytes, size_t len);
void stnlcd_bus_write_bits(struct stnlcd_bus *bus, const u8 *bytes, size_t bits);
void stnlcd_bus_write_nibble(struct stnlcd_bus *bus, u8 nibble);
void stnlcd_bus_guard(struct stnlcd_bus *bus, enum stnlcd_byte_kind kind, u8 filler);
void stnlcd_bus_command_with(struct stnlcd_bus *bus, u8 command, u8 argument, u8 filler);
void stnlcd_bus_wait(struct stnlcd_bus *bus, unsigned int us);
int stnlcd_bus_flush(struct stnlcd_bus *bus);

static inline void stnlcd_bus_command(struct stnlcd_bus *bus, u8 command)
{
	stnlcd_bus_write(bus, STNLCD_COMMAND, &command, 1);
}

static inline void stnlcd_bus_data(struct stnlcd_bus *bus, u8 data)
{
	stnlcd_bus_write(bus, STNLCD_DATA, &data, 1);
}

/* For a chip that brings its own framing. */
int stnlcd_i2c_write(struct stnlcd_bus *bus, const u8 *bytes, int len);

/* For the core. */
struct stnlcd_bus *stnlcd_spi_attach(struct spi_device *spi, const struct stnlcd_port *port);
struct stnlcd_bus *stnlcd_i2c_attach(struct i2c_client *client, const struct stnlcd_port *port);
struct stnlcd_bus *stnlcd_parallel_attach(struct device *dev, const struct stnlcd_port *port);
struct stnlcd_bus *stnlcd_serial_attach(struct device *dev, const struct stnlcd_port *port);
int stnlcd_bus_park(struct stnlcd_bus *bus, bool parked);
void stnlcd_bus_recover(struct stnlcd_bus *bus, bool chip_was_reset);

/* For the buses. */
int stnlcd_bus_init(struct stnlcd_bus *bus, struct device *dev, const struct stnlcd_port *port,
		    enum stnlcd_wiring wiring, size_t max_transfer);
void stnlcd_bus_choose_framing(struct stnlcd_bus *bus);

#endif
