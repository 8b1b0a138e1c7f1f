// SPDX-License-Identifier: GPL-2.0-only
/* The overlay line that `stnlcd setup` starts from, and the one that it ends with. */

#include <err.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "doctor.h"
#include "setup.h"

/* What is found anew. The user's other parameters stay. */
#define FOUND_PARAMETERS "@(width|height|[xy]-offset|[hv]flip|rotate|rotation|duty|module|addr|" \
			 "character-lines|bias|gain|contrast|booster|inverted|icons)?(=*)"

/* With the icon line. An ST7565 is taken to scan all, since its pins cannot be read. */
int rows_scanned(const struct graphic_chip *chip, int height, bool icons)
{
	if (chip->has_duty)
		return FULL_DUTY;
	return MIN(height, chip->rows) +
	       (icons || height > chip->rows || chip == &graphic_chips[SSD1809]);
}

static const char *bus_of(const struct display *d)
{
	if (display_has_property(d, "data-gpios"))
		return display_has_property(d, "enable-gpios") ? "6800" : "8080";
	if (starts_with(d->device, "spi"))
		return display_has_property(d, "dc-gpios") ? "spi" : "spi3";
	return "i2c";
}

/* Returns whether just one line of config.txt loads this overlay. */
static bool read_own_parameters(const struct line *line, char kept[VALUE_MAX])
{
	struct boot_file f = { .path = find_config_txt() };
	char start[VALUE_MAX] = "", *text;
	int matches = 0;

	append(start, "dtoverlay=stnlcd-%s-%s", line->chip->name, line->bus);
	while (f.path && (text = next_line(&f))) {
		char *rest = after(text, start);

		if (!rest || !strchr(",: \t", *rest))
			continue;
		matches++;
		for (char *word = strtok(rest + !!*rest, ", \t"); word && *word != '#';
		     word = strtok(NULL, ", \t"))
			if (fnmatch(FOUND_PARAMETERS, word, FNM_EXTMATCH))
				append(kept, "%s,", word);
	}
	if (matches != 1)
		*kept = '\0';
	return matches == 1;
}

/* With the display's wiring, and nothing of its glass. @line->pins is NULL if they are unknown. */
static struct line bare_line(const struct display *d, const struct graphic_chip *chip)
{
	static char pins[VALUE_MAX];
	struct line line = {
		.chip = chip, .bus = bus_of(d), .node = display_node(d),
		.drive = { UNSET, UNSET, UNSET, UNSET, 0 },
	};

	/* Such a device is called 1-003c. */
	if (!strcmp(line.bus, "i2c"))
		line.i2c_address = strtol(strchrnul(d->device, '-') + 1, NULL, 16);
	if (display_has_property(d, "booster"))
		line.drive.booster = display_vendor_property(d, "booster");
	if (read_own_parameters(&line, pins))
		line.pins = pins;
	return line;
}

/* Exits unless the framebuffer is the chip's whole RAM, as it lies. */
void require_bare_overlay(const struct display *d, const struct graphic_chip *chip)
{
	struct size size = paint_size(d);
	struct line line;

	if (size.width == chip->columns && size.height == chip->rows &&
	    !display_has_property(d, "segment-remap") && !display_has_property(d, "com-invdir") &&
	    display_vendor_property(d, "com-offset") <= 0 && !display_property(d, "rotation", 0))
		return;

	warnx("setup must reach all %dx%d dots of the %s, as they lie on the chip.", chip->columns,
	      chip->rows, chip->name);
	fputs("Take the module, size, offsets, flips and rotation off its overlay, and reboot.\n",
	      stderr);
	line = bare_line(d, chip);
	/* The default drive is for 64 rows, and more than an ST7567 allows at 32. */
	if (chip->limits_columns)
		line.drive.gain = 1;
	if (line.pins) {
		fputs("That leaves:\n\n", stderr);
		line_print_for_pi(&line, stderr);
	}
	exit(EXIT_FAILURE);
}

/*
 * Glass that ends before the last COM pad does not show which duty the pins select. That matters
 * only to vflip: the chip mirrors across its true duty, and so may move the picture off the
 * glass. The driver mirrors by itself unless the glass is in the middle of the duty that is named.
 */
static int duty_to_name(const struct findings *found, const struct line_glass *glass)
{
	bool is_centred = 2 * glass->y_offset + glass->height == FULL_DUTY - 1;

	if (glass->vflip && !is_centred)
		return FULL_DUTY;
	return MAX(duty_for(found->chip, glass->y_offset + glass->height), found->least_duty);
}

static void find_drive(const struct findings *found, struct line *line)
{
	const struct graphic_chip *chip = found->chip;
	int rows = rows_scanned(chip, line->glass.height, found->icon_line == SYMBOLS);
	struct line_drive drive = ladder_drive_for(&found->ladder, rows, found->nudge);

	if (chip->has_duty) {
		line->glass.duty = duty_to_name(found, &line->glass);
		drive.bias = bias_at_duty(line->glass.duty,
					  drive.bias == bias_at_duty(FULL_DUTY, true));
	}
	/* From another supply, the driver might choose another factor for another drive. */
	if (drive.booster == UNSET ||
	    (chip->limits && drive.booster == usual_booster(chip) && !drive.supply_mv))
		drive.booster = line->drive.booster;
	line->drive = drive;
}

static void print_remarks(const struct findings *found, const struct line *line)
{
	const struct line_glass *glass = &line->glass;
	const struct display *d = &found->display;
	const char *config = find_config_txt();

	if (config && !line->pins)
		fputs("Keep the parameters that you had for the bus and the pins.\n", stderr);
	if (config && has_line(config, "dtparam=?(*,)@(contrast|gain|bias)=*"))
		fputs("Remove any dtparam= line that sets its contrast, gain or bias.\n", stderr);
	if (display_number(d, "contrast") != display_number(d, "defaults/contrast") ||
	    display_number(d, "regulator_ratio") != display_number(d, "defaults/regulator_ratio"))
		fputs("If you have saved a contrast, remove it from /etc/stnlcd: it would win.\n",
		      stderr);
	if (glass->duty > duty_for(found->chip, glass->y_offset + glass->height))
		fprintf(stderr, "duty=%d makes it right whichever duty the chip's pins select.\n",
			glass->duty);
	if (found->nudge)
		fputs("The drive is an estimate. After the reboot, try `stnlcd tune`.\n", stderr);
}

void print_findings(const struct findings *found)
{
	struct line line = bare_line(&found->display, found->chip);

	line.glass = view_glass(&found->view);
	line.glass.height += found->icon_line == ROW_OF_DOTS;
	line.rotate = found->view.is_sideways ? 90 : 0;
	find_drive(found, &line);
	if (found->view.is_negative)
		line_add_flag(&line, "inverted");
	if (found->icon_line == SYMBOLS)
		line_add_flag(&line, "icons");

	fprintf(stderr, "The glass has %dx%d dots.", line.glass.width, line.glass.height);
	if (find_config_txt())
		fprintf(stderr, " Put this in place of the display's line in\n%s, and reboot:",
			find_config_txt());
	fputs("\n\n", stderr);
	line_print(&line);
	fputc('\n', stderr);
	print_remarks(found, &line);
}
