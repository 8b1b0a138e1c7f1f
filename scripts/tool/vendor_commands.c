// SPDX-License-Identifier: GPL-2.0-only
/* What each command byte means, and the registers as the last one leaves them. */

#include <string.h>

#include "vendor.h"

#define ONLY(chip)	(1 << (chip))
#define ST7567		(ONLY(ST7567A) | ONLY(ST7567S))
#define ST7565		(ONLY(ST7565R) | ST7567 | ONLY(UC1701X))
#define SSD185X		(ONLY(SSD1850) | ONLY(SSD1851))
#define SSD18XX		(ONLY(SSD1828) | SSD185X)
#define ALL		(ST7565 | SSD18XX)

#define SOFTWARE_RESET	0xe2
#define RESET_CONTRAST	32
#define NO_VALUE	0xffff

/* A few half addresses are slips that do no harm. More of them are no commands at all. */
#define MAX_HALF_ADDRESSES	2

/*
 * A command's code is its argument, or else its place between @first and @last.
 * That indexes @values, if there are any. @meaning has a %d for the value, or a
 * choice of two texts with a | between them.
 */
struct command {
	unsigned char first, last;
	unsigned int chips;
	enum vendor_register target;
	const char *meaning;
	unsigned char argument_bits;	/* those that the chip looks at; 0 if it takes none */
	unsigned char max_argument;
	unsigned short values[8];
};

#define ARGUMENT(bits, max)	.argument_bits = (bits), .max_argument = (max)
#define COMMAND(a, b, on, to, ...) \
	{ .first = (a), .last = (b), .chips = (on), .target = (to), .meaning = __VA_ARGS__ }

static const struct command commands[] = {
	COMMAND(0x00, 0x0f, ALL, NO_REGISTER, "column address, low half %d"),
	COMMAND(0x10, 0x1f, ALL, NO_REGISTER, "column address, high half %d"),
	COMMAND(0x20, 0x25, ONLY(SSD1828), GAIN, "gain %d"),
	COMMAND(0x20, 0x27, ST7565 | SSD185X, GAIN, "gain %d"),
	COMMAND(0x28, 0x2f, ALL, POWER, "power:"),
	COMMAND(0x39, 0x3c, ONLY(SSD1828), TEMPERATURE, "temperature coefficient %d ppm/K",
		.values = { 100, 350, 500, 830 }),
	COMMAND(0x40, 0x7f, ST7565, START_LINE, "start line %d"),
	COMMAND(0x40, 0x43, SSD18XX, START_LINE, "start line %d", ARGUMENT(0x7f, 79)),
	COMMAND(0x44, 0x47, ONLY(SSD1828), COM_OFFSET, "first COM pad %d", ARGUMENT(0x3f, 63)),
	COMMAND(0x44, 0x47, SSD185X, COM_OFFSET, "first COM pad %d", ARGUMENT(0x7f, 79)),
	COMMAND(0x48, 0x4b, SSD18XX, SCANNED_ROWS, "scan %d rows", ARGUMENT(0x7f, 80)),
	COMMAND(0x4c, 0x4f, SSD18XX, LINE_INVERSION, "line inversion, code %d", ARGUMENT(0x1f, 31)),
	COMMAND(0x50, 0x57, ONLY(SSD1828), BIAS, "bias 1/%d", .values = { 4, 5, 6, 7, 8, 9, 9, 9 }),
	COMMAND(0x50, 0x56, ONLY(SSD1850), BIAS, "bias 1/%d", .values = { 4, 5, 6, 7, 8, 9, 9 }),
	COMMAND(0x50, 0x56, ONLY(SSD1851), BIAS, "bias 1/%d", .values = { 4, 5, 6, 7, 8, 9, 10 }),
	COMMAND(0x64, 0x67, ONLY(SSD1828), BOOSTER, "booster %dx", .values = { 3, 4, 5, 2 }),
	COMMAND(0x64, 0x67, ONLY(SSD1850), BOOSTER, "booster %dx", .values = { 3, 4, 5, 5 }),
	COMMAND(0x64, 0x67, ONLY(SSD1851), BOOSTER, "booster %dx", .values = { 3, 4, 5, 6 }),
	COMMAND(0x81, 0x81, ALL, CONTRAST, "contrast %d", ARGUMENT(0x3f, 63)),
	COMMAND(0x84, 0x84, ONLY(ST7567A), LINE_INVERSION, "no line inversion"),
	COMMAND(0x85, 0x85, ONLY(ST7567A), LINE_INVERSION, "line inversion every %d rows",
		ARGUMENT(0x1f, 31)),
	COMMAND(0x88, 0x8f, SSD185X, PALETTE, "a gray's widths in two frames", ARGUMENT(0xff, 255)),
	COMMAND(0x90, 0x97, SSD185X, GRAY_MODE, "gray mode %d"),
	COMMAND(0xa0, 0xa1, ALL, REVERSE_SEGS, "columns from the first SEG pad|columns reversed"),
	COMMAND(0xa2, 0xa3, ST7565, BIAS,
		"bias 1/9, or 1/6 at 32 rows|bias 1/7, or 1/5 at 32 rows"),
	COMMAND(0xa2, 0xa3, SSD18XX, ICON_ROW, "no icon row|icon row on"),
	COMMAND(0xa4, 0xa5, ALL, NO_REGISTER,
		"show the RAM|all pixels on, which the line leaves out"),
	COMMAND(0xa6, 0xa7, ALL, INVERTED, "positive picture|negative picture"),
	COMMAND(0xa8, 0xa8, ONLY(SSD1828), NO_REGISTER, "no operation"),
	COMMAND(0xa8, 0xa9, SSD18XX, NO_REGISTER, "standby|sleep"),
	COMMAND(0xab, 0xab, SSD18XX, NO_REGISTER, "start the oscillator"),
	COMMAND(0xac, 0xad, ST7565, NO_REGISTER, "static indicator or sleep mode; not used"),
	COMMAND(0xae, 0xaf, ALL, NO_REGISTER, "display off|display on"),
	COMMAND(0xb0, 0xb8, ALL, NO_REGISTER, "page address %d"),
	COMMAND(0xb0, 0xba, SSD185X, NO_REGISTER, "page address %d"),
	COMMAND(0xc0, 0xc7, ALL, REVERSE_COMS, "rows from the first COM pad"),
	COMMAND(0xc8, 0xcf, ALL, REVERSE_COMS, "rows reversed"),
	COMMAND(0xd8, 0xdf, ONLY(SSD1828), FRAME_FREQUENCY, "frame frequency %d Hz",
		.values = { 68, 73, 75, 80, 80, 86, 90, 100 }),
	COMMAND(0xe0, 0xe0, ST7565, NO_REGISTER, "begin read-modify-write"),
	COMMAND(0xe1, 0xe1, SSD18XX, NO_REGISTER, "wake up"),
	COMMAND(0xe2, 0xe2, ALL, NO_REGISTER, "software reset"),
	COMMAND(0xe3, 0xe3, ST7565, NO_REGISTER, "no operation"),
	COMMAND(0xe4, 0xe4, SSD18XX, LINE_INVERSION, "no line inversion"),
	COMMAND(0xee, 0xee, ST7565, NO_REGISTER, "end read-modify-write"),
	COMMAND(0xf0, 0xf0, SSD185X, NO_NOISE_REDUCTION, "noise reduction on|noise reduction off",
		ARGUMENT(0xff, 3), .values = { 0, NO_VALUE, NO_VALUE, 1 }),
	COMMAND(0xf1, 0xf1, SSD185X, TEMPERATURE, "temperature coefficient %d ppm/K",
		ARGUMENT(0xf7, 1), .values = { 500, 700 }),
	COMMAND(0xf2, 0xf2, ONLY(SSD1828), EXTERNAL_CLOCK, "the chip's clock|an outside clock",
		ARGUMENT(0xff, 8)),
	COMMAND(0xf2, 0xf2, SSD185X, OSCILLATOR_TRIM, "oscillator trim, code %d",
		ARGUMENT(0xff, 7)),
	COMMAND(0xf6, 0xf6, SSD185X, FRAME_TIMING, "frame timing, code %d", ARGUMENT(0xff, 31)),
	COMMAND(0xf7, 0xf7, SSD185X, EXTERNAL_CLOCK, "the chip's clock|an outside clock",
		ARGUMENT(0xff, 1)),
	COMMAND(0xf8, 0xf8, ONLY(ST7565R), BOOSTER, "booster for up to %dx", ARGUMENT(0xff, 3),
		.values = { 4, 5, NO_VALUE, 6 }),
	COMMAND(0xf8, 0xf8, ST7567, BOOSTER, "booster %dx", ARGUMENT(0xff, 1), .values = { 4, 5 }),
	COMMAND(0xf8, 0xf8, ONLY(UC1701X), NO_REGISTER, "booster; this chip ignores it",
		ARGUMENT(0xff, 255)),
	COMMAND(0xfa, 0xfa, ONLY(UC1701X), TEMPERATURE, "temperature coefficient %d ppm/K",
		ARGUMENT(0xff, 0x93)),
	COMMAND(0xfd, 0xfd, SSD185X, NO_REGISTER, "unlock the interface", ARGUMENT(0x0f, 2),
		.values = { NO_VALUE, NO_VALUE, 1 }),
};

struct decoder {
	const struct graphic_chip *chip;
	const struct vendor_byte *first, *at, *end;
	struct vendor_registers *registers;
	int half_addresses;
	FILE *remarks;
};

static const struct command *find_command(const struct graphic_chip *chip, int byte)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (commands[i].chips & ONLY(chip - graphic_chips) && byte >= commands[i].first &&
		    byte <= commands[i].last)
			return &commands[i];
	return NULL;
}

static noreturn void refuse_command(const struct graphic_chip *chip, const struct vendor_byte *byte)
{
	const char *why = "is no command of the";
	char others[VALUE_MAX] = "";

	if (byte->value >= 0xfe && chip->limits_columns)
		why = "switches to commands that no overlay line can express on the";
	else if ((byte->value | 1) == 0x83 && chip->has_grays)
		why = "programs the OTP, which the driver never does, of the";
	else if (byte->value == 0xe8 && !chip->has_duty)
		why = "announces pixels, which cannot be told from commands, on the";
	for (int id = 0; id < GRAPHIC_CHIPS; id++)
		if (find_command(&graphic_chips[id], byte->value))
			append(others, "%s %s", *others ? "," : "; it is one of the",
			       graphic_chips[id].name);
	vendor_err("line %d: %02X %s %s%s", byte->line, byte->value, why, chip->name, others);
}

static noreturn void refuse_missing(const struct vendor_byte *byte)
{
	if (strchr(byte->missing, ' '))
		vendor_err("line %d: cannot tell which byte is sent by %s; write it out",
			   byte->line, byte->missing);
	vendor_err("line %d: the text does not settle what %.60s is; paste its definition too, or put the bytes in its place",
		   byte->line, byte->missing);
}

/* Returns -1 for an argument that the datasheet does not list. */
static int value_for(const struct command *command, int byte, int argument)
{
	int code = command->argument_bits ? argument & command->argument_bits :
					    byte - command->first;

	if (command->argument_bits && code > command->max_argument)
		return -1;
	/* Its lowest bits let the address wrap, which the driver does not rely on. */
	if (byte == 0xfa)
		return (code & 0x7c) != 0x10 ? -1 : code & 0x80 ? 1100 : 500;
	if (command->target == REVERSE_COMS)
		return byte >> 3 & 1;
	if (command->target == EXTERNAL_CLOCK)
		return code && code != command->max_argument ? -1 : !!code;
	if (command->values[0] || command->values[1])
		return command->values[code] == NO_VALUE ? -1 : command->values[code];
	return code + (byte == 0x85);
}

static void explain(const struct decoder *decoder, const struct command *command,
		    const char *bytes, int value)
{
	static const char * const circuits[] = { " divider", " regulator", " booster" };
	const char *meaning = command->meaning, *other = strchr(meaning, '|');
	FILE *out = decoder->remarks;

	if (decoder->first->line != decoder->end[-1].line)
		fprintf(out, "%5d:", decoder->at->line);
	fprintf(out, "  %-7s", bytes);
	if (other && !value)
		fprintf(out, "%.*s", (int)(other - meaning), meaning);
	else
		fprintf(out, other ? other + 1 : meaning, value);
	for (int bit = 2; command->target == POWER && bit >= 0; bit--)
		fputs(value & 1 << bit ? circuits[bit] : !value && !bit ? " off" : "", out);
	if (command->target == CONTRAST && decoder->at[1].value != value)
		fputs(", since only the low six bits count", out);
	fputc('\n', out);
}

static void reset_by_software(const struct graphic_chip *chip, struct vendor_registers *registers)
{
	const int values[][2] = {
		{ GAIN, chip->has_duty ? 4 : 0 }, { CONTRAST, RESET_CONTRAST }, { START_LINE, 0 },
		{ chip->has_duty ? REVERSE_COMS : NO_REGISTER, 0 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(values); i++) {
		registers->values[values[i][0]] = values[i][1];
		*registers->origins[values[i][0]] = '\0';
	}
	for (int target = PALETTE; target < VENDOR_REGISTERS; target++) {
		registers->values[target] = 0;
		*registers->origins[target] = '\0';
	}
}

static void reset_by_pin(const struct graphic_chip *chip, struct vendor_registers *registers)
{
	*registers = (struct vendor_registers){};
	reset_by_software(chip, registers);
	if (chip->has_duty)
		return;
	registers->values[SCANNED_ROWS] = chip->rows;
	registers->values[BIAS] = chip == &graphic_chips[SSD1851] ? 10 : 9;
	registers->values[BOOSTER] = chip->has_grays ? 3 : 2;
}

/* Some chips of the family take a second byte after AC or AD, and some do not. */
static bool indicator_takes_next(const struct decoder *decoder)
{
	const struct vendor_byte *byte = decoder->at, *next = byte + 1;
	const struct command *command;

	if (next == decoder->end || next->is_data || next->missing)
		return false;
	if (next->value < 4)
		return true;
	if (decoder->chip == &graphic_chips[UC1701X])
		return byte->value == 0xad;
	command = find_command(decoder->chip, next->value);
	if (command && (command->target != NO_REGISTER || next->value == SOFTWARE_RESET))
		vendor_err("line %d: some chips take %02X as part of the %02X before it, and others as a command; put 00 between them if it is one",
			   next->line, next->value, byte->value);
	return false;
}

static int argument_of(const struct decoder *decoder)
{
	const struct vendor_byte *byte = decoder->at, *next = byte + 1;

	if (next == decoder->end)
		vendor_err("line %d: %02X needs a second byte; is the text cut short?",
			   byte->line, byte->value);
	if (next->is_data)
		vendor_err("line %d: the second byte of %02X is sent as data, but the chip takes it only as a command",
			   next->line, byte->value);
	if (next->missing)
		refuse_missing(next);
	if (next->is_conditional && !byte->is_conditional)
		vendor_err("line %d: %02X is sent only under a condition; keep just the branch for your module",
			   next->line, next->value);
	return next->value;
}

/* Lengths, times and I2C control bytes between the commands mostly look like these. */
static void count_half_address(struct decoder *decoder)
{
	const struct vendor_byte *byte = decoder->at;

	if (byte->value > 0x0f || (byte > decoder->first && is_high_half(byte - 1)) ||
	    (byte + 1 < decoder->end && is_high_half(byte + 1)) || byte->is_conditional)
		return;
	if (++decoder->half_addresses > MAX_HALF_ADDRESSES)
		vendor_err("line %d: %02X and others like it may be lengths, times or I2C control bytes; paste only the commands",
			   byte->line, byte->value);
}

/* Returns the number of its bytes. */
static int run_command(struct decoder *decoder)
{
	const struct vendor_byte *byte = decoder->at;
	const struct command *command = find_command(decoder->chip, byte->value);
	struct vendor_registers *registers = decoder->registers, before = *registers;
	int target, argument, value;
	bool has_argument;
	char bytes[8];

	if (!command)
		refuse_command(decoder->chip, byte);
	has_argument = command->first == 0xac ? indicator_takes_next(decoder) :
						command->argument_bits;
	argument = has_argument ? argument_of(decoder) : 0;
	snprintf(bytes, sizeof(bytes), has_argument ? "%02X %02X" : "%02X", byte->value, argument);
	value = value_for(command, byte->value, argument);
	if (value < 0)
		vendor_err("line %d: no overlay line can express %s on the %s", byte->line,
			   bytes, decoder->chip->name);
	count_half_address(decoder);

	target = command->target + (command->target == PALETTE ? byte->value - command->first : 0);
	if (byte->value == SOFTWARE_RESET) {
		reset_by_software(decoder->chip, registers);
	} else if (target != NO_REGISTER) {
		registers->values[target] = value;
		snprintf(registers->origins[target], sizeof(registers->origins[target]),
			 "line %d: %s", byte->line, bytes);
	}
	if (byte->is_conditional && memcmp(before.values, registers->values, sizeof(before.values)))
		vendor_err("line %d: %s is sent only under a condition; keep just the branch for your module",
			   byte->line, bytes);
	explain(decoder, command, bytes, value);
	return 1 + has_argument;
}

/* Says on @remarks what each byte meant. */
void run_commands(const struct graphic_chip *chip, struct vendor_bytes bytes,
		  struct vendor_registers *registers, FILE *remarks)
{
	struct decoder decoder = { chip, bytes.all, bytes.all, bytes.all + bytes.count, registers,
				   0, remarks };

	reset_by_pin(chip, registers);
	while (decoder.at < decoder.end) {
		const struct vendor_byte *byte = decoder.at;

		if (byte->missing && !is_address(byte))
			refuse_missing(byte);
		decoder.at += byte->is_data || byte->missing ? 1 : run_command(&decoder);
	}
}
