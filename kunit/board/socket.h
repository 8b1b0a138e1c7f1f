/* SPDX-License-Identifier: GPL-2.0-only */
/* A socket of the virtual board: one chip model and all that is wired to it. */
#ifndef STNLCD_BOARD_SOCKET_H
#define STNLCD_BOARD_SOCKET_H

#include <linux/container_of.h>
#include <linux/i2c.h>
#include <linux/spinlock.h>

#include "../models/model.h"

#define STRAP_SIZE	256

enum fault_kind {
	FAULT_NONE,
	FAULT_BEFORE,
	FAULT_HALF,
	FAULT_AFTER,
	FAULT_DEAD,
	FAULT_MISSED,
	FAULT_EXTRA,
};

/* Ways in which the board around a chip may differ. Each is a word of the strap. */
enum socket_quirk {
	QUIRK_NO_CPHA,
	QUIRK_LATE_POLARITY,
	QUIRK_FED_BY_BUS,
	QUIRK_SWITCHED_VCI,
	QUIRK_LINE_BY_LINE,
	QUIRK_WIRE_TIME,
	QUIRK_LIGHT_AT_LOW,
};

/**
 * struct socket_counters - what has happened since they were zeroed
 * @bytes: on the wire, with I2C addresses; on three GPIOs, eight clocks
 * @transfers: SPI transfers, I2C messages, or strobes and clocks on GPIOs
 * @messages: SPI messages or I2C transactions
 * @reads: read strobes and I2C read messages
 * @strobes: write strobes of a parallel bus, also behind a backpack
 * @gpio_writes: calls that set one or several lines
 * @wire_ns: 8 clocks a byte on SPI, 9 on I2C, and the sheet's cycle for each strobe.
 *           The model's clock moves on by it, even if the guest does not wait
 * @board_ns: guest time spent in the board's transfer and GPIO functions
 * @last_transfer_ns: the guest's time at the last transfer
 * @blinks: times that the lit glass went dark
 * @changes: times that another picture stood for 2 ms, on chips that tell theirs
 * @noise: times that it was lit with power-up noise in sight
 * @resets: falls of the reset line
 * @power_cuts: falls of the supply
 * @faults: transfers and supply switchings that were made to fail
 */
struct socket_counters {
	u64 bytes, transfers, messages, reads, gpio_writes, wire_ns, board_ns, last_transfer_ns;
	u64 strobes, blinks, changes, noise, resets, power_cuts, faults;
};

/* When each thing last happened on a parallel bus, and what the chip drives. */
struct parallel_state {
	u64 started, ended, address_changed, data_changed;
	bool wrote, cs_stayed_low, chip_drives, began_unpowered;
	u8 output;
};

#define BACKPACK_LINES	8

/* Which of a PCF8574's lines go to RS, R/W, E, the light and D4 to D7. */
struct backpack_wiring {
	bool fitted;
	u8 lines[BACKPACK_LINES];
};

/* All that a new strap starts afresh. */
struct socket_run {
	char strap[STRAP_SIZE];
	unsigned int max_transfer;
	u32 quirks;
	struct backpack_wiring backpack;

	u32 host_outputs, host_levels;
	bool supply_on, vci_on, lit, noise_counted;
	bool unplugged;
	bool stale_cycle;	/* a backpack holds E high, and the host did not mean to */
	u32 picture, steady_picture;
	u64 picture_since;
	u64 vdd_switched_at, vci_switched_at;
	u64 reset_since, ready_at;
	u64 fed_since;		/* a line has been high without supply, or 0 */
	unsigned int over_rating_mv;
	bool clock_is_high;
	u8 shifted, shifted_bits;	/* of SPI on GPIOs */
	struct parallel_state parallel;
	u32 spi_mode, spi_hz;

	enum fault_kind fault;
	unsigned int transfers_to_fault;
	bool supply_fails, stalls_shutdown;

	struct socket_counters count;
	char violations[2048];
};

struct board_socket {
	struct device *dev;
	struct spi_controller *spi;
	struct i2c_adapter_quirks i2c_quirks;
	u32 i2c_hz;

	spinlock_t lock;	/* over all below, and the model's state */
	unsigned long irq_flags;
	u64 locked_at, clock_lead;
	u32 noise_seed;
	int backlight;
	struct chip chip;
	struct socket_run run;
};

static inline struct board_socket *chip_socket(struct chip *chip)
{
	return container_of(chip, struct board_socket, chip);
}

static inline bool pin_high(u32 pins, enum chip_pin pin)
{
	return pins & BIT(pin);
}

static inline bool socket_has(const struct board_socket *socket, enum socket_quirk quirk)
{
	return socket->run.quirks & BIT(quirk);
}

static inline bool socket_powered(const struct board_socket *socket)
{
	return socket->run.supply_on || (socket->chip.tied & TIED_VDD);
}

/* Whether there is a chip that can see its pins. */
static inline bool socket_running(const struct board_socket *socket)
{
	return socket->chip.model && socket_powered(socket) && !socket->run.unplugged &&
	       pin_high(socket->chip.pins, PIN_RESET);
}

/* chip.c. Moving chip.now on under the lock moves the socket's clock on for good. */
void socket_lock(struct board_socket *socket) __acquires(&socket->lock);
void socket_unlock(struct board_socket *socket) __releases(&socket->lock);
void socket_unlock_timed(struct board_socket *socket) __releases(&socket->lock);
void socket_lock_after(struct board_socket *socket, u64 wire_ns) __acquires(&socket->lock);
void socket_cold_start(struct board_socket *socket);
void socket_set_plugged(struct board_socket *socket, bool plugged);
void socket_count_picture(struct board_socket *socket);
void socket_set_supply(struct board_socket *socket, bool on);
void socket_set_vci(struct board_socket *socket, bool on);
void socket_check_feeding(struct board_socket *socket);
void socket_reset_changed(struct board_socket *socket);
bool socket_accepts(struct board_socket *socket, u32 buses);
bool socket_too_soon(struct board_socket *socket, const char *what, u64 since, u32 min_ns);
enum fault_kind socket_begin_transfer(struct board_socket *socket);
enum fault_kind socket_begin_strobe(struct board_socket *socket);
unsigned int fault_bytes_sent(enum fault_kind fault, unsigned int length);

/* supply.c */
int socket_add_vdd(struct board_socket *socket);
int socket_add_vci(struct board_socket *socket, struct device_node *node);

/* gpio.c */
u32 socket_pin_levels(const struct board_socket *socket);
int socket_drive(struct board_socket *socket, u32 mask, u32 levels);
int socket_add_gpio(struct board_socket *socket, struct device_node *node, bool can_sleep);

/* parallel.c */
bool parallel_strobing(const struct chip *chip, u32 pins);
void parallel_pins_changed(struct board_socket *socket, u32 old);
void parallel_stray_strobe(struct board_socket *socket, u32 pins);
void parallel_discount(struct board_socket *socket, u64 ns);
u32 parallel_sample(struct board_socket *socket, u32 mask);

/* spi.c */
void socket_spi_byte(struct board_socket *socket, u8 out, u8 *in);
void socket_set_spi_modes(struct board_socket *socket);
int socket_add_spi(struct board_socket *socket, struct device_node *node);
void socket_shut_down_spi(struct board_socket *socket);

/* i2c.c */
int socket_add_i2c(struct board_socket *socket, struct device_node *node);

/* backpack.c */
int backpack_parse(struct backpack_wiring *wiring, const char *digits);
void backpack_power_on(struct board_socket *socket);
void backpack_cut_short(struct board_socket *socket);
void backpack_write(struct board_socket *socket, u8 port);
u8 backpack_read(struct board_socket *socket);

/* strap.c */
char *next_word(char **text);
int socket_strap(struct board_socket *socket, const char *text);

/* feed.c */
int socket_feed(struct board_socket *socket, char *text);

/* debugfs.c */
int socket_add_debugfs(struct board_socket *socket, struct dentry *root);

/* overlay.c */
#ifdef CONFIG_OF_OVERLAY
void board_overlays_init(struct dentry *root);
void board_overlays_exit(void);
#else
static inline void board_overlays_init(struct dentry *root) { }
static inline void board_overlays_exit(void) { }
#endif

#endif
