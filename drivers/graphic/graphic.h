/* SPDX-License-Identifier: GPL-2.0-only */
/* The surface of the chips with paged RAM and an icon row. */
#ifndef STNLCD_GRAPHIC_H
#define STNLCD_GRAPHIC_H

#include "../core/stnlcd.h"
#include "plan.h"

/**
 * struct stnlcd_graphic_chip - a graphic controller
 * @chip: the common part
 * @layout: its RAM; the icon page follows the last page of it
 * @inverts: it can show a negative by itself
 * @mirrors_in_window: reversed COM scan stays on the same pads at any offset
 * @set_start_line: queues that command
 * @clear: queues the zeroing of all RAM but the icons; optional
 * @pins_start_line: whether the settings need the start line at 0; optional
 */
struct stnlcd_graphic_chip {
	struct stnlcd_chip chip;
	struct stnlcd_layout layout;
	bool inverts;
	bool mirrors_in_window;
	void (*set_start_line)(struct stnlcd *lcd, unsigned int line);
	void (*clear)(struct stnlcd *lcd);
	bool (*pins_start_line)(struct stnlcd *lcd);
};

/**
 * struct stnlcd_graphic - a graphic display
 * @lcd: the common part
 * @image: what the glass is to show
 * @ram: what the chip holds
 * @reverse_segments: the chip is to map column 0 to its last SEG pad
 * @reverse_commons: the chip is to scan from the last COM pad
 */
struct stnlcd_graphic {
	struct stnlcd lcd;
	struct stnlcd_image image;
	struct stnlcd_ram ram;
	bool reverse_segments;
	bool reverse_commons;
};

extern const struct stnlcd_surface stnlcd_graphic_surface;

static inline struct stnlcd_graphic *to_stnlcd_graphic(struct stnlcd *lcd)
{
	return container_of(lcd, struct stnlcd_graphic, lcd);
}

static inline const struct stnlcd_graphic_chip *stnlcd_graphic_chip(const struct stnlcd *lcd)
{
	return container_of(lcd->chip, struct stnlcd_graphic_chip, chip);
}

/* Rows for a chip's table of settings, with its own limits. */
#define STNLCD_WIDTH(columns) \
	STNLCD_FIXED(width, "solomon,width", number), .min = 1, .max = (columns)
#define STNLCD_HEIGHT(min_rows, rows) \
	STNLCD_FIXED(height, "solomon,height", number), .min = (min_rows), .max = (rows)
#define STNLCD_COL_OFFSET(columns) \
	STNLCD_FIXED(col_offset, "solomon,col-offset", number), .max = (columns) - 1
#define STNLCD_COM_OFFSET(min_rows, rows) \
	STNLCD_FIXED(com_offset, "solomon,com-offset", number), .max = (rows) - (min_rows)
#define STNLCD_ICON_ROW(columns) \
	STNLCD_LIVE(icons, list), .max = (columns) - 1, .needs = STNLCD_HAS_ICONS

#endif
