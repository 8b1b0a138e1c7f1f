/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The machinery of settings. A chip or surface keeps its values in a member of
 * its state called settings, and lists them in a table. The device tree parser,
 * sysfs and the error messages all work from the tables.
 */
#ifndef STNLCD_SETTINGS_H
#define STNLCD_SETTINGS_H

#include <linux/bitops.h>
#include <linux/build_bug.h>
#include <linux/kernel.h>
#include <linux/stddef.h>
#include <linux/types.h>

/* For one display, and for one value in bytes. */
#define STNLCD_MAX_SETTINGS	48
#define STNLCD_MAX_VALUE	32

struct stnlcd;
struct stnlcd_setting;

/**
 * struct stnlcd_type - how a setting is spelled
 * @preset: gives the value its initial state, if that is not all zeroes
 * @parse: takes text without surrounding blanks, which it may change
 * @load: takes the property, which is present
 * @print: fills a sysfs buffer
 * @print_choices: lists what is allowed, for the settings that have choices
 *
 * @parse and @load log why they refuse a value.
 */
struct stnlcd_type {
	void (*preset)(struct stnlcd *lcd, const struct stnlcd_setting *setting);
	int (*parse)(struct stnlcd *lcd, const struct stnlcd_setting *setting, char *text);
	int (*load)(struct stnlcd *lcd, const struct stnlcd_setting *setting);
	int (*print)(struct stnlcd *lcd, const struct stnlcd_setting *setting, char *buf);
	int (*print_choices)(struct stnlcd *lcd, const struct stnlcd_setting *setting,
			     char *buf, size_t size);
};

extern const struct stnlcd_type stnlcd_number;
extern const struct stnlcd_type stnlcd_flag;	/* the property flips the initial value */
extern const struct stnlcd_type stnlcd_bias;
extern const struct stnlcd_type stnlcd_keyword;
extern const struct stnlcd_type stnlcd_list;	/* of the numbers up to max */
extern const struct stnlcd_type stnlcd_reading;

/* The C type of each one's field. A type of a chip's own needs such a line too. */
#define stnlcd_number_field	int
#define stnlcd_flag_field	bool
#define stnlcd_bias_field	int
#define stnlcd_keyword_field	int

/**
 * struct stnlcd_setting - one row of a table, which an empty row ends
 * @name: the sysfs attribute, if the value may change live
 * @property: the device tree property, if any
 * @type: the spelling
 * @offset: of the value in the display's state
 * @size: of the value
 * @initial: the value without the property
 * @min: the least number, without @choices
 * @max: the greatest
 * @choices: the allowed numbers
 * @keywords: the word for each value
 * @count: the length of @choices or @keywords
 * @exists: whether this display has the attribute; NULL if all have
 * @read: computes a reading; for choices and keywords, a mask of those that this display has
 * @changed: called without the lock once a new value is in place
 */
struct stnlcd_setting {
	const char *name;
	const char *property;
	const struct stnlcd_type *type;
	unsigned int offset;
	unsigned int size;
	int initial;
	int min;
	int max;
	const int *choices;
	const char * const *keywords;
	unsigned int count;
	bool (*exists)(struct stnlcd *lcd);
	int (*read)(struct stnlcd *lcd);
	int (*changed)(struct stnlcd *lcd);
};

/* @owner is the name of a state structure, all of which start with a &struct stnlcd. */
#define STNLCD_PLACE(owner, member, fits)						\
	.offset = offsetof(struct owner, member) + BUILD_BUG_ON_ZERO(!(fits)),		\
	.size = sizeof_field(struct owner, member) +					\
		BUILD_BUG_ON_ZERO(sizeof_field(struct owner, member) > STNLCD_MAX_VALUE)
#define STNLCD_IS(owner, member, c_type) \
	__builtin_types_compatible_p(typeof_member(struct owner, member), c_type)
#define STNLCD_FIELD(owner, member, _type) \
	.type = &stnlcd_##_type, \
	STNLCD_PLACE(owner, member, STNLCD_IS(owner, member, stnlcd_##_type##_field))

/*
 * Start a row: an attribute, a property, both, a list of the numbers below
 * @count, or a read-only attribute. A field of the wrong type fails to compile.
 */
#define STNLCD_LIVE(owner, field, type) \
	.name = #field, STNLCD_FIELD(owner, settings.field, type)
#define STNLCD_FIXED(owner, field, _property, type) \
	.property = _property, STNLCD_FIELD(owner, settings.field, type)
#define STNLCD_BOTH(owner, field, _property, type) \
	.name = #field, STNLCD_FIXED(owner, field, _property, type)
#define STNLCD_LIST(owner, field, count)						\
	.name = #field, .type = &stnlcd_list, .max = (count) - 1,			\
	STNLCD_PLACE(owner, settings.field,						\
		     STNLCD_IS(owner, settings.field[0], unsigned long) &&		\
		     (count) <= BITS_PER_BYTE * sizeof_field(struct owner, settings.field))
#define STNLCD_READING(_name, _read) \
	.name = #_name, .type = &stnlcd_reading, .read = _read

/* Continue a row. */
#define STNLCD_CHOICES(array)	.choices = array, .count = ARRAY_SIZE(array)
#define STNLCD_KEYWORDS(array)	.keywords = array, .count = ARRAY_SIZE(array)

/* For chips and surfaces. A setting is named by the address of its value. */
bool stnlcd_changed(const struct stnlcd *lcd, const void *value);
const char *stnlcd_name(const struct stnlcd *lcd, const void *value);
bool stnlcd_is_named(const struct stnlcd *lcd, const void *value);
int stnlcd_choice_up_to(struct stnlcd *lcd, const int *value, int limit);
int stnlcd_set_number(struct stnlcd *lcd, int *value, int number);
int stnlcd_choice_index(const int *choices, unsigned int count, int value);
int stnlcd_parse_list(struct stnlcd *lcd, const char *name, const char *text, unsigned long *bits,
		      unsigned int count);
__printf(3, 4) int stnlcd_refuse(struct stnlcd *lcd, int err, const char *format, ...);

/* For the core. */
int stnlcd_print_refusal(struct stnlcd *lcd, char *buf);
int stnlcd_settings_load(struct stnlcd *lcd);
int stnlcd_settings_check(struct stnlcd *lcd);
int stnlcd_setting_write(struct stnlcd *lcd, const struct stnlcd_setting *setting, char *text);
int stnlcd_settings_try(struct stnlcd *lcd, char *lines);
const char *stnlcd_setting_name(const struct stnlcd *lcd, const struct stnlcd_setting *setting);

/* Whether the machinery can serve a row, in a state of @size bytes. */
static inline bool stnlcd_setting_fits(const struct stnlcd_setting *setting, size_t size)
{
	if (setting->keywords && (unsigned int)setting->initial >= setting->count)
		return false;
	if (setting->read && setting->count > BITS_PER_TYPE(int))
		return false;

	return setting->size <= STNLCD_MAX_VALUE && setting->offset + setting->size <= size;
}

static inline bool stnlcd_has_attribute(struct stnlcd *lcd, const struct stnlcd_setting *setting)
{
	return setting->name && (!setting->exists || setting->exists(lcd));
}

static inline bool stnlcd_has_choice(struct stnlcd *lcd, const struct stnlcd_setting *setting,
				     unsigned int index)
{
	return !setting->read || setting->read(lcd) & BIT(index);
}

/* Where @value stands in @array, which for most settings is the chip's code for it. */
#define stnlcd_code(array, value)	stnlcd_choice_index(array, ARRAY_SIZE(array), value)

#endif
