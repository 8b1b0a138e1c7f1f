// SPDX-License-Identifier: GPL-2.0-only
/* How the values of settings are spelled in sysfs and in the device tree. */

#include <linux/bitmap.h>
#include <linux/export.h>
#include <linux/property.h>
#include <linux/sysfs.h>

#include "stnlcd.h"

#define ALLOWED_LEN	64

/* What the log repeats of a refused text. */
#define QUOTED_LEN	24

static int *int_value(struct stnlcd *lcd, const struct stnlcd_setting *setting)
{
	return stnlcd_value(lcd, setting);
}

static bool *flag_value(struct stnlcd *lcd, const struct stnlcd_setting *setting)
{
	return stnlcd_value(lcd, setting);
}

static int refuse_text(struct stnlcd *lcd, const struct stnlcd_setting *setting, int err,
		       const char *text)
{
	char allowed[ALLOWED_LEN];

	if (setting->count)
		setting->type->print_choices(lcd, setting, allowed, sizeof(allowed));
	else
		scnprintf(allowed, sizeof(allowed), "%d to %d", setting->min,
			  setting->type == &stnlcd_flag ? 1 : setting->max);

	return stnlcd_refuse(lcd, err == -ERANGE ? err : -EINVAL, "%s is \"%*pE\"; allowed: %s\n",
			     stnlcd_setting_name(lcd, setting), (int)strnlen(text, QUOTED_LEN),
			     text, allowed);
}

int stnlcd_choice_index(const int *choices, unsigned int count, int value)
{
	unsigned int i;

	for (i = 0; i < count; i++)
		if (choices[i] == value)
			return i;

	return -EINVAL;
}
EXPORT_SYMBOL_GPL(stnlcd_choice_index);

static void number_preset(struct stnlcd *lcd, const struct stnlcd_setting *setting)
{
	*int_value(lcd, setting) = setting->initial;
}

static int number_set(struct stnlcd *lcd, const struct stnlcd_setting *setting, int value)
{
	int index = stnlcd_choice_index(setting->choices, setting->count, value);
	char text[12];

	if (setting->choices ? index >= 0 && stnlcd_has_choice(lcd, setting, index) :
			       value >= setting->min && value <= setting->max) {
		*int_value(lcd, setting) = value;
		return 0;
	}

	scnprintf(text, sizeof(text), "%d", value);

	return refuse_text(lcd, setting, setting->choices ? -EINVAL : -ERANGE, text);
}

static int number_parse(struct stnlcd *lcd, const struct stnlcd_setting *setting, char *text)
{
	int value, err;

	/* Hexadecimal is how datasheets write; a leading zero is not meant as octal. */
	err = kstrtoint(text, strncasecmp(text, "0x", 2) ? 10 : 16, &value);

	return err ? refuse_text(lcd, setting, err, text) : number_set(lcd, setting, value);
}

static int number_load(struct stnlcd *lcd, const struct stnlcd_setting *setting)
{
	struct device *dev = stnlcd_parent(lcd);
	u32 value;

	if (device_property_count_u32(dev, setting->property) != 1 ||
	    device_property_read_u32(dev, setting->property, &value))
		return refuse_text(lcd, setting, -EINVAL, "not one cell");

	return number_set(lcd, setting, value);
}

static int number_print(struct stnlcd *lcd, const struct stnlcd_setting *setting, char *buf)
{
	return sysfs_emit(buf, "%d\n", *int_value(lcd, setting));
}

static int number_print_choices(struct stnlcd *lcd, const struct stnlcd_setting *setting,
				char *buf, size_t size)
{
	unsigned int i;
	int len = 0;

	for (i = 0; i < setting->count; i++)
		if (stnlcd_has_choice(lcd, setting, i))
			len += scnprintf(buf + len, size - len, "%s%s%d", len ? " " : "",
					 setting->type == &stnlcd_bias ? "1/" : "",
					 setting->choices[i]);

	return len;
}

const struct stnlcd_type stnlcd_number = {
	.preset = number_preset,
	.parse = number_parse,
	.load = number_load,
	.print = number_print,
	.print_choices = number_print_choices,
};
EXPORT_SYMBOL_GPL(stnlcd_number);

static void flag_preset(struct stnlcd *lcd, const struct stnlcd_setting *setting)
{
	*flag_value(lcd, setting) = setting->initial;
}

static int flag_parse(struct stnlcd *lcd, const struct stnlcd_setting *setting, char *text)
{
	/* kstrtobool() reads only the first letter, and so would take "10" and "nonsense". */
	if (strcmp(text, "0") && strcmp(text, "1"))
		return refuse_text(lcd, setting, -EINVAL, text);

	*flag_value(lcd, setting) = text[0] == '1';

	return 0;
}

static int flag_load(struct stnlcd *lcd, const struct stnlcd_setting *setting)
{
	/* Whoever writes <0> means the opposite of what presence says. */
	if (device_property_count_u8(stnlcd_parent(lcd), setting->property) > 0)
		return stnlcd_refuse(lcd, -EINVAL, "%s has a value; allowed: the name alone\n",
				     setting->property);

	*flag_value(lcd, setting) = !setting->initial;

	return 0;
}

static int flag_print(struct stnlcd *lcd, const struct stnlcd_setting *setting, char *buf)
{
	return sysfs_emit(buf, "%d\n", *flag_value(lcd, setting));
}

const struct stnlcd_type stnlcd_flag = {
	.preset = flag_preset,
	.parse = flag_parse,
	.load = flag_load,
	.print = flag_print,
};
EXPORT_SYMBOL_GPL(stnlcd_flag);

static int bias_parse(struct stnlcd *lcd, const struct stnlcd_setting *setting, char *text)
{
	if (strstarts(text, "1/") || strstarts(text, "1:"))
		text += 2;

	return number_parse(lcd, setting, text);
}

static int bias_print(struct stnlcd *lcd, const struct stnlcd_setting *setting, char *buf)
{
	return sysfs_emit(buf, "1/%d\n", *int_value(lcd, setting));
}

const struct stnlcd_type stnlcd_bias = {
	.preset = number_preset,
	.parse = bias_parse,
	.load = number_load,
	.print = bias_print,
	.print_choices = number_print_choices,
};
EXPORT_SYMBOL_GPL(stnlcd_bias);

static int keyword_set(struct stnlcd *lcd, const struct stnlcd_setting *setting, const char *text)
{
	unsigned int i;

	for (i = 0; i < setting->count; i++) {
		if (stnlcd_has_choice(lcd, setting, i) && !strcasecmp(text, setting->keywords[i])) {
			*int_value(lcd, setting) = i;
			return 0;
		}
	}

	return refuse_text(lcd, setting, -EINVAL, text);
}

static int keyword_parse(struct stnlcd *lcd, const struct stnlcd_setting *setting, char *text)
{
	return keyword_set(lcd, setting, text);
}

static int keyword_load(struct stnlcd *lcd, const struct stnlcd_setting *setting)
{
	const char *text;

	if (device_property_read_string(stnlcd_parent(lcd), setting->property, &text))
		text = "not a string";

	return keyword_set(lcd, setting, text);
}

static int keyword_print(struct stnlcd *lcd, const struct stnlcd_setting *setting, char *buf)
{
	return sysfs_emit(buf, "%s\n", setting->keywords[*int_value(lcd, setting)]);
}

static int keyword_print_choices(struct stnlcd *lcd, const struct stnlcd_setting *setting,
				 char *buf, size_t size)
{
	unsigned int i;
	int len = 0;

	for (i = 0; i < setting->count; i++)
		if (stnlcd_has_choice(lcd, setting, i))
			len += scnprintf(buf + len, size - len, "%s%s", len ? " " : "",
					 setting->keywords[i]);

	return len;
}

const struct stnlcd_type stnlcd_keyword = {
	.preset = number_preset,
	.parse = keyword_parse,
	.load = keyword_load,
	.print = keyword_print,
	.print_choices = keyword_print_choices,
};
EXPORT_SYMBOL_GPL(stnlcd_keyword);

int stnlcd_parse_list(struct stnlcd *lcd, const char *name, const char *text, unsigned long *bits,
		      unsigned int count)
{
	const struct stnlcd_setting limits = { .name = name, .max = count - 1 };
	int err = -EINVAL;

	/* bitmap_parselist() would drop a second line unseen. */
	if (!strchr(text, '\n'))
		err = bitmap_parselist(text, bits, count);

	return err ? refuse_text(lcd, &limits, err, text) : 0;
}
EXPORT_SYMBOL_GPL(stnlcd_parse_list);

static int list_parse(struct stnlcd *lcd, const struct stnlcd_setting *setting, char *text)
{
	return stnlcd_parse_list(lcd, setting->name, text, stnlcd_value(lcd, setting),
				 setting->max + 1);
}

static int list_print(struct stnlcd *lcd, const struct stnlcd_setting *setting, char *buf)
{
	return sysfs_emit(buf, "%*pbl\n", setting->max + 1, stnlcd_value(lcd, setting));
}

const struct stnlcd_type stnlcd_list = {
	.parse = list_parse,
	.print = list_print,
};
EXPORT_SYMBOL_GPL(stnlcd_list);

static int reading_print(struct stnlcd *lcd, const struct stnlcd_setting *setting, char *buf)
{
	return sysfs_emit(buf, "%d\n", setting->read(lcd));
}

const struct stnlcd_type stnlcd_reading = {
	.print = reading_print,
};
EXPORT_SYMBOL_GPL(stnlcd_reading);
