/* SPDX-License-Identifier: GPL-2.0-only */
/* Bytes to Unicode: UTF-8, and Windows-1252 for whatever is not. */
#ifndef STNLCD_DECODE_H
#define STNLCD_DECODE_H

#include <linux/types.h>

/* The most characters that one byte can release. */
#define STNLCD_DECODE_MAX	4

/* The most bytes that one character takes. */
#define STNLCD_UTF8_MAX		4

/**
 * struct stnlcd_decoder - the state of one stream; all zero at its start
 * @pending: the start of a sequence
 * @count: its length
 * @seen: bytes so far, counted up to two
 * @is_utf16: the stream began with a UTF-16 byte-order mark
 */
struct stnlcd_decoder {
	u8 pending[STNLCD_DECODE_MAX - 1];
	u8 count;
	u8 seen;
	bool is_utf16;
};

int stnlcd_decode(struct stnlcd_decoder *decoder, u8 byte, u32 *characters);
unsigned int stnlcd_decode_end(struct stnlcd_decoder *decoder, u32 *characters);
unsigned int stnlcd_encode(u32 character, u8 *bytes);

#endif
