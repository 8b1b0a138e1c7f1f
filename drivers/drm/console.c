// SPDX-License-Identifier: GPL-2.0-only
/*
 * The console's drawing. By luma, most pairs of its colours would fall on one level
 * of the glass, or two faint ones. Its operations still know both colours of a cell,
 * so they draw the brighter one white and the other black. What programs write to
 * /dev/fbN does not come here.
 */

#include <linux/console.h>
#include <linux/vt_kern.h>

#include "../compat/fbdev.h"
#include "kms.h"
#include "luma.h"

/* The palette's entries after fbcon's own. */
#define BLACK	STNLCD_CONSOLE_COLOURS
#define WHITE	(STNLCD_CONSOLE_COLOURS + 1)

static u32 channel(u16 value, const struct fb_bitfield *field)
{
	return (u32)value >> (16 - field->length) << field->offset;
}

static u32 pixel_of(const struct fb_var_screeninfo *var, u16 red, u16 green, u16 blue)
{
	return channel(red, &var->red) | channel(green, &var->green) | channel(blue, &var->blue);
}

void stnlcd_console_set_depth(struct fb_info *info)
{
	fb_to_kms(info)->fbdev.palette[WHITE] = pixel_of(&info->var, U16_MAX, U16_MAX, U16_MAX);
}

int stnlcd_console_set_colour(unsigned int index, unsigned int red, unsigned int green,
			      unsigned int blue, unsigned int alpha, struct fb_info *info)
{
	struct stnlcd_fbdev *fbdev = &fb_to_kms(info)->fbdev;
	u64 luma = LUMA_RED * red + LUMA_GREEN * green + LUMA_BLUE * blue;

	if (index >= STNLCD_CONSOLE_COLOURS)
		return -EINVAL;

	/* Colours of one luma are ranked all the same. */
	fbdev->brightness[index] = luma << 32 | red << 16 | green;
	if (info->var.grayscale)
		fbdev->palette[index] = luma >> 16;
	else
		fbdev->palette[index] = pixel_of(&info->var, red, green, blue);

	return 0;
}

/* fbcon sends no colours when the terminal in front moves to another framebuffer. */
void stnlcd_console_init(struct fb_info *info)
{
	const struct fb_cmap *cmap = fb_default_cmap(STNLCD_CONSOLE_COLOURS);
	unsigned int i;

	for (i = 0; i < STNLCD_CONSOLE_COLOURS; i++)
		stnlcd_console_set_colour(i, cmap->red[i], cmap->green[i], cmap->blue[i], 0, info);
}

/* fbcon draws only the terminal that is in front. */
static struct vc_data *front_terminal(void)
{
	return IS_ENABLED(CONFIG_VT) ? vc_cons[fg_console].d : NULL;
}

void stnlcd_console_update(struct stnlcd_kms *kms)
{
	struct vc_data *vc;
	bool comes_back;

	console_lock();
	vc = front_terminal();
	comes_back = kms->fbdev.console_hidden && !kms->pixels->hide_console;
	kms->fbdev.console_hidden = kms->pixels->hide_console;
	if (IS_ENABLED(CONFIG_VT) && comes_back && vc && vc->vc_mode == KD_TEXT)
		update_screen(vc);
	console_unlock();
}

/* The report of an oops matters more than a program's picture. */
static bool console_is_hidden(struct fb_info *info)
{
	return fb_to_kms(info)->fbdev.console_hidden && !oops_in_progress;
}

/* At one bit a pixel, fbcon uses no colours and no palette. */
static void rank_cell_colours(struct fb_info *info, u32 *ink, u32 *paper)
{
	const u64 *brightness = fb_to_kms(info)->fbdev.brightness;
	bool light_ink;

	if (info->fix.visual != FB_VISUAL_TRUECOLOR ||
	    max(*ink, *paper) >= STNLCD_CONSOLE_COLOURS || brightness[*ink] == brightness[*paper])
		return;

	light_ink = brightness[*ink] > brightness[*paper];
	*ink = light_ink ? WHITE : BLACK;
	*paper = light_ink ? BLACK : WHITE;
}

/* Characters and the cursor. A deeper image is the boot logo. */
void stnlcd_console_draw(struct fb_info *info, const struct fb_image *image)
{
	struct fb_image plain = *image;

	if (console_is_hidden(info))
		return;

	if (plain.depth == 1)
		rank_cell_colours(info, &plain.fg_color, &plain.bg_color);

	stnlcd_imageblit(info, &plain);
	stnlcd_damage_area(info, image->dx, image->dy, image->width, image->height);
}

/* An erased cell has an ink too, which only the terminal knows. */
void stnlcd_console_erase(struct fb_info *info, const struct fb_fillrect *rect)
{
	const struct vc_data *vc = front_terminal();
	struct fb_fillrect plain = *rect;

	if (console_is_hidden(info))
		return;

	if (vc) {
		u32 colours = vc->vc_video_erase_char >> (vc->vc_hi_font_mask ? 9 : 8);
		u32 ink = colours & 0x0f;

		/* Otherwise it is the margin. */
		if (plain.color == colours >> 4)
			rank_cell_colours(info, &ink, &plain.color);
	}

	sys_fillrect(info, &plain);
	stnlcd_damage_area(info, rect->dx, rect->dy, rect->width, rect->height);
}

void stnlcd_console_copy(struct fb_info *info, const struct fb_copyarea *area)
{
	if (console_is_hidden(info))
		return;

	sys_copyarea(info, area);
	stnlcd_damage_area(info, area->dx, area->dy, area->width, area->height);
}
