# SPDX-License-Identifier: GPL-2.0-only
"""A matrix of dots, 0 undriven to 255 fully driven, drawn for an image or a terminal."""
from itertools import groupby

import numpy as np
from PIL import Image

from board.pixels import Pixels

from .photo import BARE, DRIVEN

PITCH = 4
# An undriven dot is still a shade darker than the glass around it.
UNDRIVEN_INK = 30
BRAILLE_BITS = np.array([[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]])


def dot_ink(dots: Pixels, pitch: int = PITCH) -> Image.Image:
    """Squares, with a fine gap between them."""
    square = np.ones((pitch, pitch))
    square[-1, :] = square[:, -1] = 0.7
    ink = UNDRIVEN_INK + dots * (1 - UNDRIVEN_INK / 255)
    return Image.fromarray(np.kron(ink, square).round().astype(np.uint8))


def _colours(front: int, back: int) -> str:
    def blend(level: int) -> str:
        return ";".join(str(bare + (driven - bare) * int(level) // 255)
                        for bare, driven in zip(BARE, DRIVEN))

    return f"\033[38;2;{blend(front)};48;2;{blend(back)}m"


def _padded(dots: Pixels, rows: int, columns: int) -> Pixels:
    return np.pad(dots, ((0, -dots.shape[0] % rows), (0, -dots.shape[1] % columns)))


def _half_blocks(dots: Pixels) -> list[str]:
    dots = _padded(dots, 2, 1)
    return ["".join(_colours(*pair) + "▀" * len(list(run)) for pair, run in groupby(zip(*rows)))
            for rows in zip(dots[::2], dots[1::2])]


def _braille(dots: Pixels) -> list[str]:
    driven = _padded(dots, 4, 2) // 128
    cells = driven.reshape(len(driven) // 4, 4, -1, 2).swapaxes(1, 2)
    return [_colours(255, 0) + "".join(chr(0x2800 + bits) for bits in row)
            for row in (cells * BRAILLE_BITS).sum(axis=(2, 3))]


def dot_text(dots: Pixels, columns: int) -> str:
    """Half blocks in the glass's colours where they fit, else braille without grays."""
    lines = _half_blocks(dots) if dots.shape[1] <= columns else _braille(dots)
    return "".join(f"{line}\033[m\n" for line in lines)
