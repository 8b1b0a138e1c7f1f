# SPDX-License-Identifier: GPL-2.0-only
"""Displays come and go at the worst moments, and leave nothing behind."""
import errno
import itertools
import os
import signal
from contextlib import suppress

import numpy as np
import pytest

from board import Dts
from support.exhibit import (HEAL_SECONDS, LONG, allow_warned_wirings, dozens, exhibit_on, exhibits,
                             half_of, name_of, small, wirings, with_properties, with_wire_time)
from support.graphic import assert_shows, noise

KMEMLEAK = "/sys/kernel/debug/kmemleak"
FAILSLAB = "/sys/kernel/debug/failslab"
MODULES = {"ssd1851": "ssd185x", "st7567s": "st7565", "ht1621": "sd0418"}

WITH_CONSOLE = small("ssd1851", "spi4", width=32, backlight=True)
WITH_CANVAS = with_properties(small("ssd1803a", "6800-4"), **{"solomon,canvas": (16, 0, 2, 1)})
WITH_DRM = small("ssd1828", "spi4", backlight=True)
WITH_LEDS = small("ht1621", "spi3")


def assert_gone(action):
    with pytest.raises(OSError) as refusal:
        action()
    assert refusal.value.errno == errno.ENODEV


def assert_left_dark(plugged):
    plugged.model.zero_counters()
    plugged.guest.sleep(HEAL_SECONDS)
    registers = plugged.model.registers()
    assert not (registers["lit"] or registers["backlight"]), name_of(plugged.display)
    assert registers["powered"] != plugged.display.vdd
    assert not plugged.model.counters()["transfers"]


def keep_busy(guest, action):
    """Start a process that does this until it is killed."""
    def paced():
        action()
        guest.sleep(0.02)

    return guest.repeat(10**9, paced)


@pytest.mark.parametrize("displays", dozens(half_of(wirings(turn=2))))
def test_unbind_in_the_middle_of_drawing(board, displays):
    guest = board.guest
    for shown in exhibits(board, *map(with_wire_time, displays)):
        plugged = shown.plugged
        shown.set("refresh_interval_ms", 100)
        with guest.open(f"{shown.sysfs}/refresh", os.O_WRONLY) as refresh:
            # A refresh sleeps between its steps, so the unbind meets one under way.
            job = keep_busy(guest, lambda: (refresh.write("1", 0), shown.draw()))
            guest.sleep(0.005 * int(shown.rng.integers(1, 12)))
            plugged.unbind()
            assert_gone(lambda: refresh.write("1", 0))
            assert_gone(shown.draw)
            guest.sleep(0.03)
            job.close()
        assert_left_dark(plugged)


def leave(board, plugged, way):
    if way == "unbind":
        plugged.unbind()
    else:
        board.modprobe("-r", MODULES.get(plugged.display.chip, plugged.display.chip))
    assert not plugged.bound
    assert_left_dark(plugged)


def come_back(board, plugged):
    """A new display takes the old one's place while the old one's files are still open."""
    board.load_driver(plugged.device)
    plugged.bind()
    assert plugged.bound


every_way = pytest.mark.parametrize("way", ["unbind", "unload"])


@every_way
def test_leaving_with_a_console_and_mappings(board, way):
    plugged, guest = board.plug(with_wire_time(WITH_CONSOLE)), board.guest
    rng = np.random.default_rng(1)
    console, fb, card = plugged.open_console(), plugged.open_fb(), plugged.open_card()
    picture = noise(rng, fb.width, fb.height)
    fb.write_mapped(picture)
    buffer = card.buffer()
    buffer.draw(picture)
    card.drop_master()      # so that the console draws

    def draw():
        console.write("console\n")
        fb.write_mapped(picture)
        fb.write(picture)

    job = keep_busy(guest, draw)
    guest.sleep(0.1)
    if way == "unbind":
        plugged.unbind()
    else:
        board.modprobe("-r", "ssd185x")
    guest.sleep(0.1)
    job.close()
    assert_left_dark(plugged)

    assert_gone(lambda: fb.write(picture))
    assert_gone(lambda: card.dirty(buffer))
    for touch in (lambda: fb.write_mapped(picture), lambda: buffer.draw(picture)):
        assert guest.repeat(1, touch).wait() in (0, -signal.SIGBUS)
    guest.sleep(0.1)

    come_back(board, plugged)
    fb.close()
    card.close()
    fb = plugged.open_fb()
    fb.write(picture)
    plugged.settle()
    assert_shows(plugged, picture)


@pytest.mark.matrix
def test_a_mapping_that_was_only_read_or_is_closed_before_the_unbind(plug):
    """Only some kernels get the repair in compat/fbdev.h, and all must pass."""
    plugged = plug(WITH_CONSOLE)
    for touch in (lambda memory: memory.read(4), lambda memory: memory.write(bytes(4))):
        with plugged.guest.open(plugged.fb_node) as file:
            memory = file.mmap(4096)
            touch(memory)
            memory.close()
        plugged.unbind()
        assert_left_dark(plugged)
        plugged.bind()


@every_way
def test_leaving_in_the_middle_of_a_long_text(board, way):
    plugged, guest = board.plug(WITH_CANVAS), board.guest
    card, writer, idle = plugged.open_card(), plugged.open_text(), plugged.open_text()
    buffer = card.show(noise(np.random.default_rng(2), card.width, card.height))
    # A flash of the backlight is under way, and half a character waits for the close.
    idle.write(b"\033[L*\xc3")
    job = guest.repeat(1, lambda: writer.write(b"0123456789\n" * 300_000))
    guest.sleep(0.01)

    leave(board, plugged, way)
    assert job.wait() == errno.ENODEV
    assert_gone(lambda: idle.write("x"))
    assert_gone(lambda: card.dirty(buffer))

    come_back(board, plugged)
    before = plugged.model.ram()
    idle.close()
    guest.sleep(5)
    assert plugged.model.ram() == before


@every_way
def test_leaving_while_a_message_scrolls_and_a_symbol_blinks(board, way):
    plugged = board.plug(WITH_LEDS)
    plugged.set("scroll_step_ms", 5)
    plugged.set("message", "a long message")
    for name, value in (("trigger", "timer"), ("delay_on", "3"), ("delay_off", "3")):
        board.guest.write(f"/sys/class/leds/battery1/{name}", value)
    board.guest.sleep(0.03)
    leave(board, plugged, way)
    come_back(board, plugged)
    exhibit_on(plugged).check()


def test_open_files_keep_the_core_loaded_until_they_close(board):
    graphic, text = board.plug_all(WITH_CONSOLE, WITH_CANVAS)
    files = [board.guest.open(node) for node in (graphic.fb_node, text.text_node, text.card_node)]

    def unload():
        """Take out each module of ours that will go. The list has users first."""
        board.guest.run("".join(f"busybox rmmod {name}; " for name in board.loaded_modules()) + ":")
        return set(board.loaded_modules())

    graphic.unbind()
    text.unbind()
    assert unload() == {"stnlcd", "stnlcd_charset", "stnlcd_drm", "stnlcd_text"}
    files.pop().close()
    assert "stnlcd_text" in unload()
    files.pop().close()
    assert unload() == {"stnlcd", "stnlcd_drm"}
    files.pop().close()
    board.guest.sleep(0.1)
    board.unload_drivers()
    assert not board.guest.exists("/sys/class/stnlcd")


@pytest.mark.parametrize("chip, bus", [("ssd1809", "spi4"), ("ssd1850", "spi3")])
def test_an_update_before_enable(plug, chip, bus):
    plugged = plug(small(chip, bus))
    card = plugged.open_card()
    buffer = card.buffer()
    rng = np.random.default_rng(3)
    plugged.set("dither", 0)
    plugged.model.zero_counters()

    buffer.draw(noise(rng, card.width, card.height))
    card.dirty(buffer)
    card.atomic({card.connector: {"CRTC_ID": card.crtc},
                 card.crtc: {"MODE_ID": card.blob(card.mode), "ACTIVE": 0},
                 card.plane: {"FB_ID": buffer.id, "CRTC_ID": card.crtc, "CRTC_W": card.width,
                              "CRTC_H": card.height, "SRC_W": card.width << 16,
                              "SRC_H": card.height << 16}})
    card.dirty(buffer, [(0, 0, 2, 2)])
    assert not plugged.model.counters()["transfers"]

    card.atomic({card.crtc: {"ACTIVE": 1}})
    assert_shows(plugged, buffer.picture)


def leaks(guest):
    """kmemleak reports an object that is five seconds old, and unchanged since the last scan."""
    guest.sleep(6)
    for _ in range(2):
        guest.write(KMEMLEAK, "scan")
    return guest.read_text(KMEMLEAK)


@pytest.fixture
def debug_board(board):
    if not board.kernel.has("DEBUG_KMEMLEAK") or not board.kernel.has("FAILSLAB"):
        pytest.skip("needs kmemleak and failslab")
    allow_warned_wirings(board)
    return board


def use_briefly(plugged):
    if plugged.display.chip == "ssd1803a":
        plugged.write_text("text")
    elif plugged.display.chip == "ht1621":
        plugged.set("message", "a long message")
    else:
        plugged.set("bias", plugged.get("bias"))


def bind_again_and_again(board):
    shares = [(WITH_CONSOLE, 3), (WITH_CANVAS, 2), (small("ssd1809", "6800"), 2),
              (small("sd0418", "gpio3"), 2), (WITH_LEDS, 5), (small("ssd1803a", "i2c"), 10)]
    if LONG:
        shares = [(display, 200) for display in (WITH_CONSOLE, WITH_LEDS, shares[-1][0])]
    for display, cycles in shares:
        plugged = board.plug(display)
        nodes = board.guest.glob(f"{plugged.device}/*/*")
        driver = board.guest.realpath(f"{plugged.device}/driver")
        name = os.path.basename(plugged.device)
        with board.guest.open(f"{driver}/unbind", os.O_WRONLY) as unbind, \
                board.guest.open(f"{driver}/bind", os.O_WRONLY) as bind:
            for _ in range(cycles):
                unbind.write(name, 0)
                bind.write(name, 0)
                board.log.lines()
        use_briefly(plugged)
        # No number has been lost either: the display, card and framebuffer have the old ones.
        assert board.guest.glob(f"{plugged.device}/*/*") == nodes
        board.unplug()


def probe_with_countdown(plugged, nth):
    """Fail the nth allocation, and return how many more it would have taken to get there."""
    guest = plugged.guest
    with guest.open(f"/sys/bus/{plugged.display.linux_bus}/drivers_probe", os.O_WRONLY) as probe, \
            guest.open("/proc/self/fail-nth") as fail_nth:
        fail_nth.write(str(nth), 0)
        with suppress(OSError):
            probe.write(os.path.basename(plugged.device), 0)
        left = int(fail_nth.read(16, 0))
        fail_nth.write("0", 0)
    return left


def allocations_to_make_a_drm_device(board):
    """Linux 6.12 oopses if one in drm_minor_alloc() fails. This probe is refused just after."""
    [plugged] = board.attach(with_properties(WITH_DRM, **{"solomon,line-inversion": 1}))
    count = 10**6 - probe_with_countdown(plugged, 10**6)
    board.unplug()
    return count


def fail_each_allocation(board, display, first=1):
    plugged, failed = board.plug(display), 0
    plugged.unbind()
    for nth in itertools.count(first, 1 if LONG else 29):
        if probe_with_countdown(plugged, nth):
            break
        if plugged.bound:
            plugged.unbind()
        else:
            failed += 1
        assert not plugged.model.registers()["powered"], nth
        assert not board.guest.glob("/sys/class/stnlcd/*") and not board.log.complaints(), nth

    assert failed
    exhibit_on(plugged).check()
    board.guest.release(keep=board.log.file)
    board.unplug()


def test_bind_cycles_and_failed_allocations_leak_nothing(debug_board):
    """One test, since a scan for leaks is slow."""
    board, guest = debug_board, debug_board.guest
    bind_again_and_again(board)
    assert not board.log.complaints()

    board.log.allow("")
    guest.write(f"{FAILSLAB}/verbose", "0")
    guest.write(f"{FAILSLAB}/ignore-gfp-wait", "N")
    try:
        fail_each_allocation(board, small("ssd1803a", "i2c"))
        fail_each_allocation(board, WITH_LEDS)
        fail_each_allocation(board, WITH_DRM, allocations_to_make_a_drm_device(board))
    finally:
        if guest.machine.running:
            guest.write(f"{FAILSLAB}/ignore-gfp-wait", "Y")
    assert not leaks(guest)


PARALLEL = small("ssd1809", "8080", read=True, backlight=True, model="none")
SERIAL = small("ht1621", "gpio3", model="none")
# A display, one of its properties, and that as socket 11 would provide it.
RESOURCES = [
    (PARALLEL, "vdd-supply", "<&s11>"), (PARALLEL, "backlight", "<&s11>"),
    (PARALLEL, "data-gpios", ", ".join(f"<&s11 {line} 0>" for line in range(8))),
    *((PARALLEL, f"{name}-gpios", f"<&s11 {line} 0>")
      for line, name in enumerate(("dc", "wr", "rd", "cs", "reset"), 8)),
    (small("ssd1828", "spi4", model="none"), "dc-gpios", "<&s11_expander 0 0>"),
    (SERIAL, "data-gpios", "<&s11_expander 1 0>"),
]


def test_each_resource_defers_the_probe(board):
    """`post-init-providers` keeps the driver core from waiting in the driver's place."""
    guest, sockets = board.guest, "/sys/bus/platform/drivers/stnlcd-board"
    late = {"post-init-providers": Dts("<&s11>, <&s11_expander>")}
    guest.write(f"{sockets}/unbind", "socket-11")
    try:
        waiting = board.attach(*(with_properties(display, **late, **{name: Dts(value)})
                                 for display, name, value in RESOURCES))
        reasons = dict(line.split("\t") for line in
                       guest.read_text("/sys/kernel/debug/devices_deferred").splitlines())
    finally:
        guest.write(f"{sockets}/bind", "socket-11")
    guest.sleep(HEAL_SECONDS)

    for plugged, (_, name, _) in zip(waiting, RESOURCES):
        assert f"cannot get {name}" in reasons[os.path.basename(plugged.device)]
        assert plugged.bound
    # Its data lines are in one socket and its strobe in another.
    waiting[2].unbind()
    assert waiting[2].model.take_violations() == ["bus: write with floating data lines"]


def test_each_resource_fails_the_probe(board):
    """The first display has taken the line."""
    plugged = board.plug(small("ssd1828", "spi4"))
    for display, name, _ in RESOURCES:
        if name.endswith("-gpios"):
            said = board.refusal(with_properties(display, **{name: Dts("<&s0 12 0>")}))
            assert f"cannot get {name}: a line is taken, and each display needs its own" in said[-1]

    plugged.unbind()
    plugged.model.fault("supply")
    plugged.bind()
    board.log.expect("cannot start the chip|failed with error -5")
    assert not plugged.bound
    plugged.model.fault("none")
    plugged.bind()
    exhibit_on(plugged).check()


WITH_LAST_MESSAGE = [small(chip, bus, backlight=True) for chip, bus in (
    ("ssd1803a", "i2c"), ("ssd1803a", "spi3"), ("ht1621", "gpio3"), ("ssd1809", "8080"))]
WITHOUT = wirings(turn=1) if LONG else wirings(turn=1)[::3]


@pytest.mark.parametrize("first", range(0, len(WITHOUT) if LONG else 1, 7))
def test_shutdown_leaves_the_glass_dark_or_its_last_message(board, first):
    """It comes last in this file, after which the board boots anew anyway."""
    guest, picture = board.guest, noise(np.random.default_rng(1), 16, 24)
    kept, dark = exhibits(board, *WITH_LAST_MESSAGE), exhibits(board, *WITHOUT[first:first + 7])
    console = board.plug(small("ssd1828", "spi4", width=16, vci=True, backlight=True))
    for one in (*kept, console):
        one.set("shutdown_mode", "keep")
    for one in dark:
        one.set("refresh_interval_ms", 1000)
    refreshes = [guest.open(f"{one.sysfs}/refresh", os.O_WRONLY) for one in (*kept, *dark)]
    console.model.fault("shutdown")
    guest.put("/tmp/last", picture.astype("<u4").tobytes())
    try:
        # The picture has not been sent yet when the system goes down.
        guest.spawn(f"cat /tmp/last >{console.fb_node}; exec busybox poweroff -f -n")
        guest.sleep(2)
        assert not guest.glob("/sys/bus/spi/devices/*"), "the controller unbinds, as a Pi's does"
        for refresh in refreshes:
            assert_gone(lambda: refresh.write("1"))

        for one in dark:
            registers = one.model.registers()
            assert not registers["lit"] and registers["powered"] != one.display.vdd
            one.model.zero_counters()
        guest.repeat(1, lambda: [one.draw() for one in dark]).wait()
        guest.sleep(HEAL_SECONDS)
        assert not any(one.model.counters()["transfers"] for one in dark)

        for one in kept:
            one.check()
        assert_shows(console, picture)
        assert all(one.model.registers()["backlight"] for one in (*kept, console))
        assert not any(one.model.violations() for one in (*kept, *dark, console))
        # A Pi makes a line that is given back an input, and its pull-down then resets the chip.
        lines = guest.read_text("/sys/kernel/debug/gpio").split("parent: platform/")
        assert any(chip.startswith(f"socket-{console.socket},") and "|reset" in chip
                   for chip in lines), lines
    finally:
        board.stop()
