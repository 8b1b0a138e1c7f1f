# SPDX-License-Identifier: GPL-2.0-only
"""The virtual board's host side. Documentation/testing.md is the guide."""
from .board import Board, ProbeFailed
from .display import Display, Dts
from .host import BoardError
from .plugged import Plugged

__all__ = ["Board", "BoardError", "Display", "Dts", "Plugged", "ProbeFailed"]
