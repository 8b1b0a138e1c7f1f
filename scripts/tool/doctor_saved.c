// SPDX-License-Identifier: GPL-2.0-only
/* The doctor's look at a saved file, which has the last word over the device tree. */

#include <ctype.h>
#include <endian.h>
#include <stdio.h>
#include <string.h>
#include <linux/types.h>

#include "doctor.h"
#include "saved.h"

/* Other properties are named after their attribute. */
static const struct {
	const char *attr, *property, *value;
} flags[] = {
	{ "invert", "inverted", "1" },
	{ "hardware_scroll", "no-hardware-scroll", "0" },
	{ "noise_reduction", "no-noise-reduction", "0" },
};

/* What the node says of an attribute, spelled as the attribute would be. */
static bool tree_value(const struct display *d, const char *attr, char value[VALUE_MAX])
{
	const char *vendor = exists(CLASS_DIR "/%s/segments", d->name) ? "holtek" : "solomon";
	__u32 cells[16 + 1] = {};
	char property[VALUE_MAX];
	ssize_t len;

	snprintf(property, sizeof(property), "%s", attr);
	for (char *at = property; (at = strchr(at, '_'));)
		*at = '-';
	snprintf(value, VALUE_MAX, "1");
	for (size_t i = 0; i < ARRAY_SIZE(flags); i++) {
		if (!strcmp(attr, flags[i].attr)) {
			snprintf(property, sizeof(property), "%s", flags[i].property);
			snprintf(value, VALUE_MAX, "%s", flags[i].value);
		}
	}

	len = read_bytes(cells, sizeof(cells) - sizeof(*cells),
			 CLASS_DIR "/%s/device/of_node/%s,%s", d->name, vendor, property);
	if (len > 0 && isalpha(*(unsigned char *)cells))
		snprintf(value, VALUE_MAX, "%s", (char *)cells);
	else
		for (ssize_t i = 0, at = 0; i < len / 4; i++)
			at += sprintf(value + at, "%s%d", i ? " " : "", (int)be32toh(cells[i]));

	/* solomon,icons says that there are any, not which are lit. */
	return len >= 0 && strcmp(attr, "icons");
}

void check_saved(const struct display *d)
{
	struct saved saved = saved_read(d);
	char value[VALUE_MAX];

	if (!saved.exists)
		return;
	saved_check(&saved, d);
	if (saved.error) {
		report("%s is not applied: %s", saved.path, saved.error);
		advise("mend or remove it");
		return;
	}

	printf("%-9s%s overrides the device tree; remove it to go by the tree alone\n", "note:",
	       saved.path);
	for_each_line(line, &saved)
		if (line->key && !line->superseded && !line->error &&
		    tree_value(d, line->key, value) && strcasecmp(value, last_part(line->value)))
			detail("%s is %s there, but %s in the tree", line->key, line->value, value);

	for_each_line(line, &saved) {
		if (line->error) {
			report("%s: line %d: %s %s", saved.path, line->number, line->key ?: "it",
			       line->error);
			advise("mend or remove that line");
		}
	}
}
