// SPDX-License-Identifier: GPL-2.0-only
/*
 * Vblanks from a timer. Frames are counted from the moment that the CRTC comes on,
 * so their times and count stay right while the timer rests, and never go back.
 * The timer that newer kernels offer starts a new frame whenever it wakes, which
 * costs a client that pauses a whole frame each time.
 */

#include <drm/drm_vblank.h>

#include "../compat/kernel.h"
#include "kms.h"

/* Of the present frame, or of one so many later. */
static ktime_t frame_start(const struct stnlcd_vblank *vblank, unsigned int later)
{
	u64 frames = div_u64(ktime_to_ns(ktime_sub(ktime_get(), vblank->epoch)), vblank->frame_ns);

	return ktime_add_ns(vblank->epoch, (frames + later) * vblank->frame_ns);
}

static void arm_vblank_timer(struct stnlcd_vblank *vblank)
{
	hrtimer_start(&vblank->timer, frame_start(vblank, 1), HRTIMER_MODE_ABS);
}

/* It arms itself anew, since restarting would race with stnlcd_vblank_enable(). */
static enum hrtimer_restart vblank_tick(struct hrtimer *timer)
{
	struct stnlcd_kms *kms = container_of(timer, struct stnlcd_kms, vblank.timer);

	drm_crtc_handle_vblank(&kms->crtc);
	if (READ_ONCE(kms->vblank.ticking))
		arm_vblank_timer(&kms->vblank);

	return HRTIMER_NORESTART;
}

int stnlcd_vblank_enable(struct drm_crtc *crtc)
{
	struct stnlcd_vblank *vblank = &to_kms(crtc->dev)->vblank;

	WRITE_ONCE(vblank->ticking, true);
	arm_vblank_timer(vblank);

	return 0;
}

/* It may be called from the tick, or under a lock that the tick takes, so it cannot wait. */
void stnlcd_vblank_disable(struct drm_crtc *crtc)
{
	struct stnlcd_vblank *vblank = &to_kms(crtc->dev)->vblank;

	WRITE_ONCE(vblank->ticking, false);
	hrtimer_try_to_cancel(&vblank->timer);
}

bool stnlcd_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	*time = frame_start(&to_kms(crtc->dev)->vblank, 0);

	return true;
}

void stnlcd_vblank_on(struct stnlcd_kms *kms, const struct drm_display_mode *mode)
{
	kms->vblank.frame_ns = div_u64((u64)mode->htotal * mode->vtotal * NSEC_PER_MSEC,
				       mode->clock);
	kms->vblank.epoch = ktime_get();
	drm_crtc_vblank_on(&kms->crtc);
}

/* This releases whoever waits for a vblank. */
void stnlcd_vblank_off(struct stnlcd_kms *kms)
{
	drm_crtc_vblank_off(&kms->crtc);
	hrtimer_cancel(&kms->vblank.timer);
}

/* Waits for the next vblank. While the CRTC is off there is nothing to wait for. */
int stnlcd_vblank_wait(struct stnlcd_kms *kms)
{
	struct drm_crtc *crtc = &kms->crtc;
	u64 frame;
	int err;

	if (drm_crtc_vblank_get(crtc))
		return 0;

	frame = drm_crtc_vblank_count(crtc);
	err = wait_event_interruptible(*drm_crtc_vblank_waitqueue(crtc),
				       drm_crtc_vblank_count(crtc) != frame ||
				       !READ_ONCE(kms->vblank.ticking));
	drm_crtc_vblank_put(crtc);

	return err;
}

int stnlcd_vblank_init(struct stnlcd_kms *kms)
{
	stnlcd_hrtimer_setup(&kms->vblank.timer, vblank_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	/* Until a mode is set, the core may still ask for the time of a frame. */
	kms->vblank.frame_ns = NSEC_PER_SEC;

	/* The timer stops with its last user, not five seconds later. */
	kms->drm.vblank_disable_immediate = true;

	return drm_vblank_init(&kms->drm, 1);
}
