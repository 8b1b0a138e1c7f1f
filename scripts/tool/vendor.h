/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From a vendor's start-up code to an overlay line. The text is a list of bytes
 * or a program; its bytes set the chip's registers; the line says the same.
 * Whatever could change a register and is not certain ends in vendor_err().
 */
#ifndef STNLCD_VENDOR_H
#define STNLCD_VENDOR_H

#include "line.h"

#define MAX_VENDOR_TEXT		(1024 * 1024)

#define COLUMN_COMMAND		0x10	/* with the high half */
#define CONTRAST_COMMAND	0x81
#define PAGE_COMMAND		0xb0
#define BOOSTER_COMMAND		0xf8

/* In a plain text: the end of a line after which the statement or directive goes on. */
#define SOFT_BREAK		'\v'

struct vendor_text {
	char *plain;		/* ASCII, with blanks for the comments */
	bool is_python;
};

struct vendor_byte {
	int value;		/* as far as it is known */
	int line;
	const char *missing;	/* what the text lacks to tell the value, or NULL */
	bool is_data;		/* it stands for any number of bytes to the RAM */
	bool is_conditional;
	/* Only in a program: */
	unsigned int branch;
	struct token *source;
};

struct vendor_bytes {
	struct vendor_byte *all;
	size_t count;
};

static inline bool is_high_half(const struct vendor_byte *byte)
{
	return (byte->value & 0xf0) == COLUMN_COMMAND;
}

/* Such a byte sets no register, so its low bits need not be known. */
static inline bool is_address(const struct vendor_byte *byte)
{
	return is_high_half(byte) || (byte->value & 0xf0) == PAGE_COMMAND;
}

enum vendor_register {
	NO_REGISTER, GAIN, CONTRAST, BIAS, BOOSTER, POWER, START_LINE, COM_OFFSET, SCANNED_ROWS,
	REVERSE_SEGS, REVERSE_COMS, INVERTED, ICON_ROW, LINE_INVERSION, TEMPERATURE,
	FRAME_FREQUENCY, EXTERNAL_CLOCK, GRAY_MODE, OSCILLATOR_TRIM, FRAME_TIMING,
	NO_NOISE_REDUCTION, PALETTE, VENDOR_REGISTERS = PALETTE + 2 * GRAYS
};

struct vendor_registers {
	int values[VENDOR_REGISTERS];
	/* For messages: what set each, as in "line 3: 81 18". Empty while nothing has. */
	char origins[VENDOR_REGISTERS][32];
};

/* line.c, or the fuzzer. Nothing is freed, since the tool ends soon after. */
__printf(1, 2) noreturn void vendor_err(const char *fmt, ...);
void *vendor_resize(void *memory, size_t size);

/* Adds an element to an array that starts as NULL. */
#define push(array, count, ...) ({						\
	if (!((count) & ((count) - 1)))						\
		(array) = vendor_resize(array, (2 * (count) + 1) * sizeof(*(array)));	\
	(array)[(count)++] = (__VA_ARGS__);					\
})

/* vendor_text.c */
struct vendor_text vendor_text_from(const char *raw, size_t length);
bool word_matches(const char *word, const char *pattern);
bool word_is_delay(const char *word);
int marked_number(const char *word);

/* vendor_list.c */
bool is_byte_list(const struct vendor_text *text);
struct vendor_bytes bytes_of_list(const struct vendor_text *text, FILE *remarks);

/* vendor_program.c */
struct vendor_bytes bytes_of_program(const struct vendor_text *text, FILE *remarks);

/* vendor_commands.c */
void run_commands(const struct graphic_chip *chip, struct vendor_bytes bytes,
		  struct vendor_registers *registers, FILE *remarks);

/* vendor_line.c: @line has the chip and the size. @first_column may be UNSET. */
void line_from_code(struct line *line, int first_column, const char *raw, size_t length,
		    FILE *remarks);

#endif
