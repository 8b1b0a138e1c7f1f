// SPDX-License-Identifier: GPL-2.0-only
/* The segment surface: its settings, the RAM as a picture, and sending what changed. */

#include <linux/bitmap.h>
#include <linux/module.h>

#include "segment.h"

static const char * const aligns[] = { [STNLCD_LEFT] = "left", [STNLCD_RIGHT] = "right" };

static int read_num_chars(struct stnlcd *lcd)
{
	return to_stnlcd_segment(lcd)->digits.count;
}

static bool has_digits(struct stnlcd *lcd)
{
	return read_num_chars(lcd);
}

static bool has_picture(struct stnlcd *lcd)
{
	return STNLCD_PIXELS_POSSIBLE && !has_digits(lcd);
}

static int redraw_picture(struct stnlcd *lcd)
{
	return stnlcd_pixels_redraw_if_present(lcd, &to_stnlcd_segment(lcd)->picture);
}

static const struct stnlcd_setting segment_settings[] = {
	{ STNLCD_READING(num_chars, read_num_chars), .exists = has_digits },
	{ STNLCD_LIVE(stnlcd_segment, scroll_step_ms, number), .max = INT_MAX, .initial = 500,
	  .exists = has_digits, .changed = stnlcd_message_retime },
	{ STNLCD_LIVE(stnlcd_segment, colon_blink_ms, number), .max = INT_MAX,
	  .exists = has_digits, .changed = stnlcd_message_reblink },
	{ STNLCD_LIVE(stnlcd_segment, align, keyword), STNLCD_KEYWORDS(aligns),
	  .exists = has_digits, .changed = stnlcd_message_realign },
	{ STNLCD_DITHER(stnlcd_segment, picture), .exists = has_picture,
	  .changed = redraw_picture },
	{ }
};

/* A column for each bonded SEG. Symbols stay their LEDs' own. */
static void light_segments_of_picture(struct stnlcd *lcd)
{
	struct stnlcd_segment *display = to_stnlcd_segment(lcd);
	const u8 *column = display->picture.image.bytes;
	unsigned int seg, com;

	for_each_set_bit(seg, &stnlcd_segment_chip(lcd)->bonded, STNLCD_SEGS) {
		for (com = 0; com < display->settings.commons; com++) {
			unsigned int number = seg * STNLCD_COMMONS + com;

			if (!test_bit(number, display->claimed))
				__assign_bit(number, display->lit, *column & BIT(com));
		}
		column++;
	}
}

static int create_picture(struct stnlcd *lcd)
{
	return stnlcd_pixels_create_if_loaded(lcd, &to_stnlcd_segment(lcd)->picture);
}

static int publish_picture(struct stnlcd *lcd)
{
	return stnlcd_pixels_publish(&to_stnlcd_segment(lcd)->picture);
}

static const struct stnlcd_part picture_part = {
	.module = STNLCD_PIXELS_MODULE,
	.create = create_picture,
	.publish = publish_picture,
};

static int segment_init(struct stnlcd *lcd)
{
	struct stnlcd_segment *display = to_stnlcd_segment(lcd);
	struct stnlcd_pixels *picture = &display->picture;
	int err;

	if (WARN_ON(!stnlcd_segment_chip_fits(stnlcd_segment_chip(lcd), &display->settings)))
		return -EINVAL;

	err = stnlcd_segment_load_map(display);
	if (err)
		return err;

	err = stnlcd_symbols_load(display);
	if (err)
		return err;

	err = stnlcd_message_init(display);
	if (err)
		return err;

	if (has_digits(lcd))
		return 0;

	picture->image.width = hweight_long(stnlcd_segment_chip(lcd)->bonded);
	picture->image.height = STNLCD_COMMONS;
	picture->image.planes = 1;
	picture->drawn = light_segments_of_picture;

	err = stnlcd_optional_request(lcd, &picture_part);

	/* A kernel without DRM is someone's choice, but a module that is out of reach is a slip. */
	if (!err && !lcd->optional.present)
		dev_printk(STNLCD_PIXELS_POSSIBLE ? KERN_WARNING : KERN_INFO, stnlcd_parent(lcd),
			   "no picture of the RAM; it needs DRM and the module stnlcd-drm\n");

	return err;
}

static int segment_publish(struct stnlcd *lcd)
{
	return stnlcd_symbols_publish(to_stnlcd_segment(lcd)) ?: publish_picture(lcd);
}

/* No run crosses a SEG without a pin: nobody knows whether the address counts on there. */
static void segment_flush(struct stnlcd *lcd)
{
	const struct stnlcd_segment_chip *chip = stnlcd_segment_chip(lcd);
	struct stnlcd_segment *display = to_stnlcd_segment(lcd);
	unsigned int number, seg, end;
	u8 ram[STNLCD_SEGS] = { };
	unsigned long changed = 0;

	for_each_set_bit(number, display->lit, STNLCD_SEGMENTS)
		ram[number / STNLCD_COMMONS] |= BIT(number % STNLCD_COMMONS);

	for_each_set_bit(seg, &chip->bonded, STNLCD_SEGS)
		if (stnlcd_is_stale(lcd) || ram[seg] != display->held[seg])
			changed |= BIT(seg);

	for_each_set_bitrange(seg, end, &changed, STNLCD_SEGS) {
		stnlcd_begin(lcd);
		while (seg < end)
			seg += chip->write(lcd, ram, seg, end - seg);
	}

	memcpy(display->held, ram, sizeof(ram));
}

const struct stnlcd_surface stnlcd_segment_surface = {
	.size = sizeof(struct stnlcd_segment),
	.settings = segment_settings,
	.group = &stnlcd_segment_group,
	.init = segment_init,
	.publish = segment_publish,
	.flush = segment_flush,
	.follow = stnlcd_message_follow,
};
EXPORT_SYMBOL_GPL(stnlcd_segment_surface);

MODULE_DESCRIPTION("Segment surface of passive-matrix LCD controllers");
MODULE_WEAKDEP(STNLCD_PIXELS_MODULE);
MODULE_LICENSE("GPL");
