# SPDX-License-Identifier: GPL-2.0-only
"""However the glass goes dark, it comes back with its picture and every setting."""
import numpy as np
import pytest

from board.display import GRAPHIC_CHIPS
from board.text_glass import TextGlass, text_display
from support.exhibit import dozens, exhibit, exhibits, name_of, small, suspend, wirings
from support.graphic import assert_shows, noise


def check_dark_spell(shown, switch, cuts_supply):
    """What is drawn and set meanwhile stays off the bus, and shows on waking."""
    model = shown.model
    value, other = shown.settings[shown.knob]
    shown.set(shown.knob, other)

    switch(False)
    registers = model.registers()
    assert not registers["lit"]
    assert registers["powered"] == (not (cuts_supply and shown.display.vdd))

    model.zero_counters()
    shown.draw()
    shown.set(shown.knob, value)
    assert model.counters()["transfers"] == 0

    switch(True)
    shown.check()
    assert model.counters()["noise"] == 0


def check_power_modes(shown):
    modes = shown.plugged.get("power_mode_available").split()
    assert {"on", "sleep", "off"} <= set(modes)
    for mode in sorted(set(modes) - {"on", "icons"}):
        check_dark_spell(shown, lambda on: shown.set("power_mode", "on" if on else mode),
                         mode == "off")
    if shown.display.chip in GRAPHIC_CHIPS:
        check_dark_spell(shown, shown.card.dpms, True)


def check_refresh(shown):
    shown.model.fault("brownout")
    assert not shown.lit
    shown.set("refresh", 1)
    shown.check()


def check_refresh_interval(shown):
    model, guest = shown.model, shown.guest
    shown.set("refresh_interval_ms", 1000)
    model.fault("brownout")
    guest.sleep(1.5)
    shown.check()

    model.zero_counters()
    updates = shown.plugged.statistic("updates")
    guest.sleep(1)
    assert shown.plugged.statistic("updates") == updates + 1
    counters = model.counters()
    assert counters["unchanged"] >= 18
    assert [counters[name] for name in ("blinks", "resets", "power_cuts", "noise")] == [0] * 4
    shown.check()

    shown.set("refresh_interval_ms", 0)
    model.zero_counters()
    guest.sleep(2)
    assert model.counters()["transfers"] == 0


def check_suspend(board, shown):
    """One display sleeps through it, and must stay dark."""
    shown[0].set("power_mode", "sleep")
    for one in shown:
        one.model.zero_counters()
    suspend(board.guest)

    assert not shown[0].lit
    shown[0].set("power_mode", "on")
    for one in shown:
        counters = one.model.counters()
        assert counters["power_cuts"] == one.display.vdd, name_of(one.display)
        assert (counters["blinks"], counters["noise"]) == (one is not shown[0], 0)
        one.check()


@pytest.mark.parametrize("displays", dozens(wirings(turn=3)))
def test_everything_comes_back(board, displays):
    shown = exhibits(board, *displays)
    for one in shown:
        for check in (check_power_modes, check_refresh, check_refresh_interval):
            print(check.__name__, name_of(one.display))
            check(one)
    check_suspend(board, shown)


def test_a_chip_without_a_reset_line_is_left_alone_while_it_starts(board):
    """The UC1701 takes longest, and the 8080 bus is parked in the middle of a write."""
    check_refresh(*exhibits(board, small("uc1701x", "8080", reset=False)))


def test_fbdev_blanking_and_suspend(plug):
    plugged = plug(small("ssd1850", "spi4", width=16, backlight=True))
    fb, rng = plugged.open_fb(), np.random.default_rng(1)

    def switches():
        return [plugged.model.registers()[name] for name in ("powered", "lit", "backlight")]

    fb.blank(True)
    picture = noise(rng, fb.width, fb.height)
    fb.write(picture)
    plugged.settle()
    assert switches() == [0, 0, 0]

    suspend(plugged.guest)
    plugged.settle()
    assert switches() == [0, 0, 0]

    fb.blank(False)
    fb.write(picture)
    # The write is still being gathered when the system goes to sleep.
    suspend(plugged.guest)
    plugged.settle()
    assert switches() == [1, 1, 1]
    assert_shows(plugged, fb.read())


def test_the_icon_mode_keeps_the_picture_for_later(board):
    shown = exhibit(board, small("ssd1809", "spi4"))
    shown.set("power_mode", "icons")
    shown.draw()
    suspend(board.guest)
    glass = shown.model.glass()
    assert glass[-1].any() and not glass[:-1].any()
    shown.set("power_mode", "on")
    shown.check()


def test_a_dark_glass_is_not_refreshed(board):
    shown = exhibit(board, small("ssd1828", "spi4"))
    shown.set("refresh_interval_ms", 100)
    shown.set("power_mode", "sleep")
    shown.model.zero_counters()
    board.guest.sleep(1)
    assert shown.model.counters()["transfers"] == 0

    shown.set("power_mode", "on")
    shown.model.fault("brownout")
    board.guest.sleep(0.2)
    shown.check()


def test_blinking_and_dot_scroll_come_back(plug):
    lcd = plug(text_display("i2c", {"solomon,icons": True}))
    lcd.write_text("\033[LG21f11111f11111f00;\2 text\033[LB")
    for setting in dict(icons="0-9", icons_blink="5-9", glyphs_blink=2, cursor_invert=1,
                        shift_lines="0,2", dot_scroll=3).items():
        lcd.set(*setting)

    def look():
        glass = TextGlass(lcd)
        return glass.rows, glass.cursor, lcd.model.glass().tobytes()

    before = look()
    suspend(lcd.guest)
    assert lcd.model.counters()["power_cuts"] == 1 and look() == before
