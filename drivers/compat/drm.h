/* SPDX-License-Identifier: GPL-2.0-only */
/* DRM's differences between kernels, and its faults that we work around. */
#ifndef STNLCD_COMPAT_DRM_H
#define STNLCD_COMPAT_DRM_H

#include <linux/dma-buf.h>

#include <drm/drm_drv.h>
#include <drm/drm_gem.h>
#include <drm/drm_gem_framebuffer_helper.h>

#ifdef STNLCD_HAVE_DRM_ATOMIC_COMMIT	/* after 6.18 */
#define drm_atomic_state	drm_atomic_commit
#endif

/* For struct drm_driver. Linux 6.1 warns if there is no date. */
#ifdef STNLCD_HAVE_DRM_DRIVER_DATE	/* up to 6.13 */
#define STNLCD_DRM_DATE		.date = "0",
#else
#define STNLCD_DRM_DATE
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

/*
 * Makes an imported buffer's pixels visible to the CPU; drm_gem_fb_end_cpu_access() ends that.
 * The kernel's function for this also waits for the buffer's implicit fences. A commit with
 * IN_FENCE_FD must not, since one of them may be its own. So the exporter is asked directly.
 * If it fails, a picture that may be a little stale is still better than none.
 */
static inline void stnlcd_fb_begin_read(struct drm_framebuffer *fb)
{
	const struct dma_buf_attachment *import = drm_gem_fb_get_obj(fb, 0)->import_attach;

	if (import && import->dmabuf->ops->begin_cpu_access)
		import->dmabuf->ops->begin_cpu_access(import->dmabuf, DMA_FROM_DEVICE);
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
