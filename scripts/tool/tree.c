// SPDX-License-Identifier: GPL-2.0-only
/* The displays in the device tree, whether or not a driver has taken them. */

#include <dirent.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "stnlcd.h"
#include "chips.h"

/* NULL if the node is no display of ours. */
const struct chip *node_chip(const char *node)
{
	char list[VALUE_MAX] = "";
	ssize_t len = read_bytes(list, sizeof(list) - 1, "%s/compatible", node);

	for (ssize_t at = 0; at < len; at += strlen(list + at) + 1)
		for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
			if (!strcmp(list + at, chips[i].compatible))
				return &chips[i];
	return NULL;
}

const struct chip *chip_called(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		const char *comma = strchr(chips[i].compatible, ',');

		if (!strcmp(name, comma ? comma + 1 : chips[i].compatible))
			return &chips[i];
	}
	return NULL;
}

bool names_a_driver(const char *text)
{
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		if (strstr(text, chips[i].module))
			return true;
	return strstr(text, "stnlcd");
}

bool node_enabled(const char *node)
{
	char status[VALUE_MAX];

	return !read_line(status, "%s/status", node) || !strncmp(status, "ok", 2);
}

/* Whether a link, such as a device's of_node, leads to the node. */
bool node_is_at(const char *node, const char *link)
{
	struct stat wanted, linked;

	return !stat(node, &wanted) && !stat(link, &linked) && linked.st_ino == wanted.st_ino;
}

/* The children of a disabled node are visited too: that is how a disabled bus shows. */
void visit_display_nodes(const char *node, void (*visit)(const char *node, void *data), void *data)
{
	DIR *folder = opendir(node);
	char child[PATH_MAX];
	struct dirent *entry;

	if (!folder)
		return;
	if (node_chip(node) && node_enabled(node))
		visit(node, data);
	while ((entry = readdir(folder))) {
		if (entry->d_type != DT_DIR || entry->d_name[0] == '.')
			continue;
		snprintf(child, sizeof(child), "%s/%s", node, entry->d_name);
		visit_display_nodes(child, visit, data);
	}
	closedir(folder);
}
