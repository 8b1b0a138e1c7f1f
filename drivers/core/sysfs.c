// SPDX-License-Identifier: GPL-2.0-only
/* /sys/class/stnlcd/stnlcdN: an attribute for each live setting, and a few for all displays. */

#include <linux/slab.h>
#include <linux/sysfs.h>

#include "stnlcd.h"

struct setting_attribute {
	struct device_attribute attr;
	const struct stnlcd_setting *setting;
};

static const struct stnlcd_setting *to_setting(struct device_attribute *attr)
{
	return container_of(attr, struct setting_attribute, attr)->setting;
}

/**
 * stnlcd_sysfs_text() - copy what was written to an attribute, without surrounding blanks
 * @buf: as given to the store function
 * @count: likewise
 *
 * Return: a string to kfree(), or an error pointer.
 */
char *stnlcd_sysfs_text(const char *buf, size_t count)
{
	size_t len = strnlen(buf, count);
	char *text, *trimmed;

	/* A C program may well write the string's terminator too, but nothing after it. */
	if (len + 1 < count)
		return ERR_PTR(-EINVAL);

	text = kmemdup_nul(buf, len, GFP_KERNEL);
	if (!text)
		return ERR_PTR(-ENOMEM);

	trimmed = strim(text);
	memmove(text, trimmed, strlen(trimmed) + 1);

	return text;
}

static ssize_t setting_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct stnlcd_setting *setting = to_setting(attr);
	struct stnlcd *lcd = to_stnlcd(dev);
	int len;

	mutex_lock(&lcd->lock);
	len = setting->type->print(lcd, setting, buf);
	mutex_unlock(&lcd->lock);

	return len;
}

/* The settings that have this hook are single numbers. */
static int call_changed(struct stnlcd *lcd, const struct stnlcd_setting *setting,
			const struct stnlcd_settings *before)
{
	int err = setting->changed(lcd);

	if (err) {
		mutex_lock(&lcd->lock);
		memcpy(stnlcd_value(lcd, setting), (const void *)before + setting->offset,
		       sizeof(int));
		mutex_unlock(&lcd->lock);
		setting->changed(lcd);
	}

	return err;
}

static int setting_change(struct stnlcd *lcd, const struct stnlcd_setting *setting, char *text)
{
	struct stnlcd_settings before;
	int err;

	mutex_lock(&lcd->lock);
	before = lcd->settings;
	err = setting->type->parse(lcd, setting, text) ?: stnlcd_settings_check(lcd) ?:
	      stnlcd_sync(lcd);
	if (err)
		lcd->settings = before;
	mutex_unlock(&lcd->lock);

	if (!err && setting->changed)
		err = call_changed(lcd, setting, &before);

	return err;
}

static ssize_t setting_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	char *text = stnlcd_sysfs_text(buf, count);
	int err;

	if (IS_ERR(text))
		return PTR_ERR(text);

	err = setting_change(to_stnlcd(dev), to_setting(attr), text);
	kfree(text);

	return err ?: count;
}

static ssize_t choices_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct stnlcd_setting *setting = to_setting(attr);
	int len = setting->type->print_choices(to_stnlcd(dev), setting, buf, PAGE_SIZE);

	return len + sysfs_emit_at(buf, len, "\n");
}

static ssize_t chip_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_stnlcd(dev)->chip->name);
}
static DEVICE_ATTR_RO(chip);

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_stnlcd(dev)->label ?: "");
}
static DEVICE_ATTR_RO(label);

static ssize_t refresh_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct stnlcd *lcd = to_stnlcd(dev);
	char *text = stnlcd_sysfs_text(buf, count);
	int err;

	if (IS_ERR(text))
		return PTR_ERR(text);

	mutex_lock(&lcd->lock);
	if (strcmp(text, "1"))
		err = stnlcd_refuse(lcd, -EINVAL, "refresh is a trigger; allowed: 1\n");
	else
		err = stnlcd_restart(lcd);
	mutex_unlock(&lcd->lock);
	kfree(text);

	return err ?: count;
}
static DEVICE_ATTR_WO(refresh);

static struct attribute *common_attrs[] = {
	&dev_attr_chip.attr,
	&dev_attr_label.attr,
	&dev_attr_refresh.attr,
	NULL
};

static const struct attribute_group common_group = {
	.attrs = common_attrs,
};

/* Which attributes exist depends on the chip and its wiring, so they are made at probe. */
struct display_groups {
	const struct attribute_group *list[4];
	struct attribute_group group;
	struct setting_attribute *storage;
	unsigned int count;
};

static struct device_attribute *add_attribute(struct display_groups *groups,
					      const struct stnlcd_setting *setting,
					      const char *name)
{
	struct setting_attribute *new = &groups->storage[groups->count];

	sysfs_attr_init(&new->attr.attr);
	new->setting = setting;
	new->attr.attr.name = name;
	new->attr.attr.mode = 0444;
	groups->group.attrs[groups->count++] = &new->attr.attr;

	return &new->attr;
}

static int add_setting(struct device *dev, struct display_groups *groups,
		       const struct stnlcd_setting *setting)
{
	struct device_attribute *attr = add_attribute(groups, setting, setting->name);
	const char *name;

	attr->show = setting_show;
	if (setting->type->parse) {
		attr->store = setting_store;
		attr->attr.mode = 0644;
	}

	if (!setting->count)
		return 0;

	name = devm_kasprintf(dev, GFP_KERNEL, "%s_available", setting->name);
	if (!name)
		return -ENOMEM;
	add_attribute(groups, setting, name)->show = choices_show;

	return 0;
}

static bool has_attribute(const struct stnlcd *lcd, const struct stnlcd_setting *setting)
{
	return setting->name && !(setting->needs & ~lcd->features);
}

int stnlcd_sysfs_init(struct stnlcd *lcd)
{
	struct device *dev = stnlcd_parent(lcd);
	const struct stnlcd_setting **row;
	struct display_groups *groups;
	unsigned int count = 0;
	int err = 0;

	for (row = lcd->table; *row; row++)
		if (has_attribute(lcd, *row))
			count += (*row)->count ? 2 : 1;

	groups = devm_kzalloc(dev, sizeof(*groups), GFP_KERNEL);
	if (!groups)
		return -ENOMEM;

	groups->storage = devm_kcalloc(dev, count, sizeof(*groups->storage), GFP_KERNEL);
	groups->group.attrs = devm_kcalloc(dev, count + 1, sizeof(*groups->group.attrs),
					   GFP_KERNEL);
	if (!groups->storage || !groups->group.attrs)
		return -ENOMEM;

	for (row = lcd->table; *row && !err; row++)
		if (has_attribute(lcd, *row))
			err = add_setting(dev, groups, *row);

	groups->list[0] = &common_group;
	groups->list[1] = &groups->group;
	groups->list[2] = lcd->chip->surface->group;
	lcd->dev.groups = groups->list;

	return err;
}
