# SPDX-License-Identifier: GPL-2.0-only
"""The saved keys for boot, power-off and the backlight. test_boot.py has them under systemd."""
import re
from dataclasses import replace

import numpy as np
from PIL import Image

from board.segment_glass import segment_display, six_digit_glass
from board.text_glass import TextGlass, text_display
from support.console import screen
from support.front_panel import DOGS102, assert_reads, encoded
from support.text import code

LOGO = np.random.default_rng(1).integers(0, 2, (64, 102), np.uint8) * 255


def put(guest, name, content):
    guest.run("mkdir -p /etc/stnlcd")
    guest.put(f"/etc/stnlcd/{name}", content, 0o644)


def test_a_picture_goes_first_and_its_text_stands_in(stnlcd, plug):
    lcd = plug(DOGS102)
    put(lcd.guest, "logo.png", encoded(Image.fromarray(LOGO)))
    put(lcd.guest, "front.conf", 'boot = "No #1\\nC:\\\\new"\nBoot-Picture = logo.png\n'
                                 "halt = Bye\nhalt_picture = /etc/stnlcd/logo.png\n")
    stnlcd("save")
    for command in ("restore", "halt"):
        stnlcd("clear")
        stnlcd(command)
        lcd.settle()
        assert np.array_equal(255 - lcd.seen(), LOGO)
    assert "line" not in stnlcd("doctor")

    # A service may have started first. The splash then waits behind it.
    stnlcd("clear")
    card = lcd.open_card()
    card.show(np.zeros((64, 102), np.uint32))
    stnlcd("restore")
    card.close()
    lcd.settle()
    assert np.array_equal(255 - lcd.seen(), LOGO)

    put(lcd.guest, "logo.png", encoded(Image.fromarray(LOGO))[:99])
    assert re.search("line 2: boot_picture .*logo.png.*broken PNG", stnlcd("restore", 1))
    assert_reads(lcd, "7x13", "No #1", "C:\\new")
    assert re.findall(r"line (\d): \w+_picture", stnlcd("doctor", 1)) == ["2", "4"]
    lcd.guest.run("rm /etc/stnlcd/logo.png; mkfifo /etc/stnlcd/logo.png")
    assert "not a plain file" in stnlcd("halt", 1)
    assert_reads(lcd, "7x13", "Bye")

    lcd.guest.put("/dev/logo.png", encoded(Image.fromarray(LOGO)))
    put(lcd.guest, "front.conf", "halt_picture = /dev/logo.png\nboot = Hello\nconsole = 1\n")
    assert "no longer mounted at power-off" in stnlcd("doctor", 1)
    stnlcd("restore")
    assert_reads(lcd, "7x13", "Hello")
    lcd.guest.run("rm /dev/logo.png; printf '\\033c\\033[2Jlogin:' >/dev/tty1")
    assert screen(lcd, "4x6")[0] == "login:"


def test_text_digits_and_the_backlight(stnlcd, board, dims_a_light):
    status = text_display("i2c", {"label": "status"}, backlight=True)
    text, digits, dark = board.plug_all(
        status, segment_display("ht1621", "spi3", six_digit_glass("ht1621"), {"label": "clock"}),
        replace(status, properties={"label": "dark"}, backlight=False))
    put(board.guest, "status.conf", "boot = Grüße\\n\\nfrom\u00a0here\nhalt = Safe to unplug\n")
    stnlcd("set status brightness 0")
    stnlcd("save status")
    text.unbind()
    text.bind()
    stnlcd("set status brightness 1")
    stnlcd("restore status")
    assert TextGlass(text).text == ["Grüße", "", "from here", ""]
    assert not text.model.registers()["backlight"] and text.get("shutdown_mode") == "off"

    text.write_text(code("d"))
    text.set("power_mode", "sleep")
    stnlcd("halt status")
    assert TextGlass(text).text == ["Safe to unplug", "", "", ""]
    assert text.get("shutdown_mode") == "keep"

    put(board.guest, "clock.conf", "boot = 1\u00a02\nboot_picture = logo.png\nhalt =\n")
    assert "line 2: boot_picture needs a display with a framebuffer" in stnlcd("restore clock", 1)
    assert digits.get("message") == "1 2"
    stnlcd("halt clock", 1)
    assert (digits.get("message"), digits.get("shutdown_mode")) == ("1 2", "off")

    assert stnlcd("halt dark") == ""
    put(board.guest, "dark.conf", "brightness = 1\nbot = Hello\n")
    assert re.search("with a backlight\n.*did you mean boot", stnlcd("restore dark", 1))
    put(board.guest, "status.conf", "brightness = 9999\ncontrast = 99\n")
    assert re.search("brightness.*allowed: 0 to .*\n.*contrast.*allowed: 0 to 63",
                     stnlcd("restore status", 1))
