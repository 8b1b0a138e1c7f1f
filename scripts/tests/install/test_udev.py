# SPDX-License-Identifier: GPL-2.0-only
"""The udev rules, under Debian's udev on the virtual board."""
import os
from dataclasses import replace

import pytest

from board import Display
from board.machine import compile_tree
from board.plugged import BOARD_DEBUGFS
from board.segment_glass import segment_display, six_digit_glass
from board.tool import install_tool
from support.front_panel import assert_reads
from support.udev import links, needs_udev, start_udev

pytestmark = [pytest.mark.install, needs_udev]

FRONT = Display("ssd1828", "spi4", {"label": "front panel"})
TEXT = Display("ssd1803a", "i2c", {"label": "status", "solomon,canvas": [16, 0, 4, 2]})


@pytest.fixture
def udev(board):
    return start_udev(board.guest)


def test_links_follow_the_label_whatever_the_probe_order(board, udev):
    front, text, plain = board.plug_all(FRONT, TEXT, Display("ssd1850", "8080"))
    place = os.path.basename(plain.device)
    for _ in range(2):
        udev()
        assert links(board.guest) == {
            "front_panel/card": front.card_node, "front_panel/fb": front.fb_node,
            "status/text": text.text_node, "status/card": text.card_node,
            f"{place}/card": plain.card_node, f"{place}/fb": plain.fb_node}
        assert board.guest.realpath("/dev/lcd") == text.text_node

        for display in (front, text, plain):
            display.unbind()
        udev()
        assert not links(board.guest) and not board.guest.exists("/dev/lcd")
        for display in (plain, text, front):
            display.bind()


def test_a_display_on_a_pis_gpios_goes_by_its_strobe(board, udev):
    """Even with the name that cs-gpio gives its node. The released links' test has the 8080."""
    guest, display = board.guest, Display("ssd1828", "6800")
    nodes = display.nodes(0).replace("display-0", "stnlcd-cs4@17")
    install_tool(guest)
    board.modprobe("ssd1828")
    guest.write(f"{BOARD_DEBUGFS}/socket-0/strap", display.socket_strap())
    guest.write(f"{BOARD_DEBUGFS}/overlay", compile_tree(f"/dts-v1/; /plugin/; {nodes}"))
    try:
        udev()
        assert sorted(links(guest)) == ["stnlcd@9/card", "stnlcd@9/fb"]
        assert "ssd1828 on stnlcd@9" in guest.run("stnlcd list stnlcd@9")
        assert "ssd1828, on stnlcd@9" in guest.run("stnlcd doctor")
    finally:
        board.stop()


def test_dev_lcd_is_left_to_the_kernels_own_driver(board, udev):
    in_tree = board.plug(Display("ssd1803a", "6800", {
        "compatible": "hit,hd44780", "display-width-chars": 20, "display-height-chars": 4},
        reset=False, vdd=False, cs=False))
    text = board.plug(TEXT)
    udev()
    assert board.guest.realpath("/dev/lcd") == "/dev/lcd"
    assert board.guest.run(f"udevadm info -q symlink {text.text_node}").split() == [
        "stnlcd/status/text"]
    in_tree.unbind()
    in_tree.model.take_violations()


def test_the_video_group_and_no_one_else_may_use_a_display(board, udev):
    front, text = board.plug_all(FRONT, TEXT)
    udev()
    for command in (f"echo 20 >{front.sysfs}/contrast", f"echo 1 >{text.sysfs}/refresh",
                    "echo hello >/dev/stnlcd/status/text", f"true <>{front.fb_node}",
                    f"true <>{front.card_node}"):
        assert "Permission denied" in board.guest.run(f"! busybox su other -c '{command}'")
        board.guest.run(f"busybox su pi -c '{command}'")
    assert front.get("contrast") == "20"

    install_tool(board.guest)
    show = "/usr/local/bin/stnlcd show -d stnlcd0 Hello"
    assert "try sudo" in board.guest.run(f"! busybox su other -c '{show}'")
    board.guest.run(f"busybox su pi -c '{show}'")
    assert_reads(front, "7x13", "Hello")
    board.guest.run(f"! busybox su pi -c 'echo add >{front.sysfs}/uevent'")


def test_the_video_group_may_use_a_displays_lights_and_no_others(board, udev):
    def may(user, value, path):
        return board.guest.spawn(f"busybox su {user} -c 'echo {value} >{path}'").wait() == 0

    board.modprobe("ledtrig-timer")
    board.log.allow("ssd130x-spi .*dummy regulator")
    front, _, peer = board.plug_all(
        replace(FRONT, backlight=True),
        segment_display("ht1621", "spi3", six_digit_glass("ht1621")),
        Display("sh1106", "spi4", {"compatible": "sinowealth,sh1106"}, vdd=False))
    udev()
    led = board.guest.glob("/sys/class/leds/*")[0]
    backlight = "/sys/class/backlight/socket-0"
    for value, path in ((1, f"{led}/brightness"), ("timer", f"{led}/trigger"),
                        (100, f"{led}/delay_on"), (100, f"{led}/delay_off"),
                        (1, f"{backlight}/brightness"), (0, f"{backlight}/bl_power"),
                        (0, f"/sys/class/graphics/{front.fb_node[5:]}/blank")):
        assert may("pi", value, path) and not may("other", value, path), path
        if value == "timer":
            udev()
    for path in (f"/sys/class/graphics/{peer.fb_node[5:]}/blank",
                 "/sys/class/backlight/socket-1/brightness", f"{led}/uevent"):
        assert board.guest.exists(path) and not may("pi", 0, path), path
    peer.unbind()
    peer.model.take_violations()


def test_without_systemd_udev_itself_restores_a_display(board, udev):
    install_tool(board.guest)
    board.guest.run("mkdir -p /etc/stnlcd && echo contrast = 9 >/etc/stnlcd/front_panel.conf")
    front = board.plug(FRONT)
    udev()
    board.guest.run("rm -r /etc/stnlcd")
    assert front.model.registers()["contrast"] == 9


def seat_of(guest, node):
    """The device's seat, and whether it would start that seat."""
    lines = guest.run(f"udevadm info -q property {node}").splitlines()
    found = dict(line.split("=", 1) for line in lines)
    return found.get("ID_SEAT", "seat0"), "master-of-seat" in found.get("CURRENT_TAGS", "")


def test_the_seat_rule_hides_only_our_displays_and_can_be_turned_off(board, udev):
    board.log.allow("ssd130x-spi .*dummy regulator")
    front, peer = board.plug_all(FRONT, Display("sh1106", "spi4", {
        "compatible": "sinowealth,sh1106"}, vdd=False))
    udev()
    assert seat_of(board.guest, front.card_node) == ("seat-stnlcd", False)
    assert seat_of(board.guest, front.fb_node) == ("seat-stnlcd", False)
    assert seat_of(board.guest, peer.card_node) == ("seat0", True)
    assert set(links(board.guest)) == {"front_panel/card", "front_panel/fb"}

    board.guest.run("ln -s /dev/null /etc/udev/rules.d/72-stnlcd-seat.rules && "
                    "udevadm control --reload")
    front.unbind()
    front.bind()
    udev()
    assert seat_of(board.guest, front.card_node) == ("seat0", True)
    peer.unbind()
    peer.model.take_violations()
