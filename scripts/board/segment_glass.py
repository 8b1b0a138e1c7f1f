# SPDX-License-Identifier: GPL-2.0-only
"""Segment displays: two real glasses, and what a reader sees on them."""
from typing import Any, Mapping, NamedTuple

import numpy as np

from .display import Display, Value
from .plugged import Plugged

BONDED: dict[str, list[int]] = {"sd0418": [*range(6), *range(13, 20), *range(26, 31)],
                                "ht1621": [*range(32)]}
STROKES = "abcdefg."
NO_SEGMENT = 255


class Glass(NamedTuple):
    """Segments are numbered 4 × SEG + COM."""

    digits: list[list[int]]     # left to right, each in the order of STROKES
    symbols: dict[str, int]


def _segment(chip: str, pin: int, bit: int) -> int:
    """A digit's byte is COM0 to COM3 of `pin` (80 to 10), then of the next pin (08 to 01)."""
    place = 8 - bit.bit_length()
    return 4 * BONDED[chip][pin + place // 4] + place % 4


def six_digit_glass(chip: str) -> Glass:
    """The common 6-digit module. Bit 80 is the point on a digit's left, or a battery bar."""
    bits = 0x10, 0x20, 0x40, 0x08, 0x04, 0x01, 0x02
    digits = [[_segment(chip, pin, bit) for bit in bits] +
              [_segment(chip, pin - 2, 0x80) if 2 <= pin <= 6 else NO_SEGMENT]
              for pin in range(10, -1, -2)]
    return Glass(digits, {f"battery{bar}": _segment(chip, 4 + 2 * bar, 0x80) for bar in (1, 2, 3)})


def ts119_glass(chip: str) -> Glass:
    bits = 0x80, 0x08, 0x02, 0x10, 0x20, 0x40, 0x04, 0x01
    return Glass([[_segment(chip, pin, bit) for bit in bits] for pin in range(0, 16, 2)], {})


def segment_display(chip: str, bus: str, glass: Glass,
                    properties: Mapping[str, Value] | None = None, **wiring: Any) -> Display:
    """A display whose symbols become LEDs of the same names."""
    tree: dict[str, Value] = {"segment-map": sum(glass.digits, [])}
    if glass.symbols:
        tree |= {"#address-cells": 1, "#size-cells": 0}
    leds = "".join(f'led@{segment:x} {{ reg = <{segment}>; label = "{name}"; }};\n'
                   for name, segment in glass.symbols.items())
    return Display(chip, bus, {**tree, **(properties or {})}, children=leds, **wiring)


def lit_segments(plugged: Plugged) -> set[int]:
    return {int(segment) for segment in np.flatnonzero(plugged.model.glass().T)}


def lit_strokes(plugged: Plugged, glass: Glass) -> list[str]:
    """For each digit, the letters of STROKES that are lit."""
    lit = lit_segments(plugged)
    return ["".join(stroke for stroke, segment in zip(STROKES, digit) if segment in lit)
            for digit in glass.digits]
