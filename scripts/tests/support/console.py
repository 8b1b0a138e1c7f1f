# SPDX-License-Identifier: GPL-2.0-only
"""Reading a console off the glass, as a person would, by the fonts' own files."""
import struct
from functools import cache

import numpy as np

from board.tool import fonts

SHOW_CURSOR = "\033[?25h"
BLINK_SECONDS = 0.2


@cache
def glyphs(name):
    """Each character's dots, from the PSF 2 file."""
    data = next(path for path in fonts() if path.stem == name).read_bytes()
    start, _, count, size, height, width = struct.unpack_from("<6I", data, 8)
    dots = np.unpackbits(np.frombuffer(data, np.uint8, count * size, start))
    tables = data[start + count * size:].split(b"\xff")
    return {character: glyph[:, :width].astype(bool)
            for glyph, table in zip(dots.reshape(count, height, 8), tables)
            for character in table.split(b"\xfe")[0].decode()}


def cells(glass, font):
    """As [row, column, y, x]: true where the glass is light. No dot may be gray."""
    height, width = glyphs(font)[" "].shape
    rows, columns = len(glass) // height, glass.shape[1] // width
    assert set(np.unique(glass)) <= {0, 255}
    light = glass[:rows * height, :columns * width] == 0
    return light.reshape(rows, height, columns, width).swapaxes(1, 2)


def read_glass(glass, font):
    """The rows of text, light on dark or dark on light. What is no glyph reads as ¿."""
    known = {}
    for character, glyph in sorted(glyphs(font).items(), reverse=True):
        known[glyph.tobytes()] = known[(~glyph).tobytes()] = character
    return ["".join(known.get(cell.tobytes(), "¿") for cell in row).rstrip()
            for row in cells(glass, font)]


def blinks(lcd):
    """The different pictures on the glass during a few blinks of the cursor."""
    seen = []
    for _ in range(6):
        lcd.guest.sleep(BLINK_SECONDS / 2)
        glass = lcd.glass()
        if not any((glass == other).all() for other in seen):
            seen.append(glass)
    return seen


def screen(lcd, font):
    """The text, at a moment when the cursor is not in the way."""
    lcd.settle()
    return min((read_glass(lcd.display.upright(glass), font) for glass in blinks(lcd)),
               key=lambda rows: len("".join(rows).replace(" ", "")) + "".join(rows).count("¿"))
