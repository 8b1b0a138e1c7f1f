// SPDX-License-Identifier: GPL-2.0-only
/* stnlcd card: a picture that shows orientation, edges and grays. */

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>
#include <linux/fb.h>

#include "stnlcd.h"

#define BLACK	0x00
#define WHITE	0xff
#define MARGIN	2	/* the frame and the light line inside it */

/*
 *	+-----------------+
 *	| FFFF   # # # #  |	An F, which no flip or turn leaves alike, and
 *	| FFF     # # # # |	single pixels, which show a lost row or column.
 *	| F      # # # #  |
 *	|     ....::::### |	White, light gray, dark gray, black.
 *	+-----------------+
 */
static __u8 card_pixel(int x, int y, int width, int height)
{
	int edge = MIN(MIN(x, width - 1 - x), MIN(y, height - 1 - y));
	int top, stroke;

	if (edge < MARGIN)
		return edge ? WHITE : BLACK;
	x -= MARGIN;
	y -= MARGIN;
	width -= 2 * MARGIN;
	height -= 2 * MARGIN;

	top = height * 2 / 3;
	if (y >= top)
		return WHITE - WHITE / 3 * (4 * x / width);
	if (y == top - 1)
		return WHITE;
	if (x >= width / 2)
		return (x + y) % 2 ? WHITE : BLACK;

	stroke = MAX(1, MIN((top - 1) / 5, width / 2 / 5));
	x /= stroke;
	y /= stroke;
	return (x == 0 && y < 5) || (y == 0 && x < 4) || (y == 2 && x < 3) ? BLACK : WHITE;
}

static void store_gray(__u8 *pixel, size_t size, __u8 gray)
{
	__u16 rgb565 = (gray >> 3) << 11 | (gray >> 2) << 5 | gray >> 3;

	if (size == sizeof(rgb565))
		memcpy(pixel, &rgb565, size);
	else
		memset(pixel, gray, size);
}

static void graphic_card(const struct display *d)
{
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	size_t pixel_size, size;
	__u8 *frame;
	char path[32];
	int fd;

	snprintf(path, sizeof(path), "/dev/fb%d", d->fb);
	fd = open(path, O_RDWR);
	if (fd < 0 || ioctl(fd, FBIOGET_VSCREENINFO, &var) || ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		die_errno("%s", path);
	if (var.bits_per_pixel % 8)
		errx(EXIT_FAILURE, "%s has %u bits a pixel; the card needs 8 or more", path,
		     var.bits_per_pixel);

	pixel_size = var.bits_per_pixel / 8;
	size = (size_t)fix.line_length * var.yres;
	frame = calloc(1, size);
	if (!frame)
		die_errno("cannot draw the card");
	for (size_t y = 0; y < var.yres; y++)
		for (size_t x = 0; x < var.xres; x++)
			store_gray(frame + y * fix.line_length + x * pixel_size, pixel_size,
				   card_pixel(x, y, var.xres, var.yres));
	if (pwrite(fd, frame, size, (off_t)var.yoffset * fix.line_length) < 0)
		die_errno("%s", path);
	free(frame);
	close(fd);

	printf("%s should show a whole frame around %ux%u pixels, an upright F at the top left,\n",
	       d->name, var.xres, var.yres);
	puts("a checkerboard beside it and, below, bars that darken from left to right.");
}

/* Each row is a ruler between its own letter in both cases: A234567890...a */
static void text_card(const struct display *d)
{
	int columns = display_number(d, "columns"), rows = display_number(d, "rows");
	char path[64];
	FILE *out;
	int fd;

	snprintf(path, sizeof(path), "/dev/%s", d->name);
	/* Not fopen(), which would make a file of a missing node. */
	fd = open(path, O_WRONLY);
	out = fd < 0 ? NULL : fdopen(fd, "w");
	if (!out)
		die_errno("%s", path);
	fputs("\033[2J", out);
	for (int row = 0; row < rows; row++) {
		fprintf(out, "\033[Lx0y%d;%c", row, 'A' + row);
		for (int column = 2; column <= columns; column++)
			fputc(column == columns ? 'a' + row : '0' + column % 10, out);
	}
	if (fclose(out))
		die_errno("%s", path);
	printf("%s should show %d rows of %d characters, the first from A to a.\n", d->name, rows,
	       columns);
}

static void digit_card(const struct display *d, int digits)
{
	char message[VALUE_MAX] = "";

	for (int i = 0; i < digits && 2 * i + 2 < VALUE_MAX; i++)
		sprintf(message + 2 * i, "%d.", (i + 1) % 10);
	if (display_set(d, "message", message))
		die_errno("%s: message", d->name);
	printf("%s should read %s from the left, with such points as it has.\n", d->name, message);
}

static bool bonded(const struct display *d, int seg)
{
	return strcmp(d->chip, "sd0418") || seg <= 5 || (seg >= 13 && seg <= 19) ||
	       (seg >= 26 && seg <= 30);
}

static void segment_card(const struct display *d)
{
	__u8 commons[4] = { [3] = 4 };	/* a big-endian cell */
	char list[VALUE_MAX];
	int len = 0;

	read_bytes(commons, sizeof(commons), CLASS_DIR "/%s/device/of_node/holtek,commons",
		   d->name);
	for (int seg = 0; seg < 32; seg++)
		if (bonded(d, seg))
			len += sprintf(list + len, "%s%d-%d", len ? "," : "", 4 * seg,
				       4 * seg + commons[3] - 1);
	if (display_set(d, "segments", list))
		die_errno("%s: segments", d->name);
	printf("%s should show every segment.\n", d->name);
}

int cmd_card(char **args)
{
	struct display d = display_choose(args[0]);
	int digits = display_number(&d, "num_chars");

	if (d.text)
		text_card(&d);
	else if (digits > 0)
		digit_card(&d, digits);
	else if (exists(CLASS_DIR "/%s/segments", d.name))
		segment_card(&d);
	else if (d.fb >= 0)
		graphic_card(&d);
	else
		errx(EXIT_FAILURE, "%s has no framebuffer; draw on /dev/dri/card%d with modetest",
		     d.name, d.card);
	return EXIT_SUCCESS;
}
