# SPDX-License-Identifier: GPL-2.0-only
"""stnlcd show, clear, get and set, as a member of the group video. Pictures have their own file."""
import re
import shlex

import numpy as np
import pytest

from board import Display
from board.segment_glass import lit_segments, lit_strokes, segment_display, six_digit_glass
from board.text_glass import TextGlass, text_display
from support.console import SHOW_CURSOR, blinks, screen
from support.front_panel import DOGS102, assert_reads
from support.graphic import noise
from support.text import code, read_glass as read_rows

SIX_DIGITS = six_digit_glass("ht1621")
TEXT = text_display("i2c", {"label": "status", "solomon,icons": True}, backlight=True)


@pytest.fixture
def as_user(stnlcd, guest):
    """Plugged displays get the access that the udev rules give; test_udev.py has the rules."""
    def run(arguments, status=0):
        job = guest.spawn(f"busybox su pi -c {shlex.quote(f'/usr/local/bin/stnlcd {arguments}')}")
        assert job.wait() == status, job.output
        return job.output

    def grant(*displays):
        guest.put("/etc/passwd", "pi:x:1000:44::/:/bin/sh\n", 0o644)
        guest.run("chmod 666 /dev/fb* /dev/dri/* /dev/stnlcd[0-9]* 2>/dev/null; "
                  "busybox find /sys/class/stnlcd/*/ /sys/class/backlight/*/ -maxdepth 1 -type f "
                  "-perm -200 -exec chmod o+w {} +")
        return run

    yield grant
    guest.run("rm -f /etc/passwd; printf '\\033c' >/dev/tty1")


def test_text_on_graphic_glass_is_in_the_largest_font_that_fits(stnlcd, plug):
    lcd = plug(DOGS102)
    for rows, font, wanted in (
            (["Hello", "", "  -5°C", "--:--"], "7x13", ["Hello", "", "  -5°C", "--:--"]),
            (["Bohemian Rhapsody by Queen"], "7x13", ["Bohemian", "Rhapsody by", "Queen"]),
            (["14 letters fit", "just so"], "7x13", ["14 letters fit", "just so"]),
            (list("12345"), "6x10", list("12345")),
            (["IP 192.168.100.200"], "6x10", ["IP", "192.168.100.200"]),
            (list("12345678"), "5x8", list("12345678")),
            (["x" * 30], "7x13", ["x" * 14] * 2 + ["xx"]),
            ([f"row {n}" for n in range(99)], "4x6", [f"row {n}" for n in range(10)]),
            (["Größe Łódź Щи Ωλ"], "7x13", ["Größe Łódź Щи", "Ωλ"]),
            (["⏸\ufe0f ⏭ 🔀🔁🔊 🎵", "▁▄▌"], "7x13", ["⏸ ⏭ 🔀🔁🔊 ♪", "▁▄▌"]),
            (["\ufeffe\u0301\u00a0ﬁ 21℃ Ｚ\u200b", "Việt \U0001f1e9\U0001f1ea👍🏽中"], "7x13",
             ["é fi 21°C Z", "Viet ???"])):
        stnlcd(f"show {shlex.join(rows)}")
        assert_reads(lcd, font, *wanted)

    lcd.guest.run("stnlcd show", b"\033[1;31mred\033(B\033[m\tf\xfcr\r\n\033]0;title\aend\n\n")
    assert_reads(lcd, "7x13", "red für", "end")
    assert "not UTF-8 text" in stnlcd("show </dev/zero", 1)
    assert "unknown option --frob" in stnlcd("show --frob", 2)
    assert_reads(lcd, "7x13", "red für", "end")
    stnlcd("show -- --help")
    assert_reads(lcd, "7x13", "--help")
    lcd.guest.run("yes | stnlcd show")
    assert_reads(lcd, "4x6", *"y" * 10)


def test_what_is_shown_outlasts_the_console_until_that_is_asked_for(as_user, plug, stnlcd):
    lcd = plug(Display("ssd1828", "spi4", {"solomon,icons": True}))
    user = as_user(lcd)
    stnlcd("console")
    lcd.guest.write("/dev/tty1", f"\033c{SHOW_CURSOR}login:")
    assert len(blinks(lcd)) == 2

    user("show Playing")
    lcd.guest.write("/dev/tty1", "\n" * 12 + "\033[H\033[L\033[Jlater")
    lcd.guest.run("chvt 2; chvt 1")
    assert len(blinks(lcd)) == 1
    assert_reads(lcd, "7x13", "Playing")
    assert "hide_console" not in lcd.guest.read_text(re.search(r"/etc/\S+f", stnlcd("save"))[0])

    for command in (lambda: user("set hide_console off"), lambda: stnlcd("console")):
        command()
        assert screen(lcd, "4x6")[0] == "later" and len(blinks(lcd)) == 2
        lcd.set("icons", "all")
        user("clear")
        lcd.settle()
        assert len(blinks(lcd)) == 1 and not lcd.model.glass().any()

    card = lcd.open_card()
    card.show(noise(np.random.default_rng(1), card.width, card.height))
    before = lcd.glass()
    assert "another program draws" in user("show hidden", 1)
    assert (lcd.glass() == before).all()


def test_text_displays_and_digits_take_the_same_commands(as_user, board):
    text, digits, _ = board.plug_all(
        TEXT, segment_display("ht1621", "spi3", SIX_DIGITS, {"label": "clock"}),
        Display("sd0418", "spi3", {"label": "bare"}))
    user = as_user()
    text.write_text("old\nold\nold\nold" + code("CB"))
    user("show -d status 'Grüße, 21°C' '' 'This row is longer than the glass'")
    assert read_rows(text, "°") == ["Grüße, 21°C", "", "This row is longer t", ""]
    assert not TextGlass(text).cursor
    board.guest.run("seq 9 | stnlcd show -d status")
    assert TextGlass(text).text == list("1234")
    text.model.zero_counters()
    user("show 1 2 3 4 -d status")
    assert not text.model.counters()["transfers"]
    text.write_text("next")
    assert TextGlass(text).text == ["next", *"234"]

    user("show -d clock -1 1.7")
    assert lit_strokes(digits, SIX_DIGITS)[:5] == ["g", "bc", "", "bc.", "abc"]
    assert "allowed: up to 256" in user(f"show -d clock {'8' * 300}", 1)
    assert "stnlcd map" in user("show -d bare 1", 1)
    assert "no framebuffer" in user("show -d status --picture /dev/null", 1)
    assert "which display" in user("show hello", 1)

    text.set("icons", "3")
    board.guest.write(f"/sys/class/leds/{next(iter(SIX_DIGITS.symbols))}/brightness", "1")
    for arguments in ("status", "-d clock", "bare"):
        user(f"clear {arguments}")
    assert not any(TextGlass(text).text) and not TextGlass(text).icons()
    assert not lit_segments(digits)
    assert [user(f"get {name} size") for name in ("status", "clock")] == ["20x4\n", "6x1\n"]


def test_get_and_set_go_by_the_label_and_say_why_not(as_user, board, dims_a_light):
    front, text = board.plug_all(DOGS102, TEXT)
    user = as_user()
    user("set front contrast 20")
    user("set -d front Inverted on")
    assert front.model.registers()["contrast"] == 20 and not front.seen().any()
    assert user("get -d front contrast") == "20\n" and user("get front size") == "102x64\n"
    assert user("get front gain") == front.get("regulator_ratio") + "\n"

    assert text.model.registers()["backlight"]
    user("set status brightness 0")
    assert not text.model.registers()["backlight"] and user("get status brightness") == "0\n"
    most = user("get status max_brightness").strip()
    assert re.search(rf"backlight +/sys/class/backlight/.*\n  brightness +0  \(0 to {most}\)",
                     user("list status"))

    before = user("list")
    for arguments, status, said in (
            ("set front contrast 64", 1, 'contrast is "64"; allowed: 0 to 63'),
            ("set front bias 1/3", 1, "allowed: 1/7 1/9"),
            ("set front refresh_interval_ms 5", 1, "allowed: 0, 100 to"),
            ("set status brightness 9999", 1, f"allowed: 0 to {most}"),
            ("set status brightness -1", 1, f"allowed: 0 to {most}"),
            ("get front brightness", 1, "has no backlight"),
            ("get front contrst", 1, "did you mean contrast?"),
            ("get status brigtness", 1, "did you mean brightness?"),
            ("set front chip x", 1, "chip can only be read"),
            ("get front refresh", 1, "refresh can only be set"),
            ("set front uevent remove", 1, "has no uevent"),
            ("get front device/modalias", 1, "has no device/modalias"),
            (f"set front icons {'1' * 5000}", 1, "icons"),
            ("get", 2, "usage: stnlcd get"), ("set contrast", 2, "usage: stnlcd set"),
            ("get -d front front contrast", 2, "usage: stnlcd get")):
        assert said in user(arguments, status), arguments
    assert user("list") == before
