// SPDX-License-Identifier: GPL-2.0-only
/*
 * A graphic display, dark on light. A DRM client needs no root to hide the console and
 * the framebuffer, and they come back however it ends.
 */

#include <err.h>
#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>
#include <drm.h>

#include "../tool/font.h"
#include "frame.h"

/* What most clients are written for. */
#define USUAL_COLUMNS	20
#define USUAL_ROWS	4

static int card;
static struct drm_mode_create_dumb buffer;
static struct drm_mode_fb_dirty_cmd dirty;
static unsigned char *pixels;
static const struct font *font;

static void ask_card(const struct display *d, unsigned long request, void *argument)
{
	if (!ioctl(card, request, argument))
		return;
	if (errno == EACCES)
		errx(EXIT_FAILURE, "another program draws on %s; stop it first", d->name);
	die_errno("/dev/dri/card%d", d->card);
}

static void map_buffer(const struct display *d, const struct drm_mode_modeinfo *mode)
{
	struct drm_mode_map_dumb map = {};
	struct drm_mode_fb_cmd fb;

	buffer = (struct drm_mode_create_dumb){ .width = mode->hdisplay, .height = mode->vdisplay,
						.bpp = 32 };
	ask_card(d, DRM_IOCTL_MODE_CREATE_DUMB, &buffer);
	fb = (struct drm_mode_fb_cmd){ .width = buffer.width, .height = buffer.height, .depth = 24,
				       .bpp = buffer.bpp, .pitch = buffer.pitch,
				       .handle = buffer.handle };
	ask_card(d, DRM_IOCTL_MODE_ADDFB, &fb);
	dirty.fb_id = fb.fb_id;

	map.handle = buffer.handle;
	ask_card(d, DRM_IOCTL_MODE_MAP_DUMB, &map);
	pixels = mmap(NULL, buffer.size, PROT_READ | PROT_WRITE, MAP_SHARED, card, map.offset);
	if (pixels == MAP_FAILED)
		die_errno("cannot map /dev/dri/card%d", d->card);
	memset(pixels, WHITE, buffer.size);
}

/* It has one CRTC, one connector and one mode. */
static void take_card(const struct display *d)
{
	struct drm_mode_get_connector connector = {};
	struct drm_mode_crtc crtc = { .set_connectors_ptr = (uintptr_t)&connector.connector_id,
				      .count_connectors = 1, .mode_valid = 1 };
	struct drm_mode_card_res parts = { .connector_id_ptr = crtc.set_connectors_ptr,
					   .crtc_id_ptr = (uintptr_t)&crtc.crtc_id,
					   .count_connectors = 1, .count_crtcs = 1 };

	card = open_device("/dev/dri/card%d", d->card);
	ask_card(d, DRM_IOCTL_MODE_GETRESOURCES, &parts);
	/* Only a question without room for modes makes the kernel look for them. */
	ask_card(d, DRM_IOCTL_MODE_GETCONNECTOR, &connector);
	connector = (struct drm_mode_get_connector){ .connector_id = connector.connector_id,
						     .modes_ptr = (uintptr_t)&crtc.mode,
						     .count_modes = 1 };
	ask_card(d, DRM_IOCTL_MODE_GETCONNECTOR, &connector);

	map_buffer(d, &crtc.mode);
	crtc.fb_id = dirty.fb_id;
	ask_card(d, DRM_IOCTL_MODE_SETCRTC, &crtc);
}

static bool gives_usual_size(const struct font *tried)
{
	return buffer.width / tried->width >= USUAL_COLUMNS &&
	       buffer.height / tried->height >= USUAL_ROWS;
}

static void choose_font(void)
{
	const char *wanted = getenv("STNLCD_FONT");

	font_folder = getenv("STNLCD_FONT_FOLDER");
	font = font_smaller(NULL);
	if (!font)
		errx(EXIT_FAILURE, "no fonts are installed");

	while (!gives_usual_size(font) && font_smaller(font))
		font = font_smaller(font);
	if (wanted)
		font = font_choose(wanted, buffer.width, buffer.height);
	if (!font)
		errx(EXIT_FAILURE, "there is no font %s; allowed: %s", wanted, font_names());
}

static void open_graphic(const struct display *d, struct frame *frame)
{
	take_card(d);
	choose_font();
	frame->columns = buffer.width / font->width;
	frame->rows = buffer.height / font->height;
}

static bool is_bar(unsigned int character)
{
	return character >= LOWER_EIGHTHS(1) && character <= LEFT_EIGHTHS(1);
}

static bool graphic_has(unsigned int character)
{
	return is_bar(character) || font_glyph(font, character);
}

static unsigned int dots_in(unsigned int eighths, unsigned int whole)
{
	return (eighths * whole + EIGHTHS / 2) / EIGHTHS;
}

/* Rows touch here, so a horizontal bar leaves a line free above and below. */
static unsigned char bar_row(struct cell cell, unsigned int y)
{
	unsigned int width = font->width, top = 0;

	if (cell.in_hbar && (y == 0 || y == font->height - 1))
		return 0;
	if (cell.character > FULL_BLOCK)
		width = dots_in(LEFT_EIGHTHS(0) - cell.character, font->width);
	else
		top = font->height - dots_in(cell.character - LOWER_EIGHTHS(0), font->height);
	return y < top ? 0 : 0xff00 >> width;
}

static void draw_cell(struct cell cell, unsigned int left, unsigned int top)
{
	const unsigned char *glyph = font_glyph(font, cell.character) ?: font_glyph(font, '?');

	for (unsigned int y = 0; y < font->height; y++) {
		unsigned char dots = is_bar(cell.character) ? bar_row(cell, y) : glyph[y];
		__u32 *row = (__u32 *)(pixels + (top + y) * buffer.pitch) + left;

		for (unsigned int x = 0; x < font->width; x++)
			row[x] = dots << x & 0x80 ? BLACK : UINT32_MAX;
	}
}

static int show_graphic(const struct frame *frame)
{
	unsigned int left = (buffer.width - frame->columns * font->width) / 2;

	for (int row = 0; row < frame->rows; row++)
		for (int column = 0; column < frame->columns; column++)
			draw_cell(frame->cells[row][column], left + column * font->width,
				  row * font->height);
	return ioctl(card, DRM_IOCTL_MODE_DIRTYFB, &dirty);
}

static void close_graphic(void)
{
	munmap(pixels, buffer.size);
	close(card);
}

const struct output graphic_output = { open_graphic, graphic_has, show_graphic, close_graphic };
