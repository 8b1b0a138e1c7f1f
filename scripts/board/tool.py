# SPDX-License-Identifier: GPL-2.0-only
"""The stnlcd tool and its fonts, put into the guest as `make install` would."""
from pathlib import Path

from .guest import Guest
from .host import CHECKOUT, SOURCE, cached, run
from .root import cross_compile

BUILD_FONTS = CHECKOUT / "scripts/install/build-fonts"


def fonts() -> list[Path]:
    def build(folder: Path) -> None:
        run(BUILD_FONTS, folder)

    return sorted(cached("fonts", BUILD_FONTS.read_bytes(), build).glob("*.psf"))


def install_tool(guest: Guest) -> None:
    if guest.exists("/usr/local/bin/stnlcd"):
        return
    sources = sorted(SOURCE.glob("scripts/tool/*.c"))
    guest.put("/usr/local/bin/stnlcd", cross_compile(guest.machine.architecture, *sources))
    guest.run("mkdir -p /usr/local/share/stnlcd/fonts")
    for font in fonts():
        guest.put(f"/usr/local/share/stnlcd/fonts/{font.name}", font, 0o644)
