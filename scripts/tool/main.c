// SPDX-License-Identifier: GPL-2.0-only
/* stnlcd: find, test, tune and diagnose the displays of the stnlcd drivers. */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "stnlcd.h"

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
	{ "doctor", cmd_doctor, 1, "[CONFIG.TXT]", "find out why a display is blank" },
	{ "headers", cmd_headers, 1, "[RELEASE]", "check for the kernel headers that DKMS needs" },
};

static int usage(FILE *out, int status)
{
	fputs("Usage: stnlcd COMMAND [ARGUMENTS]\n\n", out);
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		fprintf(out, "  %-8s%-16s%s\n", commands[i].name, commands[i].synopsis,
			commands[i].help);
	fputs("\nDISPLAY is a name (stnlcd0), a number, a label or a bus device (spi0.0).\n", out);
	fputs("It may be left out when there is only one. See stnlcd(1).\n", out);
	return status;
}

int main(int argc, char **argv)
{
	for (int i = 1; i < argc; i++) {
		if (!strcmp(argv[i], "--help") || !strcmp(argv[i], "-h"))
			return usage(stdout, EXIT_SUCCESS);
		if (argv[i][0] == '-')
			errx(EXIT_USAGE, "unknown option %s; try --help", argv[i]);
	}
	if (argc < 2)
		return usage(stderr, EXIT_USAGE);

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		const struct command *command = &commands[i];

		if (strcmp(argv[1], command->name))
			continue;
		if (argc - 2 > command->max_args)
			errx(EXIT_USAGE, "usage: stnlcd %s %s", command->name, command->synopsis);
		return command->run(argv + 2);
	}
	errx(EXIT_USAGE, "unknown command %s; try --help", argv[1]);
}
