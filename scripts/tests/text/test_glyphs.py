# SPDX-License-Identifier: GPL-2.0-only
"""What the ROM lacks comes from another ROM or a spare glyph, and disturbs nobody."""
import random
import sys
import unicodedata
from contextlib import suppress
from itertools import product

import numpy as np
import pytest

from board.host import CHECKOUT, SOURCE
from board.text_glass import BLINKING, DRIVEN, TextGlass, text_display
from support.family import display
from support.text import ARROW, CSI, DOTS, cell_dots, code, define, glyph_dots, read_glass, shows

sys.path.append(str(CHECKOUT / "scripts/glyphs"))
import draw  # noqa: E402
import signs  # noqa: E402

# No font's Ѝ fits a cell without turning into ѝ, so И stands in for it.
ALPHABETS = [letter for first, last in ((0xc0, 0x17f), (0x218, 0x21b), (0x386, 0x3ce),
                                        (0x400, 0x45f), (0x490, 0x491))
             for letter in map(chr, range(first, last + 1))
             if unicodedata.category(letter)[0] == "L" and letter != "Ѝ"]
SIGNS = "€£¥¢₴←↑→↓▁▂▃▄▅▆▇█│┌"
RAMP = "▁▂▃▄▅▆▇█"
OWN = [bytes([0x15, number + 1] * 4) for number in range(8)]
DEFINE_ALL = "".join(map(define, range(8), OWN))
# Letters of other alphabets that are told apart by nothing.
TWINS = str.maketrans("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧοΪϊόμАВЕКМНОРСТХЅІЈЁЇЀаеорсухѕіјёїѐĐГПФ",
                      "ABEZHIKMNOPTYXoÏïóµABEKMHOPCTXSIJËÏÈaeopcyxsijëïèÐΓΠΦ")


@pytest.fixture
def lcd(plug):
    return plug(text_display())


def assert_reads(lcd, text):
    lines = text.split("\n")
    assert [row.translate(TWINS) for row in read_glass(lcd, text)[:len(lines)]] == [
        line.translate(TWINS) for line in lines]


def test_the_dots_are_the_fonts_and_tell_letters_apart():
    assert (SOURCE / "drivers/text/dots.h").read_text() == draw.source(), "run `make derived`"
    assert not set(ALPHABETS) - set(DOTS)
    assert [letter for letter in ALPHABETS if letter.lower() != letter and
            DOTS[letter] == DOTS.get(letter.lower())] == []
    assert [DOTS[bar].count(0x1f) for bar in "▁▂▃▄▅▆▇█"] == list(range(1, 9))
    assert all([*DOTS.values()].count(DOTS[sign]) == 1 for sign in signs.drawn(signs.LARGE))


@pytest.mark.matrix
def test_everyday_text(lcd):
    for text, rom in (("5 € cœur", "A"), ("Война и мир", "B"), ("Łódź", "B"), ("▁▂▃▄▅▆▇█", "A"),
                      ("21°C", "C"), ("Καλημέρα", "A"), ("plain [text]", "A")):
        lcd.write_text("\f" + text)
        assert_reads(lcd, text)
        assert (TextGlass(lcd).rom, lcd.get("rom")) == (rom, "A")

    lcd.set("auto_glyphs", 0)
    assert shows(lcd, "\f5 € Łódź").text[0] == "5 ? Lódz"


def test_every_letter_and_sign_shows_as_itself(lcd):
    characters = "".join(ALPHABETS) + SIGNS
    with lcd.open_text() as file:
        for first in range(0, len(characters), 8):
            file.write("\f" + characters[first:first + 8])
            assert_reads(lcd, characters[first:first + 8])


def test_past_eight_glyphs_there_is_a_stand_in_for_all(lcd):
    characters = [*ALPHABETS, *SIGNS]
    random.Random(1).shuffle(characters)
    lcd.set("terminal", 1)
    for first in range(0, len(characters), 80):
        assert "?" not in "".join(shows(lcd, "\f" + "".join(characters[first:first + 80])).text)
    lcd.write_text("\fāēīōūģķļņœ")
    assert read_glass(lcd, "āēīōūģķļņœ")[0] == "āēīōūģķlnœ", "the worst stand-in gets a glyph first"


def test_glyphs_stay_put_and_the_same_screen_costs_nothing(lcd):
    before = shows(lcd, "\fāēīōūģķļ")
    after = shows(lcd, "\n€œ")
    assert after.codes[0] == before.codes[0] and (after.dots()[:8] == before.dots()[:8]).all()
    assert after.text[1] == "Eo"

    lcd.model.zero_counters()
    lcd.write_text("\fāēīōūģķļ\n€œ")
    assert lcd.model.counters()["bytes"] == 0


def test_no_cell_shows_a_third_character_on_the_way(board, plug):
    """The bus dies after so many transfers, which shows what the glass had at that moment."""
    board.log.allow("update failed")
    lcd, old, new = plug(text_display()), "$āēīōūģķļ", "Ж€œŧŋĳ$ДЯŀſ"
    for transfers in range(1, 24, 2):
        lcd.set("refresh", 1)
        lcd.write_text("\f" + old)
        lcd.model.fault(f"dead {transfers}")
        with suppress(OSError):
            lcd.write_text(f"\f{' ' * 9}\n{new}")
        seen = read_glass(lcd, old + new)
        assert all(cell in (" ", was) for cell, was in zip(seen[0], old)), seen
        assert all(cell in (" ", wanted) for cell, wanted in zip(seen[1], new)), seen
        lcd.model.fault("none")
        lcd.guest.sleep(6)


def shows_glyph(glass, column, row, dots):
    return np.array_equal(cell_dots(glass, column, row), glyph_dots(dots))


def test_a_programs_glyphs_are_its_own_while_they_show(lcd):
    lcd.write_text("€œ")
    taken = TextGlass(lcd).codes[0][:2]
    glass = shows(lcd, define(taken[0], ARROW) + chr(taken[0]) + chr(taken[1]))
    assert shows_glyph(glass, 2, 0, ARROW) and shows_glyph(glass, 3, 0, bytes(8))
    assert read_glass(lcd, "€œ")[0][:2] == "€œ"

    lcd.set("glyphs_blink", "0-7")
    lcd.write_text("\f" + RAMP)
    assert_reads(lcd, RAMP)
    glass = shows(lcd, "\f" + chr(taken[0]))
    assert np.array_equal(cell_dots(glass, 0, 0), glyph_dots(ARROW) // DRIVEN * BLINKING)


def test_glyphs_that_no_cell_shows_are_lent_and_come_back(board):
    for lcd in board.plug_all(text_display(), display("hd44780", "6800"), display("st7032")):
        lcd.write_text(DEFINE_ALL + "\1\2\3\4\5")
        for between in "", code("I"), define(7, ARROW):
            lcd.write_text(f"\f{RAMP}{between}{CSI}H{RAMP}")
            assert_reads(lcd, RAMP)
        glass = shows(lcd, "\n\7\0")
        assert shows_glyph(glass, 0, 1, ARROW) and shows_glyph(glass, 1, 1, OWN[0])
        assert sum(map(str.__eq__, read_glass(lcd)[0], RAMP)) >= 6

        for attribute, off, on in ("auto_glyphs", 0, 1), ("charset", "raw", "utf-8"):
            lcd.write_text("\f" + DEFINE_ALL + RAMP)
            lcd.set(attribute, off)
            assert b"".join(OWN) in lcd.model.ram()
            lcd.set(attribute, on)
            assert_reads(lcd, RAMP)


def test_a_letter_keeps_clear_of_a_spinners_glyphs(lcd):
    for defined in 2, 8:
        lcd.write_text("".join(map(define, range(defined), OWN)) + "\fāēīōūģ")
        lcd.write_text("\f\0")
        assert len({shows(lcd, f"\r{frame:c}€").codes[0][1] for frame in (0, 1, 0, 1)}) == 1


def test_a_lent_glyph_comes_back_as_it_scrolls_in(lcd):
    lcd.set("marquee", 1)
    lcd.set("scroll_step_ms", 2000)
    lcd.write_text(f"{DEFINE_ALL}{'.' * 20}\7\6\nāēīōūģķļ")
    assert read_glass(lcd, "āēīōūģķļ")[1] == "āēīōūģķļ"
    lcd.guest.sleep(5)
    glass = TextGlass(lcd)
    assert shows_glyph(glass, 18, 0, OWN[7]) and shows_glyph(glass, 19, 0, OWN[6])
    assert read_glass(lcd, "āēīōūģķļ")[1] == "aeīōūģķļ"

    lcd.set("shift_lines", "0")
    lcd.write_text(f"\f\7\n{RAMP}{code('L')}")
    assert shows_glyph(TextGlass(lcd), 19, 0, OWN[7])


def test_no_cell_shows_the_other_user_of_a_glyph(board, plug):
    """As above, while glyphs are lent and come back. The bus dies in the write or in its retry."""
    board.log.allow("update failed")
    lcd = plug(text_display(strap="max_transfer=32"))
    lcd.write_text(DEFINE_ALL)
    texts, dots = ("\f\7\6\5", "\f\n▁▂▃"), (OWN[::-1], [DOTS[bar] for bar in RAMP])

    def rows_shown():
        glass = TextGlass(lcd)
        for row, x in product(range(2), range(3)):
            assert glass.text[row].ljust(3)[x] == " " or shows_glyph(glass, x, row, dots[row][x])
        return [len(row) for row in glass.text[:2]]

    lcd.write_text(texts[1])
    for step, (first, second) in enumerate([(2, 1), (3, 1), *((1, n) for n in range(3, 15, 2))]):
        lcd.model.fault(f"dead {first}")
        with suppress(OSError):
            lcd.write_text(texts[step % 2])
        lcd.model.fault(f"dead {second}")
        lcd.guest.sleep(0.5)
        rows_shown()
        lcd.model.fault("none")
        lcd.guest.sleep(6)
        assert rows_shown() == ([0, 3] if step % 2 else [3, 0])


def test_the_signs_of_a_player(board):
    for lcd in board.plug_all(text_display(), display("hd44780", "6800"), display("st7032"),
                              display("hd44780", "6800", own={"rom": "A02"})):
        for written, shown in (
                ("▶⏸⏹⏺⏭⏮⏩⏪", "▶⏸■●⏭⏮⏩⏪"), ("⏯⏏🔁🔂🔀🔇🔉🔊", None), ("🎵🎶⏵►✅🔔🔋⚠", "♪♫▶▶✓🔔🔋⚠")):
            for selector in "", "\ufe0f":
                lcd.write_text("\f" + "".join(sign + selector for sign in written))
                assert read_glass(lcd)[0] == (shown or written), lcd.display


@pytest.mark.drm
def test_a_canvas_keeps_its_glyphs(plug):
    lcd = plug(text_display("i2c", {"solomon,canvas": [0, 0, 3, 2]}))
    lcd.write_text("āēī€œŋ")
    assert read_glass(lcd, "€œ")[0][3:] == "€œn"
    lcd.write_text(f"\f{DEFINE_ALL}\0\1\7€œ")
    assert read_glass(lcd, "€œ")[0][3:] == "€œ", "what lies behind the canvas is not shown"


def test_raw_codes_keep_their_rom(lcd):
    lcd.set("charset", "raw")
    lcd.write_text(b"\xa2")
    lcd.set("charset", "utf-8")
    lcd.write_text("ЖДЯ")
    assert (TextGlass(lcd).rom, read_glass(lcd, "ЖДЯ")[0]) == ("A", "$ЖДЯ")
