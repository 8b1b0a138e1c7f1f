/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * All differences between kernels. The script probe-kernel defines each
 * STNLCD_HAVE_ macro from the headers; the versions here are only a guide.
 */
#ifndef STNLCD_COMPAT_H
#define STNLCD_COMPAT_H

#include <linux/gpio/consumer.h>
#include <linux/platform_device.h>

#ifdef STNLCD_HAVE_LINUX_HEX_H		/* from 6.4 */
#include <linux/hex.h>
#else
#include <linux/kernel.h>
#endif

#ifdef STNLCD_HAVE_LINUX_UNALIGNED_H	/* from 6.12 */
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif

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

#ifdef STNLCD_HAVE_DRM_ATOMIC_COMMIT	/* after 6.18 */
#define drm_atomic_state	drm_atomic_commit
#endif

/* For struct drm_driver, like STNLCD_FBDEV_OPS. Linux 6.1 warns if there is no date. */
#ifdef STNLCD_HAVE_DRM_DRIVER_DATE	/* up to 6.13 */
#define STNLCD_DRM_DATE		.date = "0",
#else
#define STNLCD_DRM_DATE
#endif

/* Some 6.12 kernels have drm_client_setup(), but not for shmem drivers. */
#if defined(STNLCD_HAVE_FBDEV_DRIVER_OPS)	/* from 6.13 */
#ifdef STNLCD_HAVE_DRM_CLIENTS_FOLDER		/* from 6.14 */
#include <drm/clients/drm_client_setup.h>
#else
#include <drm/drm_client_setup.h>
#endif
#include <drm/drm_fbdev_shmem.h>
#define STNLCD_FBDEV_OPS	DRM_FBDEV_SHMEM_DRIVER_OPS,
#define stnlcd_fbdev_setup(drm)	drm_client_setup_with_color_mode(drm, 32)

#elif defined(STNLCD_HAVE_FBDEV_SHMEM_SETUP)	/* from 6.11 */
#include <drm/drm_fbdev_shmem.h>
#define STNLCD_FBDEV_OPS
#define stnlcd_fbdev_setup(drm)	drm_fbdev_shmem_setup(drm, 32)

#else
#ifdef STNLCD_HAVE_FBDEV_GENERIC_H		/* from 6.2 */
#include <drm/drm_fbdev_generic.h>
#else
#include <drm/drm_fb_helper.h>
#endif
#define STNLCD_FBDEV_OPS
#define stnlcd_fbdev_setup(drm)	drm_fbdev_generic_setup(drm, 32)
#endif

#endif
