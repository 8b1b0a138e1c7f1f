// SPDX-License-Identifier: GPL-2.0-only
/* stnlcd: find, test, tune and diagnose the displays of the stnlcd drivers. */

#include <err.h>
#include <fnmatch.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "font.h"
#include "line.h"

#define ANY	INT_MAX

/* Its arguments are counted without the display. */
static const struct command {
	const char *name;
	int (*run)(char **args);
	int min_args, max_args;
	const char *synopsis;
	const char *help;
} commands[] = {
	{ "list", cmd_list, 0, 0, "[DISPLAY]", "show chips, device nodes and settings" },
	{ "show", cmd_show, 0, ANY, "[-d DISPLAY] [ROW...]", "show text, also from a pipe" },
	{ "clear", cmd_clear, 0, 0, "[DISPLAY]", "leave the display empty" },
	{ "get", cmd_get, 1, 1, "[DISPLAY] NAME", "print an attribute, brightness or size" },
	{ "set", cmd_set, 2, 2, "[DISPLAY] NAME VALUE", "change an attribute, or brightness" },
	{ "line", cmd_line, 0, 2, "[NAME|CHIP WxH]", "print a graphic module's overlay line" },
	{ "card", cmd_card, 0, 0, "[DISPLAY]", "draw a test card" },
	{ "console", cmd_console, 0, 1, "[DISPLAY [VT]]", "show a virtual terminal (default 1)" },
	{ "tune", cmd_tune, 0, 0, "[DISPLAY]", "set contrast, bias and gain by the arrow keys" },
	{ "setup", cmd_setup, 0, 0, "[DISPLAY]", "find the line for unknown graphic glass" },
	{ "map", cmd_map, 0, 0, "[DISPLAY]", "find which segment is what; write an overlay" },
	{ "save", cmd_save, 0, 0, "[DISPLAY]", "keep settings and console for every boot" },
	{ "restore", cmd_restore, 0, 0, "[DISPLAY]", "apply what was saved; it runs by itself" },
	{ "halt", cmd_halt, 0, 0, "[DISPLAY]", "show the saved last words, as at power-off" },
	{ "doctor", cmd_doctor, 0, 1, "[CONFIG.TXT]", "find out why a display is blank" },
	{ "headers", cmd_headers, 0, 1, "[RELEASE]", "check for the kernel headers of DKMS" },
};

struct options options;

static const struct option {
	const char *name;
	const char **value;
	const char *command;	/* NULL for all that take a display */
	const char *takes;	/* what its value is, if it has one */
} known_options[] = {
	{ "-d", &options.display, NULL, "a display" },
	{ "--first-column", &options.first_column, "line", "a number" },
	{ "--font", &options.font, "console", "a font" },
	{ "--off", &options.off, "console", NULL },
	{ "--picture", &options.picture, "show", "a file" },
	{ "--report", &options.report, "doctor", NULL },
};

static int usage(FILE *out, int status)
{
	fputs("Usage: stnlcd COMMAND [ARGUMENTS]\n\n", out);
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		fprintf(out, "  %-8s%-23s%s\n", commands[i].name, commands[i].synopsis,
			commands[i].help);
	fputs("\nshow takes --picture with a PNG, JPEG or PBM file, in place of text.\n", out);
	fprintf(out, "console takes --off, or --font with one of: %skeep\n", font_names());
	fputs("doctor takes --report, to print all that a report of real glass needs.\n", out);
	fputs("DISPLAY is a name (stnlcd0), a number, a label or a bus device (spi0.0).\n", out);
	fputs("It may be given as -d DISPLAY, or left out when there is only one.\n", out);
	fputs("--version prints the version, and `man stnlcd` tells more.\n", out);
	return status;
}

/* Returns whether the first of @words is this option, and then moves on to its last word. */
static bool read_option(const struct option *option, char ***words)
{
	const char *word = **words, *rest = word + strlen(option->name);

	if (!starts_with(word, option->name) || (*rest && (*rest != '=' || !option->takes)))
		return false;

	*option->value = !option->takes ? word : *rest ? rest + 1 : *++*words;
	if (!*option->value) {
		warnx("%s needs %s", option->name, option->takes);
		exit(usage(stderr, EXIT_USAGE));
	}
	return true;
}

/* "-5", "-" and "--:--" are text to show. */
static bool looks_like_option(const char *word)
{
	return !fnmatch("-?(-)[[:alpha:]]*", word, FNM_EXTMATCH);
}

/* Leaves the other arguments in @argv, and returns their number. "--" ends the options. */
static int read_options(char **argv)
{
	int kept = 1;

	for (char **word = argv + 1; *word; word++) {
		bool is_option = false;

		if (!strcmp(*word, "--")) {
			while (*++word)
				argv[kept++] = *word;
			break;
		}
		if (!strcmp(*word, "--help") || !strcmp(*word, "-h"))
			exit(usage(stdout, EXIT_SUCCESS));
		if (!strcmp(*word, "--version") || !strcmp(*word, "-V"))
			exit(printf("stnlcd %s\n", version) < 0);
		for (size_t i = 0; i < ARRAY_SIZE(known_options) && !is_option; i++)
			is_option = read_option(&known_options[i], &word);
		if (!is_option && looks_like_option(*word))
			errx(EXIT_USAGE, "unknown option %s; try --help", *word);
		if (!is_option)
			argv[kept++] = *word;
	}
	argv[kept] = NULL;
	return kept;
}

/* @args start with the command's name, and there are @count more. */
static int run_command(const struct command *command, char **args, int count)
{
	bool takes_display = strstr(command->synopsis, "DISPLAY"), names_display;

	for (size_t i = 0; i < ARRAY_SIZE(known_options); i++) {
		const struct option *option = &known_options[i];

		if (*option->value && option->command && strcmp(option->command, command->name))
			errx(EXIT_USAGE, "%s goes with %s, not %s", option->name, option->command,
			     command->name);
	}
	if (options.display && !takes_display)
		errx(EXIT_USAGE, "%s takes no display", command->name);

	/* The display comes first for the command, however it was given. */
	names_display = starts_with(command->synopsis, "[DISPLAY") && !options.display &&
			count > command->min_args;
	count -= names_display;
	if (count < command->min_args || count > command->max_args)
		errx(EXIT_USAGE, "usage: stnlcd %s %s", command->name, command->synopsis);
	args[0] = (char *)options.display;
	return command->run(args + (names_display || !takes_display));
}

int main(int argc, char **argv)
{
	struct spelling spelling = {};

	argc = read_options(argv);
	if (argc < 2)
		return usage(stderr, EXIT_USAGE);
	if (!strcmp(argv[1], "help"))
		return usage(stdout, EXIT_SUCCESS);
	spelling.word = argv[1];

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		if (!strcmp(argv[1], commands[i].name))
			return run_command(&commands[i], argv + 1, argc - 2);
		spelling_offer(&spelling, commands[i].name);
	}
	errx(EXIT_USAGE, "unknown command %s; try %s", argv[1],
	     *spelling.nearest ? spelling.nearest : "--help");
}
