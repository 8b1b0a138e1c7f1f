// SPDX-License-Identifier: GPL-2.0-only
/* Which part of each row is on the glass. A row that is too long goes round. */

#include <linux/devm-helpers.h>
#include <linux/jhash.h>

#include "text.h"

/* Blanks between its end and its start. */
#define GAP	3

/* A row that is cleared and then written again as it was goes on where it had got to. */
static void view_long_row(struct stnlcd_text *text, unsigned int row, unsigned int length,
			  u32 *cells)
{
	struct stnlcd_marquee *marquee = &text->marquee;
	const u32 *line = text->screen.cells[row];
	u32 hash = jhash2(line, length, 0);
	unsigned int column, at;

	if (hash != marquee->hashes[row]) {
		marquee->hashes[row] = hash;
		marquee->offsets[row] = 0;

		/* Its start gets a whole step, unless that would hold up another row. */
		if (!(marquee->moving & ~BIT(row)))
			cancel_delayed_work(&marquee->step);
	}

	marquee->offsets[row] %= length + GAP;
	for (column = 0; column < text->screen.columns; column++) {
		at = (marquee->offsets[row] + column) % (length + GAP);
		cells[column] = at < length ? stnlcd_cell_looks(line[at]) : ' ';
	}
}

/* Fills all %STNLCD_TEXT_CELLS. Needs the lock. */
void stnlcd_marquee_view(struct stnlcd_text *text, u32 *cells)
{
	const struct stnlcd_screen *screen = &text->screen;
	unsigned int row, column, length;
	u8 moving = 0;

	memset32(cells, ' ', STNLCD_TEXT_CELLS);

	for (row = 0; row < screen->rows; row++, cells += screen->columns) {
		length = stnlcd_row_length(screen, row);
		if (length > screen->columns) {
			view_long_row(text, row, length, cells);
			moving |= BIT(row);
		} else {
			for (column = 0; column < screen->columns; column++)
				cells[column] = stnlcd_cell_looks(screen->cells[row][column]);
		}
	}

	text->marquee.moving = moving;
}

static bool marquee_moves(struct stnlcd_text *text)
{
	return text->marquee.moving && text->settings.scroll_step_ms && text->screen.visible &&
	       stnlcd_is_shown(&text->lcd);
}

/* A step that is due keeps its time, or a program that writes often would put it off. */
void stnlcd_marquee_follow(struct stnlcd *lcd)
{
	struct stnlcd_text *text = to_stnlcd_text(lcd);

	stnlcd_keep_time(&text->marquee.step,
			 marquee_moves(text) ? text->settings.scroll_step_ms : 0);
}

int stnlcd_marquee_retime(struct stnlcd *lcd)
{
	mutex_lock(&lcd->lock);
	cancel_delayed_work(&to_stnlcd_text(lcd)->marquee.step);
	stnlcd_marquee_follow(lcd);
	mutex_unlock(&lcd->lock);

	return 0;
}

static void marquee_step_work(struct work_struct *work)
{
	struct stnlcd_text *text = container_of(work, struct stnlcd_text, marquee.step.work);
	struct stnlcd_marquee *marquee = &text->marquee;
	unsigned int row;

	mutex_lock(&text->lcd.lock);
	if (marquee_moves(text)) {
		for (row = 0; row < STNLCD_TEXT_ROWS; row++)
			marquee->offsets[row] += marquee->moving >> row & 1;
		stnlcd_update(&text->lcd);
	}
	mutex_unlock(&text->lcd.lock);
}

int stnlcd_marquee_init(struct stnlcd_text *text)
{
	return devm_delayed_work_autocancel(stnlcd_parent(&text->lcd), &text->marquee.step,
					    marquee_step_work);
}
