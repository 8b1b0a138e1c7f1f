# SPDX-License-Identifier: GPL-2.0-only
"""Rows that are too long go round, and the rows can be read back."""
import os
import re

import pytest

from board.host import CHECKOUT
from board.text_glass import TextGlass, text_display
from support.exhibit import context_switches
from support.text import code, read_glass, shows

TITLE = "Now playing: Bohemian Rhapsody"


@pytest.fixture
def lcd(plug):
    lcd = plug(text_display())
    lcd.set("marquee", 1)
    lcd.set("scroll_step_ms", 2000)
    return lcd


def window(text, step):
    return ((text + "   ") * 3)[step % (len(text) + 3):][:20].rstrip()


@pytest.mark.matrix
def test_a_long_row_goes_round_with_a_gap(lcd):
    lcd.write_text(f"{TITLE}\nQueen\n{'x' * 20}   \n{'Łódź € ' * 3}!")
    lcd.guest.sleep(1)
    for step in range(len(TITLE) + 5):
        assert read_glass(lcd, "ź€") == [window(TITLE, step), "Queen", "x" * 20,
                                         window("Łódź € " * 3 + "!", step)]
        lcd.guest.sleep(2)


def test_the_same_text_goes_on_and_another_starts_anew(lcd):
    lcd.write_text(TITLE)
    for _ in range(10):
        lcd.guest.sleep(0.7)
        lcd.write_text(f"\f{TITLE}")
    assert TextGlass(lcd).text[0] == window(TITLE, 3)
    lcd.write_text("\f")
    assert shows(lcd, TITLE).text[0] == window(TITLE, 3)
    assert shows(lcd, f"\r{TITLE.upper()}").text[0] == window(TITLE.upper(), 0)


def test_limits_and_other_modes(lcd):
    lcd.write_text("ab" * 50_000 + "\nnext")
    assert lcd.guest.read_text(lcd.text_node).split("\n")[:2] == ["ab" * 128, "next"]
    for name, value, rows in (("terminal", 1, [TITLE[:20], TITLE[20:]]), ("terminal", 0, None),
                              ("charset", "raw", [TITLE[:20], ""]), ("charset", "utf-8", None),
                              ("marquee", 0, [TITLE[:20], ""])):
        lcd.set(name, value)
        lcd.write_text("\f" + TITLE)
        lcd.guest.sleep(3)
        assert TextGlass(lcd).text[:2] == rows if rows else TextGlass(lcd).text[0] != TITLE[:20]


def test_no_timer_runs_while_every_row_fits_or_the_glass_is_dark(lcd):
    lcd.set("scroll_step_ms", 20)
    lcd.write_text(TITLE)
    for stop, go in ((lambda: lcd.write_text("\fshort"), lambda: lcd.write_text("\f" + TITLE)),
                     (lambda: lcd.write_text(code("d")), lambda: lcd.write_text(code("D"))),
                     *((lambda mode=mode: lcd.set("power_mode", mode),
                        lambda: lcd.set("power_mode", "on")) for mode in ("sleep", "off"))):
        assert context_switches(lcd.guest, 2) > 80
        stop()
        assert context_switches(lcd.guest, 2) < 40
        go()


def test_the_rows_read_back(lcd):
    text = f"Grüße € 中😀\n\n{TITLE}\n\1 x\n"
    lcd.write_text(text)
    assert lcd.guest.run(f"cat {lcd.text_node}") == text
    with lcd.guest.open(lcd.text_node, os.O_RDWR) as file:
        first = file.read(3)
        file.write("\fchanged")
        assert (first + b"".join(iter(lambda: file.read(5), b""))).decode() == text
    lcd.set("lines", 2)
    lcd.set("charset", "raw")
    lcd.write_text(b"\f\xa2 ")
    assert lcd.guest.read(lcd.text_node) == b"$\n\n"


@pytest.mark.install
@pytest.mark.packages("bash", "dash")
@pytest.mark.parametrize("shell", ["bash", "dash"])
def test_the_manuals_way_to_redraw_does_not_flicker(lcd, shell):
    manual = (CHECKOUT / "Documentation/text.md").read_text()
    line, = re.findall(r"^ *(printf '\\033\[H.*)", manual, re.M)
    lcd.write_text(f"{'old ' * 5}\n" * 4)
    for change, sent in (("time=12:00 load=0.25", None), ("time=12:00 load=0.25", 0),
                         ("time=12:01 load=0.25", 5)):
        lcd.model.zero_counters()
        lcd.guest.put("/tmp/redraw", f"{change}\n{line.replace('/dev/lcd', lcd.text_node)}\n")
        lcd.guest.run(f"/usr/bin/{shell} /tmp/redraw")
        assert sent in (None, lcd.model.counters()["bytes"])
    assert TextGlass(lcd).text == ["12:01", "load 0.25", "", ""]
