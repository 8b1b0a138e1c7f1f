# SPDX-License-Identifier: GPL-2.0-only
"""The text device: buses, modules, and the /dev/lcd protocol."""
import numpy as np
import pytest

from board.display import Pads
from board.text_glass import DRIVEN, MODULES, TextGlass, text_display
from support.text import (ARROW, CSI, cell_dots, code, define, every_bus, glyph_dots, goto,
                          read_glass, shows)

BLANK = [""] * 4


@pytest.fixture
def lcd(plug):
    return plug(text_display(backlight=True))


@pytest.mark.matrix
@every_bus
def test_it_starts_blank_and_shows_what_is_echoed(plug, bus):
    lcd = plug(text_display(bus))
    glass = TextGlass(lcd)
    assert (glass.text, glass.cursor, glass.rom) == (BLANK, None, "A")
    assert [lcd.get(name) for name in ("chip", "columns", "rows", "charset", "rom")] == [
        "ssd1803a", "20", "4", "utf-8", "A"]

    lcd.guest.run(f"echo 'Grüße, 21°C [ok] $5' > {lcd.text_node}")
    assert read_glass(lcd) == ["Grüße, 21°C [ok] $5", "", "", ""]

    glass = shows(lcd, define(3, ARROW) + goto(19, 3) + "\x03")
    assert np.array_equal(cell_dots(glass, 19, 3), glyph_dots(ARROW))
    assert lcd.model.counters()["noise"] == 0
    assert glass.registers["startup_us"] >= 16_000
    assert glass.registers["view_wait_us"] >= 5_000


@pytest.mark.parametrize("bus, wiring", [
    ("i2c", dict(address=0x3d, strap="max_transfer=63")),
    ("spi3", dict(cs=False, strap="no_cpha max_transfer=63")),
    ("6800", dict(read=True, cs=False)),
    ("6800-4", dict(read=True, expander=True)),
])
def test_other_wirings(plug, bus, wiring):
    lcd = plug(text_display(bus, **wiring))
    page = [letter * 20 for letter in "wxyz"]
    assert shows(lcd, "\n".join(page)).text == page
    assert wiring.get("read") or lcd.model.counters()["reads"] == 0


@pytest.mark.parametrize("rotation", (0, 180))
@pytest.mark.parametrize("module, gain, contrast", [
    ("dogm204-a", 6, 50), ("dogs164-a", 4, 42), ("dogs104-a", 6, 42)])
def test_a_module_brings_its_size_and_drive(plug, module, gain, contrast, rotation):
    lcd = plug(text_display("spi3", {"rotation": rotation}, module))
    columns = MODULES[module]
    assert (lcd.get("columns"), lcd.get("rows")) == (str(columns), "4")

    lines = [f"{row}abcdefghijklmnopqrstuvwxyz" for row in range(4)]
    glass = shows(lcd, "\n".join(lines))
    assert glass.text == [line[:columns] for line in lines]
    assert glass.registers.items() >= dict(regulator_ratio=gain, contrast=contrast, bias=6).items()

    # The chip's own clear and home would land off a narrow glass in top view.
    glass = shows(lcd, "\f" + code("C") + "ab")
    assert (glass.text, glass.cursor) == (["ab", "", "", ""], (2, 0))
    glass = shows(lcd, CSI + "H" + define(0, ARROW) + "\0")
    assert glass.text[0] == "\0b"
    assert np.array_equal(cell_dots(glass, 0, 0), glyph_dots(ARROW))


@pytest.mark.parametrize("columns, lines", [(8, 1), (16, 2), (20, 3)])
def test_glass_of_other_sizes(plug, columns, lines):
    lcd = plug(text_display("i2c", {"display-width-chars": columns, "display-height-chars": lines},
                            pads=Pads(5 * columns, 8 * lines, 0, 0)))
    assert (lcd.get("columns"), lcd.get("rows")) == (str(columns), str(lines))
    page = [str(row) * 25 for row in range(lines)]
    assert shows(lcd, "\n".join(page) + "\nX").text == [
        ("X" + line[1:] if row == 0 else line)[:columns] for row, line in enumerate(page)]


@pytest.mark.matrix
def test_control_characters_and_erasing(lcd):
    for stream, text in (
        ("one\ntwo\nthree\nfour\nV", ["Vne", "two", "three", "four"]),
        ("abcdef\rXY", ["XYcdef", "", "", ""]),
        ("abcdef\rXY\nnew", ["XY", "new", "", ""]),
        ("abc\b\bZ", ["aZ", "", "", ""]),
        ("a\tb", ["a b", "", "", ""]),
        ("0123456789abcdefghijLOST\bZ", ["0123456789abcdefghiZ", "", "", ""]),
        (f"old\nold{CSI}2Jnew", ["new", "", "", ""]),
        (f"old\nold{CSI}HN", ["Nld", "old", "", ""]),
        (f"{goto(3, 2)}a{CSI}Lx7;b{CSI}Ly0;c", ["        c", "", "   a   b", ""]),
        ("abcdef" + code("lllk") + code("r") + "X", ["abc X", "", "", ""]),
    ):
        assert shows(lcd, "\f" + stream).text == text, repr(stream)


def test_cursor_blink_and_display_switches(lcd):
    glass = shows(lcd, goto(4, 1) + code("C"))
    assert (glass.cursor, glass.registers["blink"]) == ((4, 1), 0)
    assert np.array_equal(np.argwhere(glass.dots()), [(15, x) for x in range(20, 25)])

    # Drawing elsewhere, and in the other memories, must put the cursor back.
    glass = shows(lcd, goto(0, 3) + "x" + define(1, ARROW) + goto(9, 2) + code("cB"))
    assert (glass.cursor, glass.registers["cursor"], glass.registers["blink"]) == ((9, 2), 0, 1)
    lcd.set("contrast", 40)
    assert TextGlass(lcd).cursor == (9, 2)
    assert shows(lcd, "y" * 30).cursor == (19, 2)
    assert shows(lcd, code("b")).cursor is None

    assert not shows(lcd, code("d") + "\fin the dark").lit
    assert shows(lcd, code("D")).text == ["in the dark", "", "", ""]


def test_backlight_codes(lcd):
    def backlight(stream=""):
        return bool(shows(lcd, stream).registers["backlight"])

    assert [backlight(), backlight(code("-")), backlight(code("+"))] == [True, False, True]
    assert backlight(code("-*"))
    lcd.guest.sleep(3)
    assert backlight()
    lcd.guest.sleep(2)
    assert not backlight()
    assert backlight(code("*+"))
    lcd.guest.sleep(5)
    assert backlight()


def test_user_glyphs(lcd):
    patterns = [bytes((5 * glyph + 3 * row) % 32 for row in range(8)) for glyph in range(8)]
    glass = shows(lcd, "".join(map(chr, range(8))))
    assert not glass.dots().any()

    glass = shows(lcd, "".join(define(*item) for item in enumerate(patterns)))
    assert np.array_equal(glass.dots()[:8, :40], np.hstack([*map(glyph_dots, patterns)]))

    # The chip would take the two high bits for an order to blink.
    lcd.set("glyphs_blink", "7")
    assert (cell_dots(shows(lcd, define(2, b"\xff" * 8)), 2, 0) == DRIVEN).all()


def test_reinit_clears_the_screen_and_keeps_the_settings(lcd):
    lcd.set("contrast", 33)
    lcd.set("rom", "B")
    lcd.set("double_height", "top")
    glass = shows(lcd, "old\ntext" + code("CBL") + code("I") + "Ж")
    assert (glass.text, glass.cursor) == (["Ж", "", ""], None)
    assert (glass.registers["contrast"], glass.rows[0].height) == (33, 2)


def test_only_changed_cells_are_sent(plug):
    lcd = plug(text_display("6800"))

    def bytes_for(seconds, load):
        page = ["Uptime 12:34:%02d" % seconds, f"Load   0.{load}", "Memory 312M free", "eth0 up"]
        lcd.model.zero_counters()
        assert shows(lcd, "\f" + "\n".join(page)).text == page
        return lcd.model.counters()["bytes"]

    bytes_for(58, 17)
    assert bytes_for(58, 17) == 0
    assert bytes_for(59, 17) <= 2
    assert bytes_for(10, 42) <= 10


def test_the_cursor_is_shared_and_parser_state_is_not(lcd):
    with lcd.open_text() as first, lcd.open_text() as second:
        first.write(f"a{CSI}Lx1")
        second.write(b"b\xc3")
        first.write("0;c")
        second.write(b"\xa4")
    assert TextGlass(lcd).text[0] == "ab        cä"


def test_displays_are_independent(board):
    lcds = board.plug_all(text_display("i2c"), text_display("spi3"))
    with lcds[0].open_text() as first, lcds[1].open_text() as second:
        first.write("\nfirst" + CSI)
        second.write("second")
    assert [TextGlass(lcd).text[:2] for lcd in lcds] == [["", "first"], ["second", ""]]


def test_one_write_is_never_interleaved_with_another(plug):
    lcd = plug(text_display("spi3"))
    # Codes that change nothing spread each row over several pages.
    padding = code("c") * 200
    files = [lcd.open_text() for _ in range(3)]
    jobs = [lcd.guest.repeat(1, lambda: file.write(goto(0, row) + (str(row) + padding) * 20))
            for row, file in enumerate(files)]
    assert [job.wait() for job in jobs] == [0, 0, 0]
    assert TextGlass(lcd).text == ["0" * 20, "1" * 20, "2" * 20, ""]


# Four lines high and lit, with nothing that our driver would choose.
ODD_STATE = ("3a 0f 07 72 data 08 command 76 data 07 command 11 39 10 5f 6f 7f 40 data 1f 9f "
             "command 3a 15 38 1c 3a 10 93 3f 3c 05 0f")
EARLIER_STATES = {
    "odd settings": ODD_STATE,
    "asleep": "3a 03",
    "waiting for the ROM": "3a 72",
    "waiting for the coefficient": "39 3a 76",
    "in CGRAM": "38 48 data 01",
    "in 4-bit mode": "28",
}


def restart(lcd, words):
    lcd.unbind()
    lcd.model.feed(f"wait 5 {words} wait 5")
    lcd.model.take_violations()
    lcd.bind()
    assert lcd.model.take_violations() == [], words
    glass = shows(lcd, "Grüße\n\n\nagain" + code("L"))
    assert lcd.model.violations() == [], words
    for key in ("startup_us", "view_wait_us"):
        del glass.registers[key]
    return glass.registers, glass.dots().tobytes(), glass.icons()


def in_four_bits(words):
    """The same instructions for a chip on four lines: every function set keeps DL low."""
    return " ".join("2" + word[1] if word[0] == "3" else word for word in words.split())


@every_bus
def test_it_starts_from_any_state_without_a_reset_line(plug, bus):
    lcd = plug(text_display(bus, reset=False, vdd=False))
    fresh = restart(lcd, "")
    assert TextGlass(lcd).text == ["rüße" + " " * 15 + "G", "", "", "gain" + " " * 15 + "a"]

    for name, words in EARLIER_STATES.items():
        if bus == "6800-4":
            words = in_four_bits(words)
        elif name == "in 4-bit mode" and bus != "6800":
            continue
        assert restart(lcd, f"command {words}") == fresh, name
    if bus == "spi3":
        assert restart(lcd, "spi fa 50") == fresh


@pytest.mark.parametrize("bus, halves", [
    # 0 becomes the slow home or power-down; 2 a function set; the rest depend on the page.
    ("6800-4", ["28 nibble 0", "2a nibble 0", "28 nibble 2", "2a nibble 7", "29 nibble 5"]),
    ("6800", ["28 nibble 0", "2a nibble 7"]),
])
def test_it_starts_half_way_through_a_nibble_pair(plug, bus, halves):
    lcd = plug(text_display(bus, reset=False, vdd=False))
    fresh = restart(lcd, "")
    for words in halves:
        assert restart(lcd, f"command {words}") == fresh, words
