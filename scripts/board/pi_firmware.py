# SPDX-License-Identifier: GPL-2.0-only
"""Loads an overlay with parameters as the Raspberry Pi's firmware does.

Debian has no program for this. Only the forms that our overlays use are known here.
"""
import re

from .devicetree import Node, strings

TARGET = re.compile(r"(?P<name>[^:?={]+)(?::(?P<offset>\d+)|(?P<flag>\?))?"
                    r"(?:=(?P<literal>.*)|\{(?P<table>.*)\})?")
LOCAL_PHANDLES = 0x10000
WORDS = {**dict.fromkeys(("y", "yes", "on", "true"), 1),
         **dict.fromkeys(("n", "no", "off", "false"), 0)}


def _relocate(node: Node, fixups: Node, base: int) -> None:
    for name in fixups.properties:
        for offset in fixups.cells(name):
            old = int.from_bytes(node.properties[name][offset:offset + 4], "big")
            node.patch(name, offset, old + base)
    for child in fixups.children:
        _relocate(node / child.name, child, base)


def _resolve(tree: Node, overlay: Node) -> None:
    base = LOCAL_PHANDLES + max(sum(node.cells("phandle")) for node in tree.walk())
    for node in overlay.walk():
        if "phandle" in node.properties:
            node.patch("phandle", 0, node.cells("phandle")[0] + base)
    _relocate(overlay, overlay / "__local_fixups__", base)
    fixups = overlay / "__fixups__"
    for label in fixups.properties:
        for place in fixups.text(label).split("\0"):
            path, name, offset = place.split(":")
            overlay.at(path).patch(name, int(offset), tree.labelled(label).cells("phandle")[0])


def _number(value: str) -> int:
    if value in WORDS:
        return WORDS[value]
    return int(value, 8 if re.fullmatch("0[0-7]+", value) else 0)


def _switch_fragments(overlay: Node, switches: str, value: str) -> None:
    for sign, number in re.findall(r"([-+=!])(\d+)", switches):
        active = bool(_number(value)) == (sign == "=") if sign in "=!" else sign == "+"
        body = (overlay / f"fragment@{number}").children[0]
        body.name = "__overlay__" if active else "__dormant__"


def _assign(node: Node, target: re.Match[str], value: str) -> None:
    name = target["name"]
    if target["flag"]:
        node.properties.pop(name, None)
        if _number(value):
            node.properties[name] = b""
    elif target["offset"]:
        if name == "reg":
            node.name = f"{node.name.split('@')[0]}@{_number(value):x}"
        if name != "reg" or name in node.properties:
            node.patch(name, int(target["offset"]), _number(value))
    elif name == "name":
        node.name = value
    else:
        node.properties[name] = strings(*value.split("\\0"))


def _apply_parameter(overlay: Node, parameter: str) -> None:
    name, _, given = parameter.partition("=")
    data = (overlay / "__overrides__").properties[name]
    while data:
        phandle, value = int.from_bytes(data[:4], "big"), given or "true"
        text, _, data = data[4:].partition(b"\0")
        if not phandle:
            _switch_fragments(overlay, text.decode(), value)
            continue
        target = TARGET.fullmatch(text.decode())
        assert target, text
        if target["table"]:
            table = dict(re.findall(r"([\w-]*)='([^']*)'", target["table"]))
            value = table[value if value in table else ""]
        elif target["literal"] == "":
            value, data = str(int.from_bytes(data[:4], "big")), data[4:]
        elif target["literal"]:
            value = target["literal"]
        _assign(overlay.by_phandle(phandle), target, value)


def _merge(target: Node, body: Node) -> None:
    target.properties.update(body.properties)
    for child in body.children:
        _merge(target.child(child.name) or Node(child.name, target), child)


def load(tree: Node, overlay: Node, *parameters: str) -> Node:
    """Return a copy of `tree` after `dtoverlay=overlay,parameters...`.

    A parameter or value that the overlay does not know raises KeyError or ValueError.
    """
    tree, overlay = tree.copy(), overlay.copy()
    _resolve(tree, overlay)
    for parameter in parameters:
        _apply_parameter(overlay, parameter)
    for fragment in overlay.children:
        if body := fragment.child("__overlay__"):
            path = fragment.text("target-path")
            body.properties.pop("phandle", None)
            _merge(tree.at(path) if path else tree.by_phandle(fragment.cells("target")[0]), body)
    return tree
