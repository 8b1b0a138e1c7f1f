# SPDX-License-Identifier: GPL-2.0-only
"""The known modules as a C table for the tool, and as a table in the manual."""

import json
import re
from pathlib import Path

from .catalog import CHIPS, SPI4, Chip, Module, wirings
from .known_modules import KnownModule, known_modules

PAGE = Path(__file__).resolve().parents[2] / "Documentation/modules.md"


def _other_name(known: KnownModule) -> str:
    """The part's number, of one that has a compatible."""
    return "".join(module.names[-1] for chip in CHIPS for module in chip.modules
                   if module.name == known.name)


def _c_row(known: KnownModule) -> str:
    texts = (known.name, _other_name(known), known.u8g2, known.chip, known.module, known.source,
             known.note, known.doubt)
    glass = (known.width, known.height, known.x_offset, known.y_offset, known.hflip, known.vflip,
             known.duty)
    return (f"\t{{ {json.dumps(texts)[1:-1]}, {known.i2c_address:#x}, "
            f"{{ {json.dumps(glass)[1:-1]} }}, {known.gain}, {known.contrast}, {known.bias} }},")


def _text_row(chip: Chip, module: Module) -> str:
    lines = "".join(f"\n  dtoverlay=stnlcd-{chip.name}-{bus},module={module.name}"
                    for bus in module.buses)
    return f"\t{{ {json.dumps([module.name, lines])[1:-1]} }},"


def source() -> str:
    overlays = (f'\t{{ "{wiring.chip.name}", "{wiring.bus.name}", '
                f'{json.dumps(bool(wiring.modules))} }},' for wiring in wirings())
    return "\n".join((
        "/* SPDX-License-Identifier: GPL-2.0-only */",
        "/* Written by `make derived` from scripts/overlays/modules.tsv. */", "",
        "static const struct known_module known_modules[] = {",
        *map(_c_row, known_modules().values()), "};", "",
        "static const struct known_overlay known_overlays[] = {", *overlays, "};", "",
        "static const struct text_module text_modules[] = {",
        *(_text_row(chip, module) for chip in CHIPS if SPI4 not in chip.buses
          for module in chip.modules), "};", ""))


def _manual_row(known: KnownModule) -> str:
    remarks = (f"From {known.source}." * (not known.u8g2),
               known.i2c_address and f"On I2C at {known.i2c_address:#x}.", known.note,
               known.doubt and f"**Doubtful:** {known.doubt}")
    cells = (f"`{known.name}`", known.u8g2 and f"`{known.u8g2}`", known.chip.upper(),
             f"{known.width}×{known.height}", f"{known.drive_mv / 1000:.1f} V, 1/{known.bias}",
             " ".join(remark for remark in remarks if remark))
    return f"| {' | '.join(cells)} |\n".replace("|  |", "| |")


def page() -> str:
    """The manual's page, with new rows in its table of modules."""
    rows = "".join(map(_manual_row, known_modules().values()))
    return re.sub(r"(^\| Name \|.*\n.*\n)(\|.*\n)*", lambda match: match[1] + rows,
                  PAGE.read_text(encoding="utf-8"), count=1, flags=re.M)
