/* SPDX-License-Identifier: GPL-2.0-only */
/* What `stnlcd setup` finds out about a glass, while the chip runs as its bare overlay says. */
#ifndef STNLCD_SETUP_H
#define STNLCD_SETUP_H

#include "knobs.h"

#define MAX_BIASES	8
#define MAX_RUNGS	160

/* setup_drive.c: every drive that a display can have, when it scans so many rows. */
struct drive_range {
	const struct graphic_chip *chip;
	struct line_drive fixed;	/* booster, supply, and what cannot be changed */
	bool knows_voltage;		/* outside parts have no say in it */
	int max_contrast;
	int biases[MAX_BIASES];		/* up to the first 0 */
	int rows;
};

/* Drives from too weak for any glass to the most that the chip allows, in small steps. */
struct ladder {
	struct drive_range range;
	struct line_drive rungs[MAX_RUNGS];
	int count;
	int at;
};

void ladder_build(struct ladder *ladder, const struct display *d, const struct graphic_chip *chip,
		  int rows);
int ladder_mv(const struct ladder *ladder);
bool ladder_has_gap(const struct ladder *ladder, int direction);
int ladder_least_duty(const struct ladder *ladder, int rung);
struct line_drive ladder_drive_for(const struct ladder *ladder, int rows, int nudge);

/* setup_view.c: the chip's dots as the user sees them. */
enum edge { TOP, BOTTOM, LEFT, RIGHT, EDGES };

#define ORIENTATIONS	8
#define LETTER_BOX	5

/* From left to right, or from top to bottom. The glass takes @length dots from @first on. */
struct axis {
	int size;
	bool is_reversed;	/* it runs from the chip's last pad to its first */
	bool wraps;		/* the first pad follows the last, and @first may be negative */
	int first, length;
};

struct view {
	struct axis columns, rows;	/* the chip's */
	bool is_sideways;		/* its columns run across the glass */
	bool is_negative;
	enum edge edge;			/* the one that is being moved */
};

struct view view_in(const struct graphic_chip *chip, int orientation);
bool view_shows_letter_at(const struct view *view, int x, int y);
struct axis *view_axis(struct view *view, enum edge edge);
bool view_move_edge(struct view *view, int direction);
struct line_glass view_glass(const struct view *view);
void draw_letters(const struct display *d);
void draw_filled(const struct display *d);
void draw_edges(const struct display *d, const struct view *view);
void draw_framed_card(const struct display *d, const struct view *view);

/* setup_line.c */
enum icon_line { NO_ICONS, ROW_OF_DOTS, SYMBOLS };

struct findings {
	struct display display;
	const struct graphic_chip *chip;
	struct ladder ladder;
	int least_duty;		/* an ST7565's pins select no fewer rows than this */
	int nudge;		/* 1 or -1 if the best drive lies beside the ladder's rung */
	struct view view;
	enum icon_line icon_line;
};

int rows_scanned(const struct graphic_chip *chip, int height, bool icons);
void require_bare_overlay(const struct display *d, const struct graphic_chip *chip);
void print_findings(const struct findings *found);

#endif
