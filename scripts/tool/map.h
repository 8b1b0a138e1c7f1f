/* SPDX-License-Identifier: GPL-2.0-only */
/* What each segment of a glass is. */
#ifndef STNLCD_MAP_H
#define STNLCD_MAP_H

#include "stnlcd.h"

#define MAX_DIGITS	32

/* In the order of segment14-map; G is g1 there. */
enum { STROKE_G = 6, STROKE_G2, STROKE_POINT = 14, STROKE_COLON, STROKES };

struct meaning {
	int digit;		/* from 1; 0 if it is no part of one */
	int stroke;
	char symbol[32];	/* or empty */
};

struct glass {
	struct meaning segments[SEGMENTS];
	int commons;
};

/* map_answers.c */
const char *meaning_parse(const char *answer, struct meaning *meaning);
const char *meaning_name(const struct meaning *meaning);
void answers_save(const struct glass *glass, const struct display *d, int next);
int answers_load(struct glass *glass, const struct display *d);
void answers_remove(const struct display *d);

/* map_overlay.c */
void glass_write_overlay(const struct glass *glass, const struct display *d);

#endif
