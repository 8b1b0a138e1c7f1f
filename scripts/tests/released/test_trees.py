# SPDX-License-Identifier: GPL-2.0-only
"""Device trees of version 1: they bind, set what they set then, and light the same picture."""
import numpy as np
import pytest

from board import Display, Dts
from board.display import Pads, compatible
from board.segment_glass import lit_segments
from board.text_glass import TextGlass
from support.graphic import assert_shows, show_noise, sitronix, solomon


class Tree(Display):
    """All of its node is written here, and nothing comes from the board's idea of a wiring."""

    def _wiring(self):
        return {}


def high(*lines):
    return Dts(", ".join(f"<&socket {line} 0>" for line in lines))


def low(line):
    return Dts(f"<&socket {line} 1>")


POWER = {"vdd-supply": Dts("<&socket>"), "backlight": Dts("<&socket>")}
RESET = {"reset-gpios": low(12)}
SPI = {"reg": 0, "spi-max-frequency": 8_000_000}
PARALLEL = {"data-gpios": high(*range(8)), "cs-gpios": low(11)}
M6800 = {**PARALLEL, "enable-gpios": high(9), "rw-gpios": high(10)}
DC, RS = {"dc-gpios": high(8)}, {"rs-gpios": high(8)}
GRAPHIC_BUSES = {"spi4": SPI | DC, "spi3": SPI, "6800": M6800 | DC, "i2c": {"reg": 0x3c},
                 "8080": {**PARALLEL, **DC, "wr-gpios": low(9), "rd-gpios": low(10)}}
TEXT_BUSES = {"i2c": {"reg": 0x3c}, "spi3": SPI, "6800": M6800 | RS,
              "6800-4": {**M6800, **RS, "data-gpios": high(4, 5, 6, 7)}}
SEGMENT_BUSES = {"spi3": SPI, "gpio3": {"data-gpios": high(0), "wr-gpios": low(9),
                                        "cs-gpios": low(11)}}
GLASS = {**solomon(width=40, height=24, col_offset=3, com_offset=9, segment_remap=True,
                   com_invdir=True, inverted=True, icons=True, no_hardware_scroll=True),
         "rotation": 90, "width-mm": 30, "height-mm": 20, "label": "front"}
SITRONIX_GLASS = {name.replace("solomon,", "sitronix,"): value for name, value in GLASS.items()}
OUTSIDE = solomon(booster=0, external_regulator=True, external_divider=True, external_clock=True,
                  width=16)

# The chip, its bus, the properties, and what the chip's registers must then hold.
GRAPHIC = [
    *((chip, "spi4", {}, {}) for chip in ("ssd1809", "ssd1828", "ssd1850", "ssd1851")),
    ("ssd1809", "6800",
     GLASS | solomon(contrast=11, bias=7, booster=3, temperature_coefficient=3500, frame_divider=9,
                     half_frequency=True, icon_mode="B", regulated_converter=True),
     dict(contrast=11, bias=7, booster=3, temperature_coefficient=3500, frame_divider=9,
          half_frequency=1, icon_mode="B", regulated_converter=1)),
    ("ssd1809", "8080", solomon(character_lines=1, external_contrast=True, width=16),
     dict(character_lines=1, internal_contrast=0)),
    ("ssd1828", "8080",
     GLASS | solomon(contrast=20, bias=6, booster=3, regulator_ratio=2, line_inversion=7,
                     temperature_coefficient=830, frame_frequency=90),
     dict(contrast=20, bias=6, booster=3, regulator_ratio=2, line_inversion=7,
          temperature_coefficient=830, frame_frequency=90)),
    ("ssd1850", "spi3",
     GLASS | solomon(contrast=30, bias=5, booster=3, regulator_ratio=3, oscillator_khz=94,
                     temperature_coefficient=700, oscillator_trim=-6, frame_divider=3, frc_frames=4,
                     pwm_steps=9, gray_palette=[0, 5, 7, 9], no_noise_reduction=True,
                     interface_lock=True),
     dict(contrast=30, bias=5, booster=3, regulator_ratio=3, oscillator_khz=94, frc_frames=4,
          temperature_coefficient=700, oscillator_trim=-6, frame_divider=3, noise_reduction=0,
          interface_lock=1)),
    # Whoever set one of the four tuned it against the defaults of the others.
    ("ssd1828", "spi3", solomon(contrast=40, height=32), dict(contrast=40)),
    ("ssd1828", "spi3", solomon(contrast=30, booster=3, height=48),
     dict(contrast=30, regulator_ratio=4, bias=9, booster=3)),
    ("ssd1850", "spi4", solomon(bias=7, height=32),
     dict(contrast=45, regulator_ratio=4, bias=7, booster=4)),
    ("ssd1851", "spi4", {**solomon(regulator_ratio=3), "spi-cpol": True, "spi-cpha": True},
     dict(contrast=45, regulator_ratio=3, bias=10, booster=4, spi_mode=3)),
    ("ssd1809", "spi4", solomon(booster=5, height=32), dict(contrast=8, bias=9, booster=5)),
    *((chip, "spi4", OUTSIDE, dict(booster_on=0, regulator_on=0, divider_on=0, external_clock=1))
      for chip in ("ssd1809", "ssd1828", "ssd1851")),
    # Since version 0.2.0.
    ("ssd1828", "spi4", solomon(width=8), dict(contrast=49, regulator_ratio=3, bias=7, booster=3)),
    ("ssd1851", "spi4", solomon(width=8), dict(contrast=40, regulator_ratio=5, bias=10, booster=4)),
    ("ssd1850", "spi4", solomon(width=8, height=32),
     dict(contrast=53, regulator_ratio=2, bias=7, booster=4)),
    ("ssd1851", "spi4", solomon(width=8, external_gain=True, external_reference=True, contrast=63),
     dict(contrast=63, bias=10, booster=4)),
    # Since version 0.3.0.
    ("st7565r", "6800",
     SITRONIX_GLASS | sitronix(contrast=30, regulator_ratio=3, bias=6, booster=3, duty=53),
     dict(contrast=30, regulator_ratio=3, bias=6, booster=3)),
    ("st7567a", "8080", sitronix(width=16, line_inversion=7, booster=5),
     dict(line_inversion=7, booster=5)),
    ("st7567s", "i2c", SITRONIX_GLASS, {}),
    ("uc1701x", "spi4", sitronix(width=16, temperature_coefficient=500),
     dict(temperature_coefficient=500)),
    ("st7565r", "spi4", sitronix(width=16, external_gain=True, contrast=63), dict(contrast=63)),
    ("st7565r", "spi4", sitronix(width=16, booster=0, external_regulator=True,
                                 external_divider=True, external_clock=True),
     dict(booster_on=0, regulator_on=0, divider_on=0)),
]


def wired(chip, bus, properties, **options):
    return Tree(chip, bus, properties, read=bus in ("8080", "6800", "6800-4"), **options)


def graphic_tree(chip, bus, properties):
    return wired(chip, bus, {"compatible": compatible(chip), **GRAPHIC_BUSES[bus], **POWER,
                             **RESET, **properties})


@pytest.mark.parametrize("chip, bus, properties, registers", GRAPHIC)
def test_graphic(board, chip, bus, properties, registers):
    # A tree that is harsh on the chip may be warned of, but must load.
    board.log.allow(" mV")
    lcd = board.plug(graphic_tree(chip, bus, properties))
    named = {name.split(",")[-1] for name in properties}
    assert_shows(lcd, show_noise(lcd), inverted="inverted" in named)
    assert lcd.model.registers().items() >= dict(registers, backlight=1).items()
    assert lcd.get("label") == properties.get("label", "")
    assert lcd.get("hardware_scroll") == str(int("no-hardware-scroll" not in named))


def test_all_pixels_on(plug):
    assert plug(graphic_tree("ssd1828", "spi4", solomon(all_pixels_on=True))).glass().all()
    assert plug(graphic_tree("st7565r", "spi4", sitronix(all_pixels_on=True))).glass().all()


@pytest.mark.parametrize("module, chip, pads, across, down", [
    ("displayvisions,dogm132-5", "st7565r", Pads(132, 32, 0, 0), -1, 1),
    ("displayvisions,dogm128-6", "st7565r", Pads(128, 64, 4, 0), -1, 1),
    ("displayvisions,dogs102-6", "uc1701x", Pads(102, 64, 30, 0), -1, 1),
    ("newhaven,nhd-c12832a1z", "st7565r", Pads(128, 32, 0, 0), 1, -1),
    ("pimoroni,gfx-hat", "st7567a", Pads(128, 64, 0, 0), 1, -1)])
def test_graphic_modules(plug, module, chip, pads, across, down):
    lcd = plug(wired(chip, "spi4", {"compatible": [module, compatible(chip)], **SPI, **DC, **POWER,
                                    **RESET}, pads=pads))
    picture = np.random.default_rng(1).integers(2, size=(pads.height, pads.width))
    lcd.open_card().show(picture * 0xffffff)
    assert np.array_equal(lcd.glass()[::down, ::across] == 0, picture)


def text_tree(bus, module, properties, **options):
    compatible = [f"displayvisions,{module}"] * bool(module) + ["solomon,ssd1803a"]
    return wired("ssd1803a", bus, {"compatible": compatible, **TEXT_BUSES[bus], **POWER, **RESET,
                                   **properties}, **options)


@pytest.mark.parametrize("bus, module, columns, gain, contrast, rotation", [
    ("i2c", "", 20, 6, 50, 0), ("spi3", "dogm204-a", 20, 6, 50, 0),
    ("6800", "dogs164-a", 16, 4, 42, 180), ("6800-4", "dogs104-a", 10, 6, 42, 180)])
def test_text_modules(plug, bus, module, columns, gain, contrast, rotation):
    lcd = plug(text_tree(bus, module, {"rotation": rotation}, pads=Pads(5 * columns, 32, 0, 0)))
    lcd.write_text("lost\fGrüße\r\n" + "0123456789" * 3 + "\033[Lx2y3;[$]x\b\033[LC")
    glass = TextGlass(lcd)
    assert glass.text == ["Grüße", ("0123456789" * 2)[:columns], "", "  [$]"]
    assert glass.cursor == (5, 3)
    assert glass.registers.items() >= dict(regulator_ratio=gain, contrast=contrast, bias=6).items()


def test_text_properties(plug):
    lcd = plug(text_tree("i2c", "", {
        "display-width-chars": 12, "display-height-chars": 4,
        **solomon(contrast=33, regulator_ratio=5, bias=5, booster=3, temperature_coefficient=1500,
                  oscillator_khz=620, rom="B", font_width=6, double_height="top", icons=True,
                  inverted=True, external_divider=True, canvas=[10, 1, 2, 1])}))
    lcd.write_text("Я\nabc")
    glass, card = TextGlass(lcd), lcd.open_card()
    assert glass.text == ["Я", "abc       \6\7", ""] and (card.width, card.height) == (12, 8)
    assert glass.registers.items() >= dict(
        contrast=33, regulator_ratio=5, bias=5, temperature_coefficient=1500, oscillator_khz=620,
        font_width=6, row0_height=2, icons_on=1, invert=1, booster_on=1, divider_on=0).items()


@pytest.mark.parametrize("chip, compatible, bus", [("ht1621", "holtek,ht1621", "gpio3"),
                                                   ("sd0418", "sd0418", "spi3")])
def test_segments(plug, chip, compatible, bus):
    lcd = plug(wired(chip, bus, {
        "compatible": compatible, **SEGMENT_BUSES[bus], **POWER, "holtek,bias": 2,
        "holtek,commons": 3, "#address-cells": 1, "#size-cells": 0,
        "segment-map": [0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 16, 17, 18, 255]}, children="""
        led@14 { reg = <20>; label = "bell"; default-state = "on"; };
        led@15 { reg = <21>; };"""))
    lcd.set("message", "7.1")
    assert lit_segments(lcd) == {0, 1, 2, 9, 12, 13, 20}
    assert lcd.model.registers().items() >= dict(bias=2, commons=3).items()

    lcd.guest.write("/sys/class/leds/bell/brightness", "0")
    lcd.guest.write(f"/sys/class/leds/{lcd.name}::segment-21/brightness", "1")
    lcd.settle()
    assert lit_segments(lcd) == {0, 1, 2, 9, 12, 13, 21}


def test_segments_without_a_map(plug):
    lcd = plug(wired("ht1621", "spi3", {"compatible": "holtek,ht1621", **SPI, **POWER}))
    picture = np.full((4, 32), 0xffffff)
    picture[2, 30] = 0
    lcd.open_card().show(picture)
    assert lit_segments(lcd) == {122}


def test_fourteen_segments_and_a_colon(plug):
    lcd = plug(wired("ht1621", "spi3", {"compatible": "holtek,ht1621", **SPI, **POWER,
                                        "segment14-map": list(range(30)), "colon-map": [40, 255]}))
    lcd.set("message", "L:-")
    assert lit_segments(lcd) == {3, 4, 5, 40, 21, 22}


def test_the_boosters_input(plug):
    lcd = plug(wired("ssd1828", "spi4", {
        "compatible": "solomon,ssd1828", **SPI, **DC, **RESET, "vci-supply": Dts("<&socket_low>")},
        vdd=False, strap="vci=2800", others="""socket_low: low {
            compatible = "regulator-fixed"; regulator-name = "low";
            regulator-min-microvolt = <2800000>; regulator-max-microvolt = <2800000>; };"""))
    assert lcd.model.registers().items() >= dict(
        contrast=45, regulator_ratio=4, bias=9, booster=4).items()
