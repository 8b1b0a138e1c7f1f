// SPDX-License-Identifier: GPL-2.0-only
/* stnlcd: find, test, tune and diagnose the displays of the stnlcd drivers. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "font.h"
#include "line.h"

static const struct command {
	const char *name;
	int (*run)(char **args);
	int max_args;
	const char *synopsis;
	const char *help;
} commands[] = {
	{ "list", cmd_list, 1, "[DISPLAY]", "show chips, device nodes and settings" },
	{ "line", cmd_line, 2, "[NAME|CHIP WxH]", "print the overlay line for a graphic module" },
	{ "card", cmd_card, 1, "[DISPLAY]", "draw a test card" },
	{ "console", cmd_console, 2, "[DISPLAY [VT]]", "show a virtual terminal (default 1)" },
	{ "tune", cmd_tune, 1, "[DISPLAY]", "set contrast, bias and gain by the arrow keys" },
	{ "setup", cmd_setup, 1, "[DISPLAY]", "find the overlay line for unknown graphic glass" },
	{ "map", cmd_map, 1, "[DISPLAY]", "find out which segment is what, and write an overlay" },
	{ "save", cmd_save, 1, "[DISPLAY]", "keep settings, console and font for every boot" },
	{ "restore", cmd_restore, 1, "[DISPLAY]", "apply what was saved; it runs by itself" },
	{ "doctor", cmd_doctor, 1, "[CONFIG.TXT]", "find out why a display is blank" },
	{ "headers", cmd_headers, 1, "[RELEASE]", "check for the kernel headers that DKMS needs" },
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
	{ "--report", &options.report, "doctor", NULL },
};

static int usage(FILE *out, int status)
{
	fputs("Usage: stnlcd COMMAND [ARGUMENTS]\n\n", out);
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		fprintf(out, "  %-8s%-16s%s\n", commands[i].name, commands[i].synopsis,
			commands[i].help);
	fputs("\nconsole takes --off, or --font with a size, an alphabet or both (5x8-greek):\n",
	      out);
	fprintf(out, "  %skeep\n", font_names());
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

/* Leaves the other arguments in @argv, and returns their number. */
static int read_options(char **argv)
{
	int kept = 1;

	for (char **word = argv + 1; *word; word++) {
		bool is_option = false;

		if (!strcmp(*word, "--help") || !strcmp(*word, "-h"))
			exit(usage(stdout, EXIT_SUCCESS));
		if (!strcmp(*word, "--version") || !strcmp(*word, "-V"))
			exit(printf("stnlcd %s\n", version) < 0);
		for (size_t i = 0; i < ARRAY_SIZE(known_options) && !is_option; i++)
			is_option = read_option(&known_options[i], &word);
		if (!is_option && **word == '-')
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
	for (size_t i = 0; i < ARRAY_SIZE(known_options); i++) {
		const struct option *option = &known_options[i];

		if (*option->value && option->command && strcmp(option->command, command->name))
			errx(EXIT_USAGE, "%s goes with %s, not %s", option->name, option->command,
			     command->name);
	}
	if (options.display && !starts_with(command->synopsis, "[DISPLAY"))
		errx(EXIT_USAGE, "%s takes no display", command->name);
	if (count + !!options.display > command->max_args)
		errx(EXIT_USAGE, "usage: stnlcd %s %s", command->name, command->synopsis);

	/* The display of -d becomes the first argument. */
	args[0] = (char *)options.display;
	return command->run(args + !options.display);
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
