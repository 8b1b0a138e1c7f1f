# SPDX-License-Identifier: GPL-2.0-only
"""Seeded, endless sequences of pictures and of console text. A picture is gray, 0 to 255."""
import re
from functools import cache
from itertools import count
from typing import Iterator

import numpy as np

from board.kernels import kernel_source
from board.pixels import Pixels

WHITE = 255
CELL_WIDTH, CELL_HEIGHT = 6, 10
WORDS = ("eth0 up", "link ok", "mount /", "sshd", "ntp sync", "load 0.42", "usb 1-1", "done",
         "fsck clean", "temp 41C", "wlan0", "dhcp lease", "cron", "rx 1834", "[ OK ]", "retry")


@cache
def _font() -> Pixels:
    """The kernel's 6x10 font as [character, y, x]."""
    source = (kernel_source() / "lib/fonts/font_6x10.c").read_text()
    rows = np.array([int(row, 16) for row in re.findall(r"^\t(0x\w\w),", source, re.M)], np.uint8)
    return np.unpackbits(rows).reshape(256, CELL_HEIGHT, 8)[:, :, :CELL_WIDTH] * np.uint8(WHITE)


def _put(picture: Pixels, patch: Pixels, x: int, y: int) -> Pixels:
    result = picture.copy()
    area = result[y:y + len(patch), x:x + patch.shape[1]]
    area[:] = patch[:len(area), :area.shape[1]]
    return result


def _lettering(text: str) -> Pixels:
    return np.hstack([_font()[ord(character)] for character in text])


def _blank(width: int, height: int) -> Pixels:
    return np.zeros((height, width), np.uint8)


def log_lines(columns: int) -> Iterator[str]:
    """Lines from half the width on, none so long that it wraps."""
    rng = np.random.default_rng(1)
    while True:
        length = int(rng.integers(columns // 2, columns))
        yield " ".join(rng.choice(WORDS, columns))[:length].strip()


def noise(width: int, height: int) -> Iterator[Pixels]:
    rng = np.random.default_rng(2)
    while True:
        yield rng.integers(WHITE + 1, size=(height, width), dtype=np.uint8)


def _page(width: int, height: int) -> Pixels:
    page = _blank(width, height)
    for y, line in zip(range(0, height, CELL_HEIGHT), log_lines(width // CELL_WIDTH)):
        page = _put(page, _lettering(line), 0, y)
    return page


def clock(width: int, height: int) -> Iterator[Pixels]:
    """A page of text with the time in it, whose last digit lies across two pages of RAM."""
    page = _put(_page(width, height), _blank(width, CELL_HEIGHT), 0, 20)
    for second in count():
        yield _put(page, _lettering(f"12:34:5{second % 10}"), 24, 20)


def _bounce(position: int, limit: int) -> int:
    return limit - abs(position % (2 * limit) - limit)


def _sprite(ground: Pixels) -> Iterator[Pixels]:
    across = np.arange(8) - 3.5
    ball = (np.hypot(across, across[:, None]) < 4).astype(np.uint8) * np.uint8(WHITE)
    height, width = ground.shape
    for step in count():
        yield _put(ground, ball, _bounce(3 * step, width - 8), _bounce(2 * step + 1, height - 8))


def sprite_on_noise(width: int, height: int) -> Iterator[Pixels]:
    return _sprite(next(noise(width, height)))


def sprite_on_blank(width: int, height: int) -> Iterator[Pixels]:
    return _sprite(_blank(width, height))


def _rolling(roll: Pixels, height: int, step: int) -> Iterator[Pixels]:
    for frame in count():
        yield np.roll(roll, -step * frame, axis=0)[:height]


def smooth_scroll(width: int, height: int) -> Iterator[Pixels]:
    return _rolling(_page(width, 400), height, 1)


def scroll_back(width: int, height: int) -> Iterator[Pixels]:
    return _rolling(_page(width, 400), height, -CELL_HEIGHT)


def scroll_beside_bar(width: int, height: int) -> Iterator[Pixels]:
    bar = next(noise(16, height))
    return (_put(text, bar, width - 16, 0) for text in _rolling(_page(width, 400), height, 3))


def scroll_under_title(width: int, height: int) -> Iterator[Pixels]:
    title = WHITE - _put(_blank(width, CELL_HEIGHT), _lettering("Messages"), 2, 0)
    return (_put(text, title, 0, 0) for text in _rolling(_page(width, 400), height, CELL_HEIGHT))


def falling_stars(width: int, height: int) -> Iterator[Pixels]:
    """About one pixel in 800 is lit."""
    stars = np.random.default_rng(3).random((400, width)) < 1 / 800
    return _rolling(stars.astype(np.uint8) * np.uint8(WHITE), height, -2)


def menu(width: int, height: int) -> Iterator[Pixels]:
    """An inverted line walks down a page."""
    page = _page(width, height)
    for step in count():
        y = step % (height // CELL_HEIGHT) * CELL_HEIGHT
        yield _put(page, WHITE - page[y:y + CELL_HEIGHT], 0, y)


def strip_chart(width: int, height: int) -> Iterator[Pixels]:
    """A curve that moves left, which no start line can follow."""
    for step in count():
        x = np.arange(width) + 2 * step
        y = height / 2 + height / 4 * np.sin(x / 9) + height / 8 * np.sin(x / 4)
        yield (np.arange(height)[:, None] == y.astype(int)).astype(np.uint8) * np.uint8(WHITE)


def slides(width: int, height: int) -> Iterator[Pixels]:
    """A busy picture and one word on blank, in turn."""
    for word, busy in zip(log_lines(8), noise(width, height)):
        yield busy
        yield _put(_blank(width, height), _lettering(word), 10, 12)


def typing(columns: int, rows: int) -> Iterator[str]:
    """A character at a time, after an empty start."""
    yield ""
    for line in log_lines(columns):
        yield from line.replace(" ", "_")


def lines(columns: int, rows: int, burst: int = 1) -> Iterator[str]:
    """A full screen, then `burst` new lines at a time."""
    source = log_lines(columns)
    yield "\n".join(next(source) for _ in range(rows))
    while True:
        yield "".join("\n" + next(source) for _ in range(burst))


def status_screens() -> Iterator[list[str]]:
    """20x4, a second apart. The time and two readings change."""
    for second in count(7):
        yield [line.ljust(20) for line in (
            f"gateway     12:{second // 60:02}:{second % 60:02}",
            f"load 0.4{second * 7 % 10}   41.{second * 3 % 10} C",
            "eth0 192.168.1.20",
            "up 12 days")]


def new_screens() -> Iterator[list[str]]:
    """20x4, with another letter in every cell each time."""
    for turn in count():
        yield ["".join(chr(ord("a") + (turn + 7 * row + column) % 26) for column in range(20))
               for row in range(4)]
