// SPDX-License-Identifier: GPL-2.0-only
/* The CRTC, encoder and connector: the one mode, and turning it on and off. */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>

#include "kms.h"

/* The chip scans on its own; clients only need a plausible figure. */
#define NOMINAL_HZ	60

static enum drm_mode_status crtc_mode_valid(struct drm_crtc *crtc,
					    const struct drm_display_mode *mode)
{
	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_kms(crtc->dev)->mode);
}

/* There is no background to show without the plane. */
static int crtc_check(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, crtc);

	return crtc_state->enable && !crtc_state->plane_mask ? -EINVAL : 0;
}

static void blank_image(struct stnlcd_kms *kms)
{
	struct stnlcd_image *image = &kms->pixels->image;

	memset(image->bytes, 0, DIV_ROUND_UP(image->height, STNLCD_PAGE_ROWS) * image->stride);
	if (kms->pixels->drawn)
		kms->pixels->drawn(kms->lcd);
}

/* Follows the new state, so that a modeset from on to on does not blink. */
static void crtc_switch(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	bool active = drm_atomic_get_new_crtc_state(state, crtc)->active;
	struct stnlcd_kms *kms = to_kms(crtc->dev);
	int idx;

	if (!drm_dev_enter(crtc->dev, &idx))
		return;

	mutex_lock(&kms->lcd->lock);
	if (kms->pixels->is_whole_display)
		kms->lcd->blanked = !active;
	else if (!active)
		blank_image(kms);
	stnlcd_update(kms->lcd);
	mutex_unlock(&kms->lcd->lock);

	drm_dev_exit(idx);
}

static const struct drm_crtc_helper_funcs crtc_helper_funcs = {
	.mode_valid = crtc_mode_valid,
	.atomic_check = crtc_check,
	.atomic_enable = crtc_switch,
	.atomic_disable = crtc_switch,
};

static const struct drm_crtc_funcs crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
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
	kms->mode.clock = DIV_ROUND_UP(NOMINAL_HZ * width * height, 1000);
}

int stnlcd_output_init(struct stnlcd_kms *kms)
{
	enum stnlcd_wiring wiring = kms->lcd->bus->wiring;
	struct drm_device *drm = &kms->drm;
	int err;

	init_mode(kms);

	err = drm_crtc_init_with_planes(drm, &kms->crtc, &kms->plane, NULL, &crtc_funcs, NULL);
	if (err)
		return err;
	drm_crtc_helper_add(&kms->crtc, &crtc_helper_funcs);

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
