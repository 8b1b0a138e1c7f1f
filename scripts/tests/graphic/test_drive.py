# SPDX-License-Identifier: GPL-2.0-only
"""Whatever a node names, the driver's own choices are safe, and what is not draws a warning."""
import random
import re
from itertools import product

import pytest

from board import Display
from board.display import GRAPHIC_CHIPS
from support.drive import dot_volts, subsets, warnings_of, with_fixed_supply
from support.exhibit import LONG, dozens
from support.graphic import assert_shows, show_noise, solomon

CHIPS = ("ssd1828", "ssd1850", "ssd1851")
BOOSTER_MV = {"ssd1828": 12000, "ssd1850": 15000, "ssd1851": 15000}
# With the reference at its highest, these reach 12 V and 14.5 V.
SAFE_MV = {"ssd1828": 11402, "ssd1850": 13778, "ssd1851": 13778}
HIGHEST = {"ssd1828": dict(regulator_ratio=5, bias=9, booster=5),
           "ssd1850": dict(regulator_ratio=7, bias=9, booster=5),
           "ssd1851": dict(regulator_ratio=7, bias=10, booster=6)}


def narrow(chip, vdd=True, **properties):
    return Display(chip, "spi4", solomon(width=4, **properties), vdd=vdd)


def supplied_mv(chip, booster, vci_mv):
    """The booster loses 5 %, and the gray chips' regulator needs half a volt."""
    return 0.95 * booster * vci_mv - 500 * (chip != "ssd1828")


def shows_picture(registers, rows):
    light, dark = dot_volts(registers, rows)
    return light <= 1.50 and dark >= 1.57


def check_choices(board, lcd, named, vci_mv):
    chip, registers = lcd.display.chip, lcd.model.registers()
    # Only the capacitors tell 2x from 3x on the gray chips.
    got = {**registers, "booster": int(lcd.get("booster"))}
    rows, mv = registers["scan_lines"] + registers["icon_row"], registers["drive_voltage_mv"]
    limit_mv = supplied_mv(chip, got["booster"], vci_mv)
    warned = " ".join(warnings_of(board, lcd))
    said = chip, named, rows, vci_mv, got, warned

    assert got.items() >= named.items(), said
    assert "booster" in named or got["booster"] * vci_mv <= BOOSTER_MV[chip], said
    assert mv <= limit_mv or "supplies only" in warned, said
    if mv > min(limit_mv, SAFE_MV[chip]):
        assert not any(got[name] for name in {"contrast", "regulator_ratio"} - set(named)), said
    if set(named) <= {"bias", "booster"} and "supplies only" not in warned and (
            "bias" not in named or mv != 9792):
        assert shows_picture(got, rows), said
    assert named or not warned, said

    old = {**HIGHEST[chip], **dict(contrast=45, regulator_ratio=4, booster=4), **named}
    old["drive_voltage_mv"] = (23 + 7 * old["regulator_ratio"]) * (147 + old["contrast"])
    if named and old["booster"] * vci_mv <= BOOSTER_MV[chip] and old["drive_voltage_mv"] <= min(
            supplied_mv(chip, old["booster"], vci_mv), SAFE_MV[chip]) and (
            set(named) != {"booster"} or shows_picture(old, rows)):
        assert got.items() >= old.items() and not warned, said


def check_all(board, chip, cases):
    """Each case is what the node names, its glass, and VCI."""
    for dozen in dozens(cases):
        board.log.allow("rating|supplies only")
        displays = [with_fixed_supply(narrow(chip, vdd=False, **named, **glass), "vci", mv)
                    for named, glass, mv in dozen]
        for lcd, (named, _, mv) in zip(board.plug_all(*displays), dozen):
            check_choices(board, lcd, named, mv)
        assert board.reset() == []


@pytest.mark.parametrize("chip", CHIPS)
def test_a_bare_node_suits_any_height_and_supply(board, chip):
    rows = GRAPHIC_CHIPS[chip][1]
    heights = range(16, rows + 1) if LONG else (16, 24, 37)
    supplies = range(1800, 3700, 100) if LONG else (1800, 2800, 3600)
    check_all(board, chip, [({}, dict(height=height, icons=height % 2 == 1), 3300)
                            for height in heights] + [({}, {}, mv) for mv in supplies])


@pytest.mark.parametrize("chip", CHIPS)
def test_every_subset_of_the_drive(board, chip):
    rng, top, rows = random.Random(chip), HIGHEST[chip], GRAPHIC_CHIPS[chip][1]
    settings = list(product((16, 32, 48, rows), (2000, 2700, 3300, 3600)))
    rng.shuffle(settings)
    cases = []
    for (height, mv), index in (product if LONG else zip)(settings, range(1, 16)):
        values = dict(contrast=rng.randint(0, 54), bias=rng.randint(4, top["bias"]),
                      regulator_ratio=rng.randint(1, top["regulator_ratio"]),
                      booster=rng.randint(2, top["booster"]))
        cases.append((subsets(values)[index], dict(height=height), mv))
    check_all(board, chip, cases)


@pytest.mark.parametrize("chip, cases", [
    ("ssd1828", [(dict(contrast=49), 64), (dict(bias=7), 64), (dict(contrast=63), 64),
                 (dict(regulator_ratio=5), 64), (dict(booster=3), 64), (dict(booster=3), 32)]),
    ("ssd1851", [(dict(booster=4), 80), (dict(booster=3), 80), (dict(booster=4), 32),
                 (dict(regulator_ratio=7), 80)])])
def test_one_step_from_a_bare_node_gives_a_picture_in_silence(board, chip, cases):
    for (named, height), lcd in zip(cases, board.plug_all(
            *(narrow(chip, height=height, **named) for named, height in cases))):
        check_choices(board, lcd, named, 3300)
        assert named == dict(contrast=63) or shows_picture(lcd.model.registers(), height), named


@pytest.mark.parametrize("named, words", [
    (dict(bias=9), "9[78].. mV.*booster 3.*9405 mV.*lower solomon,bias"),
    (dict(booster=2, contrast=45, regulator_ratio=4), "9792 mV.*6270 mV.*raise solomon,booster")])
def test_what_the_booster_cannot_supply_draws_a_warning_with_its_cure(board, named, words):
    board.plug(narrow("ssd1828", **named))
    warning, = board.log.expect("supplies only")
    assert re.search(words, warning)


@pytest.mark.parametrize("chip, vdd, microvolts, limits, booster", [
    ("ssd1851", False, 3300, "1800 .*to 4000", 4), ("ssd1828", False, 3, "1800 .*to 3600", 3),
    ("ssd1850", False, 5_000_000, "1800 .*to 4000", 3),
    ("ssd1828", True, 2_400_000, "3300 .*to 3600", 3)])
def test_a_vci_outside_the_range_draws_a_warning_and_raises_no_factor(board, chip, vdd, microvolts,
                                                                      limits, booster):
    lcd = board.plug(with_fixed_supply(narrow(chip, vdd=vdd), "vci", extra="".join(
        f"regulator-{end}-microvolt = <{microvolts}>;" for end in ("min", "max"))))
    warning, = board.log.expect("vci-supply")
    assert re.search(f"is {microvolts // 1000} mV.*{limits} mV", warning)
    assert lcd.model.registers()["booster"] == booster


@pytest.mark.parametrize("named, vdd_mv, booster, warns", [
    ({}, 3500, 4, False), (dict(booster=5), 3300, 5, False), (dict(booster=5), 3500, 5, True),
    (dict(contrast=3, bias=5), 5000, 3, False)])
def test_the_ssd1809s_booster_stays_within_its_working_voltage(board, named, vdd_mv, booster,
                                                               warns):
    lcd = board.plug(Display("ssd1809", "spi4", solomon(width=4, **named), strap=f"vdd={vdd_mv}"))
    registers = lcd.model.registers()
    assert (registers["booster"], bool(registers["over_rating_mv"])) == (booster, warns)
    if warns:
        board.log.expect("17500 mV.*rating of 16500 mV")


def test_the_makers_example_is_the_default_where_it_fits(plug):
    assert plug(narrow("ssd1850")).model.registers().items() >= dict(
        contrast=45, regulator_ratio=4, bias=9, booster=4).items()


def test_a_supply_that_tells_no_voltage_counts_as_3_3_v(plug):
    assert plug(with_fixed_supply(narrow("ssd1828"), "vci")).get("booster") == "3"


@pytest.mark.parametrize("chip, properties, vci_mv, figures", [
    ("ssd1828", dict(booster=4), None, "4.*3300 mV.*13200 mV.*12000 mV"),
    ("ssd1828", dict(booster=5), 2500, "5.*2500 mV.*12500 mV.*12000 mV"),
    ("ssd1850", dict(booster=5), None, "5.*3300 mV.*16500 mV.*15000 mV"),
    ("ssd1851", dict(booster=6), None, "6.*3300 mV.*19800 mV.*15000 mV"),
    ("ssd1828", dict(regulator_ratio=5, contrast=50), 3000, "11426 mV.*12000 mV"),
    ("ssd1851", dict(regulator_ratio=7, contrast=45), None, "13824 mV.*14500 mV"),
    ("ssd1828", dict(contrast=40), 3000, None), ("ssd1851", dict(booster=6), 2500, None),
    ("ssd1828", dict(regulator_ratio=5, contrast=48), 3000, None),
])
def test_what_can_exceed_a_rating_loads_with_one_warning(board, chip, properties, vci_mv, figures):
    board.log.allow("supplies only")
    display = narrow(chip, vdd=False, **properties)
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
