# SPDX-License-Identifier: GPL-2.0-only
"""The demo's displays, in the order of the sheet."""
from board import Board, Plugged
from board.tool import install_tool

from . import graphic, segment, text

SCENES = [graphic.SCENES[0], text.SCENES[0], *graphic.SCENES[1:], *text.SCENES[1:], *segment.SCENES]


def play_all(board: Board) -> list[Plugged]:
    displays = board.plug_all(*(scene.display for scene in SCENES))
    install_tool(board.guest)
    for scene, plugged in zip(SCENES, displays):
        scene.play(plugged)
        plugged.settle()
    return displays
