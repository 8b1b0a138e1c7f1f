# SPDX-License-Identifier: GPL-2.0-only
"""What the tests of the text and segment displays share."""
import errno
import re

import numpy as np
import pytest

from board.display import BUSES
from board.host import SOURCE
from board.text_glass import DRIVEN, TextGlass

CSI = "\x1b["
TEXT_BUSES = BUSES["ssd1803a"]
every_bus = pytest.mark.parametrize("bus", TEXT_BUSES)

ARROW = bytes((0x04, 0x0e, 0x15, 0x04, 0x04, 0x06, 0x07, 0x10))
# The glyphs that the driver draws. A test holds them against the font.
DOTS = {chr(int(number, 16)): bytes(int(row, 16) for row in rows.split(", "))
        for path in SOURCE.glob("drivers/text/dots.h")
        for number, rows in re.findall(r"{ (0x\w+), { (.*?) }", path.read_text())}


def code(letters):
    """One ESC[L code for each letter."""
    return "".join(f"{CSI}L{letter}" for letter in letters)


def goto(column, row):
    return f"{CSI}Lx{column}y{row};"


def define(glyph, rows):
    return f"{CSI}LG{glyph}{rows.hex()};"


def shows(lcd, text):
    """Write to the display and look at it."""
    lcd.write_text(text)
    return TextGlass(lcd)


def glyph_dots(rows, width=5):
    return np.unpackbits(np.frombuffer(rows, np.uint8)[:, None], axis=1)[:, -width:] * DRIVEN


def cell_dots(glass, column, line):
    left = column * glass.font_width
    return glass.dots()[8 * line:8 * line + 8, left:left + glass.font_width]


def read_glass(lcd, likely=""):
    """The rows, with each glyph read by its dots: as one of `likely`, if it looks like that."""
    glass = TextGlass(lcd)
    known = {glyph_dots(DOTS[character]).tobytes(): character
             for character in (*DOTS, *likely) if character in DOTS}
    dots = glass.dots() if any(cell < " " for row in glass.text for cell in row) else None
    return ["".join(cell if cell >= " " else known.get(
        dots[8 * y:8 * y + 8, 5 * x:5 * x + 5].tobytes(), "\ufffd") for x, cell in enumerate(row))
        for y, row in enumerate(glass.text)]


def assert_refused(plugged, attribute, value):
    """The write fails, says why, and changes neither the attribute nor the chip."""
    before = plugged.get(attribute), plugged.model.registers(), plugged.model.ram()
    with pytest.raises(OSError) as refusal:
        plugged.set(attribute, value)
    assert refusal.value.errno in (errno.EINVAL, errno.ERANGE), (attribute, value)
    assert (plugged.get(attribute), plugged.model.registers(), plugged.model.ram()) == before
