/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One display. Clients and sysfs change what is wanted, under the lock;
 * stnlcd_sync() brings the chip there from wherever it is.
 */
#ifndef STNLCD_H
#define STNLCD_H

#include <linux/device.h>
#include <linux/mutex.h>
#include <linux/ratelimit_types.h>
#include <linux/string.h>
#include <linux/workqueue.h>

#include "../bus/bus.h"
#include "settings.h"

#define STNLCD_CHIP_TABLES	3

/**
 * struct stnlcd_surface - what clients draw on: pixels, text or segments
 * @settings: those that all its chips have
 * @group: further attributes, or NULL
 * @init: sets up, once the settings are loaded
 * @check: refuses a combination of settings; optional
 * @publish: registers the devices for clients, once the glass is lit
 * @flush: queues what differs from the chip's RAM, or all of it while the
 *         chip is stale; calls stnlcd_begin() first if there is any
 */
struct stnlcd_surface {
	const struct stnlcd_setting *settings;
	const struct attribute_group *group;
	int (*init)(struct stnlcd *lcd);
	int (*check)(struct stnlcd *lcd);
	int (*publish)(struct stnlcd *lcd);
	void (*flush)(struct stnlcd *lcd);
};

/**
 * struct stnlcd_chip - a controller; the data of its compatibles
 * @name: for the chip attribute
 * @size: of the state, which starts with a &struct stnlcd
 * @surface: what it shows
 * @port: how it is wired
 * @settings: tables of its settings
 * @power_modes: a bit for each &enum stnlcd_power beyond on, sleep and off
 * @supply_us: from power to the end of the reset pulse
 * @ready_us: from there to the first command
 * @init: derives defaults and features from the loaded settings
 * @check: refuses a combination of settings
 * @begin: opens an update
 * @end: closes an update
 * @start: darkens a chip of which nothing is known
 * @wake: leaves any power-saving mode, without lighting the glass
 * @configure: sends the settings for which stnlcd_changed() holds
 * @set_power: goes from &stnlcd.power to the given mode, having been woken
 *
 * The hooks from @begin on only queue bytes; the bus keeps their errors.
 * All but @configure and @set_power are optional.
 */
struct stnlcd_chip {
	const char *name;
	size_t size;
	const struct stnlcd_surface *surface;
	const struct stnlcd_port *port;
	const struct stnlcd_setting *settings[STNLCD_CHIP_TABLES];
	unsigned int power_modes;
	unsigned int supply_us;
	unsigned int ready_us;

	int (*init)(struct stnlcd *lcd);
	int (*check)(struct stnlcd *lcd);
	void (*begin)(struct stnlcd *lcd);
	void (*end)(struct stnlcd *lcd);
	void (*start)(struct stnlcd *lcd);
	void (*wake)(struct stnlcd *lcd);
	void (*configure)(struct stnlcd *lcd);
	void (*set_power)(struct stnlcd *lcd, enum stnlcd_power mode);
};

/**
 * struct stnlcd - a display
 * @dev: the class device; open files keep it, and so all of this, alive
 * @id: the N of stnlcdN
 * @chip: the controller; not to be used once @gone
 * @bus: the wires; likewise
 * @label: from the device tree, or NULL
 * @reset: the reset line, or NULL
 * @supply: the switched supply, or NULL
 * @backlight: or NULL
 * @kms: the DRM device, or NULL
 * @table: all settings of this display, ended by NULL
 * @features: STNLCD_HAS_* bits
 * @power_modes: a bit for each allowed &enum stnlcd_power
 * @refusals: limits the log of refused values
 * @lock: covers all below, the surface's state and the bus
 * @settings: what the user wants
 * @applied: what the chip has, unless @stale
 * @probed: the glass has been lit once
 * @blanked: a DRM client has turned the display off
 * @suspended: the system sleeps
 * @gone: unbound or shut down; the bus stays quiet
 * @backlight_wanted: the backlight is to be on while the glass is
 * @backlight_lit: it is
 * @supplied: the chip has power and is out of reset
 * @just_reset: the reset line has been pulsed and nothing sent since
 * @power: the chip's mode; %STNLCD_OFF until it has been set up
 * @stale: nothing is known of the chip's registers and RAM
 * @begun: an update is open
 * @failures: failed updates in a row
 * @last_error: of the last of them
 * @dead_tries: limits how often callers reach a bus that keeps failing
 * @retry: tries again after a failure
 * @refresh: rewrites the chip every refresh_interval_ms
 * @updates: updates that sent anything
 * @errors: updates that failed
 * @recoveries: runs of failures that ended
 */
struct stnlcd {
	struct device dev;
	int id;
	const struct stnlcd_chip *chip;
	struct stnlcd_bus *bus;
	const char *label;
	struct gpio_desc *reset;
	struct regulator *supply;
	struct backlight_device *backlight;
	struct stnlcd_kms *kms;
	const struct stnlcd_setting **table;
	unsigned int features;
	unsigned int power_modes;
	struct ratelimit_state refusals;

	struct mutex lock; /* see above */
	struct stnlcd_settings settings;
	struct stnlcd_settings applied;
	bool probed;
	bool blanked;
	bool suspended;
	bool gone;
	bool backlight_wanted;
	bool backlight_lit;

	bool supplied;
	bool just_reset;
	enum stnlcd_power power;
	bool stale;
	bool begun;
	unsigned int failures;
	int last_error;
	struct ratelimit_state dead_tries;
	struct delayed_work retry;
	struct delayed_work refresh;

	u64 updates;
	u64 errors;
	u64 recoveries;
};

static inline struct stnlcd *to_stnlcd(struct device *dev)
{
	return container_of(dev, struct stnlcd, dev);
}

/* The device on the bus, which has the node and the managed resources. */
static inline struct device *stnlcd_parent(const struct stnlcd *lcd)
{
	return lcd->dev.parent;
}

static inline void *stnlcd_value(struct stnlcd *lcd, const struct stnlcd_setting *setting)
{
	return (void *)&lcd->settings + setting->offset;
}

static inline bool stnlcd_is_lit(enum stnlcd_power mode)
{
	return mode <= STNLCD_ICONS;
}

static inline bool stnlcd_differs(const struct stnlcd *lcd, size_t offset, size_t size)
{
	return lcd->stale ||
	       memcmp((const void *)&lcd->settings + offset,
		      (const void *)&lcd->applied + offset, size);
}

/* Whether the chip needs to be told this setting. */
#define stnlcd_changed(lcd, field) \
	stnlcd_differs(lcd, STNLCD_FIELD(field), sizeof_field(struct stnlcd_settings, field))

/* driver.c */
extern struct workqueue_struct *stnlcd_workqueue;
extern struct dentry *stnlcd_debugfs;
extern struct class stnlcd_class;
extern dev_t stnlcd_first_devt;

#define STNLCD_MAX_DISPLAYS	256

/* probe.c */
int stnlcd_probe(struct stnlcd_bus *bus, const struct stnlcd_chip *chip);

/* sync.c; all but the last three need the lock */
void stnlcd_begin(struct stnlcd *lcd);
int stnlcd_sync(struct stnlcd *lcd);
void stnlcd_update(struct stnlcd *lcd);
int stnlcd_restart(struct stnlcd *lcd);
void stnlcd_sync_init(struct stnlcd *lcd);
int stnlcd_set_suspended(struct stnlcd *lcd, bool suspended);
void stnlcd_stop(struct stnlcd *lcd);

/* sysfs.c */
int stnlcd_sysfs_init(struct stnlcd *lcd);
char *stnlcd_sysfs_text(const char *buf, size_t count);

#endif
