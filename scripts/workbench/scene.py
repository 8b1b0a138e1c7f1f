# SPDX-License-Identifier: GPL-2.0-only
"""What the demo needs to know of one display."""
from typing import Callable, NamedTuple

from PIL.Image import Image

from board import Display, Plugged
from board.pixels import Pixels

from .photo import Colours, colours_of


class Scene(NamedTuple):
    caption: str
    display: Display
    play: Callable[[Plugged], None]
    """Puts something on the display, as a user would."""
    ink: Callable[[Plugged], Image]
    """The glass as a mode L image: 0 is bare glass, 255 fully driven."""
    dots: Callable[[Plugged], Pixels]
    """The same, coarse enough for a terminal."""
    is_negative: bool = False

    def colours(self, lcd: Plugged) -> Colours:
        has_light = lcd.display.backlight or lcd.display.has_backpack
        is_lit = bool(lcd.model.registers()["backlight"]) if has_light else None
        return colours_of(is_lit, self.is_negative)
