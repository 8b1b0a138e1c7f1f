// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fuzzes the way from bytes to ROM codes: decoder, escape parser, screen and
 * charset. An input's first two bytes choose the display and how the rest is
 * split into writes.
 */
#include "../../drivers/charset/decode.h"
#include "../../drivers/charset/letters.h"
#include "../../drivers/text/lettering.h"

#define LAST_CHARACTER		0x10ffff

struct writer {
	struct stnlcd_decoder decoder;
	struct stnlcd_escape escape;
	struct stnlcd_modes modes;
	struct stnlcd_screen screen;
	bool raw;
	u8 litter;	/* what an action holds before the parser fills it in */
};

static void start(struct writer *writer, u8 display, bool raw, u8 litter)
{
	memset(writer, 0, sizeof(*writer));
	stnlcd_screen_reset(&writer->screen);
	stnlcd_screen_resize(&writer->screen,
			     1 + display / STNLCD_TEXT_ROWS * 7 % STNLCD_TEXT_COLUMNS,
			     1 + display % STNLCD_TEXT_ROWS);
	stnlcd_screen_set_flow(&writer->screen, display >= 160, display < 80);
	writer->screen.rom = &ssd1803a_roms[display % SSD1803A_ROMS];
	writer->screen.draws = display & 16;
	stnlcd_modes_reset(&writer->modes);
	writer->raw = raw;
	writer->litter = litter;
}

static void apply_character(struct writer *writer, u32 character)
{
	struct stnlcd_action action;

	memset(&action, writer->litter, sizeof(action));
	stnlcd_escape_feed(&writer->escape, character,
			   stnlcd_dialect_of(&writer->modes, writer->raw), &action);
	stnlcd_screen_apply(&writer->screen, &writer->modes, &action, writer->raw);

	CHECK(writer->escape.len + (writer->escape.state == STNLCD_IN_LCD_CODE) <=
	      STNLCD_ESCAPE_MAX);
	CHECK(!writer->screen.below || writer->screen.terminal);
	CHECK(writer->screen.x <= STNLCD_FAR && writer->screen.y <= STNLCD_FAR);
	CHECK(action.type != STNLCD_DEFINE_GLYPH || action.row_count <= STNLCD_GLYPH_ROWS);
}

/* Returns false if the stream is refused. */
static bool apply_bytes(struct writer *writer, const u8 *bytes, size_t len)
{
	for (; len--; bytes++) {
		u32 characters[STNLCD_DECODE_MAX] = { *bytes };
		int count = writer->raw ? 1 : stnlcd_decode(&writer->decoder, *bytes, characters);

		if (count < 0)
			return false;

		CHECK(writer->decoder.count < STNLCD_DECODE_MAX);
		for (int i = 0; i < count; i++)
			apply_character(writer, characters[i]);
	}

	return true;
}

/* Between two writes, another display gets the same bytes in the other mode. */
static bool apply_in_pieces(struct writer *writer, const u8 *bytes, size_t len, size_t piece)
{
	u32 characters[STNLCD_DECODE_MAX];
	struct writer other;
	unsigned int count;

	start(&other, piece, !writer->raw, 0);

	for (; len; bytes += piece, len -= piece) {
		piece = min(piece, len);
		if (!apply_bytes(writer, bytes, piece))
			return false;
		apply_bytes(&other, bytes, piece);
	}

	count = stnlcd_decode_end(&writer->decoder, characters);
	for (unsigned int i = 0; i < count; i++)
		apply_character(writer, characters[i]);

	return true;
}

/* A second opinion, which sees all bytes at once and judges a sequence by its value. */
static size_t look_ahead(const u8 *bytes, size_t len, u32 *character)
{
	static const u32 least[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	size_t ones = __builtin_clz(~((u32)*bytes << 24));
	u32 value = *bytes & 0xff >> ones;

	/* The KUnit suite looks at what Windows-1252 has here. */
	*character = *bytes;
	if (*bytes >= 0x80 && *bytes < 0xa0)
		stnlcd_decode(&(struct stnlcd_decoder){ }, *bytes, character);
	if (ones < 2 || ones > 4 || ones > len)
		return 1;

	for (size_t i = 1; i < ones; i++) {
		if (bytes[i] >> 6 != 2)
			return 1;
		value = 64 * value + bytes[i] % 64;
	}
	if (value < least[ones] || value > LAST_CHARACTER || (value >= 0xd800 && value < 0xe000))
		return 1;

	*character = value;

	return ones;
}

static bool apply_at_once(struct writer *writer, const u8 *bytes, size_t len)
{
	if (!writer->raw && len >= 2 &&
	    (!memcmp(bytes, "\xff\xfe", 2) || !memcmp(bytes, "\xfe\xff", 2)))
		return false;

	for (const u8 *end = bytes + len; bytes < end;) {
		u32 character = *bytes;

		bytes += writer->raw ? 1 : look_ahead(bytes, end - bytes, &character);
		apply_character(writer, character);
	}

	return true;
}

static void check_cell(const struct writer *writer, u32 cell, bool in_use)
{
	if (cell == ' ' || (!cell && !in_use))
		return;

	CHECK(in_use);
	if (writer->raw) {
		CHECK((cell & ~0xff) == STNLCD_RAW_CODE);
		return;
	}

	CHECK(cell / STNLCD_PART <= stnlcd_spelling(cell % STNLCD_PART, &(const u16 *){ NULL }));
	cell = stnlcd_cell_looks(cell);
	CHECK(cell <= LAST_CHARACTER && !stnlcd_joins(&(struct stnlcd_cluster){ }, cell));
	CHECK(cell < STNLCD_GLYPHS || (cell >= ' ' && cell < 0x7f) || cell >= 0xa0);
	for (int rom = 0; rom < SSD1803A_ROMS; rom++) {
		u8 code = stnlcd_rom_code(&ssd1803a_roms[rom], cell);

		CHECK(cell < STNLCD_GLYPHS ? code == cell : code >= STNLCD_ROM_FIRST);
	}
}

/* No two characters share a glyph or take one that is shown, and a second look changes nothing. */
static void check_lettering(const struct stnlcd_screen *screen, unsigned int rom)
{
	struct stnlcd_lettering lettering = { ssd1803a_roms, SSD1803A_ROMS, true, UINT8_MAX };
	struct stnlcd_text_picture first = { rom }, second = { rom };
	const u8 *codes = first.codes;
	u32 cells[STNLCD_TEXT_CELLS];

	for (unsigned int i = 0; i < STNLCD_TEXT_CELLS; i++)
		cells[i] = stnlcd_cell_looks(screen->cells[i % screen->rows][i / STNLCD_TEXT_ROWS]);
	stnlcd_letter(&lettering, cells, &first);
	stnlcd_letter(&lettering, cells, &second);
	CHECK(!memcmp(&first, &second, sizeof(first)));

	for (unsigned int i = 0; i < STNLCD_TEXT_CELLS; i++)
		if (codes[i] < STNLCD_GLYPHS)
			CHECK((lettering.held[codes[i]] ?: codes[i]) ==
			      (cells[i] & ~STNLCD_RAW_CODE));
}

/* Reading takes each cell once, and gives characters that can be written. */
static void check_reading(const struct stnlcd_screen *screen, unsigned int row)
{
	unsigned int column = 0, length = stnlcd_row_length(screen, row);

	while (column < length)
		CHECK((stnlcd_take_character(screen->cells[row], &column, length) &
		       ~STNLCD_RAW_CODE) <= LAST_CHARACTER);
	CHECK(column == length);
}

int fuzz_one_input(const u8 *data, size_t size)
{
	struct writer split, whole;

	fuzz_digits(data, size);
	if (size < 2)
		return 0;

	start(&split, data[0], data[1] % 4 == 3, 0x00);
	start(&whole, data[0], split.raw, 0xff);

	CHECK(apply_in_pieces(&split, data + 2, size - 2, 1 + data[1] / 4) ==
	      apply_at_once(&whole, data + 2, size - 2));
	CHECK(!memcmp(&split.screen, &whole.screen, sizeof(whole.screen)));

	/* However the stream ended, CAN and a newline make the display listen again. */
	apply_character(&whole, 0x18);
	apply_character(&whole, '\n');
	if (whole.modes.full_screen)
		apply_character(&whole, '\r');
	CHECK(whole.escape.state == STNLCD_IN_TEXT);
	CHECK(!whole.screen.x && whole.screen.y < whole.screen.rows);

	for (unsigned int y = 0; y < STNLCD_TEXT_ROWS; y++)
		for (unsigned int x = 0; x < STNLCD_LONGEST_ROW; x++)
			check_cell(&split, split.screen.cells[y][x],
				   x < stnlcd_row_room(&split.screen));
	check_reading(&split.screen, stnlcd_cursor_row(&split.screen));
	check_lettering(&split.screen, data[1] % SSD1803A_ROMS);

	return 0;
}
