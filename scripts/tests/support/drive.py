# SPDX-License-Identifier: GPL-2.0-only
"""The voltages on the dots, from a model's registers, and real supplies for the booster."""
from dataclasses import replace
from itertools import combinations
from math import sqrt

from board import Dts


def dot_volts(registers, rows):
    """The RMS across a light and a dark dot, when so many rows are scanned."""
    bias, volts = registers["bias"], registers["drive_voltage_mv"] / 1000
    return tuple(volts / bias * sqrt((level ** 2 + rows - 1) / rows) for level in (bias - 2, bias))


def with_fixed_supply(display, name, mv=None, extra=""):
    """The kernel's regulator-fixed, without a switch."""
    volts = "".join(f"regulator-{end}-microvolt = <{1000 * mv}>;"
                    for end in ("min", "max")) if mv else ""
    label = f"socket_fixed_{name}"
    return replace(
        display, properties={**display.properties, f"{name}-supply": Dts(f"<&{label}>")},
        others=f"""{label}: {label} {{
            compatible = "regulator-fixed"; regulator-name = "{label}"; {volts} {extra} }};""",
        strap=f"{display.strap} vci={mv}" if mv and name == "vci" else display.strap)


def subsets(values):
    """Every choice of a dictionary's items."""
    return [dict(items) for count in range(len(values) + 1)
            for items in combinations(values.items(), count)]


def warnings_of(board, lcd):
    device = lcd.device.rsplit("/", 1)[1]
    return [text for level, text in board.log.lines() if level <= 4 and f" {device}: " in text]
