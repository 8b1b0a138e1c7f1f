// SPDX-License-Identifier: GPL-2.0-only
/* Packing, against an expectation that goes pixel by pixel from the client's side. */

/* stnlcd-drm.ko exports one of its functions. */
#define __DISABLE_EXPORTS

#include <linux/module.h>

#include "../../drivers/drm/pack.c"
#include "suites.h"

#define ROUNDS	160

struct format {
	const char *name;
	u32 fourcc;
	unsigned int bits;
};

static const struct format formats[] = {
	{ "XRGB8888", DRM_FORMAT_XRGB8888, 32 },
	{ "RGB565", DRM_FORMAT_RGB565, 16 },
	{ "R8", DRM_FORMAT_R8, 8 },
	{ "R2", DRM_FORMAT_R2, 2 },
	{ "R1", DRM_FORMAT_R1, 1 },
};

NAMED_PARAMS(format);

static unsigned int weigh(unsigned int red, unsigned int green, unsigned int blue)
{
	return (77 * red + 150 * green + 29 * blue) / 256;
}

static unsigned int expected_luma(const struct stnlcd_source *source, unsigned int bits,
				  unsigned int x, unsigned int y)
{
	unsigned int bit = (source->x + x) * bits;
	const u8 *at = source->pixels + (source->y + y) * source->pitch + bit / 8;
	unsigned int red, green, blue, top;

	if (bits == 32)
		return weigh(at[2], at[1], at[0]);

	if (bits == 16) {
		red = at[1] / 8;
		green = at[1] % 8 * 8 + at[0] / 32;
		blue = at[0] % 32;
		return weigh(red * 8 + red / 4, green * 4 + green / 16, blue * 8 + blue / 4);
	}

	if (bits == 1 && source->low_bit_first)
		return (*at >> bit % 8 & 1) * 255;

	top = (1 << bits) - 1;

	return (*at >> (8 - bits - bit % 8) & top) * 255 / top;
}

/* Bayer's matrix from its definition, by doubling the 2x2 one. */
static unsigned int expected_threshold(unsigned int column, unsigned int row)
{
	static const u8 smallest[2][2] = { { 0, 2 }, { 3, 1 } };
	unsigned int i, threshold = 0;

	for (i = 0; i < 3; i++)
		threshold = 4 * threshold + smallest[row >> i & 1][column >> i & 1];

	return threshold;
}

/* 0 is white. Dither takes the lighter level where the remainder and the threshold pass a step. */
static unsigned int expected_level(const struct stnlcd_image *image, unsigned int luma, bool dither,
				   unsigned int column, unsigned int row)
{
	unsigned int top = image->planes == 2 ? 3 : 1;
	unsigned int light = luma * (top + 1) / 256;

	if (dither) {
		light = luma * top / 255;
		if (luma * top % 255 * 128 >= (127 - 2 * expected_threshold(column, row)) * 255)
			light++;
	}

	return image->inverted ? light : top - light;
}

static unsigned int level_at(const struct stnlcd_image *image, unsigned int column,
			     unsigned int row)
{
	const u8 *at = image->bytes + row / 8 * image->stride + column * image->planes;
	unsigned int level = at[0] >> row % 8 & 1;

	return image->planes == 2 ? 2 * level + (at[1] >> row % 8 & 1) : level;
}

static void alloc_image(struct kunit *test, struct stnlcd_image *image)
{
	image->stride = ALIGN(image->width * image->planes, 8);
	image->bytes = zeroed(test, stnlcd_image_size(image));
}

static void check_image(struct kunit *test, const struct stnlcd_image *image,
			const struct stnlcd_image *before, const struct stnlcd_source *source,
			const struct drm_rect *damage, unsigned int round)
{
	const struct format *format = test->param_value;
	unsigned int column, row;

	for (row = 0; row < image->height; row++) {
		for (column = 0; column < image->width; column++) {
			int x = column, y = image->upside_down ? image->height - 1 - row : row;
			unsigned int expected = level_at(before, column, row);

			if (image->transposed)
				swap(x, y);
			if (x >= damage->x1 && x < damage->x2 && y >= damage->y1 && y < damage->y2)
				expected = expected_level(image,
							  expected_luma(source, format->bits, x, y),
							  source->dither, column, row);

			if (level_at(image, column, row) != expected)
				KUNIT_ASSERT_EQ_MSG(test, level_at(image, column, row), expected,
						    "round %u, pixel %d,%d", round, x, y);
		}
	}
}

static void pack_one_case(struct kunit *test, struct rnd_state *random, unsigned int round)
{
	const struct format *format = test->param_value;
	struct stnlcd_source source = { .format = format->fourcc, .dither = round % 5 > 2 };
	struct stnlcd_image image = { }, before;
	unsigned int width, height;
	struct drm_rect damage;
	size_t size;
	u8 *pixels;

	image.width = pick(random, 1, round % 16 ? 40 : 160);
	image.height = pick(random, 1, round % 16 ? 27 : 80);
	image.planes = pick(random, 1, 2);
	image.transposed = !pick(random, 0, 2);
	image.upside_down = pick(random, 0, 1);
	image.inverted = pick(random, 0, 1);
	before = image;
	alloc_image(test, &image);
	alloc_image(test, &before);
	prandom_bytes_state(random, before.bytes, stnlcd_image_size(&image));
	memcpy(image.bytes, before.bytes, stnlcd_image_size(&image));

	width = image.transposed ? image.height : image.width;
	height = image.transposed ? image.width : image.height;
	source.low_bit_first = pick(random, 0, 1);
	source.x = pick(random, 0, 9);
	source.y = pick(random, 0, 3);

	/* The memory ends with the last pixel, so that KASAN sees a read past it. */
	size = DIV_ROUND_UP((source.x + width) * format->bits, 8);
	source.pitch = size + pick(random, 0, 7);
	size += (source.y + height - 1) * source.pitch;
	pixels = zeroed(test, size);
	prandom_bytes_state(random, pixels, size);
	source.pixels = pixels;

	damage = DRM_RECT_INIT(0, 0, width, height);
	if (round % 3) {
		damage.x1 = pick(random, 0, width - 1);
		damage.x2 = pick(random, damage.x1 + 1, width);
		damage.y1 = pick(random, 0, height - 1);
		damage.y2 = pick(random, damage.y1 + 1, height);
	}

	stnlcd_pack(&image, &source, &damage);
	check_image(test, &image, &before, &source, &damage, round);
}

static void damage_is_packed_and_the_rest_kept(struct kunit *test)
{
	const struct format *format = test->param_value;
	struct rnd_state random;
	unsigned int round;

	prandom_seed_state(&random, format->fourcc);
	for (round = 0; round < ROUNDS; round++)
		pack_one_case(test, &random, round);
}

/* The levels of an 8x8 patch of one gray, added up. The unused byte of each pixel is set. */
static unsigned int darkness_of_patch(struct stnlcd_image *image, u8 gray, bool dither)
{
	const struct drm_rect all = DRM_RECT_INIT(0, 0, 8, 8);
	u8 line[8 * 4];
	const struct stnlcd_source source = {
		.pixels = line, .format = DRM_FORMAT_XRGB8888, .dither = dither,
	};
	unsigned int i, sum = 0;

	for (i = 0; i < sizeof(line); i++)
		line[i] = i % 4 == 3 ? 0xff : gray;
	stnlcd_pack(image, &source, &all);

	for (i = 0; i < 64; i++)
		sum += level_at(image, i % 8, i / 8);

	return sum;
}

static void every_gray_gets_its_level_or_dithers_to_its_mean(struct kunit *test)
{
	struct stnlcd_image image = { .width = 8, .height = 8 };
	unsigned int gray, top;

	for (image.planes = 1; image.planes <= 2; image.planes++) {
		alloc_image(test, &image);
		top = BIT(image.planes) - 1;

		for (gray = 0; gray < 256; gray++) {
			KUNIT_ASSERT_EQ_MSG(test, darkness_of_patch(&image, gray, false),
					    64 * (top - gray * (top + 1) / 256), "gray %u", gray);
			KUNIT_ASSERT_EQ_MSG(test, darkness_of_patch(&image, gray, true),
					    DIV_ROUND_CLOSEST(64 * top * (255 - gray), 255),
					    "gray %u", gray);
		}
	}
}

static void inverting_acts_on_old_and_later_pixels(struct kunit *test)
{
	struct stnlcd_image image = { .width = 11, .height = 13, .planes = 2 };

	alloc_image(test, &image);
	stnlcd_image_invert(&image);
	KUNIT_EXPECT_EQ(test, level_at(&image, 10, 12), 3);
	KUNIT_EXPECT_EQ(test, darkness_of_patch(&image, 0x40, false), 64 * 1);

	stnlcd_image_invert(&image);
	KUNIT_EXPECT_EQ(test, level_at(&image, 10, 12), 0);
	KUNIT_EXPECT_EQ(test, level_at(&image, 7, 7), 2);
}

static struct kunit_case pack_cases[] = {
	KUNIT_CASE_PARAM(damage_is_packed_and_the_rest_kept, formats_gen_params),
	KUNIT_CASE(every_gray_gets_its_level_or_dithers_to_its_mean),
	KUNIT_CASE(inverting_acts_on_old_and_later_pixels),
	{ }
};

STNLCD_SUITE(pack);

MODULE_DESCRIPTION("KUnit tests of the stnlcd drivers");
MODULE_LICENSE("GPL");
