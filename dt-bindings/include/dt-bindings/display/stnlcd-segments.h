/* SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause) */
/*
 * Macros for the segment-map of an HT1621 or SD0418.
 *
 * A digit takes eight cells, in the order a b c d e f g p:
 *
 *	 aaa
 *	f   b
 *	 ggg
 *	e   c
 *	 ddd  p
 */

#ifndef _DT_BINDINGS_DISPLAY_STNLCD_SEGMENTS_H
#define _DT_BINDINGS_DISPLAY_STNLCD_SEGMENTS_H

#define STNLCD_SEGMENT(seg, com)	(4 * (seg) + (com))
#define STNLCD_NO_SEGMENT		255

/*
 * The SEG pad of a glass's nth segment pin, when its pins are wired to the
 * bonded pads in order. The ready maps take one of these two names as @pad.
 */
#define STNLCD_HT1621_PAD(n)		(n)
#define STNLCD_SD0418_PAD(n)		((n) + ((n) < 6 ? 0 : (n) < 13 ? 7 : 13))

/* One digit of the common 6-digit module, on the SEG pads @lo and @hi. */
#define STNLCD_DIGIT_6DIGIT(lo, hi, point)				\
	STNLCD_SEGMENT(lo, 3) STNLCD_SEGMENT(lo, 2) STNLCD_SEGMENT(lo, 1) \
	STNLCD_SEGMENT(hi, 0) STNLCD_SEGMENT(hi, 1) STNLCD_SEGMENT(hi, 3) \
	STNLCD_SEGMENT(hi, 2) point

/*
 * The common 6-digit module. Its first pin is on the right, and each of its
 * three points shares a pin with the digit that follows it.
 */
#define STNLCD_MAP_6DIGIT(pad)						\
	STNLCD_DIGIT_6DIGIT(pad(10), pad(11), STNLCD_NO_SEGMENT)	\
	STNLCD_DIGIT_6DIGIT(pad(8), pad(9), STNLCD_NO_SEGMENT)		\
	STNLCD_DIGIT_6DIGIT(pad(6), pad(7), STNLCD_SEGMENT(pad(4), 0))	\
	STNLCD_DIGIT_6DIGIT(pad(4), pad(5), STNLCD_SEGMENT(pad(2), 0))	\
	STNLCD_DIGIT_6DIGIT(pad(2), pad(3), STNLCD_SEGMENT(pad(0), 0))	\
	STNLCD_DIGIT_6DIGIT(pad(0), pad(1), STNLCD_NO_SEGMENT)

/* Its battery symbol: @bar is 1, 2 or 3. */
#define STNLCD_6DIGIT_BATTERY(pad, bar)	STNLCD_SEGMENT(pad(4 + 2 * (bar)), 0)

/* One digit of the TS119, on the SEG pads @lo and @hi. */
#define STNLCD_FIGURE_TS119(lo, hi, point)				\
	STNLCD_SEGMENT(lo, 0) STNLCD_SEGMENT(hi, 0) STNLCD_SEGMENT(hi, 2) \
	STNLCD_SEGMENT(lo, 3) STNLCD_SEGMENT(lo, 2) STNLCD_SEGMENT(lo, 1) \
	STNLCD_SEGMENT(hi, 1) point

/* The same, for glass that has the eighth segment of those pads as the point on the right. */
#define STNLCD_DIGIT_TS119(lo, hi)	STNLCD_FIGURE_TS119(lo, hi, STNLCD_SEGMENT(hi, 3))

/*
 * The TS119 has eight digits, and its first pin on the left. The eighth segment
 * of each is the mark on its left: a colon at the second, a clock sign at the
 * fourth, and elsewhere a point.
 */
#define STNLCD_MAP_TS119(pad)						\
	STNLCD_FIGURE_TS119(pad(0), pad(1), STNLCD_NO_SEGMENT)		\
	STNLCD_FIGURE_TS119(pad(2), pad(3), STNLCD_SEGMENT(pad(5), 3))	\
	STNLCD_FIGURE_TS119(pad(4), pad(5), STNLCD_NO_SEGMENT)		\
	STNLCD_FIGURE_TS119(pad(6), pad(7), STNLCD_SEGMENT(pad(9), 3))	\
	STNLCD_FIGURE_TS119(pad(8), pad(9), STNLCD_SEGMENT(pad(11), 3))	\
	STNLCD_FIGURE_TS119(pad(10), pad(11), STNLCD_SEGMENT(pad(13), 3)) \
	STNLCD_FIGURE_TS119(pad(12), pad(13), STNLCD_SEGMENT(pad(15), 3)) \
	STNLCD_FIGURE_TS119(pad(14), pad(15), STNLCD_NO_SEGMENT)

/* Its colon-map. */
#define STNLCD_COLONS_TS119(pad)					\
	STNLCD_SEGMENT(pad(3), 3) STNLCD_NO_SEGMENT STNLCD_NO_SEGMENT	\
	STNLCD_NO_SEGMENT STNLCD_NO_SEGMENT STNLCD_NO_SEGMENT		\
	STNLCD_NO_SEGMENT STNLCD_NO_SEGMENT

#define STNLCD_TS119_CLOCK(pad)		STNLCD_SEGMENT(pad(7), 3)

#endif
