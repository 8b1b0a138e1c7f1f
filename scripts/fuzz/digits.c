// SPDX-License-Identifier: GPL-2.0-only
/* Fuzzes the layout of a message. An input's first three bytes choose the glass. */
#include "../../drivers/segment/layout.h"

#define MAX_PLACES	24

/* Without blanks, and with each mark as a character after the one that it is on. */
static void spell(const struct stnlcd_place *places, unsigned int count, char *text)
{
	for (; count--; places++) {
		if (places->character != ' ')
			*text++ = places->character == STNLCD_LOW_BAR ? '.' : places->character;
		if (places->mark)
			*text++ = places->mark;
	}
	*text = '\0';
}

static void keep_only(char *text, const char *kept)
{
	for (const char *from = text; *from; from++)
		if (strchr(kept, *from))
			*text++ = *from;
	*text = '\0';
}

/* Whatever else is in a message, its figures all arrive, in their order. */
static void fuzz_places(const u8 *data, size_t size)
{
	char text[STNLCD_MAX_MESSAGE + 1] = "", shown[2 * STNLCD_MAX_MESSAGE + 1];
	struct stnlcd_place places[STNLCD_MAX_MESSAGE];
	int count;

	size = stnlcd_without_blank_lines((const char *)data, min(size, STNLCD_MAX_MESSAGE));
	count = stnlcd_read_places((const char *)data, size, places);
	CHECK(count <= (int)size);

	for (size_t i = 0; i < size; i++)
		text[i] = data[i] & 0x80 || !data[i] ? ',' : data[i];
	spell(places, stnlcd_read_places(text, size, places), shown);
	keep_only(text, "0123456789");
	keep_only(shown, "0123456789");
	CHECK(!strcmp(text, shown));
}

void fuzz_digits(const u8 *data, size_t size)
{
	struct stnlcd_place places[MAX_PLACES], laid[2 * MAX_PLACES + 1];
	char written[2 * MAX_PLACES + 1], shown[4 * MAX_PLACES + 1];
	struct stnlcd_digits digits;
	unsigned int count, total;

	fuzz_places(data, size);
	if (size < 3)
		return;

	digits.count = 1 + data[0] % 8;
	for (unsigned int i = 0; i < digits.count; i++) {
		digits.at[i].point = data[1] & BIT(i) ? 0 : STNLCD_NO_SEGMENT;
		digits.at[i].colon = data[2] & BIT(i) ? 0 : STNLCD_NO_SEGMENT;
	}

	count = (size - 3) % (data[0] & 8 ? MAX_PLACES : 9);
	for (unsigned int i = 0; i < count; i++)
		places[i] = (struct stnlcd_place){ " 123"[data[3 + i] % 4],
						   ".:\0\0\0"[data[3 + i] / 4 % 5] };

	total = stnlcd_lay_out(&digits, places, count, data[0] & 16, laid);
	CHECK(total >= digits.count);

	spell(places, count, written);
	spell(laid, total, shown);
	/* Only a message that stands still may lose colons, and then it loses all. */
	if (total == digits.count && !strchr(shown, ':'))
		keep_only(written, "123.");
	CHECK(!strcmp(written, shown));
	CHECK(total == digits.count || laid[0].character == ' ' ||
	      laid[total - 1].character == ' ');

	/* A message that scrolls brings each place to every digit. */
	for (unsigned int i = 0; i < total; i++)
		for (unsigned int digit = 0; laid[i].mark && digit < digits.count; digit++)
			if (digit == i || total > digits.count)
				CHECK(stnlcd_mark_segment(&digits.at[digit], laid[i].mark) !=
				      STNLCD_NO_SEGMENT);
}
