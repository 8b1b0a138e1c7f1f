# SPDX-License-Identifier: GPL-2.0-only
"""What is not safe draws a warning. KUnit tests the choice of drive itself."""
import re
from dataclasses import replace

import pytest

from board import Display
from support.drive import warnings_of, with_fixed_supply
from support.exhibit import FAILED_TRANSFER
from support.faults import attempt
from support.graphic import assert_shows, own, show_noise


def narrow(chip, vdd=True, **properties):
    return Display(chip, "spi4", own(chip, width=4, **properties), vdd=vdd)


def with_vci(mv, chip, vdd=False, **properties):
    return with_fixed_supply(narrow(chip, vdd, **properties), "vci", mv)


def plug_and_expect(board, words, cases):
    """Each case is a display, and what its one warning with these words says, or None."""
    board.log.allow("rating|supplies only")
    plugged = board.attach(*(display for display, *_ in cases))
    # Those that have waited for their regulators are probed one after the other.
    board.guest.sleep(1)
    for lcd, (display, said, *_) in zip(plugged, cases):
        lcd.set("refresh", 1)
        warnings = [text for text in warnings_of(board, lcd) if words in text]
        assert len(warnings) == bool(said), (display, warnings)
        assert not said or re.search(said, warnings[0]), display
    return plugged


def test_what_the_chip_cannot_supply_draws_a_warning_with_its_cure(board):
    plugged = plug_and_expect(board, "supplies only", [
        (narrow("ssd1828", bias=9), "9[78].. mV.*booster 3.*9405 mV.*lower solomon,bias"),
        (narrow("ssd1828", booster=2, contrast=45, regulator_ratio=4),
         "9792 mV.*6270 mV.*raise solomon,booster"),
        (with_vci(2400, "st7567s", height=32, booster=5), "1/6.*6600 mV.*raise vci-supply"),
        (narrow("st7567a", contrast=46, regulator_ratio=5), "10182 mV.*raise sitronix,booster"),
        (narrow("ssd1828", contrast=49), None)])
    assert plugged[3].get("booster_limit_mv") == "10182"


def test_a_vci_outside_the_range_draws_a_warning_and_raises_no_factor(board):
    def said_to_be(microvolts, chip, vdd=False):
        return with_fixed_supply(narrow(chip, vdd), "vci", extra="".join(
            f"regulator-{end}-microvolt = <{microvolts}>;" for end in ("min", "max")))

    def strapped(display, words):
        return replace(display, strap=f"{display.strap} {words}")

    cases = [(said_to_be(3300, "ssd1851"), "is 3 mV.*1800 to 3300 mV", 4),
             (said_to_be(3, "ssd1828"), "is 0 mV.*1800 to 3600 mV", 3),
             (said_to_be(5_000_000, "ssd1850"), "is 5000 mV.*1800 to 3300 mV", 3),
             (said_to_be(2_400_000, "ssd1828", vdd=True), "is 2400 mV.*3300 to 3600 mV", 3),
             (with_vci(None, "ssd1828"), None, 3),
             (strapped(with_vci(3600, "st7565r"), "booster=3"), "is 3600 mV.*2400 to 3300 mV", 3),
             (with_vci(2000, "st7567a", vdd=True), None, 4),
             (with_vci(2000, "st7567s"), "is 2000 mV.*2400 to 3600 mV", 4),
             (with_vci(3000, "uc1701x", vdd=True), "is 3000 mV.*3300 to 3600 mV", 7),
             (strapped(with_vci(3300, "uc1701x", vdd=True), "vdd=1800"), "2400 to 3000 mV", 7)]
    for lcd, (display, _, booster) in zip(plug_and_expect(board, "vci-supply is", cases), cases):
        assert lcd.model.registers()["booster"] == int(lcd.get("booster")) == booster, display


def test_the_ssd1809s_booster_stays_within_its_working_voltage(board):
    cases = [(replace(narrow("ssd1809", **named), strap=f"vdd={mv}"), said, booster)
             for named, mv, booster, said in [
                 ({}, 3500, 4, None), (dict(booster=5), 3300, 5, None),
                 (dict(booster=5), 3500, 5, "17500 mV.*rating of 16500 mV"),
                 (dict(contrast=3, bias=5), 5000, 3, None)]]
    for lcd, (_, said, booster) in zip(plug_and_expect(board, "rating", cases), cases):
        registers = lcd.model.registers()
        assert (registers["booster"], bool(registers["over_rating_mv"])) == (booster, bool(said))


def test_what_can_exceed_a_rating_loads_with_one_warning(board):
    cases = [(narrow("ssd1828", booster=4), "4.*3300 mV.*13200 mV.*12000 mV"),
             (with_vci(2500, "ssd1828", booster=5), "5.*2500 mV.*12500 mV.*12000 mV"),
             (narrow("ssd1850", booster=5), "5.*3300 mV.*16500 mV.*15000 mV"),
             (narrow("ssd1851", booster=6), "6.*3300 mV.*19800 mV.*15000 mV"),
             (with_vci(3000, "ssd1828", regulator_ratio=5, contrast=50), "11426 mV.*12000 mV"),
             (narrow("ssd1851", regulator_ratio=7, contrast=45), "13824 mV.*14500 mV"),
             (narrow("st7567a", height=32, regulator_ratio=4, contrast=56),
              "10046 mV.*9300 mV for its columns at bias 1/6"),
             (with_vci(3000, "ssd1828", contrast=40), None),
             (with_vci(2500, "ssd1851", booster=6), None),
             (with_vci(3000, "ssd1828", regulator_ratio=5, contrast=48), None)]
    for lcd, (display, said) in zip(plug_and_expect(board, "rating", cases), cases):
        assert_shows(lcd, show_noise(lcd))
        assert bool(lcd.model.registers()["over_rating_mv"]) == bool(said), display


def test_an_st7567_of_unnamed_height_tells_what_short_glass_would_get(board):
    """It is no warning, since such a node is right for 64 rows."""
    bare, *others = board.plug_all(
        replace(narrow("st7567a"), duty=33), replace(narrow("st7567s", regulator_ratio=1), duty=33),
        narrow("st7567s", height=64), narrow("st7567a", duty=65), narrow("st7565r"))
    notice, = board.log.matching("32 rows or fewer")
    assert re.search(f"{bare.device.split('/')[-1]}: .* 7750 mV.*; .*sitronix,height", notice)
    assert not any(lcd.model.registers()["over_rating_mv"] for lcd in others)
    bare.unbind()
    assert bare.model.registers()["over_rating_mv"] and not bare.model.take_violations()


def test_the_st7567s_safe_contrast_keeps_its_columns_below_the_supply(board):
    lcd = board.plug(narrow("st7567s", height=32, regulator_ratio=3, contrast=0))
    for bias, safe in ("1/6", 60), ("1/5", 33):
        lcd.set("contrast", 0)
        lcd.set("bias", bias)
        assert lcd.get("safe_contrast") == str(safe)
        lcd.set("contrast", safe)
    assert not lcd.model.registers()["over_rating_mv"] and not board.log.complaints()
    lcd.set("contrast", safe + 1)
    assert lcd.model.registers()["over_rating_mv"] and board.log.expect("rating")


@pytest.mark.parametrize("chip, settling_ms", [("st7565r", 120), ("ssd1828", 60), ("ssd1809", 50)])
def test_after_a_failed_sleep_the_voltages_rise_before_the_glass_is_lit(board, chip, settling_ms):
    board.log.allow(FAILED_TRANSFER)
    lcd = board.plug(narrow(chip))
    picture = show_noise(lcd)
    lcd.model.zero_counters()
    lcd.model.fault("after 1")
    assert attempt(lambda: lcd.set("power_mode", "sleep"))
    board.guest.sleep(0.5)
    assert lcd.model.counters()["blinks"] and lcd.model.registers()["settling_ms"] >= settling_ms
    assert_shows(lcd, picture)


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
