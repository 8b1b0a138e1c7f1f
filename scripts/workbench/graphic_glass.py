# SPDX-License-Identifier: GPL-2.0-only
"""Graphic glass with a wiring and a threshold of its own, and how dark its dots look."""
import re
from dataclasses import dataclass, replace
from math import sqrt
from typing import Mapping

import numpy as np

from board import Display, Plugged
from board.display import BUSES, Mounting, Pads
from board.pixels import Pixels

# An estimate for STN: a dot darkens evenly from this far below its threshold to this far above.
HALF_SWING = 0.05
# What the resistors beside an SSD1809 give in Solomon's example for 64 rows.
RESISTORS_MV = 9800

Registers = Mapping[str, int | str]


def dot_gains(rows: int, bias: int) -> tuple[float, float]:
    """The part of the drive voltage that a light dot sees, and a dark one."""
    light, dark = (sqrt((level**2 + rows - 1) / rows) / bias for level in (bias - 2, bias))
    return light, dark


def _booster_reach_mv(registers: Registers, supply_mv: int) -> float:
    factor, bias = int(registers["booster"]), int(registers["bias"])
    if str(registers["chip"]).startswith("st7567"):
        return 0.8 * supply_mv * min(factor, (factor - 1) * bias / (bias - 2))
    return 0.95 * supply_mv * factor


def _dots_mv(lcd: Plugged, registers: Registers, resistors_mv: float) -> tuple[float, float]:
    """The RMS voltage across a light dot and a dark one."""
    # The SSD1809's 16 contrasts go from 5 % below what its resistors give to 5 % above.
    drive_mv = float(registers.get("drive_voltage_mv") or
                     resistors_mv * (0.95 + int(registers["contrast"]) / 150))
    if registers["booster_on"]:
        supply = re.search(r"\bvci=(\d+)", lcd.display.strap)
        drive_mv = min(drive_mv, _booster_reach_mv(registers, int(supply[1]) if supply else 3300))
    rows = int(registers["scan_lines"]) + int(registers["icon_row"])
    light, dark = dot_gains(rows, int(registers["bias"]))
    return drive_mv * light, drive_mv * dark


def present_threshold_mv(lcd: Plugged) -> float:
    """Of the glass that the present drive suits."""
    return sum(_dots_mv(lcd, lcd.model.registers(), RESISTORS_MV)) / 2


def darkness(lcd: Plugged, threshold_mv: float, resistors_mv: float = RESISTORS_MV) -> Pixels:
    """How far each dot has turned, from 0 to 255, as the viewer sees them."""
    registers, driven = lcd.model.registers(), lcd.seen()
    if not registers["lit"]:
        return np.zeros_like(driven)
    light, dark = _dots_mv(lcd, registers, resistors_mv)
    # A gray dot has the dark one's voltage for a part of the time.
    excess = np.sqrt(light**2 + driven / 255 * (dark**2 - light**2)) / threshold_mv - 1
    turned: Pixels = np.round(255 * np.clip(0.5 + excess / (2 * HALF_SWING), 0, 1)).astype(np.uint8)
    return turned


@dataclass(frozen=True)
class GraphicGlass:
    chip: str
    pads: Pads
    mounting: Mounting
    threshold_mv: float
    duty: int = 0               # what the pins of an ST7565 select
    i2c_address: int = 0        # or 0, if its pins select another bus
    resistors_mv: float = RESISTORS_MV
    is_negative: bool = False   # its driven dots are bright

    @property
    def bare_line(self) -> str:
        """All that its owner must know before `stnlcd setup`."""
        bus = f"i2c,addr={self.i2c_address:#x}" if self.i2c_address else "spi"
        # The default drive is for 64 rows, and more than an ST7567 allows at 32.
        return f"dtoverlay=stnlcd-{self.chip}-{bus}" + ",gain=1" * self.chip.startswith("st7567")

    def answers_on(self, bus: str) -> bool:
        return bus in BUSES[self.chip] and (bus == "i2c") == bool(self.i2c_address)

    def wired_to(self, display: Display) -> Display:
        """It stays what it is, whatever the node says."""
        # It has no outside supply, and an ST7565R has the capacitors for 4x.
        strap = f"{display.strap} outside= duty={self.duty} booster=4"
        if self.i2c_address:
            strap += f" address={self.i2c_address:#x}"
        return replace(display, model=self.chip if self.answers_on(display.bus) else "none",
                       pads=self.pads, mounting=self.mounting, strap=strap)

    def look(self, lcd: Plugged) -> Pixels:
        if lcd.display.model == "none":
            return lcd.display.upright(np.zeros((self.pads.height, self.pads.width), np.uint8))
        return darkness(lcd, self.threshold_mv, self.resistors_mv)
