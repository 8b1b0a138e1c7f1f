// SPDX-License-Identifier: GPL-2.0-only
/* Runs statements once each. What may or may not run is a branch, and marks its bytes so. */

#include "vendor_program.h"

#define ASSIGNMENTS	"= += -= *= /= %= |= &= ^="

static struct token *run_statement(struct run *run, struct span span);

static bool is_local(struct run *run, const struct token *word, bool is_declared)
{
	if (word->is_member || !run->frame)
		return false;
	for (size_t i = 0; i < run->frame->count; i++)
		if (run->frame->locals[i].name == word->name)
			return true;
	return is_declared || run->program->is_python;
}

static void set_variable(struct run *run, struct token *word, struct value value, bool is_declared)
{
	value.branch = branch_at(run->branch, word);
	assign(run, word->name, value, is_local(run, word, is_declared));
}

static void forget_variables(struct run *run, struct span span)
{
	for_each_token(word, span)
		if (word->kind == WORD)
			set_variable(run, word, (struct value){}, false);
}

static void run_assignment(struct run *run, struct span left, struct token *mark, struct span right)
{
	struct token *end = span_find(left, "[ :"), *word = end - 1;
	struct value value = evaluate(run, right);

	if (value.kind == UNKNOWN)
		run_calls(run, right);
	if (end == left.at || word->kind != WORD || span_find(left, ",") < left.end ||
	    !token_is(mark, "=")) {
		forget_variables(run, left);
		return;
	}
	if (word == left.at && end < left.end && token_is(end, "[") && end->size > 2) {
		word->name->is_edited = true;
		return;
	}
	set_variable(run, word, value, word > left.at);

	/* A property of Python's, whose setter is defined last. */
	if (run->program->is_python && word->is_member && word->name->function &&
	    !run->is_declaring)
		run_function(run, word->name->function, right);
}

/* Such as the inside of an array. A declaration starts with two words. */
static bool is_loose_list(struct run *run, struct span span)
{
	if (run->frame || span_find(span, ASSIGNMENTS) < span.end)
		return false;
	if (span.end - span.at > 1 && span.at->kind == WORD && span.at[1].kind == WORD)
		return false;
	return span.at->kind == NUMERAL || span_find(span, ",") < span.end ||
	       (!token_is(span.at + (span.end - span.at > 1), "(") &&
		evaluate(run, span).kind != UNKNOWN);
}

static bool is_prototype(struct run *run, struct span span)
{
	struct token *open = span_find(span, "(");

	return !run->frame && open < span.end && open - span.at > 1 && span.at->kind == WORD &&
	       open[1].kind != NUMERAL && span.at->line == open->line;
}

static void run_expression(struct run *run, struct span span)
{
	struct token *mark = span_find(span, ASSIGNMENTS);

	/* C has <<= and >>=, which arrive here as two marks. */
	if (mark < span.end && mark > span.at && token_is_any(mark - 1, "<< >>"))
		forget_variables(run, span);
	else if (mark < span.end)
		run_assignment(run, (struct span){ span.at, mark }, mark,
			       (struct span){ mark + 1, span.end });
	else if (!is_prototype(run, span))
		run_calls(run, span);

	for (struct token *at = span.at; at + 1 < span.end; at++)
		if (token_is_any(at, "++ --") || token_is_any(at + 1, "++ --"))
			forget_variables(run, (struct span){ at, at + 2 });
}

static unsigned int new_branch(struct run *run, const struct token *token)
{
	return token - run->program->text.at + 1;
}

static void run_simple(struct run *run, struct span span)
{
	unsigned int branch = run->branch;
	struct span part;

	if (span.at == span.end || run->is_skipping || (run->frame && run->frame->has_returned))
		return;
	spend_effort(run->program, span.end - span.at);
	if (is_loose_list(run, span)) {
		if (!run->is_declaring)
			send_list(run, span);
		return;
	}

	/* Either call of "flip ? cmd(0xa1) : cmd(0xa0)" may be the one. */
	if (span_find(span, "? && || if and or") < span_find(span, ASSIGNMENTS))
		run->branch = new_branch(run, span.at);
	if (!run->program->has_semicolons)
		run_expression(run, span);
	else
		for (struct span rest = span; next_part(&rest, &part);)
			run_expression(run, part);
	run->branch = branch;
	if (token_is(span.at, "return") && run->frame && !branch_at(branch, span.at))
		run->frame->has_returned = true;
}

/* @truth is 1, 0 or -1 for a statement that runs, does not, or may. Returns what follows it. */
static struct token *run_branch(struct run *run, struct span span, int truth, bool is_loop)
{
	unsigned int branch = run->branch, firm_branch = run->firm_branch;
	bool was_skipping = run->is_skipping;
	struct token *next;

	span.at += span_starts(span, ":");
	if (span.at >= span.end)
		return span.end;
	if (truth < 0)
		run->branch = new_branch(run, span.at);
	if (truth < 0 && !is_loop)
		run->firm_branch = run->branch;
	run->is_skipping |= !truth;
	next = run_statement(run, span);
	run->branch = branch;
	run->firm_branch = firm_branch;
	run->is_skipping = was_skipping;
	return next;
}

/* What follows a keyword such as "if", up to the statement that it governs. */
static struct span head_of(struct run *run, struct span span)
{
	struct span head = { span.at + 1, span.end };

	if (run->program->has_semicolons && span_starts(head, "("))
		return (struct span){ head.at, head.at + head.at->size };
	return (struct span){ head.at, span_find(head, ": { ;") };
}

static struct token *run_if(struct run *run, struct span span)
{
	struct span head = head_of(run, span);
	struct value value = evaluate(run, head);
	int truth = value.kind == NUMBER ? !!value.number : -1;

	if (!run->is_skipping)
		run_calls(run, head);
	span.at = run_branch(run, (struct span){ head.end, span.end }, truth, false);
	if (!span_starts(span, "else"))
		return span.at;
	return run_branch(run, (struct span){ span.at + 1, span.end }, truth < 0 ? -1 : !truth,
			  false);
}

static struct token *run_loop(struct run *run, struct span span)
{
	struct span head = head_of(run, span), words = head;
	struct token *in;

	if (span_starts(head, "(") && head.at + head.at->size == head.end)
		words = inside(head.at);
	in = span_find(words, "in :");
	if (in < words.end && token_is(span.at, "for") && !run->is_skipping) {
		/* The variable stands for the whole list. */
		struct value list = evaluate(run, (struct span){ in + 1, words.end });

		forget_variables(run, (struct span){ words.at, in });
		if (list.kind == LIST && in > words.at && span_find(words, ",") > in)
			set_variable(run, in - 1, list, true);
	} else if (token_is(span.at, "for")) {
		run_statements(run, words);
	} else if (!run->is_skipping) {
		run_expression(run, words);
	}
	return run_branch(run, (struct span){ head.end, span.end }, -1, token_is(span.at, "for") ||
			  token_is(span.at, "while"));
}

static void declare_enum(struct run *run, struct span rest)
{
	struct value value = { .kind = NUMBER, .number = -1 };
	struct span part;

	while (next_part(&rest, &part)) {
		if (part.end - part.at > 2)
			value = evaluate(run, (struct span){ part.at + 2, part.end });
		else if (value.number < 0xffff)
			value.number++;
		if (part.at < part.end)
			set_variable(run, part.at, value, true);
	}
}

/* Ends before a block, which may be that of a class, a "do" or a "with". */
static struct token *run_plain(struct run *run, struct span span)
{
	bool is_assignment = false, is_enum = false;

	for_each_token(token, span) {
		struct span before = { span.at, token };

		is_assignment |= token_is(token, "=");
		is_enum |= token_is(token, "enum");
		if (token->defines)
			return token->defines->body.end + 1;
		if (token_is(token, ";")) {
			run_simple(run, before);
			return token + 1;
		}
		if (!token_is(token, "{") || is_assignment)
			continue;
		if (is_enum) {
			declare_enum(run, inside(token));
			return token + token->size;
		}
		if (span_find(inside(token), "; { }") == inside(token).end && !run->frame)
			run_simple(run, inside(token));
		else
			run_statements(run, inside(token));
		return token + token->size;
	}
	run_simple(run, span);
	return span.end;
}

/* Returns what follows the first statement of @span, which is not empty. */
static struct token *run_statement(struct run *run, struct span span)
{
	struct token *first = span.at, *next;

	enter_level(run->program, first);
	spend_effort(run->program, 4);
	if (token_is(first, "if")) {
		next = run_if(run, span);
	} else if (token_is_any(first, "for while switch except catch")) {
		next = run_loop(run, span);
	} else if (token_is(first, "else")) {
		next = run_branch(run, (struct span){ first + 1, span.end }, -1, false);
	} else if (token_is_any(first, "case default")) {
		run->branch = new_branch(run, first);
		run->firm_branch = run->branch;
		next = head_of(run, span).end;
	} else if (token_is_any(first, "do } : public private protected")) {
		next = first + 1;
	} else {
		next = run_plain(run, span);
	}
	run->program->depth--;
	return next;
}

void run_statements(struct run *run, struct span span)
{
	while (span.at < span.end)
		span.at = run_statement(run, span);
}
