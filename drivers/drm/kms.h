/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The DRM device: one plane, CRTC, encoder and connector with one fixed mode.
 * It can outlive its display, which it may touch only inside drm_dev_enter().
 */
#ifndef STNLCD_KMS_H
#define STNLCD_KMS_H

#include <linux/fb.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_plane.h>

#include "../compat/drm.h"
#include "pixels.h"

#define STNLCD_CONSOLE_COLOURS	16

/**
 * struct stnlcd_console - what gives fbcon full contrast
 * @helper_ops: the framebuffer's own operations
 * @ops: those, with two replaced
 * @palette: the pixel of each colour, then black and white
 */
struct stnlcd_console {
	const struct fb_ops *helper_ops;
	struct fb_ops ops;
	u32 palette[STNLCD_CONSOLE_COLOURS + 2];
};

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
 * @console: see the structure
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
	struct stnlcd_console console;
	struct work_struct gather;
	bool drawing;
};

static inline struct stnlcd_kms *to_kms(struct drm_device *drm)
{
	return container_of(drm, struct stnlcd_kms, drm);
}

/* console.c */
void stnlcd_console_init(struct stnlcd_console *console, struct fb_info *info);

/* output.c */
int stnlcd_output_init(struct stnlcd_kms *kms);

/* plane.c */
int stnlcd_plane_init(struct stnlcd_kms *kms);
int stnlcd_plane_redraw(struct stnlcd_kms *kms);

#endif
