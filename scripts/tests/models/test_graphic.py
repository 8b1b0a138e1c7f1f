# SPDX-License-Identifier: GPL-2.0-only
"""The graphic models obey a sequence that we did not write, and object to what they should."""
import pytest

from board.plugged import Model

SOLOMON_EXAMPLE = ("on reset command ab 2f 48 40 55 81 2d 24 b0 00 10 "
                   "data 00 00 00 01 01 00 01 01 command af")


@pytest.fixture
def model(guest):
    return Model(guest, 0)


def test_the_makers_example_lights_the_ssd1850(model):
    model.strap("chip=ssd1850 bus=spi4")
    model.feed(SOLOMON_EXAMPLE)
    assert model.glass()[0, :4].tolist() == [0, 0, 255, 255], "no grays after reset"
    assert model.counters()["noise"], "the rest of the RAM was never written"
    model.feed("command 95 8a 55 8b 55 8c 77 8d 77 8e 99 8f 99")
    assert model.glass()[0, :4].tolist() == [0, 141, 198, 255]
    assert not model.take_violations()


def test_ssd1809_acts_on_a_byte_when_the_next_arrives(model):
    model.strap("chip=ssd1809 bus=spi4")
    model.feed("on command 7a 7f 2b 2d 2f 29")
    assert not model.registers()["lit"]
    model.feed("command 68")
    assert model.registers()["lit"]


@pytest.mark.parametrize("chip, words, kind", [
    ("ssd1850", "command 8f aa", "drive"),
    ("ssd1850", "command 27 81 3f", "voltage"),
    ("ssd1850", "command 83", "reserved"),
    ("ssd1850", "off", "power"),
    ("ssd1850", "command e2 ab", "timing"),
    ("ssd1828", "command 25 81 3c", "voltage"),
    ("ssd1828", "command c8 48 20", "open"),
])
def test_violations(model, chip, words, kind):
    model.strap(f"chip={chip} bus=spi4")
    model.feed(SOLOMON_EXAMPLE)
    if chip == "ssd1850":
        model.feed("command 8c 77 8d 77 8e 99 8f 99")
    assert not model.take_violations()
    model.feed(words)
    assert {line.split(":")[0] for line in model.take_violations()} == {kind}
