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
#include <linux/vt.h>

#include "font.h"
#include "saved.h"

#define FILE_MAX	65536
#define UTF8_MARK	"\xef\xbb\xbf"
#define NO_BREAK_SPACE	"\xc2\xa0"
#define KEY_LETTERS	"abcdefghijklmnopqrstuvwxyz0123456789_"

static const char no_setting[] = "names no setting of this display";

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

	while ((end = strstr(text, NO_BREAK_SPACE)))
		memset(end, ' ', strlen(NO_BREAK_SPACE));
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

/* People know these two by the names that tune and the overlays give them. */
static const char *attribute_for(const char *key)
{
	if (!strcmp(key, "gain"))
		return "regulator_ratio";
	return strcmp(key, "inverted") ? key : "invert";
}

static void parse_line(struct line *line)
{
	char *key, *value;

	line->comment = find_comment(line->text);
	key = strndup(line->text, line->comment - line->text);
	if (!key)
		die_errno("cannot read the saved file");
	value = strchr(key, '=');
	if (value)
		*value++ = '\0';

	key = trim(key);
	for (char *letter = key; *letter; letter++)
		*letter = *letter == '-' ? '_' : tolower((unsigned char)*letter);
	if (value && *key && !key[strspn(key, KEY_LETTERS)]) {
		line->key = attribute_for(key);
		line->value = unquote(trim(value));
	} else if (value || *key) {
		line->error = "is not of the form: key = value";
	}
}

/* A line ends in LF, CR LF or CR. */
static void parse(struct saved *saved, char *text)
{
	saved->lines = calloc(strlen(text) + 1, sizeof(*saved->lines));
	if (!saved->lines)
		die_errno("cannot read %s", saved->path);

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

/* A display that has no node knows its module only without the maker's name. */
static const char *without_vendor(const char *compatible)
{
	const char *comma = strchr(compatible, ',');

	return comma ? comma + 1 : compatible;
}

/* The gain of another chip or module could overdrive this one's glass. */
bool saved_is_for(const struct saved *saved, const struct display *d)
{
	const struct line *chip = saved_find(saved, "chip"), *module = saved_find(saved, "module");

	return (!chip || !strcasecmp(chip->value, d->chip)) &&
	       (!module || !strcasecmp(without_vendor(module->value), without_vendor(d->module)));
}

/* What the glass shows just now is no setting. A line added by hand applies all the same. */
bool is_content(const char *attr)
{
	static const char *const contents[] = {
		"icons", "icons_blink", "message", "power_mode", "segments",
	};

	for (size_t i = 0; i < ARRAY_SIZE(contents); i++)
		if (!strcmp(attr, contents[i]))
			return true;
	return false;
}

/* What the device tree and the driver give an attribute. Older drivers do not tell. */
bool default_of(const struct display *d, const char *attr, char value[VALUE_MAX])
{
	return read_line(value, CLASS_DIR "/%s/defaults/%s", d->name, attr);
}

bool is_settable(const struct display *d, const char *attr)
{
	char path[PATH_MAX];
	struct stat status;

	snprintf(path, sizeof(path), CLASS_DIR "/%s/%s", d->name, attr);
	return !lstat(path, &status) && S_ISREG(status.st_mode) &&
	       (status.st_mode & 0600) == 0600 && strcmp(attr, "uevent") &&
	       strncmp(attr, "map_", 4);
}

/* The nearest setting, or else all of them, unless they are @listed already. */
static const char *hint_for(const char *key, const struct display *d, bool *listed)
{
	struct spelling spelling = { .word = key };
	char all[VALUE_MAX] = "its settings are", *hint;
	glob_t found;

	find(&found, CLASS_DIR "/%s/*", d->name);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		if (!is_settable(d, last_part(found.gl_pathv[i])))
			continue;
		spelling_offer(&spelling, last_part(found.gl_pathv[i]));
		append(all, " %s", last_part(found.gl_pathv[i]));
	}
	globfree(&found);
	spelling_offer(&spelling, "console");
	spelling_offer(&spelling, "font");

	if (*spelling.nearest)
		return asprintf(&hint, "did you mean %s?", spelling.nearest) < 0 ? NULL : hint;
	hint = *listed ? NULL : strdup(all);
	*listed = true;
	return hint;
}

/* The driver takes only 1 and 0 for a setting that is on or off. */
static const char *plain_value(const struct line *line, const struct display *d)
{
	char initial[VALUE_MAX];
	int meaning = parse_switch(line->value);

	if (meaning < 0 || !default_of(d, line->key, initial) || parse_number(initial, 0, 1) < 0)
		return line->value;
	return meaning ? "1" : "0";
}

static const char *fault_of(const struct line *line, const struct display *d)
{
	bool console = !strcmp(line->key, "console"), font = !strcmp(line->key, "font");

	if (!strcmp(line->key, "format") || !strcmp(line->key, "chip") ||
	    !strcmp(line->key, "module"))
		return NULL;
	if (!console && !font)
		return is_settable(d, line->key) ? NULL : no_setting;
	if (d->fb < 0)
		return "needs a display with a framebuffer";
	if (console && strcasecmp(line->value, "off") &&
	    parse_number(line->value, 1, MAX_NR_CONSOLES) < 0)
		return "needs a terminal's number, or off";
	if (font && strcasecmp(line->value, "keep") && !font_choose(line->value, 0, 0))
		return "names no font that `stnlcd --help` lists";
	return NULL;
}

/* Marks what is wrong for this display, as far as that shows without trying. */
void saved_check(struct saved *saved, const struct display *d)
{
	bool listed = false;
	int hints = 0;

	if (!saved->error && !saved_is_for(saved, d))
		saved->error = "it is for another chip or module; save again";
	for_each_line(line, saved) {
		if (!line->key || line->superseded)
			continue;
		line->value = plain_value(line, d);
		line->error = fault_of(line, d);
		if (line->error == no_setting && hints++ < SAVED_MAX_COMPLAINTS)
			line->hint = hint_for(line->key, d, &listed);
	}
}
