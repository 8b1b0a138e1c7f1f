// SPDX-License-Identifier: GPL-2.0-only
/* Which segment is what, from the device tree. */

#include <linux/property.h>
#include <linux/slab.h>

#include "segment.h"

#define MAP_PROPERTY	"segment-map"

/**
 * stnlcd_segment_check() - refuse a segment that cannot be lit
 * @display: the display
 * @source: what named it, for the log
 * @number: the segment
 *
 * Return: 0 or -ERANGE.
 */
int stnlcd_segment_check(struct stnlcd_segment *display, const char *source, u32 number)
{
	struct stnlcd *lcd = &display->lcd;
	const unsigned long *bonded = &stnlcd_segment_chip(lcd)->bonded;
	const int *commons = &display->settings.commons;
	unsigned int seg = number / STNLCD_COMMONS, com = number % STNLCD_COMMONS;

	if (seg >= STNLCD_SEGS || !test_bit(seg, bonded))
		return stnlcd_refuse(lcd, -ERANGE,
				     "%s: segment %u is on SEG%u, which is not bonded; allowed: SEG %*pbl\n",
				     source, number, seg, STNLCD_SEGS, bonded);
	if (com >= *commons)
		return stnlcd_refuse(lcd, -ERANGE,
				     "%s: segment %u is on COM%u, which is not driven; allowed by %s: COM 0-%d\n",
				     source, number, com, stnlcd_name(lcd, commons), *commons - 1);

	return 0;
}

/* As stnlcd_segment_check(), and a segment may be claimed only once. */
int stnlcd_segment_claim(struct stnlcd_segment *display, const char *source, u32 number)
{
	int err = stnlcd_segment_check(display, source, number);

	if (!err && __test_and_set_bit(number, display->claimed))
		return stnlcd_refuse(&display->lcd, -EINVAL,
				     "%s: segment %u (SEG%u, COM%u) is named twice; allowed: once\n",
				     source, number, number / STNLCD_COMMONS,
				     number % STNLCD_COMMONS);

	return err;
}

int stnlcd_segment_load_map(struct stnlcd_segment *display)
{
	struct device *dev = stnlcd_parent(&display->lcd);
	int i, count, err;
	u32 *cells;

	if (!device_property_present(dev, MAP_PROPERTY))
		return 0;

	count = device_property_count_u32(dev, MAP_PROPERTY);
	if (count <= 0 || count % STNLCD_DIGIT_SEGMENTS || count > sizeof(display->digits))
		return stnlcd_refuse(&display->lcd, -EINVAL,
				     "%s has %d cells; allowed: %d for each of 1 to %d digits\n",
				     MAP_PROPERTY, max(count, 0), STNLCD_DIGIT_SEGMENTS,
				     STNLCD_MAX_DIGITS);

	cells = kcalloc(count, sizeof(*cells), GFP_KERNEL);
	if (!cells)
		return -ENOMEM;

	err = device_property_read_u32_array(dev, MAP_PROPERTY, cells, count);
	for (i = 0; i < count && !err; i++) {
		display->digits[i / STNLCD_DIGIT_SEGMENTS][i % STNLCD_DIGIT_SEGMENTS] = cells[i];
		if (cells[i] != STNLCD_NO_SEGMENT)
			err = stnlcd_segment_claim(display, MAP_PROPERTY, cells[i]);
	}
	kfree(cells);

	display->digit_count = count / STNLCD_DIGIT_SEGMENTS;

	return err;
}
