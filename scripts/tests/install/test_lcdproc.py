# SPDX-License-Identifier: GPL-2.0-only
"""Debian's LCDd and lcdproc under systemd, with our files as they are installed."""
import re

import numpy as np
import pytest

from board import Board, Display, root
from board.display import graphic_module
from board.host import CHECKOUT, SOURCE, run
from board.text_glass import TextGlass, text_display
from board.tool import fonts
from support.console import glyphs, read_glass as read_graphic_glass
from support.text import DOTS, cell_dots, glyph_dots, read_glass
from support.udev import install_rules

pytestmark = pytest.mark.install

PACKAGES = ("coreutils", "findutils", "libncurses6", "systemd", "udev", "util-linux",
            "lcdproc" + root.BARE)
# What matters of the file that Debian's package writes, with much Perl that is left out here.
DEBIANS_CONFIGURATION = "[server]\nDriverPath=/usr/lib/aarch64-linux-gnu/lcdproc/\n"
BOOT = "[Unit]\nWants=basic.target lcdproc.service stnlcd-lcdproc@backpack.service\n"
DISPLAYS = {
    "backpack": text_display(chip="hd44780", properties={"label": "backpack"}),
    "front": text_display(module="dogm204-a", properties={"label": "front"}),
    "dogs-102": graphic_module("displayvisions,dogs102-6", {"label": "dogs-102"}),
    "digits": Display("ht1621", "gpio3", {"label": "digits"}),
}
MANUAL = (CHECKOUT / "Documentation/lcdproc.md").read_text()
PORT = 13666
CHANGES = "/etc/systemd/system/stnlcd-lcdproc@*.d"
BOOT_SECONDS, PATIENCE_SECONDS = 20, 60
PLACEHOLDERS = ("stnlcd", "overlays/raspberrypi/a", "overlays/beaglebone/a.dts",
                "overlays/beaglebone/a.dtbo")


def from_manual(start):
    block, = re.findall(rf"^```\w*\n({re.escape(start)}.*?)^```", MANUAL, re.M | re.S)
    return block.replace("sudo ", "")


def install(guest, build):
    run("make", "-f", "scripts/lcdproc/module.mk", f"PACKAGING_OUT={build}", "CFLAGS=-Werror",
        f"CC={guest.machine.architecture.triplet}-gcc", cwd=SOURCE)
    (build / "fonts").symlink_to(fonts()[0].parent)
    for name in PLACEHOLDERS:
        (build / name).parent.mkdir(parents=True, exist_ok=True)
        (build / name).touch()
    run("scripts/install/stage", build, build / "root", "/usr/local", cwd=SOURCE)
    guest.put("/tmp/files.tar", run("tar", "-c", "-C", build / "root", "usr/local/lib/stnlcd",
                                    "usr/local/lib/systemd", "usr/local/share/stnlcd"))
    guest.run("busybox tar -xf /tmp/files.tar -C /")
    install_rules(guest)


class System:
    """The board's agent stays init, so systemd is the first process of a namespace."""

    def __init__(self, board, build):
        self.displays = dict(zip(DISPLAYS, board.plug_all(*DISPLAYS.values())))
        self.guest = guest = board.guest
        install(guest, build)
        for path, content in {
                "/etc/machine-id": "1" * 32, "/etc/passwd": "root::0:0::/root:/bin/sh\n",
                "/etc/hosts": "127.0.0.1 localhost\n", "/etc/LCDd.conf": DEBIANS_CONFIGURATION,
                "/etc/systemd/system/board.target": BOOT}.items():
            guest.run(f"mkdir -p {path.rpartition('/')[0]}")
            guest.put(path, content, 0o644)
        guest.run("mkdir -p /var/tmp")
        job = guest.spawn("exec /usr/bin/unshare --pid --fork --mount-proc /lib/systemd/systemd "
                          "--unit=board.target --log-target=journal --show-status=no")
        self.enter = (f"/usr/bin/nsenter --mount=/proc/{job.pid}/ns/mnt "
                      f"--pid=/proc/{job.pid}/ns/pid_for_children")
        guest.sleep(BOOT_SECONDS)
        self.glass_at_boot = read_glass(self.displays["backpack"])
        self.run("systemctl stop stnlcd-lcdproc@backpack")

    def run(self, command):
        return self.guest.run(f"{self.enter} sh -e", command + "\n")

    def start(self, label):
        self.run(f"systemctl start stnlcd-lcdproc@{label}")
        return self.displays[label]

    def refusal(self, label):
        """The start fails, and this is in the journal."""
        unit = f"stnlcd-lcdproc@{label}"
        return self.run(f"if systemctl start {unit}; then exit 1; fi; systemctl stop {unit}; "
                        f"sleep 1; journalctl -o cat -n 20")

    def configure(self, label, text):
        """As `systemctl edit` does."""
        folder = CHANGES.replace("*", f"{label}.service")
        self.guest.run(f"mkdir -p {folder}")
        self.guest.put(f"{folder}/override.conf", text, 0o644)
        self.run("systemctl daemon-reload")


class Client:
    """Speaks LCDproc's protocol, inside the guest."""

    def __init__(self, guest, port=PORT):
        self.guest, self.job = guest, guest.spawn(f"exec busybox nc 127.0.0.1 {port}")
        self.job.stdin.write("hello\n")
        guest.sleep(0.5)
        self.size = re.search(r"lcd wid (\d+) hgt (\d+)", self.job.output).expand(r"\1x\2")

    def show(self, *widgets):
        """A new screen. A widget is its kind and its settings."""
        lines = ["screen_del s", "screen_add s"]
        for number, widget in enumerate(widgets):
            kind, settings = widget.split(" ", 1)
            lines += [f"widget_add s w{number} {kind}", f"widget_set s w{number} {settings}"]
        self.job.stdin.write("\n".join([*lines, ""]).encode("latin-1"))
        self.guest.sleep(1)


@pytest.fixture(scope="module")
def booted(tmp_path_factory):
    with Board("debian-6.12") as board:
        board.use_packages(*PACKAGES)
        board.log.allow("systemd")
        yield System(board, tmp_path_factory.mktemp("build"))
        assert board.reset() == []


@pytest.fixture
def system(booted):
    yield booted
    booted.run("systemctl stop 'stnlcd-lcdproc@*'; systemctl reset-failed")
    if booted.guest.exists(CHANGES):
        booted.run(f"rm -r {CHANGES}; systemctl daemon-reload")


def text_dots(lcd, top, rows, columns):
    """Bars, whether the ROM has them or a glyph does."""
    glass = TextGlass(lcd)

    def dots(column, row):
        character = glass.text[row].ljust(columns)[column]
        if character < " ":
            return cell_dots(glass, column, row) > 0
        return glyph_dots(bytes(8) if character == " " else DOTS[character]) > 0

    return np.block([[dots(column, row) for column in range(columns)]
                     for row in range(top, top + rows)])


def graphic_dots(lcd):
    """The 20x8 cells of 5x8 dots in the middle of a DOGS102."""
    assert not lcd.seen()[:, [0, -1]].any()
    return lcd.seen()[:, 1:-1] > 0


def test_it_starts_at_boot_beside_debians_service_as_installed(booted):
    assert booted.glass_at_boot[1].startswith("Cli: 0")


@pytest.mark.parametrize("label, columns, rows", [("backpack", 16, 2), ("front", 20, 4)])
def test_a_text_display_has_title_blocks_and_bars_to_the_dot(system, label, columns, rows):
    lcd = system.displays[label]
    lcd.set("marquee", 1)
    lcd.write_text("\033[LC\033[LB" + "an old line " * 4)
    system.start(label)
    client = Client(system.guest)
    assert client.size == f"{columns}x{rows}"

    client.show("title Disk", f"string {columns - 8} {rows} {{\x1bc21°C äß and more}}")
    assert read_glass(lcd) == ["██ Disk ".ljust(columns, "█"), *[""] * (rows - 2),
                               " c21°C äß".rjust(columns)]
    assert TextGlass(lcd).cursor is None
    lcd.model.zero_counters()
    system.guest.sleep(1)
    assert lcd.model.counters()["bytes"] == 0

    for length in 1, 7, 13, 29, 5 * columns - 1, 5 * columns, 999:
        client.show(f"hbar 1 {rows} {length}")
        assert (text_dots(lcd, rows - 1, 1, columns) == (np.arange(5 * columns) < length)).all()

    heights = np.arange(1, 17)
    client.show(*(f"vbar {height} {rows} {height}" for height in heights))
    assert (text_dots(lcd, rows - 2, 2, 16) == (heights[::-1, None] <= heights.repeat(5))).all()

    client.show("icon 1 1 PLAY", "icon 3 1 ARROW_UP", "num 4 8", "num 7 10", "num 99 1")
    assert read_glass(lcd, "─│▶")[:3] == (["▶ ↑ 8 :", ""] if rows == 2 else
                                          ["▶ ↑┌─┐.", "   ├─┤.", "   └─┘"])
    client.job.close()

    system.run(f"systemctl stop stnlcd-lcdproc@{label}")
    assert read_glass(lcd) == [""] * rows
    lcd.write_text("mine\nagain")
    assert read_glass(lcd)[:2] == ["mine", "again"]


def test_a_graphic_display_has_them_too_and_gets_its_console_back(system):
    lcd = system.displays["dogs-102"]
    console = lcd.open_console()
    console.write("\033[?25lbefore")
    lcd.settle()
    before = lcd.glass()
    console.write("\033[?25h")

    system.start("dogs-102")
    client = Client(system.guest)
    assert client.size == "20x8"
    heights = np.arange(1, 21)
    client.show("title Disk", "string 1 2 {21°C äß}", "hbar 1 3 33", "hbar 1 4 99",
                *(f"vbar {height} 8 {height}" for height in heights))
    for _ in range(3):
        dots = graphic_dots(lcd)
        assert dots[:8, :10].all() and dots[:8, 40:].all() and not dots[:8, 10:15].any()
        assert (dots[8:16, :35] == np.hstack([glyphs("5x8")[cell] for cell in "21°C äß"])).all()
        assert (dots[17:23] == (np.arange(100) < 33)).all() and not dots[23:25].any()
        assert (dots[25:31] == (np.arange(100) < 99)).all()
        assert (dots[32:] == (np.arange(32, 0, -1)[:, None] <= heights.repeat(5))).all()
        system.guest.sleep(0.1)
    client.job.close()

    console.write("\033[?25l")
    system.run("systemctl stop stnlcd-lcdproc@dogs-102")
    lcd.settle()
    assert (lcd.glass() == before).all() and before.std()


def test_the_manuals_steps_show_lcdprocs_screens_without_root(system):
    lcd = system.displays["front"]
    assert "disabled" in system.run("systemctl is-enabled stnlcd-lcdproc@front || true")
    _, enable, client = from_manual("sudo apt").splitlines()
    system.run(enable)
    assert system.guest.exists("/etc/systemd/system/multi-user.target.wants/stnlcd-lcdproc@front*")
    status = system.run("cat /proc/$(systemctl show -P MainPID stnlcd-lcdproc@front)/status")
    assert "LCDd" in status and not re.search(r"^[UG]id:.*\b0\b", status, re.M)
    listeners = re.findall(r"(\w+:\w+) \w+:0000 0A", system.run("cat /proc/net/tcp*"))
    assert listeners == [f"0100007F:{PORT:04X}"]

    def wait_for(screen):
        seen = []
        for _ in range(PATIENCE_SECONDS):
            system.guest.sleep(1)
            seen.append("\n".join(read_glass(lcd)))
            if re.fullmatch(screen, seen[-1]):
                return
        pytest.fail("\n".join(seen))

    system.run(client)
    wait_for("██ .* ██\nUsr .*\nSys .*\n0%.*100%")
    wait_for(".*\n.*Totl.*\n.*Free.*\nE[█▏▍▋▉]+ +F.*")

    system.configure("front", from_manual("[Service]\nExecStartPost"))
    system.run("systemctl restart stnlcd-lcdproc@front")
    wait_for("██ .* ██\nUsr .*\n.*\n.*")


def test_beside_another_server_it_needs_its_own_port(system):
    system.guest.put("/etc/LCDd.conf", DEBIANS_CONFIGURATION + "Driver=text\n")
    system.run("systemctl start lcdproc; sleep 1")
    assert "Address already in use" in system.refusal("dogs-102")

    system.configure("dogs-102", from_manual("[Service]\nEnvironment"))
    system.start("dogs-102")
    client = Client(system.guest, PORT + 1)
    assert client.size == "17x6"
    client.job.close()
    system.run("systemctl is-active lcdproc; systemctl stop lcdproc")


@pytest.mark.parametrize("label, read", [
    ("front", read_glass),
    ("dogs-102", lambda lcd: read_graphic_glass(lcd.seen()[:, 1:-1], "5x8"))])
def test_it_comes_back_with_a_display_that_was_gone(system, label, read):
    lcd = system.start(label)
    lcd.unbind()
    system.guest.sleep(7)
    lcd.bind()
    system.guest.sleep(7)
    assert read(lcd)[1:3] == ["Clients: 0", "Screens: 0"]


def test_what_cannot_work_is_refused_with_the_reason(system):
    assert "has segments; LCDproc needs a text or graphic display" in system.refusal("digits")
    assert re.search("no display is called fornt.*front", system.refusal("fornt"), re.S)

    system.displays["front"].set("charset", "raw")
    assert "is raw; LCDproc needs utf-8" in system.refusal("front")
    system.displays["front"].set("charset", "utf-8")

    card = system.displays["dogs-102"].open_card()
    assert "another program draws on" in system.refusal("dogs-102")
    card.close()
    system.configure("dogs-102", "[Service]\nEnvironment=STNLCD_FONT=9x99\n")
    assert "there is no font 9x99" in system.refusal("dogs-102")
