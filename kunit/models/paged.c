// SPDX-License-Identifier: GPL-2.0-only
/* What the graphic chips share. A page is eight rows, D0 on top; the icon page is last. */
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "paged.h"

#define CHARACTER_ROWS	16
#define CHARACTER_PITCH	18

static unsigned int page_bytes(const struct paged *paged)
{
	return paged->columns * paged->planes;
}

size_t paged_ram(struct chip *chip, const u8 **bytes)
{
	struct paged *paged = chip->state;

	*bytes = paged->ram;
	return (paged_icon_page(paged) + 1) * page_bytes(paged);
}

void paged_power_on(struct chip *chip, unsigned int planes)
{
	const struct chip_glass *glass = &chip->glass;
	struct paged *paged = chip->state;
	unsigned int page, first, end;

	paged->columns = chip->model->width;
	paged->rows = chip->model->height - 1;
	paged->planes = planes;
	chip_noise(chip, paged->ram, sizeof(paged->ram));

	end = min(glass->seg + glass->width, chip->model->width) * planes;
	first = min(glass->seg * planes, end);
	for (page = 0; page <= paged_icon_page(paged); page++) {
		memset(&paged->is_noise[page * page_bytes(paged) + first], true, end - first);
		paged->noise_in_page[page] = end - first;
		paged->noise_total += end - first;
	}
}

void paged_reset(struct paged *paged)
{
	paged->view = (struct paged_view){ .lines = paged->rows };
	paged->is_lit = false;
	paged->boosting_since = 0;
}

/* One command sets a part of the column. */
void paged_set_column_bits(struct chip *chip, u8 mask, u8 bits)
{
	struct paged_view *view = &((struct paged *)chip->state)->view;

	view->written_column = (view->written_column & ~mask) | bits;
	view->column = (view->column & ~mask) | bits;
	if (chip_reads(chip, READING_LATCHED_COLUMN))
		view->column = view->written_column;
	view->plane = 0;
	view->wrap_is_due = false;
}

/* Commands 00 to 0F and 10 to 1F. */
void paged_set_column_nibble(struct chip *chip, u8 command)
{
	if (command & 0x10)
		paged_set_column_bits(chip, 0xf0, command << 4);
	else
		paged_set_column_bits(chip, 0x0f, command);
}

/* RAM is kept by pad here, so a re-map that acts on the scan moves all of it. */
void paged_set_remap(struct chip *chip, bool remap)
{
	struct paged *paged = chip->state;
	unsigned int page, i, last = page_bytes(paged) - 1;

	if (remap != paged->view.segment_remap && chip_reads(chip, READING_REMAP_ON_SCAN)) {
		for (page = 0; page <= paged_icon_page(paged); page++) {
			u8 *ram = &paged->ram[page * page_bytes(paged)];

			for (i = 0; i < page_bytes(paged) / 2; i++)
				swap(ram[i], ram[(last - i) ^ (paged->planes - 1)]);
		}
	}
	paged->view.segment_remap = remap;
}

static void next_column(struct chip *chip)
{
	struct paged *paged = chip->state;
	struct paged_view *view = &paged->view;

	if (view->column + 1 < paged->columns) {
		view->column++;
	} else if (chip_reads(chip, READING_LATE_WRAP)) {
		view->wrap_is_due = true;
	} else if (!chip_reads(chip, READING_COLUMN_STOPS)) {
		view->column = 0;
		if (chip_reads(chip, READING_WRAP_TO_NEXT_PAGE))
			view->page = (view->page + 1) % (paged_icon_page(paged) + 1);
	}
}

/* Returns the addressed byte's index, or -1 if there is none, and moves the address on. */
static int next_index(struct chip *chip)
{
	struct paged *paged = chip->state;
	struct paged_view *view = &paged->view;
	unsigned int pad;
	int index;

	if (view->wrap_is_due)
		view->column = 0;
	view->wrap_is_due = false;

	pad = view->column;
	if (pad >= paged->columns) {
		chip_violation(chip, "address: column %u is past the RAM", pad);
		return -1;
	}

	/* The re-map acts here, on the way into RAM, and not on the scan. */
	if (view->segment_remap)
		pad = paged->columns - 1 - pad;
	index = (view->page * paged->columns + pad) * paged->planes + view->plane;

	if (++view->plane == paged->planes) {
		view->plane = 0;
		next_column(chip);
	}
	return view->page_is_unseen ? -1 : index;
}

static void store(struct paged *paged, unsigned int index, u8 byte)
{
	paged->ram[index] = byte;
	if (paged->is_noise[index]) {
		paged->is_noise[index] = false;
		paged->noise_in_page[index / page_bytes(paged)]--;
		paged->noise_total--;
	}
}

void paged_write(struct chip *chip, u8 byte)
{
	struct paged *paged = chip->state;
	int index = next_index(chip);

	if (index < 0)
		return;

	chip->unchanged += paged->ram[index] == byte && !paged->is_noise[index];
	store(paged, index, byte);
}

u8 paged_read(struct chip *chip)
{
	struct paged *paged = chip->state;
	int index = next_index(chip);

	return index < 0 ? 0xff : paged->ram[index];
}

void paged_clear(struct chip *chip, unsigned int first_page, unsigned int pages)
{
	struct paged *paged = chip->state;
	unsigned int page, i;

	for (page = first_page; page < first_page + pages; page++)
		for (i = 0; i < page_bytes(paged); i++)
			store(paged, page * page_bytes(paged) + i, 0);
}

/* Whether the chip's stages and the outside circuit together make the drive levels. */
bool paged_has_drive(struct chip *chip, struct paged_stages stages)
{
	bool supply = chip_has_outside(chip, OUTSIDE_SUPPLY);
	bool regulator = chip_has_outside(chip, OUTSIDE_REGULATOR);
	bool divider = chip_has_outside(chip, OUTSIDE_DIVIDER);

	if ((stages.booster && supply) || (stages.regulator && regulator) ||
	    (stages.divider && divider))
		chip_violation(chip, "power: a stage runs against the outside one");

	/* An outside divider on an outside supply brings the top level too. */
	if (supply && divider)
		return true;

	return (stages.booster || supply) && (stages.regulator || regulator) &&
	       (stages.divider || divider);
}

/* The RAM row that a COM pad shows, or -1 for none. */
static int row_on_pad(const struct chip *chip, unsigned int com)
{
	const struct paged *paged = chip->state;
	const struct paged_view *view = &paged->view;
	unsigned int row, line = com - view->com_offset;

	if (view->icons_only || line >= view->lines || (view->masked_pad_pages & BIT(com / 8)))
		return -1;

	if (view->com_reverse)
		line = view->lines - 1 - line;
	if (view->character_mode) {
		if (line % CHARACTER_PITCH >= CHARACTER_ROWS)
			return -1;
		line = line / CHARACTER_PITCH * CHARACTER_ROWS + line % CHARACTER_PITCH;
	}

	row = (line + view->start_line) %
	      (chip_reads(chip, READING_SHORT_RING) ? view->lines : paged->rows);
	return view->masked_ram_pages & BIT(row / 8) ? -1 : row;
}

static bool noise_in_sight(struct chip *chip)
{
	const struct chip_glass *glass = &chip->glass;
	struct paged *paged = chip->state;
	unsigned int i;

	if (!paged->noise_total || paged->view.all_pixels_on)
		return false;

	for (i = 0; i < glass->height; i++) {
		int row = row_on_pad(chip, (glass->com + i) % paged->rows);

		if (row >= 0 && paged->noise_in_page[row / 8])
			return true;
	}
	return (glass->icons || glass->height > paged->rows) && paged->view.icon_row &&
	       paged->noise_in_page[paged_icon_page(paged)];
}

void paged_set_boosting(struct chip *chip, bool boosting)
{
	struct paged *paged = chip->state;

	paged->boosting_since = boosting ? paged->boosting_since ?: chip->now : 0;
}

/* Call after each command that may change what is shown. */
void paged_show(struct chip *chip, bool lit)
{
	struct paged *paged = chip->state;

	if (lit && !paged->is_lit)
		paged->settling_ns = chip->now - (paged->boosting_since ?: chip->now);
	paged->is_lit = lit;

	chip_set_lit(chip, lit);
	if (!lit)
		return;

	if (paged->view.com_offset + paged->view.lines > paged->rows)
		chip_violation(chip, "open: %u lines from COM%u run past the last pad",
			       paged->view.lines, paged->view.com_offset);
	if (noise_in_sight(chip))
		chip_noise_shown(chip);
}

static void render_row(const struct paged *paged, unsigned int row, bool invert,
		       const u8 *drive_of_level, u8 *pixels)
{
	const u8 *ram = &paged->ram[row / 8 * page_bytes(paged)];
	unsigned int darkest = BIT(paged->planes) - 1;
	unsigned int seg, plane, level;

	for (seg = 0; seg < paged->columns; seg++) {
		level = 0;
		for (plane = 0; plane < paged->planes; plane++)
			level = level << 1 | (*ram++ >> row % 8 & 1);
		if (invert)
			level = darkest - level;
		pixels[seg] = drive_of_level[paged->view.all_pixels_on ? darkest : level];
	}
}

void paged_render(struct chip *chip, const u8 *drive_of_level, u8 *pixels)
{
	struct paged *paged = chip->state;
	unsigned int com;

	for (com = 0; com < paged->rows; com++, pixels += paged->columns) {
		int row = row_on_pad(chip, com);

		if (row >= 0)
			render_row(paged, row, paged->view.invert, drive_of_level, pixels);
	}
	if (paged->view.icon_row)
		render_row(paged, paged->rows, false, drive_of_level, pixels);
}

void paged_render_mono(struct chip *chip, u8 *pixels)
{
	static const u8 drive_of_level[] = { 0, 255 };

	paged_render(chip, drive_of_level, pixels);
}

void paged_registers(struct chip *chip, struct seq_buf *out)
{
	const struct paged *paged = chip->state;
	const struct paged_view *view = &paged->view;

	chip_print(out, "settling_ms", div_u64(paged->settling_ns, NSEC_PER_MSEC));
	chip_print(out, "page", view->page);
	chip_print(out, "column", view->column);
	chip_print(out, "start_line", view->start_line);
	chip_print(out, "com_offset", view->com_offset);
	chip_print(out, "scan_lines", view->lines);
	chip_print(out, "segment_remap", view->segment_remap);
	chip_print(out, "com_reverse", view->com_reverse);
	chip_print(out, "icon_row", view->icon_row);
	chip_print(out, "invert", view->invert);
	chip_print(out, "all_pixels_on", view->all_pixels_on);
}

void paged_reserved(struct chip *chip, u8 command)
{
	chip_violation(chip, "reserved: command %02x", command);
}

/* Records a violation unless @ok, and returns @ok. */
bool paged_argument_ok(struct chip *chip, bool ok, u8 command, u8 argument)
{
	if (!ok)
		chip_violation(chip, "argument: %02x after command %02x", argument, command);
	return ok;
}
