# SPDX-License-Identifier: GPL-2.0-only
"""What the ROM lacks comes from another ROM or a spare glyph, and disturbs nobody."""
import random
import sys
import unicodedata
from contextlib import suppress

import numpy as np
import pytest

from board.host import CHECKOUT, SOURCE
from board.text_glass import TextGlass, text_display
from support.text import ARROW, DOTS, cell_dots, define, glyph_dots, read_glass, shows

sys.path.append(str(CHECKOUT / "scripts/glyphs"))
import draw  # noqa: E402

# No font's Ѝ fits a cell without turning into ѝ, so И stands in for it.
ALPHABETS = [letter for first, last in ((0xc0, 0x17f), (0x218, 0x21b), (0x386, 0x3ce),
                                        (0x400, 0x45f), (0x490, 0x491))
             for letter in map(chr, range(first, last + 1))
             if unicodedata.category(letter)[0] == "L" and letter != "Ѝ"]
SIGNS = "€£¥¢₴←↑→↓▁▂▃▄▅▆▇█│┌"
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


def test_a_programs_glyphs_stay_its_own(lcd):
    lcd.write_text("€œ")
    taken = TextGlass(lcd).codes[0][:2]
    glass = shows(lcd, define(taken[0], ARROW) + chr(taken[0]) + chr(taken[1]))
    assert np.array_equal(cell_dots(glass, 2, 0), glyph_dots(ARROW))
    assert not cell_dots(glass, 3, 0).any()
    assert read_glass(lcd, "€œ")[0][:2] == "€œ"

    lcd.set("glyphs_blink", "0-4")
    glass = shows(lcd, "\fāēī")
    assert sorted(glass.codes[0][:3]) == [5, ord("e"), ord("i")]
    assert ARROW in lcd.model.ram()


@pytest.mark.drm
def test_a_canvas_keeps_its_glyphs(plug):
    lcd = plug(text_display("i2c", {"solomon,canvas": [0, 0, 3, 2]}))
    lcd.write_text("āēī€œŋ")
    assert read_glass(lcd, "€œ")[0][3:] == "€œn"


def test_raw_codes_keep_their_rom(lcd):
    lcd.set("charset", "raw")
    lcd.write_text(b"\xa2")
    lcd.set("charset", "utf-8")
    lcd.write_text("ЖДЯ")
    assert (TextGlass(lcd).rom, read_glass(lcd, "ЖДЯ")[0]) == ("A", "$ЖДЯ")
