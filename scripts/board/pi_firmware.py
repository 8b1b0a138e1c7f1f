# SPDX-License-Identifier: GPL-2.0-only
"""Loads an overlay with parameters as the Raspberry Pi's firmware does.

Debian has no program for this. Only the forms that our overlays use are known here, and they
are judged as by the firmware of 2023, which is the stricter one.
"""
import re

from .devicetree import Node, strings

TARGET = re.compile(r"(?P<name>[^:?={]+)(?::(?P<offset>\d+)|(?P<flag>\?))?"
                    r"(?:=(?P<literal>.*)|\{(?P<table>.*)\})?")
LOCAL_PHANDLES = 0x10000
WORDS = {**dict.fromkeys(("y", "yes", "on", "true", "down"), 1),
         **dict.fromkeys(("n", "no", "off", "false"), 0), "up": 2, "": 0}
NUMBER = re.compile(r"\s*([-+]?)(?:0[xX]([0-9a-fA-F]+)|(0[0-7]*)|([1-9][0-9]*))")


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
        if label not in (tree / "__symbols__").properties:
            raise KeyError(f"the tree has no label {label}")
        for place in fixups.text(label).split("\0"):
            path, name, offset = place.split(":")
            overlay.at(path).patch(name, int(offset), tree.labelled(label).cells("phandle")[0])


def _number(value: str) -> int:
    if value in WORDS:
        return WORDS[value]
    if not (match := NUMBER.fullmatch(value)):
        raise ValueError(f"invalid override value '{value}'")
    sign, hexadecimal, octal, decimal = match.groups()
    return int(sign + (hexadecimal or octal or decimal), 16 if hexadecimal else 8 if octal else 10)


def _switch_fragments(overlay: Node, switches: str, is_on: bool) -> None:
    for sign, number in re.findall(r"([-+=!])(\d+)", switches):
        active = is_on == (sign == "=") if sign in "=!" else sign == "+"
        body = (overlay / f"fragment@{number}").children[0]
        body.name = "__overlay__" if active else "__dormant__"


def _assign(node: Node, target: re.Match[str], value: str) -> None:
    name = target["name"]
    if target["flag"]:
        node.properties.pop(name, None)
        if _number(value):
            node.properties[name] = b""
    elif target["offset"]:
        if name == "reg" and "@" in node.name:
            node.name = f"{node.name.split('@')[0]}@{_number(value):x}"
        if name != "reg" or name in node.properties:
            node.patch(name, int(target["offset"]), _number(value))
    elif name == "name":
        node.name = value
    else:
        node.properties[name] = strings(*value.split("\\0"))


def _apply_parameter(overlay: Node, parameter: str) -> None:
    name, has_value, given = parameter.partition("=")
    data = (overlay / "__overrides__").properties[name]
    while data:
        phandle, value = int.from_bytes(data[:4], "big"), given if has_value else "true"
        text, _, data = data[4:].partition(b"\0")
        if not phandle:
            _switch_fragments(overlay, text.decode(), bool(_number(value)))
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
    properties = dict(body.properties)
    if "bootargs" in properties and target.text("bootargs"):
        properties["bootargs"] = strings(f"{target.text('bootargs')} {body.text('bootargs')}")
    target.properties.update(properties)
    for child in body.children:
        _merge(target.child(child.name) or Node(child.name, target), child)


def _target(tree: Node, fragment: Node) -> Node:
    path = fragment.text("target-path")
    if (alias := path.split("/")[0]) and alias not in (tree / "aliases").properties:
        raise KeyError(f"the tree has no alias {alias}")
    return tree.at(path) if path else tree.by_phandle(fragment.cells("target")[0])


def _merge_fragments(tree: Node, overlay: Node) -> None:
    """First those that aim at the overlay itself, and then the rest."""
    own = {phandle for node in overlay.walk() for phandle in node.cells("phandle")}
    bodies = [(fragment, body) for fragment in overlay.children
              if (body := fragment.child("__overlay__"))]
    for into in overlay, tree:
        for fragment, body in bodies:
            is_inward = not fragment.text("target-path") and fragment.cells("target")[0] in own
            if is_inward == (into is overlay):
                body.properties.pop("phandle", None)
                _merge(_target(into, fragment), body)


def _rebased(tree: Node, overlay: Node, path: str) -> bytes:
    """Where a node of the overlay comes to lie in the tree."""
    _, fragment, _, *rest = path.split("/")
    return strings("/".join((_target(tree, overlay / fragment).path, *rest)))


def _rebase_names(tree: Node, overlay: Node) -> None:
    """An overlay's labels stay its own, unless it exports them."""
    for label in (overlay.child("__exports__") or Node("")).properties:
        (tree / "__symbols__").properties[label] = _rebased(
            tree, overlay, (overlay / "__symbols__").text(label))
    aliases = tree.child("aliases") or Node("")
    for alias in aliases.properties:
        if "/__overlay__" in aliases.text(alias):
            aliases.properties[alias] = _rebased(tree, overlay, aliases.text(alias))


def load(tree: Node, overlay: Node, *parameters: str) -> Node:
    """Return a copy of `tree` after `dtoverlay=overlay,parameters...`.

    A parameter or value that the overlay does not know, or a bus that the tree lacks, raises
    KeyError or ValueError.
    """
    tree, overlay = tree.copy(), overlay.copy()
    _resolve(tree, overlay)
    for parameter in parameters:
        _apply_parameter(overlay, parameter)
    _merge_fragments(tree, overlay)
    _rebase_names(tree, overlay)
    return tree
