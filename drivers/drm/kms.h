/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The DRM device: one plane, CRTC, encoder and connector with one fixed mode.
 * It can outlive its display, which it may touch only inside drm_dev_enter().
 */
#ifndef STNLCD_KMS_H
#define STNLCD_KMS_H

#include <linux/hrtimer.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_plane.h>
#include <drm/drm_rect.h>
#include <drm/drm_vblank_work.h>

#include "../compat/drm.h"
#include "fbdev.h"
#include "pack.h"
#include "pixels.h"

/**
 * struct stnlcd_view - what the image is packed from
 * @lock: covers the rest; taken after the display's, and never held while the bus is used
 * @fb: the framebuffer, which the plane's state holds and maps; NULL if none is in sight
 * @source: its pixels
 * @area: where the plane lies on the screen; the rest is black
 * @blanked: a client has turned the CRTC off
 * @stale: it has changed, so the next damage counts as everything
 */
struct stnlcd_view {
	struct mutex lock; /* taken after the display's */
	struct drm_framebuffer *fb;
	struct stnlcd_source source;
	struct drm_rect area;
	bool blanked;
	bool stale;
};

/**
 * struct stnlcd_crc - the CRC in debugfs
 * @lock: covers @is_open, @wanted and @crtc_is_on; taken before the display's
 * @is_open: the data file is open, and holds the device and this module
 * @wanted: its reader has chosen a source
 * @crtc_is_on: there are vblanks
 * @value: of the image, while @wanted
 * @frame: the next to report
 * @work: reports at each vblank
 * @wake_reader: reports without vblanks, while the file is being removed
 * @let_go: drops what the file held, once it has closed
 */
struct stnlcd_crc {
	struct mutex lock; /* taken before the display's */
	bool is_open;
	bool wanted;
	bool crtc_is_on;
	u32 value;
	u64 frame;
	struct drm_vblank_work work;
	struct delayed_work wake_reader;
	struct work_struct let_go;
};

/**
 * struct stnlcd_vblank - what times the frames
 * @timer: fires as each begins
 * @ticking: someone wants to hear of them
 * @epoch: when the first began; changes only while the CRTC is off
 * @frame_ns: their length; changes only while the CRTC is off
 */
struct stnlcd_vblank {
	struct hrtimer timer;
	bool ticking;
	ktime_t epoch;
	u32 frame_ns;
};

/**
 * struct stnlcd_kms - a DRM device
 * @drm: the device
 * @plane: its only plane
 * @crtc: its only CRTC
 * @encoder: its only encoder
 * @connector: its only connector
 * @mode: the mode of the glass
 * @lcd: the display
 * @pixels: the surface's picture
 * @view: the framebuffer in sight
 * @vblank: the timer of its frames
 * @crc: their checksums
 * @fbdev: its /dev/fbN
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
	struct stnlcd_view view;
	struct stnlcd_vblank vblank;
	struct stnlcd_crc crc;
	struct stnlcd_fbdev fbdev;
};

static inline struct stnlcd_kms *to_kms(struct drm_device *drm)
{
	return container_of(drm, struct stnlcd_kms, drm);
}

static inline struct stnlcd_kms *fb_to_kms(const struct fb_info *info)
{
	const struct drm_fb_helper *helper = info->par;

	return to_kms(helper->dev);
}

static inline bool stnlcd_is_fbdev(const struct drm_framebuffer *fb)
{
	return fb && fb == READ_ONCE(to_kms(fb->dev)->fbdev.fb);
}

/* crc.c */
int stnlcd_crc_init(struct stnlcd_kms *kms);
void stnlcd_crc_follow_crtc(struct stnlcd_kms *kms, bool on);
void stnlcd_crc_wake_reader(struct stnlcd_kms *kms, bool wake);
void stnlcd_crc_update(struct stnlcd_kms *kms);
int stnlcd_crc_set_source(struct drm_crtc *crtc, const char *source);
int stnlcd_crc_verify_source(struct drm_crtc *crtc, const char *source, size_t *count);
const char *const *stnlcd_crc_get_sources(struct drm_crtc *crtc, size_t *count);

/* output.c */
int stnlcd_output_init(struct stnlcd_kms *kms);
void stnlcd_output_signal(struct stnlcd_kms *kms, struct drm_atomic_state *state);

/* plane.c */
int stnlcd_plane_init(struct stnlcd_kms *kms);

/* vblank.c */
int stnlcd_vblank_init(struct stnlcd_kms *kms);
void stnlcd_vblank_on(struct stnlcd_kms *kms, const struct drm_display_mode *mode);
void stnlcd_vblank_off(struct stnlcd_kms *kms);
int stnlcd_vblank_wait(struct stnlcd_kms *kms);
int stnlcd_vblank_enable(struct drm_crtc *crtc);
void stnlcd_vblank_disable(struct drm_crtc *crtc);
bool stnlcd_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);

/* view.c; to pack, clear or send needs the display's lock */
void stnlcd_view_set(struct stnlcd_kms *kms, struct drm_plane_state *state);
void stnlcd_view_blank(struct stnlcd_kms *kms, bool blanked);
void stnlcd_view_pack(struct stnlcd_kms *kms, const struct drm_framebuffer *fb,
		      const struct drm_rect *damage);
void stnlcd_view_clear(struct stnlcd_kms *kms, bool crtc_is_on);
void stnlcd_view_send(struct stnlcd_kms *kms);
int stnlcd_view_dirty(struct drm_framebuffer *fb, struct drm_file *file, unsigned int flags,
		      unsigned int color, struct drm_clip_rect *clips, unsigned int count);
void stnlcd_view_show_fbdev(struct stnlcd_kms *kms, const struct drm_rect *damage);
int stnlcd_view_redraw(struct stnlcd_kms *kms);

#endif
