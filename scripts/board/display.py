# SPDX-License-Identifier: GPL-2.0-only
"""A display's description, and the device tree nodes that follow from it."""
import re
from dataclasses import dataclass, field
from typing import Mapping, NamedTuple, Sequence

import numpy as np

from .host import BoardError
from .pixels import Pixels

ST7565_FAMILY = ("st7565r", "st7567a", "st7567s", "uc1701x")
# SEG and COM pads.
GRAPHIC_CHIPS = {"ssd1809": (160, 64), "ssd1828": (96, 64), "ssd1850": (128, 64),
                 "ssd1851": (128, 80), **dict.fromkeys(ST7565_FAMILY, (132, 64))}
BUSES = {
    "ssd1809": ("spi4", "8080", "6800"),
    **dict.fromkeys(("ssd1828", "ssd1850", "ssd1851"), ("spi4", "spi3", "8080", "6800")),
    **dict.fromkeys(ST7565_FAMILY, ("spi4", "8080", "6800")),
    **dict.fromkeys(("st7567a", "st7567s"), ("spi4", "i2c", "8080", "6800")),
    "ssd1803a": ("i2c", "spi3", "6800", "6800-4"),
    **dict.fromkeys(("sd0418", "ht1621"), ("spi3", "gpio3")),
    "hd44780": ("i2c", "6800-4", "6800"),
    "st7032": ("i2c",),
    "st7036": ("spi4", "i2c", "6800", "6800-4"),
}
LINUX_BUSES = {"spi4": "spi", "spi3": "spi", "i2c": "i2c", "8080": "platform", "6800": "platform",
               "6800-4": "platform", "gpio3": "platform"}
SEGMENT_CHIPS = ("sd0418", "ht1621")
HD44780_FAMILY = ("hd44780", "st7032", "st7036")
TEXT_CHIPS = ("ssd1803a", *HD44780_FAMILY)
# Columns and rows of the modules with an ST7036.
DOGM_MODULES = {"dogm081-a": (8, 1), "dogm162-a": (16, 2), "dogm163-a": (16, 3)}
VENDORS = {**dict.fromkeys((*ST7565_FAMILY, "st7032", "st7036"), "sitronix"),
           **dict.fromkeys(SEGMENT_CHIPS, "holtek"), "hd44780": "hit"}
ODD_COMPATIBLES = {"sd0418": "sd0418", "uc1701x": "ultrachip,uc1701x",
                   "hd44780": "hit,hd44780u", "st7032": "sitronix,st7032i"}
# An HD44780 is on I2C through a backpack.
I2C_ADDRESSES = {"hd44780": 0x27, "st7032": 0x3e}
ST7565_DUTIES = (33, 49, 53, 55, 65)
LINE_DC, LINE_WR, LINE_RD, LINE_CS, LINE_RESET, LINE_BACKLIGHT = range(8, 14)
BACKPACK_LINES = {LINE_DC: 0, LINE_RD: 1, LINE_WR: 2}
ACTIVE_HIGH, ACTIVE_LOW = 0, 1


class Dts(str):
    """A property value in device tree syntax. `&socket` stands for the display's socket."""


Value = bool | int | str | Sequence[int] | Sequence[str] | None


class Pads(NamedTuple):
    """COM0 follows the last COM pad. A row more than the chip has COM pads is its icon row."""

    width: int
    height: int
    seg: int
    com: int

    def under(self, glass: Pixels) -> Pixels:
        """These pads of a model's glass, in their order."""
        coms = len(glass) - 1
        rows = [(self.com + row) % coms if row < coms else row for row in range(self.height)]
        return glass[rows, self.seg:self.seg + self.width]


class Mounting(NamedTuple):
    """The picture may run against the order of the pads, and be turned counter-clockwise."""

    from_last_seg: bool = False
    from_last_com: bool = False
    rotation: int = 0


class GraphicModule(NamedTuple):
    """Its picture may run against the order of its SEG pads, or of its COM pads."""

    chip: str
    pads: Pads
    from_last_seg: bool = False
    from_last_com: bool = False


GRAPHIC_MODULES = {
    "displayvisions,dogm132-5": GraphicModule("st7565r", Pads(132, 32, 0, 0), from_last_seg=True),
    "displayvisions,dogm128-6": GraphicModule("st7565r", Pads(128, 64, 4, 0), from_last_seg=True),
    "displayvisions,dogs102-6": GraphicModule("uc1701x", Pads(102, 64, 30, 0), from_last_seg=True),
    "newhaven,nhd-c12832a1z": GraphicModule("st7565r", Pads(128, 32, 0, 0), from_last_com=True),
    "pimoroni,gfx-hat": GraphicModule("st7567a", Pads(128, 64, 0, 0), from_last_com=True),
}


def vendor(chip: str) -> str:
    """The prefix of a chip's properties."""
    return VENDORS.get(chip, "solomon")


def compatible(chip: str) -> str:
    return ODD_COMPATIBLES.get(chip, f"{vendor(chip)},{chip}")


def _property(name: str, value: Value) -> str:
    if value is None or value is False:
        return ""
    if value is True:
        return f"{name};\n"
    if isinstance(value, Dts):
        return f"{name} = {value};\n"
    items = [value] if isinstance(value, (int, str)) else list(value)
    if items and isinstance(items[0], str):
        quoted = (str(item).replace("\\", "\\\\").replace('"', '\\"') for item in items)
        return f"{name} = " + ", ".join(f'"{text}"' for text in quoted) + ";\n"
    return f"{name} = <{' '.join(f'({item})' for item in items)}>;\n"


@dataclass(frozen=True)
class Display:
    """A chip on a bus. `properties` add to the node's wiring or override it; None removes."""

    chip: str
    bus: str
    properties: Mapping[str, Value] = field(default_factory=dict)
    reset: bool = True          # reset-gpios; the segment chips have no such pin
    vdd: bool = True            # vdd-supply
    vci: bool = False           # vci-supply, with a switch of its own
    cs: bool = True             # the chip's select is wired, not tied active
    read: bool = False          # rd-gpios or rw-gpios
    backlight: bool = False
    expander: bool = False      # GPIOs that may sleep
    pcf857x: bool = False       # its four lines are a backpack's, under the kernel's GPIO driver
    address: int = -1           # on I2C; the chip's usual one if not given
    i2c_hz: int = 100_000
    vdd_mv: int = 3300
    model: str = ""             # the chip in the socket, if it is another one, or "none"
    strap: str = ""             # further words of the socket's strap
    pads: Pads | None = None    # the wired pads, whatever the properties say
    mounting: Mounting | None = None    # how graphic glass is seen, whatever they say
    duty: int = 0               # what an ST7565's pins select, whatever they say
    children: str = ""          # nodes inside the display's
    siblings: str = ""          # nodes beside it, on the same bus
    others: str = ""            # nodes under the root, such as supplies; labels start with socket_

    def __post_init__(self) -> None:
        if self.bus not in LINUX_BUSES:
            raise BoardError(f"unknown bus '{self.bus}'; there are {', '.join(LINUX_BUSES)}")
        if self.address < 0:
            object.__setattr__(self, "address", I2C_ADDRESSES.get(self.chip, 0x3c))

    def __str__(self) -> str:
        return f"{self.chip}-{self.bus}"

    @property
    def linux_bus(self) -> str:
        return LINUX_BUSES[self.bus]

    @property
    def _has_reset(self) -> bool:
        return self.reset and self.chip not in (*SEGMENT_CHIPS, "hd44780")

    @property
    def _has_cs(self) -> bool:
        return self.cs and self.chip != "hd44780"

    @property
    def has_backpack(self) -> bool:
        return self.pcf857x or (self.chip, self.bus) == ("hd44780", "i2c")

    def _number(self, name: str, default: int) -> int:
        value = self.properties.get(f"{vendor(self.chip)},{name}")
        return value if type(value) is int else default

    def _flag(self, name: str) -> bool:
        return bool(self.properties.get(f"{vendor(self.chip)},{name}"))

    def _duty(self, pads: Pads) -> int:
        """What the pins of an ST7565 ask for: no more rows than the glass needs."""
        duties = [duty for duty in ST7565_DUTIES if duty != 53 or self.chip == "st7565r"]
        named = self.duty or self._number("duty", 0)
        return named if named in duties else min(
            duty for duty in duties if duty > min(pads.com + pads.height, 64))

    def _text_pads(self) -> Pads:
        """The dots of a module of the HD44780 family, as its viewer counts them."""
        names = self.properties.get("compatible")
        first = str(names[0]) if isinstance(names, (list, tuple)) else ""
        sizes = (self.properties.get(f"display-{side}-chars") for side in ("width", "height"))
        columns, rows = (size if type(size) is int and 0 < size <= 40 else usual for size, usual
                         in zip(sizes, DOGM_MODULES.get(first.split(",")[-1], (16, 2))))
        return Pads(5 * columns, 8 * rows, 0, 0)

    def _text_strap(self) -> list[str]:
        """The module is made as its node says, where that is possible."""
        words = [f"glyphs={min(self._number('glyphs', 8), 8)}"]
        if self.properties.get("hit,rom") in ("A02", ["A02"]):
            words.append("rom=A02")
        if self._flag("contiguous-row"):
            words.append("undivided")
        if self.has_backpack:
            pins = self.properties.get("hit,backpack-pins")
            digits = "".join(map(str, pins)) if isinstance(pins, (list, tuple)) else ""
            words.append(f"backpack={digits if sorted(digits) == list('01234567') else '01234567'}")
            words += ["light_at_low"] * self._flag("backlight-active-low")
        return words

    def wired_pads(self) -> Pads | None:
        """The pads under a graphic glass; None for other chips and impossible sizes."""
        if self.pads or self.chip not in GRAPHIC_CHIPS:
            return self.pads

        number = self._number
        segs, coms = GRAPHIC_CHIPS[self.chip]
        coms = min(coms, number("duty", coms + 1) - 1)
        seg, com = number("col-offset", 0), number("com-offset", 0)
        width, height = number("width", segs - seg), number("height", coms - com)
        if lines := number("character-lines", 0):
            height = 18 * lines - 2
        wraps = self.chip in ST7565_FAMILY and coms == 64
        most_rows = 65 if wraps or coms == 64 and com == 0 else coms - com
        fits = 0 <= seg < seg + width <= segs and 0 <= com < coms and 0 < height <= most_rows
        return Pads(width, height, seg, com) if fits else None

    def _mounting_by_node(self) -> Mounting:
        names, turn = self.properties.get("compatible"), self.properties.get("rotation")
        module = GRAPHIC_MODULES.get(str(names[0])) if isinstance(names, list) else None
        across = module.from_last_seg if module else self._flag("segment-remap")
        down = module.from_last_com if module else self._flag("com-invdir")
        return Mounting(across, down, turn if isinstance(turn, int) else 0)

    def upright(self, glass: Pixels) -> Pixels:
        """Graphic glass as its viewer sees it. Without `mounting`, it is as the node says."""
        across, down, rotation = self.mounting or self._mounting_by_node()
        return np.rot90(glass[::-1 if down else 1, ::-1 if across else 1], rotation // 90)

    def socket_strap(self) -> str:
        words = [f"chip={self.model or self.chip}",
                 f"bus={'6800-4' if self.has_backpack else self.bus}"]
        wired = {"vdd": self.vdd, "reset": self._has_reset, "cs": self._has_cs, "rd": self.read}
        if tied := [name for name in wired if not wired[name]]:
            words.append(f"tied={','.join(tied)}")
        outside = [stage for stage in ("regulator", "divider", "clock", "gain", "reference")
                   if self._flag(f"external-{stage}")]
        if self._number("booster", 1) == 0:
            outside.append("supply")
        if outside and "outside=" not in self.strap:
            words.append(f"outside={','.join(outside)}")
        if self.vci:
            words.append("switched_vci")
        if self.bus == "i2c" or self.pcf857x:
            words.append(f"address={self.address:#x}")
        # Without this word noise counts on any pad, as on glass with a visible margin.
        if glass := self.pads or self.chip in HD44780_FAMILY and self._text_pads():
            words.append("glass={}x{}+{}+{}".format(*glass))
            if self._flag("icons"):
                words.append("icons")
        if (pads := self.wired_pads()) and self.chip in ST7565_FAMILY:
            words += [f"duty={self._duty(pads)}", f"booster={self._number('booster', 0) % 8}"]
        if self.chip in HD44780_FAMILY:
            words += self._text_strap()
        if self.vdd_mv != Display.vdd_mv:
            words.append(f"vdd={self.vdd_mv}")
        if self.i2c_hz != Display.i2c_hz:
            words.append(f"i2c_hz={self.i2c_hz}")
        return " ".join(words + self.strap.split())

    def _wiring(self) -> dict[str, Value]:
        def gpios(polarity: int, *lines: int) -> Dts:
            chip = "&socket_expander" if self.expander else "&socket"
            if self.pcf857x:
                chip, lines = "&socket_pcf", tuple(BACKPACK_LINES.get(line, line) for line in lines)
            return Dts(", ".join(f"<{chip} {line} {polarity}>" for line in lines))

        dc = "rs-gpios" if self.chip in TEXT_CHIPS else "dc-gpios"
        data = {"6800-4": range(4, 8), "gpio3": range(1)}.get(self.bus, range(8))
        parallel = self.bus in ("8080", "6800", "6800-4")
        motorola = self.bus.startswith("6800")
        on_gpios = self.linux_bus == "platform"
        choices: list[tuple[bool, str, Value]] = [
            (True, "compatible", compatible(self.chip)),
            (not on_gpios, "reg", self.address if self.bus == "i2c" else 0),
            (self.linux_bus == "spi", "spi-max-frequency", 8_000_000),
            (on_gpios, "data-gpios", gpios(ACTIVE_HIGH, *data)),
            (parallel or self.bus == "spi4", dc, gpios(ACTIVE_HIGH, LINE_DC)),
            (on_gpios and not motorola, "wr-gpios", gpios(ACTIVE_LOW, LINE_WR)),
            (motorola, "enable-gpios", gpios(ACTIVE_HIGH, LINE_WR)),
            (self.read and self.bus == "8080", "rd-gpios", gpios(ACTIVE_LOW, LINE_RD)),
            (self.read and motorola, "rw-gpios", gpios(ACTIVE_HIGH, LINE_RD)),
            (self._has_cs and on_gpios, "cs-gpios", gpios(ACTIVE_LOW, LINE_CS)),
            (self._has_reset, "reset-gpios", gpios(ACTIVE_LOW, LINE_RESET)),
            (self.vdd, "vdd-supply", Dts("<&socket>")),
            (self.vci, "vci-supply", Dts("<&socket_vci>")),
            (self.backlight, "backlight", Dts("<&socket>")),
        ]
        return {name: value for wanted, name, value in choices if wanted}

    def nodes(self, socket: int) -> str:
        """The display in a socket, for a tree or an overlay."""
        parent, name = {"spi": ("&socket_spi", "display@0"),
                        "i2c": ("&socket_i2c", f"display@{self.address:x}"),
                        "platform": ("&{/}", f"display-{socket}")}[self.linux_bus]
        properties = {**self._wiring(), **self.properties}
        body = "".join(_property(*item) for item in properties.items())
        text = f"{parent} {{\n{name} {{\n{body}{self.children}\n}};\n{self.siblings}\n}};\n"
        if self.pcf857x:
            text = f"""&socket_i2c {{ socket_pcf: gpio@{self.address:x} {{
                compatible = "nxp,pcf8574"; reg = <{self.address}>;
                gpio-controller; #gpio-cells = <2>; }}; }};\n{text}"""
        if self.others:
            text = f"&{{/}} {{\n{self.others}\n}};\n{text}"
        return re.sub(r"(?<=&)socket|\bsocket(?=_\w+(:| {|\"))", f"s{socket}", text)


def graphic_module(name: str, properties: Mapping[str, Value] | None = None) -> Display:
    chip, pads, *_ = GRAPHIC_MODULES[name]
    return Display(chip, "spi4", {"compatible": [name, compatible(chip)], **(properties or {})},
                   pads=pads)


def socket_node(socket: int, strap: str = "") -> str:
    gpio = "gpio-controller; #gpio-cells = <2>;"
    bus = "#address-cells = <1>; #size-cells = <0>;"
    return f"""/ {{ s{socket}: socket-{socket} {{
        compatible = "stnlcd,socket"; {_property("stnlcd,strap", strap or None)} {gpio}
        s{socket}_expander: expander {{ {gpio} }};
        s{socket}_vci: vci {{ }};
        s{socket}_i2c: i2c {{ {bus} }};
        s{socket}_spi: spi {{ {bus} }};
    }}; }};
    """
