// SPDX-License-Identifier: GPL-2.0-only
/*
 * The SSD1803A's three character ROMs, model-labelled from the datasheet's
 * charts. In ROM B, the case of the letters from a0 to ba is uncertain.
 */

#include "hd447xx-rom.h"
#include "ssd1803a.h"

static const u16 chart_a[] =
	/* 10 */ L"▶◀⏫⏬«»↖↗↙↘▲▼↵^ˇ█"
	/* 20 */ L" !\"#¤%&'()*+,-./"
	/* 30 */ L"0123456789:;<=>?"
	/* 40 */ L"¡ABCDEFGHIJKLMNO"
	/* 50 */ L"PQRSTUVWXYZÄÖÑÜ§"
	/* 60 */ L"¿abcdefghijklmno"
	/* 70 */ L"pqrstuvwxyzäöñüà"
	/* 80 */ L"⁰¹²³⁴⁵⁶⁷⁸⁹½¼±≥≤µ"
	/* 90 */ L"♪♫�♥♦�｢｣“”��αεδ∞"
	/* a0 */ L"@£$¥èéùìòÇ�Øø�Åå"
	/* b0 */ L"Δ¢ΦτλΩπΨΣΘΞ●ÆæßÉ"
	/* c0 */ L"ΓΛΠΥ_ÈÊêçğŞşİı~◇"
	/* d0 */ L"�����ƒ▉▊▋▍▎₧□·↑→"
	/* e0 */ L"↓←ÁÍÓÚÝáíóúýÔôŮů"
	/* f0 */ L"ČĚŘŠŽčěřšž[\\]{¦}";

static const u16 chart_b[] =
	/* 10 */ L"▶◀⏫⏬£¿¡♪��✓�����"
	/* 20 */ L" !\"#$%&'()*+,-./"
	/* 30 */ L"0123456789:;<=>?"
	/* 40 */ L"@ABCDEFGHIJKLMNO"
	/* 50 */ L"PQRSTUVWXYZ[\\]^_"
	/* 60 */ L"`abcdefghijklmno"
	/* 70 */ L"pqrstuvwxyz{|}~�"
	/* 80 */ L"АБВГДЕЖЗИЙКЛМНОП"
	/* 90 */ L"РСТУФХЦЧШЩЪЫЬЭЮЯ"
	/* a0 */ L"ĂĄĆČĎĚĘĞğıİŁŃŇŐŘ"
	/* b0 */ L"ŚŞşŠŢŤŮŰŹŻŽ�����"
	/* c0 */ L"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
	/* d0 */ L"ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß"
	/* e0 */ L"àáâãäåæçèéêëìíîï"
	/* f0 */ L"ðñòóôõö÷øùúûüýþÿ";

static const struct stnlcd_stand_in stand_ins_a[] = {
	{ '`', 0x27 },
	{ '|', 0xfe },
	{ 0x00b0, 0x80 },	/* a raised zero for the degree sign */
	{ 0x1f514, 0x92 },	/* the bell, too wide for the chart */
	{ 0x03b2, 0xbe },	/* a sharp s for beta */
	{ 0x0413, 0xc0 }, { 0x041f, 0xc2 }, { 0x0424, 0xb2 },	/* Greek for Cyrillic */
	{ }
};

static const struct stnlcd_stand_in stand_ins_b[] = {
	{ 0x03b2, 0xdf },	/* a sharp s for beta */
	{ 0x0393, 0x83 }, { 0x03a0, 0x8f }, { 0x03a6, 0x94 },	/* Cyrillic for Greek */
	{ 0x2192, 0x10 }, { 0x2190, 0x11 },			/* triangles for arrows */
	{ }
};

const struct stnlcd_rom ssd1803a_roms[SSD1803A_ROMS] = {
	{ chart_a, stand_ins_a },
	{ chart_b, stand_ins_b },
	{ hd447xx_mixed_chart, hd447xx_mixed_stand_ins },
};
