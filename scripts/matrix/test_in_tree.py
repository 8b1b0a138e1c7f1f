# SPDX-License-Identifier: GPL-2.0-only
"""The drivers build inside the kernel tree, whatever else is configured."""
import re
from pathlib import Path

import pytest

from board.host import SOURCE, BoardError
from board.modules import mirror
from matrix.in_tree import HOME, kernel_tree

CHIPS = [name.lower() for name in re.findall(r'^config STNLCD_(\w+)\n\ttristate "',
                                             (SOURCE / "Kconfig").read_text(), re.M)]
OURS = ("STNLCD", *(f"STNLCD_{chip.upper()}" for chip in CHIPS))
NEEDED = {"MODULES": "y", "DRM": "y", "GPIOLIB": "y"}
WITHOUT_DRM = {"stnlcd", "stnlcd-charset", "stnlcd-segment", "stnlcd-text", "sd0418", "ssd1803a",
               "hd447xx", "hd44780u", "st703x"}

# What the drivers can do without, and the symbols by which they use it.
OPTIONAL = {
    "SPI": "^_*spi_",
    "I2C": "^i2c_",
    "LEDS_CLASS": "led_classdev",
    "BACKLIGHT_CLASS_DEVICE": "^(devm_of_find_)?backlight",
    "REGULATOR": "^(devm_)?regulator_",
    "DRM_FBDEV_EMULATION": "^drm_fb_helper_",
    "PM": "stnlcd_set_suspended",
}


def wishes(ours, without=()):
    options = {**NEEDED, "NEW_LEDS": "y", "SUSPEND": "n" if "PM" in without else "y"}
    options.update({name: "n" if name in without else "y" for name in OPTIONAL})
    return {**options, **dict.fromkeys(OURS, ours)}


def configure(tree, ours, without=()):
    config = tree.configure(wishes(ours, without))
    assert [config.get(name) for name in OURS] == [ours] * len(OURS)
    assert {name for name in OPTIONAL if name not in config} == set(without)


@pytest.fixture(scope="module")
def tree():
    with kernel_tree("objects") as tree:
        yield tree


def test_a_bare_kernel_links_with_the_drivers_built_in():
    """No other driver is there to select the helpers that ours forgot."""
    with kernel_tree("linked") as tree:
        configure(tree, "y", without=set(OPTIONAL) - {"I2C"})
        tree.build("vmlinux")
        symbols = " ".join(tree.symbols("--defined-only", "vmlinux"))
    for module in ("stnlcd", "stnlcd_text", *CHIPS):
        assert re.search(f"__initcall__kmod_{module}__", symbols), f"{module} would not start"


@pytest.mark.parametrize("without", [(), *((name,) for name in OPTIONAL)],
                         ids=lambda names: f"no-{names[0]}" if names else "everything")
def test_built_in_they_use_just_what_is_on(tree, without):
    configure(tree, "y", without)
    tree.build(f"{HOME}/")
    needed = tree.symbols("--undefined-only", HOME / "built-in.a")
    unused = {name for name, pattern in OPTIONAL.items()
              if not any(re.search(pattern, symbol) for symbol in needed)}
    assert unused == set(without)


@pytest.mark.parametrize("without", [OPTIONAL, ()], ids=["bare", "everything"])
def test_as_modules(tree, without):
    configure(tree, "m", without)
    tree.build(f"{HOME}/")
    modules = (tree.folder / HOME / "modules.order").read_text().split()
    assert {Path(name).stem for name in modules} == {
        *WITHOUT_DRM, "stnlcd-drm", "stnlcd-graphic", "ssd18xx", *CHIPS}
    for module in modules:
        assert tree.symbols("--defined-only", module)


def test_without_drm_there_are_text_and_segment_displays(tree):
    tree.configure({**wishes("m"), "DRM": "n"})
    tree.build(f"{HOME}/")
    modules = (tree.folder / HOME / "modules.order").read_text().split()
    assert {Path(name).stem for name in modules} == WITHOUT_DRM
    assert not [name for name in tree.symbols("--undefined-only", *modules) if "drm" in name]


@pytest.mark.parametrize("option", ["DRM", "I2C", "LEDS_CLASS", "BACKLIGHT_CLASS_DEVICE"])
def test_they_cannot_be_built_in_over_a_module(tree, option):
    config = tree.configure({**wishes("y"), option: "m"})
    # The core knows nothing of DRM.
    assert config["STNLCD"] == ("y" if option == "DRM" else "m")
    assert {config[name] for name in (option, *OURS[1:])} == {"m"}


def test_out_of_tree_an_unfit_kernel_stops_the_build_but_not_the_cleaning(tree, tmp_path):
    mirror(SOURCE, tmp_path)
    tree.configure({**NEEDED, "GPIOLIB": "n"})
    tree.build("syncconfig")
    with pytest.raises(BoardError, match=r"stnlcd: kernel \S* lacks CONFIG_GPIOLIB"):
        tree.build(f"M={tmp_path}", "modules")
    tree.build(f"M={tmp_path}", "clean")
