# SPDX-License-Identifier: GPL-2.0-only
"""Displays with an HD44780, ST7032 or ST7036."""
from board.display import vendor
from board.text_glass import text_display


def display(chip, bus="i2c", size=None, own=None, **wiring):
    """`own` has the properties that take the maker's prefix."""
    properties = {f"{vendor(chip)},{name}": value for name, value in (own or {}).items()}
    if size:
        properties["display-width-chars"], properties["display-height-chars"] = size
    return text_display(bus, properties, chip=chip, **wiring)


def full_rows(columns, rows):
    """No two cells are alike."""
    letters = [chr(code) for code in range(0x21, 0x7c) if code != 0x5c]
    return ["".join(letters[row * columns:][:columns]) for row in range(rows)]


def assert_probes_fail(board, cases):
    """Each display stays unbound, and the log says why."""
    board.log.allow("probe .*failed with error")
    for plugged, message in zip(board.attach(*(case for case, _ in cases)),
                                (message for _, message in cases)):
        assert not plugged.bound, message
        board.log.expect(f"{plugged.device.rsplit('/', 1)[1]}: .*{message}")
