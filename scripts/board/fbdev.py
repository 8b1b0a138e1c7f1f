# SPDX-License-Identifier: GPL-2.0-only
"""A client of /dev/fbN, and a virtual terminal on it."""
import os
import struct

import numpy as np

from .guest import File, Guest, Mapping
from .pixels import Pixels, pack_rows

FBIOGET_VSCREENINFO, FBIOPUT_VSCREENINFO, FBIOPAN_DISPLAY = 0x4600, 0x4601, 0x4606
FBIOPUT_CON2FBMAP, FBIOBLANK, FBIO_WAITFORVSYNC = 0x4610, 0x4611, 0x40044620
FB_BLANK_UNBLANK, FB_BLANK_POWERDOWN = 0, 4
VT_ACTIVATE, VT_WAITACTIVE, TIOCGWINSZ = 0x5606, 0x5607, 0x5413
# The first members of struct fb_var_screeninfo.
VARIABLES = ("xres", "yres", "xres_virtual", "yres_virtual", "xoffset", "yoffset", "bits_per_pixel",
             "grayscale")
DEPTH_FORMATS = {1: "R1", 8: "R8", 16: "RGB565", 32: "XRGB8888"}


class Framebuffer:
    """At one bit a pixel, a picture's x and width must be those of whole bytes or rows."""

    def __init__(self, file: File) -> None:
        self.file = file
        self._mapping: Mapping | None = None
        self._learn_layout()

    def _learn_layout(self) -> None:
        variables = self.variables()
        self.width, self.height = variables["xres"], variables["yres"]
        self.virtual_height, self.bits = variables["yres_virtual"], variables["bits_per_pixel"]
        self.format = DEPTH_FORMATS[self.bits]
        name = os.path.basename(self.file.path)
        self.pitch = int(self.file.guest.read_text(f"/sys/class/graphics/{name}/stride"))
        if self._mapping:
            self._mapping.close()
        self._mapping = None

    def _change(self, request: int, changes: dict[str, int]) -> None:
        info = bytearray(self.file.ioctl(FBIOGET_VSCREENINFO, bytes(160)))
        for name, value in changes.items():
            struct.pack_into("<I", info, 4 * VARIABLES.index(name), value)
        self.file.ioctl(request, bytes(info))

    def variables(self) -> dict[str, int]:
        return dict(zip(VARIABLES, struct.unpack_from("<8I", self.file.ioctl(FBIOGET_VSCREENINFO,
                                                                             bytes(160)))))

    def set(self, **changes: int) -> None:
        self._change(FBIOPUT_VSCREENINFO, changes)
        self._learn_layout()

    def pan(self, row: int) -> None:
        self._change(FBIOPAN_DISPLAY, {"yoffset": row})

    def decode(self, memory: bytes) -> Pixels:
        """The picture in whole rows of its memory."""
        rows = np.frombuffer(memory, np.uint8).reshape(-1, self.pitch)
        if self.bits == 1:
            return np.unpackbits(rows, axis=1, bitorder="little")[:, :self.width]
        return rows.view(f"<u{self.bits // 8}")[:, :self.width]

    def read(self) -> Pixels:
        return self.decode(self.file.read(self.pitch * self.height, 0))

    def _runs(self, picture: Pixels, x: int, y: int) -> list[tuple[bytes, int]]:
        rows: Pixels = (np.packbits(picture.astype(np.uint8), axis=1, bitorder="little")
                        if self.bits == 1 else pack_rows(picture, self.bits))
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
        self._mapping = self._mapping or self.file.mmap(self.pitch * self.virtual_height)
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
