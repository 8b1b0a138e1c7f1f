# SPDX-License-Identifier: GPL-2.0-only
"""Fetches the given kernels, asking the mirror which backport is the newest, and names them."""
import sys

from board.host import BoardError, say
from board.kernels import KERNELS, Backport, get_kernel

try:
    for name in sys.argv[1:]:
        if isinstance(recipe := KERNELS[name], Backport):
            recipe.archive.refresh()
        say(f"{name} is Linux {get_kernel(name).modules.name}")
except BoardError as error:
    sys.exit(f"stnlcd: {error}")
