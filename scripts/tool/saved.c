// SPDX-License-Identifier: GPL-2.0-only
/* Reading a saved file, however its last editor left it. Its text is only ever data. */

#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "saved.h"

#define FILE_MAX	65536
#define UTF8_MARK	"\xef\xbb\xbf"
#define NO_BREAK_SPACE	"\xc2\xa0"
#define KEY_LETTERS	"abcdefghijklmnopqrstuvwxyz0123456789_"

/* As udev names the folder in /dev/stnlcd, but with no '/'. */
static void name_file(const char *label, const char *device, char path[PATH_MAX])
{
	const char *from = label + strspn(label, " \t");
	char *to = stpcpy(path, SAVED_DIR "/");

	for (from = *from ? from : device; *from; from++) {
		unsigned char byte = *from;

		if (isblank(byte) && (!from[1] || isblank((unsigned char)from[1])))
			continue;
		*to++ = isalnum(byte) || byte > 0x7f || strchr("#+-.:=@", byte) ? byte : '_';
	}
	snprintf(to, path + PATH_MAX - to, ".conf");
}

struct rivalry {
	const struct display *display;
	struct saved *saved;
};

static void compare_with_node(const char *node, void *data)
{
	struct rivalry *rivalry = data;
	char label[VALUE_MAX], path[PATH_MAX], own[PATH_MAX];

	read_line(label, "%s/label", node);
	name_file(label, "", path);
	snprintf(own, sizeof(own), CLASS_DIR "/%s/device/of_node", rivalry->display->name);
	if (!strcmp(path, rivalry->saved->path) && !node_is_at(node, own))
		snprintf(rivalry->saved->rival, PATH_MAX, "the node %s", node + strlen(TREE));
}

/* The tree is asked too, since at boot the other display may not have its driver yet. */
static void find_rival(struct saved *saved, const struct display *d)
{
	struct display *all;
	size_t count = displays_all(&all);
	char path[PATH_MAX];

	visit_display_nodes(TREE, compare_with_node, &(struct rivalry){ d, saved });
	for (size_t i = 0; i < count; i++) {
		name_file(all[i].label, all[i].device, path);
		if (strcmp(all[i].name, d->name) && !strcmp(path, saved->path))
			snprintf(saved->rival, PATH_MAX, "%s", all[i].name);
	}
	free(all);
}

void saved_refuse_rival(const struct saved *saved, const struct display *d)
{
	if (*saved->rival)
		errx(EXIT_FAILURE, RIVAL_PROBLEM "; " RIVAL_CURE, d->name, saved->rival,
		     saved->path);
}

/* As Windows saves "Unicode". @text has room for three bytes a unit. */
static size_t from_utf16(char *text, const unsigned char *bytes, size_t len)
{
	bool big_endian = bytes[0] == 0xfe;
	char *to = text;

	for (size_t at = 0; at + 1 < len; at += 2) {
		unsigned int unit = bytes[at + !big_endian] << 8 | bytes[at + big_endian];

		if (unit >= 0xd800 && unit < 0xe000)
			unit = '?';
		if (unit >= 0x800)
			*to++ = 0xe0 | unit >> 12;
		if (unit >= 0x80)
			*to++ = (unit >= 0x800 ? 0x80 : 0xc0) | (unit >> 6 & 0x3f);
		*to++ = unit >= 0x80 ? 0x80 | (unit & 0x3f) : unit;
	}
	return to - text;
}

/* Returns what is wrong, or NULL. It does not wait for a pipe or device of that name. */
static const char *read_text(int fd, char *text)
{
	static unsigned char bytes[FILE_MAX + 1];
	struct stat status;
	ssize_t len;

	if (fstat(fd, &status) || !S_ISREG(status.st_mode))
		return "it is not a plain file";
	len = read(fd, bytes, sizeof(bytes));
	if (len < 0)
		return strerror(errno);
	if (len > FILE_MAX)
		return "it is longer than 64 KiB";
	if (len >= 2 && (!memcmp(bytes, "\xff\xfe", 2) || !memcmp(bytes, "\xfe\xff", 2)))
		len = from_utf16(text, bytes, len);
	else
		memcpy(text, bytes, len);
	if (memchr(text, '\0', len))
		return "it is not text; save it as UTF-8";
	text[len] = '\0';
	return NULL;
}

static char *trim(char *text)
{
	char *end;

	while ((end = strstr(text, NO_BREAK_SPACE))) {
		memmove(end, end + 1, strlen(end));
		*end = ' ';
	}
	text += strspn(text, " \t");
	for (end = strchr(text, '\0'); end > text && isspace((unsigned char)end[-1]); end--)
		end[-1] = '\0';
	return text;
}

static char *unquote(char *text)
{
	size_t len = strlen(text);

	if (len < 2 || !strchr("\"'", text[0]) || text[len - 1] != text[0])
		return text;
	text[len - 1] = '\0';
	return text + 1;
}

/* A '#' inside a quoted value is part of it. */
static const char *find_comment(const char *text)
{
	const char *mark = text + strcspn(text, "#=");

	if (*mark == '=') {
		mark += 1 + strspn(mark + 1, " \t");
		if (*mark == '"' || *mark == '\'')
			mark = strchr(mark + 1, *mark) ?: mark;
		mark = strchrnul(mark, '#');
	}
	while (mark > text && isblank((unsigned char)mark[-1]))
		mark--;
	return mark;
}

/* It respells @word in place. People know two by the names that tune and the overlays use. */
const char *attribute_called(char *word)
{
	for (char *letter = word; *letter; letter++)
		*letter = *letter == '-' ? '_' : tolower((unsigned char)*letter);
	if (!strcmp(word, "gain"))
		return "regulator_ratio";
	return strcmp(word, "inverted") ? word : "invert";
}

static void parse_line(struct line *line)
{
	char *key, *value;
	const char *name;

	line->comment = find_comment(line->text);
	key = strndup(line->text, line->comment - line->text);
	if (!key)
		die_errno("cannot read the saved file");
	value = strchr(key, '=');
	if (value)
		*value++ = '\0';

	name = attribute_called(trim(key));
	if (value && *name && !name[strspn(name, KEY_LETTERS)]) {
		line->key = name;
		line->value = unquote(trim(value));
	} else if (value || *name) {
		line->error = "is not of the form: key = value";
	}
}

/* A line ends in LF, CR LF or CR. */
static void parse(struct saved *saved, char *text)
{
	saved->lines = allocate(strlen(text) + 1, sizeof(*saved->lines));

	while (*text) {
		char *end = text + strcspn(text, "\r\n");
		size_t ending = !strncmp(end, "\r\n", 2) ? 2 : !!*end;
		struct line line = { .number = saved->count + 1, .text = text }, *earlier;

		*end = '\0';
		if (!strncmp(text, UTF8_MARK, strlen(UTF8_MARK)))
			line.text += strlen(UTF8_MARK);
		parse_line(&line);
		earlier = line.key ? saved_find(saved, line.key) : NULL;
		if (earlier) {
			earlier->superseded = true;
			if (strcasecmp(earlier->value, line.value))
				earlier->error = "is overruled by a later line with the same key";
		}
		saved->lines[saved->count++] = line;
		text = end + ending;
	}
}

struct saved saved_read(const struct display *d)
{
	struct saved saved = {};
	const struct line *format;
	char *text;
	int fd;

	name_file(d->label, d->device, saved.path);
	find_rival(&saved, d);
	fd = open(saved.path, O_RDONLY | O_NONBLOCK | O_NOCTTY);
	saved.exists = fd >= 0 || errno != ENOENT;
	if (fd < 0) {
		saved.error = saved.exists ? strerror(errno) : NULL;
		return saved;
	}

	text = malloc(2 * FILE_MAX);
	saved.error = text ? read_text(fd, text) : strerror(errno);
	close(fd);
	if (saved.error)
		return saved;

	parse(&saved, text);
	format = saved_find(&saved, "format");
	if (format && strcmp(format->value, SAVED_FORMAT))
		saved.error = "its format is not " SAVED_FORMAT ", the one this stnlcd knows";
	return saved;
}

struct line *saved_find(const struct saved *saved, const char *key)
{
	for_each_line(line, saved)
		if (line->key && !line->superseded && !strcmp(line->key, key))
			return line;
	return NULL;
}

/* The same, unless something is wrong with the line. */
struct line *saved_usable(const struct saved *saved, const char *key)
{
	struct line *line = saved_find(saved, key);

	return line && !line->error ? line : NULL;
}
