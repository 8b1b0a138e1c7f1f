// SPDX-License-Identifier: GPL-2.0-only
/* From 256 grays to the few of the glass: line art stays sharp, and shades become patterns. */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "image.h"

#define MIDDLE		((WHITE + 1) / 2)

/* A tone that less than this part of the pixels have is a speck. */
#define SPECK_PARTS	10000

/* Ink and paper differ by at least so much, and each may stray by this part of the difference. */
#define MIN_CONTRAST	64
#define NOISE_PARTS	8

/* In line art, less than this part of the pixels lie amid tones between ink and paper. */
#define SHADE_PARTS	50

/* Where neighbouring dots differ by so much, there is an outline. */
#define EDGE_CONTRAST	128

static int first_tone(const size_t *counts, size_t total, int from, int step)
{
	for (size_t seen = counts[from]; seen <= total / SPECK_PARTS; seen += counts[from])
		from += step;
	return from;
}

static bool is_between(int tone)
{
	return tone != BLACK && tone != WHITE;
}

/* A soft edge has tones between ink and paper too, but no area of them. */
static size_t count_shaded(const struct image *image, const unsigned char *tones)
{
	int width = image->size.width;
	size_t count = 0;

	for (int y = 1; y < image->size.height - 1; y++) {
		for (int x = 1; x < width - 1; x++) {
			const unsigned char *at = image_at(image, x, y);

			count += is_between(tones[*at]) && is_between(tones[at[-1]]) &&
				 is_between(tones[at[1]]) && is_between(tones[at[-width]]) &&
				 is_between(tones[at[width]]);
		}
	}
	return count;
}

/*
 * Returns whether the picture has just two tones. If so, @tones turns them into black and
 * white. If not, it changes nothing.
 */
bool find_line_art_tones(const struct image *image, unsigned char tones[WHITE + 1])
{
	size_t total = (size_t)image->size.width * image->size.height, counts[WHITE + 1] = {};
	int ink, paper, noise;

	for (size_t i = 0; i < total; i++)
		counts[image->grays[i]]++;
	ink = first_tone(counts, total, BLACK, 1);
	paper = first_tone(counts, total, WHITE, -1);
	noise = (paper - ink) / NOISE_PARTS;

	if (paper - ink >= MIN_CONTRAST) {
		for (int gray = BLACK; gray <= WHITE; gray++)
			tones[gray] = MIN(WHITE, WHITE * MAX(0, gray - ink - noise) /
						 (paper - ink - 2 * noise));
		if (count_shaded(image, tones) <= total / SHADE_PARTS)
			return true;
	}
	for (int gray = BLACK; gray <= WHITE; gray++)
		tones[gray] = gray;
	return false;
}

/* A step beyond an edge leads back inside. */
static int reflect(int at, int size)
{
	return at < 0 ? size > 1 : at < size ? at : MAX(0, size - 2);
}

static int gray_near(const struct image *image, int x, int y)
{
	return *image_at(image, reflect(x, image->size.width), reflect(y, image->size.height));
}

/* How much of a dot is not of the tone @ground. */
static int cover_at(const struct image *image, int ground, int x, int y)
{
	return abs(gray_near(image, x, y) - ground);
}

/* Of two dots that share a line evenly, the first gets it. */
static bool is_ridge(int before, int here, int after)
{
	return here > before && here >= after && 2 * here >= 3 * MIN(before, after);
}

/* A line that has shrunk to less than half a dot is kept, on the dots that have most of it. */
void sharpen_line_art(struct image *image, int shrunk_by)
{
	int count = image->size.width * image->size.height, faintest = WHITE / (3 * shrunk_by);
	struct image sharp = image_new(image->size);
	int sum = 0, ground;

	for (int i = 0; i < count; i++)
		sum += image->grays[i];
	ground = sum / count < MIDDLE ? BLACK : WHITE;

	for (int y = 0; y < image->size.height; y++) {
		for (int x = 0; x < image->size.width; x++) {
			int here = cover_at(image, ground, x, y);
			bool on_line = is_ridge(cover_at(image, ground, x - 1, y), here,
						cover_at(image, ground, x + 1, y)) ||
				       is_ridge(cover_at(image, ground, x, y - 1), here,
						cover_at(image, ground, x, y + 1));
			bool marked = here >= MIDDLE || (on_line && here > faintest);

			*image_at(&sharp, x, y) = marked ? WHITE - ground : ground;
		}
	}
	free(image->grays);
	*image = sharp;
}

/* Returns the gray halfway across an outline that passes this dot, or -1. */
static int edge_middle(const struct image *image, int x, int y)
{
	int darkest = WHITE, lightest = BLACK;

	for (int i = 0; i < 3 * 3; i++) {
		int gray = gray_near(image, x - 1 + i % 3, y - 1 + i / 3);

		darkest = MIN(darkest, gray);
		lightest = MAX(lightest, gray);
	}
	return lightest - darkest < EDGE_CONTRAST ? -1 : (darkest + lightest) / 2;
}

static int nearest_level(int gray, int levels)
{
	int step = WHITE / (levels - 1);

	return MIN(WHITE, MAX(0, gray + step / 2) / step * step);
}

/*
 * Floyd and Steinberg's error diffusion, to and fro, with the errors in sixteenths.
 * Outlines take no part, or the lettering of a coloured logo would be frayed.
 */
void dither(struct image *image, int levels)
{
	int width = image->size.width, *errors = allocate(2 * (width + 2), sizeof(*errors));
	struct image dots = image_new(image->size);

	for (int y = 0; y < image->size.height; y++) {
		int *row = errors + y % 2 * (width + 2) + 1;
		int *below = errors + !(y % 2) * (width + 2) + 1;
		int ahead = y % 2 ? -1 : 1;

		memset(below - 1, 0, (width + 2) * sizeof(*errors));
		for (int x = ahead > 0 ? 0 : width - 1; x >= 0 && x < width; x += ahead) {
			int gray = *image_at(image, x, y), middle = edge_middle(image, x, y), error;

			if (middle >= 0 && levels == 2)
				gray = gray > middle ? WHITE : BLACK;
			else if (middle >= 0)
				gray = nearest_level(gray, levels);
			else
				gray += row[x] / 16;

			*image_at(&dots, x, y) = nearest_level(gray, levels);
			error = gray - *image_at(&dots, x, y);
			row[x + ahead] += 7 * error;
			below[x - ahead] += 3 * error;
			below[x] += 5 * error;
			below[x + ahead] += error;
		}
	}
	free(errors);
	free(image->grays);
	*image = dots;
}
