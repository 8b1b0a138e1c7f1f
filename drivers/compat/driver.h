/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver model's differences between kernels. */
#ifndef STNLCD_COMPAT_DRIVER_H
#define STNLCD_COMPAT_DRIVER_H

#include <linux/of.h>
#include <linux/platform_device.h>

/* A chip module is named after its driver. */
static inline int stnlcd_platform_register(struct platform_driver *driver, struct module *owner)
{
#ifdef STNLCD_HAVE_PLATFORM_MOD_NAME	/* after 6.18 */
	return __platform_driver_register(driver, owner, driver->driver.name);
#else
	return __platform_driver_register(driver, owner);
#endif
}

/* The member of struct i2c_driver whose function takes the client alone. */
#ifdef STNLCD_HAVE_I2C_PROBE_NEW	/* up to 6.5 */
#define STNLCD_I2C_PROBE	probe_new
#else
#define STNLCD_I2C_PROBE	probe
#endif

/* What a class's dev_uevent() points at. */
#ifdef STNLCD_HAVE_CONST_UEVENT		/* from 6.2 */
#define STNLCD_UEVENT_DEVICE	const struct device
#else
#define STNLCD_UEVENT_DEVICE	struct device
#endif

/* It has no stub. */
#ifndef CONFIG_OF
#define of_find_all_nodes(previous)	NULL
#endif

/* Older kernels have it only with CONFIG_OF. */
#ifndef for_each_property_of_node
#define for_each_property_of_node(node, property) \
	for (property = (node)->properties; property; property = property->next)
#endif

#endif
