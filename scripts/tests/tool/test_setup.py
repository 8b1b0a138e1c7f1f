# SPDX-License-Identifier: GPL-2.0-only
"""`stnlcd setup`, with a user who sees only the workbench's picture and the prompts."""
import re
from dataclasses import replace

import numpy as np
import pytest

from board import Display
from board.display import Mounting, Pads
from board.pi_config import displays_of
from overlays.known_modules import known_modules
from support.exhibit import FAILED_TRANSFER, LONG
from support.keyboard import BACKSPACE, DOWN, ENTER, UP, Dialogue
from support.onlooker import CLEAR, Onlooker, holds_letter
from workbench.graphic_glass import GraphicGlass
from workbench.modules import glass_called
from workbench.own_overlays import own_overlays

LETTER_F = np.array([[mark == "#" for mark in row] for row in ("####", "#   ", "### ", "#   ",
                                                               "#   ")])
EVERY_GLASS = [*known_modules(), *(f"unknown-{seed}" for seed in range(50))]
# Rows that wrap; short and blue glass on a Solomon chip.
SAMPLE = ["lx12864", "unknown-6"]
long_only = pytest.mark.skipif(not LONG, reason="make test-every-glass runs it")
SMALL = GraphicGlass("st7567a", Pads(64, 32, 34, 0), Mounting(False, True), 1150, duty=33)
TALL = GraphicGlass("st7567a", Pads(128, 64, 0, 0), Mounting(), 1400, duty=65)


@pytest.fixture
def boot(board, stnlcd):
    """Plugs a glass in as config.txt says, in place of what was there."""
    def plug(glass, config):
        if board.plugged:
            board.unplug()
        board.guest.run("mkdir -p /boot/firmware")
        board.guest.put("/boot/firmware/config.txt", f"{config}\n")
        display, = displays_of(config)
        return board.plug(glass.wired_to(display))

    return plug


def brightness(glass, lcd):
    return glass.look(lcd) if glass.is_negative else 255 - glass.look(lcd)


def start_setup(glass, lcd):
    dialogue = Dialogue(lcd.guest, "exec stnlcd setup >/tmp/lines", seconds=0.3)
    return Onlooker(dialogue, lambda: brightness(glass, lcd))


def lines_found(user):
    user.follow()
    user.dialogue.finish("", 0)
    return user.dialogue.guest.read_text("/tmp/lines")


def state_of(lcd):
    lcd.settle()
    return lcd.guest.run(f"stnlcd list {lcd.name}"), lcd.model.glass().tolist()


def assert_shows_card(glass, lcd):
    """Upright, whole and legible."""
    lcd.guest.run(f"stnlcd card {lcd.name}")
    lcd.settle()
    shades = brightness(glass, lcd).astype(int)
    assert np.ptp(shades) >= CLEAR
    dark = shades < shades.min() + np.ptp(shades) // 2
    assert dark[[0, -1]].all() and dark[:, [0, -1]].all()
    assert not dark[[1, -2], 1:-1].any() and not dark[1:-1, [1, -2]].any()
    corner = dark[2:2 + (len(dark) - 4) * 2 // 3, 2:dark.shape[1] // 2]
    stroke = corner[0].sum() // 4
    assert (corner[:5 * stroke:stroke, :4 * stroke:stroke] == LETTER_F).all()
    assert not holds_letter(dark, LETTER_F[::-1])


@pytest.mark.parametrize("name", EVERY_GLASS if LONG else SAMPLE)
def test_it_ends_in_a_line_that_shows_the_card(boot, name):
    glass = glass_called(name, "")
    lcd = boot(glass, glass.bare_line)
    before = state_of(lcd)
    lines = lines_found(start_setup(glass, lcd))
    assert state_of(lcd) == before and not lcd.model.registers()["over_rating_mv"]
    assert_shows_card(glass, boot(glass, lines))


@long_only
def test_the_line_keeps_the_users_wiring_and_suits_either_duty(boot):
    lcd = boot(SMALL, "dtoverlay=stnlcd-st7567a-spi,no-reset,inverted,label=front\ndtparam=gain=1")
    user = start_setup(SMALL, lcd)
    user.follow(until="How does each F look")
    # A slip, which shows only at the next step.
    user.dialogue.press("1" + BACKSPACE)
    lines = lines_found(user)
    assert "no-reset,label=front," in lines and "Remove any dtparam" in user.dialogue.screen
    assert_shows_card(SMALL, boot(SMALL, lines))
    # This glass looks the same, though its chip scans twice the rows.
    tall = replace(SMALL, duty=65, threshold_mv=SMALL.threshold_mv / 1.36)
    assert_shows_card(tall, boot(tall, lines))


def test_leaving_at_any_point_puts_everything_back(boot, board):
    board.log.allow(FAILED_TRANSFER)
    lcd = boot(SMALL, SMALL.bare_line + ",inverted")
    lcd.guest.run("stnlcd card")
    lcd.set("contrast", 7)
    lcd.set("power_mode", "sleep")

    def awake_state():
        asleep = state_of(lcd)[0]
        lcd.set("power_mode", "on")
        picture = state_of(lcd)[1]
        lcd.set("power_mode", "sleep")
        return asleep, picture

    def with_a_failed_transfer(dialogue):
        lcd.model.fault("before 1")
        dialogue.finish("q", 1)

    def by_hanging_up(dialogue):
        dialogue.keyboard.close()
        assert dialogue.job.wait() == 1

    before = awake_state()
    for keys, leave in (
            (ENTER, lambda dialogue: dialogue.finish("\x03", 1)),
            (ENTER * 2 + UP * 9, with_a_failed_transfer),
            (ENTER * 3 + "y1" + ENTER * 4, by_hanging_up)):
        dialogue = Dialogue(lcd.guest, "exec stnlcd setup", seconds=0.5)
        dialogue.press(keys)
        assert state_of(lcd)[0] != before[0]
        leave(dialogue)
        assert awake_state() == before

    dialogue = Dialogue(lcd.guest, "exec stnlcd setup")
    dialogue.press(ENTER * 2)
    lcd.model.fault("dead 1")
    dialogue.keyboard.write(UP)
    lcd.guest.sleep(3)
    lcd.model.fault("none")
    assert "cannot set the drive" in dialogue.finish("", 1)
    assert awake_state() == before


@long_only
def test_the_console_and_its_blanking_keep_out_of_the_picture_and_come_back(boot):
    lcd = boot(SMALL, SMALL.bare_line)
    console = lcd.open_console()
    dialogue = Dialogue(lcd.guest, "exec stnlcd setup")
    letters = state_of(lcd)
    console.write("\033c")
    assert state_of(lcd) == letters
    dialogue.finish("q", 1)
    before = state_of(lcd)
    console.write("hello")
    assert state_of(lcd) != before
    console.write("\033c")

    lcd.guest.write(f"/sys/class/graphics/{lcd.fb_node[len('/dev/'):]}/blank", "4")
    dialogue = Dialogue(lcd.guest, "exec stnlcd setup")
    assert state_of(lcd) == letters
    dialogue.finish("q", 1)
    assert not lcd.model.registers()["lit"]


@long_only
@pytest.mark.parametrize("glass, parameters, wanted", [
    (replace(TALL, threshold_mv=1990), "", "booster=5"),
    (TALL, ",vci-uv=2600000", "bias=7"),
    (GraphicGlass("ssd1828", Pads(96, 65, 0, 0), Mounting(0, 1), 1500), ",icons", "height=65"),
    (GraphicGlass("ssd1809", Pads(160, 65, 0, 0), Mounting(), 1535), ",icons", "height=65"),
    (GraphicGlass("ssd1850", Pads(128, 32, 0, 9), Mounting(), 1300), ",booster=2", "booster=2"),
], ids=["weak-booster", "low-supply", "65th-row", "65th-row-ssd1809", "own-booster"])
def test_glass_that_needs_more_than_the_usual(boot, board, glass, parameters, wanted):
    board.log.allow("the glass needs a drive of .* from 2600 mV")
    lines = lines_found(start_setup(glass, boot(glass, glass.bare_line + parameters)))
    assert wanted in lines and "icons" not in lines
    assert_shows_card(glass, boot(glass, lines))


def test_on_a_beaglebone_it_writes_an_overlay(boot, tmp_path):
    lcd = boot(SMALL, SMALL.bare_line)
    lcd.guest.run("rm -r /boot/firmware; : >/boot/uEnv.txt")
    dialogue = Dialogue(lcd.guest, "cd /boot; exec stnlcd setup")
    assert "uboot_overlay_addr5" in dialogue.finish(
        ENTER * 2 + UP * 9 + ENTER + "y3" + DOWN * 32 + ENTER * 4 + "2" + ENTER, 0)
    (tmp_path / "mine.dts").write_bytes(lcd.guest.read("/boot/my-glass-1.dts"))
    config = f"{SMALL.bare_line}\ndtoverlay=mine"
    display, = displays_of(config, own_overlays(config, tmp_path)[0])
    assert {"sitronix,height": 32, "sitronix,com-invdir": True,
            "sitronix,icons": True}.items() <= display.properties.items()


@long_only
def test_a_key_that_is_held_down_passes_no_rating_of_short_glass(boot):
    lcd = boot(SMALL, SMALL.bare_line)
    dialogue = Dialogue(lcd.guest, "exec stnlcd setup")
    assert "32 rows or fewer" in dialogue.press(ENTER * 2 + UP * 150)
    registers = lcd.model.registers()
    assert 3000 < 2 * registers["drive_voltage_mv"] / registers["bias"] <= 3100
    dialogue.finish("q", 1)


@long_only
@pytest.mark.parametrize("chip", ["st7565r", "uc1701x", "ssd1809", "ssd1828", "ssd1851"])
def test_glass_that_stays_blank_gets_advice_and_no_more_than_the_rating(boot, chip):
    glass = GraphicGlass(chip, Pads(96, 64, 0, 0), Mounting(), 9000)
    lcd = boot(glass, glass.bare_line)
    user = start_setup(glass, lcd)
    with pytest.raises(AssertionError, match="saw no letters"):
        user.follow()
    registers = lcd.model.registers()
    assert registers.get("drive_voltage_mv", 0) < 5000 and not registers["over_rating_mv"]
    assert "capacitors" in user.dialogue.finish("q", 1)


def test_what_it_cannot_set_up_is_explained(boot, board, stnlcd):
    boot(SMALL, SMALL.bare_line + ",dc-gpio=5,width=64,vflip")
    assert re.search(r"all 132x64 dots.*\ndtoverlay=stnlcd-st7567a-spi,dc-gpio=5,gain=1\n",
                     stnlcd("setup", 1), re.S)
    lcd = boot(SMALL, SMALL.bare_line)
    assert "needs a terminal" in stnlcd("setup", 1)
    lcd.open_card()
    assert "another program" in Dialogue(lcd.guest, "exec stnlcd setup").finish("", 1)
    assert "stnlcd tune" in stnlcd(f"setup {board.plug(Display('ssd1803a', 'i2c')).name}", 1)
