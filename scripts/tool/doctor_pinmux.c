// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display's GPIOs that the running kernel has also given to a bus. A Raspberry Pi
 * grants both without a word, and the pin then follows whichever set it last.
 */

#include <endian.h>
#include <limits.h>
#include <string.h>
#include <linux/types.h>

#include "doctor.h"

#define PINCTRL		"/sys/kernel/debug/pinctrl"
#define GPIO_CELLS	3	/* a phandle, a line and the flags */

/* Finds the name of the platform device whose node has this phandle, as the tree holds it. */
static bool device_with_phandle(__u32 phandle, char name[VALUE_MAX])
{
	glob_t found;
	__u32 its;

	*name = '\0';
	find(&found, PLATFORM "/*");
	for (size_t i = 0; i < found.gl_pathc && !*name; i++)
		if (read_bytes(&its, sizeof(its), "%s/of_node/phandle", found.gl_pathv[i]) > 0 &&
		    its == phandle)
			append(name, "%s", last_part(found.gl_pathv[i]));
	globfree(&found);
	return *name;
}

/* Finds the device that has the pin for anything but plain input or output. */
static bool find_mux_owner(const char *list, unsigned int gpio, char owner[VALUE_MAX])
{
	struct boot_file f = { .path = list };
	char pin[VALUE_MAX] = "", *line, *rest;

	*owner = '\0';
	append(pin, "(gpio%u): ", gpio);
	while ((line = next_line(&f))) {
		rest = strstr(line, pin);
		if (!rest || !strstr(rest, " function ") || strstr(rest, " function gpio"))
			continue;
		rest += strlen(pin);
		rest = after(rest, "device ") ?: rest;
		append(owner, "%.*s", (int)strcspn(rest, " "), rest);
	}
	return *owner;
}

/* Users know a bus as spi1, and not as 3f215080.spi. */
static void append_alias(char device[VALUE_MAX])
{
	char path[VALUE_MAX], node[PATH_MAX], link[PATH_MAX];
	glob_t found;

	snprintf(link, sizeof(link), PLATFORM "/%s/of_node", device);
	find(&found, TREE "/{aliases,__symbols__}/*[0-9]");
	for (size_t i = 0; i < found.gl_pathc; i++) {
		read_line(path, "%s", found.gl_pathv[i]);
		snprintf(node, sizeof(node), TREE "%s", path);
		if (node_is_at(node, link)) {
			append(device, " (%s)", last_part(found.gl_pathv[i]));
			break;
		}
	}
	globfree(&found);
}

static void check_gpio(const char *display, const char *role, const __u32 cells[GPIO_CELLS])
{
	char controller[VALUE_MAX], owner[VALUE_MAX];
	unsigned int gpio = be32toh(cells[1]);
	glob_t found;

	if (!device_with_phandle(cells[0], controller) ||
	    !find(&found, PINCTRL "/%s*/pinmux-pins", controller))
		return;
	if (find_mux_owner(found.gl_pathv[0], gpio, owner)) {
		append_alias(owner);
		report("%s: GPIO %u, its %s, is also in use by %s", display, gpio, role, owner);
		advise("move that wire to a free pin, or turn the other off in config.txt");
	}
	globfree(&found);
}

/* Without a @role, each property goes by its own name. */
static void check_gpios_of(const char *display, const char *node, const char *role)
{
	__u32 cells[8][GPIO_CELLS];
	glob_t found;

	find(&found, "%s/*gpios", node);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		ssize_t len = read_bytes(cells, sizeof(cells), "%s", found.gl_pathv[i]);

		for (ssize_t line = 0; line < len / (ssize_t)sizeof(*cells); line++)
			check_gpio(display, role ?: last_part(found.gl_pathv[i]), cells[line]);
	}
	globfree(&found);
}

void check_pinmux(const char *node, const char *name)
{
	static const char *const suppliers[] = { "backlight", "vdd-supply", "vci-supply" };
	char device[VALUE_MAX], path[PATH_MAX];
	__u32 phandle;

	if (!exists(PINCTRL))
		return;

	check_gpios_of(name, node, NULL);
	snprintf(path, sizeof(path), "%s/..", node);
	if (is_soft_spi(path))
		check_gpios_of(name, path, NULL);

	for (size_t i = 0; i < ARRAY_SIZE(suppliers); i++) {
		if (read_bytes(&phandle, sizeof(phandle), "%s/%s", node, suppliers[i]) <= 0 ||
		    !device_with_phandle(phandle, device))
			continue;
		snprintf(path, sizeof(path), PLATFORM "/%s/of_node", device);
		check_gpios_of(name, path, suppliers[i]);
	}
}

bool is_soft_spi(const char *node)
{
	char compatible[VALUE_MAX];

	read_line(compatible, "%s/compatible", node);
	return !strcmp(compatible, "stnlcd,spi-gpio");
}
