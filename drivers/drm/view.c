// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the framebuffer in sight to the image. Commits choose that framebuffer.
 * Damage to it needs no commit, and so never waits behind a flip for a vblank.
 */

#include <linux/dma-resv.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_gem.h>
#include <drm/drm_gem_atomic_helper.h>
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

/* Returns the part of the screen that has pixels; /dev/fbN may have fewer than the plane. */
static struct drm_rect look_at_fbdev(struct stnlcd_kms *kms)
{
	const struct stnlcd_fbdev *fbdev = &kms->fbdev;
	struct stnlcd_source *source = &kms->view.source;
	struct drm_rect area = fbdev->shown;

	source->pixels = fbdev->source.pixels + fbdev->shown.y1 * fbdev->source.pitch;
	source->pitch = fbdev->source.pitch;
	source->format = fbdev->source.format;
	source->low_bit_first = fbdev->source.low_bit_first;

	drm_rect_translate_to(&area, -source->x, -source->y);
	drm_rect_intersect(&area, &kms->view.area);

	return area;
}

/* Looks at a plane's framebuffer, or at none if @state is NULL. */
void stnlcd_view_set(struct stnlcd_kms *kms, struct drm_plane_state *state)
{
	struct drm_framebuffer *fb = state ? state->fb : NULL;
	struct stnlcd_view *view = &kms->view;

	mutex_lock(&view->lock);

	/*
	 * Another framebuffer is packed whole, since DIRTYFB may have told of damage to it
	 * while the commit was on its way. Both rectangles have been clipped to the screen.
	 */
	view->stale |= view->fb != fb;
	WRITE_ONCE(view->fb, fb);
	if (fb) {
		view->stale |= !drm_rect_equals(&view->area, &state->dst);
		view->area = state->dst;
		view->source.pixels = to_drm_shadow_plane_state(state)->data[0].vaddr;
		view->source.pitch = fb->pitches[0];
		view->source.format = fb->format->format;
		view->source.low_bit_first = false;
		view->source.x = (state->src.x1 >> 16) - state->dst.x1;
		view->source.y = (state->src.y1 >> 16) - state->dst.y1;
	}

	mutex_unlock(&view->lock);
}

/* The glass follows at the next stnlcd_view_send(). */
void stnlcd_view_blank(struct stnlcd_kms *kms, bool blanked)
{
	mutex_lock(&kms->view.lock);
	WRITE_ONCE(kms->view.blanked, blanked);
	mutex_unlock(&kms->view.lock);
}

static void pack_view(struct stnlcd_kms *kms, const struct drm_rect *damage)
{
	struct stnlcd_view *view = &kms->view;
	bool is_fbdev = stnlcd_is_fbdev(view->fb);
	struct drm_rect area = is_fbdev ? look_at_fbdev(kms) : view->area;
	struct drm_rect screen = whole_screen(kms), part = area;

	if (view->stale && !drm_rect_equals(&area, &screen))
		pack_black(kms);

	/* Whoever comes first after a change of dither packs everything, so none is left out. */
	if (damage && !view->stale && view->source.dither == kms->pixels->dither) {
		part = *damage;
		drm_rect_translate(&part, -view->source.x,
				   -view->source.y - (is_fbdev ? kms->fbdev.shown.y1 : 0));
	}
	view->source.dither = kms->pixels->dither;
	view->stale = false;

	if (drm_rect_intersect(&part, &area))
		stnlcd_pack(&kms->pixels->image, &view->source, &part);
}

/*
 * Packs a framebuffer, if it is still in sight. @damage is in its coordinates, which on
 * /dev/fbN are those of the whole virtual picture. NULL stands for all of it.
 */
void stnlcd_view_pack(struct stnlcd_kms *kms, const struct drm_framebuffer *fb,
		      const struct drm_rect *damage)
{
	mutex_lock(&kms->view.lock);
	if (fb && kms->view.fb == fb)
		pack_view(kms, damage);
	mutex_unlock(&kms->view.lock);
}

/* A picture that is only part of a display goes blank: black would light every segment. */
void stnlcd_view_clear(struct stnlcd_kms *kms, bool crtc_is_on)
{
	struct stnlcd_image *image = &kms->pixels->image;

	stnlcd_view_set(kms, NULL);

	if (!kms->pixels->is_whole_display)
		memset(image->bytes, 0, stnlcd_image_size(image));
	else if (crtc_is_on)
		pack_black(kms);
}

/* Ends a series of the calls above. */
void stnlcd_view_send(struct stnlcd_kms *kms)
{
	if (kms->pixels->is_whole_display)
		kms->lcd->blanked = READ_ONCE(kms->view.blanked);
	if (kms->pixels->drawn)
		kms->pixels->drawn(kms->lcd);
	stnlcd_crc_update(kms);
	stnlcd_update(kms->lcd);
}

static int pack_clips(const struct drm_framebuffer *fb, const struct drm_clip_rect *clips,
		      unsigned int count, unsigned int step)
{
	struct stnlcd_kms *kms = to_kms(fb->dev);
	const struct drm_clip_rect *clip;

	for (clip = clips; clip < clips + count; clip += step)
		if (clip->x1 >= clip->x2 || clip->x2 > fb->width ||
		    clip->y1 >= clip->y2 || clip->y2 > fb->height)
			return -EINVAL;

	for (clip = clips; clip < clips + count; clip += step) {
		struct drm_rect damage = { clip->x1, clip->y1, clip->x2, clip->y2 };

		stnlcd_view_pack(kms, fb, &damage);
	}
	if (!count)
		stnlcd_view_pack(kms, fb, NULL);

	stnlcd_view_send(kms);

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
	if (READ_ONCE(kms->view.fb) == fb)
		err = pack_clips(fb, clips, count, step);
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

/* Sends what has changed on /dev/fbN. If that is out of sight, the commit that shows it will. */
void stnlcd_view_show_fbdev(struct stnlcd_kms *kms, const struct drm_rect *damage)
{
	struct drm_framebuffer *fb = READ_ONCE(kms->fbdev.fb);
	int idx;

	if (!drm_dev_enter(&kms->drm, &idx))
		return;

	mutex_lock(&kms->lcd->lock);
	if (!damage || READ_ONCE(kms->view.fb) == fb) {
		stnlcd_view_pack(kms, fb, damage);
		stnlcd_view_send(kms);
	}
	mutex_unlock(&kms->lcd->lock);

	drm_dev_exit(idx);
}

int stnlcd_view_redraw(struct stnlcd_kms *kms)
{
	struct stnlcd *lcd = kms->lcd;
	struct drm_framebuffer *fb;
	int err = 0;

	mutex_lock(&kms->view.lock);
	fb = kms->view.fb;
	if (fb)
		drm_framebuffer_get(fb);
	mutex_unlock(&kms->view.lock);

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
