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
#define MAX_WARNINGS	16
#define RECORD_MAX	8192
#define USUAL_ADDRESSES	4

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

/* The drivers end a warning with its cure, after a semicolon. */
static void report_warning(const char *name, const char *text)
{
	const char *cure = strrchr(text, ';');

	report("%s: the kernel has logged a warning", name);
	detail("%s", text);
	advise("%s", cure ? cure + 1 + (cure[1] == ' ') : "check its wiring and supply");
}

/* Prints each warning or error that names the device, once. Returns how many, or -1. */
static int quote_log(const char *name, bool as_problems)
{
	char seen[MAX_WARNINGS * VALUE_MAX] = "", mention[VALUE_MAX];
	int log = open_log(), count = 0, level;
	const char *text;

	if (log < 0)
		return -1;
	snprintf(mention, sizeof(mention), " %s: ", name);
	while (count < MAX_WARNINGS && (text = next_record(log, &level))) {
		if (level > LOG_WARNING || !strstr(text, mention) || strstr(seen, text))
			continue;
		snprintf(strchr(seen, '\0'), VALUE_MAX, "%s\n", text);
		count++;
		if (as_problems)
			report_warning(name, text);
		else
			detail("%s", text);
	}
	close(log);
	return count;
}

void check_warnings(const char *name)
{
	if (quote_log(name, true) < 0)
		detail("The kernel's log was not checked; `sudo stnlcd doctor` can read it.");
}

/* Whether the last that the log tells of the device is that its chip did not answer. */
static bool chip_is_silent(const char *name)
{
	char mention[VALUE_MAX] = "";
	int log = open_log(), level;
	bool is_silent = false;
	const char *text;

	append(mention, " %s: ", name);
	while ((text = next_record(log, &level)))
		if (strstr(text, mention) && !strstr(text, "failed with error"))
			is_silent = strstr(text, "cannot start the chip");
	close(log);
	return is_silent;
}

/* @addresses has the commonest first. */
static void advise_other_addresses(const char *addresses, int bus, long own)
{
	char others[VALUE_MAX] = "", *rest = (char *)addresses;
	long address;

	for (int i = 0; i < USUAL_ADDRESSES && (address = strtol(rest, &rest, 16)); i++)
		if (address != own)
			append(others, "%s%#lx", *others ? ", " : "", address);

	detail("Nothing answers at %#lx on I2C%d.", own, bus);
	if (*others)
		advise("try the usual other addresses (addr= on a Pi, or else reg): %s", others);
	else
		advise("the chip has no other address, so check that its reset pin is high");
	detail("Check its supply, the pull-up resistors, and whether SDA and SCL are swapped.");
	detail("To see what answers: sudo modprobe i2c-dev; sudo i2cdetect -y %d", bus);
}

void check_probe(const char *device, const char *compatible)
{
	const char *chip = strchr(compatible, ',') ? strchr(compatible, ',') + 1 : compatible;
	const char *name = last_part(device), *addresses = i2c_addresses_of(chip);
	char reason[VALUE_MAX] = "", waiting[VALUE_MAX];
	unsigned int address;
	int logged, bus;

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
	logged = quote_log(name, false);
	quote_lines_for(chip);
	if (logged < 0)
		advise("run `sudo stnlcd doctor`, which can read the reason");
	else if (addresses && sscanf(name, "%d-%x", &bus, &address) == 2 && chip_is_silent(name))
		advise_other_addresses(addresses, bus, address);
	else if (logged)
		advise("correct what is named above, in the overlay or the wiring, and reboot");
	else
		advise("echo %s | sudo tee %s/subsystem/drivers_probe, and retry", name, device);
}
