// SPDX-License-Identifier: GPL-2.0-only
/*
 * The console's colours. By luma, most pairs of them would fall on one level of
 * the glass, or two faint ones. fbcon alone draws through the two operations
 * below, which still know both colours of a cell, so they draw the brighter one
 * white and the other black. What programs write to /dev/fbN does not come here.
 */

#include <linux/console.h>
#include <linux/vt_kern.h>

#include "kms.h"
#include "luma.h"

/* The palette's entries after fbcon's own. */
#define BLACK	STNLCD_CONSOLE_COLOURS
#define WHITE	(STNLCD_CONSOLE_COLOURS + 1)

static struct stnlcd_console *to_console(struct fb_info *info)
{
	return container_of(info->fbops, struct stnlcd_console, ops);
}

static u32 bits_of(const struct fb_bitfield *field)
{
	return (BIT(field->length) - 1) << field->offset;
}

static unsigned int channel(u32 pixel, const struct fb_bitfield *field)
{
	return (pixel & bits_of(field)) >> field->offset << (8 - field->length);
}

/* Colours of one luma are ranked all the same. */
static u64 brightness(struct fb_info *info, u32 colour)
{
	u32 pixel = to_console(info)->palette[colour];
	u64 luma = LUMA_RED * channel(pixel, &info->var.red) +
		   LUMA_GREEN * channel(pixel, &info->var.green) +
		   LUMA_BLUE * channel(pixel, &info->var.blue);

	return luma << 32 | pixel;
}

static void separate(struct fb_info *info, u32 *ink, u32 *paper)
{
	u64 of_ink, of_paper;

	if (*ink >= STNLCD_CONSOLE_COLOURS || *paper >= STNLCD_CONSOLE_COLOURS)
		return;

	of_ink = brightness(info, *ink);
	of_paper = brightness(info, *paper);
	if (of_ink == of_paper)
		return;

	*ink = of_ink > of_paper ? WHITE : BLACK;
	*paper = of_ink > of_paper ? BLACK : WHITE;
}

/* Characters and the cursor. A deeper image is the boot logo. */
static void draw_cells(struct fb_info *info, const struct fb_image *image)
{
	struct fb_image plain = *image;

	if (plain.depth == 1)
		separate(info, &plain.fg_color, &plain.bg_color);

	to_console(info)->helper_ops->fb_imageblit(info, &plain);
}

/* An erased cell has an ink too, which only the terminal knows. fbcon draws the one in front. */
static void erase_cells(struct fb_info *info, const struct fb_fillrect *rect)
{
	const struct vc_data *vc = vc_cons[fg_console].d;
	struct fb_fillrect plain = *rect;

	if (vc) {
		u32 colours = vc->vc_video_erase_char >> (vc->vc_hi_font_mask ? 9 : 8);
		u32 ink = colours & 0x0f;

		/* Otherwise it is the margin. */
		if (plain.color == colours >> 4)
			separate(info, &ink, &plain.color);
	}

	to_console(info)->helper_ops->fb_fillrect(info, &plain);
}

/**
 * stnlcd_console_init() - step in between fbcon and the helper's framebuffer
 * @console: lives as long as @info
 * @info: is registered already; the helper has no earlier hook on most kernels
 */
void stnlcd_console_init(struct stnlcd_console *console, struct fb_info *info)
{
	const struct fb_var_screeninfo *var = &info->var;

	if (info->fix.visual != FB_VISUAL_TRUECOLOR)
		return;

	console_lock();

	memcpy(console->palette, info->pseudo_palette, STNLCD_CONSOLE_COLOURS * sizeof(u32));
	console->palette[WHITE] = bits_of(&var->red) | bits_of(&var->green) | bits_of(&var->blue) |
				  bits_of(&var->transp);
	console->palette[BLACK] = bits_of(&var->transp);
	info->pseudo_palette = console->palette;

	console->helper_ops = info->fbops;
	console->ops = *info->fbops;
	console->ops.fb_imageblit = draw_cells;
	console->ops.fb_fillrect = erase_cells;
	smp_store_release(&info->fbops, &console->ops); /* for readers without the console's lock */

	/* Has fbcon draw again what it has drawn so far. */
	fb_set_suspend(info, 1);
	fb_set_suspend(info, 0);

	console_unlock();
}
