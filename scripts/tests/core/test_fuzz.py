# SPDX-License-Identifier: GPL-2.0-only
"""Seeded bad input. The models fail any test that leads to a forbidden command or voltage."""
import errno
import os
import random
from dataclasses import replace

import numpy as np
import pytest

from board import Dts
from board.display import BUSES, GRAPHIC_CHIPS, TEXT_CHIPS
from board.pixels import gray
from support.exhibit import (FAILED_TRANSFER, HEAL_SECONDS, LONG, allow_warned_wirings, chip_state,
                             name_of, small, wirings, with_properties)
from support.graphic import expected_glass

EDGES = [-2**31, -1, 0, 1, 63, 64, 127, 128, 130, 131, 255, 256, 2**15, 2**16 - 1, 2**31 - 1]
REFUSALS = (errno.EINVAL, errno.ERANGE)
WRITE_ONLY = ("refresh", "dry_run")
TEXT_PIECES = [b"\033[L", b"\033[", b"\033", b"x", b"y", b"G", b";", b"\n", b"\r", b"\f", b"\xc3",
               b"\xcc\x81", b"9", b"1f", b"text", *(b"\033[L%c" % code for code in b"nNfFLRICBd*")]


def number(rng):
    return rng.choice([rng.randrange(8), rng.randrange(17), rng.randrange(70), rng.randrange(170),
                       rng.choice(EDGES)])


def garble(rng, text):
    cut = rng.randrange(len(text) + 1)
    junk = rng.choice([rng.randbytes(rng.randrange(1, 5)), b"\0", b"\r\n", b" ", b"-", b",", b"0x",
                       b"9" * 30, b"1," * 3000, b":0/0", b"%n%s"])
    return text[:cut] + junk + text[cut:]


def attribute_value(rng, attribute, choices):
    if attribute == "gray_palette":
        widest = rng.choice((9, 9, 15, 16))
        text = " ".join(str(rng.randint(0, widest)) for _ in range(rng.choice((4, 16))))
    elif attribute == "map_seg7":
        return rng.randbytes(rng.choice((128, 128, 127, 129)))
    elif choices and rng.random() < 0.8:
        text = rng.choice(choices)
    else:
        text = rng.choice([str(rng.randrange(2)), str(number(rng)), str(number(rng)),
                           f"{number(rng)}-{number(rng)},{number(rng)}"])
    return garble(rng, text.encode()) if rng.random() < 0.2 else text.encode()


def writable_attributes(plugged):
    """Each one's choices, if it lists them."""
    modes = dict(line.split() for line in plugged.guest.run(
        f"cd {plugged.sysfs} && busybox stat -c '%n %a' *").splitlines())
    return {name: plugged.get(f"{name}_available").split() if f"{name}_available" in modes else []
            for name in modes if modes[name] in ("644", "200") and name != "uevent"}


def write_one(file, value):
    """A refused value, or one that fails on the bus, changes nothing."""
    readable = not file.path.endswith(WRITE_ONLY)
    before = readable and file.read(offset=0)
    try:
        file.write(value, 0)
    except OSError as error:
        assert error.errno in (*REFUSALS, errno.EIO, errno.ENOENT), (file.path, value)
        assert before == (readable and file.read(offset=0)), (file.path, value)
        return False
    return True


def write_text(file, rng):
    try:
        file.write(b"".join(rng.choice([*TEXT_PIECES, rng.randbytes(2)]) for _ in range(12)))
    except OSError as error:
        assert error.errno == errno.EIO


@pytest.mark.parametrize("display", wirings("spi", "i2c"), ids=name_of)
def test_attributes_text_and_faults(board, display):
    """What is left in the chip must be what a fresh start with the same settings gives."""
    allow_warned_wirings(board)
    board.log.allow(f"{FAILED_TRANSFER}|rating")
    plugged, guest = board.plug(display), board.guest
    rng, sysfs = random.Random(name_of(display)), plugged.sysfs
    attributes = writable_attributes(plugged)
    text = plugged.open_text() if display.chip in TEXT_CHIPS else None
    if text:
        text.write("ok")
    # Scrolling would move the picture between two looks, and change `segments`.
    attributes.pop("colon_blink_ms", None)
    if attributes.pop("scroll_step_ms", None) is not None:
        plugged.set("scroll_step_ms", 0)

    files = {name: guest.open(f"{sysfs}/{name}", os.O_WRONLY if name in WRITE_ONLY else os.O_RDWR)
             for name in attributes}
    outcomes = []
    for _ in range(4 if LONG else 1):
        for _ in range(60):
            if rng.random() < 0.15:
                plugged.model.fault(f"{rng.choice(('before', 'half', 'after'))} "
                                    f"{rng.randint(1, rng.choice((1, 3, 20)))}")
            name = rng.choice([*attributes])
            value = attribute_value(rng, name, attributes[name])
            outcomes.append(write_one(files[name], value))
            if name == "power_mode" and rng.random() < 0.6:
                write_one(files[name], "on")
            if text and rng.random() < 0.3:
                write_text(text, rng)

        plugged.model.fault("none")
        guest.sleep(HEAL_SECONDS)
        plugged.set("refresh_interval_ms", 0)
        plugged.set("power_mode", "on")
        reached = chip_state(plugged)
        plugged.set("refresh", 1)
        assert reached == chip_state(plugged)
        assert not plugged.model.violations()
    assert 0.15 < np.mean(outcomes) < 0.9


def random_clips(rng, width, height):
    def clip():
        (x1, x2), (y1, y2) = (sorted(rng.sample(range(size + 1), 2)) for size in (width, height))
        edges = [x1, y1, x2, y2]
        if rng.random() < 0.1:
            edges[rng.randrange(4)] = rng.choice([*EDGES, width + 1, height + 1])
        return tuple(edges)

    return [clip() for _ in range(rng.choice((1, 1, 2, 3, 5)))]


@pytest.mark.parametrize("display", [
    with_properties(small("ssd1851", "spi3"), rotation=90), small("ssd1828", "spi3"),
    with_properties(small("ssd1809", "spi4"), rotation=180), small("sd0418", "spi3"),
    with_properties(small("ssd1803a", "i2c"), **{"solomon,canvas": (3, 1, 3, 2)})], ids=name_of)
def test_damage_clips(plug, display):
    """Black turns white where a clip says so, and stays black if the clips are refused."""
    plugged, rng = plug(display), random.Random(name_of(display))
    card = plugged.open_card()
    width, height = card.width + 9, card.height + 9
    buffer = card.buffer(width=width, height=height)
    black, white = (gray(np.full((height, width), level)) for level in (0, 255))

    outcomes = set()
    for _ in range(300 if LONG else 20):
        x, y = rng.randrange(10), rng.randrange(10)
        buffer.draw(black)
        card.commit(buffer, x, y)
        before = plugged.glass()

        buffer.draw(white)
        clips = random_clips(rng, width, height)
        try:
            if rng.random() < 0.5:
                card.commit(buffer, x, y, clips)
            else:
                clips = [tuple(edge % 2**16 for edge in clip) for clip in clips]
                card.dirty(buffer, clips)
        except OSError as error:
            assert error.errno == errno.EINVAL and np.array_equal(plugged.glass(), before), clips
            outcomes.add("refused")
            continue

        damaged = black.copy()
        for x1, y1, x2, y2 in clips:
            damaged[y1:y2, x1:x2] = white[0, 0]
        damaged = damaged[y:y + card.height, x:x + card.width]
        glass = plugged.glass()
        if display.chip in GRAPHIC_CHIPS:
            assert not glass[expected_glass(display, damaged) == 0].any(), (clips, x, y)
        assert np.count_nonzero(glass != before) >= np.count_nonzero(damaged), (clips, x, y)
        outcomes.add("shown")
    assert outcomes == {"refused", "shown"}


def test_at_most_256_damage_clips(plug):
    card = plug(small("ssd1828", "spi4")).open_card()
    buffer = card.buffer()
    card.commit(buffer, clips=[(0, 0, 1, 1)] * 256)
    with pytest.raises(OSError) as refusal:
        card.commit(buffer, clips=[(0, 0, 1, 1)] * 257)
    assert refusal.value.errno == errno.EINVAL


def numbers(*ranges):
    return lambda rng: rng.choice(rng.choice(ranges))


def cells(counts, limit):
    return lambda rng: [rng.randrange(limit) for _ in range(rng.choice(counts))]


def flags(*names):
    return dict.fromkeys((f"solomon,{name}" for name in names), lambda rng: True)


# For each property, values that have a chance of being accepted.
SOLOMON = {"solomon,contrast": numbers(range(16), range(50, 65)),
           "solomon,bias": numbers(range(4, 11)), "solomon,booster": numbers(range(7)),
           "rotation": numbers((0, 90, 180, 270)),
           "spi-max-frequency": numbers((1000, 10**5, 10**9)),
           "solomon,temperature-coefficient": numbers((0, 500, 700, 830, 3500)),
           **flags("icons", "inverted", "external-divider")}
GRAPHIC = {**SOLOMON, "solomon,width": numbers(range(1, 9), range(90, 162)),
           "solomon,height": numbers(range(1, 82)), "solomon,col-offset": numbers(range(160)),
           "solomon,com-offset": numbers(range(66)), "width-mm": numbers(range(100)),
           **flags("segment-remap", "com-invdir", "external-regulator", "external-clock")}
SSD18XX = {**GRAPHIC, "solomon,regulator-ratio": numbers(range(4, 9)),
           "solomon,line-inversion": numbers(range(35)), **flags("all-pixels-on")}
SSD185X = {**SSD18XX, "solomon,gray-palette": cells((4, 16), 11),
           "solomon,pwm-steps": numbers((9, 12, 15)), "solomon,frc-frames": numbers((3, 4)),
           "solomon,frame-divider": numbers(range(10)),
           "solomon,oscillator-trim": numbers((-9, 12)),
           "solomon,oscillator-khz": numbers((59, 113)),
           **flags("interface-lock", "no-noise-reduction", "external-gain", "external-reference")}
ST7565 = {name.replace("solomon,", "sitronix,"): values for name, values in {
    **GRAPHIC, "solomon,regulator-ratio": numbers(range(9)), "solomon,duty": numbers((33, 53, 65)),
    **flags("all-pixels-on")}.items() if "temperature" not in name}
SEGMENT = {"holtek,bias": numbers(range(1, 5)), "holtek,commons": numbers(range(1, 6)),
           "segment-map": lambda rng: rng.sample([*range(24), 255], rng.choice((7, 8, 16))),
           "segment14-map": lambda rng: rng.sample([*range(52, 80), 255], rng.choice((14, 15))),
           "colon-map": lambda rng: rng.sample([*range(100, 110), 255], rng.choice((1, 2))),
           "label": lambda rng: "x" * rng.choice((0, 5000))}
PROPERTIES = {
    "ssd1809": {**GRAPHIC, "solomon,character-lines": numbers(range(5)),
                "solomon,frame-divider": numbers(range(18)),
                "solomon,icon-mode": lambda rng: rng.choice("ABDE"),
                **flags("half-frequency", "regulated-converter", "external-contrast")},
    "ssd1828": {**SSD18XX, "solomon,frame-frequency": numbers((68, 80, 100))},
    "ssd1851": SSD185X, "st7567s": ST7565, "sd0418": SEGMENT, "ht1621": SEGMENT,
    "ssd1803a": {**SOLOMON, "display-width-chars": numbers(range(22)),
                 "display-height-chars": numbers(range(6)), "solomon,canvas": cells((4,), 4),
                 "solomon,font-width": numbers((5, 6)),
                 "solomon,regulator-ratio": numbers(range(9)),
                 "solomon,rom": lambda rng: rng.choice("ACD"),
                 "solomon,double-height": lambda rng: rng.choice(("top", "middle", "both"))},
}


def property_value(rng, likely):
    if rng.random() < 0.85:
        return likely(rng)
    return rng.choice([True, "text", Dts("[01 02 03]"), rng.choice(EDGES), rng.choice(EDGES),
                       [rng.choice(EDGES) for _ in range(rng.choice((2, 4, 8, 300)))]])


@pytest.mark.parametrize("chip", PROPERTIES)
def test_device_tree_properties(board, chip):
    """A tree is accepted and drives the chip within its limits, or is refused in one line."""
    rng, known = random.Random(chip), PROPERTIES[chip]
    board.log.allow("allowed|rating|probe with driver|OF: size of")
    for _ in range(40 if LONG else 4):
        names = rng.sample(sorted(known), rng.randint(1, 4))
        properties = {name: property_value(rng, known[name]) for name in names}
        print(properties)
        said = len(board.log.matching("allowed"))
        display = replace(small(chip, BUSES[chip][0]), properties=properties, children="")
        [plugged] = board.attach(display)
        if plugged.bound:
            plugged.get("label")
            plugged.set("power_mode", "sleep")
            plugged.set("power_mode", "on")
            assert not plugged.model.counters()["noise"]
        else:
            [line] = board.log.matching("allowed")[said:]
            assert any(name.split(",")[-1] in line.replace("_", "-") for name in names), line
        board.unplug()
