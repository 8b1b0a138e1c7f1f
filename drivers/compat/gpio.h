/* SPDX-License-Identifier: GPL-2.0-only */
/* GPIO setters, of which the older ones report nothing. */
#ifndef STNLCD_COMPAT_GPIO_H
#define STNLCD_COMPAT_GPIO_H

#include <linux/gpio/consumer.h>

/* Returns an error where the kernel reports one. A NULL line is left alone. */
static inline int stnlcd_gpio_set(struct gpio_desc *line, int value)
{
	if (!line)
		return 0;

#ifdef STNLCD_HAVE_GPIOD_SET_RESULT	/* from 6.15, and late 6.12 */
	return gpiod_set_value_cansleep(line, value);
#else
	gpiod_set_value_cansleep(line, value);
	return 0;
#endif
}

#endif
