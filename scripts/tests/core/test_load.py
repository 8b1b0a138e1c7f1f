# SPDX-License-Identifier: GPL-2.0-only
"""Many displays and clients at once, and long streams."""
from statistics import median

import numpy as np
import pytest

from board.display import GRAPHIC_CHIPS
from support.exhibit import LONG, dozens, exhibit, exhibits, name_of, small, wirings

TWELVE = [small(*wiring) for wiring in (
    ("ssd1809", "spi4"), ("ssd1809", "6800"), ("ssd1828", "spi3"), ("ssd1828", "8080"),
    ("ssd1850", "spi4"), ("ssd1851", "spi3"), ("ssd1803a", "i2c"), ("ssd1803a", "spi3"),
    ("ssd1803a", "6800-4"), ("sd0418", "spi3"), ("sd0418", "gpio3"), ("ht1621", "spi3"))]
# Timer ticks and the kernel's own housekeeping fall into the count.
SLACK = 1.05


def start_clients(shown, rounds):
    """Three processes that draw, change a setting and blank, each at its own pace."""
    guest = shown.guest
    knob, power = (guest.open(f"{shown.sysfs}/{name}") for name in (shown.knob, "power_mode"))

    def pause():
        guest.sleep(float(shown.rng.uniform(0.001, 0.06)))

    def draw():
        for _ in range(3):
            shown.draw()
            pause()

    def tune():
        for value in reversed(shown.settings[shown.knob]):
            knob.write(value, 0)
            pause()

    def blank():
        for on in (False, True):
            if shown.display.chip in GRAPHIC_CHIPS:
                shown.card.dpms(on)
            else:
                power.write("on" if on else "off", 0)
            pause()

    return [guest.repeat(rounds, client) for client in (draw, tune, blank)]


@pytest.mark.parametrize("displays", [TWELVE, *dozens(wirings()) * LONG])
def test_twelve_displays_at_once(board, displays):
    shown = exhibits(board, *displays)
    jobs = [job for one in shown for job in start_clients(one, 6 if LONG else 2)]
    assert [job.wait() for job in jobs] == [0] * len(jobs)
    for one in shown:
        one.check()
        assert not one.model.counters()["noise"]


def read_kmalloc_objects(guest):
    """Shrinking a cache also empties KASAN's quarantine of it."""
    guest.sleep(1)
    for shrink in guest.glob("/sys/kernel/slab/kmalloc-[0-9]*/shrink"):
        guest.write(shrink, "1")
    return sum(int(line.split()[1]) for line in guest.read_text("/proc/slabinfo").splitlines()
               if line.startswith("kmalloc-"))


def kmalloc_objects(guest):
    """A CPU's current slabs count as full, so one reading is up to 60 too high even when idle."""
    return min(read_kmalloc_objects(guest) for _ in range(12))


def cost(shown, action, times):
    """Guest instructions in the last call of each action, and all the bytes on the wire."""
    shown.model.zero_counters()
    instructions = []
    for _ in range(times):
        action()
        instructions.append(shown.guest.elapsed_ns)
    return instructions, shown.model.counters()["bytes"]


def test_ten_times_the_updates(board):
    if not board.kernel.has("SLUB_DEBUG"):
        pytest.skip("needs /proc/slabinfo")
    # The count is the whole kernel's, and what earlier tests left in the caches would sway it.
    board.make_fresh()
    all_shown = exhibits(board, small("ssd1851", "spi3"), small("ssd1803a", "i2c"),
                         small("ht1621", "spi3"))

    def twenty(shown):
        shown.rng = np.random.default_rng(1)
        return cost(shown, shown.draw, 20)

    for shown in all_shown:
        twenty(shown)
    objects = kmalloc_objects(board.guest)
    for shown in all_shown:
        instructions, wire = twenty(shown)
        many = [twenty(shown) for _ in range(10)]
        assert median(many[-1][0]) <= SLACK * median(instructions), name_of(shown.display)
        assert 0 < sum(sent for _, sent in many) <= 10 * wire, name_of(shown.display)
        shown.check()
    # One object kept by each update of one display would make 220.
    assert kmalloc_objects(board.guest) - objects < 50


@pytest.mark.parametrize("stream", [b"Gr\xc3\xbc\xc3\x9fe \033[Lx3y1;21\xb0C\r\n", b"\033[Lx1",
                                    b"e\xcc\x81\xcc\x81\xcc\x81", b"\033[LI\033[LL"],
                         ids=["status", "endless-escape", "marks", "re-init"])
def test_ten_times_the_text_in_one_write(board, stream):
    if not board.kernel.has("FAILSLAB"):
        pytest.skip("needs failslab")
    shown = exhibit(board, small("ssd1803a", "i2c"))
    guest = board.guest
    text = stream * (4000 // len(stream))
    instructions, wire = cost(shown, lambda: shown.file.write(text), 10)
    [at_once], wire_at_once = cost(shown, lambda: shown.file.write(text * 10), 1)
    print("ratio", 10 * at_once / sum(instructions))
    assert at_once <= SLACK * sum(instructions)
    assert wire_at_once <= wire

    # fail-nth counts down with each allocation.
    guest.write("/sys/kernel/debug/failslab/ignore-gfp-wait", "N")
    with guest.open("/proc/self/fail-nth") as countdown:
        countdown.write("1000", 0)
        shown.file.write(text * 10)
        left = int(countdown.read(16, 0))
        countdown.write("0", 0)
    guest.write("/sys/kernel/debug/failslab/ignore-gfp-wait", "Y")
    assert left == 1000
