/* SPDX-License-Identifier: GPL-2.0-only */
/* Unicode's canonical compositions for Latin, Greek and Cyrillic letters. */
#ifndef STNLCD_ACCENTS_H
#define STNLCD_ACCENTS_H

#include <linux/types.h>

/**
 * struct stnlcd_accent - letters with one combining mark
 * @mark: the mark
 * @plain: the letters without it
 * @marked: the same letters with it
 */
struct stnlcd_accent {
	u16 mark;
	const u16 *plain;
	const u16 *marked;
};

static const struct stnlcd_accent stnlcd_accents[] = {
	{ 0x0300, L"AEIOUaeiouÜüNnЕИеиĒēŌōWw",
		  L"ÀÈÌÒÙàèìòùǛǜǸǹЀЍѐѝḔḕṐṑẀẁ" },
	{ 0x0300, L"ÂâĂăÊêÔôƠơƯưYy",
		  L"ẦầẰằỀềỒồỜờỪừỲỳ" },
	{ 0x0301, L"AEIOUYaeiouyCcLlNnRrSsZz",
		  L"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź" },
	{ 0x0301, L"ÜüGgÅåÆæØøΑΕΗΙΟΥΩϊαεηιϋο",
		  L"ǗǘǴǵǺǻǼǽǾǿΆΈΉΊΌΎΏΐάέήίΰό" },
	{ 0x0301, L"υωГКгкÇçĒēÏïKkMmÕõŌōPpŨũ",
		  L"ύώЃЌѓќḈḉḖḗḮḯḰḱḾḿṌṍṒṓṔṕṸṹ" },
	{ 0x0301, L"WwÂâĂăÊêÔôƠơƯư",
		  L"ẂẃẤấẮắẾếỐốỚớỨứ" },
	{ 0x0302, L"AEIOUaeiouCcGgHhJjSsWwYy",
		  L"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ" },
	{ 0x0302, L"ZzẠạẸẹỌọ",
		  L"ẐẑẬậỆệỘộ" },
	{ 0x0303, L"ANOanoIiUuVvÂâĂăEeÊêÔôƠơ",
		  L"ÃÑÕãñõĨĩŨũṼṽẪẫẴẵẼẽỄễỖỗỠỡ" },
	{ 0x0303, L"ƯưYy",
		  L"ỮữỸỹ" },
	{ 0x0304, L"AaEeIiOoUuÜüÄäȦȧÆæǪǫÖöÕõ",
		  L"ĀāĒēĪīŌōŪūǕǖǞǟǠǡǢǣǬǭȪȫȬȭ" },
	{ 0x0304, L"ȮȯYyGgḶḷṚṛ",
		  L"ȰȱȲȳḠḡḸḹṜṝ" },
	{ 0x0306, L"AaEeGgIiOoUuУИиуȨȩẠạ",
		  L"ĂăĔĕĞğĬĭŎŏŬŭЎЙйўḜḝẶặ" },
	{ 0x0307, L"CcEeGgIZzAaOoBbDdFfHhMmN",
		  L"ĊċĖėĠġİŻżȦȧȮȯḂḃḊḋḞḟḢḣṀṁṄ" },
	{ 0x0307, L"nPpRrSsŚśŠšṢṣTtWwXxYyſ",
		  L"ṅṖṗṘṙṠṡṤṥṦṧṨṩṪṫẆẇẊẋẎẏẛ" },
	{ 0x0308, L"AEIOUaeiouyYΙΥιυЕІеіHhÕõ",
		  L"ÄËÏÖÜäëïöüÿŸΪΫϊϋЁЇёїḦḧṎṏ" },
	{ 0x0308, L"ŪūWwXxt",
		  L"ṺṻẄẅẌẍẗ" },
	{ 0x0309, L"AaÂâĂăEeÊêIiOoÔôƠơUuƯưYy",
		  L"ẢảẨẩẲẳẺẻỂểỈỉỎỏỔổỞởỦủỬửỶỷ" },
	{ 0x030a, L"AaUuwy",
		  L"ÅåŮůẘẙ" },
	{ 0x030b, L"OoUu",
		  L"ŐőŰű" },
	{ 0x030c, L"CcDdEeLlNnRrSsTtZzAaIiOo",
		  L"ČčĎďĚěĽľŇňŘřŠšŤťŽžǍǎǏǐǑǒ" },
	{ 0x030c, L"UuÜüGgKkƷʒjHh",
		  L"ǓǔǙǚǦǧǨǩǮǯǰȞȟ" },
	{ 0x030f, L"AaEeIiOoRrUu",
		  L"ȀȁȄȅȈȉȌȍȐȑȔȕ" },
	{ 0x0311, L"AaEeIiOoRrUu",
		  L"ȂȃȆȇȊȋȎȏȒȓȖȗ" },
	{ 0x031b, L"OoUu",
		  L"ƠơƯư" },
	{ 0x0323, L"BbDdHhKkLlMmNnRrSsTtVvWw",
		  L"ḄḅḌḍḤḥḲḳḶḷṂṃṆṇṚṛṢṣṬṭṾṿẈẉ" },
	{ 0x0323, L"ZzAaEeIiOoƠơUuƯưYy",
		  L"ẒẓẠạẸẹỊịỌọỢợỤụỰựỴỵ" },
	{ 0x0324, L"Uu",
		  L"Ṳṳ" },
	{ 0x0325, L"Aa",
		  L"Ḁḁ" },
	{ 0x0326, L"SsTt",
		  L"ȘșȚț" },
	{ 0x0327, L"CcGgKkLlNnRrSsTtEeDdHh",
		  L"ÇçĢģĶķĻļŅņŖŗŞşŢţȨȩḐḑḨḩ" },
	{ 0x0328, L"AaEeIiUuOo",
		  L"ĄąĘęĮįŲųǪǫ" },
	{ 0x032d, L"DdEeLlNnTtUu",
		  L"ḒḓḘḙḼḽṊṋṰṱṶṷ" },
	{ 0x032e, L"Hh",
		  L"Ḫḫ" },
	{ 0x0330, L"EeIiUu",
		  L"ḚḛḬḭṴṵ" },
	{ 0x0331, L"BbDdKkLlNnRrTtZzh",
		  L"ḆḇḎḏḴḵḺḻṈṉṞṟṮṯẔẕẖ" },
};

#endif
