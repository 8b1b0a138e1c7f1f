/* SPDX-License-Identifier: GPL-2.0-only */
/* Which characters share a cell, and how many columns programs count for them. */
#ifndef STNLCD_CLUSTER_H
#define STNLCD_CLUSTER_H

#include <linux/types.h>

/**
 * struct stnlcd_cluster - the state of one text; all zero at its start
 * @base: the last character that took a cell
 * @after_joiner: a zero-width joiner came last
 */
struct stnlcd_cluster {
	u32 base;
	bool after_joiner;
};

bool stnlcd_joins(struct stnlcd_cluster *cluster, u32 character);
unsigned int stnlcd_columns(u32 character);

#endif
