# SPDX-License-Identifier: GPL-2.0-only
"""The scenes of the segment chips, drawn as the glasses that they are wired to."""
import math
import re
from functools import partial
from typing import Callable

import numpy as np
from PIL import Image, ImageDraw

from board import Display, Plugged
from board.pixels import Pixels
from board.segment_glass import (NO_SEGMENT, STROKES_14, Glass, lit_segments, plain_glass,
                                 segment_display, six_digit_glass)

from .dots import UNDRIVEN_INK
from .scene import Scene

Shape = list[tuple[float, float]]

# In units of a stroke's thickness.
DIGIT_PITCH, HEIGHT, BATTERY_WIDTH = 8, 11, 4
# The middle lines of strokes a to g.
STROKES = ((1, 1, 5, 1), (5, 1, 5, 5), (5, 5, 5, 9), (1, 9, 5, 9), (1, 5, 1, 9), (1, 1, 1, 5),
           (1, 5, 5, 5))
# From g1 to m, which are thinner.
INNER_STROKES = ((1.2, 5, 2.9, 5), (3.1, 5, 4.8, 5), (1.7, 1.8, 2.6, 4.3), (3, 1.6, 3, 4.7),
                 (4.3, 1.8, 3.4, 4.3), (2.6, 5.7, 1.7, 8.2), (3, 5.3, 3, 8.4), (3.4, 5.7, 4.3, 8.2))
SLANT = 0.08


def _stroke(x1: float, y1: float, x2: float, y2: float, half: float = 0.5) -> Shape:
    """A bar with pointed ends, a little short of its neighbours."""
    length = math.hypot(x2 - x1, y2 - y1)
    dx, dy, tip = (x2 - x1) / length, (y2 - y1) / length, 0.1 + half
    outline = [(0.1, 0.0), (tip, -half), (length - tip, -half), (length - 0.1, 0.0),
               (length - tip, half), (tip, half)]
    return [(x1 + along * dx - across * dy, y1 + along * dy + across * dx)
            for along, across in outline]


def _box(x: float, y: float, width: float, height: float) -> Shape:
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]


def _shapes(glass: Glass) -> list[tuple[int, Shape]]:
    def placed(place: int, shape: Shape) -> Shape:
        return [(x + place * DIGIT_PITCH + SLANT * (9 - y), y + 0.5) for x, y in shape]

    strokes = [_stroke(*ends) for ends in STROKES]
    if len(glass.digits[0]) == len(STROKES_14):
        strokes = [_stroke(*ends, 0.33) for ends in (*STROKES[:6], *INNER_STROKES)]
    shapes = [(segment, placed(place, shape)) for place, segments in enumerate(glass.digits)
              for segment, shape in zip(segments, [*strokes, _box(6.4, 8.4, 1.1, 1.1)])]
    shapes += [(segment, placed(place, _box(6.4, y, 1.1, 1.1)))
               for place, segment in enumerate(glass.colons) for y in (2.6, 6)]
    # Symbols are the bars of a battery, from the bottom up.
    for bar, segment in enumerate(glass.symbols.values()):
        shapes.append((segment, _box(len(glass.digits) * DIGIT_PITCH + 0.7, 7.6 - 2.3 * bar,
                                     2.6, 1.8)))
    return [(segment, shape) for segment, shape in shapes if segment != NO_SEGMENT]


def _draw(glass: Glass, lcd: Plugged, scale: float, undriven: int) -> Image.Image:
    def scaled(shape: Shape) -> Shape:
        return [(x * scale, y * scale) for x, y in shape]

    right = len(glass.digits) * DIGIT_PITCH
    width = right + (BATTERY_WIDTH + 0.2 if glass.symbols else 0)
    image = Image.new("L", (round(width * scale), round(HEIGHT * scale)))
    pen, lit = ImageDraw.Draw(image), lit_segments(lcd)
    if glass.symbols:
        # The battery's outline is printed on the glass.
        pen.line(scaled([*_box(right + 0.1, 2.4, 3.8, 7.6), (right + 0.1, 2.4)]), 200, 8)
        pen.polygon(scaled(_box(right + 1.3, 1.7, 1.4, 0.7)), 200)
    for segment, shape in _shapes(glass):
        pen.polygon(scaled(shape), 255 if segment in lit else undriven)
    return image


def _ink(glass: Glass, lcd: Plugged) -> Image.Image:
    return _draw(glass, lcd, 28, UNDRIVEN_INK).reduce(4)


def _dots(glass: Glass, lcd: Plugged) -> Pixels:
    return np.asarray(_draw(glass, lcd, 16, 0).reduce(8))


def _meter(lcd: Plugged) -> None:
    lcd.guest.run(f"echo -12.345 >{lcd.sysfs}/message; cd /sys/class/leds; "
                  "echo 1 >battery1/brightness; echo 1 >battery2/brightness")


def _message(text: str) -> Callable[[Plugged], None]:
    return lambda lcd: lcd.set("message", text)


def _glass_of(display: Display) -> Glass:
    """As its node describes it. Glass without a map is taken to be the 6-digit module's."""
    seven, fourteen, colons = (
        list(value) if isinstance(value, list) else [value] if isinstance(value, int) else []
        for value in map(display.properties.get, ("segment-map", "segment14-map", "colon-map")))
    cells, each = (seven, 8) if seven else (fourteen, len(STROKES_14))
    if not cells:
        return six_digit_glass(display.chip)
    symbols = re.findall(r"led@(\w+)", display.children)
    return Glass([cells[first:first + each] for first in range(0, len(cells), each)],
                 {name: int(name, 16) for name in symbols}, colons)


def scene(caption: str, display: Display, play: Callable[[Plugged], None]) -> Scene:
    glass = _glass_of(display)
    return Scene(caption, display, play, partial(_ink, glass), partial(_dots, glass))


def _scene(caption: str, chip: str, bus: str, glass: Glass,
           play: Callable[[Plugged], None]) -> Scene:
    return Scene(caption, segment_display(chip, bus, glass), play, partial(_ink, glass),
                 partial(_dots, glass))


SCENES = [
    _scene("A message, and battery bars as LEDs", "sd0418", "gpio3", six_digit_glass("sd0418"),
           _meter),
    _scene("A clock with its colon", "sd0418", "spi3", plain_glass("sd0418", 4, colon_after=1),
           _message("12:34")),
    _scene("14-segment text", "ht1621", "spi3", plain_glass("ht1621", 8, STROKES_14),
           _message("MAX 21.5°")),
]
