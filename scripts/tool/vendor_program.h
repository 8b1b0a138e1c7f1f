/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Reading a program in C, C++ or Python for the command bytes that it sends.
 * It is mostly a fragment, without its headers, so no compiler would take it.
 * It is run as far as its values are known, and the rest is marked as unknown.
 */
#ifndef STNLCD_VENDOR_PROGRAM_H
#define STNLCD_VENDOR_PROGRAM_H

#include <string.h>

#include "vendor.h"

#define NAME_BUCKETS	4096
#define MAX_LOCALS	48
#define MAX_ARGUMENTS	8

/* The tokens from @at up to, but without, @end. */
struct span {
	struct token *at, *end;
};

struct value {
	enum { UNKNOWN, NUMBER, LIST } kind;
	int number;		/* of an unknown one: what is known, as the B0 of B0 + page */
	struct span list;	/* its elements, with commas */
	const char *missing;	/* the name that made it unknown */
	unsigned int branch;	/* in which it was assigned */
};

struct function {
	struct name *name;
	struct span parameters, body;
	struct function *overloaded;
	bool is_running;
};

/* A function that sends commands is known by the bytes that it is given. */
struct sender {
	unsigned int commands;	/* a bit for each of the usual ones */
	struct span model;	/* the arguments of its shortest call with a one-byte command */
	size_t position;	/* of the command among them */
	size_t arity;		/* any further arguments are bytes too */
	bool takes_many;
	bool takes_anything;
	bool is_switch;		/* as STM32's SPI_Cmd(SPI1, ENABLE) */
};

enum role { UNJUDGED, DELAYS, SENDS_COMMANDS, SENDS_DATA, DRAWS, DOES_OTHER };

/* A word or mark, with all that it stands for. */
struct name {
	struct name *next;
	int definitions;		/* as a macro; more than one if they differ */
	struct span macro, macro_parameters;
	unsigned int macro_branch;	/* the only one in which it is surely defined, or 0 */
	bool is_expanding;
	struct value declared, current;	/* as a global: at the start, and in this run */
	const struct run *run;
	bool is_edited;			/* a list whose elements are changed somewhere */
	struct function *function;
	struct sender sender;
	enum role role;
	char text[];
};

struct token {
	struct name *name;
	enum { WORD, NUMERAL, MARK } kind;
	int number;
	int line;
	int indent;		/* -1 unless it starts a line */
	int size;		/* 1, but an opening bracket counts all up to its partner */
	unsigned int branch;	/* 0 outside any #if whose condition is unknown */
	bool is_member;		/* it came after an object's name, which is gone */
	bool is_foreign;	/* that object is a bus or a library, not the display */
	bool was_read;
	struct function *defines;
};

struct tokens {
	struct token *all;
	size_t count;
};

struct program {
	struct name *names[NAME_BUCKETS];
	struct span text;
	bool is_python;
	bool has_semicolons;
	long effort;
	int depth;
};

struct frame {
	struct {
		struct name *name;
		struct value value;
	} locals[MAX_LOCALS];
	size_t count;
	bool has_returned;
};

/* One function or array, or the text outside them, followed from start to end. */
struct run {
	struct program *program;
	struct frame *frame;		/* NULL outside functions */
	bool is_declaring;		/* only the globals' values count */
	bool is_skipping;
	/* Each is 0 where the code is sure to run. The second leaves loops out of account. */
	unsigned int branch, firm_branch;
	struct vendor_bytes bytes;
	bool took_defaults;
	char passed_over[VALUE_MAX];	/* the calls that it could not follow */
};

static inline bool token_is(const struct token *token, const char *text)
{
	return !strcmp(token->name->text, text);
}

static inline bool span_starts(struct span span, const char *text)
{
	return span.at < span.end && token_is(span.at, text);
}

static inline struct span inside(struct token *bracket)
{
	return (struct span){ bracket + 1, bracket + bracket->size - 1 };
}

static inline struct tokens no_tokens(void)
{
	return (struct tokens){ .all = vendor_resize(NULL, 1) };
}

static inline struct span span_of(struct tokens tokens)
{
	return (struct span){ tokens.all, tokens.all + tokens.count };
}

/* It steps over what is in brackets. */
#define for_each_token(one, span) \
	for (struct token *one = (span).at; one < (span).end; one += one->size)

/* vendor_tokens.c */
bool token_is_any(const struct token *token, const char *texts);
struct token *span_find(struct span span, const char *texts);
bool next_part(struct span *rest, struct span *part);
bool spans_are_equal(struct span a, struct span b);
void spend_effort(struct program *program, long amount);
noreturn void refuse_nesting(const struct token *token);
void enter_level(struct program *program, const struct token *token);
struct token make_token(struct program *program, const char *text, size_t length, int line);
struct span tokens_of(struct program *program, const char *plain);

/* vendor_macros.c */
struct span expand_macros(struct program *program, struct span text);

/* vendor_shape.c */
void pair_brackets(struct span text);
struct span shape_program(struct program *program, struct span text);

/* vendor_values.c */
unsigned int branch_at(unsigned int branch, const struct token *token);
struct value value_of_name(struct run *run, const struct token *word);
void assign(struct run *run, struct name *name, struct value value, bool is_local);
struct value evaluate(struct run *run, struct span span);

/* vendor_senders.c */
bool name_keeps_its_macro(const struct name *name);
bool names_a_setting(const char *name);
bool is_usual_command(struct value value);
bool takes_argument(int usual_command);
bool is_command_list(struct run *run, struct value value);
void study_calls(struct run *run);
enum role role_of(struct name *name);

/* vendor_calls.c */
void send_list(struct run *run, struct span list);
void run_function(struct run *run, struct function *function, struct span arguments);
void run_calls(struct run *run, struct span span);

/* vendor_statements.c */
void run_statements(struct run *run, struct span span);

#endif
