// SPDX-License-Identifier: GPL-2.0-only
/* stnlcd show and clear */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "show.h"

/* More than any display holds. The rest of the input, which may be endless, is not read. */
#define TEXT_MAX	16384

/* Clears, and hides both cursors. A write reaches the glass as a whole, so nothing flickers. */
#define FRESH_SCREEN	"\f\033[Lc\033[Lb"
#define GO_HOME		"\033[H"

static int image_gray(int x, int y, const void *image)
{
	const struct size *size = &((const struct image *)image)->size;

	return x < size->width && y < size->height ? *image_at(image, x, y) : WHITE;
}

static void show_image(const struct display *d, struct image sheet, enum console_fate fate)
{
	/* A driver from before the last upgrade may still be running. */
	if (fate == HIDE_CONSOLE && display_has(d, "hide_console"))
		display_change(d, "hide_console", "1");
	paint(d, image_gray, &sheet);
	free(sheet.grays);
}

/* A newline on the last row would lead back to the first. */
static void show_rows(const struct display *d, const char *text)
{
	const char *end = strchrnul(text, '\n');
	char *codes;

	for (int rows = display_number(d, "rows"); rows > 1 && *end; rows--)
		end = strchrnul(end + 1, '\n');
	if (asprintf(&codes, FRESH_SCREEN "%.*s" GO_HOME, (int)(end - text), text) < 0 ||
	    write_text(codes, "/dev/%s", d->name))
		die_errno("/dev/%s", d->name);
	free(codes);
}

static void show_message(const struct display *d, char *text)
{
	for (char *end = text; (end = strchr(end, '\n'));)
		*end = ' ';
	display_change(d, "message", text);
}

void show_text(const struct display *d, const char *text, enum console_fate fate)
{
	char *plain = plain_text(text);

	if (d->text)
		show_rows(d, plain);
	else if (display_has(d, "message"))
		show_message(d, plain);
	else if (d->fb >= 0)
		show_image(d, typeset(plain, paint_size(d)), fate);
	else if (display_has(d, "segments"))
		errx(EXIT_FAILURE, "%s has no map of its digits; `stnlcd map` finds it", d->name);
	else
		errx(EXIT_FAILURE, "%s has no framebuffer to draw on", d->name);
	free(plain);
}

/* Returns what is wrong with the file, and then has changed nothing; or NULL. */
const char *show_picture(const struct display *d, const char *path, enum console_fate fate)
{
	struct size glass = paint_size(d);
	struct image image;
	const char *error = image_load(&image, path, glass);

	if (error)
		return error;
	show_image(d, image_fit(&image, glass, paint_levels(d)), fate);
	free(image.grays);
	return NULL;
}

static const char *text_of_rows(char **rows)
{
	static char text[TEXT_MAX];

	for (size_t len = 0; *rows && len < sizeof(text); rows++)
		len += snprintf(text + len, sizeof(text) - len, "%s\n", *rows);
	return text;
}

static const char *text_of_input(void)
{
	static char text[TEXT_MAX];
	size_t len = fread(text, 1, sizeof(text) - 1, stdin);

	if (ferror(stdin))
		die_errno("cannot read the text");
	if (memchr(text, '\0', len))
		errx(EXIT_FAILURE, "the input is not UTF-8 text; for a picture, use --picture -");
	return text;
}

int cmd_show(char **args)
{
	struct display d = display_choose(args[0]);
	const char *error;

	picture_refuse_if_taken(&d);
	if (!options.picture) {
		show_text(&d, args[1] ? text_of_rows(args + 1) : text_of_input(), HIDE_CONSOLE);
		return EXIT_SUCCESS;
	}

	if (args[1])
		errx(EXIT_USAGE, "show takes text or --picture, not both");
	if (d.fb < 0)
		errx(EXIT_FAILURE, "%s (%s) has no framebuffer, so it cannot show a picture",
		     d.name, d.chip);
	error = show_picture(&d, options.picture, HIDE_CONSOLE);
	if (error)
		errx(EXIT_FAILURE, "%s: %s", options.picture, error);
	return EXIT_SUCCESS;
}

int cmd_clear(char **args)
{
	struct display d = display_choose(args[0]);

	picture_refuse_if_taken(&d);
	if (display_has(&d, "segments"))
		display_change(&d, "segments", "");
	else
		show_text(&d, "", HIDE_CONSOLE);
	if (display_has(&d, "icons"))
		display_change(&d, "icons", "");
	return EXIT_SUCCESS;
}
