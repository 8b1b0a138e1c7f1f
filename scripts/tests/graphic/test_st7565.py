# SPDX-License-Identifier: GPL-2.0-only
"""What sets the ST7565 family apart: its modules, its duty, and chips other than the label's."""
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from board import Display
from board.display import GRAPHIC_MODULES, ST7565_FAMILY, Pads, graphic_module
from board.plugged import Model
from support.drive import dot_volts
from support.graphic import assert_shows, noise, show_noise, sitronix

MODELS = (*ST7565_FAMILY, "st7567")
# The makers' start-ups for the bottom view, which draw from column 0. The last two modules
# have no sheet here; u8g2 and Pimoroni's library send this.
START_UPS = {
    "displayvisions,dogm132-5": "40 a1 c0 a6 a2 2f f8 00 23 81 1f ac 00 af",
    "displayvisions,dogs102-6": "40 a1 c0 a4 a6 a2 2f 27 81 10 fa 90 af",
    # The sheet has C0, which working drivers show to be a mirror image, and a contrast of 3F,
    # which is far above the 5.8 to 6.2 V of its own table.
    "newhaven,nhd-c12832a1z": "a0 ae c8 a2 2f 21 81 21 af",
    "displayvisions,dogm128-6": "40 a1 c0 a6 a2 2f f8 00 27 81 18 af",
    "pimoroni,gfx-hat": "a3 a0 c8 a6 40 2f 23 af 81 3a",
}
DRIVE = ("contrast", "regulator_ratio", "bias", "temperature_coefficient", "drive_voltage_mv")


def module(name, rotation=0, **properties):
    return graphic_module(name, {"rotation": rotation, **sitronix(**properties)})


def pages_of(dark):
    """Feeds a picture as the makers do, page by page from column 0."""
    pages = np.packbits(dark, axis=0, bitorder="little")
    return [f"command {0xb0 + number:x} 10 00 data {page.tobytes().hex(' ')}"
            for number, page in enumerate(pages)]


@pytest.mark.parametrize("name", START_UPS)
def test_a_module_shows_what_its_makers_start_up_shows(board, name):
    pads, start_up = GRAPHIC_MODULES[name].pads, START_UPS[name]
    picture = noise(np.random.default_rng(0), pads.width, pads.height, "R1")
    wired = np.s_[:pads.height, pads.seg:pads.seg + pads.width]
    bottom, top, mirrored = board.plug_all(module(name), module(name, 180),
                                           module(name, segment_remap=True))
    makers = Model(board.guest, 3)
    makers.strap(module(name).socket_strap())
    makers.feed("on reset")
    board.guest.sleep(0.01)
    for words in (f"command {start_up}", *pages_of(1 - picture)):
        makers.feed(words)
    expected, registers = makers.glass()[wired], makers.registers()
    assert np.array_equal(bottom.display.upright(expected), 255 - 255 * picture)
    assert not makers.take_violations()

    for lcd, seen in (bottom, picture), (top, picture[::-1, ::-1]), (mirrored, picture[:, ::-1]):
        card = lcd.open_card()
        assert (card.width, card.height) == pads[:2]
        card.show(seen, "R1")
        assert np.array_equal(lcd.glass(), expected)
        assert [lcd.model.registers()[key] for key in DRIVE] == [registers[key] for key in DRIVE]
        assert int(lcd.get("drive_voltage_mv")) == registers["drive_voltage_mv"]
        assert not lcd.model.counters()["noise"]


def test_a_module_keeps_its_makers_values_beside_a_named_one(plug):
    registers = plug(module("displayvisions,dogs102-6", width=4, contrast=20)).model.registers()
    assert (registers["contrast"], registers["regulator_ratio"], registers["bias"]) == (20, 7, 9)


def test_the_kernels_own_driver_draws_on_the_model(board):
    """fb_uc1701 was written on a real DOGS102-6. It drives each pixel that is not black."""
    board.log.allow("staging|fb_uc1701")
    lcd = board.plug(Display("uc1701x", "spi4", {"compatible": "UltraChip,uc1701", "buswidth": 8},
                             vdd=False, pads=Pads(102, 64, 30, 0)))
    picture = noise(np.random.default_rng(1), 102, 64, "R1")
    fb = lcd.open_fb()
    fb.write(picture * 0xffff)
    board.guest.sleep(0.5)
    assert np.array_equal(lcd.glass()[:, ::-1], picture * 255)


@pytest.mark.parametrize("chip", ST7565_FAMILY)
def test_a_bare_node_drives_any_chip_of_the_family(board, chip):
    display = Display(chip, "spi4", sitronix(width=7, col_offset=125), reset=False,
                      pads=Pads(7, 64, 125, 0))
    for lcd in board.plug_all(*(replace(display, model=model) for model in MODELS)):
        picture = show_noise(lcd)
        for name, value in [("power_mode", "sleep"), ("power_mode", "on"), ("refresh", 1)]:
            lcd.set(name, value)
        assert_shows(lcd, picture)
        light, dark = dot_volts(lcd.model.registers(), 65)
        assert light <= 1.51 and dark >= 1.66, "common modules' thresholds lie in between"


@pytest.mark.parametrize("readings", ["column_stops,remap_on_scan", "late_wrap,full_soft_reset",
                                      "wrap_to_next_page,short_indicator", "latched_column"])
def test_every_reading_gives_the_same_glass(plug, readings):
    lcd = plug(Display("st7567s", "i2c", sitronix(height=32, segment_remap=True, com_invdir=True),
                       strap=f"readings={readings}"))
    card, rng = lcd.open_card(), np.random.default_rng(1)
    buffer = card.show(noise(rng, 132, 32))
    for step in range(8):
        for x in (0, 124, 16 * rng.integers(8)):
            buffer.draw(noise(rng, 8, 8), x, 8 * int(rng.integers(4)))
        buffer.draw(np.roll(buffer.picture, -8 * (step % 2), axis=0))
        card.dirty(buffer)
        if step % 3 == 0:
            lcd.set("power_mode", "sleep")
            lcd.set("power_mode", "on")
        assert_shows(lcd, buffer.picture)


@pytest.mark.parametrize("chip, words, register, plain, switched", [
    ("st7565r", "readings=column_stops|command 18 03 data 00", "column", 0, 131),
    ("st7565r", "readings=short_indicator|command ad 03", "column", 0, 3),
    ("st7565r", "readings=full_soft_reset|command a7 e2", "invert", 1, 0)])
def test_each_switch_makes_a_difference(guest, chip, words, register, plain, switched):
    model, (reading, words) = Model(guest, 0), words.split("|")
    for strap, value in ("", plain), (reading, switched):
        model.strap(f"chip={chip} bus=spi4 {strap}")
        model.feed(f"on reset {words}")
        assert model.registers()[register] == value
        model.take_violations()


@pytest.mark.parametrize("chip, words, kind", [
    ("st7565r", "command fa 90", "reserved"), ("st7567", "command 85", "reserved"),
    ("st7567s", "command ac", "reserved"), ("uc1701x", "command fb", "reserved"),
    ("st7565r", "command f8 01", "power"), ("st7567a", "command f8 03", "argument"),
    ("st7565r", "command 27 81 3f", "voltage"), ("uc1701x", "command 27 81 3a", "voltage"),
    ("st7567a", "command ae a5 off", "power"), ("st7567a", "command 81 data 00", "order")])
def test_violations(guest, chip, words, kind):
    model = Model(guest, 0)
    model.strap(f"chip={chip} bus=spi4")
    model.feed("on reset")
    guest.sleep(0.01)
    model.feed("command 2f af")
    assert not model.take_violations()
    model.feed(words)
    assert {line.split(":")[0] for line in model.take_violations()} == {kind}


def test_the_duty_follows_the_glass_and_decides_the_bias(board):
    cases = [("st7565r", dict(height=20), "1/5 1/6"), ("st7565r", dict(height=50), "1/6 1/8"),
             ("st7567a", dict(height=50), "1/6 1/8"), ("uc1701x", dict(duty=49), "1/6 1/8"),
             ("st7567a", dict(height=32, duty=65), "1/7 1/9"),
             ("st7567a", dict(height=32, com_offset=16, duty=65), "1/7 1/9")]
    for lcd, (_, _, biases) in zip(board.plug_all(*(
            Display(chip, "spi4", {**sitronix(width=7, **glass), "rotation": 180})
            for chip, glass, _ in cases)), cases):
        assert_shows(lcd, show_noise(lcd))
        assert lcd.get("bias_available") == biases
        for bias in biases.split():
            lcd.set("bias", bias)
            assert f"1/{lcd.model.registers()['bias']}" == bias


@pytest.mark.parametrize("chip, name, value, default", [
    ("st7567a", "line_inversion", 13, 0), ("uc1701x", "temperature_coefficient", 500, 1100)])
def test_what_only_one_chip_has_is_set_and_put_back(board, chip, name, value, default):
    named, bare = board.plug_all(*(Display(chip, "spi4", sitronix(width=4, **properties),
                                           reset=False, vdd=False)
                                   for properties in ({name: value}, {})))
    assert named.model.registers()[name] == value
    for wanted in value, default, value:
        bare.set(name, wanted)
        assert bare.model.registers()[name] == wanted
    bare.unbind()
    bare.bind()
    assert (bare.get(name), bare.model.registers()[name]) == (str(default), default)


def test_a_sleeping_uc1701_holds_no_charge_and_wakes_without_a_redraw(plug):
    lcd = plug(Display("uc1701x", "spi4"))
    picture = show_noise(lcd)
    lcd.set("power_mode", "sleep")
    assert not lcd.model.registers()["holds_charge"]
    lcd.model.zero_counters()
    lcd.set("power_mode", "on")
    assert_shows(lcd, picture)
    assert lcd.model.counters()["bytes"] < 32


def test_boosters_and_outside_stages(board):
    board.log.allow("rating")
    cases = [*((chip, dict(booster=factor), (1, 1, 1)) for chip, factor in (
        *product(["st7565r"], (2, 5, 6)), ("st7567a", 5))),
        ("st7565r", dict(booster=0, external_gain=True, external_clock=True), (0, 1, 1)),
        ("st7567a", dict(booster=0, external_regulator=True), (0, 0, 1)),
        ("uc1701x", dict(booster=0, external_divider=True), (0, 0, 0))]
    board.log.allow("supplies only")
    for lcd, (_, named, stages) in zip(board.plug_all(*(
            Display(chip, "spi4", sitronix(width=4, **named)) for chip, named, _ in cases)), cases):
        registers = lcd.model.registers()
        assert tuple(registers[f"{stage}_on"] for stage in (
            "booster", "regulator", "divider")) == stages
        assert named["booster"] in (0, registers["booster"])
        assert_shows(lcd, show_noise(lcd))


def test_i2c_addresses(board):
    lcd = board.plug(Display("st7567a", "i2c", sitronix(width=7), address=0x3f))
    assert_shows(lcd, show_noise(lcd))
    board.unplug()
    assert "0x3c 0x3d 0x3e 0x3f" in board.refusal(Display("st7567s", "i2c", address=0x40))[0]
    assert "without I2C" in board.refusal(Display("st7565r", "i2c", model="st7567s"))[0]
