// SPDX-License-Identifier: GPL-2.0-only
/* One shape for every language: braces and semicolons, paired brackets, and no objects. */

#include "vendor_program.h"

#define MAX_NESTING	64
#define FOREIGN_OBJECTS	"*@(spi|wire|serial|i2c|gpio|time|pin|super)*"

/* A closing brace alone is left over from a function whose head was not pasted. */
void pair_brackets(struct span text)
{
	struct token *open[MAX_NESTING];
	size_t depth = 0;

	for (struct token *token = text.at; token < text.end; token++) {
		if (token_is_any(token, "( [ {")) {
			if (depth == MAX_NESTING)
				refuse_nesting(token);
			open[depth++] = token;
		} else if (depth && token_is_any(token, ") ] }")) {
			if (strstr("()[]{}", open[--depth]->name->text)[1] != *token->name->text)
				vendor_err("line %d: %s does not close the %s of line %d",
					   token->line, token->name->text,
					   open[depth]->name->text, open[depth]->line);
			open[depth]->size = token - open[depth] + 1;
		}
	}
	if (depth)
		vendor_err("line %d: this %s is never closed; is the text cut short?",
			   open[depth - 1]->line, open[depth - 1]->name->text);
}

struct shaper {
	struct program *program;
	struct tokens out;
	int indents[MAX_NESTING];	/* of the lines that opened the blocks */
	size_t blocks;
	int indent;
	int brackets;
};

static void add_word(struct shaper *shaper, const char *text, int line)
{
	push(shaper->out.all, shaper->out.count,
	     make_token(shaper->program, text, strlen(text), line));
}

/* Without semicolons, a statement ends with its line, and a block where the indent does. */
static void start_line(struct shaper *shaper, int indent)
{
	struct token last = shaper->out.all[shaper->out.count - 1];

	if (token_is(&last, ","))
		return;
	if (token_is(&last, ":") && indent > shaper->indent) {
		if (shaper->blocks == MAX_NESTING)
			refuse_nesting(&last);
		shaper->indents[shaper->blocks++] = shaper->indent;
		add_word(shaper, "{", last.line);
	} else if (!token_is(&last, "=")) {
		add_word(shaper, ";", last.line);
	}
	for (; shaper->blocks && indent <= shaper->indents[shaper->blocks - 1]; shaper->blocks--)
		add_word(shaper, "}", last.line);
	shaper->indent = indent;
}

/* Of lcd.cmd, dev->cmd or Lcd::cmd, only the last word stays. */
static void drop_object(struct shaper *shaper, struct token *word)
{
	struct tokens *out = &shaper->out;
	struct token *object;

	if (word->kind != WORD || out->count < 2 ||
	    !token_is_any(&out->all[out->count - 1], ". -> ::"))
		return;
	object = &out->all[out->count - 2];
	word->is_member = true;
	word->is_foreign = object->kind != WORD ||
			   word_matches(object->name->text, FOREIGN_OBJECTS);
	if (object->kind != WORD)
		return;
	object->name->is_edited |= token_is_any(word, "append extend insert push_back");
	word->indent = object->indent;
	out->count -= 2;
}

struct span shape_program(struct program *program, struct span text)
{
	struct shaper shaper = { .program = program, .out = no_tokens() };
	bool goes_by_lines = program->is_python || span_find(text, ";") == text.end;

	for_each_token(token, text) {
		if (token_is(token, "then"))
			vendor_err("line %d: only C, C++ and Python are understood",
				   token->line);
		if (!shaper.out.count)
			shaper.indent = token->indent;
		else if (goes_by_lines && token->indent >= 0 && shaper.brackets <= 0)
			start_line(&shaper, token->indent);
		shaper.brackets += token_is_any(token, "( [ {") - token_is_any(token, ") ] }");

		drop_object(&shaper, token);
		if (token_is(token, "elif")) {
			add_word(&shaper, "else", token->line);
			add_word(&shaper, "if", token->line);
		} else {
			push(shaper.out.all, shaper.out.count, *token);
		}
	}
	while (shaper.blocks--)
		add_word(&shaper, "}", text.end[-1].line);

	program->has_semicolons = !goes_by_lines;
	text = span_of(shaper.out);
	pair_brackets(text);
	return text;
}
