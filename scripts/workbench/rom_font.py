# SPDX-License-Identifier: GPL-2.0-only
"""Dots that stand in for the text chips' ROMs: a font's where it has them, and else our own."""
import sys
from functools import cache

import numpy as np

from board.cgrom import UNKNOWN
from board.host import CHECKOUT
from board.pixels import Pixels
from board.text_glass import DRIVEN, LINE_DOTS

sys.path.append(str(CHECKOUT / "scripts/glyphs"))
from draw import dots_of  # noqa: E402

WIDTH = 5
# The first one's capitals are 5 × 7 dots, like the ROMs'.
FONTS = ("6x10", "5x8", "6x12")
# Each character, and its rows from the top. The fonts lack these, or draw them unlike any LCD.
_SHAPES = """
    0 0e11131519110e  . 00000000000c0c  : 000c0c000c0c    ⁰ 0c12120c        🔔 040e0e0e1f0004
    Å 040a040e111f11  Æ 0f14141f141417  æ 00001a050f141b  × 00110a040a11    ˋ 080402
    ▎ 1010101010101010  ▍ 1818181818181818  ▋ 1c1c1c1c1c1c1c1c  ▊ 1e1e1e1e1e1e1e1e
    ▉ 1f1f1f1f1f1f1f1f  █ 1f1f1f1f1f1f1f1f
    ▶ 080c0e0f0e0c08  ◀ 02060e1e0e0602  ⏫ 040e1f00040e1f ⏬ 1f0e04001f0e04 ⏸ 1b1b1b1b1b1b1b
    → 0004021f0204    ← 0004081f0804    千 00011e041f0404 万 001f080f090911 円 001f151f111111
    ｡ 000000001c141c  ｢ 07040404        ｣ 0000000404041c  ､ 00000000100804  ･ 0000000c0c
    ｦ 001f011f010204  ｧ 00001f01060408  ｨ 000002040c1404  ｩ 0000041f110106  ｪ 0000001f04041f
    ｫ 0000021f060a12  ｬ 0000081f090a08  ｭ 0000000e02021f  ｮ 00001e021e021e  ｯ 00000015150106
    ｱ 1f010506040408  ｲ 0102040c140404  ｳ 041f1111010204  ｴ 001f040404041f  ｵ 021f02060a1202
    ｶ 081f0909090912  ｷ 041f041f040404  ｸ 000f091101020c  ｹ 080f1202020204  ｺ 001f010101011f
    ｻ 0a1f0a0a020408  ｼ 0018011901021c  ｽ 001f0102040a11  ｾ 081f090a080807  ｿ 0011110901020c
    ﾀ 000f091503020c  ﾁ 021c041f040408  ﾂ 00151515010204  ﾃ 0e001f04040408  ﾄ 0808080c0a0808
    ﾅ 04041f04040810  ﾆ 000e000000001f  ﾇ 001f010a040a10  ﾈ 041f02040e1504  ﾉ 02020202020408
    ﾊ 00040211111111  ﾋ 10101f1010100f  ﾌ 001f010101020c  ﾍ 000814020101    ﾎ 041f0404151504
    ﾏ 001f01010a0402  ﾐ 000e000e000e01  ﾑ 00040810111f01  ﾒ 0001010a040a10  ﾓ 001f081f080807
    ﾔ 08081f090a0808  ﾕ 000e020202021f  ﾖ 001f011f01011f  ﾗ 0e001f01010204  ﾘ 12121212020408
    ﾙ 00041414151516  ﾚ 00101011121418  ﾛ 001f111111111f  ﾜ 001f1111010204  ﾝ 0018000101021c
    ｰ 0000001f        ﾞ 041208          ﾟ 1c141c
    ⁻ 00021a02        Ⱡ 08081c081c080f  x̄ 1f00110a040a11
""".split()
SHAPES = {" ": "", UNKNOWN: "", **dict(zip(_SHAPES[::2], _SHAPES[1::2]))}
# What the charts leave unnamed, since no text leads to it, or none but by a stand-in.
UNNAMED = {"A00": {0xe7: "g", 0xe9: "⁻", 0xea: "j", 0xed: "Ⱡ", 0xf0: "p", 0xf1: "q", 0xf8: "x̄",
                   0xf9: "y"}}


@cache
def character_dots(character: str) -> Pixels:
    rows = bytes.fromhex(SHAPES[character]) if character in SHAPES else dots_of(character, FONTS)
    if rows is None:
        raise KeyError(f"no font has {character}")
    column = np.frombuffer(bytes(rows).ljust(LINE_DOTS, b"\0"), np.uint8)[:, None]
    return np.unpackbits(column, axis=1)[:, -WIDTH:] * DRIVEN
