// SPDX-License-Identifier: GPL-2.0-only
/* Loading a picture. Libraries decode it; its first byte says which. */

#include <errno.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <libexif/exif-data.h>

#include "image.h"

/* Enough for a phone's photograph. More would take too long on a small board. */
#define MAX_FILE_MIB	64
#define MAX_MEGAPIXELS	70
#define MAX_SIDE	65535

static jmp_buf refused;
static char refusal[VALUE_MAX];

void image_refuse(const char *fmt, ...)
{
	va_list ap;

	va_start(ap, fmt);
	vsnprintf(refusal, sizeof(refusal), fmt, ap);
	va_end(ap);
	longjmp(refused, 1);
}

void image_check_size(unsigned int width, unsigned int height)
{
	if (!width || !height)
		image_refuse("it has no pixels");
	if (width > MAX_SIDE || height > MAX_SIDE || width > MAX_MEGAPIXELS * 1000000 / height)
		image_refuse("it is too large, at %ux%u; allowed: %d million pixels, and %d a side",
			     width, height, MAX_MEGAPIXELS, MAX_SIDE);
}

/* It is all white. */
struct image image_new(struct size size)
{
	size_t count = (size_t)size.width * size.height;

	return (struct image){ .size = size, .grays = memset(allocate(count, 1), WHITE, count) };
}

/* @data starts with "Exif". A picture whose EXIF data is damaged is not turned. */
int exif_orientation(const unsigned char *data, size_t len)
{
	ExifData *exif = exif_data_new_from_data(data, len);
	ExifEntry *entry = NULL;
	int orientation = 0;

	if (exif)
		entry = exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
	if (entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= sizeof(ExifShort))
		orientation = exif_get_short(entry->data, exif_data_get_byte_order(exif));
	exif_data_unref(exif);
	return orientation;
}

static struct image read_any_format(FILE *file, struct size glass)
{
	struct stat status;

	if (!fstat(fileno(file), &status) && status.st_size > MAX_FILE_MIB << 20)
		image_refuse("it is too large; allowed: %d MiB", MAX_FILE_MIB);

	switch (ungetc(getc(file), file)) {
	case 0x89:
		return read_png(file);
	case 0xff:
		return read_jpeg(file, glass);
	case 'P':
		return read_netpbm(file);
	case EOF:
		image_refuse("%s", ferror(file) ? strerror(errno) : "it is empty");
	}
	image_refuse("it is not a PNG, JPEG or PBM picture");
}

/*
 * Returns what is wrong with the file, which the next call overwrites, or NULL.
 * "-" is standard input. Detail that is far too fine for @glass may be left out.
 */
const char *image_load(struct image *image, const char *path, struct size glass)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "rb") : stdin;

	if (!file)
		return strerror(errno);

	*refusal = '\0';
	if (!setjmp(refused))
		*image = read_any_format(file, glass);
	fclose(file);
	return *refusal ? refusal : NULL;
}
