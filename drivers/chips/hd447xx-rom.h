/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The ROM with katakana and Western European letters: the SSD1803A's C, the
 * ST7032's 0D and the ST7036's 0A. Model-labelled from the datasheets' charts.
 */
#ifndef HD447XX_ROM_H
#define HD447XX_ROM_H

#include "../text/rom.h"

static const u16 hd447xx_mixed_chart[] =
	/* 10 */ L"™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"
	/* 20 */ L" !\"#$%&'()*+,-./"
	/* 30 */ L"0123456789:;<=>?"
	/* 40 */ L"@ABCDEFGHIJKLMNO"
	/* 50 */ L"PQRSTUVWXYZ[¥]^_"
	/* 60 */ L"`abcdefghijklmno"
	/* 70 */ L"pqrstuvwxyz{|}→←"
	/* 80 */ L"ÇüéâäàåçêëèïîìÄÅ"
	/* 90 */ L"ÉæÆôöòûùÿÖÜñÑªº¿"
	/* a0 */ L"�｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ"
	/* b0 */ L"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
	/* c0 */ L"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"
	/* d0 */ L"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ"
	/* e0 */ L"áíóú¢£¥₧ƒ¡ÃãÕõØø"
	/* f0 */ L"˙¨°ˋ´½¼×÷≤≥«»≠√‾";

static const struct stnlcd_stand_in hd447xx_mixed_stand_ins[] = {
	{ 0x00b7, 0xa5 },	/* katakana's middle dot */
	{ 0x0413, 0x14 }, { 0x041f, 0x19 }, { 0x0424, 0x1c },	/* Greek for Cyrillic */
	{ 0x25b6, 0x7e }, { 0x25c0, 0x7f },			/* arrows for triangles */
	{ }
};

#endif
