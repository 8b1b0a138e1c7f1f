// SPDX-License-Identifier: GPL-2.0-only
/* stnlcd line: the overlay line for a module. */

#include <stdlib.h>

#include "line.h"

int cmd_line(char **args)
{
	struct line line;

	if (!args[0]) {
		line_list_modules(stdout);
		return EXIT_SUCCESS;
	}
	line_from_name(&line, args[0]);
	line_print(&line);
	return EXIT_SUCCESS;
}
