#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Write the console fonts, from the "fixed" fonts and the lists of characters in bdf2psf."""
import argparse
import re
import struct
from pathlib import Path

import signs
from draw import font, spread

TABLES = Path("/usr/share/bdf2psf")
SIZES = "4x6", "5x8", "6x10", "7x13"
# Somebody may load a file by the name that it had when each alphabet needed its own.
OLDER_ENDINGS = "-latin2", "-cyrillic", "-greek"
PSF2_MAGIC, PSF2_HEADER, HAS_CHARACTERS, END_OF_CHARACTERS = 0x864ab572, "<8I", 1, b"\xff"
# With more than 256 the console ignores "blink", for which it would draw a bright background.
GLYPHS = 512
# At one bit a pixel, the console erases with this glyph.
HIGH_BLANK = 0x120
# Older kernels give the selectors of an emoji's style a cell.
BLANKS = " \ufe0e\ufe0f"
CYRILLIC, GREEK = "Ё-ЌЎ-яё-ќўџҐґ№", "ΆΈ-ΊΌΎ-ΡΣ-ώ"
SIGNS = "▀-▐░-▓▔▕■□▲▶▼◀◆○●★♥♩-♬∆"
# In cells this small, only the plain lines are clear.
OTHER_LINES = "═-╬⎺-⎽"
Rows = tuple[int, ...]


def listed(text: str) -> list[str]:
    return [chr(int(code, 16)) for code in re.findall(r"U\+(\w+)", re.sub("#.*", "", text))]


def look_alikes() -> list[list[str]]:
    lines = (TABLES / "standard.equivalents").read_text().splitlines()
    return [[sign, *forms] for sign, forms in signs.OTHER_FORMS.items()] + [
        listed(line)[::-1] for line in lines]


def all_glyphs(size: str) -> dict[str, Rows]:
    """The font's own, and our signs, which stand on its line."""
    glyphs, above = font(size)
    width, height = map(int, size.split("x"))
    art, art_width = (signs.SMALL, 4) if width < 5 else (signs.LARGE, 5)
    shift = 8 - art_width - (width - art_width) // 2
    found = {sign: (0,) * (above - len(rows)) + tuple(row << shift for row in rows)
             + (0,) * (height - above) for sign, rows in signs.drawn(art).items()}
    found |= {character: tuple(rows) for character, rows in glyphs.items()}
    for sign, forms in signs.OTHER_FORMS.items():
        if sign not in found and (form := next(filter(found.__contains__, forms), None)):
            found[sign] = found[form]
    return found


def wanted_characters() -> list[str]:
    """The first are sure to get a glyph."""
    def of(*tables: str) -> list[str]:
        return listed("".join((TABLES / table).read_text() for table in tables))

    wanted = (*of("linux.set", "fontsets/Lat15.256", "fontsets/Lat2.256"),
              *spread(CYRILLIC + GREEK + SIGNS), *signs.drawn(signs.LARGE), *of("useful.set"))
    other_lines = spread(OTHER_LINES)
    return [character for character in wanted if character not in other_lines]


def numbered(size: str) -> tuple[dict[int, Rows], dict[str, int]]:
    """The glyphs, and the one of each character. ASCII keeps its codes, which /dev/vcs shows."""
    source = all_glyphs(size)
    numbers = {chr(code): code for code in range(0x20, 0x7f)} | dict.fromkeys(BLANKS, ord(" "))
    glyphs = {code: source[chr(code)] for code in range(0x20, 0x7f)} | {HIGH_BLANK: source[" "]}
    free = [number for number in range(GLYPHS) if number not in glyphs]
    by_dots = {rows: number for number, rows in reversed(glyphs.items())}

    for character in wanted_characters():
        rows = source.get(character)
        if rows and character not in numbers and character > " ":
            if rows not in by_dots and free:
                by_dots[rows] = free.pop(0)
                glyphs[by_dots[rows]] = rows
            if rows in by_dots:
                numbers[character] = by_dots[rows]

    for group in look_alikes():
        if known := [numbers[character] for character in group if character in numbers]:
            numbers = dict.fromkeys(group, known[0]) | numbers
    return glyphs, numbers


def psf(size: str) -> bytes:
    width, height = map(int, size.split("x"))
    glyphs, numbers = numbered(size)
    tables = [b""] * GLYPHS
    for character, number in sorted(numbers.items()):
        tables[number] += character.encode()
    return (struct.pack(PSF2_HEADER, PSF2_MAGIC, 0, struct.calcsize(PSF2_HEADER), HAS_CHARACTERS,
                        GLYPHS, height, height, width)
            + b"".join(bytes(glyphs.get(number, (0,) * height)) for number in range(GLYPHS))
            + b"".join(table + END_OF_CHARACTERS for table in tables))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    folder.mkdir(parents=True, exist_ok=True)
    for size in SIZES:
        data = psf(size)
        for ending in ("", *OLDER_ENDINGS):
            (folder / f"{size}{ending}.psf").write_bytes(data)


if __name__ == "__main__":
    main()
