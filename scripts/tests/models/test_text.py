# SPDX-License-Identifier: GPL-2.0-only
"""The SSD1803A model against what we did not write: the makers' sequences and the datasheet."""
import pytest

from board.plugged import Model
from support.text import every_bus

# The module sheets' own three bytes, and the gain index and contrast that they give.
MODULE_BYTES = {"6e 57 72": (6, 50), "6c 56 7a": (4, 42), "6e 56 7a": (6, 42)}
DOGM204_START = "command 3a 09 06 1e 39 1b 6e 57 72 38 0c 01 wait 2"


@pytest.fixture
def chip(guest):
    """Put a powered SSD1803A into a socket that no driver uses."""
    model = Model(guest, 0)

    def strap(bus):
        model.strap(f"chip=ssd1803a bus={bus}")
        model.feed("on reset")
        return model

    return strap


def send(model, bus, data, payload):
    """Frame bytes as the datasheet and the module sheets do for this bus."""
    if bus == "i2c":
        model.feed(f"i2c {0x40 * data:x} {payload.hex(' ')}")
    elif bus == "spi3":
        nibbles = bytes(int(f"{byte >> shift & 15:08b}"[::-1], 2)
                        for byte in payload for shift in (0, 4))
        model.feed(f"spi {0xf8 + 2 * data:x} {nibbles.hex(' ')}")
    else:
        model.feed(f"{'data' if data else 'command'} {payload.hex(' ')}")


def row(model, number):
    return bytes(map(int, model.registers()[f"row{number}"].split(",")))[:20]


@pytest.mark.parametrize("bus", ("i2c", "spi3", "6800"))
def test_the_modules_sequences_light_it(chip, bus):
    for own, (gain, contrast) in MODULE_BYTES.items():
        model = chip(bus)
        send(model, bus, False, bytes.fromhex(f"3a 09 06 1e 39 1b {own} 38"))
        assert not model.registers()["lit"]
        send(model, bus, False, b"\x0c\x01")
        model.feed("wait 2")
        send(model, bus, True, b"twenty cells to here" + b"next")

        wanted = dict(lit=1, lines=4, bias=6, regulator_ratio=gain, contrast=contrast,
                      mirror_x=0, mirror_y=0, oscillator_khz=540)
        assert model.registers().items() >= wanted.items()
        assert (row(model, 0), row(model, 1)) == (b"twenty cells to here", b"next".ljust(20))
        assert model.violations() == []


def test_a_published_i2c_librarys_start_lights_it(chip):
    """sstaub/SSD1803A_I2C, for a DOGS164-A: a message for each byte."""
    model = chip("i2c")
    for byte in bytes.fromhex("3a 09 06 1e 39 1b 6c 56 6b 38 0c 01"):
        send(model, "i2c", False, bytes([byte]))
    assert model.registers().items() >= dict(lit=1, lines=4, bias=6).items()
    assert model.violations() == []


def test_the_published_four_bit_start_lights_it(chip):
    model = chip("6800-4")
    model.feed("command 33 32 2a 09 06 1e 29 1b 6e 57 72 28 0f 01 wait 2 data 4f 4b")
    wanted = dict(lit=1, lines=4, cursor=1, blink=1, half_byte=0, drive_voltage_mv=10140)
    assert model.registers().items() >= wanted.items()
    assert row(model, 0) == b"OK".ljust(20)
    assert model.violations() == []


def test_the_module_sheets_serial_bytes_are_instruction_3a(chip):
    model = chip("spi3")
    model.feed("spi f8 50 c0")
    send(model, "spi3", False, b"\x09")     # four lines with RE=1, else the blinking cursor
    assert model.registers().items() >= dict(lines=4, blink=0).items()


@every_bus
def test_it_powers_up_dark_and_full_of_noise(chip, bus):
    model = chip(bus)
    assert not model.registers()["lit"]
    assert len(set(model.ram())) > 50


def test_noise_counts_only_when_it_is_lit(chip):
    model = chip("6800")
    model.feed("command 3a 09 06 1e 39 1b 6e 57 72 38 01 wait 2 command 0c")
    assert model.counters()["noise"] == 0
    model.feed("data 03")
    assert model.counters()["noise"] == 1


@pytest.mark.parametrize("bus, words, kind", [
    ("6800", "command 01 data 41", "timing"),
    ("i2c", "i2c 00 02 0c", "timing"),
    ("6800", "command 94 data 41", "address"),
    ("6800", "command 3a 72 data 0c", "argument"),
    ("6800", "command 3a 76 data 03", "argument"),
    ("6800", "command 3a 12 34 data 41", "argument"),
    ("6800", "command 3a 55", "reserved"),
    ("spi3", "spi 50 c0", "bus"),
    ("spi3", "spi f8 3a 00", "bus"),
    ("i2c", "i2c 38", "bus"),
    ("6800", "off", "power"),
])
def test_it_is_strict(chip, bus, words, kind):
    model = chip(bus)
    model.feed(DOGM204_START)
    assert model.violations() == []
    model.feed(words)
    assert {line.split(":")[0] for line in model.take_violations()} == {kind}
