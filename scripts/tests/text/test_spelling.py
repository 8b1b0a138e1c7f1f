# SPDX-License-Identifier: GPL-2.0-only
"""Kana, and other characters that stand for another or for several."""
import sys
import unicodedata

import pytest

from board.host import CHECKOUT, SOURCE
from board.text_glass import TextGlass, text_display
from support.family import display
from support.text import CSI, code, read_glass, shows

sys.path.append(str(CHECKOUT / "scripts/glyphs"))
import forms  # noqa: E402

# All that half-width writing has.
KATAKANA = "".join(letter for letter in map(chr, range(ord("ァ"), ord("ヴ") + 1))
                   if letter not in "ヮヰヱ")
HIRAGANA = "".join(chr(ord(letter) - ord("ァ") + ord("ぁ")) for letter in KATAKANA)


@pytest.fixture
def lcd(plug):
    return plug(text_display())


def read_back(lcd):
    return lcd.guest.read(lcd.text_node).decode().splitlines()


def test_the_tables_are_unicodes():
    header = (SOURCE / "drivers/charset/forms.h").read_text()
    if f" {unicodedata.unidata_version}," not in header:
        pytest.skip("this host has another version of Unicode than the table")
    assert header == forms.source(), "run `make derived`"


def test_every_kana_shows_in_half_width_writing(lcd):
    lcd.set("terminal", 1)
    for first in 0, 42:
        wanted = KATAKANA[first:first + 42]
        decomposed = unicodedata.normalize("NFD", wanted)
        for written in (wanted, HIRAGANA[first:first + 42], decomposed,
                        decomposed.translate({0x3099: "゛", 0x309a: "゜"})):
            shown = "".join(shows(lcd, "\f" + written).text)
            assert all("｡" <= cell <= "ﾟ" for cell in shown), shown
            assert unicodedata.normalize("NFKC", shown) == wanted
            assert "".join(read_back(lcd)) == written


def test_japanese_on_each_chip_that_has_kana(board):
    for lcd in board.plug_all(text_display(), display("hd44780", "6800"), display("st7032"),
                              display("st7036", "spi4", module="dogm162-a")):
        for written, shown in (("ラジオ パン", "ﾗｼﾞｵ ﾊﾟﾝ"), ("「きゃー、ね。」・", "｢ｷｬｰ､ﾈ｡｣･"),
                               ("『ヱヶ』〜【Ａ１＼】　！", "｢ｴｹ｣~[A1\\] !"),
                               ("ア\u3099ｶ\u3099a\u3099", "ｱﾞｶﾞa"), ("♪♪♪♪ ヴ", "♪♪♪♪ ｳﾞ")):
            lcd.write_text("\f" + written)
            assert read_glass(lcd, "~\\")[0] == shown, lcd.display


def test_a_character_is_spelled_out_unless_it_can_be_shown(board):
    drawing, bare, a02 = board.plug_all(text_display(), display("st7032", own={"glyphs": 0}),
                                        display("hd44780", "6800", own={"rom": "A02"}))
    a02.set("auto_glyphs", 0)
    for written, *shown in (("21℃ 70℉", *["21°C 70°F"] * 3),
                            ("№5™…", "№5™…", "No5™...", "No5TM..."),
                            ("1½ 1⅓ ĳ", "1½ 1 1/3 ĳ", "1½ 1 1/3 ij", "1½ 1 1/3 ij"),
                            ("ﬁﬄ ㎏㎒ Ⅷ", *["fiffl kgMHz VIII"] * 3),
                            ("𝐁𝗈ⓛｄ 12″", *['Bold 12"'] * 3)):
        for lcd, row in zip((drawing, bare, a02), shown):
            lcd.write_text("\f" + written)
            assert read_glass(lcd, row)[0] == row, lcd.display
            assert read_back(lcd)[0] == written


def test_two_cells_are_one_character(lcd):
    glass = shows(lcd, f"ラジ{code('C')}")
    assert (glass.text[0], glass.cursor) == ("ﾗｼﾞ", (3, 0))
    glass = shows(lcd, "\b℃\bオ")
    assert (glass.text[0], glass.cursor, read_back(lcd)[0]) == ("ﾗｵ", (2, 0), "ラオ")

    lcd.write_text(f"\f℃㎒\rxy{code('rc')}z\n{'.' * 19}℃")
    assert read_glass(lcd)[:2] == read_back(lcd)[:2] == ["xyMz", "." * 19 + "℃"]

    lcd.set("marquee", 1)
    lcd.set("scroll_step_ms", 2000)
    lcd.write_text("\f" + "パ" * 11)
    lcd.guest.sleep(3)
    assert (TextGlass(lcd).text[0], read_back(lcd)[0]) == ("ﾟﾊ" * 10, "パ" * 11)


def test_a_full_screen_program_finds_its_columns(lcd):
    for written, shown in (("ラじ㎏", "ﾗ ｼﾞkg"), ("ハ\u309aン", "ﾊﾟﾝ "), ("ｶ\u3099ﾞ", "ｶﾞ"),
                           ("2℃", "2℃"), ("⏩⏸\ufe0f", "⏩ ⏸"), ("㎒", "? ")):
        lcd.write_text(f"\f{CSI}r{written}ab{CSI}{len(shown) + 2}Gc")
        assert read_glass(lcd)[0] == shown + "ac"
