# SPDX-License-Identifier: GPL-2.0-only
"""Any size, offset, flip, rotation, format and damage; and dithering."""
import numpy as np
import pytest

from board import Display
from board.display import BUSES, GRAPHIC_CHIPS, Mounting, Pads
from board.pixels import FORMATS
from support.graphic import (LEADING_CHIPS, assert_blank_margin, assert_glass, assert_shows,
                             drive_levels, expected_glass, noise, own, random_clip, show_noise,
                             sitronix, solomon)

ORIENTATIONS = [(rotation, remap, invdir) for rotation in (0, 90, 180, 270)
                for remap in (False, True) for invdir in (False, True)]


def random_glass(rng, chip):
    segs, coms = GRAPHIC_CHIPS[chip]
    width = int(rng.integers(1, segs + 1))
    height = int(rng.integers(1 if chip in ("ssd1809", "st7567s") else 16, coms + 1))
    last_com = coms - 1 if chip == "st7567s" else coms - height
    return own(chip, width=width, height=height, col_offset=int(rng.integers(segs - width + 1)),
               com_offset=int(rng.integers(last_com + 1)))


def check_client(plugged, card, rng, format):
    """A buffer larger than the mode, with padding and an offset, shown from somewhere inside."""
    width, height = card.width + int(rng.integers(12)), card.height + int(rng.integers(5))
    x, y = int(rng.integers(width - card.width + 1)), int(rng.integers(height - card.height + 1))
    pitch = (width * FORMATS[format][1] + 7) // 8 + int(rng.integers(7))
    buffer = card.buffer(format, width, height, pitch, int(rng.integers(9)))
    shown = np.s_[y:y + card.height, x:x + card.width]

    buffer.draw(noise(rng, width, height, format))
    card.commit(buffer, x, y)
    assert_shows(plugged, buffer.picture[shown], format)

    # What is drawn but not reported as damage must not show.
    reported = buffer.picture.copy()
    buffer.draw(noise(rng, width, height, format))
    clips = [random_clip(rng, width, height) for _ in range(3)]
    for x1, y1, x2, y2 in clips:
        reported[y1:y2, x1:x2] = buffer.picture[y1:y2, x1:x2]
    card.commit(buffer, x, y, clips)
    assert_shows(plugged, reported[shown], format)


@pytest.mark.parametrize("chip", LEADING_CHIPS)
def test_seeded_sweep(board, chip):
    rng = np.random.default_rng(int(chip[3:6]))
    for index, (rotation, remap, invdir) in enumerate(ORIENTATIONS):
        properties = {**random_glass(rng, chip), "rotation": rotation,
                      **own(chip, segment_remap=remap, com_invdir=invdir)}
        bus = BUSES[chip][index % 3 == 1 and chip != "ssd1809"]
        plugged = board.plug(Display(chip, bus, properties))
        card = plugged.open_card()
        check_client(plugged, card, rng, rng.choice(card.formats()))
        assert plugged.model.counters()["noise"] == 0
        assert_blank_margin(plugged)
        card.close()
        board.unplug()


def test_a_65th_row_lies_on_the_icon_row(board):
    for lcd in board.plug_all(
            Display("ssd1809", "spi4", solomon(width=7, height=65, com_invdir=True)),
            Display("ssd1828", "spi3", {**solomon(width=7, height=65), "rotation": 90}),
            Display("st7567a", "i2c", {**sitronix(width=7, height=65, col_offset=9, com_offset=5),
                                       "rotation": 180})):
        card = lcd.open_card()
        buffer = card.show(noise(np.random.default_rng(0), card.width, card.height, "R1"), "R1")
        assert_shows(lcd, buffer.picture, "R1")
        assert_blank_margin(lcd)
        assert not lcd.has("icons") and not lcd.model.counters()["noise"]

        # One of the picture's corners lies on the icon row, and changes alone.
        for x, y in (0, 0), (card.width - 1, card.height - 1):
            buffer.draw(1 - buffer.picture[y:y + 1, x:x + 1], x, y)
            card.dirty(buffer)
            assert_shows(lcd, buffer.picture, "R1")
        for name in "invert", "refresh":
            lcd.set(name, 1)
            assert_shows(lcd, buffer.picture, "R1", inverted=True)


def test_ram_beside_the_picture_is_cleared_again_after_a_brownout(board):
    displays = [Display(chip, "spi4", own(chip, width=7, height=20, col_offset=40))
                for chip in (*LEADING_CHIPS, "ssd1850")]
    plugged = board.plug_all(*displays)
    for lcd in plugged:
        show_noise(lcd)
        lcd.model.fault("brownout")
        lcd.set("refresh_interval_ms", 100)
    board.guest.sleep(0.3)
    for lcd in plugged:
        lcd.set("refresh_interval_ms", 0)
        ram = np.frombuffer(lcd.model.ram(), np.uint8)
        rows = np.unpackbits(ram.reshape(len(lcd.model.glass()) // 8 + 1, -1), axis=0,
                             bitorder="little")
        planes = rows.shape[1] // GRAPHIC_CHIPS[lcd.display.chip][0]
        assert 0 < rows[:20, 40 * planes:47 * planes].sum() == rows.sum(), lcd.display


def test_glass_is_seen_as_it_is_wired_whatever_the_node_says(board):
    """Adafruit's module: 128 columns from SEG1, and rows that run from COM31 down and round."""
    glass = dict(pads=Pads(128, 64, 1, 32), mounting=Mounting(from_last_com=True))
    node = dict(width=128, height=64, col_offset=1, com_invdir=True)
    right, wrong = board.plug_all(
        Display("st7565r", "spi4", sitronix(com_offset=32, **node), **glass),
        Display("st7565r", "spi4", sitronix(**node), **glass))
    picture = noise(np.random.default_rng(0), 128, 64, "R1")
    for lcd, rows in (right, 0), (wrong, 32):
        lcd.open_card().show(picture, "R1")
        assert np.array_equal(lcd.seen(), np.roll(255 - 255 * picture, rows, axis=0))


@pytest.mark.matrix
def test_odd_glass_on_its_side(plug):
    plugged = plug(Display("ssd1828", "spi4", {
        **solomon(width=91, height=36, col_offset=3, com_offset=14),
        "rotation": 90, "width-mm": 30, "height-mm": 12}))
    card = plugged.open_card()
    assert (card.width, card.height, card.size_mm) == (36, 91, (12, 30))

    picture = np.full((91, 36), 0xffffff)
    picture[5, 2] = 0
    card.show(picture)
    assert np.argwhere(plugged.model.glass()[14:50, 3:94]).tolist() == [[2, 91 - 1 - 5]]
    check_client(plugged, card, np.random.default_rng(0), "XRGB8888")


@pytest.mark.parametrize("chip, com_offset, by_chip", [
    ("ssd1828", 14, 1), ("ssd1828", 13, 0), ("ssd1850", 3, 1), ("ssd1809", 3, 1)])
def test_chip_mirrors_where_that_is_certain(plug, chip, com_offset, by_chip):
    plugged = plug(Display(chip, "spi4", {**solomon(height=36, com_offset=com_offset),
                                          "rotation": 180}))
    assert_shows(plugged, show_noise(plugged))
    registers = plugged.model.registers()
    assert (registers["segment_remap"], registers["com_reverse"], registers["com_offset"]) == (
        1, by_chip, com_offset)


@pytest.mark.parametrize("chip, width, height", [
    ("ssd1809", 1, 1), ("ssd1809", 160, 7), ("ssd1828", 1, 16), ("ssd1851", 8, 17)])
def test_smallest_glass(plug, chip, width, height):
    plugged = plug(Display(chip, "spi4", solomon(width=width, height=height)))
    assert_shows(plugged, show_noise(plugged))
    has_console = plugged.guest.exists(f"{plugged.device}/graphics/fb*")
    assert has_console == (min(width, height) >= 8)


@pytest.mark.parametrize("lines, invdir", [(1, False), (2, True), (3, False)])
def test_ssd1809_character_mode(plug, lines, invdir):
    plugged = plug(Display("ssd1809", "spi4",
                           solomon(character_lines=lines, com_offset=4, com_invdir=invdir)))
    card = plugged.open_card()
    picture = noise(np.random.default_rng(lines), 160, 16 * lines)
    for shown in (picture, np.roll(picture, 8, axis=0)):
        card.show(shown)
        gaps = np.repeat(np.arange(16, 16 * lines, 16), 2)
        assert_glass(plugged, np.insert(expected_glass(plugged.display, shown), gaps, 0, axis=0))
    assert plugged.model.registers()["start_line"] == 0


@pytest.mark.parametrize("chip", ["ssd1828", "ssd1850"])
def test_dither_keeps_the_mean_between_neighbouring_levels(plug, chip):
    plugged = plug(Display(chip, "spi4", solomon(width=96)))
    card = plugged.open_card()
    lumas = np.r_[0, 85, 170, 255, np.random.default_rng(0).integers(256, size=92)].reshape(8, 12)
    picture = np.kron(lumas, np.ones((8, 8), int))
    buffer = card.show(picture, "R8")
    assert plugged.get("dither") == "0"

    plugged.set("dither", 1)
    dithered = plugged.glass()
    drive = drive_levels(plugged.display)
    levels = np.argmax(dithered[..., None] == drive, axis=2)
    wanted = picture * (len(drive) - 1) / 255
    assert (abs(levels - wanted) < 1).all()
    assert (abs((levels - wanted).reshape(8, 8, 12, 8).mean(axis=(1, 3))) <= 1 / 128).all()

    # The pattern belongs to the glass, not to the damaged rectangle.
    card.dirty(buffer, [(3, 5, 50, 41)])
    assert_glass(plugged, dithered)
    plugged.set("dither", 0)
    assert_shows(plugged, picture, "R8")
