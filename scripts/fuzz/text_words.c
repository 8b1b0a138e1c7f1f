// SPDX-License-Identifier: GPL-2.0-only
/* The words of the seeded inputs for text.c. */

#include "seeded.h"

const int words_per_stray_byte = 8;

const char * const seeded_words[] = {
	"\e", "\e[", "\e[2J", "\e[H", "\e[L", "\e[Lx", "\e[Ly", "\e[LG", "\e[Ll", "\e[Lr", "\e[Lk",
	"\e[LI", "\e[1;31m", "x", "y", ";", ";", "0", "3", "7", "19", "99999", "1f1f1f1f", "\r",
	"\n", "\r\n", "\b", "\t", "\f", "u", "text", "\xc3\xbc", "\xcc\x88", "\xcc\x81",
	"\xe2\x82\xac", "\xef\xbb\xbf", "\xf0\x9f\x94\x94", "\xe0\x9f\xbf", "\xe0\xa0", "\xed\x9f",
	"\xed\xa0", "\xf0\x8f\xbf", "\xf4\x8f\xbf", "\xf4\x90\x80", "\x80", "\xbf", "\xfe", "\xff",
	"\e[", "\e[", "\e[2;", "A", "B", "C", "D", "H", "J", "K", "L", "M", "P", "S", "T", "X", "@",
	"\e7", "\e8", "\eM", "\ec", "\e]", "\eP", "\e\\", "\a", "\v", "?", "\xe2\x80\x8d",
	"\xf0\x9f\x8f\xbd", "\xf0\x9f\x87\xa9", "\xc2\x9b", "\e[r", "\e[r", "\e[2;3r", "r", "b",
	"Z", "I", "g", "h", "l", "\e[?7", "\e[?6", "\e[4", "\e(0", "\e)B", "\x0e", "\x0f", "\eH",
	"Привет", "Łódź", "ξένος", "▁▂▃", "中", "1,234", ",567", ".8", ":",
	"ジ", "は", "ｶ", "\xe3\x82\x99", "℃", "㎒", "½", "⏸", "🔁", "\1", "\7",
	NULL
};
