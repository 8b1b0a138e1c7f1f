# SPDX-License-Identifier: GPL-2.0-only
"""stnlcd map, answered by someone who looks at the glass."""
import re
import signal

import pytest

from board import Display
from board.machine import compile_tree
from board.plugged import BOARD_DEBUGFS
from board.segment_glass import (NO_SEGMENT, STROKES, STROKES_14, Glass, lit_segments, lit_strokes,
                                 plain_glass, six_digit_glass)


def names_on(glass):
    strokes = STROKES if len(glass.digits[0]) == len(STROKES) else [
        {"g": "g1", "G": "G2"}.get(name, name) for name in STROKES_14]
    names = {segment: f"{number} {stroke}" for number, digit in enumerate(glass.digits, 1)
             for segment, stroke in zip(digit, strokes)}
    names |= {segment: f"{number}:" for number, segment in enumerate(glass.colons, 1)}
    return names | {segment: name for name, segment in glass.symbols.items()}


class Mapping:
    def __init__(self, lcd, goes_on=False):
        self.lcd = lcd
        if not goes_on:
            lcd.guest.run("rm -rf /tmp/glass && mkdir /tmp/glass")
        self.job = lcd.guest.spawn("cd /tmp/glass && exec stnlcd map")
        lcd.guest.sleep(1)

    def answer(self, text):
        self.job.stdin.write(f"{text}\r\n")
        self.lcd.guest.sleep(0.1)
        return self.job.output.splitlines()[-2:]


THREE_COMMONS = Glass([[0, 1, 2, 4, 5, 6, 8, NO_SEGMENT]], {})


@pytest.mark.parametrize("chip, glass, message, strokes, commons", [
    ("sd0418", six_digit_glass("sd0418"), "7.1", ["", "", "abc.", "bc", "", ""], 4),
    ("ht1621", plain_glass("ht1621", 2, STROKES_14, colon_after=0), "X:/", ["hjkm:", "jk"], 4),
    ("sd0418", THREE_COMMONS, "7", ["abc"], 3)], ids=["6-digit", "14-segment", "3-commons"])
def test_its_overlay_lights_the_glass(stnlcd, board, chip, glass, message, strokes, commons):
    lcd = board.plug(Display(chip, "spi3"))
    lcd.set("segments", "1-2")
    mapping, names = Mapping(lcd), names_on(glass)
    del names[NO_SEGMENT]
    while names and "my-glass" not in mapping.job.output:
        segment, = lit_segments(lcd)
        mapping.answer(names.pop(segment, ""))
    assert mapping.job.wait() == 0 and lit_segments(lcd) == {1, 2}
    assert "dtoverlay=my-glass-1" in mapping.job.output

    # As after a reboot. The kernel cannot free what an overlay adds to a node that stays.
    board.log.allow("memory leak will occur")
    lcd.unbind()
    source = board.guest.read_text("/tmp/glass/my-glass-1.dts")
    board.guest.write(f"{BOARD_DEBUGFS}/overlay", compile_tree(source))
    lcd.bind()
    lcd.set("message", message)
    assert lit_strokes(lcd, glass) == strokes and lcd.model.registers()["commons"] == commons
    assert all(board.guest.exists(f"/sys/class/leds/{name}") for name in glass.symbols)
    lcd.unbind()
    board.guest.write(f"{BOARD_DEBUGFS}/overlay_remove", "1")


def test_mistakes_can_be_mended_and_no_file_is_lost(stnlcd, board):
    lcd = board.plug(Display("ht1621", "gpio3"))
    mapping = Mapping(lcd)
    board.guest.put("/tmp/glass/my-glass-1.dts", "mine")
    for answer, said in (("a", "number first"), ("0a", "1 to 32"), ("1z", "a to m"),
                         ('x";', "symbol's name")):
        assert said in mapping.answer(answer)[0] and lit_segments(lcd) == {0}
    mapping.answer("1b")
    assert "segment 0 is 1b already" in mapping.answer("1B")[0]
    for answer in ("back", "back", "1a", "1b", "done"):
        mapping.answer(answer)
    assert mapping.job.wait() == 0 and mapping.job.output.count("will stay dark") == 1
    assert "segment 1 (2 of 128)" in mapping.job.output
    assert board.guest.read_text("/tmp/glass/my-glass-1.dts") == "mine"
    assert re.search(r"<0 1 255 ", board.guest.read_text("/tmp/glass/my-glass-2.dts"))

    assert "no segment was named" in stnlcd("map", 1)
    board.plug(Display("ssd1803a", "i2c"))
    assert "no segments" in stnlcd("map 1", 1)


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGHUP, "quit", "dead bus"], ids=str)
def test_it_can_be_stopped_and_taken_up_again(stnlcd, board, stop):
    board.log.allow("update failed|SPI transfer failed|failed to transfer|noqueue transfer")
    lcd = board.plug(Display("ht1621", "spi3", {"segment-map": list(range(16))}))
    lcd.set("message", "42")
    before, mapping = lit_segments(lcd), Mapping(lcd)
    # One failed transfer is no reason to stop.
    for answer, fault in (("1a", "before 1"), ("bell", "none"),
                          ("1.", "dead 1" if stop == "dead bus" else "none")):
        lcd.model.fault(fault)
        mapping.answer(answer)
    if stop == "quit":
        mapping.answer(stop)
    elif stop != "dead bus":
        mapping.job.kill(stop)
    assert mapping.job.wait() == (stop != "quit")
    lcd.model.fault("none")
    lcd.guest.sleep(6)
    assert stop == "dead bus" or lit_segments(lcd) == before and lcd.get("message") == "42"

    mapping = Mapping(lcd, goes_on=True)
    assert lit_segments(lcd) == {3}
    mapping.answer("1b")
    mapping.answer("done")
    assert mapping.job.wait() == 0
    source = lcd.guest.read_text("/tmp/glass/my-glass-1.dts")
    assert re.search(r"<0 3 (255 ){5}2>", source) and "bell" in source
    assert "answers" not in lcd.guest.run("ls /tmp/glass")


def test_the_answers_outlast_an_overlay_that_cannot_be_written(stnlcd, plug):
    lcd = plug(Display("ht1621", "gpio3"))
    mapping = Mapping(lcd)
    mapping.answer("1a")
    lcd.unbind()
    mapping.answer("done")
    assert mapping.job.wait() == 1
    lcd.bind()
    assert Mapping(lcd, goes_on=True).job.wait() == 0
    assert "<0 255 " in lcd.guest.read_text("/tmp/glass/my-glass-1.dts")


def test_words_mean_what_they_say_and_earlier_answers_stay(stnlcd, plug):
    lcd = plug(Display("ht1621", "gpio3"))
    mapping = Mapping(lcd)
    mapping.answer("help")
    assert mapping.job.output.count("One segment lights") == 2
    for slip, meant in (("a1", "1a"), ("qiut", "quit"), ("dp2", "2dp")):
        assert f"did you mean {meant}?" in mapping.answer(slip)[0] and lit_segments(lcd) == {0}
    mapping.answer("1a")
    assert "[1a]" in mapping.answer("undo")[-1] and lit_segments(lcd) == {0}
    for answer in ("", "a1", "a1", "done"):
        mapping.answer(answer)
    assert mapping.job.wait() == 0
    source = lcd.guest.read_text("/tmp/glass/my-glass-1.dts")
    assert "<0 255 " in source and re.findall('label = "(.*)"', source) == ["a1"]
