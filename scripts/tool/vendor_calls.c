// SPDX-License-Identifier: GPL-2.0-only
/* The bytes that a call or a list sends. */

#include "vendor_program.h"

#define BYTE_EFFORT	32
#define KEYWORDS	"if while for switch return sizeof len range and or not in"

/* Calls that are not worth a remark. */
#define WIRING_NAME	"@(*pin*|*gpio*|*digital*|*analog*|*backlight*|*led*|*spi*|*i2c*|*_cs*|" \
			"*nop*|u8g_esc_*|u8x8_*|const|value|byte*|_bv|super|*alloc|memset|*log*)"

static void add_byte(struct run *run, struct vendor_byte byte, struct token *source)
{
	spend_effort(run->program, BYTE_EFFORT);
	byte.line = source->line;
	byte.source = source;
	byte.branch = branch_at(run->branch, source);
	push(run->bytes.all, run->bytes.count, byte);
}

static void add_unknown(struct run *run, const char *missing, struct token *source)
{
	add_byte(run, (struct vendor_byte){ .missing = missing }, source);
}

static void add_data(struct run *run, struct token *source)
{
	if (!run->bytes.count || !run->bytes.all[run->bytes.count - 1].is_data)
		add_byte(run, (struct vendor_byte){ .is_data = true }, source);
}

/* As in init[i] or pgm_read_byte(init + i): a loop goes through the list. */
static struct value list_behind(struct run *run, struct span span)
{
	spend_effort(run->program, span.end - span.at);
	for (struct token *word = span.at; word < span.end; word++) {
		if (token_is_any(word, "sizeof len ARRAY_SIZE"))
			break;
		if (word->kind == WORD && is_command_list(run, value_of_name(run, word)))
			return value_of_name(run, word);
	}
	return (struct value){};
}

static struct value argument_value(struct run *run, struct span span)
{
	struct value value = evaluate(run, span), list = {};

	if (value.kind == UNKNOWN)
		list = list_behind(run, span);
	return list.kind == LIST ? list : value;
}

static void send_value(struct run *run, struct value value, struct token *source)
{
	unsigned int branch = run->branch;

	if (value.kind == LIST) {
		enter_level(run->program, source);
		run->branch = run->firm_branch;
		send_list(run, value.list);
		run->branch = branch;
		run->program->depth--;
	} else if (value.number < 0 || value.number > 0xff) {
		add_unknown(run, "a number that is no byte", source);
	} else {
		value.missing = value.kind == NUMBER ? NULL : value.missing ?: "an expression";
		add_byte(run, (struct vendor_byte){ value.number, .missing = value.missing },
			 source);
	}
}

/* In a table such as { { 0xe2, 50 }, ... }, the second column may be anything. */
static bool is_table_row(struct run *run, struct value row)
{
	struct span first;
	struct value command;

	if (row.kind != LIST || !next_part(&row.list, &first) || row.list.at == row.list.end)
		return false;
	command = evaluate(run, first);
	return is_usual_command(command) && !takes_argument(command.number);
}

void send_list(struct run *run, struct span list)
{
	struct span part;

	while (next_part(&list, &part)) {
		struct value value = evaluate(run, part);
		const char *text = part.at->name->text;
		bool is_call = part.end - part.at > 2 && token_is(part.at + 1, "(");

		if (part.at == part.end)
			continue;
		if (value.kind == UNKNOWN && is_call && role_of(part.at->name) != DOES_OTHER)
			run_calls(run, part);
		else if (token_is_any(part.at, "{ ( [") && is_table_row(run, value))
			add_unknown(run, "a row of a table", part.at);
		else if (value.kind != UNKNOWN || !word_matches(text, "@(u8g_esc_*|u8x8_*)"))
			send_value(run, value, part.at);
	}
}

static bool is_same_argument(struct run *run, struct span a, struct span b)
{
	struct value first = evaluate(run, a), second = evaluate(run, b);

	if (first.kind == NUMBER && second.kind == NUMBER)
		return first.number == second.number;
	return spans_are_equal(a, b);
}

static bool selects_data(struct run *run, struct span argument, struct span for_commands)
{
	struct value value = evaluate(run, argument), usual = evaluate(run, for_commands);

	if (value.kind != NUMBER || usual.kind != NUMBER)
		return word_matches(argument.at->name->text, "*dat*");
	return usual.number ? usual.number == 1 && !value.number :
			      value.number == 1 || value.number == 0x40;
}

/* The other arguments, such as a device or a flag, must be as they are for known commands. */
static bool sends_as_usual(struct run *run, struct token *word)
{
	const struct sender *sender = &word->name->sender;
	struct span rest = inside(word + 1), model = sender->model, part, usual;

	for (size_t i = 0; model.at && next_part(&model, &usual) && next_part(&rest, &part); i++) {
		if (i == sender->position || is_same_argument(run, part, usual))
			continue;
		if (selects_data(run, part, usual))
			add_data(run, word);
		else
			add_unknown(run, "a call whose other arguments may be bytes too", word);
		return false;
	}
	return true;
}

static void run_sender(struct run *run, struct token *word)
{
	const struct sender *sender = &word->name->sender;
	struct span rest = inside(word + 1), part;
	bool has_begun = false;

	while (next_part(&rest, &part)) {
		struct value value = argument_value(run, part);

		if (value.kind == LIST) {
			send_value(run, value, word);
			return;
		}
	}
	if (!sender->takes_many && !sends_as_usual(run, word))
		return;

	rest = inside(word + 1);
	for (size_t i = 0; next_part(&rest, &part); i++) {
		struct value value = evaluate(run, part);

		has_begun |= i == sender->position || rest.at == rest.end ||
			     (sender->takes_many && value.kind == NUMBER);
		if (has_begun &&
		    (sender->takes_many || i <= sender->position || i >= sender->arity))
			send_value(run, value, part.at);
	}
}

/* The name in "uint8_t *bytes", "bytes[]", "level = 3" or "level: int = 3"; or NULL. */
static struct token *parameter_name(struct span parameter)
{
	struct token *end = span_find(parameter, "= : [");

	return end > parameter.at && end[-1].kind == WORD && !token_is_any(end - 1, "self void") ?
	       end - 1 : NULL;
}

/* The argument at @position, or the one that names its parameter. Empty if there is none. */
static struct span find_argument(struct span rest, size_t position, const struct name *name)
{
	struct span part;

	for (size_t i = 0; next_part(&rest, &part); i++) {
		bool is_named = part.end - part.at > 2 && token_is(part.at + 1, "=");

		if (is_named ? part.at->name == name : i == position)
			return (struct span){ part.at + 2 * is_named, part.end };
	}
	return (struct span){};
}

static void bind_parameters(struct run *run, struct frame *frame, struct span parameters,
			    struct span arguments)
{
	struct span parameter;

	while (next_part(&parameters, &parameter) && frame->count < MAX_LOCALS) {
		struct token *word = parameter_name(parameter), *equals = span_find(parameter, "=");
		struct span given;

		if (!word)
			continue;
		spend_effort(run->program, parameter.end - parameter.at);
		given = find_argument(arguments, frame->count, word->name);
		if (!given.at && equals < parameter.end) {
			given = (struct span){ equals + 1, parameter.end };
			run->took_defaults |= !arguments.at;
		}
		frame->locals[frame->count].name = word->name;
		frame->locals[frame->count].value = evaluate(run, given);
		frame->locals[frame->count++].value.branch = 0;
	}
}

/* @arguments is empty, with no place in the text, where the caller is unknown. */
void run_function(struct run *run, struct function *function, struct span arguments)
{
	struct frame frame = {}, *outer = run->frame;

	if (function->is_running)
		return;
	bind_parameters(run, &frame, function->parameters, arguments);
	function->is_running = true;
	run->frame = &frame;
	run_statements(run, function->body);
	run->frame = outer;
	function->is_running = false;
}

static int count_parts(struct span span, bool only_parameters)
{
	struct span part;
	int count = 0;

	while (next_part(&span, &part))
		count += !only_parameters || parameter_name(part);
	return count;
}

/* Of several functions with one name, the one that takes as many arguments. */
static struct function *function_called(struct run *run, struct token *word)
{
	int count = count_parts(inside(word + 1), false);

	if (word->is_foreign)
		return NULL;
	for (struct function *one = word->name->function; one; one = one->overloaded) {
		spend_effort(run->program, 1 + (one->parameters.end - one->parameters.at));
		if (count_parts(one->parameters, true) == count)
			return one;
	}
	return word->name->function;
}

static void run_other(struct run *run, struct token *word)
{
	struct function *function = function_called(run, word);
	struct span rest = inside(word + 1), part;
	const char *text = word->name->text;
	bool is_wiring = word->is_foreign || word_matches(text, WIRING_NAME);
	bool may_send = !word->is_foreign && names_a_setting(text);
	char entry[VALUE_MAX] = "";

	while (next_part(&rest, &part)) {
		struct value value = argument_value(run, part);

		if (is_command_list(run, value)) {
			send_value(run, value, word);
			return;
		}
		may_send |= is_usual_command(value);
	}

	run_calls(run, inside(word + 1));
	append(entry, " %.40s()", text);
	if (function)
		run_function(run, function, inside(word + 1));
	else if (may_send)
		add_unknown(run, text, word);
	else if (!is_wiring && !strstr(run->passed_over, entry) && strlen(run->passed_over) < 200)
		append(run->passed_over, "%s", entry);
}

void run_calls(struct run *run, struct span span)
{
	if (run->is_declaring)
		return;
	for (struct token *word = span.at; word + 1 < span.end; word++) {
		spend_effort(run->program, 1);
		if (word->kind != WORD || !token_is(word + 1, "(") || token_is_any(word, KEYWORDS))
			continue;
		enter_level(run->program, word);
		spend_effort(run->program, BYTE_EFFORT);
		if (role_of(word->name) == SENDS_COMMANDS)
			run_sender(run, word);
		else if (role_of(word->name) == SENDS_DATA)
			add_data(run, word);
		else if (role_of(word->name) == DOES_OTHER)
			run_other(run, word);
		run->program->depth--;
		word += word[1].size;
	}
}
