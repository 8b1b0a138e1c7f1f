// SPDX-License-Identifier: GPL-2.0-only
/* The CRTC, encoder and connector: the one mode, turning it on and off, and vblanks. */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "kms.h"

/* The chip scans on its own and tells nobody when, so a timer gives clients their pace. */
#define NOMINAL_HZ	60
#define MAX_HZ		1000

/* A multiple of this many pixels in a line makes the clock a whole number of kHz. */
#define LINE_STEP	50

static enum drm_mode_status crtc_mode_valid(struct drm_crtc *crtc,
					    const struct drm_display_mode *mode)
{
	u64 pixels = (u64)mode->htotal * mode->vtotal, hz = 1000ULL * mode->clock;

	if (mode->flags & (DRM_MODE_FLAG_INTERLACE | DRM_MODE_FLAG_DBLSCAN) || mode->vscan > 1)
		return MODE_BAD_VSCAN;
	if (mode->flags & DRM_MODE_FLAG_3D_MASK)
		return MODE_NO_STEREO;

	/* The DRM core works out the length of a frame in an int. */
	if (pixels > INT_MAX)
		return MODE_BAD_VVALUE;
	if (hz < pixels)
		return MODE_CLOCK_LOW;
	if (hz > pixels * MAX_HZ)
		return MODE_CLOCK_HIGH;

	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_kms(crtc->dev)->mode);
}

static bool shows_fbdev(struct stnlcd_kms *kms, struct drm_atomic_state *state)
{
	const struct drm_plane_state *plane = drm_atomic_get_new_plane_state(state, &kms->plane);

	return plane && stnlcd_is_fbdev(plane->fb);
}

/* Follows the new state, so that a modeset from on to on does not blink. */
static void switch_glass(struct stnlcd_kms *kms, struct drm_atomic_state *state)
{
	const struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, &kms->crtc);
	int idx;

	if (!drm_dev_enter(&kms->drm, &idx))
		return;

	stnlcd_view_blank(kms, !new->active);
	if (shows_fbdev(kms, state)) {
		stnlcd_pan_send(kms, true);
	} else {
		mutex_lock(&kms->lcd->lock);
		if (!new->active || !kms->view.fb)
			stnlcd_view_clear(kms, new->active);
		stnlcd_view_send(kms);
		mutex_unlock(&kms->lcd->lock);
	}

	drm_dev_exit(idx);
}

static void crtc_enable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	switch_glass(to_kms(crtc->dev), state);
	stnlcd_vblank_on(to_kms(crtc->dev), &drm_atomic_get_new_crtc_state(state, crtc)->mode);
	stnlcd_crc_follow_crtc(to_kms(crtc->dev), true);
}

static void crtc_disable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	stnlcd_crc_follow_crtc(to_kms(crtc->dev), false);
	stnlcd_vblank_off(to_kms(crtc->dev));
	switch_glass(to_kms(crtc->dev), state);
}

/* Completes a commit whose picture has been sent: at the next vblank, if it is a client's flip. */
void stnlcd_output_signal(struct stnlcd_kms *kms, struct drm_atomic_state *state)
{
	struct drm_crtc *crtc = &kms->crtc;
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);
	bool paced;

	if (!new || !new->event)
		return;

	paced = new->active && (new->event->base.file_priv || new->event->base.fence ||
				!shows_fbdev(kms, state));

	spin_lock_irq(&kms->drm.event_lock);
	if (paced && !drm_crtc_vblank_get(crtc))
		drm_crtc_arm_vblank_event(crtc, new->event);
	else
		drm_crtc_send_vblank_event(crtc, new->event);
	new->event = NULL;
	spin_unlock_irq(&kms->drm.event_lock);
}

static const struct drm_crtc_helper_funcs crtc_helper_funcs = {
	.mode_valid = crtc_mode_valid,
	.atomic_enable = crtc_enable,
	.atomic_disable = crtc_disable,
};

static const struct drm_crtc_funcs crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.set_crc_source = stnlcd_crc_set_source,
	.verify_crc_source = stnlcd_crc_verify_source,
	.get_crc_sources = stnlcd_crc_get_sources,
	.enable_vblank = stnlcd_vblank_enable,
	.disable_vblank = stnlcd_vblank_disable,
	.get_vblank_timestamp = stnlcd_vblank_timestamp,
};

static const struct drm_encoder_funcs encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, &to_kms(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs connector_helper_funcs = {
	.get_modes = connector_get_modes,
};

static const struct drm_connector_funcs connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static void init_mode(struct stnlcd_kms *kms)
{
	const struct stnlcd_image *image = &kms->pixels->image;
	unsigned int width = image->width, height = image->height;
	unsigned int width_mm = kms->pixels->width_mm, height_mm = kms->pixels->height_mm;

	if (image->transposed) {
		swap(width, height);
		swap(width_mm, height_mm);
	}

	kms->mode = (struct drm_display_mode){
		DRM_SIMPLE_MODE(width, height, width_mm, height_mm)
	};
	kms->mode.htotal = roundup(width, LINE_STEP);
	kms->mode.clock = NOMINAL_HZ * kms->mode.htotal * height / 1000;
}

static int init_crtc(struct stnlcd_kms *kms)
{
	struct drm_crtc *crtc = &kms->crtc;
	int err;

	err = drm_crtc_init_with_planes(&kms->drm, crtc, &kms->plane, NULL, &crtc_funcs, NULL);
	if (err)
		return err;
	drm_crtc_helper_add(crtc, &crtc_helper_funcs);

	err = stnlcd_vblank_init(kms);
	if (err)
		return err;

	return stnlcd_crc_init(kms);
}

int stnlcd_output_init(struct stnlcd_kms *kms)
{
	enum stnlcd_wiring wiring = kms->lcd->bus->wiring;
	struct drm_device *drm = &kms->drm;
	int err;

	init_mode(kms);

	err = init_crtc(kms);
	if (err)
		return err;

	err = drm_encoder_init(drm, &kms->encoder, &encoder_funcs, DRM_MODE_ENCODER_NONE, NULL);
	if (err)
		return err;
	kms->encoder.possible_crtcs = drm_crtc_mask(&kms->crtc);

	err = drm_connector_init(drm, &kms->connector, &connector_funcs,
				 wiring <= STNLCD_SPI_BITS ? DRM_MODE_CONNECTOR_SPI :
							     DRM_MODE_CONNECTOR_Unknown);
	if (err)
		return err;
	drm_connector_helper_add(&kms->connector, &connector_helper_funcs);

	return drm_connector_attach_encoder(&kms->connector, &kms->encoder);
}
