// SPDX-License-Identifier: GPL-2.0-only
/* The lines, filters and includes of config.txt, read as a Raspberry Pi's firmware does. */

#include <fnmatch.h>
#include <limits.h>
#include <string.h>

#include "doctor.h"

#define CONFIG_LINE_MAX	98
#define INCLUDE_DEPTH	4
#define OVERLAY_MAX	(128 * 1024)

#define OVERLAY_WORDS	"@(dtoverlay|device_tree_overlay)"
#define PARAMETER_WORDS	"@(dtparam|device_tree_param)"

struct config {
	char folder[PATH_MAX];	/* ends in '/', or is empty */
	char shut_by[16];	/* the filter that hides the lines here, or empty */
	bool has_display, ours_is_open;
	char other[VALUE_MAX];	/* the file of the open overlay, if that is not ours */
	/* The last of our overlays that a filter or a '#' hid. */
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
	else if (model_passes(filter) >= 0 && strcmp(config->shut_by, "[none]"))
		snprintf(config->shut_by, sizeof(config->shut_by), "%.15s",
			 model_passes(filter) ? "" : filter);
}

/* The overlay of ours that the text starts with or comes near to, or "". */
static const char *meant_overlay(const char *text)
{
	static struct spelling spelling;
	static char name[VALUE_MAX];

	/* A slip may have put a blank or a comma inside the name, so each of them may end it. */
	spelling = (struct spelling){ .word = name };
	for (int len = 1; text[len - 1]; len++) {
		if (!strchr(",:; \t", text[len]))
			continue;
		snprintf(name, sizeof(name), "%.*s", len, text);
		offer_overlays(&spelling);
	}
	return spelling.nearest;
}

static void take_stock_parameters(const char *where, const char *list)
{
	char copy[VALUE_MAX], *rest = copy;

	snprintf(copy, sizeof(copy), "%s", list + (*list == ':'));
	while (rest)
		stock_parameter(where, strsep(&rest, ","));
}

static void take_overlay(struct config *config, const char *where, const char *line,
			 const char *value)
{
	size_t len = strcspn(value, ",:");
	const char *meant = meant_overlay(value);
	char name[VALUE_MAX];

	snprintf(name, sizeof(name), "%.*s", (int)len, value);
	snprintf(config->other, VALUE_MAX, "%.300soverlays/%.100s.dtbo", config->folder, name);
	if (!exists("%s", config->other) && (*meant || strcasestr(name, "stnlcd"))) {
		report("%s: there is no overlay %s", where, name);
		detail("%s", line);
		if (*meant && strcmp(meant, name))
			advise("write dtoverlay=%s, and a comma before each parameter", meant);
		else
			advise("choose one of %soverlays/stnlcd-*; if none is there, reinstall",
			       config->folder);
	}
	config->ours_is_open = overlay_begin(where, name);
	if (!notice_debian_overlay(name))
		config->has_display |= config->ours_is_open || strstr(name, "stnlcd");
	if (config->ours_is_open)
		overlay_parameters(where, value + len, true);
	else
		take_stock_parameters(where, value + len);
}

static bool file_holds(const char *path, const char *word, size_t len)
{
	static char bytes[OVERLAY_MAX];
	ssize_t size = read_bytes(bytes, sizeof(bytes), "%s", path);

	return size > 0 && memmem(bytes, size, word, len);
}

static void take_parameters(struct config *config, const char *where, const char *line,
			    const char *list)
{
	if (config->ours_is_open) {
		overlay_parameters(where, list, false);
	} else if (overlay_knows(list) && !file_holds(config->other, list, strcspn(list, "=,"))) {
		report("%s: \"%s\" does not come right below a display's line", where, line);
		advise("move it there; dtparam= goes to the last dtoverlay= above it");
	} else {
		take_stock_parameters(where, list);
	}
}

/* The firmware passes over a line that it does not know. Was it meant for a display? */
static void judge_unknown_line(const char *where, const char *line, const char *keyword)
{
	struct spelling spelling = { .word = keyword };
	const char *rest = line + strlen(keyword), *meant;

	spelling_offer(&spelling, "dtparam");
	rest += strspn(rest, " \t=:");
	meant = *meant_overlay(rest) ? meant_overlay(rest) :
				       meant_overlay(strcasestr(line, "stnlcd") ?: line);
	if (*meant) {
		report("%s: the firmware ignores \"%s\"", where, line);
		advise("start it with dtoverlay=%s, without blanks", meant);
	} else if (overlay_knows(*spelling.nearest ? rest : line)) {
		report("%s: the firmware ignores \"%s\"", where, line);
		advise("write dtparam=%s", *spelling.nearest ? rest : line);
	}
}

static void take_line(struct config *config, const char *where, const char *line)
{
	const char *text = line + strspn(line, " \t#"), *value = text + strcspn(text, "=: \t");
	bool is_comment = line[strspn(line, " \t")] == '#', is_overlay;
	char keyword[VALUE_MAX];

	snprintf(keyword, sizeof(keyword), "%.*s", (int)(value - text), text);
	is_overlay = *value == '=' && !fnmatch(OVERLAY_WORDS, keyword, FNM_EXTMATCH);

	if (*config->shut_by || is_comment) {
		if (!is_overlay || !starts_with(value, "=stnlcd"))
			return;
		snprintf(config->hidden_at, sizeof(config->hidden_at), "%s", where);
		snprintf(config->hidden_by, sizeof(config->hidden_by), "%s",
			 is_comment ? "#" : config->shut_by);
	} else if (strlen(line) > CONFIG_LINE_MAX) {
		report("%s has %zu characters; the firmware reads %d and drops \"%s\"", where,
		       strlen(line), CONFIG_LINE_MAX, line + CONFIG_LINE_MAX);
		advise("shorten it; parameters can go on with dtparam= on the next line");
	} else if (is_overlay) {
		take_overlay(config, where, line, value + 1);
	} else if (*value == '=' && !fnmatch(PARAMETER_WORDS, keyword, FNM_EXTMATCH)) {
		take_parameters(config, where, line, value + 1);
	} else {
		stock_setting(where, text);
		judge_unknown_line(where, text, keyword);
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
		} else {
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
	check_debian_overlay();
	check_claims();

	/* One card may serve several models, each with its own line. */
	if (!*config.hidden_at || (config.has_display && *config.hidden_by == '#'))
		return;
	if (config.has_display) {
		note("%s is under %s, so it is not read here", config.hidden_at, config.hidden_by);
	} else if (*config.hidden_by == '#') {
		report("%s starts with #, which makes it a comment", config.hidden_at);
		advise("take the # away");
	} else {
		report("%s is under %s, so it is not read on this %s", config.hidden_at,
		       config.hidden_by, board_model());
		advise("put a line [all] above it");
	}
}
