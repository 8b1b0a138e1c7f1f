# SPDX-License-Identifier: GPL-2.0-only
"""The scenes of the text displays. A font stands in for the ROMs' dots."""
from functools import cache
from typing import Callable

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from board import Display, Plugged
from board.cgrom import UNKNOWN
from board.pixels import Pixels, gray
from board.text_glass import DRIVEN, LINE_DOTS, TextGlass, text_display

from .dots import PITCH, dot_ink
from .scene import Scene

# From xfonts-base. The first one's capitals are 5 × 7 dots, like the ROM's. The second has kana.
FONT = "/usr/share/fonts/X11/misc/6x{}.pcf.gz"
FONT_HEIGHT, KANA_HEIGHT, GLYPH_WIDTH = 10, 13, 5
# Rows of the characters that the font draws unlike any LCD.
SHAPES = {"0": "0e11131519110e00", ".": "00000000000c0c00", ":": "000c0c000c0c0000",
          "⁰": "0c12120c00000000", "▎": "10" * 8, "▍": "18" * 8, "▋": "1c" * 8, "▊": "1e" * 8,
          "▉": "1f" * 8, "█": "1f" * 8, "ﾟ": "1c141c0000000000", UNKNOWN: "00" * 8}


def _drawn(character: str, height: int) -> Pixels:
    image = Image.new("1", (GLYPH_WIDTH, height))
    font = ImageFont.truetype(FONT.format(height), height)
    ImageDraw.Draw(image).text((0, 0), character, 1, font)
    return np.asarray(image) * DRIVEN


def _kana(character: str) -> Pixels:
    """Nine rows become seven, without those that differ least from the row above."""
    dots = _drawn(character, KANA_HEIGHT)[2:11]
    while len(dots) >= LINE_DOTS:
        dots = np.delete(dots, np.abs(np.diff(dots, axis=0)).sum(axis=1).argmin() + 1, axis=0)
    return np.pad(dots, ((0, 1), (0, 0)))


@cache
def _glyph(character: str) -> Pixels:
    if character in SHAPES:
        rows = np.frombuffer(bytes.fromhex(SHAPES[character]), np.uint8)
        return np.unpackbits(rows[:, None], axis=1)[:, -GLYPH_WIDTH:] * DRIVEN
    if "｡" <= character <= "ﾟ":
        return _kana(character)

    dots = _drawn(character, FONT_HEIGHT)
    # The font has a row more above and below. A letter that uses one is moved into the cell.
    top = 0 if dots[0].any() else 2 if dots[-1].any() else 1
    return dots[top:top + LINE_DOTS]


def _dots(glass: TextGlass) -> Pixels:
    """The model's dots, with the ROM's characters drawn in."""
    dots, top = glass.dots().copy(), 0
    for row in glass.rows:
        cells = [_glyph(max(glass.character(code), " ")) for code in row.codes]
        line = np.hstack([np.pad(cell, ((0, 0), (glass.font_width - GLYPH_WIDTH, 0)))
                          for cell in cells])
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
