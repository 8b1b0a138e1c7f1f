# SPDX-License-Identifier: GPL-2.0-only
"""Write the project's files that follow from the overlays' tables, under a folder."""

import argparse
from pathlib import Path

from . import doctor_table, module_tables, pictures


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    files = {f"Documentation/images/{circuit.name}.svg": pictures.draw(circuit)
             for circuit in pictures.CIRCUITS}
    files["scripts/tool/overlays.h"] = doctor_table.source()
    files["scripts/tool/chips.h"] = doctor_table.chips_source()
    files["scripts/tool/line_modules.h"] = module_tables.source()
    files["Documentation/modules.md"] = module_tables.page()
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
