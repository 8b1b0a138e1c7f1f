# SPDX-License-Identifier: GPL-2.0-only
"""Whichever way a datasheet is meant, the glass is right; and each switch makes a difference."""
import numpy as np
import pytest

from board import Display
from board.display import GRAPHIC_CHIPS
from board.plugged import Model
from board.segment_glass import BONDED, lit_segments
from board.text_glass import TextGlass, text_display
from support.graphic import assert_shows, noise, solomon
from support.text import code, goto, shows

# The column counter's three other readings; the re-map's and the icon page's ride along.
COLUMN_READINGS = ["late_wrap,remap_on_scan", "wrap_to_next_page,icon_page_10", "latched_column"]


@pytest.mark.parametrize("readings", COLUMN_READINGS)
@pytest.mark.parametrize("chip", ["ssd1809", "ssd1828", "ssd1850"])
def test_graphic_glass(plug, chip, readings):
    """On 3-wire SPI an address is cheap, so the planner uses many."""
    columns = GRAPHIC_CHIPS[chip][0]
    lcd = plug(Display(chip, "spi4" if chip == "ssd1809" else "spi3",
                       solomon(height=32, icons=True, segment_remap="remap" in readings),
                       strap=f"readings={readings}"))
    card, rng = lcd.open_card(), np.random.default_rng(1)
    buffer = card.show(noise(rng, columns, 32))
    assert_shows(lcd, buffer.picture)
    for _ in range(12):
        for _ in range(6):
            width = int(rng.choice([1, 8, 16, 24]))
            x = int(rng.choice([0, columns - width, 8 * rng.integers((columns - width) // 8)]))
            buffer.draw(noise(rng, width, 8), x, 8 * int(rng.integers(4)))
        card.dirty(buffer)
        assert_shows(lcd, buffer.picture)

    lcd.set("icons", f"3,{columns - 1}")
    assert np.flatnonzero(lcd.model.glass()[-1]).tolist() == [3, columns - 1]
    assert_shows(lcd, buffer.picture)
    assert not lcd.model.counters()["noise"]


PAGE = [letter * 18 + "<>" for letter in "abcd"]


def test_text_glass(plug):
    lcd = plug(text_display(strap="readings=ddram_moves,no_run_on,no_second_glyphs"))
    lcd.write_text("\n".join(PAGE))
    for lines in (3, 4, 1, 2, 3):
        lcd.set("lines", lines)
        assert TextGlass(lcd).text == PAGE[:lines]


@pytest.mark.parametrize("strap", ["", "readings=enables_by_line"])
def test_tall_rows_shift_one_by_one(plug, strap):
    lcd = plug(text_display(strap=strap))
    lcd.write_text("\n".join(PAGE) + goto(5, 1) + code("C"))
    cells = [0] * 4
    for tall, rows, moved in (("top", 3, [1]), ("both", 2, [0]), ("off", 4, [1, 3]),
                              ("middle", 3, [1, 2]), ("bottom", 3, [0, 2])):
        lcd.set("double_height", tall)
        lcd.set("shift_lines", ",".join(map(str, moved)))
        cells = [by + (row in moved) for row, by in enumerate(cells)]
        glass = shows(lcd, code("L"))
        assert glass.text == [line[by:] + line[:by] for line, by in zip(PAGE, cells)][:rows]
        assert glass.cursor == (5 - cells[1], 1)


@pytest.mark.parametrize("chip, bus", [("ht1621", "spi3"), ("ht1621", "gpio3"), ("sd0418", "spi3")])
def test_segment_glass(plug, chip, bus):
    lcd = plug(Display(chip, bus, strap="readings=bits_act_at_once,reset_fails"))
    lit = {4 * seg + com for seg in BONDED[chip] for com in range(4)}
    for gone in ([], [0], [8, 13], [56, 60, 64], [123]):
        lit -= set(gone)
        lcd.set("segments", ",".join(map(str, lit)))
        assert lit_segments(lcd) == lit
    lcd.model.fault("brownout")
    lcd.set("refresh_interval_ms", 100)
    lcd.settle()
    assert lit_segments(lcd) == lit
    assert not any(map(lcd.model.registers().get, ("watchdog", "tone", "irq", "test_mode")))


LIT = "command ab 2f 24 af"
TEXT_LIT = "command 3a 09 06 1e 39 1b 6e 57 72 38 0c"


@pytest.mark.parametrize("chip, reading, words", [
    ("ssd1828", "late_wrap", f"{LIT} 15 0f data 55 command 02 data 55"),
    ("ssd1828", "wrap_to_next_page", f"{LIT} 15 0f data 55 55"),
    ("ssd1828", "latched_column", f"{LIT} 10 0f data 55 55 command 04 data 55"),
    ("ssd1828", "remap_on_scan", f"{LIT} data 55 command a1"),
    ("ssd1828", "short_ring", f"{LIT} 48 10 40 08 b0 data 55"),
    ("ssd1850", "icon_page_10", f"{LIT} a3 b8 data 01 01"),
    ("ssd1850", "low_plane_first", f"{LIT} data ff 00"),
    ("ssd1803a", "ddram_moves", f"{TEXT_LIT} 80 data 41 command 30"),
    ("ssd1803a", "no_run_on", f"{TEXT_LIT} 30 93 data 41"),
    ("ssd1803a", "enables_by_line", f"{TEXT_LIT} a0 data 41 command 3a 1f 3d 3a 12 3c 18"),
    ("ssd1803a", "no_second_glyphs", f"{TEXT_LIT} 40 data 1f command 80 data 08"),
    ("ht1621", "bits_act_at_once", "spi 80 20 spi 85 20 spi 80 60 spi a0 07"),
    ("ht1621", "reset_fails", "spi 80 20 spi 85 20 spi 80 60 spi a0 78"),
])
def test_a_switch_makes_a_difference(guest, chip, reading, words):
    blank = {"ssd1803a": f"command 01 wait 2 command 40 data {'00 ' * 64}",
             "ht1621": f"spi a0 {'00 ' * 16} spi af 80"}.get(chip) or "".join(
        f"command b{page} 10 00 data {'00 ' * (96 if chip == 'ssd1828' else 256)}"
        for page in range(9)) + "command b0 10 00"
    model, seen = Model(guest, 0), []
    # The second run shows that power-up noise makes no difference of its own.
    for strap in ("", "", f"readings={reading}"):
        model.strap(f"chip={chip} bus={'spi3' if chip == 'ht1621' else '6800'} {strap}")
        model.feed(f"on reset {blank} {words}")
        seen.append((model.glass().tobytes(),
                     [value for key, value in model.registers().items()
                      if key.startswith(("row", "cursor"))]))
    assert seen[0] == seen[1] != seen[2]
