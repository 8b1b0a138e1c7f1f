# SPDX-License-Identifier: GPL-2.0-only
"""The stnlcd tool and its fonts, put into the guest as `make install` would."""
import re
from pathlib import Path

from .debian import Archive
from .guest import Guest
from .host import CHECKOUT, SOURCE, cached, run
from .kernels import Architecture
from .root import cross_compile

BUILD_FONTS = CHECKOUT / "scripts/install/build-fonts"
GLYPH_SCRIPTS = "scripts/glyphs/*.*"


def fonts() -> list[Path]:
    def build(folder: Path) -> None:
        run(BUILD_FONTS, folder)

    inputs = [path.read_bytes() for path in (BUILD_FONTS, *sorted(CHECKOUT.glob(GLYPH_SCRIPTS)))]
    return sorted(cached("fonts", inputs, build).glob("*.psf"))


def tool_needs(kind: str) -> list[str]:
    """Its PACKAGES or LIBRARIES, as `make tool` has them."""
    rules = (CHECKOUT / "scripts/packaging.mk").read_text()
    return "".join(re.findall(rf"^TOOL_{kind} := (.*)", rules, re.MULTILINE)).split()


def _libraries(architecture: Architecture) -> tuple[str, ...]:
    """The compiler's options for the guest's static libraries, which need zlib and libm."""
    def unpack(folder: Path) -> None:
        archive = Archive(architecture.debian)
        packages = archive.closure(tuple(tool_needs("PACKAGES")))
        # The C library has to be the compiler's own.
        archive.unpack([name for name in packages if name.endswith("-dev")
                        and not name.startswith(("libc6", "linux-"))], folder)

    root = cached(f"libraries-{architecture.debian}", tool_needs("PACKAGES"), unpack) / "usr"
    return (f"-isystem{root}/include", f"-isystem{root}/include/{architecture.triplet}",
            f"-L{root}/lib/{architecture.triplet}", *tool_needs("LIBRARIES"), "-lz", "-lm")


def install_tool(guest: Guest) -> None:
    if guest.exists("/usr/local/bin/stnlcd"):
        return
    sources = sorted(SOURCE.glob("scripts/tool/*.c"))
    architecture = guest.machine.architecture
    guest.put("/usr/local/bin/stnlcd",
              cross_compile(architecture, *sources, libraries=_libraries(architecture)))
    guest.run("mkdir -p /usr/local/share/stnlcd/fonts")
    for font in fonts():
        guest.put(f"/usr/local/share/stnlcd/fonts/{font.name}", font, 0o644)
