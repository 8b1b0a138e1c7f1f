# SPDX-License-Identifier: GPL-2.0-only
"""stnlcd console: its fonts, and taking the console off again. The cursor is on."""
import gzip
from itertools import product

import numpy as np
import pytest
from PIL.PcfFontFile import PcfFontFile

from board import Display, Dts
from support.console import SHOW_CURSOR, blinks, cells, glyphs, screen
from support.graphic import assert_shows, expected_glass, noise

SCREEN = Display("sh1106", "spi4", {"compatible": "sinowealth,sh1106",
                                    "vcc-supply": Dts("<&socket>")}, vdd=False)
# The ending that a font's name may have, and that alphabet's part of ISO 8859.
ALPHABETS = {"": 1, "-latin2": 2, "-cyrillic": 5, "-greek": 7}
SIZES = "4x6", "5x8", "6x10", "7x13"
PLAYER = "▶◀⏸⏹⏺⏭⏮⏯⏏♪♫"
TEXT = "Größe ½ ┌─┬─┐ é"


@pytest.fixture(autouse=True)
def reset_terminals(board):
    yield
    if board.hotplug:
        board.guest.run("chvt 1; for n in 1 2 3; do printf '\\033c' >/dev/tty$n; done")


def size(guest, vt):
    return tuple(map(int, reversed(guest.run(f"stty -F /dev/tty{vt} size").split())))


def test_fonts_have_every_alphabet_and_line_drawing():
    for size, (suffix, part) in product(SIZES, ALPHABETS.items()):
        with gzip.open(f"/usr/share/fonts/X11/misc/{size}-ISO8859-1.pcf.gz") as file:
            original = PcfFontFile(file)
        ours = glyphs(size)
        assert glyphs(size + suffix).keys() == ours.keys()
        assert set("─│┌┐└┘├┤┬┴┼═║╔╗╚╝█▒░←↑→↓€…™№‰†“”≈≠∞ⁿ₧≡∈∅∩∙\ufffd") <= set(ours)
        for code in (*range(0x21, 0x7f), *range(0xa1, 0xad), *range(0xae, 0x100)):
            sign = bytes([code]).decode(f"iso8859-{part}", "ignore")
            if not suffix:
                assert ours[sign].sum() == np.count_nonzero(original[code][3]), (size, sign)
            elif sign.isupper() or sign.islower() and sign != "ͺ":
                assert ours[sign].any() and (ours[sign] != ours["?"]).any(), (size, sign)


def test_fonts_have_bars_notes_and_the_signs_of_a_player():
    for font in SIZES:
        ours = glyphs(font)
        height, width = ours[" "].shape
        for eighths, (rising, growing) in enumerate(zip("▁▂▃▄▅▆▇█", "▏▎▍▌▋▊▉█"), 1):
            rows, columns = ours[rising].all(axis=1).sum(), ours[growing].all(axis=0).sum()
            assert ours[rising][-1].all() and abs(rows - height * eighths / 8) < 1, (font, rising)
            assert ours[growing][:, 0].all() and abs(columns - width * eighths / 8) < 1, font
        assert (ours["▀"] | ours["▄"]).all() and (ours["▌"] | ours["▐"]).all()
        assert len({ours[sign].tobytes() for sign in PLAYER + "→\ufffd "}) == len(PLAYER) + 3, font


def test_the_console_draws_them_in_every_colour_and_depth(stnlcd, plug):
    lcd = plug(Display("ssd1809", "spi4"))
    stnlcd("console --font 5x8")
    signs, last = "▁▄▌♪" + PLAYER, "жώž"
    inks = "".join(f"\033[{bold};{ink}m{last[0]}" for bold in (0, 1) for ink in range(30, 38))
    lcd.guest.write("/dev/tty1", f"\033c{signs}\r\n{last}\r\n{inks}\033[m")
    lcd.settle()
    for row, text in zip(cells(lcd.glass(), "5x8"), (signs, last, " " + last[0] * 15)):
        assert [(cell == glyphs("5x8")[sign]).all() for sign, cell in zip(text, row)] == [
            True] * len(text), text

    fb = lcd.open_fb()
    fb.set(bits_per_pixel=1)
    lcd.guest.write("/dev/tty1", f"\033c{last}\r\n")
    lcd.guest.run("chvt 2; chvt 1")
    assert fb.variables()["bits_per_pixel"] == 1
    assert screen(lcd, "5x8") == [last] + [""] * 7


def test_every_alphabet_shows_whichever_is_named(stnlcd, plug):
    lcd, text = plug(Display("ssd1809", "spi4")), "Привет Łódź Καλημέρα ß┌─┐"
    for start, font in (("LANG=ru_RU.UTF-8 stnlcd console", "5x8"),
                        ("stnlcd console --font 4x6-Cyrillic", "4x6"),
                        ("stnlcd console --font greek", "5x8")):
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
    for arguments, said in (("--font 9x99", "allowed: 4x6 5x8 6x10 7x13 keep"),
                            ("--font 5x8-klingon", "allowed"),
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
