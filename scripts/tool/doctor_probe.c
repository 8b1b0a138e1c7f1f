// SPDX-License-Identifier: GPL-2.0-only
/* Why a loaded driver did not take a device: its probe waits, or it failed. */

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

/* Prints the last warnings and errors that name the device. Returns how many, or -1. */
static int show_log(const char *name)
{
	char kept[LINES_SHOWN][VALUE_MAX], mention[VALUE_MAX];
	int log = open_log(), count = 0, level;
	const char *text;

	if (log < 0)
		return -1;
	snprintf(mention, sizeof(mention), " %s: ", name);
	while ((text = next_record(log, &level)))
		if (level <= LOG_WARNING && strstr(text, mention))
			snprintf(kept[count++ % LINES_SHOWN], VALUE_MAX, "%.500s", text);
	close(log);
	for (int i = count > LINES_SHOWN ? count - LINES_SHOWN : 0; i < count; i++)
		detail("%s", kept[i % LINES_SHOWN]);
	return count;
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
