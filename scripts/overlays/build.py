# SPDX-License-Identifier: GPL-2.0-only
"""Write the overlays of each board, as source and compiled, into a folder."""

import argparse
import shutil
import sys
from pathlib import Path

from . import beaglebone, raspberrypi
from .dtc import compile_dts

BOARDS = {"raspberrypi": raspberrypi.files, "beaglebone": beaglebone.files}
# Pi overlays tell instances apart by a unit address without reg, and dtc takes the
# parameters called "label" and "...-gpio" for the properties of those names.
QUIET = ("-Wno-unit_address_vs_reg", "-Wno-label_is_string", "-Wno-gpios_property")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    for program, package in (("cpp", "cpp"), ("dtc", "device-tree-compiler")):
        if not shutil.which(program):
            sys.exit(f"{program} is missing: sudo apt install {package}")

    for board, files in BOARDS.items():
        out = folder / board
        out.mkdir(parents=True, exist_ok=True)
        for stale in out.glob("stnlcd-*.dt*"):
            stale.unlink()
        for name, text in files():
            (out / name).write_text(text)
            if name.endswith(".dts"):
                (out / name).with_suffix(".dtbo").write_bytes(compile_dts(out / name, "-@", *QUIET))


if __name__ == "__main__":
    main()
