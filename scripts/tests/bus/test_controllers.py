# SPDX-License-Identifier: GPL-2.0-only
"""SPI controllers and I2C adapters that are less obliging than a Raspberry Pi's."""
import pytest

from board import Display
from board.plugged import Model
from support.exhibit import FAILED_TRANSFER, LONG, exhibit, exhibits, name_of, small
from support.graphic import assert_shows, show_noise

ON_SPI = [("ssd1809", "spi4"), ("ssd1828", "spi4"), ("ssd1828", "spi3"), ("ssd1850", "spi4"),
          ("ssd1850", "spi3"), ("ssd1851", "spi4"), ("ssd1851", "spi3"), ("ssd1803a", "spi3"),
          ("sd0418", "spi3"), ("ht1621", "spi3")]
NEIGHBOUR = 'other@1 { compatible = "rohm,dh2228fv"; reg = <1>; spi-max-frequency = <20000000>; };'


def exercise(shown):
    for one in shown:
        one.draw()
        one.check()
        one.set("refresh", 1)
        one.check()


@pytest.mark.parametrize("cap", [64, 63, 8])
def test_capped_transfers(board, cap):
    """The model records a transfer past the cap. Each icon row alone is longer."""
    wired = [*ON_SPI, ("ssd1803a", "i2c")]
    # The sample has them all at the odd cap.
    if cap != 63 and not LONG:
        wired = wired[cap == 8::3]
    shown = exhibits(board, *(small(chip, bus, strap=f"max_transfer={cap}") for chip, bus in wired))
    exercise(shown)

    # A cut can now fall between a command and its argument.
    board.log.allow(FAILED_TRANSFER)
    for one in shown:
        one.model.fault(f"after {1 + one.rng.integers(6)}")
        one.set("refresh_interval_ms", 500)
    board.guest.sleep(0.9)
    for one in shown:
        one.set("refresh_interval_ms", 0)
        assert one.model.counters()["faults"] == 1, name_of(one.display)
        one.check()


@pytest.mark.parametrize("bus", ["spi4", "spi3"])
def test_an_odd_cap_splits_no_gray_pair(plug, bus):
    plugged = plug(Display("ssd1851", bus, strap="max_transfer=63"))
    assert_shows(plugged, show_noise(plugged))


def test_too_low_a_cap_is_refused(board):
    assert "allowed: 8 or more" in board.refusal(small("ssd1828", "spi4",
                                                       strap="max_transfer=7"))[0]


def test_without_modes_1_and_3_and_beside_another_device(board):
    """The neighbour sends the OTP and test-mode commands, in its own mode and at its own clock."""
    shown = exhibits(board, *(small(chip, bus, strap="no_cpha", siblings=NEIGHBOUR)
                              for chip, bus in ON_SPI))
    guest = board.guest
    board.modprobe("spidev")
    others = [guest.open(node) for node in guest.glob("/dev/spidev*.1")]
    assert len(others) == len(shown)

    for one, other in zip(shown, others):
        assert one.model.registers()["spi_mode"] == (2 if one.display.chip == "ssd1809" else 0)

        def chatter():
            other.write(b"\x82\x83\xff\xf8\xe0\x00")
            guest.sleep(0.01)

        job = guest.repeat(15, chatter)
        exercise([one])
        assert job.wait() == 0
        one.check()


@pytest.mark.parametrize("neighbour", ["", "spi-cpol; spi-cpha;"], ids=["mode-0", "mode-3"])
def test_polarity_that_is_set_only_after_chip_select(board, neighbour):
    """As on a Raspberry Pi 5. The neighbour leaves the clock at its own resting level."""
    siblings = NEIGHBOUR.replace("reg =", f"{neighbour} reg =")
    shown = exhibits(board, *(small(chip, bus, strap="late_polarity", siblings=siblings)
                              for chip, bus in dict(ON_SPI).items()))
    board.modprobe("spidev")
    for node in board.guest.glob("/dev/spidev*.1"):
        board.guest.write(node, b"\xff")
    for one in shown:
        one.draw()
        one.check()


@pytest.mark.parametrize("name, columns", [("ssd1803a", 20), ("dogs164-a", 16)])
def test_a_display_on_i2c_needs_no_device_tree(guest, name, columns):
    model = Model(guest, 0)
    model.strap("chip=ssd1803a bus=i2c address=0x3d tied=vdd,reset")
    adapter, = guest.glob("/sys/bus/platform/devices/socket-0/i2c-*")
    guest.run(f"/sbin/modprobe i2c:{name} && echo {name} 0x3d >{adapter}/new_device")
    try:
        guest.run("echo hello >/dev/stnlcd0")
        assert guest.read_text("/sys/class/stnlcd/stnlcd0/columns") == str(columns)
        assert model.registers()["lit"] and model.ram().startswith(b"hello ")
    finally:
        guest.write(f"{adapter}/delete_device", "0x3d")
    assert not model.violations()


def test_beside_a_missing_display_on_i2c(board):
    """Nothing answers at the second address, and its failures must not disturb the first."""
    board.log.allow("003d: ")
    shown = exhibit(board, small("ssd1803a", "i2c", siblings=(
        'display@3d { compatible = "solomon,ssd1803a"; reg = <0x3d>; };')))
    board.log.expect("003d: .*cannot start the chip")
    exercise([shown])
