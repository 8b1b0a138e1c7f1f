# SPDX-License-Identifier: GPL-2.0-only
"""Text displays: how to describe one, and what a reader sees on its glass."""
from typing import Any, Mapping, NamedTuple

import numpy as np

from .cgrom import CHIP_ROMS, FIRST_CODE
from .display import DOGM_MODULES, Display, Dts, Pads, Value, compatible
from .pixels import Pixels
from .plugged import Plugged

# Columns of the modules with an SSD1803A, which all have four lines.
MODULES = {"dogm204-a": 20, "dogs164-a": 16, "dogs104-a": 10}
SEG_PADS, COM_PADS, LINE_DOTS = 100, 32, 8
DRIVEN, BLINKING = 255, 128


def text_display(bus: str = "i2c", properties: Mapping[str, Value] | None = None,
                 module: str = "", chip: str = "ssd1803a", **wiring: Any) -> Display:
    """A bare chip, or one of MODULES or DOGM_MODULES."""
    properties = dict(properties or {})
    if module in DOGM_MODULES:
        chip = "st7036"
    elif module:
        wiring["pads"] = Pads(5 * MODULES[module], COM_PADS, 0, 0)
    if module:
        properties["compatible"] = (f"displayvisions,{module}", compatible(chip))
    return Display(chip, bus, properties, **wiring)


def kernels_hd44780(columns: int, rows: int, **wiring: Any) -> Display:
    """The usual backpack, for the kernel's own hd44780. Load gpio-pcf857x before it is plugged."""
    return Display("hd44780", "6800-4", {
        "compatible": "hit,hd44780", "display-width-chars": columns, "display-height-chars": rows,
        "backlight-gpios": Dts("<&socket_pcf 3 0>")}, pcf857x=True, read=True, vdd=False, **wiring)


class Row(NamedTuple):
    codes: bytes    # of the cells on the glass, then of any that a dot scroll brings in
    height: int     # in lines
    cut: int        # dots that have scrolled out on the left


class TextGlass:
    """One look at the glass, which is turned as its `rotation` says."""

    def __init__(self, plugged: Plugged) -> None:
        self._model = plugged.model
        self.registers = plugged.model.registers()
        self.lit = bool(self._number("lit"))
        self.font_width = self._number("font_width", 5)
        roms = CHIP_ROMS[str(self.registers["chip"])]
        self.rom, self._chart = list(roms.items())[self._number("rom")]
        self.glyph_codes = self._number("glyph_codes", FIRST_CODE)
        self._turned = plugged.display.properties.get("rotation") == 180
        view = self._number("mirror_x"), self._number("mirror_y")
        if self.lit and view != (self._turned, self._turned):
            raise AssertionError(f"{plugged.display} shows its text mirrored {view}")

        if self.registers["chip"] == "ssd1803a":
            pads = plugged.display.pads
            self.columns = (pads.width if pads else SEG_PADS) // self.font_width
            self._height = COM_PADS
        else:
            self.columns = len(self._codes("row0"))
            self._height = LINE_DOTS * sum(self._number(f"row{row}_height") for row in range(4))
        # In top view the scan starts at the far end, off a narrow glass.
        self._first = SEG_PADS // self.font_width - self.columns if self._turned else 0
        self.rows = [self._row(f"row{row}") for row in range(self._number("rows") * self.lit)]

    def _number(self, key: str, otherwise: int = 0) -> int:
        """`otherwise` on a chip that lacks the feature."""
        return int(self.registers.get(key, otherwise))

    def _codes(self, key: str) -> bytes:
        return bytes(map(int, str(self.registers[key]).split(",")))

    def _row(self, key: str) -> Row:
        return Row(self._codes(key)[self._first:][:self.columns + 1],
                   self._number(f"{key}_height"), self._number(f"{key}_cut"))

    @property
    def codes(self) -> list[bytes]:
        return [row.codes[:self.columns] for row in self.rows]

    def character(self, code: int) -> str:
        """A user glyph reads as the control character that prints it."""
        return chr(code) if code < self.glyph_codes else self._chart[code]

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
        dots = self._model.glass()[:self._height, :self.columns * self.font_width]
        return dots[::-1, ::-1] if self._turned else dots

    def icons(self, level: int = DRIVEN) -> list[int]:
        """The icons that are lit steadily, or BLINKING."""
        return [int(icon) for icon in np.flatnonzero(self._model.glass()[COM_PADS] == level)]
