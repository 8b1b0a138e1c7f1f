# SPDX-License-Identifier: GPL-2.0-only
"""A write takes effect whole or not at all, whatever else happens to the display meanwhile."""
import errno
import os

import numpy as np

from board.pixels import gray
from board.segment_glass import lit_strokes, plain_glass, segment_display
from board.text_glass import TextGlass, text_display
from support.exhibit import FAILED_TRANSFER, with_wire_time
from support.faults import attempt
from support.text import code

PADDING = "\x1e"
WRITE_SECONDS = 0.03


def test_a_value_that_fails_is_not_taken_back_over_another_writers(board):
    board.log.allow(FAILED_TRANSFER)
    glass, guest = plain_glass("ht1621", 2), board.guest
    lcd = board.plug(with_wire_time(segment_display("ht1621", "spi3", glass), spi_hz=1000))
    lcd.set("message", "1")
    bias, first, second = (guest.open(f"{lcd.sysfs}/{name}", os.O_WRONLY)
                           for name in ("bias", "align", "align"))

    # Both queue up behind a slow transfer, so the second gets the lock when the first has failed.
    lcd.model.fault("before 2")
    guest.repeat(1, lambda: bias.write("2"))
    guest.sleep(0.002)
    failing = guest.repeat(1, lambda: first.write("right"))
    guest.sleep(0.002)
    second.write("right")
    assert failing.wait() == errno.EIO
    lcd.settle()
    assert (lcd.get("align"), lit_strokes(lcd, glass)) == ("right", ["", "bc"])


def test_nothing_shows_a_long_text_half_done(board):
    board.log.allow(FAILED_TRANSFER)
    lcd = board.plug(text_display("spi3", {"solomon,canvas": (19, 3, 1, 1)}, backlight=True))
    guest, file, card = board.guest, lcd.open_text(), lcd.open_card()
    buffer = card.show(gray(np.full((8, 5), 255)))
    # Padding, which changes nothing, makes the write last some jiffies on any kernel.
    file.write(PADDING * 4000)
    padding = PADDING * int(4000 * WRITE_SECONDS * 1e9 / guest.elapsed_ns)
    text = f"\fhalf{code('-')}{padding}\fwhole{code('+')}"
    file.write("\fwhole")

    def retry():
        lcd.model.fault("before 1")
        assert attempt(lambda: lcd.set("contrast", 20))
        return 0.01

    def refresh():
        lcd.set("refresh_interval_ms", 100)
        return 0.1

    def draw():
        buffer.draw(gray(np.zeros((8, 5))))
        card.dirty(buffer)

    for arm, disturb in ((retry, None), (refresh, None), (None, draw),
                         (None, lambda: lcd.set("contrast", 30))):
        if arm:
            guest.sleep(arm() - 0.005)
        job = guest.repeat(1, lambda: file.write(text))
        for look in range(6):
            guest.sleep(WRITE_SECONDS / 6)
            if disturb and look == 1:
                disturb()
            glass = TextGlass(lcd)
            assert (glass.text[0], glass.registers["backlight"]) == ("whole", 1), arm or disturb
        assert job.wait() == 0
        lcd.set("refresh_interval_ms", 0)

    # What had to wait has come with the text.
    assert TextGlass(lcd).dots()[24:, 95:].all() and lcd.statistic("recoveries") == 1
