// SPDX-License-Identifier: GPL-2.0-only
/* The shipped console fonts, and a terminal's font. */

#include <endian.h>
#include <err.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "font.h"

#define PSF2_MAGIC	0x864ab572
#define PSF2_SEQUENCES	0xfe
#define PSF2_NEXT_GLYPH	0xff
#define GLYPHS		512
#define GLYPH_ROWS	32	/* in the kernel's layout, whatever the font's height */
#define FILE_MAX	32768

/* What a shell needs to be of use. */
#define MIN_COLUMNS	24
#define MIN_ROWS	8

/* Every font has them all, but a font's name may still have one. */
static const char * const alphabets[] = { "western", "latin2", "cyrillic", "greek" };

struct psf2_header {
	__u32 magic, version, size, flags, glyphs, glyph_size, height, width;
};

const char *font_folder;

/* They are installed beside the program's folder, and built inside it. */
static size_t find_fonts(glob_t *found)
{
	char folder[PATH_MAX];

	if (font_folder)
		return find(found, "%s/*.psf", font_folder);
	if (!realpath("/proc/self/exe", folder))
		snprintf(folder, sizeof(folder), "/usr/bin/");
	*strrchr(folder, '/') = '\0';
	return find(found, "%s/{../share/stnlcd/,}fonts/*.psf", folder);
}

/* Each glyph's characters, in UTF-8. */
static void parse_characters(struct font *font, const __u8 *at, const __u8 *end)
{
	bool in_sequence = false;

	for (int glyph = 0; at < end && glyph < GLYPHS && font->map_length < FONT_MAP_MAX;) {
		unsigned int code = *at++;

		if (code >= PSF2_SEQUENCES) {
			in_sequence = code == PSF2_SEQUENCES;
			glyph += code == PSF2_NEXT_GLYPH;
			continue;
		}
		if (code >= 0xc0)
			code &= code >= 0xe0 ? 0x0f : 0x1f;
		while (at < end && (*at & 0xc0) == 0x80)
			code = code << 6 | (*at++ & 0x3f);
		if (in_sequence)
			continue;
		if (code <= USHRT_MAX)
			font->map[font->map_length++] = (struct unipair){ code, glyph };
		else if (font->emoji_count < FONT_EMOJI_MAX)
			font->emoji[font->emoji_count++] = (struct emoji){ code, glyph };
	}
}

static bool read_font(struct font *font, const char *path)
{
	static union {
		struct psf2_header header;
		__u8 bytes[FILE_MAX];
	} file;
	ssize_t len = read_bytes(&file, sizeof(file), "%s", path);
	size_t start = le32toh(file.header.size);

	*font = (struct font){ .width = le32toh(file.header.width), .glyphs = GLYPHS,
			       .height = le32toh(file.header.height) };
	if (len < (ssize_t)sizeof(file.header) || le32toh(file.header.magic) != PSF2_MAGIC ||
	    le32toh(file.header.glyphs) != GLYPHS || !font->width || font->width > 8 ||
	    !font->height || font->height > GLYPH_ROWS || start > FILE_MAX ||
	    start + GLYPHS * font->height > (size_t)len) {
		warnx("%s is not a PSF 2 font of %d glyphs, up to 8 dots wide", path, GLYPHS);
		return false;
	}

	snprintf(font->name, sizeof(font->name), "%.*s", (int)strlen(last_part(path)) - 4,
		 last_part(path));
	for (int glyph = 0; glyph < GLYPHS; glyph++)
		memcpy(font->dots + glyph * GLYPH_ROWS, file.bytes + start + glyph * font->height,
		       font->height);
	parse_characters(font, file.bytes + start + GLYPHS * font->height, file.bytes + len);
	return true;
}

static int by_area(const void *a, const void *b)
{
	const struct font *first = a, *second = b;

	return (int)(first->width * first->height) - (int)(second->width * second->height);
}

/* Smallest first, ended by one without a name. A file with an alphabet in its name is a copy. */
static const struct font *shipped_fonts(void)
{
	static struct font *fonts;
	size_t count = 0;
	glob_t found;

	if (fonts)
		return fonts;
	fonts = allocate(find_fonts(&found) + 1, sizeof(*fonts));
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (!strchr(last_part(found.gl_pathv[i]), '-'))
			count += read_font(&fonts[count], found.gl_pathv[i]);
	globfree(&found);
	qsort(fonts, count, sizeof(*fonts), by_area);
	return fonts;
}

static bool is_alphabet(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(alphabets); i++)
		if (!strcasecmp(name, alphabets[i]))
			return true;
	return false;
}

static bool has_name(const struct font *font, const char *name)
{
	size_t len = strlen(font->name);

	return !strncasecmp(name, font->name, len) &&
	       (!name[len] || (name[len] == '-' && is_alphabet(name + len + 1)));
}

/*
 * @name is a size, an alphabet, both with a hyphen between, or NULL. Without a size,
 * the font suits the display. Returns NULL if there is none.
 */
const struct font *font_choose(const char *name, unsigned int width, unsigned int height)
{
	bool is_sized = name && !is_alphabet(name);
	const struct font *best = NULL;

	for (const struct font *font = shipped_fonts(); *font->name; font++)
		if (is_sized ? has_name(font, name) :
			       !best || (width / font->width >= MIN_COLUMNS &&
					 height / font->height >= MIN_ROWS))
			best = font;
	return best;
}

/* The next smaller size, or NULL. NULL leads to the largest. */
const struct font *font_smaller(const struct font *font)
{
	const struct font *best = NULL;

	for (const struct font *other = shipped_fonts(); *other->name && other != font; other++)
		best = other;
	return best;
}

/* A byte for each row, with the leftmost dot highest; or NULL. */
const unsigned char *font_glyph(const struct font *font, unsigned int code)
{
	for (unsigned int i = 0; i < font->map_length; i++)
		if (font->map[i].unicode == code)
			return font->dots + font->map[i].fontpos * GLYPH_ROWS;
	for (unsigned int i = 0; i < font->emoji_count; i++)
		if (font->emoji[i].code == code)
			return font->dots + font->emoji[i].glyph * GLYPH_ROWS;
	return NULL;
}

/* Each is followed by a blank. */
const char *font_names(void)
{
	static char names[VALUE_MAX];

	*names = '\0';
	for (const struct font *font = shipped_fonts(); *font->name; font++)
		append(names, "%s ", font->name);
	return names;
}

/* Gives it the name of the shipped font that it is, if any. */
bool font_get(int tty, struct font *font)
{
	struct console_font_op op = { KD_FONT_OP_GET, 0, 32, GLYPH_ROWS, GLYPHS, font->dots };
	struct unimapdesc map = { FONT_MAP_MAX, font->map };

	memset(font, 0, sizeof(*font));
	if (ioctl(tty, KDFONTOP, &op) || ioctl(tty, GIO_UNIMAP, &map))
		return false;
	font->width = op.width;
	font->height = op.height;
	font->glyphs = op.charcount;
	font->map_length = map.entry_ct;

	for (const struct font *ours = shipped_fonts(); *ours->name; ours++)
		if (ours->width == font->width && ours->height == font->height &&
		    !memcmp(ours->dots, font->dots, GLYPHS * GLYPH_ROWS))
			memcpy(font->name, ours->name, sizeof(font->name));
	return true;
}

bool font_set(int tty, const struct font *font)
{
	struct console_font_op op = { KD_FONT_OP_SET, 0, font->width, font->height, font->glyphs,
				      (unsigned char *)font->dots };
	struct unimapdesc map = { font->map_length, (struct unipair *)font->map };
	struct unimapinit any_hash = {};

	return !ioctl(tty, KDFONTOP, &op) && !ioctl(tty, PIO_UNIMAPCLR, &any_hash) &&
	       !ioctl(tty, PIO_UNIMAP, &map);
}
