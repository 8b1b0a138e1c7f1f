# SPDX-License-Identifier: GPL-2.0-only
"""A flattened device tree as Python objects."""
import struct

BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9


def cells(*numbers):
    return struct.pack(f">{len(numbers)}I", *(number % 2**32 for number in numbers))


def strings(*texts):
    return b"".join(text.encode() + b"\0" for text in texts)


def _padded(data):
    return data + bytes(-len(data) % 4)


class Node:
    def __init__(self, name, parent=None, properties=()):
        self.name, self.parent, self.properties, self.children = name, parent, dict(properties), []
        if parent:
            parent.children.append(self)

    @classmethod
    def parse(cls, blob):
        at, names = struct.unpack_from(">2I", blob, 8)
        node = top = cls("")
        while (token := struct.unpack_from(">I", blob, at)[0]) != END:
            at += 4
            if token == BEGIN_NODE:
                node = cls(blob[at:blob.index(0, at)].decode(), node)
                at += len(node.name) + 1
            elif token == END_NODE:
                node = node.parent
            elif token == PROPERTY:
                length, name = struct.unpack_from(">2I", blob, at)
                name = blob[names + name:blob.index(0, names + name)].decode()
                node.properties[name] = blob[at + 8:at + 8 + length]
                at += 8 + length
            at += -at % 4
        top.children[0].parent = None
        return top.children[0]

    def blob(self):
        names = bytearray()

        def flat(node):
            out = cells(BEGIN_NODE) + _padded(strings(node.name))
            for name, value in node.properties.items():
                out += cells(PROPERTY, len(value), len(names)) + _padded(value)
                names.extend(strings(name))
            return out + b"".join(map(flat, node.children)) + cells(END_NODE)

        body, start = flat(self) + cells(END), 56
        return cells(0xd00dfeed, start + len(body) + len(names), start, start + len(body), 40,
                     17, 16, 0, len(names), len(body), 0, 0, 0, 0) + body + names

    def copy(self, parent=None):
        twin = Node(self.name, parent, self.properties)
        for child in self.children:
            child.copy(twin)
        return twin

    @property
    def path(self):
        return f"{self.parent.path.rstrip('/')}/{self.name}" if self.parent else "/"

    def walk(self):
        yield self
        for child in self.children:
            yield from child.walk()

    def child(self, name):
        return next((child for child in self.children if child.name == name), None)

    def at(self, path):
        """The node at a path, which may start with an alias."""
        first, *names = path.split("/")
        node = self.at(self.child("aliases").text(first)) if first else self
        for name in filter(None, names):
            node = node.child(name)
        return node

    def labelled(self, label):
        return self.at(self.child("__symbols__").text(label))

    def by_phandle(self, phandle):
        wanted = cells(phandle)
        return next(node for node in self.walk() if node.properties.get("phandle") == wanted)

    def cells(self, name):
        value = self.properties.get(name, b"")
        return list(struct.unpack(f">{len(value) // 4}I", value))

    def text(self, name):
        return self.properties.get(name, b"").decode().rstrip("\0")

    def patch(self, name, offset, number):
        value = self.properties.get(name, b"").ljust(offset + 4, b"\0")
        self.properties[name] = value[:offset] + cells(number) + value[offset + 4:]
