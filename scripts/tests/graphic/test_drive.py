# SPDX-License-Identifier: GPL-2.0-only
"""A bare node gives any glass a fair voltage, and what can harm the chip draws a warning."""
import re

import pytest

from board import Display, Dts
from board.display import GRAPHIC_CHIPS
from support.drive import dot_volts, with_fixed_supply
from support.exhibit import LONG
from support.graphic import assert_shows, show_noise, solomon

CHIPS = ("ssd1828", "ssd1850", "ssd1851")
BOOSTER_MV = {"ssd1828": 12000, "ssd1850": 15000, "ssd1851": 15000}


def narrow(chip, **properties):
    return Display(chip, "spi4", solomon(width=4, **properties))


def check_defaults(board, display, vci_mv):
    registers = board.plug(display).model.registers()
    light, dark = dot_volts(registers, registers["scan_lines"] + registers["icon_row"])
    boosted = registers["booster"] * vci_mv
    said = display.properties, vci_mv, registers
    assert registers["lit"] and light <= 1.50 and dark >= 1.57, said
    assert boosted <= BOOSTER_MV[display.chip], said
    # The booster loses 5 %, and the gray chips' regulator needs half a volt.
    assert registers["drive_voltage_mv"] <= 0.95 * boosted - 500 * (display.chip != "ssd1828"), said
    board.unplug()


@pytest.mark.parametrize("chip", CHIPS)
def test_defaults_suit_any_height(board, chip):
    rows = GRAPHIC_CHIPS[chip][1]
    for height in range(16, rows + 1) if LONG else (16, 24, 37, rows):
        check_defaults(board, narrow(chip, height=height, icons=height % 2 == 1), 3300)


@pytest.mark.parametrize("chip", CHIPS)
def test_defaults_suit_the_boosters_input(board, chip):
    for mv in range(1800, 3700, 100) if LONG else (1800, 2800, 3600):
        check_defaults(board, with_fixed_supply(narrow(chip), "vci", mv), mv)


def test_the_makers_example_is_the_default_where_it_fits(plug):
    assert plug(narrow("ssd1850")).model.registers().items() >= dict(
        contrast=45, regulator_ratio=4, bias=9, booster=4).items()


def test_a_supply_that_tells_no_voltage_counts_as_3_3_v_and_is_switched(board):
    [other] = board.attach(Display("ssd1803a", "i2c", model="none", vdd=False,
                                   properties={"compatible": "hit,hd44780"}))
    lcd = board.plug(Display("ssd1828", "spi4", {"vci-supply": Dts("<&s0>"), "solomon,width": 4}))
    assert lcd.get("booster") == "3"
    other.model.strap("chip=none")
    for mode in ("off", "on"):
        lcd.set("power_mode", mode)
        assert other.model.registers()["powered"] == (mode == "on")


@pytest.mark.parametrize("chip, properties, vci_mv, figures", [
    ("ssd1828", dict(contrast=40), None, "4.*3300 mV.*13200 mV.*12000 mV"),
    ("ssd1828", dict(booster=5), 2500, "5.*2500 mV.*12500 mV.*12000 mV"),
    ("ssd1850", dict(booster=5), None, "5.*3300 mV.*16500 mV.*15000 mV"),
    ("ssd1851", dict(booster=6), None, "6.*3300 mV.*19800 mV.*15000 mV"),
    ("ssd1828", dict(booster=3, regulator_ratio=5, contrast=50), None, "11426 mV.*12000 mV"),
    ("ssd1851", dict(regulator_ratio=7, contrast=45), None, "13824 mV.*14500 mV"),
    ("ssd1828", dict(contrast=40), 3000, None), ("ssd1851", dict(booster=6), 2500, None),
    ("ssd1828", dict(booster=3, regulator_ratio=5, contrast=49), None, None),
])
def test_what_can_pass_a_rating_loads_with_one_warning(board, chip, properties, vci_mv, figures):
    display = narrow(chip, **properties)
    lcd = board.plug(with_fixed_supply(display, "vci", vci_mv) if vci_mv else display)
    lcd.set("refresh", 1)
    assert_shows(lcd, show_noise(lcd))
    assert bool(lcd.model.registers()["over_rating_mv"]) == bool(figures)
    if figures:
        warning, = board.log.expect("rating")
        assert re.search(figures, warning)


@pytest.mark.parametrize("chip, gain, safe", [("ssd1828", 5, 49), ("ssd1851", 7, 44)])
def test_the_safe_limits_are_exact(board, chip, gain, safe):
    lcd = board.plug(narrow(chip))
    for contrast, safe_gain in ((safe + 1, gain - 1), (safe, gain)):
        lcd.set("contrast", contrast)
        assert lcd.get("safe_regulator_ratio") == str(safe_gain)
    lcd.set("regulator_ratio", gain)
    assert lcd.get("safe_contrast") == str(safe)

    # Both change at once on waking, and neither may meet the other's old value.
    for name, value in [("power_mode", "sleep"), ("regulator_ratio", gain - 1), ("contrast", 63),
                        ("power_mode", "on"), ("contrast", safe), ("regulator_ratio", gain)]:
        lcd.set(name, value)
    assert not lcd.model.registers()["over_rating_mv"] and not board.log.complaints()

    lcd.set("contrast", safe + 1)
    lcd.set("contrast", safe + 2)
    assert lcd.model.registers()["over_rating_mv"] and len(board.log.expect("rating")) == 1


@pytest.mark.parametrize("outside", ["gain", "reference"])
def test_with_outside_resistors_or_reference_no_voltage_is_computed(plug, outside):
    lcd = plug(narrow("ssd1851", regulator_ratio=7, contrast=60, **{f"external_{outside}": True}))
    assert not any(map(lcd.has, ("drive_voltage_mv", "safe_contrast", "safe_regulator_ratio")))
    assert lcd.has("regulator_ratio") == (outside == "reference")
    lcd.set("contrast", lcd.get("max_contrast"))
    assert lcd.model.registers()["contrast"] == 63
    assert_shows(lcd, show_noise(lcd))


def test_a_voltage_from_outside_keeps_the_bias_that_it_was_made_for(plug):
    assert plug(narrow("ssd1850", height=24, external_regulator=True)).get("bias") == "1/9"


@pytest.mark.parametrize("height", [1, 16, 32, 64])
def test_the_ssd1809s_icons_do_not_flicker_on_short_glass(plug, height):
    lcd = plug(narrow("ssd1809", height=height, icons=True, icon_mode="D"))
    before = lcd.model.registers()
    for name, value in (("power_mode", "icons"), ("refresh", 1), ("icon_mode", "C")):
        lcd.set(name, value)
        assert 55 <= lcd.model.registers()["frame_frequency"] <= 90
    lcd.set("power_mode", "on")
    assert lcd.model.registers()["frame_frequency"] == before["frame_frequency"] >= 60
