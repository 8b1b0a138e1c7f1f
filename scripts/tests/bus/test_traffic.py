# SPDX-License-Identifier: GPL-2.0-only
"""What goes over the bus, as the board counts it."""

import numpy as np
import pytest

from board import Display
from support.exhibit import context_switches
from support.graphic import assert_shows, noise

WHITE = 0xffffff
ADDRESS_BYTES = 3


def traffic(lcd, action, *arguments):
    lcd.model.zero_counters()
    action(*arguments)
    lcd.settle()
    return lcd.model.counters()


def redraw(lcd, card, buffer, picture):
    buffer.draw(picture)
    count = traffic(lcd, card.dirty, buffer)
    assert_shows(lcd, picture)
    return count


def black_and_white(card, seed=0):
    return np.random.default_rng(seed).integers(2, size=(card.height, card.width)) * WHITE


def test_only_changed_bytes_are_sent(board):
    for lcd in board.plug_all(Display("ssd1828", "spi4"), Display("ssd1851", "spi4")):
        card = lcd.open_card()
        picture = black_and_white(card)
        buffer = card.show(picture)
        assert redraw(lcd, card, buffer, picture)["bytes"] == 0
        assert traffic(lcd, card.show, picture)["bytes"] == 0

        # Two pages of six columns, and one far dot in the first of them.
        picture[20:30, 10:16] ^= WHITE
        picture[17, 90] ^= WHITE
        count = redraw(lcd, card, card.show(buffer.picture), picture)
        planes = 2 if lcd.display.chip == "ssd1851" else 1
        assert count["unchanged"] == 0
        assert count["transfers"] == 6
        assert count["bytes"] <= 13 * planes + 3 * ADDRESS_BYTES


def test_master_clear_is_used_where_it_wins(plug):
    lcd = plug(Display("ssd1809", "spi4"))
    card = lcd.open_card()
    buffer = card.show(black_and_white(card))
    picture = np.full_like(buffer.picture, WHITE)
    picture[8:16, 30:50] = 0
    assert redraw(lcd, card, buffer, picture)["bytes"] < 30

    # Here a clear would cost the block again.
    picture[40, 100] = 0
    assert redraw(lcd, card, buffer, picture)["bytes"] < 8


def test_a_3_wire_or_i2c_update_is_one_message(board):
    gray, text = board.plug_all(Display("ssd1851", "spi3"), Display("ssd1803a", "i2c"))
    card = gray.open_card()
    buffer = card.show(black_and_white(card))
    frame = noise(np.random.default_rng(1), card.width, card.height)
    dotted = frame.copy()
    dotted[::3, ::4] ^= WHITE
    for picture in (frame, dotted, np.roll(dotted, 5, axis=0)):
        assert redraw(gray, card, buffer, picture)["messages"] == 1

    for screen in ("\n".join(letter * 20 for letter in "abcd"), "\033[Hx\033[Lx9y2;y\033[Lx19y3;z"):
        assert traffic(text, text.write_text, screen)["messages"] == 1


def test_a_byte_takes_few_gpio_writes(board):
    """Each run of commands or of data may take three more."""
    limits = [(Display("ssd1828", "8080"), 3), (Display("ssd1851", "6800"), 3),
              (Display("ssd1809", "8080"), 2), (Display("ssd1803a", "6800-4"), 2)]
    for display, limit in limits:
        lcd = board.plug(display)
        runs = lcd.statistic("transfers")
        if display.chip == "ssd1803a":
            count = traffic(lcd, lcd.write_text, "The quick brown fox\njumps over the dog")
        else:
            card = lcd.open_card()
            count = traffic(lcd, card.show, black_and_white(card))
        runs = lcd.statistic("transfers") - runs
        assert 0 < count["gpio_writes"] <= limit * count["transfers"] + 3 * runs


@pytest.mark.parametrize("chip, bus, limit", [("ssd1828", "8080", 8.2), ("ssd1809", "6800", 6.2)])
def test_data_lines_that_stay_as_they_are_are_not_written(plug, chip, bus, limit):
    lcd = plug(Display(chip, bus, {"solomon,height": 32}, strap="line_by_line"))
    card = lcd.open_card()
    count = traffic(lcd, card.show, black_and_white(card))
    assert limit - 0.6 < count["gpio_writes"] / count["bytes"] <= limit


def test_a_rewritten_status_screen_costs_its_new_characters(plug):
    lcd = plug(Display("ssd1803a", "6800"))
    screen = "\033[Htime 12:34:{}\nload 0.4{}\neth0 up\ntemp 4{} C"
    lcd.write_text(screen.format(59, 1, 1))
    assert traffic(lcd, lcd.write_text, screen.format(59, 1, 1))["bytes"] == 0
    assert 0 < traffic(lcd, lcd.write_text, screen.format("00", 2, 3))["bytes"] <= 10


def test_a_console_scroll_is_one_update_of_one_page(plug):
    lcd = plug(Display("ssd1828", "spi4"))
    console = lcd.open_console()
    console.write("".join(f"\n{3 ** (row + 50)}"[:console.columns] for row in range(console.rows)))
    lcd.settle()
    updates = lcd.statistic("updates")
    count = traffic(lcd, console.write, "\nnew")
    assert lcd.statistic("updates") == updates + 1
    assert count["bytes"] < 2 * (96 + ADDRESS_BYTES)


def test_ceaseless_drawing_is_not_gathered_for_more_than_20_ms(plug):
    lcd = plug(Display("ssd1828", "spi4"))
    fb, guest = lcd.open_fb(), lcd.guest
    dot = np.full((1, 1), WHITE)
    fb.write(np.zeros((8, 96), np.uint32))
    lcd.settle()
    for x in range(3):
        assert lcd.glass()[0, x] == 255
        fb.write(dot, x, 0)
        deadline = guest.now_ns() + 19_000_000
        while guest.now_ns() < deadline:
            fb.write(dot, 50, 50)
            guest.sleep(0.0005)
        assert lcd.glass()[0, x] == 0


def test_idle_displays_cause_no_traffic_and_no_wake_ups(board):
    # What earlier tests have left for the kernel to tidy up would count too.
    board.make_fresh()
    seconds = 100
    board.guest.sleep(10)
    without = context_switches(board.guest, seconds)
    displays = board.plug_all(Display("ssd1828", "spi4"), Display("ssd1803a", "i2c"),
                              Display("ht1621", "spi3"))
    displays[0].open_console().write("idle")
    displays[1].write_text("idle")
    # fbcon's own timer runs even while the cursor is hidden.
    blink = "/sys/class/graphics/fbcon/cursor_blink"
    board.guest.write(blink, "0")
    try:
        for lcd in displays:
            lcd.settle()
            lcd.model.zero_counters()

        board.guest.sleep(10)
        assert context_switches(board.guest, seconds) < without + seconds / 4
        assert [lcd.model.counters()["transfers"] for lcd in displays] == [0, 0, 0]

        # The count does notice one wake-up a second.
        displays[0].set("refresh_interval_ms", 1000)
        assert context_switches(board.guest, seconds) > without + seconds / 4
    finally:
        board.guest.write(blink, "1")
