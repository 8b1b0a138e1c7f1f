// SPDX-License-Identifier: GPL-2.0-only
/* PBM and its relatives with grays and colours, through libnetpbm. */

#include <netpbm/pam.h>

#include "image.h"

/* Red, green, blue and opacity, which is ignored. */
#define MAX_PLANES	4

static void netpbm_failed(const char *message)
{
	image_refuse("it is a broken PBM picture: %s", message);
}

struct image read_netpbm(FILE *file)
{
	struct image image;
	struct pam pam;
	tuple *row;

	pm_init("stnlcd", 0);
	pm_setusererrormsgfn(netpbm_failed);
	pnm_readpaminit(file, &pam, PAM_STRUCT_SIZE(tuple_type));
	image_check_size(pam.width, pam.height);
	if (pam.depth > MAX_PLANES)
		image_refuse("it has %u planes; allowed: up to %d", pam.depth, MAX_PLANES);

	image = image_new((struct size){ pam.width, pam.height });
	row = pnm_allocpamrow(&pam);
	for (int y = 0; y < pam.height; y++) {
		pnm_readpamrow(&pam, row);
		for (int x = 0; x < pam.width; x++) {
			sample *pixel = row[x];
			sample gray = pam.depth < 3 ? pixel[0] : luma(pixel[0], pixel[1], pixel[2]);

			*image_at(&image, x, y) = gray * WHITE / pam.maxval;
		}
	}
	pnm_freepamrow(row);
	return image;
}
