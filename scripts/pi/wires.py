# SPDX-License-Identifier: GPL-2.0-only
"""The wires from a Pi's header to one chip, whose model gets all that they carry."""
from typing import Iterable, Iterator, Mapping, NamedTuple

from board import Display
from board.display import LINE_BACKLIGHT, LINE_CS, LINE_DC, LINE_RESET, LINE_WR
from board.plugged import Model

from .header import Clock, Event, Levels

LINES = {**{f"d{bit}": bit for bit in range(8)}, "data": 0, "mosi": 0, "dc": LINE_DC,
         "rs": LINE_DC, "wr": LINE_WR, "enable": LINE_WR, "sck": LINE_WR, "cs": LINE_CS,
         "reset": LINE_RESET, "backlight": LINE_BACKLIGHT}
LONGEST_WAIT_MS, LONGEST_FEED = 60_000, 16_000


class Wiring(NamedTuple):
    """`pins` maps the names in LINES, and "vdd" for a supply's switch, to GPIOs."""

    overlay: str    # what follows dtoverlay=stnlcd-, with blanks where dtparam= lines begin
    display: Display
    pins: Mapping[str, int]


class Wires:
    def __init__(self, wiring: Wiring, model: Model) -> None:
        self._wiring, self._model = wiring, model
        self._lines = [(pin, LINES[name]) for name, pin in wiring.pins.items() if name != "vdd"]
        self._pins = self._ms = self._ms_fed = 0
        self._powered = "vdd" not in wiring.pins
        model.strap(wiring.display.socket_strap())

    def _words_for_levels(self, levels: Levels) -> Iterator[str]:
        if "vdd" in self._wiring.pins:
            if self._powered != (powered := bool(levels.high >> self._wiring.pins["vdd"] & 1)):
                yield "on" if powered else "off"
            self._powered = powered
        pins = sum((levels.driven >> pin & 1) << 16 + line | (levels.high >> pin & 1) << line
                   for pin, line in self._lines)
        if "reset" in self._wiring.pins:
            # A pin that nothing drives is pulled down.
            pins |= 1 << 16 + LINE_RESET
        if not self._powered and self._wiring.display.linux_bus == "spi":
            # The buffer that the manual asks for, between a bus and a chip without supply.
            pins &= ~sum(0x10001 << LINES[name] for name in ("mosi", "sck", "cs"))
        if pins != self._pins:
            yield f"pins {pins:x}"
        self._pins = pins

    def _words(self, events: Iterable[Event]) -> Iterator[str]:
        display = self._wiring.display
        for event in events:
            if isinstance(event, Clock):
                self._ms = max(self._ms, event.ms)
            elif isinstance(event, Levels):
                yield from self._after_waiting(*self._words_for_levels(event))
            elif display.bus == "i2c" and event.address == display.address:
                yield from self._after_waiting("i2c " + event.content.hex(" "))

    def _after_waiting(self, *words: str) -> Iterator[str]:
        if words and self._ms > self._ms_fed:
            yield f"wait {min(self._ms - self._ms_fed, LONGEST_WAIT_MS)}"
            self._ms_fed = self._ms
        yield from words

    def carry(self, events: Iterable[Event]) -> None:
        batch = ""
        for words in self._words(events):
            if len(batch) + len(words) > LONGEST_FEED:
                self._model.feed(batch)
                batch = ""
            batch += f"{words} "
        if batch:
            self._model.feed(batch)
