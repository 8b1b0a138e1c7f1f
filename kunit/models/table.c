// SPDX-License-Identifier: GPL-2.0-only
/* The chips that a socket can hold. */
#include <linux/kernel.h>
#include <linux/string.h>

#include "model.h"

static const struct chip_model *const models[] = {
	&hd44780_model,
	&ht1621_model,
	&sd0418_model,
	&sh1106_model,
	&ssd1803a_model,
	&ssd1809_model,
	&ssd1828_model,
	&ssd1850_model,
	&ssd1851_model,
	&st7032_model,
	&st7036_model,
	&st7565r_model,
	&st7567_model,
	&st7567a_model,
	&st7567s_model,
	&uc1701x_model,
};

const struct chip_model *chip_model_find(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(models); i++)
		if (!strcmp(models[i]->name, name))
			return models[i];
	return NULL;
}
