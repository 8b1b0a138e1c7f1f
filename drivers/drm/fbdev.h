/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * /dev/fbN. Programs and the console draw into memory of its own, at any depth.
 * The DRM helper's framebuffer only stands for that memory in commits: while it
 * is in sight, the view packs from the memory instead.
 */
#ifndef STNLCD_FBDEV_H
#define STNLCD_FBDEV_H

#include <linux/fb.h>
#include <linux/irq_work.h>

#include <drm/drm_fb_helper.h>
#include <drm/drm_rect.h>

#include "pack.h"

#define STNLCD_CONSOLE_COLOURS	16

/**
 * struct stnlcd_fbdev - a display's /dev/fbN
 * @info: the kernel's side of it
 * @fb: the helper's framebuffer, or NULL
 * @first_depth: the bits a pixel that the kernel's command line asks for, or 0
 * @memory: room for twice the picture at the greatest depth
 * @source: how the pixels lie in @memory; under the view's lock
 * @shown: the part of them that is panned to; under the view's lock
 * @programs: how many files are open; changes under the lock of the &struct fb_info
 * @abandoned_row: where the last program left it panned, or 0
 * @send_all: sends the whole view
 * @damage_lock: covers @damage and @drawn_above
 * @damage: what has been drawn but not sent, in the whole virtual picture
 * @drawn_above: some of that lies above @abandoned_row
 * @send_damage: sends it
 * @after_oops: has everything sent, once the kernel has reported an oops
 * @console_hidden: the console draws nothing; under the console lock
 * @brightness: ranks the console's colours
 * @palette: the pixel of each of those colours, then black and white
 */
struct stnlcd_fbdev {
	struct fb_info *info;
	struct drm_framebuffer *fb;
	unsigned int first_depth;
	u8 *memory;
	struct stnlcd_source source;
	struct drm_rect shown;
	unsigned int programs;
	unsigned int abandoned_row;
	struct work_struct send_all;

	spinlock_t damage_lock; /* drawing may come from any context */
	struct drm_rect damage;
	bool drawn_above;
	struct work_struct send_damage;
	struct irq_work after_oops;

	bool console_hidden;
	u64 brightness[STNLCD_CONSOLE_COLOURS];
	u32 palette[STNLCD_CONSOLE_COLOURS + 2];
};

struct stnlcd_kms;

/* console.c */
void stnlcd_console_init(struct fb_info *info);
void stnlcd_console_update(struct stnlcd_kms *kms);
void stnlcd_console_set_depth(struct fb_info *info);
int stnlcd_console_set_colour(unsigned int index, unsigned int red, unsigned int green,
			      unsigned int blue, unsigned int alpha, struct fb_info *info);
void stnlcd_console_draw(struct fb_info *info, const struct fb_image *image);
void stnlcd_console_erase(struct fb_info *info, const struct fb_fillrect *rect);
void stnlcd_console_copy(struct fb_info *info, const struct fb_copyarea *area);

/* damage.c */
void stnlcd_damage_init(struct stnlcd_fbdev *fbdev);
void stnlcd_damage_cancel(struct stnlcd_fbdev *fbdev);
void stnlcd_damage_area(struct fb_info *info, u32 x, u32 y, u32 width, u32 height);
void stnlcd_damage_bytes(struct fb_info *info, size_t offset, size_t len);

/* fbdev.c */
int stnlcd_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);
void stnlcd_fbdev_add(struct stnlcd_kms *kms);

/* pan.c */
void stnlcd_pan_init(struct stnlcd_fbdev *fbdev);
bool stnlcd_pan_to(struct fb_info *info, u32 format, u32 row);
void stnlcd_pan_home(struct fb_info *info);
int stnlcd_pan_open(struct fb_info *info, int by_program);
int stnlcd_pan_release(struct fb_info *info, int by_program);

#ifdef CONFIG_DRM_FBDEV_EMULATION
void stnlcd_pan_send(struct stnlcd_kms *kms, bool wait);
#else
static inline void stnlcd_pan_send(struct stnlcd_kms *kms, bool wait)
{
}
#endif

#endif
