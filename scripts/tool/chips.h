/* SPDX-License-Identifier: GPL-2.0-only */
/* Written by `make derived` from scripts/overlays/ and dt-bindings/. */

const char version[] = "0.4.0";

static const struct chip chips[] = {
	{ "solomon,ssd1809", "ssd1809", "solomon" },
	{ "solomon,ssd1828", "ssd1828", "solomon" },
	{ "solomon,ssd1850", "ssd185x", "solomon" },
	{ "solomon,ssd1851", "ssd185x", "solomon" },
	{ "sitronix,st7565r", "st7565", "sitronix" },
	{ "sitronix,st7567a", "st7565", "sitronix" },
	{ "sitronix,st7567s", "st7565", "sitronix" },
	{ "ultrachip,uc1701x", "st7565", "sitronix" },
	{ "solomon,ssd1803a", "ssd1803a", "solomon" },
	{ "hit,hd44780u", "hd44780u", "hit" },
	{ "sitronix,st7032i", "st703x", "sitronix" },
	{ "sitronix,st7036", "st703x", "sitronix" },
	{ "sd0418", "sd0418", "holtek" },
	{ "holtek,ht1621", "sd0418", "holtek" },
};
