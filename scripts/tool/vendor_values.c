// SPDX-License-Identifier: GPL-2.0-only
/* The values of variables and expressions, as far as the text tells them. */

#include <limits.h>
#include <sys/param.h>

#include "vendor_program.h"

#define SAME_VALUE	"const bytes bytearray int byte uint8_t list tuple"

/* From the loosest to the tightest. */
static const char * const c_operators[] = {
	"||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %", NULL
};

static const char * const python_operators[] = {
	"or", "and", "== != < > <= >=", "|", "^", "&", "<< >>", "+ -", "* // %", NULL
};

static struct value known(long long number)
{
	if (number < -INT_MAX || number > INT_MAX)
		return (struct value){};
	return (struct value){ .kind = NUMBER, .number = number };
}

static struct value unknown(struct value cause)
{
	return (struct value){ .missing = cause.missing };
}

/* One number for a branch of the running code and that of the #if around a token. */
unsigned int branch_at(unsigned int branch, const struct token *token)
{
	return branch * 65599 + token->branch;
}

static struct value *find_local(struct frame *frame, const struct name *name)
{
	for (size_t i = 0; frame && i < frame->count; i++)
		if (frame->locals[i].name == name)
			return &frame->locals[i].value;
	return NULL;
}

/* What was assigned under a condition is known only there. */
struct value value_of_name(struct run *run, const struct token *word)
{
	struct name *name = word->name;
	struct value *value = word->is_member ? NULL : find_local(run->frame, name);

	value = value ?: name->run == run ? &name->current : &name->declared;
	if (name->definitions > 1 || (value->kind != NUMBER && name->is_edited) ||
	    (value->branch && value->branch != branch_at(run->branch, word)))
		return (struct value){ .missing = name->text };
	if (value->kind == UNKNOWN && !value->missing)
		return (struct value){ .number = value->number, .missing = name->text };
	return *value;
}

void assign(struct run *run, struct name *name, struct value value, bool is_local)
{
	struct frame *frame = run->frame;
	struct value *local = find_local(frame, name);

	if (is_local && local) {
		*local = value;
	} else if (is_local && frame && frame->count < MAX_LOCALS) {
		frame->locals[frame->count].name = name;
		frame->locals[frame->count++].value = value;
	} else if (run->is_declaring) {
		name->declared = value;
	} else {
		name->current = value;
		name->run = run;
	}
}

static struct value combine_unknown(const struct token *mark, struct value a, struct value b)
{
	struct value result = unknown(a.kind == NUMBER ? b : a);

	if (token_is_any(mark, "| +") && a.kind != LIST && b.kind != LIST) {
		/* The mask's stand-in says less than any other operand. */
		result.number = a.number | b.number;
		if (result.number > 0x1f)
			result.number = MAX(a.number, b.number);
	} else if (token_is(mark, "-") && (a.number & ~0x0f) == PAGE_COMMAND) {
		/* As in 0xb0 + page - 1, or 0xb0 + 7 - page. */
		result.number = PAGE_COMMAND;
	} else if (b.kind == NUMBER && ((token_is(mark, "&") && !(b.number & ~0x0f)) ||
					(token_is(mark, "%") && b.number == 16))) {
		/* A value that is masked to four bits can only be part of a column. */
		result.number = COLUMN_COMMAND;
	}
	return result;
}

static struct value combine(const struct token *mark, struct value left, struct value right)
{
	const char *text = mark->name->text;
	long long a = left.number, b = right.number;

	if (left.kind == NUMBER && token_is_any(mark, a ? "|| or" : "&& and"))
		return *text == '|' ? known(1) : left;
	if (left.kind != NUMBER || right.kind != NUMBER)
		return combine_unknown(mark, left, right);
	if (token_is_any(mark, "|| && or and"))
		return token_is_any(mark, "or and") ? right : known(!!b);
	if (token_is_any(mark, "<< >>"))
		return a < 0 || b < 0 || b > 30 ? unknown(left) :
						  known(*text == '<' ? a << b : a >> b);
	if (token_is_any(mark, "/ // %"))
		return a < 0 || b <= 0 ? unknown(left) : known(*text == '%' ? a % b : a / b);

	switch (*text) {
	case '|':
		return known(a | b);
	case '^':
		return known(a ^ b);
	case '&':
		return known(a & b);
	case '+':
		return known(a + b);
	case '-':
		return known(a - b);
	case '*':
		return known(a * b);
	case '!':
		return known(a != b);
	default:
		return known((a < b && *text == '<') || (a > b && *text == '>') ||
			     (a == b && text[1] == '='));
	}
}

static struct value value_of_call(struct run *run, struct token *word)
{
	struct span rest = inside(word + 1), first = rest;
	struct value a, b;

	if (token_is_any(word, SAME_VALUE)) {
		a = evaluate(run, rest);
		/* There, a number is a length. */
		return a.kind == NUMBER && token_is_any(word, "bytes bytearray") ? unknown(a) : a;
	}
	if (!token_is_any(word, "min max") || !next_part(&rest, &first))
		return (struct value){ .missing = word->name->text };
	a = evaluate(run, first);
	b = evaluate(run, rest);
	if (a.kind != NUMBER || b.kind != NUMBER)
		return unknown(a.kind == NUMBER ? b : a);
	return (a.number < b.number) == token_is(word, "min") ? a : b;
}

static struct value element_of(struct run *run, struct value list, struct value index)
{
	struct span part;

	if (list.kind != LIST || index.kind != NUMBER)
		return unknown(list.kind == LIST ? index : list);
	spend_effort(run->program, list.list.end - list.list.at);
	while (next_part(&list.list, &part))
		if (!index.number--)
			return evaluate(run, part);
	return unknown(list);
}

static struct value operand(struct run *run, struct span span)
{
	struct token *first = span.at, *second = first + first->size;
	struct span rest = { second, span.end };
	struct value value;

	if (second == span.end) {
		if (token_is(first, "("))
			return evaluate(run, inside(first));
		if (token_is_any(first, "[ {"))
			return (struct value){ .kind = LIST, .list = inside(first) };
		if (first->kind == WORD)
			return value_of_name(run, first);
		return first->kind == NUMERAL ? known(first->number) : (struct value){};
	}
	if (first->kind == WORD && second + second->size == span.end && token_is(second, "("))
		return value_of_call(run, first);
	if (first->kind == WORD && second + second->size == span.end && token_is(second, "["))
		return element_of(run, value_of_name(run, first), evaluate(run, inside(second)));

	/* A cast, or the address of a byte. */
	if ((token_is(first, "(") && first[1].kind == WORD && !token_is_any(second, ". ->")) ||
	    token_is(first, "&"))
		return evaluate(run, rest);
	if (!token_is_any(first, "- ~ !"))
		return (struct value){};
	value = evaluate(run, rest);
	if (value.kind != NUMBER)
		return unknown(value);
	return known(token_is(first, "-") ? -value.number :
		     token_is(first, "~") ? ~value.number : !value.number);
}

static struct value choose(struct run *run, struct span condition, struct span yes, struct span no)
{
	struct value value = evaluate(run, condition);

	return value.kind == NUMBER ? evaluate(run, value.number ? yes : no) : unknown(value);
}

/* The last of @marks that stands between two operands. */
static struct token *find_operator(struct span span, const char *marks)
{
	struct token *found = NULL;
	bool follows_operand = false;

	for_each_token(token, span) {
		if (follows_operand && token_is_any(token, marks))
			found = token;
		follows_operand = token->kind != MARK || token->size > 1;
	}
	return found;
}

static struct value compute(struct run *run, struct span span)
{
	const char * const *marks = run->program->has_semicolons ? c_operators : python_operators;
	struct token *ask = span_find(span, "? if");
	struct token *other = span_find((struct span){ ask, span.end }, ": else");

	if (span_find(span, ",") < span.end)
		return (struct value){ .kind = LIST, .list = span };
	if (other < span.end) {
		struct span first = { span.at, ask }, second = { ask + 1, other };
		struct span third = { other + 1, span.end };

		return token_is(ask, "?") ? choose(run, first, second, third) :
					    choose(run, second, first, third);
	}
	if (token_is(span.at, "not") && span_find(span, "and or") == span.end) {
		struct value value = evaluate(run, (struct span){ span.at + 1, span.end });

		return value.kind == NUMBER ? known(!value.number) : unknown(value);
	}
	for (; *marks; marks++) {
		struct token *mark = find_operator(span, *marks);

		if (mark)
			return combine(mark, evaluate(run, (struct span){ span.at, mark }),
				       evaluate(run, (struct span){ mark + 1, span.end }));
	}
	return operand(run, span);
}

struct value evaluate(struct run *run, struct span span)
{
	struct value value;

	if (span.at >= span.end)
		return (struct value){};
	spend_effort(run->program, 1);
	if (span.at + 1 == span.end)
		return operand(run, span);

	for_each_token(token, span)
		spend_effort(run->program, 8);
	enter_level(run->program, span.at);
	value = compute(run, span);
	run->program->depth--;
	return value;
}
