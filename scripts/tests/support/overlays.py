# SPDX-License-Identifier: GPL-2.0-only
"""Our overlays, built and put on real boards' trees."""
import re
from functools import cache

from board.host import SOURCE, run
from board import pi_firmware
from support.board_trees import board_tree
from board.devicetree import Node

PIS = ("pi3", "pi4", "pi5")


@cache
def base(board):
    return Node.parse(board_tree(board))


@cache
def header_of(board):
    """A Pi's tree without the devices that no overlay touches. Each load copies the tree."""
    def prune(node):
        node.children = [child for child in node.children if prune(child)]
        return node.children or re.match(r"(gpio|spi|spidev|i2c|pwm)(@|-\d|$)|chosen|aliases|__",
                                         node.name)

    tree = base(board).copy()
    prune(tree)
    return tree


def display_in(tree):
    found, = (node for node in tree.walk()
              if re.search("solomon,|holtek,|sitronix,|ultrachip,|hit,|^sd0418",
                           node.text("compatible")))
    return found


def _value(tree, node, name):
    value = node.properties[name]
    if name.endswith("gpios"):
        return ", ".join(f"{_label(tree, tree.by_phandle(phandle))} {line} {flags}"
                         for phandle, line, flags in zip(*[iter(node.cells(name))] * 3))
    if name == "backlight" or name.endswith("-supply"):
        supplier = tree.by_phandle(*node.cells(name))
        if microvolts := supplier.cells("regulator-max-microvolt"):
            return f"{supplier.text('compatible')} at {microvolts[0]}"
        return supplier.text("compatible") + (
            f" on {_value(tree, supplier, 'gpios')}" if "gpios" in supplier.properties else "")
    if re.fullmatch(rb"([ -~]+\0)+", value):
        return node.text(name).replace("\0", " ")
    return " ".join(map(str, node.cells(name))) or "present"


def _label(tree, node):
    symbols, path = tree.child("__symbols__"), node.path
    return min((label for label in symbols.properties if symbols.text(label) == path),
               key=lambda label: (not label[-1].isdigit(), len(label)), default=path)


def describe(tree, display):
    """A display's bus and properties in words that do not depend on phandles."""
    facts = {name: _value(tree, display, name) for name in display.properties
             if not re.match("phandle|pinctrl-|#", name)}
    if figures := display.cells("segment-map"):
        facts["figures"] = " ".join(str(cell) for at, cell in enumerate(figures) if at % 8 < 7)
    for led in display.children:
        facts[led.name] = " ".join(_value(tree, led, name) for name in sorted(led.properties))
    return {"bus": _label(tree, display.parent), **facts}


class Overlays:
    def __init__(self, build):
        run("make", "-f", "scripts/packaging.mk", f"STNLCD_BUILD={build}", "overlays", cwd=SOURCE,
            strict=True)
        self.folder = build / "overlays"

    @cache
    def for_pi(self, name):
        return Node.parse((self.folder / f"raspberrypi/{name}.dtbo").read_bytes())

    def parameters(self, name):
        return list(self.for_pi(name).child("__overrides__").properties)

    def load_on_pi(self, name, *parameters, board="pi4"):
        """Returns the tree and the display's node."""
        tree = pi_firmware.load(header_of(board), self.for_pi(name), *parameters)
        return tree, display_in(tree)

    @cache
    def applied(self, board):
        """Applies each overlay with libfdt, as U-Boot does. Maps names to (tree, node)."""
        blob, merged = self.folder / f"{board}.dtb", self.folder / "merged.dtb"
        blob.write_bytes((header_of if board in PIS else base)(board).blob())
        results = {}
        folder = self.folder / ("raspberrypi" if board in PIS else "beaglebone")
        for path in sorted(folder.glob("stnlcd-*-*.dtbo")):
            run("fdtoverlay", "-i", blob, "-o", merged, path)
            tree = Node.parse(merged.read_bytes())
            results[path.stem] = tree, display_in(tree)
        return results
