# SPDX-License-Identifier: GPL-2.0-only
"""An overlay that was written for a newer module, or has a misspelling, still loads."""
import pytest

from board import Display


@pytest.mark.parametrize("chip, bus, names", [
    ("ssd1828", "spi4", ["solomon,pwm-steps", "solomon,from-the-future"]),
    ("ssd1809", "spi4", ["solomon,regulator-ratio", "holtek,bias"]),
    ("ssd1803a", "i2c", ["solomon,contrats"]),
    ("sd0418", "spi3", ["solomon,contrast", "holtek,common"]),
])
def test_an_unknown_property_draws_a_warning_that_names_it(board, chip, bus, names):
    """Those of others, such as the SPI controller's, are not the driver's business."""
    lcd = board.plug(Display(chip, bus, dict.fromkeys([*names, "ti,spi-wdelay"], 3)))
    assert lcd.model.registers()["lit"]
    assert [line.split(": ")[1] for line in board.log.complaints()] == [
        f"{name} is unknown on the {chip}, and is ignored; check its spelling" for name in names]
    board.log.allow("is unknown")
