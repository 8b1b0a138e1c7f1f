// SPDX-License-Identifier: GPL-2.0-only
/* Mistakes in the boot loader's files, which the loaders pass over in silence. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "stnlcd.h"

#define CONFIG_LINE_MAX	98
#define UENV		"/boot/uEnv.txt"

struct boot_file {
	const char *path;
	FILE *file;
	char *line;
	size_t size;
	unsigned int number;
};

/* Returns the next line without its ending, or NULL after closing the file. */
static char *next_line(struct boot_file *f)
{
	if (!f->file)
		f->file = fopen(f->path, "r");
	if (!f->file)
		die_errno("%s", f->path);
	if (getline(&f->line, &f->size, f->file) < 0) {
		if (ferror(f->file))
			die_errno("%s", f->path);
		free(f->line);
		fclose(f->file);
		return NULL;
	}
	f->number++;
	f->line[strcspn(f->line, "\r\n")] = '\0';
	return f->line;
}

/* Returns what follows @prefix in @line, or NULL. */
static char *after(char *line, const char *prefix)
{
	line += strspn(line, " \t");
	return strncmp(line, prefix, strlen(prefix)) ? NULL : line + strlen(prefix);
}

static void check_config_txt(const char *path)
{
	int folder_len = last_part(path) - path;
	struct boot_file f = { .path = path };
	char *line;

	while ((line = next_line(&f))) {
		char *overlay = after(line, "dtoverlay=");

		if (strlen(line) > CONFIG_LINE_MAX && !after(line, "#")) {
			report("%s:%u has %zu characters; the firmware reads %d and drops \"%s\"",
			       path, f.number, strlen(line), CONFIG_LINE_MAX,
			       line + CONFIG_LINE_MAX);
			advise("shorten it; parameters can go on with dtparam= on the next line");
		}
		if (!overlay || !after(overlay, "stnlcd"))
			continue;
		overlay[strcspn(overlay, ",: \t")] = '\0';
		if (!exists("%.*soverlays/%s.dtbo", folder_len, path, overlay)) {
			report("%s:%u: there is no overlay %s", path, f.number, overlay);
			advise("choose one of %.*soverlays/stnlcd-*; if none is there, reinstall",
			       folder_len, path);
		}
	}
}

static void check_uenv_txt(void)
{
	struct boot_file f = { .path = UENV };
	bool enabled = false, named = false;
	char *line;

	while ((line = next_line(&f))) {
		char *value = strchr(line, '=');

		if (after(line, "enable_uboot_overlays=1"))
			enabled = true;
		if (!value || !after(line, "uboot_overlay_addr") || !strstr(value, "stnlcd"))
			continue;
		named = true;
		/* A bare name is looked up in folders that differ between images. */
		if (value[1] == '/' && !exists("%s", value + 1)) {
			report(UENV ":%u: there is no overlay %s", f.number, value + 1);
			advise("choose one of /lib/firmware/stnlcd-*.dtbo");
		}
	}
	if (named && !enabled) {
		report(UENV " names an overlay, but overlays are off");
		advise("add the line enable_uboot_overlays=1");
	}
}

void check_boot_files(const char *config)
{
	/* Where both exist, the one in /boot is only a note that points to the other. */
	static const char *const usual[] = { "/boot/firmware/config.txt", "/boot/config.txt" };

	for (size_t i = 0; i < ARRAY_SIZE(usual) && !config; i++)
		if (exists("%s", usual[i]))
			config = usual[i];
	if (config)
		check_config_txt(config);
	if (exists(UENV))
		check_uenv_txt();
}
