# SPDX-License-Identifier: GPL-2.0-only
"""BeagleBone overlays. U-Boot takes no parameters, so each module, glass and size has its own."""

from itertools import product
from typing import Iterator, NamedTuple

from .catalog import ADDRESSED, BACKPACK, Glass, Module, Wiring, node, wirings

MODE_GPIO = 0x07
PULL_UP = 0x10
NO_PULL = 0x08
INPUT = 0x20


class Pin(NamedTuple):
    header: str
    pad: int
    bank: int
    line: int


DC = Pin("P9_15", 0x040, 1, 16)
STROBE = Pin("P9_12", 0x078, 1, 28)
PINS = {
    "d0": Pin("P8_7", 0x090, 2, 2),
    "d1": Pin("P8_8", 0x094, 2, 3),
    "d2": Pin("P8_9", 0x09c, 2, 5),
    "d3": Pin("P8_10", 0x098, 2, 4),
    "d4": Pin("P8_11", 0x034, 1, 13),
    "d5": Pin("P8_12", 0x030, 1, 12),
    "d6": Pin("P8_13", 0x024, 0, 23),
    "d7": Pin("P8_14", 0x028, 0, 26),
    "cs": Pin("P8_15", 0x03c, 1, 15),
    "reset": Pin("P9_23", 0x044, 1, 17),
    "dc": DC, "rs": DC, "data": DC,
    "wr": STROBE, "enable": STROBE,
}
# All in mode 0. The controller reads its own clock back, so that pad is an input too.
SPI0_PADS = (
    ("sclk", "P9_22", 0x150, INPUT | PULL_UP),
    ("miso", "P9_21", 0x154, INPUT | PULL_UP),
    ("mosi", "P9_18", 0x158, PULL_UP),
    ("cs0", "P9_17", 0x15c, PULL_UP),
)


def pad_group(name: str, header: str, pad: int, value: int) -> str:
    # One pad of three cells parses alike whether #pinctrl-cells is 1 or 2.
    return node(f"stnlcd_{name}: stnlcd-{name}-pins",
                f"pinctrl-single,pins = <{pad:#05x} {value:#04x} 0>; /* {header} */")


def pinctrl(names: list[str]) -> list[str]:
    groups = ", ".join(f"<&stnlcd_{name}>" for name in names)
    return ['pinctrl-names = "default";', f"pinctrl-0 = {groups};"] if names else []


def overlay(wiring: Wiring, module: Module | None = None, glass: Glass | None = None,
            size: str = "", address: int = 0) -> str:
    bus = wiring.bus
    lines = {line: signal for signal in bus.wired for line in signal.lines}
    groups = [pad_group(line, PINS[line].header, PINS[line].pad,
                        MODE_GPIO | INPUT | (PULL_UP if signal.active_low else NO_PULL))
              for line, signal in lines.items()]
    pins = {line: f"&gpio{pin.bank} {pin.line}" for line, pin in PINS.items()}
    body = wiring.properties(pins, module, address) + pinctrl(list(lines))
    if glass:
        body += wiring.glass_properties(glass)
    if size:
        body += [f"display-{side}-chars = <{count}>;"
                 for side, count in zip(("width", "height"), size.split("x"))]

    if bus.controller == "spi":
        groups += [pad_group(*pad) for pad in SPI0_PADS]
        parent = node("&spi0", 'status = "okay";', *pinctrl([pad[0] for pad in SPI0_PADS]),
                      *ADDRESSED, node("display: display@0", *body))
    elif bus.controller == "i2c":
        parent = node("&i2c2", 'status = "okay";', *ADDRESSED,
                      node(f"display: display@{address or wiring.reg:x}", *body))
    else:
        parent = node("&{/}", node("display: stnlcd", *body))
    return wiring.source(node("&am33xx_pinmux", *groups), parent)


def files() -> Iterator[tuple[str, str]]:
    for wiring in wirings():
        # A backpack's address goes by its chip, which the buyer cannot choose.
        addresses = (0, wiring.chip.i2c_addresses[1]) if wiring.bus == BACKPACK else (0,)
        for size, address in product(("", *wiring.chip.sizes), addresses):
            name = "-".join(filter(None, (wiring.name, size, f"{address:x}" if address else "")))
            yield f"{name}.dts", overlay(wiring, size=size, address=address)
        for module in wiring.modules:
            yield f"{wiring.name}-{module.name}.dts", overlay(wiring, module=module)
        for glass in wiring.chip.glasses:
            yield f"{wiring.name}-{glass.name}.dts", overlay(wiring, glass=glass)
