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

    keys = "x" * 9000, *(f"k{number}" for number in range(999)), "contrast"
    put(lcd.guest, "".join(f"{key}=7\n" for key in keys))
    said = stnlcd("restore", 1)
    assert len(said) < 2000 and "line 12: k10 " in said and "and 988 more" in said
    assert lcd.get("contrast") == "7"


def test_a_file_that_cannot_be_trusted_changes_nothing(stnlcd, plug):
    lcd, text = plug(GRAY), "contrast = 20\n"
    assert "Nothing is saved" in stnlcd("restore")
    for content, cause in ((text + "\0", "not text"), (text + "format = 2", "format"),
                           (text + "#" * 70000, "longer"), (text + "chip = ssd1828", "chip")):
        put(lcd.guest, content)
        assert cause in stnlcd("restore", 1)
        if cause != "chip":
            before = lcd.guest.read(FILE)
            assert cause in stnlcd("save", 1) and lcd.guest.read(FILE) == before
    lcd.guest.run(f"rm {FILE} && mkfifo {FILE}")
    assert "not a plain file" in stnlcd("restore", 1) and lcd.get("contrast") == "60"


def test_saving_keeps_a_persons_lines_and_is_whole_or_not_at_all(stnlcd, plug):
    lcd = plug(GRAY)
    guest = lcd.guest
    guest.run("mkdir -p /etc/stnlcd && mount -t tmpfs -o size=8k small /etc/stnlcd")
    try:
        put(guest, "# mine\nContrast = 5  # at night\npower_mode = sleep\ndither = 1\n"
                   "invert = 1 # outdoors\n")
        lcd.set("contrast", 50)
        stnlcd("save")
        saved = guest.read_text(FILE)
        assert saved.startswith("# mine\ncontrast = 50  # at night\npower_mode = sleep\n"
                                "# invert = 1 # outdoors\nformat")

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


def saved_lines(stnlcd, lcd):
    path, = re.findall(r"/etc/\S+conf", stnlcd(f"save {lcd.name}"))
    return dict(re.findall(r"^(\w+) = (.*)", lcd.guest.read_text(path), re.M))


def test_only_what_differs_is_saved_and_the_drive_as_a_whole(stnlcd, plug):
    lcd = plug(GRAY)
    head = dict(format="1", chip="ssd1851", module="solomon,ssd1851")
    assert saved_lines(stnlcd, lcd) == head
    lcd.set("shutdown_mode", "keep")
    lcd.set("bias", 7)
    assert saved_lines(stnlcd, lcd) == dict(head, shutdown_mode="keep", bias="1/7", contrast="60",
                                            regulator_ratio="4")
    lcd.set("bias", 10)
    assert saved_lines(stnlcd, lcd) == dict(head, shutdown_mode="keep")

    for name, value in (("contrast", 3), ("invert", 1), ("power_mode", "sleep")):
        lcd.set(name, value)
    stnlcd("restore")
    assert list(map(lcd.get, ("contrast", "invert", "power_mode"))) == ["60", "0", "sleep"]


def test_a_console_is_saved_only_where_someone_chose_it(stnlcd, board):
    first, second = board.plug_all(GRAY, Display("ssd1828", "spi4"))

    def consoles():
        return [[saved_lines(stnlcd, lcd).get(key) for key in ("console", "font")]
                for lcd in (first, second)]

    assert consoles() == [[None, None], [None, None]]
    stnlcd(f"console {first.name} --font 4x6")
    assert consoles() == [["1", "4x6"], [None, None]]
    stnlcd(f"console {second.name}")
    assert consoles() == [[None, None], ["1", None]]
    stnlcd(f"console {second.name} --off")
    assert consoles()[1] == ["off", None]


def test_a_file_for_another_module_is_not_applied_and_not_lost(stnlcd, board):
    lcd = board.plug(text_display("i2c", {"label": "front panel"}, "dogm204-a"))
    lcd.set("contrast", 48)
    assert saved_lines(stnlcd, lcd)["module"] == "displayvisions,dogm204-a"
    board.unplug()

    lcd = board.plug(text_display("i2c", {"label": "front panel"}, "dogs164-a"))
    assert "another chip or module" in stnlcd("restore", 1) + stnlcd("doctor", 1)
    assert lcd.model.registers()["drive_voltage_mv"] == 6696
    assert "contrast" not in saved_lines(stnlcd, lcd)
    assert "\n# contrast = 48\n" in lcd.guest.read_text(FILE)


@pytest.mark.parametrize("labels", [("front", "front"), ("my lcd", "my_lcd")], ids=str)
def test_two_displays_of_one_name_share_no_file(stnlcd, board, labels):
    one, other = board.plug_all(*(text_display("i2c", {"label": label}) for label in labels))
    for command in (f"save {one.name}", f"restore {other.name}", "doctor"):
        assert re.search(r"stnlcd(\d+) and stnlcd(?!\1)\d+ both.*label of its own",
                         stnlcd(command, 1), re.S)
    other.unbind()
    assert "and the node /socket-1/i2c/display@3c both" in stnlcd("restore", 1)
    assert not board.guest.exists("/etc/stnlcd")


def test_doctor_quotes_refused_values_and_changes_nothing(stnlcd, plug):
    lcd = plug(GRAY)
    put(lcd.guest, "gray_palette = 0 9 12 15\npwm_steps = 15\ncontrast = 99 # dark\nbias = 1/3\n"
                   "line_inversion = 8\ninvert = 1\n")
    listed = stnlcd("list")
    lcd.model.zero_counters()
    quoted = re.findall(r"line (\d).*\n +(.*)\n +cure: .*allowed: (.*)", stnlcd("doctor", 1))
    assert [(number, line, allowed[:7]) for number, line, allowed in quoted] == [
        ("3", "contrast = 99 # dark", "0 to 63"), ("4", "bias = 1/3", "1/4 1/5"),
        ("5", "line_inversion = 8", "0, or 3")]
    assert stnlcd("list") == listed and not lcd.model.counters()["transfers"]


@pytest.mark.parametrize("written, shown", [
    ('"No #1"', "No #1"), ("'No #1' # the first", "No #1"), ("No #1", "No"), ('5"', '5"')])
def test_a_quoted_value_keeps_its_hash(stnlcd, plug, written, shown):
    lcd = plug(Display("ht1621", "gpio3", {"label": "front panel", "segment-map": list(range(16))}))
    put(lcd.guest, f"message = {written}\n")
    for command in ("restore", "save", "restore"):
        stnlcd(command)
        assert lcd.get("message") == shown


def test_the_overlays_words_are_taken_and_slips_get_the_right_word(stnlcd, plug):
    lcd = plug(GRAY)
    for content in ("gain = 2\ninverted = 1", "Gain=2\ninvert = yes", "gain=2\ninverted = ON"):
        as_after_boot(lcd)
        put(lcd.guest, content)
        stnlcd("restore")
        assert (lcd.get("regulator_ratio"), lcd.get("invert")) == ("2", "1")
    put(lcd.guest, "contrats = 3\nzebra = 1\n")
    assert re.search("did you mean contrast.*its settings are .* bias", stnlcd("restore", 1), re.S)


def test_saving_loses_neither_a_link_nor_another_chips_lines(stnlcd, plug):
    lcd = plug(GRAY)
    lcd.guest.put("/tmp/mine.conf", "# for the shed\nchip = ssd1828\ncontrast = 9 # dim\n", 0o600)
    lcd.guest.run(f"mkdir -p /etc/stnlcd && ln -s ../../tmp/mine.conf {FILE}")
    lcd.set("contrast", 30)
    stnlcd("save")
    lcd.guest.run(f"test -L {FILE} && [ $(stat -c %a /tmp/mine.conf) = 600 ]")
    assert {"# for the shed", "# chip = ssd1828", "# contrast = 9 # dim", "chip = ssd1851",
            "contrast = 30"} <= set(lcd.guest.read_text("/tmp/mine.conf").splitlines())
