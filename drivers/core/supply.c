// SPDX-License-Identifier: GPL-2.0-only
/*
 * A chip's supplies and reset line. Without supply, a line that idles high would
 * feed the chip through its input, so the bus is parked whenever the supply is off.
 * Where the booster has a supply of its own, one of the two comes on first and
 * goes off last. The chip says which.
 */

#include <linux/delay.h>
#include <linux/devm-helpers.h>
#include <linux/export.h>
#include <linux/of.h>
#include <linux/pinctrl/consumer.h>
#include <linux/regulator/consumer.h>

#include "../bus/lines.h"
#include "stnlcd.h"

/* Few device trees say how long a supply takes to rise. */
#define RISE_US		1000

/* Gets a supply that the node may name, or NULL. put_supplies() gives it back. */
static int get_supply(struct stnlcd *lcd, const char *name, struct regulator **regulator)
{
	struct regulator *found = regulator_get_optional(stnlcd_parent(lcd), name);

	if (IS_ERR(found) && PTR_ERR(found) != -ENODEV)
		return dev_err_probe(stnlcd_parent(lcd), PTR_ERR(found), "cannot get %s-supply\n",
				     name);

	*regulator = IS_ERR(found) ? NULL : found;

	return 0;
}

static void put_supplies(void *data)
{
	struct stnlcd *lcd = data;

	if (lcd->kept)
		return;

	if (lcd->supply.drive != lcd->supply.logic)
		regulator_put(lcd->supply.drive);
	regulator_put(lcd->supply.logic);
}

/**
 * stnlcd_supply_mv() - the voltage of a supply
 * @regulator: the supply, or NULL
 *
 * Return: millivolts, or a negative number if they are unknown.
 */
int stnlcd_supply_mv(struct regulator *regulator)
{
	int uv = regulator ? regulator_get_voltage(regulator) : 0;

	return uv > 0 ? uv / 1000 : -ENODATA;
}
EXPORT_SYMBOL_GPL(stnlcd_supply_mv);

/* Returns 0 if the node names no such supply. */
static u32 supply_phandle(struct stnlcd *lcd, const char *name)
{
	char property[32];	/* the longest name that a tree may have */
	u32 phandle;

	snprintf(property, sizeof(property), "%s-supply", name);

	return device_property_read_u32(stnlcd_parent(lcd), property, &phandle) ? 0 : phandle;
}

static bool names_supply(const struct device_node *node, u32 phandle)
{
	const struct property *property;
	u32 value;

	for_each_property_of_node(node, property)
		if (strstr(property->name, "-supply") &&
		    !of_property_read_u32(node, property->name, &value) && value == phandle)
			return true;

	return false;
}

/* A regulator tells its consumers only after one of them has switched it on, which is too late. */
static bool supply_is_shared(struct stnlcd *lcd, u32 phandle)
{
	struct device_node *own = dev_of_node(stnlcd_parent(lcd)), *node = NULL;

	if (!IS_ENABLED(CONFIG_OF) || !phandle)
		return true;

	while ((node = of_find_all_nodes(node)))
		if (node != own && names_supply(node, phandle))
			break;
	of_node_put(node);

	return node;
}

/* Leaving the parking ends a write on the 8080 bus, which a chip may not get while it starts. */
static int set_parking(struct stnlcd *lcd, bool parked)
{
	struct stnlcd_bus *bus = lcd->bus;

	if (!parked && bus->parked && bus->wiring == STNLCD_8080 && lcd->supply.logic &&
	    !lcd->supply.reset)
		fsleep(lcd->chip->ready_us);

	return stnlcd_bus_park(bus, parked);
}

/*
 * Another user may cut the supply when the display's GPIO expander is suspended
 * already, so the bus is parked ahead of that. But with its /RD low, a chip that
 * keeps its supply would drive the data lines against ours.
 */
static bool parks_for_suspend(struct stnlcd *lcd)
{
	return lcd->life == STNLCD_SUSPENDED &&
	       !(lcd->bus->wiring == STNLCD_8080 && lcd->bus->read_status) &&
	       supply_is_shared(lcd, supply_phandle(lcd, "vdd"));
}

/* Letting go of a supply need not cut it: it may be shared, or have no switch. */
static void follow_supply(struct stnlcd *lcd)
{
	struct regulator *logic = lcd->supply.logic;

	set_parking(lcd, logic && (parks_for_suspend(lcd) || !regulator_is_enabled(logic)));
}

static void follow_work(struct work_struct *work)
{
	struct stnlcd *lcd = container_of(work, struct stnlcd, supply.follow);

	fsleep(RISE_US);

	mutex_lock(&lcd->lock);
	if (lcd->state == STNLCD_UNPOWERED)
		follow_supply(lcd);
	mutex_unlock(&lcd->lock);
}

/* Called under the regulator's lock, which comes after the display's. */
static int supply_switched(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct stnlcd_supply *supply = container_of(notifier, struct stnlcd_supply, notifier);

	if (event & (REGULATOR_EVENT_ENABLE | REGULATOR_EVENT_DISABLE))
		schedule_work(&supply->follow);

	return NOTIFY_OK;
}

static int watch_supply(struct stnlcd *lcd)
{
	struct stnlcd_supply *supply = &lcd->supply;
	int err;

	err = devm_work_autocancel(stnlcd_parent(lcd), &supply->follow, follow_work);
	if (err)
		return err;

	supply->notifier.notifier_call = supply_switched;

	return devm_regulator_register_notifier(supply->logic, &supply->notifier);
}

int stnlcd_supply_init(struct stnlcd *lcd)
{
	struct stnlcd_supply *supply = &lcd->supply;
	struct device *dev = stnlcd_parent(lcd);
	int err;

	err = get_supply(lcd, "vdd", &supply->logic);
	if (err)
		return err;
	supply->inner = supply->logic;

	err = devm_add_action_or_reset(dev, put_supplies, lcd);
	if (err)
		return err;

	supply->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(supply->reset))
		return stnlcd_line_error(dev, "reset", supply->reset);

	if (supply->logic && lcd->bus->park) {
		err = watch_supply(lcd);
		if (err)
			return err;
	}

	mutex_lock(&lcd->lock);
	follow_supply(lcd);
	mutex_unlock(&lcd->lock);

	return 0;
}

static int enable_supply(struct regulator *regulator)
{
	int err = regulator ? regulator_enable(regulator) : 0;

	if (regulator && !err)
		fsleep(RISE_US);

	return err;
}

static void disable_supply(struct regulator *regulator)
{
	if (regulator)
		regulator_disable(regulator);
}

static void release_outer(struct stnlcd *lcd)
{
	if (!lcd->supply.outer_on || lcd->kept)
		return;

	disable_supply(lcd->supply.outer);
	lcd->supply.outer_on = false;
	follow_supply(lcd);
}

static void release_outer_action(void *data)
{
	struct stnlcd *lcd = data;

	mutex_lock(&lcd->lock);
	release_outer(lcd);
	mutex_unlock(&lcd->lock);
}

/**
 * stnlcd_supply_add_drive() - get the booster's input, if the node names one
 * @lcd: the display
 * @name: without "-supply"
 *
 * Return: 0 or an error, which has been logged.
 */
int stnlcd_supply_add_drive(struct stnlcd *lcd, const char *name)
{
	struct stnlcd_supply *supply = &lcd->supply;
	u32 logic_phandle = supply_phandle(lcd, "vdd");
	u32 drive_phandle = supply_phandle(lcd, name);
	int err;

	if (drive_phandle && drive_phandle == logic_phandle) {
		supply->drive = supply->logic;
		return 0;
	}

	err = get_supply(lcd, name, &supply->drive);
	if (err || !supply->drive)
		return err;

	if (lcd->chip->logic_outlasts_drive) {
		supply->outer = supply->logic;
		supply->inner = supply->drive;
		supply->inner_phandle = drive_phandle;
	} else {
		supply->outer = supply->drive;
		supply->inner_phandle = logic_phandle;
	}

	return devm_add_action_or_reset(stnlcd_parent(lcd), release_outer_action, lcd);
}
EXPORT_SYMBOL_GPL(stnlcd_supply_add_drive);

/* The outer supply stays on unless the inner one is off, and will stay off. */
static void cut_supplies(struct stnlcd *lcd)
{
	struct stnlcd_supply *supply = &lcd->supply;

	disable_supply(supply->inner);
	follow_supply(lcd);

	if (supply->outer && supply->inner && !regulator_is_enabled(supply->inner) &&
	    !supply_is_shared(lcd, supply->inner_phandle)) {
		msleep(STNLCD_DISCHARGE_MS);
		release_outer(lcd);
	}
}

/* The bus is idle again before the reset ends. */
static int pulse_reset(struct stnlcd *lcd)
{
	int err;

	err = stnlcd_gpio_set(lcd->supply.reset, 1);
	if (err)
		return err;

	err = set_parking(lcd, false);
	if (err)
		return err;

	fsleep(lcd->chip->supply_us);

	return stnlcd_gpio_set(lcd->supply.reset, 0);
}

int stnlcd_supply_on(struct stnlcd *lcd)
{
	struct stnlcd_supply *supply = &lcd->supply;
	int err;

	err = supply->outer_on ? 0 : enable_supply(supply->outer);
	if (err)
		return err;
	supply->outer_on = true;

	err = enable_supply(supply->inner);
	if (err)
		return err;

	err = pulse_reset(lcd);
	if (err) {
		cut_supplies(lcd);
		return err;
	}

	fsleep(lcd->chip->ready_us);

	/* Lines that the driver does not own may have kept the chip alive all along. */
	lcd->state = supply->reset ? STNLCD_JUST_RESET : STNLCD_STALE;

	return 0;
}

void stnlcd_supply_off(struct stnlcd *lcd)
{
	if (lcd->state == STNLCD_UNPOWERED) {
		follow_supply(lcd);
		return;
	}

	stnlcd_gpio_set(lcd->supply.reset, 1);
	cut_supplies(lcd);

	lcd->state = STNLCD_UNPOWERED;
	lcd->power = STNLCD_OFF;
}

/*
 * Some SPI controllers unbind their devices at shutdown. A supply may not be given
 * back while it is on, and a pin that is given back may become an input, whose
 * pull-down resets the chip. So all that holds the picture is held for good.
 */
void stnlcd_supply_keep(struct stnlcd *lcd)
{
	struct device *dev = stnlcd_parent(lcd);

	lcd->kept = true;
	get_device(&lcd->dev);
	get_device(dev);
	devm_gpiod_unhinge(dev, lcd->supply.reset);

	/* The driver core would free the pins of the node's default state. */
	if (device_property_present(dev, "pinctrl-0") && IS_ERR(pinctrl_get(dev)))
		dev_warn(dev, "cannot hold its pins; the picture may go\n");
}
