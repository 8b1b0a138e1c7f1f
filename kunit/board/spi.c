// SPDX-License-Identifier: GPL-2.0-only
/* An SPI controller that offers what a Raspberry Pi's does. */
#include <linux/math64.h>
#include <linux/mm.h>
#include <linux/of.h>
#include <linux/sched/task_stack.h>
#include <linux/spi/spi.h>

#include "compat.h"
#include "socket.h"

#define SPI_FASTEST_HZ	125000000

/* Clocks one byte through a chip that socket_accepts(). */
void socket_spi_byte(struct board_socket *socket, u8 out, u8 *in)
{
	struct chip *chip = &socket->chip;
	u8 reply = 0xff;

	chip->now += chip->byte_ns;
	if (chip->model->spi_byte)
		reply = chip->model->spi_byte(chip, out);
	else
		chip->model->write(chip, chip->bus == BUS_SPI4 && pin_high(chip->pins, PIN_DC),
				   out);
	if (in)
		*in = reply;
}

static bool fit_for_dma(const void *buffer)
{
	return !buffer || (virt_addr_valid(buffer) && !object_is_on_stack(buffer));
}

static void check_clock(struct chip *chip, u32 mode, u32 hz)
{
	const struct chip_model *model = chip->model;

	if (!(model->spi_modes & BIT(mode)))
		chip_violation(chip, "spi: mode %u has the wrong sampling edge", mode);
	if (hz > model->spi_max_hz || hz < model->spi_min_hz)
		chip_violation(chip, "spi: clock of %u Hz, allowed %u to %u", hz,
			       model->spi_min_hz, model->spi_max_hz);
}

static void shift(struct board_socket *socket, u32 mode, struct spi_transfer *transfer,
		  unsigned int length)
{
	struct chip *chip = &socket->chip;
	const u8 *out = transfer->tx_buf;
	u8 *in = transfer->rx_buf;
	unsigned int i;

	if (in)
		memset(in, 0xff, length);
	if (!length || pin_high(chip->pins, PIN_CS) ||
	    !socket_accepts(socket, BIT(BUS_SPI4) | BIT(BUS_SPI3))) {
		chip->now += (u64)length * chip->byte_ns;
		return;
	}

	check_clock(chip, mode, transfer->speed_hz);
	for (i = 0; i < length; i++)
		socket_spi_byte(socket, out ? out[i] : 0, in ? in + i : NULL);
}

static int display_transfer(struct board_socket *socket, u32 mode, struct spi_transfer *transfer)
{
	struct socket_run *run = &socket->run;
	struct chip *chip = &socket->chip;
	enum fault_kind fault;
	unsigned int length;

	if (run->max_transfer && transfer->len > run->max_transfer) {
		chip_violation(chip, "spi: transfer of %u bytes, allowed %u", transfer->len,
			       run->max_transfer);
		return -EMSGSIZE;
	}
	if (!fit_for_dma(transfer->tx_buf) || !fit_for_dma(transfer->rx_buf))
		chip_violation(chip, "spi: buffer unfit for DMA");

	fault = socket_begin_transfer(socket);
	length = fault_bytes_sent(fault, transfer->len);
	run->spi_mode = mode;
	run->spi_hz = transfer->speed_hz;
	run->count.bytes += length;
	run->count.wire_ns += (u64)length * chip->byte_ns;
	shift(socket, mode, transfer, length);
	return fault == FAULT_NONE ? 0 : -EIO;
}

/* The clock rests where the last transfer left it, until this one's select has fallen. */
static void take_polarity_late(struct board_socket *socket, u32 mode)
{
	bool high = mode & SPI_CPOL, moves = high != socket->run.clock_is_high;
	struct chip *chip = &socket->chip;

	socket->run.clock_is_high = high;

	/* Modes 3 and 1 sample on the edge towards their resting level. */
	if (moves && socket_running(socket) && !pin_high(chip->pins, PIN_CS) &&
	    chip->model->spi_modes & BIT(high ? 3 : 1))
		chip_violation(chip, "spi: a stray clock edge after chip select");
}

static bool is_display(struct spi_device *spi)
{
	return spi_get_chipselect(spi, 0) == 0;
}

static int controller_transfer(struct spi_controller *controller, struct spi_device *spi,
			       struct spi_transfer *transfer)
{
	struct board_socket *socket = spi_controller_get_devdata(controller);
	u32 mode = spi->mode & SPI_MODE_X_MASK;
	u32 byte_ns = div_u64(8ULL * NSEC_PER_SEC, transfer->speed_hz);
	int ret = 0;

	socket_lock_after(socket, (u64)transfer->len * byte_ns);
	transfer->effective_speed_hz = transfer->speed_hz;
	socket->chip.byte_ns = byte_ns;
	if (socket_has(socket, QUIRK_LATE_POLARITY))
		take_polarity_late(socket, mode);
	if (is_display(spi))
		ret = display_transfer(socket, mode, transfer);
	else
		shift(socket, mode, transfer, transfer->len);
	socket_unlock_timed(socket);
	return ret;
}

static void controller_set_cs(struct spi_device *spi, bool level)
{
	struct board_socket *socket = spi_controller_get_devdata(spi->controller);

	if (!is_display(spi))
		return;

	socket_lock(socket);
	socket_drive(socket, BIT(PIN_CS), level ? ~0 : 0);
	socket_unlock_timed(socket);
}

static int controller_prepare(struct spi_controller *controller, struct spi_message *message)
{
	struct board_socket *socket = spi_controller_get_devdata(controller);

	socket_lock(socket);
	socket->run.count.messages += is_display(message->spi);
	socket_unlock_timed(socket);
	return 0;
}

static size_t controller_max_transfer(struct spi_device *spi)
{
	struct board_socket *socket = spi_controller_get_devdata(spi->controller);

	return READ_ONCE(socket->run.max_transfer) ?: SIZE_MAX;
}

void socket_set_spi_modes(struct board_socket *socket)
{
	if (socket->spi)
		socket->spi->mode_bits = SPI_CS_HIGH | SPI_CPOL |
					 (socket_has(socket, QUIRK_NO_CPHA) ? 0 : SPI_CPHA);
}

int socket_add_spi(struct board_socket *socket, struct device_node *node)
{
	struct spi_controller *controller = __devm_spi_alloc_controller(socket->dev, 0, false);

	if (!controller)
		return -ENOMEM;

	spi_controller_set_devdata(controller, socket);
	device_set_node(&controller->dev, of_fwnode_handle(node));
	controller->bus_num = -1;
	controller->num_chipselect = 2;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->min_speed_hz = 1000;
	controller->max_speed_hz = SPI_FASTEST_HZ;
	controller->max_transfer_size = controller_max_transfer;
	controller->prepare_message = controller_prepare;
	controller->set_cs = controller_set_cs;
	controller->transfer_one = controller_transfer;
	socket->spi = controller;
	socket_set_spi_modes(socket);
	return devm_spi_register_controller(socket->dev, controller);
}

/* Up to the Pi 4 the controller's shutdown is its removal, which unbinds its devices. */
void socket_shut_down_spi(struct board_socket *socket)
{
	if (socket->spi)
		spi_unregister_controller(socket->spi);
}
