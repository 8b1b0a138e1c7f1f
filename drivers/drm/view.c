// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the framebuffer in sight to the image. Commits choose that framebuffer.
 * Damage to it needs no commit, and so never waits behind a flip for a vblank.
 */

#include <linux/dma-resv.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_gem.h>
#include <drm/drm_gem_framebuffer_helper.h>

#include "kms.h"

static struct drm_rect whole_screen(const struct stnlcd_kms *kms)
{
	return DRM_RECT_INIT(0, 0, kms->mode.hdisplay, kms->mode.vdisplay);
}

static void pack_black(struct stnlcd_kms *kms)
{
	static const u8 line[STNLCD_MAX_SIDE / BITS_PER_BYTE];
	static const struct stnlcd_source black = { .pixels = line, .format = DRM_FORMAT_R1 };
	struct drm_rect screen = whole_screen(kms);

	stnlcd_pack(&kms->pixels->image, &black, &screen);
}

/* The part that is panned to takes the place of the helper's framebuffer. */
static void look_at_fbdev(struct stnlcd_kms *kms)
{
	const struct stnlcd_source *fbdev = &kms->fbdev.source;
	struct stnlcd_source *source = &kms->view.source;

	source->pixels = fbdev->pixels + fbdev->y * fbdev->pitch;
	source->pitch = fbdev->pitch;
	source->format = fbdev->format;
	source->low_bit_first = fbdev->low_bit_first;
}

/* @pixels are those of the plane's framebuffer, which is in sight. */
void stnlcd_view_set(struct stnlcd_kms *kms, struct drm_plane_state *state, const void *pixels)
{
	struct stnlcd_view *view = &kms->view;

	/*
	 * Another framebuffer is packed whole, since DIRTYFB may have told of damage to it
	 * while the commit was on its way. Both rectangles have been clipped to the screen.
	 */
	view->stale |= view->fb != state->fb || !drm_rect_equals(&view->area, &state->dst);
	view->fb = state->fb;
	view->area = state->dst;
	if (stnlcd_is_fbdev(state->fb)) {
		look_at_fbdev(kms);
	} else {
		view->source.pixels = pixels;
		view->source.pitch = state->fb->pitches[0];
		view->source.format = state->fb->format->format;
		view->source.low_bit_first = false;
	}
	view->source.x = (state->src.x1 >> 16) - state->dst.x1;
	view->source.y = (state->src.y1 >> 16) - state->dst.y1;
}

/* @damage is in the framebuffer's coordinates; NULL stands for all of it. */
void stnlcd_view_pack(struct stnlcd_kms *kms, const struct drm_rect *damage)
{
	struct stnlcd_view *view = &kms->view;
	struct drm_rect screen = whole_screen(kms), part = view->area;

	if (view->stale && !drm_rect_equals(&view->area, &screen))
		pack_black(kms);

	/* Whoever comes first after a change of dither packs everything, so none is left out. */
	if (damage && !view->stale && view->source.dither == kms->pixels->dither) {
		part = *damage;
		drm_rect_translate(&part, -view->source.x, -view->source.y);
	}
	view->source.dither = kms->pixels->dither;
	view->stale = false;

	if (drm_rect_intersect(&part, &view->area))
		stnlcd_pack(&kms->pixels->image, &view->source, &part);
}

/* A picture that is only part of a display goes blank: black would light every segment. */
void stnlcd_view_clear(struct stnlcd_kms *kms, bool crtc_is_on)
{
	struct stnlcd_image *image = &kms->pixels->image;

	kms->view.fb = NULL;

	if (!kms->pixels->is_whole_display)
		memset(image->bytes, 0, stnlcd_image_size(image));
	else if (crtc_is_on)
		pack_black(kms);
}

/* Ends a series of the calls above. */
void stnlcd_view_drawn(struct stnlcd_kms *kms)
{
	if (kms->pixels->drawn)
		kms->pixels->drawn(kms->lcd);
	stnlcd_crc_update(kms);
}

static int pack_clips(struct stnlcd_kms *kms, const struct drm_clip_rect *clips,
		      unsigned int count, unsigned int step)
{
	const struct drm_framebuffer *fb = kms->view.fb;
	const struct drm_clip_rect *clip;

	for (clip = clips; clip < clips + count; clip += step)
		if (clip->x1 >= clip->x2 || clip->x2 > fb->width ||
		    clip->y1 >= clip->y2 || clip->y2 > fb->height)
			return -EINVAL;

	for (clip = clips; clip < clips + count; clip += step) {
		struct drm_rect damage = { clip->x1, clip->y1, clip->x2, clip->y2 };

		stnlcd_view_pack(kms, &damage);
	}
	if (!count)
		stnlcd_view_pack(kms, NULL);

	stnlcd_view_drawn(kms);
	stnlcd_update(kms->lcd);

	return 0;
}

/* Packs and sends the clips of a framebuffer, or all of it, if it is in sight. */
static int send_clips(struct drm_framebuffer *fb, const struct drm_clip_rect *clips,
		      unsigned int count, unsigned int step)
{
	struct stnlcd_kms *kms = to_kms(fb->dev);
	int idx, err = 0;

	if (!drm_dev_enter(fb->dev, &idx))
		return 0;

	stnlcd_fb_begin_read(fb);
	mutex_lock(&kms->lcd->lock);
	if (kms->view.fb == fb)
		err = pack_clips(kms, clips, count, step);
	mutex_unlock(&kms->lcd->lock);
	drm_gem_fb_end_cpu_access(fb, DMA_FROM_DEVICE);

	drm_dev_exit(idx);

	return err;
}

/* &drm_framebuffer_funcs.dirty. It returns with the picture sent. */
int stnlcd_view_dirty(struct drm_framebuffer *fb, struct drm_file *file, unsigned int flags,
		      unsigned int color, struct drm_clip_rect *clips, unsigned int count)
{
	/* Whoever still draws the picture is waited for without a lock, so an unbind can pass. */
	long left = dma_resv_wait_timeout(drm_gem_fb_get_obj(fb, 0)->resv, DMA_RESV_USAGE_WRITE,
					  true, MAX_SCHEDULE_TIMEOUT);

	if (left < 0)
		return left;

	return send_clips(fb, clips, count, flags & DRM_MODE_FB_DIRTY_ANNOTATE_COPY ? 2 : 1);
}

/**
 * stnlcd_view_show_fbdev() - send what has changed on /dev/fbN
 * @kms: the device
 * @source: its new layout and the row that it is panned to, or NULL for as before
 * @damage: in its whole virtual picture, or NULL for everything
 *
 * Return: whether /dev/fbN is in sight. If not, the commit that shows it sends all of it.
 */
bool stnlcd_view_show_fbdev(struct stnlcd_kms *kms, const struct stnlcd_source *source,
			    const struct drm_rect *damage)
{
	struct drm_rect part = damage ? *damage : whole_screen(kms);
	bool in_sight;
	int idx;

	if (!drm_dev_enter(&kms->drm, &idx))
		return true;

	mutex_lock(&kms->lcd->lock);
	if (source)
		kms->fbdev.source = *source;
	in_sight = stnlcd_is_fbdev(kms->view.fb);
	if (in_sight) {
		if (damage)
			drm_rect_translate(&part, 0, -kms->fbdev.source.y);
		look_at_fbdev(kms);
		stnlcd_view_pack(kms, &part);
		stnlcd_view_drawn(kms);
		stnlcd_update(kms->lcd);
	}
	mutex_unlock(&kms->lcd->lock);

	drm_dev_exit(idx);

	return in_sight;
}

int stnlcd_view_redraw(struct stnlcd_kms *kms)
{
	struct stnlcd *lcd = kms->lcd;
	struct drm_framebuffer *fb;
	int err = 0;

	mutex_lock(&lcd->lock);
	fb = kms->view.fb;
	if (fb)
		drm_framebuffer_get(fb);
	mutex_unlock(&lcd->lock);

	if (fb) {
		err = send_clips(fb, NULL, 0, 1);
		drm_framebuffer_put(fb);
	}

	mutex_lock(&lcd->lock);
	if (!err)
		err = stnlcd_sync(lcd);
	mutex_unlock(&lcd->lock);

	return err;
}
