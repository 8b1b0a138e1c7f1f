# SPDX-License-Identifier: GPL-2.0-only
"""Our overlays and drivers on the Pi's own SPI, I2C, PWM and GPIO drivers, judged on the glass."""
import re
from dataclasses import replace

import numpy as np
import pytest

from board import Display, pi_firmware
from board.devicetree import Node
from board.display import GRAPHIC_CHIPS, SEGMENT_CHIPS, graphic_module
from board.machine import compile_tree
from board.segment_glass import lit_strokes, six_digit_glass
from board.text_glass import TextGlass, text_display
from board.tool import install_tool
from pi.computer import Pi
from pi.emulator import debians_tree
from pi.wires import Wiring
from support.graphic import expected_glass, noise

SPI0 = {"mosi": 10, "sck": 11}
DATA = {f"d{bit}": pin for bit, pin in enumerate((5, 6, 12, 13, 16, 19, 20, 21))}

# One more display is one more entry, in a boot that has its pins free. Those are written out,
# as someone would wire them by the manual.
BOOTS = {
    "buses": {
        "hat": Wiring("st7567a-spi,module=gfx-hat,vdd-gpio=4,backlight-gpio=26",
                      graphic_module("pimoroni,gfx-hat"),
                      {**SPI0, "cs": 8, "dc": 6, "reset": 5, "vdd": 4, "backlight": 26}),
        "text-i2c": Wiring("ssd1803a-i2c,module=dogm204 backlight-pwm,backlight-def-brightness=9",
                           text_display("i2c", module="dogm204-a", vdd=False), {"reset": 25}),
        "text-spi": Wiring("ssd1803a-spi,spi0-1,reset-gpio=27 backlight-active-low,backlight-pwm "
                           "backlight-pwm-chan=1,backlight-pwm-gpio=13,backlight-pwm-func=4",
                           text_display("spi3", vdd=False), {**SPI0, "cs": 7, "reset": 27}),
        "backpack": Wiring("hd44780-i2c", text_display("i2c", chip="hd44780", vdd=False), {}),
        "digits": Wiring("ht1621-gpio,glass-6digit", Display("ht1621", "gpio3", vdd=False),
                         {"cs": 22, "wr": 23, "data": 24}),
        "any-pins": Wiring("ssd1809-spi,sck-gpio=21,mosi-gpio=20,cs-gpio=16,dc-gpio=19 "
                           "reset-gpio=17,backlight-gpio=12,backlight-active-low",
                           Display("ssd1809", "spi4", vdd=False),
                           {"sck": 21, "mosi": 20, "cs": 16, "dc": 19, "reset": 17}),
    },
    "parallel": {
        "8080": Wiring("ssd1851-8080", Display("ssd1851", "8080", vdd=False),
                       {**DATA, "cs": 22, "wr": 23, "dc": 24, "reset": 25}),
        "3-wire": Wiring("ssd1828-spi3,reset-gpio=4", Display("ssd1828", "spi3", vdd=False),
                         {**SPI0, "cs": 8, "reset": 4}),
    },
}
# As the Pi's own spi1-1cs, which Debian lacks.
SPI1_1CS = """/dts-v1/; /plugin/;
    &gpio { pins: spi1-pins { brcm,pins = <19 20 21>; brcm,function = <3>; }; };
    &spi1 { status = "okay"; pinctrl-names = "default"; pinctrl-0 = <&pins>;
            cs-gpios = <&gpio 18 1>; };"""


@pytest.fixture(scope="module")
def boot(running_board, overlays):
    """Gives the Pi with these displays, and boots only if it is not that one already."""
    running = {}

    def pi_with(wirings, tree=None):
        key = tuple(wirings)
        if key not in running or not running[key].guest.machine.running:
            switch_off()
            running[key] = Pi(running_board, overlays.folder / "raspberrypi", wirings, tree)
        return running[key]

    def switch_off():
        while running:
            running.popitem()[1].stop()

    yield pi_with
    switch_off()


def show(lcd, seed):
    """Draws as a program would, and returns a check that the glass still shows it."""
    if lcd.display.chip in GRAPHIC_CHIPS:
        fb = lcd.open_fb()
        picture = noise(np.random.default_rng(seed), fb.width, fb.height, fb.format)
        fb.write(picture)
        wanted = expected_glass(replace(lcd.display, properties={}), picture, fb.format)
        lcd.settle()
        return lambda: np.array_equal(lcd.display.upright(lcd.glass()), wanted)
    if lcd.display.chip in SEGMENT_CHIPS:
        lcd.set("message", "17"[seed] + "4  7.1")
        lcd.settle()
        return lambda: lit_strokes(lcd, six_digit_glass(lcd.display.chip)) == [
            ("bc", "abc")[seed], "bcfg", "", "", "abc.", "bc"]
    lcd.write_text(f"\fRaspberry Pi\nTake {seed}")
    lcd.settle()
    return lambda: TextGlass(lcd).text[:2] == ["Raspberry Pi", f"Take {seed}"]


def assert_no_complaint(pi):
    assert {label: found for label, lcd in pi.displays.items()
            if (found := lcd.model.take_violations())} == {}
    assert pi.log.complaints() == []


def doctor(pi, config=None):
    install_tool(pi.guest)
    pi.guest.run("rm -rf /boot")
    if config:
        names = " ".join(f"{name}.dtbo" for name in re.findall(r"dtoverlay=([\w-]+)", config))
        pi.guest.run(f"mkdir -p /boot/overlays && cd /boot/overlays && touch {names}")
        pi.guest.put("/boot/config.txt", config)
    return re.findall("^problem: (.*)", pi.guest.run("stnlcd doctor || true"), re.M)


def shows_two_pictures(pi, label):
    for seed in range(2):
        assert show(pi.displays[label], seed)()
    assert_no_complaint(pi)


@pytest.mark.parametrize("label", BOOTS["buses"])
def test_on_the_buses(boot, label):
    shows_two_pictures(boot(BOOTS["buses"]), label)


def test_backlights_dim_and_keep_their_brightness(boot):
    pi = boot(BOOTS["buses"])

    def shares():
        pi.displays["hat"].settle()
        return [round(255 * pi.share_high(pin)) for pin in (18, 13, 26, 12)]

    assert shares() == [64, 0, 255, 0]
    light, = pi.guest.glob("/sys/class/backlight/stnlcd-dimmer@d/brightness")
    pi.guest.write(light, "6")
    for mode, wanted in ("off", [0, 255, 0, 255]), ("on", [64, 255 - 32, 255, 0]):
        for lcd in pi.displays.values():
            lcd.set("power_mode", mode)
        assert shares() == wanted
    assert_no_complaint(pi)


def test_the_doctor_passes_a_sound_pi_and_misses_debians_overlay(boot):
    pi = boot(BOOTS["buses"])
    assert doctor(pi, pi.config) == []
    first, rest = pi.config.split("\n", 1)
    problem, = doctor(pi, rest + first)
    assert "config.txt:1: on Debian's own image" in problem


def test_power_off_leaves_only_what_is_to_be_kept(boot):
    """The Pi's SPI controller unbinds its devices as it shuts down."""
    pi = boot(BOOTS["buses"])
    kept = {label: show(pi.displays[label], 0)
            for label in ("hat", "text-i2c", "backpack", "digits")}
    for label in kept:
        pi.displays[label].set("shutdown_mode", "keep")
    console = pi.power_off()
    assert [label for label in kept if not kept[label]()] == []
    assert [label for label, lcd in pi.displays.items() if lcd.model.registers()["lit"]] == [*kept]
    registers = pi.displays["hat"].model.registers()
    assert registers["powered"] and registers["backlight"]
    assert pi.displays["backpack"].model.registers()["backlight"]
    assert len(console.splitlines()) == 1, console
    assert_no_complaint(pi)


@pytest.mark.parametrize("label", BOOTS["parallel"])
def test_beside_a_parallel_bus(boot, label):
    shows_two_pictures(boot(BOOTS["parallel"]), label)


def test_the_doctor_names_pins_that_a_bus_has_too(boot, running_board):
    tree = pi_firmware.load(debians_tree(running_board.kernel),
                            Node.parse(compile_tree(SPI1_1CS, "-@")))
    pi = boot({"8080": BOOTS["parallel"]["8080"],
               "on-mosi": Wiring("ssd1828-spi,dc-gpio=10,reset-gpio=4,backlight-gpio=2",
                                 Display("ssd1828", "spi4", vdd=False), {})}, tree)
    assert sorted(re.findall(r"GPIO (\d+), its (\S+), .* \((\w+)\)", "\n".join(doctor(pi)))) == [
        ("10", "dc-gpios", "spi0"), ("19", "data-gpios", "spi1"), ("2", "backlight", "i2c1"),
        ("20", "data-gpios", "spi1"), ("21", "data-gpios", "spi1")]
