/* SPDX-License-Identifier: GPL-2.0-only */
/* The HD44780U's two character ROMs, model-labelled from the datasheet's charts. */
#ifndef HD44780U_ROM_H
#define HD44780U_ROM_H

#include "../text/rom.h"

static const u16 chart_a00[] =
	/* 10 */ L"����������������"
	/* 20 */ L" !\"#$%&'()*+,-./"
	/* 30 */ L"0123456789:;<=>?"
	/* 40 */ L"@ABCDEFGHIJKLMNO"
	/* 50 */ L"PQRSTUVWXYZ[¥]^_"
	/* 60 */ L"`abcdefghijklmno"
	/* 70 */ L"pqrstuvwxyz{|}→←"
	/* 80 */ L"����������������"
	/* 90 */ L"����������������"
	/* a0 */ L"�｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ"
	/* b0 */ L"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
	/* c0 */ L"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"
	/* d0 */ L"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ"
	/* e0 */ L"αäβεµσρg√�jˣ¢�ñö"
	/* f0 */ L"pqθ∞ΩüΣπ�y千万円÷�█";

static const u16 chart_a02[] =
	/* 10 */ L"▶◀“”⏫⏬●↵↑↓→←≤≥▲▼"
	/* 20 */ L" !\"#$%&'()*+,-./"
	/* 30 */ L"0123456789:;<=>?"
	/* 40 */ L"@ABCDEFGHIJKLMNO"
	/* 50 */ L"PQRSTUVWXYZ[\\]^_"
	/* 60 */ L"`abcdefghijklmno"
	/* 70 */ L"pqrstuvwxyz{|}~⌂"
	/* 80 */ L"БДЖЗИЙЛПУЦЧШЩЪЫЭ"
	/* 90 */ L"α♪ΓπΣσ♬τ�ΘΩδ∞♥ε∩"
	/* a0 */ L"‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘"
	/* b0 */ L"°±²³₧µ¶·ω¹º»¼½¾¿"
	/* c0 */ L"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
	/* d0 */ L"ÐÑÒÓÔÕÖ×ΦÙÚÛÜÝÞß"
	/* e0 */ L"àáâãäåæçèéêëìíîï"
	/* f0 */ L"ðñòóôõö÷øùúûüýþÿ";

static const struct stnlcd_stand_in stand_ins_a00[] = {
	{ 0x00b0, 0xdf },	/* a kana's ring for the degree sign */
	{ 0x00b7, 0xa5 },	/* katakana's middle dot */
	{ 0x00a3, 0xed },	/* an L with two bars for the pound */
	{ 0x00df, 0xe2 },	/* beta for a sharp s */
	{ 0x00c4, 0xe1 }, { 0x00d6, 0xef }, { 0x00dc, 0xf5 },	/* small for capital umlauts */
	{ 0x25b6, 0x7e }, { 0x25c0, 0x7f },			/* arrows for triangles */
	{ }
};

static const struct stnlcd_stand_in stand_ins_a02[] = {
	{ 0x1f514, 0x98 },	/* the bell, too wide for the chart */
	{ 0x266b, 0x96 },	/* notes with two beams for those with one */
	{ 0x03b2, 0xdf },	/* a sharp s for beta */
	{ 0x00d8, 0xd8 },	/* phi for the struck O */
	{ 0x0413, 0x92 }, { 0x0424, 0xd8 }, { 0x03a0, 0x87 },	/* Greek and Cyrillic twins */
	{ }
};

static const char * const hd44780u_rom_names[] = { "A00", "A02" };
static const struct stnlcd_rom hd44780u_roms[] = {
	{ chart_a00, stand_ins_a00 },
	{ chart_a02, stand_ins_a02 },
};

#endif
