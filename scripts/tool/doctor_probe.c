// SPDX-License-Identifier: GPL-2.0-only
/* What the kernel's log says of a device: why no driver took it, or what the driver warns of. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <syslog.h>
#include <unistd.h>

#include "doctor.h"

#define DEFERRED	"/sys/kernel/debug/devices_deferred"
#define LINES_SHOWN	3
#define MAX_WARNINGS	16
#define RECORD_MAX	8192

/* Each line of the list is a device, a tab and the reason, which may be empty. */
static bool deferred(const char *name, char reason[VALUE_MAX])
{
	FILE *list = fopen(DEFERRED, "r");
	size_t len = strlen(name);
	char line[VALUE_MAX];
	bool listed = false;

	if (!list)
		return false;
	while (!listed && fgets(line, sizeof(line), list))
		listed = !strncmp(line, name, len) && line[len] == '\t';
	fclose(list);
	if (listed)
		snprintf(reason, VALUE_MAX, "%.*s", (int)strcspn(line + len + 1, "\n"),
			 line + len + 1);
	return listed;
}

/* Returns -1 if it may not be read. Like dmesg, it leaves out what `dmesg -C` has cleared. */
int open_log(void)
{
	int log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);

	if (log >= 0)
		lseek(log, 0, SEEK_DATA);
	return log;
}

const char *next_record(int log, int *level)
{
	static char record[RECORD_MAX];
	ssize_t len;

	/* EPIPE says that some were overwritten. */
	do
		len = read(log, record, sizeof(record) - 1);
	while (len < 0 && errno == EPIPE);
	if (len <= 0)
		return NULL;

	/* A record is "priority,...;text\n". */
	record[len] = '\0';
	record[strcspn(record, "\n")] = '\0';
	*level = LOG_PRI(atoi(record));
	return (strchr(record, ';') ?: ";") + 1;
}

/* Returns the next warning or error that names the device, or NULL. */
static const char *next_warning(int log, const char *name)
{
	char mention[VALUE_MAX];
	const char *text;
	int level;

	snprintf(mention, sizeof(mention), " %s: ", name);
	do
		text = next_record(log, &level);
	while (text && (level > LOG_WARNING || !strstr(text, mention)));
	return text;
}

/* Prints the last of them. Returns how many there are, or -1. */
static int show_log(const char *name)
{
	char kept[LINES_SHOWN][VALUE_MAX];
	int log = open_log(), count = 0;
	const char *text;

	if (log < 0)
		return -1;
	while ((text = next_warning(log, name)))
		snprintf(kept[count++ % LINES_SHOWN], VALUE_MAX, "%.500s", text);
	close(log);
	for (int i = count > LINES_SHOWN ? count - LINES_SHOWN : 0; i < count; i++)
		detail("%s", kept[i % LINES_SHOWN]);
	return count;
}

/* The drivers end a warning with its cure, after a semicolon. */
void check_warnings(const char *name)
{
	char seen[MAX_WARNINGS][VALUE_MAX];
	int log = open_log(), count = 0;
	const char *text;

	if (log < 0) {
		detail("The kernel's log was not checked; `sudo stnlcd doctor` can read it.");
		return;
	}
	while (count < MAX_WARNINGS && (text = next_warning(log, name))) {
		const char *cure = strrchr(text, ';');
		int earlier = 0;

		snprintf(seen[count], VALUE_MAX, "%.500s", text);
		while (strcmp(seen[earlier], seen[count]))
			earlier++;
		if (earlier < count)
			continue;
		count++;
		report("%s: the kernel has warned of it since boot", name);
		detail("%s", text);
		advise("%s", cure ? cure + 1 + (cure[1] == ' ') : "check its wiring and supply");
	}
	close(log);
}

void check_probe(const char *device)
{
	const char *name = last_part(device);
	char reason[VALUE_MAX] = "", waiting[VALUE_MAX];
	int logged;

	read_line(waiting, "%s/waiting_for_supplier", device);
	if (deferred(name, reason) || !strcmp(waiting, "1")) {
		report("%s: the probe is deferred", name);
		if (*reason)
			detail("%s", reason);
		advise("enable the GPIO controller, supply or backlight that it waits for,");
		detail("and load that one's driver; or take it out of the display's node");
		return;
	}

	report("%s: the probe failed, or the device was unbound", name);
	logged = show_log(name);
	if (logged < 0)
		advise("run `sudo stnlcd doctor`, which can read the reason");
	else if (logged)
		advise("correct what is named above, in the overlay or the wiring, and reboot");
	else
		advise("echo %s | sudo tee %s/subsystem/drivers_probe, and retry", name, device);
}
