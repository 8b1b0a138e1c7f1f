# SPDX-License-Identifier: GPL-2.0-only
"""The manual's wiring pictures. The boards' pins are those that the overlays use."""

from itertools import cycle
from typing import Iterator, NamedTuple

from . import beaglebone, raspberrypi
from .catalog import wirings

# What a pin goes to, if not to a line of the overlay. JOINED is to the pin above it, and
# FLYING is through a capacitor to the pin above it, which is PAIRED.
HIGH, LOW, CAPACITOR, OPEN, JOINED = "3.3 V", "Ground", "1 µF", "open", "joined"
PAIRED, FLYING = "paired", "flying"
FIVE_VOLTS = "5 V"


class Pin(NamedTuple):
    number: str
    name: str
    to: str


class Circuit(NamedTuple):
    name: str
    title: str
    overlay: str
    pins: list[Pin]
    needs_decoupling: bool = True
    needs_5v: bool = False


def dogm204(bus: str, im1: str, *pins: Pin) -> Circuit:
    return Circuit(f"dogm204-{bus}", "DOGM204-A", f"stnlcd-ssd1803a-{bus}", [
        *(Pin(str(number), name, CAPACITOR)
          for number, name in enumerate(("VOUT", "V0", "V1", "V2", "V3", "V4"), 23)),
        Pin("29", "IM2", LOW), Pin("30", "IM1", im1), Pin("31", "VDD", HIGH), Pin("32", "VSS", LOW),
        Pin("33–37", "D7–D3", HIGH), *pins, Pin("44", "/RESET", "reset")])


def dogs104(bus: str, im1: str, *pins: Pin) -> Circuit:
    return Circuit(f"dogs104-{bus}", "DOGS104-A", f"stnlcd-ssd1803a-{bus}", [
        Pin("11", "VOUT", CAPACITOR), Pin("12", "IM1", im1), Pin("13", "VDD", HIGH),
        Pin("14", "VSS", LOW), *pins, Pin("19", "SA0", LOW), Pin("20", "/RESET", "reset")])


def unnumbered(*pins: tuple[str, str]) -> list[Pin]:
    return [Pin("", *pin) for pin in pins]


CIRCUITS = (
    dogm204("i2c", LOW, Pin("38", "D2 (SDA out)", "sda"), Pin("39", "D1 (SDA in)", JOINED),
            Pin("40", "D0 (SCL)", "scl"), Pin("41", "E", HIGH), Pin("42", "R/W", HIGH),
            Pin("43", "RS (SA0)", LOW)),
    dogm204("spi", HIGH, Pin("38", "D2 (SOD)", OPEN), Pin("39", "D1 (SID)", "mosi"),
            Pin("40", "D0 (SCLK)", "sclk"), Pin("41", "E", HIGH), Pin("42", "R/W", HIGH),
            Pin("43", "RS", HIGH)),
    dogs104("i2c", LOW, Pin("15", "SOD (SDA out)", "sda"), Pin("16", "SID (SDA in)", JOINED),
            Pin("17", "SCLK (SCL)", "scl"), Pin("18", "/CS", LOW)),
    dogs104("spi", HIGH, Pin("15", "SOD", OPEN), Pin("16", "SID", "mosi"),
            Pin("17", "SCLK", "sclk"), Pin("18", "/CS", "cs0")),
    Circuit("hd44780-i2c", "Backpack", "stnlcd-hd44780-i2c", unnumbered(
        ("VCC", FIVE_VOLTS), ("GND", LOW), ("SDA", "sda"), ("SCL", "scl")), needs_5v=True),
    Circuit("dogs102-spi", "DOGS102-6", "stnlcd-uc1701x-spi", [
        Pin("15", "VLCD", CAPACITOR), Pin("16", "VB1−", PAIRED), Pin("19", "VB1+", FLYING),
        Pin("17", "VB0−", PAIRED), Pin("18", "VB0+", FLYING), Pin("20, 21", "VSS", LOW),
        Pin("22, 23", "VDD", HIGH), Pin("24", "SDA", "mosi"), Pin("25", "SCK", "sclk"),
        Pin("26", "CD", "dc"), Pin("27", "/RST", "reset"), Pin("28", "/CS0", "cs0")]),
    Circuit("ht1621-gpio", "6-digit module", "stnlcd-ht1621-gpio", unnumbered(
        ("CS", "cs"), ("WR", "wr"), ("DATA", "data"), ("GND", LOW), ("VCC", HIGH), ("LED+", OPEN)),
        needs_decoupling=False),
    Circuit("ssd1828-spi", "SSD1828", "stnlcd-ssd1828-spi", unnumbered(
        ("VDD, VCI", HIGH), ("VSS, CVSS, RVSS", LOW), ("PS0", LOW), ("PS1", HIGH), ("/CS", "cs0"),
        ("/RES", "reset"), ("D/C", "dc"), ("R/W, E", HIGH), ("D0–D5", HIGH), ("D6 (SCK)", "sclk"),
        ("D7 (SDA)", "mosi"), ("VOUT", CAPACITOR), ("VL2–VL5", OPEN), ("CL, MIO, TEST", OPEN))),
)

PI_BUS_GPIOS = {"sda": 2, "scl": 3, "cs0": 8, "mosi": 10, "sclk": 11}
PI_HEADER = {2: 3, 3: 5, 8: 24, 10: 19, 11: 23, 22: 15, 23: 16, 24: 18, 25: 22}
BONE_BUS_PINS = {"scl": "P9_19", "sda": "P9_20",
                 **{name: header for name, header, *_ in beaglebone.SPI0_PADS}}

ROW, TOP, WIDTH = 26, 56, 680
BOARD_EDGE, HIGH_RAIL, LOW_RAIL, DISPLAY_EDGE = 260, 300, 370, 470
SHIFTER_LEFT, SHIFTER_RIGHT = 310, 460
RED, BLACK, ORANGE, BOLD = "#c62828", "#222", "#ef6c00", 'font-weight="bold"'
WIRE_COLOURS = ("#1565c0", "#2e7d32", "#8e24aa", "#e65100", "#00838f")


def board_pins(line: str) -> tuple[str, str]:
    """A line's place on the header of the Pi, and on that of the BeagleBone."""
    if line in PI_BUS_GPIOS:
        gpio, bone = PI_BUS_GPIOS[line], BONE_BUS_PINS[line]
    else:
        gpio, bone = raspberrypi.PINS[line], beaglebone.PINS[line].header
    return f"pin {PI_HEADER[gpio]}, GPIO {gpio}", bone


def text(x: int, y: int, words: str, style: str = "") -> str:
    return f'<text x="{x}" y="{y + 5}"{style and " " + style}>{words}</text>'


def wire(path: str, colour: str) -> str:
    return f'<path d="{path}" stroke="{colour}" stroke-width="2" fill="none"/>'


def dot(x: int, y: int, colour: str) -> str:
    return f'<circle cx="{x}" cy="{y}" r="4" fill="{colour}"/>'


def box(left: int, right: int, top: int, bottom: int, colour: str) -> str:
    return (f'<rect x="{left}" y="{top}" width="{right - left}" height="{bottom - top}" rx="6" '
            f'fill="{colour}" stroke="#555"/>')


def capacitor(left: int, right: int, y: int) -> str:
    x = (left + right) // 2 - 12
    return (wire(f"M{left} {y}H{x}m0 -9v18m6 0v-18m0 9H{right}", BLACK) +
            text(x + 11, y - 12, CAPACITOR, 'font-size="11"'))


def header_pins(y: int, pi: str, bone: str) -> str:
    return text(20, y, pi) + text(165, y, bone)


def connections(circuit: Circuit, first_row: int) -> Iterator[str]:
    colours, colour = cycle(WIRE_COLOURS), BLACK
    for row, pin in enumerate(circuit.pins, first_row):
        y = TOP + ROW * row
        yield text(DISPLAY_EDGE + 10, y, pin.number)
        yield text(DISPLAY_EDGE + (65 if pin.number else 10), y, pin.name)
        if pin.to in (HIGH, LOW):
            rail, tie = (HIGH_RAIL, RED) if pin.to == HIGH else (LOW_RAIL, BLACK)
            yield wire(f"M{rail} {y}H{DISPLAY_EDGE}", tie) + dot(rail, y, tie)
        elif pin.to == CAPACITOR:
            yield capacitor(LOW_RAIL, DISPLAY_EDGE, y) + dot(LOW_RAIL, y, BLACK)
        elif pin.to == OPEN:
            yield text(DISPLAY_EDGE - 8, y, OPEN, 'text-anchor="end" fill="#666"')
        elif pin.to == JOINED:
            x = DISPLAY_EDGE - 30
            yield wire(f"M{DISPLAY_EDGE} {y}H{x}v{-ROW}", colour) + dot(x, y - ROW, colour)
        elif pin.to == FLYING:
            x = LOW_RAIL + 20
            yield wire(f"M{DISPLAY_EDGE} {y - ROW}H{x}V{y}", BLACK) + capacitor(x, DISPLAY_EDGE, y)
        elif pin.to != PAIRED:
            colour = next(colours)
            yield wire(f"M{BOARD_EDGE} {y}H{DISPLAY_EDGE}", colour)
            yield header_pins(y, *board_pins(pin.to))


def check(circuit: Circuit) -> None:
    bus, = (wiring.bus for wiring in wirings() if wiring.name == circuit.overlay)
    drawn = {pin.to for pin in circuit.pins} & set(raspberrypi.PINS)
    if drawn != {line for signal in bus.wired for line in signal.lines}:
        raise ValueError(f"{circuit.name} draws other GPIOs than {circuit.overlay} uses")


def picture(bottom: int, parts: list[str]) -> str:
    """The parts, on a sheet with the board's header at its left."""
    return "\n".join((
        "<!-- SPDX-License-Identifier: GPL-2.0-only -->", "<!-- Written by `make derived`. -->",
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{bottom + 6}" '
        'font-family="sans-serif" font-size="13">',
        f'<rect width="{WIDTH}" height="{bottom + 6}" fill="white"/>',
        box(10, BOARD_EDGE, 10, bottom - 6, "#e8f3e8"),
        text(20, TOP - ROW, "Raspberry Pi", BOLD), text(165, TOP - ROW, "BeagleBone", BOLD),
        *parts, "</svg>", ""))


def draw_shifted(circuit: Circuit) -> str:
    """A module on 5 V, with every signal through a level shifter."""
    title_y, edge, joint = TOP + ROW + 6, SHIFTER_RIGHT + 90, SHIFTER_RIGHT + 45
    bottom = title_y + ROW * (1 + len(circuit.pins))
    parts = [box(SHIFTER_LEFT, SHIFTER_RIGHT, title_y - 20, bottom - 6, "#e6eefa"),
             text(SHIFTER_LEFT + 30, title_y, "Level shifter", BOLD),
             box(edge, WIDTH - 10, title_y - 20, bottom - 6, "#f3f1e2"),
             text(edge + 10, title_y, circuit.title, BOLD)]
    channels = enumerate(WIRE_COLOURS, 1)
    for row, pin in enumerate(circuit.pins, 1):
        y = title_y + ROW * row
        if pin.to == FIVE_VOLTS:
            header, low, high, colours = (f"pin 1, {HIGH}", "P9_3"), "LV", "HV", (RED, ORANGE)
            parts += [header_pins(TOP, f"pin 2, {FIVE_VOLTS}", "P9_7"),
                      wire(f"M{BOARD_EDGE} {TOP}H{joint}V{y}", ORANGE), dot(joint, y, ORANGE)]
        elif pin.to == LOW:
            header, low, high, colours = ("pin 6, ground", "P9_1"), "GND", "GND", (BLACK, BLACK)
        else:
            number, colour = next(channels)
            header, low, high = board_pins(pin.to), f"LV{number}", f"HV{number}"
            colours = colour, colour
        parts += [header_pins(y, *header), wire(f"M{BOARD_EDGE} {y}H{SHIFTER_LEFT}", colours[0]),
                  text(SHIFTER_LEFT + 8, y, low),
                  text(SHIFTER_RIGHT - 8, y, high, 'text-anchor="end"'),
                  wire(f"M{SHIFTER_RIGHT} {y}H{edge}", colours[1]), text(edge + 10, y, pin.name)]
    return picture(bottom, parts)


def draw_direct(circuit: Circuit) -> str:
    first_row = 3 if circuit.needs_decoupling else 2
    bottom = TOP + ROW * (first_row + len(circuit.pins))
    high_end, low_end = (
        TOP + ROW * max(row for row, pin in enumerate(circuit.pins, first_row) if pin.to in kinds)
        for kinds in ((HIGH,), (LOW, CAPACITOR)))
    title_y = TOP + ROW * (first_row - 1)
    parts = [
        box(DISPLAY_EDGE, WIDTH - 10, title_y - 20, bottom - 6, "#f3f1e2"),
        text(DISPLAY_EDGE + 10, title_y, circuit.title, BOLD),
        header_pins(TOP, f"pin 6, {LOW.lower()}", "P9_1"),
        wire(f"M{BOARD_EDGE} {TOP}H{LOW_RAIL}V{low_end}", BLACK),
        header_pins(TOP + ROW, f"pin 1, {HIGH}", "P9_3"),
        wire(f"M{BOARD_EDGE} {TOP + ROW}H{HIGH_RAIL}V{high_end}", RED),
        *connections(circuit, first_row)]
    if circuit.needs_decoupling:
        y = TOP + 2 * ROW
        parts += capacitor(HIGH_RAIL, LOW_RAIL, y), dot(HIGH_RAIL, y, RED), dot(LOW_RAIL, y, BLACK)
    return picture(bottom, parts)


def draw(circuit: Circuit) -> str:
    check(circuit)
    return draw_shifted(circuit) if circuit.needs_5v else draw_direct(circuit)
