// SPDX-License-Identifier: GPL-2.0-only
/* Stands in for libFuzzer where there is only gcc: strings words and random bytes together. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "seeded.h"

#define MAX_WORDS	64

int main(int argc, char **argv)
{
	int runs = argc == 2 ? atoi(argv[1]) : 0;
	size_t known = 1;

	while (seeded_words[known])
		known++;
	srandom(1);

	for (int run = 0; run < runs; run++) {
		char input[2 + LONGEST_SEEDED_WORD * MAX_WORDS + 1] = { random(), random() };
		char *end = input + 2;

		for (int count = random() % MAX_WORDS; count; count--) {
			if (random() % words_per_stray_byte)
				end = stpcpy(end, seeded_words[random() % known]);
			else
				*end++ = random();
		}
		fuzz_one_input((unsigned char *)input, end - input);
	}

	printf("%d inputs\n", runs);

	return 0;
}
