// SPDX-License-Identifier: GPL-2.0-only
/* The text surface: its settings, and the way from its screen to the chip. */

#include <linux/bitmap.h>
#include <linux/module.h>

#include "text.h"

static const char * const charsets[] = { [STNLCD_UTF8] = "utf-8", [STNLCD_RAW] = "raw" };

static const struct stnlcd_setting text_settings[] = {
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

const char * const stnlcd_double_heights[] = {
	[STNLCD_TALL_NONE] = "off",
	[STNLCD_TALL_TOP] = "top",
	[STNLCD_TALL_MIDDLE] = "middle",
	[STNLCD_TALL_BOTTOM] = "bottom",
	[STNLCD_TALL_BOTH] = "both",
};
EXPORT_SYMBOL_GPL(stnlcd_double_heights);

int stnlcd_allowed_double_heights(struct stnlcd *lcd)
{
	const struct stnlcd_text_settings *settings = &to_stnlcd_text(lcd)->settings;
	int lines = settings->lines ?: settings->height;

	return BIT(STNLCD_TALL_NONE) | (lines >= 2 ? BIT(STNLCD_TALL_TOP) : 0) |
	       (lines >= 3 ? BIT(STNLCD_TALL_BOTTOM) : 0) |
	       (lines >= 4 ? BIT(STNLCD_TALL_MIDDLE) | BIT(STNLCD_TALL_BOTH) : 0);
}
EXPORT_SYMBOL_GPL(stnlcd_allowed_double_heights);

static int text_init(struct stnlcd *lcd)
{
	struct stnlcd_text *text = to_stnlcd_text(lcd);
	struct stnlcd_text_settings *settings = &text->settings;
	const struct stnlcd_text_chip *chip = stnlcd_text_chip(lcd);
	int max_width;

	if (!chip->has_wide_font)
		settings->font_width = STNLCD_NARROW_FONT;
	if (WARN_ON(!stnlcd_text_chip_fits(chip, settings)))
		return -EINVAL;

	text->dots = settings->width * settings->font_width ?: chip->columns * STNLCD_NARROW_FONT;
	max_width = chip->max_columns[settings->height - 1] * STNLCD_NARROW_FONT /
		    settings->font_width;
	if (stnlcd_text_columns(lcd) > max_width) {
		const int *cause = chip->has_wide_font ? &settings->font_width : &settings->height;

		return stnlcd_refuse(lcd, -ERANGE,
				     "display-width-chars is %d; allowed with %s %d: 1 to %d\n",
				     stnlcd_text_columns(lcd), stnlcd_name(lcd, cause), *cause,
				     max_width);
	}

	settings->lines = settings->height;
	bitmap_set(settings->shift_lines, 0, STNLCD_TEXT_ROWS);
	stnlcd_screen_reset(&text->screen);
	text->lettering.roms = chip->roms;
	text->lettering.rom_count = chip->selects_rom ? chip->rom_count : 0;

	return stnlcd_actions_init(text) ?: stnlcd_marquee_init(text) ?: stnlcd_canvas_init(text);
}

static int text_check(struct stnlcd *lcd)
{
	const struct stnlcd_text_settings *settings = &to_stnlcd_text(lcd)->settings;
	int tall = settings->double_height;

	if (WARN_ON_ONCE(!stnlcd_text_chip_fits(stnlcd_text_chip(lcd), settings)))
		return -EINVAL;

	if (settings->lines > settings->height)
		return stnlcd_refuse(lcd, -ERANGE, "lines is %d; allowed on this glass: 1 to %d\n",
				     settings->lines, settings->height);
	if (!(stnlcd_allowed_double_heights(lcd) & BIT(tall)))
		return stnlcd_refuse(lcd, -EINVAL,
				     "lines is %d; allowed with double_height %s: more\n",
				     settings->lines, stnlcd_double_heights[tall]);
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
	struct stnlcd_text_picture picture = {
		.rom = settings->rom, .blinking = *settings->glyphs_blink
	};
	u32 cells[STNLCD_TEXT_CELLS];

	stnlcd_text_fit_screen(text);
	if (settings->dot_scroll)
		memset(text->shifts, 0, sizeof(text->shifts));
	stnlcd_marquee_view(text, cells);
	stnlcd_canvas_cover(text, cells);

	lettering->automatic = settings->auto_glyphs && settings->charset == STNLCD_UTF8;
	lettering->wide = settings->font_width == STNLCD_WIDE_FONT;
	lettering->usable = BIT(stnlcd_glyphs_beside_canvas(text)) - 1;

	memcpy(picture.glyphs, text->screen.glyphs, sizeof(picture.glyphs));
	stnlcd_letter(lettering, cells, &picture);
	stnlcd_canvas_draw(text, &picture);

	stnlcd_text_chip(lcd)->show(lcd, &picture);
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
