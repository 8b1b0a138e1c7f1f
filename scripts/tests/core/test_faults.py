# SPDX-License-Identifier: GPL-2.0-only
"""Whichever transfer fails, the glass comes right again, and the chip sees no bad command."""
import errno

import numpy as np
import pytest

from support.exhibit import (FAILED_TRANSFER, HEAL_SECONDS, LONG, allow_warned_wirings, chip_state,
                             dozens, exhibit, exhibits, half_of, name_of, small, suspend, wirings)
from support.faults import FIRST_RETRY_SECONDS, attempt, faults, sweep, sweep_drawing, sweep_setting

ONE_OF_EACH = [small("ssd1828", "spi4"), small("ssd1851", "spi3"), small("ssd1803a", "i2c"),
               small("sd0418", "spi3")]


@pytest.fixture(autouse=True)
def transfers_may_fail(board):
    board.log.allow(FAILED_TRANSFER)
    allow_warned_wirings(board)


def sweep_waking(shown, mode, sample):
    def wake():
        shown.set("power_mode", "on")

    def judge(failed):
        assert failed and not shown.lit and shown.plugged.get("power_mode") == mode
        wake()
        shown.check()

    sweep(shown.plugged, wake, judge, sample, lambda: shown.set("power_mode", mode))


@pytest.mark.parametrize("display", wirings("spi", "i2c") + half_of(wirings("platform")[::-1]),
                         ids=name_of)
def test_each_transfer_of_drawing_settings_sleep_and_waking(board, display):
    shown = exhibit(board, display)
    sweep_drawing(shown)

    changes = {name: values for name, values in shown.settings.items() if values[0] != values[1]}
    # The sample is one whose command has an argument, where the chip has such.
    sampled = next(name for name in ("frame_divider", "rom", "contrast", "bias") if name in changes)
    for attribute in changes if LONG else [sampled]:
        sweep_setting(shown, attribute, *changes[attribute])

    for mode in ("sleep", "off") if LONG else ("sleep",):
        sweep_setting(shown, "power_mode", "on", mode, 2)
        sweep_waking(shown, mode, 2)
    shown.check()


@pytest.mark.parametrize("display", half_of(wirings(turn=1)), ids=name_of)
def test_each_transfer_of_unbind_and_probe(plug, display):
    plugged = plug(display)
    good = chip_state(plugged)

    def rebind():
        plugged.unbind()
        plugged.bind()

    def judge(failed):
        assert plugged.bound and chip_state(plugged) == good

    sweep(plugged, rebind, judge, 2)


@pytest.mark.parametrize("displays", dozens(wirings(turn=2) if LONG else ONE_OF_EACH))
def test_each_transfer_of_suspend_and_resume(board, displays):
    board.log.allow(r"returns -5|failed to resume")
    shown = exhibits(board, *displays)
    for one in shown:
        one.model.zero_counters()
    suspend(board.guest)

    left = {one: faults(one.display, one.model.counters()["transfers"], 2) for one in shown}
    while left:
        for one, cases in left.items():
            one.model.zero_counters()
            one.model.fault(fault := next(cases))
            print(name_of(one.display), fault)
        suspend(board.guest)
        board.guest.sleep(1)
        for one in [*left]:
            one.check()
            counters = one.model.counters()
            assert not counters["noise"] and not one.model.violations(), name_of(one.display)
            if not counters["faults"]:
                one.model.fault("none")
                assert one.plugged.statistic("errors")
                del left[one]


def test_a_command_that_lost_its_argument(board):
    """Only two bytes are legal after this one, and no command that a retry starts with is."""
    shown = exhibit(board, small("ssd1850", "spi4"))
    shown.model.fault("half 1")
    assert attempt(lambda: shown.set("temperature_coefficient", 500))
    assert shown.model.registers()["waiting"]
    board.guest.sleep(FIRST_RETRY_SECONDS)
    shown.check()


def test_each_transfer_of_a_master_clear(board):
    """Its dots lie so that half of the second one's address is past the RAM."""
    shown = exhibit(board, small("ssd1809", "8080", width=30))

    def nearly_clear():
        picture = np.zeros_like(shown.buffer.picture)
        picture[1, 1] = picture[9, 20] = 0xffffff
        shown.show(picture)

    shown.model.zero_counters()
    nearly_clear()
    assert shown.model.counters()["bytes"] < 20
    sweep(shown.plugged, nearly_clear, lambda failed: shown.check(), 40, shown.draw)


@pytest.mark.parametrize("display", half_of(wirings("platform", turn=1)), ids=name_of)
def test_refresh_cures_a_strobe_that_was_missed_unnoticed(board, display):
    """Until then the chip may take any byte for a command, and no driver can help it."""
    shown = exhibit(board, display)

    def disturb():
        shown.draw()
        for value in reversed(shown.settings[shown.knob]):
            shown.set(shown.knob, value)
        shown.set("power_mode", "sleep")
        shown.set("power_mode", "on")

    shown.model.zero_counters()
    disturb()
    strobes = shown.model.counters()["transfers"]
    for nth in shown.rng.permutation(strobes)[:10 if LONG else 1] + 1:
        print("missed", nth)
        shown.model.fault(f"missed {nth}")
        disturb()
        shown.model.fault("none")
        shown.set("refresh", 1)
        shown.model.take_violations()
        shown.check()
    assert shown.model.counters()["faults"] and not shown.plugged.statistic("errors")


def check_a_dead_bus_costs_little_and_blocks_no_one(board, shown, neighbour):
    guest, model = board.guest, shown.model
    recoveries = shown.plugged.statistic("recoveries")
    reports = len(board.log.matching("update failed"))

    # An attribute keeps its value when a write fails; text and pixels show later.
    segments = getattr(shown, "segments", None)
    model.fault("dead 1")
    assert attempt(shown.draw) == shown.hears_of_errors
    guest.sleep(10)
    model.zero_counters()
    guest.sleep(60)
    assert 60 / HEAL_SECONDS <= model.counters()["transfers"] <= 30

    # A client that never gives up reaches neither the bus nor the log much.
    model.zero_counters()
    lines = len(board.log.lines())
    status = guest.repeat(40, shown.draw).wait()
    assert status == (errno.EIO if shown.hears_of_errors else 0)
    assert attempt(lambda: shown.set(shown.knob, shown.settings[shown.knob][1]))
    assert model.counters()["transfers"] <= 12
    assert len(board.log.lines()) - lines <= 3 * 12
    assert len(board.log.matching("update failed")) == reports + 1

    neighbour.draw()
    neighbour.check()
    model.fault("none")
    guest.sleep(HEAL_SECONDS)
    if segments:
        shown.segments = segments
    shown.check()
    assert shown.plugged.statistic("recoveries") == recoveries + 1


def check_a_dead_bus_fails_the_probe_and_holds_up_no_unbind(board, plugged):
    plugged.set("power_mode", "sleep")
    plugged.model.fault("dead 1")
    plugged.unbind()
    assert not plugged.model.registers()["powered"]

    plugged.model.zero_counters()
    plugged.bind()
    board.guest.sleep(HEAL_SECONDS)
    device = plugged.device.rsplit("/", 1)[1]
    board.log.expect(f"{device}: .*(cannot start the chip|probe with .* failed with error -5)")
    assert not plugged.bound and not plugged.model.registers()["powered"]
    # Three tries to light it, and two to darken it.
    assert 3 <= plugged.model.counters()["transfers"] <= 5


def check_counters(board, shown):
    names = "updates", "bytes", "transfers", "errors", "recoveries"

    def counted(action):
        before = [shown.plugged.statistic(name) for name in names]
        shown.model.zero_counters()
        attempt(action)
        board.guest.sleep(HEAL_SECONDS)
        return [shown.plugged.statistic(name) - old for name, old in zip(names, before)]

    assert counted(lambda: None) == [0, 0, 0, 0, 0]
    ours, wire = counted(shown.draw), shown.model.counters()
    addresses = wire["transfers"] * (shown.display.bus == "i2c")
    assert ours == [1, wire["bytes"] - addresses, wire["transfers"], 0, 0]

    shown.model.fault("before 1")
    ours = counted(shown.draw)
    assert (ours[0], *ours[3:]) == (1, 1, 1)


def test_counters_and_a_dead_bus(board):
    *all_shown, neighbour = exhibits(board, *ONE_OF_EACH, small("ssd1850", "spi4"))
    for shown in all_shown:
        print(name_of(shown.display))
        check_counters(board, shown)
        check_a_dead_bus_costs_little_and_blocks_no_one(board, shown, neighbour)
        check_a_dead_bus_fails_the_probe_and_holds_up_no_unbind(board, shown.plugged)


def test_blanking_on_a_dead_bus_puts_the_backlight_out(board):
    shown = exhibit(board, small("ssd1828", "spi4", backlight=True))
    shown.model.fault("dead 1")
    shown.card.dpms(False)
    assert not shown.model.registers()["backlight"]
    shown.model.fault("none")
    board.guest.sleep(HEAL_SECONDS)
    assert not shown.model.registers()["powered"]


def test_dither_keeps_its_value_when_the_redraw_fails(board):
    shown = exhibit(board, small("ssd1828", "spi4"))
    shown.model.fault("dead 1")
    assert attempt(lambda: shown.set("dither", 1))
    assert shown.plugged.get("dither") == "0"
    shown.model.fault("none")
    board.guest.sleep(HEAL_SECONDS)
    shown.check()


def test_a_supply_that_fails_is_tried_again(board):
    shown = exhibit(board, small("ssd1828", "spi4"))
    shown.card.dpms(False)
    shown.model.fault("supply")
    shown.card.dpms(True)
    board.guest.sleep(1)
    assert not shown.lit
    shown.model.fault("none")
    board.guest.sleep(HEAL_SECONDS)
    shown.check()


def test_a_flaky_bus_does_not_flood_the_log(board):
    shown = exhibit(board, small("ssd1803a", "i2c"))
    with board.guest.open(f"{shown.model.folder}/fault") as fault:
        def fail_once():
            fault.write("half 1")
            shown.draw()
            shown.draw()
            board.guest.sleep(0.03)

        assert board.guest.repeat(40, fail_once).wait() == errno.EIO
    assert shown.plugged.statistic("recoveries") == 40
    assert 1 <= len(board.log.matching("update failed")) <= 10
    shown.check()


@pytest.mark.parametrize("reset, vdd, cure", [(True, False, "resets"), (False, True, "power_cuts")])
def test_three_wire_spi_starts_afresh_after_a_fault(board, reset, vdd, cure):
    """A real fault may lose a clock edge, which no byte can make up for."""
    shown = exhibit(board, small("ssd1828", "spi3", reset=reset, vdd=vdd))
    shown.model.zero_counters()
    shown.model.fault("half 1")
    shown.draw()
    board.guest.sleep(FIRST_RETRY_SECONDS)
    assert shown.model.counters()[cure] == 1
    shown.check()
