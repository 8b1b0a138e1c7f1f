# SPDX-License-Identifier: GPL-2.0-only
"""Debian's systemd, udev, login and programs, with the cursor on. Pictures go to build/console/."""
from dataclasses import replace

import pytest
from PIL import Image

from board import Board, Display
from board.host import BUILD, SOURCE
from board.tool import install_tool
from support.console import screen
from support.udev import install_rules

pytestmark = pytest.mark.install

PACKAGES = ("base-files", "bash", "coreutils", "findutils", "libpam-runtime", "login",
            "ncurses-base", "procps", "systemd", "udev", "util-linux", "whiptail")
FRONT = Display("ssd1851", "spi4", {"label": "front"})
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
