// SPDX-License-Identifier: GPL-2.0-only
/* The segment surface: the raw segments, the RAM as a picture, and sending what changed. */

#include <linux/bitmap.h>
#include <linux/export.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "../graphic/kms.h"
#include "segment.h"

static int read_num_chars(struct stnlcd *lcd)
{
	return to_stnlcd_segment(lcd)->digit_count;
}

static const struct stnlcd_setting segment_settings[] = {
	{ STNLCD_READING(num_chars, read_num_chars), .needs = STNLCD_HAS_DIGITS },
	{ STNLCD_LIVE(scroll_step_ms, number), .max = INT_MAX, .initial = 500,
	  .needs = STNLCD_HAS_DIGITS, .changed = stnlcd_message_retime },
	{ STNLCD_DITHER },
	{ }
};

static ssize_t segments_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stnlcd_segment *display = to_stnlcd_segment(to_stnlcd(dev));
	int len;

	mutex_lock(&display->lcd.lock);
	len = sysfs_emit(buf, "%*pbl\n", STNLCD_SEGMENTS, display->lit);
	mutex_unlock(&display->lcd.lock);

	return len;
}

static int set_segments(struct stnlcd_segment *display, const char *text)
{
	DECLARE_BITMAP(wanted, STNLCD_SEGMENTS);
	DECLARE_BITMAP(before, STNLCD_SEGMENTS);
	unsigned int number;
	int err;

	err = stnlcd_parse_list(&display->lcd, "segments", text, wanted, STNLCD_SEGMENTS);
	if (err)
		return err;

	for_each_set_bit(number, wanted, STNLCD_SEGMENTS) {
		err = stnlcd_segment_check(display, "segments", number);
		if (err)
			return err;
	}

	mutex_lock(&display->lcd.lock);
	bitmap_copy(before, display->lit, STNLCD_SEGMENTS);
	bitmap_copy(display->lit, wanted, STNLCD_SEGMENTS);
	err = stnlcd_sync(&display->lcd);
	if (err)
		bitmap_copy(display->lit, before, STNLCD_SEGMENTS);
	else
		stnlcd_message_drop(display);
	mutex_unlock(&display->lcd.lock);

	return err;
}

static ssize_t segments_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	char *text = stnlcd_sysfs_text(buf, count);
	int err;

	if (IS_ERR(text))
		return PTR_ERR(text);

	err = set_segments(to_stnlcd_segment(to_stnlcd(dev)), text);
	kfree(text);

	return err ?: count;
}
static DEVICE_ATTR_RW(segments);

static struct attribute *segment_attrs[] = {
	&dev_attr_segments.attr,
	&stnlcd_message_attr.attr,
	&stnlcd_font_attr.attr,
	NULL
};

static umode_t segment_attr_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	struct stnlcd *lcd = to_stnlcd(kobj_to_dev(kobj));

	if (attr != &dev_attr_segments.attr && !(lcd->features & STNLCD_HAS_DIGITS))
		return 0;

	return attr->mode;
}

static const struct attribute_group segment_group = {
	.attrs = segment_attrs,
	.is_visible = segment_attr_mode,
};

/* A column for each bonded SEG. Symbols stay their LEDs' own. */
static void take_picture(struct stnlcd *lcd)
{
	struct stnlcd_segment *display = to_stnlcd_segment(lcd);
	const u8 *column = display->image.bytes;
	unsigned int seg, com;

	for_each_set_bit(seg, &stnlcd_segment_chip(lcd)->bonded, STNLCD_SEGS) {
		for (com = 0; com < lcd->settings.commons; com++) {
			unsigned int number = seg * STNLCD_COMMONS + com;

			if (!test_bit(number, display->claimed))
				__assign_bit(number, display->lit, *column & BIT(com));
		}
		column++;
	}
}

static int segment_init(struct stnlcd *lcd)
{
	struct stnlcd_segment *display = to_stnlcd_segment(lcd);
	struct stnlcd_kms_config config = { .image = &display->image, .drawn = take_picture };
	int err;

	err = stnlcd_segment_load_map(display) ?: stnlcd_symbols_load(display) ?:
	      stnlcd_message_init(display);
	if (err || display->digit_count)
		return err;

	display->image.width = hweight_long(stnlcd_segment_chip(lcd)->bonded);
	display->image.height = STNLCD_COMMONS;
	display->image.planes = 1;

	return stnlcd_image_alloc(lcd, &display->image, STNLCD_COMMONS) ?:
	       stnlcd_kms_create(lcd, &config);
}

static int segment_publish(struct stnlcd *lcd)
{
	return stnlcd_symbols_publish(to_stnlcd_segment(lcd)) ?: stnlcd_kms_publish(lcd);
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
		if (lcd->stale || ram[seg] != display->held[seg])
			changed |= BIT(seg);

	for_each_set_bitrange(seg, end, &changed, STNLCD_SEGS) {
		stnlcd_begin(lcd);
		while (seg < end)
			seg += chip->write(lcd, ram, seg, end - seg);
	}

	memcpy(display->held, ram, sizeof(ram));
}

const struct stnlcd_surface stnlcd_segment_surface = {
	.settings = segment_settings,
	.group = &segment_group,
	.init = segment_init,
	.publish = segment_publish,
	.flush = segment_flush,
};
EXPORT_SYMBOL_GPL(stnlcd_segment_surface);
