// SPDX-License-Identifier: GPL-2.0-only
/* The plane: from a client's damage to the image, and on to the chip. */

#include <linux/delay.h>
#include <linux/ktime.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>

#include "kms.h"
#include "pack.h"

/*
 * fbcon scrolls line by line and yields in between. Its damage is gathered
 * until it pauses, so that the planner sees the whole scroll. The limit and one
 * more pause leave room for a late wake-up within the promised 20 ms.
 */
#define GATHER_PAUSE_US	3000
#define GATHER_LIMIT_US	12000

static void gather_work(struct work_struct *work)
{
	struct stnlcd_kms *kms = container_of(work, struct stnlcd_kms, gather);
	ktime_t limit = ktime_add_us(ktime_get(), GATHER_LIMIT_US);

	while (READ_ONCE(kms->drawing) && ktime_before(ktime_get(), limit)) {
		WRITE_ONCE(kms->drawing, false);
		usleep_range(GATHER_PAUSE_US, GATHER_PAUSE_US + 500);
	}

	mutex_lock(&kms->lcd->lock);
	stnlcd_update(kms->lcd);
	mutex_unlock(&kms->lcd->lock);
}

static int plane_check(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *plane_state = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	/* Each may cost a whole frame. DIRTYFB has the same limit. */
	if (drm_plane_get_damage_clips_count(plane_state) > DRM_MODE_FB_DIRTY_MAX_CLIPS)
		return -EINVAL;

	if (plane_state->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, plane_state->crtc);

	return drm_atomic_helper_check_plane_state(plane_state, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, false);
}

static void pack_damage(struct stnlcd_kms *kms, struct drm_plane_state *old,
			struct drm_plane_state *new)
{
	struct stnlcd_source source = {
		.pixels = to_drm_shadow_plane_state(new)->data[0].vaddr,
		.pitch = new->fb->pitches[0],
		.format = new->fb->format->format,
		/* The plane may hang over the screen's edges; these are clipped. */
		.x = new->src.x1 >> 16,
		.y = new->src.y1 >> 16,
		.dither = kms->pixels->dither,
	};
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect damage;

	drm_atomic_helper_damage_iter_init(&iter, old, new);
	drm_atomic_for_each_plane_damage(&iter, &damage) {
		drm_rect_translate(&damage, -source.x, -source.y);
		if (drm_rect_intersect(&damage, &new->dst))
			stnlcd_pack(&kms->pixels->image, &source, &damage);
	}

	if (kms->pixels->drawn)
		kms->pixels->drawn(kms->lcd);
}

static bool is_fbdev(struct drm_framebuffer *fb)
{
	struct drm_fb_helper *helper = fb->dev->fb_helper;

	return helper && helper->fb == fb;
}

static void plane_update(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct stnlcd_kms *kms = to_kms(plane->dev);
	struct drm_crtc_state *crtc_state;
	int idx;

	if (!new->visible)
		return;

	/* Turning the CRTC on again damages everything. */
	crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);
	if (!crtc_state->active || to_drm_shadow_plane_state(new)->data[0].is_iomem)
		return;

	if (!drm_dev_enter(plane->dev, &idx))
		return;
	if (drm_gem_fb_begin_cpu_access(new->fb, DMA_FROM_DEVICE))
		goto exit;

	mutex_lock(&kms->lcd->lock);
	pack_damage(kms, drm_atomic_get_old_plane_state(state, plane), new);
	if (is_fbdev(new->fb)) {
		WRITE_ONCE(kms->drawing, true);
		queue_work(stnlcd_workqueue, &kms->gather);
	} else {
		stnlcd_update(kms->lcd);
	}
	mutex_unlock(&kms->lcd->lock);

	drm_gem_fb_end_cpu_access(new->fb, DMA_FROM_DEVICE);
exit:
	drm_dev_exit(idx);
}

static const struct drm_plane_helper_funcs plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = plane_check,
	.atomic_update = plane_update,
};

static const struct drm_plane_funcs plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	DRM_GEM_SHADOW_PLANE_FUNCS,
};

/* R2 comes last, since only gray glass offers it. */
static const u32 formats[] = {
	DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R8, DRM_FORMAT_R1, DRM_FORMAT_R2,
};

int stnlcd_plane_init(struct stnlcd_kms *kms)
{
	unsigned int format_count = ARRAY_SIZE(formats) - (kms->pixels->image.planes == 1);
	int err;

	INIT_WORK(&kms->gather, gather_work);

	err = drm_universal_plane_init(&kms->drm, &kms->plane, 0, &plane_funcs, formats,
				       format_count, NULL, DRM_PLANE_TYPE_PRIMARY, NULL);
	if (err)
		return err;
	drm_plane_helper_add(&kms->plane, &plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&kms->plane);

	return 0;
}

int stnlcd_plane_redraw(struct stnlcd_kms *kms)
{
	struct drm_plane *plane = &kms->plane;
	struct drm_framebuffer *fb;
	int err;

	drm_modeset_lock(&plane->mutex, NULL);
	fb = plane->state->fb;
	if (fb)
		drm_framebuffer_get(fb);
	drm_modeset_unlock(&plane->mutex);

	if (fb) {
		err = drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
		drm_framebuffer_put(fb);
		if (err)
			return err;
	}

	mutex_lock(&kms->lcd->lock);
	err = stnlcd_sync(kms->lcd);
	mutex_unlock(&kms->lcd->lock);

	return err;
}
