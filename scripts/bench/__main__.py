# SPDX-License-Identifier: GPL-2.0-only
"""Measures the drivers beside the kernel's own and prints Markdown. Fails on a missed target."""
import argparse
import sys
from contextlib import contextmanager
from dataclasses import replace
from itertools import product
from typing import Iterator, Sequence

from board import Board, BoardError, Display, Dts, Plugged
from board.board import HIDDEN_CURSOR
from board.display import BUSES, GRAPHIC_CHIPS, ST7565_FAMILY, Pads, graphic_module
from board.host import BUILD, say
from board.pixels import gray
from board.text_glass import kernels_hd44780

from . import scenes
from .chart import draw_chart
from .measure import TRANSFER_NS, Cost, measure, measure_latency, measure_memory, measure_text
from .workloads import DEPTHS, FIVE, FONTS, FORMATS, FURTHER, THROUGH_FBDEV, Workload

OURS = Display("ssd1828", "spi4")
SSD130X = Display("sh1106", "spi4", {
    "compatible": "sinowealth,sh1106", "solomon,width": 96, "solomon,height": 64,
    "solomon,page-offset": 0, "solomon,segment-no-remap": True,
    "vcc-supply": Dts("<&socket>")}, vdd=False, pads=Pads(96, 64, 0, 0))
TEXT_20X4 = {"display-width-chars": 20, "display-height-chars": 4}
HD44780 = Display("hd44780", "6800", {"compatible": "hit,hd44780", **TEXT_20X4}, vdd=False)
DOGS102 = graphic_module("displayvisions,dogs102-6")
FB_UC1701 = replace(DOGS102, properties={"compatible": "UltraChip,uc1701", "buswidth": 8},
                    vdd=False)
FURTHER_GLASS = {"SSD1828": OURS, "36 rows": Display("ssd1828", "spi4", {"solomon,height": 36}),
                 "3-wire": Display("ssd1828", "spi3"), "SSD1851": Display("ssd1851", "spi4"),
                 "SSD1809": Display("ssd1809", "spi4")}
CHART = BUILD / "bench/bus-time.png"


def table(title: str, head: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(head, *rows)]
    rule = ["-" * (width - 1) + ("-" if index == 0 else ":") for index, width in enumerate(widths)]
    print(f"\n## {title}\n")
    for first, *rest in (head, rule, *rows):
        cells = [first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])]
        print(f"| {' | '.join(cells)} |", flush=True)


def figures(cost: Cost) -> list[str]:
    return [f"{cost.bytes:.1f}", f"{cost.transfers:.1f}", f"{cost.bus_us:.0f}",
            f"{round(cost.instructions, -2):,.0f}"]


FIGURES = ("Bytes", "Transfers", "Bus µs", "Instructions")


class Bench:
    def __init__(self, board: Board) -> None:
        self._board = board
        self._targets: list[tuple[str, float, float]] = []

    @contextmanager
    def _alone(self, display: Display) -> Iterator[Plugged]:
        self._board.log.allow("staging|fb_uc1701")
        lcd = self._board.plug(display)
        # Its work, once a second, would fall on some updates and not on others.
        lcd.guest.write("/proc/sys/vm/stat_interval", "100000")
        lcd.guest.sleep(2)
        yield lcd
        if display.chip == SSD130X.chip:
            # Linux 6.12 hangs when it unbinds that driver after an mmap of its fbdev.
            self._board.stop()
        if problems := self._board.reset():
            raise BoardError("\n".join(problems))

    def _run(self, display: Display, workloads: dict[str, Workload],
             dither: bool = False) -> dict[str, Cost]:
        with self._alone(display) as lcd:
            return {name: measure(lcd, workload, dither) for name, workload in workloads.items()}

    def peer(self) -> None:
        ours, peer = self._run(OURS, FIVE), self._run(SSD130X, FIVE)
        pairs = [(name, ours[name], peer[name]) for name in FIVE]
        table("SSD1828 beside ssd130x, 96×64 on 4-wire SPI at 8 MHz", ("Workload", *FIGURES),
              [(f"{name}, {driver}", *figures(cost)) for name, *costs in pairs
               for driver, cost in zip(("stnlcd", "ssd130x"), costs)])
        table("Ratios", ("Workload", "Reference µs", "Bus / reference", "Bus / ssd130x",
                         "Instructions / ssd130x", "With the board's"),
              [(name, f"{a.reference_us:.0f}", *(f"{ratio:.2f}" for ratio in (
                  a.bus_us / a.reference_us, a.bus_us / b.bus_us, a.instructions / b.instructions,
                  a.with_board / b.with_board))) for name, a, b in pairs])
        draw_chart(ours, peer, CHART)
        say(f"wrote {CHART}")

        self._targets += [(f"Bus time / reference, {name}", cost.bus_us / cost.reference_us, 1.05)
                          for name, cost in ours.items()]
        self._targets += [(f"Instructions / ssd130x, {name}",
                           ours[name].instructions / peer[name].instructions, limit)
                          for name, limit in (("full frame", 0.5), ("clock", 0.33),
                                              ("console typing", 0.9))]

    def fbtft(self) -> None:
        ours, peer = self._run(DOGS102, THROUGH_FBDEV), self._run(FB_UC1701, THROUGH_FBDEV)
        table("DOGS102-6 beside fb_uc1701, 102×64 on SPI at 8 MHz", ("Workload", *FIGURES),
              [(f"{name}, {driver}", *figures(costs[name])) for name in ours
               for driver, costs in (("stnlcd", ours), ("fb_uc1701", peer))])
        self._targets += [(f"Bus time / fb_uc1701, {name}", ours[name].bus_us / peer[name].bus_us,
                           limit) for name, limit in zip(ours, (0.85, 0.07, 0.03, 0.15))]
        on_i2c = self._run(Display("st7567s", "i2c"), FIVE)
        self._targets += [(f"Bus time / reference, {name}",
                           max(cost.bus_us / cost.reference_us for cost in costs.values()), 1.05)
                          for name, costs in (("DOGS102-6", ours), ("ST7567S on I2C", on_i2c))]

    def clocks(self) -> None:
        """At 8/9 of the clock, the planner sees the prices of a bus with nine clocks a byte."""
        def microseconds(cost: Cost) -> float:
            return cost.bytes * 9 / 8 + cost.transfers * TRANSFER_NS / 1000

        workloads = FIVE | FURTHER
        eight, nine = (self._run(replace(OURS, properties={"spi-max-frequency": hz}), workloads)
                       for hz in (8_000_000, 8_000_000 * 8 // 9))
        times = {name: (microseconds(eight[name]), microseconds(nine[name])) for name in workloads}
        table("Bus µs at 8 MHz and nine clocks a byte",
              ("Workload", "Planned for eight", "Planned for nine"),
              [(name, *map("{:.1f}".format, pair)) for name, pair in times.items()])
        self._targets.append(("Bus time at nine clocks, planned for eight / for nine",
                              max(a / b for a, b in times.values()), 1.01))

    def latency(self) -> None:
        rows = []
        for mhz in (8, 1):
            times = []
            for display in (OURS, SSD130X):
                clock = dict(display.properties) | {"spi-max-frequency": mhz * 10**6}
                with self._alone(replace(display, properties=clock, strap="wire_time")) as lcd:
                    times.append(measure_latency(lcd))
            rows.append((f"{mhz} MHz", *(f"{ms:.1f}" for ms in times)))
            self._targets.append((f"Latency / ssd130x, mapped store at {mhz} MHz",
                                  times[0] / times[1], 0.4))
        table("Milliseconds from a store into mapped /dev/fbN to the last byte on the wire",
              ("Clock", "stnlcd", "ssd130x"), rows)

    def lines(self) -> None:
        rows = []
        for chip, bus, limit in (("ssd1828", "8080", 8.2), ("ssd1809", "6800", 6.2)):
            display = Display(chip, bus, strap="line_by_line")
            cost = self._run(display, {"noise": FIVE["full frame"]})["noise"]
            rows.append((str(display), f"{cost.gpio_writes / cost.bytes:.2f}"))
            self._targets.append((f"Line writes a byte, {display}", cost.gpio_writes / cost.bytes,
                                  limit))
        table("Noise on a GPIO controller that sets one line a call",
              ("Display", "Line writes a byte"), rows)

    def depths(self) -> None:
        costs = {chip: self._run(Display(chip, "spi4"), DEPTHS) for chip in ("ssd1828", "ssd1851")}
        table("Instructions for a full frame, written to /dev/fbN", ("Bits a pixel", *costs),
              [(name, *(figures(glass[name])[3] for glass in costs.values())) for name in DEPTHS])
        self._targets += [(f"Instructions, {name} bits / 32", max(
            glass[name].instructions / glass["32"].instructions for glass in costs.values()), 1)
            for name in DEPTHS if name != "32"]

    def gpio(self) -> None:
        rows = []
        for chip, limit in (("ssd1809", 2), ("ssd1828", 3), ("ssd1851", 3), ("ssd1803a", 2)):
            with self._alone(Display(chip, "6800")) as lcd:
                runs = lcd.statistic("transfers")
                lcd.model.zero_counters()
                if chip == "ssd1803a":
                    lcd.write_text("\n".join(next(scenes.status_screens())))
                else:
                    card = lcd.open_card()
                    card.show(gray(next(scenes.noise(card.width, card.height))))
                count, runs = lcd.model.counters(), lcd.statistic("transfers") - runs
            # D/C changes for each run, and so does chip select unless it goes with each byte.
            each = (count["gpio_writes"] - runs * (1 if limit == 3 else 3)) / count["transfers"]
            rows.append((chip, f"{each:.2f}", f"{count['gpio_writes'] / count['transfers']:.2f}"))
            self._targets.append((f"GPIO writes a strobe, {chip}", each, limit))
        table("GPIO writes for a strobe, in a whole new picture",
              ("Chip", "Its own", "With those for each run"), rows)

    def text(self) -> None:
        costs = {}
        for bus in BUSES["ssd1803a"]:
            with self._alone(Display("ssd1803a", bus)) as lcd:
                costs[f"stnlcd, {bus}"] = measure_text(lcd, lcd.text_node, scenes.status_screens())
        with self._alone(HD44780) as lcd:
            costs["hd44780, 6800"] = measure_text(lcd, "/dev/lcd", scenes.status_screens())
        table("SSD1803A status screen", ("Driver and bus", *FIGURES),
              [(name, *figures(cost)) for name, cost in costs.items()])
        self._targets.append(("Bytes, status screen on 8 lines", costs["stnlcd, 6800"].bytes, 10))

    def backpack(self) -> None:
        workloads = (("Every character new", scenes.new_screens, 0.35),
                     ("Status screen", scenes.status_screens, 0.04))
        rows = []
        self._board.modprobe("gpio-pcf857x")
        for khz, (name, screens, limit) in product((100, 400), workloads):
            with self._alone(Display("hd44780", "i2c", TEXT_20X4, i2c_hz=1000 * khz)) as lcd:
                ours = measure_text(lcd, lcd.text_node, screens())
            with self._alone(kernels_hd44780(20, 4, i2c_hz=1000 * khz)) as lcd:
                peer = measure_text(lcd, "/dev/lcd", screens())
            rows += [(f"{name}, {khz} kHz, {driver}", *figures(cost)[:3])
                     for driver, cost in (("stnlcd", ours), ("hd44780", peer))]
            self._targets.append((f"Bus time / hd44780, {name.lower()} at {khz} kHz",
                                  ours.bus_us / peer.bus_us, limit))
        table("HD44780 beside hd44780, 20×4 behind a backpack", ("Workload", *FIGURES[:3]), rows)

    def wirings(self) -> None:
        displays = [Display(chip, bus) for chip in GRAPHIC_CHIPS for bus in BUSES[chip]
                    if chip == "st7567s" or chip not in ST7565_FAMILY]
        table("Every graphic chip and bus, at full size", ("Workload", *FIGURES, "Bus / reference"),
              [(f"{display}, {name}", *figures(cost), f"{cost.bus_us / cost.reference_us:.2f}")
               for display in displays for name, cost in self._run(display, FIVE).items()])

    def pictures(self) -> None:
        costs = [self._run(display, FURTHER) for display in FURTHER_GLASS.values()]
        table("Further pictures: bus time / reference",
              ("Workload", *FURTHER_GLASS, "SSD1828 µs", "Its instructions"),
              [(name, *(f"{glass[name].bus_us / glass[name].reference_us:.2f}" for glass in costs),
                *figures(costs[0][name])[2:]) for name in FURTHER])

    def fonts(self) -> None:
        costs = [self._run(display, FONTS) for display in FURTHER_GLASS.values()]
        ratios = {name: [glass[name].bus_us / glass[name].reference_us for glass in costs]
                  for name in FONTS}
        table("Scrolling in the shipped fonts, with the cursor blinking: bus time / reference",
              ("Font", *FURTHER_GLASS),
              [(name, *map("{:.2f}".format, row)) for name, row in ratios.items()])
        self._targets.append(("Bus time / reference, shipped fonts",
                              max(max(row) for row in ratios.values()), 1.05))

    def formats(self) -> None:
        for chip in ("ssd1828", "ssd1851"):
            costs = {way: self._run(Display(chip, "spi4", {"rotation": angle}), FORMATS, dither)
                     for way, angle, dither in (("plain", 0, False), ("turned", 90, False),
                                                ("dithered", 0, True))}
            table(f"Instructions for a full frame on the {chip}", ("Format", *costs),
                  [(name, *(figures(glass[name])[3] for glass in costs.values()))
                   for name in FORMATS])
            frame = {way: glass["XRGB8888"].instructions for way, glass in costs.items()}
            self._targets += [(f"Instructions, {way} / plain, {chip}", frame[way] / frame["plain"],
                               1.3) for way in ("turned", "dithered")]

    def memory(self) -> None:
        sizes: dict[str, tuple[int, int]] = {}
        for chip in BUSES:
            for bus in BUSES[chip]:
                with self._alone(Display(chip, bus)) as lcd:
                    sizes[chip] = max(sizes.get(chip, (0, 0)), measure_memory(self._board, lcd))
        table("Bytes of memory for one display, on its dearest bus",
              ("Chip", "State and buffers", "With all managed resources"),
              [(chip, *map("{:,}".format, size)) for chip, size in sizes.items()])
        self._targets.append(("KiB of buffers, largest display", max(sizes.values())[0] / 1024, 16))

    def verdict(self) -> bool:
        if not self._targets:
            return True
        table("Targets", ("Target", "Measured", "At most", "Verdict"),
              [(name, f"{value:.3g}", f"{limit:g}", "met" if value <= limit else "MISSED")
               for name, value, limit in self._targets])
        return all(value <= limit for _, value, limit in self._targets)


PARTS = {part.__name__: part for part in (
    Bench.peer, Bench.fbtft, Bench.clocks, Bench.latency, Bench.gpio, Bench.lines, Bench.text,
    Bench.backpack, Bench.memory, Bench.pictures, Bench.fonts, Bench.formats, Bench.depths,
    Bench.wirings)}


def main() -> int:
    parser = argparse.ArgumentParser(prog="bench", description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; all by default")
    parts = parser.parse_args().parts or PARTS
    if unknown := set(parts) - set(PARTS):
        parser.error(f"unknown part {', '.join(unknown)}; allowed: {' '.join(PARTS)}")
    try:
        with Board("bench", options=HIDDEN_CURSOR) as board:
            bench = Bench(board)
            for part in parts:
                PARTS[part](bench)
            return 0 if bench.verdict() else 1
    except BoardError as error:
        say(str(error))
        return 1


sys.exit(main())
