# SPDX-License-Identifier: GPL-2.0-only
"""Fetches and builds all that the Pi needs, with the progress that pytest would hide."""
import sys

from board import Board, BoardError

from .emulator import qemu

try:
    Board("debian-6.12")
    qemu()
except BoardError as error:
    sys.exit(f"stnlcd: {error}")
