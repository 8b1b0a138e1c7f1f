# SPDX-License-Identifier: GPL-2.0-only
"""No line feeds a chip without supply, and the driver counts on no power cycle."""
import pytest

from board import Dts
from support.drive import with_fixed_supply
from support.exhibit import (FAILED_TRANSFER, HEAL_SECONDS, exhibit, exhibit_on, exhibits, name_of,
                             small, suspend, with_properties)
from support.faults import attempt

ON_GPIOS = [small("ssd1828", "8080", read=True), small("ssd1809", "8080", read=True, reset=False),
            small("ssd1851", "6800", read=True, expander=True, reset=False),
            small("ssd1803a", "6800-4"), small("ht1621", "gpio3")]


def switch_off_and_on(shown):
    shown.set("power_mode", "off")
    shown.guest.sleep(1)
    assert not shown.model.violations(), name_of(shown.display)
    shown.draw()
    shown.set("power_mode", "on")
    shown.check()


def test_lines_are_parked_while_the_supply_is_off(board):
    for shown in exhibits(board, *ON_GPIOS, small("ssd1809", "spi4")):
        switch_off_and_on(shown)
        assert shown.model.counters()["power_cuts"] == 1
        shown.plugged.unbind()
        board.guest.sleep(1)
        shown.plugged.bind()


def test_a_refused_tree_leaves_no_line_high(board):
    assert board.refusal(with_properties(ON_GPIOS[0], **{"solomon,width": 500}))


@pytest.mark.parametrize("always_on", ["regulator-always-on;", ""], ids=["declared", "no-switch"])
def test_a_supply_that_stays_on_keeps_the_bus_idle(board, always_on):
    """Parked, the lines would be a read and a write at once."""
    display = small("ssd1828", "8080", read=True, reset=False, vdd=False)
    shown = exhibit(board, with_fixed_supply(display, "vdd", extra=always_on))
    switch_off_and_on(shown)
    assert shown.model.counters()["reads"] == 1


def on_the_supply_of(socket, display):
    return with_properties(display, **{"vdd-supply": Dts(f"<&s{socket}>")})


SHARER = small("sd0418", "spi3", vdd=False)


def test_lines_follow_a_supply_that_another_display_shares(board):
    """Without a reset line, a UC1701 may get no write for 5 ms after the supply has come."""
    shown = exhibits(board, ON_GPIOS[0], on_the_supply_of(0, SHARER),
                     small("uc1701x", "8080", reset=False), on_the_supply_of(2, SHARER))
    for own, sharer in shown[:2], shown[2:]:
        for one, mode, powered in ((own, "off", 1), (sharer, "off", 0), (sharer, "on", 1),
                                   (sharer, "off", 0), (own, "on", 1)):
            one.set("power_mode", mode)
            board.guest.sleep(1)
            assert own.model.registers()["powered"] == powered and not own.model.violations()
        own.check()


def test_a_suspended_display_leaves_its_expander_alone_and_its_lines_low(board):
    """The ST7565 cuts the supply of all, for the 20 ms that the first takes to suspend."""
    if not (board.hotplug and board.kernel.has("GPIO_PCF857X")):
        pytest.skip("needs the kernel's gpio-pcf857x")
    board.modprobe("gpio-pcf857x")
    _, on_8080, st7565, on_expander = board.plug_all(
        small("ssd1828", "spi4", vci=True), small("ssd1828", "8080", reset=False),
        on_the_supply_of(1, small("st7565r", "spi4", vdd=False)),
        on_the_supply_of(1, small("hd44780", "6800-4", vdd=False, read=True, pcf857x=True)))
    # The last to bind is the first to suspend.
    on_8080.unbind()
    on_8080.bind()
    on_8080, on_expander = exhibit_on(on_8080), exhibit_on(on_expander)
    on_expander.set("power_mode", "off")
    suspend(board.guest)
    board.guest.sleep(1)
    assert on_8080.model.counters()["power_cuts"] == 1
    on_8080.check()
    # The ST7565 resumes before the expander, and takes over 100 ms from its supply to its end.
    resumed_ns = st7565.model.counters()["last_transfer_ns"]
    assert not resumed_ns - 200e6 < on_expander.model.counters()["last_transfer_ns"] < resumed_ns
    on_expander.set("power_mode", "on")
    on_expander.check()


def test_a_chip_without_a_reset_line_is_waited_for_once(plug):
    """The ST7036 needs 40 ms after its supply, and the same after a reset."""
    waits_ms = []
    for reset in True, False:
        lcd = plug(small("st7036", "spi4", reset=reset))
        lcd.set("power_mode", "off")
        start_ns = lcd.guest.now_ns()
        lcd.set("power_mode", "on")
        waits_ms.append((lcd.guest.now_ns() - start_ns) / 1e6)
    assert waits_ms[1] < waits_ms[0] + 20


@pytest.mark.parametrize("chip", ["ssd1851", "st7567s"])
def test_vci_and_vdd_come_and_go_in_the_order_that_the_chip_needs(board, chip):
    shown = exhibit(board, small(chip, "spi4", vci=True))
    for switch in (shown.card.dpms, lambda on: shown.set("power_mode", "on" if on else "off")):
        switch(False)
        assert not shown.model.registers()["vci_on"] and not shown.model.registers()["powered"]
        switch(True)
    suspend(board.guest)
    shown.set("refresh", 1)
    shown.check()


def test_an_st7565_keeps_vdd_while_vci_stays_and_drains_before_vci_goes(board):
    lasting, alone = exhibits(
        board, with_fixed_supply(small("st7565r", "spi4"), "vci", extra="regulator-always-on;"),
        small("st7567a", "spi4", vci=True, vdd=False, reset=False))
    for shown in lasting, alone:
        shown.set("power_mode", "off")
        assert shown.model.registers()["powered"] and not shown.model.registers()["vci_on"]
        shown.set("power_mode", "on")
        shown.check()


def test_one_supply_for_both_is_switched_as_one(board):
    shown = exhibit(board, with_properties(ON_GPIOS[0], **{"vci-supply": Dts("<&socket>")}))
    switch_off_and_on(shown)
    assert shown.model.counters()["power_cuts"] == 1


@pytest.mark.parametrize("vdd", ["unnamed", "always-on", "shared"])
def test_vci_stays_on_while_vdd_may(board, vdd):
    displays = [small("ssd1828", "spi4", vci=True, vdd=vdd == "shared")]
    if vdd == "always-on":
        displays = [with_fixed_supply(displays[0], "vdd", extra="regulator-always-on;")]
    if vdd == "shared":
        displays.append(on_the_supply_of(0, SHARER))
    shown, *sharers = exhibits(board, *displays)
    suspend(board.guest)
    for sharer in sharers:
        sharer.set("power_mode", "off")
    shown.set("power_mode", "off")
    for sharer in sharers:
        sharer.set("power_mode", "on")
    assert shown.model.registers()["vci_on"] and not shown.model.violations()

    # A driver that is unbound has to let go of it; the manual says what such a board needs.
    shown.plugged.unbind()
    assert shown.model.take_violations() == ["power: VCI falls below VDD"]


def test_a_chip_that_its_bus_keeps_alive_needs_no_power_on_reset(board):
    displays = [small(chip, bus, reset=False, strap="fed_by_bus") for chip, bus in (
        ("ssd1809", "spi4"), ("ssd1828", "spi3"), ("ssd1851", "spi4"), ("ssd1803a", "i2c"),
        ("ssd1803a", "spi3"), ("sd0418", "spi3"))]
    board.log.allow(FAILED_TRANSFER)
    for shown in exhibits(board, *displays):
        switch_off_and_on(shown)
        shown.model.fault("half 1")
        assert attempt(lambda: shown.set("bias", shown.settings["bias"][1]))
        board.guest.sleep(HEAL_SECONDS)
        shown.check()
    assert len(board.log.expect("3-wire SPI without reset-gpios")) == 1
