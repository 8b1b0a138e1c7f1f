# SPDX-License-Identifier: GPL-2.0-only
"""Debian's systemd, udev, login and programs, with the cursor on. Pictures go to build/console/."""
import signal
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image

from board import Board, Display
from board.host import BUILD, SOURCE
from board.segment_glass import lit_strokes, segment_display, six_digit_glass
from board.text_glass import TextGlass, text_display
from board.tool import install_tool
from support.console import blinks, screen
from support.front_panel import DOGS102, assert_reads, encoded
from support.udev import install_rules

pytestmark = pytest.mark.install

PACKAGES = ("base-files", "bash", "coreutils", "findutils", "libpam-runtime", "login",
            "ncurses-base", "procps", "systemd", "udev", "util-linux", "whiptail")
FRONT = Display("ssd1851", "spi4", {"label": "front"})
POWER_OFF, REBOOT = signal.SIGRTMIN + 4, signal.SIGRTMIN + 5
TIOCSTI = 0x5412
PROMPT = r"PS1='\[\e[1;32m\]\u@pi\[\e[m\]:\[\e[1;34m\]\w \$\[\e[m\] '"
UNITS = "/usr/local/lib/systemd/system"


def start_systemd(guest, saved):
    """The board's agent stays init, so systemd is the first process of a namespace."""
    install_tool(guest)
    install_rules(guest)
    guest.run(f"mkdir -p {UNITS} /etc/stnlcd /etc/pam.d /etc/systemd/system")
    for unit in (SOURCE / "scripts/systemd").iterdir():
        guest.put(f"{UNITS}/{unit.name}", unit, 0o644)
    guest.run("mkdir -p /usr/lib/systemd/system-shutdown")
    guest.put("/usr/lib/systemd/system-shutdown/stnlcd", SOURCE / "scripts/install/shutdown-hook")
    for path, content in {
            **saved, "/etc/machine-id": "1" * 32, "/etc/hostname": "pi", "/etc/issue": "Debian\n",
            "/etc/passwd": "root::0:0::/root:/bin/bash\n", "/root/.hushlogin": "",
            "/etc/pam.d/other": "",
            "/root/.profile": f"export LANG=C.UTF-8\n{PROMPT}\n",
            "/etc/pam.d/login": "".join(f"{kind} required pam_permit.so\n"
                                        for kind in ("auth", "account", "session")),
            f"{UNITS}/board.target": "[Unit]\nWants=basic.target getty@tty1.service\n"}.items():
        guest.put(path, content, 0o644)
    guest.spawn("exec /usr/bin/unshare --pid --fork --mount-proc /lib/systemd/systemd "
                "--unit=board.target --log-target=kmsg --show-status=no")


def wait_for(lcd, font, name, *wanted):
    for _ in range(30):
        rows = screen(lcd, font)
        if all(any(text in row for row in rows) for text in wanted):
            break
        lcd.guest.sleep(1)
    (BUILD / "console").mkdir(parents=True, exist_ok=True)
    Image.fromarray(255 - lcd.glass().repeat(4, 0).repeat(4, 1)).save(
        BUILD / f"console/{lcd.display.chip}-{name}.png")
    assert all(any(text in row for row in rows) for text in wanted), "\n".join(rows)
    assert "¿" not in "".join(rows)


def type_keys(guest, keys):
    with guest.open("/dev/tty1") as terminal:
        for key in keys.encode():
            terminal.ioctl(TIOCSTI, bytes([key]))


@pytest.fixture(scope="module")
def board():
    with Board("debian-6.12") as board:
        board.use_packages(*PACKAGES)
        yield board


def boot(board, saved, *displays):
    board.stop()
    board.reset()
    board.log.allow("systemd")
    plugged = board.plug_all(*displays)
    start_systemd(board.guest, saved)
    return plugged


def test_what_is_saved_comes_back_after_a_reboot_and_real_programs_are_legible(board):
    lcd, = boot(board, {}, FRONT)
    lcd.set("contrast", 31)
    board.guest.run("stnlcd console front && stnlcd save front")
    saved = {"/etc/stnlcd/front.conf": board.guest.read("/etc/stnlcd/front.conf"),
             "/etc/stnlcd/side.conf": b"\0\xff"}

    side, lcd = boot(board, saved, replace(FRONT, properties={"label": "side"}), FRONT)
    assert lcd.fb_node == "/dev/fb1"
    wait_for(lcd, "5x8", "login", "pi login:")
    assert lcd.model.registers()["contrast"] == 31 != side.model.registers()["contrast"]
    assert "login" not in "".join(screen(side, "5x8"))

    for name, keys, *wanted in (
            ("prompt", "root\n", "root@pi:~ #"),
            ("ls", "clear; mkdir dir; ln -s dir link; >run; chmod +x run; >a.tar; "
                   "printf '\\033c'; ls --color\n", "a.tar  dir  link  run"),
            ("top", "top\n", "top - ", "Tasks:", "PID USER"),
            ("top-left", "q", "root@pi:~ #"),
            ("whiptail", "whiptail --title Disk --yesno 'Format it?' 8 24\n",
             "┤ Disk ├", "Format it?", "<Yes>", "<No>")):
        type_keys(board.guest, keys)
        wait_for(lcd, "5x8", name, *wanted)

    lcd.unbind()
    lcd.bind()
    board.guest.sleep(5)
    assert lcd.model.registers()["contrast"] == 31 and not lcd.model.violations()


def tell_systemd(guest, number):
    """It ends its namespace where it would switch the machine off."""
    systemd = guest.run("pgrep -ox systemd").strip()
    guest.run(f"kill -{number:d} {systemd}; while [ -d /proc/{systemd} ]; do sleep 1; done")


@pytest.mark.parametrize("how", [POWER_OFF, REBOOT], ids=["power-off", "reboot"])
def test_the_saved_file_alone_gives_a_splash_and_last_words(board, how):
    logo = np.random.default_rng(1).integers(0, 2, (64, 102), np.uint8) * 255
    glass = six_digit_glass("ht1621")
    front, status, clock = boot(board, {
        "/etc/stnlcd/logo.png": encoded(Image.fromarray(logo)),
        "/etc/stnlcd/front.conf": "boot_picture = /etc/stnlcd/logo.png\nhalt = Safe to\\nunplug\n",
        "/etc/stnlcd/status.conf": "boot = Starting\\nthe player\nhalt = Goodbye\n"},
        DOGS102, text_display("i2c", {"label": "status"}, backlight=True),
        segment_display("ht1621", "spi3", glass, {"label": "clock"}))
    guest = board.guest

    # The display is the board's only screen, so the login prompt is meant for it.
    guest.run("until grep -q login: /dev/vcs1; do sleep 1; done")
    assert front.fb_node == "/dev/fb0" and len(blinks(front)) == 1
    assert np.array_equal(255 - front.seen(), logo)
    assert TextGlass(status).text == ["Starting", "the player", "", ""]

    guest.put("/etc/stnlcd/clock.conf", "halt = 0FF\n")
    board.log.allow("sd-remount")
    tell_systemd(guest, how)
    if how == REBOOT:
        assert np.array_equal(255 - front.seen(), logo) and front.get("shutdown_mode") == "off"
        return

    front.model.fault("shutdown")
    guest.spawn("exec busybox poweroff -f -n")
    guest.sleep(2)
    assert not guest.glob("/sys/bus/spi/devices/*")
    assert_reads(front, "7x13", "Safe to", "unplug")
    assert TextGlass(status).text == ["Goodbye", "", "", ""]
    assert status.model.registers()["backlight"]
    assert lit_strokes(clock, glass) == ["abcdef", "aefg", "aefg", "", "", ""]
    assert not any(lcd.model.violations() for lcd in (front, status, clock))
    board.stop()
