# SPDX-License-Identifier: GPL-2.0-only
"""Segment displays: some glasses, and what a reader sees on them."""
from typing import Any, Mapping, NamedTuple, Sequence

import numpy as np

from .display import Display, Value
from .plugged import Plugged

BONDED: dict[str, list[int]] = {"sd0418": [*range(6), *range(13, 20), *range(26, 31)],
                                "ht1621": [*range(32)]}
STROKES = "abcdefg."
STROKES_14 = "abcdefgGhijklm."   # g and G are the halves of the middle bar
NO_SEGMENT = 255


class Glass(NamedTuple):
    """Segments are numbered 4 × SEG + COM."""

    digits: list[list[int]]     # left to right, each in the order of STROKES or STROKES_14
    symbols: dict[str, int]
    colons: Sequence[int] = ()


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
    """Bit 01 is the mark on a digit's left: a colon at the second, a clock sign at the fourth."""
    bits = 0x80, 0x08, 0x02, 0x10, 0x20, 0x40, 0x04
    marks = [_segment(chip, pin, 0x01) for pin in range(0, 16, 2)]
    points = [NO_SEGMENT, marks[2], NO_SEGMENT, *marks[4:], NO_SEGMENT]
    return Glass([[_segment(chip, 2 * digit, bit) for bit in bits] + [point]
                  for digit, point in enumerate(points)], {}, [marks[1]] + [NO_SEGMENT] * 7)


def plain_glass(chip: str, digits: int, strokes: str = STROKES, colon_after: int = -1) -> Glass:
    """A made-up one: every digit has a point, and the segments come in order."""
    free = (4 * seg + com for seg in BONDED[chip] for com in range(4))
    cells = [[next(free) for _ in strokes] for _ in range(digits)]
    colons = [next(free) if digit == colon_after else NO_SEGMENT for digit in range(digits)]
    return Glass(cells, {}, colons if colon_after >= 0 else ())


def segment_display(chip: str, bus: str, glass: Glass,
                    properties: Mapping[str, Value] | None = None, **wiring: Any) -> Display:
    """A display whose symbols become LEDs of the same names."""
    tree: dict[str, Value] = {
        "segment14-map" if len(glass.digits[0]) == len(STROKES_14) else "segment-map":
        sum(glass.digits, [])}
    if glass.colons:
        tree["colon-map"] = list(glass.colons)
    if glass.symbols:
        tree |= {"#address-cells": 1, "#size-cells": 0}
    leds = "".join(f'led@{segment:x} {{ reg = <{segment}>; label = "{name}"; }};\n'
                   for name, segment in glass.symbols.items())
    return Display(chip, bus, {**tree, **(properties or {})}, children=leds, **wiring)


def lit_segments(plugged: Plugged) -> set[int]:
    return {int(segment) for segment in np.flatnonzero(plugged.model.glass().T)}


def lit_strokes(plugged: Plugged, glass: Glass) -> list[str]:
    """For each digit, the letters of the strokes that are lit, then its point and colon."""
    lit = lit_segments(plugged)
    names = (STROKES if len(glass.digits[0]) == len(STROKES) else STROKES_14) + ":"
    return ["".join(name for name, segment in zip(names, [*digit, colon]) if segment in lit)
            for digit, colon in zip(glass.digits, glass.colons or [NO_SEGMENT] * 32)]
