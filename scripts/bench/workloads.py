# SPDX-License-Identifier: GPL-2.0-only
"""What is drawn, and how."""
from functools import partial
from typing import Callable

from board import Plugged

from . import scenes
from .clients import Frames, blinking_console, console, dirtyfb, mapped, written

Workload = Callable[[Plugged], Frames]

FIVE: dict[str, Workload] = {
    "full frame": partial(dirtyfb, scenes.noise),
    "clock": partial(dirtyfb, scenes.clock),
    "mmap sprite": partial(mapped, scenes.sprite_on_noise),
    "console typing": partial(console, scenes.typing, "VGA8x8"),
    "console scroll": partial(console, scenes.lines, "VGA8x8"),
}

# fbtft has no DRM device, and takes 16 bits a pixel.
THROUGH_FBDEV: dict[str, Workload] = {
    "full frame": partial(written, scenes.noise, 16), "clock": partial(written, scenes.clock, 16),
    **{name: FIVE[name] for name in ("console typing", "console scroll")},
}

FONTS: dict[str, Workload] = {font: partial(blinking_console, scenes.lines, font)
                              for font in ("4x6", "5x8", "6x10", "7x13")}

FORMATS: dict[str, Workload] = {format: partial(dirtyfb, scenes.noise, format=format)
                                for format in ("XRGB8888", "RGB565", "R8", "R1")}

DEPTHS: dict[str, Workload] = {str(bits): partial(written, scenes.noise, bits)
                               for bits in (32, 16, 8, 1)}

FURTHER: dict[str, Workload] = {
    "console, 4x6 font": partial(console, scenes.lines, "MINI4x6"),
    "console, 6x8 font": partial(console, scenes.lines, "6x8"),
    "console, 8x16 font": partial(console, scenes.lines, "VGA8x16"),
    "console, 3 lines at once": partial(console, partial(scenes.lines, burst=3), "VGA8x8"),
    **{scene.__name__.replace("_", " "): partial(dirtyfb, scene) for scene in (
        scenes.smooth_scroll, scenes.scroll_back, scenes.scroll_beside_bar,
        scenes.scroll_under_title, scenes.falling_stars, scenes.sprite_on_blank, scenes.menu,
        scenes.strip_chart, scenes.slides)},
}
