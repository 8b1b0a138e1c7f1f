# SPDX-License-Identifier: GPL-2.0-only
"""Where the kernel reports a failed GPIO write, a lost strobe is an error like any other."""
import pytest

from support.exhibit import FAILED_TRANSFER, exhibit, small
from support.faults import sweep_drawing, sweep_setting

pytestmark = pytest.mark.gpio_errors

WIRINGS = [small("ssd1828", "8080"), small("ssd1851", "6800", expander=True),
           small("ssd1809", "8080"), small("ssd1803a", "6800"), small("ssd1803a", "6800-4"),
           small("sd0418", "gpio3")]


@pytest.mark.parametrize("display", WIRINGS, ids=str)
def test_a_failed_strobe_is_reported_and_healed(board, display):
    board.log.allow(FAILED_TRANSFER)
    shown = exhibit(board, display)

    sweep_setting(shown, "bias", *shown.settings["bias"])
    board.log.expect(r"update failed \(-(EIO|5)\)")
    sweep_drawing(shown)
    assert shown.plugged.statistic("recoveries") == shown.plugged.statistic("errors") > 0
