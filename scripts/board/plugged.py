# SPDX-License-Identifier: GPL-2.0-only
"""A display on the running board: the driver's nodes on one side, the chip's model on the other."""
import os
from functools import cached_property

import numpy as np

from .display import Display
from .drm import Card
from .fbdev import Console, Framebuffer
from .guest import File, Guest
from .host import BoardError
from .pixels import Pixels

BOARD_DEBUGFS = "/sys/kernel/debug/stnlcd-board"
# Covers fbdev's deferred I/O and the driver's gathering of damage.
SETTLE_SECONDS = 0.2


class Model:
    """A socket's debugfs folder, as Documentation/virtual-board.md describes it."""

    def __init__(self, guest: Guest, socket: int) -> None:
        self._guest = guest
        self.folder = f"{BOARD_DEBUGFS}/socket-{socket}"
        self._width = 0
        self._files: dict[str, File] = {}

    def _file(self, name: str, flags: int) -> File:
        """It stays open, since an open and a close cost five times as much as a read."""
        key = f"{name} {flags}"
        if key not in self._files or self._files[key].fd < 0:
            self._files[key] = self._guest.open(f"{self.folder}/{name}", flags)
        return self._files[key]

    def _read(self, name: str) -> bytes:
        return self._file(name, os.O_RDONLY).read(offset=0)

    def _write(self, name: str, words: str) -> None:
        self._file(name, os.O_WRONLY).write(words)

    def _pairs(self, name: str) -> dict[str, str]:
        lines = self._read(name).decode().splitlines()
        return {key: value for key, _, value in (line.partition("=") for line in lines)}

    def registers(self) -> dict[str, int | str]:
        return {key: int(value) if value.lstrip("-").isdigit() else value
                for key, value in self._pairs("registers").items()}

    def counters(self) -> dict[str, int]:
        return {key: int(value) for key, value in self._pairs("counters").items()}

    def zero_counters(self) -> None:
        self._write("counters", "0")

    def glass(self) -> Pixels:
        """Every pad crossing as [COM, SEG], icon row last: 0 undriven to 255 fully driven."""
        self._width = self._width or int(self.registers()["glass_width"])
        pixels = np.frombuffer(self._read("glass"), np.uint8)
        return pixels.reshape(-1, self._width)

    def ram(self) -> bytes:
        return self._read("ram")

    def violations(self) -> list[str]:
        return self._read("violations").decode().splitlines()

    def take_violations(self) -> list[str]:
        """Return the violations and clear them, so that they do not fail the test."""
        violations = self.violations()
        self._write("violations", "0")
        return violations

    def fault(self, command: str) -> None:
        self._write("fault", command)

    def feed(self, words: str) -> None:
        self._write("feed", words)

    def strap(self, words: str) -> None:
        """Put in a new chip. No driver may be bound."""
        self._write("strap", words)
        self._width = 0


class Plugged:
    def __init__(self, guest: Guest, display: Display, socket: int) -> None:
        self.guest, self.display, self.socket = guest, display, socket
        self.model = Model(guest, socket)
        self.device = self._find("/sys/bus/platform/devices/" + {
            "spi": f"socket-{socket}/spi_master/spi*/spi*.0",
            "i2c": f"socket-{socket}/i2c-*/*-{display.address:04x}",
            "platform": f"display-{socket}"}[display.linux_bus])
        """The bus device's sysfs folder."""

    def _find(self, pattern: str) -> str:
        found = self.guest.glob(pattern)
        if not found:
            raise BoardError(f"{self.display} has no {pattern}")
        return found[0]

    def _child(self, pattern: str) -> str:
        return os.path.basename(self._find(f"{self.device}/{pattern}"))

    @cached_property
    def name(self) -> str:
        """Looked up once; bind() and unbind() forget it."""
        return self._child("stnlcd/stnlcd*")

    @property
    def sysfs(self) -> str:
        return f"/sys/class/stnlcd/{self.name}"

    @property
    def text_node(self) -> str:
        return f"/dev/{self.name}"

    @property
    def card_node(self) -> str:
        return "/dev/dri/" + self._child("drm/card*")

    @property
    def fb_node(self) -> str:
        return "/dev/" + self._child("graphics/fb*")

    @property
    def bound(self) -> bool:
        return self.guest.exists(f"{self.device}/driver")

    def unbind(self) -> None:
        vars(self).pop("name", None)
        self.guest.write(f"{self.device}/driver/unbind", os.path.basename(self.device))

    def bind(self) -> None:
        """Have the bus probe the device again; `bound` tells the outcome."""
        vars(self).pop("name", None)
        self.guest.write(f"/sys/bus/{self.display.linux_bus}/drivers_probe",
                         os.path.basename(self.device))
        self.settle()

    def has(self, attribute: str) -> bool:
        return self.guest.exists(f"{self.sysfs}/{attribute}")

    def get(self, attribute: str) -> str:
        return self.guest.read_text(f"{self.sysfs}/{attribute}")

    def set(self, attribute: str, value: int | str | bytes) -> None:
        self.guest.write(f"{self.sysfs}/{attribute}",
                         str(value) if isinstance(value, int) else value)

    def statistic(self, name: str) -> int:
        """One of the driver's own counters in debugfs."""
        return int(self.guest.read_text(f"/sys/kernel/debug/stnlcd/{self.name}/{name}"))

    def settle(self) -> None:
        """Let deferred drawing reach the glass."""
        self.guest.sleep(SETTLE_SECONDS)

    def glass(self) -> Pixels:
        """The model's glass; on a graphic chip only the wired pads, without the icons."""
        glass, pads = self.model.glass(), self.display.wired_pads()
        return pads.under(glass) if pads else glass

    def seen(self) -> Pixels:
        """Graphic glass as its viewer sees it."""
        return self.display.upright(self.glass())

    def open_text(self) -> File:
        return self.guest.open(self.text_node, os.O_WRONLY)

    def write_text(self, text: bytes | str) -> None:
        self.guest.write(self.text_node, text)

    def open_card(self) -> Card:
        return Card(self.guest.open(self.card_node))

    def open_fb(self) -> Framebuffer:
        return Framebuffer(self.guest.open(self.fb_node))

    def open_console(self, number: int = 1) -> Console:
        """Put a cleared virtual terminal on this display, and switch to it."""
        return Console(self.guest, number, self.fb_node)
