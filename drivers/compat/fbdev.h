/* SPDX-License-Identifier: GPL-2.0-only */
/* The fbdev helper's differences between kernels. Late 6.12 has many of the newest. */
#ifndef STNLCD_COMPAT_FBDEV_H
#define STNLCD_COMPAT_FBDEV_H

#include <linux/fb.h>
#include <linux/mm.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include <drm/drm_client.h>
#include <drm/drm_connector.h>
#include <drm/drm_fb_helper.h>

/* The member of struct drm_fb_helper that has the struct fb_info. */
#ifdef STNLCD_HAVE_FB_HELPER_FBDEV	/* up to 6.1 */
#define STNLCD_FB_INFO			fbdev
#define drm_fb_helper_unregister_info	drm_fb_helper_unregister_fbi
#else
#define STNLCD_FB_INFO			info
#endif

/* The struct fb_info that a probe is to fill. After an error the helper frees it. */
#if defined(STNLCD_HAVE_FB_HELPER_FBDEV)
#define stnlcd_fb_helper_info(helper)	drm_fb_helper_alloc_fbi(helper)
#elif defined(STNLCD_HAVE_FB_HELPER_ALLOC_INFO)	/* up to 6.18 */
#define stnlcd_fb_helper_info(helper)	drm_fb_helper_alloc_info(helper)
#else
#define stnlcd_fb_helper_info(helper)	((helper)->info)
#endif

#ifdef STNLCD_HAVE_CLIENT_BUFFER_DUMB	/* from 6.19 */
#define stnlcd_client_buffer_create	drm_client_buffer_create_dumb
#define stnlcd_client_buffer_delete	drm_client_buffer_delete
#else
#define stnlcd_client_buffer_create	drm_client_framebuffer_create
#define stnlcd_client_buffer_delete	drm_client_framebuffer_delete
#endif

/*
 * Where the probe goes: in struct drm_fb_helper_funcs, with a client of the driver's
 * own, or in struct drm_driver, with the kernel's client. @unprobe undoes a probe
 * whose framebuffer could not be registered, which the kernel's client cannot do.
 */
#ifdef STNLCD_HAVE_FB_HELPER_PROBE	/* up to 6.13 */
#define STNLCD_FB_HELPER_PROBE(probe)	.fb_probe = probe,
#define STNLCD_DRIVER_FBDEV_PROBE(probe)

void stnlcd_fbdev_setup(struct drm_device *drm, const struct drm_fb_helper_funcs *funcs,
			void (*unprobe)(struct drm_fb_helper *helper));
#else
#include <drm/clients/drm_client_setup.h>

#define STNLCD_FB_HELPER_PROBE(probe)
#define STNLCD_DRIVER_FBDEV_PROBE(probe) \
	.fbdev_probe = PTR_IF(IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION), probe),

static inline void stnlcd_fbdev_setup(struct drm_device *drm,
				      const struct drm_fb_helper_funcs *funcs,
				      void (*unprobe)(struct drm_fb_helper *helper))
{
	drm_client_setup(drm, NULL);
}
#endif

#ifdef CONFIG_DRM_FBDEV_EMULATION
/* Ends the client, which may free the DRM device. */
static inline void stnlcd_fb_helper_free(struct drm_fb_helper *helper)
{
	drm_client_release(&helper->client);

	/* From 6.19 the kernel's client does the rest itself. */
#if defined(STNLCD_HAVE_FB_HELPER_PROBE) || !defined(STNLCD_HAVE_CLIENT_FREE)
#ifdef STNLCD_HAVE_FB_HELPER_UNPREPARE	/* from 6.3 */
	drm_fb_helper_unprepare(helper);
#endif
	kfree(helper);
#endif
}
#endif

/*
 * The depth in video=...-N, or 0. The helper would look for a plane format of that
 * depth, take 1 and 8 for formats with a palette, and warn. So it does not get to see it.
 */
static inline unsigned int stnlcd_take_cmdline_depth(struct drm_connector *connector)
{
	struct drm_cmdline_mode *wish = &connector->cmdline_mode;
	unsigned int bits = wish->bpp_specified ? wish->bpp : 0;

	wish->bpp_specified = false;

	return bits;
}

/* sys_imageblit() loses its place from row to row on 6.12, unless the rows are whole words. */
static inline void stnlcd_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct fb_image row = *image;

	if (IS_ALIGNED(info->fix.line_length, sizeof(u32))) {
		sys_imageblit(info, image);
		return;
	}

	for (row.height = 1; row.dy < image->dy + image->height; row.dy++) {
		sys_imageblit(info, &row);
		row.data += image->depth == 1 ? DIV_ROUND_UP(image->width, 8) : image->width;
	}
}

/* Deferred I/O marks each page that is mapped as its own, but unmarks only those written to. */
static inline void stnlcd_fbdev_disown_pages(u8 *memory, size_t size)
{
#ifndef STNLCD_HAVE_MAPPING_WRPROTECT	/* up to 6.14 */
	size_t offset;

	for (offset = 0; offset < size; offset += PAGE_SIZE)
		page_folio(vmalloc_to_page(memory + offset))->mapping = NULL;
#endif
}

#endif
