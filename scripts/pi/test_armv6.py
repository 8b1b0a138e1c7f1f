# SPDX-License-Identifier: GPL-2.0-only
"""The Pi Zero and Pi 1 have a processor that no other kernel of the matrix is built for."""
import re

from board.kernels import get_kernel
from board.modules import build_modules


def test_the_modules_build_without_a_warning():
    modules = build_modules(get_kernel("debian-6.1-armv6"), checked=True, sparse=False)
    assert {"stnlcd.ko", "stnlcd-drm.ko"} <= set(modules)
    assert all(re.search(rb"vermagic=[^\0]* ARMv6 ", module) for module in modules.values())
