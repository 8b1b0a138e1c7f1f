// SPDX-License-Identifier: GPL-2.0-only
/* Reading the boot loaders' files, and the mistakes that U-Boot passes over in silence. */

#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "doctor.h"

#define UENV	"/boot/uEnv.txt"

/* Returns the next line without its ending, or NULL after closing the file. */
char *next_line(struct boot_file *f)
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

bool has_line(const char *path, const char *pattern)
{
	struct boot_file f = { .path = path };
	bool found = false;
	const char *line;

	while (exists("%s", path) && (line = next_line(&f)))
		found |= !fnmatch(pattern, line, FNM_EXTMATCH);
	return found;
}

/* Returns what follows @prefix in @line, or NULL. */
char *after(char *line, const char *prefix)
{
	line += strspn(line, " \t");
	return starts_with(line, prefix) ? line + strlen(prefix) : NULL;
}

const char *find_config_txt(void)
{
	/* Where both exist, the one in /boot is only a note that points to the other. */
	static const char *const usual[] = { "/boot/firmware/config.txt", "/boot/config.txt" };

	for (size_t i = 0; i < ARRAY_SIZE(usual); i++)
		if (exists("%s", usual[i]))
			return usual[i];
	return NULL;
}

void check_uenv_txt(void)
{
	unsigned int universal = 0, on_gpios = 0;
	struct boot_file f = { .path = UENV };
	bool enabled = false, named = false;
	char *line;

	if (!exists(UENV))
		return;
	while ((line = next_line(&f))) {
		char *value = strchr(line, '=');

		if (after(line, "enable_uboot_overlays="))
			enabled = value[1] == '1';
		if (after(line, "enable_uboot_cape_universal="))
			universal = value[1] == '1' ? f.number : 0;
		if (!value || !after(line, "uboot_overlay_addr") || !strstr(value, "stnlcd"))
			continue;
		named = true;
		/* A bare name is looked up in folders that differ between images. */
		if (value[1] == '/' && !exists("%s", value + 1)) {
			report(UENV ":%u: there is no overlay %s", f.number, value + 1);
			advise("choose one of /lib/firmware/stnlcd-*.dtbo");
		}
		if (!fnmatch("*-@(gpio|8080|6800|4bit)*", value, FNM_EXTMATCH) && on_gpios++) {
			report(UENV ":%u: the ready overlays on GPIOs all take the same pins",
			       f.number);
			advise("each display needs its own: edit a copy, and rename its nodes");
		}
	}
	if (named && !enabled) {
		report(UENV " names an overlay, but overlays are off");
		advise("add the line enable_uboot_overlays=1");
	}
	if (named && universal) {
		report(UENV ":%u: cape-universal takes all the pins of the header", universal);
		advise("put a # before enable_uboot_cape_universal=1, and reboot");
	}
}
