# SPDX-License-Identifier: GPL-2.0-only
"""The chips and their buses, whatever the board. An overlay is made for each pair."""

from dataclasses import dataclass, field, replace
from typing import Iterator, Mapping


@dataclass(frozen=True)
class Signal:
    """A GPIO property. Each of its lines has a name, which the boards map to a pin."""

    name: str
    lines: tuple[str, ...]
    active_low: bool = False

    @property
    def prop(self) -> str:
        return f"{self.name}-gpios"

    def source(self, pins: Mapping[str, str]) -> str:
        """The property, given the phandle and number of each line."""
        flags = "GPIO_ACTIVE_LOW" if self.active_low else "GPIO_ACTIVE_HIGH"
        cells = [f"<{pins[line]} {flags}>" for line in self.lines]
        return f"{self.prop} = " + ",\n\t".join(cells) + ";"


DATA8 = Signal("data", tuple(f"d{n}" for n in range(8)))
DATA4 = Signal("data", DATA8.lines[4:])
DATA1 = Signal("data", ("data",))
DC = Signal("dc", ("dc",))
RS = Signal("rs", ("rs",))
ENABLE = Signal("enable", ("enable",))
RW = Signal("rw", ("rw",))
WR = Signal("wr", ("wr",), active_low=True)
RD = Signal("rd", ("rd",), active_low=True)
CS = Signal("cs", ("cs",), active_low=True)
RESET = Signal("reset", ("reset",), active_low=True)


@dataclass(frozen=True)
class Bus:
    name: str
    title: str
    controller: str | None          # "spi", "i2c", or None for plain GPIOs
    needed: tuple[Signal, ...] = ()
    usual: tuple[Signal, ...] = ()  # wired unless the user says otherwise
    extra: tuple[Signal, ...] = ()  # not wired unless the user says so

    @property
    def wired(self) -> tuple[Signal, ...]:
        return self.needed + self.usual


SPI4 = Bus("spi", "4-wire SPI", "spi", (DC,), (RESET,))
SPI3 = Bus("spi3", "3-wire SPI", "spi", (), (RESET,))
I8080 = Bus("8080", "the 8080 bus", None, (DATA8, DC, WR), (CS, RESET), (RD,))
M6800 = Bus("6800", "the 6800 bus", None, (DATA8, DC, ENABLE), (CS, RESET), (RW,))
I2C = Bus("i2c", "I2C", "i2c", (), (RESET,))
GRAPHIC_BUSES = (SPI4, I8080, M6800)
SSD18XX_BUSES = (SPI4, SPI3, I8080, M6800)
TEXT_PARALLEL = (
    Bus("6800", "the 6800 bus", None, (DATA8, RS, ENABLE), (CS, RESET), (RW,)),
    Bus("4bit", "the 4-line 6800 bus", None, (DATA4, RS, ENABLE), (CS, RESET), (RW,)),
)
SSD1803A_BUSES = (I2C, Bus("spi", "SPI", "spi", (), (RESET,)), *TEXT_PARALLEL)
ST7036_BUSES = (I2C, Bus("spi", "SPI", "spi", (RS,), (RESET,)), *TEXT_PARALLEL)
BACKPACK = Bus("i2c", "an I2C backpack", "i2c")
HD44780_BUSES = (BACKPACK, *(replace(bus, usual=()) for bus in TEXT_PARALLEL))
SEGMENT_BUSES = (Bus("spi", "SPI", "spi"), Bus("gpio", "three GPIOs", None, (DATA1, WR, CS)))


# In the order of hit,backpack-pins, which is also that of P0 to P7 on most backpacks.
BACKPACK_LINES = {"rs": "RS", "rw": "R/W", "en": "E", "bl": "the light",
                  **{line: line.upper() for line in DATA4.lines}}
# The backpacks that are wired otherwise. Their light is on while its line is low.
OTHER_BACKPACKS = dict.fromkeys(("mjkdz", "gy-i2clcd"), (6, 5, 4, 7, 0, 1, 2, 3))


@dataclass(frozen=True)
class Glass:
    """A segment glass with a ready map in stnlcd-segments.h."""

    name: str
    title: str
    battery_bars: int = 0
    has_colons: bool = False


GLASSES = (Glass("6digit", "the common 6-digit module", battery_bars=3),
           Glass("ts119", "the 8-digit TS119", has_colons=True))


@dataclass(frozen=True)
class Module:
    """Glass that is sold with its chip."""

    name: str
    compatible: str
    pi_pins: Mapping[str, int] = field(default_factory=dict)    # of one that plugs onto a Pi
    buses: tuple[str, ...] = ("spi",)   # those whose pins it brings out

    @property
    def names(self) -> list[str]:
        """The short name, and the part's number."""
        return list(dict.fromkeys((self.name, self.compatible.split(",")[1])))


@dataclass(frozen=True)
class Chip:
    compatible: str
    driver: str
    title: str
    buses: tuple[Bus, ...]
    spi_hz: int
    vci_uv: str = ""            # the range of its booster's input, if it has one of its own
    modules: tuple[Module, ...] = ()
    glasses: tuple[Glass, ...] = ()
    i2c_addresses: tuple[int, ...] = (0x3c, 0x3d)   # the commonest first
    least_spi_hz: int = 1000    # less than this is surely meant in other units
    vendor: str = "solomon"     # of its properties
    vdd_uv: str = ""            # the range of its supply, if its drive voltage follows that
    sizes: tuple[str, ...] = ()     # the common ones besides its default, in characters
    known_as: str = ""          # if not by its compatible

    @property
    def name(self) -> str:
        return self.known_as or self.compatible.split(",")[-1]


FOUR_ADDRESSES = (0x3c, 0x3d, 0x3e, 0x3f)
# A PCF8574 and a PCF8574A with their address pins open, then tied low, and then the rest.
BACKPACK_ADDRESSES = (0x27, 0x3f, 0x20, 0x38, *range(0x21, 0x27), *range(0x39, 0x3f))
ST703X_VDD_UV = "2700000..5500000"


def dog(name: str, *buses: str) -> Module:
    return Module(name, f"displayvisions,{name}-a", buses=buses)


def st7565(compatible: str, *modules: Module, buses: tuple[Bus, ...] = GRAPHIC_BUSES,
           vci_uv: str = "2400000..3600000") -> Chip:
    return Chip(compatible, "st7565", "132x64 monochrome", buses, 8_000_000, vci_uv,
                modules=modules, i2c_addresses=FOUR_ADDRESSES, vendor="sitronix")


CHIPS = (
    # It takes 1 MHz, but near that a Pi 4 is reported to end chip select too soon.
    Chip("solomon,ssd1809", "ssd1809", "160x64 monochrome", GRAPHIC_BUSES, 500_000),
    Chip("solomon,ssd1828", "ssd1828", "96x64 monochrome", SSD18XX_BUSES, 8_000_000,
         "1800000..3600000"),
    Chip("solomon,ssd1850", "ssd185x", "128x64 gray", SSD18XX_BUSES, 8_000_000, "1800000..3300000"),
    Chip("solomon,ssd1851", "ssd185x", "128x80 gray", SSD18XX_BUSES, 8_000_000, "1800000..3300000"),
    st7565("sitronix,st7565r", Module("dogm132", "displayvisions,dogm132-5"),
           Module("dogm128", "displayvisions,dogm128-6"),
           Module("nhd-c12832a1z", "newhaven,nhd-c12832a1z"), vci_uv="2400000..3300000"),
    st7565("sitronix,st7567a", Module("gfx-hat", "pimoroni,gfx-hat", {"dc": 6, "reset": 5}),
           buses=(*GRAPHIC_BUSES, I2C), vci_uv="2000000..3600000"),
    st7565("sitronix,st7567s", buses=(*GRAPHIC_BUSES, I2C)),
    st7565("ultrachip,uc1701x", Module("dogs102", "displayvisions,dogs102-6")),
    Chip("solomon,ssd1803a", "ssd1803a", "20x4 character", SSD1803A_BUSES, 400_000,
         least_spi_hz=50_000,
         modules=(dog("dogm204", "i2c", "spi", "6800", "4bit"), dog("dogs164", "i2c", "spi"),
                  dog("dogs104", "i2c", "spi"))),
    Chip("hit,hd44780u", "hd44780u", "character", HD44780_BUSES, 0, vendor="hit",
         i2c_addresses=BACKPACK_ADDRESSES, known_as="hd44780",
         sizes=("8x1", "8x2", "16x1", "16x4", "20x2", "20x4", "40x2")),
    Chip("sitronix,st7032i", "st703x", "16x2 character", (I2C,), 0, vendor="sitronix",
         i2c_addresses=(0x3e,), vdd_uv=ST703X_VDD_UV, known_as="st7032", sizes=("8x2",)),
    Chip("sitronix,st7036", "st703x", "20x2 or 16x3 character", ST7036_BUSES, 250_000,
         vendor="sitronix", i2c_addresses=FOUR_ADDRESSES, vdd_uv=ST703X_VDD_UV,
         modules=tuple(dog(name, "spi", "6800", "4bit")
                       for name in ("dogm081", "dogm162", "dogm163"))),
    Chip("sd0418", "sd0418", "18x4 segment", SEGMENT_BUSES, 125_000, glasses=GLASSES,
         vendor="holtek"),
    Chip("holtek,ht1621", "sd0418", "32x4 segment", SEGMENT_BUSES, 125_000, glasses=GLASSES,
         vendor="holtek"),
)


@dataclass(frozen=True)
class Wiring:
    chip: Chip
    bus: Bus

    @property
    def name(self) -> str:
        return f"stnlcd-{self.chip.name}-{self.bus.name}"

    @property
    def title(self) -> str:
        return f"{self.chip.name.upper()} {self.chip.title} LCD on {self.bus.title}"

    @property
    def reg(self) -> int:
        return self.chip.i2c_addresses[0] if self.bus.controller == "i2c" else 0

    @property
    def modules(self) -> tuple[Module, ...]:
        """What module= takes. A text module's values also suit like glass on other buses."""
        is_graphic = SPI4 in self.chip.buses
        return self.chip.modules if self.bus == SPI4 or not is_graphic else ()

    def properties(self, pins: Mapping[str, str], module: Module | None = None,
                   address: int = 0) -> list[str]:
        """The least that lights the display."""
        names = ([module.compatible] if module else []) + [self.chip.compatible]
        lines = ["compatible = " + ", ".join(f'"{name}"' for name in names) + ";"]
        if self.bus.controller:
            lines.append(f"reg = <{address or self.reg:#x}>;")
        if self.bus.controller == "spi":
            lines.append(f"spi-max-frequency = <{self.chip.spi_hz}>;")
        if self.bus == BACKPACK:
            lines.append("hit,backpack-pins = <0 1 2 3 4 5 6 7>;")
        return lines + [signal.source(pins) for signal in self.bus.wired]

    def glass_properties(self, glass: Glass) -> list[str]:
        pad = f"STNLCD_{self.chip.name.upper()}_PAD"
        lines = [f"segment-map = <STNLCD_MAP_{glass.name.upper()}({pad})>;"]
        if glass.has_colons:
            lines.append(f"colon-map = <STNLCD_COLONS_{glass.name.upper()}({pad})>;")
        if glass.battery_bars:
            lines += ADDRESSED
        for bar in range(1, glass.battery_bars + 1):
            reg = f"STNLCD_{glass.name.upper()}_BATTERY({pad}, {bar})"
            lines.append(node(f"led@{self.battery_segment(bar):x}", f"reg = <{reg}>;",
                              'function = "battery";', f"function-enumerator = <{bar}>;"))
        return lines

    def battery_segment(self, bar: int) -> int:
        """For the node's name, where the header's macro cannot go."""
        first_pad = 13 if self.chip.name == "sd0418" else 6
        return 4 * (first_pad + 2 * (bar - 1))

    def source(self, *parts: str) -> str:
        head = f"// SPDX-License-Identifier: GPL-2.0-only\n// {self.title}\n\n/dts-v1/;\n/plugin/;"
        head += "\n\n#include <dt-bindings/gpio/gpio.h>"
        if self.chip.glasses:
            head += "\n#include <dt-bindings/display/stnlcd-segments.h>"
        return "\n".join((head, *parts)) + "\n"


ADDRESSED = ["#address-cells = <1>;", "#size-cells = <0>;"]


def node(name: str, *body: str) -> str:
    """Device tree source for a node, with a blank line before it."""
    lines = "\n".join(body).lstrip("\n").split("\n")
    return f"\n{name} {{\n" + "".join(f"\t{line}\n" if line else "\n" for line in lines) + "};"


def wirings() -> Iterator[Wiring]:
    return (Wiring(chip, bus) for chip in CHIPS for bus in chip.buses)
