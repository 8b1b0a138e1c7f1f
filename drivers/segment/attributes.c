// SPDX-License-Identifier: GPL-2.0-only
/* The attributes that are no settings: the raw segments, the message and the font. */

#include <linux/sysfs.h>

#include "segment.h"

static ssize_t segments_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stnlcd_segment *display = to_stnlcd_segment(to_stnlcd(dev));
	int len;

	mutex_lock(&display->lcd.lock);
	len = sysfs_emit(buf, "%*pbl\n", STNLCD_SEGMENTS, display->lit);
	mutex_unlock(&display->lcd.lock);

	return len;
}

static int apply_segments(struct stnlcd *lcd, struct device_attribute *attr, char *text)
{
	struct stnlcd_segment *display = to_stnlcd_segment(lcd);
	DECLARE_BITMAP(wanted, STNLCD_SEGMENTS);
	unsigned int number;
	int err;

	err = stnlcd_parse_list(lcd, "segments", text, wanted, STNLCD_SEGMENTS);
	if (err)
		return err;

	for_each_set_bit(number, wanted, STNLCD_SEGMENTS) {
		err = stnlcd_segment_check(display, "segments", number);
		if (err)
			return err;
	}

	mutex_lock(&lcd->lock);
	err = stnlcd_segment_show(display, wanted);
	if (!err) {
		stnlcd_message_drop(display);
		stnlcd_symbols_follow(display);
	}
	mutex_unlock(&lcd->lock);

	return err;
}

static ssize_t segments_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	return stnlcd_store(dev, attr, buf, count, apply_segments);
}
static DEVICE_ATTR_RW(segments);

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stnlcd_segment *display = to_stnlcd_segment(to_stnlcd(dev));
	int len;

	mutex_lock(&display->lcd.lock);
	len = sysfs_emit(buf, "%s\n", stnlcd_message_text(display));
	mutex_unlock(&display->lcd.lock);

	return len;
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	return stnlcd_message_set(to_stnlcd_segment(to_stnlcd(dev)), buf, count) ?: count;
}
static DEVICE_ATTR_RW(message);

static size_t font_size(const struct stnlcd_segment *display)
{
	return stnlcd_has_14_strokes(display) ? sizeof(display->font.seg14) :
						sizeof(display->font.seg7);
}

static ssize_t font_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stnlcd_segment *display = to_stnlcd_segment(to_stnlcd(dev));

	mutex_lock(&display->lcd.lock);
	memcpy(buf, &display->font, font_size(display));
	mutex_unlock(&display->lcd.lock);

	return font_size(display);
}

static ssize_t font_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct stnlcd_segment *display = to_stnlcd_segment(to_stnlcd(dev));
	union stnlcd_font before;
	int err;

	if (count != font_size(display))
		return stnlcd_refuse(&display->lcd, -EINVAL, "%s has %zu bytes; allowed: %zu\n",
				     attr->attr.name, count, font_size(display));

	mutex_lock(&display->lcd.lock);
	before = display->font;
	memcpy(&display->font, buf, count);
	err = stnlcd_message_redraw(display);
	if (err)
		display->font = before;
	mutex_unlock(&display->lcd.lock);

	return err ?: count;
}

static struct device_attribute seg7_attr = __ATTR(map_seg7, 0644, font_show, font_store);
static struct device_attribute seg14_attr = __ATTR(map_seg14, 0644, font_show, font_store);

static struct attribute *segment_attrs[] = {
	&dev_attr_segments.attr,
	&dev_attr_message.attr,
	&seg7_attr.attr,
	&seg14_attr.attr,
	NULL
};

static umode_t segment_attr_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	struct stnlcd *lcd = to_stnlcd(kobj_to_dev(kobj));
	bool fourteen = stnlcd_has_14_strokes(to_stnlcd_segment(lcd));

	if (attr != &dev_attr_segments.attr && !to_stnlcd_segment(lcd)->digits.count)
		return 0;
	if (attr == (fourteen ? &seg7_attr.attr : &seg14_attr.attr))
		return 0;

	return attr->mode;
}

const struct attribute_group stnlcd_segment_group = {
	.attrs = segment_attrs,
	.is_visible = segment_attr_mode,
};
