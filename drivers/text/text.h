/* SPDX-License-Identifier: GPL-2.0-only */
/* The surface of character displays. */
#ifndef STNLCD_TEXT_H
#define STNLCD_TEXT_H

#include <linux/cdev.h>

#include "../drm/pixels.h"
#include "lettering.h"

#define STNLCD_NARROW_FONT	5
#define STNLCD_WIDE_FONT	6

/* Every line length that a chip shifts through divides this. */
#define STNLCD_SHIFT_PERIOD	80

enum stnlcd_charset {
	STNLCD_UTF8,
	STNLCD_RAW,
};

/* Which rows are twice as tall. */
enum stnlcd_double_height {
	STNLCD_TALL_NONE,
	STNLCD_TALL_TOP,
	STNLCD_TALL_MIDDLE,
	STNLCD_TALL_BOTTOM,
	STNLCD_TALL_BOTH,
};

struct stnlcd_cells {
	u32 column;
	u32 row;
	u32 columns;
	u32 rows;
};

/*
 * Each field is named after its attribute or property. The rows of the size are in
 * the chip's table. So are those from font_width on, where it has the feature.
 */
struct stnlcd_text_settings {
	int width;
	int height;
	int lines;
	DECLARE_BITMAP(shift_lines, STNLCD_TEXT_ROWS);
	int charset;
	bool terminal;
	bool auto_glyphs;
	bool marquee;
	int scroll_step_ms;
	int font_width;
	struct stnlcd_cells canvas;
	DECLARE_BITMAP(glyphs_blink, STNLCD_GLYPHS);
	int rom;
	int double_height;
	int dot_scroll;
};

/**
 * struct stnlcd_marquee - the rows that go round
 * @hashes: of the last text of each row that was too long
 * @offsets: how far that text has gone round
 * @moving: a bit for each row that is too long now
 * @step: moves them on
 */
struct stnlcd_marquee {
	u32 hashes[STNLCD_TEXT_ROWS];
	unsigned int offsets[STNLCD_TEXT_ROWS];
	u8 moving;
	struct delayed_work step;
};

/**
 * struct stnlcd_text_chip - a character controller, or a module built on one
 * @chip: the common part
 * @columns: of the glass, in the narrow font, unless the tree says otherwise
 * @max_columns: in that font, for each height from 1 on
 * @has_wide_font: it has the setting font_width
 * @roms: by the rom setting
 * @rom_count: how many there are
 * @selects_rom: it has all of them, and not just the one that the setting names
 * @show: as &stnlcd_surface.flush, for this picture and the screen's cursor
 */
struct stnlcd_text_chip {
	struct stnlcd_chip chip;
	unsigned int columns;
	u8 max_columns[STNLCD_TEXT_ROWS];
	bool has_wide_font;
	const struct stnlcd_rom *roms;
	unsigned int rom_count;
	bool selects_rom;
	void (*show)(struct stnlcd *lcd, const struct stnlcd_text_picture *picture);
};

/**
 * struct stnlcd_text - a character display
 * @lcd: the common part
 * @settings: those that shape the text
 * @dots: the width of the glass
 * @missing_glyphs: how many of the highest the module lacks; set by the chip's init
 * @screen: the text
 * @marquee: how far each long row has scrolled
 * @lettering: the ROM in use, and the letters in the spare glyphs
 * @shifts: how many cells each line of the glass is shifted to the left
 * @canvas: the picture in the canvas
 * @backlight_on: as the escape codes have set it
 * @flash: ends a flash of the backlight
 * @wants_restart: an escape code has asked for a re-initialisation
 * @cdev: /dev/stnlcdN
 */
struct stnlcd_text {
	struct stnlcd lcd;
	struct stnlcd_text_settings settings;
	unsigned int dots;
	unsigned int missing_glyphs;
	struct stnlcd_screen screen;
	struct stnlcd_marquee marquee;
	struct stnlcd_lettering lettering;
	u8 shifts[STNLCD_TEXT_ROWS];
	struct stnlcd_pixels canvas;
	bool backlight_on;
	struct delayed_work flash;
	bool wants_restart;
	struct cdev cdev;
};

static_assert(offsetof(struct stnlcd_text, lcd) == 0);
static_assert(BITS_PER_TYPE(typeof_member(struct stnlcd_marquee, moving)) >= STNLCD_TEXT_ROWS);
static_assert(BITS_PER_TYPE(typeof_member(struct stnlcd_lettering, usable)) >= STNLCD_GLYPHS);
/* The cursor may stand past the last column. */
static_assert(BITS_PER_TYPE(typeof_member(struct stnlcd_modes, tabs)) > STNLCD_TEXT_COLUMNS);
static_assert(STNLCD_TEXT_COLUMNS <= STNLCD_LONGEST_ROW && STNLCD_LONGEST_ROW < STNLCD_FAR);
/* Shifts, and counts of cells, are kept in bytes. */
static_assert(STNLCD_SHIFT_PERIOD <= U8_MAX && STNLCD_TEXT_CELLS <= U8_MAX);
/* A row of the canvas's cells is a page of its image. */
static_assert(STNLCD_GLYPH_ROWS == STNLCD_PAGE_ROWS);
static_assert(STNLCD_GLYPHS * STNLCD_GLYPH_ROWS <= STNLCD_MAX_SIDE);

extern const struct stnlcd_surface stnlcd_text_surface;
extern const char * const stnlcd_double_heights[STNLCD_TALL_BOTH + 1];

int stnlcd_allowed_double_heights(struct stnlcd *lcd);

/* Each starts a row of a chip's table. */
#define STNLCD_TEXT_WIDTH	STNLCD_FIXED(stnlcd_text, width, "display-width-chars", number)
#define STNLCD_TEXT_HEIGHT	STNLCD_FIXED(stnlcd_text, height, "display-height-chars", number)
#define STNLCD_TEXT_DOUBLE_HEIGHT(property)				\
	STNLCD_BOTH(stnlcd_text, double_height, property, keyword),	\
	STNLCD_KEYWORDS(stnlcd_double_heights), .read = stnlcd_allowed_double_heights

/* Whether the layer can hold a chip, with the values that the chip's own rows have let in. */
static inline bool stnlcd_text_chip_fits(const struct stnlcd_text_chip *chip,
					 const struct stnlcd_text_settings *settings)
{
	unsigned int last = settings->height - 1;

	return last < STNLCD_TEXT_ROWS && chip->columns >= 1 &&
	       chip->max_columns[last] <= STNLCD_TEXT_COLUMNS &&
	       chip->max_columns[last] * settings->height <= STNLCD_TEXT_CELLS &&
	       (unsigned int)settings->rom < chip->rom_count &&
	       (unsigned int)settings->double_height <= STNLCD_TALL_BOTH &&
	       (settings->font_width == STNLCD_NARROW_FONT ||
		settings->font_width == STNLCD_WIDE_FONT);
}

static inline struct stnlcd_text *to_stnlcd_text(struct stnlcd *lcd)
{
	return container_of(lcd, struct stnlcd_text, lcd);
}

static inline const struct stnlcd_text_chip *stnlcd_text_chip(const struct stnlcd *lcd)
{
	return container_of(lcd->chip, struct stnlcd_text_chip, chip);
}

static inline unsigned int stnlcd_text_glyphs(const struct stnlcd_text *text)
{
	return STNLCD_GLYPHS - text->missing_glyphs;
}

static inline int stnlcd_text_columns(struct stnlcd *lcd)
{
	const struct stnlcd_text *text = to_stnlcd_text(lcd);

	return text->dots / text->settings.font_width;
}

static inline int stnlcd_text_rows(struct stnlcd *lcd)
{
	const struct stnlcd_text_settings *settings = &to_stnlcd_text(lcd)->settings;
	int tall = settings->double_height;

	return settings->lines - (tall != STNLCD_TALL_NONE) - (tall == STNLCD_TALL_BOTH);
}

/* actions.c */
int stnlcd_actions_init(struct stnlcd_text *text);
void stnlcd_text_fit_screen(struct stnlcd_text *text);
void stnlcd_text_apply(struct stnlcd_text *text, struct stnlcd_modes *modes,
		       const struct stnlcd_action *action);
int stnlcd_text_commit(struct stnlcd_text *text);

/* marquee.c */
int stnlcd_marquee_init(struct stnlcd_text *text);
void stnlcd_marquee_view(struct stnlcd_text *text, u32 *cells);
void stnlcd_marquee_follow(struct stnlcd *lcd);
int stnlcd_marquee_retime(struct stnlcd *lcd);

/* canvas.c */
extern const struct stnlcd_type stnlcd_canvas;
#define stnlcd_canvas_field	struct stnlcd_cells

bool stnlcd_canvas_exists(struct stnlcd *lcd);
int stnlcd_canvas_redraw(struct stnlcd *lcd);
int stnlcd_canvas_init(struct stnlcd_text *text);
int stnlcd_canvas_publish(struct stnlcd *lcd);
int stnlcd_canvas_check(struct stnlcd_text *text);
unsigned int stnlcd_glyphs_beside_canvas(const struct stnlcd_text *text);
void stnlcd_canvas_cover(const struct stnlcd_text *text, u32 *cells);
void stnlcd_canvas_draw(const struct stnlcd_text *text, struct stnlcd_text_picture *picture);

/* device.c */
int stnlcd_text_device_add(struct stnlcd_text *text);

#endif
