# SPDX-License-Identifier: GPL-2.0-only
"""The Raspberry Pi overlays' parameters as a C table, for `stnlcd doctor`."""

from collections import defaultdict
from typing import Iterator

from catalog import CHIPS, wirings
from raspberrypi import PINS, parameters

HEAD = """/* SPDX-License-Identifier: GPL-2.0-only */
/* Written by `make derived` from dt-bindings/overlays/. Only doctor_overlay.c includes it. */

static const char *const overlays[] = {"""


def rows() -> Iterator[str]:
    masks: dict[tuple[str, str, int, str], int] = defaultdict(int)
    for index, wiring in enumerate(wirings()):
        wired = {f"{line}-gpio": PINS[line] for signal in wiring.bus.wired for line in signal.lines}
        for p in parameters(wiring):
            masks[p.name, p.kind.upper(), wired.get(p.name, -1), p.help] |= 1 << index
    for (name, kind, pin, text), mask in masks.items():
        start = f'"{name}", {kind}, {mask:#x}, {pin},'
        fits = len(start + text) <= 84
        yield f'\t{{ {start} "{text}" }},' if fits else f'\t{{ {start}\n\t  "{text}",\n\t}},'


def source() -> str:
    return "\n".join((HEAD, *(f'\t"{wiring.name}",' for wiring in wirings()), "};", "",
                      "static const struct parameter parameters[] = {", *rows(), "};", ""))


def chips_source() -> str:
    return "\n".join((
        HEAD.split("\n")[0], "/* Written by `make derived` from dt-bindings/overlays/. */", "",
        "static const struct chip chips[] = {",
        *(f'\t{{ "{chip.compatible}", "{chip.driver}", "{chip.vendor}" }},' for chip in CHIPS),
        "};", ""))
