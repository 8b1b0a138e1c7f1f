/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STNLCD_OVERLAY_FILE_H
#define STNLCD_OVERLAY_FILE_H

#include <stdio.h>

#include "stnlcd.h"

FILE *overlay_file_begin(char name[VALUE_MAX]);
void overlay_file_end(FILE *out, const char *name);

#endif
