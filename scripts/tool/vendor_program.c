// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the start-up in a program. Each function and array is followed, and so
 * is the text outside them. The one that sets the most registers is taken.
 */

#include <sys/param.h>

#include "vendor_program.h"

/* With so many kinds of setting, a part is a start-up of its own. */
#define START_UP_KINDS	4

/* How far a function's body may be from its parameters, as after "const" or "-> None:". */
#define MAX_QUALIFIERS	6

struct candidate {
	struct run run;
	char title[96];
	const struct vendor_byte *power;	/* the first that turns a power circuit on */
	int kinds;
	bool is_doubtful;
};

struct candidates {
	struct candidate **all;
	size_t count;
};

/* The body of the function whose name starts @span, or NULL if that is no definition. */
static struct token *find_body(const struct program *program, struct span span)
{
	struct token *word = span.at, *at;

	if (word->kind != WORD || span.end - word < 3 || !token_is(word + 1, "(") ||
	    token_is_any(word, "if for while switch catch") ||
	    (program->is_python && (word == program->text.at || !token_is(word - 1, "def"))))
		return NULL;
	at = word + 1 + word[1].size;
	for (int i = 0; i < MAX_QUALIFIERS && at < span.end; i++, at += at->size)
		if (token_is_any(at, "{ ; ( = ,"))
			break;
	return at < span.end && token_is(at, "{") ? at : NULL;
}

static void find_functions(struct program *program)
{
	struct name *class = NULL;

	for (struct span rest = program->text; rest.at < rest.end; rest.at++) {
		struct token *word = rest.at, *body = find_body(program, rest);

		if (token_is(word, "class") && word + 1 < rest.end)
			class = word[1].name;
		if (!body)
			continue;
		word->defines = vendor_resize(NULL, sizeof(*word->defines));
		*word->defines = (struct function){ word->name, inside(word + 1), inside(body),
						    word->name->function, false };
		word->name->function = word->defines;
		if (class && token_is(word, "__init__"))
			class->function = word->defines;
		rest.at = inside(body).end;
	}
}

/* A bit for each of the settings that make a start-up; 0 for other bytes. */
static unsigned int kind_of(int command)
{
	static const unsigned char ranges[][2] = {
		{ 0x29, 0x2f }, { 0x20, 0x27 }, { 0x81, 0x81 }, { 0xa0, 0xa1 }, { 0xc0, 0xcf },
		{ 0xa2, 0xa3 }, { 0x50, 0x57 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(ranges); i++)
		if (command >= ranges[i][0] && command <= ranges[i][1])
			return 1U << MIN(i, 5);
	return 0;
}

static bool is_argument(const struct vendor_bytes *bytes, const struct vendor_byte *byte)
{
	return byte > bytes->all && byte[-1].value == CONTRAST_COMMAND;
}

/* A start-up may as a whole be in a branch, so that of its power command counts as sure. */
static void assess(struct candidate *candidate)
{
	const struct vendor_bytes *bytes = &candidate->run.bytes;
	struct vendor_byte *end = bytes->all + bytes->count;
	unsigned int kinds = 0;

	for (struct vendor_byte *byte = bytes->all; byte < end; byte++) {
		if (!is_argument(bytes, byte))
			kinds |= kind_of(byte->value);
		if (!candidate->power && kinds & 1)
			candidate->power = byte;
	}
	candidate->kinds = __builtin_popcount(kinds);

	for (struct vendor_byte *byte = bytes->all; byte < end; byte++) {
		byte->is_conditional = byte->branch && candidate->power &&
				       byte->branch != candidate->power->branch;
		if (byte->missing)
			candidate->is_doubtful |= !is_address(byte) ||
						  is_argument(bytes, byte);
		else if (byte->is_conditional)
			candidate->is_doubtful |= kind_of(byte->value) || byte->value == 0xa7 ||
						  (byte->value > 0x40 && byte->value < 0x80);
	}
}

static struct run *add_candidate(struct candidates *candidates, struct program *program,
				 const struct token *word, const char *ending)
{
	struct candidate *candidate = vendor_resize(NULL, sizeof(*candidate));

	spend_effort(program, sizeof(*candidate));
	*candidate = (struct candidate){ .run.program = program, .title = "the loose statements" };
	if (word)
		snprintf(candidate->title, sizeof(candidate->title), "%.60s%s at line %d",
			 word->name->text, ending, word->line);
	push(candidates->all, candidates->count, candidate);
	return &candidate->run;
}

/* The name before the "=" of "name[8] PROGMEM = {" or "name = [". */
static struct token *array_name(struct span text, struct token *equals)
{
	for (struct token *at = equals - 1; at > text.at && equals - at < 8; at--)
		if (token_is_any(at, "[ ;"))
			return token_is(at, "[") ? at - 1 : equals - 1;
	return equals - 1;
}

static void follow_array(struct candidates *candidates, struct run *globals, struct token *equals)
{
	struct span text = globals->program->text, right = { equals + 1, equals + 1 };
	struct token *word = array_name(text, equals);
	struct value value;
	struct run *run;

	right.end += right.end->kind == WORD && right.end + 1 < text.end;
	if (right.end->size == 1)
		return;
	right.end += right.end->size;
	value = evaluate(globals, right);
	if (!is_command_list(globals, value))
		return;
	if (word->name->is_edited)
		vendor_err("line %d: the code changes %.60s before it is sent; paste the bytes as they are then",
			   word->line, word->name->text);
	run = add_candidate(candidates, globals->program, word, "[]");
	send_list(run, value.list);
}

static struct candidates follow_everything(struct program *program)
{
	struct run globals = { .program = program, .is_declaring = true };
	struct candidates candidates = {};
	struct span text = program->text;

	run_statements(&globals, text);
	study_calls(&globals);
	run_statements(add_candidate(&candidates, program, NULL, NULL), text);
	for (struct token *word = text.at; word < text.end; word++)
		if (word->defines && role_of(word->name) == DOES_OTHER)
			run_function(add_candidate(&candidates, program, word, "()"), word->defines,
				     (struct span){});
	globals.is_declaring = false;
	for (struct token *mark = text.at + 1; mark + 1 < text.end; mark++)
		if (token_is(mark, "="))
			follow_array(&candidates, &globals, mark);

	for (size_t i = 0; i < candidates.count; i++)
		if (candidates.all[i]->run.bytes.count)
			assess(candidates.all[i]);
	return candidates;
}

/* The caller of a start-up may go on to change it, so the longer one wins if it is certain. */
static bool is_better(const struct candidate *a, const struct candidate *b)
{
	if (a->kinds != b->kinds)
		return a->kinds > b->kinds;
	if (a->kinds && a->is_doubtful != b->is_doubtful)
		return b->is_doubtful;
	if (a->kinds && a->is_doubtful)
		return a->run.bytes.count < b->run.bytes.count;
	return a->run.bytes.count > b->run.bytes.count;
}

static bool have_same_bytes(const struct vendor_bytes *a, const struct vendor_bytes *b)
{
	size_t i = 0;

	while (i < a->count && i < b->count && a->all[i].value == b->all[i].value)
		i++;
	return i == a->count && i == b->count;
}

static bool sets_more(const struct candidate *other, const struct candidate *best)
{
	if (other->power && best->power && other->power->source == best->power->source &&
	    other->run.bytes.count >= best->run.bytes.count &&
	    !have_same_bytes(&other->run.bytes, &best->run.bytes))
		return true;
	for (size_t i = 0; i < other->run.bytes.count; i++) {
		const struct vendor_byte *byte = &other->run.bytes.all[i];

		if (!byte->source->was_read && kind_of(byte->value))
			return true;
	}
	return false;
}

static void account_for_others(struct candidates candidates, const struct candidate *best,
			       FILE *remarks)
{
	char unread[VALUE_MAX] = "";

	for (size_t i = 0; i < best->run.bytes.count; i++)
		best->run.bytes.all[i].source->was_read = true;
	for (size_t i = 0; i < candidates.count; i++) {
		const struct candidate *other = candidates.all[i];

		if (other->kinds >= START_UP_KINDS && other->power && best->power &&
		    other->power->source != best->power->source &&
		    !have_same_bytes(&other->run.bytes, &best->run.bytes))
			vendor_err("%s and %s both start a display; paste only one", best->title,
				   other->title);
		if (sets_more(other, best) && strlen(unread) < 300)
			append(unread, "%s%s", *unread ? ", " : "", other->title);
	}

	if (best != candidates.all[0])
		fprintf(remarks, "The start-up is %s.\n", best->title);
	if (best->run.took_defaults)
		fputs("Warning: its arguments have their defaults. Your program may give others.\n",
		      remarks);
	if (*unread)
		fprintf(remarks, "Warning: left out, though they change settings too: %s.\n",
			unread);
	if (*best->run.passed_over)
		fprintf(remarks, "These are not in the text, and are taken to set nothing:%s.\n",
			best->run.passed_over);
}

struct vendor_bytes bytes_of_program(const struct vendor_text *text, FILE *remarks)
{
	struct program *program = vendor_resize(NULL, sizeof(*program));
	struct candidates candidates;
	struct candidate *best;

	*program = (struct program){ .is_python = text->is_python, .has_semicolons = true };
	program->text = shape_program(program,
				      expand_macros(program, tokens_of(program, text->plain)));
	if (program->text.at == program->text.end)
		return (struct vendor_bytes){};
	find_functions(program);

	candidates = follow_everything(program);
	best = candidates.all[0];
	for (size_t i = 1; i < candidates.count; i++)
		if (is_better(candidates.all[i], best))
			best = candidates.all[i];
	account_for_others(candidates, best, remarks);
	return best->run.bytes;
}
