// SPDX-License-Identifier: GPL-2.0-only
/* The DRM device as a whole: making it, opening it to clients, and unplugging it. */

#include <linux/module.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>

#include "../compat/fbdev.h"
#include "kms.h"

/* The smallest font that every kernel has. */
#define CONSOLE_CELL	8

/*
 * Unlike the default, this signals a commit once its picture is sent, and does not
 * wait by way of a CRTC state that the next commit may have freed.
 */
static void commit_tail(struct drm_atomic_state *state)
{
	struct drm_device *drm = state->dev;

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_modeset_enables(drm, state);
	stnlcd_output_signal(to_kms(drm), state);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_wait_for_flip_done(drm, state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static const struct drm_framebuffer_funcs framebuffer_funcs = {
	.destroy = drm_gem_fb_destroy,
	.create_handle = drm_gem_fb_create_handle,
	.dirty = stnlcd_view_dirty,
};

static struct drm_framebuffer *create_framebuffer(struct drm_device *drm, struct drm_file *file,
						  STNLCD_FB_REQUEST_PARAMS)
{
	return drm_gem_fb_create_with_funcs(drm, file, STNLCD_FB_REQUEST_ARGS, &framebuffer_funcs);
}

static const struct drm_mode_config_helper_funcs mode_config_helper_funcs = {
	.atomic_commit_tail = commit_tail,
};

static const struct drm_mode_config_funcs mode_config_funcs = {
	.fb_create = create_framebuffer,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

DEFINE_DRM_GEM_FOPS(stnlcd_kms_fops);

static const struct drm_driver stnlcd_drm_driver = {
	DRM_GEM_SHMEM_DRIVER_OPS,
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &stnlcd_kms_fops,
	.name = "stnlcd",
	.desc = "Passive-matrix LCD controllers",
	.major = 1,
	STNLCD_DRM_DATE
	STNLCD_DRIVER_FBDEV_PROBE(stnlcd_fbdev_probe)
	STNLCD_IMPORT_OPS
};

static void unplug_drm_device(void *data)
{
	struct stnlcd_kms *kms = data;

	stnlcd_crc_wake_reader(kms, true);
	drm_dev_unplug(&kms->drm);
	stnlcd_crc_wake_reader(kms, false);

	drm_atomic_helper_shutdown(&kms->drm);
}

static int publish_drm_device(struct stnlcd_kms *kms)
{
	int err;

	err = stnlcd_drm_register(&kms->drm);
	if (err)
		return err;

	err = devm_add_action_or_reset(stnlcd_parent(kms->lcd), unplug_drm_device, kms);
	if (err)
		return err;

	if (IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION) && kms->pixels->is_whole_display &&
	    min(kms->mode.hdisplay, kms->mode.vdisplay) >= CONSOLE_CELL)
		stnlcd_fbdev_add(kms);

	return 0;
}

static int init_pipe(struct stnlcd_kms *kms)
{
	struct drm_mode_config *mode_config = &kms->drm.mode_config;
	int err;

	err = drmm_mode_config_init(&kms->drm);
	if (err)
		return err;

	err = stnlcd_plane_init(kms);
	if (err)
		return err;

	err = stnlcd_output_init(kms);
	if (err)
		return err;

	mode_config->min_width = 1;
	mode_config->min_height = 1;
	mode_config->max_width = DRM_SHADOW_PLANE_MAX_WIDTH;
	mode_config->max_height = DRM_SHADOW_PLANE_MAX_HEIGHT;
	mode_config->preferred_depth = 24;
	mode_config->funcs = &mode_config_funcs;
	mode_config->helper_private = &mode_config_helper_funcs;

	/* The reset hooks cannot report that they ran out of memory. */
	drm_mode_config_reset(&kms->drm);
	if (!kms->plane.state || !kms->crtc.state || !kms->connector.state)
		return -ENOMEM;

	return 0;
}

/**
 * stnlcd_pixels_create() - make an undriven image, and a DRM device that clients cannot see yet
 * @lcd: the display, with which both go
 * @pixels: the surface's wishes
 *
 * Return: 0 or an error.
 */
int stnlcd_pixels_create(struct stnlcd *lcd, struct stnlcd_pixels *pixels)
{
	struct stnlcd_image *image = &pixels->image;
	unsigned int pages = DIV_ROUND_UP(image->height + pixels->spare_rows, STNLCD_PAGE_ROWS);
	struct device *dev = stnlcd_parent(lcd);
	struct stnlcd_kms *kms;
	int err;

	if (WARN_ON(max(image->width, image->height) > STNLCD_MAX_SIDE))
		return -EINVAL;

	image->stride = ALIGN(image->width * image->planes, sizeof(u64));
	image->bytes = devm_kcalloc(dev, pages, image->stride, GFP_KERNEL);
	if (!image->bytes)
		return -ENOMEM;

	kms = devm_drm_dev_alloc(dev, &stnlcd_drm_driver, struct stnlcd_kms, drm);
	if (IS_ERR(kms))
		return PTR_ERR(kms);

	kms->lcd = lcd;
	kms->pixels = pixels;

	err = drmm_mutex_init(&kms->drm, &kms->view.lock);
	if (err)
		return err;

	err = init_pipe(kms);
	if (err)
		return err;

	pixels->kms = kms;
	pixels->publish = publish_drm_device;
	pixels->redraw = stnlcd_view_redraw;
	if (IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION))
		pixels->update_console = stnlcd_console_update;

	return 0;
}
EXPORT_SYMBOL_GPL(stnlcd_pixels_create);

/* The work that has dropped the last reference to this module may still be running. */
static void __exit stnlcd_drm_exit(void)
{
	flush_workqueue(stnlcd_workqueue);
}
module_exit(stnlcd_drm_exit);

MODULE_DESCRIPTION("DRM devices for passive-matrix LCD controllers");
MODULE_LICENSE("GPL");
