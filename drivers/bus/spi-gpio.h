/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver of SPI on GPIO lines, which the core's module carries. */
#ifndef STNLCD_SPI_GPIO_H
#define STNLCD_SPI_GPIO_H

#ifdef CONFIG_SPI_MASTER
int stnlcd_spi_gpio_register(void);
void stnlcd_spi_gpio_unregister(void);
#else
static inline int stnlcd_spi_gpio_register(void) { return 0; }
static inline void stnlcd_spi_gpio_unregister(void) { }
#endif

#endif
