/* SPDX-License-Identifier: GPL-2.0-only */
/* Backlights that follow framebuffers which are not theirs. */
#ifndef STNLCD_COMPAT_BACKLIGHT_H
#define STNLCD_COMPAT_BACKLIGHT_H

#include <linux/backlight.h>

/*
 * The backlight core counts the unblanked framebuffers, of whatever display,
 * and puts a backlight out when none is left. Counting as one prevents that.
 */
static inline void stnlcd_backlight_ignore_blanking(struct backlight_device *device, bool ignore)
{
#ifdef STNLCD_HAVE_BACKLIGHT_USE_COUNT	/* every version so far */
	mutex_lock(&device->ops_lock);
	device->use_count += ignore ? 1 : -1;
	mutex_unlock(&device->ops_lock);
#endif
}

#endif
