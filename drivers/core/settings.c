// SPDX-License-Identifier: GPL-2.0-only
/* A display's table of settings: building it, filling it from the tree, changing it. */

#include <linux/bitmap.h>
#include <linux/export.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/ratelimit.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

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

static const char * const shutdown_modes[] = {
	[STNLCD_SHUTDOWN_OFF] = "off",
	[STNLCD_SHUTDOWN_KEEP] = "keep",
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
	{ STNLCD_LIVE(stnlcd, power_mode, keyword), STNLCD_KEYWORDS(power_modes),
	  .read = allowed_power_modes },
	{ STNLCD_LIVE(stnlcd, shutdown_mode, keyword), STNLCD_KEYWORDS(shutdown_modes) },
	{ STNLCD_LIVE(stnlcd, refresh_interval_ms, number), .max = MAX_REFRESH_MS,
	  .changed = rearm_refresh },
	{ }
};

/* Covers each display's last refusal, since a value may be refused under any of its locks. */
static DEFINE_MUTEX(refusal_lock);

/* Only root may read the kernel's log. */
static void note_refusal(struct stnlcd *lcd, struct va_format *message)
{
	const char *reason = kasprintf(GFP_KERNEL, "%pV", message);

	mutex_lock(&refusal_lock);
	swap(lcd->last_refusal, reason);
	mutex_unlock(&refusal_lock);
	kfree(reason);

	if (__ratelimit(&lcd->refusals))
		dev_notice(stnlcd_parent(lcd), "%pV", message);
}

int stnlcd_print_refusal(struct stnlcd *lcd, char *buf)
{
	int len;

	mutex_lock(&refusal_lock);
	len = sysfs_emit(buf, "%s", lcd->last_refusal ?: "\n");
	mutex_unlock(&refusal_lock);

	return len;
}

/**
 * stnlcd_refuse() - say why a value is refused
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
	if (lcd->life == STNLCD_PROBING)
		dev_err_probe(stnlcd_parent(lcd), err, "%pV", &message);
	else
		note_refusal(lcd, &message);
	va_end(args);

	return err;
}
EXPORT_SYMBOL_GPL(stnlcd_refuse);

const char *stnlcd_setting_name(const struct stnlcd *lcd, const struct stnlcd_setting *setting)
{
	if (lcd->life == STNLCD_PROBING)
		return setting->property ?: setting->name;

	return setting->name ?: setting->property;
}

/* Returns the index in the table, or that of its end. */
static unsigned int row_of(const struct stnlcd *lcd, const void *value)
{
	unsigned int offset = value - (const void *)lcd;
	unsigned int row = 0;

	while (lcd->table[row] && lcd->table[row]->offset != offset)
		row++;
	WARN_ON_ONCE(!lcd->table[row]);

	return row;
}

/**
 * stnlcd_name() - a setting as the user knows it
 * @lcd: the display
 * @value: the setting
 *
 * Return: its property during probe, and its attribute later.
 */
const char *stnlcd_name(const struct stnlcd *lcd, const void *value)
{
	const struct stnlcd_setting *setting = lcd->table[row_of(lcd, value)];

	return setting ? stnlcd_setting_name(lcd, setting) : "a setting";
}
EXPORT_SYMBOL_GPL(stnlcd_name);

/**
 * stnlcd_is_named() - whether the display's node has a setting's property
 * @lcd: the display
 * @value: the setting
 *
 * Return: true if it has.
 */
bool stnlcd_is_named(const struct stnlcd *lcd, const void *value)
{
	const struct stnlcd_setting *setting = lcd->table[row_of(lcd, value)];

	return setting && device_property_present(stnlcd_parent(lcd), setting->property);
}
EXPORT_SYMBOL_GPL(stnlcd_is_named);

/**
 * stnlcd_choice_up_to() - round a number down to one that a setting allows
 * @lcd: the display
 * @value: a setting with rising choices
 * @limit: the number
 *
 * Return: the highest choice up to @limit, or else the lowest. 0 is no choice.
 */
int stnlcd_choice_up_to(struct stnlcd *lcd, const int *value, int limit)
{
	const struct stnlcd_setting *setting = lcd->table[row_of(lcd, value)];
	unsigned int i;
	int best = 0;

	for (i = 0; setting && i < setting->count; i++)
		if (stnlcd_has_choice(lcd, setting, i) && (!best || setting->choices[i] <= limit))
			best = setting->choices[i];

	return best;
}
EXPORT_SYMBOL_GPL(stnlcd_choice_up_to);

/**
 * stnlcd_changed() - whether the chip needs to be told a setting
 * @lcd: the display
 * @value: the setting
 *
 * Return: true if it has changed since the last good update, or the chip is stale.
 */
bool stnlcd_changed(const struct stnlcd *lcd, const void *value)
{
	return stnlcd_is_stale(lcd) || test_bit(row_of(lcd, value), lcd->unsent);
}
EXPORT_SYMBOL_GPL(stnlcd_changed);

static int gather_rows(struct stnlcd *lcd)
{
	const struct stnlcd_setting *tables[2 + STNLCD_CHIP_TABLES] = {
		core_settings, lcd->chip->surface->settings,
	};
	const struct stnlcd_setting *row;
	unsigned int i, count = 0;

	memcpy(tables + 2, lcd->chip->settings, sizeof(lcd->chip->settings));

	lcd->table = kcalloc(STNLCD_MAX_SETTINGS, sizeof(*lcd->table), GFP_KERNEL);
	if (!lcd->table)
		return -ENOMEM;

	for (i = 0; i < ARRAY_SIZE(tables); i++) {
		for (row = tables[i]; row && row->type; row++) {
			if (WARN_ON(count == STNLCD_MAX_SETTINGS - 1 ||
				    !stnlcd_setting_fits(row, lcd->chip->size)))
				return -EINVAL;
			lcd->table[count++] = row;
		}
	}

	return 0;
}

static bool is_foreign(const struct stnlcd *lcd, const char *property)
{
	const struct stnlcd_setting * const *row;
	const char * const *vendor;

	for (row = lcd->table; *row; row++)
		if ((*row)->property && !strcmp((*row)->property, property))
			return false;

	for (vendor = lcd->chip->vendors; *vendor; vendor++)
		if (strstarts(property, *vendor))
			return true;

	return false;
}

/* A misspelt one would leave its author staring at the glass; a newer one must not cost it. */
static void warn_of_foreign_properties(struct stnlcd *lcd)
{
	struct device *dev = stnlcd_parent(lcd);
	const struct property *property;

	if (!dev_of_node(dev))
		return;

	for_each_property_of_node(dev_of_node(dev), property)
		if (is_foreign(lcd, property->name))
			dev_warn(dev, "%s is unknown on the %s, and is ignored; check its spelling\n",
				 property->name, lcd->chip->name);
}

int stnlcd_settings_load(struct stnlcd *lcd)
{
	struct device *dev = stnlcd_parent(lcd);
	const struct stnlcd_setting **row;
	int err;

	err = gather_rows(lcd);
	if (err)
		return err;

	warn_of_foreign_properties(lcd);

	for (row = lcd->table; *row; row++) {
		const struct stnlcd_setting *setting = *row;

		if (setting->type->preset)
			setting->type->preset(lcd, setting);

		if (setting->property && device_property_present(dev, setting->property)) {
			err = setting->type->load(lcd, setting);
			if (err)
				return err;
		}
	}

	return 0;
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

/* Checks a value that has been tried in place, and notes that the chip lacks it. */
static int accept_value(struct stnlcd *lcd, const void *value, const void *before, size_t size)
{
	int err = stnlcd_settings_check(lcd);

	if (!err && memcmp(value, before, size))
		__set_bit(row_of(lcd, value), lcd->unsent);

	return err;
}

/**
 * stnlcd_set_number() - change a setting, without sending anything
 * @lcd: the display, locked
 * @value: the setting
 * @number: one that its row allows
 *
 * Return: 0, or the error from stnlcd_refuse() if it does not go with the others.
 */
int stnlcd_set_number(struct stnlcd *lcd, int *value, int number)
{
	int before = *value, err;

	*value = number;
	err = accept_value(lcd, value, &before, sizeof(before));
	if (err)
		*value = before;

	return err;
}
EXPORT_SYMBOL_GPL(stnlcd_set_number);

static int parse_and_send(struct stnlcd *lcd, const struct stnlcd_setting *setting, char *text,
			  const void *before)
{
	int err;

	err = setting->type->parse(lcd, setting, text);
	if (err)
		return err;

	err = accept_value(lcd, stnlcd_value(lcd, setting), before, setting->size);
	if (err)
		return err;

	return stnlcd_sync(lcd);
}

/* Needs the write lock, and takes the lock. After an error the setting is as before. */
int stnlcd_setting_write(struct stnlcd *lcd, const struct stnlcd_setting *setting, char *text)
{
	void *value = stnlcd_value(lcd, setting);
	u8 before[STNLCD_MAX_VALUE];
	int err;

	mutex_lock(&lcd->lock);
	memcpy(before, value, setting->size);
	err = parse_and_send(lcd, setting, text, before);
	if (err)
		memcpy(value, before, setting->size);
	mutex_unlock(&lcd->lock);

	if (err || !setting->changed)
		return err;

	err = setting->changed(lcd);
	if (err) {
		mutex_lock(&lcd->lock);
		memcpy(value, before, setting->size);
		mutex_unlock(&lcd->lock);
		setting->changed(lcd);
	}

	return err;
}

static int try_setting_line(struct stnlcd *lcd, char *line)
{
	const char *name = strim(strsep(&line, "="));
	const struct stnlcd_setting **row = lcd->table;

	if (!line)
		return stnlcd_refuse(lcd, -EINVAL, "dry_run lacks a value; allowed: name=value\n");

	while (*row && !(stnlcd_has_attribute(lcd, *row) && !strcmp((*row)->name, name)))
		row++;
	if (!*row || !(*row)->type->parse)
		return -ENOENT;

	return (*row)->type->parse(lcd, *row, strim(line)) ?: stnlcd_settings_check(lcd);
}

/* Says whether lines of name=value would be taken, one after the other. Takes the lock. */
int stnlcd_settings_try(struct stnlcd *lcd, char *lines)
{
	u8 (*before)[STNLCD_MAX_VALUE] = kcalloc(STNLCD_MAX_SETTINGS, sizeof(*before), GFP_KERNEL);
	unsigned int row;
	int err = 0;

	if (!before)
		return -ENOMEM;

	mutex_lock(&lcd->lock);
	for (row = 0; lcd->table[row]; row++)
		memcpy(before[row], stnlcd_value(lcd, lcd->table[row]), lcd->table[row]->size);

	while (lines && !err)
		err = try_setting_line(lcd, strsep(&lines, "\n"));

	for (row = 0; lcd->table[row]; row++)
		memcpy(stnlcd_value(lcd, lcd->table[row]), before[row], lcd->table[row]->size);
	mutex_unlock(&lcd->lock);

	kfree(before);

	return err;
}
