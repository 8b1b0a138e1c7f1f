# SPDX-License-Identifier: GPL-2.0-only
"""What the tests of `stnlcd show` and of the saved splashes share."""
import io

import numpy as np

from board.display import graphic_module
from support.console import glyphs

DOGS102 = graphic_module("displayvisions,dogs102-6", {"label": "front"})


def assert_reads(lcd, font, *rows):
    """The glass has just these rows, dark on light, from its top left corner."""
    lcd.settle()
    wanted = np.zeros_like(lcd.seen())
    for y, row in enumerate(rows):
        for x, character in enumerate(row):
            dots = glyphs(font)[character]
            height, width = dots.shape
            wanted[y * height:(y + 1) * height, x * width:(x + 1) * width] = 255 * dots
    assert np.array_equal(lcd.seen(), wanted), rows


def encoded(image, kind="PNG", **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()
