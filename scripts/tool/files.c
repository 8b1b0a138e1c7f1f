// SPDX-License-Identifier: GPL-2.0-only
/* Small files, as in sysfs. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "stnlcd.h"

#define format_args(buf) do {				\
	va_list ap;					\
							\
	va_start(ap, fmt);				\
	vsnprintf(buf, PATH_MAX, fmt, ap);		\
	va_end(ap);					\
} while (0)

bool exists(const char *fmt, ...)
{
	char path[PATH_MAX];

	format_args(path);
	return !access(path, F_OK);
}

/* Returns the number of paths that match the pattern. The caller calls globfree(). */
size_t find(glob_t *found, const char *fmt, ...)
{
	char pattern[PATH_MAX];

	format_args(pattern);
	memset(found, 0, sizeof(*found));
	return glob(pattern, GLOB_BRACE, NULL, found) ? 0 : found->gl_pathc;
}

ssize_t read_bytes(void *buf, size_t size, const char *fmt, ...)
{
	char path[PATH_MAX];
	ssize_t len;
	int fd;

	format_args(path);
	fd = open(path, O_RDONLY);
	if (fd < 0)
		return -1;
	len = read(fd, buf, size);
	close(fd);
	return len;
}

/* Reads the first line, or an empty one if the file cannot be read. */
bool read_line(char buf[VALUE_MAX], const char *fmt, ...)
{
	char path[PATH_MAX];
	ssize_t len;

	format_args(path);
	len = read_bytes(buf, VALUE_MAX - 1, "%s", path);
	buf[len < 0 ? 0 : len] = '\0';
	buf[strcspn(buf, "\n")] = '\0';
	return len >= 0;
}

/* In one write, to a file that exists. Returns 0, or -1 with errno set. */
int write_text(const char *text, const char *fmt, ...)
{
	char path[PATH_MAX];
	int fd, error;

	format_args(path);
	fd = open(path, O_WRONLY);
	if (fd < 0)
		return -1;
	error = write(fd, text, strlen(text)) < 0 ? errno : 0;
	close(fd);
	errno = error;
	return error ? -1 : 0;
}

/* Exits if it cannot. */
int open_device(const char *fmt, ...)
{
	char path[PATH_MAX];
	int fd;

	format_args(path);
	fd = open(path, O_RDWR | O_NOCTTY);
	if (fd < 0)
		die_errno("%s", path);
	return fd;
}

/* Returns -1 unless @text is a number from @min to @max. */
int parse_number(const char *text, int min, int max)
{
	char *end;
	long number = strtol(text, &end, 10);

	return end == text || *end || number < min || number > max ? -1 : number;
}

bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

/* Returns 1 or 0 for the words that mean on and off, and -1 for any other. */
int parse_switch(const char *text)
{
	if (!fnmatch("@(y|yes|on|true)", text, FNM_EXTMATCH | FNM_CASEFOLD))
		return 1;
	return fnmatch("@(n|no|off|false)", text, FNM_EXTMATCH | FNM_CASEFOLD) ? -1 : 0;
}

/* From a file of the shell's assignments. The value is empty if there is none. */
void read_variable(const char *path, const char *key, char value[VALUE_MAX])
{
	FILE *file = fopen(path, "r");
	size_t len = strlen(key);
	char line[VALUE_MAX];

	*value = '\0';
	if (!file)
		return;
	while (fgets(line, sizeof(line), file)) {
		if (starts_with(line, key) && line[len] == '=') {
			const char *text = line + len + 1 + (line[len + 1] == '"');

			snprintf(value, VALUE_MAX, "%.*s", (int)strcspn(text, "\"\n"), text);
		}
	}
	fclose(file);
}

/* What does not fit is left out. */
void append(char text[VALUE_MAX], const char *fmt, ...)
{
	va_list ap;

	va_start(ap, fmt);
	vsnprintf(strchr(text, '\0'), VALUE_MAX - strlen(text), fmt, ap);
	va_end(ap);
}

const char *last_part(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

/* It is zeroed. Exits if there is no room. */
void *allocate(size_t count, size_t size)
{
	void *memory = calloc(count, size);

	if (!memory)
		errx(EXIT_FAILURE, "out of memory");
	return memory;
}

void die_errno(const char *fmt, ...)
{
	const char *hint = errno == EACCES || errno == EPERM ? "; try sudo" : "";
	const char *reason = strerror(errno);
	char what[PATH_MAX];

	format_args(what);
	errx(EXIT_FAILURE, "%s: %s%s", what, reason, hint);
}
