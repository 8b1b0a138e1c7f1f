/* SPDX-License-Identifier: GPL-2.0-only */
/* What a fuzzer's target gives to seeded.c. */
#ifndef STNLCD_SEEDED_H
#define STNLCD_SEEDED_H

#include <stddef.h>

#define LONGEST_SEEDED_WORD	80

/* The list ends in NULL. */
extern const char * const seeded_words[];
extern const int words_per_stray_byte;

/* libFuzzer calls it by the other name. */
int fuzz_one_input(const unsigned char *data, size_t size) __asm__("LLVMFuzzerTestOneInput");

#endif
