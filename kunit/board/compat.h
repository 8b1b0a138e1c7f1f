/* SPDX-License-Identifier: GPL-2.0-only */
/* The differences between kernels that only the board meets; see drivers/probe-kernel. */
#ifndef BOARD_COMPAT_H
#define BOARD_COMPAT_H

#include <linux/gpio/driver.h>
#include <linux/of.h>
#include <linux/spi/spi.h>

/* The members of struct gpio_chip that set lines: those that can fail, if any can. */
#ifdef STNLCD_HAVE_GPIO_SET_RV
#define GPIO_SET		set_rv
#define GPIO_SET_MULTIPLE	set_multiple_rv
#else
#define GPIO_SET		set
#define GPIO_SET_MULTIPLE	set_multiple
#endif

/* What they return: int or void. */
#define GPIO_SET_RESULT	typeof(((struct gpio_chip *)NULL)->GPIO_SET(NULL, 0, 0))

#ifndef STNLCD_HAVE_SPI_GET_CHIPSELECT
static inline u8 spi_get_chipselect(const struct spi_device *spi, u8 index)
{
	return spi->chip_select;
}
#endif

#ifdef STNLCD_HAVE_OVERLAY_BASE
#define overlay_apply(blob, size, id)	of_overlay_fdt_apply(blob, size, id, NULL)
#else
#define overlay_apply(blob, size, id)	of_overlay_fdt_apply(blob, size, id)
#endif

#endif
