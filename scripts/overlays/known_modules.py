# SPDX-License-Identifier: GPL-2.0-only
"""The rows of modules.tsv, and the wiring and drive that follow from each one's bytes."""

import csv
from dataclasses import dataclass
from functools import cache
from math import sqrt
from pathlib import Path

TABLE = Path(__file__).with_name("modules.tsv")
COLUMNS, ROWS = 132, 64
# The biases of A2 and A3, by the duty.
BIASES = {33: (6, 5), 49: (8, 6), 55: (8, 6), 65: (9, 7)}
UC1701_RATIOS = (3.769, 4.396, 5.020, 5.643, 6.266, 6.891, 7.517, 8.143)


@dataclass(frozen=True)
class KnownModule:
    name: str
    chip: str               # as in the overlays' names
    width: int
    height: int
    first_column: int       # where the source starts a row
    commands: bytes         # what the source sends at start-up
    correction: bytes       # what must follow, where that exceeds a rating
    i2c_address: int        # 0 for a module on SPI. One on I2C has no reset pin
    module: str             # the overlays' module=, if it has a compatible
    u8g2: str               # its name there, if it has one
    source: str
    note: str
    doubt: str

    def _last(self, first: int, last: int, otherwise: int) -> int:
        """The low bits of the last command in a range, or its argument if it has one."""
        value, stream = otherwise, iter(self.commands + self.correction)
        for byte in stream:
            argument = next(stream) if byte in (0x81, 0xf8, 0xfa) else byte - first
            if first <= byte <= last:
                value = argument
        return value

    @property
    def bus(self) -> str:
        return "i2c" if self.i2c_address else "spi"

    @property
    def hflip(self) -> bool:
        return bool(self._last(0xa0, 0xa1, 0))

    @property
    def vflip(self) -> bool:
        return self._last(0xc0, 0xcf, 0) >= 8

    @property
    def _lines_before(self) -> int:
        """How many lines the chip scans before the picture's first row."""
        return -self._last(0x40, 0x7f, 0) % ROWS

    @property
    def duty(self) -> int:
        """The rows that the chip's pins select: the fewest that show the whole picture."""
        return min(duty for duty in BIASES if duty > min(self._lines_before + self.height, ROWS))

    @property
    def x_offset(self) -> int:
        return COLUMNS - self.first_column - self.width if self.hflip else self.first_column

    @property
    def y_offset(self) -> int:
        """The COM pad at which the glass begins. It goes on at COM0 after COM63."""
        before = self._lines_before
        return (self.duty - 1 - before - self.height) % ROWS if self.vflip else before

    @property
    def gain(self) -> int:
        return self._last(0x20, 0x27, 4)

    @property
    def contrast(self) -> int:
        return self._last(0x81, 0x81, 32) & 0x3f

    @property
    def bias(self) -> int:
        return BIASES[self.duty][self._last(0xa2, 0xa3, 0)]

    @property
    def drive_mv(self) -> int:
        full_mv = (1680 * UC1701_RATIOS[self.gain] if self.chip == "uc1701x" else
                   1050 * (6 + self.gain))
        return round(full_mv * (99 + self.contrast) / 162)

    @property
    def threshold_mv(self) -> int:
        """Midway between what its light and its dark dots see."""
        levels = (sqrt((level ** 2 + self.duty - 1) / self.duty)
                  for level in (self.bias - 2, self.bias))
        return round(self.drive_mv / self.bias * sum(levels) / 2)


def _module(row: dict[str, str]) -> KnownModule:
    width, height = map(int, row["size"].split("x"))
    return KnownModule(
        row["name"], row["chip"], width, height, int(row["first_column"]),
        bytes.fromhex(row["commands"]), bytes.fromhex(row["correction"]),
        int(row["i2c_address"] or "0", 16), row["module"], row["u8g2"], row["source"], row["note"],
        row["doubt"])


@cache
def known_modules() -> dict[str, KnownModule]:
    """By their names."""
    lines = [line for line in TABLE.read_text().splitlines() if not line.startswith("#")]
    rows = csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE, restval="")
    return {row["name"]: _module(row) for row in rows}
