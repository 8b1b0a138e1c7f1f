// SPDX-License-Identifier: GPL-2.0-only
/* JPEG, through libjpeg. */

#include <stdio.h>
#include <stdlib.h>
#include <sys/param.h>
#include <jpeglib.h>
#include <jerror.h>

#include "image.h"

#define EXIF_MARKER	(JPEG_APP0 + 1)

/* A progressive picture is kept whole in memory, and each of its scans goes over all of it. */
#define MAX_MEMORY	(200 << 20)
#define MAX_SCANS	100

/* libjpeg shrinks by up to 8 as it decodes. So many pixels a dot still tell lines from shades. */
#define MAX_SHRINK	8
#define PIXELS_A_DOT	4

static void jpeg_failed(j_common_ptr jpeg)
{
	char message[JMSG_LENGTH_MAX];

	if (jpeg->err->msg_code == JERR_NO_BACKING_STORE)
		image_refuse("it is too large for a progressive JPEG picture");
	jpeg->err->format_message(jpeg, message);
	image_refuse("it is a broken JPEG picture: %s", message);
}

/* After these warnings libjpeg would make up a part. Good files from cameras cause others. */
static void jpeg_warned(j_common_ptr jpeg, __attr(unused) int level)
{
	int code = jpeg->err->msg_code;

	if (code == JWRN_JPEG_EOF || code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE ||
	    code == JWRN_MUST_RESYNC)
		jpeg_failed(jpeg);
}

static void limit_scans(j_common_ptr jpeg)
{
	if (((j_decompress_ptr)jpeg)->input_scan_number > MAX_SCANS)
		image_refuse("it has more than %d scans", MAX_SCANS);
}

/* Inks are stored as Adobe's programs do it: 0 is full. */
static void read_cmyk_row(j_decompress_ptr jpeg, unsigned char *grays)
{
	JSAMPROW row = allocate(jpeg->output_width, 4), inks = row;

	jpeg_read_scanlines(jpeg, &row, 1);
	for (unsigned int x = 0; x < jpeg->output_width; x++, inks += 4)
		grays[x] = luma(inks[0], inks[1], inks[2]) * inks[3] / WHITE;
	free(row);
}

struct image read_jpeg(FILE *file, struct size glass)
{
	struct jpeg_progress_mgr progress = { .progress_monitor = limit_scans };
	unsigned int enough = PIXELS_A_DOT * MAX(glass.width, glass.height);
	struct jpeg_decompress_struct jpeg;
	struct jpeg_error_mgr errors;
	struct image image;

	jpeg.err = jpeg_std_error(&errors);
	errors.error_exit = jpeg_failed;
	errors.emit_message = jpeg_warned;
	jpeg_create_decompress(&jpeg);
	jpeg.progress = &progress;
	jpeg.mem->max_memory_to_use = MAX_MEMORY;
	jpeg_stdio_src(&jpeg, file);
	jpeg_save_markers(&jpeg, EXIF_MARKER, 0xffff);
	jpeg_read_header(&jpeg, TRUE);
	image_check_size(jpeg.image_width, jpeg.image_height);

	if (jpeg.out_color_space != JCS_CMYK)
		jpeg.out_color_space = JCS_GRAYSCALE;
	while (jpeg.scale_denom < MAX_SHRINK &&
	       MAX(jpeg.image_width, jpeg.image_height) >= 2 * jpeg.scale_denom * enough)
		jpeg.scale_denom *= 2;
	jpeg_start_decompress(&jpeg);

	image = image_new((struct size){ jpeg.output_width, jpeg.output_height });
	for (int y = 0; y < image.size.height; y++) {
		JSAMPROW row = image_at(&image, 0, y);

		if (jpeg.out_color_space == JCS_CMYK)
			read_cmyk_row(&jpeg, row);
		else
			jpeg_read_scanlines(&jpeg, &row, 1);
	}

	/* XMP data has the same marker. */
	for (jpeg_saved_marker_ptr at = jpeg.marker_list; at && !image.orientation; at = at->next)
		image.orientation = exif_orientation(at->data, at->data_length);
	jpeg_destroy_decompress(&jpeg);
	return image;
}
