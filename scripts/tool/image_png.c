// SPDX-License-Identifier: GPL-2.0-only
/* PNG, through libpng. */

#include <stdlib.h>
#include <string.h>
#include <png.h>

#include "image.h"

#define EXIF_MARK	"Exif\0"

struct translucent {
	unsigned char gray, opacity;
};

static void png_failed(png_structp png, const char *message)
{
	image_refuse("it is a broken PNG picture: %s",
		     feof((FILE *)png_get_io_ptr(png)) ? "it ends too soon" : message);
}

static void ignore_png_warning(__attr(unused) png_structp png, __attr(unused) const char *message)
{
}

/* What is transparent is white, unless that would hide all the rest. */
static struct image flatten(const struct translucent *pixels, struct size size)
{
	size_t count = (size_t)size.width * size.height;
	struct image image = image_new(size);
	bool any_light = false, any_dark = false;
	int ground;

	for (size_t i = 0; i < count; i++) {
		any_light |= pixels[i].opacity;
		any_dark |= (WHITE - pixels[i].gray) * pixels[i].opacity > WHITE * WHITE / 8;
	}
	ground = any_light && !any_dark ? BLACK : WHITE;
	for (size_t i = 0; i < count; i++)
		image.grays[i] = ground + (pixels[i].gray - ground) * pixels[i].opacity / WHITE;
	return image;
}

static int png_orientation(png_structp png, png_infop info)
{
	unsigned char *data, *marked;
	png_uint_32 len;
	int orientation;

	if (!png_get_eXIf_1(png, info, &len, &data))
		return 0;
	marked = allocate(sizeof(EXIF_MARK) + len, 1);
	memcpy(mempcpy(marked, EXIF_MARK, sizeof(EXIF_MARK)), data, len);
	orientation = exif_orientation(marked, sizeof(EXIF_MARK) + len);
	free(marked);
	return orientation;
}

struct image read_png(FILE *file)
{
	png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, png_failed,
						 ignore_png_warning);
	png_infop info = png_create_info_struct(png);
	struct translucent *pixels;
	struct image image;
	struct size size;
	int passes;

	if (!info)
		image_refuse("libpng does not start");
	png_init_io(png, file);
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* Comments and colour profiles are of no use here, and may unpack to gigabytes. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_AS_DEFAULT, (png_const_bytep)"eXIf", 1);
	png_read_info(png, info);
	size = (struct size){ png_get_image_width(png, info), png_get_image_height(png, info) };
	image_check_size(size.width, size.height);

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_rgb_to_gray(png, PNG_ERROR_ACTION_NONE, luma(1000, 0, 0) / 1e3,
			    luma(0, 1000, 0) / 1e3);
	png_set_add_alpha(png, WHITE, PNG_FILLER_AFTER);
	passes = png_set_interlace_handling(png);
	png_read_update_info(png, info);
	if (png_get_rowbytes(png, info) != size.width * sizeof(*pixels))
		image_refuse("libpng cannot turn it into grays");

	pixels = allocate((size_t)size.width * size.height, sizeof(*pixels));
	while (passes--)
		for (size_t y = 0; y < (size_t)size.height; y++)
			png_read_row(png, &pixels[y * size.width].gray, NULL);
	png_read_end(png, info);

	image = flatten(pixels, size);
	image.orientation = png_orientation(png, info);
	free(pixels);
	png_destroy_read_struct(&png, &info, NULL);
	return image;
}
