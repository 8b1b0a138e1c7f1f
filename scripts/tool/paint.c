// SPDX-License-Identifier: GPL-2.0-only
/* Filling a display's framebuffer, at whatever depth it has. */

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>
#include <linux/fb.h>

#include "stnlcd.h"

static int open_framebuffer(const struct display *d, struct fb_var_screeninfo *var,
			    struct fb_fix_screeninfo *fix)
{
	int fd = open_device("/dev/fb%d", d->fb);

	if (ioctl(fd, FBIOGET_VSCREENINFO, var) || ioctl(fd, FBIOGET_FSCREENINFO, fix))
		die_errno("/dev/fb%d", d->fb);
	return fd;
}

struct size paint_size(const struct display *d)
{
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;

	close(open_framebuffer(d, &var, &fix));
	return (struct size){ var.xres, var.yres };
}

/* How many grays the glass has, with black and white. At one bit a pixel, only those get there. */
int paint_levels(const struct display *d)
{
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;

	close(open_framebuffer(d, &var, &fix));
	return var.bits_per_pixel > 1 && display_has(d, "gray_palette") ? 4 : 2;
}

/* The row starts out black. */
static void store_gray(__u8 *row, int x, unsigned int bits, __u8 gray)
{
	__u16 rgb565 = (gray >> 3) << 11 | (gray >> 2) << 5 | gray >> 3;

	if (bits == 1)
		row[x / 8] |= gray >> 7 << x % 8;
	else if (bits == 16)
		memcpy(row + x * sizeof(rgb565), &rgb565, sizeof(rgb565));
	else
		memset(row + x * bits / 8, gray, bits / 8);
}

/* @gray_at gives each pixel, from BLACK to WHITE. Exits if it fails. */
void paint(const struct display *d, int (*gray_at)(int x, int y, const void *data),
	   const void *data)
{
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	int fd = open_framebuffer(d, &var, &fix);
	size_t pitch = fix.line_length;
	__u8 *frame = allocate(var.yres, pitch);

	for (unsigned int y = 0; y < var.yres; y++)
		for (unsigned int x = 0; x < var.xres; x++)
			store_gray(frame + y * pitch, x, var.bits_per_pixel, gray_at(x, y, data));
	if (pwrite(fd, frame, var.yres * pitch, (off_t)var.yoffset * pitch) < 0)
		die_errno("cannot draw on /dev/fb%d", d->fb);
	free(frame);
	close(fd);
}
