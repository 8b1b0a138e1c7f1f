# SPDX-License-Identifier: GPL-2.0-only
"""A file that sets a scrolling region is a terminal. The second opinion is pyte."""
import random
import re

import pyte
import pytest

from board.host import CHECKOUT
from board.text_glass import TextGlass, text_display
from support.exhibit import LONG
from support.text import CSI, read_glass, shows

ESC = "\x1b"


class Screen(pyte.Screen):
    """With the two codes of xterm that pyte lacks."""

    last = ""

    def draw(self, data):
        super().draw(data)
        self.last = data[-1:]

    def repeat(self, count=1, **_):
        self.draw(self.last * (count or 1))

    def back_tab(self, *_, **__):
        self.cursor.x = max([0, *(stop for stop in self.tabstops if stop < self.cursor.x)])


class Stream(pyte.Stream):
    csi = {**pyte.Stream.csi, "b": "repeat", "Z": "back_tab"}
    events = pyte.Stream.events | {"repeat", "back_tab"}


def terminal():
    screen = Screen(20, 4)
    stream = Stream(screen)
    # Or it would pass over the character sets.
    stream.use_utf8 = False
    return screen, stream


def rows_of(screen):
    rows = [row.replace("\xa0", " ").rstrip() for row in screen.display]
    # pyte keeps the cells that an insertion pushes out.
    for row in screen.buffer.values():
        row.pop(screen.columns, None)
    return rows


def read_back(lcd):
    return lcd.guest.read(lcd.text_node).decode().split("\n")[:4]


@pytest.fixture
def lcd(plug):
    return plug(text_display())


@pytest.mark.matrix
def test_codes_have_a_terminals_meaning_only_after_a_region(lcd):
    for stream, full_screen, released in (
            ("H 52\b\b6", ["H 62"], ["H 6"]), (f"10{CSI}6b Hz", ["10000000 Hz"], ["10 Hz"]),
            (f"{ESC}(0lqk{ESC}(B \x0emj\x0f.", ["┌─┐ └┘."], ["lqk mj."]),
            (f"ac\r{CSI}4hb", ["bac"], ["bc"]), (f"a\r{CSI}Lzb", ["zb", "a"], ["b"]),
            (f"{CSI}?7l{'x' * 20}yz", ["x" * 19 + "z"], ["x" * 20]),
            ("x" * 21, ["x" * 20, "x"], ["x" * 20]), ("a\tb", ["a       b"], ["a b"]),
            (f"a{ESC}Mb", [" b", "a"], ["ab"]), (f"ab{CSI}2Jc", ["  c"], ["c"]),
            ("a\0\a\nb", ["a", " b"], None), ("中x\r" + f"{CSI}2Cy", ["? y"], None),
            (f"{CSI}1;1rone\r\ntwo", ["one", "two"], None),
            (f"{CSI}2;3r{CSI}4Hend{CSI}Htop\r\n1\r\n2\r\n3", ["top", "2", "3", "end"], None)):
        for region, rows in (f"{CSI}1;4r", full_screen), ("", released):
            if rows:
                lcd.write_text(f"\f{region}{stream}")
                assert read_glass(lcd, "─") == (rows + [""] * 4)[:4], repr(region + stream)


def test_a_value_is_where_a_program_that_counts_with_wcwidth_put_it(lcd):
    for sign, columns in (("✅", 2), ("🌡", 1), ("🌡\ufe0f", 1), ("👍🏽", 4), ("🇩🇪", 2), ("a\u00ad", 2),
                          ("👨\u200d👩", 4), ("कि", 2), ("中\u0301", 2), ("ｶ", 1)):
        row = shows(lcd, f"\f{CSI}r{sign}21 C{CSI}{columns + 2}G2").text[0]
        assert row[1:] == " " * (columns - 1) + "22 C", ascii(sign)


def test_only_that_file_is_a_terminal_and_shows_its_cursor(lcd):
    assert shows(lcd, f"{CSI}?25h").cursor is None
    with lcd.open_text() as file:
        file.write(f"{CSI}?12;25h{CSI}rab")
        assert TextGlass(lcd).cursor == (2, 0)
        assert shows(lcd, "c\b").text[0] == "ab"
        file.write(f"\b{CSI}?25l")
        assert (TextGlass(lcd).text[0], TextGlass(lcd).cursor) == ("ab", None)


def random_piece(rng, screen):
    """It keeps clear of what terminals disagree on."""
    def number():
        return rng.choice(["", "0", "1", "2", "3", "7", "19", "99"])

    cursor, (top, bottom) = screen.cursor, screen.margins or (0, 3)
    word = "".join(rng.choices("abqxyz019 ", k=rng.randint(1, 12)))
    place = f"{CSI}{number()};{number()}H"
    if cursor.x == screen.columns or not top <= cursor.y <= bottom:
        return rng.choice(["\r", place, word * (top <= cursor.y <= bottom)])
    return rng.choice([
        word, word, word, place, "\r", "\n", "\n", "\b", "\t", f"{ESC}M", f"{ESC}D", "\x0e", "\x0f",
        f"{CSI}{number()}{rng.choice('ABCDEFGdXP@LM')}", f"{CSI}{rng.choice('123')}L",
        f"{CSI}{rng.choice(['', '1', '2'])}{rng.choice('JK')}", f"\x0f{ESC}(Bx{CSI}{number()}b",
        f"{CSI}{rng.choice(['4', '?7'])}{rng.choice('hl')}", f"{ESC}({rng.choice('0BB')}",
        f"{CSI}{rng.choice(['1;4', '1;4', '2;4', '2;3', '1;2', '1;1', '3;3'])}r"])


def test_seeded_streams_leave_the_cells_that_a_terminal_has(lcd):
    rng, (screen, peer) = random.Random(1), terminal()
    with lcd.open_text() as file:
        file.write(f"{CSI}r")
        for _ in range(3000 if LONG else 150):
            stream = ""
            for _ in range(5):
                piece = random_piece(rng, screen)
                peer.feed(piece)
                stream += piece
                rows = rows_of(screen)
            file.write(stream)
            assert read_back(lcd) == rows, repr(stream)


PROGRAMS = {
    "watch": ("watch -t -n 1 cat /tmp/value", "H 62", "10000000 Hz"),
    "dialog": ("dialog --no-shadow --infobox Hello 4 20", "Hello", "┌──", "──┘"),
    "whiptail": ("whiptail --infobox Hello 7 20", "│ Hello            │"),
    "top": ("top -d 1", "top - "),
    "less": ("less /tmp/value", "H 52"),
}


@pytest.mark.install
@pytest.mark.packages("procps", "dialog", "whiptail", "less", "ncurses-base", "bsdutils")
@pytest.mark.parametrize("term", ["linux", "xterm-256color", "vt100"])
@pytest.mark.parametrize("program", PROGRAMS)
def test_debians_programs_by_the_manuals_line(lcd, program, term):
    command, *signs = PROGRAMS[program]
    line, = re.findall(r"^script -q.*", (CHECKOUT / "Documentation/text.md").read_text(), re.M)
    line = line.replace("watch -t uptime", f"/usr/bin/{command}; sleep 99").replace(
        "TERM=linux", f"TERM={term}").replace("> /dev/lcd", f"| tee /tmp/sent >{lcd.text_node}")
    lcd.guest.put("/tmp/value", "H 52\n10000000 Hz\n")
    lcd.guest.spawn(f"sleep 99 | /usr/bin/{line}")

    seen = ""
    for _ in range(3):
        lcd.guest.sleep(1.3)
        screen, peer = terminal()
        # pyte takes ESC = and ESC > for the start of something longer.
        peer.feed(re.sub(f"{ESC}[=>]", "", lcd.guest.read("/tmp/sent").decode()))
        assert read_back(lcd) == read_glass(lcd, "─") == rows_of(screen)
        seen += "\n".join(read_back(lcd))
        lcd.guest.put("/tmp/value", "H 62\n10000000 Hz\n")
    lcd.guest.run("busybox pkill -9 '^(script|watch|top|less)$' || true")
    assert all(sign in seen for sign in signs), seen
