# SPDX-License-Identifier: GPL-2.0-only
"""The Pi Zero and Pi 1 have a processor that no other kernel of the matrix is built for."""
import re

from board.host import BUILD, SOURCE, compiled_in, run
from board.kernels import get_kernel
from board.modules import mirror


def test_the_drivers_build_without_a_warning():
    """This kernel has no regulators, which the virtual board would need."""
    kernel, folder = get_kernel("debian-6.1-armv6"), BUILD / "modules/debian-6.1-armv6-checked"
    folder.mkdir(parents=True, exist_ok=True)
    mirror(SOURCE, folder)
    run(*kernel.make, f"M={folder}", "W=1", "KCFLAGS=-Werror", "modules", strict=True,
        progress=compiled_in(folder))
    modules = {path.name: path.read_bytes() for path in folder.glob("drivers/**/*.ko")}
    assert {"stnlcd.ko", "stnlcd-drm.ko"} <= set(modules)
    assert all(re.search(rb"vermagic=[^\0]* ARMv6 ", module) for module in modules.values())
