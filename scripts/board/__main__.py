# SPDX-License-Identifier: GPL-2.0-only
"""`python3 -m board KERNEL...` fetches and builds all that a boot of each kernel needs."""
import sys

from .board import Board
from .host import BoardError
from .root import initramfs

try:
    for name in sys.argv[1:]:
        board = Board(name, checked=True)
        initramfs(board.kernel, board.modules, ())
except BoardError as error:
    sys.exit(f"stnlcd: {error}")
