/* SPDX-License-Identifier: GPL-2.0-only */
/* The drivers' own arithmetic of drive voltages, and what it needs of the kernel's headers. */
#ifndef STNLCD_LINE_DRIVERS_H
#define STNLCD_LINE_DRIVERS_H

#include <limits.h>
#include <sys/param.h>

#include "stnlcd.h"

#define __maybe_unused			__attr(unused)
#define min(a, b)			MIN(a, b)
/* No operand is negative. */
#define DIV_ROUND_UP(n, divisor)	howmany(n, divisor)
#define DIV_ROUND_CLOSEST(n, divisor)	(((n) + (divisor) / 2) / (divisor))

static inline unsigned long int_sqrt(unsigned long square)
{
	unsigned long root = square;

	while (root && root > square / root)
		root = (root + square / root) / 2;
	return root;
}

#include "../../drivers/core/dots.h"
#include "../../drivers/graphic/choice.h"

#endif
