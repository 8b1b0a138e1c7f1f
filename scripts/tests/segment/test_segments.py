# SPDX-License-Identifier: GPL-2.0-only
"""The SD0418 and HT1621: raw segments, settings, and the RAM as a DRM device."""
import random

import numpy as np
import pytest

from board.display import BUSES, Display
from board.pixels import gray
from board.segment_glass import BONDED, Glass, lit_segments, segment_display
from support.text import assert_refused

each_bus_and_chip = pytest.mark.parametrize("chip, bus", [
    ("sd0418", "spi3"), ("sd0418", "gpio3"), ("ht1621", "spi3")])


def all_segments(chip):
    return [4 * seg + com for seg in BONDED[chip] for com in range(4)]


def light(lcd, segments):
    lcd.set("segments", ",".join(map(str, segments)) + "\n")


@pytest.mark.matrix
@each_bus_and_chip
def test_every_segment_lights_alone(plug, chip, bus):
    lcd = plug(Display(chip, bus))
    assert lcd.model.registers().items() >= dict(lit=1, bias=3, commons=4).items()
    assert (lit_segments(lcd), lcd.model.counters()["noise"]) == (set(), 0)
    assert lcd.get("chip") == chip and not lcd.has("contrast") and not lcd.has("message")
    with lcd.guest.open(f"{lcd.sysfs}/segments") as file:
        for segment in all_segments(chip):
            file.write(str(segment), 0)
            assert lit_segments(lcd) == {segment}


@each_bus_and_chip
def test_random_updates_leave_the_other_segments_alone(plug, chip, bus):
    lcd = plug(Display(chip, bus))
    rng, segments = random.Random(5), all_segments(chip)
    lit = set(rng.sample(segments, len(segments) // 2))
    for _ in range(30):
        # Neighbours make runs of every length, at every end of a gap.
        start = rng.randrange(len(segments))
        near = segments[start:start + rng.choice((4, 8, 12, 30))]
        lit ^= set(rng.sample(near, min(len(near), rng.randrange(1, 7))))
        light(lcd, lit)
        assert lit_segments(lcd) == lit


@pytest.mark.parametrize("bus", BUSES["sd0418"])
def test_only_changed_addresses_are_written(plug, bus):
    lcd = plug(Display("sd0418", bus))

    def cost(segments):
        lcd.model.zero_counters()
        light(lcd, segments)
        counters = lcd.model.counters()
        return counters["transfers" if bus == "gpio3" else "bytes"], counters["unchanged"]

    # A frame for one address is 13 clocks, or two bytes.
    frame = 13 if bus == "gpio3" else 2
    assert cost([1, 2]) == (frame, 0)
    assert cost([1, 2]) == (0, 0)
    assert cost([1, 120, 121]) == (2 * frame, 0)
    assert lcd.get("segments") == "1,120-121"


@pytest.mark.parametrize("asked, most", [(50_000_000, 150_000), (20_000, 20_000)])
def test_the_spi_clock_is_the_lower_of_tree_and_chip(plug, asked, most):
    lcd = plug(Display("sd0418", "spi3", {"spi-max-frequency": asked}))
    assert 0.9 * most < lcd.model.registers()["spi_hz"] <= most


def test_gpios_that_sleep(plug):
    lcd = plug(Display("ht1621", "gpio3", expander=True))
    light(lcd, [0, 127])
    assert lit_segments(lcd) == {0, 127}


@pytest.mark.parametrize("commons, bias", [(2, 2), (3, 3)])
def test_commons_and_bias(board, commons, bias):
    lcd = board.plug(Display("sd0418", "spi3", {"holtek,commons": commons, "holtek,bias": bias}))
    board.log.allow("allowed")
    assert lcd.model.registers().items() >= dict(commons=commons, bias=bias).items()
    assert lcd.get("bias_available").split() == ["1/2", "1/3"]
    lcd.set("bias", f"1:{5 - bias}")
    assert lcd.model.registers().items() >= dict(commons=commons, bias=5 - bias, lit=1).items()
    assert lcd.get("bias") == f"1/{5 - bias}"
    for attribute, value in (("bias", 4), ("segments", "24"), ("segments", "128"),
                             ("segments", commons), ("segments", "x")):
        assert_refused(lcd, attribute, value)


@pytest.mark.parametrize("bus", BUSES["sd0418"])
def test_power_modes(plug, bus):
    lcd = plug(Display("sd0418", bus))
    assert set(lcd.get("power_mode_available").split()) == {"on", "standby", "sleep", "off"}
    for segment, (mode, state) in enumerate((
        ("standby", dict(powered=1, oscillator=1, bias_generator=0)),
        ("sleep", dict(powered=1, oscillator=0, bias_generator=0)),
        ("off", dict(powered=0)),
    )):
        lcd.set("power_mode", mode)
        light(lcd, [segment, 123])
        assert lcd.model.registers().items() >= dict(state, lit=0).items()
        lcd.set("power_mode", "on")
        assert lit_segments(lcd) == {segment, 123}
    assert lcd.model.counters()["noise"] == 0


@pytest.mark.drm
@pytest.mark.matrix
@each_bus_and_chip
def test_without_a_map_the_ram_is_a_drm_device(plug, chip, bus):
    lcd = plug(Display(chip, bus))
    card = lcd.open_card()
    assert (card.width, card.height) == (len(BONDED[chip]), 4)
    assert not lcd.guest.exists(f"{lcd.device}/graphics")
    for seed in range(3):
        levels = np.random.default_rng(seed).integers(0, 256, (4, card.width))
        card.show(gray(levels))
        assert np.array_equal(lcd.model.glass()[:, BONDED[chip]] > 0, levels < 128)
    card.dpms(False)
    assert lit_segments(lcd) == set()


DIGIT = [0, 1, 4, 5, 8, 9, 12, 13]


@pytest.mark.parametrize("glass, properties, named", [
    (Glass([[*DIGIT[:7], 4 * 6]], {}), {}, "segment-map.*SEG ?6"),
    (Glass([[*DIGIT[:7], 128]], {}), {}, "segment-map.*(128|SEG ?32)"),
    (Glass([[*DIGIT[:7], 3]], {}), {"holtek,commons": 3}, "segment-map.*COM ?3"),
    (Glass([DIGIT, [255] * 7 + [9]], {}), {}, "segment-map.* 9 .*(twice|already)"),
    (Glass([DIGIT[:7]], {}), {}, "segment-map"),
    (Glass([DIGIT], {"colon": 9}), {}, " 9 .*(twice|already)"),
    (Glass([DIGIT], {"colon": 4 * 31}), {}, "SEG ?31"),
    (Glass([DIGIT], {}), {"holtek,commons": 1}, "holtek,commons"),
    (Glass([DIGIT], {}), {"holtek,bias": 4}, "holtek,bias"),
])
def test_an_impossible_glass_fails_the_probe_and_says_why(board, glass, properties, named):
    assert len(board.refusal(segment_display("sd0418", "spi3", glass, properties))) == 1
    board.log.expect(named)
