/* SPDX-License-Identifier: GPL-2.0-only */
/* Single GPIO lines, as the buses use them. All may sleep. */
#ifndef STNLCD_LINES_H
#define STNLCD_LINES_H

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include "../compat/gpio.h"

/* Says why the property @name-gpios gave @line, an error pointer, and returns that error. */
static inline int stnlcd_line_error(struct device *dev, const char *name, const void *line)
{
	bool taken = PTR_ERR(line) == -EBUSY;

	return dev_err_probe(dev, PTR_ERR(line), "cannot get %s-gpios%s\n", name,
			     taken ? ": a line is taken, and each display needs its own" : "");
}

/* Leaves @line NULL if the node has no such property. stnlcd_bus_park() gives it a level. */
static inline int stnlcd_line_get(struct device *dev, const char *name, struct gpio_desc **line)
{
	*line = devm_gpiod_get_optional(dev, name, GPIOD_ASIS);
	if (IS_ERR(*line))
		return stnlcd_line_error(dev, name, *line);

	return 0;
}

static inline int stnlcd_line_require(struct device *dev, const char *name,
				      struct gpio_desc **line)
{
	int err = stnlcd_line_get(dev, name, line);

	if (!err && !*line)
		return dev_err_probe(dev, -EINVAL, "%s-gpios is missing\n", name);

	return err;
}

struct stnlcd_level {
	struct gpio_desc *line;
	bool asserted;
};

/* Makes lines outputs, in order. NULL ones are left out. */
static inline int stnlcd_lines_drive(const struct stnlcd_level *levels, unsigned int count)
{
	int err = 0;

	for (; count-- && !err; levels++)
		if (levels->line)
			err = gpiod_direction_output(levels->line, levels->asserted);

	return err;
}

/* Sets a line and lets @ns pass. */
static inline int stnlcd_line_hold(struct gpio_desc *line, int value, unsigned int ns)
{
	int err = stnlcd_gpio_set(line, value);

	ndelay(ns);

	return err;
}

#endif
