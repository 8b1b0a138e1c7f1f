# SPDX-License-Identifier: GPL-2.0-only
"""The released names: modules, aliases, nodes, links, macros, commands and targets."""
import re

import pytest

from board import Display
from board.host import SOURCE, run
from board.machine import compile_tree
from board.plugged import BOARD_DEBUGFS
from support.board_trees import compile_source
from board.devicetree import Node
from support.udev import links, needs_udev, start_udev

COMPATIBLES = {
    "ssd1809": ["solomon,ssd1809"], "ssd1828": ["solomon,ssd1828"],
    "ssd185x": ["solomon,ssd1850", "solomon,ssd1851"], "sd0418": ["sd0418", "holtek,ht1621"],
    "ssd1803a": ["solomon,ssd1803a", "displayvisions,dogm204-a", "displayvisions,dogs164-a",
                 "displayvisions,dogs104-a"],
    "st7565": ["sitronix,st7565r", "sitronix,st7567a", "sitronix,st7567s", "ultrachip,uc1701x",
               "displayvisions,dogm132-5", "displayvisions,dogm128-6", "displayvisions,dogs102-6",
               "newhaven,nhd-c12832a1z", "pimoroni,gfx-hat"],
}
FRONT = Display("ssd1851", "spi4", {"label": "front panel", "solomon,width": 32})
TEXT = Display("ssd1803a", "i2c", {"solomon,canvas": [16, 0, 4, 2]})


def test_modules_and_their_aliases(board, tmp_path):
    assert {"stnlcd.ko", "stnlcd-drm.ko"} <= set(board.modules)
    for module, compatibles in COMPATIBLES.items():
        (tmp_path / "it.ko").write_bytes(board.modules[f"{module}.ko"])
        aliases = run("modinfo", "-F", "alias", tmp_path / "it.ko").decode().split()
        for compatible in compatibles:
            name = compatible.split(",")[-1]
            assert {f"of:N*T*C{compatible}", f"of:N*T*C{compatible}C*", f"spi:{name}",
                    *[f"i2c:{name}"] * (module == "ssd1803a" or name == "st7567s")} <= set(aliases)


def test_device_nodes(board):
    front, text = board.plug_all(FRONT, TEXT)
    guest = board.guest
    assert guest.glob("/sys/class/stnlcd/*") == [f"/sys/class/stnlcd/stnlcd{n}" for n in (0, 1)]
    assert guest.glob("/dev/stnlcd[0-9]*") == ["/dev/stnlcd1"]
    assert guest.exists("/sys/bus/spi/drivers/ssd185x/spi*")
    for child in ("drm/card*/card*-SPI-*", "graphics/fb*"):
        assert guest.exists(f"/sys/class/stnlcd/stnlcd0/device/{child}")
    assert guest.exists("/sys/class/stnlcd/stnlcd1/device/drm/card*/card*-Unknown-*")
    assert re.search("32x80|20x16", guest.run("modetest -M stnlcd -c"))
    assert front.open_fb().bits == 32
    assert set(front.open_card().formats()) >= {"XRGB8888", "RGB565", "R8", "R2", "R1"}
    assert set(text.open_card().formats()) >= {"XRGB8888", "RGB565", "R8", "R1"}


@pytest.mark.install
@needs_udev
def test_links(board):
    settle = start_udev(board.guest)
    front, text = board.plug_all(FRONT, TEXT)
    settle()
    place = text.device.split("/")[-1]
    assert links(board.guest).items() >= {
        "front_panel/card": front.card_node, "front_panel/fb": front.fb_node,
        f"{place}/text": text.text_node, f"{place}/card": text.card_node}.items()
    assert board.guest.realpath("/dev/lcd") == text.text_node
    assert f"SYSTEMD_WANTS=stnlcd-restore@{text.name}.service" in board.guest.run(
        f"udevadm info -q property {text.sysfs}")

    # The name that a Pi's overlay gives a node with cs-gpio.
    display = Display("ssd1828", "8080")
    board.guest.write(f"{BOARD_DEBUGFS}/socket-2/strap", display.socket_strap())
    board.modprobe("ssd1828")
    try:
        board.guest.write(f"{BOARD_DEBUGFS}/overlay", compile_tree(
            "/dts-v1/; /plugin/;" + display.nodes(2).replace("display-2", "stnlcd-cs4@17")))
        settle()
        assert {"stnlcd@9/card", "stnlcd@9/fb"} <= set(links(board.guest))
    finally:
        board.stop()


MACROS = {
    "STNLCD_SEGMENT(30, 2)": [122],
    "STNLCD_NO_SEGMENT": [255],
    "STNLCD_HT1621_PAD(13)": [13],
    " ".join(f"STNLCD_SD0418_PAD({pin})" for pin in (0, 5, 6, 12, 13, 17)): [0, 5, 13, 19, 26, 30],
    "STNLCD_DIGIT_6DIGIT(2, 3, 99)": [11, 10, 9, 12, 13, 15, 14, 99],
    "STNLCD_MAP_6DIGIT(STNLCD_HT1621_PAD)": [
        43, 42, 41, 44, 45, 47, 46, 255, 35, 34, 33, 36, 37, 39, 38, 255,
        27, 26, 25, 28, 29, 31, 30, 16, 19, 18, 17, 20, 21, 23, 22, 8,
        11, 10, 9, 12, 13, 15, 14, 0, 3, 2, 1, 4, 5, 7, 6, 255],
    " ".join(f"STNLCD_6DIGIT_BATTERY(STNLCD_SD0418_PAD, {bar})" for bar in (1, 2, 3)): [52, 60, 68],
    "STNLCD_DIGIT_TS119(2, 3)": [8, 12, 14, 11, 10, 9, 13, 15],
    "STNLCD_FIGURE_TS119(2, 3, 99)": [8, 12, 14, 11, 10, 9, 13, 99],
    "STNLCD_COLONS_TS119(STNLCD_HT1621_PAD)": [15] + [255] * 7,
    "STNLCD_TS119_CLOCK(STNLCD_HT1621_PAD)": [31],
}


def expand(text):
    return Node.parse(compile_source(
        f"/dts-v1/;\n#include <dt-bindings/display/stnlcd-segments.h>\n/ {{ it = <{text}>; }};"
    )).cells("it")


def test_macros():
    assert {text: expand(text) for text in MACROS} == MACROS
    cells = expand("STNLCD_MAP_TS119(STNLCD_HT1621_PAD)")
    assert [cells[first:first + 7] for first in range(0, len(cells), 8)] == [
        [8 * digit + stroke for stroke in (0, 4, 6, 3, 2, 1, 5)] for digit in range(8)]
    assert cells[7::8] == [255, 23, 255, 39, 47, 55, 63, 255]


def test_the_tools_commands(stnlcd, board):
    lcd, guest = board.plug(FRONT), board.guest
    guest.put("/tmp/config.txt", "dtparam=spi=on\n")
    names = "", "0", "stnlcd0", "'front panel'", lcd.device.split("/")[-1]
    for arguments in ("--help", "-h", *(f"list {name}" for name in names), "card", "card 0",
                      "console", "console 0", "console 0 1", "doctor", "doctor /tmp/config.txt"):
        stnlcd(arguments)
    # Here they have no terminal and no headers.
    for arguments in ("tune", "tune 0", "headers", "headers 6.1.0"):
        job = guest.spawn(f"stnlcd {arguments}")
        assert job.wait() and re.search("terminal|no headers", job.output), job.output


def test_the_tools_commands_since_0_2(stnlcd, board):
    board.plug_all(FRONT, Display("ht1621", "spi3"))
    for font in ("4x6", "5x8", "6x10", "7x13"):
        assert font in stnlcd(f"console 0 --font {font}")
    for arguments in ("console 0 2 --font=keep", "console 0 1", "console 0 --off", "save 0",
                      "restore 0", "doctor --report", "doctor --report /dev/null"):
        stnlcd(arguments)
    assert board.guest.exists("/etc/stnlcd/front_panel.conf")
    board.guest.run("cd /tmp && stnlcd map 1", "1a\n1b\n1c\n1d\n1e\n1f\n1g\ndone\n")
    assert "segment-map" in board.guest.run("cat /tmp/my-glass-1.dts && rm /tmp/my-glass-1.dts")


def test_the_tools_commands_since_0_3(stnlcd, board):
    board.plug(FRONT)
    assert "Usage" in stnlcd("help") and re.fullmatch(r"stnlcd [\d.]+\n", stnlcd("--version"))
    for font in ("western", "latin2", "cyrillic", "greek", "5x8-greek"):
        stnlcd(f"console --font {font}")
    stnlcd("console --font western")


TARGETS = """modules clean demo shell test test-setup lint help bench fuzz fuzz-parsers fuzz-faults
    fuzz-system matrix matrix-6.1-armhf matrix-6.12 matrix-backports matrix-in-tree overlays tool
    deb install uninstall test-install derived fonts matrix-6.18 matrix-no-drm""".split()


def test_make_targets():
    rules = run("make", "--print-data-base", "--dry-run", "help", cwd=SOURCE).decode()
    with_recipe = re.findall(r"^([\w.-]+):.*\n(?:#.*\n)*(?:\t|\n)", rules, re.M)
    assert set(TARGETS) <= set(with_recipe)
