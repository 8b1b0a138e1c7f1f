# SPDX-License-Identifier: GPL-2.0-only
"""The ST7032 and ST7036: their drive, tall rows, icons and glyphs."""
import random
from dataclasses import replace

import pytest

from board.text_glass import TextGlass
from support.exhibit import FAILED_TRANSFER, HEAL_SECONDS, LONG
from support.family import assert_probes_fail, display
from support.text import assert_refused, read_glass, shows

GAINS = 1, 1.25, 1.5, 1.8, 2, 2.5, 3, 3.75
# Bias, power, follower and contrast, from the modules' sheet.
START_UPS = {("dogm081-a", 3300): "14 55 6d 7c", ("dogm081-a", 5000): "1c 51 6a 74",
             ("dogm162-a", 3300): "14 55 6d 78", ("dogm162-a", 5000): "1c 52 69 74",
             ("dogm163-a", 3300): "15 55 6e 72", ("dogm163-a", 5000): "1d 50 6c 7c"}


def drive(lcd):
    registers = lcd.model.registers()
    return [registers[name] for name in ("bias", "booster_on", "regulator_ratio", "contrast")]


def millivolts(lcd):
    return lcd.model.registers()["drive_voltage_mv"]


def test_the_modules_get_their_makers_drive(board):
    displays = [display("st7036", "spi4", module=module, vdd_mv=mv) for module, mv in START_UPS]
    for lcd, start_up in zip(board.plug_all(*displays), START_UPS.values()):
        bias, power, follower, contrast = bytes.fromhex(start_up)
        assert drive(lcd) == [4 if bias & 8 else 5, power >> 2 & 1, follower & 7,
                              (power & 3) << 4 | contrast & 15]
        assert abs(int(lcd.get("drive_voltage_mv")) - millivolts(lcd)) <= 1
        assert lcd.model.registers()["settling_ms"] >= 200


def test_what_the_node_leaves_out_suits_what_it_names(board):
    low, geared, dark, bare, outside = board.plug_all(
        display("st7032", vdd_mv=3000), display("st7032", own={"regulator-ratio": 6}),
        display("st7036", "spi4", own={"contrast": 63}, module="dogm163-a"),
        display("st7032", vdd=False), display("st7036", "6800", own={"external-divider": True}))
    assert all(4400 <= millivolts(lcd) <= 4500 for lcd in (low, geared, bare))
    assert drive(dark) == [5, 1, 4, 63]
    assert not outside.has("contrast") and not outside.model.registers()["divider_on"]


def test_the_drive_stays_within_its_rating(board):
    rng = random.Random(1)
    for lcd in board.plug_all(display("st7032"), display("st7036", "spi4", vdd_mv=5000)):
        vdd = lcd.display.vdd_mv
        now = {name: int(lcd.get(name)) for name in ("regulator_ratio", "contrast")}

        def fits(regulator_ratio, contrast):
            return GAINS[regulator_ratio] * vdd * (contrast + 36) // 100 <= 7000

        for _ in range(200 if LONG else 14):
            name, count = rng.choice([("regulator_ratio", 8), ("contrast", 64)])
            highest = max(value for value in range(count) if fits(**{**now, name: value}))
            assert int(lcd.get(f"safe_{name}")) == highest
            if highest + 1 < count:
                assert_refused(lcd, name, highest + 1)
            now[name] = rng.choice([highest, rng.randint(0, highest)])
            lcd.set(name, now[name])
            assert drive(lcd)[2:] == list(now.values())

        assert lcd.get("booster_available") == ("0 2" if vdd == 3300 else "0")
        if vdd == 5000:
            assert_refused(lcd, "booster", 2)


def test_contrast_does_not_overshoot_between_its_two_commands(board):
    """At this clock each byte is a transfer, so a bus that dies shows each step on the way."""
    board.log.allow(FAILED_TRANSFER)
    lcd = board.plug(display("st7032", i2c_hz=400_000))
    for old, new in (32, 31), (31, 32):
        lcd.set("contrast", old)
        lcd.model.fault("dead 3")
        with pytest.raises(OSError):
            lcd.set("contrast", new)
        assert drive(lcd)[3] == 16
        lcd.model.fault("none")
        board.guest.sleep(HEAL_SECONDS)


def test_booster_bias_oscillator_and_sleep(plug):
    lcd = plug(display("st7032", i2c_hz=400_000))
    lcd.set("bias", "1/4")
    lcd.set("booster", 0)
    assert drive(lcd)[:2] == [4, 0]
    lcd.set("booster", 2)
    for index, khz in enumerate(lcd.get("oscillator_khz_available").split()):
        lcd.set("oscillator_khz", khz)
        assert (shows(lcd, f"\f{khz}").text[0], lcd.model.registers()["oscillator"]) == (khz, index)
    lcd.set("power_mode", "sleep")
    assert not any(lcd.model.registers()[name] for name in ("lit", "booster_on", "divider_on"))


def test_tall_rows_and_icons(board):
    two, three = board.plug_all(display("st7032", own={"icons": True}),
                                display("st7036", "6800-4", module="dogm163-a"))

    def rows(lcd, tall):
        lcd.set("double_height", tall)
        glass = TextGlass(lcd)
        return list(zip(glass.text, (row.height for row in glass.rows)))

    two.write_text("one\ntwo\033[LC")
    three.write_text("one\ntwo\nthree")
    assert [lcd.get("double_height_available") for lcd in (two, three)] == [
        "off top", "off top bottom"]
    assert rows(two, "top") == [("one", 2)]
    assert_refused(two, "lines", 1)
    assert rows(two, "off") == [("one", 1), ("two", 1)]
    assert rows(three, "top") == [("one", 2), ("two", 1)]
    assert rows(three, "bottom") == [("one", 1), ("two", 2)]
    assert rows(three, "off") == [("one", 1), ("two", 1), ("three", 1)]

    two.set("icons", "0,7,79")
    assert TextGlass(two).icons() == [0, 7, 79] and shows(two, "\fx").text == ["x", ""]


def test_letters_keep_to_the_glyphs_that_the_module_has(board):
    for lcd, shown in zip(board.plug_all(*(display("st7032", own={"glyphs": count})
                                           for count in (8, 6, 0))),
                          ("āēīōūģķļ", "āēīōūģkl", "aeiougkl")):
        lcd.write_text("āēīōūģķļ")
        assert read_glass(lcd, shown)[0] == shown


def test_what_would_harm_the_chip_or_cannot_be_is_named(board):
    def st7032_on(bus):
        return replace(display("st7036", bus), properties={"compatible": "sitronix,st7032i"})

    assert_probes_fail(board, [
        (display("st7032", own={"booster": 2}, vdd_mv=5000), "booster is 2; allowed above 3500 mV"),
        (display("st7032", own={"contrast": 63, "regulator-ratio": 7}), "allowed: up to 7000 mV"),
        (display("st7032", vdd_mv=1800), "vdd-supply has 1800 mV; allowed: 2700 to 5500"),
        (display("st7032", address=0x3c), "reg is 0x3c; allowed: 0x3e$"),
        (display("st7032", size=(20, 2)), 'width-chars is "20"; allowed: 1 to 16'),
        (display("st7036", size=(20, 3)), "allowed with display-height-chars 3: 1 to 16"),
        (display("st7036", own={"glyphs": 6, "canvas": (0, 0, 7, 1)}), "glyphs: 6 cells"),
        (replace(display("st7036", "spi4"), properties={"rs-gpios": None}), "rs-gpios is missing"),
        (st7032_on("spi4"), "a chip without SPI"), (st7032_on("6800"), "without a parallel bus")])
