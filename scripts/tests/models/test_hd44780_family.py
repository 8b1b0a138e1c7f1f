# SPDX-License-Identifier: GPL-2.0-only
"""The HD44780, ST7032 and ST7036 models against the kernel's driver and the makers' sequences."""
import os
from types import SimpleNamespace

import pytest

from board import Display
from board.display import DOGM_MODULES
from board.plugged import Model
from board.text_glass import TextGlass, kernels_hd44780, text_display
from support.text import ARROW, cell_dots, code, define, glyph_dots

FOUR_LINES = "nibble 3 wait 5 nibble 3 wait 1 nibble 3 2"
START = "command 38 0c 01 wait 3"
ST7032_START = "i2c 00 38 39 14 78 5e 6a wait 200 i2c 00 0c 01 wait 2"
ST7036_START = "command 39 14 55 6d 78 38 0c 01 wait 2"


def size(columns, rows):
    return {"display-width-chars": columns, "display-height-chars": rows}


def data(text):
    return f"data {text.encode().hex(' ')}"


def port_bytes(rs, nibbles, lines=range(8)):
    """What a backpack is sent for these nibbles, with its light's line high."""
    levels = [rs | enable | 8 | nibble << 4 for nibble in nibbles for enable in (0, 4, 0)]
    ports = (sum((level >> bit & 1) << line for bit, line in enumerate(lines)) for level in levels)
    return f"i2c {bytes(ports).hex(' ')}"


def backpack_start(lines=range(8)):
    return (f"i2c {0xff ^ 1 << lines[2]:x} {port_bytes(0, [3], lines)} wait 5 "
            f"{port_bytes(0, [3, 3, 2, 2, 8, 0, 12], lines)}")


@pytest.fixture
def fed(guest):
    """Put a display into a socket that no driver uses, and play words to it."""
    def strap(display, words):
        model = Model(guest, 0)
        model.strap(display.socket_strap())
        model.feed(f"on wait 30 {words}")
        return SimpleNamespace(model=model, display=display)

    return strap


def test_the_kernels_driver_draws_through_a_backpack(board):
    if not (board.hotplug and board.kernel.has("GPIO_PCF857X") and board.kernel.has("HD44780")):
        pytest.skip("needs the kernel's hd44780 and gpio-pcf857x")
    board.modprobe("gpio-pcf857x")
    for columns, rows, hz in (20, 4, 400_000), (16, 4, 100_000), (40, 2, 400_000), (8, 1, 400_000):
        lcd = board.plug(kernels_hd44780(columns, rows, i2c_hz=hz))
        page = [f"{row}{'.' * (columns - 2)}\5" for row in range(rows)]
        with lcd.guest.open("/dev/lcd", os.O_WRONLY) as file:
            file.write(f"\f{define(5, ARROW)}\033[H" + "\n".join(page) + f"\r{code('+C')}")
            glass = TextGlass(lcd)
            assert (glass.text, glass.cursor) == (page, (0, rows - 1))
            assert (cell_dots(glass, columns - 1, rows - 1) == glyph_dots(ARROW)).all()
            assert glass.registers["backlight"]
        board.unplug()


@pytest.mark.parametrize("module, vdd_mv, start, glass_mv", [
    ("dogm081-a", 3300, "31 14 55 6d 7c 30", 5280), ("dogm081-a", 5000, "31 1c 51 6a 74 30", 4200),
    ("dogm162-a", 3300, "39 14 55 6d 78 38", 4950), ("dogm162-a", 5000, "39 1c 52 69 74 38", 4500),
    ("dogm163-a", 3300, "39 15 55 6e 72 38", 5346), ("dogm163-a", 5000, "39 1d 50 6c 7c 38", 4800),
])
def test_the_dogm_sheets_start_ups_light_it(fed, module, vdd_mv, start, glass_mv):
    columns, rows = DOGM_MODULES[module]
    page = [f"{row}{'.' * (columns - 2)}>" for row in range(rows)]
    words = " ".join(f"command {0x80 + row * (0x10 if rows == 3 else 0x40):x} {data(text)}"
                     for row, text in enumerate(page))
    for bus in "6800", "spi4":
        lcd = fed(text_display(bus, module=module, vdd_mv=vdd_mv),
                  f"command {start} 0f 01 wait 2 command 06 {words} command 80")
        glass = TextGlass(lcd)
        assert (glass.text, glass.cursor, glass.registers["glass_mv"]) == (page, (0, 0), glass_mv)
        assert lcd.model.violations() == []


def test_sitronixs_own_examples_light_it(fed):
    for display, words in (
            (Display("st7032", "i2c"), f"{ST7032_START} i2c 40 4f 4b"),
            (Display("st7036", "6800-4"), "nibble 3 wait 2 nibble 3 3 2 command 29 14 78 5e 6a 0c "
                                          "01 wait 2 command 06 data 4f 4b")):
        lcd = fed(display, words)
        assert (TextGlass(lcd).text, lcd.model.violations()) == (["OK", ""], [])


def test_hitachis_example_of_shifts_and_cursor_moves(fed):
    """Table 11 of the sheet."""
    lcd = fed(Display("hd44780", "6800", size(8, 1)), "command 30 0e 06")
    for words, text, cursor in (
            (data("HITACHI"), "HITACHI", 7), (f"command 07 {data(' M')}", "TACHI M", 7),
            (data("ICROKO"), "MICROKO", 7), (f"command 10 10 {data('C')}", "ICROCO", 5),
            ("command 1c 14", "MICROCO", 7), (data("M"), "ICROCOM", 7),
            ("command 02", "HITACHI", 0)):
        lcd.model.feed(words)
        assert (TextGlass(lcd).text, TextGlass(lcd).cursor) == ([text], (cursor, 0))
    assert lcd.model.violations() == []


def test_each_glass_has_its_own_cells(fed):
    words = f"{START} {data('0123456789abcdef')} command a8 {data('GHIJKLMN')} data 5c 0b"
    for display, text in (
            (Display("hd44780", "6800", size(16, 1)), ["01234567GHIJKLMN"]),
            (Display("hd44780", "6800", size(16, 1), strap="undivided"), ["0123456789abcdef"]),
            (Display("hd44780", "6800"), ["0123456789abcdef", "GHIJKLMN¥\13"]),
            (Display("hd44780", "6800", {"hit,rom": "A02"}),
             ["0123456789abcdef", "GHIJKLMN\\\13"])):
        assert TextGlass(fed(display, words)).text == text


def test_sitronix_glass_has_tall_rows_icons_and_fewer_glyphs(fed):
    lcd = fed(Display("st7036", "6800", {**size(16, 3), "sitronix,glyphs": 6}),
              "command 39 15 5d 6e 72 0c 41 data 11 command 80 data 05 06 command 90 data 42")
    assert TextGlass(lcd).text == ["\5↓", "B", ""]
    assert {5, 9} == set(range(5, 10)) & set(TextGlass(lcd).icons())
    for words, heights in ("command 3e 10", [1, 2]), ("command 18", [2, 1]):
        lcd.model.feed(words)
        assert [row.height for row in TextGlass(lcd).rows] == heights


def test_a_backpack_may_be_wired_any_way(fed):
    lines = 6, 5, 4, 7, 0, 1, 2, 3
    mjkdz = Display("hd44780", "i2c",
                    {"hit,backpack-pins": lines, "hit,backlight-active-low": True})
    lcd = fed(mjkdz, f"{backpack_start(lines)} {port_bytes(1, [4, 15, 4, 11], lines)}")
    assert (TextGlass(lcd).text, lcd.model.registers()["backlight"]) == (["OK", ""], 0)
    lcd.model.feed("i2c 00")
    assert (lcd.model.registers()["backlight"], lcd.model.violations()) == (1, [])
    assert TextGlass(fed(mjkdz, backpack_start() + " " + port_bytes(1, [4, 15]))).text != ["O", ""]


def test_faults_put_it_out_of_step_until_it_is_started_again(fed):
    lcd = fed(Display("hd44780", "i2c"), backpack_start())
    for fault in "missed 2", "extra 2", "stray":
        lcd.model.feed(port_bytes(0, [0, 1]) + " wait 3")
        lcd.model.fault(fault)
        lcd.model.feed(port_bytes(1, [4, 1, 4, 1]))
        assert lcd.model.registers()["half_byte"] and TextGlass(lcd).text != ["AA", ""], fault
        lcd.model.feed(f"{backpack_start()} {port_bytes(0, [8, 0])} {port_bytes(1, [4, 1, 4, 1])}")
        assert (TextGlass(lcd).text, lcd.model.violations()) == (["AA", ""], []), fault

    lcd.model.feed(port_bytes(0, [0, 1, 0, 1]))
    assert lcd.model.take_violations() == ["timing: written while busy"]
    lcd.model.fault("brownout")
    assert lcd.model.registers().items() >= dict(lit=0, lines=1, backlight=1).items()


def test_a_backpack_answers_before_its_chip_is_ready(board):
    if not (board.hotplug and board.kernel.has("GPIO_PCF857X")):
        pytest.skip("needs the kernel's gpio-pcf857x")
    board.modprobe("gpio-pcf857x")
    lcd = board.plug(Display("hd44780", "i2c", {"compatible": "nxp,pcf8574"}, vdd=False))
    lcd.unbind()
    bus = os.path.basename(lcd.device).split("-")[0]
    lcd.model.feed(backpack_start())
    lcd.model.fault("unplug")
    assert lcd.model.registers().items() >= dict(lit=0, backlight=0).items()
    assert lcd.guest.spawn(f"i2cget -y {bus} 0x27").wait()
    lcd.model.fault("plug")
    lcd.model.feed(backpack_start())
    assert not lcd.model.registers()["lit"]
    lcd.model.fault("plug")
    assert lcd.guest.run(f"i2cget -y {bus} 0x27").strip() == "0xff"
    lcd.model.feed(f"wait 40 {backpack_start()}")
    assert lcd.model.registers()["lit"]


def test_a_picture_counts_once_it_has_stood(fed):
    lcd = fed(Display("hd44780", "6800-4"),
              f"{FOUR_LINES} command 28 0c data 41 command c0 data 42")
    for words, changes, blinks in (
            (f"{FOUR_LINES} command 28 80 data 41", 0, 0),
            ("nibble 3 3 wait 5 nibble 3 2 command 28", 2, 0),
            ("command 08 0c", 0, 1), ("command 01 wait 3 data 41 command c0 data 42", 2, 0)):
        lcd.model.zero_counters()
        lcd.model.feed(f"{words} wait 3")
        assert lcd.model.counters().items() >= dict(changes=changes, blinks=blinks).items(), words


def test_the_readings_make_a_difference(fed):
    for reading, words in (("reset_fails", "nibble 2 command 28 0c data 41 command c0 data 42"),
                           ("function_locks", f"{FOUR_LINES} command 20 0c 28 data 41 command c0 "
                                              "data 42")):
        assert TextGlass(fed(Display("hd44780", "6800-4"), words)).text == ["A", "B"]
        lcd = fed(Display("hd44780", "6800-4", strap=f"readings={reading}"), words)
        assert TextGlass(lcd).text != ["A", "B"]
        lcd = fed(lcd.display, f"{FOUR_LINES} command 28 08 01 wait 3 command 06 0c data 41")
        assert (TextGlass(lcd).text, lcd.model.violations()) == (["A", ""], [])


HD44780, BACKPACK = Display("hd44780", "6800"), Display("hd44780", "i2c")
ST7032, ST7036 = Display("st7032", "i2c"), Display("st7036", "6800")


def test_they_are_strict(fed):
    """Each word of a feed takes 100 µs, so the second case waits 2.1 ms after home."""
    for display, words, complaint in (
            (HD44780, "off on command 38", "timing: written while busy"),
            (HD44780, f"{START} command 02 wait 1 {'data ' * 9} 41", "timing: written"),
            (HD44780, f"{START} command a9 data 41", "address: "),
            (HD44780, f"{START} command 00", "reserved: "),
            (BACKPACK, f"{backpack_start()} i2c 4d 49", "timing: address set-up"),
            (BACKPACK, f"{backpack_start()} i2c 49 4d 48", "timing: address hold"),
            (BACKPACK, f"{backpack_start()} i2c 49 4d 19", "timing: data hold"),
            (BACKPACK, f"{backpack_start()} i2c 48 4c 4d 49", "timing: D/C or R/W changed"),
            (ST7032, f"{ST7032_START} i2c 00 01 i2c 40 41", "timing: written while busy"),
            (ST7032, f"{ST7032_START} i2c 00 3a", "reserved: "),
            (ST7032, f"{ST7032_START} i2c 00 3c", "argument: "),
            (ST7032, f"{ST7032_START} i2c 38", "bus: "),
            (ST7036, "reset command 38", "timing: "),
            (ST7036, f"{ST7036_START} command 3b", "reserved: "),
            (ST7036, f"{ST7036_START} command 3a 40", "reserved: "),
            (ST7036, f"{ST7036_START} command 39 15", "argument: "),
            (Display("st7036", "6800", size(16, 3)), "command 30", "argument: "),
            (Display("st7036", "6800", vdd_mv=5000), ST7036_START, "voltage: ")):
        violations = fed(display, words).model.take_violations()
        assert violations and all(line.startswith(complaint) for line in violations), (
            words, violations)
    assert not fed(ST7036, "command 39 14 51 6d 78 38 0c").model.registers()["lit"]
