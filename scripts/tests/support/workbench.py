# SPDX-License-Identifier: GPL-2.0-only
"""A terminal in which a user runs `make shell`."""
import fcntl
import os
import pty
import re
import select
import struct
import subprocess
import termios
import time
from contextlib import suppress

import pyte
import pytest

from board.host import CHECKOUT
from workbench.photo import DRIVEN

ROWS, COLUMNS = 60, 140
PATIENCE = 900
DARK = bytes(DRIVEN).hex()


class Session:
    def __init__(self, command):
        self.keyboard, theirs = pty.openpty()
        fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", ROWS, COLUMNS, 0, 0))
        self.process = subprocess.Popen(["setsid", "-c", "sh", "-c", command], stdin=theirs,
                                        stdout=theirs, stderr=theirs, cwd=CHECKOUT)
        os.close(theirs)
        self.screen = pyte.Screen(COLUMNS, ROWS)
        self.stream = pyte.ByteStream(self.screen)
        self.received = b""

    @property
    def text(self):
        return "\n".join(row.rstrip() for row in self.screen.display)

    @property
    def picture(self):
        """The dark dots among the half blocks on the screen."""
        rows = [[cell for _, cell in sorted(self.screen.buffer[row].items()) if cell.data == "▀"]
                for row in range(ROWS)]
        return [[getattr(cell, half) == DARK for cell in row]
                for row in rows if row for half in ("fg", "bg")]

    @property
    def colours(self):
        return {cell.bg for row in range(ROWS) for cell in self.screen.buffer[row].values()}

    def until(self, wanted, seconds=60):
        """Waits for a pattern in the text, or for a function to come true."""
        end = time.monotonic() + seconds
        while not (wanted() if callable(wanted) else re.search(wanted, self.text, re.M)):
            assert time.monotonic() < end, self.text
            if select.select([self.keyboard], [], [], 1)[0]:
                try:
                    data = os.read(self.keyboard, 1 << 16)
                except OSError:
                    pytest.fail(f"it ended before {wanted!r}:\n{self.text}")
                self.received += data
                self.stream.feed(data)

    def type(self, keys):
        os.write(self.keyboard, keys.encode())

    def run(self, command):
        self.type(f"clear; {command}; echo status $?\n")
        self.until(r"^status \d")
        assert "status 0" in self.text, self.text
        shown = self.text, self.picture
        self.type("clear\n")
        self.until(r"\Aboard#$")
        return shown

    def close(self):
        os.close(self.keyboard)
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(10)
        self.process.kill()
