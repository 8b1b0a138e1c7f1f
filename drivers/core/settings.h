/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * All that a user can set. A chip lists its settings in tables; the device
 * tree parser and sysfs both work from those.
 */
#ifndef STNLCD_SETTINGS_H
#define STNLCD_SETTINGS_H

#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/stddef.h>
#include <linux/types.h>

#define STNLCD_MAX_ICONS	160
#define STNLCD_GRAYS		4
#define STNLCD_GRAY_FRAMES	4

struct stnlcd;
struct stnlcd_setting;

/* In order of falling current. */
enum stnlcd_power {
	STNLCD_ON,
	STNLCD_ICONS,
	STNLCD_STANDBY,
	STNLCD_SLEEP,
	STNLCD_OFF,
};

struct stnlcd_cells {
	u32 column;
	u32 row;
	u32 columns;
	u32 rows;
};

/* Each field is named after its attribute or property. A chip uses some of them. */
struct stnlcd_settings {
	int power_mode;
	int refresh_interval_ms;

	/* The glass. */
	int width;
	int height;
	int width_mm;
	int height_mm;
	int col_offset;
	int com_offset;
	int segment_remap;
	int com_invdir;
	int rotation;
	int has_icons;
	int character_lines;
	int commons;

	/* The drive voltage. */
	int contrast;
	int bias;
	int regulator_ratio;
	int booster;
	int external_regulator;
	int external_divider;
	int external_contrast;
	int regulated_converter;
	int temperature_coefficient;

	/* The scan. */
	int external_clock;
	int frame_frequency;
	int frame_divider;
	int half_frequency;
	int oscillator_khz;
	int oscillator_trim;
	int line_inversion;
	int pwm_steps;
	int frc_frames;
	u8 gray_palette[STNLCD_GRAYS][STNLCD_GRAY_FRAMES];
	int noise_reduction;
	int interface_lock;

	/* The picture. */
	int invert;
	int dither;
	int all_pixels_on;
	int hardware_scroll;
	unsigned long page_mask;
	int page_mask_mode;
	DECLARE_BITMAP(icons, STNLCD_MAX_ICONS);
	DECLARE_BITMAP(icons_blink, STNLCD_MAX_ICONS);
	int icon_mode;
	int icon_mask;

	/* Text. */
	int charset;
	int rom;
	int lines;
	int font_width;
	int double_height;
	int cursor_invert;
	unsigned long glyphs_blink;
	unsigned long shift_lines;
	int dot_scroll;
	struct stnlcd_cells canvas;
	int scroll_step_ms;
};

/**
 * struct stnlcd_type - how a setting is spelled
 * @parse: takes text without surrounding blanks, which it may change
 * @load: takes the property, which is present
 * @print: fills a sysfs buffer
 * @print_choices: lists what is allowed, for the settings that have choices
 *
 * @parse and @load log why they refuse a value.
 */
struct stnlcd_type {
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

/* What the wiring must offer for an attribute to exist. */
#define STNLCD_HAS_ICONS	BIT(0)
#define STNLCD_HAS_REGULATOR	BIT(1)
#define STNLCD_HAS_DRM		BIT(2)
#define STNLCD_HAS_DIGITS	BIT(3)

/**
 * struct stnlcd_setting - one row of a table, which an empty row ends
 * @name: the sysfs attribute, if the value may change live
 * @property: the device tree property, if any
 * @type: the spelling
 * @offset: the field in &struct stnlcd_settings
 * @needs: STNLCD_HAS_* bits
 * @initial: the value without the property
 * @min: the least number, without @choices
 * @max: the greatest
 * @choices: the allowed numbers
 * @keywords: the word for each value
 * @count: the length of @choices or @keywords
 * @read: computes a reading; for keywords, a mask of those allowed
 * @changed: called without the lock once a new value is in place
 */
struct stnlcd_setting {
	const char *name;
	const char *property;
	const struct stnlcd_type *type;
	unsigned int offset;
	unsigned int needs;
	int initial;
	int min;
	int max;
	const int *choices;
	const char * const *keywords;
	unsigned int count;
	int (*read)(struct stnlcd *lcd);
	int (*changed)(struct stnlcd *lcd);
};

#define STNLCD_FIELD(field)	offsetof(struct stnlcd_settings, field)

/* Start a row: an attribute, a property, both, or a read-only attribute. */
#define STNLCD_LIVE(field, _type) \
	.name = #field, .offset = STNLCD_FIELD(field), .type = &stnlcd_##_type
#define STNLCD_FIXED(field, _property, _type) \
	.property = _property, .offset = STNLCD_FIELD(field), .type = &stnlcd_##_type
#define STNLCD_BOTH(field, _property, _type) \
	.name = #field, STNLCD_FIXED(field, _property, _type)
#define STNLCD_READING(_name, _read) \
	.name = #_name, .type = &stnlcd_reading, .read = _read

/* Continue a row. */
#define STNLCD_CHOICES(array)	.choices = array, .count = ARRAY_SIZE(array)
#define STNLCD_KEYWORDS(array)	.keywords = array, .count = ARRAY_SIZE(array)

int stnlcd_settings_load(struct stnlcd *lcd);
int stnlcd_settings_check(struct stnlcd *lcd);
int stnlcd_choice_index(const int *choices, unsigned int count, int value);
int stnlcd_parse_list(struct stnlcd *lcd, const char *name, const char *text, unsigned long *bits,
		      unsigned int count);
const char *stnlcd_field_name(struct stnlcd *lcd, unsigned int offset);
const char *stnlcd_setting_name(struct stnlcd *lcd, const struct stnlcd_setting *setting);
__printf(3, 4) int stnlcd_refuse(struct stnlcd *lcd, int err, const char *format, ...);

/* A setting as the user knows it: the property during probe, the attribute later. */
#define stnlcd_name(lcd, field)	stnlcd_field_name(lcd, STNLCD_FIELD(field))

/* Where @value stands in @array, which for most settings is the chip's code for it. */
#define stnlcd_code(array, value)	stnlcd_choice_index(array, ARRAY_SIZE(array), value)

#endif
