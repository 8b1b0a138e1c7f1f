/* SPDX-License-Identifier: GPL-2.0-only */
/* Vblanks from a timer: the kernel's where it has one, or else vblank.c. */
#ifndef STNLCD_COMPAT_VBLANK_H
#define STNLCD_COMPAT_VBLANK_H

#include <linux/hrtimer.h>

#include <drm/drm_crtc.h>

#ifdef STNLCD_HAVE_VBLANK_TIMER		/* from 6.19 */
#include <drm/drm_vblank_helper.h>

struct stnlcd_timed_crtc {
	struct drm_crtc base;
};

#define STNLCD_VBLANK_FUNCS	DRM_CRTC_VBLANK_TIMER_FUNCS

static inline int stnlcd_vblank_timer_init(struct stnlcd_timed_crtc *crtc)
{
	return 0;
}

#else
struct stnlcd_timed_crtc {
	struct drm_crtc base;
	struct hrtimer timer;
	bool ticking;
};

int stnlcd_vblank_timer_init(struct stnlcd_timed_crtc *crtc);
int stnlcd_vblank_enable(struct drm_crtc *crtc);
void stnlcd_vblank_disable(struct drm_crtc *crtc);
bool stnlcd_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);

#define STNLCD_VBLANK_FUNCS					\
	.enable_vblank = stnlcd_vblank_enable,			\
	.disable_vblank = stnlcd_vblank_disable,		\
	.get_vblank_timestamp = stnlcd_vblank_timestamp
#endif

#endif
