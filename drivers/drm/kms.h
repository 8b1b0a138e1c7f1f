/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The DRM device: one plane, CRTC, encoder and connector with one fixed mode.
 * It can outlive its display, which it may touch only inside drm_dev_enter().
 */
#ifndef STNLCD_KMS_H
#define STNLCD_KMS_H

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_plane.h>

#include "../compat/drm.h"
#include "pixels.h"

/**
 * struct stnlcd_kms - a DRM device
 * @drm: the device
 * @plane: its only plane
 * @crtc: likewise
 * @encoder: likewise
 * @connector: likewise
 * @mode: likewise
 * @lcd: the display
 * @pixels: the surface's picture
 * @gather: sends fbdev's drawing
 * @drawing: fbdev has drawn since @gather last looked
 */
struct stnlcd_kms {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;

	struct stnlcd *lcd;
	struct stnlcd_pixels *pixels;
	struct work_struct gather;
	bool drawing;
};

static inline struct stnlcd_kms *to_kms(struct drm_device *drm)
{
	return container_of(drm, struct stnlcd_kms, drm);
}

/* output.c */
int stnlcd_output_init(struct stnlcd_kms *kms);

/* plane.c */
int stnlcd_plane_init(struct stnlcd_kms *kms);
int stnlcd_plane_redraw(struct stnlcd_kms *kms);

#endif
