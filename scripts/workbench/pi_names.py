# SPDX-License-Identifier: GPL-2.0-only
"""Gives the sockets' buses and backlights the names and levels that they have on a Pi."""
from dataclasses import replace
from typing import NamedTuple, Sequence

from board import Display
from board.devicetree import Node
from board.pi_config import displays_in

from .scene import Scene
from .scenes import empty_scene

BUS_ALIASES = {"i2c": "i2c1", "spi": "spi0"}


class Light(NamedTuple):
    """Without a name there is none."""

    name: str = ""
    levels: Sequence[int] = (0, 1)
    at_boot: int = 1


def _light_of(tree: Node, display: Node) -> Light:
    for node in map(tree.by_phandle, display.cells("backlight")):
        if levels := node.cells("brightness-levels"):
            return Light(node.name, levels, min([*node.cells("default-brightness-level"),
                                                 len(levels) - 1]))
        return Light(node.name)
    return Light()


def _nodes(socket: int, displays: list[Display], lights: list[Light]) -> str:
    """Each socket has buses of its own, and the first that is used stands for the Pi's."""
    buses = [display.linux_bus for display in displays]
    aliases = "".join(f'{alias} = "/socket-{socket}/{bus}";' for bus, alias in BUS_ALIASES.items()
                      if socket == (buses.index(bus) if bus in buses else 0))
    name, levels, at_boot = light = lights[socket]
    if name and light in lights[:socket]:
        name += f"-{socket}"
    return f"""aliases {{ {aliases} }}; socket-{socket} {{ stnlcd,backlight-name = "{name}";
        max-brightness = <{len(levels) - 1}>; default-brightness = <{at_boot}>; }};"""


def scenes_in(tree: Node) -> list[Scene]:
    """For the sockets, in their order."""
    found = displays_in(tree)
    displays, lights = list(found.values()), [_light_of(tree, node) for node in found]
    return [empty_scene(replace(display, others=display.others + _nodes(socket, displays, lights)))
            ._replace(light_levels=lights[socket].levels)
            for socket, display in enumerate(displays)]
