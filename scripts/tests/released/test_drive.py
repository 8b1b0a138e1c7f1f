# SPDX-License-Identifier: GPL-2.0-only
"""The drive that a released node gets, whichever of its four settings it names."""
import os
from collections import defaultdict
from dataclasses import replace
from pathlib import Path

import pytest

from board import Display
from board.display import GRAPHIC_MODULES, graphic_module
from support.drive import with_fixed_supply
from support.graphic import own

SETTINGS = "contrast", "regulator_ratio", "bias", "booster"
# Each row costs a probe, so `make test` takes one in so many, and `make release-check` all.
STRIDE = 1 if os.environ.get("STNLCD_LONG") else 13


def display_for(glass, named):
    """`glass` is a chip or module, its rows and its VCI. Few columns make a probe quick."""
    name, rows, vci = glass.split()
    chip = GRAPHIC_MODULES[name].chip if name in GRAPHIC_MODULES else name
    properties = own(chip, width=7, **{setting: int(value) for setting, value
                                       in zip(SETTINGS, named.split()) if value != "-"})
    if name in GRAPHIC_MODULES:
        display = graphic_module(name, properties)
    elif chip == "ssd1803a":
        display = Display(chip, "i2c", {**properties, "solomon,width": None,
                                        "display-height-chars": int(rows) // 8})
    else:
        display = Display(chip, "spi4", {**properties, **own(chip, height=int(rows))})
    if vci != "-":
        display = replace(with_fixed_supply(display, "vci", int(vci)), vdd=False)
    return display


def drive_of(board, glass, named):
    lcd = board.plug(display_for(glass, named))
    registers = lcd.model.registers()
    board.unplug()
    return " ".join(str(registers.get(setting, "-")) for setting in SETTINGS)


def pins():
    rows = [[" ".join(field.split()) for field in line.split("|")]
            for line in Path(__file__).with_name("drive.txt").read_text().splitlines()
            if not line.startswith("#")]
    by_name = defaultdict(dict)
    for glass, named, drive in rows[::STRIDE]:
        by_name[glass.split()[0]][glass, named] = drive
    return by_name


@pytest.mark.parametrize("name", pins())
def test_drive(board, name):
    # A node that is harsh on the chip may be warned of, but must load.
    board.log.allow(" mV")
    wanted = pins()[name]
    assert {row: drive_of(board, *row) for row in wanted} == wanted
