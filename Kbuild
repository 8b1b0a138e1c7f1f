# SPDX-License-Identifier: GPL-2.0-only

# What $(src) is relative to varies between kernels.
stnlcd-probe := $(CONFIG_SHELL) $(dir $(lastword $(MAKEFILE_LIST)))drivers/probe-kernel
export STNLCD_FLAGS := $(shell $(stnlcd-probe) flags $(objtree) $(srctree))
subdir-ccflags-y += $(STNLCD_FLAGS)

# Outside the kernel tree nothing reads Kconfig, so all that this kernel allows is a module.
ifneq ($(KBUILD_EXTMOD),)
export CONFIG_STNLCD := m
export CONFIG_STNLCD_CHARSET := m
export CONFIG_STNLCD_SEGMENT := m
export CONFIG_STNLCD_TEXT := m
export CONFIG_STNLCD_SD0418 := m
export CONFIG_STNLCD_SSD1803A := m

# `make clean` reads no configuration, and has no needs.
ifneq ($(CONFIG_MODULES),)
stnlcd-missing := $(shell $(stnlcd-probe) missing $(objtree) $(srctree))
stnlcd-missing-for-drm := $(shell $(stnlcd-probe) missing-for-drm $(objtree) $(srctree))
endif

ifneq ($(stnlcd-missing),)
$(error stnlcd: kernel $(KERNELRELEASE) lacks $(stnlcd-missing))
endif

ifeq ($(stnlcd-missing-for-drm),)
export CONFIG_STNLCD_DRM := m
export CONFIG_STNLCD_GRAPHIC := m
export CONFIG_STNLCD_SSD1809 := m
export CONFIG_STNLCD_SSD1828 := m
export CONFIG_STNLCD_SSD185X := m
export CONFIG_STNLCD_SSD18XX := m
else
$(info stnlcd: kernel $(KERNELRELEASE) lacks $(stnlcd-missing-for-drm); no graphic displays)
endif
endif

obj-$(CONFIG_STNLCD) += drivers/
