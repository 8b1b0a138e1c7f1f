# SPDX-License-Identifier: GPL-2.0-only
"""The SSD1803A's settings, from sysfs and the device tree to the glass."""
import numpy as np
import pytest

from board.display import Pads
from board.text_glass import BLINKING, DRIVEN, TextGlass, text_display
from support.text import (ARROW, assert_refused, cell_dots, code, define, every_bus, glyph_dots,
                          goto, shows)

PAGE = ["abcdefghijklmnopqrst", "ABCDEFGHIJKLMNOPQRST", "01234567890123456789", "last"]
# Each is also the name of a register of the model.
ANALOGUE = {
    "contrast": (0, 63, 21),
    "regulator_ratio": (0, 7, 5),
    "bias": (4, 5, 6, 7),
    "temperature_coefficient": (500, 1000, 2000, 1500),
    "oscillator_khz": (420, 460, 500, 540, 580, 640, 680, 620),
}


@pytest.fixture
def lcd(plug):
    lcd = plug(text_display("i2c", {"solomon,icons": True}))
    lcd.write_text("\n".join(PAGE))
    return lcd


def after(lcd, attribute, value):
    lcd.set(attribute, value)
    return TextGlass(lcd)


def test_analogue_settings_reach_the_chip_without_a_blink(board, lcd):
    board.log.allow("rating")
    wanted = dict(contrast=50, regulator_ratio=6, bias=6, temperature_coefficient=500,
                  oscillator_khz=540)
    for attribute, values in ANALOGUE.items():
        for value in values:
            glass = after(lcd, attribute, value)
            wanted[attribute] = value
            assert glass.registers.items() >= wanted.items()
            assert lcd.get(attribute).removeprefix("1/") == str(value)
            assert abs(int(lcd.get("drive_voltage_mv")) - glass.registers["drive_voltage_mv"]) <= 1
            assert glass.text == PAGE
    assert lcd.get("max_contrast") == "63"
    assert lcd.get("bias_available").split() == ["1/4", "1/5", "1/6", "1/7"]
    assert lcd.model.counters()["blinks"] == 0


def test_refused_values_change_nothing(board, lcd):
    board.log.allow("allowed")
    for attribute, value in (
        ("contrast", 64), ("regulator_ratio", 8), ("bias", "1/9"), ("rom", "D"), ("lines", 0),
        ("lines", 5), ("font_width", 7), ("charset", "latin-1"), ("double_height", "all"),
        ("temperature_coefficient", 0), ("oscillator_khz", 600), ("dot_scroll", 49),
        ("shift_lines", "4"), ("glyphs_blink", "8"), ("icons", "96"), ("icons_blink", "1"),
        ("icons_blink", "0-3"), ("power_mode", "standby"), ("invert", 2),
    ):
        assert_refused(lcd, attribute, value)


def test_properties_give_the_start_values(plug):
    start = dict(contrast=12, regulator_ratio=3, bias=4, temperature_coefficient=2000,
                 oscillator_khz=680, font_width=6)
    properties = {"solomon," + name.replace("_", "-"): value for name, value in start.items()}
    lcd = plug(text_display("i2c", {**properties, "solomon,double-height": "both",
                                    "solomon,inverted": True, "solomon,rom": "C"}, "dogm204-a"))
    glass = TextGlass(lcd)
    assert glass.registers.items() >= dict(start, invert=1, icons_on=0).items()
    assert (glass.rom, [row.height for row in glass.rows]) == ("C", [2, 2])
    assert not lcd.has("icons") and not lcd.has("icons_blink")


@pytest.mark.parametrize("properties, named", [
    ({"display-width-chars": 21}, "display-width-chars"),
    ({"display-height-chars": 5}, "display-height-chars"),
    ({"rotation": 90}, "rotation"),
    ({"solomon,rom": "D"}, "solomon,rom"),
    ({"solomon,booster": 4}, "solomon,booster"),
    ({"display-height-chars": 2, "solomon,double-height": "bottom"}, "solomon,double-height"),
])
def test_an_impossible_property_fails_the_probe(board, properties, named):
    said = board.refusal(text_display("i2c", properties))
    assert len(said) == 1 and named in said[0]


def test_outside_supply_and_divider(plug):
    lcd = plug(text_display("i2c", {"solomon,booster": 0, "solomon,external-divider": True},
                            strap="outside=supply,divider"))
    assert shows(lcd, "lit").text[0] == "lit"
    assert not any(map(lcd.has, ("contrast", "regulator_ratio", "drive_voltage_mv")))


def test_line_counts(lcd):
    for lines in (3, 2, 1, 4):
        lcd.set("lines", lines)
        assert lcd.get("rows") == str(lines)
        assert shows(lcd, "\f" + "\n".join(PAGE[:lines])).text == PAGE[:lines]
    assert (shows(lcd, code("n")).text, lcd.get("lines")) == (PAGE[:1], "1")
    glass = shows(lcd, code("N"))
    assert (glass.text[0], len(glass.text), lcd.get("lines")) == (PAGE[0], 4, "4")


def test_double_height_layouts(board, lcd):
    board.log.allow("allowed")
    layouts = {4: dict(top=[2, 1, 1], middle=[1, 2, 1], bottom=[1, 1, 2], both=[2, 2]),
               3: dict(top=[2, 1], bottom=[1, 2]), 2: dict(top=[2]), 1: {}}
    for lines, allowed in layouts.items():
        lcd.set("lines", lines)
        for layout in layouts[4]:
            if layout not in allowed:
                assert_refused(lcd, "double_height", layout)
                continue
            lcd.set("double_height", layout)
            # The layout shares one instruction with the bias, and a bit with every function set.
            glass = after(lcd, "contrast", 40 + lines)
            assert [row.height for row in glass.rows] == allowed[layout]
            assert (glass.text, glass.registers["bias"]) == (PAGE[:len(glass.rows)], 6)
            assert lcd.get("rows") == str(len(glass.rows))
            assert_refused(lcd, "lines", 1)
        assert len(after(lcd, "double_height", "off").rows) == lines
        lcd.write_text("\f" + "\n".join(PAGE[:lines]))


def test_a_code_that_would_make_a_forbidden_layout_is_ignored(board, lcd):
    lcd.set("double_height", "both")
    assert shows(lcd, code("n")).text == PAGE[:2]
    board.log.expect("lines.*double_height")


@pytest.mark.parametrize("module, rotation, columns", [
    ("dogm204-a", 0, 16), ("dogs164-a", 180, 13), ("dogs104-a", 180, 8)])
def test_six_dot_font(plug, module, rotation, columns):
    lcd = plug(text_display("i2c", {"rotation": rotation}, module))
    lcd.write_text(PAGE[0])
    glass = after(lcd, "font_width", 6)
    assert (glass.text[0], lcd.get("columns")) == (PAGE[0][:columns], str(columns))
    wide = bytes((0x3f, 0x21, 0x20, 0x01, 0, 0, 0x2a, 0x15))
    glass = shows(lcd, define(0, wide) + goto(columns - 1, 3) + "\0lost")
    assert np.array_equal(cell_dots(glass, columns - 1, 3), glyph_dots(wide, 6))
    assert [shows(lcd, code(letter)).font_width for letter in "fF"] == [5, 6]


def test_invert_and_cursor_invert(lcd):
    glass = after(lcd, "invert", 1)
    assert (glass.dots() == DRIVEN).all() and glass.text == PAGE
    assert after(lcd, "contrast", 30).registers["invert"] == 1
    assert not after(lcd, "invert", 0).dots().any()

    # The chip would show an inverted cursor even while the cursor is off.
    assert after(lcd, "cursor_invert", 1).cursor is None
    glass = shows(lcd, code("C"))
    assert (glass.cursor, glass.registers["cursor_invert"]) == ((4, 3), 1)
    assert shows(lcd, code("c")).cursor is None


def test_icons(lcd):
    assert TextGlass(lcd).icons() == []
    assert after(lcd, "icons", "0,5-7,79").icons() == [0, 5, 6, 7, 79]
    assert lcd.get("icons") == "0,5-7,79"
    glass = after(lcd, "icons_blink", "5,75-79")
    assert (glass.icons(), glass.icons(BLINKING), glass.text) == ([0, 6, 7], [5, 79], PAGE)

    lcd.set("icons_blink", "\n")
    assert after(lcd, "font_width", 6).icons() == [0, 5, 6, 7, 79]
    lcd.set("icons", "6,7,95")
    glass = after(lcd, "icons_blink", "6,90-95")
    assert (glass.icons(), glass.icons(BLINKING)) == ([7], [6, 95])
    assert after(lcd, "icons", "\n").icons() == []
    assert lcd.model.counters()["noise"] == 0


def test_blinking_glyphs(lcd):
    lcd.write_text("\f" + define(0, ARROW) + define(5, ARROW) + "\0\5")
    glass = after(lcd, "glyphs_blink", "5")
    assert np.array_equal(cell_dots(glass, 0, 0), glyph_dots(ARROW))
    assert np.array_equal(cell_dots(glass, 1, 0), glyph_dots(ARROW) // DRIVEN * BLINKING)
    assert np.array_equal(cell_dots(after(lcd, "glyphs_blink", "\n"), 1, 0), glyph_dots(ARROW))


def rolled(*cells):
    """PAGE with each line moved left by so many cells."""
    return [(line.ljust(20)[by:] + line.ljust(20)[:by]).rstrip() for line, by in zip(PAGE, cells)]


def test_shift_by_line(lcd):
    assert shows(lcd, code("LL")).text == rolled(2, 2, 2, 2)
    assert shows(lcd, code("RR")).text == PAGE
    lcd.set("shift_lines", "0,2")
    assert shows(lcd, code("R")).text == rolled(-1, 0, -1, 0)
    lcd.set("shift_lines", "1-2")
    assert shows(lcd, code("L" * 23)).text == rolled(-1, 3, 2, 0)
    assert after(lcd, "refresh", 1).text == rolled(-1, 3, 2, 0)
    assert shows(lcd, "\fhome").text[0] == "home"


def test_dot_scroll(lcd):
    lcd.write_text(code("L"))
    lcd.set("shift_lines", "1,3")
    for dots in (1, 13, 48):
        lcd.set("dot_scroll", dots)
        glass = shows(lcd, code("R"))
        assert glass.text == rolled(0, dots // 5, 0, dots // 5)
        assert [row.cut for row in glass.rows] == [0, dots % 5, 0, dots % 5]
    assert after(lcd, "dot_scroll", 0).text == PAGE
    assert shows(lcd, code("L")).text == rolled(0, 1, 0, 1)


@every_bus
def test_power_modes_keep_everything(plug, bus):
    lcd = plug(text_display(bus, {"solomon,icons": True}, pads=Pads(100, 32, 0, 0)))
    assert lcd.get("power_mode_available").split() == ["on", "sleep", "off"]
    for attribute, value in dict(rom="B", double_height="middle", icons="3", bias=7).items():
        lcd.set(attribute, value)
    lcd.write_text(define(0, ARROW) + code("C"))

    for mode, state in (("sleep", dict(powered=1, sleep=1, display_on=0)),
                        ("off", dict(powered=0, power_off_steps=4))):
        assert after(lcd, "power_mode", mode).registers.items() >= dict(state, lit=0).items()
        lcd.model.zero_counters()
        lcd.write_text(f"\f\0Ж\n{mode}")
        assert lcd.model.counters()["bytes"] == 0

        glass = after(lcd, "power_mode", "on")
        assert (glass.text, glass.cursor) == (["\0Ж", mode, ""], (len(mode), 1))
        assert (glass.rows[1].height, glass.icons(), glass.registers["bias"]) == (2, [3], 7)
        assert np.array_equal(cell_dots(glass, 0, 0), glyph_dots(ARROW))
        assert lcd.model.counters()["noise"] == 0
