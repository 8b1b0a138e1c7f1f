#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Write which characters share a cell, and how many columns a program counts for each.

The widths follow the rules of the GNU C Library's wcwidth(), on Python's copy of Unicode's data.
"""
import argparse
import sys
import unicodedata
from pathlib import Path
from typing import Callable

SOFT_HYPHEN = 0xad
# Those that go before a number or word, and are not Arabic.
OTHER_NUMBER_SIGNS = (0x70f, 0x110bd, 0x110cd)
# Hangul's vowels and finals, which make one syllable with the initial before them.
JAMO = (range(0x1160, 0x1200), range(0xd7b0, 0xd800))
# Circled numbers and hexagrams, which stand among the ideographs.
ALSO_WIDE = (range(0x3248, 0x3250), range(0x4dc0, 0x4e00))
# Kept for emoji and ideographs, so a newer library makes them wide.
WIDE_WHEN_ASSIGNED = (range(0x1fa70, 0x1fb00), range(0x20000, 0x3fffe))
# More unassigned codes than this may become a block of another kind, so no run spans them.
LONGEST_GAP = 256
RUNS_IN_A_LINE = 4
HEAD = """/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Written by `make derived` from the Unicode Character Database {}, which is
 * Unicode, Inc.'s. A table has the first and last of each run, in order. A run
 * may span unassigned codes.
 */
#ifndef STNLCD_WIDTHS_H
#define STNLCD_WIDTHS_H

#include <linux/types.h>
"""


def is_in(code: int, blocks: tuple[range, ...]) -> bool:
    return any(code in block for block in blocks)


def category(code: int) -> str:
    return unicodedata.category(chr(code))


def is_mark(code: int) -> bool:
    """Of the format characters, the signs that go before a number are visible."""
    if category(code) == "Cf":
        return unicodedata.bidirectional(chr(code)) != "AN" and code not in OTHER_NUMBER_SIGNS
    return category(code).startswith("M") or is_in(code, JAMO)


def has_no_width(code: int) -> bool:
    return is_mark(code) and category(code) != "Mc" and code != SOFT_HYPHEN


def is_wide(code: int) -> bool:
    if category(code) == "Cn":
        return is_in(code, WIDE_WHEN_ASSIGNED)
    return not has_no_width(code) and (unicodedata.east_asian_width(chr(code)) in ("W", "F")
                                       or is_in(code, ALSO_WIDE))


def runs(codes: list[int], belongs: Callable[[int], bool]) -> list[list[int]]:
    found: list[list[int]] = []
    in_run = False
    for code in codes:
        was_in_run, in_run = in_run, belongs(code)
        if in_run and was_in_run and code - found[-1][1] <= LONGEST_GAP:
            found[-1][1] = code
        elif in_run:
            found.append([code, code])
    return found


def table(name: str, meaning: str, found: list[list[int]]) -> str:
    cells = [f"{{ {first:#07x}, {last:#07x} }}," for first, last in found]
    lines = "".join(f"\t{' '.join(cells[at:at + RUNS_IN_A_LINE])}\n"
                    for at in range(0, len(cells), RUNS_IN_A_LINE))
    return f"\n/* {meaning} */\nstatic const u32 stnlcd_{name}[][2] = {{\n{lines}}};\n"


def source() -> str:
    codes = [code for code in range(sys.maxunicode + 1)
             if category(code) != "Cn" or is_in(code, WIDE_WHEN_ASSIGNED + JAMO)]
    return HEAD.format(unicodedata.unidata_version) + "".join((
        table("marks", "What joins the character before it, or shows nothing.",
              runs(codes, is_mark)),
        table("zero_width", "Those of them that take no column on a terminal.",
              runs(codes, has_no_width)),
        table("wide", "What takes two columns there.", runs(codes, is_wide)))) + "\n#endif\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("header", type=Path)
    parser.parse_args().header.write_text(source(), encoding="utf-8")


if __name__ == "__main__":
    main()
