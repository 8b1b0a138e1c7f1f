// SPDX-License-Identifier: GPL-2.0-only
/*
 * /sys/class/stnlcd/stnlcdN: an attribute for each live setting, its value at probe
 * in the folder defaults, and a few attributes for all displays.
 */

#include <linux/export.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "stnlcd.h"

/* In the folder defaults, @offset says where its line lies in &stnlcd.defaults. */
struct setting_attribute {
	struct device_attribute attr;
	const struct stnlcd_setting *setting;
	unsigned int offset;
};

static const struct stnlcd_setting *to_setting(struct device_attribute *attr)
{
	return container_of(attr, struct setting_attribute, attr)->setting;
}

/**
 * stnlcd_store() - the body of a store function that takes text
 * @dev: the display's class device
 * @attr: the attribute that is written
 * @buf: what the user wrote
 * @count: its length
 * @apply: gets a copy without surrounding blanks, under the write lock; returns 0 or an error
 *
 * Return: as a store function.
 */
ssize_t stnlcd_store(struct device *dev, struct device_attribute *attr, const char *buf,
		     size_t count, stnlcd_apply_t apply)
{
	struct stnlcd *lcd = to_stnlcd(dev);
	size_t len = strnlen(buf, count);
	char *text;
	int err;

	/* A C program may well write the string's terminator too, but nothing after it. */
	if (len + 1 < count)
		return -EINVAL;

	text = kmemdup_nul(buf, len, GFP_KERNEL);
	if (!text)
		return -ENOMEM;

	err = mutex_lock_killable(&lcd->write_lock);
	if (!err) {
		err = apply(lcd, attr, strim(text));
		mutex_unlock(&lcd->write_lock);
	}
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

static int apply_setting(struct stnlcd *lcd, struct device_attribute *attr, char *text)
{
	return stnlcd_setting_write(lcd, to_setting(attr), text);
}

static ssize_t setting_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	return stnlcd_store(dev, attr, buf, count, apply_setting);
}

static ssize_t choices_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct stnlcd_setting *setting = to_setting(attr);
	int len = setting->type->print_choices(to_stnlcd(dev), setting, buf, PAGE_SIZE);

	return len + sysfs_emit_at(buf, len, "\n");
}

static ssize_t default_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const char *text = to_stnlcd(dev)->defaults +
			   container_of(attr, struct setting_attribute, attr)->offset;

	return sysfs_emit(buf, "%.*s\n", (int)strcspn(text, "\n"), text);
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

static ssize_t last_refusal_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return stnlcd_print_refusal(to_stnlcd(dev), buf);
}
static DEVICE_ATTR_RO(last_refusal);

static int apply_refresh(struct stnlcd *lcd, struct device_attribute *attr, char *text)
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
	return stnlcd_store(dev, attr, buf, count, apply_refresh);
}
static DEVICE_ATTR_WO(refresh);

static int apply_dry_run(struct stnlcd *lcd, struct device_attribute *attr, char *text)
{
	return stnlcd_settings_try(lcd, text);
}

static ssize_t dry_run_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	return stnlcd_store(dev, attr, buf, count, apply_dry_run);
}
static DEVICE_ATTR_WO(dry_run);

static struct attribute *common_attrs[] = {
	&dev_attr_chip.attr,
	&dev_attr_dry_run.attr,
	&dev_attr_label.attr,
	&dev_attr_last_refusal.attr,
	&dev_attr_refresh.attr,
	NULL
};

static const struct attribute_group common_group = {
	.attrs = common_attrs,
};

/* Which attributes exist depends on the chip and its wiring, so they are made at probe. */
struct display_groups {
	const struct attribute_group *list[5];
	struct attribute_group settings;
	struct attribute_group defaults;
	unsigned int count;
	struct setting_attribute storage[];
};

/* Adds a read-only attribute at the end of a group. */
static struct setting_attribute *add_attribute(struct display_groups *groups,
					       struct attribute_group *group,
					       const struct stnlcd_setting *setting,
					       const char *name)
{
	struct setting_attribute *new = &groups->storage[groups->count++];
	struct attribute **end = group->attrs;

	sysfs_attr_init(&new->attr.attr);
	new->setting = setting;
	new->attr.attr.name = name;
	new->attr.attr.mode = 0444;

	while (*end)
		end++;
	*end = &new->attr.attr;

	return new;
}

/* @page is for printing the value, which sysfs does only into a whole page. */
static int add_default(struct stnlcd *lcd, struct display_groups *groups,
		       const struct stnlcd_setting *setting, char *page)
{
	struct setting_attribute *new = add_attribute(groups, &groups->defaults, setting,
						      setting->name);
	const char *earlier = lcd->defaults;

	new->attr.show = default_show;
	new->offset = strlen(earlier ?: "");
	lcd->defaults = devm_kasprintf(stnlcd_parent(lcd), GFP_KERNEL, "%s%.*s\n", earlier ?: "",
				       setting->type->print(lcd, setting, page), page);
	devm_kfree(stnlcd_parent(lcd), earlier);

	return lcd->defaults ? 0 : -ENOMEM;
}

static int add_setting(struct stnlcd *lcd, struct display_groups *groups,
		       const struct stnlcd_setting *setting, char *page)
{
	struct setting_attribute *new = add_attribute(groups, &groups->settings, setting,
						      setting->name);
	const char *name;

	new->attr.show = setting_show;

	if (setting->count) {
		name = devm_kasprintf(stnlcd_parent(lcd), GFP_KERNEL, "%s_available",
				      setting->name);
		if (!name)
			return -ENOMEM;
		add_attribute(groups, &groups->settings, setting, name)->attr.show = choices_show;
	}

	if (!setting->type->parse)
		return 0;

	new->attr.store = setting_store;
	new->attr.attr.mode = 0644;

	return add_default(lcd, groups, setting, page);
}

int stnlcd_sysfs_init(struct stnlcd *lcd)
{
	unsigned int settings = 0, defaults = 0;
	struct device *dev = stnlcd_parent(lcd);
	const struct stnlcd_setting **row;
	struct display_groups *groups;
	struct attribute **attrs;
	unsigned long page;
	int err = 0;

	for (row = lcd->table; *row; row++) {
		if (stnlcd_has_attribute(lcd, *row)) {
			settings += (*row)->count ? 2 : 1;
			defaults += !!(*row)->type->parse;
		}
	}

	groups = devm_kzalloc(dev, struct_size(groups, storage, settings + defaults), GFP_KERNEL);
	attrs = devm_kcalloc(dev, settings + 1 + defaults + 1, sizeof(*attrs), GFP_KERNEL);
	if (!groups || !attrs)
		return -ENOMEM;

	groups->settings.attrs = attrs;
	groups->defaults.attrs = attrs + settings + 1;
	groups->defaults.name = "defaults";

	page = get_zeroed_page(GFP_KERNEL);
	if (!page)
		return -ENOMEM;
	for (row = lcd->table; *row && !err; row++)
		if (stnlcd_has_attribute(lcd, *row))
			err = add_setting(lcd, groups, *row, (char *)page);
	free_page(page);

	groups->list[0] = &common_group;
	groups->list[1] = &groups->settings;
	groups->list[2] = &groups->defaults;
	groups->list[3] = lcd->chip->surface->group;
	lcd->dev.groups = groups->list;

	return err;
}
