# SPDX-License-Identifier: GPL-2.0-only
"""What the tests of the text and segment displays share."""
import errno

import numpy as np
import pytest

from board.display import BUSES
from board.text_glass import DRIVEN, TextGlass

CSI = "\x1b["
TEXT_BUSES = BUSES["ssd1803a"]
every_bus = pytest.mark.parametrize("bus", TEXT_BUSES)

ARROW = bytes((0x04, 0x0e, 0x15, 0x04, 0x04, 0x06, 0x07, 0x10))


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


def assert_refused(plugged, attribute, value):
    """The write fails, says why, and changes neither the attribute nor the chip."""
    before = plugged.get(attribute), plugged.model.registers(), plugged.model.ram()
    with pytest.raises(OSError) as refusal:
        plugged.set(attribute, value)
    assert refusal.value.errno in (errno.EINVAL, errno.ERANGE), (attribute, value)
    assert (plugged.get(attribute), plugged.model.registers(), plugged.model.ram()) == before
