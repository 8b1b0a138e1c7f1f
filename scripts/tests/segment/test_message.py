# SPDX-License-Identifier: GPL-2.0-only
"""Messages on seven-segment digits, and symbols as LEDs."""
import errno
import os
import subprocess

import pytest

from board.display import BUSES, Display, Dts
from board.host import SOURCE
from board.segment_glass import (BONDED, lit_segments, lit_strokes, segment_display,
                                 six_digit_glass, ts119_glass)
from support.text import assert_refused

FONT = {"0": "abcdef", "1": "bc", "2": "abdeg", "3": "abcdg", "4": "bcfg", "5": "acdfg",
        "6": "acdefg", "7": "abc", "8": "abcdefg", "9": "abcdfg", "-": "g", "E": "adefg", " ": ""}
READING = {strokes: character for character, strokes in FONT.items()}
SIX, EIGHT = six_digit_glass("sd0418"), ts119_glass("sd0418")
BAR1, BAR2, BAR3 = SIX.symbols.values()


def reading(lcd, glass):
    return "".join(READING[strokes.rstrip(".")] + "." * strokes.endswith(".")
                   for strokes in lit_strokes(lcd, glass))


def set_led(lcd, name, attribute, value):
    lcd.guest.write(f"/sys/class/leds/{name}/{attribute}", str(value))


@pytest.fixture
def six(plug):
    return plug(segment_display("sd0418", "spi3", SIX))


@pytest.fixture
def eight(plug):
    return plug(segment_display("sd0418", "spi3", EIGHT))


@pytest.mark.matrix
@pytest.mark.parametrize("bus", BUSES["sd0418"])
def test_numbers_and_points(plug, bus):
    lcd = plug(segment_display("sd0418", bus, EIGHT))
    assert (lcd.get("num_chars"), lit_segments(lcd)) == ("8", set())
    lcd.guest.run(f"echo 12.34 > {lcd.sysfs}/message")
    assert (reading(lcd, EIGHT), lcd.get("message")) == ("12.34    ", "12.34")
    for message, shown in (("-56789E0", "-56789E0"), (" 1 \r\n", " 1      "), (".5", " .5      "),
                           ("1..2", "1. .2     "), ("8." * 8, "8." * 8), ("\n", " " * 8)):
        lcd.set("message", message)
        assert reading(lcd, EIGHT) == shown

    # Sixteen bytes that fit eight digits do not scroll.
    lcd.set("message", "1.2.3.4.5.6.7.8.")
    lcd.guest.sleep(2)
    assert reading(lcd, EIGHT) == "1.2.3.4.5.6.7.8."


@pytest.mark.parametrize("chip", BONDED)
@pytest.mark.parametrize("macro, make_glass, shown", [
    ("STNLCD_MAP_6DIGIT", six_digit_glass, "123.4.5.6"),
    ("STNLCD_MAP_TS119", ts119_glass, "1.2.3.4.5.6.  ")])
def test_the_ready_maps_fit_their_glass(plug, chip, macro, make_glass, shown):
    header = SOURCE / "dt-bindings/include/dt-bindings/display/stnlcd-segments.h"
    cells = subprocess.run(("cpp", "-P", "-undef", "-nostdinc", "-include", header), text=True,
                           input=f"{macro}(STNLCD_{chip.upper()}_PAD)", capture_output=True,
                           check=True).stdout
    lcd = plug(Display(chip, "spi3", {"segment-map": Dts(f"<{cells}>")}))
    lcd.set("message", "1.2.3.4.5.6.")
    assert reading(lcd, make_glass(chip)) == shown


def test_empty_and_overlong_writes(board, eight):
    board.log.allow("allowed")
    assert eight.get("message") == ""
    eight.set("scroll_step_ms", 100)
    eight.set("message", "1")
    for attribute in ("message", "segments", "scroll_step_ms", "map_seg7"):
        assert eight.guest.write(f"{eight.sysfs}/{attribute}", b"") == 0
    assert_refused(eight, "message", "1" * 257)
    assert_refused(eight, "scroll_step_ms", "-1")
    assert reading(eight, EIGHT) == "1       "
    eight.set("message", "7" * 256 + "\n")
    assert reading(eight, EIGHT) == "7" * 8
    eight.set("message", "中É".encode() + b"\x801")
    assert reading(eight, EIGHT) == " E 1    "


def test_a_long_message_scrolls_round(eight):
    assert eight.get("scroll_step_ms") == "500"
    cells = ["0", "1.", "2", "3", "4", "5", "6", "7", "8", "9."]
    eight.set("scroll_step_ms", 2000)
    eight.set("message", "".join(cells))
    eight.guest.sleep(1)
    for step in range(12):
        assert reading(eight, EIGHT) == "".join((cells * 3)[step:step + 8])
        eight.guest.sleep(2)

    eight.set("scroll_step_ms", 0)
    stopped = reading(eight, EIGHT)
    eight.model.zero_counters()
    eight.guest.sleep(5)
    assert (reading(eight, EIGHT), eight.model.counters()["bytes"]) == (stopped, 0)
    eight.set("scroll_step_ms", 100)
    eight.guest.sleep(0.25)
    assert reading(eight, EIGHT) != stopped


def test_a_degree_sign_is_a_raised_ring(eight):
    for encoding in ("utf-8", "latin-1"):
        eight.set("message", "7°".encode(encoding))
        assert lit_strokes(eight, EIGHT)[:3] == ["abc", "abfg", ""]


def test_segments_replace_the_message(eight):
    eight.set("message", "0123456789")
    eight.set("segments", "5")
    eight.guest.sleep(2)
    assert (lit_segments(eight), eight.get("message")) == ({5}, "")


def test_map_seg7(board, eight):
    board.log.allow("allowed")
    table = bytearray(eight.guest.read(f"{eight.sysfs}/map_seg7"))
    assert (len(table), table[ord("7")]) == (128, 0x07)
    eight.set("message", "7")
    table[ord("7")] = 0x27
    eight.set("map_seg7", bytes(table))
    assert lit_strokes(eight, EIGHT)[0] == "abcf"
    with pytest.raises(OSError) as refusal:
        eight.set("map_seg7", bytes(127))
    assert refusal.value.errno == errno.EINVAL
    assert eight.guest.read(f"{eight.sysfs}/map_seg7") == table


def test_symbols_are_leds_beside_the_message(six):
    six.set("message", "888888")
    digits = lit_segments(six)
    for name, brightness, bars in (("battery1", 1, {BAR1}), ("battery3", 255, {BAR1, BAR3}),
                                   ("battery1", 0, {BAR3})):
        set_led(six, name, "brightness", brightness)
        six.settle()
        assert lit_segments(six) == digits | bars
    six.set("message", "\n")
    six.set("power_mode", "off")
    six.set("power_mode", "on")
    assert lit_segments(six) == {BAR3}


def test_led_properties(plug):
    leds = (f'led@{BAR1:x} {{ reg = <{BAR1}>; function = "charging"; default-state = "on"; }};'
            f'led@{BAR2:x} {{ reg = <{BAR2}>; }};')
    lcd = plug(Display("sd0418", "spi3", {"#address-cells": 1, "#size-cells": 0}, children=leds))
    assert lit_segments(lcd) == {BAR1}
    assert lcd.guest.exists(f"/sys/class/leds/{lcd.name}::segment-{BAR2}")
    assert lcd.guest.read_text(lcd.guest.glob("/sys/class/leds/*:charging/brightness")[0]) == "1"


def test_a_trigger_drives_a_symbol_from_its_timer(six):
    set_led(six, "battery2", "trigger", "timer")
    six.guest.sleep(0.25)
    seen = []
    for _ in range(4):
        seen.append(lit_segments(six))
        six.guest.sleep(0.5)
    assert seen[:2] in ([set(), {BAR2}], [{BAR2}, set()]) and seen[2:] == seen[:2]


@pytest.mark.parametrize("bus", BUSES["sd0418"])
def test_scrolling_leds_and_unbind_do_not_race(plug, bus):
    lcd = plug(segment_display("sd0418", bus, SIX, expander=True))
    guest = lcd.guest
    for delay in (0.003, 0.02):
        lcd.set("scroll_step_ms", 4)
        for name in SIX.symbols:
            for attribute, value in (("trigger", "timer"), ("delay_on", 4), ("delay_off", 4)):
                set_led(lcd, name, attribute, value)
        message = guest.open(f"{lcd.sysfs}/message", os.O_WRONLY)
        job = guest.repeat(10, lambda: (message.write("0123456789", 0), guest.sleep(0.005)))
        guest.sleep(delay)
        lcd.unbind()
        lcd.model.zero_counters()
        assert job.wait() == errno.ENODEV
        lcd.settle()
        assert (lcd.model.counters()["bytes"], lcd.model.registers()["lit"]) == (0, 0)
        assert not guest.exists("/sys/class/leds/battery*")
        lcd.bind()
        lcd.set("message", "42")
        assert reading(lcd, SIX) == "42    "
