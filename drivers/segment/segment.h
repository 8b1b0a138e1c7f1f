/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The surface of segment displays. A segment's number is 4 * SEG + COM.
 * Messages, symbols, raw writes and DRM clients all set bits in one map of the
 * lit segments; the last to write a segment wins.
 */
#ifndef STNLCD_SEGMENT_H
#define STNLCD_SEGMENT_H

#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>

#include "../drm/pixels.h"
#include "layout.h"

#define STNLCD_SEGS		32
#define STNLCD_COMMONS		4
#define STNLCD_SEGMENTS		(STNLCD_SEGS * STNLCD_COMMONS)

/**
 * struct stnlcd_segment_chip - a segment controller
 * @chip: the common part
 * @bonded: a bit for each SEG that has a pin
 * @write: sends up to @count addresses of @ram, a nibble each, from @first on,
 *         and returns how many
 */
struct stnlcd_segment_chip {
	struct stnlcd_chip chip;
	unsigned long bonded;
	unsigned int (*write)(struct stnlcd *lcd, const u8 *ram, unsigned int first,
			      unsigned int count);
};

/* The row of commons is in the chip's table. */
struct stnlcd_segment_settings {
	int commons;
	int scroll_step_ms;
	int colon_blink_ms;
	int align;
};

enum stnlcd_align {
	STNLCD_LEFT,
	STNLCD_RIGHT,
};

union stnlcd_font {
	struct seg7_conversion_map seg7;
	struct seg14_conversion_map seg14;
};

/**
 * struct stnlcd_segment - a segment display
 * @lcd: the common part
 * @settings: those of every segment chip
 * @lit: the segments that are to be lit
 * @held: what the chip's RAM holds
 * @claimed: the segments that the device tree has given a meaning
 * @digits: none without a map
 * @stroke_count: of each digit: 7 or 14
 * @font: the segments of each ASCII character
 * @message: or NULL
 * @scroll: moves a long message on
 * @blink: turns the colons on or off
 * @colons_dark: they are off now
 * @picture: the RAM as a picture, without a map
 */
struct stnlcd_segment {
	struct stnlcd lcd;
	struct stnlcd_segment_settings settings;
	DECLARE_BITMAP(lit, STNLCD_SEGMENTS);
	u8 held[STNLCD_SEGS];
	DECLARE_BITMAP(claimed, STNLCD_SEGMENTS);
	struct stnlcd_digits digits;
	unsigned int stroke_count;
	union stnlcd_font font;
	struct stnlcd_message *message;
	struct delayed_work scroll;
	struct delayed_work blink;
	bool colons_dark;
	struct stnlcd_pixels picture;
};

static_assert(offsetof(struct stnlcd_segment, lcd) == 0);
/* A set of SEGs is one long, also on a 32-bit machine, and a segment's number one byte. */
static_assert(STNLCD_SEGS <= 32 && STNLCD_SEGMENTS <= STNLCD_NO_SEGMENT);
/* The picture of the RAM is one page. */
static_assert(STNLCD_COMMONS <= STNLCD_PAGE_ROWS);
/* sysfs shows these whole. */
static_assert(STNLCD_MAX_MESSAGE + 1 < PAGE_SIZE && sizeof(union stnlcd_font) <= PAGE_SIZE);

extern const struct stnlcd_surface stnlcd_segment_surface;

/* Whether the layer can hold a chip, with the value that the chip's own row has let in. */
static inline bool stnlcd_segment_chip_fits(const struct stnlcd_segment_chip *chip,
					    const struct stnlcd_segment_settings *settings)
{
	return chip->bonded && __fls(chip->bonded) < STNLCD_SEGS &&
	       settings->commons >= 1 && settings->commons <= STNLCD_COMMONS;
}

static inline struct stnlcd_segment *to_stnlcd_segment(struct stnlcd *lcd)
{
	return container_of(lcd, struct stnlcd_segment, lcd);
}

static inline const struct stnlcd_segment_chip *stnlcd_segment_chip(const struct stnlcd *lcd)
{
	return container_of(lcd->chip, struct stnlcd_segment_chip, chip);
}

static inline bool stnlcd_has_14_strokes(const struct stnlcd_segment *display)
{
	return display->stroke_count == STNLCD_MAX_STROKES;
}

/* attributes.c */
extern const struct attribute_group stnlcd_segment_group;

/* font.c */
void stnlcd_font_init(struct stnlcd_segment *display);
unsigned int stnlcd_font_strokes(struct stnlcd_segment *display, u8 character);

/* map.c */
int stnlcd_segment_check(struct stnlcd_segment *display, const char *source, u32 number);
int stnlcd_segment_claim(struct stnlcd_segment *display, const char *source, u32 number);
int stnlcd_segment_load_map(struct stnlcd_segment *display);

/* message.c */
int stnlcd_segment_show(struct stnlcd_segment *display, const unsigned long *segments);
int stnlcd_message_init(struct stnlcd_segment *display);
int stnlcd_message_set(struct stnlcd_segment *display, const char *buf, size_t len);
const char *stnlcd_message_text(const struct stnlcd_segment *display);
void stnlcd_message_follow(struct stnlcd *lcd);
void stnlcd_message_drop(struct stnlcd_segment *display);
int stnlcd_message_redraw(struct stnlcd_segment *display);
int stnlcd_message_realign(struct stnlcd *lcd);
int stnlcd_message_retime(struct stnlcd *lcd);
int stnlcd_message_reblink(struct stnlcd *lcd);

/* symbols.c */
int stnlcd_symbols_load(struct stnlcd_segment *display);
int stnlcd_symbols_publish(struct stnlcd_segment *display);
void stnlcd_symbols_follow(struct stnlcd_segment *display);

#endif
