# SPDX-License-Identifier: GPL-2.0-only
"""The Raspberry Pi parameters that each set one property of the display's node."""

from typing import NamedTuple

OWN = "{},"     # stands for the prefix of the chip's properties


class Setting(NamedTuple):
    name: str
    target: str     # as in __overrides__: "prop:OFFSET" a cell, "prop?" a flag, "prop" a string
    help: str


def cell(name: str, text: str, prop: str = "", index: int = 0) -> Setting:
    return Setting(name, f"{prop or OWN + name}:{4 * index}", text)


def flag(name: str, text: str, prop: str = "") -> Setting:
    return Setting(name, f"{prop or OWN + name}?", text)


def string(name: str, text: str, prop: str = "") -> Setting:
    return Setting(name, prop or OWN + name, text)


def rotation(angles: str) -> list[Setting]:
    return [cell("rotate", f"How far the glass is mounted counter-clockwise: {angles} (default 0)",
                 "rotation"),
            cell("rotation", "The same as rotate", "rotation")]


DERIVED = "(default: to suit the glass and the supply)"


def drive(contrast: str, bias: str, booster: str, coefficient: str, gain: str) -> list[Setting]:
    return [
        cell("contrast", f"Contrast, {contrast}"),
        cell("bias", f"Denominator of the bias ratio: {bias}"),
        *([cell("gain", f"Regulator gain index, {gain}", OWN + "regulator-ratio")] * bool(gain)),
        cell("booster", f"The booster's factor: {booster}, or 0 for an outside supply"),
        *([cell("temperature-coefficient", f"Fall of the drive voltage in ppm/K: {coefficient}")] *
          bool(coefficient)),
        flag("external-divider", "The bias divider is outside the chip"),
        flag("inverted", "Show a negative picture"),
        flag("icons", "The glass has an icon row"),
    ]


def graphic(columns: int, least_rows: int, rows: int) -> list[Setting]:
    return [
        cell("width", f"Columns of the glass, 1-{columns} (default: all from x-offset on)"),
        cell("height", f"Rows of the glass, {least_rows}-{rows} (default: all from y-offset on)" +
             "; the 65th is the icon row" * (rows == 65)),
        cell("x-offset", "The lowest SEG pad that is wired (default 0)", OWN + "col-offset"),
        cell("y-offset", "The first COM pad that is wired (default 0)", OWN + "com-offset"),
        flag("hflip", "The first column is on the highest SEG pad", OWN + "segment-remap"),
        flag("vflip", "The first row is on the highest COM pad", OWN + "com-invdir"),
        *rotation("0, 90, 180 or 270"),
        cell("width-mm", "Width of the picture in mm", "width-mm"),
        cell("height-mm", "Height of the picture in mm", "height-mm"),
        flag("external-regulator", "The drive voltage is regulated outside the chip"),
        flag("external-clock", "The display clock comes from outside the chip"),
        flag("no-hardware-scroll", "Redraw instead of moving the start line"),
    ]


ALL_PIXELS_ON = flag("all-pixels-on", "Start with every pixel driven")
SSD18XX = [
    cell("line-inversion", "Reverse the drive every 3-33 rows, or every frame (0, the default)"),
    ALL_PIXELS_ON,
]


def ssd185x(rows: int, bias: int, booster: int) -> list[Setting]:
    return [
        *graphic(128, 16, rows),
        *drive(f"0-63 {DERIVED}", f"4-{bias} {DERIVED}",
               f"2-{booster}, and at 3.3 V at most 4 {DERIVED}",
               "500 (default) or 700", f"0-7 {DERIVED}"),
        *SSD18XX,
        flag("external-gain", "Resistors outside the chip set the regulator's gain"),
        flag("external-reference", "The regulator's reference is outside the chip"),
        cell("frame-divider", "Frame divider, 1-8 (default: the datasheet's table)"),
        cell("oscillator-khz", "59, 75, 94 or 113 (default: the datasheet's table)"),
        cell("oscillator-trim", "Percent, from -9 to 12 in steps of 3 (default 0)"),
        cell("pwm-steps", "Width of a full pulse: 9 (default), 12 or 15"),
        cell("frc-frames", "Frames over which a gray is averaged: 3 (default) or 4"),
        *[cell(f"gray{n}", f"Pulse width of {level}; give all four or none",
               OWN + "gray-palette", n)
          for n, level in enumerate(("white", "light gray", "dark gray", "black"))],
        flag("no-noise-reduction", "Turn the chip's noise reduction off"),
        flag("interface-lock", "Lock the interface between updates, for noisy wiring"),
    ]


def st7565(duties: str, booster: str, coefficient: str = "") -> list[Setting]:
    return [
        *graphic(132, 1, 65),
        *drive(f"0-63 {DERIVED}", f"7 or 9 at 64 rows, 5 or 6 at 32, otherwise 6 or 8 {DERIVED}",
               booster, coefficient, f"0-7 {DERIVED}"),
        cell("duty", f"Rows that the chip's pins select, with the icon row: {duties} "
             "(default: the fewest that cover the glass)"),
        ALL_PIXELS_ON,
    ]


def characters(columns: str, rows: str) -> list[Setting]:
    return [cell("width", f"Characters in a line, {columns}", "display-width-chars"),
            cell("height", f"Lines, {rows}", "display-height-chars")]


CANVAS = [
    cell("canvas-x", "First column of the canvas (default 0)", OWN + "canvas", 0),
    cell("canvas-y", "First row of the canvas (default 0)", OWN + "canvas", 1),
    cell("canvas-width", "Columns of a canvas of at most 8 cells", OWN + "canvas", 2),
    cell("canvas-height", "Rows of the canvas; needed with canvas-width", OWN + "canvas", 3),
]


def st703x(tall_rows: str) -> list[Setting]:
    return [
        *(setting for setting in drive(f"0-63 {DERIVED}", f"4 or 5 {DERIVED}",
                                       "2 (default up to 3.5 V, and refused above)", "",
                                       f"0-7 {DERIVED}") if setting.name != "inverted"),
        string("double-height", f"The tall row: {tall_rows}"),
        cell("glyphs", "User glyphs that the module has: 0, 6 or 8 (default)"),
        *CANVAS,
    ]


SEGMENT = [
    cell("bias", "Denominator of the bias ratio: 2 or 3 (default)"),
    cell("commons", "Commons of the glass: 2, 3 or 4 (default)"),
]

SETTINGS = {
    "ssd1809": [
        *graphic(160, 1, 65),
        *drive("0-15 (default 8)", "5, 7, 8 or 9 (default)", "2-5 (default 4)",
               "0 (default) or 3500", gain=""),
        cell("frame-divider", "Frame divider, 1-16 (default: the nearest to 64 Hz)"),
        flag("half-frequency", "Halve the frame frequency"),
        string("icon-mode", "The low-power icon mode: A, B, C (default) or D"),
        flag("regulated-converter", "Regulate the booster's output"),
        flag("external-contrast", "Contrast is set by parts outside the chip"),
        cell("character-lines", "The glass has 1-3 lines of 16 rows with gaps between them"),
    ],
    "ssd1828": [
        *graphic(96, 16, 65),
        *drive(f"0-63 {DERIVED}", f"4-9 {DERIVED}",
               f"2-5, and at 3.3 V at most 3 {DERIVED}",
               "100, 350, 500 (default) or 830", f"0-5 {DERIVED}"),
        *SSD18XX,
        cell("frame-frequency", "Hz: 68, 73, 75 (default), 80, 86, 90 or 100"),
    ],
    "ssd1850": ssd185x(rows=64, bias=9, booster=5),
    "ssd1851": ssd185x(rows=80, bias=10, booster=6),
    "st7565r": [
        *st7565("33, 49, 53, 55 or 65", "2-6, as its capacitors are wired (default 4)"),
        flag("external-gain", "Resistors outside the chip set the regulator's gain"),
    ],
    "st7567a": [
        *st7565("33, 49, 55 or 65", "4 (default) or 5"),
        cell("line-inversion", "Reverse the drive every 1-32 rows; not on the plain ST7567"),
    ],
    "st7567s": st7565("33, 49, 55 or 65", "4 (default) or 5"),
    "uc1701x": st7565("33, 49, 55 or 65", "7 (default)", "500 or 1100 (default)"),
    "ssd1803a": [
        *characters("1-20 (default 20, or the module's)", "1-4 (default 4)"),
        *rotation("0 or 180"),
        *drive("0-63 (default for four lines: 50, or the module's)",
               "4-7 (default for four lines: 6)", "3 (default)",
               "500 (default), 1000, 1500 or 2000",
               "0-7 (default for four lines: 6, or the module's)"),
        string("rom", "The character ROM: A (default), B or C"),
        cell("font-width", "Dots across a character: 5 (default) or 6"),
        string("double-height", "The tall rows: off (default), top, middle, bottom or both"),
        cell("oscillator-khz", "420, 460, 500, 540 (default), 580, 620, 640 or 680"),
        *CANVAS,
    ],
    "hd44780": [
        *characters("1-40, and at most 20 with 3 or 4 lines (default 16)", "1-4 (default 2)"),
        flag("contiguous-row", "Glass of 16x1 is one line, and not two of 8 side by side"),
        string("rom", "The chip's character ROM, which stnlcd card shows: A00 (default) or A02"),
        *CANVAS,
    ],
    "st7032": [
        *characters("1-16 (default 16)", "1 or 2 (default)"),
        *st703x("off (default) or top"),
        cell("oscillator-khz", "360, 390, 425, 475, 540 (default), 650, 810 or 1020"),
    ],
    "st7036": [
        *characters("1-20, and at most 16 with 3 lines (default 16, or the module's)",
                    "1-3 (default 2, or the module's)"),
        *st703x("off (default), top, or with 3 lines bottom"),
    ],
    "sd0418": SEGMENT,
    "ht1621": SEGMENT,
}
