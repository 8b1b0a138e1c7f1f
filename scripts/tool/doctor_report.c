// SPDX-License-Identifier: GPL-2.0-only
/* stnlcd doctor --report: what someone far away needs in order to judge a display. */

#include <ctype.h>
#include <endian.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <sys/utsname.h>
#include <linux/types.h>

#include "doctor.h"

#define COUNTERS	"/sys/kernel/debug/stnlcd"
#define BOOT_LINES	"*([[:blank:]])@([[]|dtoverlay|dtparam|include|arm_64bit|*uboot_)*"

static void print_system(void)
{
	char text[VALUE_MAX];
	struct utsname system;
	glob_t found;

	printf("Board: %s\n", board_model());
	read_variable(OS_RELEASE, "PRETTY_NAME", text);
	printf("System: %s, %zu-bit\n", *text ? text : "unknown", 8 * sizeof(long));
	if (!uname(&system))
		printf("Kernel: %s %s\n", system.release, system.machine);
	find(&found, "/usr/src/stnlcd-*");
	for (size_t i = 0; i < found.gl_pathc; i++)
		printf("Installed: %s\n", last_part(found.gl_pathv[i]));
	globfree(&found);
}

/* Only the lines about overlays: the others may be private. */
static void print_boot_file(const char *path)
{
	struct boot_file f = { .path = path };
	char *line;

	if (!path || !exists("%s", path))
		return;
	printf("\n%s:\n", path);
	while ((line = next_line(&f)))
		if (!after(line, "#") && !fnmatch(BOOT_LINES, line, FNM_EXTMATCH))
			printf("%4u  %s\n", f.number, line);
}

static void print_displays(void)
{
	struct display *all;
	size_t count = displays_all(&all);

	for (size_t i = 0; i < count; i++) {
		char value[VALUE_MAX];
		glob_t found;

		putchar('\n');
		cmd_list((char *[]){ all[i].name, NULL });
		find(&found, COUNTERS "/%s/*", all[i].name);
		for (size_t j = 0; j < found.gl_pathc; j++)
			if (read_line(value, "%s", found.gl_pathv[j]))
				printf("  %-25s%s\n", last_part(found.gl_pathv[j]), value);
		globfree(&found);
	}
	free(all);
}

static void print_log(void)
{
	int log = open_log(), level;
	const char *text;

	puts("\nThe kernel's log:");
	if (log < 0) {
		puts("  cannot be read; use sudo");
		return;
	}
	while ((text = next_record(log, &level)))
		if (names_a_driver(text))
			printf("  %s\n", text);
	close(log);
}

void print_report(const char *config)
{
	print_system();
	print_boot_file(config);
	print_boot_file("/boot/uEnv.txt");
	print_displays();
	print_log();
	putchar('\n');
}

static void print_property(const char *path)
{
	__u32 cells[4 * SEGMENTS];
	ssize_t len = read_bytes(cells, sizeof(cells), "%s", path);
	const char *text = (const char *)cells;

	if (len < 0)
		return;
	printf("  %s", last_part(path));
	if (len && isprint((unsigned char)*text) && !text[len - 1])
		for (ssize_t at = 0; at < len; at += strlen(text + at) + 1)
			printf(" \"%s\"", text + at);
	else
		for (ssize_t i = 0; i < len / 4; i++)
			printf(" %d", (int)be32toh(cells[i]));
	putchar('\n');
}

void print_node(const char *node)
{
	glob_t found;

	printf("%s:\n", node + strlen(TREE));
	find(&found, "%s/*", node);
	for (size_t i = 0; i < found.gl_pathc; i++)
		print_property(found.gl_pathv[i]);
	globfree(&found);
}

void print_questions(void)
{
	puts("\nPlease add:");
	puts("  the markings of the glass or module, and how it is wired and supplied;");
	puts("  what `stnlcd card` shows, best as a photograph;");
	puts("  the drive voltage, if you can measure it.");
}
