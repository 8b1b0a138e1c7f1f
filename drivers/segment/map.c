// SPDX-License-Identifier: GPL-2.0-only
/* Which segment is what, from the device tree. */

#include <linux/property.h>
#include <linux/slab.h>

#include "segment.h"

#define MAP_7		"segment-map"
#define MAP_14		"segment14-map"
#define COLON_MAP	"colon-map"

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

/* Reads and claims a property's cells. The caller frees them. */
static u32 *claim_cells(struct stnlcd_segment *display, const char *property, int count)
{
	u32 *cells = kcalloc(count, sizeof(*cells), GFP_KERNEL);
	int i, err;

	if (!cells)
		return ERR_PTR(-ENOMEM);

	err = device_property_read_u32_array(stnlcd_parent(&display->lcd), property, cells, count);
	for (i = 0; i < count && !err; i++)
		if (cells[i] != STNLCD_NO_SEGMENT)
			err = stnlcd_segment_claim(display, property, cells[i]);
	if (!err)
		return cells;

	kfree(cells);

	return ERR_PTR(err);
}

/* Each digit has its strokes, then its point. */
static int load_digits(struct stnlcd_segment *display, const char *property, int strokes)
{
	int count = device_property_count_u32(stnlcd_parent(&display->lcd), property);
	int i, each = strokes + 1;
	u32 *cells;

	if (count <= 0 || count % each || count / each > STNLCD_MAX_DIGITS)
		return stnlcd_refuse(&display->lcd, -EINVAL,
				     "%s has %d cells; allowed: %d for each of 1 to %d digits\n",
				     property, max(count, 0), each, STNLCD_MAX_DIGITS);

	cells = claim_cells(display, property, count);
	if (IS_ERR(cells))
		return PTR_ERR(cells);

	memset(display->digits.at, STNLCD_NO_SEGMENT, sizeof(display->digits.at));
	for (i = 0; i < count; i++) {
		struct stnlcd_digit *digit = &display->digits.at[i / each];

		if (i % each < strokes)
			digit->strokes[i % each] = cells[i];
		else
			digit->point = cells[i];
	}
	kfree(cells);

	display->digits.count = count / each;
	display->stroke_count = strokes;

	return 0;
}

static int load_colons(struct stnlcd_segment *display)
{
	int i, count = device_property_count_u32(stnlcd_parent(&display->lcd), COLON_MAP);
	u32 *cells;

	if (count <= 0 || count != display->digits.count)
		return stnlcd_refuse(&display->lcd, -EINVAL,
				     "%s has %d cells; allowed: one for each of the map's %u digits\n",
				     COLON_MAP, max(count, 0), display->digits.count);

	cells = claim_cells(display, COLON_MAP, count);
	if (IS_ERR(cells))
		return PTR_ERR(cells);

	for (i = 0; i < count; i++)
		display->digits.at[i].colon = cells[i];
	kfree(cells);

	return 0;
}

int stnlcd_segment_load_map(struct stnlcd_segment *display)
{
	struct device *dev = stnlcd_parent(&display->lcd);
	int err = 0;

	if (device_property_present(dev, MAP_7) && device_property_present(dev, MAP_14))
		return stnlcd_refuse(&display->lcd, -EINVAL,
				     "there are both %s and %s; allowed: one\n", MAP_7, MAP_14);

	if (device_property_present(dev, MAP_7))
		err = load_digits(display, MAP_7, 7);
	else if (device_property_present(dev, MAP_14))
		err = load_digits(display, MAP_14, STNLCD_MAX_STROKES);

	if (!err && device_property_present(dev, COLON_MAP))
		err = load_colons(display);

	return err;
}
