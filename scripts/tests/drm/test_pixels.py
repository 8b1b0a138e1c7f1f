# SPDX-License-Identifier: GPL-2.0-only
"""On every graphic chip and bus, the glass equals the framebuffer, whoever draws."""
import numpy as np
import pytest

from board import Display
from support.graphic import (EVERY_WIRING, assert_glass, assert_shows, drive_levels, luma, noise,
                             random_clip)

# Each chip and each bus once, since other kernels boot anew for each.
ON_OTHER_KERNELS = ("ssd1809-6800", "ssd1828-8080", "ssd1851-spi3", "st7567s-spi4", "st7567s-i2c")


def check_console(plugged, rng):
    console = plugged.open_console()
    console.write("\033[?25l" + "".join(f"line {number} \033[7mof\033[m it\r\n"
                                        for number in range(console.rows + 3)))
    plugged.settle()
    fb = plugged.open_fb()
    picture = fb.read()
    assert fb.bits == 32
    assert 0.02 < (luma(picture) >= 128).mean() < 0.5, "no text in the framebuffer"
    assert_shows(plugged, picture)
    fb.close()


def check_fbdev(plugged, rng):
    fb = plugged.open_fb()
    picture = fb.read().copy()
    for draw in (fb.write, fb.write_mapped, fb.write_mapped):
        patch = noise(rng, 19, 11)
        x, y = int(rng.integers(fb.width - 19)), int(rng.integers(fb.height - 11))
        picture[y:y + 11, x:x + 19] = patch
        draw(patch, x, y)
        if draw == fb.write:
            plugged.settle()
            assert_shows(plugged, picture)
    # No pause: the last mapped write must show although its program is gone.
    fb.close()
    plugged.settle()
    assert_shows(plugged, picture)


def check_drm(plugged, rng):
    """There is no settling here: a blocking call returns with the picture sent."""
    card = plugged.open_card()
    front = card.show(noise(rng, card.width, card.height))
    assert_shows(plugged, front.picture)

    back = card.buffer()
    back.draw(front.picture)
    for buffer in (back, front):
        buffer.draw(noise(rng, card.width, 9), 0, int(rng.integers(card.height - 9)))
        card.flip(buffer)
        assert_shows(plugged, buffer.picture)

    for send in (card.dirty, lambda buffer, clips: card.commit(buffer, clips=clips)) * 2:
        clips = [random_clip(rng, card.width, card.height) for _ in range(2)]
        for x1, y1, x2, y2 in clips:
            front.draw(noise(rng, x2 - x1, y2 - y1), x1, y1)
        send(front, clips)
        assert_shows(plugged, front.picture)
    card.close()


def check_modetest(plugged, rng):
    """Its plain pattern fills the buffer with the byte 0x77, a dark gray."""
    card = plugged.open_card()
    card.close()
    plugged.settle()
    job = plugged.guest.spawn(f"modetest -M stnlcd -F plain "
                              f"-s {card.connector}:{card.width}x{card.height}")
    plugged.guest.sleep(2)
    assert_shows(plugged, np.full((card.height, card.width), 0x77777777))
    assert job.wait() == 0, job.output


@pytest.mark.parametrize("display", [
    pytest.param(display, marks=[pytest.mark.matrix] * (str(display) in ON_OTHER_KERNELS))
    for display in EVERY_WIRING], ids=str)
def test_glass_equals_framebuffer(plug, display):
    plugged = plug(display)
    rng = np.random.default_rng(EVERY_WIRING.index(display))
    assert plugged.get("chip") == display.chip
    for check in (check_console, check_drm, check_fbdev, check_modetest):
        check(plugged, rng)

    plugged.settle()
    assert_shows(plugged, plugged.open_fb().read())
    counters = plugged.model.counters()
    assert (counters["noise"], counters["reads"]) == (0, 0)


@pytest.mark.matrix
def test_a_commit_may_overtake_the_end_of_a_flip(plug):
    """A slow flip's worker loses the CPU as it sends the event; KASAN judges what it does next."""
    plugged = plug(Display("ssd1809", "8080", {"solomon,height": 16}))
    card, rng = plugged.open_card(), np.random.default_rng(0)
    buffer = card.show(noise(rng, card.width, card.height))
    for width in range(8, card.width, 8):
        buffer.draw(noise(rng, width, card.height))
        card.flip(buffer)
        card.dirty(buffer, [(0, 0, 1, 1)])
    assert_shows(plugged, buffer.picture)


@pytest.mark.matrix
@pytest.mark.parametrize("chip", ["ssd1828", "ssd1851"])
def test_every_gray_has_its_own_luma(plug, chip):
    plugged = plug(Display(chip, "spi4"))
    card = plugged.open_card()
    grays = np.resize(np.arange(256), (card.height, card.width))
    card.show(grays * 0x010101)
    drive = drive_levels(plugged.display)
    assert_glass(plugged, drive[grays >> (7 if chip == "ssd1828" else 6)])


@pytest.mark.matrix
def test_fbdev_shows_without_a_console(board):
    """fbcon takes the first framebuffer only."""
    _, second = board.plug_all(Display("ssd1828", "spi4"), Display("ssd1850", "spi3"))
    fb = second.open_fb()
    picture = noise(np.random.default_rng(1), fb.width, fb.height)
    fb.write(picture)
    second.settle()
    assert_shows(second, picture)


@pytest.mark.matrix
@pytest.mark.parametrize("chip", ["ssd1828", "ssd1850"])
def test_formats(plug, chip):
    plugged = plug(Display(chip, "spi4"))
    card = plugged.open_card()
    formats = {"XRGB8888", "ARGB8888", "RGB565", "R8", "R1"}
    formats |= {"R2"} if chip == "ssd1850" else set()
    assert set(card.formats()) == formats
    for seed, format in enumerate(sorted(formats)):
        picture = noise(np.random.default_rng(seed), card.width, card.height, format)
        card.show(picture, format)
        assert_shows(plugged, picture, format)
