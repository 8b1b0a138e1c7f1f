// SPDX-License-Identifier: GPL-2.0-only
/*
 * A few cells as a DRM device. Each gets a glyph of its own, from the highest
 * down, so that the text device keeps the low ones that programs use first.
 */

#include <linux/export.h>
#include <linux/property.h>

#include "text.h"

static unsigned int cell_count(const struct stnlcd_cells *cells)
{
	return cells->columns * cells->rows;
}

static int canvas_load(struct stnlcd *lcd, const struct stnlcd_setting *setting)
{
	struct stnlcd_cells *cells = stnlcd_value(lcd, setting);
	struct device *dev = stnlcd_parent(lcd);
	u32 values[4];

	if (device_property_count_u32(dev, setting->property) != ARRAY_SIZE(values) ||
	    device_property_read_u32_array(dev, setting->property, values, ARRAY_SIZE(values)) ||
	    !values[2] || !values[3] || (u64)values[2] * values[3] > STNLCD_GLYPHS)
		return stnlcd_refuse(lcd, -EINVAL,
				     "%s does not fit; allowed: <column row columns rows> of 1 to %d cells\n",
				     setting->property, STNLCD_GLYPHS);

	*cells = (struct stnlcd_cells){ values[0], values[1], values[2], values[3] };

	return 0;
}

const struct stnlcd_type stnlcd_canvas = {
	.load = canvas_load,
};
EXPORT_SYMBOL_GPL(stnlcd_canvas);

bool stnlcd_canvas_exists(struct stnlcd *lcd)
{
	return cell_count(&to_stnlcd_text(lcd)->settings.canvas);
}

int stnlcd_canvas_redraw(struct stnlcd *lcd)
{
	return stnlcd_pixels_redraw_if_present(lcd, &to_stnlcd_text(lcd)->canvas);
}

static int canvas_create(struct stnlcd *lcd)
{
	return stnlcd_pixels_create_if_loaded(lcd, &to_stnlcd_text(lcd)->canvas);
}

int stnlcd_canvas_publish(struct stnlcd *lcd)
{
	return stnlcd_pixels_publish(&to_stnlcd_text(lcd)->canvas);
}

static const struct stnlcd_part canvas_part = {
	.module = STNLCD_PIXELS_MODULE,
	.create = canvas_create,
	.publish = stnlcd_canvas_publish,
};

int stnlcd_canvas_init(struct stnlcd_text *text)
{
	struct stnlcd_cells *cells = &text->settings.canvas;
	struct stnlcd_image *image = &text->canvas.image;
	int err;

	if (!cell_count(cells))
		return 0;

	if (cell_count(cells) > stnlcd_text_glyphs(text))
		return stnlcd_refuse(&text->lcd, -ERANGE,
				     "%s does not fit; allowed by this module's glyphs: %u cells\n",
				     stnlcd_name(&text->lcd, cells), stnlcd_text_glyphs(text));

	image->width = cells->columns * text->settings.font_width;
	image->height = cells->rows * STNLCD_GLYPH_ROWS;
	image->planes = 1;

	err = stnlcd_optional_request(&text->lcd, &canvas_part);
	if (err || text->lcd.optional.present)
		return err;

	dev_warn(stnlcd_parent(&text->lcd),
		 "%s is ignored; it needs DRM and the module stnlcd-drm\n",
		 stnlcd_name(&text->lcd, cells));

	/* One that may still come keeps the settings to those that it fits. */
	if (!STNLCD_PIXELS_POSSIBLE)
		*cells = (struct stnlcd_cells){ };

	return 0;
}

int stnlcd_canvas_check(struct stnlcd_text *text)
{
	struct stnlcd *lcd = &text->lcd;
	const struct stnlcd_cells *cells = &text->settings.canvas;
	int columns = stnlcd_text_columns(lcd), rows = stnlcd_text_rows(lcd);

	if (!cell_count(cells))
		return 0;

	/* The DRM device's mode cannot change. */
	if (cells->columns * text->settings.font_width != text->canvas.image.width)
		return stnlcd_refuse(lcd, -EINVAL, "font_width is %d; allowed with %s: %u\n",
				     text->settings.font_width, stnlcd_name(lcd, cells),
				     text->canvas.image.width / cells->columns);

	if ((s64)cells->column + cells->columns > columns || (s64)cells->row + cells->rows > rows)
		return stnlcd_refuse(lcd, -ERANGE,
				     "%s does not fit; allowed by these lines and double_height: %d columns, %d rows\n",
				     stnlcd_name(lcd, cells), columns, rows);

	return 0;
}

/* A page of the image is a row of cells, but holds columns where a glyph holds rows. */
static void make_glyph(u8 *glyph, const u8 *columns, unsigned int width)
{
	unsigned int row, column;

	for (row = 0; row < STNLCD_GLYPH_ROWS; row++) {
		glyph[row] = 0;
		for (column = 0; column < width; column++)
			glyph[row] = glyph[row] << 1 | (columns[column] >> row & 1);
	}
}

/* How many, from glyph 0 on, are left to the text. */
unsigned int stnlcd_glyphs_beside_canvas(const struct stnlcd_text *text)
{
	return stnlcd_text_glyphs(text) -
	       (text->lcd.optional.present ? cell_count(&text->settings.canvas) : 0);
}

/* Blanks the text that lies behind it or prints its glyphs. */
void stnlcd_canvas_cover(const struct stnlcd_text *text, u32 *cells)
{
	const struct stnlcd_cells *canvas = &text->settings.canvas;
	unsigned int first_glyph = stnlcd_glyphs_beside_canvas(text), i;

	if (!text->lcd.optional.present)
		return;

	for (i = 0; i < STNLCD_TEXT_CELLS; i++) {
		u32 code = cells[i] & ~STNLCD_RAW_CODE;

		if ((code < STNLCD_ROM_FIRST && code % STNLCD_GLYPHS >= first_glyph) ||
		    (i / text->screen.columns - canvas->row < canvas->rows &&
		     i % text->screen.columns - canvas->column < canvas->columns))
			cells[i] = ' ';
	}
}

void stnlcd_canvas_draw(const struct stnlcd_text *text, struct stnlcd_text_picture *picture)
{
	const struct stnlcd_cells *cells = &text->settings.canvas;
	unsigned int glyph = stnlcd_glyphs_beside_canvas(text);
	unsigned int width = text->settings.font_width;
	unsigned int row, column;

	if (!text->lcd.optional.present)
		return;

	for (row = 0; row < cells->rows; row++) {
		for (column = 0; column < cells->columns; column++, glyph++) {
			picture->codes[(cells->row + row) * text->screen.columns +
				       cells->column + column] = glyph;
			make_glyph(picture->glyphs[glyph],
				   stnlcd_image_page(&text->canvas.image, row) + column * width,
				   width);
		}
	}
}
