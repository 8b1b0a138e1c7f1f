# SPDX-License-Identifier: GPL-2.0-only
"""A picture is sent once it is finished, and nothing waits for a fence that is not its own."""
import errno
import signal
import struct

import numpy as np
import pytest

from board import Display
from board.drm import ATOMIC_NONBLOCK, PAGE_FLIP_EVENT
from board.guest import File
from support.graphic import assert_shows, noise, solomon

SMALL = Display("ssd1828", "spi4", solomon(width=13, height=17))
SW_SYNC_CREATE_FENCE, SW_SYNC_INC = 0xc0285700, 0x40045701
IMPORT_SYNC_FILE, WRITE = 0x40086203, 2


class Fence:
    def __init__(self, guest):
        self.timeline = guest.open("/sys/kernel/debug/sync/sw_sync")
        reply = self.timeline.ioctl(SW_SYNC_CREATE_FENCE, struct.pack("<I36x", 1))
        self.fd = File(guest, struct.unpack_from("<i", reply, 36)[0], "fence").fd

    def signal(self):
        self.timeline.ioctl(SW_SYNC_INC, struct.pack("<I", 1))


def attach(shared, fence):
    shared.ioctl(IMPORT_SYNC_FILE, struct.pack("<Ii", WRITE, fence))


def scribble(buffer, seed):
    buffer.draw(noise(np.random.default_rng(seed), *buffer.picture.shape[::-1]))
    return buffer.picture.copy()


@pytest.fixture
def lcd(board):
    if not board.kernel.has("SW_SYNC"):
        pytest.skip("needs CONFIG_SW_SYNC")
    return board.plug(SMALL)


def shown_buffer(board, lcd, imported):
    card = lcd.open_card()
    exporter = board.plug(SMALL).open_card() if imported else card
    shared = exporter.export(exporter.buffer())
    buffer = card.buffer(shared=shared)
    scribble(buffer, 0)
    card.commit(buffer)
    return card, shared, buffer


@pytest.mark.parametrize("imported", [False, True], ids=["own", "imported"])
def test_dirtyfb_waits_for_the_picture_but_holds_up_nothing_else(board, lcd, imported):
    card, shared, buffer = shown_buffer(board, lcd, imported)
    guest = lcd.guest
    for seed, end in enumerate(("signal", "unbind"), 1):
        before, fence = buffer.picture.copy(), Fence(guest)
        attach(shared, fence.fd)
        scribble(buffer, seed)
        killed, waiter = (guest.repeat(1, lambda: card.dirty(buffer)) for _ in range(2))
        guest.sleep(0.5)
        killed.kill(signal.SIGTERM)
        assert killed.wait(1) == -signal.SIGTERM
        lcd.set("invert", 0)
        assert_shows(lcd, before)
        if end == "unbind":
            lcd.unbind()
        fence.signal()
        assert waiter.wait(1) in (0, errno.ENODEV)
        if end == "signal":
            assert_shows(lcd, buffer.picture)


def test_an_explicit_fence_overrules_the_buffers_own(board, lcd):
    card, shared, buffer = shown_buffer(board, lcd, True)
    guest = lcd.guest
    implicit, explicit = Fence(guest), Fence(guest)
    attach(shared, implicit.fd)
    explicit.signal()
    picture = scribble(buffer, 1)
    commit = guest.repeat(1, lambda: card.atomic({card.plane: {"FB_ID": buffer.id,
                                                               "IN_FENCE_FD": explicit.fd}}))
    assert commit.wait(1) == 0
    assert_shows(lcd, picture)

    # As a compositor does, so that the next frame is not drawn before this one has been shown.
    explicit = Fence(guest)
    scribble(buffer, 2)
    page = card.buffer().mapping
    card.atomic({card.plane: {"IN_FENCE_FD": explicit.fd},
                 card.crtc: {"OUT_FENCE_PTR": page.address}}, ATOMIC_NONBLOCK | PAGE_FLIP_EVENT)
    attach(shared, File(guest, struct.unpack("<i", page.read(4))[0], "out-fence").fd)
    guest.sleep(0.1)
    assert_shows(lcd, picture)
    explicit.signal()
    card.event()
    assert_shows(lcd, buffer.picture)


def test_damage_to_the_next_buffer_is_not_lost_behind_damage_to_the_front_one(lcd):
    card, fence = lcd.open_card(), Fence(lcd.guest)
    back, front = (card.show(np.zeros((card.height, card.width))) for _ in range(2))
    card.atomic({card.plane: {"FB_ID": back.id, "IN_FENCE_FD": fence.fd,
                              "FB_DAMAGE_CLIPS": card.blob(struct.pack("<4i", 0, 0, 1, 1))}},
                ATOMIC_NONBLOCK | PAGE_FLIP_EVENT)
    scribble(back, 1)
    card.dirty(back)
    card.dirty(front)
    fence.signal()
    card.event()
    assert_shows(lcd, back.picture)
