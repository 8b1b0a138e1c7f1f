# SPDX-License-Identifier: GPL-2.0-only
"""The HD44780: its sizes, ROMs and backpacks, and the text layer on the whole family."""
import numpy as np
import pytest

from board.cgrom import CHIP_ROMS
from board.pixels import gray
from board.text_glass import DRIVEN, TextGlass
from support.exhibit import context_switches
from support.family import assert_probes_fail, display, full_rows
from support.text import CSI, DOTS, code, goto, read_glass, shows

MJKDZ = {"backpack-pins": [6, 5, 4, 7, 0, 1, 2, 3], "backlight-active-low": True}


def hd44780(*arguments, **wiring):
    return display("hd44780", *arguments, **wiring)


def check_every_cell(lcd, columns, rows):
    text = full_rows(columns, rows)
    assert (lcd.get("columns"), lcd.get("rows")) == (str(columns), str(rows))
    glass = shows(lcd, "\n".join(row + "lost" for row in text) +
                  goto(columns - 1, rows - 1) + code("C"))
    assert (glass.text, glass.cursor) == (text, (columns - 1, rows - 1)), lcd.display
    assert lcd.guest.read(lcd.text_node).decode().splitlines() == text


@pytest.mark.matrix
def test_each_size_and_bus_shows_every_cell(board):
    sizes = [(8, 1), (16, 1), (16, 1), (20, 4), (40, 2), (16, 4), (16, 2), (20, 1), (16, 2), (8, 1),
             (16, 3), (20, 2)]
    displays = [
        hd44780("6800", (8, 1)), hd44780("i2c", (16, 1), MJKDZ, address=0x20),
        hd44780("6800-4", (16, 1), {"contiguous-row": True}, strap="readings=reset_fails"),
        hd44780("i2c", (20, 4), i2c_hz=400_000, vdd_mv=5000),
        hd44780("i2c", (40, 2), address=0x3f, strap="readings=function_locks"),
        hd44780("i2c", (16, 4), i2c_hz=1_000_000, vdd=False), hd44780("6800-4", read=True),
        hd44780("i2c", (20, 1)), display("st7032", i2c_hz=400_000),
        display("st7036", "6800-4", module="dogm081-a"),
        display("st7036", "spi4", module="dogm163-a"),
        display("st7036", "i2c", (20, 2), i2c_hz=400_000, vdd_mv=5000)]
    for lcd, size in zip(board.plug_all(*displays), sizes):
        assert not any(TextGlass(lcd).text) and not lcd.model.counters()["noise"], lcd.display
        check_every_cell(lcd, *size)


def test_each_character_of_each_rom_is_found_and_the_rest_is_drawn(board):
    for lcd, rom in zip(board.plug_all(hd44780("i2c", (20, 4), i2c_hz=400_000),
                                       hd44780("i2c", (20, 4), {"rom": "A02"}), display("st7032")),
                        ("A00", "A02", "0D")):
        lcd.set("terminal", 1)
        cells = int(lcd.get("columns")) * int(lcd.get("rows"))
        chart = [letter for letter in CHIP_ROMS[lcd.display.chip][rom][16:]
                 if letter.isascii() and letter > " " or letter.isalpha() and letter in DOTS or
                 "\uff61" <= letter <= "\uff9f"]
        for first in range(0, len(chart), cells):
            text = "".join(chart[first:first + cells])
            assert "".join(shows(lcd, "\f" + text).text) == text, rom
        lcd.write_text("\f\\~¥ Łódź€")
        assert read_glass(lcd, "Łóź")[0] == "\\~¥ Łódź€", rom


def test_the_rom_is_the_users_word(plug):
    lcd = plug(hd44780(strap="rom=A02"))
    assert (lcd.get("rom"), lcd.get("rom_available")) == ("A00", "A00 A02")
    assert shows(lcd, "¥ä").text[0] == "\\á"
    lcd.set("rom", "A02")
    assert TextGlass(lcd).text[0] == "¥ä"


@pytest.mark.parametrize("own", [{}, MJKDZ], ids=["usual", "mjkdz"])
def test_the_backpacks_light(plug, own):
    lcd = plug(hd44780("i2c", None, own, vdd=False))
    name = lcd.device.rsplit("/", 1)[1]
    assert f"STNLCD_BACKLIGHT={name}" in lcd.get("uevent")

    def after(action, *arguments):
        action(*arguments)
        return lcd.model.registers()["backlight"]

    brightness = f"/sys/class/backlight/{name}/brightness"
    assert [after(lcd.write_text, text) for text in ("a", code("-"), "b", code("+"))] == [
        1, 0, 0, 1]
    assert [after(lcd.guest.write, brightness, "0"), after(lcd.write_text, "c"),
            after(lcd.guest.write, brightness, "1")] == [0, 0, 1]
    assert [after(lcd.set, "power_mode", mode) for mode in ("sleep", "on", "off", "on")] == [
        0, 1, 0, 1]
    assert TextGlass(lcd).text == ["abc", ""]
    assert not after(lcd.unbind) and not lcd.guest.exists(brightness)


def test_only_changes_are_sent_and_an_idle_display_costs_nothing(board):
    slow, fast = board.plug_all(*(hd44780("i2c", (20, 4), i2c_hz=hz) for hz in (100_000, 400_000)))
    text = "\n".join(full_rows(20, 4))
    for lcd, each in (slow, 4), (fast, 5):
        costs = []
        for screen in text, text, text.replace("AB", "ba"):
            lcd.model.zero_counters()
            lcd.write_text(f"{CSI}H{screen}")
            costs.append(lcd.model.counters())
        assert [cost["transfers"] for cost in costs] == [1, 0, 1]
        assert costs[0]["bytes"] <= 84 * each + 9 and costs[2]["bytes"] <= 3 * each + 3

    fast.model.zero_counters()
    assert context_switches(board.guest, 2) < 40
    board.guest.sleep(60)
    assert not fast.model.counters()["transfers"]


def test_forty_columns_take_tabs_a_terminal_and_the_marquee(plug):
    lcd = plug(hd44780("i2c", (40, 2), i2c_hz=400_000))
    assert shows(lcd, f"{CSI}ra\t\t\t\tb{CSI}36G\x1bH\r\n\t\t\t\t\tc").text == [
        "a".ljust(32) + "b", " " * 35 + "c"]
    title = full_rows(50, 1)[0]
    lcd.set("marquee", 1)
    lcd.set("scroll_step_ms", 2000)
    lcd.write_text(f"\f{title[:40]}\n{title}")
    lcd.guest.sleep(5)
    assert TextGlass(lcd).text == [title[:40], title[2:42]]


def test_shifts_and_fewer_lines(board):
    four, split = board.plug_all(hd44780("i2c", (16, 4)), hd44780("i2c", (16, 1)))
    text = full_rows(16, 4)
    four.set("shift_lines", "0,3")
    glass = shows(four, "\n".join(text) + goto(1, 0) + code("CL"))
    assert (glass.text, glass.cursor) == ([text[0][1:], *text[1:3], text[3][1:]], (0, 0))
    glass = shows(four, code("LLLL"))
    assert (glass.text[0], glass.cursor) == (text[0][5:].ljust(15) + text[0][0], None)
    assert shows(four, code("RRRRRnF")).text == [text[0], "", "", ""]
    assert shows(four, code("N")).text == text
    assert shows(split, text[0] + code("RRR")).text == ["   " + text[0][:13]]


@pytest.mark.drm
def test_a_canvas_sits_beside_the_text(board):
    for lcd, (column, row) in zip(board.plug_all(
            hd44780("i2c", (40, 2), {"canvas": (37, 1, 3, 1)}),
            display("st7032", own={"canvas": (2, 0, 3, 2), "glyphs": 6})), ((37, 1), (2, 0))):
        card = lcd.open_card()
        levels = np.random.default_rng(1).integers(0, 256, (card.height, card.width))
        card.show(gray(levels))
        glass = shows(lcd, "ab")
        wanted = np.zeros_like(glass.dots())
        wanted[8 * row:, 5 * column:][:card.height, :card.width] = (levels < 128) * DRIVEN
        assert glass.text[0].startswith("ab") and np.array_equal(glass.dots(), wanted)


def test_a_wrong_size_address_or_pin_list_is_named(board):
    pins = "hit,backpack-pins is wrong; allowed: each of 0 to 7 once"
    assert_probes_fail(board, [
        (hd44780("i2c", (41, 1)), 'display-width-chars is "41"; allowed: 1 to 40'),
        (hd44780("6800", (16, 5)), 'display-height-chars is "5"; allowed: 1 to 4'),
        (hd44780("i2c", (40, 4)), "is 40; allowed with display-height-chars 4: 1 to 20"),
        (hd44780(address=0x28), "reg is 0x28; allowed: 0x20 .* 0x27 0x38 .* 0x3f$"),
        (hd44780(own={"backpack-pins": [0, 1, 2, 3, 4, 5, 6]}), pins),
        (hd44780(own={"backpack-pins": [0, 1, 2, 3, 4, 5, 6, 6]}), pins),
        (hd44780(own={"backpack-pins": [0, 1, 2, 3, 4, 5, 6, 8]}), pins),
        (hd44780(own={"rom": "A01"}), 'hit,rom is "A01"; allowed: A00 A02'),
        (hd44780(model="none"), "cannot start the chip")])
