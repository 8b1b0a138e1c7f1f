# SPDX-License-Identifier: GPL-2.0-only
"""The host's half of the board's `glass` command, and the live picture."""
import io
import os
import re
import shutil
from contextlib import suppress
from itertools import zip_longest

from board import Plugged
from board.guest import Guest

from .dots import dot_text
from .photo import photo, sheet
from .scene import Scene
from .terminal import Terminal

USAGE = """\
  glass [NAME]...             draw displays once; a NAME is stnlcd0, a chip or a label
  glass --live [NAME]...      keep them in view below the prompt; --off ends that
  glass --png FILE [NAME]...  save a picture of them
"""
COLOURS = re.compile(r"\033\[[\d;]*m")
Shown = tuple[Scene, Plugged]


class Refusal(Exception):
    pass


def _names(lcd: Plugged) -> list[str]:
    return [lcd.name, lcd.display.chip, *([lcd.get("label")] if lcd.has("label") else [])]


def _title(lcd: Plugged) -> str:
    return f"{lcd.name}: {lcd.display.chip} on {lcd.display.bus}"


def _text(scene: Scene, lcd: Plugged, columns: int) -> str:
    return dot_text(scene.dots(lcd), columns, scene.colours(lcd))


def drawing(displays: list[Shown], columns: int) -> str:
    return "".join(f"{_title(lcd)}\n{_text(scene, lcd, columns)}" for scene, lcd in displays)


def _width(row: str) -> int:
    return len(COLOURS.sub("", row))


def _shelved(pictures: list[list[str]], columns: int) -> list[str]:
    """Side by side, as far as they fit."""
    shelves: list[list[str]] = []
    for picture in pictures:
        used = max(map(_width, shelves[-1])) + 2 if shelves else columns
        if used + max(map(_width, picture)) > columns:
            shelves.append(picture)
        else:
            shelves[-1] = [left + " " * (used - _width(left)) + right
                           for left, right in zip_longest(shelves[-1], picture, fillvalue="")]
    return sum(shelves, [])


class Viewer:
    def __init__(self, guest: Guest, displays: list[Shown], terminal: Terminal) -> None:
        self._guest, self._displays, self._terminal = guest, displays, terminal
        self._live: list[tuple[str, Shown]] = []
        self._drawn: object = None
        guest.run("mkfifo /run/glass")
        self._requests = guest.open("/run/glass", os.O_RDWR | os.O_NONBLOCK)

    def listing(self) -> str:
        return "".join(sorted(f"  {_title(lcd)}\n" for _, lcd in self._displays if lcd.bound))

    def _choose(self, names: list[str]) -> list[Shown]:
        bound = [(scene, lcd) for scene, lcd in self._displays if lcd.bound]
        for name in names:
            if not any(name in _names(lcd) for _, lcd in bound):
                raise Refusal(f"No display is called {name}. There are:\n{self.listing()}")
        return [shown for shown in bound if not names or set(names) & set(_names(shown[1]))]

    def _pane(self, columns: int) -> list[str]:
        return _shelved([[title, *_text(*shown, columns).splitlines()]
                         for title, shown in self._live], self._terminal.size.columns)

    def watch(self, names: list[str]) -> str:
        """Returns what the user should know."""
        self._live, self._drawn = [(_title(shown[1]), shown) for shown in self._choose(names)], None
        if not self._terminal.is_screen:
            self._live = []
            return "A live picture needs a terminal.\n"
        if len(self._pane(0)) > self._terminal.room:
            return "The live picture is cut off; make the window larger, or name fewer displays.\n"
        return ""

    def _save(self, path: str, names: list[str]) -> str:
        photos = [(photo(scene.ink(lcd), scene.colours(lcd)), _title(lcd), "")
                  for scene, lcd in self._choose(names)]
        data = io.BytesIO()
        (photos[0][0] if len(photos) == 1 else sheet(photos)).save(data, "PNG")
        try:
            self._guest.put(path, data.getvalue(), 0o644)
        except OSError as error:
            raise Refusal(f"Cannot write {path}: {os.strerror(error.errno)}\n") from None
        return f"Saved {path}\n"

    def _carry_out(self, folder: str, words: list[str]) -> str:
        self._displays[0][1].settle()
        match words:
            case ["--live", *names]:
                return self.watch(names)
            case ["--off"]:
                self._live = []
                return ""
            case ["--png", path, *names]:
                return self._save(os.path.join(folder, path), names)
            case ["--help"]:
                return USAGE
            case [word, *_] if word.startswith("-"):
                raise Refusal(USAGE)
        return drawing(self._choose(words), self._terminal.size.columns)

    def _answer(self) -> None:
        with suppress(BlockingIOError):
            for request in self._requests.read().decode(errors="replace").splitlines():
                answer, folder, *words = request.split("\t")[:-1]
                try:
                    text, status = self._carry_out(folder, words), 0
                except Refusal as refusal:
                    text, status = str(refusal), 1
                self._guest.put(answer, text)
                self._guest.put(f"{answer}.new", str(status))
                self._guest.run(f"mv {answer}.new {answer}.status")

    def update(self) -> None:
        """Answer the board's requests, and redraw what has changed."""
        self._answer()
        terminal = self._terminal
        models = [lcd.model for _, (_, lcd) in self._live]
        state = ([(model.counters(), model.registers()) for model in models],
                 terminal.size, shutil.get_terminal_size())
        if state == self._drawn:
            return
        self._drawn = state
        # Coloured blocks take twice the rows that braille does.
        rows = self._pane(terminal.size.columns)
        if len(rows) > terminal.room - len(rows) // 2:
            rows = self._pane(0)
        terminal.show(rows[:terminal.room])
