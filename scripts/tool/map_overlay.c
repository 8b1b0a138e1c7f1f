// SPDX-License-Identifier: GPL-2.0-only
/* An overlay that adds a glass to a display's node. It goes by path, and so suits any board. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/param.h>

#include "map.h"
#include "overlay_file.h"

#define NO_SEGMENT	255
#define MIN_COMMONS	2

struct summary {
	int digits, commons;
	bool fourteen, colons, symbols;
};

static struct summary sum_up(const struct glass *glass)
{
	struct summary sum = {};

	for (int segment = 0; segment < SEGMENTS; segment++) {
		const struct meaning *meaning = &glass->segments[segment];

		if (meaning->digit || *meaning->symbol)
			sum.commons = MAX(sum.commons, MAX(segment % COMMONS + 1, MIN_COMMONS));
		sum.digits = MAX(sum.digits, meaning->digit);
		sum.fourteen |= meaning->stroke >= STROKE_G2 && meaning->stroke < STROKE_POINT;
		sum.colons |= meaning->stroke == STROKE_COLON;
		sum.symbols |= *meaning->symbol;
	}
	return sum;
}

static int segment_of(const struct glass *glass, int digit, int stroke)
{
	for (int segment = 0; segment < SEGMENTS; segment++)
		if (glass->segments[segment].digit == digit &&
		    glass->segments[segment].stroke == stroke)
			return segment;
	return NO_SEGMENT;
}

static void print_digits(FILE *out, const struct glass *glass, const struct summary *sum)
{
	int strokes = sum->fourteen ? STROKE_POINT : STROKE_G2;

	fprintf(out, "\t%s =", sum->fourteen ? "segment14-map" : "segment-map");
	for (int digit = 1; digit <= sum->digits; digit++) {
		fputs("\n\t\t<", out);
		for (int stroke = 0; stroke < strokes; stroke++)
			fprintf(out, "%d ", segment_of(glass, digit, stroke));
		fprintf(out, "%d>%c", segment_of(glass, digit, STROKE_POINT),
			digit < sum->digits ? ',' : ';');
	}
	fputc('\n', out);

	for (int digit = 1; sum->colons && digit <= sum->digits; digit++)
		fprintf(out, "%s%d%s", digit > 1 ? " " : "\tcolon-map = <",
			segment_of(glass, digit, STROKE_COLON), digit < sum->digits ? "" : ">;\n");
}

static void name_missing_strokes(const struct glass *glass, const struct summary *sum)
{
	int strokes = sum->fourteen ? STROKE_POINT : STROKE_G2, count = 0;

	for (int digit = 1; digit <= sum->digits; digit++)
		for (int stroke = 0; stroke < strokes; stroke++)
			if (segment_of(glass, digit, stroke) == NO_SEGMENT)
				printf("%s %s", count++ ? "" : "\nThese strokes will stay dark:",
				       meaning_name(&(struct meaning){ digit, stroke, "" }));
	if (count)
		putchar('\n');
}

static void print_symbols(FILE *out, const struct glass *glass)
{
	fputs("\t#address-cells = <1>;\n\t#size-cells = <0>;\n", out);
	for (int segment = 0; segment < SEGMENTS; segment++)
		if (*glass->segments[segment].symbol)
			fprintf(out, "\n\tled@%x {\n\t\treg = <%d>;\n\t\tlabel = \"%s\";\n\t};\n",
				segment, segment, glass->segments[segment].symbol);
}

static void print_steps(const char *name)
{
	const char *boot = exists("/boot/firmware/overlays") ? "/boot/firmware" : "/boot";

	printf("\nThe overlay is %s.dts.\n", name);
	puts("Use it beside the display's overlay, without a glass- parameter.\n");
	printf("On a Raspberry Pi:\n\n    sudo dtc -o %s/overlays/%s.dtbo %s.dts\n\n", boot, name,
	       name);
	printf("and below the display's lines in config.txt:\n\n    dtoverlay=%s\n\n", name);
	printf("On a BeagleBone:\n\n    sudo dtc -o /lib/firmware/%s.dtbo %s.dts\n\n", name, name);
	puts("and in /boot/uEnv.txt, with a higher number than the display's:\n");
	printf("    uboot_overlay_addr5=/lib/firmware/%s.dtbo\n\n", name);
	puts("Then reboot, and run `stnlcd card`.");
}

void glass_write_overlay(const struct glass *glass, const struct display *d)
{
	struct summary sum = sum_up(glass);
	const char *node = display_node(d);
	char name[VALUE_MAX];
	FILE *out;

	if (!sum.commons)
		errx(EXIT_FAILURE, "no segment was named; if none lit, try `stnlcd doctor`");
	if (!node)
		errx(EXIT_FAILURE, "%s has no node in the device tree", d->name);

	out = overlay_file_begin(name);
	fprintf(out, "&{%s} {\n\tholtek,commons = <%d>;\n", node, sum.commons);
	if (sum.digits)
		print_digits(out, glass, &sum);
	if (sum.symbols)
		print_symbols(out, glass);
	fputs("};\n", out);
	overlay_file_end(out, name);
	name_missing_strokes(glass, &sum);
	print_steps(name);
}
