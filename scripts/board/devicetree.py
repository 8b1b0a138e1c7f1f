# SPDX-License-Identifier: GPL-2.0-only
"""A flattened device tree as Python objects."""
import struct
from typing import Iterator, Mapping

BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9


def cells(*numbers: int) -> bytes:
    return struct.pack(f">{len(numbers)}I", *(number % 2**32 for number in numbers))


def strings(*texts: str) -> bytes:
    return b"".join(text.encode() + b"\0" for text in texts)


def _padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 4)


class Node:
    def __init__(self, name: str, parent: "Node | None" = None,
                 properties: Mapping[str, bytes] | None = None) -> None:
        self.name, self.parent, self.properties = name, parent, dict(properties or {})
        self.children: list[Node] = []
        if parent:
            parent.children.append(self)

    @classmethod
    def parse(cls, blob: bytes) -> "Node":
        at, names = struct.unpack_from(">2I", blob, 8)
        node = top = cls("")
        while (token := struct.unpack_from(">I", blob, at)[0]) != END:
            at += 4
            if token == BEGIN_NODE:
                node = cls(blob[at:blob.index(0, at)].decode(), node)
                at += len(node.name) + 1
            elif token == END_NODE:
                node = node.parent or top
            elif token == PROPERTY:
                length, name = struct.unpack_from(">2I", blob, at)
                name = blob[names + name:blob.index(0, names + name)].decode()
                node.properties[name] = blob[at + 8:at + 8 + length]
                at += 8 + length
            at += -at % 4
        top.children[0].parent = None
        return top.children[0]

    def blob(self) -> bytes:
        names = bytearray()

        def flat(node: Node) -> bytes:
            out = cells(BEGIN_NODE) + _padded(strings(node.name))
            for name, value in node.properties.items():
                out += cells(PROPERTY, len(value), len(names)) + _padded(value)
                names.extend(strings(name))
            return out + b"".join(map(flat, node.children)) + cells(END_NODE)

        body, start = flat(self) + cells(END), 56
        return cells(0xd00dfeed, start + len(body) + len(names), start, start + len(body), 40,
                     17, 16, 0, len(names), len(body), 0, 0, 0, 0) + body + names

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
