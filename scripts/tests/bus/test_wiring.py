# SPDX-License-Identifier: GPL-2.0-only
"""The graphic chips' buses: optional lines, SPI modes and clocks, status reads and timing."""
import re

import pytest

from board import Display
from board.display import Dts
from support.graphic import EVERY_WIRING, assert_shows, own, show_noise, solomon

SMALL = solomon(width=24, height=16)
PARALLEL = [Display(display.chip, display.bus, own(display.chip, width=24, height=16), read=True)
            for display in EVERY_WIRING if display.linux_bus == "platform"]
OTHERS_ON_GPIOS = [Display("ssd1803a", "6800"), Display("ssd1803a", "6800-4"),
                   Display("ht1621", "gpio3")]


@pytest.mark.parametrize("display", EVERY_WIRING, ids=str)
def test_nothing_but_the_bus(board, display):
    """No reset line, supply or select; GPIOs that sleep; and again from the state left behind."""
    plugged = board.plug(Display(display.chip, display.bus, own(display.chip, width=24, height=16),
                                 reset=False, vdd=False, cs=display.linux_bus != "platform",
                                 expander=True))
    if display.bus == "spi3":
        board.log.expect("3-wire SPI without reset-gpios")
    elif display.linux_bus == "platform" and display.chip in ("ssd1828", "ssd1851"):
        board.log.expect("no cs-gpios")
    assert_shows(plugged, show_noise(plugged))

    plugged.unbind()
    assert not plugged.model.registers()["lit"]
    plugged.bind()
    assert_shows(plugged, show_noise(plugged, 1))
    assert plugged.model.counters()["noise"] == 0


@pytest.mark.parametrize("chip, limit, mode", [
    ("ssd1809", 1_000_000, 2), ("ssd1828", 16_600_000, 0), ("ssd1851", 15_000_000, 0),
    ("st7567s", 20_000_000, 0)])
def test_spi_clock_and_mode(board, chip, limit, mode):
    for properties, expected in [({"spi-max-frequency": 50_000_000}, (limit, mode)),
                                 ({"spi-max-frequency": 250_000, "spi-cpol": mode == 0,
                                   "spi-cpha": True}, (250_000, 3 - mode))]:
        properties.update(own(chip, width=4))
        registers = board.plug(Display(chip, "spi4", properties)).model.registers()
        assert (registers["spi_hz"], registers["spi_mode"]) == expected
        board.unplug()


@pytest.mark.parametrize("bus", ["8080", "6800"])
@pytest.mark.parametrize("chip, model, warning", [
    ("ssd1828", "ssd1828", None), ("ssd1851", "ssd1851", None), ("ssd1809", "ssd1809", None),
    ("st7565r", "st7565r", None), ("uc1701x", "none", "no chip answers"),
    ("ssd1850", "none", "no chip answers"),
    ("ssd1850", "ssd1851", "is an ssd1851, not an ssd1850"),
    ("ssd1851", "ssd1850", "is an ssd1828 or ssd1850, not an ssd1851")])
def test_status_byte(board, bus, chip, model, warning):
    plugged = board.plug(Display(chip, bus, own(chip, width=24, height=16), read=True,
                                 model="" if model == chip else model))
    if warning:
        assert len(board.log.expect(warning)) == 1
        plugged.unbind()
        plugged.model.take_violations()
    else:
        assert plugged.model.counters()["reads"] == (chip != "ssd1809")
        assert_shows(plugged, show_noise(plugged))


@pytest.mark.parametrize("chip, bus, properties, message", [
    ("ssd1809", "spi3", {}, "dc-gpios is missing"),
    ("ssd1828", "8080", {"wr-gpios": None}, "wr-gpios or enable-gpios"),
    ("ssd1828", "8080", {"enable-gpios": Dts("<&socket 10 0>")}, "wr-gpios or enable-gpios"),
    ("ssd1828", "8080", {"rw-gpios": Dts("<&socket 10 0>")}, "rw-gpios.*8080"),
    ("ssd1828", "6800", {"dc-gpios": None}, "dc-gpios is missing"),
    ("ssd1828", "6800-4", {}, "data-gpios has 4 lines; allowed: 8"),
])
def test_impossible_wiring_fails_the_probe(board, chip, bus, properties, message):
    (line,) = board.refusal(Display(chip, bus, properties, model="none"))
    assert re.search(message, line)


@pytest.mark.matrix
def test_gpio_timing(board):
    """It bites on Debian's kernels: under KASAN the GPIO layer is slower than any strobe."""
    displays = board.plug_all(*PARALLEL, *OTHERS_ON_GPIOS)
    for plugged in displays[:len(PARALLEL)]:
        assert_shows(plugged, show_noise(plugged))
    assert all(plugged.model.registers()["lit"] for plugged in displays)
