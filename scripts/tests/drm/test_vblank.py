# SPDX-License-Identifier: GPL-2.0-only
"""Vblanks pace clients' flips and nothing else. Times are the guest's, which counts exactly."""
import errno

import numpy as np
import pytest

from board import Display
from board.drm import VBLANK_EVENT
from board.fbdev import FBIO_WAITFORVSYNC
from support.console import SHOW_CURSOR
from support.exhibit import FAILED_TRANSFER, HEAL_SECONDS, suspend, with_wire_time
from support.graphic import assert_shows, noise, solomon

pytestmark = pytest.mark.matrix

FRAME_US = 10**6 / 60
SMALL = Display("ssd1828", "spi4", solomon(width=13, height=17))


def timer_runs(guest):
    return "vblank" in guest.read_text("/proc/timer_list")


def two_buffers(card):
    rng = np.random.default_rng(1)
    return [card.show(noise(rng, card.width, card.height)) for _ in range(2)]


def assert_60_hz(vblanks):
    frames, times = np.diff(vblanks, axis=0).T
    assert (frames > 0).all() and times == pytest.approx(frames * FRAME_US, abs=50)
    return frames


def test_flips_and_waits_keep_60_hz_and_the_timer_rests_between(plug):
    lcd = plug(with_wire_time(SMALL, 8_000_000))
    card, guest = lcd.open_card(), lcd.guest
    buffers, flips = two_buffers(card), []
    for buffer in buffers * 4:
        flips.append(card.flip(buffer))
        assert guest.now_ns() // 1000 >= flips[-1].us and timer_runs(guest)
        assert_shows(lcd, buffer.picture)
    assert assert_60_hz(flips).min() == 1
    assert_60_hz([flips[-1], *(card.wait_vblank(frames) for frames in (1, 1, 5))])

    start = guest.now_ns()
    for buffer in buffers * 3:
        card.commit(buffer)
    assert (guest.now_ns() - start) / 1000 > 5 * FRAME_US
    guest.sleep(3 * FRAME_US / 10**6)
    assert not timer_runs(guest)

    card.close()
    fb = lcd.open_fb()
    start = guest.now_ns()
    for _ in range(30):
        fb.file.ioctl(FBIO_WAITFORVSYNC, bytes(4))
    assert (guest.now_ns() - start) / 1000 / FRAME_US == pytest.approx(30, abs=1.5)


def test_a_flip_that_takes_longer_than_a_frame_ends_with_its_picture_sent(plug):
    lcd = plug(with_wire_time(Display("ssd1851", "spi4")))
    card, flips = lcd.open_card(), []
    for buffer in two_buffers(card) * 2:
        flips.append(card.flip(buffer))
        assert lcd.model.counters()["last_transfer_ns"] // 1000 <= flips[-1].us
        assert_shows(lcd, buffer.picture)
    assert assert_60_hz(flips).min() >= 2


def test_frames_keep_their_phase_at_rest_and_their_order_at_any_rate(plug):
    lcd = plug(SMALL)
    card, guest = lcd.open_card(), lcd.guest
    two_buffers(card)
    vblanks = []
    for pause in (0.1, 0.107, 0.113, 0):
        vblanks.append(card.wait_vblank(1))
        guest.sleep(pause)
    assert_60_hz(vblanks)

    for factor in (60, 1, 59, 12):
        guest.sleep(0.37)
        vblanks.append(card.wait_vblank(0))
        card.slow_down(factor)
        vblanks.append(card.wait_vblank(0))
    frames, times = np.diff(vblanks, axis=0).T
    assert (frames >= 0).all() and (np.sign(times) == np.sign(frames)).all()

    # The client's 5 Hz stay when it drops master.
    card.drop_master()
    fb, start = lcd.open_fb(), guest.now_ns()
    for _ in range(3):
        fb.file.ioctl(FBIO_WAITFORVSYNC, bytes(4))
    assert 0.4e9 <= guest.now_ns() - start <= 0.61e9


def test_damage_never_waits_for_a_vblank(plug):
    lcd = plug(SMALL)
    guest, console = lcd.guest, lcd.open_console()
    fb = lcd.open_fb()
    for draw in (lambda: console.write(f"x{SHOW_CURSOR}"), lambda: console.write("\033c"),
                 lambda: fb.write(np.ones((1, 1))), lambda: fb.write_mapped(np.ones((1, 1)))):
        guest.sleep(0.1)
        draw()
        for _ in range(8):
            assert not timer_runs(guest)
            guest.sleep(0.003)

    # At one frame a second, a flip is pending for long.
    card = lcd.open_card()
    front, back = two_buffers(card)
    card.slow_down(60)
    before = card.wait_vblank(1)
    card.start_flip(front)
    guest.sleep(0.1)
    front.draw(back.picture ^ 0xffffff)
    card.dirty(front)
    assert_shows(lcd, front.picture)
    assert card.wait_vblank(0).frame == before.frame == card.event().frame - 1


def test_a_waiting_client_survives_whatever_happens(board):
    lcd = board.plug(with_wire_time(SMALL))
    card, guest = lcd.open_card(), lcd.guest
    front, back = two_buffers(card)
    board.log.allow(FAILED_TRANSFER)

    def blank():
        card.dpms(False)
        with pytest.raises(OSError, match="Invalid"):
            card.wait_vblank(1)
        card.dpms(True)

    def kill_the_bus():
        lcd.model.fault("dead 1")
        assert_60_hz([card.flip(buffer) for buffer in (front, back) * 3])
        lcd.model.fault("none")
        guest.sleep(HEAL_SECONDS)

    kill_the_bus()
    upsets = [blank, lambda: lcd.set("power_mode", "off"), lambda: lcd.set("power_mode", "on")]
    for upset in upsets + [lambda: suspend(guest)] * board.hotplug:
        card.wait_vblank(30, VBLANK_EVENT)
        upset()
        card.event()
        assert_60_hz([card.flip(buffer) for buffer in (front, back)])
    assert_shows(lcd, back.picture)

    card.wait_vblank(10**6, VBLANK_EVENT)
    waiter = guest.repeat(1, lambda: card.wait_vblank(170))
    guest.sleep(0.1)
    lcd.unbind()
    assert waiter.wait(0.5) in (0, errno.ENODEV)
    card.event()
    assert not timer_runs(guest)
