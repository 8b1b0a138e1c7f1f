# SPDX-License-Identifier: GPL-2.0-only
"""stnlcd console: its fonts, and taking the console off again. The cursor is on."""
import gzip
from itertools import product

import numpy as np
import pytest
from PIL.PcfFontFile import PcfFontFile

from board import Display, Dts
from board.tool import fonts
from support.console import SHOW_CURSOR, blinks, cells, glyphs, screen
from support.graphic import assert_shows, expected_glass, noise

SCREEN = Display("sh1106", "spi4", {"compatible": "sinowealth,sh1106",
                                    "vcc-supply": Dts("<&socket>")}, vdd=False)
# Each kind of font, and the part of ISO 8859 whose letters it has.
ALPHABETS = {"": 1, "-latin2": 2, "-cyrillic": 5, "-greek": 7}
TEXT = "Größe ½ ┌─┬─┐ é"


@pytest.fixture(autouse=True)
def reset_terminals(board):
    yield
    if board.hotplug:
        board.guest.run("chvt 1; for n in 1 2 3; do printf '\\033c' >/dev/tty$n; done")


def size(guest, vt):
    return tuple(map(int, reversed(guest.run(f"stty -F /dev/tty{vt} size").split())))


def test_fonts_have_their_alphabet_and_line_drawing():
    assert len(fonts()) == 16
    for size, (suffix, part) in product(("4x6", "5x8", "6x10", "7x13"), ALPHABETS.items()):
        with gzip.open(f"/usr/share/fonts/X11/misc/{size}-ISO8859-1.pcf.gz") as file:
            original = PcfFontFile(file)
        ours, western = glyphs(size + suffix), glyphs(size)
        assert set("─│┌┐└┘├┤┬┴┼═║╔╗╚╝█▒░←↑→↓€") <= set(western)
        for line in filter(lambda sign: "─" <= sign <= "▟" or sign in "←↑→↓€°", western):
            assert (ours[line] == western[line]).all(), (size, suffix, line)
        for code in (*range(0x21, 0x7f), *range(0xa1, 0xad), *range(0xae, 0x100)):
            sign = bytes([code]).decode(f"iso8859-{part}", "ignore")
            # Letters of two alphabets that look alike share a glyph.
            if not suffix or sign.isascii() and sign:
                assert ours[sign].sum() == np.count_nonzero(original[code][3]), (size, sign)
            elif sign.isupper() or sign.islower() and sign != "ͺ":
                assert ours[sign].any() and (ours[sign] != ours["?"]).any(), (size, suffix, sign)


def test_the_locale_or_a_name_chooses_the_alphabet(stnlcd, plug):
    lcd = plug(Display("ssd1809", "spi4"))
    for start, font, text in (
            ("LANG=ru_RU.UTF-8 stnlcd console", "5x8-cyrillic", "Привет мир ┌─┐"),
            ("LANG=ru_RU.UTF-8 LC_ALL=pl_PL.UTF-8 stnlcd console --font 6x10", "6x10-latin2",
             "Łódź"),
            ("mkdir -p /etc/default; echo LANG=el_GR.UTF-8 >/etc/default/locale; stnlcd console",
             "5x8-greek", "Καλημέρα"),
            ("stnlcd console --font western; rm /etc/default/locale", "5x8", "Grüße"),
            ("stnlcd console --font 4x6-Cyrillic", "4x6-cyrillic", "Щука")):
        assert f"in the font {font}." in lcd.guest.run(start)
        lcd.guest.write("/dev/tty1", f"\033c\033[1;30m{text}")
        lcd.settle()
        for sign, cell in zip(text, cells(lcd.glass(), font)[0]):
            assert (cell == glyphs(font)[sign]).all(), sign
    stnlcd("console")


@pytest.mark.parametrize("chip, properties, font, columns, rows", [
    ("ssd1809", {}, "5x8", 32, 8), ("ssd1828", {}, "4x6", 24, 10), ("ssd1850", {}, "5x8", 25, 8),
    ("ssd1851", {}, "5x8", 25, 10), ("ssd1851", {"rotation": 90}, "4x6", 20, 21)])
def test_each_chip_gets_the_largest_font_that_will_do(stnlcd, plug, chip, properties, font,
                                                      columns, rows):
    lcd = plug(Display(chip, "spi4", properties))
    assert f"{columns} columns and {rows} rows in the font {font}" in stnlcd("console")
    lcd.guest.write("/dev/tty1", f"\033c{SHOW_CURSOR}{TEXT}\n")
    if not properties:
        assert screen(lcd, font)[0] == TEXT


def test_a_font_by_name_and_the_terminals_own(stnlcd, board):
    lcd = board.plug(Display("ssd1828", "spi4", {"solomon,height": 48}))
    own = size(board.guest, 1)
    stnlcd("console --font=6x10")
    board.guest.write("/dev/tty1", "\033chello")
    for arguments, said in (("--font 9x99", "allowed: 4x6 5x8 6x10 7x13 latin2"),
                            ("--font", "4x6"),
                            ("--off --font 4x6", "--off"), ("0 2 --off", "--off")):
        assert said in stnlcd(f"console {arguments}", 2)
    assert "goes with console" in stnlcd("card --off", 2)
    assert screen(lcd, "6x10")[0] == "hello"
    stnlcd("console 0 --font keep")
    assert size(board.guest, 1) == own != (16, 4)


def test_a_screen_keeps_its_font_and_gets_its_terminal_back(stnlcd, board):
    other, lcd = board.plug_all(SCREEN, Display("ssd1828", "spi4"))
    guest = board.guest
    guest.run("chvt 1; deallocvt")
    own = size(guest, 1)
    for leave in ("console fb0", "console --off"):
        stnlcd("console")
        assert (size(guest, 1), size(guest, 2)) == ((24, 10), own)
        stnlcd(leave)
        assert size(guest, 1) == own
    other.unbind()
    other.model.take_violations()


def test_off_leaves_a_picture_clean_and_console_brings_it_back(stnlcd, plug):
    lcd = plug(Display("ssd1828", "spi4"))
    fb = lcd.open_fb()
    picture = noise(np.random.default_rng(1), fb.width, fb.height)

    def stays_clean():
        lcd.guest.write("/dev/tty1", f"\033c{SHOW_CURSOR}")
        lcd.settle()
        fb.write(picture)
        lcd.settle()
        return all((glass == expected_glass(lcd.display, picture)).all() for glass in blinks(lcd))

    assert not stays_clean() and "--off" in stnlcd("card")
    stnlcd("console --off")
    lcd.settle()
    assert lcd.glass().all() and stays_clean()
    stnlcd("console --off")
    assert_shows(lcd, picture)

    stnlcd("console")
    lcd.guest.write("/dev/tty1", f"\033c{SHOW_CURSOR}back\n")
    assert screen(lcd, "4x6")[0] == "back"
