# SPDX-License-Identifier: GPL-2.0-only
"""Whatever is written to /dev/fbN, at any depth and in any pieces, reaches the glass."""
import errno
import struct
from contextlib import suppress

import numpy as np
import pytest

from board import Board, Display
from board.board import HIDDEN_CURSOR
from board.fbdev import DEPTH_FORMATS, FBIOGET_VSCREENINFO, FBIOPAN_DISPLAY, FBIOPUT_VSCREENINFO
from board.plugged import BOARD_DEBUGFS
from board.tool import install_tool
from support.console import screen
from support.graphic import assert_shows, noise, solomon

pytestmark = pytest.mark.matrix

FBIOGET_FSCREENINFO = 0x4602
MONO10, TRUECOLOR = 1, 2
# Rows that are no whole number of bytes or words, and a turned picture.
GLASSES = [Display("ssd1828", "spi4", solomon(width=43, height=27)),
           Display("ssd1851", "spi4", {**solomon(width=21, height=30), "rotation": 90})]


def fixed(fb):
    """The size of the memory, and the visual."""
    offset = 24 if fb.file.guest.machine.architecture.debian == "arm64" else 20
    size, _, _, visual = struct.unpack_from("<4I", fb.file.ioctl(FBIOGET_FSCREENINFO, bytes(80)),
                                            offset)
    return size, visual


def test_any_piece_at_any_depth_and_pan_reaches_the_glass(board):
    for lcd in board.plug_all(*GLASSES):
        fb, rng = lcd.open_fb(), np.random.default_rng(lcd.socket)
        assert (fb.bits, fb.virtual_height) == (32, fb.height)
        assert fixed(fb) == (4 * fb.width * fb.height, TRUECOLOR)
        for bits in (32, 1, 16, 8):
            fb.set(bits_per_pixel=bits, yres_virtual=2 * fb.height, yoffset=0)
            assert fb.pitch == -(-fb.width * bits // 8)
            assert fixed(fb)[1] == (MONO10 if bits == 1 else TRUECOLOR)
            assert fb.variables()["grayscale"] == (bits == 8)
            memory = bytearray(rng.bytes(2 * fb.height * fb.pitch))
            fb.file.write(memory, 0)
            mapping, row = fb.file.mmap(len(memory)), 0
            for step in range(9):
                size = int(rng.choice([1, -(-bits // 8), fb.pitch, rng.integers(1, 3 * fb.pitch)]))
                end = (row + int(rng.integers(3, fb.height + 1))) * fb.pitch
                # The kernel's helper loses what ends at the right edge.
                start = end - size - (0 if step % 2 else int(rng.integers(3 * fb.pitch - size + 1)))
                memory[start:start + size] = piece = bytes(
                    255 - byte for byte in memory[start:start + size])
                (mapping.write if step % 3 == 2 else fb.file.write)(piece, start)
                lcd.settle()
                assert_shows(lcd, fb.decode(memory)[row:row + fb.height], fb.format)
                if step % 4 == 3:
                    row = int(rng.integers(1, fb.height + 1)) if step == 3 else fb.height
                    fb.pan(row)
                    assert_shows(lcd, fb.decode(memory)[row:row + fb.height], fb.format)
            mapping.close()


def test_other_depths_are_rounded_up_and_what_cannot_be_is_refused(plug):
    lcd = plug(GLASSES[0])
    fb = lcd.open_fb()
    mapping = fb.file.mmap(fixed(fb)[0])
    for asked, bits in ((24, 32), (15, 16), (2, 8), (1, 1)):
        fb.set(bits_per_pixel=asked)
        assert fb.bits == bits
    assert lcd.guest.repeat(1, lambda: mapping.write(b"x", mapping.length - 1)).wait() == 0

    picture, before = noise(np.random.default_rng(1), fb.width, fb.height, "R1"), fb.variables()
    fb.write(picture)
    for change in (dict(bits_per_pixel=33), dict(yres_virtual=2 * fb.height + 1), dict(yoffset=1),
                   dict(xres_virtual=fb.width + 1), dict(yres=fb.height + 1), dict(xoffset=1)):
        with pytest.raises(OSError, match="Invalid"):
            fb.set(**change)
    with pytest.raises(OSError, match="Invalid"):
        fb.pan(1)
    for offset in (fb.pitch * fb.height, 2**32):
        with pytest.raises(OSError) as refusal:
            fb.file.write(b"\xff", offset)
        assert refusal.value.errno in (errno.ENOSPC, errno.EFBIG)
    lcd.settle()
    assert fb.variables() == before
    assert_shows(lcd, picture, "R1")

    # Some kernels store what fits, and then report an error.
    with suppress(OSError):
        fb.file.write(bytes(10**5), 0)
    lcd.settle()
    assert_shows(lcd, 0 * picture, "R1")


def test_a_mapping_outlasts_any_change_of_size(plug):
    lcd = plug(Display("ssd1828", "spi4"))
    fb = lcd.open_fb()
    for shrink in (lambda: lcd.open_console(2), lambda: fb.set(bits_per_pixel=1),
                   lambda: fb.set(yres_virtual=fb.height)):
        lcd.open_console(1)
        fb.set(bits_per_pixel=32, yres_virtual=2 * fb.height)
        mapping = fb.file.mmap(fixed(fb)[0])
        shrink()
        assert lcd.guest.repeat(1, lambda: mapping.write(b"x", mapping.length - 1)).wait() == 0
        mapping.close()
    lcd.open_console(1)


def test_a_smaller_picture_pans_too_and_has_black_around_it(plug):
    lcd = plug(Display("ssd1828", "spi4", solomon(width=24)))
    fb, picture = lcd.open_fb(), noise(np.random.default_rng(3), 24, 128)
    for width, height, rows in ((24, 32, 64), (16, 8, 128)):
        fb.set(xres=width, yres=height, yres_virtual=rows, yoffset=0)
        fb.write(picture[:rows])
        for row in (rows - height, 5, 0):
            fb.pan(row)
            assert_shows(lcd, np.pad(picture[row:row + height, :width],
                                     ((0, 64 - height), (0, 24 - width))))


def test_after_a_program_has_left_it_panned_the_glass_follows_whoever_draws(plug):
    lcd = plug(Display("ssd1828", "spi4", solomon(width=24, height=16)))
    console, rng = lcd.open_console(), np.random.default_rng(4)

    def draw(picture, row=0, pan=False):
        fb = lcd.open_fb()
        fb.write(picture, 0, row)
        if pan:
            fb.set(yres_virtual=32)
            fb.pan(row)
        fb.close()
        lcd.settle()

    def memory_and_pan():
        fb = lcd.open_fb()
        found = fb.read(), fb.variables()["yoffset"]
        fb.close()
        return found

    fb = lcd.open_fb()
    fb.set(yres_virtual=32)
    fb.close()
    for next_user in (lambda: draw(noise(rng, 24, 16)), lambda: console.write("text")):
        # One that minds the pan keeps it, and so does one that only looks.
        for pan in (True, False):
            draw(last := noise(rng, 24, 16), 16, pan)
            assert memory_and_pan()[1] == 16
            assert_shows(lcd, last)
        next_user()
        lcd.settle()
        top, row = memory_and_pan()
        assert row == 0
        assert_shows(lcd, top)
    console.write("\033c")


def test_no_terminal_waits_for_a_slow_bus_and_no_frame_is_torn(board):
    slow, other = board.plug_all(Display("st7567s", "i2c"), Display("ssd1828", "spi4"))
    guest, terminal, fb = slow.guest, other.open_console(2), slow.open_fb()
    fb.set(bits_per_pixel=8, yres_virtual=128)
    white, black = np.full((64, 132), 255), np.zeros((64, 132), int)

    def flip(show):
        """Each half is spoilt as soon as it is out of sight."""
        for row, picture in ((64, white), (0, black)):
            fb.write(picture, 0, row)
            show(row)
            fb.write(np.tile([0, 255], (64, 66)), 0, 64 - row)

    def move(request):
        def show(row):
            fb.file.ioctl(request, variables[:20] + struct.pack("<I", row) + variables[24:])
        return show

    variables = fb.file.ioctl(FBIOGET_VSCREENINFO, bytes(160))
    for calls in (lambda: flip(move(FBIOPAN_DISPLAY)), lambda: flip(move(FBIOPUT_VSCREENINFO)),
                  lambda: (fb.blank(True), fb.blank(False))):
        fb.write(black)
        job, waits = guest.repeat(3, calls), 0
        for _ in range(12):
            guest.sleep(0.037)
            # Whoever has waited for the bus finds that it has moved on.
            before = slow.model.counters()["messages"]
            terminal.write("x")
            waits += slow.model.counters()["messages"] - before > 1
            assert (slow.glass()[:, 2:130:2] != slow.glass()[:, 3:131:2]).any(axis=0).sum() <= 1
        assert job.wait() == 0 and not waits
    terminal.write("\033c")
    slow.open_console(1)


def test_what_is_drawn_behind_a_drm_client_shows_when_it_leaves(plug):
    lcd, rng = plug(GLASSES[0]), np.random.default_rng(2)
    fb, card = lcd.open_fb(), lcd.open_card()
    theirs = card.show(noise(rng, card.width, card.height))
    fb.set(bits_per_pixel=16, yres_virtual=2 * fb.height)
    picture = noise(rng, fb.width, fb.height, fb.format)
    fb.write(picture, 0, fb.height)
    fb.pan(fb.height)
    lcd.settle()
    assert_shows(lcd, theirs.picture)
    card.close()
    assert_shows(lcd, picture, fb.format)


def test_the_console_and_the_card_are_legible_at_each_depth(plug):
    lcd = plug(Display("ssd1851", "spi4", solomon(width=53, height=24)))
    install_tool(lcd.guest)
    lcd.guest.run("stnlcd console --font 5x8")
    console, fb = lcd.open_console(), lcd.open_fb()
    cards = []
    for bits in DEPTH_FORMATS:
        console.write("\033c\n\nold")
        fb.set(bits_per_pixel=bits)
        console.write("\n\033[31;44mred\033[m \033[7mrev\033[m\n\033[34mblue\033[m")
        assert screen(lcd, "5x8") == ["old", "red rev", "blue"], bits
        lcd.guest.run("stnlcd card")
        lcd.settle()
        cards.append(lcd.glass() >= 198)
    assert all((card == cards[-1]).all() for card in cards)
    console.write("\033c")


def test_the_command_line_sets_the_depth_and_the_console_shows_an_oops(pytestconfig):
    options = f"{HIDDEN_CURSOR} console=tty0 video=SPI-1:96x64-8 fbcon=font:VGA8x8"
    with Board(pytestconfig.option.kernel, checked=pytestconfig.option.checked,
               options=options) as board:
        lcd = board.plug(Display("ssd1828", "spi4"))
        guest, console, fb = lcd.guest, lcd.open_console(), lcd.open_fb()
        assert fb.bits == 8 and not board.log.complaints()

        guest.write("/proc/sys/kernel/panic_on_oops", "0")
        for act in (lambda: guest.spawn(f"echo 1 >{BOARD_DEBUGFS}/oops").wait(),
                    lambda: console.write("\033cafter")):
            before = fb.read()
            act()
            lcd.settle()
            assert (fb.read() != before).any()
            assert_shows(lcd, fb.read(), "R8")
