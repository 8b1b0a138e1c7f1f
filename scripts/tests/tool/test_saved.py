# SPDX-License-Identifier: GPL-2.0-only
"""stnlcd save and restore, and files that people have edited."""
import os
import random
import re

import pytest

from board import Display
from board.text_glass import text_display
from support.console import screen
from support.exhibit import chip_state

FILE = "/etc/stnlcd/front_panel.conf"
GRAY = Display("ssd1851", "spi4", {"label": "front panel", "solomon,width": 96,
                                   "solomon,height": 16, "solomon,contrast": 60})
# In an order that the driver takes.
TUNED = {
    "ssd1851": dict(contrast=30, regulator_ratio=7, pwm_steps=15, gray_palette="0 9 12 15",
                    bias="1/7", invert=1, oscillator_trim=-3),
    "ssd1803a": dict(lines=3, double_height="top", font_width=6, rom="B", glyphs_blink="1,3-4",
                     shift_lines=" ", terminal=1),
    "ht1621": dict(bias="1/2", scroll_step_ms=250, align="right")}


def put(guest, content):
    guest.run("mkdir -p /etc/stnlcd")
    guest.put(FILE, content, 0o644)


def as_after_boot(lcd):
    lcd.unbind()
    lcd.bind()


@pytest.mark.parametrize("display", [
    GRAY, text_display(), Display("ht1621", "gpio3", {"segment-map": list(range(16))})], ids=str)
def test_settings_come_back_in_any_order(stnlcd, plug, display):
    lcd = plug(display)
    for name, value in TUNED[display.chip].items():
        lcd.set(name, value)
    registers, listed = chip_state(lcd)[0], stnlcd("list")
    path, = re.findall(r"/etc/\S+conf", stnlcd("save"))
    assert path == FILE or path == f"/etc/stnlcd/{os.path.basename(lcd.device)}.conf"

    lines = lcd.guest.read_text(path).splitlines()
    assert "format = 1" in lines
    for order in (lines, lines[::-1], random.Random(1).sample(lines, len(lines))):
        as_after_boot(lcd)
        assert stnlcd("list") != listed
        lcd.guest.put(path, "\n".join(order))
        stnlcd("restore")
        assert (chip_state(lcd)[0], stnlcd("list")) == (registers, listed)


def test_the_console_follows_the_name_and_can_stay_off(stnlcd, board):
    lcd, other = board.plug_all(GRAY, Display("ssd1828", "spi4", {"label": "side"}))
    stnlcd("console 'front panel' 2 --font 5x8")
    stnlcd("save 0")
    stnlcd("console side --off")
    stnlcd("save side")
    for display in (lcd, other):
        display.unbind()
    for display in (other, lcd):
        display.bind()
    assert lcd.fb_node == "/dev/fb1"

    for name in ("side", "'front panel'"):
        stnlcd(f"restore {name}")
    board.guest.write("/dev/tty2", "\033chere")
    assert screen(lcd, "5x8")[0] == "here" and other.glass().all()
    board.guest.run("chvt 1")


@pytest.mark.parametrize("content", [
    "\ufeffFORMAT = 1\r\n\r\n  Contrast=0x14   # faint\r\nBIAS\t=\t1:7\r\n",
    "bias = 7\rcontrast\u00a0=\u00a020\r", "contrast = 20\nbias = 1/7\ncontrast = 20",
    "# für\ncontrast\u00a0= \"20\"\nbias = '7'".encode("utf-16")], ids=range(4))
def test_spellings(stnlcd, plug, content):
    lcd = plug(GRAY)
    put(lcd.guest, content)
    assert stnlcd("restore") == ""
    assert (lcd.get("contrast"), lcd.get("bias")) == ("20", "1/7")


def test_bad_lines_are_named_and_the_others_apply(stnlcd, plug):
    lcd = plug(GRAY)
    lines = ["contrast = 10", "bias = $(touch /tmp/ran)", "`touch /tmp/ran`", "= 1", "colour = 1",
             "../../../../tmp/ran = 1", "uevent = remove", "max_contrast = 9", "console = 64",
             "font = ../4x6", "pwm_steps = " + "9" * 9000, "refresh = 1", "contrast = 21"]
    put(lcd.guest, "\n".join(lines))
    said = stnlcd("restore", 1)
    assert list(map(int, re.findall(r": line (\d+): ", said))) == list(range(1, len(lines)))
    assert lcd.get("contrast") == "21" and not lcd.guest.exists("/tmp/ran")
    assert "line 5: colour" in stnlcd("doctor", 1)


def test_a_file_that_cannot_be_trusted_changes_nothing(stnlcd, plug):
    lcd, text = plug(GRAY), "contrast = 20\n"
    assert "Nothing is saved" in stnlcd("restore")
    for content, cause in ((text + "\0", "no text"), (text + "format = 2", "format"),
                           (text + "#" * 70000, "longer"), (text + "chip = ssd1828", "chip")):
        put(lcd.guest, content)
        assert cause in stnlcd("restore", 1)
        if cause != "chip":
            before = lcd.guest.read(FILE)
            assert cause in stnlcd("save", 1) and lcd.guest.read(FILE) == before
    lcd.guest.run(f"rm {FILE} && mkfifo {FILE}")
    assert "no plain file" in stnlcd("restore", 1) and lcd.get("contrast") == "60"


def test_saving_keeps_a_persons_lines_and_is_whole_or_not_at_all(stnlcd, plug):
    lcd = plug(GRAY)
    guest = lcd.guest
    guest.run("mkdir -p /etc/stnlcd && mount -t tmpfs -o size=8k small /etc/stnlcd")
    try:
        put(guest, "# mine\nContrast = 5  # at night\npower_mode = sleep\n")
        stnlcd("save")
        saved = guest.read_text(FILE)
        assert saved.startswith("# mine\ncontrast = 60  # at night\npower_mode = sleep\nformat")

        lcd.set("contrast", 7)
        guest.put("/etc/stnlcd/ballast", "x")
        assert "No space" in stnlcd("save", 1) and guest.read_text(FILE) == saved
        assert len(guest.run("ls -A /etc/stnlcd").split()) == 2
    finally:
        guest.run("umount /etc/stnlcd")


def test_doctor_says_what_overrides_the_tree(stnlcd, plug):
    lcd = plug(Display("ssd1851", "spi4", {
        **GRAY.properties, "solomon,bias": 8, "solomon,inverted": True,
        "solomon,gray-palette": [0, 4, 7, 9]}))
    assert "overrides" not in stnlcd("doctor")
    lcd.set("contrast", 33)
    lcd.set("invert", 0)
    stnlcd("save")
    said = stnlcd("doctor")
    assert f"{FILE} overrides the device tree" in said
    assert re.findall(r"(\w+) is (\S+) there, but (\S+) in", said) == [
        ("contrast", "33", "60"), ("invert", "0", "1")]
