// SPDX-License-Identifier: GPL-2.0-only
/* The factor of a charge pump, for any chip that has one. */

#include <linux/export.h>
#include <linux/minmax.h>

#include "stnlcd.h"

#define MIN_BOOSTER	2

/**
 * stnlcd_limit_booster() - keep a booster within its maximum voltage
 * @lcd: the display
 * @factor: its setting, which is lowered as needed unless the node names it
 * @input_mv: what it multiplies
 * @max_mv: the most that it may make
 *
 * A factor that is too high all the same has loaded before, so it only draws a warning.
 *
 * Return: the highest safe factor, or the lowest there is.
 */
int stnlcd_limit_booster(struct stnlcd *lcd, int *factor, unsigned int input_mv,
			 unsigned int max_mv)
{
	int safe = stnlcd_choice_up_to(lcd, factor,
				       max_t(int, max_mv / max(input_mv, 1U), MIN_BOOSTER));

	if (!stnlcd_is_named(lcd, factor))
		*factor = min(*factor, safe);

	if (*factor * input_mv > max_mv)
		dev_warn(stnlcd_parent(lcd),
			 "booster %d from %u mV makes %u mV, above the chip's maximum rating of %u mV; %s %s\n",
			 *factor, input_mv, *factor * input_mv, max_mv,
			 *factor > safe ? "remove or lower" : "lower the supply of",
			 stnlcd_name(lcd, factor));

	return safe;
}
EXPORT_SYMBOL_GPL(stnlcd_limit_booster);
