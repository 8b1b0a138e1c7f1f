/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Helpers that have moved. Here and in this folder's other files, the script
 * probe-kernel defines each STNLCD_HAVE_ macro; the versions are only a guide.
 */
#ifndef STNLCD_COMPAT_KERNEL_H
#define STNLCD_COMPAT_KERNEL_H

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

#endif
