// SPDX-License-Identifier: GPL-2.0-only
/* stnlcd card: a picture that shows orientation, edges and grays. */

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>
#include <linux/types.h>

#include "stnlcd.h"

#define MARGIN	2	/* the frame and the light line inside it */
#define SLIDE	8	/* rows */
#define DRAW_US	200000	/* for a picture to reach the chip */

/* In strokes from its top left corner. It is 4 wide and 5 high. */
bool is_in_letter_f(int x, int y)
{
	return (x == 0 && y < 5) || (y == 0 && x < 4) || (y == 2 && x < 3);
}

/*
 *	+-----------------+
 *	| FFFF   # # # #  |	An F, which no flip or turn leaves alike, and
 *	| FFF     # # # # |	single pixels, which show a lost row or column.
 *	| F      # # # #  |
 *	|     ....::::### |	White, light gray, dark gray, black.
 *	+-----------------+
 */
int card_gray(int x, int y, struct size size)
{
	int width = size.width, height = size.height;
	int edge = MIN(MIN(x, width - 1 - x), MIN(y, height - 1 - y));
	int top, stroke;

	if (edge < MARGIN)
		return edge ? WHITE : BLACK;
	x -= MARGIN;
	y -= MARGIN;
	width -= 2 * MARGIN;
	height -= 2 * MARGIN;

	top = height * 2 / 3;
	if (y >= top)
		return WHITE - WHITE / 3 * (4 * x / width);
	if (y == top - 1)
		return WHITE;
	if (x >= width / 2)
		return (x + y) % 2 ? WHITE : BLACK;

	stroke = MAX(1, MIN((top - 1) / 5, width / 2 / 5));
	return is_in_letter_f(x / stroke, y / stroke) ? BLACK : WHITE;
}

struct slid_card {
	struct size size;
	int x, y;
};

/* What slides off one edge comes back as a negative at the other. */
static int slid_card_gray(int x, int y, const void *data)
{
	const struct slid_card *card = data;
	struct size size = card->size;
	int gray = card_gray((x + size.width - card->x) % size.width,
			     (y + size.height - card->y) % size.height, size);

	return x < card->x || y < card->y ? WHITE - gray : gray;
}

/* Leaves a picture from which the driver gets to the card by moving the chip's start line. */
static bool prepare_scroll(const struct display *d, struct size size)
{
	bool turned = display_property(d, "rotation", 0) % 180;

	if (display_number(d, "hardware_scroll") != 1 || display_set(d, "hardware_scroll", "0"))
		return false;
	paint(d, slid_card_gray, &(struct slid_card){ size, SLIDE * turned, SLIDE * !turned });
	usleep(DRAW_US);
	display_change(d, "hardware_scroll", "1");
	return true;
}

static void light_icons(const struct display *d)
{
	if (display_set(d, "icons", "all"))
		return;
	puts("Every icon should be lit; `stnlcd clear` turns them off.");
}

/* As a test it also scrolls and lights the icons. */
static void graphic_card(const struct display *d, bool as_test)
{
	struct size size = paint_size(d);
	bool scrolled = as_test && prepare_scroll(d, size);

	paint(d, slid_card_gray, &(struct slid_card){ size, 0, 0 });
	if (!as_test)
		return;

	printf("%s should show a whole frame around %dx%d pixels, an upright F at the top left,\n",
	       d->name, size.width, size.height);
	printf("a checkerboard beside it and, below, %s.\n", paint_levels(d) > 2 ?
	       "bars that darken from left to right" : "a dark bar on the right");
	if (strstr(d->module, d->chip) && !display_has_property(d, "contrast"))
		puts("If not, `sudo stnlcd setup` finds its size, flips and contrast.");
	if (console_is_on(d->fb) && display_number(d, "hide_console") != 1)
		printf("A cursor may blink in it; `stnlcd console %s --off` ends that.\n",
		       d->name);
	light_icons(d);
	if (scrolled)
		puts("If a band is misplaced or negative, give the overlay no-hardware-scroll.");
	if (display_has(d, "gray_palette"))
		puts("If the two middle bars are swapped, swap the middle values of gray_palette.");
}

/*
 * An HD44780 cannot say which ROM it has, but code 0x5c shows it. Returns the text that
 * reaches the chip as that code, or NULL for another chip.
 */
static const char *rom_mark(const struct display *d, char rom[VALUE_MAX])
{
	char charset[VALUE_MAX];

	if (!display_get(d, "rom", rom) || !starts_with(rom, "A0"))
		return NULL;
	display_get(d, "charset", charset);
	return strcmp(rom, "A00") || !strcmp(charset, "raw") ? "\\" : "\u00a5";
}

static void explain_rom_mark(const struct display *d, const char *rom)
{
	bool is_a00 = !strcmp(rom, "A00");
	const char *other = is_a00 ? "A02" : "A00";

	printf("After the A, a yen sign means ROM A00, and a backslash A02. rom is now %s.\n", rom);
	printf("If you see the %s, give the overlay rom=%s, or try it at once:\n",
	       is_a00 ? "backslash" : "yen sign", other);
	printf("    echo %s > " CLASS_DIR "/%s/rom\n", other, d->name);
	puts("If you see nothing, or solid blocks, turn the module's contrast knob.");
}

/* Each row is a ruler between its own letter in both cases: A234567890...a */
static void text_card(const struct display *d, bool as_test)
{
	int columns = display_number(d, "columns"), rows = display_number(d, "rows");
	char rom[VALUE_MAX];
	const char *mark = as_test && columns > 2 ? rom_mark(d, rom) : NULL;
	char path[64];
	FILE *out;
	int fd;

	snprintf(path, sizeof(path), "/dev/%s", d->name);
	/* Not fopen(), which would make a file of a missing node. */
	fd = open(path, O_WRONLY);
	out = fd < 0 ? NULL : fdopen(fd, "w");
	if (!out)
		die_errno("%s", path);
	fputs("\033[2J", out);
	for (int row = 0; row < rows; row++) {
		fprintf(out, "\033[Lx0y%d;%c", row, 'A' + row);
		for (int column = 2; column <= columns; column++) {
			if (mark && !row && column == 2)
				fputs(mark, out);
			else
				fputc(column == columns ? 'a' + row : '0' + column % 10, out);
		}
	}
	/* Text that is written next would be lost beyond the last cell. */
	fputs("\033[H", out);
	if (fclose(out))
		die_errno("%s", path);

	if (rows == 1)
		printf("%s should show %d characters, from A to a.\n", d->name, columns);
	else
		printf("%s should show %d rows of %d characters, the first from A to a.\n",
		       d->name, rows, columns);
	if (!mark)
		return;
	explain_rom_mark(d, rom);
	if (rows == 1 && columns == 16)
		printf("If the right half is empty, %s the parameter contiguous-row.\n",
		       display_has_property(d, "contiguous-row") ? "take away" : "add");
}

/* A point where the glass has none would take a digit. */
static bool has_point(const struct display *d, int digit)
{
	__u8 cells[32 * 15 * 4];
	ssize_t len = read_bytes(cells, sizeof(cells), CLASS_DIR "/%s/device/of_node/segment-map",
				 d->name);
	int each = len > 0 ? 8 : 15, last_byte = 4 * each * (digit + 1) - 1;

	if (len <= 0)
		len = read_bytes(cells, sizeof(cells), CLASS_DIR "/%s/device/of_node/segment14-map",
				 d->name);
	return last_byte < len && cells[last_byte] < SEGMENTS;
}

static void digit_card(const struct display *d, int digits)
{
	char message[VALUE_MAX] = "", *end = message;

	for (int i = 0; i < digits; i++)
		end += sprintf(end, has_point(d, i) ? "%d." : "%d", (i + 1) % 10);
	display_change(d, "message", message);
	printf("%s should read %s from the left.\n", d->name, message);
}

static void segment_card(const struct display *d)
{
	int commons = display_property(d, "holtek,commons", 4);
	char list[VALUE_MAX];
	int len = 0;

	for (int seg = 0; seg < 32; seg++)
		if (display_has_seg(d, seg))
			len += sprintf(list + len, "%s%d-%d", len ? "," : "", 4 * seg,
				       4 * seg + commons - 1);
	display_change(d, "segments", list);
	printf("%s should show every segment.\n", d->name);
}

static void show_card(const struct display *d, bool as_test)
{
	int digits = display_number(d, "num_chars");

	if (d->text)
		text_card(d, as_test);
	else if (digits > 0)
		digit_card(d, digits);
	else if (display_has(d, "segments"))
		segment_card(d);
	else if (d->fb >= 0)
		graphic_card(d, as_test);
	else
		errx(EXIT_FAILURE, "%s has no framebuffer; draw on /dev/dri/card%d with modetest",
		     d->name, d->card);
}

void card_draw(const struct display *d)
{
	show_card(d, false);
}

int cmd_card(char **args)
{
	struct display d = display_choose(args[0]);

	show_card(&d, true);
	return EXIT_SUCCESS;
}
