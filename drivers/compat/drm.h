/* SPDX-License-Identifier: GPL-2.0-only */
/* DRM's differences between kernels, and its faults that we work around. */
#ifndef STNLCD_COMPAT_DRM_H
#define STNLCD_COMPAT_DRM_H

#include <linux/fb.h>

#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>

#ifdef STNLCD_HAVE_DRM_ATOMIC_COMMIT	/* after 6.18 */
#define drm_atomic_state	drm_atomic_commit
#endif

/* For struct drm_driver, like STNLCD_FBDEV_OPS. Linux 6.1 warns if there is no date. */
#ifdef STNLCD_HAVE_DRM_DRIVER_DATE	/* up to 6.13 */
#define STNLCD_DRM_DATE		.date = "0",
#else
#define STNLCD_DRM_DATE
#endif

/* Some 6.12 kernels have drm_client_setup(), but not for shmem drivers. */
#if defined(STNLCD_HAVE_FBDEV_DRIVER_OPS)	/* from 6.13 */
#ifdef STNLCD_HAVE_DRM_CLIENTS_FOLDER		/* from 6.14 */
#include <drm/clients/drm_client_setup.h>
#else
#include <drm/drm_client_setup.h>
#endif
#include <drm/drm_fbdev_shmem.h>
#define STNLCD_FBDEV_OPS	DRM_FBDEV_SHMEM_DRIVER_OPS,
#define stnlcd_fbdev_setup(drm)	drm_client_setup_with_color_mode(drm, 32)

#elif defined(STNLCD_HAVE_FBDEV_SHMEM_SETUP)	/* from 6.11 */
#include <drm/drm_fbdev_shmem.h>
#define STNLCD_FBDEV_OPS
#define stnlcd_fbdev_setup(drm)	drm_fbdev_shmem_setup(drm, 32)

#else
#ifdef STNLCD_HAVE_FBDEV_GENERIC_H		/* from 6.2 */
#include <drm/drm_fbdev_generic.h>
#endif
#define STNLCD_FBDEV_OPS
#define stnlcd_fbdev_setup(drm)	drm_fbdev_generic_setup(drm, 32)
#endif

/* The member of struct drm_fb_helper that has the struct fb_info. */
#ifdef STNLCD_HAVE_FB_HELPER_FBDEV	/* up to 6.1 */
#define STNLCD_FB_INFO		fbdev
#else
#define STNLCD_FB_INFO		info
#endif

/* For struct drm_driver; see gem.c. */
#ifdef STNLCD_HAVE_DEFIO_STEALS_PAGES	/* from 6.11 to 6.14 */
struct drm_gem_object *stnlcd_gem_create(struct drm_device *drm, size_t size);
#define STNLCD_GEM_OPS		.gem_create_object = stnlcd_gem_create,
#else
#define STNLCD_GEM_OPS
#endif

/* For struct drm_driver; see import.c. */
#ifdef STNLCD_HAVE_IMPORT_NO_MAP	/* from 6.17 */
#define STNLCD_IMPORT_OPS
#else
struct drm_gem_object *stnlcd_gem_import(struct drm_device *drm, struct dma_buf *buffer);
#define STNLCD_IMPORT_OPS	.gem_prime_import = stnlcd_gem_import,
#endif

/* The parameters of &drm_mode_config_funcs.fb_create, and the same to pass on. */
#ifdef STNLCD_HAVE_FB_CREATE_FORMAT	/* from 6.17 */
#define STNLCD_FB_REQUEST_PARAMS \
	const struct drm_format_info *format, const struct drm_mode_fb_cmd2 *request
#define STNLCD_FB_REQUEST_ARGS		format, request
#else
#define STNLCD_FB_REQUEST_PARAMS	const struct drm_mode_fb_cmd2 *request
#define STNLCD_FB_REQUEST_ARGS		request
#endif

/* The oldest kernels share one delay among all drivers' framebuffers; that one is left alone. */
static inline void stnlcd_fbdev_set_delay(struct drm_fb_helper *helper, struct fb_info *info,
					  unsigned long delay)
{
#ifdef CONFIG_FB_DEFERRED_IO
	void *settings = info->fbdefio;

	if (settings >= (void *)helper && settings < (void *)(helper + 1))
		WRITE_ONCE(info->fbdefio->delay, delay);
#endif
}

/*
 * A late failure can leave the device marked as registered, and its clean-up
 * then warns. No header tells which kernels do that, so look at the mark.
 */
static inline int stnlcd_drm_register(struct drm_device *drm)
{
	int err = drm_dev_register(drm, 0);

	if (err && drm->registered)
		drm->registered = false;

	return err;
}

#endif
