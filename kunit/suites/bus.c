// SPDX-License-Identifier: GPL-2.0-only
/* Framing and recovery, judged by what a chip on each wiring would make of the transfers. */

/* stnlcd.ko exports the queue's functions. */
#define __DISABLE_EXPORTS

#include "../../drivers/bus/framing.c"
#include "../../drivers/bus/queue.c"
#include "suites.h"

#define COUNT_COMMAND	0xe8
#define QUEUE_SIZE	1400
#define MAX_HEARD	2048

/* Marks data among the bytes that a chip has heard. */
#define AS_DATA		0x100

/**
 * struct wire - a bus and the chip on it
 * @bus: under test
 * @port: the chip's
 * @test: fails on a malformed transfer
 * @heard: the bytes without their framing
 * @count: of @heard
 * @wants_count: on 3-wire SPI, the next byte is a count
 * @announced: on 3-wire SPI, the data bytes still to come
 * @fails_after: the wire breaks after so many more bytes; negative for never
 */
struct wire {
	struct stnlcd_bus bus;
	struct stnlcd_port port;
	struct kunit *test;
	u16 heard[MAX_HEARD];
	unsigned int count;
	bool wants_count;
	unsigned int announced;
	int fails_after;
};

static void hear(struct wire *wire, bool is_data, u8 byte)
{
	if (wire->count < MAX_HEARD)
		wire->heard[wire->count++] = byte | (is_data ? AS_DATA : 0);
}

static void hear_3wire(struct wire *wire, const u8 *bytes, size_t len)
{
	for (; len--; bytes++) {
		if (wire->announced) {
			wire->announced--;
			hear(wire, true, *bytes);
		} else if (wire->wants_count) {
			wire->wants_count = false;
			wire->announced = *bytes + 1;
		} else if (*bytes == COUNT_COMMAND) {
			wire->wants_count = true;
		} else {
			hear(wire, false, *bytes);
		}
	}
}

/* Five ones, R/W, RS and a zero; then D0 to D3 and four zeros, D4 to D7 and four zeros. */
static void hear_start_byte(struct wire *wire, const u8 *bytes, size_t len)
{
	const u8 *end = bytes + len;
	bool is_data = false;

	KUNIT_ASSERT_EQ(wire->test, *bytes & 0xfd, 0xf8);

	while (bytes < end) {
		if ((*bytes & 0xfd) == 0xf8)
			is_data = *bytes++ & 2;

		KUNIT_ASSERT_TRUE(wire->test, end - bytes >= 2 && !((bytes[0] | bytes[1]) & 0x0f));
		hear(wire, is_data, bitrev8(bytes[0] | bytes[1] >> 4));
		bytes += 2;
	}
}

/* A control byte's top bit says that another follows the next byte. */
static void hear_i2c(struct wire *wire, const u8 *bytes, size_t len)
{
	const u8 *end = bytes + len;

	while (bytes < end) {
		u8 control = *bytes++;

		KUNIT_ASSERT_TRUE(wire->test, bytes < end && !(control & 0x3f));
		do
			hear(wire, control & 0x40, *bytes++);
		while (bytes < end && !(control & 0x80));
	}
}

static int wire_send(struct stnlcd_bus *bus)
{
	struct wire *wire = container_of(bus, struct wire, bus);
	size_t i, len = min_t(size_t, bus->len, wire->fails_after);

	KUNIT_ASSERT_LE(wire->test, bus->len, bus->size);

	if (bus->wiring == STNLCD_SPI_3WIRE)
		hear_3wire(wire, bus->queue, len);
	else if (bus->wiring == STNLCD_SPI_START_BYTE)
		hear_start_byte(wire, bus->queue, len);
	else if (bus->wiring == STNLCD_I2C)
		hear_i2c(wire, bus->queue, len);
	else
		for (i = 0; i < len; i++)
			hear(wire, bus->kind == STNLCD_DATA, bus->queue[i]);

	if (wire->fails_after >= 0) {
		wire->fails_after -= len;
		return len < bus->len ? -EIO : 0;
	}

	/* Chip select may rise here, so nothing may be left half done. */
	if (wire->port.paired_data) {
		for (i = 0; i < wire->count && wire->heard[wire->count - 1 - i] & AS_DATA;)
			i++;
		KUNIT_ASSERT_FALSE(wire->test, i % 2 || wire->announced || wire->wants_count);
	}

	return 0;
}

static struct wire *wire_create(struct kunit *test, enum stnlcd_wiring wiring, size_t size)
{
	struct wire *wire = zeroed(test, sizeof(*wire));

	wire->test = test;
	wire->fails_after = -1;
	wire->port.count_command = COUNT_COMMAND;
	wire->bus = (struct stnlcd_bus){
		.port = &wire->port,
		.wiring = wiring,
		.send = wire_send,
		.queue = zeroed(test, size),
		.size = size,
	};
	stnlcd_bus_choose_framing(&wire->bus);

	return wire;
}

struct framing {
	const char *name;
	enum stnlcd_wiring wiring;
	bool paired_data;
};

static const struct framing framings[] = {
	{ "4-wire SPI", STNLCD_SPI_4WIRE, true },
	{ "3-wire SPI", STNLCD_SPI_3WIRE, true },
	{ "SPI with a start byte", STNLCD_SPI_START_BYTE },
	{ "I2C", STNLCD_I2C },
};

NAMED_PARAMS(framing);

static void send_and_compare(struct wire *wire, struct rnd_state *random)
{
	u16 *sent = zeroed(wire->test, sizeof(wire->heard));
	unsigned int i, len, count = 0;
	u8 bytes[300];

	while (count < MAX_HEARD / 4) {
		bool is_data = pick(random, 0, 1);

		len = pick(random, 1, is_data && !pick(random, 0, 7) ? 150 : 5) << is_data;
		for (i = 0; i < len; i++) {
			bytes[i] = pick(random, 0, is_data ? 0xff : COUNT_COMMAND - 1);
			sent[count++] = bytes[i] | (is_data ? AS_DATA : 0);
		}
		stnlcd_bus_write(&wire->bus, is_data ? STNLCD_DATA : STNLCD_COMMAND, bytes, len);
	}

	KUNIT_ASSERT_EQ(wire->test, stnlcd_bus_flush(&wire->bus), 0);
	KUNIT_ASSERT_EQ_MSG(wire->test, wire->count, count, "cap %zu", wire->bus.size);
	KUNIT_ASSERT_EQ_MSG(wire->test, memcmp(wire->heard, sent, sizeof(wire->heard)), 0,
			    "cap %zu", wire->bus.size);
}

static void the_chip_hears_what_was_queued_under_any_cap(struct kunit *test)
{
	static const size_t caps[] = { 8, 9, 10, 11, 32, 63, 64, 257, 258, 259, QUEUE_SIZE };
	const struct framing *framing = test->param_value;
	struct rnd_state random;
	unsigned int i;

	prandom_seed_state(&random, framing->wiring);

	for (i = 0; i < 3 * ARRAY_SIZE(caps); i++) {
		struct wire *wire = wire_create(test, framing->wiring, caps[i / 3]);

		wire->port.paired_data = framing->paired_data;
		send_and_compare(wire, &random);
	}
}

static void an_update_takes_the_fewest_transfers(struct kunit *test)
{
	const struct framing *framing = test->param_value;
	struct stnlcd_bus *bus = &wire_create(test, framing->wiring, QUEUE_SIZE)->bus;
	unsigned int run;

	for (run = 0; run < 4; run++) {
		stnlcd_bus_command_with(bus, 0x40, run, 0);
		stnlcd_bus_command(bus, 0xb0);
		stnlcd_bus_write(bus, STNLCD_DATA, "abcdef", 6);
	}
	stnlcd_bus_flush(bus);
	stnlcd_bus_flush(bus);

	/* On I2C, runs as long as these cost less time in messages of their own. */
	KUNIT_EXPECT_EQ(test, bus->transfers,
			BIT(framing->wiring) & (BIT(STNLCD_SPI_4WIRE) | BIT(STNLCD_I2C)) ? 8 : 1);
}

static void the_first_error_sticks_until_recovery(struct kunit *test)
{
	struct wire *wire = wire_create(test, STNLCD_SPI_4WIRE, QUEUE_SIZE);
	struct stnlcd_bus *bus = &wire->bus;

	wire->fails_after = 0;
	stnlcd_bus_command(bus, 1);
	stnlcd_bus_data(bus, 2);
	wire->fails_after = -1;
	stnlcd_bus_command(bus, 3);
	KUNIT_EXPECT_EQ(test, stnlcd_bus_flush(bus), -EIO);

	stnlcd_bus_recover(bus, false);
	stnlcd_bus_command(bus, 4);
	KUNIT_EXPECT_EQ(test, stnlcd_bus_flush(bus), 0);
	KUNIT_EXPECT_EQ(test, wire->count, 1);
	KUNIT_EXPECT_EQ(test, wire->heard[0], 4);
}

/* Here each command has an argument and a filler of its own. */
static void a_broken_command_is_finished_with_its_own_filler(struct kunit *test)
{
	unsigned int cut, i;

	for (cut = 0; cut < 8; cut++) {
		struct wire *wire = wire_create(test, STNLCD_SPI_4WIRE, QUEUE_SIZE);
		static const u8 commands[] = { 0x81, 0x81, 0x82, 0x83 };

		wire->fails_after = cut;
		for (i = 0; i < ARRAY_SIZE(commands); i++)
			stnlcd_bus_command_with(&wire->bus, commands[i], commands[i] - 0x80,
						commands[i] - 0x40);
		KUNIT_ASSERT_EQ(test, stnlcd_bus_flush(&wire->bus), -EIO);

		/* The first attempt to recover fails too. */
		stnlcd_bus_recover(&wire->bus, false);
		wire->fails_after = -1;
		stnlcd_bus_recover(&wire->bus, false);

		KUNIT_ASSERT_EQ(test, wire->count, cut + 1);
		KUNIT_EXPECT_EQ(test, wire->heard[cut], commands[cut / 2] - 0x40);
	}
}

static void a_reset_chip_needs_no_filler(struct kunit *test)
{
	struct wire *wire = wire_create(test, STNLCD_SPI_3WIRE, QUEUE_SIZE);

	wire->fails_after = 1;
	stnlcd_bus_command_with(&wire->bus, 0x81, 1, 2);
	stnlcd_bus_flush(&wire->bus);
	wire->fails_after = -1;
	stnlcd_bus_recover(&wire->bus, true);

	KUNIT_EXPECT_EQ(test, stnlcd_bus_flush(&wire->bus), 0);
	KUNIT_EXPECT_EQ(test, wire->count, 1);
}

static void three_wire_data_is_run_out_from_any_cut(struct kunit *test)
{
	u8 *data = zeroed(test, 256);
	unsigned int cut, i;

	memset(data, 0xe2, 256);

	for (cut = 0; cut < 258; cut += cut < 4 || cut > 250 ? 1 : 31) {
		struct wire *wire = wire_create(test, STNLCD_SPI_3WIRE, QUEUE_SIZE);

		wire->fails_after = cut;
		stnlcd_bus_write(&wire->bus, STNLCD_DATA, data, 256);
		KUNIT_ASSERT_EQ(test, stnlcd_bus_flush(&wire->bus), -EIO);

		wire->fails_after = -1;
		stnlcd_bus_recover(&wire->bus, false);
		KUNIT_EXPECT_FALSE_MSG(test, wire->announced || wire->wants_count, "cut %u", cut);

		for (i = 0; i < wire->count && wire->heard[i] != 0xe2;)
			i++;
		KUNIT_EXPECT_EQ_MSG(test, i, wire->count, "cut %u: data became a command", cut);
	}
}

static struct kunit_case bus_cases[] = {
	KUNIT_CASE_PARAM(the_chip_hears_what_was_queued_under_any_cap, framings_gen_params),
	KUNIT_CASE_PARAM(an_update_takes_the_fewest_transfers, framings_gen_params),
	KUNIT_CASE(the_first_error_sticks_until_recovery),
	KUNIT_CASE(a_broken_command_is_finished_with_its_own_filler),
	KUNIT_CASE(a_reset_chip_needs_no_filler),
	KUNIT_CASE(three_wire_data_is_run_out_from_any_cut),
	{ }
};

STNLCD_SUITE(bus);
