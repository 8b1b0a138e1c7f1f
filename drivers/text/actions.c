// SPDX-License-Identifier: GPL-2.0-only
/* The escape codes that reach beyond the cells: backlight, font, lines and shifts. */

#include <linux/bitmap.h>
#include <linux/devm-helpers.h>

#include "text.h"

#define FLASH_MS	4000

/* The settings may have changed since the screen was last used. */
void stnlcd_text_fit_screen(struct stnlcd_text *text)
{
	const struct stnlcd_text_settings *settings = &text->settings;

	stnlcd_screen_resize(&text->screen, stnlcd_text_columns(&text->lcd),
			     stnlcd_text_rows(&text->lcd));
	stnlcd_screen_set_flow(&text->screen, settings->terminal, settings->marquee &&
			       !settings->terminal && settings->charset == STNLCD_UTF8);
	text->screen.rom = &text->lettering.roms[settings->rom];
	text->screen.draws = settings->auto_glyphs && stnlcd_glyphs_beside_canvas(text);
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

/* The work is cancelled after the display has stopped, when no write can start another flash. */
int stnlcd_actions_init(struct stnlcd_text *text)
{
	text->backlight_on = true;

	return devm_delayed_work_autocancel(stnlcd_parent(&text->lcd), &text->flash, end_flash);
}

static void shift_chosen_lines(struct stnlcd_text *text, unsigned int cells_left)
{
	unsigned int line;

	for_each_set_bit(line, text->settings.shift_lines, STNLCD_TEXT_ROWS)
		text->shifts[line] = (text->shifts[line] + cells_left) % STNLCD_SHIFT_PERIOD;
}

/* An escape code cannot fail, so one that does not go with the other settings is ignored. */
static void apply_display_letter(struct stnlcd_text *text, char letter)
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
		if (stnlcd_text_chip(lcd)->has_wide_font)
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
			shift_chosen_lines(text, letter == 'L' ? 1 : STNLCD_SHIFT_PERIOD - 1);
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
 * @modes: those of the writer
 * @action: the action
 */
void stnlcd_text_apply(struct stnlcd_text *text, struct stnlcd_modes *modes,
		       const struct stnlcd_action *action)
{
	stnlcd_text_fit_screen(text);
	stnlcd_screen_apply(&text->screen, modes, action, text->settings.charset == STNLCD_RAW);

	if (action->type == STNLCD_LETTER)
		apply_display_letter(text, action->value);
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
	text->lcd.half_written = false;

	return restart ? stnlcd_restart(&text->lcd) : stnlcd_sync(&text->lcd);
}
