// SPDX-License-Identifier: GPL-2.0-only
/* A running display's contrast, gain and bias, which only make sense together. */

#include <endian.h>
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <linux/types.h>

#include "knobs.h"

/* The driver takes a lower figure for a slip of the pen. */
#define LEAST_SUPPLY_MV	1800

/* Of the regulator that the node names as the booster's supply, or 0. */
static int supply_mv(const struct display *d)
{
	int wanted = display_property(d, "vci-supply", 0), mv = 0;
	char microvolts[VALUE_MAX];
	__u32 phandle;
	glob_t found;

	find(&found, "/sys/class/regulator/*");
	for (size_t i = 0; wanted && i < found.gl_pathc; i++)
		if (read_bytes(&phandle, sizeof(phandle), "%s/of_node/phandle",
			       found.gl_pathv[i]) > 0 && (int)be32toh(phandle) == wanted &&
		    read_line(microvolts, "%s/microvolts", found.gl_pathv[i]))
			mv = atoi(microvolts) / 1000;
	globfree(&found);
	return mv < LEAST_SUPPLY_MV ? 0 : mv;
}

/* What the display lacks is UNSET. */
struct line_drive knobs_read(const struct display *d)
{
	return (struct line_drive){
		.gain = display_number(d, "regulator_ratio"),
		.contrast = display_number(d, "contrast"),
		.bias = display_number(d, "bias"),
		.booster = display_number(d, "booster"),
		.supply_mv = supply_mv(d),
	};
}

/* No values on the way drive harder than both ends. Returns 0, or -1 with errno set. */
int knobs_write(const struct display *d, const struct line_drive *drive)
{
	const struct {
		const char *attr;
		int value, stronger;
	} knobs[] = {
		{ "contrast", drive->contrast, 1 },
		{ "regulator_ratio", drive->gain, 1 },
		{ "bias", drive->bias, -1 },
	};

	for (int direction = -1; direction <= 1; direction += 2) {
		for (size_t i = 0; i < ARRAY_SIZE(knobs); i++) {
			int change = knobs[i].value - display_number(d, knobs[i].attr);

			if (change * knobs[i].stronger * direction > 0 &&
			    display_set_number(d, knobs[i].attr, knobs[i].value))
				return -1;
		}
	}
	return 0;
}

/* If it cannot, it says what the values were. */
bool knobs_put_back(const struct display *d, const struct line_drive *drive)
{
	char values[VALUE_MAX] = "";

	if (!knobs_write(d, drive))
		return true;
	if (drive->contrast != UNSET)
		append(values, "contrast %d, ", drive->contrast);
	if (drive->gain != UNSET)
		append(values, "regulator_ratio %d, ", drive->gain);
	warn("cannot put %s back to %sbias 1/%d", d->name, values, drive->bias);
	return false;
}
