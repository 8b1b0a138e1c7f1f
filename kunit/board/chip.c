// SPDX-License-Identifier: GPL-2.0-only
/* What is alike on all chips: time, supply, reset, violations and injected faults. */
#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "socket.h"

/* The guest's timer ticks at 62.5 MHz, so an interval may read this much short. */
#define CLOCK_TICK_NS	16

/* The host cannot move its lines at the instant of the cut, and may be busy for a while. */
#define FEEDING_NS	(100 * NSEC_PER_MSEC)

/* A supply has capacitors to charge, and only the chip to drain them. */
#define RISE_NS		(500 * NSEC_PER_USEC)
#define FALL_NS		(5 * NSEC_PER_MSEC)

/* Less than a fifth of a frame, to which no crystal answers. */
#define UNSEEN_NS	(2 * NSEC_PER_MSEC)

void socket_lock(struct board_socket *socket) __acquires(&socket->lock)
{
	unsigned long flags;

	spin_lock_irqsave(&socket->lock, flags);
	socket->irq_flags = flags;
	socket->locked_at = ktime_get_ns();
	socket->chip.now = socket->locked_at + socket->clock_lead;
}

/* For a transfer that is about to move the socket's clock on by @wire_ns. */
void socket_lock_after(struct board_socket *socket, u64 wire_ns) __acquires(&socket->lock)
{
	unsigned long us = div_u64(wire_ns, NSEC_PER_USEC) * socket_has(socket, QUIRK_WIRE_TIME);

	if (us)
		usleep_range(us, us);

	socket_lock(socket);
	socket->chip.now -= us * NSEC_PER_USEC;
}

void socket_unlock(struct board_socket *socket) __releases(&socket->lock)
{
	socket->clock_lead = socket->chip.now - socket->locked_at;
	spin_unlock_irqrestore(&socket->lock, socket->irq_flags);
}

/* For a driver's calls, whose cost a benchmark takes off the driver's bill. */
void socket_unlock_timed(struct board_socket *socket) __releases(&socket->lock)
{
	u64 spent = ktime_get_ns() - socket->locked_at;

	socket->run.count.board_ns += spent;
	parallel_discount(socket, spent);
	socket_unlock(socket);
}

void chip_violation(struct chip *chip, const char *format, ...)
{
	struct socket_run *run = &chip_socket(chip)->run;
	size_t used = strlen(run->violations);
	char line[128];
	va_list args;
	int length;

	va_start(args, format);
	length = vscnprintf(line, sizeof(line), format, args);
	va_end(args);

	/* The first ones name the cause, so a full log keeps those. */
	if (used + length + 2 <= sizeof(run->violations) && !strstr(run->violations, line))
		sprintf(run->violations + used, "%s\n", line);
}

void chip_over_rating(struct chip *chip, unsigned int mv)
{
	struct socket_run *run = &chip_socket(chip)->run;

	run->over_rating_mv = max(run->over_rating_mv, mv);
}

/* Counts the present picture as a change once it has stood long enough to be seen. */
void socket_count_picture(struct board_socket *socket)
{
	struct socket_run *run = &socket->run;

	if (run->picture != run->steady_picture &&
	    socket->chip.now - run->picture_since >= UNSEEN_NS) {
		run->steady_picture = run->picture;
		run->count.changes++;
	}
}

void chip_set_picture(struct chip *chip, u32 picture)
{
	struct board_socket *socket = chip_socket(chip);

	socket_count_picture(socket);
	if (picture != socket->run.picture)
		socket->run.picture_since = chip->now;
	socket->run.picture = picture;
}

void chip_set_lit(struct chip *chip, bool lit)
{
	struct socket_run *run = &chip_socket(chip)->run;

	if (run->lit && !lit) {
		run->count.blinks++;
		run->noise_counted = false;
		chip_set_picture(chip, 0);
	}
	run->lit = lit;
}

void chip_noise_shown(struct chip *chip)
{
	struct socket_run *run = &chip_socket(chip)->run;

	if (!run->noise_counted)
		run->count.noise++;
	run->noise_counted = true;
}

void chip_noise(struct chip *chip, u8 *bytes, size_t count)
{
	u32 *seed = &chip_socket(chip)->noise_seed;

	while (count--) {
		*seed = *seed * 1664525 + 1013904223;
		*bytes++ = *seed >> 24;
	}
}

/* Records a violation if less than @min_ns have passed. */
bool socket_too_soon(struct board_socket *socket, const char *what, u64 since, u32 min_ns)
{
	u64 passed = socket->chip.now - since;

	/* No time at all means one call moved both lines, which no tick explains. */
	if (passed + (passed ? CLOCK_TICK_NS : 0) >= min_ns)
		return false;

	chip_violation(&socket->chip, "timing: %s of %llu ns, needs %u", what, passed, min_ns);
	return true;
}

void socket_cold_start(struct board_socket *socket)
{
	struct chip *chip = &socket->chip;

	if (!chip->model)
		return;

	chip_set_lit(chip, false);
	memset(chip->state, 0, chip->model->state_size);
	chip->model->power_on(chip);
	chip->model->reset(chip);
	socket->run.reset_since = chip->now;
	socket->run.ready_at = chip->now + chip->model->reset_recovery_ns;
	if (socket->run.backpack.fitted)
		backpack_power_on(socket);
}

/* The whole module is pulled, or put back. The host cannot know when its start-up ends. */
void socket_set_plugged(struct board_socket *socket, bool plugged)
{
	socket->run.unplugged = !plugged;
	socket_cold_start(socket);
	socket->run.ready_at = 0;
}

/* No input may lie above the supply. A bus controller's own select is not the driver's fault. */
void socket_check_feeding(struct board_socket *socket)
{
	struct socket_run *run = &socket->run;
	struct chip *chip = &socket->chip;
	u32 high = run->host_outputs & run->host_levels & ~chip->tied & ~BIT(PIN_BACKLIGHT);

	if (chip->bus == BUS_SPI4 || chip->bus == BUS_SPI3)
		high &= ~BIT(PIN_CS);

	/* A backpack has the chip's supply. */
	if (run->backpack.fitted)
		return;

	if (run->fed_since && chip->now - run->fed_since > FEEDING_NS)
		chip_violation(chip, "power: a high line feeds the chip without supply");

	if (chip->model && high && run->supply_on && !(chip->tied & TIED_VDD) &&
	    chip->now - run->vdd_switched_at < RISE_NS)
		chip_violation(chip, "power: a line is high before the supply has risen");

	if (!chip->model || socket_powered(socket) || !high)
		run->fed_since = 0;
	else if (!run->fed_since)
		run->fed_since = chip->now;
}

static bool is_up(const struct chip *chip, bool on, u64 switched_at)
{
	return on && chip->now - switched_at >= RISE_NS;
}

static bool is_down(const struct chip *chip, bool on, u64 switched_at)
{
	return !on && chip->now - switched_at >= FALL_NS;
}

static bool vci_needs_vdd(const struct board_socket *socket)
{
	return socket->chip.model && socket->chip.model->vci_needs_vdd;
}

static void check_vci_switch(struct board_socket *socket, bool on)
{
	struct socket_run *run = &socket->run;
	struct chip *chip = &socket->chip;

	if (!vci_needs_vdd(socket)) {
		if (!on && !is_down(chip, socket_powered(socket), run->vdd_switched_at))
			chip_violation(chip, "power: VCI falls below VDD");
	} else if (on) {
		if (!is_up(chip, socket_powered(socket), run->vdd_switched_at))
			chip_violation(chip, "power: VCI rises before VDD");
	} else if (run->lit) {
		chip_violation(chip, "power: VCI cut while the glass is driven");
	} else if (socket_powered(socket)) {
		chip->model->power_off(chip);
	}
}

static void check_vdd_switch(struct board_socket *socket, bool on)
{
	struct socket_run *run = &socket->run;
	struct chip *chip = &socket->chip;

	if (on && !vci_needs_vdd(socket) && !is_up(chip, run->vci_on, run->vci_switched_at))
		chip_violation(chip, "power: VDD rises above VCI");
	if (!on && vci_needs_vdd(socket) && !is_down(chip, run->vci_on, run->vci_switched_at))
		chip_violation(chip, "power: VDD falls before VCI");
}

void socket_set_vci(struct board_socket *socket, bool on)
{
	struct socket_run *run = &socket->run;

	if (socket_has(socket, QUIRK_SWITCHED_VCI) && run->vci_on != on)
		check_vci_switch(socket, on);
	run->vci_on = on;
	run->vci_switched_at = socket->chip.now;
}

void socket_set_supply(struct board_socket *socket, bool on)
{
	bool was_powered = socket_powered(socket);
	bool was_running = socket_running(socket);
	struct chip *chip = &socket->chip;

	socket->run.supply_on = on;
	if (socket_powered(socket) == was_powered)
		return;

	socket->run.vdd_switched_at = chip->now;
	if (socket_has(socket, QUIRK_SWITCHED_VCI))
		check_vdd_switch(socket, on);

	if (on && socket->run.fed_since)
		chip_violation(&socket->chip, "power: a line was high until the supply returned");
	socket_check_feeding(socket);
	if (on) {
		/* Kept alive through its inputs, it has had no power-on reset. */
		if (!socket_has(socket, QUIRK_FED_BY_BUS))
			socket_cold_start(socket);
		socket->run.parallel.began_unpowered = !socket->run.backpack.fitted &&
						       parallel_strobing(chip, chip->pins);
		return;
	}

	socket->run.count.power_cuts++;
	if (socket->run.lit)
		chip_violation(chip, "power: supply cut while the glass is driven");
	else if (was_running && chip->model->power_off)
		chip->model->power_off(chip);
	chip_set_lit(chip, false);
}

void socket_reset_changed(struct board_socket *socket)
{
	struct socket_run *run = &socket->run;
	struct chip *chip = &socket->chip;
	bool released = pin_high(chip->pins, PIN_RESET);

	if (!released)
		run->count.resets++;
	if (!chip->model || !socket_powered(socket))
		return;

	if (released) {
		socket_too_soon(socket, "reset pulse", run->reset_since,
				chip->model->reset_pulse_ns);
		run->ready_at = chip->now + chip->model->reset_recovery_ns;
	} else {
		run->reset_since = chip->now;
		chip_set_lit(chip, false);
		chip->model->reset(chip);
	}
}

/* Whether an access over one of @buses, as BIT(BUS_...), reaches a model. */
bool socket_accepts(struct board_socket *socket, u32 buses)
{
	struct chip *chip = &socket->chip;

	if (!chip->model || socket->run.unplugged)
		return false;

	if (!(buses & BIT(chip->bus))) {
		chip_violation(chip, "bus: not the one that the chip is strapped for");
		return false;
	}
	if (!socket_running(socket)) {
		chip_violation(chip, "power: access %s",
			       socket_powered(socket) ? "in reset" : "without supply");
		return false;
	}
	if (chip->now + CLOCK_TICK_NS < socket->run.ready_at)
		chip_violation(chip, "timing: access within %u ns of reset",
			       chip->model->reset_recovery_ns);
	return true;
}

static enum fault_kind count_down_to_fault(struct board_socket *socket)
{
	struct socket_run *run = &socket->run;
	enum fault_kind fault = run->fault;

	if (fault == FAULT_NONE)
		return FAULT_NONE;

	if (run->transfers_to_fault > 1) {
		run->transfers_to_fault--;
		return FAULT_NONE;
	}

	run->count.faults++;
	socket->chip.upset = true;
	if (fault != FAULT_DEAD)
		run->fault = FAULT_NONE;
	return fault;
}

/* On GPIOs a missed strobe is a failed transfer. Behind a backpack it is part of one. */
static bool fault_counts_strobes(const struct socket_run *run)
{
	return run->fault == FAULT_EXTRA || (run->fault == FAULT_MISSED && run->backpack.fitted);
}

/* Counts a transfer and says how it is to fail. */
enum fault_kind socket_begin_transfer(struct board_socket *socket)
{
	socket->run.count.transfers++;
	socket->run.count.last_transfer_ns = ktime_get_ns();
	return fault_counts_strobes(&socket->run) ? FAULT_NONE : count_down_to_fault(socket);
}

/* The same for a write strobe, as it reaches the chip. */
enum fault_kind socket_begin_strobe(struct board_socket *socket)
{
	socket->run.count.strobes++;
	return fault_counts_strobes(&socket->run) ? count_down_to_fault(socket) : FAULT_NONE;
}

unsigned int fault_bytes_sent(enum fault_kind fault, unsigned int length)
{
	switch (fault) {
	case FAULT_NONE:
	case FAULT_AFTER:
		return length;
	case FAULT_HALF:
		return length / 2;
	default:
		return 0;
	}
}
