# SPDX-License-Identifier: GPL-2.0-only
"""What programs write for a terminal. The second opinion is pyte, a terminal of its own."""
import random

import numpy as np
import pyte
import pytest

from board.pixels import gray
from board.text_glass import TextGlass, text_display
from support.exhibit import LONG
from support.text import CSI, shows

ESC = "\x1b"


@pytest.fixture
def lcd(plug):
    return plug(text_display())


@pytest.mark.matrix
def test_what_ordinary_programs_write(lcd):
    for stream, *rows in (
            (f"old\nold{CSI}H{CSI}J", ""), (f"old{CSI}H{CSI}2J{CSI}3J", ""),
            (f"old{ESC}c{ESC}]Ra", "a"),
            (f"A{CSI}3;6HB", "A", "", "     B"), (f"{CSI}99;99HZ", "", "", "", " " * 19 + "Z"),
            (f"100%\r9%{CSI}K", "9%"), (f"OK{CSI}m\x0f", "OK"), (f"OK{ESC}(B{CSI}m\x0e\x7f", "OK"),
            (f"{CSI}38;2;255;255;255;48;2;100;100;100mHi", "Hi"), (f"{CSI}38:5:1mHi", "Hi"),
            (f"{ESC}]0;title\aHi", "Hi"), (f"{ESC}]8;;{'x' * 9000}{ESC}\\Hi{ESC}]8;;{ESC}\\", "Hi"),
            (f"{ESC}Pq#0\n!9~{ESC}\\{ESC}ktitle{ESC}\\Hi", "Hi"), (f"{CSI}?2J{CSI}?25lHi", "Hi"),
            (f"hello\r{CSI}0m\nx", "hello", "x"), (f"hello{CSI}G\nx", "hello", "x"),
            (f"a\nb\n{CSI}2A\n\nc", "a", "b", "c"), (f"u{CSI}1m\u0308", "ü")):
        assert shows(lcd, "\f" + stream).text == (rows + [""] * 4)[:4], repr(stream)


def test_a_log_shows_its_last_lines(lcd):
    assert lcd.get("terminal") == "0"
    lcd.set("terminal", 1)
    full = "x" * 20
    for stream, rows in (
            ("1\n2\n3\n4\n", ["1", "2", "3", "4"]), ("1\n2\n3\n4\n5\n6\n", ["3", "4", "5", "6"]),
            (f"{full}\na", [full, "a", "", ""]), (f"{full}y\r\nz", [full, "y", "z", ""]),
            (full * 4, [full] * 4), (full * 4 + "y", [full] * 3 + ["y"]),
            ("1\n2\n3\n4\n\n", ["2", "3", "4", ""]),
            (f"1\n2\n3\n4\n{CSI}32m{CSI}K\r{CSI}J", ["1", "2", "3", "4"]),
            (f"1\n2\n3\n4\n{CSI}Ha", ["a", "2", "3", "4"]),
            (f"1\n2\n3\n4\n{CSI}Aa", ["1", "2", "3", "a"])):
        assert shows(lcd, "\f" + stream).text == rows, repr(stream)

    lcd.set("lines", 2)
    assert shows(lcd, "\fa\nb\nc\n").text == ["b", "c"]


@pytest.mark.drm
def test_a_scroll_sends_only_changed_cells_and_leaves_the_canvas(plug):
    lcd = plug(text_display("6800", {"solomon,canvas": [18, 0, 2, 2]}))
    lcd.set("terminal", 1)
    card = lcd.open_card()
    card.show(gray(np.random.default_rng(1).integers(2, size=(card.height, card.width)) * 255))
    before = shows(lcd, "".join(f"job {number} is done\n" for number in range(4))).dots()
    lcd.model.zero_counters()
    glass = shows(lcd, "job 4 is done\n")
    assert [row[:13] for row in glass.text] == [f"job {n} is done" for n in range(1, 5)]
    assert (glass.dots() == before).all() and before.any()
    assert lcd.model.counters()["bytes"] == 2 * 4 and not lcd.model.counters()["unchanged"]


def random_piece(rng, screen, terminal):
    """It keeps clear of what terminals disagree on, and of the codes that /dev/lcd has fixed."""
    def number():
        return rng.choice(["", "0", "1", "2", "3", "7", "19", "99"])

    cursor = screen.cursor
    room = 30 if terminal else screen.columns - cursor.x
    word = "".join(rng.choices("abcxyz019 é", k=rng.randint(min(1, room), min(room, 12))))
    if cursor.x == screen.columns:
        return rng.choice([word, "\r", f"{CSI}{number()}D", f"{CSI}2;{number()}H"])
    return rng.choice([
        word, word, word, "\r", f"{CSI}{number()};{number()}{rng.choice('Hf')}",
        f"{CSI}K\r\n." if terminal or cursor.y + 1 < screen.lines else "",
        f"{CSI}{number()}{rng.choice('ABCDEFGdaeXP@')}", f"{CSI}{number()}{rng.choice('ABCDGd')}",
        f"{CSI}{rng.choice(['', '0', '1', '2'])}K", f"{CSI}{rng.choice(['', '0', '1'])}J",
        f"{CSI}{rng.choice('123')}{rng.choice('LM')}", f"{ESC}7{CSI}Hs{ESC}8",
        rng.choice([f"{CSI}1;31m", f"{ESC}]0;title\a", "\x0f", f"{CSI}?25l", f"{CSI}H{CSI}2J"])])


@pytest.mark.parametrize("terminal, columns, lines", [(0, 20, 4), (1, 20, 4), (1, 8, 2)])
def test_seeded_streams_leave_the_cells_that_a_terminal_has(plug, terminal, columns, lines):
    lcd = plug(text_display("i2c", {"display-width-chars": columns, "display-height-chars": lines}))
    lcd.set("terminal", terminal)
    rng, screen = random.Random(columns + terminal), pyte.Screen(columns, lines)
    peer = pyte.Stream(screen)
    with lcd.open_text() as file:
        for _ in range(2000 if LONG else 80):
            stream = ""
            for _ in range(5):
                piece = random_piece(rng, screen, terminal)
                peer.feed(piece)
                stream += piece
                # pyte keeps the cells that an insertion pushes out, and skips rows never used.
                screen.display
                for row in screen.buffer.values():
                    row.pop(columns, None)
            file.write(stream)
            assert TextGlass(lcd).text == [row.rstrip() for row in screen.display], repr(stream)
