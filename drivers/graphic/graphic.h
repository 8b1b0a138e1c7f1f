/* SPDX-License-Identifier: GPL-2.0-only */
/* The surface of the chips with paged RAM and an icon row. */
#ifndef STNLCD_GRAPHIC_H
#define STNLCD_GRAPHIC_H

#include "../drm/pixels.h"
#include "plan.h"

/**
 * struct stnlcd_graphic_chip - a graphic controller
 * @chip: the common part
 * @layout: its RAM; the icon page follows the last page of it
 * @inverts: it can show a negative by itself
 * @mirrors_in_window: reversed COM scan stays on the same pads at any offset
 * @other_icon_page: where the icons may lie instead, if the sheet leaves it open; else 0
 * @set_start_line: queues that command
 * @clear: queues the zeroing of all RAM but the icons; optional
 * @pins_start_line: whether the settings need the start line at 0; optional
 */
struct stnlcd_graphic_chip {
	struct stnlcd_chip chip;
	struct stnlcd_layout layout;
	bool inverts;
	bool mirrors_in_window;
	unsigned int other_icon_page;
	void (*set_start_line)(struct stnlcd *lcd, unsigned int line);
	void (*clear)(struct stnlcd *lcd);
	bool (*pins_start_line)(struct stnlcd *lcd);
};

/* The glass and the picture. Each field is named after its attribute or property. */
struct stnlcd_graphic_settings {
	int width;
	int height;
	int width_mm;
	int height_mm;
	int col_offset;
	int com_offset;
	bool segment_remap;
	bool com_invdir;
	int rotation;
	bool has_icons;
	bool invert;
	bool hardware_scroll;
	DECLARE_BITMAP(icons, STNLCD_MAX_COLUMNS);
};

/**
 * struct stnlcd_graphic - a graphic display
 * @lcd: the common part
 * @settings: those of every graphic chip
 * @pixels: what the glass is to show
 * @ram: what the chip holds
 * @held_icons: the icons that the chip holds
 * @commons: the COM pads that are scanned from COM0 on, whatever the glass, if pins
 *           choose that. The chip's init sets it; 0 if the chip scans just the glass.
 * @uses_icon_row: for icons, or as the picture's last row
 * @chip_inverts: a negative is the chip's job
 * @circuits_stopped: the chip's hooks have told its power circuits to stop, and have not
 *                    started them since. That may have arrived even if the update failed.
 * @reverse_segments: the chip is to map column 0 to its last SEG pad
 * @reverse_commons: the chip is to scan from the last COM pad
 */
struct stnlcd_graphic {
	struct stnlcd lcd;
	struct stnlcd_graphic_settings settings;
	struct stnlcd_pixels pixels;
	struct stnlcd_ram ram;
	DECLARE_BITMAP(held_icons, STNLCD_MAX_COLUMNS);
	unsigned int commons;
	bool uses_icon_row;
	bool chip_inverts;
	bool circuits_stopped;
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

static inline bool stnlcd_graphic_has_icons(struct stnlcd *lcd)
{
	return to_stnlcd_graphic(lcd)->settings.has_icons;
}

static inline int stnlcd_graphic_commons(struct stnlcd *lcd)
{
	return to_stnlcd_graphic(lcd)->commons ?: stnlcd_graphic_chip(lcd)->layout.rows;
}

/* Right even before the surface has filled in the default. */
static inline int stnlcd_graphic_height(struct stnlcd *lcd)
{
	const struct stnlcd_graphic_settings *settings = &to_stnlcd_graphic(lcd)->settings;

	return settings->height ?: stnlcd_graphic_commons(lcd) - settings->com_offset;
}

/* Whether the drive voltages are up. If not, they must rise before the glass is lit. */
static inline bool stnlcd_graphic_is_driven(struct stnlcd *lcd)
{
	return lcd->power == STNLCD_ON && !to_stnlcd_graphic(lcd)->circuits_stopped;
}

/* The picture's rows that lie on COM pads. One more would lie on the icon row. */
static inline int stnlcd_graphic_com_rows(struct stnlcd *lcd)
{
	return min_t(int, stnlcd_graphic_height(lcd), stnlcd_graphic_chip(lcd)->layout.rows);
}

/* The argument of the chip's command for a negative. */
static inline bool stnlcd_graphic_chip_is_inverted(struct stnlcd *lcd)
{
	return to_stnlcd_graphic(lcd)->chip_inverts && to_stnlcd_graphic(lcd)->settings.invert;
}

/*
 * A chip's table of the settings of its glass, with its own limits. The chip's
 * file defines STNLCD_VENDOR, the prefix of its properties. @_max_height is one
 * more than @_rows if the icon row can be a row of a monochrome picture.
 */
#define STNLCD_GLASS_TABLE(_name, _columns, _min_rows, _rows, _max_height)			\
static const struct stnlcd_setting _name[] = {							\
	{ STNLCD_FIXED(stnlcd_graphic, width, STNLCD_VENDOR "width", number),			\
	  .min = 1, .max = (_columns) },							\
	{ STNLCD_FIXED(stnlcd_graphic, height, STNLCD_VENDOR "height", number),			\
	  .min = (_min_rows), .max = (_max_height) },						\
	{ STNLCD_FIXED(stnlcd_graphic, col_offset, STNLCD_VENDOR "col-offset", number),		\
	  .max = (_columns) - 1 },								\
	{ STNLCD_FIXED(stnlcd_graphic, com_offset, STNLCD_VENDOR "com-offset", number),		\
	  .max = (_rows) - (_min_rows) },							\
	{ STNLCD_FIXED(stnlcd_graphic, segment_remap, STNLCD_VENDOR "segment-remap", flag) },	\
	{ STNLCD_FIXED(stnlcd_graphic, com_invdir, STNLCD_VENDOR "com-invdir", flag) },		\
	{ STNLCD_FIXED(stnlcd_graphic, has_icons, STNLCD_VENDOR "icons", flag) },		\
	{ STNLCD_LIST(stnlcd_graphic, icons, _columns), .exists = stnlcd_graphic_has_icons },	\
	{ STNLCD_BOTH(stnlcd_graphic, invert, STNLCD_VENDOR "inverted", flag) },		\
	{ STNLCD_BOTH(stnlcd_graphic, hardware_scroll, STNLCD_VENDOR "no-hardware-scroll",	\
		      flag), .initial = 1 },							\
	{ }											\
}

#endif
