# SPDX-License-Identifier: GPL-2.0-only
"""What the demo needs to know of one display."""
from typing import Callable, NamedTuple, Sequence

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
    light_levels: Sequence[int] = (0, 1)
    """The backlight's power at each brightness."""

    def colours(self, lcd: Plugged) -> Colours:
        if not lcd.display.backlight and not lcd.display.has_backpack:
            return colours_of(None, self.is_negative)
        power = self.light_levels[int(lcd.model.registers()["backlight"])]
        return colours_of(power / (max(self.light_levels) or 1), self.is_negative)
