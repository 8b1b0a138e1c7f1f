// SPDX-License-Identifier: GPL-2.0-only
/* The source file of an overlay that the tool writes for the user. */

#include <err.h>
#include <errno.h>

#include "overlay_file.h"

/* An earlier file is not written over. @name is the new one's, without its ending. */
FILE *overlay_file_begin(char name[VALUE_MAX])
{
	FILE *out = NULL;

	for (int number = 1; !out; number++) {
		char path[VALUE_MAX + 4];

		snprintf(name, VALUE_MAX, "my-glass-%d", number);
		snprintf(path, sizeof(path), "%s.dts", name);
		out = fopen(path, "wx");
		if (!out && errno != EEXIST) {
			/* The user's answers may have taken long to give. */
			warn("cannot write %s, so here it is", path);
			out = stdout;
		}
	}
	fputs("/dts-v1/;\n/plugin/;\n\n", out);
	return out;
}

void overlay_file_end(FILE *out, const char *name)
{
	if (fflush(out) || ferror(out))
		die_errno("cannot write %s.dts", name);
}
