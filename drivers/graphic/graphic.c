// SPDX-License-Identifier: GPL-2.0-only
/* The graphic surface: where the glass lies in the chip's RAM, and sending pictures and icons. */

#include <linux/bitmap.h>
#include <linux/module.h>

#include "graphic.h"

static const int rotations[] = { 0, 90, 180, 270 };

static int graphic_redraw(struct stnlcd *lcd)
{
	return stnlcd_pixels_redraw(&to_stnlcd_graphic(lcd)->pixels);
}

static int graphic_update_console(struct stnlcd *lcd)
{
	struct stnlcd_pixels *pixels = &to_stnlcd_graphic(lcd)->pixels;

	if (pixels->update_console)
		pixels->update_console(pixels->kms);

	return 0;
}

static const struct stnlcd_setting graphic_settings[] = {
	{ STNLCD_FIXED(stnlcd_graphic, rotation, "rotation", number), STNLCD_CHOICES(rotations) },
	{ STNLCD_FIXED(stnlcd_graphic, width_mm, "width-mm", number), .max = U16_MAX },
	{ STNLCD_FIXED(stnlcd_graphic, height_mm, "height-mm", number), .max = U16_MAX },
	{ STNLCD_DITHER(stnlcd_graphic, pixels), .changed = graphic_redraw },
	{ .name = "hide_console", STNLCD_FIELD(stnlcd_graphic, pixels.hide_console, flag),
	  .changed = graphic_update_console },
	{ }
};

static int check_fit(struct stnlcd *lcd, const int *size, const int *offset, int pads)
{
	if (*offset >= pads)
		return stnlcd_refuse(lcd, -ERANGE, "%s is %d; allowed: 0 to %d\n",
				     stnlcd_name(lcd, offset), *offset, pads - 1);
	if (*size > pads - *offset)
		return stnlcd_refuse(lcd, -ERANGE, "%s is %d; allowed at %s %d: up to %d\n",
				     stnlcd_name(lcd, size), *size, stnlcd_name(lcd, offset),
				     *offset, pads - *offset);

	return 0;
}

static bool last_row_is_icon_row(const struct stnlcd_graphic *graphic)
{
	return graphic->settings.height > stnlcd_graphic_chip(&graphic->lcd)->layout.rows;
}

static int check_rows(struct stnlcd *lcd, const struct stnlcd_layout *layout)
{
	const struct stnlcd_graphic *graphic = to_stnlcd_graphic(lcd);
	const struct stnlcd_graphic_settings *settings = &graphic->settings;
	int commons = stnlcd_graphic_commons(lcd);

	if (last_row_is_icon_row(graphic) && settings->has_icons)
		return stnlcd_refuse(lcd, -EINVAL, "%s is %d; allowed with %s: up to %u\n",
				     stnlcd_name(lcd, &settings->height), settings->height,
				     stnlcd_name(lcd, &settings->has_icons), layout->rows);

	/* Where all of the ring is always scanned, the glass may go on at COM0 after the last. */
	if (graphic->commons == layout->rows)
		return 0;
	if (last_row_is_icon_row(graphic) && commons == layout->rows && !settings->com_offset)
		return 0;

	return check_fit(lcd, &settings->height, &settings->com_offset, commons);
}

static int fit_glass(struct stnlcd *lcd, const struct stnlcd_layout *layout)
{
	struct stnlcd_graphic_settings *settings = &to_stnlcd_graphic(lcd)->settings;

	settings->width = settings->width ?: layout->columns - settings->col_offset;
	settings->height = stnlcd_graphic_height(lcd);

	return check_fit(lcd, &settings->width, &settings->col_offset, layout->columns) ?:
	       check_rows(lcd, layout);
}

/* A rotation is a transposition and mirrorings. The chip mirrors where that is certain. */
static void orient_picture(struct stnlcd_graphic *graphic, const struct stnlcd_graphic_chip *chip)
{
	const struct stnlcd_graphic_settings *settings = &graphic->settings;
	int commons = stnlcd_graphic_commons(&graphic->lcd);
	bool centred = 2 * settings->com_offset + settings->height == commons;
	int rotation = settings->rotation;
	bool mirror_rows = settings->com_invdir ^ (rotation == 180 || rotation == 270);

	graphic->pixels.image.transposed = rotation == 90 || rotation == 270;
	graphic->reverse_segments = settings->segment_remap ^ (rotation == 90 || rotation == 180);

	/* A chip neither moves its icon row nor is sure to invert it. */
	graphic->chip_inverts = chip->inverts && !last_row_is_icon_row(graphic);
	if ((chip->mirrors_in_window || centred) && !last_row_is_icon_row(graphic))
		graphic->reverse_commons = mirror_rows;
	else
		graphic->pixels.image.upside_down = mirror_rows;

	graphic->ram.first_column = settings->col_offset;
	if (graphic->reverse_segments)
		graphic->ram.first_column = chip->layout.columns - settings->col_offset -
					    settings->width;
}

static int graphic_init(struct stnlcd *lcd)
{
	const struct stnlcd_graphic_chip *chip = stnlcd_graphic_chip(lcd);
	struct stnlcd_graphic *graphic = to_stnlcd_graphic(lcd);
	struct stnlcd_pixels *pixels = &graphic->pixels;
	struct stnlcd_image *image = &pixels->image;
	struct stnlcd_ram *ram = &graphic->ram;
	int err;

	if (WARN_ON(!stnlcd_layout_fits(&chip->layout)))
		return -EINVAL;

	err = fit_glass(lcd, &chip->layout);
	if (err)
		return err;

	graphic->uses_icon_row = graphic->settings.has_icons || last_row_is_icon_row(graphic);
	image->width = graphic->settings.width;
	image->height = graphic->settings.height;
	image->planes = chip->layout.planes;
	orient_picture(graphic, chip);

	pixels->spare_rows = chip->layout.rows - stnlcd_graphic_com_rows(lcd);
	pixels->width_mm = graphic->settings.width_mm;
	pixels->height_mm = graphic->settings.height_mm;
	pixels->is_whole_display = true;

	err = stnlcd_pixels_create(lcd, pixels);
	if (err)
		return err;

	ram->layout = &chip->layout;
	ram->prices = &lcd->bus->prices;
	ram->image = image;

	/* The image's spare rows stay blank, and so must the RAM's if the chip scans any. */
	ram->height = graphic->commons > image->height ? chip->layout.rows :
							 stnlcd_graphic_com_rows(lcd);
	ram->shadow = devm_kcalloc(stnlcd_parent(lcd), chip->layout.rows / STNLCD_PAGE_ROWS,
				   image->stride, GFP_KERNEL);

	return ram->shadow ? 0 : -ENOMEM;
}

static int graphic_publish(struct stnlcd *lcd)
{
	return stnlcd_pixels_publish(&to_stnlcd_graphic(lcd)->pixels);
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

	if (graphic->settings.hardware_scroll &&
	    !(chip->pins_start_line && chip->pins_start_line(lcd))) {
		options |= STNLCD_MAY_SCROLL;
		rewrite.start_line = graphic->ram.start_line;
	}

	if (!stnlcd_is_stale(lcd))
		return stnlcd_plan_choose(&graphic->ram, options);

	/* On lit glass, clearing would blink. */
	if (chip->clear && lcd->power == STNLCD_OFF)
		rewrite.method = STNLCD_SEND_AFTER_CLEAR;

	return rewrite;
}

/* For RAM that has no shadow. */
static void queue_bytes(struct stnlcd_graphic *graphic, unsigned int page, unsigned int column,
			const u8 *data, unsigned int len)
{
	u8 commands[STNLCD_MAX_ADDRESS];
	unsigned int count = graphic->ram.layout->address(&graphic->ram.at, page, column, commands);

	queue_run(graphic->lcd.bus, commands, count, data, len);
	graphic->ram.at = STNLCD_POINTER_UNKNOWN;
}

/* The glass may show more columns than the node says. */
static void clear_columns(struct stnlcd_graphic *graphic, unsigned int start, unsigned int end)
{
	static const u8 blank[STNLCD_MAX_PAGE_BYTES];
	const struct stnlcd_layout *layout = graphic->ram.layout;
	unsigned int page;

	for (page = 0; start < end && page < layout->rows / STNLCD_PAGE_ROWS; page++)
		queue_bytes(graphic, page, start, blank, (end - start) * layout->planes);
}

static void flush_picture(struct stnlcd_graphic *graphic)
{
	struct stnlcd *lcd = &graphic->lcd;
	const struct stnlcd_graphic_chip *chip = stnlcd_graphic_chip(lcd);
	struct stnlcd_plan plan;

	if (!graphic->chip_inverts && graphic->pixels.image.inverted != graphic->settings.invert)
		stnlcd_image_invert(&graphic->pixels.image);

	plan = choose_plan(graphic);
	if (!plan.cost_ns && !stnlcd_is_stale(lcd))
		return;

	stnlcd_begin(lcd);
	if (plan.method == STNLCD_SEND_AFTER_CLEAR) {
		chip->clear(lcd);
	} else if (plan.method == STNLCD_SEND_ALL_PAGES) {
		clear_columns(graphic, 0, graphic->ram.first_column);
		clear_columns(graphic, graphic->ram.first_column + graphic->settings.width,
			      chip->layout.columns);
	}
	if (stnlcd_is_stale(lcd) || plan.start_line != graphic->ram.start_line)
		chip->set_start_line(lcd, plan.start_line);
	stnlcd_plan_run(&graphic->ram, &plan, queue_run, lcd->bus);
}

/* Icons go by SEG pad, whichever way the columns are mapped. */
static unsigned int pad_of(const struct stnlcd_graphic *graphic, unsigned int column)
{
	return graphic->reverse_segments ? graphic->ram.layout->columns - 1 - column : column;
}

static bool icon_at(const struct stnlcd_graphic *graphic, const unsigned long *icons,
		    unsigned int column)
{
	return test_bit(pad_of(graphic, column), icons);
}

static void copy_last_row_to_icons(struct stnlcd_graphic *graphic)
{
	const struct stnlcd_image *image = &graphic->pixels.image;
	const u8 *page = stnlcd_image_page(image, graphic->ram.layout->rows / STNLCD_PAGE_ROWS);
	unsigned int x;

	for (x = 0; x < image->width; x++)
		__assign_bit(pad_of(graphic, graphic->ram.first_column + x),
			     graphic->settings.icons, page[x] & BIT(0));
}

static bool icon_changed(const struct stnlcd_graphic *graphic, unsigned int column)
{
	return stnlcd_is_stale(&graphic->lcd) ||
	       icon_at(graphic, graphic->settings.icons, column) !=
	       icon_at(graphic, graphic->held_icons, column);
}

static void flush_icons(struct stnlcd_graphic *graphic)
{
	const struct stnlcd_layout *layout = graphic->ram.layout;
	unsigned int other_page = stnlcd_graphic_chip(&graphic->lcd)->other_icon_page;
	unsigned int start = 0, end = layout->columns;
	u8 data[STNLCD_MAX_PAGE_BYTES];
	unsigned int column, len;

	if (last_row_is_icon_row(graphic))
		copy_last_row_to_icons(graphic);

	if (!stnlcd_is_stale(&graphic->lcd) &&
	    bitmap_equal(graphic->settings.icons, graphic->held_icons, layout->columns))
		return;

	while (!icon_changed(graphic, start))
		start++;
	while (!icon_changed(graphic, end - 1))
		end--;

	for (column = start; column < end; column++)
		memset(data + (column - start) * layout->planes,
		       icon_at(graphic, graphic->settings.icons, column), layout->planes);

	len = (end - start) * layout->planes;
	stnlcd_begin(&graphic->lcd);
	queue_bytes(graphic, layout->rows / STNLCD_PAGE_ROWS, start, data, len);
	if (other_page && graphic->uses_icon_row)
		queue_bytes(graphic, other_page, start, data, len);
	bitmap_copy(graphic->held_icons, graphic->settings.icons, STNLCD_MAX_COLUMNS);
}

static void graphic_flush(struct stnlcd *lcd)
{
	struct stnlcd_graphic *graphic = to_stnlcd_graphic(lcd);

	if (stnlcd_is_stale(lcd))
		graphic->ram.at = STNLCD_POINTER_UNKNOWN;

	flush_picture(graphic);
	if (graphic->uses_icon_row || stnlcd_is_stale(lcd))
		flush_icons(graphic);
}

static void graphic_drain(struct stnlcd *lcd)
{
	graphic_redraw(lcd);
}

const struct stnlcd_surface stnlcd_graphic_surface = {
	.size = sizeof(struct stnlcd_graphic),
	.settings = graphic_settings,
	.init = graphic_init,
	.publish = graphic_publish,
	.flush = graphic_flush,
	.drain = graphic_drain,
};
EXPORT_SYMBOL_GPL(stnlcd_graphic_surface);

MODULE_DESCRIPTION("Graphic surface of passive-matrix LCD controllers");
MODULE_LICENSE("GPL");
