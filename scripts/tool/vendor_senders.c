// SPDX-License-Identifier: GPL-2.0-only
/* What a function is for, judged by its name and by the values that it is called with. */

#include "vendor_program.h"

#define COMMAND_WORD	"@(cmd|command|comd|instr|instruction)"
#define SENDER_NAME	"@(*" COMMAND_WORD "?(s)?(_)?(byte|list|write|send|lcd)*([0-9_])|" \
			"u8x8_+([ca]))"
#define DRAWING_NAME	"*@(clear|clr|cls|fill|draw|show|print|text|pixel|cursor|goto|xy|addr|" \
			"update|refresh|flush|bitmap|bmp|string)*"
#define SETTING_NAME	"@(*@(contrast|volume|bright|bias|gain|flip|rotat|mirror|power|boost|" \
			"inver|rever|start?(_)line|scan|adc|volt|vop|orient)*|*ratio?([!n]*))"
#define OTHER_SETTING	"@(*pin?([!g]*)|*gpio*|*backlight*|power_*_enable)"

/* Longer lists are fonts or pictures. */
#define MAX_LIST	200

/* Commands that most start-ups have, and that are unlikely as a time, a pin or a size. */
static const unsigned char usual_commands[] = {
	0x2f, 0x81, 0xa0, 0xa1, 0xa2, 0xa3, 0xa4, 0xa6, 0xab, 0xae, 0xaf, 0xc0, 0xe2, 0xf8,
};

static unsigned int command_bit(struct value value)
{
	for (size_t i = 0; value.kind == NUMBER && i < sizeof(usual_commands); i++)
		if (value.number == usual_commands[i])
			return 1U << i;
	return 0;
}

bool is_usual_command(struct value value)
{
	return command_bit(value);
}

bool takes_argument(int usual_command)
{
	return usual_command == CONTRAST_COMMAND || usual_command == BOOSTER_COMMAND;
}

bool is_command_list(struct run *run, struct value value)
{
	unsigned int commands = 0, count = 0, zeros = 0;
	struct span part;

	while (value.kind == LIST && next_part(&value.list, &part)) {
		struct value element;

		if (++count > MAX_LIST)
			return false;
		/* As in u8g2's U8X8_C(0xa2). */
		if (part.end - part.at > 2 && token_is(part.at + 1, "(") &&
		    role_of(part.at->name) == SENDS_COMMANDS)
			part = inside(part.at + 1);
		element = evaluate(run, part);
		commands |= command_bit(element);
		zeros += element.kind == NUMBER && !element.number;
	}
	return __builtin_popcount(commands) >= 2 && zeros <= count / 3;
}

static bool names_data(const char *name)
{
	return word_matches(name, "*dat*") && !word_matches(name, "*@(cmd|comm|init|update)*");
}

bool names_a_setting(const char *name)
{
	return word_matches(name, SETTING_NAME) && !word_matches(name, OTHER_SETTING);
}

/* Its body would show pins going up and down, and no longer what the byte is. */
bool name_keeps_its_macro(const struct name *name)
{
	return name->macro_parameters.at &&
	       (word_matches(name->text, SENDER_NAME) || names_data(name->text) ||
		word_is_delay(name->text) || word_matches(name->text, "*@(write|send)*"));
}

static void study_call(struct run *run, struct sender *sender, struct span arguments)
{
	size_t count = 0, hits = 0, position = 0;
	struct span rest = arguments, part;
	int command = 0;

	for (; next_part(&rest, &part); count++) {
		struct value value = evaluate(run, part);

		sender->commands |= command_bit(value);
		sender->takes_anything |= !span_starts(part, "void");
		sender->is_switch |= span_starts(part, "ENABLE") || span_starts(part, "DISABLE");
		/* What follows the contrast command is no command, whatever it looks like. */
		if (command == CONTRAST_COMMAND && count == position + 1)
			continue;
		if (command_bit(value) && !hits++) {
			position = count;
			command = value.number;
		}
	}
	if (!hits)
		return;
	sender->takes_many |= hits > 1;
	if (takes_argument(command)) {
		if (!sender->model.at)
			sender->position = position;
	} else if (!sender->model.at || count < sender->arity) {
		sender->model = arguments;
		sender->position = position;
		sender->arity = count;
	}
}

/* Looks at every call in the program, with the values that the globals have. */
void study_calls(struct run *run)
{
	struct span text = run->program->text;

	for (struct token *word = text.at; word + 1 < text.end; word++)
		if (word->kind == WORD && !word->defines && token_is(word + 1, "("))
			study_call(run, &word->name->sender, inside(word + 1));
}

static enum role judge_role(const struct name *name)
{
	int commands = __builtin_popcount(name->sender.commands);
	const char *text = name->text;

	if (names_a_setting(text) && commands < 3)
		return DOES_OTHER;
	if (name->sender.takes_anything && !name->sender.is_switch &&
	    word_matches(text, commands ? "@(*cmd*|*comm*|" SENDER_NAME ")" : SENDER_NAME))
		return SENDS_COMMANDS;
	if (word_is_delay(text))
		return DELAYS;
	if (names_data(text))
		return SENDS_DATA;
	if (word_matches(text, DRAWING_NAME) && !word_matches(text, "*init*"))
		return DRAWS;
	return commands >= 3 || (commands == 2 && !name->function) ? SENDS_COMMANDS : DOES_OTHER;
}

enum role role_of(struct name *name)
{
	if (name->role == UNJUDGED)
		name->role = judge_role(name);
	return name->role;
}
