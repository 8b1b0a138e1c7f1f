// SPDX-License-Identifier: GPL-2.0-only
/*
 * The 8080 and 6800 buses. A cycle lasts while CS and a strobe are both active,
 * so either may come first, and whichever ends first latches the byte.
 */
#include "socket.h"

/* Long enough for a chip to be ready again, so that it takes the stray strobe. */
#define STRAY_AFTER_NS	(100 * NSEC_PER_USEC)

static u32 wired_data(const struct chip *chip)
{
	return chip->bus == BUS_6800_4 ? GENMASK(7, 4) : PINS_DATA;
}

static u32 address_lines(const struct chip *chip)
{
	return BIT(PIN_DC) | (chip->bus == BUS_8080 ? 0 : BIT(PIN_RD));
}

static bool reading(const struct chip *chip, u32 pins)
{
	return pin_high(pins, PIN_RD) != (chip->bus == BUS_8080);
}

/* Whether @pins are within a cycle of a bus on GPIOs. */
bool parallel_strobing(const struct chip *chip, u32 pins)
{
	if (pin_high(pins, PIN_CS))
		return false;

	switch (chip->bus) {
	case BUS_8080:
		return !pin_high(pins, PIN_WR) || !pin_high(pins, PIN_RD);
	case BUS_6800:
	case BUS_6800_4:
		return pin_high(pins, PIN_WR);
	case BUS_GPIO3:
		return !pin_high(pins, PIN_WR);
	default:
		return false;
	}
}

static void start_cycle(struct board_socket *socket, const struct chip_parallel *timing)
{
	struct parallel_state *bus = &socket->run.parallel;
	struct chip *chip = &socket->chip;
	int output;

	socket_too_soon(socket, "cycle", bus->started, timing->cycle);
	socket_too_soon(socket, "rest between strobes", bus->ended, timing->rest);
	socket_too_soon(socket, "address set-up", bus->address_changed, timing->address_setup);
	if (timing->cs_per_byte && bus->cs_stayed_low && !(chip->tied & BIT(PIN_CS)))
		chip_violation(chip, "timing: CS did not rise between two bytes");

	bus->started = chip->now;
	bus->cs_stayed_low = true;
	if (!socket->run.backpack.fitted) {
		socket->run.count.bytes++;
		socket->run.count.wire_ns += timing->cycle;
	}
	if (!reading(chip, chip->pins))
		return;

	socket->run.count.reads++;
	if (!socket_running(socket) || !chip->model->read)
		return;

	output = chip->model->read(chip, pin_high(chip->pins, PIN_DC));
	bus->chip_drives = output >= 0;
	bus->output = output;
}

static void latch(struct chip *chip, u32 pins)
{
	chip->model->write(chip, pin_high(pins, PIN_DC), pins & wired_data(chip));
}

/* A spike on the strobe latches @pins. */
void parallel_stray_strobe(struct board_socket *socket, u32 pins)
{
	socket->chip.now += STRAY_AFTER_NS;
	if (socket_running(socket) && socket->chip.model->write)
		latch(&socket->chip, pins);
}

static void end_cycle(struct board_socket *socket, const struct chip_parallel *timing, u32 pins)
{
	struct parallel_state *bus = &socket->run.parallel;
	struct chip *chip = &socket->chip;
	enum fault_kind fault;

	bus->ended = chip->now;
	bus->chip_drives = false;
	bus->wrote = !reading(chip, pins);
	if (!bus->wrote) {
		socket_too_soon(socket, "read strobe", bus->started, timing->read_pulse);
		return;
	}

	socket_too_soon(socket, "write strobe", bus->started, timing->write_pulse);
	socket_too_soon(socket, "data set-up", bus->data_changed, timing->data_setup);
	if (wired_data(chip) & ~socket->run.host_outputs)
		chip_violation(chip, "bus: write with floating data lines");

	fault = socket_begin_strobe(socket);
	if (fault != FAULT_MISSED && socket_accepts(socket, BIT(chip->bus)))
		latch(chip, pins);
	if (fault == FAULT_EXTRA) {
		parallel_stray_strobe(socket, pins);
		chip->upset = true;
	}
}

static void end_parked_cycle(struct board_socket *socket, u32 pins)
{
	struct chip *chip = &socket->chip;

	if (socket_accepts(socket, BIT(chip->bus)) && !reading(chip, pins))
		latch(chip, pins);
}

void parallel_pins_changed(struct board_socket *socket, u32 old)
{
	static const struct chip_parallel no_chip;
	struct parallel_state *bus = &socket->run.parallel;
	struct chip *chip = &socket->chip;
	const struct chip_parallel *timing = chip->model ? &chip->model->parallel : &no_chip;
	bool was_strobing = parallel_strobing(chip, old);
	bool strobing = parallel_strobing(chip, chip->pins);
	u32 changed = old ^ chip->pins;

	/* Parked lines look like a cycle. A chip out of reset takes it as it ends. */
	if (!socket_powered(socket) || bus->began_unpowered) {
		if (was_strobing && !strobing) {
			if (!bus->began_unpowered || socket_running(socket))
				end_parked_cycle(socket, old);
			bus->began_unpowered = false;
		}
		return;
	}

	if (was_strobing && !strobing)
		end_cycle(socket, timing, old);

	if (changed & address_lines(chip)) {
		if (was_strobing && strobing)
			chip_violation(chip, "timing: D/C or R/W changed within a strobe");
		socket_too_soon(socket, "address hold", bus->ended, timing->address_hold);
		bus->address_changed = chip->now;
	}
	if (changed & wired_data(chip)) {
		if (bus->wrote)
			socket_too_soon(socket, "data hold", bus->ended, timing->data_hold);
		bus->data_changed = chip->now;
	}
	if (pin_high(chip->pins, PIN_CS))
		bus->cs_stayed_low = false;

	if (strobing && !was_strobing)
		start_cycle(socket, timing);

	if (strobing && chip->bus == BUS_8080 && !(chip->pins & (BIT(PIN_WR) | BIT(PIN_RD))))
		chip_violation(chip, "bus: WR and RD are both low");
	if (bus->chip_drives && (socket->run.host_outputs & wired_data(chip)))
		chip_violation(chip, "bus: host and chip both drive the data lines");
}

/* A real GPIO write takes next to no time, so the board's own must not stretch a strobe. */
void parallel_discount(struct board_socket *socket, u64 ns)
{
	struct parallel_state *bus = &socket->run.parallel;

	bus->started += ns;
	bus->ended += ns;
	bus->address_changed += ns;
	bus->data_changed += ns;
}

/* The levels that the host reads on the lines in @mask. */
u32 parallel_sample(struct board_socket *socket, u32 mask)
{
	struct parallel_state *bus = &socket->run.parallel;
	struct chip *chip = &socket->chip;
	u32 from_chip = mask & wired_data(chip);

	if (!bus->chip_drives || !from_chip ||
	    socket_too_soon(socket, "read access", bus->started, chip->model->parallel.access))
		return chip->pins & mask;

	return (chip->pins & mask & ~from_chip) | (bus->output & from_chip);
}
