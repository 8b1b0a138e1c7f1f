# SPDX-License-Identifier: GPL-2.0-only
"""Fetches Debian's kernels, asking the mirror which backport is the newest, and names them."""
import sys

from board.host import BoardError, say
from board.kernels import KERNELS, Backport, Stock, get_kernel

try:
    for name, recipe in KERNELS.items():
        if isinstance(recipe, Backport):
            recipe.archive.refresh()
        if isinstance(recipe, (Stock, Backport)):
            say(f"{name} is Linux {get_kernel(name).modules.name}")
except BoardError as error:
    sys.exit(f"stnlcd: {error}")
