# SPDX-License-Identifier: GPL-2.0-only
"""Each list of the chips that is kept by hand agrees with the modules that were built."""
import re

import pytest

from board.display import BUSES, compatible, vendor
from board.host import CHECKOUT, run
from board.kernels import get_kernel
from board.modules import build_modules
from overlays.catalog import CHIPS

BOARDS_BUS = {"spi": "spi", "spi3": "spi", "spi4": "spi", "4bit": "6800-4", "gpio": "gpio3"}


def text_of(pattern):
    return "".join(path.read_text() for path in sorted(CHECKOUT.glob(pattern)))


@pytest.fixture(scope="module")
def built(pytestconfig):
    """Each module's name, and the compatibles of displays that it takes."""
    modules = build_modules(get_kernel(pytestconfig.option.kernel),
                            checked=pytestconfig.option.checked)
    return {name.removesuffix(".ko"): {found.decode() for found in re.findall(
        rb"alias=of:N\*T\*C([^*\0]+)\0", content)} - {"stnlcd,spi-gpio"}
        for name, content in modules.items() if not re.match("stnlcd-(board|kunit|meter)", name)}


def test_kconfig_names_the_modules(built):
    listed = run(CHECKOUT / "drivers/list-modules").decode()
    assert set(re.findall(r"[\w-]+$", listed, re.M)) == set(built)


def test_the_overlays_and_the_tool_know_each_compatible_and_its_module(built):
    assert {(name, chip.driver) for chip in CHIPS for name in (
        chip.compatible, *(module.compatible for module in chip.modules))} == {
        (name, module) for module, names in built.items() for name in names}


def test_the_bindings_have_each_compatible(built):
    bindings = set(re.findall(r"(?:- |const: )([\w,-]+)$", text_of("dt-bindings/*.yaml"), re.M))
    assert set().union(*built.values()) <= bindings


def test_udev_knows_each_driver(built):
    drivers, = set(re.findall(r'DRIVERS=="(.*?)"', text_of("scripts/udev/*.rules")))
    assert set(drivers.split("|")) == {module for module in built if built[module]}


def test_the_board_has_each_chip_on_each_bus():
    def kinds(buses):
        return sorted(BOARDS_BUS.get(bus, bus) for bus in buses)

    assert {(compatible(chip), vendor(chip), *kinds(BUSES[chip])) for chip in BUSES} == {
        (chip.compatible, chip.vendor, *kinds(bus.name for bus in chip.buses)) for chip in CHIPS}
    assert {f'"{chip.vendor},"' for chip in CHIPS} <= set(
        re.findall(r'"\w+,"', text_of("drivers/chips/vendors.h")))


def test_the_manual_names_each_chip():
    for page in "README.md", "debian/control", "scripts/tool/stnlcd.1":
        assert [chip for chip in BUSES if not re.search(
            chip.rstrip("asx"), text_of(page), re.I)] == [], page
