// SPDX-License-Identifier: GPL-2.0-only
/* A display as lines of a Pi's config.txt, or as an overlay for a BeagleBone. */

#include <assert.h>
#include <string.h>

#include "line.h"
#include "overlay_file.h"

/* A Pi's firmware cuts a longer line without a word. */
#define CONFIG_LINE_LENGTH	98
#define DEFAULT_I2C_ADDRESS	0x3c
#define MAX_PARAMETERS		(MAX_EXTRAS + 12)

struct parameter {
	const char *name;
	const char *property;	/* after the chip's prefix */
	bool is_flag;
	int value;
};

static void add_extra(struct line *line, struct line_extra extra)
{
	size_t at = 0;

	while (line->extras[at].name)
		at++;
	assert(at + 1 < MAX_EXTRAS);
	line->extras[at] = extra;
}

void line_add_number(struct line *line, const char *name, int value)
{
	add_extra(line, (struct line_extra){ name, false, value });
}

void line_add_flag(struct line *line, const char *name)
{
	add_extra(line, (struct line_extra){ name, true, 0 });
}

/* Lowers a drive voltage that exceeds a rating, and says so. */
void line_keep_ratings(struct line *line, FILE *remarks)
{
	const struct graphic_chip *chip = line->chip;
	struct line_drive *drive = &line->drive;
	int mv, rating_mv;

	if (!chip->limits || drive->gain == UNSET || drive->contrast == UNSET)
		return;
	mv = drive_voltage_mv(chip, drive);
	rating_mv = drive_rating_mv(chip, drive);
	if (mv <= rating_mv)
		return;

	fprintf(remarks, "Warning: gain %d and contrast %d give %.2f V, above the %s's rating ",
		drive->gain, drive->contrast, mv / 1000.0, chip->name);
	if (rating_mv < chip->limits->safe_mv)
		fprintf(remarks, "at bias 1/%d.\n", drive->bias);
	else
		fputs("in the cold.\n", remarks);
	drive_aim_at(chip, drive, rating_mv);
	fprintf(remarks, "The line has %.2f V instead. Correct the picture with `stnlcd tune`.\n",
		drive_voltage_mv(chip, drive) / 1000.0);
}

/* A vendor's values may well ask for more than the booster has by the datasheet. */
void line_check_booster(const struct line *line, FILE *remarks)
{
	const struct graphic_chip *chip = line->chip;
	const struct line_drive *drive = &line->drive;
	bool can_raise = chip->limits_columns && drive->booster != ST7567_TOP_BOOSTER;
	int mv = drive_booster_mv(chip, drive);

	if (drive_voltage_mv(chip, drive) <= mv)
		return;
	fprintf(remarks,
		"From 3.3 V the booster may supply only %.2f V, and the kernel will say so.\n",
		mv / 1000.0);
	fprintf(remarks, "If the picture is pale, %s.\n",
		can_raise ? "add booster=5" : "run `stnlcd setup`");
}

/* Those that each set one property with the chip's prefix. Returns their number. */
static size_t list_parameters(const struct line *line, struct parameter list[MAX_PARAMETERS])
{
	const struct line_glass *glass = &line->glass;
	const struct line_drive *drive = &line->drive;
	bool names_duty = glass->duty && glass->height &&
			  glass->duty != duty_for(line->chip, glass->y_offset + glass->height);
	const struct parameter all[] = {
		{ "width", "width", false, glass->width ?: UNSET },
		{ "height", "height", false, glass->height ?: UNSET },
		{ "x-offset", "col-offset", false, glass->x_offset ?: UNSET },
		{ "y-offset", "com-offset", false, glass->y_offset ?: UNSET },
		{ "hflip", "segment-remap", true, glass->hflip ? 1 : UNSET },
		{ "vflip", "com-invdir", true, glass->vflip ? 1 : UNSET },
		{ "duty", "duty", false, names_duty ? glass->duty : UNSET },
		{ "bias", "bias", false, drive->bias },
		{ "gain", "regulator-ratio", false, drive->gain },
		{ "contrast", "contrast", false, drive->contrast },
		{ "booster", "booster", false, drive->booster },
	};
	size_t count = 0;

	for (size_t i = 0; i < ARRAY_SIZE(all); i++)
		if (all[i].value != UNSET)
			list[count++] = all[i];
	for (const struct line_extra *extra = line->extras; extra->name; extra++)
		list[count++] = (struct parameter){ extra->name, extra->name, extra->is_flag,
						    extra->value };
	return count;
}

void line_print_for_pi(const struct line *line, FILE *out)
{
	struct parameter list[MAX_PARAMETERS];
	size_t count = list_parameters(line, list);
	char words[VALUE_MAX] = "", *word, *rest = words;
	int length;

	/* A HAT's module= brings pins, which later parameters must be able to change. */
	if (line->module)
		append(words, "module=%s,", line->module);
	if (line->i2c_address && line->i2c_address != DEFAULT_I2C_ADDRESS)
		append(words, "addr=%#x,", line->i2c_address);
	if (line->pins)
		append(words, "%s,", line->pins);
	for (size_t i = 0; i < count; i++)
		append(words, list[i].is_flag ? "%s," : "%s=%d,", list[i].name, list[i].value);
	for (int gray = 0; line->has_palette && gray < GRAYS; gray++)
		append(words, "gray%d=%d,", gray, line->palette[gray]);
	if (line->rotate)
		append(words, "rotate=%d", line->rotate);

	length = fprintf(out, "dtoverlay=stnlcd-%s-%s", line->chip->name, line->bus);
	while ((word = strsep(&rest, ","))) {
		if (!*word)
			continue;
		if (length + 1 + strlen(word) > CONFIG_LINE_LENGTH)
			length = fprintf(out, "\ndtparam=%s", word) - 1;
		else
			length += fprintf(out, ",%s", word);
	}
	fputc('\n', out);
}

static void print_properties(const struct line *line, const char *indent, FILE *out)
{
	const char *vendor = chip_called(line->chip->name)->vendor;
	struct parameter list[MAX_PARAMETERS];
	size_t count = list_parameters(line, list);

	for (size_t i = 0; i < count; i++) {
		fprintf(out, "%s%s,%s", indent, vendor, list[i].property);
		if (!list[i].is_flag)
			fprintf(out, list[i].value < 0 ? " = <(%d)>" : " = <%d>", list[i].value);
		fputs(";\n", out);
	}
	if (line->has_palette)
		fprintf(out, "%s%s,gray-palette = <%d %d %d %d>;\n", indent, vendor,
			line->palette[0], line->palette[1], line->palette[2], line->palette[3]);
	if (line->rotate)
		fprintf(out, "%srotation = <%d>;\n", indent, line->rotate);
}

/* It adds to the running display's node, or else to the one that the chip's overlay will make. */
static void print_overlay(const struct line *line, FILE *out)
{
	const char *cells = "\t#address-cells = <1>;\n\t#size-cells = <0>;\n";

	if (line->node)
		fprintf(out, "&{%s} {\n", line->node);
	else if (!strcmp(line->bus, "i2c"))
		fprintf(out, "&i2c2 {\n%s\n\tdisplay@%x {\n\t\treg = <%#x>;\n", cells,
			DEFAULT_I2C_ADDRESS, line->i2c_address ?: DEFAULT_I2C_ADDRESS);
	else if (starts_with(line->bus, "spi"))
		fprintf(out, "&spi0 {\n%s\n\tdisplay@0 {\n\t\treg = <0>;\n", cells);
	else
		fputs("&{/} {\n\tstnlcd {\n", out);
	print_properties(line, line->node ? "\t" : "\t\t", out);
	fputs(line->node ? "};\n" : "\t};\n};\n", out);
}

static void write_for_beaglebone(const struct line *line)
{
	struct parameter list[MAX_PARAMETERS];
	char name[VALUE_MAX] = "";

	if (list_parameters(line, list) || line->rotate) {
		FILE *out = overlay_file_begin(name);

		print_overlay(line, out);
		overlay_file_end(out, name);
		fprintf(stderr, "The overlay is %s.dts. Compile it:\n\n", name);
		fprintf(stderr, "    sudo dtc -o /lib/firmware/%s.dtbo %s.dts\n\n", name, name);
	}
	fputs("Put these lines in /boot/uEnv.txt, in place of the display's, and reboot:\n\n",
	      stderr);
	fputs("    enable_uboot_overlays=1\n", stderr);
	fprintf(stderr, "    uboot_overlay_addr4=/lib/firmware/stnlcd-%s-%s%s%s.dtbo\n",
		line->chip->name, line->bus, line->module ? "-" : "", line->module ?: "");
	if (*name)
		fprintf(stderr, "    uboot_overlay_addr5=/lib/firmware/%s.dtbo\n", name);
}

static bool is_beaglebone(void)
{
	char model[VALUE_MAX];

	read_line(model, TREE "/model");
	return strstr(model, "Beagle") ||
	       (exists("/boot/uEnv.txt") && !strstr(model, "Raspberry Pi"));
}

/* Only the lines for config.txt go to standard output. No drive above a rating is printed. */
void line_print(const struct line *line)
{
	struct line safe = *line;

	line_keep_ratings(&safe, stderr);
	if (is_beaglebone())
		write_for_beaglebone(&safe);
	else
		line_print_for_pi(&safe, stdout);
	if (fflush(stdout) || ferror(stdout))
		die_errno("cannot print the line");
}
