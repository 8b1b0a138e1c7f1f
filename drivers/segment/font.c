// SPDX-License-Identifier: GPL-2.0-only
/* The segments of each character, and the attributes that replace them, as on line displays. */

#include <linux/sysfs.h>

#include "segment.h"

#define DEGREE_7	(BIT(BIT_SEG7_A) | BIT(BIT_SEG7_B) | BIT(BIT_SEG7_F) | BIT(BIT_SEG7_G))
#define DEGREE_14	(DEGREE_7 | BIT(BIT_SEG14_G2))

static const SEG7_DEFAULT_MAP(default_seg7);
static const SEG14_DEFAULT_MAP(default_seg14);

void stnlcd_font_init(struct stnlcd_segment *display)
{
	if (stnlcd_has_14_strokes(display))
		display->font.seg14 = default_seg14;
	else
		display->font.seg7 = default_seg7;
}

/* A bit for each of a digit's strokes. Those from a to g1 are the same in both fonts. */
unsigned int stnlcd_font_strokes(struct stnlcd_segment *display, u8 character)
{
	if (character == STNLCD_LOW_BAR)
		return BIT(BIT_SEG7_D);

	if (stnlcd_has_14_strokes(display))
		return character == STNLCD_DEGREE ? DEGREE_14 :
						    map_to_seg14(&display->font.seg14, character);

	return character == STNLCD_DEGREE ? DEGREE_7 : map_to_seg7(&display->font.seg7, character);
}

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

struct device_attribute stnlcd_seg7_attr = __ATTR(map_seg7, 0644, font_show, font_store);
struct device_attribute stnlcd_seg14_attr = __ATTR(map_seg14, 0644, font_show, font_store);
