// SPDX-License-Identifier: GPL-2.0-only
/* The plane: which framebuffer is in sight, and where. */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>

#include "kms.h"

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
						   DRM_PLANE_NO_SCALING, true, true);
}

/* The helper's mapping ends with the commit on some kernels. The view needs it until the next. */
static int plane_prepare_fb(struct drm_plane *plane, struct drm_plane_state *state)
{
	struct drm_shadow_plane_state *shadow = to_drm_shadow_plane_state(state);
	int err;

	if (!state->fb)
		return 0;

	err = drm_gem_plane_helper_prepare_fb(plane, state);
	if (err)
		return err;

	err = drm_gem_fb_vmap(state->fb, shadow->map, shadow->data);
	if (err)
		return err;

	/* The packer reads plain memory. */
	if (shadow->data[0].is_iomem) {
		drm_gem_fb_vunmap(state->fb, shadow->map);
		return -EINVAL;
	}

	return 0;
}

static void plane_cleanup_fb(struct drm_plane *plane, struct drm_plane_state *state)
{
	if (state->fb)
		drm_gem_fb_vunmap(state->fb, to_drm_shadow_plane_state(state)->map);
}

static void pack_damage(struct stnlcd_kms *kms, struct drm_plane_state *old,
			struct drm_plane_state *new)
{
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect damage = { };

	stnlcd_view_set(kms, new);

	/* Even if all its damage is out of sight, the view may be stale. */
	stnlcd_view_pack(kms, new->fb, &damage);

	drm_atomic_helper_damage_iter_init(&iter, old, new);
	drm_atomic_for_each_plane_damage(&iter, &damage)
		stnlcd_view_pack(kms, new->fb, &damage);
}

/* The commit has waited for the fences that it is meant to, and must not wait for others. */
static void send_plane(struct stnlcd_kms *kms, struct drm_plane_state *old,
		       struct drm_plane_state *new, bool active)
{
	bool in_sight = active && new->visible;

	if (in_sight)
		stnlcd_fb_begin_read(new->fb);

	mutex_lock(&kms->lcd->lock);
	if (in_sight)
		pack_damage(kms, old, new);
	else
		stnlcd_view_clear(kms, active);
	stnlcd_view_send(kms);
	mutex_unlock(&kms->lcd->lock);

	if (in_sight)
		drm_gem_fb_end_cpu_access(new->fb, DMA_FROM_DEVICE);
}

static void plane_update(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct stnlcd_kms *kms = to_kms(plane->dev);
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, &kms->crtc);
	bool active = crtc_state && crtc_state->active;
	int idx;

	if (!drm_dev_enter(plane->dev, &idx))
		return;

	/* Such a commit may come under the console lock, so it leaves the bus to a worker. */
	if (stnlcd_is_fbdev(new->fb)) {
		stnlcd_view_set(kms, active ? new : NULL);
		stnlcd_pan_send(kms, true);
	} else {
		send_plane(kms, drm_atomic_get_old_plane_state(state, plane), new, active);
	}

	drm_dev_exit(idx);
}

static const struct drm_plane_helper_funcs plane_helper_funcs = {
	.prepare_fb = plane_prepare_fb,
	.cleanup_fb = plane_cleanup_fb,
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
	DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R8, DRM_FORMAT_R1,
	DRM_FORMAT_R2,
};

int stnlcd_plane_init(struct stnlcd_kms *kms)
{
	unsigned int format_count = ARRAY_SIZE(formats) - (kms->pixels->image.planes == 1);
	int err;

	err = drm_universal_plane_init(&kms->drm, &kms->plane, 0, &plane_funcs, formats,
				       format_count, NULL, DRM_PLANE_TYPE_PRIMARY, NULL);
	if (err)
		return err;
	drm_plane_helper_add(&kms->plane, &plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&kms->plane);

	/* Over black, such a pixel is its colour as it stands. */
	return drm_plane_create_blend_mode_property(&kms->plane, BIT(DRM_MODE_BLEND_PREMULTI));
}
