# SPDX-License-Identifier: GPL-2.0-only
"""Our driver in raw mode beside the kernel's hd44780, each on an SSD1803A model."""
import os
import random

import pytest

from board.text_glass import text_display
from support.exhibit import LONG
from support.text import CSI, code, define, goto

PRINTABLE = bytes(byte for byte in range(256) if byte not in b"\b\t\n\f\r\x1b")
BROKEN = ("\x1b", CSI, f"{CSI}3J", f"{CSI}Lz", f"{CSI}Lx;", f"{CSI}Lx1y", f"{CSI}Lxy2;",
          f"{CSI}LG8ff;", f"{CSI}LG;", f"{CSI}LG11f0;", f"{CSI}LG2 1f 0a;", f"{CSI}Lx{'0' * 22}")
DDRAM, CGRAM = slice(0, 80), slice(80, 144)


def random_piece(rng, columns):
    """Anything but the codes that differ on purpose: shift, font, line count and re-init."""
    choices = (
        (30, lambda: bytes(rng.choices(PRINTABLE, k=rng.randrange(1, 9)))),
        (20, lambda: rng.choice("\b\b\t\n\n\r")),
        (14, lambda: code(rng.choice("lllrrrkCcBbDD"))),
        (10, lambda: goto(rng.randrange(columns + 3), rng.randrange(6))),
        (4, lambda: f"{CSI}L{rng.choice('xy')}{rng.randrange(30)};"),
        (3, lambda: define(rng.randrange(8), rng.randbytes(rng.choice((8, 8, 3))))),
        (3, lambda: rng.choice(BROKEN) + rng.choice(("", "\n"))),
        (2, lambda: rng.choice(("\f", f"{CSI}2J", f"{CSI}H", f"{CSI}H", code("d")))),
    )
    weights, makers = zip(*choices)
    piece = rng.choices(makers, weights)[0]()
    return piece.encode() if isinstance(piece, str) else piece


def by_logical_cell(lcd, columns, row_starts):
    """Rows, glyphs, switches and cursor, given where in DDRAM each row starts."""
    ram, registers = lcd.model.ram(), lcd.model.registers()
    switches = [registers[name] for name in ("display_on", "cursor", "blink")]
    cursor = None
    if switches[0] and any(switches[1:]):
        cell = registers["cursor_cell"]
        cursor = [(cell - start, row) for row, start in enumerate(row_starts)
                  if 0 <= cell - start < columns]
    return ([ram[DDRAM][start:start + columns] for start in row_starts],
            bytes(byte & 0x1f for byte in ram[CGRAM]), switches, cursor)


@pytest.mark.parametrize("bus, columns, seed", [("6800", 20, 1), ("6800-4", 16, 2)])
def test_random_streams_fill_the_same_cells(board, bus, columns, seed):
    size = {"display-width-chars": columns, "display-height-chars": 4}
    ours, peer = board.plug_all(
        text_display("i2c", size),
        text_display(bus, {**size, "compatible": "hit,hd44780", "internal-buffer-width": columns},
                     reset=False, vdd=False, cs=False))
    ours.set("charset", "raw")
    rng = random.Random(seed)
    stream = "".join(define(glyph, bytes(8)) for glyph in range(8)).encode()

    with ours.open_text() as our_file, board.guest.open("/dev/lcd", os.O_WRONLY) as peer_file:
        for step in range(300 if LONG else 35):
            our_file.write(stream)
            peer_file.write(stream)
            # hd44780 drives two lines of 40 cells, and continues them as rows 2 and 3.
            assert (by_logical_cell(ours, columns, (0, 20, 40, 60)) ==
                    by_logical_cell(peer, columns, (0, 40, columns, 40 + columns))), (step, stream)
            stream = b"".join(random_piece(rng, columns) for _ in range(5))
