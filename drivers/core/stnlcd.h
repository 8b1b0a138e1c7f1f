/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One display. Clients and sysfs change what is wanted, under the lock;
 * stnlcd_sync() brings the chip there from wherever it is.
 */
#ifndef STNLCD_H
#define STNLCD_H

#include <linux/device.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/ratelimit_types.h>
#include <linux/string.h>
#include <linux/workqueue.h>

#include "../bus/bus.h"
#include "../compat/driver.h"
#include "settings.h"

#define STNLCD_CHIP_TABLES	5
#define STNLCD_MAX_DISPLAYS	256

/* What is assumed of a supply that tells no voltage. */
#define STNLCD_USUAL_SUPPLY_MV	3300

/* How long a supply takes to drain, far enough for a power-on reset. */
#define STNLCD_DISCHARGE_MS	20

/* In order of falling current. */
enum stnlcd_power {
	STNLCD_ON,
	STNLCD_ICONS,
	STNLCD_STANDBY,
	STNLCD_SLEEP,
	STNLCD_OFF,
};

enum stnlcd_shutdown {
	STNLCD_SHUTDOWN_OFF,
	STNLCD_SHUTDOWN_KEEP,
};

/* Where a display stands with the driver model. */
enum stnlcd_life {
	STNLCD_PROBING,		/* the glass has not been lit yet */
	STNLCD_RUNNING,
	STNLCD_SUSPENDED,
	STNLCD_GONE,		/* unbound or shut down; the bus stays quiet */
};

/* What is known of a chip. It goes down this list as it comes up. */
enum stnlcd_state {
	STNLCD_UNPOWERED,	/* without supply or in reset, as far as those are wired */
	STNLCD_JUST_RESET,	/* the reset line has been pulsed, and nothing sent since */
	STNLCD_STALE,		/* its registers and RAM may hold anything */
	STNLCD_KNOWN,		/* it holds what it was sent */
};

/**
 * struct stnlcd_surface - what clients draw on
 * @size: of its state, with which its chips' states start
 * @settings: those that all its chips have
 * @group: further attributes, or NULL
 * @init: sets up, once the settings are loaded
 * @check: refuses a combination of settings; optional
 * @publish: registers the devices for clients, once the glass is lit
 * @flush: queues what differs from the chip's RAM, or all of it while the
 *         chip is stale; calls stnlcd_begin() first if there is any
 * @follow: starts or stops its timers, after each update and change of power; optional
 * @drain: takes in what clients have drawn but not yet sent; without the lock; optional
 */
struct stnlcd_surface {
	size_t size;
	const struct stnlcd_setting *settings;
	const struct attribute_group *group;
	int (*init)(struct stnlcd *lcd);
	int (*check)(struct stnlcd *lcd);
	int (*publish)(struct stnlcd *lcd);
	void (*flush)(struct stnlcd *lcd);
	void (*follow)(struct stnlcd *lcd);
	void (*drain)(struct stnlcd *lcd);
};

/**
 * struct stnlcd_chip - a controller; the data of its compatibles
 * @name: for the chip attribute
 * @size: of the state, which starts with a &struct stnlcd
 * @surface: what it shows
 * @port: how it is wired
 * @settings: tables of its settings
 * @vendors: prefixes, ended by NULL; an unknown property with one draws a warning
 * @power_modes: a bit for each &enum stnlcd_power beyond on, sleep and off
 * @logic_outlasts_drive: VDD comes on before the booster's input and goes off after it;
 *                        otherwise the order is the reverse
 * @supply_us: from power to the end of the reset pulse
 * @ready_us: from there to the first command
 * @init: derives defaults from the loaded settings
 * @check: refuses a combination of settings
 * @begin: opens an update
 * @end: closes an update
 * @start: darkens a chip of which nothing is known
 * @wake: leaves any power-saving mode, without lighting the glass
 * @configure: sends the settings for which stnlcd_changed() holds
 * @set_power: goes from &stnlcd.power to the given mode, having been woken
 *
 * The hooks from @begin on only queue bytes; the bus keeps their errors.
 * All but @set_power are optional.
 */
struct stnlcd_chip {
	const char *name;
	size_t size;
	const struct stnlcd_surface *surface;
	const struct stnlcd_port *port;
	const struct stnlcd_setting *settings[STNLCD_CHIP_TABLES];
	const char * const *vendors;
	unsigned int power_modes;
	bool logic_outlasts_drive;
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

/* Those of every display. */
struct stnlcd_settings {
	int power_mode;
	int shutdown_mode;
	int refresh_interval_ms;
};

/**
 * struct stnlcd_supply - what powers and resets a chip; each part may be NULL
 * @logic: vdd-supply
 * @drive: what the glass's voltages are made from, if the chip's init finds it apart
 * @outer: of two supplies, the one that must be on whenever the other is
 * @inner: the other, or the only one
 * @inner_phandle: by which nodes name @inner
 * @outer_on: this display holds @outer on; under the display's lock
 * @reset: the reset line
 * @notifier: hears when anyone switches @logic
 * @follow: then parks the bus, or ends that
 */
struct stnlcd_supply {
	struct regulator *logic;
	struct regulator *drive;
	struct regulator *outer;
	struct regulator *inner;
	u32 inner_phandle;
	bool outer_on;
	struct gpio_desc *reset;
	struct notifier_block notifier;
	struct work_struct follow;
};

/**
 * struct stnlcd_backlight - a display's share in a backlight
 * @device: the one that the node names, or else one that the chip's init has made, or NULL
 * @node: in the list of all that have one
 * @wanted: it is to be on while the glass is
 * @insist: switch it at the next update, since someone else may have
 * @lit: this display needs it now
 */
struct stnlcd_backlight {
	struct backlight_device *device;
	struct list_head node;
	bool wanted;
	bool insist;
	bool lit;
};

/**
 * struct stnlcd_part - what a display can do without, and another module provides
 * @module: its name
 * @create: makes the part, with managed resources; -ENOPKG while the module is not loaded
 * @publish: opens it to clients
 */
struct stnlcd_part {
	const char *module;
	int (*create)(struct stnlcd *lcd);
	int (*publish)(struct stnlcd *lcd);
};

/**
 * struct stnlcd_optional - where a display stands with such a part
 * @present: it has it, for as long as it runs; under the display's lock
 * @awaited: the part, while its module is missing
 * @notifier: hears of new modules
 * @arrival: then adds the part
 */
struct stnlcd_optional {
	bool present;
	const struct stnlcd_part *awaited;
	struct notifier_block notifier;
	struct delayed_work arrival;
};

/**
 * struct stnlcd - a display
 * @dev: the class device; open files keep it, and so all of this, alive
 * @id: the N of stnlcdN
 * @chip: the controller; not to be used once @life is %STNLCD_GONE
 * @bus: the wires; not to be used once @life is %STNLCD_GONE
 * @label: from the device tree, or NULL
 * @optional: the part that it may have to start without
 * @supply: its regulators, and which of them are on
 * @table: all settings of this display, ended by NULL; apart, so that the rest fits 2 KiB
 * @defaults: a line with the value at probe for each of them that can be written
 * @power_modes: a bit for each allowed &enum stnlcd_power
 * @refusals: limits the log of refused values
 * @last_refusal: why a value was last refused, or NULL; settings.c has its lock
 * @write_lock: keeps each write to a setting or a device whole, though it drops @lock
 * @lock: covers all below, the rest of the state and the bus
 * @life: where it stands with the driver model
 * @kept: its picture is to outlast the system, so an unbind lets go of nothing that it needs
 * @settings: what the user wants
 * @unsent: the rows of @table that have changed since the chip was configured
 * @half_written: a write has changed part of what is wanted; all updates wait for the rest
 * @blanked: a client has turned the display off
 * @backlight: its light, which other displays may share
 * @state: how much is known of what the chip holds
 * @power: the chip's mode; %STNLCD_OFF until it has been set up
 * @updating: an update is open
 * @failures: failed updates in a row
 * @last_error: of the last of them
 * @dead_tries: limits how often callers reach a bus that keeps failing
 * @retry: tries again after a failure
 * @refresh: rewrites the chip every refresh_interval_ms, and when a chip's driver queues it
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
	struct stnlcd_optional optional;
	struct stnlcd_supply supply;
	const struct stnlcd_setting **table;
	const char *defaults;
	unsigned int power_modes;
	struct ratelimit_state refusals;
	const char *last_refusal;

	struct mutex write_lock; /* taken before the lock */
	struct mutex lock; /* for the fields below, and the bus */
	enum stnlcd_life life;
	bool kept;
	struct stnlcd_settings settings;
	DECLARE_BITMAP(unsent, STNLCD_MAX_SETTINGS);
	bool half_written;
	bool blanked;
	struct stnlcd_backlight backlight;

	enum stnlcd_state state;
	enum stnlcd_power power;
	bool updating;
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
	return (void *)lcd + setting->offset;
}

static inline bool stnlcd_is_lit(enum stnlcd_power mode)
{
	return mode <= STNLCD_ICONS;
}

/* Whether the chip needs everything sent. */
static inline bool stnlcd_is_stale(const struct stnlcd *lcd)
{
	return lcd->state != STNLCD_KNOWN;
}

static inline bool stnlcd_is_gone(const struct stnlcd *lcd)
{
	return lcd->life == STNLCD_GONE;
}

/* Whether anyone could see the picture change. */
static inline bool stnlcd_is_shown(const struct stnlcd *lcd)
{
	return lcd->power == STNLCD_ON && !stnlcd_is_gone(lcd);
}

/* backlight.c */
int stnlcd_backlight_init(struct stnlcd *lcd);
int stnlcd_backlight_uevent(const struct stnlcd *lcd, struct kobj_uevent_env *env);
int stnlcd_backlight_sync(struct stnlcd *lcd, bool glass_is_on);

/* booster.c */
int stnlcd_limit_booster(struct stnlcd *lcd, int *factor, unsigned int input_mv,
			 unsigned int max_mv);

/* driver.c */
extern struct workqueue_struct *stnlcd_workqueue;
extern struct dentry *stnlcd_debugfs;
extern struct class stnlcd_class;

/* optional.c */
int stnlcd_optional_request(struct stnlcd *lcd, const struct stnlcd_part *part);
int stnlcd_optional_uevent(const struct stnlcd *lcd, struct kobj_uevent_env *env);

/* probe.c */
int stnlcd_probe(struct stnlcd_bus *bus, const struct stnlcd_chip *chip);
void stnlcd_retire(void *lcd);

/* supply.c; the last three need the lock */
int stnlcd_supply_init(struct stnlcd *lcd);
int stnlcd_supply_add_drive(struct stnlcd *lcd, const char *name);
int stnlcd_supply_mv(struct regulator *regulator);
int stnlcd_supply_on(struct stnlcd *lcd);
void stnlcd_supply_off(struct stnlcd *lcd);
void stnlcd_supply_keep(struct stnlcd *lcd);

/* sync.c; all but the last four need the lock */
void stnlcd_keep_time(struct delayed_work *work, unsigned int ms);
void stnlcd_begin(struct stnlcd *lcd);
int stnlcd_sync(struct stnlcd *lcd);
void stnlcd_update(struct stnlcd *lcd);
int stnlcd_restart(struct stnlcd *lcd);
void stnlcd_sync_init(struct stnlcd *lcd);
int stnlcd_set_suspended(struct stnlcd *lcd, bool suspended);
void stnlcd_stop(struct stnlcd *lcd);
void stnlcd_shutdown(struct stnlcd *lcd);

/* sysfs.c */
typedef int (*stnlcd_apply_t)(struct stnlcd *lcd, struct device_attribute *attr, char *text);

int stnlcd_sysfs_init(struct stnlcd *lcd);
ssize_t stnlcd_store(struct device *dev, struct device_attribute *attr, const char *buf,
		     size_t count, stnlcd_apply_t apply);

#endif
