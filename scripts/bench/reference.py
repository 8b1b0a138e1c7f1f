# SPDX-License-Identifier: GPL-2.0-only
"""The reference plan: only the bytes that differ, at the best of all start lines."""
from typing import NamedTuple

import numpy as np

from board.pixels import Pixels

ADDRESS_BYTES = 3


class Prices(NamedTuple):
    """Bus time in ns. A run's price is beyond its address and data; an update's, its runs."""

    byte: float
    run: float
    update: float


class Reference:
    """A chip's RAM, a ring of rows of gray levels, that takes the cheapest update each time."""

    def __init__(self, ram: Pixels, start_line: int, planes: int, prices: Prices,
                 start_line_bytes: int) -> None:
        self._move_ns = start_line_bytes * prices.byte
        self._ram, self._start_line = ram.copy(), start_line
        self._planes, self._prices = planes, prices

    def _shown_rows(self, start_line: int, height: int) -> Pixels:
        return (start_line + np.arange(height)) % len(self._ram)

    def _cost(self, picture: Pixels, start_line: int) -> float:
        prices, rows = self._prices, self._shown_rows(start_line, len(picture))
        differs = np.zeros(self._ram.shape, bool)
        differs[rows] = self._ram[rows] != picture
        pages, columns = np.nonzero(differs.reshape(-1, 8, picture.shape[1]).any(axis=1))
        moves = start_line != self._start_line
        if not len(pages):
            # Alone, the start line needs a transfer: half a run's price, or a message.
            return moves * (self._move_ns + prices.run / 2 + prices.update)

        # Each changed column starts a run, or is joined to the one before.
        run, column = prices.run + ADDRESS_BYTES * prices.byte, self._planes * prices.byte
        joins = np.where(np.diff(pages), run, np.minimum((np.diff(columns) - 1) * column, run))
        return float(prices.update + run + joins.sum() + len(columns) * column +
                     moves * self._move_ns)

    def update(self, picture: Pixels) -> float:
        """Show a picture of gray levels, and return the bus time."""
        cost, _, self._start_line = min(
            (self._cost(picture, line), line != self._start_line, line)
            for line in range(len(self._ram)))
        self._ram[self._shown_rows(self._start_line, len(picture))] = picture
        return cost
