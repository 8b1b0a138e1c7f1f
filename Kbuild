# SPDX-License-Identifier: GPL-2.0-only

# What $(src) is relative to varies between kernels.
stnlcd-script := $(CONFIG_SHELL) $(dir $(lastword $(MAKEFILE_LIST)))drivers
stnlcd-probe := $(stnlcd-script)/probe-kernel
export STNLCD_FLAGS := $(shell $(stnlcd-probe) flags $(objtree) $(srctree))
subdir-ccflags-y += $(STNLCD_FLAGS)

# Outside the kernel tree nothing reads Kconfig, so all that this kernel allows is a module.
ifneq ($(KBUILD_EXTMOD),)
# `make clean` reads no configuration, and has no needs.
ifneq ($(CONFIG_MODULES),)
stnlcd-missing := $(shell $(stnlcd-probe) missing $(objtree) $(srctree))
stnlcd-missing-for-drm := $(shell $(stnlcd-probe) missing-for-drm $(objtree) $(srctree))
endif

ifneq ($(stnlcd-missing),)
$(error stnlcd: kernel $(KERNELRELEASE) lacks $(stnlcd-missing))
endif

ifneq ($(stnlcd-missing-for-drm),)
$(info stnlcd: kernel $(KERNELRELEASE) lacks $(stnlcd-missing-for-drm); no graphic displays)
endif

$(foreach module,$(shell $(stnlcd-script)/list-modules '$(stnlcd-missing-for-drm)'), \
	$(eval export CONFIG_$(firstword $(subst :, ,$(module))) := m))
endif

obj-$(CONFIG_STNLCD) += drivers/
