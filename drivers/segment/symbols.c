// SPDX-License-Identifier: GPL-2.0-only
/* Single segments as LEDs, one for each child node. */

#include <linux/leds.h>
#include <linux/list.h>
#include <linux/property.h>
#include <linux/uleds.h>

#include "segment.h"

#define NAME_LEN	32

struct symbol {
	struct led_classdev led;
	struct stnlcd_segment *display;
	unsigned int number;
	char name[LED_MAX_NAME_SIZE];
	struct list_head node;
};

/* Of all displays. The lock is taken after a display's. */
static DEFINE_MUTEX(symbols_lock);
static LIST_HEAD(symbols);

/*
 * The LED core moves calls from atomic context to a worker, which would log
 * every error. The display retries by itself, so none is returned.
 */
static int symbol_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct symbol *symbol = container_of(led, struct symbol, led);
	struct stnlcd_segment *display = symbol->display;

	mutex_lock(&display->lcd.lock);
	__assign_bit(symbol->number, display->lit, brightness);
	stnlcd_update(&display->lcd);
	mutex_unlock(&display->lcd.lock);

	return 0;
}

/* Needs the display's lock. Has the LEDs read back what something else did to their segments. */
void stnlcd_symbols_follow(struct stnlcd_segment *display)
{
	struct symbol *symbol;

	mutex_lock(&symbols_lock);
	list_for_each_entry(symbol, &symbols, node)
		if (symbol->display == display)
			symbol->led.brightness = test_bit(symbol->number, display->lit);
	mutex_unlock(&symbols_lock);
}

static void delist_symbol(void *data)
{
	struct symbol *symbol = data;

	mutex_lock(&symbols_lock);
	list_del(&symbol->node);
	mutex_unlock(&symbols_lock);
}

/* An LED has the name that its node gives it, unless another has that: then the display's leads. */
static int enlist_symbol(struct symbol *symbol, struct led_init_data *init)
{
	struct device *dev = stnlcd_parent(&symbol->display->lcd);
	const struct symbol *other;
	int err;

	err = led_compose_name(dev, init, symbol->name);
	if (err)
		return err;

	mutex_lock(&symbols_lock);
	list_for_each_entry(other, &symbols, node) {
		if (!strcmp(other->name, symbol->name)) {
			init->devicename = dev_name(&symbol->display->lcd.dev);
			init->devname_mandatory = true;
		}
	}
	if (init->devname_mandatory)
		*symbol->name = '\0';
	list_add(&symbol->node, &symbols);
	mutex_unlock(&symbols_lock);

	return devm_add_action_or_reset(dev, delist_symbol, symbol);
}

static int load_symbol(struct stnlcd_segment *display, struct fwnode_handle *node)
{
	char name[NAME_LEN];
	const char *state;
	u32 number;
	int err;

	snprintf(name, sizeof(name), "reg of %pfwP", node);
	if (fwnode_property_read_u32(node, "reg", &number))
		return stnlcd_refuse(&display->lcd, -EINVAL,
				     "%s is missing; allowed: 4 * SEG + COM\n", name);

	err = stnlcd_segment_claim(display, name, number);
	if (!err && !fwnode_property_read_string(node, "default-state", &state))
		__assign_bit(number, display->lit, !strcmp(state, "on"));

	return err;
}

static int publish_symbol(struct stnlcd_segment *display, struct fwnode_handle *node)
{
	struct device *dev = stnlcd_parent(&display->lcd);
	struct led_init_data init = { .fwnode = node };
	struct symbol *symbol;
	char name[NAME_LEN];
	int err;

	if (!IS_ENABLED(CONFIG_LEDS_CLASS))
		return dev_err_probe(dev, -EOPNOTSUPP, "%pfwP needs CONFIG_LEDS_CLASS\n", node);

	symbol = devm_kzalloc(dev, sizeof(*symbol), GFP_KERNEL);
	if (!symbol)
		return -ENOMEM;

	err = fwnode_property_read_u32(node, "reg", &symbol->number);
	if (err)
		return err;

	symbol->display = display;
	symbol->led.max_brightness = 1;
	symbol->led.brightness = test_bit(symbol->number, display->lit);
	symbol->led.brightness_set_blocking = symbol_set;

	/* The node names alone would all be "led". */
	if (!fwnode_property_present(node, "label") && !fwnode_property_present(node, "function") &&
	    !fwnode_property_present(node, "color")) {
		snprintf(name, sizeof(name), ":segment-%u", symbol->number);
		init.devicename = dev_name(&display->lcd.dev);
		init.default_label = name;
	}

	err = enlist_symbol(symbol, &init);
	if (!err)
		err = devm_led_classdev_register_ext(dev, &symbol->led, &init);

	return err ? dev_err_probe(dev, err, "cannot make an LED of %pfwP\n", node) : 0;
}

static int visit_symbols(struct stnlcd_segment *display,
			 int (*action)(struct stnlcd_segment *display, struct fwnode_handle *node))
{
	struct fwnode_handle *node;
	int err;

	device_for_each_child_node(stnlcd_parent(&display->lcd), node) {
		err = action(display, node);
		if (err) {
			fwnode_handle_put(node);
			return err;
		}
	}

	return 0;
}

int stnlcd_symbols_load(struct stnlcd_segment *display)
{
	return visit_symbols(display, load_symbol);
}

int stnlcd_symbols_publish(struct stnlcd_segment *display)
{
	return visit_symbols(display, publish_symbol);
}
