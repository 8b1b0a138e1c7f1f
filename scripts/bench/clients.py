# SPDX-License-Identifier: GPL-2.0-only
"""The ways in which the workloads draw. Each yields once a picture is on the glass."""
import re
import struct
from contextlib import closing
from typing import Callable, Generator, Iterator, NamedTuple

import numpy as np

from board import Plugged
from board.fbdev import TIOCGWINSZ
from board.guest import Guest
from board.pixels import FORMATS, Pixels, gray
from board.tool import install_tool

KDFONTOP, KD_FONT_OP_SET_DEFAULT = 0x4b72, 2

BLINK_POLL_SECONDS = 0.04

Scene = Callable[[int, int], Iterator[Pixels]]
Text = Callable[[int, int], Iterator[str]]


class Frame(NamedTuple):
    """What the client drew, in grays, and the instructions that it took, the board's included."""

    picture: Pixels
    instructions: int


Frames = Generator[Frame, None, None]


def _busy_ns(guest: Guest) -> int:
    timers = guest.read_text("/proc/timer_list")
    now, idle, waiting = (int(re.findall(rf"{name}\D+(\d+)", timers)[0])
                          for name in ("now at", "idle_sleeptime", "iowait_sleeptime"))
    return now - idle - waiting


def instructions_for(lcd: Plugged, draw: Callable[..., object], *arguments: object) -> int:
    """All that the guest does until the drawing has settled, less what it does without any."""
    first = _busy_ns(lcd.guest)
    lcd.settle()
    second = _busy_ns(lcd.guest)
    draw(*arguments)
    lcd.settle()
    return _busy_ns(lcd.guest) - second - (second - first)


def dirtyfb(scene: Scene, lcd: Plugged, format: str = "XRGB8888") -> Frames:
    """A DRM client that redraws all and names no clips."""
    with closing(lcd.open_card()) as card:
        buffer = card.show(np.zeros((card.height, card.width), np.uint32), format)
        for picture in scene(card.width, card.height):
            if format == "XRGB8888":
                buffer.draw(gray(picture))
            else:
                # The other formats get only black and white.
                buffer.draw(np.where(picture < 128, 0, 2**FORMATS[format][1] - 1))
                picture = np.where(picture < 128, 0, 255)
            card.dirty(buffer)
            yield Frame(picture, card.elapsed_ns)


def mapped(scene: Scene, lcd: Plugged) -> Frames:
    """An fbdev client that writes only the rows that change."""
    with closing(lcd.open_fb()) as fb:
        shown = np.full((fb.height, fb.width), -1)
        for picture in scene(fb.width, fb.height):
            rows = np.flatnonzero((picture != shown).any(axis=1))
            changed, shown = gray(picture[rows[0]:rows[-1] + 1]), picture
            instructions = instructions_for(lcd, fb.write_mapped, changed, 0, int(rows[0]))
            yield Frame(picture, instructions)


def written(scene: Scene, bits: int, lcd: Plugged) -> Frames:
    """An fbdev client that writes whole pictures, in black and white at every depth."""
    with closing(lcd.open_fb()) as fb:
        fb.set(bits_per_pixel=bits)
        for picture in scene(fb.width, fb.height):
            light = picture >= 128
            yield Frame(light * 255, instructions_for(lcd, fb.write, light * (2**bits - 1)))


def console(text: Text, font: str, lcd: Plugged) -> Frames:
    """fbcon, in one of the kernel's fonts."""
    terminal = lcd.open_console()
    with terminal.file as tty, closing(lcd.open_fb()) as fb:
        header = struct.Struct("<I20xQ")
        tty.ioctl(KDFONTOP, header.pack(KD_FONT_OP_SET_DEFAULT, lcd.guest.data_address +
                                        header.size) + font.encode() + b"\0")
        rows, columns = struct.unpack_from("<2H", tty.ioctl(TIOCGWINSZ, bytes(8)))
        for piece in text(columns, rows):
            instructions = instructions_for(lcd, terminal.write, piece)
            picture = fb.read() if fb.bits == 32 else (fb.read() > 0) * 255
            yield Frame(picture.astype(np.uint8), instructions)


def blinking_console(text: Text, font: str, lcd: Plugged) -> Frames:
    """In a shipped font. Each blink is an update too; text comes after one or two of them."""
    install_tool(lcd.guest)
    lcd.guest.run(f"stnlcd console {lcd.name} --font {font}")
    terminal = lcd.open_console()
    with terminal.file, closing(lcd.open_fb()) as fb:
        def next_frame(after: Pixels) -> Frame:
            while np.array_equal(fb.read(), after):
                lcd.guest.sleep(BLINK_POLL_SECONDS)
            lcd.guest.sleep(BLINK_POLL_SECONDS)
            return Frame(fb.read().astype(np.uint8), 0)

        try:
            terminal.write("\033[?25h")
            next_frame(fb.read())
            for number, piece in enumerate(text(terminal.columns, terminal.rows)):
                terminal.write(piece)
                yield next_frame(np.empty(0, np.uint8))
                for _ in range(1 + number % 2):
                    yield next_frame(fb.read())
        finally:
            terminal.write("\033c")
