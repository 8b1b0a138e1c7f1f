# SPDX-License-Identifier: GPL-2.0-only
"""Debian's own programs on a display, run as Documentation/clients.md says."""
import io
import re
from contextlib import closing

import numpy as np
import pytest
from PIL import Image

from board import Board, Display, root
from board.board import HIDDEN_CURSOR
from board.host import CHECKOUT
from support.graphic import assert_shows

pytestmark = pytest.mark.install

PACKAGES = ("fbi", "fonts-dejavu-core", "x11-xserver-utils", "xserver-xorg-core", "ffmpeg",
            "imagemagick-6.q16", "python3-pil", "python3-luma.core", "coreutils", "fbset")
# OpenGL and PDF, which these programs do not load here, would only slow the boot.
UNUSED = ("*/libLLVM*", "*/libz3*", "*/dri/*", "*/ghostscript/*", "*/libgs.so*")
# The links that the packages' scripts would make.
ALTERNATIVES = ("ln -s convert-im6.q16 /usr/bin/convert && cd /usr/lib/aarch64-linux-gnu && "
                "ln -s blas/libblas.so.3 lapack/liblapack.so.3 pulseaudio/*.so .")
MANUAL = (CHECKOUT / "Documentation/clients.md").read_text()
PATIENCE_SECONDS = 120


def from_manual(start):
    block, = re.findall(rf"^```\w*\n({re.escape(start)}.*?)^```", MANUAL, re.M | re.S)
    return block.replace("sudo ", "")


@pytest.fixture(scope="module")
def display():
    """A gray display on Debian's own kernel, with the links that udev would make."""
    with Board("debian-6.12", options=HIDDEN_CURSOR) as board, \
            pytest.MonkeyPatch.context() as patch:
        patch.setattr(root, "UNWANTED", root.UNWANTED + UNUSED)
        board.use_packages(*PACKAGES)
        display = board.plug(Display("ssd1851", "spi4"))
        display.guest.run("mkdir -p /dev/stnlcd/front && cd /dev/stnlcd/front && "
                          f"ln -s {display.card_node} card && ln -s {display.fb_node} fb")
        display.guest.run(ALTERNATIVES)
        patch.undo()
        yield display
        assert board.reset() == []


def shades(display):
    """The glass as 0 for its lightest shade, 1 for the next, and so on."""
    glass = display.glass()
    return np.unique(glass, return_inverse=True)[1].reshape(glass.shape)


def wait_for(display, expected, job):
    for _ in range(PATIENCE_SECONDS):
        display.guest.sleep(1)
        if (shades(display) == expected).all():
            return
    pytest.fail(f"the glass never showed the picture:\n{job.output}")


def test_modetest_shows_its_colour_bars(display):
    job = display.guest.spawn(from_manual("modetest"))
    display.guest.sleep(3)
    # Gray, yellow, cyan, green, magenta, red and blue at 75 %, by the top two bits of luma.
    bars = display.glass()[10, 9::18].astype(int)
    assert (np.diff(bars) >= 0).all() and len(set(bars)) >= 3, job.output
    assert job.wait() == 0, job.output


def test_fbi_shows_a_picture_in_four_grays(display):
    levels = np.random.default_rng(7).integers(0, 4, (80, 128), np.uint8)
    display.guest.put("/tmp/picture.ppm", b"P6\n128 80\n255\n" + (levels * 85).repeat(3).tobytes())
    display.open_console(1)
    job = display.guest.spawn("cd /tmp && " + from_manual("sudo fbi").replace(".png", ".ppm"))
    wait_for(display, 3 - levels, job)
    # With -T it has left the job for a session of its own.
    display.guest.run("killall fbi && sleep 2")


@pytest.mark.parametrize("seed, start", enumerate(["from PIL", "convert", "ffmpeg"]))
def test_recipes_leave_their_picture_on_the_glass(display, seed, start):
    levels = np.random.default_rng(seed).integers(0, 4, (80, 128), np.uint8)
    Image.fromarray(levels * 85).save(picture := io.BytesIO(), "PNG")
    display.guest.put("/tmp/picture.png", picture.getvalue())
    recipe = from_manual(start)
    if start == "from PIL":
        recipe = f"python3 -c '{recipe}'"
    if start == "ffmpeg":
        recipe = f"ffmpeg -loop 1 -i picture.png -frames 3 -c:v rawvideo film.mkv && {recipe}"
    display.guest.run(f"cd /tmp && {recipe}", timeout=PATIENCE_SECONDS)
    display.settle()
    assert (shades(display) == 3 - levels).all()


@pytest.mark.parametrize("bits, command", [
    (32, "/bin/dd if=picture of=$FB bs=512"), (32, "/bin/dd if=picture of=$FB bs=60"),
    (16, "/bin/cat picture >$FB"), (8, "/bin/dd if=picture of=$FB bs=128"),
    (1, "/bin/dd if=picture of=$FB bs=1")])
def test_fbset_dd_and_cat(display, bits, command):
    fb, guest = display.open_fb(), display.guest
    guest.run(from_manual("fbset").replace("16", str(bits)))
    fb.set()
    guest.put("/tmp/picture", memory := np.random.default_rng(bits).bytes(fb.pitch * fb.height))
    guest.run(f"cd /tmp && FB={display.fb_node} && {command}")
    display.settle()
    assert fb.bits == bits
    assert_shows(display, fb.decode(memory), fb.format)
    fb.set(bits_per_pixel=32)
    fb.close()


def test_luma_draws_whole_rows_and_parts_of_them(display):
    display.guest.run(f"python3 -c '{from_manual('from luma')}'", timeout=PATIENCE_SECONDS)
    display.settle()
    with closing(display.open_fb()) as fb:
        picture = fb.read() & 0xffffff
    assert picture[[0, -1]].all() and picture[:, [0, -1]].all() and 0 < picture[1:-1, 1:-1].mean()
    assert_shows(display, picture)


def test_xorg_shows_its_root_window_and_follows_changes(display):
    guest = display.guest
    guest.run("mkdir -p /var/log /var/lib/xkb /etc/X11")
    guest.put("/etc/X11/stnlcd.conf", from_manual("Section"))
    start, draw = from_manual("sudo Xorg").splitlines()
    server = guest.spawn(start.removesuffix("&"))
    guest.run("until [ -e /tmp/.X11-unix/X1 ]; do sleep 1; done", timeout=PATIENCE_SECONDS)

    for seed in range(2):
        dots = np.random.default_rng(seed).integers(0, 2, (80, 128), np.uint8)
        data = ",".join(map(hex, np.packbits(dots, bitorder="little")))
        guest.put("/tmp/picture.xbm", "#define p_width 128\n#define p_height 80\n"
                  f"static char p_bits[] = {{\n{data}}};\n")
        guest.run(f"cd /tmp && {draw}")
        wait_for(display, dots, server)
    server.close()
