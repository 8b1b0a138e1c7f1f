// SPDX-License-Identifier: GPL-2.0-only
/* The bytes of a plain list or array, in any usual spelling. Every word must be accounted for. */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "vendor.h"

#define DIGITS		"0123456789"
#define HEX_DIGITS	DIGITS "abcdefABCDEF"
#define LETTERS		"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
#define SEPARATORS	" \t\n\v,;:={}[]()\"'`"
#define TIME_UNIT	"?(m|u)s?(ec)"

struct word {
	char *text;
	int line;
	char before;		/* the last separator other than a blank, or 0 */
	bool in_array;
};

struct list {
	struct word *words;
	size_t count;
	/* How the bytes are written: */
	bool has_marks, has_letters, has_hundreds, has_pairs;
};

static bool is_all(const char *text, const char *characters)
{
	return *text && !text[strspn(text, characters)];
}

static bool could_be_byte(const char *word)
{
	return marked_number(word) >= 0 || is_all(word, HEX_DIGITS);
}

/* A program has calls other than delays, directives, operators or several assignments. */
bool is_byte_list(const struct vendor_text *text)
{
	const char *at = text->plain, *assignment = strchr(at, '=');

	if (text->is_python || strpbrk(at, "#|+<") || (assignment && strchr(assignment + 1, '=')))
		return false;
	while ((at = strpbrk(at, LETTERS DIGITS "_"))) {
		size_t length = strspn(at, LETTERS DIGITS "_");
		char word[VALUE_MAX] = "";

		memcpy(word, at, length < VALUE_MAX ? length : VALUE_MAX - 1);
		at += length;
		/* In "A2 (bias)" it is a remark, of which the message then speaks. */
		if (at[could_be_byte(word) ? 0 : strspn(at, " \t")] == '(' && !word_is_delay(word))
			return false;
	}
	return true;
}

/* A backslash starts a word, and a hyphen between two digits parts them. */
static size_t word_length(const char *at)
{
	size_t length = 1;

	while (!strchr(SEPARATORS "\\", at[length]) &&
	       !(at[length] == '-' && length == 2 && isxdigit(at[length + 1])))
		length++;
	return length;
}

/* As in assembly language. A semicolon before a byte or a delay only separates. */
static bool starts_comment(const char *at)
{
	char word[32];

	if (*at != ';')
		return false;
	at += 1 + strspn(at + 1, " \t");
	snprintf(word, sizeof(word), "%.*s", (int)strspn(at, LETTERS DIGITS "_"), at);
	return strspn(word, LETTERS) > 2 && !strchr(word, '_') && !could_be_byte(word) &&
	       !word_is_delay(word);
}

static void split_words(struct list *list, const char *at)
{
	char *copy = vendor_resize(NULL, 2 * strlen(at) + 1);
	struct word word = { .line = 1 };
	int open_line = 0;

	while (*at) {
		if (!strchr(SEPARATORS, *at)) {
			size_t length = word_length(at);

			word.text = copy;
			word.in_array = open_line;
			copy = mempcpy(copy, at, length);
			*copy++ = '\0';
			at += length;
			/* Not the b of Python's bytes. */
			if (strcmp(word.text, "b") || (*at != '"' && *at != '\''))
				push(list->words, list->count, word);
			word.before = 0;
			at += *at == '-';
			continue;
		}
		if (starts_comment(at)) {
			at += strcspn(at, "\n\v");
			continue;
		}
		word.line += *at == '\n' || *at == SOFT_BREAK;
		if (strchr("{[", *at))
			open_line = word.line;
		else if (strchr("}]", *at))
			open_line = 0;
		if (!isspace(*at) && word.before != '=' && word.before != ':')
			word.before = *at;
		at++;
	}
	if (open_line)
		vendor_err("line %d: this array never ends; is the text cut short?", open_line);
}

/* The words before the "=" of a declaration, such as "const char init[14] =". */
static size_t count_declaration(const struct list *list)
{
	for (size_t i = 0; i < list->count; i++) {
		const struct word *word = &list->words[i];

		if (word->before == '=')
			return i;
		if (could_be_byte(word->text) && strlen(word->text) > 1 && !word->in_array)
			break;
	}
	return 0;
}

/* The words of the lines of prose, or of the label, before the first byte. */
static size_t count_title(const struct list *list)
{
	bool has_prose = false;
	size_t count = 0;

	for (size_t i = 0; i + 1 < list->count; i++) {
		const struct word *word = &list->words[i], *next = word + 1;

		if (word->in_array || marked_number(word->text) >= 0 ||
		    (could_be_byte(word->text) && (i == count || strlen(word->text) == 2)))
			break;
		has_prose |= strspn(word->text, LETTERS) > 2 && !strchr(word->text, '_');
		if (next->before == ':' || (next->line > word->line && has_prose)) {
			count = i + 1;
			has_prose = false;
		} else if (next->line > word->line) {
			break;
		}
	}
	return count;
}

/* The number of words in a delay that starts here, such as "delay(50)" or "wait 50 ms". */
static size_t count_delay(const struct word *word, const struct word *end)
{
	const struct word *next = word + word_is_delay(word->text);
	bool is_named = next > word;

	if (next < end && word_matches(next->text, "+([0-9])" TIME_UNIT))
		return is_named + 1;
	if (next + 1 < end && is_all(next->text, DIGITS) && word_matches(next[1].text, TIME_UNIT))
		return is_named + 2;
	if (!is_named || next == end)
		return is_named;
	if (next->before == '(')
		return 2;
	if (next->line == word->line && !next->before && is_all(next->text, DIGITS))
		vendor_err("line %d: %.20s may be a time or a byte; write %.20s(%.20s) for a time",
			   next->line, next->text, word->text, next->text);
	return 1;
}

static void keep_bytes(struct list *list, FILE *remarks)
{
	const struct word *word = list->words + (count_declaration(list) ?: count_title(list));
	const struct word *end = list->words + list->count;

	if (word > list->words)
		fprintf(remarks, "The bytes are taken to begin with %.20s in line %d.\n",
			word->text, word->line);
	for (list->count = 0; word < end; word++) {
		size_t delay = count_delay(word, end);
		const char *text = word->text;

		if (delay) {
			word += delay - 1;
			continue;
		}
		if (!could_be_byte(text))
			vendor_err("line %d: %.40s is not a byte; put a name's value in its place, and // before a remark",
				   word->line, text);
		if (marked_number(text) >= 0) {
			list->has_marks = true;
		} else {
			list->has_letters |= !is_all(text, DIGITS);
			list->has_hundreds |= strlen(text) == 3 && *text != '0';
			list->has_pairs |= strlen(text) == 2 && word + 1 < end;
		}
		list->words[list->count++] = *word;
	}
}

/* The base of a word that names none follows from how the others are written. */
static int base_of(const struct list *list, const struct word *word)
{
	const char *text = word->text;

	if (!is_all(text, DIGITS) || (list->has_letters && !list->has_marks) ||
	    strlen(text + strspn(text, "0")) < 2)
		return 16;
	if (!list->has_marks)
		return list->has_hundreds ? 10 : 16;
	if (list->has_letters || *text == '0' || !(word->in_array || strlen(text) == 3))
		vendor_err("line %d: %.20s may be decimal or hex; write it with 0x, like the rest",
			   word->line, text);
	return 10;
}

static void add_byte(struct vendor_bytes *bytes, const struct word *word, long value)
{
	if (value > 0xff)
		vendor_err("line %d: %.40s is more than a byte", word->line, word->text);
	push(bytes->all, bytes->count, (struct vendor_byte){ .value = value, .line = word->line });
}

/* Bytes that are run together, as in E240A1. */
static void add_pairs(struct vendor_bytes *bytes, const struct list *list, const struct word *word)
{
	if (strlen(word->text) % 2 || !list->has_letters || list->has_marks || list->has_pairs ||
	    (word > list->words && strlen(word->text) > strlen(word[-1].text)) ||
	    (word + 1 < list->words + list->count && word[1].before == ':'))
		vendor_err("line %d: %.40s is more than a byte", word->line, word->text);
	for (const char *at = word->text; *at; at += 2)
		add_byte(bytes, word, strtol((char[]){ at[0], at[1], 0 }, NULL, 16));
}

struct vendor_bytes bytes_of_list(const struct vendor_text *text, FILE *remarks)
{
	struct vendor_bytes bytes = {};
	struct list list = {};

	split_words(&list, text->plain);
	if (list.count)
		keep_bytes(&list, remarks);
	for (size_t i = 0; i < list.count; i++) {
		const struct word *word = &list.words[i];
		size_t length = strlen(word->text);

		if (marked_number(word->text) >= 0)
			add_byte(&bytes, word, marked_number(word->text));
		else if (length < 4)
			add_byte(&bytes, word, strtol(word->text, NULL, base_of(&list, word)));
		else
			add_pairs(&bytes, &list, word);
	}
	return bytes;
}
