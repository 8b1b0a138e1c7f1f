// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's UTF-8 helpers need a whole sequence at once; writes may split one anywhere. */

#include <linux/errno.h>
#include <linux/export.h>

#include "decode.h"

/* Windows-1252 is Latin-1, but for 80 to 9f. */
static u32 from_windows(u8 byte)
{
	static const u16 * const extras[] = {
		L"€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž�",
		L"�‘’“”•–—˜™š›œ�žŸ",
	};

	return byte >= 0x80 && byte < 0xa0 ? extras[byte / 16 - 8][byte % 16] : byte;
}

/* 0 if no sequence starts with this byte. */
static unsigned int sequence_length(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 0;

	return 2 + (lead >= 0xe0) + (lead >= 0xf0);
}

/* The second byte's range shuts out overlong forms, surrogates and all past U+10FFFF. */
static bool continues_sequence(const struct stnlcd_decoder *decoder, u8 byte)
{
	u8 lead = decoder->pending[0];

	if (!sequence_length(lead) || (byte & 0xc0) != 0x80)
		return false;
	if (decoder->count > 1)
		return true;

	return !(lead == 0xe0 && byte < 0xa0) && !(lead == 0xed && byte >= 0xa0) &&
	       !(lead == 0xf0 && byte < 0x90) && !(lead == 0xf4 && byte >= 0x90);
}

static u32 end_sequence(struct stnlcd_decoder *decoder, u8 last)
{
	u32 character = decoder->pending[0] & (0x3f >> decoder->count);
	unsigned int i;

	for (i = 1; i < decoder->count; i++)
		character = character << 6 | (decoder->pending[i] & 0x3f);
	decoder->count = 0;

	return character << 6 | (last & 0x3f);
}

/**
 * stnlcd_decode_end() - give up on an unfinished sequence
 * @decoder: the stream
 * @characters: takes its bytes, as Windows-1252
 *
 * Return: their number.
 */
unsigned int stnlcd_decode_end(struct stnlcd_decoder *decoder, u32 *characters)
{
	unsigned int i, count = decoder->count;

	for (i = 0; i < count; i++)
		characters[i] = from_windows(decoder->pending[i]);
	decoder->count = 0;

	return count;
}
EXPORT_SYMBOL_GPL(stnlcd_decode_end);

/**
 * stnlcd_decode() - take one byte
 * @decoder: the stream
 * @byte: the byte
 * @characters: room for %STNLCD_DECODE_MAX
 *
 * Return: the number of characters, or -EILSEQ for all of a UTF-16 stream.
 */
int stnlcd_decode(struct stnlcd_decoder *decoder, u8 byte, u32 *characters)
{
	bool may_open_mark = decoder->seen == 0 && byte >= 0xfe;
	unsigned int count;

	if (decoder->seen == 1 && decoder->count && byte >= 0xfe &&
	    decoder->pending[0] == (byte ^ 1)) {
		decoder->is_utf16 = true;
		decoder->count = 0;
	}
	if (decoder->is_utf16)
		return -EILSEQ;
	if (decoder->seen < 2)
		decoder->seen++;

	if (decoder->count && continues_sequence(decoder, byte)) {
		if (decoder->count + 1 < sequence_length(decoder->pending[0])) {
			decoder->pending[decoder->count++] = byte;
			return 0;
		}

		characters[0] = end_sequence(decoder, byte);
		return 1;
	}

	count = stnlcd_decode_end(decoder, characters);
	if (sequence_length(byte) || may_open_mark)
		decoder->pending[decoder->count++] = byte;
	else
		characters[count++] = from_windows(byte);

	return count;
}
EXPORT_SYMBOL_GPL(stnlcd_decode);

/**
 * stnlcd_encode() - write a character as UTF-8, which the kernel can do only with NLS
 * @character: the character
 * @bytes: room for %STNLCD_UTF8_MAX
 *
 * Return: the number of bytes.
 */
unsigned int stnlcd_encode(u32 character, u8 *bytes)
{
	unsigned int i, len = 1 + (character >= 0x80) + (character >= 0x800) +
			      (character >= 0x10000);

	for (i = len - 1; i; i--, character >>= 6)
		bytes[i] = 0x80 | (character & 0x3f);
	bytes[0] = len > 1 ? (0xff00 >> len & 0xff) | character : character;

	return len;
}
EXPORT_SYMBOL_GPL(stnlcd_encode);
