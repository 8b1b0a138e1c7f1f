# SPDX-License-Identifier: GPL-2.0-only
"""The SD0418 model against the bit patterns of its datasheet."""
import numpy as np
import pytest

from board.plugged import Model

BIAS_THIRD_4_COMMONS, SYS_EN, LCD_ON = "100 00101001 0", "100 00000001 0", "100 00000011 0"


def send(model, *frames):
    """Each frame under its own chip select, padded with low bits to whole bytes."""
    for frame in frames:
        bits = np.array([int(bit) for bit in frame.replace(" ", "")], np.uint8)
        model.feed("spi " + np.packbits(bits).tobytes().hex(" "))


@pytest.fixture
def model(guest):
    model = Model(guest, 0)
    model.strap("chip=sd0418 bus=spi3 tied=vdd,reset")
    return model


def test_the_usual_start_lights_it(model):
    send(model, BIAS_THIRD_4_COMMONS, SYS_EN, "101 001101 1000 0011 0100")
    assert not model.glass().any()
    send(model, LCD_ON)
    assert model.registers().items() >= dict(lit=1, bias=3, commons=4).items()
    assert (model.glass()[:, 13:16].T // 255).tolist() == [[1, 0, 0, 0], [0, 0, 1, 1], [0, 1, 0, 0]]
    assert not model.glass()[:, 6:13].any()
    assert (model.counters()["noise"], model.violations()) == (1, [])


# The command bytes of three published libraries that run on real glass.
@pytest.mark.parametrize("commands, readings", [
    ("29 18 00 05 01 03", "reset_fails"),                       # valerionew/ht1621-7-seg
    ("29 01 03", ""),                                           # nopnop2002/Raspberry-HT1621B
    ("00 05 01 04 18 29 80 a7 e3 0c 0e 03", "reset_fails"),     # mpy-lib's 3Wire-HT1621B
])
def test_published_starts_light_the_ht1621(model, commands, readings):
    model.strap(f"chip=ht1621 bus=spi3 tied=vdd,reset readings={readings}")
    send(model, *(f"100 {command:08b} 0" for command in bytes.fromhex(commands)))
    assert model.registers().items() >= dict(lit=1, bias=3, commons=4).items()
    assert model.violations() == []


def test_commands_may_share_one_mode_id(model):
    send(model, "100 00100100 0 00000001 0 00000011 0")
    assert model.registers().items() >= dict(lit=1, bias=2, commons=3).items()
    send(model, "100 00000000 0 00000001 0")
    assert not model.registers()["lit"]


def test_seven_padding_bits_overwrite_the_next_address(model):
    send(model, "101 000000 1111 1111 1111", "101 000000 1000 1000")
    assert model.ram()[:3] == bytes((1, 1, 0))


@pytest.mark.parametrize("frame, kind", [
    ("101 000100 1111 1111", "address"), ("101 011111 1111", "address"),
    ("100 11100000 0", "reserved"), ("100 00011000 0", "reserved"), ("100 00101100 0", "reserved"),
    ("110 000000", "reserved")])
def test_it_is_strict(model, frame, kind):
    send(model, frame)
    assert [line.split(":")[0] for line in model.take_violations()] == [kind]
