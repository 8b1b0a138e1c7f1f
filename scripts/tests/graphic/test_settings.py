# SPDX-License-Identifier: GPL-2.0-only
"""Each setting of the graphic chips reaches the model, and a refused one changes nothing."""
import errno
import re

import numpy as np
import pytest

from board import Display
from board.display import GRAPHIC_CHIPS
from support.graphic import (GRAY_CHIPS, assert_glass, assert_shows, expected_glass, luma,
                             own, show_noise, sitronix, solomon)

FAMILY = {"contrast": [0, 63, 20], "line_inversion": [3, 33, 0], "all_pixels_on": [1, 0],
          "invert": [1, 0]}
GRAY = {**FAMILY, "regulator_ratio": range(7, 0, -1), "temperature_coefficient": [700, 500],
        "pwm_steps": [15, 12, 9], "frc_frames": [4, 3], "frame_divider": range(1, 9),
        "oscillator_khz": [59, 75, 94, 113], "oscillator_trim": range(-9, 13, 3),
        "noise_reduction": [0, 1], "interface_lock": [1, 0]}
# Attributes whose value the model reports under the same name.
LIVE = {
    "ssd1809": {"contrast": range(16), "bias": [5, 7, 8, 9], "temperature_coefficient": [3500, 0],
                "frame_divider": [1, 16], "half_frequency": [1, 0], "icon_mask": [1, 0],
                "icon_mode": "ABCD", "page_mask_mode": ["logical", "physical"]},
    "ssd1828": {**FAMILY, "regulator_ratio": range(5, 0, -1), "bias": range(4, 10),
                "temperature_coefficient": [100, 350, 500, 830],
                "frame_frequency": [68, 73, 75, 80, 86, 90, 100]},
    "ssd1850": {**GRAY, "bias": range(4, 10)},
    "ssd1851": {**GRAY, "bias": range(4, 11), "line_inversion": [4, 33, 0]},
    "st7567s": {"contrast": [20, 63, 0], "regulator_ratio": range(7, -1, -1), "bias": [7, 9],
                "all_pixels_on": [1, 0], "invert": [1, 0]},
}
REFUSED_EVERYWHERE = [
    ("contrast", "64"), ("contrast", "-1"), ("contrast", "1.5"), ("contrast", "\n"),
    ("contrast", "99999999999"), ("bias", "1/3"), ("bias", "2/9"), ("invert", "2"),
    ("power_mode", "onn"), ("icons", "160"), ("icons", "3-1"), ("icons", "1\n2"),
    ("temperature_coefficient", "1"), ("refresh", "0"), ("refresh_interval_ms", "99")]
REFUSED_ON_GRAY = [
    ("regulator_ratio", "8"), ("gray_palette", "0 5 7 10"), ("gray_palette", "0 5 7"),
    ("gray_palette", "0 5 7 265"), ("gray_palette", "1 " * 17), ("pwm_steps", "10"),
    ("power_mode", "icons"), ("line_inversion", "2"), ("icons", "128")]
REFUSED = {
    "ssd1809": [("contrast", "16"), ("bias", "6"), ("power_mode", "standby"), ("icon_mode", "E"),
                ("page_mask", "8"), ("frame_divider", "0")],
    "ssd1828": [("regulator_ratio", "6"), ("bias", "10"), ("power_mode", "standby"),
                ("line_inversion", "13"), ("frame_frequency", "76"), ("icons", "96")],
    "ssd1850": REFUSED_ON_GRAY + [("bias", "10")],
    "ssd1851": REFUSED_ON_GRAY + [("line_inversion", "27")],
    "st7567s": [("regulator_ratio", "8"), ("bias", "8"), ("power_mode", "standby"),
                ("icons", "132")],
}


def assert_refused(board, plugged, name, text):
    def state():
        value = name == "refresh" or plugged.get(name)
        return value, plugged.model.registers(), plugged.model.counters()["bytes"]

    before, logged = state(), len(board.log.lines())
    with pytest.raises(OSError) as refusal:
        plugged.set(name, text)
    assert refusal.value.errno in (errno.EINVAL, errno.ERANGE)
    assert state() == before
    (line,) = board.log.lines()[logged:]
    assert name in line.text and "allowed" in line.text


@pytest.fixture(params=LIVE)
def chip(request):
    return request.param


def test_live_settings_reach_the_model(board, chip):
    board.log.allow("rating")
    plugged = board.plug(Display(chip, "spi4", {**own(chip, icons=True), "label": "front"}))
    picture = show_noise(plugged)
    assert plugged.get("label") == "front"
    for name, values in LIVE[chip].items():
        for value in values:
            plugged.set(name, str(value))
            assert plugged.model.registers()[name] == value, name
            assert plugged.get(name) == (f"1/{value}" if name == "bias" else str(value))
    assert plugged.get("bias_available").split() == [f"1/{n}" for n in LIVE[chip]["bias"]]
    assert_shows(plugged, picture)
    assert plugged.model.counters()["blinks"] == 0


def test_properties_reach_the_model(board, plug, chip):
    board.log.allow("supplies only")
    skipped = ("invert", "icon_mask", "page_mask_mode", "noise_reduction")
    values = {name: list(choices)[0] for name, choices in LIVE[chip].items() if name not in skipped}
    flags = ("all_pixels_on", "half_frequency", "interface_lock")
    properties = own(chip, icons=True, inverted=True, booster=5 if chip == "st7567s" else 3,
                     no_noise_reduction=chip in GRAY_CHIPS,
                     **{name: name in flags or value for name, value in values.items()})
    plugged = plug(Display(chip, "spi4", properties))
    registers = plugged.model.registers()
    assert {name: registers[name] for name in values} == values
    assert registers.get("noise_reduction", 0) == 0
    assert plugged.get("invert") == "1"


def test_refused_values_change_nothing(board, chip):
    plugged = board.plug(Display(chip, "spi4", own(chip, icons=True)))
    picture = show_noise(plugged)
    for name, text in REFUSED_EVERYWHERE + REFUSED[chip]:
        if name != "temperature_coefficient" or chip != "st7567s":
            assert_refused(board, plugged, name, text)
    assert_shows(plugged, picture)


def test_spellings(plug):
    plugged = plug(Display("ssd1828", "spi4"))
    for name, text, value in [
            ("bias", "1/7", 7), ("bias", " 1:8\r\n", 8), ("bias", "5\n", 5),
            ("contrast", "\t010 ", 10), ("contrast", "0x2D\n", 45), ("contrast", "7\0", 7),
            ("power_mode", " SLEEP\r\n", "sleep"), ("power_mode", "On", "on")]:
        plugged.set(name, text)
        assert plugged.model.registers()[name] == value


@pytest.mark.parametrize("chip, gain, limit", [("ssd1828", 5, 59), ("ssd1851", 7, 54)])
def test_drive_voltage_stays_within_the_limit(board, chip, gain, limit):
    board.log.allow("rating|supplies only")
    plugged = board.plug(Display(chip, "spi4", solomon(booster=3, contrast=45, regulator_ratio=4)))
    assert (plugged.get("max_contrast"), plugged.get("drive_voltage_mv")) == ("63", "9792")
    plugged.set("contrast", 63)
    assert_refused(board, plugged, "regulator_ratio", gain)

    plugged.set("contrast", limit)
    plugged.set("regulator_ratio", gain)
    assert int(plugged.get("max_contrast")) == limit
    assert int(plugged.get("drive_voltage_mv")) == plugged.model.registers()["drive_voltage_mv"]
    assert_refused(board, plugged, "contrast", limit + 1)

    # Both change at once on waking, and the model checks the voltage after each command.
    for name, value in [("power_mode", "sleep"), ("regulator_ratio", 4), ("contrast", 63),
                        ("power_mode", "on")]:
        plugged.set(name, value)
    assert plugged.model.registers()["contrast"] == 63


def test_power_modes(plug, chip):
    plugged = plug(Display(chip, "spi4", own(chip, icons=True), backlight=True))
    picture = show_noise(plugged)
    plugged.set("icons", "2")
    further = {"ssd1809": ["icons"], "ssd1828": [], "st7567s": []}.get(chip, ["standby"])
    assert plugged.get("power_mode_available").split() == ["on", *further, "sleep", "off"]

    for mode in [*further, "sleep", "off"]:
        plugged.set("power_mode", mode)
        registers, glass = plugged.model.registers(), plugged.model.glass()
        assert registers["powered"] == (mode != "off")
        assert mode == "off" or registers["power_mode"] == mode
        assert not registers["backlight"] and not glass[:-1].any()
        assert glass[-1].any() == (mode == "icons")

        plugged.set("power_mode", "on")
        assert_shows(plugged, picture)
        assert plugged.model.registers()["backlight"]
    assert plugged.model.counters()["noise"] == 0


@pytest.mark.parametrize("remap", [False, True])
def test_icons_go_by_pad_and_are_not_inverted(plug, chip, remap):
    plugged = plug(Display(chip, "spi4", own(chip, icons=True, segment_remap=remap)))
    picture = show_noise(plugged)
    last = GRAPHIC_CHIPS[chip][0] - 1
    for invert, text, pads in [(0, "0,5-7", [0, 5, 6, 7]), (1, f"6,{last}", [6, last]),
                               (0, "\n", [])]:
        plugged.set("invert", invert)
        plugged.set("icons", text)
        icons = plugged.model.glass()[-1]
        assert np.flatnonzero(icons).tolist() == pads and set(icons[pads]) <= {255}
        assert plugged.get("icons") == text.strip()
        assert_shows(plugged, picture, inverted=invert)


def test_drawing_stays_inverted(plug, chip):
    plugged = plug(Display(chip, "spi4", own(chip, inverted=True)))
    assert not plugged.has("icons")
    assert_shows(plugged, show_noise(plugged), inverted=True)
    assert not plugged.model.glass()[-1].any()


def test_gray_palette(board):
    plugged = board.plug(Display("ssd1851", "spi3", solomon(pwm_steps=15, frc_frames=4)))
    levels = 3 - luma(show_noise(plugged)) // 64
    assert plugged.get("gray_palette") == "0 10 13 15"
    assert_refused(board, plugged, "pwm_steps", 12)

    for text, sums in [("1 4 8 14", [4, 16, 32, 56]),
                       ("0 0 0 1 2 3 4 5 6 7 8 9 15 14 15 13", [1, 14, 30, 57])]:
        plugged.set("gray_palette", text)
        assert plugged.get("gray_palette") == text
        assert_glass(plugged, (np.array(sums) * 255 // 60)[levels])


@pytest.mark.parametrize("height", [16, 32, 48, 64, 80])
def test_gray_frame_frequency_follows_the_datasheet(plug, height):
    plugged = plug(Display("ssd1851", "spi4", solomon(height=height, icons=True)))
    for steps in (15, 12, 9):
        plugged.set("pwm_steps", steps)
        frequency = int(plugged.get("frame_frequency"))
        assert 74 <= frequency <= 86
        assert abs(frequency - plugged.model.registers()["frame_frequency"]) <= 1


@pytest.mark.parametrize("bus", ["spi4", "spi3"])
def test_interface_lock_keeps_noise_out(plug, bus):
    plugged = plug(Display("ssd1850", bus, solomon(interface_lock=True)))
    picture = show_noise(plugged)
    plugged.model.feed("command ae a7")
    assert_shows(plugged, picture)
    plugged.set("invert", 1)
    assert_shows(plugged, picture, inverted=True)
    assert plugged.model.registers()["interface_lock"] == 1


@pytest.mark.parametrize("mode, masked", [("physical", np.r_[8:24]), ("logical", np.r_[40:56])])
def test_ssd1809_masks(plug, mode, masked):
    """Upside down, a physical mask stays where it is and a logical one follows the picture."""
    plugged = plug(Display("ssd1809", "spi4", solomon(icons=True, com_invdir=True)))
    card = plugged.open_card()
    picture = np.random.default_rng(0).integers(2, size=(64, 160))
    plugged.set("page_mask_mode", mode)
    for mask, shift in [("\n", 0), ("\n", 5), ("1-2", 5), ("1-2", 11)]:
        plugged.set("page_mask", mask)
        card.show(np.roll(picture, shift, axis=0), "R1")
        expected = expected_glass(plugged.display, np.roll(picture, shift, axis=0), "R1")
        expected[masked if mask.strip() else []] = 0
        assert_glass(plugged, expected)

    plugged.set("icons", "9")
    for masking in (1, 0):
        plugged.set("icon_mask", masking)
        assert plugged.model.glass()[-1].any() != masking


@pytest.mark.parametrize("chip, properties, outside, stages", [
    ("ssd1809", solomon(booster=0), "supply", (0, 1, 1)),
    ("ssd1809", solomon(external_regulator=True, external_clock=True), "regulator,clock",
     (1, 0, 1)),
    ("ssd1809", solomon(external_divider=True), "divider", (1, 1, 0)),
    ("ssd1828", solomon(booster=0, external_clock=True), "supply,regulator,clock", (0, 0, 1)),
    ("ssd1828", solomon(external_divider=True), "divider", (1, 1, 0)),
    ("ssd1850", solomon(booster=0, external_clock=True), "supply,clock", (0, 1, 1)),
    ("ssd1850", solomon(external_regulator=True), "regulator", (1, 0, 1)),
    ("ssd1851", solomon(booster=0, external_divider=True), "supply,regulator,divider", (0, 0, 0)),
])
def test_outside_circuits(board, plug, chip, properties, outside, stages):
    board.log.allow("supplies only")
    plugged = plug(Display(chip, "spi4", properties, strap=f"outside={outside}"))
    assert_shows(plugged, show_noise(plugged))
    registers = plugged.model.registers()
    assert tuple(registers[f"{name}_on"] for name in ("booster", "regulator", "divider")) == stages
    assert registers["external_clock"] == ("clock" in outside)
    assert plugged.has("contrast") == stages[1]


def test_ssd1809_regulated_converter_and_outside_contrast(plug):
    plugged = plug(Display("ssd1809", "spi4",
                           solomon(regulated_converter=True, external_contrast=True)))
    registers = plugged.model.registers()
    assert (registers["regulated_converter"], registers["internal_contrast"]) == (1, 0)
    assert registers["lit"] and not plugged.has("contrast")


@pytest.mark.parametrize("chip", ["ssd1809", "ssd1828", *GRAY_CHIPS])
def test_booster_factors(board, chip):
    board.log.allow("rating|supplies only")
    for factor in (2, 3, 5, 6)[:4 if chip == "ssd1851" else 3]:
        plugged = board.plug(Display(chip, "spi4", solomon(booster=factor, width=4)))
        # On the gray chips 2x and 3x share a code.
        assert plugged.model.registers()["booster"] == max(factor, 3 * (chip in GRAY_CHIPS))
        board.unplug()


@pytest.mark.parametrize("chip, properties, message", [
    ("ssd1828", solomon(width=97), "solomon,width.*1 to 96"),
    ("ssd1828", solomon(width=91, col_offset=6), "solomon,width.*col-offset.*90"),
    ("ssd1828", solomon(height=15), "solomon,height.*16 to 65"),
    ("ssd1851", solomon(height=70, com_offset=11), "solomon,height.*com-offset.*69"),
    ("ssd1850", solomon(com_offset=49), "solomon,com-offset.*0 to 48"),
    ("ssd1850", {"rotation": 45}, "rotation.*0 90 180 270"),
    ("ssd1850", solomon(booster=6), "solomon,booster.*0 2 3 4 5$"),
    ("ssd1850", solomon(bias=10), "solomon,bias.*1/9$"),
    ("ssd1850", solomon(gray_palette=[0, 5, 7, 10]), "solomon,gray-palette.*solomon,pwm-steps, 9"),
    ("ssd1851", solomon(regulator_ratio=7, contrast=55), "solomon,contrast.*0 to 54"),
    ("ssd1828", solomon(line_inversion=8), "solomon,line-inversion.*64 rows"),
    ("ssd1828", solomon(external_regulator=True), "solomon,external-regulator.*booster 0"),
    ("ssd1828", solomon(contrast=[1, 2]), "solomon,contrast.*0 to 63"),
    ("ssd1828", solomon(inverted=0), "solomon,inverted"),
    ("ssd1809", solomon(character_lines=2, height=34), "solomon,height.*32"),
    ("ssd1809", solomon(character_lines=3, com_offset=13), "solomon,com-offset.*0 to 12"),
    ("ssd1809", solomon(regulated_converter=True, booster=0), "solomon,regulated-converter"),
    ("ssd1809", solomon(temperature_coefficient=3500, external_regulator=True),
     "solomon,temperature-coefficient"),
    ("st7565r", sitronix(width=133), "sitronix,width.*1 to 132"),
    ("st7565r", sitronix(width=128, col_offset=5), "sitronix,width.*sitronix,col-offset.*127"),
    ("st7567a", sitronix(height=40, duty=33), "sitronix,height.*up to 32"),
    ("st7567a", sitronix(height=40, com_offset=30, duty=55), "sitronix,height.*up to 24"),
    ("st7567a", sitronix(height=65, duty=55), "sitronix,height.*up to 54"),
    ("st7567a", sitronix(height=65, icons=True), "sitronix,height.*sitronix,icons: up to 64"),
    ("ssd1828", solomon(height=65, com_offset=1), "solomon,height.*up to 63"),
    ("ssd1850", solomon(height=65), "solomon,height.*16 to 64"),
    ("st7567a", sitronix(com_offset=40, duty=33), "sitronix,com-offset.*0 to 31"),
    ("st7567a", sitronix(duty=53), "sitronix,duty.*33 49 55 65"),
    ("st7567s", sitronix(booster=3), "sitronix,booster.*0 4 5$"),
    ("st7567s", sitronix(height=32, bias=9), "sitronix,bias.*duty 33: 1/5 1/6$"),
    ("uc1701x", sitronix(regulator_ratio=7, contrast=58), "sitronix,contrast.*0 to 57"),
    ("uc1701x", sitronix(external_divider=True), "sitronix,external-divider.*booster 0"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_impossible_properties_fail_the_probe(board, chip, properties, message):
    (line,) = board.refusal(Display(chip, "spi4", properties))
    assert re.search(message, line) and "allowed" in line
