#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Write which characters are other forms of a common one, or stand for several.

Most of that is Unicode's compatibility decomposition, for the scripts that the ROMs have.
"""
import argparse
import sys
import unicodedata
from functools import cache
from pathlib import Path

import signs

LONGEST_SPELLING = 4
HALF_WIDTH_KANA = range(0xff61, 0xffa0)
# Latin, Greek, the won, arrows, lines and shapes, and kana with their punctuation.
SCRIPTS = (range(0x20, 0x180), range(0x386, 0x3cf), range(0x20a9, 0x20aa), range(0x2190, 0x2207),
           range(0x2500, 0x2600), range(0x3001, 0x3100), HALF_WIDTH_KANA)
HIRAGANA, TO_KATAKANA = (*range(0x3041, 0x3097), 0x309d), 0x60
# The ROMs have these, or the driver draws them.
KEPT = "µſ"
# Lowered to the line, a raised figure would change a number. The last are for upright writing.
PLACED = ("<super>", "<sub>", "<vertical>")
# Those for which Unicode names no relation.
LOOK_ALIKES = {
    "-": "−˗⁃⁻₋➖", ":": "∶꞉", ".": "٫", "~": "〜〰", "'": "ʼ′‵", "/": "⁄∕", '"': "″‶〃〝〟",
    "ﾞ": "゛", "ﾟ": "゜", "「": "『", "」": "』", "[": "【〔〖", "]": "】〕〗", "<": "〈《", ">": "〉》",
    "、": "ヽ", "イ": "ヰ", "エ": "ヱ", "カ": "ヵ", "ケ": "ヶ", "ワ": "ヮ"}
HEAD = """/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Written by `make derived`, mostly from the Unicode Character Database {},
 * which is Unicode, Inc.'s. Each table is in the order of its characters.
 */
#ifndef STNLCD_FORMS_H
#define STNLCD_FORMS_H

#include <linux/types.h>

/* So many characters from the first on become as many from the other on. */
struct stnlcd_run {{
\tu32 first;
\tu32 other : 24;
\tu32 count : 8;
}};
"""


def is_in_scripts(text: str) -> bool:
    return all(any(ord(character) in script for script in SCRIPTS) for character in text)


def decomposed(character: str) -> str:
    """Letters keep their accents, but a kana's mark takes a cell."""
    return "".join(unicodedata.normalize("NFD", part) if "ぁ" <= part <= "ヿ" else part
                   for part in unicodedata.normalize("NFKC", character))


@cache
def characters() -> list[str]:
    return [character for character in map(chr, range(0x80, sys.maxunicode + 1))
            if unicodedata.category(character)[0] != "C"]


def usual_form(character: str) -> str | None:
    """One step towards it. The ROMs' kana are the half-width ones."""
    code, plain = ord(character), decomposed(character)
    if unicodedata.category(character) == "Pd":
        return "-"
    if unicodedata.category(character) == "Nd" and code <= 0xffff:
        return str(unicodedata.decimal(character))
    if len(plain) > 1 or code in HALF_WIDTH_KANA or character in KEPT:
        return None
    if code in HIRAGANA:
        return chr(code + TO_KATAKANA)
    if plain == character or unicodedata.decomposition(character).startswith(PLACED):
        return None
    return plain if (is_in_scripts(plain) if code <= 0xffff else plain.isascii()) else None


@cache
def usual_forms() -> dict[str, str]:
    return ({character: form for character in characters() if (form := usual_form(character))}
            | {decomposed(chr(code)): chr(code) for code in HALF_WIDTH_KANA}
            | signs.inverted(LOOK_ALIKES) | signs.inverted(signs.OTHER_FORMS))


def spellings() -> dict[str, str]:
    """A fraction starts with a blank, or 1½ would read as eleven halves."""
    spelled = {character: " " * unicodedata.decomposition(character).startswith("<fraction>")
               + decomposed(character) for character in characters() if ord(character) <= 0xffff}
    forms = str.maketrans(usual_forms())
    return {character: text for character, text in spelled.items()
            if 1 < len(text) <= LONGEST_SPELLING and character not in usual_forms()
            and is_in_scripts(text.translate(forms))}


def in_lines(cells: list[str], count: int) -> str:
    return "".join(f"\t{' '.join(cells[at:at + count])}\n" for at in range(0, len(cells), count))


def run_table(name: str, meaning: str, pairs: dict[str, str]) -> str:
    runs: list[list[int]] = []
    for first, other in sorted((ord(key), ord(value)) for key, value in pairs.items()):
        if runs and first - runs[-1][0] == other - runs[-1][1] == runs[-1][2]:
            runs[-1][2] += 1
        else:
            runs.append([first, other, 1])
    cells = [f"{{ {first:#07x}, {other:#07x}, {count:2} }}," for first, other, count in runs]
    return (f"\n/* {meaning} */\nstatic const struct stnlcd_run stnlcd_{name}[] = {{\n"
            f"{in_lines(cells, 4)}}};\n")


def source() -> str:
    # Not as strings, whose length sparse counts in bytes.
    cells = [f"{{ {', '.join(f'{ord(letter):#x}' for letter in character + text)} }},"
             for character, text in spellings().items()]
    return HEAD.format(unicodedata.unidata_version) + "".join((
        run_table("usual_forms", "Wide, narrow and styled forms, spaces, dashes, figures and kana.",
                  usual_forms()),
        run_table("sign_stand_ins", "What will do for a sign.", signs.inverted(signs.STAND_INS)),
        "\n/* A character, and then those that it stands for. */\n"
        f"static const u16 stnlcd_spellings[][{LONGEST_SPELLING + 1}] = {{\n",
        in_lines(cells, 3), "};\n\n#endif\n"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("header", type=Path)
    parser.parse_args().header.write_text(source(), encoding="utf-8")


if __name__ == "__main__":
    main()
