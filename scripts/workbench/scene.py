# SPDX-License-Identifier: GPL-2.0-only
"""What the demo needs to know of one display."""
from typing import Callable, NamedTuple

from PIL.Image import Image

from board import Display, Plugged


class Scene(NamedTuple):
    caption: str
    display: Display
    play: Callable[[Plugged], None]
    """Puts something on the display, as a user would."""
    ink: Callable[[Plugged], Image]
    """The glass as a mode L image: 0 is bare glass, 255 fully driven."""
    terminal: Callable[[Plugged, int], str]
    """The glass as lines of text, for a terminal with that many columns."""
