# SPDX-License-Identifier: GPL-2.0-only
"""Debian's own programs on a display, run as Documentation/clients.md says."""
import io
import re
import signal
from contextlib import closing

import numpy as np
import pytest
from PIL import Image

from board import Board, Display, root
from board.board import HIDDEN_CURSOR
from board.display import graphic_module
from board.host import CHECKOUT
from board.tool import install_tool
from support.graphic import drive_levels, luma

pytestmark = pytest.mark.install

PACKAGES = ("fbi", "fonts-dejavu-core", "x11-xserver-utils", "xserver-xorg-core", "ffmpeg",
            "imagemagick-6.q16", "python3-pil", "python3-luma.core", "coreutils", "fbset",
            "gnuplot-nox")
# OpenGL and PDF, which these programs do not load here, would only slow the boot.
UNUSED = ("*/libLLVM*", "*/libz3*", "*/dri/*", "*/ghostscript/*", "*/libgs.so*")
# The links that the packages' scripts would make.
ALTERNATIVES = ("ln -s convert-im6.q16 /usr/bin/convert && "
                "ln -s gnuplot-nox /usr/bin/gnuplot && cd /usr/lib/aarch64-linux-gnu && "
                "ln -s blas/libblas.so.3 lapack/liblapack.so.3 pulseaudio/*.so .")
DISPLAYS = {"128x80": Display("ssd1851", "spi4", {"label": "front"}),
            "102x64": graphic_module("displayvisions,dogs102-6", {"label": "front"})}
MANUAL = (CHECKOUT / "Documentation/clients.md").read_text()
PATIENCE_SECONDS = 120


def from_manual(start):
    block, = re.findall(rf"^```\w*\n({re.escape(start)}.*?)^```", MANUAL, re.M | re.S)
    return block.replace("sudo ", "")


@pytest.fixture(scope="module")
def plugged():
    """On Debian's own kernel, which would boot anew for each plug."""
    with Board("debian-6.12", options=HIDDEN_CURSOR) as board, \
            pytest.MonkeyPatch.context() as patch:
        patch.setattr(root, "UNWANTED", root.UNWANTED + UNUSED)
        board.use_packages(*PACKAGES)
        displays = board.plug_all(*DISPLAYS.values())
        patch.undo()
        board.guest.run(ALTERNATIVES)
        install_tool(board.guest)
        for display in displays:
            display.unbind()
        yield dict(zip(DISPLAYS, displays))
        assert board.reset() == []


@pytest.fixture(scope="module", params=DISPLAYS)
def display(plugged, request):
    """The only one, with the links that udev would make."""
    display = plugged[request.param]
    display.bind()
    display.guest.run("mkdir -p /dev/stnlcd/front && cd /dev/stnlcd/front && "
                      f"ln -sf {display.card_node} card && ln -sf {display.fb_node} fb")
    yield display
    display.unbind()


def random_shades(display, seed):
    """As shades() gives them, and the picture that has them."""
    darkest = len(drive_levels(display.display)) - 1
    expected = np.random.default_rng(seed).integers(0, darkest + 1, display.seen().shape, np.uint8)
    return expected, Image.fromarray(255 - expected * (255 // darkest))


def put_picture(display, picture):
    picture.save(file := io.BytesIO(), "PNG")
    display.guest.put("/tmp/picture.png", file.getvalue())


def shades(display):
    """The glass as 0 for its lightest shade, 1 for the next, and so on."""
    glass = display.seen()
    return np.unique(glass, return_inverse=True)[1].reshape(glass.shape)


def assert_upright(display, picture, format="XRGB8888"):
    drive = drive_levels(display.display)
    assert np.array_equal(display.seen(), drive[luma(picture, format) * len(drive) // 256])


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
    row = shades(display)[10]
    bars = row[len(row) // 14::len(row) // 7]
    assert (np.diff(bars) >= 0).all() and bars[-1] > bars[0], job.output
    assert len(set(bars)) >= min(3, len(drive_levels(display.display)))
    assert job.wait() == 0, job.output


def test_fbi_shows_a_picture_in_all_grays(display):
    expected, picture = random_shades(display, 7)
    put_picture(display, picture.convert("RGB"))
    display.open_console(1)
    job = display.guest.spawn("cd /tmp && " + from_manual("sudo fbi"))
    wait_for(display, expected, job)
    assert "another program draws on /dev/tty1" in display.guest.run("! stnlcd console")
    # With -T it has left the job for a session of its own.
    display.guest.run("killall fbi && sleep 2")


@pytest.mark.parametrize("seed, start", enumerate(["from PIL", "convert", "ffmpeg"]))
def test_recipes_leave_their_picture_on_the_glass(display, seed, start):
    expected, picture = random_shades(display, seed)
    put_picture(display, picture)
    recipe = from_manual(start)
    if start == "from PIL":
        recipe = f"python3 -c '{recipe}'"
    if start == "ffmpeg":
        recipe = f"ffmpeg -y -loop 1 -i picture.png -frames 3 -c:v rawvideo film.mkv && {recipe}"
    display.guest.run(f"cd /tmp && {recipe}", timeout=PATIENCE_SECONDS)
    display.settle()
    assert (shades(display) == expected).all()


def test_gnuplots_picture_is_shown_dot_for_dot(display):
    recipe = from_manual("size=")
    display.guest.run(re.sub(r"\| stnlcd show.*", ">/tmp/plot.pbm", recipe) + recipe)
    display.settle()
    plot = ~np.array(Image.open(io.BytesIO(display.guest.read("/tmp/plot.pbm"))))
    margin = (display.seen().shape[1] - plot.shape[1]) // 2
    assert 0 <= margin < 4 and plot.any()
    assert np.array_equal(shades(display), np.pad(plot, ((0, 0), (margin, margin))))
    display.set("hide_console", 0)


def test_fbset_doubles_the_height(display):
    display.guest.run(from_manual("height="))
    with closing(display.open_fb()) as fb:
        assert fb.virtual_height == 2 * len(display.seen())
        fb.set(yres_virtual=fb.height)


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
    assert_upright(display, fb.decode(memory), fb.format)
    fb.set(bits_per_pixel=32)
    fb.close()


def test_luma_draws_its_frame_around_the_glass(display):
    display.guest.run(f"python3 -c '{from_manual('from luma')}'", timeout=PATIENCE_SECONDS)
    display.settle()
    with closing(display.open_fb()) as fb:
        picture = fb.read() & 0xffffff
    assert picture[[0, -1]].all() and picture[:, [0, -1]].all() and 0 < picture[1:-1, 1:-1].mean()
    assert_upright(display, picture)


def test_xorg_shows_its_root_window_and_follows_changes(display):
    guest, (height, width) = display.guest, display.seen().shape
    guest.run("mkdir -p /var/log /var/lib/xkb /etc/X11")
    guest.put("/etc/X11/stnlcd.conf", from_manual("Section"))
    start, draw = (from_manual(words).strip() for words in ("sudo Xorg", "DISPLAY=:1"))
    server = guest.spawn("exec " + start.removesuffix("&"))
    guest.run("until [ -e /tmp/.X11-unix/X1 ]; do sleep 1; done", timeout=PATIENCE_SECONDS)

    for seed in range(2):
        dots = np.random.default_rng(seed).integers(0, 2, (height, width), np.uint8)
        data = ",".join(map(hex, np.packbits(dots, axis=1, bitorder="little").flat))
        guest.put("/tmp/picture.xbm", f"#define p_width {width}\n#define p_height {height}\n"
                  f"static char p_bits[] = {{\n{data}}};\n")
        guest.run(f"cd /tmp && {draw}")
        wait_for(display, dots, server)
    server.kill(signal.SIGTERM)
    server.wait()
