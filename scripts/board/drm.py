# SPDX-License-Identifier: GPL-2.0-only
"""A DRM client for a card with one connector, CRTC and plane, made of bare ioctls."""
import os
import struct
from typing import Any, NamedTuple, Sequence

import numpy as np

from .guest import File
from .pixels import FORMATS, Pixels, pack_rows

SET_CLIENT_CAP, GETRESOURCES, SETCRTC, GETCONNECTOR, GETPROPERTY = 0x0d, 0xa0, 0xa2, 0xa7, 0xaa
RMFB, PAGE_FLIP, DIRTYFB, CREATE_DUMB, MAP_DUMB = 0xaf, 0xb0, 0xb1, 0xb2, 0xb3
GETPLANERESOURCES, GETPLANE, ADDFB2, OBJ_GETPROPERTIES = 0xb5, 0xb6, 0xb8, 0xb9
OBJ_SETPROPERTY, ATOMIC, CREATEPROPBLOB = 0xba, 0xbc, 0xbd
WAIT_VBLANK, PRIME_HANDLE_TO_FD, PRIME_FD_TO_HANDLE = 0x3a, 0x2d, 0x2e
DROP_MASTER = 0x641f
CLIENT_CAP_ATOMIC = 3
VBLANK_RELATIVE, VBLANK_EVENT = 1, 0x4000000
PAGE_FLIP_EVENT, ATOMIC_TEST_ONLY, ATOMIC_NONBLOCK, ATOMIC_ALLOW_MODESET = 1, 0x100, 0x200, 0x400
DPMS_ON, DPMS_OFF = 0, 3
MODE_SIZE = 68
MOST = 64  # entries of any list that the kernel fills in

Clip = tuple[int, int, int, int]  # x1, y1, x2, y2; the ends are exclusive


class Vblank(NamedTuple):
    frame: int
    us: int


class Reply(NamedTuple):
    fields: tuple[Any, ...]
    arrays: list[bytes]


def _array(code: str, values: Sequence[int]) -> bytes:
    return struct.pack(f"<{len(values)}{code}", *values)


def _clips(code: str, clips: Sequence[Clip]) -> bytes:
    return _array(code, [edge for clip in clips for edge in clip])


def _ids(array: bytes, count: int) -> tuple[int, ...]:
    return struct.unpack_from(f"<{count}I", array)


class Buffer:
    """A dumb buffer or a dma-buf, and its framebuffer. `picture` is what it holds, 0 at first."""

    def __init__(self, card: "Card", width: int, height: int, format: str, pitch: int,
                 offset: int, shared: File | None) -> None:
        code, self._bits = FORMATS[format]
        self.pitch = pitch or (width * self._bits + 7) // 8
        self.offset = offset
        self.picture: Pixels = np.zeros((height, width), np.uint32)
        pages = -(-(offset + self.pitch * height) // 4096)
        if shared:
            self.handle: int = card.ioctl(PRIME_FD_TO_HANDLE, "3I", 0, 0, shared.fd).fields[0]
            self.mapping = shared.mmap(pages * 4096)
        else:
            # The pitch of a dumb buffer is the kernel's choice, so ask for plain memory.
            self.handle = card.ioctl(CREATE_DUMB, "6IQ", pages, 1024, 32, 0, 0, 0, 0).fields[4]
            self.mapping = card.file.mmap(pages * 4096,
                                          card.ioctl(MAP_DUMB, "I4xQ", self.handle, 0).fields[1])
        self.id: int = card.ioctl(ADDFB2, "5I" + "I12x" * 3 + "36x", 0, width, height,
                                  int.from_bytes(code, "little"), 0, self.handle, self.pitch,
                                  offset).fields[0]

    def draw(self, picture: Pixels, x: int = 0, y: int = 0) -> None:
        """Change the memory, and tell the kernel nothing."""
        height, width = picture.shape
        self.picture[y:y + height, x:x + width] = picture
        packed = pack_rows(self.picture[y:y + height], self._bits)
        # The padding is not zero, so that a driver which shows it is found out.
        rows = np.full((height, self.pitch), 0x5a, np.uint8)
        rows[:, :packed.shape[1]] = packed
        self.mapping.write(rows.tobytes(), self.offset + y * self.pitch)


class Card:
    def __init__(self, file: File) -> None:
        self.file = file
        self._buffers: list[Buffer] = []
        self.elapsed_ns = 0
        """Guest time that the last set_crtc(), commit(), dirty() or flip() spent in its ioctl."""
        file.ioctl(0x40106400 | SET_CLIENT_CAP, struct.pack("<2Q", CLIENT_CAP_ATOMIC, 1))
        found = self.ioctl(GETRESOURCES, "4Q8I", 0, bytes(4), bytes(4), 0, 0, 1, 1, *[0] * 5)
        self.crtc, self.connector = (_ids(array, 1)[0] for array in found.arrays)
        self.plane = _ids(self.ioctl(GETPLANERESOURCES, "QI4x", bytes(4), 1).arrays[0], 1)[0]

        # Asking for no modes makes the kernel probe the connector.
        for modes in (0, MOST):
            found = self.ioctl(GETCONNECTOR, "8xQ16xI12xI12x2I8x", bytes(MODE_SIZE * MOST), modes,
                               self.connector, 0, 0)
        self.size_mm: tuple[int, ...] = found.fields[3:5]
        self.mode = found.arrays[0][:MODE_SIZE]
        self.width: int = struct.unpack_from("<H", self.mode, 4)[0]
        self.height: int = struct.unpack_from("<H", self.mode, 14)[0]
        self._mode_blob = self.blob(self.mode)
        self._property_ids = {target: {name: entry[0] for name, entry in self._list(target).items()}
                              for target in (self.connector, self.crtc, self.plane)}

    def ioctl(self, number: int, layout: str, *fields: int | bytes) -> Reply:
        """Make a DRM ioctl. A field that is bytes becomes a pointer to them."""
        header = struct.Struct("<" + layout)
        values, spans, tail = [], [], b""
        for value in fields:
            if isinstance(value, bytes):
                tail += bytes(-(header.size + len(tail)) % 8)
                start = header.size + len(tail)
                spans.append(slice(start, start + len(value)))
                values.append(self.file.guest.data_address + start if value else 0)
                tail += value
            else:
                values.append(value)
        result = self.file.ioctl(0xc0006400 | header.size << 16 | number,
                                 header.pack(*values) + tail)
        if number in (SETCRTC, ATOMIC, DIRTYFB, PAGE_FLIP):
            self.elapsed_ns = self.file.guest.elapsed_ns
        return Reply(header.unpack_from(result), [result[span] for span in spans])

    def _list(self, target: int) -> dict[str, tuple[int, int]]:
        found = self.ioctl(OBJ_GETPROPERTIES, "2Q2I8x", bytes(4 * MOST), bytes(8 * MOST), MOST,
                           target)
        count = found.fields[2]
        entries = zip(_ids(found.arrays[0], count), struct.unpack_from(f"<{count}Q",
                                                                       found.arrays[1]))
        return {self._property_name(entry[0]): entry for entry in entries}

    def _property_name(self, identity: int) -> str:
        words = self.ioctl(GETPROPERTY, "16xI4x4Q8x", identity, 0, 0, 0, 0).fields[1:]
        return _array("Q", words).split(b"\0")[0].decode()

    def properties(self, target: int) -> dict[str, int]:
        """The present values on `connector`, `crtc` or `plane`."""
        return {name: entry[1] for name, entry in self._list(target).items()}

    def formats(self) -> list[str]:
        found = self.ioctl(GETPLANE, "I16xIQ", self.plane, MOST, bytes(4 * MOST))
        names = {code: name for name, (code, _) in FORMATS.items()}
        codes = (found.arrays[0][4 * index:4 * index + 4] for index in range(found.fields[1]))
        return [names.get(code, code.decode()) for code in codes]

    def mode_with(self, clock: int = 0, htotal: int = 0, vtotal: int = 0, flags: int = 0) -> int:
        """A blob of the card's mode with other timings."""
        mode = bytearray(self.mode)
        for code, offset, value in (("I", 0, clock), ("H", 10, htotal), ("H", 20, vtotal),
                                    ("I", 28, flags)):
            if value:
                struct.pack_into("<" + code, mode, offset, value)
        return self.blob(bytes(mode))

    def slow_down(self, factor: int) -> None:
        """Make each frame so many times as long."""
        self.atomic({self.crtc: {"MODE_ID": self.mode_with(vtotal=factor * self.height)}})

    def drop_master(self) -> None:
        self.file.ioctl(DROP_MASTER)

    def blob(self, content: bytes) -> int:
        """Make a property blob, which lasts until close()."""
        return int(self.ioctl(CREATEPROPBLOB, "Q2I", content, len(content), 0).fields[2])

    def buffer(self, format: str = "XRGB8888", width: int = 0, height: int = 0, pitch: int = 0,
               offset: int = 0, shared: File | None = None) -> Buffer:
        """Make a framebuffer, by default of the mode's size and without padding."""
        self._buffers.append(Buffer(self, width or self.width, height or self.height, format,
                                    pitch, offset, shared))
        return self._buffers[-1]

    def export(self, buffer: Buffer) -> File:
        fd = self.ioctl(PRIME_HANDLE_TO_FD, "3I", buffer.handle, os.O_RDWR, 0).fields[2]
        return File(self.file.guest, fd, "dma-buf")

    def remove(self, buffer: Buffer) -> None:
        buffer.mapping.close()
        self.ioctl(RMFB, "I", buffer.id)

    def set_crtc(self, buffer: Buffer | None, x: int = 0, y: int = 0) -> None:
        """The legacy mode set; None turns the CRTC off."""
        mode = struct.unpack("<17I", self.mode)
        connectors = [self.connector] if buffer else []
        self.ioctl(SETCRTC, "Q5I4xI17I", _array("I", connectors), len(connectors), self.crtc,
                   buffer.id if buffer else 0, x, y, bool(buffer), *mode)

    def atomic(self, changes: dict[int, dict[str, int]], flags: int = ATOMIC_ALLOW_MODESET) -> None:
        """Commit properties by object and name."""
        identities = [self._property_ids[target][name] for target in changes
                      for name in changes[target]]
        values = [value % 2**64 for named in changes.values() for value in named.values()]
        self.ioctl(ATOMIC, "2I4Q16x", flags, len(changes), _array("I", list(changes)),
                   _array("I", [len(named) for named in changes.values()]),
                   _array("I", identities), _array("Q", values))

    def commit(self, buffer: Buffer, x: int = 0, y: int = 0, clips: Sequence[Clip] = (),
               flags: int = ATOMIC_ALLOW_MODESET) -> None:
        """Show the buffer from (x, y) on. Damage clips are in the buffer's coordinates."""
        plane = {"FB_ID": buffer.id, "CRTC_ID": self.crtc, "CRTC_X": 0, "CRTC_Y": 0,
                 "CRTC_W": self.width, "CRTC_H": self.height, "SRC_X": x << 16, "SRC_Y": y << 16,
                 "SRC_W": self.width << 16, "SRC_H": self.height << 16}
        if clips:
            plane["FB_DAMAGE_CLIPS"] = self.blob(_clips("i", clips))
        self.atomic({self.connector: {"CRTC_ID": self.crtc},
                     self.crtc: {"MODE_ID": self._mode_blob, "ACTIVE": 1},
                     self.plane: plane}, flags)

    def show(self, picture: Pixels, format: str = "XRGB8888") -> Buffer:
        """Commit a new buffer that holds the picture."""
        buffer = self.buffer(format)
        buffer.draw(picture)
        self.commit(buffer)
        return buffer

    def dirty(self, buffer: Buffer, clips: Sequence[Clip] = ()) -> None:
        self.ioctl(DIRTYFB, "I8xIQ", buffer.id, len(clips), _clips("H", clips))

    def flip(self, buffer: Buffer) -> Vblank:
        """The legacy page flip; waits for its event."""
        self.start_flip(buffer)
        return self.event()

    def start_flip(self, buffer: Buffer) -> None:
        self.ioctl(PAGE_FLIP, "3I12x", self.crtc, buffer.id, PAGE_FLIP_EVENT)

    def event(self) -> Vblank:
        seconds, us, frame = struct.unpack_from("<3I", self.file.read(32), 16)
        return Vblank(frame, seconds * 10**6 + us)

    def wait_vblank(self, frames: int, flags: int = 0) -> Vblank:
        """So many from now. With VBLANK_EVENT it returns at once, and event() waits."""
        layout = "2I2q" if self.file.guest.machine.architecture.debian == "arm64" else "2I2i"
        _, frame, seconds, us = self.ioctl(WAIT_VBLANK, layout, VBLANK_RELATIVE | flags, frames,
                                           0, 0).fields
        return Vblank(frame, seconds * 10**6 + us)

    def dpms(self, on: bool) -> None:
        self.ioctl(OBJ_SETPROPERTY, "Q2I8x", DPMS_ON if on else DPMS_OFF,
                   self._property_ids[self.connector]["DPMS"], self.connector)

    def close(self) -> None:
        for buffer in self._buffers:
            buffer.mapping.close()
        self.file.close()
