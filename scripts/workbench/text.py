# SPDX-License-Identifier: GPL-2.0-only
"""The scenes of the text displays."""
from typing import Callable

import numpy as np
from PIL import Image

from board import Display, Plugged
from board.pixels import Pixels, gray
from board.text_glass import DRIVEN, LINE_DOTS, TextGlass, text_display

from .dots import PITCH, dot_ink
from .rom_font import UNNAMED, WIDTH, character_dots
from .scene import Scene


def _cell(glass: TextGlass, code: int) -> Pixels:
    """A user glyph is blank here, since the model draws it."""
    character = UNNAMED.get(glass.rom, {}).get(code) or max(glass.character(code), " ")
    return np.pad(character_dots(character), ((0, 0), (glass.font_width - WIDTH, 0)))


def _dots(glass: TextGlass) -> Pixels:
    """The model's dots, with the ROM's characters drawn in."""
    dots, top = glass.dots().copy(), 0
    for row in glass.rows:
        line = np.hstack([_cell(glass, code) for code in row.codes])
        ink = line[:, row.cut:row.cut + dots.shape[1]].repeat(row.height, axis=0) > 0
        dots[top:top + len(ink)][ink] = 0 if glass.registers.get("invert") else DRIVEN
        top += len(ink)
    return dots


def _ink(lcd: Plugged) -> Image.Image:
    """Cells of dots, with bare glass between them."""
    glass = TextGlass(lcd)
    ink = np.asarray(dot_ink(_dots(glass)))
    for axis, cell, gap in (0, LINE_DOTS * PITCH, PITCH // 2), (1, glass.font_width * PITCH, PITCH):
        ink = np.insert(ink, np.arange(cell, ink.shape[axis], cell).repeat(gap), 0, axis)
    return Image.fromarray(ink)


def _spaced_dots(lcd: Plugged) -> Pixels:
    glass = TextGlass(lcd)
    dots = _dots(glass)
    dots = np.insert(dots, range(LINE_DOTS, len(dots), LINE_DOTS), 0, axis=0)
    gaps = range(glass.font_width, dots.shape[1], glass.font_width)
    return np.insert(dots, gaps, 0, axis=1)


def _weather(lcd: Plugged) -> None:
    lcd.guest.run(f"cat >{lcd.text_node}",
                  "Grüße aus Köln\n21.5°C ↑ 48%\n1013 hPa\nTank ▉▉▉▉▉▉▋    [ok]")
    card = lcd.open_card()
    y, x = np.mgrid[:card.height, :card.width]
    card.show(gray(np.where(y >= 13 - 0.55 * x - 2.5 * np.sin(x / 1.9), 0, 255)))


def _clock(lcd: Plugged) -> None:
    lcd.set("double_height", "middle")
    lcd.write_text("\033[LG0000a1f1f0e040000;   Mon 12 Oct\n    09:41:07\n\0 72 bpm  ♪ 6:30")


def _log(lcd: Plugged) -> None:
    lcd.set("terminal", 1)
    lcd.guest.run(f"for line in 'eth0: link up' 'dhcp: lease ok' 'sshd: listening' "
                  "'ntp: clock set, 12 ms off' 'backup: done'; do "
                  f"echo \"$line\" >{lcd.text_node}; done")


def _song(lcd: Plugged) -> None:
    lcd.guest.run(f"cat >{lcd.text_node}", "Dvořák, Łódź\n♪ Café 5 € 21°C")


def scene(caption: str, display: Display, play: Callable[[Plugged], None]) -> Scene:
    """The modules that come with a backpack are mostly white on blue."""
    return Scene(caption, display, play, _ink, _spaced_dots, display.has_backpack)


SCENES = [
    scene("UTF-8 text beside a DRM canvas",
          text_display("i2c", {"solomon,canvas": (16, 0, 4, 2)}, "dogm204-a"), _weather),
    scene("Double height, a user glyph", text_display("spi3", module="dogs164-a"), _clock),
    scene("A log that wraps and scrolls", text_display("6800-4", module="dogm204-a"), _log),
    scene("Letters that its ROM lacks", text_display("i2c", chip="hd44780"), _song),
]
