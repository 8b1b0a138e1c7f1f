/* SPDX-License-Identifier: GPL-2.0-only */
/* The little that the text parsers take from the kernel's headers, which are empty here. */
#ifndef FUZZ_KERNEL_H
#define FUZZ_KERNEL_H

/* Keeps out drivers/compat/kernel.h, which includes much of the kernel. */
#define STNLCD_COMPAT_KERNEL_H

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define u8	uint8_t
#define u16	uint16_t
#define u32	uint32_t
#define u64	uint64_t

#define __attr(x)		__attribute__((x))
#define fallthrough		__attr(__fallthrough__)
#define BIT(n)			(1UL << (n))
#define BIT_ULL(n)		(1ULL << (n))
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

static inline long long min(long long a, long long b)
{
	return a < b ? a : b;
}

static inline long long max(long long a, long long b)
{
	return a > b ? a : b;
}

static inline long long clamp(long long value, long long low, long long high)
{
	return value < low ? low : min(value, high);
}

static inline int hex_to_bin(unsigned char digit)
{
	if (!isxdigit(digit))
		return -1;

	return isdigit(digit) ? digit - '0' : tolower(digit) - 'a' + 10;
}

/* The ROMs need only this much of their chip's header. */
#define SSD1803A_H
#define SSD1803A_ROMS	3

#include "../../drivers/text/rom.h"

extern const struct stnlcd_rom ssd1803a_roms[SSD1803A_ROMS];

#define CHECK(condition)	check(condition, #condition)

static inline void check(bool holds, const char *condition)
{
	if (holds)
		return;

	fprintf(stderr, "broken: %s\n", condition);
	abort();
}

void fuzz_digits(const u8 *data, size_t size);

/* libFuzzer calls it by the other name. */
int fuzz_one_input(const u8 *data, size_t size) __asm__("LLVMFuzzerTestOneInput");

#endif
