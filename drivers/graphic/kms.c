// SPDX-License-Identifier: GPL-2.0-only
/*
 * The DRM device: one plane, CRTC, encoder and connector with one fixed mode.
 * It can outlive its display, which it may touch only inside drm_dev_enter().
 */

#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/property.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_probe_helper.h>

#include "../core/compat.h"
#include "kms.h"

/* The chip scans on its own; clients only need a plausible figure. */
#define NOMINAL_HZ	60

/* The smallest font that every kernel has. */
#define CONSOLE_CELL	8

/*
 * fbcon scrolls line by line and yields in between. Its damage is gathered
 * until it pauses, so that the planner sees the whole scroll. The limit and one
 * more pause leave room for a late wake-up within the promised 20 ms.
 */
#define GATHER_PAUSE_US	3000
#define GATHER_LIMIT_US	12000

/**
 * struct stnlcd_kms - a DRM device
 * @drm: the device
 * @plane: its only plane
 * @crtc: likewise
 * @encoder: likewise
 * @connector: likewise
 * @mode: likewise
 * @lcd: the display
 * @config: the surface's wishes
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
	struct stnlcd_kms_config config;
	struct work_struct gather;
	bool drawing;
};

static struct stnlcd_kms *to_kms(struct drm_device *drm)
{
	return container_of(drm, struct stnlcd_kms, drm);
}

static void gather_work(struct work_struct *work)
{
	struct stnlcd_kms *kms = container_of(work, struct stnlcd_kms, gather);
	ktime_t limit = ktime_add_us(ktime_get(), GATHER_LIMIT_US);

	while (READ_ONCE(kms->drawing) && ktime_before(ktime_get(), limit)) {
		WRITE_ONCE(kms->drawing, false);
		usleep_range(GATHER_PAUSE_US, GATHER_PAUSE_US + 500);
	}

	mutex_lock(&kms->lcd->lock);
	stnlcd_update(kms->lcd);
	mutex_unlock(&kms->lcd->lock);
}

static int plane_check(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *plane_state = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	/* Each may cost a whole frame. DIRTYFB has the same limit. */
	if (drm_plane_get_damage_clips_count(plane_state) > DRM_MODE_FB_DIRTY_MAX_CLIPS)
		return -EINVAL;

	if (plane_state->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, plane_state->crtc);

	return drm_atomic_helper_check_plane_state(plane_state, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, false);
}

static void pack_damage(struct stnlcd_kms *kms, struct drm_plane_state *old,
			struct drm_plane_state *new)
{
	struct stnlcd_source source = {
		.pixels = to_drm_shadow_plane_state(new)->data[0].vaddr,
		.pitch = new->fb->pitches[0],
		.format = new->fb->format->format,
		/* The plane may hang over the screen's edges; these are clipped. */
		.x = new->src.x1 >> 16,
		.y = new->src.y1 >> 16,
		.dither = kms->lcd->settings.dither,
	};
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect damage;

	drm_atomic_helper_damage_iter_init(&iter, old, new);
	drm_atomic_for_each_plane_damage(&iter, &damage) {
		drm_rect_translate(&damage, -source.x, -source.y);
		if (drm_rect_intersect(&damage, &new->dst))
			stnlcd_pack(kms->config.image, &source, &damage);
	}

	if (kms->config.drawn)
		kms->config.drawn(kms->lcd);
}

static bool is_fbdev(struct drm_framebuffer *fb)
{
	struct drm_fb_helper *helper = fb->dev->fb_helper;

	return helper && helper->fb == fb;
}

static void plane_update(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct stnlcd_kms *kms = to_kms(plane->dev);
	struct drm_crtc_state *crtc_state;
	int idx;

	if (!new->visible)
		return;

	/* Turning the CRTC on again damages everything. */
	crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);
	if (!crtc_state->active || to_drm_shadow_plane_state(new)->data[0].is_iomem)
		return;

	if (!drm_dev_enter(plane->dev, &idx))
		return;
	if (drm_gem_fb_begin_cpu_access(new->fb, DMA_FROM_DEVICE))
		goto exit;

	mutex_lock(&kms->lcd->lock);
	pack_damage(kms, drm_atomic_get_old_plane_state(state, plane), new);
	if (is_fbdev(new->fb)) {
		WRITE_ONCE(kms->drawing, true);
		queue_work(stnlcd_workqueue, &kms->gather);
	} else {
		stnlcd_update(kms->lcd);
	}
	mutex_unlock(&kms->lcd->lock);

	drm_gem_fb_end_cpu_access(new->fb, DMA_FROM_DEVICE);
exit:
	drm_dev_exit(idx);
}

static const struct drm_plane_helper_funcs plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = plane_check,
	.atomic_update = plane_update,
};

static const struct drm_plane_funcs plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	DRM_GEM_SHADOW_PLANE_FUNCS,
};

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
	struct stnlcd_image *image = kms->config.image;

	memset(image->bytes, 0, DIV_ROUND_UP(image->height, STNLCD_PAGE_ROWS) * image->stride);
	if (kms->config.drawn)
		kms->config.drawn(kms->lcd);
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
	if (kms->config.is_whole_display)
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

/*
 * The default also waits for vblanks. There are none, and that wait reads the
 * new CRTC state after the next commit may have freed it.
 */
static void commit_tail(struct drm_atomic_state *state)
{
	struct drm_device *drm = state->dev;

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_modeset_enables(drm, state);
	drm_atomic_helper_fake_vblank(state);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static const struct drm_mode_config_helper_funcs mode_config_helper_funcs = {
	.atomic_commit_tail = commit_tail,
};

static const struct drm_mode_config_funcs mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

DEFINE_DRM_GEM_FOPS(stnlcd_kms_fops);

static const struct drm_driver stnlcd_drm_driver = {
	DRM_GEM_SHMEM_DRIVER_OPS,
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &stnlcd_kms_fops,
	.gem_create_object = stnlcd_gem_create,
	.name = "stnlcd",
	.desc = "Passive-matrix LCD controllers",
	.major = 1,
	STNLCD_DRM_DATE
	STNLCD_FBDEV_OPS
};

/* R2 comes last, since only gray glass offers it. */
static const u32 formats[] = {
	DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R8, DRM_FORMAT_R1, DRM_FORMAT_R2,
};

static void init_mode(struct stnlcd_kms *kms)
{
	const struct stnlcd_image *image = kms->config.image;
	const struct stnlcd_settings *settings = &kms->lcd->settings;
	unsigned int width = image->width, height = image->height;
	unsigned int width_mm = settings->width_mm, height_mm = settings->height_mm;

	if (image->transposed) {
		swap(width, height);
		swap(width_mm, height_mm);
	}

	kms->mode = (struct drm_display_mode){
		DRM_SIMPLE_MODE(width, height, width_mm, height_mm)
	};
	kms->mode.clock = DIV_ROUND_UP(NOMINAL_HZ * width * height, 1000);
}

static int init_pipe(struct stnlcd_kms *kms)
{
	enum stnlcd_wiring wiring = kms->lcd->bus->wiring;
	unsigned int format_count = ARRAY_SIZE(formats) - (kms->config.image->planes == 1);
	struct drm_device *drm = &kms->drm;
	int err;

	err = drm_universal_plane_init(drm, &kms->plane, 0, &plane_funcs, formats, format_count,
				       NULL, DRM_PLANE_TYPE_PRIMARY, NULL);
	if (err)
		return err;
	drm_plane_helper_add(&kms->plane, &plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&kms->plane);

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

/**
 * stnlcd_image_alloc() - give an image its memory, all undriven
 * @lcd: the display, with which the memory goes
 * @image: has its width and planes
 * @rows: to allocate, at least its height
 *
 * Return: 0 or -ENOMEM.
 */
int stnlcd_image_alloc(struct stnlcd *lcd, struct stnlcd_image *image, unsigned int rows)
{
	image->stride = ALIGN(image->width * image->planes, sizeof(u64));
	image->bytes = devm_kcalloc(stnlcd_parent(lcd), DIV_ROUND_UP(rows, STNLCD_PAGE_ROWS),
				    image->stride, GFP_KERNEL);

	return image->bytes ? 0 : -ENOMEM;
}

/**
 * stnlcd_kms_create() - give a display its DRM device, not yet visible to clients
 * @lcd: the display
 * @config: it is copied
 *
 * Return: 0 or an error.
 */
int stnlcd_kms_create(struct stnlcd *lcd, const struct stnlcd_kms_config *config)
{
	struct drm_mode_config *mode_config;
	struct stnlcd_kms *kms;
	int err;

	kms = devm_drm_dev_alloc(stnlcd_parent(lcd), &stnlcd_drm_driver, struct stnlcd_kms, drm);
	if (IS_ERR(kms))
		return PTR_ERR(kms);

	kms->lcd = lcd;
	kms->config = *config;
	INIT_WORK(&kms->gather, gather_work);
	init_mode(kms);

	err = drmm_mode_config_init(&kms->drm);
	if (err)
		return err;

	mode_config = &kms->drm.mode_config;
	mode_config->min_width = kms->mode.hdisplay;
	mode_config->min_height = kms->mode.vdisplay;
	mode_config->max_width = DRM_SHADOW_PLANE_MAX_WIDTH;
	mode_config->max_height = DRM_SHADOW_PLANE_MAX_HEIGHT;
	mode_config->preferred_depth = 24;
	mode_config->funcs = &mode_config_funcs;
	mode_config->helper_private = &mode_config_helper_funcs;

	err = init_pipe(kms);
	if (err)
		return err;

	/* The reset hooks cannot report that they ran out of memory. */
	drm_mode_config_reset(&kms->drm);
	if (!kms->plane.state || !kms->crtc.state || !kms->connector.state)
		return -ENOMEM;

	lcd->kms = kms;
	lcd->features |= STNLCD_HAS_DRM;

	return 0;
}

static void unplug(void *data)
{
	struct stnlcd_kms *kms = data;

	drm_dev_unplug(&kms->drm);
	drm_atomic_helper_shutdown(&kms->drm);
	cancel_work_sync(&kms->gather);
}

/**
 * stnlcd_kms_publish() - open a display's DRM device to clients, if it has one
 * @lcd: the display
 *
 * Return: 0 or an error.
 */
int stnlcd_kms_publish(struct stnlcd *lcd)
{
	struct stnlcd_kms *kms = lcd->kms;
	int err;

	if (!kms)
		return 0;

	err = drm_dev_register(&kms->drm, 0);
	if (err) {
		/* A late failure leaves this set, and the clean-up would warn of it. */
		kms->drm.registered = false;
		return err;
	}

	err = devm_add_action_or_reset(stnlcd_parent(lcd), unplug, kms);
	if (err)
		return err;

	if (kms->config.is_whole_display &&
	    min(kms->mode.hdisplay, kms->mode.vdisplay) >= CONSOLE_CELL) {
		stnlcd_fbdev_setup(&kms->drm);

		/* fbcon sets the mode on one fbdev only; writes to the others would not show. */
		drm_kms_helper_hotplug_event(&kms->drm);
	}

	return 0;
}

/**
 * stnlcd_kms_redraw() - pack the client's picture again and send it
 * @lcd: a display with a DRM device, not locked
 *
 * Return: 0 or an error.
 */
int stnlcd_kms_redraw(struct stnlcd *lcd)
{
	struct drm_plane *plane = &lcd->kms->plane;
	struct drm_framebuffer *fb;
	int err = 0;

	drm_modeset_lock(&plane->mutex, NULL);
	fb = plane->state->fb;
	if (fb)
		drm_framebuffer_get(fb);
	drm_modeset_unlock(&plane->mutex);

	if (fb) {
		err = drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
		drm_framebuffer_put(fb);
	}

	mutex_lock(&lcd->lock);
	err = err ?: stnlcd_sync(lcd);
	mutex_unlock(&lcd->lock);

	return err;
}
