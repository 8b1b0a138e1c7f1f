// SPDX-License-Identifier: GPL-2.0-only
/* stnlcd doctor: follow each display from the device tree to the glass. */

#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <linux/types.h>

#include "doctor.h"

#define GPIO_ACTIVE_LOW	1

static const struct {
	const char *property;
	bool active_low;
	const char *symptom;
} polarities[] = {
	{ "reset-gpios", true, "the chip is held in reset" },
	{ "dc-gpios", false, "commands and data change places" },
	{ "rs-gpios", false, "commands and data change places" },
	{ "cs-gpios", true, "the chip is never selected" },
	{ "wr-gpios", true, "the chip samples on the wrong edge" },
	{ "enable-gpios", false, "the chip samples on the wrong edge" },
	{ "rd-gpios", true, "the chip drives the data lines during writes" },
	{ "rw-gpios", false, "the chip drives the data lines during writes" },
};

static unsigned int problems, nodes;

void say(bool is_problem, const char *heading, const char *fmt, ...)
{
	va_list ap;

	problems += is_problem;
	printf("%-9s", heading);
	va_start(ap, fmt);
	vprintf(fmt, ap);
	va_end(ap);
	putchar('\n');
}

static void check_polarities(const char *node, const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(polarities); i++) {
		bool active_low = polarities[i].active_low;
		__u8 cells[32];
		ssize_t len = read_bytes(cells, sizeof(cells), "%s/%s", node,
					 polarities[i].property);

		/* A phandle, a line and the flags, which come last. */
		if (len < 12 || (cells[len - 1] & GPIO_ACTIVE_LOW) == active_low)
			continue;
		report("%s: %s is active %s, so %s", name, polarities[i].property,
		       active_low ? "high" : "low", polarities[i].symptom);
		advise("make its last cell %s, unless the line has an inverter",
		       active_low ? "GPIO_ACTIVE_LOW (1)" : "GPIO_ACTIVE_HIGH (0)");
	}
}

/* Finds the sysfs folder of the bus device that was made from @node. */
static bool device_of(const char *node, char device[PATH_MAX])
{
	bool match = false;
	glob_t found;

	find(&found, "/sys/bus/{spi,i2c,platform}/devices/*/of_node");
	for (size_t i = 0; i < found.gl_pathc && !match; i++) {
		match = node_is_at(node, found.gl_pathv[i]);
		if (match)
			snprintf(device, PATH_MAX, "%s", found.gl_pathv[i]);
	}
	globfree(&found);
	if (match)
		*strrchr(device, '/') = '\0';
	return match;
}

static void explain_missing_device(const char *node, const char *name)
{
	char bus[PATH_MAX], device[PATH_MAX];

	snprintf(bus, sizeof(bus), "%s", node);
	*strrchr(bus, '/') = '\0';
	if (!node_enabled(bus)) {
		report("%s: its bus is disabled", name);
		advise("set status = \"okay\" on %s", bus + strlen(TREE));
	} else if (!device_of(bus, device)) {
		report("%s: the kernel has no device for its bus", name);
		advise("load the driver of %s; see dmesg", last_part(bus));
	} else if (is_soft_spi(bus) && !exists("/sys/module/stnlcd")) {
		check_module("stnlcd");
	} else if (is_soft_spi(bus) && !exists("%s/driver", device)) {
		check_probe(device, node_chip(node)->compatible);
	} else {
		report("%s: its bus made no device of it", name);
		advise("see dmesg; if spidev or another device has its place, move one");
	}
}

static void check_settings(const char *device)
{
	char mode[VALUE_MAX];
	struct display d;
	glob_t found;

	if (!find(&found, "%s/stnlcd/stnlcd*", device))
		return;
	d = display_choose(found.gl_pathv[0]);
	globfree(&found);

	say(false, "found:", "%s is %s, on %s", d.name, d.chip, d.device);
	check_warnings(last_part(device));
	check_saved(&d);
	if (d.text && display_number(&d, "bias") < 0)
		note("if %s shows nothing, or solid blocks, turn its contrast knob", d.name);
	if (display_get(&d, "power_mode", mode) && strcmp(mode, "on")) {
		report("%s: power_mode is %s", d.name, mode);
		advise("echo on | sudo tee " CLASS_DIR "/%s/power_mode", d.name);
	}
	if (!display_number(&d, "contrast") || !display_number(&d, "regulator_ratio")) {
		report("%s: contrast or gain is 0, which may be too faint to see", d.name);
		advise("sudo stnlcd tune %s", d.name);
	}
	if (display_is_starved(&d)) {
		report("%s: the drive is set to %d mV, but the booster supplies only %d mV", d.name,
		       display_number(&d, "drive_voltage_mv"),
		       display_number(&d, "booster_limit_mv"));
		advise("lower the bias, and then gain or contrast: sudo stnlcd tune %s", d.name);
	}
}

static void check_device(const char *node, const char *name)
{
	const char *module = node_chip(node)->module;
	char device[PATH_MAX];

	if (!device_of(node, device))
		explain_missing_device(node, name);
	else if (exists("%s/stnlcd", device))
		check_settings(device);
	else if (!exists("%s/subsystem/drivers/%s", device, module))
		check_module(module);
	else
		check_probe(device, node_chip(node)->compatible);
}

static void check_node(const char *node, void *unused __attr(unused))
{
	const char *name = node + strlen(TREE);

	nodes++;
	if (options.report)
		print_node(node);
	/* Whatever else fails then, the rival is its cause. */
	if (!check_rivals(node, name))
		check_device(node, name);
	check_polarities(node, name);
	check_pinmux(node, name);
}

int cmd_doctor(char **args)
{
	const char *config = args[0] ?: find_config_txt();

	if (options.report)
		print_report(config);
	if (config)
		check_config_txt(config);
	check_uenv_txt();
	visit_display_nodes(TREE, check_node, NULL);
	note_kernels_display();
	if (!nodes) {
		report("the device tree has no display");
		advise("add an overlay to config.txt (Pi) or uEnv.txt (BeagleBone), and reboot");
		check_module("stnlcd");
	}
	if (!problems)
		puts("Nothing is wrong in software. Try `stnlcd card`, then `stnlcd tune`.");
	else if (config)
		puts("`sudo vclog -m` shows what the firmware made of config.txt at this boot.");
	if (options.report)
		print_questions();
	return problems ? EXIT_FAILURE : EXIT_SUCCESS;
}
