# SPDX-License-Identifier: GPL-2.0-only
"""Documentation/ABI lists the attributes that sysfs has, with their chips and access."""
import re
from collections import defaultdict

from board import Display
from board.display import BUSES, GRAPHIC_CHIPS, vendor
from board.host import CHECKOUT, run
from board.kernels import kernel_source
from board.segment_glass import BONDED
from support.exhibit import small, with_properties

ABI = CHECKOUT / "Documentation/ABI"
ACCESS = {"444": "RO", "644": "RW", "200": "WO"}
DRIVER_CORE = ("dev", "uevent")


def documented():
    """An entry has one or more parts like "(RW) ... Chips: ssd1828"."""
    found = defaultdict(dict)
    for path in ABI.glob("*/sysfs-*"):
        for entry in path.read_text().split("What:")[1:]:
            name = re.match(r"\s+/sys/class/stnlcd/stnlcd<N>/(\w+)(/<name>)?\n", entry)[1]
            for access, chips in re.findall(r"^\t\t\((\w\w)\) .*?Chips: (.*?)(?:\n\n|\Z)",
                                            entry, re.M | re.S):
                for chip in chips.split():
                    found[chip][name] = access
    return found


def fully_equipped(chip):
    """Displays that have each of a chip's attributes between them."""
    display = small(chip, BUSES[chip][0])
    if chip in BONDED:
        return [Display(chip, "spi3", properties) for properties in (
            {}, {"segment-map": list(range(8))}, {"segment14-map": list(range(15))})]
    if chip in GRAPHIC_CHIPS:
        return [display]
    return [with_properties(display, **{f"{vendor(chip)},canvas": (0, 0, 1, 1)})]


def test_every_attribute_is_described_and_none_is_made_up(board):
    found = defaultdict(dict)
    for display in (display for chip in BUSES for display in fully_equipped(chip)):
        lcd = board.plug(display)
        chip = lcd.get("chip")
        listing = board.guest.run(f"cd {lcd.sysfs} && busybox stat -c '%n %a %F' *")
        for name, mode in re.findall(r"^(\w+) (\d+) regular", listing, re.M):
            if name not in DRIVER_CORE:
                found[chip][name] = ACCESS[mode]
        settings = re.findall(r"^(?!uevent|message|segments|map_)(\w+) 644", listing, re.M)
        found[chip]["defaults"] = "RO"
        assert {name: lcd.get(f"defaults/{name}") for name in settings} == {
            name: lcd.get(name) for name in board.guest.run(f"ls {lcd.sysfs}/defaults").split()}
        board.unplug()
    assert found == documented()


def test_the_kernels_own_tool_takes_the_format():
    assert not run("perl", kernel_source() / "scripts/get_abi.pl", "validate", "--dir", ABI,
                   strict=True)
