// SPDX-License-Identifier: GPL-2.0-only
/* Other nodes of the running tree that want a display's wires, such as the kernel's hd44780. */

#include <limits.h>
#include <string.h>
#include <linux/types.h>

#include "doctor.h"

#define KERNELS_COMPATIBLE	"hit,hd44780"

/* The start of a GPIO property, as the tree holds it. */
struct gpio {
	__u32 phandle, line;
};

static bool read_strobe(const char *node, struct gpio *strobe)
{
	return read_bytes(strobe, sizeof(*strobe), "%s/enable-gpios", node) == sizeof(*strobe);
}

/* Whether the kernel's driver has a display on this strobe; on any line of it, if @any_line. */
static bool kernel_drives(struct gpio wanted, bool any_line)
{
	char compatible[VALUE_MAX];
	struct gpio strobe;
	bool drives = false;
	glob_t found;

	find(&found, PLATFORM "/*/of_node");
	for (size_t i = 0; i < found.gl_pathc && !drives; i++)
		drives = read_line(compatible, "%s/compatible", found.gl_pathv[i]) &&
			 !strcmp(compatible, KERNELS_COMPATIBLE) &&
			 read_strobe(found.gl_pathv[i], &strobe) &&
			 strobe.phandle == wanted.phandle &&
			 (any_line || strobe.line == wanted.line);
	globfree(&found);
	return drives;
}

static bool find_node_in_its_place(const char *node, char rival[PATH_MAX])
{
	__u32 place, its;
	glob_t found;

	*rival = '\0';
	if (read_bytes(&place, sizeof(place), "%s/reg", node) != sizeof(place))
		return false;
	find(&found, "%s/../*", node);
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (read_bytes(&its, sizeof(its), "%s/reg", found.gl_pathv[i]) == sizeof(its) &&
		    its == place && node_enabled(found.gl_pathv[i]) &&
		    exists("%s/compatible", found.gl_pathv[i]) &&
		    !node_is_at(node, found.gl_pathv[i]))
			snprintf(rival, PATH_MAX, "%s", found.gl_pathv[i]);
	globfree(&found);
	return *rival;
}

static void report_kernels_driver(const char *name, const char *wires, const char *overlay)
{
	report("%s: the kernel's own hd44780 driver is set up on the same %s", name, wires);
	advise("take its overlay out (on a Pi, dtoverlay=%s), and reboot", overlay);
}

/* Which of the two gets the display is chance, so this is a problem even if ours has it. */
bool check_rivals(const char *node, const char *name)
{
	char rival[PATH_MAX], compatible[VALUE_MAX];
	struct gpio strobe = {};

	if (read_strobe(node, &strobe) && kernel_drives(strobe, false)) {
		report_kernels_driver(name, "GPIOs", "hd44780-lcd");
		return true;
	}
	if (!find_node_in_its_place(node, rival))
		return false;

	read_bytes(&strobe.phandle, sizeof(strobe.phandle), "%s/phandle", rival);
	if (kernel_drives(strobe, true)) {
		report_kernels_driver(name, "backpack", "hd44780-i2c-lcd");
		return true;
	}
	read_line(compatible, "%s/compatible", rival);
	report("%s: %s (%s) has the same place on the bus", name, last_part(rival), compatible);
	if (strstr(compatible, "8574"))
		advise("ours does its work, so take it out (on a Pi, dtoverlay=pcf857x)");
	else
		advise("move one of the two, or take its overlay out");
	return true;
}

void note_kernels_display(void)
{
	if (exists("/sys/class/misc/lcd"))
		note("/dev/lcd belongs to the kernel's own driver; ours are /dev/stnlcdN");
}
