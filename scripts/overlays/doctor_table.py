# SPDX-License-Identifier: GPL-2.0-only
"""What the tool knows of the chips and of the Raspberry Pi overlays, as C tables."""

import re
from collections import defaultdict
from typing import Iterator

from . import bindings
from .catalog import BACKPACK_LINES, CHIPS, OTHER_BACKPACKS, Wiring, wirings
from .raspberrypi import BRIGHTEST, PINS, Parameter, hat_pins, parameters

HEAD = """/* SPDX-License-Identifier: GPL-2.0-only */
/* Written by `make derived` from scripts/overlays/ and dt-bindings/. */
"""


def allowed(wiring: Wiring, parameter: Parameter) -> str:
    """The limits of the wiring's own parameters are the chip's, and the others the bindings'."""
    chip = wiring.chip
    own = {"addr": " ".join(map(hex, chip.i2c_addresses)), "backpack": " ".join(OTHER_BACKPACKS),
           "speed": f"{chip.least_spi_hz}..{2**31 - 1}", "vci-uv": chip.vci_uv,
           "vdd-uv": chip.vdd_uv,
           "backlight-pwm-chan": "0..3", "backlight-pwm-gpio": "12 13 18 19",
           "backlight-pwm-func": "2 4", "backlight-def-brightness": f"0..{BRIGHTEST}",
           "module": " ".join(name for module in wiring.modules for name in module.names)}
    if parameter.name in own or parameter.kind not in ("number", "text"):
        return own.get(parameter.name, "")
    name, offset = re.findall(r'"([^:]*):?(\d*)"', parameter.targets[-1])[0]
    return bindings.allowed(chip.compatible, name, int(offset or 0) // 4)


def defaults(wiring: Wiring) -> dict[str, int]:
    """Of the parameters that take a pin or an address."""
    return {"addr": wiring.reg, **{f"pin-{line}": pin for pin, line in enumerate(BACKPACK_LINES)},
            **{f"{line}-gpio": PINS[line] for signal in wiring.bus.wired for line in signal.lines}}


def implied(wiring: Wiring, parameter: Parameter) -> str:
    """The pins that a choice brings with it. All its values must agree on them."""
    if parameter.name == "backpack":
        pins, = set(OTHER_BACKPACKS.values())
        return ",".join(f"pin-{line}={pin}" for line, pin in zip(BACKPACK_LINES, pins))
    hat = hat_pins(wiring) if parameter.name == "module" else {}
    return ",".join(f"{line}-gpio={pin}" for line, pin in hat.items())


def rows() -> Iterator[str]:
    owners: dict[tuple[str, str], list[str]] = defaultdict(lambda: ["." for _ in wirings()])
    for index, wiring in enumerate(wirings()):
        for p in parameters(wiring):
            rest = f'{defaults(wiring).get(p.name, -1)}, "{allowed(wiring, p)}", "{p.help}", '
            rest += f'"{implied(wiring, p)}"'
            owners[f'"{p.name}", {p.kind.upper()}', rest][index] = "x"
    return (f'\t{{ {start}, "{"".join(marks)}", {rest} }},'
            for (start, rest), marks in owners.items())


def source() -> str:
    names = "".join("\t" + " ".join(f'"{Wiring(chip, bus).name}",' for bus in chip.buses) + "\n"
                    for chip in CHIPS)
    return "\n".join((HEAD, f"static const char *const overlays[] = {{\n{names}}};", "",
                      "static const struct parameter parameters[] = {", *rows(), "};", ""))


def chips_source() -> str:
    version, = re.findall(r"^PACKAGE_VERSION=(.*)",
                          (bindings.FOLDER.parent / "dkms.conf").read_text(), re.M)
    return "\n".join((
        HEAD, f"const char version[] = {version};", "", "static const struct chip chips[] = {",
        *(f'\t{{ "{chip.compatible}", "{chip.driver}", "{chip.vendor}" }},' for chip in CHIPS),
        "};", ""))
