# SPDX-License-Identifier: GPL-2.0-only
"""A display loads the modules that it uses, and does without DRM where it can."""
from contextlib import contextmanager

import numpy as np
import pytest

from board import Display
from board.pixels import gray
from board.segment_glass import lit_segments, segment_display, ts119_glass
from board.text_glass import TextGlass, text_display
from support.exhibit import with_wire_time
from support.text import shows

TEXT = {"stnlcd", "stnlcd_charset", "stnlcd_text", "hd447xx", "ssd1803a"}
SEGMENT = {"stnlcd", "stnlcd_charset", "stnlcd_segment", "sd0418"}
GRAPHIC = {"stnlcd", "stnlcd_drm", "stnlcd_graphic"}
WITH_CANVAS = text_display("i2c", {"solomon,canvas": (0, 0, 4, 2)})


def needing_drm(*values):
    return pytest.param(*values, marks=pytest.mark.drm)


@pytest.mark.matrix
@pytest.mark.parametrize("display, modules", [
    (text_display(), TEXT),
    (segment_display("ht1621", "spi3", ts119_glass("ht1621")), SEGMENT),
    needing_drm(WITH_CANVAS, TEXT | {"stnlcd_drm"}),
    needing_drm(Display("ht1621", "spi3"), SEGMENT | {"stnlcd_drm"}),
    needing_drm(Display("ssd1809", "spi4"), GRAPHIC | {"ssd1809"}),
    needing_drm(Display("ssd1828", "spi4"), GRAPHIC | {"ssd18xx", "ssd1828"}),
], ids=["text", "digits", "canvas", "segment-ram", "ssd1809", "ssd1828"])
def test_a_display_loads_only_what_it_uses(board, display, modules):
    if board.hotplug:
        board.unload_drivers()
        # modprobe may leave what those needed.
        board.guest.run("/sbin/rmmod drm_shmem_helper || true")
    lcd = board.plug(display)
    assert set(board.loaded_modules()) == modules
    if "stnlcd_drm" not in modules:
        assert not lcd.guest.exists("/sys/module/drm_shmem_helper/initstate")
        assert not lcd.guest.exists(f"{lcd.device}/drm")


@contextmanager
def drm_module_out_of_reach(board):
    """As when an initramfs has the chip's module and the real root has the rest."""
    path = f"/lib/modules/{board.kernel.modules.name}/stnlcd-drm.ko"
    board.unload_drivers()
    board.guest.run(f"mv {path} /tmp/ || true")
    try:
        yield
    finally:
        board.guest.run(f"mv /tmp/stnlcd-drm.ko {path} || true")


def test_without_drm_only_the_canvas_and_the_picture_of_the_ram_are_missing(board):
    """On a kernel that has DRM, our module for it is taken away."""
    with drm_module_out_of_reach(board):
        text, segment = board.plug_all(WITH_CANVAS, Display("ht1621", "spi3"))
    board.log.expect("solomon,canvas is ignored; it needs DRM")
    board.log.expect("no picture of the RAM; it needs DRM")
    for lcd in (text, segment):
        assert lcd.has("dither") == board.kernel.has("DRM")
        assert not lcd.guest.exists(f"{lcd.device}/drm")

    assert shows(text, "all\7\ncells").text == ["all\7", "cells", "", ""]
    segment.set("segments", "3,127")
    assert lit_segments(segment) == {3, 127}


@pytest.mark.drm
def test_a_display_that_started_without_the_drm_module_gets_it_later_and_loses_nothing(board):
    with drm_module_out_of_reach(board):
        text, segment = lcds = board.plug_all(WITH_CANVAS, Display("ht1621", "spi3"))
    assert [level for level, text in board.log.lines() if "needs DRM" in text] == [4, 4]
    board.log.allow("needs DRM")
    file = text.open_text()
    file.write("\n\nstays")
    text.set("contrast", 33)
    segment.set("segments", "3")
    for lcd in lcds:
        lcd.set("dither", 1)
        lcd.model.zero_counters()

    board.load_driver(segment.sysfs)
    board.guest.sleep(1)
    file.write(" open")
    assert (TextGlass(text).text[2], text.get("contrast")) == ("stays open", "33")
    assert lit_segments(segment) == {3}
    for lcd in lcds:
        assert not lcd.model.counters()["blinks"] and "MODALIAS" not in lcd.get("uevent")
        card = lcd.open_card()
        card.show(gray(np.full((card.height, card.width), 100)))
        dithered = np.count_nonzero(lcd.model.glass())
        lcd.set("dither", 0)
        assert 0 < dithered < np.count_nonzero(lcd.model.glass()) == card.width * card.height

    # The picture came last, and must not go while the text still draws it.
    text.set("scroll_step_ms", 1)
    text.set("marquee", 1)
    file.write("x" * 30)
    for module in ("stnlcd-text", "stnlcd-segment"):
        assert b"weakdep=stnlcd_drm" in board.modules[f"{module}.ko"]


@pytest.mark.drm
def test_a_drm_module_that_arrives_during_a_probe_is_not_missed(board):
    board.log.allow("needs DRM")
    with drm_module_out_of_reach(board):
        # Its probe spends a quarter of a second on the bus.
        lcd = board.plug(with_wire_time(Display("ht1621", "spi3"), spi_hz=1000))
        lcd.unbind()
        probe = board.guest.spawn(f"basename {lcd.device} >/sys/bus/spi/drivers_probe")
        while len(board.log.matching("needs DRM")) < 2:
            board.guest.sleep(0.02)
    board.modprobe("stnlcd-drm")
    assert not board.guest.exists(f"{lcd.device}/stnlcd") and probe.wait() == 0
    lcd.settle()
    assert lcd.open_card().width == 32
