# SPDX-License-Identifier: GPL-2.0-only
"""The stnlcd tool, on the virtual board."""
import os
import re

import numpy as np
import pytest

from board import Display
from board.host import CHECKOUT
from board.text_glass import TextGlass
from support.exhibit import FAILED_TRANSFER
from support.keyboard import DOWN, LEFT, RIGHT, UP, Dialogue

TOOL = CHECKOUT / "scripts/tool"
SMALL = {"solomon,width": 8, "solomon,height": 16}
FRONT = Display("ssd1828", "spi4", {"label": "front"})
TEXT = Display("ssd1803a", "i2c", {"display-width-chars": 16, "display-height-chars": 2})
TWO_DIGITS = Display("ht1621", "spi3", {"segment-map": list(range(16))})


def test_help_and_manual_name_every_command(stnlcd):
    commands = re.findall(r"^  (\w+) +\[", stnlcd("--help"), re.M)
    assert {"list", "card", "console", "tune", "map", "save", "restore", "doctor"} <= set(commands)
    assert re.findall(r'^\.BR (\w+) " \[', (TOOL / "stnlcd.1").read_text(), re.M) == commands


def test_version_and_help_are_where_people_look(stnlcd):
    version, = re.findall(r"\Astnlcd \((.*?)\)", (CHECKOUT / "debian/changelog").read_text())
    assert stnlcd("--version") == f"stnlcd {version}\n"
    assert stnlcd("help") == stnlcd("help tune") == stnlcd("-h") == stnlcd("--help")


def test_bad_command_lines_are_explained(stnlcd):
    assert "Usage" in stnlcd("", 2)
    assert "unknown command frob" in stnlcd("frob", 2)
    assert "unknown option --frob" in stnlcd("list --frob", 2)
    assert "usage: stnlcd card" in stnlcd("card 0 1", 2)
    assert "doctor" in stnlcd("list", 1)


def test_list_shows_displays_and_any_of_their_names_picks_one(stnlcd, board):
    front, text = board.plug_all(FRONT, TEXT)
    front.set("contrast", 33)
    first, second = stnlcd("list").split("\n\n")
    device = os.path.basename(front.device)
    assert first.startswith(f'{front.name}: ssd1828 on {device}, "front"')
    for line in (rf"DRM +{front.card_node}  \(96x64\)", f"framebuffer +{front.fb_node}",
                 "contrast +33", r"bias +1/7  \(.*1/4.*\)"):
        assert re.search(f"^  {line}$", first, re.M), line
    assert re.search(f"ssd1803a.*text +{text.text_node}\n.*columns +16", second, re.S)
    for name in (front.name, front.name[-1], "front", device):
        assert stnlcd(f"list {name}") == first + "\n"

    assert "which display" in stnlcd("card", 1)
    assert re.search(f"called back.*{front.name}.*front", stnlcd("card back", 1), re.S)
    assert "from 1 to 63" in stnlcd("console front 64", 2)
    assert "no framebuffer" in stnlcd(f"console {text.name}", 1)
    assert "needs a terminal" in stnlcd("tune front", 1)


@pytest.mark.parametrize("chip, properties, grays", [
    ("ssd1851", {}, 4),
    ("ssd1828", {"solomon,width": 91, "solomon,height": 36, "rotation": 90}, 2),
])
def test_card_shows_edges_orientation_and_grays(stnlcd, plug, chip, properties, grays):
    display = plug(Display(chip, "spi4", properties))
    stnlcd("card")
    display.settle()
    glass = np.rot90(display.glass(), properties.get("rotation", 0) // 90)

    dark = glass == glass.max()
    assert glass.max() and dark[[0, -1]].all() and dark[:, [0, -1]].all()
    assert not glass[[1, -2], 1:-1].any() and not glass[1:-1, [1, -2]].any()
    bars = glass[-3, 2:-2].astype(int)
    assert (np.diff(bars) >= 0).all() and len(set(bars)) == grays

    corner = dark[2:len(dark) * 5 // 8, 2:dark.shape[1] // 2]
    stroke = corner[0].sum() // 4
    letter = ["".join(" #"[int(dot)] for dot in row) for row in corner[::stroke, ::stroke][:5, :4]]
    assert letter == ["####", "#   ", "### ", "#   ", "#   "]


@pytest.mark.parametrize("properties", [
    {"solomon,height": 36}, {"solomon,height": 16, "rotation": 180},
    {"solomon,height": 48, "rotation": 270}], ids=str)
def test_card_shows_whether_the_start_line_wraps_as_assumed(stnlcd, board, properties):
    right, wrong = board.plug_all(*(Display("ssd1828", "spi4", properties, strap=strap)
                                    for strap in ("", "readings=short_ring")))

    def card(display):
        said = stnlcd(f"card {display.name}")
        display.settle()
        return said, display.glass()

    said, good = card(right)
    assert "no-hardware-scroll" in said and (card(wrong)[1] != good).mean() > 0.05
    wrong.set("hardware_scroll", 0)
    assert (card(wrong)[1] == good).all() and wrong.get("hardware_scroll") == "0"


def test_card_shows_the_order_of_the_planes_and_lights_the_icons(stnlcd, plug):
    display = plug(Display("ssd1850", "spi4", {"solomon,icons": True},
                           strap="readings=low_plane_first"))

    def darkens():
        display.settle()
        return (np.diff(display.glass()[-3, 2:-2].astype(int)) >= 0).all()

    assert "gray_palette" in stnlcd("card") and not darkens()
    assert display.model.glass()[-1].all()
    display.set("gray_palette", "0 7 5 9")
    assert darkens()


def test_card_on_text_and_segment_glass(stnlcd, board):
    text, digits, bare = board.plug_all(TEXT, TWO_DIGITS,
                                        Display("sd0418", "gpio3", {"holtek,commons": 3}))
    stnlcd(f"card {text.name}")
    registers = text.model.registers()
    assert [bytes(map(int, registers[row].split(",")))[:16] for row in ("row0", "row1")] == [
        b"A23456789012345a", b"B23456789012345b"]

    # The map gives each digit two SEG pads: a to d on the first, e to g and the point on the other.
    stnlcd(f"card {digits.name}")
    lit = np.flatnonzero(digits.glass().T)
    assert ["abcdefg."[n % 8] for n in lit] == list("bc." + "abdeg.")

    stnlcd(f"card {bare.name}")
    assert np.count_nonzero(bare.glass()) == 18 * 3


def test_console_goes_to_the_display_whatever_its_fb_number(stnlcd, board):
    first, second = board.plug_all(Display("ssd1850", "spi4"), FRONT)
    assert second.fb_node != "/dev/fb0"
    for name, target, other in (("front", second, first), (first.fb_node, first, second)):
        assert f"/dev/tty3 is on {target.fb_node}" in stnlcd(f"console {name} 3")
        board.guest.write("/dev/tty3", "\033c")
        target.settle()
        before = target.glass(), other.glass()
        board.guest.write("/dev/tty3", "hello")
        target.settle()
        assert (target.glass() != before[0]).any() and (other.glass() == before[1]).all()
    board.guest.run("chvt 1")


def start_tune(guest):
    return Dialogue(guest, "exec stnlcd tune")


def knobs(display):
    return [display.get(name) for name in ("contrast", "bias", "regulator_ratio")]


def test_tune_steps_live_and_prints_what_to_keep(stnlcd, plug):
    display = plug(FRONT)
    tuning = start_tune(display.guest)
    before = display.model.registers()
    assert "[contrast 51]" in tuning.press(UP * 3 + DOWN)
    assert display.model.registers()["contrast"] == before["contrast"] + 2
    assert re.search(r"\[bias 1/9\].*at the limit", tuning.press(RIGHT + UP * 3))
    assert "[gain 2]" in tuning.press(DOWN * 3 + "\033[3~x" + LEFT * 2 + "\033OB")
    screen = tuning.finish("\r", 0)
    assert knobs(display) == ["51", "1/6", "2"]
    assert "dtparam=contrast=51,bias=6,gain=2\r\n" in screen
    assert re.findall(r"solomon,(\S+) = <(\d+)>;", screen) == [
        ("contrast", "51"), ("bias", "6"), ("regulator-ratio", "2")]


@pytest.mark.parametrize("key", ["\033", "q", "\x03", "\x1c", "\x1a"],
                         ids=["escape", "q", "ctrl-c", "ctrl-backslash", "ctrl-z"])
def test_tune_stops_short_of_a_rating_and_can_be_cancelled(stnlcd, plug, key):
    display = plug(FRONT)
    display.set("regulator_ratio", 4)
    display.set("contrast", 50)
    before = knobs(display)
    tuning = start_tune(display.guest)
    assert re.search(r"\[gain 4\].*maximum voltage", tuning.press(LEFT + UP))
    assert re.search(r"\[gain 5\].*booster", tuning.press(RIGHT + DOWN * 2 + LEFT + UP))
    assert re.search(r"\[contrast 49\].*maximum voltage", tuning.press(RIGHT + UP * 3))
    assert "dtparam" not in tuning.finish(key, 1)
    assert knobs(display) == before and not display.model.registers()["over_rating_mv"]


def test_cancelling_outlasts_a_bus_error_and_passes_no_rating(stnlcd, plug, board):
    display = plug(FRONT)
    display.set("regulator_ratio", 4)
    display.set("contrast", 55)
    tuning = start_tune(display.guest)
    assert "[gain 5]" in tuning.press(DOWN * 6 + LEFT + UP)
    display.model.fault("before 1")
    board.log.allow(FAILED_TRANSFER)
    tuning.finish("\033", 1)
    assert knobs(display) == ["55", "1/7", "4"] and display.model.counters()["faults"] == 1


def test_tune_takes_no_bias_that_exceeds_the_column_voltage(stnlcd, plug):
    display = plug(Display("st7567a", "spi4", {"sitronix,height": 32, "sitronix,contrast": 50,
                                               "sitronix,regulator-ratio": 3}))
    tuning = start_tune(display.guest)
    assert re.search(r"\[bias 1/6\].*maximum voltage", tuning.press(RIGHT + DOWN))
    assert "[bias 1/5]" in tuning.press(RIGHT + DOWN + LEFT + DOWN)
    tuning.finish("q", 1)


def test_tune_outlives_its_display(stnlcd, plug):
    display = plug(FRONT)
    tuning = start_tune(display.guest)
    display.unbind()
    assert "cannot put" in tuning.finish(RIGHT + "q", 1)


def test_tune_offers_to_save(stnlcd, plug):
    display = plug(FRONT)
    assert "stnlcd save" in start_tune(display.guest).finish(UP + "\r", 0)
    assert not display.guest.exists("/etc/stnlcd")
    assert "Saved in" in start_tune(display.guest).finish(UP + "s", 0)
    assert "\ncontrast = 51\n" in display.guest.read_text("/etc/stnlcd/front.conf")


@pytest.mark.parametrize("display, keys, kept", [
    (Display("ssd1809", "spi4"), RIGHT + DOWN * 3, "dtparam=contrast=8,bias=5\r"),
    (TWO_DIGITS, RIGHT + DOWN, "holtek,bias = <2>;"),
], ids=["gap-in-bias", "only-bias"])
def test_tune_offers_only_what_the_chip_has(stnlcd, plug, display, keys, kept):
    screen = start_tune(plug(display).guest).finish(keys + "\r", 0)
    assert kept in screen and not re.search(r"\bgain", screen)


def test_tune_takes_plus_and_minus_and_shows_every_key(stnlcd, plug):
    tuning = start_tune(plug(FRONT).guest)
    assert "[contrast 51]" in tuning.press("+++-")
    tuning.press("?")
    for key in ("+ raises", "- lowers", "Enter keeps", "s saves", "q or Esc quits", "? shows"):
        assert tuning.screen.count(key) == 2
    tuning.finish("q", 1)


@pytest.mark.parametrize("display", [FRONT, TEXT, TWO_DIGITS], ids=str)
def test_tune_lends_an_empty_sleeping_display_a_card(stnlcd, plug, display):
    lcd = plug(display)
    if display is FRONT:
        lcd.guest.run("printf '\\033c' >/dev/tty1")

    def look():
        lcd.settle()
        return TextGlass(lcd).text if display is TEXT else lcd.glass().tolist()

    empty = look()
    lcd.set("power_mode", "sleep")
    tuning = start_tune(lcd.guest)
    assert lcd.model.registers()["lit"] and look() != empty
    tuning.finish("\x1c", 1)
    assert lcd.get("power_mode") == "sleep"
    lcd.set("power_mode", "on")
    assert look() == empty
