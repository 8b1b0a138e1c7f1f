/* SPDX-License-Identifier: GPL-2.0-only */
/* What the suites share. The module compiles the sources that it tests, so none need export. */
#ifndef STNLCD_SUITES_H
#define STNLCD_SUITES_H

#include <kunit/test.h>
#include <linux/prandom.h>

/* From @first to @last, both included. */
static inline unsigned int pick(struct rnd_state *random, unsigned int first, unsigned int last)
{
	return first + prandom_u32_state(random) % (last - first + 1);
}

static inline void *zeroed(struct kunit *test, size_t size)
{
	void *memory = kunit_kzalloc(test, size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, memory);

	return memory;
}

/* For struct thing, which has a name, makes things_gen_params() from the array things. */
#define NAMED_PARAMS(thing) \
	static void thing##_describe(const struct thing entry[], char *text) \
	{ \
		strscpy(text, entry->name, KUNIT_PARAM_DESC_SIZE); \
	} \
	KUNIT_ARRAY_PARAM(thing##s, thing##s, thing##_describe)

#define STNLCD_SUITE(concept) \
	static struct kunit_suite concept##_suite = { \
		.name = "stnlcd-" #concept, \
		.test_cases = concept##_cases, \
	}; \
	kunit_test_suite(concept##_suite)

#endif
