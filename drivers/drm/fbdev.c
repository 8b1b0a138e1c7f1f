// SPDX-License-Identifier: GPL-2.0-only
/* The operations of /dev/fbN: its depths, panning, writing and mapping. */

#include <linux/module.h>
#include <linux/vmalloc.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_managed.h>
#include <drm/drm_probe_helper.h>

#include "../compat/fbdev.h"
#include "kms.h"

/* How long a program may draw into a mapping before the first of it is sent. */
#define MAPPED_DELAY_MS	8

/* One picture to show and one to draw. */
#define MAX_PICTURES	2
#define MAX_DEPTH	32

struct depth {
	unsigned int bits;
	u32 format;
	struct fb_bitfield red, green, blue;
};

static const struct depth depths[] = {
	{ 1, DRM_FORMAT_R1, { 0, 1 }, { 0, 1 }, { 0, 1 } },
	{ 8, DRM_FORMAT_R8, { 0, 8 }, { 0, 8 }, { 0, 8 } },
	{ 16, DRM_FORMAT_RGB565, { 11, 5 }, { 5, 6 }, { 0, 5 } },
	{ MAX_DEPTH, DRM_FORMAT_XRGB8888, { 16, 8 }, { 8, 8 }, { 0, 8 } },
};

/* Rounds up. */
static const struct depth *depth_for(unsigned int bits)
{
	const struct depth *depth = depths;

	while (depth->bits < min_t(unsigned int, bits, MAX_DEPTH))
		depth++;

	return depth;
}

static size_t memory_size(const struct stnlcd_kms *kms)
{
	return PAGE_ALIGN(MAX_PICTURES * kms->mode.hdisplay * kms->mode.vdisplay * MAX_DEPTH / 8);
}

/* Around a smaller visible size the glass is black. The glass has no timings to set. */
static int fbdev_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct drm_display_mode *mode = &fb_to_kms(info)->mode;
	const struct depth *depth = depth_for(var->bits_per_pixel);
	u32 rows = max_t(u32, var->yres_virtual, mode->vdisplay);

	if (var->bits_per_pixel > MAX_DEPTH || var->grayscale > 1 || var->nonstd ||
	    max(var->xres, var->xres_virtual) > mode->hdisplay || var->xoffset ||
	    var->yres > mode->vdisplay || rows > MAX_PICTURES * mode->vdisplay ||
	    var->yoffset > rows - var->yres)
		return -EINVAL;

	*var = (struct fb_var_screeninfo){
		.xres = var->xres,
		.yres = var->yres,
		.xres_virtual = mode->hdisplay,
		.yres_virtual = rows,
		.yoffset = var->yoffset,
		.bits_per_pixel = depth->bits,
		.grayscale = depth->format == DRM_FORMAT_R8,
		.red = depth->red,
		.green = depth->green,
		.blue = depth->blue,
		.activate = var->activate,
		.height = info->var.height,
		.width = info->var.width,
	};

	return 0;
}

/* Has the fixed information follow from the variable. */
static void update_fixed_info(struct fb_info *info)
{
	const struct fb_var_screeninfo *var = &info->var;

	info->fix.visual = var->bits_per_pixel == 1 ? FB_VISUAL_MONO10 : FB_VISUAL_TRUECOLOR;
	info->fix.line_length = DIV_ROUND_UP(var->xres_virtual * var->bits_per_pixel, 8);
	info->screen_size = info->fix.line_length * var->yres_virtual;

	/* It never shrinks, or a program that has mapped it would get SIGBUS. */
	info->fix.smem_len = max_t(u32, info->fix.smem_len, info->screen_size);

	stnlcd_console_set_depth(info);
}

/* Shows the picture from a row on. Returns whether /dev/fbN is in sight. */
static bool show_from_row(struct fb_info *info, u32 row)
{
	return stnlcd_pan_to(info, depth_for(info->var.bits_per_pixel)->format, row);
}

static int fbdev_set_par(struct fb_info *info)
{
	struct stnlcd_kms *kms = fb_to_kms(info);
	u32 old_pitch = info->fix.line_length;

	if (oops_in_progress)
		return -EBUSY;

	update_fixed_info(info);

	/* The old picture would be noise at another depth. */
	if (info->fix.line_length != old_pitch)
		memset(kms->fbdev.memory, 0, memory_size(kms));
	show_from_row(info, info->var.yoffset);

	return drm_fb_helper_set_par(info);
}

static int fbdev_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	if (oops_in_progress)
		return -EBUSY;

	return show_from_row(info, var->yoffset) ? 0 : drm_fb_helper_set_par(info);
}

/* A write that fails may have stored a part all the same. */
static ssize_t fbdev_write(struct fb_info *info, const char __user *buf, size_t count, loff_t *pos)
{
	size_t size = memory_size(fb_to_kms(info));
	loff_t start = *pos;
	ssize_t result;

	/* fb_sys_write() would cut such an offset to a long. */
	if (start > size)
		return -EFBIG;

	result = fb_sys_write(info, buf, count, pos);
	stnlcd_damage_bytes(info, start, min(count, size));

	return result;
}

static void fbdev_pages_written(struct fb_info *info, struct list_head *pages)
{
	const struct fb_deferred_io_pageref *page;

	list_for_each_entry(page, pages, list)
		stnlcd_damage_bytes(info, page->offset, PAGE_SIZE);
}

/* The helper's wait gives up, with a backtrace, on a frame of more than 100 ms. */
static int fbdev_ioctl(struct fb_info *info, unsigned int command, unsigned long argument)
{
	return command == FBIO_WAITFORVSYNC ? stnlcd_vblank_wait(fb_to_kms(info)) : -ENOTTY;
}

static void fbdev_free_memory(struct stnlcd_kms *kms)
{
	stnlcd_fbdev_disown_pages(kms->fbdev.memory, memory_size(kms));
	vfree(kms->fbdev.memory);
}

/* Undoes stnlcd_fbdev_probe(). */
static void fbdev_unprobe(struct drm_fb_helper *helper)
{
	struct stnlcd_kms *kms = to_kms(helper->dev);

	fb_deferred_io_cleanup(helper->STNLCD_FB_INFO);
	stnlcd_damage_cancel(&kms->fbdev);
	WRITE_ONCE(kms->fbdev.fb, NULL);
	cancel_work_sync(&kms->fbdev.send_all);
	stnlcd_client_buffer_delete(helper->buffer);
	fbdev_free_memory(kms);
}

static void fbdev_destroy(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;

	fbdev_unprobe(helper);
	drm_fb_helper_fini(helper);
	stnlcd_fb_helper_free(helper);
}

static const struct fb_ops fbdev_ops = {
	.owner = THIS_MODULE,
	.fb_open = stnlcd_pan_open,
	.fb_release = stnlcd_pan_release,
	.fb_read = fb_sys_read,
	.fb_write = fbdev_write,
	.fb_mmap = fb_deferred_io_mmap,
	.fb_check_var = fbdev_check_var,
	.fb_set_par = fbdev_set_par,
	.fb_pan_display = fbdev_pan_display,
	.fb_blank = drm_fb_helper_blank,
	.fb_setcolreg = stnlcd_console_set_colour,
	.fb_fillrect = stnlcd_console_erase,
	.fb_copyarea = stnlcd_console_copy,
	.fb_imageblit = stnlcd_console_draw,
	.fb_ioctl = fbdev_ioctl,
	.fb_destroy = fbdev_destroy,
};

static int fbdev_fill_info(struct fb_info *info, struct drm_fb_helper *helper,
			   struct drm_fb_helper_surface_size *sizes)
{
	struct stnlcd_kms *kms = to_kms(helper->dev);
	struct stnlcd_fbdev *fbdev = &kms->fbdev;
	int err;

	drm_fb_helper_fill_info(info, helper, sizes);
	info->fbops = &fbdev_ops;
	info->flags |= FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->screen_buffer = fbdev->memory;
	info->pseudo_palette = fbdev->palette;
	info->fix.xpanstep = 0;

	/* The helper's surface is higher than the glass if drm_fbdev_overalloc says so. */
	info->var.yres_virtual = min_t(u32, sizes->surface_height,
				       MAX_PICTURES * kms->mode.vdisplay);
	info->var.bits_per_pixel = depth_for(fbdev->first_depth ?: MAX_DEPTH)->bits;
	err = fbdev_check_var(&info->var, info);
	if (err)
		return err;

	info->fbdefio = drmm_kzalloc(&kms->drm, sizeof(*info->fbdefio), GFP_KERNEL);
	if (!info->fbdefio)
		return -ENOMEM;
	info->fbdefio->delay = msecs_to_jiffies(MAPPED_DELAY_MS);
	info->fbdefio->deferred_io = fbdev_pages_written;

	/* Deferred I/O sizes its tables only once, so it has to see the most there can be. */
	info->fix.smem_len = memory_size(kms);
	err = fb_deferred_io_init(info);
	if (err)
		return err;

	info->fix.smem_len = 0;
	update_fixed_info(info);
	stnlcd_console_init(info);
	show_from_row(info, 0);

	return 0;
}

static const struct drm_fb_helper_funcs helper_funcs = {
	STNLCD_FB_HELPER_PROBE(stnlcd_fbdev_probe)
};

/* The helper's hook. It registers the framebuffer afterwards. */
int stnlcd_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	struct stnlcd_kms *kms = to_kms(helper->dev);
	struct drm_client_buffer *buffer;
	struct fb_info *info;
	int err;

	info = stnlcd_fb_helper_info(helper);
	if (IS_ERR(info))
		return PTR_ERR(info);

	kms->fbdev.memory = vzalloc(memory_size(kms));
	if (!kms->fbdev.memory)
		return -ENOMEM;

	buffer = stnlcd_client_buffer_create(&helper->client, kms->mode.hdisplay,
					     kms->mode.vdisplay, DRM_FORMAT_XRGB8888);
	if (IS_ERR(buffer)) {
		err = PTR_ERR(buffer);
		goto free_memory;
	}

	helper->funcs = &helper_funcs;
	helper->fb = buffer->fb;
	kms->fbdev.info = info;
	stnlcd_damage_init(&kms->fbdev);
	stnlcd_pan_init(&kms->fbdev);

	err = fbdev_fill_info(info, helper, sizes);
	if (err)
		goto delete_buffer;

	helper->buffer = buffer;
	WRITE_ONCE(kms->fbdev.fb, buffer->fb);

	return 0;

delete_buffer:
	helper->fb = NULL;
	stnlcd_client_buffer_delete(buffer);
free_memory:
	fbdev_free_memory(kms);
	return err;
}

/* A display works without it, so a failure is only logged. */
void stnlcd_fbdev_add(struct stnlcd_kms *kms)
{
	kms->fbdev.first_depth = stnlcd_take_cmdline_depth(&kms->connector);
	stnlcd_fbdev_setup(&kms->drm, &helper_funcs, fbdev_unprobe);

	/* fbcon sets the mode on one fbdev only; writes to the others would not show. */
	drm_kms_helper_hotplug_event(&kms->drm);
}
