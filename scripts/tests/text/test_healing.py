# SPDX-License-Identifier: GPL-2.0-only
"""The HD44780 family gets its text and glyphs back, whatever has happened to the chip."""
import itertools

import pytest

from board.text_glass import TextGlass
from support.exhibit import FAILED_TRANSFER, HEAL_SECONDS, LONG, chip_state, name_of
from support.family import display
from support.text import code, read_glass

SIZE = 4, 2
REFRESH_SECONDS = 1
BACKPACK = display("hd44780", "i2c", SIZE, vdd=False, strap="readings=function_locks")
DISPLAYS = [BACKPACK, display("hd44780", "6800-4", SIZE), display("hd44780", "6800", SIZE),
            display("st7036", "6800-4", SIZE, vdd_mv=5000)]


def refresh_once(lcd):
    lcd.set("refresh_interval_ms", 1000 * REFRESH_SECONDS)
    lcd.guest.sleep(1.5 * REFRESH_SECONDS)
    lcd.set("refresh_interval_ms", 0)


@pytest.mark.parametrize("wiring", DISPLAYS if LONG else DISPLAYS[:2], ids=name_of)
def test_a_strobe_too_many_or_too_few_at_each_place(plug, wiring):
    """Between them, the halves of these codes and of the glyph's rows spell harmful commands."""
    lcd = plug(wiring)
    model, file = lcd.model, lcd.open_text()
    interval = lcd.guest.open(f"{lcd.sysfs}/refresh_interval_ms")

    def refresh():
        interval.write("1000", 0)
        lcd.guest.sleep(1.5)
        interval.write("0", 0)

    def write():
        file.write(f"\f\033[LG01f;\0\n{code('c')}")
        file.write(f"\f\033[LG00112;\0\n!23{code('C')}")

    file.write("€")
    write()
    good = chip_state(lcd)
    for action in write, refresh:
        model.zero_counters()
        action()
        strobes = model.counters()["strobes"]
        # The sample of a refresh is the part that finds the phase.
        places = range(1, 1 + (strobes if LONG or action == write else 6))
        for kind, place in itertools.product(("missed", "extra"), places):
            model.fault(f"{kind} {place}")
            action()
            refresh()
            assert chip_state(lcd) == good, (action.__name__, kind, place)
            # The model stops excusing garbled bytes at the function sets, which may be the ones.
            if action == refresh:
                model.take_violations()
        assert model.counters()["faults"] == 2 * len(places)
    assert not lcd.statistic("errors")


def test_a_refresh_mends_a_brown_out_or_a_stray_strobe_and_is_not_seen_otherwise(board):
    for lcd in board.plug_all(
            *DISPLAYS, display("hd44780", "6800-4", (8, 1), strap="readings=reset_fails"),
            display("st7032", own={"double-height": "top"}),
            display("st7036", "spi4", own={"double-height": "bottom"}, module="dogm163-a")):
        lcd.write_text("a€b" + code("CL"))
        good = chip_state(lcd)
        lcd.model.zero_counters()
        refresh_once(lcd)
        counters = lcd.model.counters()
        assert counters["bytes"] and not counters["blinks"] + counters["changes"], lcd.display
        for fault in ["brownout"] + ["stray"] * (lcd.display.linux_bus == "platform"):
            lcd.model.fault(fault)
            lcd.write_text("\fother")
            lcd.write_text("\fa€b" + code("L"))
            refresh_once(lcd)
            assert chip_state(lcd) == good, (lcd.display, fault)


def test_a_healthy_chip_keeps_its_mode_at_each_step_of_finding_the_phase(board):
    """Each nibble of that is a message, so a bus that dies shows what the chip has in between."""
    board.log.allow(FAILED_TRANSFER)
    lcd = board.plug(display("hd44780", "i2c", SIZE))
    lcd.write_text("a\nb")
    good = chip_state(lcd)
    for messages in range(2, 8):
        lcd.model.fault(f"dead {messages}")
        lcd.set("refresh_interval_ms", 1000)
        board.guest.sleep(1.5)
        assert TextGlass(lcd).text == ["a", "b"] and lcd.model.registers()["lines"] == 2, messages
        lcd.model.fault("none")
        board.guest.sleep(HEAL_SECONDS)
        lcd.set("refresh_interval_ms", 0)
        assert chip_state(lcd) == good


def test_a_module_that_was_unplugged_comes_back(board):
    board.log.allow(FAILED_TRANSFER)
    backpack, st7032 = board.plug_all(BACKPACK, display("st7032", vdd=False, reset=False))

    def check(lcd, text):
        assert read_glass(lcd, "€") == [text, ""]
        assert lcd == st7032 or not lcd.model.registers()["backlight"]

    for lcd in backpack, st7032:
        lcd.write_text("?€" + code("-"))
        # The next retry comes at once after the plug, or long after.
        for pause in 0.005, 1:
            lcd.model.fault("unplug")
            with pytest.raises(OSError):
                lcd.write_text(f"\r{pause < 1:d}")
            board.guest.sleep(pause)
            lcd.model.fault("plug")
            board.guest.sleep(HEAL_SECONDS)
            check(lcd, f"{pause < 1:d}€")

        lcd.model.fault("unplug")
        lcd.model.fault("plug")
        refresh_once(lcd)
        check(lcd, "0€")

    backpack.model.fault("unplug")
    with pytest.raises(OSError):
        board.guest.write(board.guest.glob(f"{backpack.device}/backlight/*/brightness")[0], "0")
    board.guest.sleep(1)
    backpack.model.fault("plug")
    board.guest.sleep(HEAL_SECONDS)
    check(backpack, "0€")


def test_a_light_that_cannot_be_switched_is_retried_without_haste(board):
    board.log.allow(FAILED_TRANSFER)
    lcd = board.plug(BACKPACK)
    lcd.model.fault("dead 1")
    lcd.model.zero_counters()
    with pytest.raises(OSError):
        lcd.write_text(code("-"))
    board.guest.sleep(0.2)
    assert lcd.model.counters()["transfers"] <= 12
    lcd.model.fault("none")
    board.guest.sleep(HEAL_SECONDS)
    assert not lcd.model.registers()["backlight"]
