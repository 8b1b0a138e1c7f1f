// SPDX-License-Identifier: GPL-2.0-only
/* A display's table of settings: building it, filling it from the tree, checking it. */

#include <linux/export.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/ratelimit.h>

#include "stnlcd.h"

/* A full rewrite takes tens of milliseconds on the slowest buses. */
#define MIN_REFRESH_MS		100
#define MAX_REFRESH_MS		(60 * 60 * 1000)

static const char * const power_modes[] = {
	[STNLCD_ON] = "on",
	[STNLCD_ICONS] = "icons",
	[STNLCD_STANDBY] = "standby",
	[STNLCD_SLEEP] = "sleep",
	[STNLCD_OFF] = "off",
};

static int allowed_power_modes(struct stnlcd *lcd)
{
	return lcd->power_modes;
}

static int rearm_refresh(struct stnlcd *lcd)
{
	mutex_lock(&lcd->lock);
	cancel_delayed_work(&lcd->refresh);
	stnlcd_update(lcd);
	mutex_unlock(&lcd->lock);

	return 0;
}

static const struct stnlcd_setting core_settings[] = {
	{ STNLCD_LIVE(power_mode, keyword), STNLCD_KEYWORDS(power_modes),
	  .read = allowed_power_modes },
	{ STNLCD_LIVE(refresh_interval_ms, number), .max = MAX_REFRESH_MS,
	  .changed = rearm_refresh },
	{ }
};

/**
 * stnlcd_refuse() - log why a value is refused
 * @lcd: the display
 * @err: -EINVAL or -ERANGE
 * @format: names the setting and what is allowed
 *
 * Return: @err.
 */
int stnlcd_refuse(struct stnlcd *lcd, int err, const char *format, ...)
{
	struct va_format message = { .fmt = format };
	va_list args;

	va_start(args, format);
	message.va = &args;
	if (!lcd->probed)
		dev_err_probe(stnlcd_parent(lcd), err, "%pV", &message);
	else if (__ratelimit(&lcd->refusals))
		dev_notice(stnlcd_parent(lcd), "%pV", &message);
	va_end(args);

	return err;
}
EXPORT_SYMBOL_GPL(stnlcd_refuse);

const char *stnlcd_setting_name(struct stnlcd *lcd, const struct stnlcd_setting *setting)
{
	if (lcd->probed)
		return setting->name ?: setting->property;

	return setting->property ?: setting->name;
}

const char *stnlcd_field_name(struct stnlcd *lcd, unsigned int offset)
{
	const struct stnlcd_setting **row;

	for (row = lcd->table; *row; row++)
		if ((*row)->offset == offset)
			return stnlcd_setting_name(lcd, *row);

	return "a setting";
}
EXPORT_SYMBOL_GPL(stnlcd_field_name);

/* Counts the rows, and lists them too if there is a @table. */
static unsigned int gather_rows(const struct stnlcd_chip *chip, const struct stnlcd_setting **table)
{
	const struct stnlcd_setting *parts[2 + STNLCD_CHIP_TABLES] = {
		core_settings, chip->surface->settings,
	};
	const struct stnlcd_setting *row;
	unsigned int i, count = 0;

	memcpy(parts + 2, chip->settings, sizeof(chip->settings));

	for (i = 0; i < ARRAY_SIZE(parts); i++)
		for (row = parts[i]; row && row->type; row++, count++)
			if (table)
				table[count] = row;

	return count;
}

/* A property that is silently ignored would leave its author staring at the glass. */
static int refuse_foreign_properties(struct stnlcd *lcd)
{
	struct device_node *node = dev_of_node(stnlcd_parent(lcd));
	const struct stnlcd_setting **row;
	const struct property *property;

	if (!node)
		return 0;

	/* Not for_each_property_of_node(), which older kernels have only with CONFIG_OF. */
	for (property = node->properties; property; property = property->next) {
		if (!strstarts(property->name, "solomon,") && !strstarts(property->name, "holtek,"))
			continue;

		for (row = lcd->table; *row; row++)
			if ((*row)->property && !strcmp((*row)->property, property->name))
				break;

		if (!*row)
			return stnlcd_refuse(lcd, -EINVAL, "%s is not allowed on the %s\n",
					     property->name, lcd->chip->name);
	}

	return 0;
}

int stnlcd_settings_load(struct stnlcd *lcd)
{
	struct device *dev = stnlcd_parent(lcd);
	const struct stnlcd_setting **row;
	int err;

	lcd->table = devm_kcalloc(dev, gather_rows(lcd->chip, NULL) + 1, sizeof(*lcd->table),
				  GFP_KERNEL);
	if (!lcd->table)
		return -ENOMEM;
	gather_rows(lcd->chip, lcd->table);

	for (row = lcd->table; *row; row++) {
		const struct stnlcd_setting *setting = *row;

		if (setting->initial)
			*(int *)stnlcd_value(lcd, setting) = setting->initial;

		if (setting->property && device_property_present(dev, setting->property)) {
			err = setting->type->load(lcd, setting);
			if (err)
				return err;
		}
	}

	if (lcd->settings.has_icons)
		lcd->features |= STNLCD_HAS_ICONS;

	return refuse_foreign_properties(lcd);
}

/**
 * stnlcd_settings_check() - see that the wanted settings go together
 * @lcd: the display
 *
 * Return: 0, or the error from stnlcd_refuse().
 */
int stnlcd_settings_check(struct stnlcd *lcd)
{
	const struct stnlcd_chip *chip = lcd->chip;
	int interval_ms = lcd->settings.refresh_interval_ms;
	int err = 0;

	if (interval_ms && interval_ms < MIN_REFRESH_MS)
		return stnlcd_refuse(lcd, -ERANGE,
				     "refresh_interval_ms is %d; allowed: 0, %d to %d\n",
				     interval_ms, MIN_REFRESH_MS, MAX_REFRESH_MS);

	if (chip->surface->check)
		err = chip->surface->check(lcd);
	if (!err && chip->check)
		err = chip->check(lcd);

	return err;
}
