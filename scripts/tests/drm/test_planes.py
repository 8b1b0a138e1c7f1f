# SPDX-License-Identifier: GPL-2.0-only
"""Planes of any size and place, modes, shared buffers, and the CRC."""
import os
import struct
from contextlib import closing

import numpy as np
import pytest

from board import Display
from board.display import BUSES
from board.guest import File
from support.graphic import assert_shows, noise, solomon

SMALL = solomon(width=40, height=19)
DMA_HEAP_IOCTL_ALLOC = 0xc0184800


def place(card, buffer, x, y, **more):
    height, width = buffer.picture.shape
    card.atomic({card.plane: {"FB_ID": buffer.id, "CRTC_ID": card.crtc, "CRTC_X": x, "CRTC_Y": y,
                              "CRTC_W": width, "CRTC_H": height, "SRC_W": width << 16,
                              "SRC_H": height << 16, **more}})


def over_black(card, picture, x, y):
    screen = np.zeros((card.height + 200, card.width + 200), np.uint32)
    screen[100 + y:100 + y + len(picture), 100 + x:100 + x + picture.shape[1]] = picture
    return screen[100:-100, 100:-100]


@pytest.mark.matrix
@pytest.mark.parametrize("chip, rotation", [("ssd1828", 0), ("ssd1851", 270)])
def test_what_no_plane_covers_is_black(plug, chip, rotation):
    lcd = plug(Display(chip, "spi4", {**SMALL, "rotation": rotation}))
    card, rng = lcd.open_card(), np.random.default_rng(1)
    full = card.show(noise(rng, card.width, card.height))
    for format, width, height, x, y in [
            ("XRGB8888", 9, 9, 3, 5), ("ARGB8888", 30, 12, -11, -3), ("R1", 50, 50, 5, -20),
            ("RGB565", 1, 1, 18, 18), ("R8", 20, 20, 50, 0), ("XRGB8888", 20, 20, -20, -20)]:
        buffer = card.buffer(format, width, height)
        buffer.draw(noise(rng, width, height, format))
        place(card, buffer, x, y, FB_DAMAGE_CLIPS=card.blob(struct.pack("<4i", 0, 0, 1, 1)))
        assert_shows(lcd, over_black(card, buffer.picture, x, y), format)
        buffer.draw(noise(rng, width, height, format))
        card.dirty(buffer, [(0, 0, width, height)])
        assert_shows(lcd, over_black(card, buffer.picture, x, y), format)

    black = np.zeros_like(full.picture)
    for leave in (lambda: card.atomic({card.plane: {"FB_ID": 0, "CRTC_ID": 0}}),
                  lambda: card.remove(full)):
        card.commit(full)
        assert_shows(lcd, full.picture)
        leave()
        assert_shows(lcd, black)
    card.dpms(False)
    card.dpms(True)
    assert_shows(lcd, black)


def test_absurd_timings_are_refused(plug):
    card = plug(Display("ssd1828", "spi4")).open_card()
    card.show(np.zeros((card.height, card.width)))
    assert struct.unpack_from("<I", card.mode, 24) == (60,)

    def set_mode(*timings):
        card.atomic({card.crtc: {"MODE_ID": card.mode_with(*timings)}})

    set_mode(369, 96)   # as version 0.1.0 listed it
    set_mode(128849018, 65535, 32768)
    for absurd in ((2**31 - 1, 96), (10**5, 96), (1, 60000), (369, 96, 0, 0x10),
                   (369, 96, 0, 1 << 14), (268435449, 65535, 65535), (257690173, 65535, 65535)):
        with pytest.raises(OSError, match="Invalid|range"):
            set_mode(*absurd)
    first, second = card.wait_vblank(1), card.wait_vblank(1)
    assert second.us - first.us == pytest.approx(10**6 / 60, abs=2)


def check_shared(lcd, card, shared, seed):
    buffer = card.buffer(shared=shared)
    for show in (card.commit, card.dirty):
        seed += 1
        buffer.draw(noise(np.random.default_rng(seed), card.width, card.height))
        show(buffer)
        assert_shows(lcd, buffer.picture)
    return buffer


@pytest.mark.matrix
def test_buffers_are_shared_on_every_bus(board):
    lcds = board.plug_all(*(Display("ssd1828", bus, SMALL) for bus in BUSES["ssd1828"]))
    cards = [lcd.open_card() for lcd in lcds]
    for lcd, card, other in zip(lcds, cards, cards[-1:] + cards):
        for seed, exporter in enumerate((other, card)):
            with exporter.export(exporter.buffer()) as shared:
                check_shared(lcd, card, shared, 10 * seed)
    if not board.kernel.has("DMABUF_HEAPS_SYSTEM"):
        return

    def from_the_heap():
        with board.guest.open("/dev/dma_heap/system", os.O_RDONLY) as heap:
            reply = heap.ioctl(DMA_HEAP_IOCTL_ALLOC, struct.pack("<Q2IQ", 4096, 0, os.O_RDWR, 0))
        return File(board.guest, struct.unpack_from("<I", reply, 8)[0], "dma-buf")

    for lcd, card in zip(lcds, cards):
        check_shared(lcd, card, from_the_heap(), 20)
    text = board.plug(Display("ssd1803a", "i2c", {"solomon,canvas": [0, 0, 2, 1]}))
    canvas = text.open_card()
    for shared in (from_the_heap(), cards[0].export(cards[0].buffer())):
        buffer = canvas.buffer(shared=shared)
        buffer.draw(noise(np.random.default_rng(shared.fd), canvas.width, canvas.height) % 2
                    * 0xffffff)
        canvas.commit(buffer)
        assert ((text.model.glass()[:8, :10] == 0) == (buffer.picture > 0)).all()


def crc_folder(lcd):
    return f"/sys/kernel/debug/dri/{lcd.card_node.removeprefix('/dev/dri/card')}/crtc-0/crc"


@pytest.mark.matrix
@pytest.mark.parametrize("blanked", [False, True], ids=["on", "blanked"])
def test_the_crc_file_may_outlive_its_display(board, blanked):
    lcd = board.plug(Display("ssd1828", "spi4", SMALL))
    guest, folder = lcd.guest, crc_folder(lcd)
    guest.write(f"{folder}/control", "auto")
    guest.run(f": <{folder}/data; : <{folder}/data")
    reader = guest.spawn(f"exec 3<{folder}/data; cat <&3 >/dev/null; exec sleep 3")
    guest.sleep(0.5)
    with closing(lcd.open_fb()) as fb:
        fb.blank(blanked)
    guest.sleep(0.1)

    assert guest.spawn(f"echo {os.path.basename(lcd.device)} >{lcd.device}/driver/unbind").wait(
        1) == 0
    board.modprobe("-r", "ssd1828")
    assert "stnlcd_drm" in board.loaded_modules() and reader.wait() == 0
    guest.sleep(0.1)
    board.unload_drivers()
    # The terminal was blanked with its framebuffer, and would stay so.
    guest.write("/dev/tty1", "\033[13]")


@pytest.mark.matrix
def test_the_crc_follows_the_packed_picture(plug):
    lcd = plug(Display("ssd1828", "spi4", SMALL))
    card, guest = lcd.open_card(), lcd.guest
    picture = noise(np.random.default_rng(1), card.width, card.height) % 2 * 0xffffff
    dotted = picture.copy()
    dotted[18, 39] ^= 0xffffff
    first, alike, other = (card.show(one) for one in (picture, picture & 0xc0c0c0, dotted))
    folder = crc_folder(lcd)
    with pytest.raises(OSError, match="Invalid"):
        guest.write(f"{folder}/control", "glass")
    guest.write(f"{folder}/control", "auto")

    with guest.open(f"{folder}/data", os.O_RDONLY) as data:
        frames = []

        def crc_of(buffer):
            shown = card.flip(buffer).frame
            while True:
                frame, crc = (int(word, 16) for word in data.read().split()[:2])
                frames.append(frame)
                if frame >= shown:
                    return crc

        assert crc_of(first) == crc_of(alike) != crc_of(other)
        assert (np.diff(frames) == 1).all()
        before = crc_of(first)
        card.dpms(False)
        card.dpms(True)
        assert crc_of(alike) == before
        lcd.unbind()
    assert "vblank" not in guest.read_text("/proc/timer_list")


def test_dither_that_races_with_flips_leaves_nothing_out(plug):
    """Each flip names one pixel as its damage, and the write lands anywhere among them."""
    lcd = plug(Display("ssd1828", "spi4", SMALL))
    card, guest = lcd.open_card(), lcd.guest
    buffers = [card.show(np.full((card.height, card.width), 0x707070)) for _ in range(2)]
    pixel = card.blob(struct.pack("<4i", 0, 0, 1, 1))
    for step in range(24):
        flips = guest.repeat(2, lambda: [place(card, buffer, 0, 0, FB_DAMAGE_CLIPS=pixel)
                                         for buffer in buffers])
        guest.sleep(step * 0.0011)
        lcd.set("dither", (step + 1) % 2)
        assert flips.wait() == 0
        assert (lcd.glass() == 0).mean() == pytest.approx(0.44 * ((step + 1) % 2), abs=0.02)
