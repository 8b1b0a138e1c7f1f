// SPDX-License-Identifier: GPL-2.0-only
/* The graphic surface: where the glass lies in the chip's RAM, and sending pictures and icons. */

#include <linux/bitmap.h>
#include <linux/export.h>

#include "graphic.h"
#include "kms.h"

static const int rotations[] = { 0, 90, 180, 270 };

static const struct stnlcd_setting graphic_settings[] = {
	{ STNLCD_FIXED(segment_remap, "solomon,segment-remap", flag) },
	{ STNLCD_FIXED(com_invdir, "solomon,com-invdir", flag) },
	{ STNLCD_FIXED(rotation, "rotation", number), STNLCD_CHOICES(rotations) },
	{ STNLCD_FIXED(width_mm, "width-mm", number), .max = U16_MAX },
	{ STNLCD_FIXED(height_mm, "height-mm", number), .max = U16_MAX },
	{ STNLCD_FIXED(has_icons, "solomon,icons", flag) },
	{ STNLCD_FIXED(external_regulator, "solomon,external-regulator", flag) },
	{ STNLCD_FIXED(external_divider, "solomon,external-divider", flag) },
	{ STNLCD_FIXED(external_clock, "solomon,external-clock", flag) },
	{ STNLCD_BOTH(invert, "solomon,inverted", flag) },
	{ STNLCD_BOTH(hardware_scroll, "solomon,no-hardware-scroll", flag), .initial = 1 },
	{ STNLCD_DITHER },
	{ }
};

static int fit_glass(struct stnlcd *lcd, const struct stnlcd_layout *layout)
{
	struct stnlcd_settings *settings = &lcd->settings;
	int max_width = layout->columns - settings->col_offset;
	int max_height = layout->rows - settings->com_offset;

	settings->width = settings->width ?: max_width;
	settings->height = settings->height ?: max_height;

	if (settings->width > max_width)
		return stnlcd_refuse(lcd, -ERANGE,
				     "solomon,width is %d; allowed at solomon,col-offset %d: up to %d\n",
				     settings->width, settings->col_offset, max_width);
	if (settings->height > max_height)
		return stnlcd_refuse(lcd, -ERANGE,
				     "solomon,height is %d; allowed at solomon,com-offset %d: up to %d\n",
				     settings->height, settings->com_offset, max_height);

	return 0;
}

/* A rotation is a transposition and mirrorings. The chip mirrors where that is certain. */
static void orient(struct stnlcd_graphic *graphic, const struct stnlcd_graphic_chip *chip)
{
	const struct stnlcd_settings *settings = &graphic->lcd.settings;
	bool centred = 2 * settings->com_offset + settings->height == chip->layout.rows;
	int rotation = settings->rotation;
	bool mirror_rows = settings->com_invdir ^ (rotation == 180 || rotation == 270);

	graphic->image.transposed = rotation == 90 || rotation == 270;
	graphic->reverse_segments = settings->segment_remap ^ (rotation == 90 || rotation == 180);

	if (chip->mirrors_in_window || centred)
		graphic->reverse_commons = mirror_rows;
	else
		graphic->image.upside_down = mirror_rows;

	graphic->ram.first_column = settings->col_offset;
	if (graphic->reverse_segments)
		graphic->ram.first_column = chip->layout.columns - settings->col_offset -
					    settings->width;
}

static int graphic_init(struct stnlcd *lcd)
{
	const struct stnlcd_graphic_chip *chip = stnlcd_graphic_chip(lcd);
	struct stnlcd_graphic *graphic = to_stnlcd_graphic(lcd);
	struct stnlcd_image *image = &graphic->image;
	struct stnlcd_kms_config config = { .image = image, .is_whole_display = true };
	struct stnlcd_ram *ram = &graphic->ram;
	int err;

	err = fit_glass(lcd, &chip->layout);
	if (err)
		return err;

	image->width = lcd->settings.width;
	image->height = lcd->settings.height;
	image->planes = chip->layout.planes;
	orient(graphic, chip);

	err = stnlcd_image_alloc(lcd, image, chip->layout.rows);
	if (err)
		return err;

	ram->layout = &chip->layout;
	ram->prices = &lcd->bus->prices;
	ram->image = image;
	ram->shadow = devm_kcalloc(stnlcd_parent(lcd), chip->layout.rows / STNLCD_PAGE_ROWS,
				   image->stride, GFP_KERNEL);
	if (!ram->shadow)
		return -ENOMEM;

	return stnlcd_kms_create(lcd, &config);
}

static void queue_run(void *bus, const u8 *commands, unsigned int command_count,
		      const u8 *data, unsigned int data_count)
{
	stnlcd_bus_write(bus, STNLCD_COMMAND, commands, command_count);
	stnlcd_bus_write(bus, STNLCD_DATA, data, data_count);
}

static struct stnlcd_plan choose_plan(struct stnlcd_graphic *graphic)
{
	struct stnlcd *lcd = &graphic->lcd;
	const struct stnlcd_graphic_chip *chip = stnlcd_graphic_chip(lcd);
	struct stnlcd_plan rewrite = { .method = STNLCD_SEND_ALL_PAGES };
	unsigned int options = chip->clear ? STNLCD_MAY_CLEAR : 0;

	if (lcd->settings.hardware_scroll &&
	    !(chip->pins_start_line && chip->pins_start_line(lcd))) {
		options |= STNLCD_MAY_SCROLL;
		rewrite.start_line = graphic->ram.start_line;
	}

	if (!lcd->stale)
		return stnlcd_plan_choose(&graphic->ram, options);

	/* On lit glass, clearing would blink. */
	if (chip->clear && lcd->power == STNLCD_OFF)
		rewrite.method = STNLCD_SEND_AFTER_CLEAR;

	return rewrite;
}

static void flush_picture(struct stnlcd_graphic *graphic)
{
	struct stnlcd *lcd = &graphic->lcd;
	const struct stnlcd_graphic_chip *chip = stnlcd_graphic_chip(lcd);
	struct stnlcd_plan plan;

	if (!chip->inverts && graphic->image.inverted != lcd->settings.invert)
		stnlcd_image_invert(&graphic->image);

	plan = choose_plan(graphic);
	if (!plan.cost_ns && !lcd->stale)
		return;

	stnlcd_begin(lcd);
	if (plan.method == STNLCD_SEND_AFTER_CLEAR)
		chip->clear(lcd);
	if (lcd->stale || plan.start_line != graphic->ram.start_line)
		chip->set_start_line(lcd, plan.start_line);
	stnlcd_plan_run(&graphic->ram, &plan, queue_run, lcd->bus);
}

/* Icons go by SEG pad, whichever way the columns are mapped. */
static bool icon_at(const struct stnlcd_graphic *graphic, const unsigned long *icons,
		    unsigned int column)
{
	if (graphic->reverse_segments)
		column = graphic->ram.layout->columns - 1 - column;

	return test_bit(column, icons);
}

static bool icon_changed(const struct stnlcd_graphic *graphic, unsigned int column)
{
	const struct stnlcd *lcd = &graphic->lcd;

	return lcd->stale || icon_at(graphic, lcd->settings.icons, column) !=
			     icon_at(graphic, lcd->applied.icons, column);
}

static void flush_icons(struct stnlcd_graphic *graphic)
{
	const struct stnlcd_layout *layout = graphic->ram.layout;
	unsigned int start = 0, end = layout->columns;
	u8 commands[STNLCD_MAX_ADDRESS];
	u8 data[STNLCD_MAX_PAGE_BYTES];
	unsigned int column, count;

	while (!icon_changed(graphic, start))
		start++;
	while (!icon_changed(graphic, end - 1))
		end--;

	for (column = start; column < end; column++)
		memset(data + (column - start) * layout->planes,
		       icon_at(graphic, graphic->lcd.settings.icons, column), layout->planes);

	count = layout->address(&graphic->ram.at, layout->rows / STNLCD_PAGE_ROWS, start, commands);
	queue_run(graphic->lcd.bus, commands, count, data, (end - start) * layout->planes);
	graphic->ram.at = STNLCD_POINTER_UNKNOWN;
}

static void graphic_flush(struct stnlcd *lcd)
{
	struct stnlcd_graphic *graphic = to_stnlcd_graphic(lcd);

	if (lcd->stale)
		graphic->ram.at = STNLCD_POINTER_UNKNOWN;

	flush_picture(graphic);
	if (lcd->settings.has_icons && stnlcd_changed(lcd, icons))
		flush_icons(graphic);
}

const struct stnlcd_surface stnlcd_graphic_surface = {
	.settings = graphic_settings,
	.init = graphic_init,
	.publish = stnlcd_kms_publish,
	.flush = graphic_flush,
};
EXPORT_SYMBOL_GPL(stnlcd_graphic_surface);
