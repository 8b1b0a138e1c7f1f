// SPDX-License-Identifier: GPL-2.0-only
/*
 * C's preprocessor, for a text without its headers. A macro counts wherever it
 * is defined, since a header may be pasted last. A condition that the text does
 * not settle keeps both its branches, and marks their tokens.
 */

#include "vendor_program.h"

#define MAX_CONDITIONS	32
#define TOKEN_EFFORT	16
#define NO_BRANCH	UINT_MAX

struct condition {
	bool is_read;
	bool is_settled;	/* an earlier branch is sure to be taken */
	bool is_doubtful;	/* an earlier branch may have been */
	unsigned int branch;
};

static void expand(struct program *program, struct span text, struct tokens *out);

/* Brackets are not paired yet. Returns the comma or parenthesis that ends an argument. */
static struct token *argument_end(struct program *program, struct span text)
{
	int depth = 0;

	for (; text.at < text.end && (depth || !token_is_any(text.at, ", )")); text.at++) {
		depth += token_is_any(text.at, "( [ {") - token_is_any(text.at, ") ] }");
		spend_effort(program, 1);
	}
	return text.at;
}

/* The tokens stand where the macro is used. */
static void copy_tokens(struct program *program, struct span span, const struct token *use,
			struct tokens *out)
{
	for (struct token *token = span.at; token < span.end; token++) {
		struct token copy = *token;

		spend_effort(program, TOKEN_EFFORT);
		copy.line = use->line;
		copy.branch = use->branch;
		copy.indent = out->count ? -1 : use->indent;
		push(out->all, out->count, copy);
	}
}

/* @text starts with a macro's name. Returns what follows its use, or NULL if that does not fit. */
static struct token *substitute(struct program *program, struct span text, struct tokens *out)
{
	struct span arguments[MAX_ARGUMENTS], parameters = text.at->name->macro_parameters;
	struct token *at = text.at + 1;
	size_t count = 0;

	if (parameters.at) {
		if (!span_starts((struct span){ at, text.end }, "("))
			return NULL;
		while (!token_is(at, ")")) {
			struct span rest = { at + 1, text.end };
			struct token *end = argument_end(program, rest);

			if (end == text.end || count == MAX_ARGUMENTS)
				return NULL;
			arguments[count++] = (struct span){ at + 1, end };
			at = end;
		}
		at++;
		if (count != (size_t)(parameters.end - parameters.at) / 2 + 1)
			return NULL;
	}

	for_each_token(token, text.at->name->macro) {
		struct span replacement = { token, token + 1 };

		for (size_t i = 0; i < count && parameters.at + 2 * i < parameters.end; i++)
			if (parameters.at[2 * i].name == token->name)
				replacement = arguments[i];
		copy_tokens(program, replacement, text.at, out);
	}
	return at;
}

static void expand(struct program *program, struct span text, struct tokens *out)
{
	while (text.at < text.end) {
		struct name *name = text.at->name;
		struct tokens body = {};
		struct token *next = NULL;

		if (name->definitions == 1 && !name->is_expanding && !name_keeps_its_macro(name))
			next = substitute(program, text, &body);
		if (!next) {
			push(out->all, out->count, *text.at++);
			continue;
		}
		enter_level(program, text.at);
		name->is_expanding = true;
		if (body.count)
			expand(program, span_of(body), out);
		name->is_expanding = false;
		program->depth--;
		text.at = next;
	}
}

static void define(struct span words, unsigned int branch)
{
	struct span parameters = {}, body = { words.at + 1, words.end };
	struct name *name = words.at->name;

	if (words.at->kind != WORD)
		return;
	if (words.at->number && span_starts(body, "(")) {
		parameters = (struct span){ body.at + 1, span_find(body, ")") };
		body.at = parameters.end + (parameters.end < body.end);
	}
	if (!name->definitions || name->macro_branch)
		name->macro_branch = branch;
	if (!name->definitions || !spans_are_equal(body, name->macro))
		name->definitions++;
	name->macro = body;
	name->macro_parameters = parameters;
}

/* Returns 1 or 0, or -1 if the text does not tell: a header or the compiler may define a name. */
static int judge(struct program *program, struct token *directive, struct span words,
		 struct span after, unsigned int branch)
{
	struct run run = { .program = program };
	struct tokens expanded = no_tokens();
	struct value value;

	if (token_is(directive, "else"))
		return 1;
	if (words.at == words.end)
		return -1;
	for_each_token(word, words)
		if (word->name->macro_branch && word->name->macro_branch != branch)
			return -1;
	if (token_is_any(directive, "ifdef ifndef")) {
		bool guards = token_is(directive, "ifndef") && after.end - after.at > 2 &&
			      token_is(after.at + 1, "define") &&
			      after.at[2].name == words.at->name;

		if (words.at->name->definitions)
			return token_is(directive, "ifdef");
		return guards ? 1 : -1;
	}

	expand(program, words, &expanded);
	pair_brackets(span_of(expanded));
	value = evaluate(&run, span_of(expanded));
	return value.kind == NUMBER ? !!value.number : -1;
}

static void take_branch(struct condition *condition, int truth, const struct token *directive)
{
	const struct condition *outer = condition - 1;

	condition->is_read = outer->is_read && !condition->is_settled && truth;
	condition->is_doubtful |= truth < 0;
	condition->is_settled |= truth > 0;
	condition->branch = condition->is_doubtful ? (unsigned int)directive->line : outer->branch;
}

struct span expand_macros(struct program *program, struct span text)
{
	struct condition conditions[MAX_CONDITIONS] = { { .is_read = true } }, *now = conditions;
	struct tokens kept = no_tokens(), out = no_tokens();

	while (text.at < text.end) {
		struct token *directive = text.at + 1;
		struct span words;

		if (!token_is(text.at, "#") || directive == text.end) {
			text.at->branch = now->branch;
			if (now->is_read)
				push(kept.all, kept.count, *text.at);
			text.at++;
			continue;
		}
		for (text.at += 2; text.at < text.end && text.at->indent < 0;)
			text.at++;
		words = (struct span){ directive + 1, text.at };

		if (token_is_any(directive, "if ifdef ifndef")) {
			if (++now == conditions + MAX_CONDITIONS)
				vendor_err("line %d: #if is nested too deeply", directive->line);
			*now = (struct condition){};
		}
		if (token_is_any(directive, "else elif") && now == conditions)
			vendor_err("line %d: #%s has no #if", directive->line,
				   directive->name->text);
		if (token_is_any(directive, "if ifdef ifndef else elif"))
			take_branch(now, judge(program, directive, words, text, now[-1].branch),
				    directive);
		else if (token_is(directive, "endif"))
			now -= now > conditions;
		else if (now->is_read && words.at < words.end && token_is(directive, "define"))
			define(words, now->branch);
		else if (now->is_read && words.at < words.end && token_is(directive, "undef"))
			words.at->name->macro_branch = NO_BRANCH;
	}
	expand(program, span_of(kept), &out);
	return span_of(out);
}
