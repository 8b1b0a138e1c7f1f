# SPDX-License-Identifier: GPL-2.0-only
"""Text displays: how to describe one, and what a reader sees on its glass."""
from typing import Any, Mapping, NamedTuple

import numpy as np

from .cgrom import FIRST_CODE, ROMS
from .display import Display, Pads, Value
from .pixels import Pixels
from .plugged import Plugged

# Columns of the EA modules, which all have four lines.
MODULES = {"dogm204-a": 20, "dogs164-a": 16, "dogs104-a": 10}
SEG_PADS, COM_PADS, LINE_DOTS = 100, 32, 8
DRIVEN, BLINKING = 255, 128


def text_display(bus: str = "i2c", properties: Mapping[str, Value] | None = None,
                 module: str = "", **wiring: Any) -> Display:
    """An SSD1803A, bare or in one of MODULES."""
    properties = dict(properties or {})
    if module:
        properties["compatible"] = (f"displayvisions,{module}", "solomon,ssd1803a")
        wiring["pads"] = Pads(5 * MODULES[module], COM_PADS, 0, 0)
    return Display("ssd1803a", bus, properties, **wiring)


class Row(NamedTuple):
    codes: bytes    # of the cells on the glass, then of the one that a dot scroll brings in
    height: int     # in lines
    cut: int        # dots that have scrolled out on the left


class TextGlass:
    """One look at the glass, which is turned as its `rotation` says."""

    def __init__(self, plugged: Plugged) -> None:
        self._model = plugged.model
        self.registers = plugged.model.registers()
        self.lit = bool(self._number("lit"))
        self.font_width = self._number("font_width")
        self.rom = "ABC"[self._number("rom")]
        self._turned = plugged.display.properties.get("rotation") == 180
        view = self._number("mirror_x"), self._number("mirror_y")
        if self.lit and view != (self._turned, self._turned):
            raise AssertionError(f"{plugged.display} shows its text mirrored {view}")

        pads = plugged.display.pads
        self.columns = (pads.width if pads else SEG_PADS) // self.font_width
        # In top view the scan starts at the far end, off a narrow glass.
        self._first = SEG_PADS // self.font_width - self.columns if self._turned else 0
        self.rows = [self._row(f"row{row}") for row in range(self._number("rows") * self.lit)]

    def _number(self, key: str) -> int:
        return int(self.registers[key])

    def _row(self, key: str) -> Row:
        codes = bytes(map(int, str(self.registers[key]).split(",")))
        return Row(codes[self._first:][:self.columns + 1], self._number(f"{key}_height"),
                   self._number(f"{key}_cut"))

    @property
    def codes(self) -> list[bytes]:
        return [row.codes[:self.columns] for row in self.rows]

    def character(self, code: int) -> str:
        """A user glyph reads as the control character that prints it."""
        return chr(code) if code < FIRST_CODE else ROMS[self.rom][code]

    @property
    def text(self) -> list[str]:
        """The rows without their trailing blanks; none while the glass is dark."""
        return ["".join(map(self.character, codes)).rstrip(" ") for codes in self.codes]

    @property
    def cursor(self) -> tuple[int, int] | None:
        """The column and row where a cursor of any kind shows."""
        column, row = self._number("cursor_column") - self._first, self._number("cursor_row")
        shown = self.lit and any(map(self._number, ("cursor", "blink", "cursor_invert")))
        return (column, row) if shown and row >= 0 and 0 <= column < self.columns else None

    def dots(self) -> Pixels:
        """User glyphs, underline cursor and inversion, as [y, x]. ROM characters are blank."""
        dots = self._model.glass()[:COM_PADS, :self.columns * self.font_width]
        return dots[::-1, ::-1] if self._turned else dots

    def icons(self, level: int = DRIVEN) -> list[int]:
        """The icons that are lit steadily, or BLINKING."""
        return [int(icon) for icon in np.flatnonzero(self._model.glass()[COM_PADS] == level)]
