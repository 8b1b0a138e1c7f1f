# SPDX-License-Identifier: GPL-2.0-only
"""A client of /dev/fbN, and a virtual terminal on it."""
import os
import struct

import numpy as np

from .guest import File, Guest, Mapping
from .pixels import Pixels, pack_rows

FBIOGET_VSCREENINFO, FBIOPUT_CON2FBMAP, FBIOBLANK = 0x4600, 0x4610, 0x4611
FB_BLANK_UNBLANK, FB_BLANK_POWERDOWN = 0, 4
VT_ACTIVATE, VT_WAITACTIVE, TIOCGWINSZ = 0x5606, 0x5607, 0x5413


class Framebuffer:
    def __init__(self, file: File) -> None:
        self.file = file
        info = struct.unpack_from("<7I", file.ioctl(FBIOGET_VSCREENINFO, bytes(160)))
        self.width: int = info[0]
        self.height: int = info[1]
        self.bits: int = info[6]
        name = os.path.basename(file.path)
        self.pitch = int(file.guest.read_text(f"/sys/class/graphics/{name}/stride"))
        self._mapping: Mapping | None = None

    def read(self) -> Pixels:
        pixels = np.frombuffer(self.file.read(self.pitch * self.height, 0), f"<u{self.bits // 8}")
        return pixels.reshape(self.height, -1)[:, :self.width]

    def _runs(self, picture: Pixels, x: int, y: int) -> list[tuple[bytes, int]]:
        rows = pack_rows(picture, self.bits)
        start = y * self.pitch + x * self.bits // 8
        if rows.shape[1] == self.pitch:
            return [(rows.tobytes(), start)]
        return [(row.tobytes(), start + index * self.pitch) for index, row in enumerate(rows)]

    def write(self, picture: Pixels, x: int = 0, y: int = 0) -> None:
        """Draw with pwrite()."""
        for run in self._runs(picture, x, y):
            self.file.write(*run)

    def write_mapped(self, picture: Pixels, x: int = 0, y: int = 0) -> None:
        """Draw through a mapping, which stays until close()."""
        self._mapping = self._mapping or self.file.mmap(self.pitch * self.height)
        for run in self._runs(picture, x, y):
            self._mapping.write(*run)

    def blank(self, blank: bool) -> None:
        self.file.ioctl(FBIOBLANK, FB_BLANK_POWERDOWN if blank else FB_BLANK_UNBLANK)

    def close(self) -> None:
        if self._mapping:
            self._mapping.close()
        self.file.close()


class Console:
    def __init__(self, guest: Guest, number: int, fb_node: str) -> None:
        self.file = guest.open(f"/dev/tty{number}")
        with guest.open(fb_node) as fb:
            fb.ioctl(FBIOPUT_CON2FBMAP, struct.pack("<2I", number, int(fb_node[len("/dev/fb"):])))
        self.file.ioctl(VT_ACTIVATE, number)
        self.file.ioctl(VT_WAITACTIVE, number)
        self.write("\033c")
        self.rows, self.columns = struct.unpack_from("<2H", self.file.ioctl(TIOCGWINSZ, bytes(8)))

    def write(self, text: bytes | str) -> None:
        self.file.write(text)
