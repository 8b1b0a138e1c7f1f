# SPDX-License-Identifier: GPL-2.0-only
"""stnlcd console: its fonts, and taking the console off again. The cursor is on."""
import gzip

import numpy as np
import pytest
from PIL.PcfFontFile import PcfFontFile

from board import Display, Dts
from board.tool import fonts
from support.console import SHOW_CURSOR, blinks, glyphs, screen
from support.graphic import assert_shows, expected_glass, noise

SCREEN = Display("sh1106", "spi4", {"compatible": "sinowealth,sh1106",
                                    "vcc-supply": Dts("<&socket>")}, vdd=False)
TEXT = "Größe ½ ┌─┬─┐ é"


@pytest.fixture(autouse=True)
def reset_terminals(board):
    yield
    if board.hotplug:
        board.guest.run("chvt 1; for n in 1 2 3; do printf '\\033c' >/dev/tty$n; done")


def size(guest, vt):
    return tuple(map(int, reversed(guest.run(f"stty -F /dev/tty{vt} size").split())))


def test_fonts_have_latin_1_and_line_drawing():
    assert [path.stem for path in fonts()] == ["4x6", "5x8", "6x10", "7x13"]
    for path in fonts():
        with gzip.open(f"/usr/share/fonts/X11/misc/{path.stem}-ISO8859-1.pcf.gz") as file:
            original = PcfFontFile(file)
        ours = glyphs(path.stem)
        assert set("─│┌┐└┘├┤┬┴┼═║╔╗╚╝█▒░←↑→↓€") <= set(ours)
        for code in (*range(0x21, 0x7f), *range(0xa1, 0xad), *range(0xae, 0x100)):
            assert ours[chr(code)].sum() == np.count_nonzero(original[code][3]), (path, chr(code))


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
    for arguments, said in (("--font 9x99", "allowed: 4x6 5x8 6x10 7x13 keep"), ("--font", "4x6"),
                            ("--off --font 4x6", "--off"), ("0 2 --off", "--off")):
        assert said in stnlcd(f"console {arguments}", 2)
    assert "go with console" in stnlcd("card --off", 2)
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
