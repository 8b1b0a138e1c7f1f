# SPDX-License-Identifier: GPL-2.0-only
"""The guest's kernel log, and the verdict on it."""
import os
import re
from typing import Iterator, NamedTuple

from .guest import File, Guest
from .host import BoardError

WARNING = 4
# Reports after which the kernel is not to be trusted; lockdep and KASAN report only once.
SPLAT = re.compile(r"WARNING: |BUG: |UBSAN: |ODEBUG: |Oops|Call trace:|cut here|INFO: task")
ALWAYS_ALLOWED = (r"loading out-of-tree module taints kernel", r"module verification failed")


class Line(NamedTuple):
    level: int
    text: str


class KernelLog:
    """Outlasts a boot, since a plug may need one."""

    def __init__(self) -> None:
        self.file: File | None = None
        self._lines: list[Line] = []
        self._allowed = list(ALWAYS_ALLOWED)

    def follow(self, guest: Guest) -> None:
        """Read on in a guest that has just booted. What it says of QEMU is not ours to judge."""
        self.file = guest.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)
        boot = [line.text for line in self._read()]
        if any(map(SPLAT.search, boot)):
            raise BoardError("the kernel did not boot cleanly:\n" + "\n".join(boot))

    def _read(self) -> Iterator[Line]:
        while self.file and self.file.guest.machine.running:
            try:
                record = self.file.read().decode(errors="replace")
            except BlockingIOError:
                return
            except BrokenPipeError:
                yield Line(WARNING, "the kernel log overflowed")
                continue
            header, text = record.split("\n")[0].split(";", 1)
            yield Line(int(header.split(",")[0]) & 7, text)

    def lines(self) -> list[Line]:
        """What the kernel has said since the last clear()."""
        self._lines += self._read()
        return list(self._lines)

    def matching(self, pattern: str) -> list[str]:
        return [line.text for line in self.lines() if re.search(pattern, line.text)]

    def allow(self, pattern: str) -> None:
        """Let such warnings and errors pass until clear(). A backtrace never passes."""
        self._allowed.append(pattern)

    def expect(self, pattern: str) -> list[str]:
        """Allow such lines, and return them; there must be one."""
        self.allow(pattern)
        found = self.matching(pattern)
        if not found:
            raise AssertionError(f"the kernel did not log '{pattern}', but:\n{self}")
        return found

    def complaints(self) -> list[str]:
        return [text for level, text in self.lines() if SPLAT.search(text) or
                level <= WARNING and not any(re.search(p, text) for p in self._allowed)]

    def clear(self) -> None:
        """Forget the lines that were read, and what was allowed."""
        self._lines.clear()
        self._allowed = list(ALWAYS_ALLOWED)

    def __str__(self) -> str:
        return "\n".join(line.text for line in self.lines())
