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
#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_plane.h>
#include <drm/drm_rect.h>
#include <drm/drm_vblank_work.h>

#include "../compat/drm.h"
#include "../compat/vblank.h"
#include "pack.h"
#include "pixels.h"

#define STNLCD_CONSOLE_COLOURS	16

/**
 * struct stnlcd_view - what the image was last packed from; under the display's lock
 * @fb: the framebuffer, which the plane's state holds and maps; NULL if none is in sight
 * @source: its pixels
 * @area: where they lie on the screen; the rest is black
 * @stale: the next damage is to count as everything
 */
struct stnlcd_view {
	struct drm_framebuffer *fb;
	struct stnlcd_source source;
	struct drm_rect area;
	bool stale;
};

/**
 * struct stnlcd_crc - the CRC in debugfs
 * @lock: covers @wanted and @crtc_is_on; taken before the display's
 * @wanted: a reader has the file open
 * @crtc_is_on: there are vblanks
 * @value: of the image, while @wanted
 * @frame: the next to report
 * @work: reports at each vblank
 */
struct stnlcd_crc {
	struct mutex lock; /* see above */
	bool wanted;
	bool crtc_is_on;
	u32 value;
	u64 frame;
	struct drm_vblank_work work;
};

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
 * @crtc: likewise, with what times its vblanks
 * @encoder: likewise
 * @connector: likewise
 * @mode: likewise
 * @lcd: the display
 * @pixels: the surface's picture
 * @view: see the structure
 * @crc: likewise
 * @console: likewise
 * @fbdev_pixels: where /dev/fbN is drawn, once it exists; under the display's lock
 */
struct stnlcd_kms {
	struct drm_device drm;
	struct drm_plane plane;
	struct stnlcd_timed_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;

	struct stnlcd *lcd;
	struct stnlcd_pixels *pixels;
	struct stnlcd_view view;
	struct stnlcd_crc crc;
	struct stnlcd_console console;
	const u8 *fbdev_pixels;
};

static inline struct stnlcd_kms *to_kms(struct drm_device *drm)
{
	return container_of(drm, struct stnlcd_kms, drm);
}

static inline bool stnlcd_is_fbdev(const struct drm_framebuffer *fb)
{
	return fb && fb->dev->fb_helper && fb->dev->fb_helper->fb == fb;
}

/* console.c */
void stnlcd_console_init(struct stnlcd_console *console, struct fb_info *info);

/* crc.c */
int stnlcd_crc_init(struct stnlcd_kms *kms);
void stnlcd_crc_follow_crtc(struct stnlcd_kms *kms, bool on);
void stnlcd_crc_update(struct stnlcd_kms *kms);
int stnlcd_crc_set_source(struct drm_crtc *crtc, const char *source);
int stnlcd_crc_verify_source(struct drm_crtc *crtc, const char *source, size_t *count);
const char *const *stnlcd_crc_get_sources(struct drm_crtc *crtc, size_t *count);

/* fbdev.c */
void stnlcd_fbdev_add(struct stnlcd_kms *kms);

/* output.c */
int stnlcd_output_init(struct stnlcd_kms *kms);
void stnlcd_output_signal(struct stnlcd_kms *kms, struct drm_atomic_state *state);

/* plane.c */
int stnlcd_plane_init(struct stnlcd_kms *kms);

/* view.c; the first four need the display's lock */
void stnlcd_view_set(struct stnlcd_kms *kms, struct drm_plane_state *state, const void *pixels);
void stnlcd_view_pack(struct stnlcd_kms *kms, const struct drm_rect *damage);
void stnlcd_view_clear(struct stnlcd_kms *kms, bool crtc_is_on);
void stnlcd_view_drawn(struct stnlcd_kms *kms);
int stnlcd_view_dirty(struct drm_framebuffer *fb, struct drm_file *file, unsigned int flags,
		      unsigned int color, struct drm_clip_rect *clips, unsigned int count);
int stnlcd_view_redraw(struct stnlcd_kms *kms);

#endif
