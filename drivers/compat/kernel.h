/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Helpers that have moved. Here and in this folder's other files, the script
 * probe-kernel defines each STNLCD_HAVE_ macro; the versions are only a guide.
 */
#ifndef STNLCD_COMPAT_KERNEL_H
#define STNLCD_COMPAT_KERNEL_H

#include <linux/hrtimer.h>
#include <linux/module.h>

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

static inline void stnlcd_hrtimer_setup(struct hrtimer *timer,
					enum hrtimer_restart (*function)(struct hrtimer *timer),
					clockid_t clock, enum hrtimer_mode mode)
{
#ifdef STNLCD_HAVE_HRTIMER_SETUP	/* from 6.13 */
	hrtimer_setup(timer, function, clock, mode);
#else
	hrtimer_init(timer, clock, mode);
	timer->function = function;
#endif
}

#ifndef MODULE_WEAKDEP			/* up to 6.10 */
#define MODULE_WEAKDEP(name)	MODULE_INFO(weakdep, name)
#endif

#endif
