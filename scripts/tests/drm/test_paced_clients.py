# SPDX-License-Identifier: GPL-2.0-only
"""Debian's programs that need a vblank. Each must draw a moving picture, at 60 Hz or less."""
import pytest

from board import Board, Display, root
from board.board import HIDDEN_CURSOR

pytestmark = pytest.mark.install

PACKAGES = ("gstreamer1.0-tools", "gstreamer1.0-plugins-base", "libsdl2-tests", "libegl1",
            "libgles2", "libgl1-mesa-dri", "libinput10", "libseat1", "libxkbcommon0", "xkb-data",
            "libwebp7", "libpam0g", "libva-drm2", "libdbus-1-3",
            *(name + root.BARE for name in ("gstreamer1.0-plugins-bad", "weston",
                                            "libweston-10-0")))
LIBRARIES = "/usr/lib/aarch64-linux-gnu"
PATIENCE_SECONDS = 60


@pytest.fixture(scope="module")
def display():
    with Board("debian-6.12", options=HIDDEN_CURSOR) as board:
        board.use_packages(*PACKAGES)
        yield board.plug(Display("ssd1851", "spi4"))
        assert board.reset() == []


def updates_a_second(display, job):
    """Once the program has begun to draw."""
    guest, start = display.guest, display.statistic("updates")
    for _ in range(4 * PATIENCE_SECONDS):
        guest.sleep(0.25)
        if display.statistic("updates") > start + 5:
            break
    before, glass = display.statistic("updates"), display.glass()
    guest.sleep(0.5)
    assert (display.glass() != glass).any() and display.glass().std(), job.output
    return 2 * (display.statistic("updates") - before)


def test_kmssink_plays_at_the_displays_pace(display):
    guest = display.guest
    guest.run(f"mkdir /tmp/gst && cd {LIBRARIES}/gstreamer-1.0 && "
              "cp libgstkms.so libgstvideotestsrc.so libgstcoreelements.so /tmp/gst")
    job = guest.spawn("GST_PLUGIN_SYSTEM_PATH=/tmp/gst gst-launch-1.0 videotestsrc pattern=snow "
                      "num-buffers=90 ! video/x-raw,format=BGRx,width=128,height=80 ! "
                      "kmssink driver-name=stnlcd sync=false")
    assert 28 <= updates_a_second(display, job) <= 62
    assert job.wait() == 0 and "Got EOS" in job.output, job.output


def test_an_sdl2_program_with_vsync_sleeps_between_frames(display):
    guest = display.guest
    program, = guest.glob("/usr/libexec/installed-tests/SDL2/testdraw2")
    job = guest.spawn(f"SDL_VIDEODRIVER=kmsdrm GALLIUM_DRIVER=softpipe exec {program} --vsync "
                      "--renderer opengles2 --geometry 128x80 4")
    rate = updates_a_second(display, job)
    idle = float(guest.read_text("/proc/uptime").split()[1])
    guest.sleep(0.5)
    idle = float(guest.read_text("/proc/uptime").split()[1]) - idle
    job.close()
    assert 28 <= rate <= 62 and idle > 0.1, job.output


def test_weston_shows_a_client(display):
    guest = display.guest
    guest.run("mkdir -m 700 /run/wayland")
    weston = guest.spawn("XDG_RUNTIME_DIR=/run/wayland LIBSEAT_BACKEND=builtin exec weston "
                         "--backend=drm-backend.so --use-pixman --shell=fullscreen-shell.so "
                         "--tty=2 --socket=glass --continue-without-input")
    client = guest.spawn("until [ -e /run/wayland/glass ]; do sleep 1; done; "
                         "WAYLAND_DISPLAY=/run/wayland/glass exec weston-simple-shm")
    # Its pattern moves so slowly that many a frame changes no gray.
    assert 10 <= updates_a_second(display, weston) <= 62
    client.close()
    weston.kill(15)
    assert weston.wait() == 0, weston.output
