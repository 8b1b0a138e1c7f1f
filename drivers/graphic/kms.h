/* SPDX-License-Identifier: GPL-2.0-only */
/* A DRM device whose clients draw into a &struct stnlcd_image. */
#ifndef STNLCD_KMS_H
#define STNLCD_KMS_H

#include "../core/stnlcd.h"
#include "pack.h"

struct drm_device;

/**
 * struct stnlcd_kms_config - what a surface wants of its DRM device
 * @image: is packed under the display's lock
 * @is_whole_display: the device gets fbdev, and turning it off turns off the
 *                    display; otherwise that only blanks @image
 * @drawn: called under the lock when @image has changed; optional
 */
struct stnlcd_kms_config {
	struct stnlcd_image *image;
	bool is_whole_display;
	void (*drawn)(struct stnlcd *lcd);
};

int stnlcd_image_alloc(struct stnlcd *lcd, struct stnlcd_image *image, unsigned int rows);
int stnlcd_kms_create(struct stnlcd *lcd, const struct stnlcd_kms_config *config);
int stnlcd_kms_publish(struct stnlcd *lcd);
int stnlcd_kms_redraw(struct stnlcd *lcd);

/* gem.c */
struct drm_gem_object *stnlcd_gem_create(struct drm_device *drm, size_t size);

/* The row for every surface that can have a DRM device. */
#define STNLCD_DITHER \
	STNLCD_LIVE(dither, flag), .needs = STNLCD_HAS_DRM, .changed = stnlcd_kms_redraw

#endif
