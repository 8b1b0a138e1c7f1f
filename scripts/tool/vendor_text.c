// SPDX-License-Identifier: GPL-2.0-only
/* Pasted text, from any editor or web page, as plain ASCII without its comments. */

#include <ctype.h>
#include <fnmatch.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "vendor.h"

#define DIRECTIVES	"@(define|undef|if|ifdef|ifndef|elif|else|endif)"
#define LONGEST_WORD	64

/* Stands for a character that has no place in code, so that a message can point at it. */
#define FOREIGN		'@'

bool word_matches(const char *word, const char *pattern)
{
	return strnlen(word, LONGEST_WORD) < LONGEST_WORD &&
	       !fnmatch(pattern, word, FNM_EXTMATCH | FNM_CASEFOLD);
}

bool word_is_delay(const char *word)
{
	return word_matches(word, "@(*delay*|*dly*|*wait*|?(u|m|nano)sleep|*sleep?(_)[mu]s)");
}

static int number_in_base(const char *digits, size_t length, int base)
{
	char *end;
	long long number = strtoll(digits, &end, base);

	if (!length || !isxdigit(*digits) || end != digits + length || number > INT_MAX)
		return -1;
	return number;
}

/* The value of a word that names its base, such as 0xA2, 0A2H, $A2 or 0b101; else -1. */
int marked_number(const char *word)
{
	size_t length = strlen(word);

	if (length > 1 && tolower(word[length - 1]) == 'h')
		return number_in_base(word, length - 1, 16);
	if (*word == '$')
		return number_in_base(word + 1, length - 1, 16);
	if (starts_with(word, "\\x") || !strncasecmp(word, "&h", 2))
		return number_in_base(word + 2, length - 2, 16);

	while (length && strchr("uUlL", word[length - 1]))
		length--;
	if (!strncasecmp(word, "0x", 2))
		return number_in_base(word, length, 16);
	if (!strncasecmp(word, "0b", 2) && length > 2)
		return number_in_base(word + 2, length - 2, 2);
	return *word == 'B' && length == 9 ? number_in_base(word + 1, 8, 2) : -1;
}

/* Web pages and Chinese keyboards bring look-alikes of ASCII. */
static char ascii_for(unsigned int code)
{
	switch (code) {
	case '\n':
	case '\r':
	case '\t':
	case ' ' ... '~':
		return code;
	case 0xff01 ... 0xff5e:
		return code - 0xff01 + '!';
	case 0xd7:
		return 'x';
	case 0x3001:
		return ',';
	case 0x2018 ... 0x201f:
		return '"';
	case 0xa0:
	case 0x2000 ... 0x200f:
	case 0x202f:
	case 0x3000:
	case 0xfeff:
		return ' ';
	default:
		return code < ' ' ? ' ' : FOREIGN;
	}
}

/* A byte that is no part of UTF-8 stands for itself. Comments in GBK are full of them. */
static unsigned int next_utf8(const unsigned char **at, const unsigned char *end)
{
	const unsigned char *bytes = (*at)++;
	int more = *bytes >= 0xc2 && *bytes < 0xf0 ? 1 + (*bytes >= 0xe0) : 0;
	unsigned int code = *bytes & 0x3f >> more;

	for (int i = 1; i <= more; i++) {
		if (bytes + i >= end || (bytes[i] & 0xc0) != 0x80)
			return *bytes;
		code = code << 6 | (bytes[i] & 0x3f);
	}
	if (code < 0x80)
		return *bytes;
	*at += more;
	return code;
}

static char *to_ascii(const unsigned char *at, size_t length)
{
	bool is_little = length > 1 && ((at[0] == 0xff && at[1] == 0xfe) || (at[0] && !at[1]));
	bool is_big = length > 1 && ((at[0] == 0xfe && at[1] == 0xff) || (!at[0] && at[1]));
	const unsigned char *end = at + (is_little || is_big ? length & ~(size_t)1 : length);
	char *plain = vendor_resize(NULL, length + 1), *out = plain;
	bool in_escape = false;
	char before = 0;

	while (at < end) {
		unsigned int code;

		if (is_little || is_big) {
			code = at[is_little] << 8 | at[is_big];
			at += 2;
		} else {
			code = next_utf8(&at, end);
		}
		if (!code)
			vendor_err("the input is not text; write the bytes in hex");
		/* A terminal's colours, as in ESC [ 3 1 m. */
		if (in_escape || code == '\e')
			in_escape = code == '\e' || (code < 0x80 && strchr("[0123456789;", code));
		else if (code != 0xfeff && (code != '\n' || before != '\r'))
			*out++ = code == '\r' ? '\n' : ascii_for(code);
		before = ascii_for(code);
	}
	*out = '\0';
	return plain;
}

static bool is_python(const char *plain)
{
	for (const char *line = plain; *line; line = strchrnul(line, '\n')) {
		line += strspn(line, " \t\n");
		if (starts_with(line, "def ") || starts_with(line, "self."))
			return true;
	}
	return false;
}

/* In Python and in lists, a # starts a comment, which may well begin with "if". */
static bool is_directive(const char *hash, bool may_have_blanks)
{
	const char *word = hash + 1 + (may_have_blanks ? strspn(hash + 1, " \t") : 0);
	char name[8] = "";

	for (size_t i = 0; i < sizeof(name) - 1 && islower(word[i]); i++)
		name[i] = word[i];
	return word_matches(name, DIRECTIVES);
}

/* Returns the end of a comment that has one of its own. */
static char *closed_by(const char *plain, char *start, const char *closing)
{
	char *end = strstr(start + strlen(closing), closing);
	int line = 1;

	if (end)
		return end + strlen(closing);
	for (; plain < start; plain++)
		line += *plain == '\n' || *plain == SOFT_BREAK;
	vendor_err("line %d: this comment never ends; is the text cut short?", line);
}

/* Returns the closing quote. One that is not closed soon is an apostrophe. */
static char *skip_string(char *quote)
{
	for (char *at = quote + 1; *at && *at != '\n' && at - quote < VALUE_MAX; at++) {
		if (*at == *quote)
			return at;
		at += *at == '\\' && at[1];
	}
	return quote;
}

static void blank_comments(struct vendor_text *text)
{
	bool has_semicolons = strchr(text->plain, ';'), starts_line = true;

	for (char *at = text->plain; *at;) {
		char *end = at;

		if (*at == '#' && (text->is_python || !starts_line ||
				   !is_directive(at, has_semicolons)))
			end = strchrnul(at, '\n');
		else if (!text->is_python && starts_with(at, "//"))
			end = strchrnul(at, '\n');
		else if (!text->is_python && starts_with(at, "/*"))
			end = closed_by(text->plain, at, "*/");
		else if (starts_with(at, "\"\"\"") || starts_with(at, "'''"))
			end = closed_by(text->plain, at, *at == '"' ? "\"\"\"" : "'''");
		else if (starts_with(at, "```"))
			end = at + 3 + strspn(at + 3, "abcdefghijklmnopqrstuvwxyzC+");
		else if (starts_with(at, "\\\n"))
			end = at + 2;

		if (end == at) {
			starts_line = *at == '\n' || (starts_line && isspace(*at));
			at = (*at == '"' || *at == '\'' ? skip_string(at) : at) + 1;
		}
		for (; at < end; at++)
			*at = *at == '\n' ? SOFT_BREAK : ' ';
	}
}

struct vendor_text vendor_text_from(const char *raw, size_t length)
{
	struct vendor_text text = { .plain = to_ascii((const unsigned char *)raw, length) };

	text.is_python = is_python(text.plain);
	blank_comments(&text);
	return text;
}
