// SPDX-License-Identifier: GPL-2.0-only
/* /sys/class/stnlcd/stnlcdN: an attribute for each live setting, and a few for all displays. */

#include <linux/export.h>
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
 * stnlcd_store() - the body of a store function that takes text
 * @dev: as given to the store function
 * @attr: likewise
 * @buf: likewise
 * @count: likewise
 * @take: gets a copy without surrounding blanks, and returns 0 or an error
 *
 * Return: as a store function.
 */
ssize_t stnlcd_store(struct device *dev, struct device_attribute *attr, const char *buf,
		     size_t count, stnlcd_take_t take)
{
	size_t len = strnlen(buf, count);
	char *text;
	int err;

	/* A C program may well write the string's terminator too, but nothing after it. */
	if (len + 1 < count)
		return -EINVAL;

	text = kmemdup_nul(buf, len, GFP_KERNEL);
	if (!text)
		return -ENOMEM;

	err = take(to_stnlcd(dev), attr, strim(text));
	kfree(text);

	return err ?: count;
}
EXPORT_SYMBOL_GPL(stnlcd_store);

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

static int take_setting(struct stnlcd *lcd, struct device_attribute *attr, char *text)
{
	return stnlcd_setting_write(lcd, to_setting(attr), text);
}

static ssize_t setting_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	return stnlcd_store(dev, attr, buf, count, take_setting);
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

static int take_refresh(struct stnlcd *lcd, struct device_attribute *attr, char *text)
{
	int err;

	if (strcmp(text, "1"))
		return stnlcd_refuse(lcd, -EINVAL, "refresh is a trigger; allowed: 1\n");

	mutex_lock(&lcd->lock);
	err = stnlcd_restart(lcd);
	mutex_unlock(&lcd->lock);

	return err;
}

static ssize_t refresh_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	return stnlcd_store(dev, attr, buf, count, take_refresh);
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

static bool has_attribute(struct stnlcd *lcd, const struct stnlcd_setting *setting)
{
	return setting->name && (!setting->exists || setting->exists(lcd));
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
