# SPDX-License-Identifier: GPL-2.0-only
"""What programs rely on in the framebuffer and the text device, since version 0.3.0."""
import os
import struct

import numpy as np

from board import Display
from board.fbdev import FBIOGET_VSCREENINFO
from board.text_glass import TextGlass
from support.graphic import assert_shows, noise, solomon

# The bits asked for: those given, the pitch of 21 pixels, and where red, green and blue lie.
DEPTHS = {1: (1, 3, 0, 1, 0, 1, 0, 1), 8: (8, 21, 0, 8, 0, 8, 0, 8), 4: (8, 21, 0, 8, 0, 8, 0, 8),
          16: (16, 42, 11, 5, 5, 6, 0, 5), 24: (32, 84, 16, 8, 8, 8, 0, 8),
          32: (32, 84, 16, 8, 8, 8, 0, 8)}


def test_the_framebuffers_depths_and_a_pan_that_returns_with_the_picture_sent(plug):
    lcd = plug(Display("ssd1851", "spi4", solomon(width=21, height=16)))
    fb, rng = lcd.open_fb(), np.random.default_rng(1)
    for asked, layout in DEPTHS.items():
        fb.set(bits_per_pixel=asked, yres_virtual=32, yoffset=0)
        colours = struct.unpack_from("<2I4x2I4x2I", fb.file.ioctl(FBIOGET_VSCREENINFO, bytes(160)),
                                     32)
        assert (fb.bits, fb.pitch, *colours) == layout
        picture = noise(rng, 21, 16, fb.format)
        fb.write(picture, 0, 16)
        fb.pan(16)
        assert_shows(lcd, picture, fb.format)

    for blank in (True, False):
        fb.blank(blank)
        assert lcd.glass().any() != blank


def test_reading_back_and_a_full_screen_file(plug):
    lcd = plug(Display("ssd1803a", "i2c"))
    lcd.write_text("\fGrüße  \n\nthird")
    assert lcd.guest.read(lcd.text_node).decode() == "Grüße\n\nthird\n\n"

    with lcd.guest.open(lcd.text_node, os.O_WRONLY) as file:
        file.write("\033c\033[r\033[2;3Hab\033[Dc\033[4;1H" + "x" * 21)
    assert TextGlass(lcd).text == ["  ac", "", "x" * 20, "x"]
