# SPDX-License-Identifier: GPL-2.0-only

# Outside the kernel tree nothing reads Kconfig, so every driver is a module.
ifneq ($(KBUILD_EXTMOD),)
export CONFIG_STNLCD := m
export CONFIG_STNLCD_SD0418 := m
export CONFIG_STNLCD_SSD1803A := m
export CONFIG_STNLCD_SSD1809 := m
export CONFIG_STNLCD_SSD1828 := m
export CONFIG_STNLCD_SSD185X := m
export CONFIG_STNLCD_SSD18XX := m
endif

obj-$(CONFIG_STNLCD) += drivers/
