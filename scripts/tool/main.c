// SPDX-License-Identifier: GPL-2.0-only
/* stnlcd: find, test, tune and diagnose the displays of the stnlcd drivers. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "font.h"

static const struct command {
	const char *name;
	int (*run)(char **args);
	int max_args;
	const char *synopsis;
	const char *help;
} commands[] = {
	{ "list", cmd_list, 1, "[DISPLAY]", "show chips, device nodes and settings" },
	{ "card", cmd_card, 1, "[DISPLAY]", "draw a test card" },
	{ "console", cmd_console, 2, "[DISPLAY [VT]]", "show a virtual terminal (default 1)" },
	{ "tune", cmd_tune, 1, "[DISPLAY]", "set contrast, bias and gain by the arrow keys" },
	{ "map", cmd_map, 1, "[DISPLAY]", "find out which segment is what, and write an overlay" },
	{ "save", cmd_save, 1, "[DISPLAY]", "keep settings, console and font for every boot" },
	{ "restore", cmd_restore, 1, "[DISPLAY]", "apply what was saved; it runs by itself" },
	{ "doctor", cmd_doctor, 1, "[CONFIG.TXT]", "find out why a display is blank" },
	{ "headers", cmd_headers, 1, "[RELEASE]", "check for the kernel headers that DKMS needs" },
};

struct options options;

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
	fputs("It may be left out when there is only one.\n", out);
	fputs("--version prints the version, and `man stnlcd` tells more.\n", out);
	return status;
}

/* Leaves the other arguments in @argv, and returns their number. */
static int take_options(int argc, char **argv)
{
	int kept = 1;

	for (int i = 1; i < argc; i++) {
		if (!strcmp(argv[i], "--help") || !strcmp(argv[i], "-h"))
			exit(usage(stdout, EXIT_SUCCESS));
		else if (!strcmp(argv[i], "--version") || !strcmp(argv[i], "-V"))
			exit(printf("stnlcd %s\n", version) < 0);
		else if (!strcmp(argv[i], "--off"))
			options.off = true;
		else if (!strcmp(argv[i], "--report"))
			options.report = true;
		else if (starts_with(argv[i], "--font="))
			options.font = argv[i] + strlen("--font=");
		else if (!strcmp(argv[i], "--font") && i + 1 < argc)
			options.font = argv[++i];
		else if (!strcmp(argv[i], "--font"))
			errx(EXIT_USAGE, "--font needs one of: %skeep", font_names());
		else if (argv[i][0] == '-')
			errx(EXIT_USAGE, "unknown option %s; try --help", argv[i]);
		else
			argv[kept++] = argv[i];
	}
	argv[kept] = NULL;
	return kept;
}

int main(int argc, char **argv)
{
	struct spelling spelling = {};

	argc = take_options(argc, argv);
	if (argc < 2)
		return usage(stderr, EXIT_USAGE);
	if (!strcmp(argv[1], "help"))
		return usage(stdout, EXIT_SUCCESS);
	spelling.word = argv[1];

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		const struct command *command = &commands[i];

		spelling_offer(&spelling, command->name);
		if (strcmp(argv[1], command->name))
			continue;
		if (argc - 2 > command->max_args)
			errx(EXIT_USAGE, "usage: stnlcd %s %s", command->name, command->synopsis);
		if ((options.off || options.font) && command->run != cmd_console)
			errx(EXIT_USAGE, "--off and --font go with console, not %s", command->name);
		if (options.report && command->run != cmd_doctor)
			errx(EXIT_USAGE, "--report goes with doctor, not %s", command->name);
		return command->run(argv + 2);
	}
	errx(EXIT_USAGE, "unknown command %s; try %s", argv[1],
	     *spelling.nearest ? spelling.nearest : "--help");
}
