# SPDX-License-Identifier: GPL-2.0-only
"""Messages on seven-segment digits, and symbols as LEDs."""
import errno
import os
import random
import subprocess
import unicodedata

import pytest

from board.display import BUSES, Display, Dts
from board.host import SOURCE
from board.segment_glass import (BONDED, NO_SEGMENT, STROKES_14, Glass, lit_segments, lit_strokes,
                                 plain_glass, segment_display, six_digit_glass, ts119_glass)
from support.text import assert_refused

FONT = {"0": "abcdef", "1": "bc", "2": "abdeg", "3": "abcdg", "4": "bcfg", "5": "acdfg",
        "6": "acdefg", "7": "abc", "8": "abcdefg", "9": "abcdfg", "-": "g", "E": "adefg", " ": "",
        "_": "d", "=": "dg", "°": "abfg", "C": "adef", "F": "aefg"}
READING = {strokes: character for character, strokes in FONT.items()}
SIX, EIGHT = six_digit_glass("sd0418"), plain_glass("sd0418", 8)
BAR1, BAR2, BAR3 = SIX.symbols.values()


def reading(lcd, glass):
    return "".join(READING[strokes.rstrip(".:")] + strokes.lstrip("abcdefg")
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
@pytest.mark.parametrize("name, make_glass, messages", [
    ("6DIGIT", six_digit_glass, ["123.4.5.6"]),
    ("TS119", ts119_glass, ["1:2.34.5.6.7.8", "1:2345678"])])
def test_the_ready_maps_fit_their_glass(plug, chip, name, make_glass, messages):
    def expand(macro):
        header = SOURCE / "dt-bindings/include/dt-bindings/display/stnlcd-segments.h"
        cells = subprocess.run(("cpp", "-P", "-undef", "-nostdinc", "-include", header), text=True,
                               input=f"STNLCD_{macro}_{name}(STNLCD_{chip.upper()}_PAD)",
                               capture_output=True, check=True).stdout
        return Dts(f"<{cells}>")

    glass = make_glass(chip)
    lcd = plug(Display(chip, "spi3", {"segment-map": expand("MAP"),
                                      "colon-map": expand("COLONS") if glass.colons else None}))
    for message in messages:
        lcd.set("message", message)
        assert reading(lcd, glass) == message


def test_no_mark_is_dropped_on_the_6_digit_module(six):
    for align, cases in {"left": [
            ("12.34", " 12.34 "), ("23.5°C", " 23.5°C"), ("12:34", " 12.34 "), ("1,5", "  1.5  "),
            ("-12.5\n\n \r\n\n", "-12.5  "), ("12.34  ", " 12.34 "), ("1234.5", "1234.5 "),
            ("1.2345", "1_2345"), ("1:2345", "1=2345"), (".5", "   .5  "), ("\n7\n", "7     "),
            ("123456\n\n", "123456"), ("1.2.3.4.", "1_2.3.4. "), ("−3.5℃", " -3.5°C")], "right": [
            ("42", "    42"), ("4.2", "    4.2"), ("4.2 ", "   4.2 "), ("1.234", "  1.234"),
            ("1.", "    1. "), ("1.2345", "1_2345")]}.items():
        six.set("align", align)
        for message, shown in cases:
            six.set("message", message)
            six.guest.sleep(1)
            assert reading(six, SIX) == shown, repr(message)
    six.set("message", "42")
    six.set("align", "Left")
    assert reading(six, SIX) == "42    "


def test_a_scrolling_message_keeps_its_points(six):
    six.set("scroll_step_ms", 2000)
    for message, ring in (("3.14159 ", "3_14159 "), ("1.23456", "1_23456 "),
                          ("1234567", "1234567 "), ("2-1 3:45", "2-1 3=45 ")):
        six.set("message", message)
        six.guest.sleep(1)
        for step in range(len(ring) + 1):
            assert reading(six, SIX) == (ring * 3)[step:step + 6]
            six.guest.sleep(2)


def test_the_same_message_scrolls_on_and_rests_in_the_dark(six):
    for _ in range(4):
        six.set("message", "12345678")
        six.guest.sleep(0.4)
    assert reading(six, SIX) == "45678 "
    six.set("power_mode", "sleep")
    six.guest.sleep(2.2)
    six.set("power_mode", "on")
    assert reading(six, SIX) == "45678 "
    six.set("message", "12345679")
    assert reading(six, SIX) == "123456"


def test_separators_of_thousands_are_left_out(eight):
    for message, shown in (("1,234.5", "1234.5"), ("1.234,5", "1234.5"), ("1,234,567", "1234567"),
                           ("1.234.567,8", "1234567.8"), ("1,234", "1.234"), ("1,2,3", "1.2.3"),
                           ("1.234.567", "1.234.567"), ("1.5,2.5", "1.5.2.5"),
                           ("1,5 1,234.5", "1.5 1234.5"), ("1,234,56", "1.234.56")):
        eight.set("message", message)
        assert (reading(eight, EIGHT).rstrip(), eight.get("message")) == (shown, message)


def test_colons_are_all_shown_or_all_left_out_and_they_blink(six):
    for message, shown in (("12:34:56", "123456"), ("１２：３４∶５６", "123456"), ("1:23:45", "1=23.45"),
                           ("1:23456", "123456"), ("1234:56", "1234.56"), ("12:3:4.56", "1234.56"),
                           ("12:34:5", " 12.34.5"), ("1:2:3:45:6", "123456")):
        six.set("message", message)
        assert reading(six, SIX) == shown, message

    six.set("colon_blink_ms", 2000)
    for message, lit, dark in (("12:34", " 12.34 ", " 1234 "), ("1:234.5", "1=234.5", "1 234.5")):
        six.set("message", "0")
        six.set("message", message)
        six.guest.sleep(1)
        for shown in lit, dark, lit, dark:
            assert reading(six, SIX) == shown
            six.set("message", message)
            six.guest.sleep(2)
    six.set("colon_blink_ms", 0)
    six.guest.sleep(3)
    assert reading(six, SIX) == "1=234.5"


def test_seeded_numbers_read_back_from_seeded_glass(board):
    rng = random.Random(1)
    for _ in range(6):
        free = rng.sample(range(128), 128)
        glass = Glass([[free.pop() for _ in range(7)] + [rng.choice([free.pop(), NO_SEGMENT])]
                       for _ in range(rng.randint(3, 10))], {})
        lcd = board.plug(segment_display("ht1621", "spi3", glass))
        lcd.set("align", rng.choice(["left", "right"]))
        for _ in range(15):
            figures = rng.randint(1, len(glass.digits) - 2)
            places = rng.randrange(figures)
            number = rng.randrange(-10**figures + 1, 10**figures) / 10**places
            text = f"{number:.{places}f}"
            lcd.set("message", text.replace(".", rng.choice(".,")) + "\n")
            assert float(reading(lcd, glass).replace("_", ".")) == number, glass
        board.unplug()


def test_a_colon_is_a_colon_where_the_glass_has_one(plug):
    glass = plain_glass("ht1621", 4, colon_after=1)
    lcd = plug(segment_display("ht1621", "spi3", glass))
    for message, shown in (("12:34", "12:34"), ("12.34", "12.34"), ("1234", "1234"),
                           ("1:23:4", "1.23.4")):
        lcd.set("message", message)
        assert reading(lcd, glass) == shown


def test_14_segment_digits(board):
    glass = plain_glass("ht1621", 5, STROKES_14)
    lcd = board.plug(segment_display("ht1621", "gpio3", glass))
    lcd.set("message", "X/1.°+")
    assert lit_strokes(lcd, glass) == ["hjkm", "jk", "bcj.", "abfgG", "gGil"]

    assert not lcd.has("map_seg7")
    table = bytearray(lcd.guest.read(f"{lcd.sysfs}/map_seg14"))
    table[2 * ord("X"):2 * ord("Y")] = b"\x20\x01"
    lcd.set("map_seg14", bytes(table))
    assert (len(table), lit_strokes(lcd, glass)[0]) == (256, "am")


@pytest.mark.parametrize("properties, cause", [
    ({"segment14-map": list(range(16))}, "15 for each"),
    ({"segment14-map": list(range(15)), "segment-map": list(range(16, 24))}, "both"),
    ({"segment-map": list(range(16)), "colon-map": [20]}, "map's 2 digits"),
    ({"segment-map": list(range(8)), "colon-map": [7]}, "twice"), ({"colon-map": [1]}, "0 digits")])
def test_a_map_that_makes_no_sense_fails_the_probe(board, properties, cause):
    line, = board.refusal(Display("ht1621", "spi3", properties))
    assert cause in line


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
        assert reading(eight, EIGHT) == "".join(([*cells, " "] * 3)[step:step + 8])
        eight.guest.sleep(2)

    eight.set("scroll_step_ms", 0)
    stopped = reading(eight, EIGHT)
    eight.model.zero_counters()
    eight.guest.sleep(5)
    assert (reading(eight, EIGHT), eight.model.counters()["bytes"]) == (stopped, 0)
    eight.set("scroll_step_ms", 100)
    eight.guest.sleep(0.25)
    assert reading(eight, EIGHT) != stopped


def of_category(*categories):
    return [chr(code) for code in range(0xa0, 0x10000)
            if unicodedata.category(chr(code)) in categories]


def test_a_character_takes_one_place(eight):
    dashes = [dash for dash in of_category("Pd") if dash not in "〜〰"]
    for characters, shown in ((of_category("Zs", "Zl", "Zp"), " "), ([*dashes, *"−⁻➖ー"], "-"),
                              ("°º˚⁰ᵒ∘゜", "°"), ("中😀ジ€㎏⏸🔀", " "), ("７⑦٧۷𝟕", "7")):
        for first in range(0, len(characters), 6):
            some = "".join(characters[first:first + 6])
            eight.set("message", f"1{some}2")
            assert reading(eight, EIGHT).rstrip() == f"1{shown * len(some)}2", ascii(some)

    for message, shown in (("\ufeff1\u200b\u200c\u200d\u2060\u00ad\u200e\u202a2\ufe0f", "12"),
                           ("21\u00a0°C", "21 °C"), ("21\u202f°C".encode(), "21 °C"),
                           ("–7\u00a0°C".encode("cp1252"), "-7 °C"), ("21℃ 7℉", "21°C 7°F"),
                           ("\u00a01\u00a0\n", " 1"), ("1\u00a0234,5", "1 234.5"),
                           ("－１．５", "-1.5"), ("1シ\u30992", "1 2")):
        eight.set("message", message)
        assert reading(eight, EIGHT).rstrip() == shown, ascii(message)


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


def test_an_led_reads_back_what_segments_did(six):
    for lit, brightness in ((str(BAR2), "1"), ("0", "0")):
        six.set("segments", lit)
        assert six.guest.read_text("/sys/class/leds/battery2/brightness") == brightness


def test_two_displays_leds_do_not_collide(board):
    leds = ('led@0 { reg = <0>; function = "battery"; function-enumerator = <1>; };'
            'led@1 { reg = <1>; label = "bell"; };')
    display = Display("ht1621", "spi3", {"#address-cells": 1, "#size-cells": 0}, children=leds)
    first, second = board.plug_all(display, display)
    for name in (":battery-1", f"{second.name}:bell"):
        set_led(first, name, "brightness", 1)
    assert board.guest.exists(f"/sys/class/leds/{second.name}::battery-1")
    first.settle()
    assert (lit_segments(first), lit_segments(second)) == ({0}, {1})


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
