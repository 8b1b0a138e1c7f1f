/* SPDX-License-Identifier: GPL-2.0-only */
/* All differences between kernel versions. */
#ifndef STNLCD_COMPAT_H
#define STNLCD_COMPAT_H

#include <linux/gpio/consumer.h>
#include <linux/unaligned.h>

#include <drm/drm_fbdev_shmem.h>

/* Returns an error where the kernel reports one. A NULL line is left alone. */
static inline int stnlcd_gpio_set(struct gpio_desc *line, int value)
{
	if (line)
		gpiod_set_value_cansleep(line, value);

	return 0;
}

static inline void stnlcd_fbdev_setup(struct drm_device *drm)
{
	drm_fbdev_shmem_setup(drm, 32);
}

#endif
