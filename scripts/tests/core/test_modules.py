# SPDX-License-Identifier: GPL-2.0-only
"""A display loads the modules that it uses, and does without DRM where it can."""
import pytest

from board import Display
from board.segment_glass import lit_segments, segment_display, ts119_glass
from board.text_glass import text_display
from support.text import shows

TEXT = {"stnlcd", "stnlcd_charset", "stnlcd_text", "ssd1803a"}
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


def test_without_drm_only_the_canvas_and_the_picture_of_the_ram_are_missing(board):
    """On a kernel that has DRM, our module for it is taken away."""
    board.unload_drivers()
    board.guest.run("rm -f /lib/modules/*/stnlcd-drm.ko")
    try:
        text, segment = board.plug_all(WITH_CANVAS, Display("ht1621", "spi3"))
        board.log.expect("solomon,canvas is ignored; it needs DRM")
        board.log.expect("no picture of the RAM; it needs DRM")
        for lcd in (text, segment):
            assert not lcd.has("dither") and not lcd.guest.exists(f"{lcd.device}/drm")

        assert shows(text, "all\7\ncells").text == ["all\7", "cells", "", ""]
        segment.set("segments", "3,127")
        assert lit_segments(segment) == {3, 127}
        assert not board.reset()
    finally:
        board.stop()


@pytest.mark.drm
def test_a_display_that_started_without_the_drm_module_gets_it_later(board):
    """As when an initramfs has the chip's module and the real root has the rest."""
    guest, path = board.guest, f"/lib/modules/{board.kernel.modules.name}/stnlcd-drm.ko"
    board.unload_drivers()
    guest.run(f"mv {path} /tmp/")
    try:
        lcds = board.plug_all(WITH_CANVAS, Display("ht1621", "spi3"), text_display())
    finally:
        guest.run(f"mv /tmp/stnlcd-drm.ko {path}")
    assert [level for level, text in board.log.lines() if "needs DRM" in text] == [4, 4]
    board.log.allow("needs DRM")
    lcds[2].write_text("stays")

    board.load_driver(lcds[1].sysfs)
    guest.sleep(1)
    assert all(lcd.open_card().width for lcd in lcds[:2])
    assert shows(lcds[2], "").text[0] == "stays" and "MODALIAS" not in lcds[1].get("uevent")
    for module in ("stnlcd-text", "stnlcd-segment"):
        assert b"weakdep=stnlcd_drm" in board.modules[f"{module}.ko"]
