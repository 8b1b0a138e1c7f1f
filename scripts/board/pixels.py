# SPDX-License-Identifier: GPL-2.0-only
"""Pixel formats. A picture is an array [y, x] of a format's raw pixel values."""
from typing import Any

import numpy as np
from numpy.typing import NDArray

Pixels = NDArray[np.integer[Any]]

# Four-character code and bits a pixel.
FORMATS = {"XRGB8888": (b"XR24", 32), "ARGB8888": (b"AR24", 32), "RGB565": (b"RG16", 16),
           "R8": (b"R8  ", 8), "R2": (b"R2  ", 2), "R1": (b"R1  ", 1)}


def gray(levels: Pixels) -> Pixels:
    """XRGB8888 for levels from 0 (black) to 255 (white)."""
    return levels.astype(np.uint32) * np.uint32(0x010101)


def pack_rows(picture: Pixels, bits: int) -> Pixels:
    """Each row as bytes: little-endian, or with the first pixel in a byte's highest bits."""
    if bits >= 8:
        return np.ascontiguousarray(picture, f"<u{bits // 8}").view(np.uint8)
    planes = np.unpackbits(picture.astype(np.uint8)[..., None], axis=2)[..., -bits:]
    return np.packbits(planes.reshape(len(picture), -1), axis=1)
