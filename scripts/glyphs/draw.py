#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Write the dots of the characters that a text display draws itself, and a picture of them.

The ROMs' letters are five dots wide and seven high, with one row below the line. So are those
of the public-domain 6x10 font, but for a row for accents and a second row below the line.
"""
import argparse
import gzip
import re
import subprocess
import unicodedata
from functools import cache
from pathlib import Path

import signs

FONTS = Path("/usr/share/fonts/X11/misc")
HEIGHT, ABOVE_LINE = 8, 7
# Letters of Europe's alphabets, and signs. Some ROMs lack a little of ASCII, too.
TEXT = ("\\`|~", "¡-¬®-ſȘ-țƏəẀ-ẅỲỳ", "Ά-ώ", "Ѐ-џҐґ", "₠-₵", "←-↙⇐⇒", "‰•…№™∞≈≠≤≥√",
        "■□▲▶▼◀◆○●★♡♥♦♩-♬")
# These must fill a cell, and so come from the font that has a cell's size.
LINES_AND_BARS = "─│┌┐└┘├┤┬┴┼═║╔╗╚╝╠╣╦╩╬╭-╰▀-▕⎺-⎽"
HEAD = """/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Written by `make derived`. But for some signs, the dots are those of the public-domain
 * "fixed" fonts of the X Window System, which Markus Kuhn and others extended to Unicode.
 */
#ifndef STNLCD_TEXT_DOTS_H
#define STNLCD_TEXT_DOTS_H

#include <linux/types.h>

/* In the order of their characters. Bit 4 of a row is its leftmost dot. */
static const struct stnlcd_dots {
\tu32 character;
\tu8 rows[8];
} stnlcd_dots[] = {
"""


def spread(ranges: str) -> list[str]:
    return [chr(code) for first, last in re.findall("(.)(?:-(.))?", ranges)
            for code in range(ord(first), ord(last or first) + 1)]


@cache
def font(name: str) -> tuple[dict[str, list[int]], int]:
    """Each character's rows, with the leftmost dot in bit 7, and how many lie above the line."""
    source = subprocess.run("pcf2bdf", input=gzip.decompress(
        (FONTS / f"{name}.pcf.gz").read_bytes()), capture_output=True, check=True).stdout.decode()
    found = re.findall(r"ENCODING (\d+).*?BITMAP(.*?)ENDCHAR", source, re.S)
    return ({chr(int(code)): [int(row, 16) for row in rows.split()] for code, rows in found},
            int(re.findall(r"FONT_ASCENT (\d+)", source)[0]))


def spare_row(rows: list[int], above: int) -> int | None:
    """A row above the line that can go: the top one if blank, or one of a straight stroke."""
    if not rows[0]:
        return 0
    doubled = [row for row in range(1, above) if rows[row] == rows[row - 1]]
    return max(doubled, key=lambda row: (rows[row - 2] == rows[row], row)) if doubled else None


def squeezed(rows: list[int], above: int, tall: bool) -> list[int] | None:
    """Into a cell; None if it would lose its shape. A tall one closes the gap below its accent."""
    upper, lower = rows[:above], rows[above:]
    while len(upper) > ABOVE_LINE:
        row = None if tall and 0 in upper else spare_row(upper, len(upper))
        if row is None and 0 not in upper:
            return None
        del upper[upper.index(0) if row is None else row]
    while len(lower) > 1:
        if not lower[-1] or lower[0] in (0, lower[1], upper[-1]):
            del lower[0 if lower[-1] else -1]
        elif (row := spare_row([1, *upper[1:]], len(upper))) and upper[row]:
            upper = [*upper[:row], *upper[row + 1:], lower.pop(0)]
        elif not upper[0]:
            upper = [*upper[1:], lower.pop(0)]
        else:
            return None

    cell = upper + lower
    if not any(row & 0x80 for row in cell) and any(row & 0x04 for row in cell):
        cell = [row << 1 for row in cell]
    return None if any(row & 0x07 for row in cell) else [row >> 3 for row in cell]


def dots_of(character: str, names: tuple[str, ...]) -> list[int] | None:
    """From the first font that has it. A capital must not come out as its small letter."""
    small = character.lower()
    taken = dots_of(small, names) if small != character else None
    for glyphs, above in map(font, names):
        for tall in (False, True) if character in glyphs else ():
            rows = squeezed(glyphs[character], above, tall)
            if rows and any(rows) and rows != taken:
                return rows
    return None


def table() -> dict[str, list[int]]:
    found = {character: dots_of(character, ("6x10", "5x8", "6x12"))
             for character in spread("".join(TEXT)) if unicodedata.name(character, "")}
    found |= {character: dots_of(character, ("5x8",)) for character in spread(LINES_AND_BARS)}
    found |= {sign: [*rows, 0] for sign, rows in signs.drawn(signs.LARGE).items()}
    return {character: rows for character, rows in sorted(found.items()) if rows}


def source() -> str:
    return HEAD + "".join(
        f"\t{{ {ord(character):#06x}, {{ {', '.join(f'{row:#04x}' for row in rows)} }} }},"
        f"\t/* {character} */\n" for character, rows in table().items()) + "};\n\n#endif\n"


def picture() -> bytes:
    """A PBM of them all, 32 to a line, each line after a few letters in the ROMs' style."""
    glyphs = list(table().values())
    plain = [dots_of(letter, ("6x10",)) or [0] * HEIGHT for letter in "Agn "]
    lines = [plain + glyphs[first:first + 32] for first in range(0, len(glyphs), 32)]
    return f"P4 {8 * 36} {(HEIGHT + 2) * len(lines)}\n".encode() + b"".join(
        bytes([*rows, 0, 0][row] for rows in line).ljust(36, b"\0")
        for line in lines for row in range(HEIGHT + 2))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("header", type=Path)
    parser.add_argument("picture", type=Path, nargs="?", help="a .pbm file")
    options = parser.parse_args()
    options.header.write_text(source(), encoding="utf-8")
    if options.picture:
        options.picture.write_bytes(picture())


if __name__ == "__main__":
    main()
