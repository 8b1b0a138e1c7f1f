/* SPDX-License-Identifier: GPL-2.0-only */
/* What the graphic chips share: paged RAM, its scan onto the pads, and the power stages. */
#ifndef STNLCD_MODEL_PAGED_H
#define STNLCD_MODEL_PAGED_H

#include "model.h"

#define PAGED_MAX_PAGES	11
#define PAGED_MAX_BYTES	(PAGED_MAX_PAGES * 128 * 2)

/* The registers that say where a byte goes and what is shown. */
struct paged_view {
	u8 page, column, plane;
	u8 written_column;	/* as the commands last gave it */
	bool wrap_is_due;
	bool page_is_unseen;	/* RAM that no row ever shows */
	u8 start_line, com_offset;
	u8 lines;		/* scanned, without the icon row */
	u8 masked_ram_pages, masked_pad_pages;
	bool segment_remap, com_reverse, character_mode;
	bool icon_row, icons_only, invert, all_pixels_on;
};

/* The first member of a graphic model's state. */
struct paged {
	struct paged_view view;
	u8 columns, rows, planes;
	u8 ram[PAGED_MAX_BYTES];	/* by page, then SEG pad, then plane */
	bool is_noise[PAGED_MAX_BYTES];
	u16 noise_in_page[PAGED_MAX_PAGES];
	u16 noise_total;		/* both count wired SEG pads only */
	bool is_lit;
	u64 boosting_since;		/* or 0 */
	u64 settling_ns;		/* from then until the glass was last lit */
};

/* Which of the chip's own power stages run. */
struct paged_stages {
	bool booster, regulator, divider;
};

static inline u8 paged_icon_page(const struct paged *paged)
{
	return paged->rows / 8;
}

void paged_power_on(struct chip *chip, unsigned int planes);
void paged_reset(struct paged *paged);
void paged_set_column_bits(struct chip *chip, u8 mask, u8 bits);
void paged_set_column_nibble(struct chip *chip, u8 command);
void paged_set_remap(struct chip *chip, bool remap);
void paged_write(struct chip *chip, u8 byte);
u8 paged_read(struct chip *chip);
void paged_clear(struct chip *chip, unsigned int first_page, unsigned int pages);
bool paged_has_drive(struct chip *chip, struct paged_stages stages);
void paged_set_boosting(struct chip *chip, bool boosting);
void paged_show(struct chip *chip, bool lit);
void paged_render(struct chip *chip, const u8 *drive_of_level, u8 *pixels);
void paged_render_mono(struct chip *chip, u8 *pixels);
void paged_registers(struct chip *chip, struct seq_buf *out);
size_t paged_ram(struct chip *chip, const u8 **bytes);

void paged_reserved(struct chip *chip, u8 command);
bool paged_argument_ok(struct chip *chip, bool ok, u8 command, u8 argument);

#endif
