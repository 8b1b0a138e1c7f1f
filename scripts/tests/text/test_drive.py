# SPDX-License-Identifier: GPL-2.0-only
"""However many lines are scanned, the dots see what the module's maker meant them to."""
import pytest

from board.text_glass import MODULES, text_display
from support.drive import dot_volts, warnings_of
from support.graphic import solomon
from support.text import code, shows


def dots(lcd):
    registers = lcd.model.registers()
    return dot_volts(registers, 8 * registers["lines"] + 1)


def assert_as_good(lcd, meant):
    """Fewer lines can only widen the gap, which must stay round the same middle."""
    light, dark = dots(lcd)
    assert light <= meant[0] + 0.01 and dark >= meant[1] - 0.01
    assert light + dark == pytest.approx(sum(meant), rel=0.005)
    assert int(lcd.get("drive_voltage_mv")) == pytest.approx(
        lcd.model.registers()["drive_voltage_mv"], abs=1)


@pytest.mark.parametrize("module", MODULES)
def test_fewer_lines_lower_the_drive(plug, module):
    lcd = plug(text_display(module=module))
    for contrast in (lcd.get("contrast"), "20"):
        lcd.set("contrast", contrast)
        meant, before = dots(lcd), lcd.model.registers()
        for lines in (3, 2, 1):
            lcd.set("lines", lines)
            assert_as_good(lcd, meant)
            assert (lcd.get("contrast"), lcd.get("regulator_ratio")) == (
                contrast, str(before["regulator_ratio"]))
        assert shows(lcd, code("N")).registers["drive_voltage_mv"] == before["drive_voltage_mv"]
        lcd.write_text(code("n"))
        assert_as_good(lcd, meant)
        lcd.write_text(code("N"))


@pytest.mark.parametrize("module", ["dogm204-a", "dogs164-a"])
def test_defaults_suit_glass_of_fewer_lines(board, module):
    full, *shorter = board.plug_all(*(text_display("i2c", {"display-height-chars": lines}, module)
                                      for lines in (4, 3, 2, 1)))
    for lcd in shorter:
        assert_as_good(lcd, dots(full))


def test_naming_the_booster_changes_only_what_showed_no_picture(board):
    full, three, *shorter = board.plug_all(*(
        text_display("i2c", {"display-height-chars": lines, "solomon,booster": 3})
        for lines in (4, 3, 2, 1)))
    assert three.get("drive_voltage_mv") == full.get("drive_voltage_mv")
    for lcd in shorter:
        assert_as_good(lcd, dots(full))


@pytest.mark.parametrize("named, chosen, warns", [
    (dict(contrast=63), dict(regulator_ratio=5), False),
    (dict(regulator_ratio=7, bias=7), dict(contrast=0), True),
    (dict(contrast=51, regulator_ratio=6), {}, True)])
def test_only_what_the_node_names_can_exceed_the_rating(board, named, chosen, warns):
    """KUnit tries every subset."""
    board.log.allow("rating")
    lcd = board.plug(text_display("i2c", solomon(**named)))
    registers = lcd.model.registers()
    assert registers.items() >= {**named, **chosen}.items()
    assert bool(warnings_of(board, lcd)) == (registers["drive_voltage_mv"] > 10150) == warns


def test_a_tuned_tree_keeps_the_other_defaults(plug):
    lcd = plug(text_display("i2c", {"display-height-chars": 2, "solomon,contrast": 10}))
    assert lcd.model.registers().items() >= dict(contrast=10, regulator_ratio=6, bias=6).items()


def test_a_drive_past_the_rating_draws_one_warning(board):
    lcd = board.plug(text_display())
    assert (lcd.get("safe_contrast"), lcd.get("safe_regulator_ratio")) == ("50", "6")
    assert not board.log.complaints()
    for contrast in (51, 63, 50):
        lcd.set("contrast", contrast)
        lcd.settle()
    assert lcd.model.registers()["over_rating_mv"] == 10600
    warning, = board.log.expect("rating")
    assert "10176 mV" in warning
