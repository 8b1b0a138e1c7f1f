# SPDX-License-Identifier: GPL-2.0-only
"""The demo's displays, in the order of the sheet."""
from board import Board, Display, Plugged
from board.display import GRAPHIC_CHIPS, SEGMENT_CHIPS
from board.tool import install_tool

from . import graphic, segment, text
from .scene import Scene

SCENES = [graphic.SCENES[0], text.SCENES[0], *graphic.SCENES[1:], *text.SCENES[1:], *segment.SCENES]


def play_all(board: Board) -> list[Plugged]:
    displays = board.plug_all(*(scene.display for scene in SCENES))
    install_tool(board.guest)
    for scene, plugged in zip(SCENES, displays):
        scene.play(plugged)
        plugged.settle()
    return displays


def empty_scene(display: Display) -> Scene:
    """For a user's own display, which starts blank."""
    make = (graphic.scene if display.chip in GRAPHIC_CHIPS else
            segment.scene if display.chip in SEGMENT_CHIPS else text.scene)
    return make("", display, lambda lcd: None)
