// SPDX-License-Identifier: GPL-2.0-only
/*
 * 8080 and 6800 buses on GPIO lines. With the polarity in the device tree the
 * two write alike: the chip takes the data as the strobe (WR or E) is released.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/sched.h>

#include "bus.h"
#include "lines.h"

/* One write to a GPIO register on a Raspberry Pi 5. */
#define LINE_NS		200

/**
 * struct parallel_bus - a parallel bus
 * @bus: the common part
 * @data: D0 to D7, or DB4 to DB7
 * @dc: asserted for data
 * @strobe: WR on the 8080 bus, E on the 6800 bus
 * @cs: chip select, or NULL
 * @read: RD on the 8080 bus, R/W on the 6800 bus, or NULL
 * @pulsed: @cs if the chip needs it with each byte, then @strobe
 * @pulsed_count: how many those are
 * @driven: the value on @data, or %STNLCD_UNKNOWN after an error or a read
 */
struct parallel_bus {
	struct stnlcd_bus bus;
	struct gpio_descs *data;
	struct gpio_desc *dc;
	struct gpio_desc *strobe;
	struct gpio_desc *cs;
	struct gpio_desc *read;
	struct gpio_desc *pulsed[2];
	unsigned int pulsed_count;
	int driven;
};

static struct parallel_bus *to_parallel(struct stnlcd_bus *bus)
{
	return container_of(bus, struct parallel_bus, bus);
}

static int drive_data_lines(struct parallel_bus *parallel)
{
	unsigned int i;
	int err;

	for (i = 0; i < parallel->data->ndescs; i++) {
		err = gpiod_direction_output(parallel->data->desc[i], 0);
		if (err)
			return err;
	}

	parallel->driven = 0;

	return 0;
}

/*
 * Parked, an 8080 bus reads and writes at once. The read ends first, so that a
 * chip which is not held in reset sees the harmless command 0.
 */
static int parallel_park(struct stnlcd_bus *bus, bool parked)
{
	struct parallel_bus *parallel = to_parallel(bus);
	bool is_8080 = bus->wiring == STNLCD_8080;
	const struct stnlcd_level levels[] = {
		{ is_8080 ? parallel->read : NULL, parked },
		{ parallel->cs, parked },
		{ parallel->strobe, parked && is_8080 },
		{ is_8080 ? NULL : parallel->read, false },
		{ parallel->dc, false },
	};

	parallel->driven = STNLCD_UNKNOWN;

	return stnlcd_lines_drive(levels, ARRAY_SIZE(levels)) ?: drive_data_lines(parallel);
}

/* Ends a cycle that an error cut short, with its own data, and takes the bus. */
static int reclaim_data_bus(struct parallel_bus *parallel)
{
	int err;

	err = stnlcd_gpio_set(parallel->strobe, 0);
	if (err)
		return err;

	err = stnlcd_gpio_set(parallel->cs, 0);
	if (err)
		return err;

	err = stnlcd_line_hold(parallel->read, 0, parallel->bus.port->hold_ns);
	if (err)
		return err;

	return drive_data_lines(parallel);
}

/* Lines that are to be set together. A controller that can do so moves them with one write. */
struct line_set {
	struct gpio_desc *lines[BITS_PER_BYTE + 2];
	unsigned long levels;
	unsigned int count;
};

static void line_set_add(struct line_set *set, struct gpio_desc *line, bool level)
{
	set->levels |= (unsigned long)level << set->count;
	set->lines[set->count++] = line;
}

static void line_set_add_strobes(struct line_set *set, const struct parallel_bus *parallel,
				 bool level)
{
	unsigned int i;

	for (i = 0; i < parallel->pulsed_count; i++)
		line_set_add(set, parallel->pulsed[i], level);
}

/* Leaves the set empty. */
static int line_set_write(struct line_set *set)
{
	int err = 0;

	if (set->count)
		err = gpiod_set_array_value_cansleep(set->count, set->lines, NULL, &set->levels);
	set->levels = 0;
	set->count = 0;

	return err;
}

/*
 * Data is timed against the end of the strobe, so the two may begin together. Where
 * chip select times the cycle, the sheets are less plain, and the data comes first.
 */
static int parallel_write_cycle(struct parallel_bus *parallel, u8 value)
{
	const struct stnlcd_port *port = parallel->bus.port;
	unsigned long changed = parallel->driven ^ value;
	struct line_set set = { };
	unsigned int bit;
	int err, end_err;

	/* Many controllers set one line at a time, so unchanged lines are left out. */
	for_each_set_bit(bit, &changed, parallel->data->ndescs)
		line_set_add(&set, parallel->data->desc[bit], value & BIT(bit));
	parallel->driven = value;

	if (port->select_times_cycle) {
		err = line_set_write(&set);
		if (err)
			return err;
	}
	ndelay(port->setup_ns);

	line_set_add_strobes(&set, parallel, true);
	err = line_set_write(&set);
	ndelay(port->pulse_ns);

	/* A strobe that failed may have begun. Its end is not to wait for a retry. */
	line_set_add_strobes(&set, parallel, false);
	end_err = line_set_write(&set);
	ndelay(port->hold_ns);

	return err ?: end_err;
}

static int parallel_write_byte(struct parallel_bus *parallel, u8 byte)
{
	struct stnlcd_bus *bus = &parallel->bus;
	unsigned int busy_us = bus->port->busy_us;
	int err;

	if (bus->wiring == STNLCD_6800_4BIT) {
		err = parallel_write_cycle(parallel, byte >> 4);
		if (!err && !bus->bits)
			err = parallel_write_cycle(parallel, byte & 0x0f);
	} else {
		err = parallel_write_cycle(parallel, byte);
	}

	if (busy_us)
		usleep_range(busy_us, 2 * busy_us);
	else
		cond_resched();

	return err;
}

static int parallel_write_queue(struct parallel_bus *parallel)
{
	struct stnlcd_bus *bus = &parallel->bus;
	struct gpio_desc *cs = bus->port->select_times_cycle ? NULL : parallel->cs;
	size_t i;
	int err;

	err = stnlcd_gpio_set(parallel->dc, bus->kind == STNLCD_DATA);
	if (err)
		return err;

	err = stnlcd_gpio_set(cs, 1);
	if (err)
		return err;

	for (i = 0; i < bus->len; i++) {
		err = parallel_write_byte(parallel, bus->queue[i]);
		if (err)
			return err;
	}

	return stnlcd_gpio_set(cs, 0);
}

static int parallel_send(struct stnlcd_bus *bus)
{
	struct parallel_bus *parallel = to_parallel(bus);
	int err;

	if (parallel->driven == STNLCD_UNKNOWN) {
		err = reclaim_data_bus(parallel);
		if (err)
			return err;
		fsleep(bus->port->busy_us);
	}

	err = parallel_write_queue(parallel);
	if (err)
		parallel->driven = STNLCD_UNKNOWN;

	return err;
}

/* Lets go of the data lines, and addresses the status. */
static int release_data_bus(struct parallel_bus *parallel)
{
	unsigned int i;
	int err;

	parallel->driven = STNLCD_UNKNOWN;
	for (i = 0; i < parallel->data->ndescs; i++) {
		err = gpiod_direction_input(parallel->data->desc[i]);
		if (err)
			return err;
	}

	if (parallel->bus.wiring == STNLCD_6800) {
		err = stnlcd_gpio_set(parallel->read, 1);
		if (err)
			return err;
	}

	err = stnlcd_line_hold(parallel->dc, 0, parallel->bus.port->setup_ns);
	if (err)
		return err;

	return stnlcd_gpio_set(parallel->cs, 1);
}

static int parallel_read_status(struct stnlcd_bus *bus)
{
	struct parallel_bus *parallel = to_parallel(bus);
	struct gpio_desc *strobe = bus->wiring == STNLCD_6800 ? parallel->strobe : parallel->read;
	struct gpio_descs *data = parallel->data;
	unsigned long status = 0;
	int err;

	err = release_data_bus(parallel);
	if (err)
		return err;

	err = stnlcd_line_hold(strobe, 1, bus->port->read_ns);
	if (err)
		return err;

	err = gpiod_get_array_value_cansleep(data->ndescs, data->desc, data->info, &status);
	if (err)
		return err;

	err = stnlcd_gpio_set(strobe, 0);
	if (err)
		return err;

	err = reclaim_data_bus(parallel);
	if (err)
		return err;

	return status;
}

static int parallel_get_lines(struct device *dev, const struct stnlcd_port *port,
			      struct parallel_bus *parallel)
{
	bool has_8080 = port->wirings & BIT(STNLCD_8080);
	bool has_4bit = port->wirings & BIT(STNLCD_6800_4BIT);
	bool is_8080 = gpiod_count(dev, "wr") > 0;
	const char *foreign = is_8080 ? "rw" : "rd";
	int err;

	if (!has_8080 && !(port->wirings & BIT(STNLCD_6800)))
		return dev_err_probe(dev, -EINVAL,
				     "compatible names a chip without a parallel bus; use another bus or chip\n");
	if (is_8080 == (gpiod_count(dev, "enable") > 0) || (is_8080 && !has_8080))
		return dev_err_probe(dev, -EINVAL,
				     "the bus needs one strobe; allowed: %senable-gpios\n",
				     has_8080 ? "wr-gpios or " : "");
	if (gpiod_count(dev, foreign) > 0)
		return dev_err_probe(dev, -EINVAL, "%s-gpios is not allowed on the %s bus\n",
				     foreign, is_8080 ? "8080" : "6800");

	err = stnlcd_line_get(dev, "cs", &parallel->cs);
	if (err)
		return err;

	err = stnlcd_line_require(dev, is_8080 ? "wr" : "enable", &parallel->strobe);
	if (err)
		return err;

	err = stnlcd_line_get(dev, is_8080 ? "rd" : "rw", &parallel->read);
	if (err)
		return err;

	err = stnlcd_line_require(dev, port->dc_name ?: "dc", &parallel->dc);
	if (err)
		return err;

	parallel->data = devm_gpiod_get_array(dev, "data", GPIOD_ASIS);
	if (IS_ERR(parallel->data))
		return stnlcd_line_error(dev, "data", parallel->data);

	if (parallel->data->ndescs == 4 && has_4bit)
		return STNLCD_6800_4BIT;
	if (parallel->data->ndescs != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios has %u lines; allowed: %s8\n",
				     parallel->data->ndescs, has_4bit ? "4 " : "");

	return is_8080 ? STNLCD_8080 : STNLCD_6800;
}

struct stnlcd_bus *stnlcd_parallel_attach(struct device *dev, const struct stnlcd_port *port)
{
	struct parallel_bus *parallel;
	struct stnlcd_bus *bus;
	int wiring, err;

	parallel = devm_kzalloc(dev, sizeof(*parallel), GFP_KERNEL);
	if (!parallel)
		return ERR_PTR(-ENOMEM);

	wiring = parallel_get_lines(dev, port, parallel);
	if (wiring < 0)
		return ERR_PTR(wiring);

	if (port->select_times_cycle && !parallel->cs)
		dev_warn(dev, "no cs-gpios, but the datasheet times each byte by chip select; wire it to a GPIO\n");

	if (port->select_times_cycle && parallel->cs)
		parallel->pulsed[parallel->pulsed_count++] = parallel->cs;
	parallel->pulsed[parallel->pulsed_count++] = parallel->strobe;

	bus = &parallel->bus;
	err = stnlcd_bus_init(bus, dev, port, wiring, SIZE_MAX);
	if (err)
		return ERR_PTR(err);

	bus->send = parallel_send;
	bus->park = parallel_park;
	if (parallel->read && port->read_ns)
		bus->read_status = parallel_read_status;

	bus->prices.byte_ns = port->setup_ns + port->pulse_ns + port->hold_ns +
			      (port->select_times_cycle ? 3 : 2) * LINE_NS;
	bus->prices.command_ns = LINE_NS;
	bus->prices.data_ns = LINE_NS;

	return bus;
}
