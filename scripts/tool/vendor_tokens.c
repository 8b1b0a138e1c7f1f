// SPDX-License-Identifier: GPL-2.0-only
/* A program's words, numbers and marks. */

#include <ctype.h>
#include <stdlib.h>

#include "vendor_program.h"

/* A mebibyte of real code takes a small part of either. */
#define MAX_EFFORT	30000000
#define MAX_DEPTH	150

#define TWO_MARKS	"<< >> <= >= == != && || ++ -- -> :: += -= *= /= %= |= &= ^= //"

/* @texts has blanks between them. */
bool token_is_any(const struct token *token, const char *texts)
{
	const char *text = token->name->text;
	size_t length = strlen(text);

	for (const char *at = texts; (at = strstr(at, text)); at++)
		if ((at == texts || at[-1] == ' ') && (!at[length] || at[length] == ' '))
			return true;
	return false;
}

/* The first of @texts outside brackets, or the span's end. */
struct token *span_find(struct span span, const char *texts)
{
	for_each_token(token, span)
		if (token_is_any(token, texts))
			return token;
	return span.end;
}

/* Takes what comes before the next comma. */
bool next_part(struct span *rest, struct span *part)
{
	if (rest->at >= rest->end)
		return false;
	*part = (struct span){ rest->at, span_find(*rest, ",") };
	rest->at = part->end + (part->end < rest->end);
	return true;
}

bool spans_are_equal(struct span a, struct span b)
{
	while (a.at < a.end && b.at < b.end && a.at->name == b.at->name)
		a.at++, b.at++;
	return a.at == a.end && b.at == b.end;
}

/* Macros and calls can multiply a short text without end. */
void spend_effort(struct program *program, long amount)
{
	program->effort += amount;
	if (program->effort > MAX_EFFORT)
		vendor_err("the code is too much to follow; paste only the start-up function");
}

void refuse_nesting(const struct token *token)
{
	vendor_err("line %d: the code is nested too deeply", token->line);
}

/* The caller leaves by counting the depth down. */
void enter_level(struct program *program, const struct token *token)
{
	if (++program->depth > MAX_DEPTH)
		refuse_nesting(token);
}

static struct name *name_for(struct program *program, const char *text, size_t length)
{
	unsigned int hash = 0;
	struct name **bucket, *name;

	for (size_t i = 0; i < length; i++)
		hash = hash * 31 + text[i];
	bucket = &program->names[hash % NAME_BUCKETS];
	for (name = *bucket; name; name = name->next) {
		spend_effort(program, 1);
		if (!strncmp(name->text, text, length) && !name->text[length])
			return name;
	}

	name = vendor_resize(NULL, sizeof(*name) + length + 1);
	*name = (struct name){ .next = *bucket };
	memcpy(name->text, text, length);
	name->text[length] = '\0';
	*bucket = name;
	return name;
}

/* -1 for 010 too, which C reads as 8 and its author may not have. */
static int number_for(const char *word)
{
	char *end;
	long number = strtol(word, &end, 10);

	if (word_matches(word, "@(true|high)") || word_matches(word, "@(false|low|none|null)"))
		return word_matches(word, "@(true|high)");
	if (!isdigit(*word) && *word != 'B')
		return -1;
	if (marked_number(word) >= 0)
		return marked_number(word);
	if (end == word || end - word > 9 || end[strspn(end, "uUlL")])
		return -1;
	return *word == '0' && number > 7 ? -1 : number;
}

static bool is_in_word(char character)
{
	return isalnum(character) || character == '_';
}

struct token make_token(struct program *program, const char *text, size_t length, int line)
{
	struct token token = { .name = name_for(program, text, length), .kind = MARK, .line = line,
			       .indent = -1, .size = 1 };

	if (is_in_word(*text) || *text == '\\') {
		token.number = *text == '\\' ? marked_number(token.name->text) :
					       number_for(token.name->text);
		token.kind = token.number < 0 ? WORD : NUMERAL;
	}
	return token;
}

/* A string of \x escapes is a list, and any other is a mark of unknown value. */
static const char *add_string(struct program *program, struct tokens *tokens, const char *quote,
			      int line)
{
	const char *end = quote + 1;

	while (starts_with(end, "\\x") && isxdigit(end[2]) && isxdigit(end[3]))
		end += 4;
	if (end > quote + 1 && *end == *quote) {
		for (const char *at = quote + 1; at < end; at += 4) {
			push(tokens->all, tokens->count,
			     make_token(program, at == quote + 1 ? "[" : ",", 1, line));
			push(tokens->all, tokens->count, make_token(program, at, 4, line));
		}
		push(tokens->all, tokens->count, make_token(program, "]", 1, line));
		return end + 1;
	}

	push(tokens->all, tokens->count, make_token(program, "\"\"", 2, line));
	for (; *end && *end != '\n' && *end != SOFT_BREAK && end - quote < VALUE_MAX; end++) {
		if (*end == *quote)
			return end + 1;
		end += *end == '\\' && end[1];
	}
	return quote + 1;
}

static const char *add_token(struct program *program, struct tokens *tokens, const char *at,
			     int line)
{
	const char *quote = at + (*at == 'b');
	size_t length = 1;

	if (*quote == '"' || *quote == '\'')
		return add_string(program, tokens, quote, line);
	if (is_in_word(*at))
		while (is_in_word(at[length]) || (isdigit(*at) && at[length] == '.'))
			length++;
	else if (ispunct(at[1]) && strstr(TWO_MARKS, (char[]){ at[0], at[1], 0 }))
		length = 2;
	push(tokens->all, tokens->count, make_token(program, at, length, line));
	/* Only a parenthesis that touches a macro's name holds its parameters. */
	if (tokens->all[tokens->count - 1].kind == WORD)
		tokens->all[tokens->count - 1].number = at[length] == '(';
	return at + length;
}

struct span tokens_of(struct program *program, const char *plain)
{
	struct tokens tokens = no_tokens();
	int line = 1, indent = 0;

	for (const char *at = plain; *at;) {
		size_t first = tokens.count;

		if (!isspace(*at)) {
			at = add_token(program, &tokens, at, line);
			tokens.all[first].indent = indent;
			indent = -1;
			continue;
		}
		line += *at == '\n' || *at == SOFT_BREAK;
		if (*at == '\n' || (*at == SOFT_BREAK && indent >= 0))
			indent = 0;
		else if (indent >= 0)
			indent = 1 + (*at == '\t' ? indent | 7 : indent);
		at++;
	}
	return span_of(tokens);
}
