# SPDX-License-Identifier: GPL-2.0-only
"""Scrolling moves the start line where that saves bytes, and never changes the picture."""
import numpy as np
import pytest

from board import Display
from support.graphic import assert_blank_margin, assert_shows, noise, sitronix, solomon

DISPLAYS = {
    "ssd1828": Display("ssd1828", "spi4"),
    "ssd1828-upside-down": Display("ssd1828", "spi3", {
        "rotation": 180, **solomon(width=91, height=36, col_offset=3, com_offset=5)}),
    "ssd1809-flipped": Display("ssd1809", "spi4", solomon(
        height=50, com_offset=9, segment_remap=True, com_invdir=True, inverted=True)),
    "ssd1850-on-its-side": Display("ssd1850", "spi4", {"rotation": 90, **solomon(width=70)}),
    "ssd1850-centred": Display("ssd1850", "6800", solomon(
        width=40, height=40, com_offset=12, com_invdir=True)),
    "st7567s-i2c": Display("st7567s", "i2c", sitronix(width=40, height=32, com_invdir=True)),
    "st7565r-off-centre": Display("st7565r", "spi4", {
        "rotation": 180, **sitronix(width=70, height=37, col_offset=62, com_offset=5)}),
    "uc1701x-wrapping": Display("uc1701x", "spi4", sitronix(width=64, height=65, com_offset=32)),
    "ssd1851": Display("ssd1851", "spi3", solomon(icons=True)),
    "ssd1851-on-its-side": Display("ssd1851", "spi4", {
        "rotation": 270, **solomon(width=50, height=67, com_offset=2)}),
}


def on_its_side(display):
    return display.properties.get("rotation", 0) % 180 != 0


def check(lcd, picture):
    assert_shows(lcd, picture, inverted=lcd.display.properties.get("solomon,inverted", False))
    assert_blank_margin(lcd)


def start_line(lcd):
    return lcd.model.registers()["start_line"]


class Scroller:
    """A DRM client that moves noise along the glass's rows, and names no damage."""

    def __init__(self, lcd):
        self.lcd, self.card, self.rng = lcd, lcd.open_card(), np.random.default_rng(1)
        self.buffer = self.card.show(np.zeros((self.card.height, self.card.width), np.uint32))
        self.frame_bytes = self.send(self.noise())

    def noise(self):
        return noise(self.rng, self.card.width, self.card.height)

    def send(self, picture):
        self.lcd.model.zero_counters()
        self.buffer.draw(picture)
        self.card.dirty(self.buffer)
        check(self.lcd, picture)
        return self.lcd.model.counters()["bytes"]

    def scroll(self, rows):
        axis = int(on_its_side(self.lcd.display))
        picture = np.roll(self.buffer.picture, -rows, axis)
        new = (slice(None),) * axis + (slice(-rows, None) if rows > 0 else slice(-rows),)
        picture[new] = self.noise()[new]
        return self.send(picture)


def check_console(lcd):
    console, fb = lcd.open_console(), lcd.open_fb()
    rng, lines = np.random.default_rng(2), set()

    def new(count):
        return "".join("\n" + "".join(rng.choice(list("ABEHKMQSWXZ#%&"), console.columns))
                       for _ in range(count))

    # The last two scroll back, and delete the second line.
    for text in (new(console.rows), new(1), new(1), new(3), "\033[H\033Mback", "\033[2H\033[M"):
        console.write(text)
        lcd.settle()
        check(lcd, fb.read())
        lines.add(start_line(lcd))
    assert len(lines) > 2 or on_its_side(lcd.display)
    fb.close()


@pytest.mark.parametrize("display", DISPLAYS.values(), ids=DISPLAYS)
def test_the_picture_is_right_and_few_pages_are_sent(plug, display):
    lcd = plug(display)
    check_console(lcd)

    client, pages = Scroller(lcd), len(lcd.glass()) // 8
    # Where the chip scans rows beside the picture, those that leave it are cleared too.
    edges = 1 + (lcd.model.registers()["scan_lines"] > len(lcd.glass()))
    for rows in (1, 8, -3, 13, -8, 7, -1, 11, 9, 10, 12, 5):
        before = start_line(lcd)
        sent = client.scroll(rows)
        assert start_line(lcd) != before, rows
        touched = edges * ((abs(rows) + 14) // 8) + (len(lcd.glass()) == 65)
        assert sent <= client.frame_bytes * (touched + 0.2) / pages, rows

    for attribute, value in (("power_mode", "off"), ("power_mode", "on"), ("refresh", 1)):
        lcd.set(attribute, value)
    check(lcd, client.buffer.picture)
    client.scroll(2)


def test_the_switch_turns_it_off(plug):
    lcd = plug(Display("ssd1828", "spi4", solomon(no_hardware_scroll=True)))
    client = Scroller(lcd)
    assert client.scroll(8) > 0.9 * client.frame_bytes
    assert start_line(lcd) == 0

    lcd.set("hardware_scroll", 1)
    assert client.scroll(8) < 0.15 * client.frame_bytes
    assert start_line(lcd) == 8

    lcd.set("hardware_scroll", 0)
    assert start_line(lcd) == 0
    check(lcd, client.buffer.picture)


def test_a_new_picture_brings_rows_and_pages_back_in_line(plug):
    client = Scroller(plug(Display("ssd1828", "spi4")))
    client.scroll(3)
    assert start_line(client.lcd) == 3
    client.send(client.noise())
    assert start_line(client.lcd) == 0
