// SPDX-License-Identifier: GPL-2.0-only
/* A socket's lines, and the GPIO chips through which a driver moves them. */
#include <linux/gpio/driver.h>
#include <linux/of.h>

#include "compat.h"
#include "socket.h"

#define PINS_STROBING	(BIT(PIN_WR) | BIT(PIN_RD) | BIT(PIN_CS))

static u32 idle_levels(const struct chip *chip)
{
	u32 levels = PINS_DATA | BIT(PIN_RESET);

	if (chip->bus != BUS_6800 && chip->bus != BUS_6800_4)
		levels |= BIT(PIN_WR) | BIT(PIN_RD);
	if (!(chip->tied & BIT(PIN_CS)))
		levels |= BIT(PIN_CS);
	return levels;
}

u32 socket_pin_levels(const struct board_socket *socket)
{
	u32 driven = socket->run.host_outputs & ~socket->chip.tied;

	return (socket->run.host_levels & driven) | (idle_levels(&socket->chip) & ~driven);
}

/* SPI whose clock is on WR and whose data is on D0. @changed is among the socket's lines. */
static void sample_spi(struct board_socket *socket, u32 changed)
{
	struct socket_run *run = &socket->run;
	struct chip *chip = &socket->chip;
	const struct chip_model *model = chip->model;
	u32 phase_ns = NSEC_PER_SEC / 2 / model->spi_max_hz;
	bool samples_high = model->spi_modes & BIT(0);

	if (changed & BIT(PIN_CS)) {
		if (run->shifted_bits)
			chip_violation(chip, "spi: chip select ends within a byte");
		run->shifted_bits = 0;
	}
	if (changed & BIT(PIN_D0))
		run->parallel.data_changed = chip->now;
	if (!(changed & BIT(PIN_WR)) || pin_high(chip->pins, PIN_CS))
		return;

	socket_too_soon(socket, "clock phase", run->parallel.started, phase_ns);
	run->parallel.started = chip->now;
	if (pin_high(chip->pins, PIN_WR) != samples_high)
		return;

	socket_too_soon(socket, "data set-up", run->parallel.data_changed, phase_ns / 2);
	run->shifted = run->shifted << 1 | pin_high(chip->pins, PIN_D0);
	run->shifted_bits = (run->shifted_bits + 1) % BITS_PER_BYTE;
	if (!run->shifted_bits && socket_accepts(socket, BIT(chip->bus))) {
		/* Its time has passed already. */
		chip->byte_ns = 0;
		run->count.bytes++;
		socket_spi_byte(socket, run->shifted, NULL);
	}
}

static void settle(struct board_socket *socket)
{
	struct chip *chip = &socket->chip;
	u32 old = chip->pins;
	u32 changed;

	chip->pins = socket_pin_levels(socket);
	changed = old ^ chip->pins;
	socket_check_feeding(socket);
	if (changed & BIT(PIN_RESET))
		socket_reset_changed(socket);

	switch (chip->bus) {
	case BUS_SPI4:
	case BUS_SPI3:
		if (chip->model && (socket->run.host_outputs & BIT(PIN_WR)))
			sample_spi(socket, changed);
		if ((changed & BIT(PIN_CS)) && socket_running(socket) && chip->model->spi_select)
			chip->model->spi_select(chip, !pin_high(chip->pins, PIN_CS));
		break;
	case BUS_GPIO3:
		if (changed && socket_running(socket))
			chip->model->pins_changed(chip, old);
		break;
	case BUS_I2C:
		break;
	default:
		parallel_pins_changed(socket, old);
	}
}

/* The host makes the lines in @mask outputs, at @levels. */
int socket_drive(struct board_socket *socket, u32 mask, u32 levels)
{
	struct socket_run *run = &socket->run;
	struct chip *chip = &socket->chip;
	enum fault_kind fault = FAULT_NONE;
	u32 moved = mask & ~chip->tied;

	/* Without supply, lines that go low are no transfer. */
	if (socket_powered(socket) && !parallel_strobing(chip, chip->pins) &&
	    parallel_strobing(chip, (chip->pins & ~moved) | (levels & moved))) {
		fault = socket_begin_transfer(socket);
		if (!fault_bytes_sent(fault, 1)) {
			mask &= ~PINS_STROBING;
		} else if (chip->bus == BUS_GPIO3) {
			socket_accepts(socket, BIT(BUS_GPIO3));
			run->count.bytes += !(run->count.transfers & 7);
		}
	}

	run->host_outputs |= mask;
	run->host_levels = (run->host_levels & ~mask) | (levels & mask);
	settle(socket);
	return fault == FAULT_NONE || fault == FAULT_MISSED ? 0 : -EIO;
}

static int lines_drive(struct gpio_chip *gpio, u32 mask, u32 levels, bool make_outputs)
{
	struct board_socket *socket = gpiochip_get_data(gpio);
	int ret;

	might_sleep_if(gpio->can_sleep);
	socket_lock(socket);
	socket->run.count.gpio_writes++;
	ret = socket_drive(socket, make_outputs ? mask : mask & socket->run.host_outputs, levels);
	socket_unlock_timed(socket);
	return ret;
}

static GPIO_SET_RESULT lines_set(struct gpio_chip *gpio, unsigned int line, int level)
{
	return (GPIO_SET_RESULT)lines_drive(gpio, BIT(line), level ? ~0 : 0, false);
}

static GPIO_SET_RESULT lines_set_multiple(struct gpio_chip *gpio, unsigned long *mask,
					  unsigned long *levels)
{
	unsigned int line;
	int ret = 0;

	if (!socket_has(gpiochip_get_data(gpio), QUIRK_LINE_BY_LINE))
		return (GPIO_SET_RESULT)lines_drive(gpio, *mask, *levels, false);

	/* What the kernel does for a controller that has no such function. */
	for_each_set_bit(line, mask, PIN_COUNT)
		ret = ret ?: lines_drive(gpio, BIT(line), *levels, false);
	return (GPIO_SET_RESULT)ret;
}

static int lines_direction_output(struct gpio_chip *gpio, unsigned int line, int level)
{
	return lines_drive(gpio, BIT(line), level ? ~0 : 0, true);
}

static int lines_direction_input(struct gpio_chip *gpio, unsigned int line)
{
	struct board_socket *socket = gpiochip_get_data(gpio);

	might_sleep_if(gpio->can_sleep);
	socket_lock(socket);
	socket->run.host_outputs &= ~BIT(line);
	settle(socket);
	socket_unlock_timed(socket);
	return 0;
}

/* On a Pi a line that is given back becomes an input, and most then have a pull-down. */
static void lines_free(struct gpio_chip *gpio, unsigned int line)
{
	if (line == PIN_RESET)
		lines_drive(gpio, BIT(line), 0, false);
}

static int lines_get_direction(struct gpio_chip *gpio, unsigned int line)
{
	struct board_socket *socket = gpiochip_get_data(gpio);

	return READ_ONCE(socket->run.host_outputs) & BIT(line) ? GPIO_LINE_DIRECTION_OUT :
								 GPIO_LINE_DIRECTION_IN;
}

static int lines_get_multiple(struct gpio_chip *gpio, unsigned long *mask, unsigned long *levels)
{
	struct board_socket *socket = gpiochip_get_data(gpio);

	might_sleep_if(gpio->can_sleep);
	socket_lock(socket);
	*levels = (*levels & ~*mask) | parallel_sample(socket, *mask);
	socket_unlock_timed(socket);
	return 0;
}

static int lines_get(struct gpio_chip *gpio, unsigned int line)
{
	unsigned long mask = BIT(line), levels = 0;

	lines_get_multiple(gpio, &mask, &levels);
	return !!levels;
}

int socket_add_gpio(struct board_socket *socket, struct device_node *node, bool can_sleep)
{
	struct gpio_chip *gpio = devm_kzalloc(socket->dev, sizeof(*gpio), GFP_KERNEL);

	if (!gpio)
		return -ENOMEM;

	gpio->parent = socket->dev;
	gpio->fwnode = of_fwnode_handle(node);
	gpio->owner = THIS_MODULE;
	gpio->label = node->full_name;
	gpio->base = -1;
	gpio->ngpio = PIN_COUNT;
	gpio->can_sleep = can_sleep;
	gpio->free = lines_free;
	gpio->get_direction = lines_get_direction;
	gpio->direction_input = lines_direction_input;
	gpio->direction_output = lines_direction_output;
	gpio->get = lines_get;
	gpio->get_multiple = lines_get_multiple;
	gpio->GPIO_SET = lines_set;
	gpio->GPIO_SET_MULTIPLE = lines_set_multiple;
	return devm_gpiochip_add_data(socket->dev, gpio, socket);
}
