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

void fuzz_digits(const u8 *data, size_t size)
{
	struct stnlcd_place places[MAX_PLACES], laid[2 * MAX_PLACES];
	char written[2 * MAX_PLACES + 1], shown[4 * MAX_PLACES + 1];
	struct stnlcd_digits digits;
	unsigned int count, total;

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
	CHECK(!strcmp(written, shown));

	/* A message that scrolls brings each place to every digit. */
	for (unsigned int i = 0; i < total; i++)
		for (unsigned int digit = 0; laid[i].mark && digit < digits.count; digit++)
			if (digit == i || total > digits.count)
				CHECK(stnlcd_mark_segment(&digits.at[digit], laid[i].mark) !=
				      STNLCD_NO_SEGMENT);
}
