// SPDX-License-Identifier: GPL-2.0-only
/* Scaling and turning a picture, so that all of it is on the glass, in the middle. */

#include <stdlib.h>
#include <sys/param.h>

#include "image.h"

/* How to get from a place in the upright picture to the stored one, by EXIF's orientation. */
static const struct turn {
	bool transposed, mirror_x, mirror_y;
} turns[] = {
	[2] = { false, true, false },
	[3] = { false, true, true },
	[4] = { false, false, true },
	[5] = { true, false, false },
	[6] = { true, false, true },
	[7] = { true, true, true },
	[8] = { true, true, false },
};

static struct size turned(struct size size, const struct turn *turn)
{
	return turn->transposed ? (struct size){ size.height, size.width } : size;
}

/* Line art grows by whole factors only, so that its strokes stay alike. */
static struct size fitted(struct size size, struct size room, bool is_line_art)
{
	int factor = MIN(room.width / size.width, room.height / size.height);

	if (is_line_art && factor)
		return (struct size){ factor * size.width, factor * size.height };
	if (size.width * room.height > size.height * room.width)
		room.height = MAX(1, (size.height * room.width + size.width / 2) / size.width);
	else
		room.width = MAX(1, (size.width * room.height + size.height / 2) / size.height);
	return room;
}

/* Of the pixels that fall on one dot of a picture of @size. */
static int mean_tone(const struct image *image, const unsigned char *tones, struct size size,
		     int x, int y)
{
	int left = x * image->size.width / size.width, top = y * image->size.height / size.height;
	int right = MAX(left + 1, (x + 1) * image->size.width / size.width);
	int bottom = MAX(top + 1, (y + 1) * image->size.height / size.height);
	unsigned long long sum = 0, count = (right - left) * (bottom - top);

	for (y = top; y < bottom; y++)
		for (x = left; x < right; x++)
			sum += tones[*image_at(image, x, y)];
	return (sum + count / 2) / count;
}

static void paste_upright(struct image *sheet, const struct image *image, const struct turn *turn)
{
	struct size size = image->size, upright = turned(size, turn);
	int left = (sheet->size.width - upright.width) / 2;
	int top = (sheet->size.height - upright.height) / 2;

	for (int y = 0; y < upright.height; y++) {
		for (int x = 0; x < upright.width; x++) {
			int from_x = turn->transposed ? y : x, from_y = turn->transposed ? x : y;

			*image_at(sheet, left + x, top + y) =
				*image_at(image, turn->mirror_x ? size.width - 1 - from_x : from_x,
					  turn->mirror_y ? size.height - 1 - from_y : from_y);
		}
	}
}

/* Returns a picture of the size of @glass, in no more than @levels even grays. */
struct image image_fit(const struct image *image, struct size glass, int levels)
{
	size_t orientation = image->orientation;
	const struct turn *turn = &turns[orientation < ARRAY_SIZE(turns) ? orientation : 0];
	unsigned char tones[WHITE + 1];
	bool is_line_art = find_line_art_tones(image, tones);
	struct size size = fitted(image->size, turned(glass, turn), is_line_art);
	struct image scaled = image_new(size), sheet = image_new(glass);

	for (int y = 0; y < size.height; y++)
		for (int x = 0; x < size.width; x++)
			*image_at(&scaled, x, y) = mean_tone(image, tones, size, x, y);
	if (is_line_art)
		sharpen_line_art(&scaled, howmany(image->size.width, size.width));
	else
		dither(&scaled, levels);

	paste_upright(&sheet, &scaled, turn);
	free(scaled.grays);
	return sheet;
}
