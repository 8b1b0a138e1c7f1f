# SPDX-License-Identifier: GPL-2.0-only
"""No suspend stops a timer, wherever in its period it comes."""
from contextlib import contextmanager

from board.segment_glass import plain_glass, segment_display
from board.text_glass import TextGlass, text_display
from support.exhibit import FAILED_TRANSFER, LONG, small, suspend
from support.faults import attempt
from support.text import code

PERIOD_MS = 100
FLASH_MS = 4000
# From the suspend to the timer's turn: before the displays suspend, while they are dark, and later.
LEADS_MS = range(2, PERIOD_MS, 6) if LONG else (14, 62)


@contextmanager
def setting(lcd, attribute, value, other):
    lcd.set(attribute, value)
    yield
    lcd.set(attribute, other)


def test_a_suspend_at_any_phase_stops_no_timer(board):
    """One runs at a time, since a second one that is due can set a stalled workqueue going."""
    board.log.allow(FAILED_TRANSFER)
    # The last one suspends first, and takes 20 ms to cut its supplies.
    text, digits, _ = board.plug_all(
        text_display("spi3", backlight=True),
        segment_display("ht1621", "spi3", plain_glass("ht1621", 4, colon_after=1)),
        small("ssd1828", "spi4", vci=True))
    guest = board.guest

    def suspend_before(due_ms, lead_ms):
        guest.sleep((due_ms - lead_ms) / 1000)
        suspend(guest)

    def check_periodic(lcd, attribute):
        for lead_ms in LEADS_MS:
            with setting(lcd, attribute, PERIOD_MS, 0):
                suspend_before(PERIOD_MS, lead_ms)
                updates = lcd.statistic("updates")
                guest.sleep(2.5 * PERIOD_MS / 1000)
                assert lcd.statistic("updates") >= updates + 2, (attribute, lead_ms)

    digits.set("scroll_step_ms", 0)
    with setting(text, "marquee", 1, 0):
        text.write_text("0123456789abcdefghijk")
        check_periodic(text, "scroll_step_ms")
    for message, attribute in (("12345", "scroll_step_ms"), ("12:34", "colon_blink_ms"),
                               ("", "refresh_interval_ms")):
        digits.set("message", f"{message}\n")
        check_periodic(digits, attribute)

    for lead_ms in LEADS_MS:
        text.model.fault("before 1")
        assert attempt(lambda: text.write_text(f"\f{lead_ms}{code('-*')}"))
        # The retry falls due as the displays suspend.
        suspend(guest)
        suspend_before(FLASH_MS - guest.elapsed_ns // 10**6, lead_ms)
        guest.sleep(PERIOD_MS / 1000)
        assert not text.model.registers()["backlight"]

        text.model.fault("before 1")
        assert attempt(lambda: text.write_text("!"))
        text.settle()
        assert TextGlass(text).text[0] == f"{lead_ms}!"
