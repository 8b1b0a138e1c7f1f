// SPDX-License-Identifier: GPL-2.0-only
/* The text surface: its settings, and the escape codes that reach beyond the cells. */

#include <linux/bitmap.h>
#include <linux/module.h>

#include "text.h"

#define FLASH_MS	4000
#define MAX_DOTS	(STNLCD_TEXT_COLUMNS * STNLCD_NARROW_FONT)

static const char * const charsets[] = { [STNLCD_UTF8] = "utf-8", [STNLCD_RAW] = "raw" };
static const int font_widths[] = { STNLCD_NARROW_FONT, STNLCD_WIDE_FONT };

static const struct stnlcd_setting text_settings[] = {
	{ STNLCD_FIXED(stnlcd_text, width, "display-width-chars", number),
	  .min = 1, .max = STNLCD_TEXT_COLUMNS },
	{ STNLCD_FIXED(stnlcd_text, height, "display-height-chars", number),
	  .min = 1, .max = STNLCD_TEXT_ROWS, .initial = STNLCD_TEXT_ROWS },
	{ STNLCD_FIXED(stnlcd_text, canvas, "solomon,canvas", canvas) },
	{ STNLCD_BOTH(stnlcd_text, font_width, "solomon,font-width", number),
	  STNLCD_CHOICES(font_widths), .initial = STNLCD_NARROW_FONT },
	{ STNLCD_LIVE(stnlcd_text, lines, number), .min = 1, .max = STNLCD_TEXT_ROWS },
	{ STNLCD_LIST(stnlcd_text, shift_lines, STNLCD_TEXT_ROWS) },
	{ STNLCD_LIVE(stnlcd_text, charset, keyword), STNLCD_KEYWORDS(charsets) },
	{ STNLCD_LIVE(stnlcd_text, terminal, flag) },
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

static void fit_screen(struct stnlcd_text *text)
{
	stnlcd_screen_resize(&text->screen, stnlcd_text_columns(&text->lcd),
			     stnlcd_text_rows(&text->lcd));
	stnlcd_screen_set_terminal(&text->screen, text->settings.terminal);
}

static void choose_backlight(struct stnlcd_text *text)
{
	text->lcd.backlight.wanted = text->backlight_on || delayed_work_pending(&text->flash);
}

static void end_flash(struct work_struct *work)
{
	struct stnlcd_text *text = container_of(work, struct stnlcd_text, flash.work);

	mutex_lock(&text->lcd.lock);
	choose_backlight(text);
	stnlcd_update(&text->lcd);
	mutex_unlock(&text->lcd.lock);
}

static void cancel_flash(void *flash)
{
	cancel_delayed_work_sync(flash);
}

static int text_init(struct stnlcd *lcd)
{
	struct stnlcd_text *text = to_stnlcd_text(lcd);
	struct stnlcd_text_settings *settings = &text->settings;
	int err;

	text->dots = settings->width * settings->font_width ?:
		     text_chip(lcd)->columns * STNLCD_NARROW_FONT;
	if (text->dots > MAX_DOTS)
		return stnlcd_refuse(lcd, -ERANGE,
				     "display-width-chars is %d; allowed with solomon,font-width %d: 1 to %d\n",
				     settings->width, settings->font_width,
				     MAX_DOTS / settings->font_width);

	settings->lines = settings->height;
	bitmap_set(settings->shift_lines, 0, STNLCD_TEXT_ROWS);
	stnlcd_screen_reset(&text->screen);
	text->backlight_on = true;
	mutex_init(&text->write_lock);
	INIT_DELAYED_WORK(&text->flash, end_flash);

	/* Runs after the display has stopped, when no write can start another flash. */
	err = devm_add_action_or_reset(stnlcd_parent(lcd), cancel_flash, &text->flash);
	if (err)
		return err;

	return stnlcd_canvas_init(text);
}

static int text_check(struct stnlcd *lcd)
{
	const struct stnlcd_text_settings *settings = &to_stnlcd_text(lcd)->settings;

	if (settings->lines > settings->height)
		return stnlcd_refuse(lcd, -ERANGE, "lines is %d; allowed on this glass: 1 to %d\n",
				     settings->lines, settings->height);
	if (!stnlcd_text_columns(lcd))
		return stnlcd_refuse(lcd, -ERANGE, "font_width is %d; allowed on this glass: %d\n",
				     settings->font_width, STNLCD_NARROW_FONT);

	return stnlcd_canvas_check(to_stnlcd_text(lcd));
}

static int text_publish(struct stnlcd *lcd)
{
	struct stnlcd_text *text = to_stnlcd_text(lcd);
	int err;

	err = stnlcd_text_device_add(text);
	if (err)
		return err;

	return stnlcd_pixels_publish(&text->canvas);
}

static void text_flush(struct stnlcd *lcd)
{
	struct stnlcd_text *text = to_stnlcd_text(lcd);
	const struct stnlcd_rom *rom = &text_chip(lcd)->roms[text->settings.rom];
	const struct stnlcd_screen *screen = &text->screen;
	struct stnlcd_text_picture picture;
	unsigned int row, column;

	fit_screen(text);
	if (text->settings.dot_scroll)
		memset(text->shifts, 0, sizeof(text->shifts));

	memcpy(picture.glyphs, screen->glyphs, sizeof(picture.glyphs));
	memset(picture.codes, ' ', sizeof(picture.codes));
	for (row = 0; row < screen->rows; row++) {
		for (column = 0; column < screen->columns; column++) {
			u32 cell = screen->cells[row][column];

			picture.codes[row][column] = cell & STNLCD_RAW_CODE ?
						     cell & 0xff : stnlcd_rom_code(rom, cell);
		}
	}
	stnlcd_canvas_draw(text, &picture);

	text_chip(lcd)->show(lcd, &picture);
}

const struct stnlcd_surface stnlcd_text_surface = {
	.settings = text_settings,
	.init = text_init,
	.check = text_check,
	.publish = text_publish,
	.flush = text_flush,
};
EXPORT_SYMBOL_GPL(stnlcd_text_surface);

static void shift(struct stnlcd_text *text, unsigned int cells_left)
{
	unsigned int line;

	for_each_set_bit(line, text->settings.shift_lines, STNLCD_TEXT_ROWS)
		text->shifts[line] = (text->shifts[line] + cells_left) % STNLCD_SHIFT_PERIOD;
}

/* An escape code cannot fail, so one that does not go with the other settings is ignored. */
static void apply_letter(struct stnlcd_text *text, char letter)
{
	struct stnlcd *lcd = &text->lcd;
	struct stnlcd_text_settings *settings = &text->settings;

	switch (letter) {
	case '+':
	case '-':
		text->backlight_on = letter == '+';
		choose_backlight(text);
		lcd->backlight.insist = true;
		break;
	case '*':
		mod_delayed_work(stnlcd_workqueue, &text->flash, msecs_to_jiffies(FLASH_MS));
		choose_backlight(text);
		lcd->backlight.insist = true;
		break;
	case 'f':
	case 'F':
		stnlcd_set_number(lcd, &settings->font_width,
				  letter == 'f' ? STNLCD_NARROW_FONT : STNLCD_WIDE_FONT);
		break;
	case 'n':
	case 'N':
		stnlcd_set_number(lcd, &settings->lines, letter == 'n' ? 1 : settings->height);
		break;
	case 'L':
	case 'R':
		if (!settings->dot_scroll)
			shift(text, letter == 'L' ? 1 : STNLCD_SHIFT_PERIOD - 1);
		break;
	case 'I':
		memset(text->shifts, 0, sizeof(text->shifts));
		text->wants_restart = true;
		break;
	}
}

/**
 * stnlcd_text_apply() - do what an action asks, without sending anything
 * @text: the display, locked and not gone
 * @action: the action
 */
void stnlcd_text_apply(struct stnlcd_text *text, const struct stnlcd_action *action)
{
	fit_screen(text);
	stnlcd_screen_apply(&text->screen, action, text->settings.charset == STNLCD_RAW);

	if (action->type == STNLCD_LETTER)
		apply_letter(text, action->value);
	else if (stnlcd_action_clears(action))
		memset(text->shifts, 0, sizeof(text->shifts));
}

/**
 * stnlcd_text_commit() - send the outcome of all actions so far
 * @text: the display, locked
 *
 * Return: as stnlcd_sync().
 */
int stnlcd_text_commit(struct stnlcd_text *text)
{
	bool restart = text->wants_restart;

	text->wants_restart = false;

	return restart ? stnlcd_restart(&text->lcd) : stnlcd_sync(&text->lcd);
}

MODULE_DESCRIPTION("Text surface of passive-matrix LCD controllers");
MODULE_WEAKDEP(STNLCD_PIXELS_MODULE);
MODULE_LICENSE("GPL");
