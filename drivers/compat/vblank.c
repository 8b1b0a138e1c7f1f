// SPDX-License-Identifier: GPL-2.0-only
/*
 * A vblank timer for kernels that have none. Frames begin at whole multiples of
 * their length on the monotonic clock, so their times and count stay right
 * while the timer rests.
 */

#include <drm/drm_device.h>
#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "vblank.h"

static struct stnlcd_timed_crtc *to_timed(struct drm_crtc *crtc)
{
	return container_of(crtc, struct stnlcd_timed_crtc, base);
}

/* 0 until a mode has been set. */
static int frame_ns(struct drm_crtc *crtc)
{
	return READ_ONCE(crtc->dev->vblank[drm_crtc_index(crtc)].framedur_ns);
}

/* Of the present frame, or of one so many later. */
static bool frame_start(struct drm_crtc *crtc, unsigned int later, ktime_t *time)
{
	int length = frame_ns(crtc);

	if (length <= 0)
		return false;

	*time = ns_to_ktime((div_u64(ktime_get_ns(), length) + later) * length);

	return true;
}

static bool arm(struct drm_crtc *crtc)
{
	ktime_t next;

	if (!frame_start(crtc, 1, &next))
		return false;
	hrtimer_start(&to_timed(crtc)->timer, next, HRTIMER_MODE_ABS);

	return true;
}

/* It arms itself anew, since restarting would race with stnlcd_vblank_enable(). */
static enum hrtimer_restart vblank_tick(struct hrtimer *timer)
{
	struct stnlcd_timed_crtc *crtc = container_of(timer, struct stnlcd_timed_crtc, timer);

	drm_crtc_handle_vblank(&crtc->base);
	if (READ_ONCE(crtc->ticking))
		arm(&crtc->base);

	return HRTIMER_NORESTART;
}

int stnlcd_vblank_enable(struct drm_crtc *crtc)
{
	WRITE_ONCE(to_timed(crtc)->ticking, true);

	return arm(crtc) ? 0 : -EINVAL;
}

/* It may be called from the tick, or under a lock that the tick takes, so it cannot wait. */
void stnlcd_vblank_disable(struct drm_crtc *crtc)
{
	WRITE_ONCE(to_timed(crtc)->ticking, false);
	hrtimer_try_to_cancel(&to_timed(crtc)->timer);
}

bool stnlcd_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	return frame_start(crtc, 0, time);
}

static void cancel_timer(struct drm_device *drm, void *timer)
{
	hrtimer_cancel(timer);
}

int stnlcd_vblank_timer_init(struct stnlcd_timed_crtc *crtc)
{
#ifdef STNLCD_HAVE_HRTIMER_SETUP	/* from 6.13 */
	hrtimer_setup(&crtc->timer, vblank_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
#else
	hrtimer_init(&crtc->timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	crtc->timer.function = vblank_tick;
#endif

	return drmm_add_action_or_reset(crtc->base.dev, cancel_timer, &crtc->timer);
}
