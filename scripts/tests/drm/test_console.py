# SPDX-License-Identifier: GPL-2.0-only
"""Whatever its colours, a console cell has full contrast, and so has the cursor."""
from itertools import permutations

import numpy as np
import pytest

from board import Display
from board.tool import install_tool
from support.console import SHOW_CURSOR, blinks, cells, glyphs
from support.graphic import assert_shows, luma, noise

pytestmark = pytest.mark.matrix

# The kernel's palette, in the order of the escape codes.
DIM = [0x000000, 0xaa0000, 0x00aa00, 0xaa5500, 0x0000aa, 0xaa00aa, 0x00aaaa, 0xaaaaaa]
BRIGHT = [0x555555, 0xff5555, 0x55ff55, 0xffff55, 0x5555ff, 0xff55ff, 0x55ffff, 0xffffff]
LUMAS = luma(np.array(DIM + BRIGHT))
# Our fonts take the bit of a bright background for their upper 256 glyphs.
PAIRS = [(ink, paper) for ink, paper in permutations(range(16), 2) if paper < 8]
BRIGHT_PAIRS = [pair for pair in permutations(range(16), 2) if pair not in PAIRS]


def colours(ink, paper):
    """The console takes "blink" for a bright background."""
    return f"\033[0;{30 + ink % 8};{40 + paper % 8}{';1' * (ink > 7)}{';5' * (paper > 7)}m"


@pytest.fixture
def console(board):
    def start(chip, font="4x6"):
        lcd = board.plug(Display(chip, "spi4"))
        install_tool(lcd.guest)
        lcd.guest.run(f"stnlcd console --font {font}")
        return lcd, lcd.open_console()

    yield start
    if board.hotplug:
        board.guest.write("/dev/tty1", "\033c")


def seen(lcd):
    lcd.settle()
    return cells(lcd.glass(), "4x6").reshape(-1, 6, 4)


@pytest.mark.parametrize("chip", ["ssd1828", "ssd1851"])
def test_every_pair_of_colours(console, chip):
    lcd, terminal = console(chip)
    letter = glyphs("4x6")["R"]
    terminal.write("".join(colours(*pair) + "R" for pair in PAIRS))
    for dither in (0, 1):
        lcd.set("dither", dither)
        for (ink, paper), cell in zip(PAIRS, seen(lcd)):
            assert (cell == (letter == (LUMAS[ink] > LUMAS[paper]))).all(), (ink, paper)

    # Erasing paints the paper alone, as that of the characters beside it. It knows no bold.
    dim = [(ink, paper) for ink, paper in PAIRS if ink < 8]
    for place, pair in enumerate(dim):
        row, column = divmod(place, terminal.columns)
        terminal.write(f"{colours(*pair)}\033[{row + 1};{column + 1}H\033[X")
    for (ink, paper), cell in zip(dim, seen(lcd)):
        assert (cell == (LUMAS[paper] > LUMAS[ink])).all(), (ink, paper)

    # The same colours, written to the framebuffer, go by luma as ever.
    lcd.set("dither", 0)
    fb = lcd.open_fb()
    picture = np.array(DIM + BRIGHT)[noise(np.random.default_rng(1), fb.width, fb.height) % 16]
    fb.write(picture)
    lcd.settle()
    assert_shows(lcd, picture)


def test_bright_backgrounds_in_the_kernels_font(console):
    lcd, terminal = console("ssd1851", "keep")
    for first in range(0, len(BRIGHT_PAIRS), terminal.columns):
        pairs = BRIGHT_PAIRS[first:first + terminal.columns]
        terminal.write("\033[H" + "".join(colours(*pair) + "." for pair in pairs))
        lcd.settle()
        for (ink, paper), cell in zip(pairs, np.hsplit(lcd.glass()[:16], terminal.columns)):
            assert set(cell.flat) == {0, 255}, (ink, paper)
            assert (cell[0, 0] == 0) == (LUMAS[paper] > LUMAS[ink]), (ink, paper)


def test_the_cursor_shows_in_any_colours(console):
    lcd, terminal = console("ssd1851")
    lcd.set("dither", 1)
    for pair in ((7, 0), (4, 0), (1, 4), (15, 3), (0, 7)):
        terminal.write(colours(*pair) + "\033[H\033[2J" + SHOW_CURSOR)
        lcd.settle()
        one, other = (cells(glass, "4x6") for glass in blinks(lcd))
        assert (one != other).sum() == (one != other)[0, 0, -1].sum() == 4
