# SPDX-License-Identifier: GPL-2.0-only
"""The scenes of the segment chips, drawn as the glasses that they are wired to."""
from functools import partial
from typing import Callable

import numpy as np
from PIL import Image, ImageDraw

from board import Plugged
from board.segment_glass import (NO_SEGMENT, Glass, lit_segments, segment_display,
                                 six_digit_glass, ts119_glass)

from .dots import UNDRIVEN_INK, dot_text
from .scene import Scene

Shape = list[tuple[float, float]]

# In units of a stroke's thickness.
DIGIT_PITCH, HEIGHT, BATTERY_WIDTH = 8, 11, 4
# The middle lines of strokes a to g.
STROKES = ((1, 1, 5, 1), (5, 1, 5, 5), (5, 5, 5, 9), (1, 9, 5, 9), (1, 5, 1, 9), (1, 1, 1, 5),
           (1, 5, 5, 5))
SLANT = 0.08


def _stroke(x1: float, y1: float, x2: float, y2: float) -> Shape:
    """A bar with pointed ends, a little short of its neighbours."""
    length = x2 - x1 + y2 - y1
    outline = [(0.1, 0.0), (0.6, -0.5), (length - 0.6, -0.5), (length - 0.1, 0.0),
               (length - 0.6, 0.5), (0.6, 0.5)]
    return [(x1 + along, y1 + across) if y1 == y2 else (x1 + across, y1 + along)
            for along, across in outline]


def _box(x: float, y: float, width: float, height: float) -> Shape:
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]


def _shapes(glass: Glass) -> dict[int, Shape]:
    digit = [*(_stroke(*ends) for ends in STROKES), _box(6.4, 8.4, 1.1, 1.1)]
    shapes = {segment: [(x + place * DIGIT_PITCH + SLANT * (9 - y), y + 0.5) for x, y in shape]
              for place, segments in enumerate(glass.digits)
              for segment, shape in zip(segments, digit) if segment != NO_SEGMENT}
    # Symbols are the bars of a battery, from the bottom up.
    for bar, segment in enumerate(glass.symbols.values()):
        shapes[segment] = _box(len(glass.digits) * DIGIT_PITCH + 0.7, 7.6 - 2.3 * bar, 2.6, 1.8)
    return shapes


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
    for segment, shape in _shapes(glass).items():
        pen.polygon(scaled(shape), 255 if segment in lit else undriven)
    return image


def _ink(glass: Glass, lcd: Plugged) -> Image.Image:
    return _draw(glass, lcd, 28, UNDRIVEN_INK).reduce(4)


def _terminal(glass: Glass, lcd: Plugged, columns: int) -> str:
    return dot_text(np.asarray(_draw(glass, lcd, 16, 0).reduce(8)), columns)


def _meter(lcd: Plugged) -> None:
    lcd.guest.run(f"echo -12.345 >{lcd.sysfs}/message; cd /sys/class/leds; "
                  "echo 1 >battery1/brightness; echo 1 >battery2/brightness")


def _thermometer(lcd: Plugged) -> None:
    lcd.guest.run(f"echo 'In 21.5°C' >{lcd.sysfs}/message")


def _scene(caption: str, chip: str, bus: str, glass: Glass,
           play: Callable[[Plugged], None]) -> Scene:
    return Scene(caption, segment_display(chip, bus, glass), play, partial(_ink, glass),
                 partial(_terminal, glass))


SCENES = [
    _scene("A message, and battery bars as LEDs", "sd0418", "gpio3", six_digit_glass("sd0418"),
           _meter),
    _scene("Another glass, another segment-map", "ht1621", "spi3", ts119_glass("ht1621"),
           _thermometer),
]
