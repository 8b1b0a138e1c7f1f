// SPDX-License-Identifier: GPL-2.0-only
/* Finding the displays, and their attributes. */

#include <endian.h>
#include <err.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <linux/types.h>

#include "stnlcd.h"

/* The wait before a retry doubles from the first to the last, some 2.5 s in all. */
#define FIRST_RETRY_US	10000
#define LAST_RETRY_US	1280000

/* The N of a sibling such as drm/cardN, or -1. */
static int node_number(const struct display *d, const char *folder, const char *stem)
{
	int number = -1;
	glob_t found;

	if (find(&found, CLASS_DIR "/%s/device/%s/%s[0-9]*", d->name, folder, stem))
		number = atoi(last_part(found.gl_pathv[0]) + strlen(stem));
	globfree(&found);
	return number;
}

static unsigned int strobe_of(const struct display *d)
{
	__u32 cells[2] = {};

	if (read_bytes(cells, sizeof(cells), CLASS_DIR "/%s/device/of_node/wr-gpios", d->name) < 0)
		read_bytes(cells, sizeof(cells), CLASS_DIR "/%s/device/of_node/enable-gpios",
			   d->name);
	return be32toh(cells[1]);
}

static void display_init(struct display *d, const char *name)
{
	char link[PATH_MAX], device[PATH_MAX];

	snprintf(d->name, sizeof(d->name), "%s", name);
	display_get(d, "chip", d->chip);
	display_get(d, "label", d->label);
	/* A display without a node goes by the name that it was given on its bus. */
	if (!display_get(d, "device/of_node/compatible", d->module))
		display_get(d, "device/name", d->module);
	snprintf(link, sizeof(link), CLASS_DIR "/%s/device", name);
	if (realpath(link, device))
		snprintf(d->device, sizeof(d->device), "%.63s", last_part(device));
	/* As in the udev rule: on a Pi's GPIOs the place is the strobe, whatever the name. */
	if (starts_with(d->device, "stnlcd-cs"))
		snprintf(d->device, sizeof(d->device), "stnlcd@%x", strobe_of(d));
	d->card = node_number(d, "drm", "card");
	d->fb = node_number(d, "graphics", "fb");
	d->text = display_has(d, "dev");
}

static int by_number(const void *a, const void *b)
{
	return strverscmp(((const struct display *)a)->name, ((const struct display *)b)->name);
}

/* The caller frees the list. */
size_t displays_all(struct display **displays)
{
	glob_t found;
	size_t count = find(&found, CLASS_DIR "/stnlcd*");

	*displays = allocate(count + 1, sizeof(**displays));
	for (size_t i = 0; i < count; i++)
		display_init(*displays + i, last_part(found.gl_pathv[i]));
	globfree(&found);
	qsort(*displays, count, sizeof(**displays), by_number);
	return count;
}

static bool answers_to(const struct display *d, const char *name)
{
	return !strcmp(last_part(name), d->name) || !strcmp(name, d->name + strlen("stnlcd")) ||
	       (*name && !strcmp(name, d->label)) || !strcmp(name, d->device);
}

/* Returns the one display called @name, or the only one if that is NULL; else exits. */
struct display display_choose(const char *name)
{
	struct display *all, chosen = {};
	size_t count = displays_all(&all), matches = 0;

	if (!count)
		errx(EXIT_FAILURE, "no display found; `stnlcd doctor` says why");
	for (size_t i = 0; i < count; i++) {
		if (!name || answers_to(&all[i], name)) {
			chosen = all[i];
			matches++;
		}
	}
	if (matches != 1) {
		if (matches)
			warnx("which display? Name one of these:");
		else
			warnx("no display is called %s; name one of these:", name);
		for (size_t i = 0; i < count; i++)
			fprintf(stderr, "  %s  %s  %s\n", all[i].name, all[i].chip, all[i].label);
		exit(EXIT_FAILURE);
	}
	free(all);
	return chosen;
}

bool display_has(const struct display *d, const char *attr)
{
	return exists(CLASS_DIR "/%s/%s", d->name, attr);
}

/* The mode of its file; 0 unless it is one of the driver's attributes. */
mode_t display_access(const struct display *d, const char *attr)
{
	char path[PATH_MAX];
	struct stat status;

	if (strchr(attr, '/') || !strcmp(attr, "uevent"))
		return 0;
	snprintf(path, sizeof(path), CLASS_DIR "/%s/%s", d->name, attr);
	return !lstat(path, &status) && S_ISREG(status.st_mode) ? status.st_mode : 0;
}

bool display_get(const struct display *d, const char *attr, char value[VALUE_MAX])
{
	return read_line(value, CLASS_DIR "/%s/%s", d->name, attr);
}

/* An attribute as a number, a ratio as its denominator, or -1 if it is absent. */
int display_number(const struct display *d, const char *attr)
{
	char value[VALUE_MAX];

	return display_get(d, attr, value) ? atoi(last_part(value)) : -1;
}

/* Its path in the device tree, which the next call overwrites; or NULL. */
const char *display_node(const struct display *d)
{
	static char node[PATH_MAX];
	char link[PATH_MAX];

	snprintf(link, sizeof(link), CLASS_DIR "/%s/device/of_node", d->name);
	return realpath(link, node) && starts_with(node, TREE) ? node + strlen(TREE) : NULL;
}

/* The first cell of a property of its device tree node. */
int display_property(const struct display *d, const char *property, int otherwise)
{
	__u32 cell;

	if (read_bytes(&cell, sizeof(cell), CLASS_DIR "/%s/device/of_node/%s", d->name,
		       property) != sizeof(cell))
		return otherwise;
	return be32toh(cell);
}

/* The same for a property with the chip's prefix, or -1. */
int display_vendor_property(const struct display *d, const char *name)
{
	const struct chip *chip = chip_called(d->chip);
	char property[VALUE_MAX] = "";

	append(property, "%s,%s", chip ? chip->vendor : "", name);
	return display_property(d, property, -1);
}

/* With a maker's prefix or without. */
bool display_has_property(const struct display *d, const char *name)
{
	glob_t found;
	bool has_it = find(&found, CLASS_DIR "/%s/device/of_node/{,*\\,}%s", d->name, name);

	globfree(&found);
	return has_it;
}

/* Whether the chip has a pin for it. */
bool display_has_seg(const struct display *d, int seg)
{
	return strcmp(d->chip, "sd0418") || seg <= 5 || (seg >= 13 && seg <= 19) ||
	       (seg >= 26 && seg <= 30);
}

/* Whether the drive voltage is set higher than the booster can supply. */
bool display_is_starved(const struct display *d)
{
	int limit_mv = display_number(d, "booster_limit_mv");

	return limit_mv >= 0 && display_number(d, "drive_voltage_mv") > limit_mv;
}

/* What the kernel's buses report of a transfer that may work the next time. */
static bool is_bus_error(int error)
{
	return error == EIO || error == ETIMEDOUT || error == ENXIO || error == EREMOTEIO ||
	       error == EAGAIN || error == EBUSY || error == EPROTO;
}

/*
 * The driver keeps the old value if a transfer fails, so this tries again until a passing
 * bus error is over. Returns 0, or -1 with errno set.
 */
int display_set(const struct display *d, const char *attr, const char *value)
{
	for (unsigned int wait_us = FIRST_RETRY_US;; wait_us *= 2) {
		/* A write of nothing would not reach the driver. */
		if (!write_text(*value ? value : "\n", CLASS_DIR "/%s/%s", d->name, attr))
			return 0;
		if (!is_bus_error(errno) || wait_us > LAST_RETRY_US)
			return -1;
		usleep(wait_us);
	}
}

int display_set_number(const struct display *d, const char *attr, int value)
{
	char text[16];

	snprintf(text, sizeof(text), "%d", value);
	return display_set(d, attr, text);
}

/* After display_set() has failed: why the driver refused the value, or NULL for another cause. */
const char *display_refusal(const struct display *d)
{
	static char reason[VALUE_MAX];

	if (errno != EINVAL && errno != ERANGE && errno != EILSEQ)
		return NULL;
	display_get(d, "last_refusal", reason);
	return *reason ? reason : "dmesg says what the driver allows";
}

/* Exits if it cannot. */
void display_change(const struct display *d, const char *attr, const char *value)
{
	const char *refusal;

	if (!display_set(d, attr, value))
		return;
	refusal = display_refusal(d);
	if (refusal)
		errx(EXIT_FAILURE, "%s refuses the value: %s", d->name, refusal);
	die_errno("cannot set %s of %s", attr, d->name);
}
