// SPDX-License-Identifier: GPL-2.0-only
/* The lines, filters and includes of config.txt, read as a Raspberry Pi's firmware does. */

#include <limits.h>
#include <string.h>

#include "doctor.h"

#define CONFIG_LINE_MAX	98
#define INCLUDE_DEPTH	4

struct config {
	char folder[PATH_MAX];	/* ends in '/', or is empty */
	char shut_by[16];	/* the filter that hides the lines here, or empty */
	bool has_display;
	/* The last of our overlays that a filter hid. */
	char hidden_at[VALUE_MAX], hidden_by[16];
};

/* Those that go by monitor, GPIO or serial number cannot be judged here, and count as met. */
static void take_filter(struct config *config, char *filter)
{
	char *end = strchr(filter, ']');

	if (end)
		end[1] = '\0';
	if (!strcasecmp(filter, "[all]"))
		*config->shut_by = '\0';
	else if (!strcasecmp(filter, "[none]"))
		snprintf(config->shut_by, sizeof(config->shut_by), "[none]");
	else if (is_model_filter(filter) && strcmp(config->shut_by, "[none]"))
		snprintf(config->shut_by, sizeof(config->shut_by), "%.15s",
			 model_passes(filter) ? "" : filter);
}

static void take_parameters(const char *where, char *list)
{
	for (char *parameter; (parameter = strsep(&list, ","));)
		if (*parameter)
			overlay_parameter(where, parameter);
}

static void take_overlay(struct config *config, const char *where, char *name)
{
	char *end = name + strcspn(name, ",:"), *list = *end ? end + 1 : end;

	name[strcspn(name, ",: \t")] = '\0';
	if (starts_with(name, "stnlcd")) {
		config->has_display = true;
		if (!exists("%soverlays/%s.dtbo", config->folder, name)) {
			report("%s: there is no overlay %s", where, name);
			advise("choose one of %soverlays/stnlcd-*; if none is there, reinstall",
			       config->folder);
		}
	}
	overlay_begin(where, name);
	take_parameters(where, list);
}

static void take_line(struct config *config, const char *where, char *line)
{
	char *overlay = after(line, "dtoverlay=") ?: after(line, "device_tree_overlay=");
	char *list = after(line, "dtparam=") ?: after(line, "device_tree_param=");

	if (*config->shut_by) {
		if (overlay && starts_with(overlay, "stnlcd")) {
			snprintf(config->hidden_at, sizeof(config->hidden_at), "%s", where);
			memcpy(config->hidden_by, config->shut_by, sizeof(config->hidden_by));
		}
	} else if (strlen(line) > CONFIG_LINE_MAX) {
		report("%s has %zu characters; the firmware reads %d and drops \"%s\"", where,
		       strlen(line), CONFIG_LINE_MAX, line + CONFIG_LINE_MAX);
		advise("shorten it; parameters can go on with dtparam= on the next line");
		/* What is left of the line would only bring complaints that follow from this. */
		if (overlay)
			overlay_end();
	} else if (overlay) {
		take_overlay(config, where, overlay);
	} else if (list) {
		take_parameters(where, list);
	}
}

static void read_config(struct config *config, const char *path, int depth)
{
	struct boot_file f = { .path = path };
	char where[VALUE_MAX], included[2 * PATH_MAX], *line;

	while ((line = next_line(&f))) {
		char *name = after(line, "include ");

		for (size_t len = strlen(line); len && strchr(" \t", line[len - 1]);)
			line[--len] = '\0';
		snprintf(where, sizeof(where), "%.480s:%u", path, f.number);
		if (after(line, "[")) {
			take_filter(config, strchr(line, '['));
		} else if (name) {
			snprintf(included, sizeof(included), "%s%s", config->folder, name);
			if (!*config->shut_by && *name && depth < INCLUDE_DEPTH &&
			    exists("%s", included))
				read_config(config, included, depth + 1);
		} else if (!after(line, "#")) {
			take_line(config, where, line);
		}
	}
}

void check_config_txt(const char *path)
{
	struct config config = {};

	snprintf(config.folder, sizeof(config.folder), "%.*s", (int)(last_part(path) - path), path);
	read_config(&config, path, 0);
	overlay_end();

	if (!*config.hidden_at)
		return;
	/* One card may serve several models, each with its own line. */
	if (config.has_display) {
		printf("%-9s%s is under %s, so it is not read here\n", "note:", config.hidden_at,
		       config.hidden_by);
	} else {
		report("%s is under %s, so it is not read on this %s", config.hidden_at,
		       config.hidden_by, board_model());
		advise("put a line [all] above it");
	}
}
