# SPDX-License-Identifier: GPL-2.0-only
"""The user's terminal: the board's serial port in its upper rows, and a pane below them."""
import os
import re
import select
import shutil
import sys
import termios
import tty
from contextlib import contextmanager
from typing import Iterator

from board.machine import Serial

# The least that the prompt keeps for itself.
PROMPT_ROWS = 5
CTRL_D = b"\x04"
# The pane must not be drawn in the middle of a code or a character.
UNFINISHED = re.compile(rb"(\x1b(\[[0-?]*|[()])?|[\xc0-\xff]|[\xe0-\xff][\x80-\xbf]"
                        rb"|[\xf0-\xff][\x80-\xbf]{2})\Z")
WHOLE_REGION = re.compile(rb"\x1b\[r|(\x1bc)")
ERASING = re.compile(rb"\x1b\[\d*J|\x1bc|\x1b\[\?1049[hl]")


class Terminal:
    def __init__(self, serial: Serial) -> None:
        self._serial = serial
        self._held = b""
        self._pane: list[str] = []
        self._size = shutil.get_terminal_size()
        self._unprompted: bytes | None = b""
        self._input_ended = False
        self.is_screen = sys.stdin.isatty() and sys.stdout.isatty()

    @property
    def size(self) -> os.terminal_size:
        """Of the part that the board has."""
        return os.terminal_size((self._size.columns, self._size.lines - len(self._pane)))

    @property
    def room(self) -> int:
        """The rows that a pane may take."""
        return self._size.lines - PROMPT_ROWS if self.is_screen else 0

    @contextmanager
    def raw(self) -> Iterator[None]:
        modes = termios.tcgetattr(0) if os.isatty(0) else None
        try:
            if modes:
                tty.setraw(0, termios.TCSADRAIN)
            yield
        finally:
            self.show([])
            if modes:
                termios.tcsetattr(0, termios.TCSADRAIN, modes)

    def _write(self, data: bytes) -> None:
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()

    def _region(self) -> str:
        return f"\033[1;{self.size.lines}r"

    def _paint(self, rows: list[str], old: list[str]) -> None:
        top = self._size.lines - len(rows) + 1
        changed = "".join(f"\033[{top + index}H\033[m{row}\033[K" for index, row in enumerate(rows)
                          if old[index:index + 1] != [row])
        if changed:
            self._write(f"\0337{changed}\0338".encode())

    def show(self, rows: list[str]) -> None:
        """Put these in the pane, or with none give its rows back."""
        old, size = self._pane, shutil.get_terminal_size()
        if (len(rows), size) != (len(old), self._size) and self.is_screen:
            self._paint([""] * len(old), [])
            self._pane, self._size, old = rows, size, []
            # Scroll the text up as far as the pane needs. Setting a region moves the cursor.
            make_room = "\033D" * len(rows) + "\033M" * len(rows)
            self._write(f"\0337\033[r\0338{make_room}\0337{self._region()}\0338".encode())
        self._pane = rows
        self._paint(rows, old)

    def _pass_on(self, data: bytes) -> None:
        data = self._held + data
        unfinished = UNFINISHED.search(data)
        self._held = unfinished[0] if unfinished else b""
        data = data[:len(data) - len(self._held)]
        if self._pane:
            data = WHOLE_REGION.sub(lambda code: (code[1] or b"") + self._region().encode(), data)
        self._write(data)
        if ERASING.search(data):
            self._paint(self._pane, [])

    def pump(self, prompt: bytes) -> None:
        """Pass on what has come from either side. Keys wait for the first prompt."""
        if output := self._serial.take():
            self._pass_on(output)
        if self._unprompted is not None:
            seen = self._unprompted + output
            self._unprompted = None if prompt in seen else seen
        elif not self._input_ended and select.select([0], [], [], 0)[0]:
            keys = os.read(0, 1024)
            self._input_ended = not keys
            self._serial.send(keys or CTRL_D)
