// SPDX-License-Identifier: GPL-2.0-only
/* Which Raspberry Pi this is, in the words of config.txt's filters. */

#include <fnmatch.h>
#include <string.h>

#include "doctor.h"

#define PI	"Raspberry Pi "

/* Patterns of what follows that in the tree's model. */
static const struct {
	const char *filter, *models;
} filters[] = {
	{ "[pi0]", "@(Zero|Compute Module 0)*" },
	{ "[pi0w]", "Zero @(W|2)*" },
	{ "[pi02]", "@(Zero 2|Compute Module 0)*" },
	{ "[pi1]", "@(Model|Compute Module Rev)*" },
	{ "[pi2]", "2 *" },
	{ "[pi3]", "?(Compute Module )3*" },
	{ "[pi3+]", "?(Compute Module )3*Plus*" },
	{ "[pi4]", "?(Compute Module )4*" },
	{ "[pi400]", "400*" },
	{ "[pi5]", "?(Compute Module )5*" },
	{ "[pi500]", "500*" },
	{ "[cm0]", "Compute Module 0*" },
	{ "[cm1]", "Compute Module Rev*" },
	{ "[cm3]", "Compute Module 3*" },
	{ "[cm3+]", "Compute Module 3 Plus*" },
	{ "[cm4]", "Compute Module 4?( *)" },
	{ "[cm4s]", "Compute Module 4S*" },
	{ "[cm5]", "Compute Module 5*" },
};

const char *board_model(void)
{
	static char model[VALUE_MAX];

	return read_line(model, TREE "/model") ? model : "machine of unknown model";
}

/* Returns 1 or 0, or -1 if the filter does not go by the model. */
int model_passes(const char *filter)
{
	const char *model = board_model();

	for (size_t i = 0; i < ARRAY_SIZE(filters); i++)
		if (!strcasecmp(filter, filters[i].filter))
			return starts_with(model, PI) &&
			       !fnmatch(filters[i].models, model + strlen(PI), FNM_EXTMATCH);
	return -1;
}
