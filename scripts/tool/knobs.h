/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STNLCD_KNOBS_H
#define STNLCD_KNOBS_H

#include "line.h"

struct line_drive knobs_read(const struct display *d);
int knobs_write(const struct display *d, const struct line_drive *drive);
bool knobs_put_back(const struct display *d, const struct line_drive *drive);

#endif
