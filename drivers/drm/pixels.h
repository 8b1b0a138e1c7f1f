/* SPDX-License-Identifier: GPL-2.0-only */
/* What a surface sees of DRM: an image that clients draw into. It needs no DRM header. */
#ifndef STNLCD_PIXELS_H
#define STNLCD_PIXELS_H

#include <linux/module.h>

#include "../compat/kernel.h"
#include "../core/stnlcd.h"
#include "image.h"

#define STNLCD_PIXELS_MODULE	"stnlcd_drm"

/* Whether this kernel can ever have that module. */
#define STNLCD_PIXELS_POSSIBLE	IS_ENABLED(CONFIG_DRM_GEM_SHMEM_HELPER)

/**
 * struct stnlcd_pixels - a surface's picture, and its DRM device
 * @image: the surface gives its shape; it is packed under the display's lock
 * @spare_rows: to allocate below @image
 * @width_mm: the width of @image on the glass, or 0
 * @height_mm: its height on the glass, or 0
 * @is_whole_display: the device gets fbdev, and turning it off turns off the
 *                    display; otherwise that only blanks @image
 * @drawn: called under the lock when @image has changed; optional
 * @dither: the attribute
 * @hide_console: the attribute
 * @kms: the device, or NULL. stnlcd_pixels_create() sets it and the rest.
 * @publish: opens it to clients
 * @redraw: packs the client's picture again and sends it; takes the lock
 * @update_console: applies @hide_console; NULL without fbdev
 */
struct stnlcd_pixels {
	struct stnlcd_image image;
	unsigned int spare_rows;
	unsigned int width_mm;
	unsigned int height_mm;
	bool is_whole_display;
	void (*drawn)(struct stnlcd *lcd);
	bool dither;
	bool hide_console;

	struct stnlcd_kms *kms;
	int (*publish)(struct stnlcd_kms *kms);
	int (*redraw)(struct stnlcd_kms *kms);
	void (*update_console)(struct stnlcd_kms *kms);
};

/* Starts the row of a surface that keeps its &struct stnlcd_pixels in @member. */
#define STNLCD_DITHER(owner, member)	.name = "dither", STNLCD_FIELD(owner, member.dither, flag)

int stnlcd_pixels_create(struct stnlcd *lcd, struct stnlcd_pixels *pixels);

static inline void stnlcd_pixels_put_module(void *unused)
{
	symbol_put(stnlcd_pixels_create);
}

/*
 * &stnlcd_part.create for a surface that can do without DRM, and so must not depend
 * on it. The caller's module names %STNLCD_PIXELS_MODULE in MODULE_WEAKDEP().
 */
static inline int stnlcd_pixels_create_if_loaded(struct stnlcd *lcd, struct stnlcd_pixels *pixels)
{
	int (*create)(struct stnlcd *lcd, struct stnlcd_pixels *pixels);
	int err;

	create = symbol_get(stnlcd_pixels_create);
	if (!create)
		return -ENOPKG;

	err = devm_add_action_or_reset(stnlcd_parent(lcd), stnlcd_pixels_put_module, NULL);
	if (err)
		return err;

	return create(lcd, pixels);
}

static inline int stnlcd_pixels_publish(struct stnlcd_pixels *pixels)
{
	return pixels->kms ? pixels->publish(pixels->kms) : 0;
}

static inline int stnlcd_pixels_redraw(struct stnlcd_pixels *pixels)
{
	return pixels->redraw(pixels->kms);
}

/* The same for pixels that are a display's optional part. */
static inline int stnlcd_pixels_redraw_if_present(struct stnlcd *lcd, struct stnlcd_pixels *pixels)
{
	bool present;

	mutex_lock(&lcd->lock);
	present = lcd->optional.present;
	mutex_unlock(&lcd->lock);

	return present ? stnlcd_pixels_redraw(pixels) : 0;
}

#endif
