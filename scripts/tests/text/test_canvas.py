# SPDX-License-Identifier: GPL-2.0-only
"""The canvas: a few cells of a text display as a DRM device."""
import numpy as np
import pytest

from board.pixels import gray
from board.text_glass import DRIVEN, TextGlass, text_display
from support.text import ARROW, cell_dots, code, define, glyph_dots, goto, shows

pytestmark = pytest.mark.drm


def with_canvas(canvas, bus="i2c", module="", **properties):
    return text_display(bus, {"solomon,canvas": canvas, **properties}, module)


def random_levels(card, seed):
    return np.random.default_rng(seed).integers(0, 256, (card.height, card.width))


def assert_canvas_shows(lcd, levels):
    """And that no other dot is driven."""
    column, row, _, _ = lcd.display.properties["solomon,canvas"]
    dots = TextGlass(lcd).dots()
    wanted = np.zeros_like(dots)
    wanted[8 * row:, 5 * column:][:len(levels), :levels.shape[1]] = (levels < 128) * DRIVEN
    assert np.array_equal(dots, wanted)


@pytest.mark.matrix
@pytest.mark.parametrize("bus", ("i2c", "6800-4"))
def test_a_picture_sits_beside_the_text(plug, bus):
    lcd = plug(with_canvas((16, 1, 4, 2), bus))
    assert not TextGlass(lcd).dots().any()
    assert not lcd.guest.exists(f"{lcd.device}/graphics")
    card = lcd.open_card()
    assert (card.width, card.height) == (20, 16)
    levels = random_levels(card, 1)
    card.show(gray(levels))

    glass = shows(lcd, "\f" + "\n".join(["x" * 20] * 4))
    assert [line.rstrip("\0\1\2\3\4\5\6\7") for line in glass.text] == [
        "x" * 20, "x" * 16, "x" * 16, "x" * 20]
    assert_canvas_shows(lcd, levels)


@pytest.mark.parametrize("canvas, module, rotation", [
    ((0, 0, 1, 1), "dogm204-a", 0), ((2, 3, 8, 1), "dogs104-a", 180),
    ((7, 0, 2, 4), "dogs164-a", 180)])
def test_random_damage(plug, canvas, module, rotation):
    lcd = plug(with_canvas(canvas, module=module, rotation=rotation))
    card, rng = lcd.open_card(), np.random.default_rng(2)
    levels = random_levels(card, 3)
    buffer = card.show(gray(levels))
    for _ in range(5):
        (x1, x2), (y1, y2) = (sorted(map(int, rng.choice(size + 1, 2, replace=False)))
                              for size in (card.width, card.height))
        levels[y1:y2, x1:x2] = rng.integers(0, 256, (y2 - y1, x2 - x1))
        buffer.draw(gray(levels))
        card.dirty(buffer, [(x1, y1, x2, y2)])
        assert_canvas_shows(lcd, levels)

    lcd.model.zero_counters()
    card.dirty(buffer)
    assert lcd.model.counters()["bytes"] == 0


def test_its_cells_and_glyphs_are_closed_to_the_text_device(plug):
    lcd = plug(with_canvas((1, 0, 3, 1)))
    card = lcd.open_card()
    levels = random_levels(card, 4)
    card.show(gray(levels))

    lcd.write_text("".join(define(glyph, ARROW) for glyph in range(8)))
    for stream in ("abcdef", "\f", code("I"), "\n" * 4, goto(2, 0) + "\b" + code("k"), "\n\5\6\7"):
        lcd.write_text(stream)
        assert_canvas_shows(lcd, levels)
    lcd.set("charset", "raw")
    lcd.write_text("\n\x0e\x0f")    # the chip's second codes for glyphs 6 and 7
    assert_canvas_shows(lcd, levels)

    glass = shows(lcd, define(4, ARROW) + goto(0, 3) + "\4")
    assert np.array_equal(cell_dots(glass, 0, 3), glyph_dots(ARROW))


def test_it_goes_blank_with_its_crtc_and_the_text_stays(plug):
    lcd = plug(with_canvas((18, 0, 2, 2)))
    card = lcd.open_card()
    levels = random_levels(card, 5)
    card.show(gray(levels))
    lcd.write_text("text")

    card.dpms(False)
    glass = TextGlass(lcd)
    assert glass.text[0].startswith("text") and not glass.dots().any()
    card.dpms(True)
    assert_canvas_shows(lcd, levels)
    lcd.set("power_mode", "off")
    lcd.set("power_mode", "on")
    assert_canvas_shows(lcd, levels)


@pytest.mark.parametrize("canvas", [
    (0, 0, 3, 3), (19, 0, 2, 1), (0, 3, 1, 2), (0, 0, 0, 1), (0, 0, 2), (0xffffffff, 0, 2, 1),
    (0, 0, 0x80000001, 2)])
def test_an_impossible_canvas_fails_the_probe(board, canvas):
    said = board.refusal(with_canvas(canvas))
    assert len(said) == 1 and "solomon,canvas" in said[0]
