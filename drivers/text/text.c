// SPDX-License-Identifier: GPL-2.0-only
/* The text surface: its settings, and the way from its screen to the chip. */

#include <linux/bitmap.h>
#include <linux/module.h>

#include "text.h"

#define MAX_DOTS	(STNLCD_TEXT_COLUMNS * STNLCD_NARROW_FONT)

static const char * const charsets[] = { [STNLCD_UTF8] = "utf-8", [STNLCD_RAW] = "raw" };

static const struct stnlcd_setting text_settings[] = {
	{ STNLCD_FIXED(stnlcd_text, width, "display-width-chars", number),
	  .min = 1, .max = STNLCD_TEXT_COLUMNS },
	{ STNLCD_FIXED(stnlcd_text, height, "display-height-chars", number),
	  .min = 1, .max = STNLCD_TEXT_ROWS, .initial = STNLCD_TEXT_ROWS },
	{ STNLCD_LIVE(stnlcd_text, lines, number), .min = 1, .max = STNLCD_TEXT_ROWS },
	{ STNLCD_LIST(stnlcd_text, shift_lines, STNLCD_TEXT_ROWS) },
	{ STNLCD_LIVE(stnlcd_text, charset, keyword), STNLCD_KEYWORDS(charsets) },
	{ STNLCD_LIVE(stnlcd_text, terminal, flag) },
	{ STNLCD_LIVE(stnlcd_text, auto_glyphs, flag), .initial = 1 },
	{ STNLCD_LIVE(stnlcd_text, marquee, flag) },
	{ STNLCD_LIVE(stnlcd_text, scroll_step_ms, number), .max = INT_MAX, .initial = 500,
	  .changed = stnlcd_marquee_retime },
	{ STNLCD_READING(columns, stnlcd_text_columns) },
	{ STNLCD_READING(rows, stnlcd_text_rows) },
	{ STNLCD_DITHER(stnlcd_text, canvas), .exists = stnlcd_canvas_exists,
	  .changed = stnlcd_canvas_redraw },
	{ }
};

static const struct stnlcd_text_chip *text_chip(const struct stnlcd *lcd)
{
	return container_of(lcd->chip, struct stnlcd_text_chip, chip);
}

static int text_init(struct stnlcd *lcd)
{
	struct stnlcd_text *text = to_stnlcd_text(lcd);
	struct stnlcd_text_settings *settings = &text->settings;

	if (WARN_ON(!stnlcd_text_chip_fits(text_chip(lcd), settings)))
		return -EINVAL;

	text->dots = settings->width * settings->font_width ?:
		     text_chip(lcd)->columns * STNLCD_NARROW_FONT;
	if (text->dots > MAX_DOTS)
		return stnlcd_refuse(lcd, -ERANGE,
				     "display-width-chars is %d; allowed with %s %d: 1 to %d\n",
				     settings->width, stnlcd_name(lcd, &settings->font_width),
				     settings->font_width, MAX_DOTS / settings->font_width);

	settings->lines = settings->height;
	bitmap_set(settings->shift_lines, 0, STNLCD_TEXT_ROWS);
	stnlcd_screen_reset(&text->screen);
	text->lettering.roms = text_chip(lcd)->roms;
	text->lettering.rom_count = text_chip(lcd)->rom_count;

	return stnlcd_actions_init(text) ?: stnlcd_marquee_init(text) ?: stnlcd_canvas_init(text);
}

static int text_check(struct stnlcd *lcd)
{
	const struct stnlcd_text_settings *settings = &to_stnlcd_text(lcd)->settings;

	if (WARN_ON_ONCE(!stnlcd_text_chip_fits(text_chip(lcd), settings)))
		return -EINVAL;

	if (settings->lines > settings->height)
		return stnlcd_refuse(lcd, -ERANGE, "lines is %d; allowed on this glass: 1 to %d\n",
				     settings->lines, settings->height);
	if (stnlcd_text_rows(lcd) < 1)
		return stnlcd_refuse(lcd, -EINVAL, "lines is %d; allowed with this %s: more\n",
				     settings->lines, stnlcd_name(lcd, &settings->double_height));
	if (!stnlcd_text_columns(lcd))
		return stnlcd_refuse(lcd, -ERANGE, "font_width is %d; allowed on this glass: %d\n",
				     settings->font_width, STNLCD_NARROW_FONT);

	return stnlcd_canvas_check(to_stnlcd_text(lcd));
}

static int text_publish(struct stnlcd *lcd)
{
	return stnlcd_text_device_add(to_stnlcd_text(lcd)) ?: stnlcd_canvas_publish(lcd);
}

static void text_flush(struct stnlcd *lcd)
{
	struct stnlcd_text *text = to_stnlcd_text(lcd);
	const struct stnlcd_text_settings *settings = &text->settings;
	struct stnlcd_lettering *lettering = &text->lettering;
	struct stnlcd_text_picture picture = { .rom = settings->rom };
	u32 cells[STNLCD_TEXT_CELLS];

	stnlcd_text_fit_screen(text);
	if (settings->dot_scroll)
		memset(text->shifts, 0, sizeof(text->shifts));
	stnlcd_marquee_view(text, cells);

	lettering->automatic = settings->auto_glyphs && settings->charset == STNLCD_UTF8;
	lettering->wide = settings->font_width == STNLCD_WIDE_FONT;
	lettering->spare = (u8)~(stnlcd_canvas_cover(text, cells) | text->screen.claimed |
				 *settings->glyphs_blink);

	memcpy(picture.glyphs, text->screen.glyphs, sizeof(picture.glyphs));
	stnlcd_letter(lettering, cells, &picture);
	stnlcd_canvas_draw(text, &picture);

	text_chip(lcd)->show(lcd, &picture);
}

const struct stnlcd_surface stnlcd_text_surface = {
	.size = sizeof(struct stnlcd_text),
	.settings = text_settings,
	.init = text_init,
	.check = text_check,
	.publish = text_publish,
	.flush = text_flush,
	.follow = stnlcd_marquee_follow,
};
EXPORT_SYMBOL_GPL(stnlcd_text_surface);

MODULE_DESCRIPTION("Text surface of passive-matrix LCD controllers");
MODULE_WEAKDEP(STNLCD_PIXELS_MODULE);
MODULE_LICENSE("GPL");
