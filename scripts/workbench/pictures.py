# SPDX-License-Identifier: GPL-2.0-only
"""Pictures for the demo, as gray levels from 0 (black) to 255 (white)."""
import numpy as np
from PIL import Image, ImageDraw

from board.pixels import Pixels

from .photo import font


def mountains(width: int, height: int) -> Pixels:
    """Ridges in the haze, under a sky that darkens away from the sun."""
    y, x = np.mgrid[:height, :width] / height
    from_sun = np.hypot(x - 1.15, y - 0.27)
    picture = np.where(from_sun < 0.12, 255, np.clip(235 - 130 * from_sun, 0, 255))
    rng = np.random.default_rng(8)
    for base, relief, level in ((0.52, 0.17, 170), (0.68, 0.13, 85), (0.87, 0.09, 0)):
        ridge = sum(np.abs((x * 1.1 * 2**octave + rng.random()) % 1 - 0.5) * 2 / 2**octave
                    for octave in range(4))
        ridge = base + relief * (1 - ridge)
        picture = np.where(y > ridge, np.where(y < ridge + 1 / height, 0, level), picture)
    return picture.astype(np.uint8)


def dashboard(width: int, height: int) -> Pixels:
    """A reading above its graph, whose gray fill shows the dithering."""
    image = Image.new("L", (width, height), 255)
    pen = ImageDraw.Draw(image)
    pen.fontmode = "1"
    pen.text((width // 2, 0), "21.5°C", 0, font("DejaVuSans-Bold", 22), "ma")
    curve = [(x, round(42 - 8 * np.sin(x / 13 - 2.6) - 3 * np.sin(x / 4.5))) for x in range(width)]
    for x, top in curve:
        for y in range(top, height):
            pen.point((x, y), 110 + 4 * (y - 30))
    pen.line(curve, 0, 2)
    return np.asarray(image)
