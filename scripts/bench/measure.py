# SPDX-License-Identifier: GPL-2.0-only
"""Runs a workload on a display, checks the glass after each update, and averages the cost."""
import os
from contextlib import closing
from dataclasses import dataclass
from itertools import islice
from typing import Iterator

import numpy as np

from board import Board, BoardError, Plugged
from board.display import GRAPHIC_CHIPS, ST7565_FAMILY
from board.pixels import Pixels
from board.text_glass import TextGlass

from .clients import instructions_for
from .reference import Prices, Reference
from .workloads import Workload

UPDATES = 30
TRANSFER_NS = 15_000
COUNT_BYTES = 2  # announce a run on 3-wire SPI
I2C_HEADER_BYTES = 2  # the address and a control byte

# The model's drive for each level from black to white. Both peers drive what is white.
MONO, GRAY = (255, 0), (255, 198, 141, 0)
PEERS = ("sinowealth,sh1106", "UltraChip,uc1701")
DRIVES = {"ssd1850": GRAY, "ssd1851": GRAY}


@dataclass(frozen=True)
class Cost:
    """Means for one update."""

    bytes: float
    transfers: float
    bus_us: float
    with_board: float
    instructions: float
    reference_us: float
    gpio_writes: float


def _bus_ns(count: dict[str, int]) -> int:
    return count["wire_ns"] + TRANSFER_NS * count["messages"]


def _cost(lcd: Plugged, instructions: int, reference_ns: float = 0) -> Cost:
    count = lcd.model.counters()
    totals = (count["bytes"], count["transfers"], _bus_ns(count) / 1000, instructions,
              instructions - count["board_ns"], reference_ns / 1000, count["gpio_writes"])
    return Cost(*(total / UPDATES for total in totals))


def _prices(lcd: Plugged) -> Prices:
    count = lcd.model.counters()
    byte = count["wire_ns"] / count["bytes"]
    serial = {"spi4": Prices(byte, 2 * TRANSFER_NS, 0),
              "spi3": Prices(byte, COUNT_BYTES * byte, TRANSFER_NS),
              "i2c": Prices(byte, 2 * (I2C_HEADER_BYTES * byte + TRANSFER_NS), 0)}
    return serial.get(lcd.display.bus, Prices(byte, 0, 0))


def _reference(lcd: Plugged, planes: int) -> Reference:
    """Starts from what the model holds now, in the rows off the glass too."""
    columns, rows = GRAPHIC_CHIPS[lcd.display.chip]
    pages = np.frombuffer(lcd.model.ram(), np.uint8).reshape(-1, columns, planes)
    dark = np.unpackbits(pages, axis=0, bitorder="little")[:rows]
    levels = (1 - dark) @ 2 ** np.arange(planes)[::-1]
    if pads := lcd.display.pads:
        levels = levels[:, pads.seg:pads.seg + pads.width]
    return Reference(levels.astype(np.uint8), int(lcd.model.registers()["start_line"]), planes,
                     _prices(lcd), 1 if lcd.display.chip in ST7565_FAMILY else 2)


def _dithered(grays: Pixels, levels: int) -> Pixels:
    bayer = np.zeros((1, 1), int)
    for _ in range(3):
        bayer = np.block([[4 * bayer, 4 * bayer + 2], [4 * bayer + 3, 4 * bayer + 1]])
    y, x = np.indices(grays.shape) % 8
    result: Pixels = (grays / 255 * (levels - 1) + (bayer[y, x] + 0.5) / 64).astype(np.uint8)
    return result


def measure(lcd: Plugged, workload: Workload, dither: bool = False) -> Cost:
    """The first picture only sets the stage. The peer has no reference of its own."""
    is_peer = lcd.display.properties.get("compatible") in PEERS
    drive = np.array(MONO[::-1] if is_peer else DRIVES.get(lcd.display.chip, MONO))
    # A module's first column may lie on its last pad.
    step = -1 if lcd.display.pads and lcd.model.registers()["segment_remap"] else 1
    turns = (0, 90, 180, 270).index(lcd.display.properties.get("rotation", 0))
    reference: Reference | None = None
    reference_ns, instructions = 0.0, 0
    if dither:
        lcd.set("dither", 1)
    with closing(workload(lcd)) as frames:
        for update, frame in enumerate(islice(frames, UPDATES + 1)):
            levels = np.rot90(frame.picture, -turns)[:, ::step]
            levels = _dithered(levels, len(drive)) if dither else levels // (256 // len(drive))
            if not np.array_equal(lcd.glass(), drive[levels]):
                raise BoardError(f"{lcd.display} shows a wrong picture after update {update}")
            if update:
                instructions += frame.instructions
                reference_ns += reference.update(levels) if reference else 0
                continue
            if not is_peer:
                reference = _reference(lcd, len(drive) // 2)
            lcd.model.zero_counters()
        return _cost(lcd, instructions, reference_ns)


def measure_latency(lcd: Plugged) -> float:
    """Milliseconds from a store into mapped /dev/fbN to the last byte, on a bus with wire time."""
    total_ns = 0
    with closing(lcd.open_fb()) as fb:
        for update in range(UPDATES):
            # At every phase of the kernel's tick.
            lcd.guest.sleep(0.2 + update / UPDATES / 250)
            lcd.model.zero_counters()
            start = lcd.guest.now_ns()
            fb.write_mapped(np.full((1, 8), 0xffffff), 8 * (update % 8), 10 + update)
            lcd.settle()
            count = lcd.model.counters()
            if not count["bytes"]:
                raise BoardError(f"{lcd.display} did not show update {update}")
            total_ns += count["last_transfer_ns"] - start + TRANSFER_NS * count["messages"]
    return total_ns / UPDATES / 10**6


def measure_text(lcd: Plugged, node: str, screens: Iterator[list[str]]) -> Cost:
    """Rewrite a 20x4 screen whole."""
    instructions = 0
    with lcd.guest.open(node, os.O_WRONLY) as file:
        for update, rows in enumerate(islice(screens, UPDATES + 1)):
            instructions += instructions_for(lcd, file.write, "\033[H" + "\n".join(rows))
            if TextGlass(lcd).codes != [row.encode() for row in rows]:
                raise BoardError(f"{lcd.display} shows wrong text after update {update}")
            if not update:
                instructions = 0
                lcd.model.zero_counters()
    return _cost(lcd, instructions)


def measure_memory(board: Board, lcd: Plugged) -> tuple[int, int]:
    """Bytes that the allocator holds: for the state and buffers, and with all bookkeeping."""
    board.modprobe("stnlcd-meter")
    buffers, everything = lcd.guest.read_text("/sys/kernel/debug/stnlcd-meter").split()[1:]
    return int(buffers), int(everything)
