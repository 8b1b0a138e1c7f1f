# SPDX-License-Identifier: GPL-2.0-only
"""A matrix of dots, 0 undriven to 255 fully driven, drawn for an image or a terminal."""
from itertools import groupby

import numpy as np
from PIL import Image

from board.pixels import Pixels

from .photo import Colours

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


def _colour_code(colours: Colours, front: int, back: int) -> str:
    def rgb(level: int) -> str:
        return ";".join(map(str, colours.shade(int(level))))

    return f"\033[38;2;{rgb(front)};48;2;{rgb(back)}m"


def _padded(dots: Pixels, rows: int, columns: int) -> Pixels:
    return np.pad(dots, ((0, -dots.shape[0] % rows), (0, -dots.shape[1] % columns)))


def _half_blocks(dots: Pixels, colours: Colours) -> list[str]:
    dots = _padded(dots, 2, 1)
    return ["".join(_colour_code(colours, *pair) + "▀" * len(list(run))
                    for pair, run in groupby(zip(*rows)))
            for rows in zip(dots[::2], dots[1::2])]


def _braille(dots: Pixels, colours: Colours) -> list[str]:
    darkest, lightest = int(dots.max()), int(dots.min())
    driven = _padded(dots, 4, 2) > (darkest + lightest) // 2
    cells = driven.reshape(len(driven) // 4, 4, -1, 2).swapaxes(1, 2)
    code = _colour_code(colours, darkest, lightest)
    return [code + "".join(chr(0x2800 + bits) for bits in row)
            for row in (cells * BRAILLE_BITS).sum(axis=(2, 3))]


def dot_text(dots: Pixels, columns: int, colours: Colours) -> str:
    """Half blocks where they fit, else braille in only the lightest and the darkest shade."""
    lines = (_half_blocks if dots.shape[1] <= columns else _braille)(dots, colours)
    return "".join(f"{line}\033[m\n" for line in lines)
