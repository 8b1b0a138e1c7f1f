# SPDX-License-Identifier: GPL-2.0-only
"""A device tree as Python objects, which can be changed freely. libfdt reads and writes it."""
import struct
from typing import Iterator, Mapping

import libfdt


def cells(*numbers: int) -> bytes:
    return struct.pack(f">{len(numbers)}I", *(number % 2**32 for number in numbers))


def strings(*texts: str) -> bytes:
    return b"".join(text.encode() + b"\0" for text in texts)


class Node:
    def __init__(self, name: str, parent: "Node | None" = None,
                 properties: Mapping[str, bytes] | None = None) -> None:
        self.name, self.parent, self.properties = name, parent, dict(properties or {})
        self.children: list[Node] = []
        if parent:
            parent.children.append(self)

    @classmethod
    def parse(cls, blob: bytes) -> "Node":
        tree = libfdt.FdtRo(blob)

        def read(offset: int, parent: "Node | None") -> "Node":
            node = cls(tree.get_name(offset), parent)
            at = tree.first_property_offset(offset, libfdt.QUIET_NOTFOUND)
            while at >= 0:
                value = tree.get_property_by_offset(at)
                node.properties[value.name] = bytes(value)
                at = tree.next_property_offset(at, libfdt.QUIET_NOTFOUND)
            at = tree.first_subnode(offset, libfdt.QUIET_NOTFOUND)
            while at >= 0:
                read(at, node)
                at = tree.next_subnode(at, libfdt.QUIET_NOTFOUND)
            return node

        return read(0, None)

    def blob(self) -> bytes:
        writer = libfdt.FdtSw()
        writer.finish_reservemap()

        def write(node: Node) -> None:
            with writer.add_node(node.name):
                for name, value in node.properties.items():
                    writer.property(name, value)
                for child in node.children:
                    write(child)

        write(self)
        tree = writer.as_fdt()
        tree.pack()
        return bytes(tree.as_bytearray())

    def copy(self, parent: "Node | None" = None) -> "Node":
        twin = Node(self.name, parent, self.properties)
        for child in self.children:
            child.copy(twin)
        return twin

    @property
    def path(self) -> str:
        return f"{self.parent.path.rstrip('/')}/{self.name}" if self.parent else "/"

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def child(self, name: str) -> "Node | None":
        return next((child for child in self.children if child.name == name), None)

    def __truediv__(self, name: str) -> "Node":
        """A child that must be there."""
        if not (child := self.child(name)):
            raise KeyError(f"{self.path} has no {name}")
        return child

    def at(self, path: str) -> "Node":
        """The node at a path, which may start with an alias."""
        first, *names = path.split("/")
        node = self.at((self / "aliases").text(first)) if first else self
        for name in filter(None, names):
            node = node / name
        return node

    def labelled(self, label: str) -> "Node":
        return self.at((self / "__symbols__").text(label))

    def by_phandle(self, phandle: int) -> "Node":
        wanted = cells(phandle)
        return next(node for node in self.walk() if node.properties.get("phandle") == wanted)

    def cells(self, name: str) -> list[int]:
        value = self.properties.get(name, b"")
        return list(struct.unpack(f">{len(value) // 4}I", value))

    def text(self, name: str) -> str:
        return self.properties.get(name, b"").decode().rstrip("\0")

    def patch(self, name: str, offset: int, number: int) -> None:
        value = self.properties.get(name, b"").ljust(offset + 4, b"\0")
        self.properties[name] = value[:offset] + cells(number) + value[offset + 4:]
