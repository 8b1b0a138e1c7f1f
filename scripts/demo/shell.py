# SPDX-License-Identifier: GPL-2.0-only
"""A prompt on the board's serial port, and the host's half of its `glass` command."""
import os
import shutil
from contextlib import suppress
from pathlib import Path

from board import Board, Plugged
from board.guest import File

from .scenes import SCENES, play_all

POLL_SECONDS = 0.05
HINTS = """
  glass [NAME|CHIP]...    draw displays in this terminal
  stnlcd --help           list them, show a test card, move the console
  dmesg; modetest -h      BusyBox, kmod and modetest are here too
  exit                    switch the board off

Try: echo Hi >/dev/tty1; glass ssd1809
"""


def _title(lcd: Plugged) -> str:
    return f"{lcd.name}: {lcd.display.chip} on {lcd.display.bus}"


def _list(displays: list[Plugged]) -> str:
    return "".join(sorted(f"  {_title(lcd)}\n" for lcd in displays if lcd.bound))


def _draw(displays: list[Plugged], names: list[str]) -> str:
    chosen = [(scene, lcd) for scene, lcd in zip(SCENES, displays)
              if lcd.bound and (not names or {lcd.name, lcd.display.chip} & set(names))]
    if not chosen:
        return "No such display. There are:\n" + _list(displays)
    displays[0].settle()
    columns = shutil.get_terminal_size().columns
    return "".join(f"{_title(lcd)}\n{scene.terminal(lcd, columns)}" for scene, lcd in chosen)


def _answer(requests: File, displays: list[Plugged]) -> None:
    with suppress(BlockingIOError):
        for request in requests.read().decode(errors="replace").splitlines():
            if request.startswith("/tmp/glass."):
                path, *names = request.split()
                requests.guest.put(path, _draw(displays, names))
                requests.guest.put(f"{path}.ready", "")


def run_shell(board: Board) -> None:
    displays = play_all(board)
    guest = board.guest
    # The scenes' clients would keep the user's own from becoming DRM master.
    guest.release(keep=board.log.file)
    guest.put("/usr/local/bin/glass", Path(__file__).with_name("glass"))
    guest.put("/run/motd", _list(displays) + HINTS)
    guest.run("mkfifo /run/glass")
    requests = guest.open("/run/glass", os.O_RDWR | os.O_NONBLOCK)

    size = shutil.get_terminal_size()
    # The job leads a session, so the port that it opens becomes its terminal.
    shell = guest.spawn(f"exec <>/dev/ttyAMA0 >&0 2>&0; stty rows {size.lines} cols {size.columns};"
                        " cat /run/motd; cd /root; HOME=/root PS1='board# ' exec sh -i")
    while shell.status is None:
        _answer(requests, displays)
        with suppress(TimeoutError):
            shell.wait(POLL_SECONDS)
