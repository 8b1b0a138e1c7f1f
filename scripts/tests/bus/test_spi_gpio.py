# SPDX-License-Identifier: GPL-2.0-only
"""SPI on GPIO lines. The board times each phase of its clock."""
import pytest

from board import Display, Plugged
from board.display import LINE_CS, LINE_WR
from board.machine import compile_tree
from board.plugged import BOARD_DEBUGFS, Model
from support.graphic import assert_shows, own, show_noise


class OnGpios(Plugged):
    """The display in socket 0, under a controller on that socket's lines."""

    def __init__(self, board, display):
        self.guest, self.display, self.model = board.guest, display, Model(board.guest, 0)
        self.model.strap(display.socket_strap())
        self.guest.write(f"{BOARD_DEBUGFS}/overlay", compile_tree(
            "/dts-v1/; /plugin/;" + display.nodes(0).replace("&s0_spi {", f"""&{{/}} {{ soft {{
                compatible = "stnlcd,spi-gpio"; #address-cells = <1>; #size-cells = <0>;
                sck-gpios = <&s0 {LINE_WR} 0>; mosi-gpios = <&s0 0 0>;
                cs-gpios = <&s0 {LINE_CS} 1>;""") + "};"))
        board.load_driver("/sys/bus/platform/devices/soft")
        self.device = self._find("/sys/bus/platform/devices/soft/spi_master/*/spi*.0")
        board.load_driver(self.device)


@pytest.fixture
def on_gpios(board):
    def plug(chip, bus, properties):
        size = own(chip, width=16, height=16)
        return OnGpios(board, Display(chip, bus, {**size, **properties}, vdd=False))

    yield plug
    board.guest.write(f"{BOARD_DEBUGFS}/overlay_remove", "1")
    assert Model(board.guest, 0).take_violations() == []


@pytest.mark.parametrize("chip, bus, mode", [
    ("ssd1809", "spi4", {}), ("ssd1809", "spi4", {"spi-cpha": True}), ("ssd1828", "spi4", {}),
    ("ssd1828", "spi3", {"spi-cpha": True, "spi-cpol": True})])
def test_in_each_mode_and_within_the_limit(on_gpios, chip, bus, mode):
    lcd = on_gpios(chip, bus, {"spi-max-frequency": 50_000_000, **mode})
    assert_shows(lcd, show_noise(lcd))
