/* SPDX-License-Identifier: GPL-2.0-only */
/* A graphic display's glass, wiring and drive, and the overlay line that says them. */
#ifndef STNLCD_LINE_H
#define STNLCD_LINE_H

#include <stdio.h>

#include "line_drivers.h"

/* The driver chooses a number that is left so. */
#define UNSET		(-1)
#define MAX_EXTRAS	16
#define GRAYS		4
#define FULL_DUTY	65
#define ST7567_TOP_BOOSTER	5

enum graphic_chip_id {
	ST7565R, ST7567A, ST7567S, UC1701X, SSD1809, SSD1828, SSD1850, SSD1851, GRAPHIC_CHIPS
};

struct graphic_chip {
	const char *name;	/* as in the overlays' names */
	int columns, min_rows, rows;
	bool has_duty;		/* pins say how many rows it scans; the others scan the glass's */
	bool has_grays;
	const struct stnlcd_drive_limits *limits;	/* NULL if resistors set the voltage */
	bool limits_columns;	/* an ST7567, whose column voltage must stay below the supply */
};

/* As the overlay parameters of these names. What is 0 is left out of the line. */
struct line_glass {
	int width, height, x_offset, y_offset;
	bool hflip, vflip;
	int duty;
};

struct line_drive {
	int gain, contrast, bias, booster;	/* each may be UNSET */
	int supply_mv;				/* of the booster; 0 for 3.3 V */
};

/* A further parameter, whose property has the same name after the chip's prefix. */
struct line_extra {
	const char *name;
	bool is_flag;
	int value;
};

struct line {
	const struct graphic_chip *chip;
	const char *bus;	/* as in the overlays' names */
	const char *module;	/* for module=, or NULL */
	int i2c_address;	/* 0 for the default */
	const char *pins;	/* what only a Pi takes, as in "spi0-1,no-reset"; or NULL */
	const char *node;	/* for a BeagleBone: the path of a running display's, or NULL */
	struct line_glass glass;
	int rotate;
	struct line_drive drive;
	bool has_palette;
	int palette[GRAYS];
	struct line_extra extras[MAX_EXTRAS];	/* up to the first without a name */
};

/* line_chips.c */
extern const struct graphic_chip graphic_chips[GRAPHIC_CHIPS];

const struct graphic_chip *graphic_chip_called(const char *name);
int duty_for(const struct graphic_chip *chip, int commons);
int bias_at_duty(int duty, bool lower);
int usual_booster(const struct graphic_chip *chip);
int drive_voltage_mv(const struct graphic_chip *chip, const struct line_drive *drive);
int drive_supply_mv(const struct line_drive *drive);
int drive_rating_mv(const struct graphic_chip *chip, const struct line_drive *drive);
int drive_booster_mv(const struct graphic_chip *chip, const struct line_drive *drive);
void drive_aim_at(const struct graphic_chip *chip, struct line_drive *drive, int mv);

/* line_print.c */
void line_add_number(struct line *line, const char *name, int value);
void line_add_flag(struct line *line, const char *name);
void line_keep_ratings(struct line *line, FILE *remarks);
void line_check_booster(const struct line *line, FILE *remarks);
void line_print_for_pi(const struct line *line, FILE *out);
void line_print(const struct line *line);

/* line_names.c */
void line_list_modules(FILE *out);
void line_set_bus(struct line *line, const char *bus);
void line_from_name(struct line *line, const char *text);

/* line.c */
int cmd_line(char **args);

#endif
