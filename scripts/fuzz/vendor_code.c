// SPDX-License-Identifier: GPL-2.0-only
/* Gives any text to `stnlcd line CHIP WxH`. It must refuse it, or find a line that is safe. */

#include <assert.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "../tool/vendor.h"
#include "seeded.h"

/* Most stray bytes end in a refusal, and nothing after them is tried. */
const int words_per_stray_byte = 100;

const char * const seeded_words[] = {
	"cmd(0x2f);", "cmd(0xa2);", "cmd(0xa1);\r\n", "cmd(0xc8);", "cmd(0x27);", "cmd(0x60);",
	"cmd(0x81); cmd(0x3f);", "cmd(0x48, 0x40);", "cmd(0xf8, 1);", "cmd(0x65);", "cmd(0x24);",
	"cmd(0x28 | 7);", "cmd(x);", "cmd(A + 1);", "cmd(B(3));", "cmd(list[i]);", "data(0xff);",
	"cmd(x ? 0xa0 : 0xa1);", "send(0, 0xa3);", "send(1, 0x2f);", "delay(50);", "init();",
	"x = 0x25;", "x++;", "if (x) ", "if (0) ", "else ", "for (i = 0; i < 8; i++) ", "return;",
	"switch (x) { case 1: cmd(0xa7); }", "do { cmd(0xaf); } while (0);",
	"enum { A = 0xa0, C };",
	"void init(int x) { cmd(0xa0); cmd(0x2f); cmd(x); }", "list[] = { 0xa2, 0x2f, A };",
	"\n#define A 0xa2\n", "\n#define B(x) (0x20 | (x))\n", "\n#if A\n", "\n#ifdef C\n",
	"\n#endif\n", "\ndef init(self, x=3):\n\t", "\n\tfor x in (0xa2, 0x2f):\n\t\t", "self.",
	"b'\\xa2\\x2f'", "/* 81 */", "// 81\n", "\n", " ", ",", ";", "2F ", "0x81, ", "18h ",
	"\xef\xbc\x8c", NULL
};

static jmp_buf refused;
static void **blocks;
static size_t block_count;

void vendor_err(const char *fmt, ...)
{
	char message[4 * VALUE_MAX];
	va_list ap;

	va_start(ap, fmt);
	assert(vsnprintf(message, sizeof(message), fmt, ap) < (int)sizeof(message));
	va_end(ap);
	longjmp(refused, 1);
}

/* It remembers each block, to free it after the input. */
void *vendor_resize(void *memory, size_t size)
{
	size_t at = block_count;

	if (!memory) {
		if (!(block_count & (block_count - 1)))
			blocks = realloc(blocks, (2 * block_count + 1) * sizeof(*blocks));
		block_count++;
	} else {
		while (blocks[--at] != memory)
			;
	}
	blocks[at] = realloc(memory, size);
	return blocks[at];
}

static void check_line(const struct line *line)
{
	const struct graphic_chip *chip = line->chip;
	const struct line_glass *glass = &line->glass;
	const struct line_drive *drive = &line->drive;
	char text[2 * VALUE_MAX] = "", *rest = text;
	FILE *out = fmemopen(text, sizeof(text), "w");

	assert(glass->x_offset >= 0 && glass->x_offset + glass->width <= chip->columns);
	assert(glass->y_offset >= 0 && glass->y_offset < chip->rows);
	assert(drive->gain == UNSET ||
	       drive_voltage_mv(chip, drive) <= drive_rating_mv(chip, drive));
	assert(drive->booster * 3300 <= chip->limits->max_booster_mv);

	line_print_for_pi(line, out);
	fclose(out);
	while (rest)
		assert(strlen(strsep(&rest, "\n")) <= 98);
}

/* The first two bytes choose the chip and the size. */
int fuzz_one_input(const unsigned char *data, size_t size)
{
	static const int heights[] = { 64, 64, 32, 40 };
	static struct line line;
	static FILE *remarks;

	if (size < 2 || !graphic_chips[data[0] % GRAPHIC_CHIPS].limits)
		return 0;
	remarks = remarks ?: fopen("/dev/null", "w");
	line = (struct line){ .chip = &graphic_chips[data[0] % GRAPHIC_CHIPS], .bus = "spi" };
	line.glass.width = line.chip->columns - data[1] / 8;
	line.glass.height = heights[data[1] % 4] + (data[1] % 8 == 4 && !line.chip->has_grays);

	if (!setjmp(refused)) {
		line_from_code(&line, UNSET, (const char *)data + 2, size - 2, remarks);
		check_line(&line);
	}
	while (block_count)
		free(blocks[--block_count]);
	return 0;
}
