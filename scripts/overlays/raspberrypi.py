# SPDX-License-Identifier: GPL-2.0-only
"""Raspberry Pi overlays, with parameters and their help."""

import re
import textwrap
from pathlib import Path
from typing import Iterator, Mapping, NamedTuple

from .catalog import (ADDRESSED, BACKPACK, BACKPACK_LINES, CS, ENABLE, OTHER_BACKPACKS, SPI3, SPI4,
                      WR, Signal, Wiring, node, wirings)
from .settings import SETTINGS

DEBIAN = Path(__file__).with_name("stnlcd-debian.dts")

# Clear of I2C1, SPI0, the UART and the PWM pin 18.
PINS = {"d0": 5, "d1": 6, "d2": 12, "d3": 13, "d4": 16, "d5": 19, "d6": 20, "d7": 21,
        "cs": 22, "wr": 23, "enable": 23, "dc": 24, "rs": 24, "data": 24, "reset": 25}
# Those of SPI0, for the lines that SPI in software is given no pin for.
SPI_PINS = {"sck": 11, "mosi": 10, "cs": 8}
GPIO_COUNT = 54
GPIO_BYTES = 12     # phandle, pin, flags

# Fragment numbers.
DISPLAY, SPIDEV0, SPIDEV1, BACKLIGHT, SUPPLY, VCI, HAT, GLASS = 0, 1, 2, 10, 12, 14, 16, 20
OPTIONAL_LINES = {"cs": 30, "reset": 31}
SOFT_SPI, DIMMER = 3, range(40, 45)

# As in the Pi's mipi-dbi-spi, so that a level means the same there and here.
BRIGHTNESS_LEVELS = (0, 6, 8, 12, 16, 24, 32, 40, 48, 64, 96, 128, 160, 192, 224, 255)
BRIGHTEST = len(BRIGHTNESS_LEVELS) - 1
PWM_PIN, PWM_FUNCTION, PWM_PERIOD_NS = 18, 2, 200_000


class Parameter(NamedTuple):
    name: str
    targets: list[str]
    help: str
    is_flag: bool = False   # although it sets a cell

    @property
    def kind(self) -> str:
        """What it takes, by the firmware's reading of its targets."""
        if re.fullmatch(r"spi\d-\d|i2c\d", self.name):
            return "bus"
        if self.name.endswith("-gpio"):
            return "pin"
        if self.is_flag:
            return "flag"
        target = self.targets[-1]
        return ("choice" if "{" in self.targets[0] else "flag" if re.search(r"\?|<0>", target) else
                "number" if ":" in target else "text")


def on(label: str, target: str) -> str:
    return f'<&{label}>, "{target}"'


def switch(fragments: str) -> str:
    return f'<0>, "{fragments}"'


def fragment(number: int, target: str, *body: str, label: str = "", body_label: str = "",
             dormant: bool = False) -> str:
    where = f"target = <{target}>;" if target.startswith("&") else f'target-path = "{target}";'
    state = "__dormant__" if dormant else "__overlay__"
    return node(f"{label and label + ': '}fragment@{number}", where,
                node(f"{body_label and body_label + ': '}{state}", *body))


def has_soft_spi(wiring: Wiring) -> bool:
    """The graphic chips, which mind no pause in the clock."""
    return wiring.bus in (SPI4, SPI3)


def soft_spi_parameters() -> Iterator[Parameter]:
    for line, pin in SPI_PINS.items():
        yield Parameter(f"{line}-gpio", [
            switch(f"+{SOFT_SPI}-{SPIDEV0}-{SPIDEV1}"),
            on("bus", "target:0=") + ", <&soft_spi>",
            on("display", "reg:0=0"),
            on("soft_spi", f"{line}-gpios:4"),
            *[on("soft_spi", "reg:0")] * (line == "cs"),
        ], f"Do SPI in software, with {line.upper()} on this GPIO (else on {pin})")


def spi_parameters(wiring: Wiring) -> Iterator[Parameter]:
    no_soft_spi = f"-{SOFT_SPI}" * has_soft_spi(wiring)
    for select in range(2):
        yield Parameter(f"spi0-{select}", [
            on("bus", "target:0=") + ", <&spi0>",
            on("display", f"reg:0={select}"),
            on("spidev_of_spi0", "target:0=") + f", <&spidev{select}>",
            switch(f"+{SPIDEV0}-{SPIDEV1}{no_soft_spi}"),
        ], f"Use SPI0 and its chip select {select}" + " (default)" * (select == 0))
    # These spidev nodes come from another overlay, so they have no label to rely on.
    for select in range(3):
        yield Parameter(f"spi1-{select}", [
            on("bus", "target:0=") + ", <&spi1>",
            on("display", f"reg:0={select}"),
            on("spidev_of_spi1", f"target-path=spi1/spidev@{select}"),
            switch(f"-{SPIDEV0}+{SPIDEV1}{no_soft_spi}"),
        ], f"Use SPI1 and its chip select {select}; load spi1-{select + 1}cs first")
    if has_soft_spi(wiring):
        yield from soft_spi_parameters()
    yield Parameter("speed", [on("display", "spi-max-frequency:0")],
                    f"SPI clock in Hz, held to the chip's limit (default {wiring.chip.spi_hz})")
    for name, what in (("cpha", "phase"), ("cpol", "polarity")):
        yield Parameter(name, [on("display", f"spi-{name}?")],
                        f"Set the clock {what} bit (default: the driver picks the mode)")


def i2c_parameters(wiring: Wiring) -> Iterator[Parameter]:
    usual, *others = map(hex, wiring.chip.i2c_addresses)
    yield Parameter("addr", [on("display", "reg:0")],
                    ", ".join((f"I2C address: {usual} (default)", *others)))
    for number in (0, 3, 4, 5, 6):
        yield Parameter(f"i2c{number}",
                        [on("bus", "target?=0"), on("bus", f"target-path=i2c{number}")],
                        f"Use I2C{number}, once it is enabled, instead of i2c_arm")


def backpack_parameters() -> Iterator[Parameter]:
    cells = [f"hit,backpack-pins:{4 * index}" for index in range(len(BACKPACK_LINES))]
    tables = (",".join(f"{name}='{pins[index]}'" for name, pins in OTHER_BACKPACKS.items())
              for index in range(len(cells)))
    yield Parameter("backpack", [*(on("display", f"{cell}{{{table}}}")
                                   for cell, table in zip(cells, tables)),
                                 on("display", "hit,backlight-active-low?=1")],
                    "The backpack is not wired as most are, but as " + " or ".join(OTHER_BACKPACKS))
    for index, (line, title) in enumerate(BACKPACK_LINES.items()):
        yield Parameter(f"pin-{line}", [on("display", cells[index])],
                        f"The backpack's line for {title}, 0-7 (default {index})")


def gpio_parameter(name: str, label: str, prop: str, flags: int, text: str,
                   *further: str) -> Parameter:
    """For a line that the node does not have until it is named."""
    return Parameter(name, [*further, on(label, f"{prop}:0=") + ", <&gpio>", on(label, f"{prop}:4"),
                            on(label, f"{prop}:8={flags}")], text)


def voltage_parameter(name: str, label: str, first_fragment: int, text: str) -> Parameter:
    return Parameter(name, [switch(f"+{first_fragment}+{first_fragment + 1}"), on(label, "reg:0"),
                            on(label, "regulator-min-microvolt:0"),
                            on(label, "regulator-max-microvolt:0")], text)


def pin_parameters(signal: Signal, holders: list[str]) -> Iterator[Parameter]:
    """The firmware merges nodes of one name, so the strobe and chip select both go into it."""
    for index, line in enumerate(signal.lines):
        targets = [on(holder, f"{signal.prop}:{GPIO_BYTES * index + 4}") for holder in holders]
        if signal in (WR, ENABLE):
            targets.append(on("display", "reg:0"))
        if signal == CS:
            unit = f"@{PINS['wr']:x}"
            table = "".join(f"{pin}='stnlcd-cs{pin}{unit}'," for pin in range(GPIO_COUNT))
            targets.append(on("display", f"name{{{table}='stnlcd-cs{unit}'}}"))
        yield Parameter(f"{line}-gpio", targets, f"GPIO for {line.upper()} (default {PINS[line]})")


def hat_pins(wiring: Wiring) -> Mapping[str, int]:
    """Those of the module that plugs onto a Pi. It must be its overlay's only module."""
    if not any(module.pi_pins for module in wiring.modules):
        return {}
    hat, = wiring.modules
    return hat.pi_pins


def backlight_parameters(wiring: Wiring) -> Iterator[Parameter]:
    yield Parameter("backlight-gpio", [switch(f"+{BACKLIGHT}+{BACKLIGHT + 1}"),
                                       on("backlight", "gpios:4"), on("backlight", "reg:0")],
                    "GPIO that turns the backlight on when high (default: none)")
    yield Parameter("backlight-pwm", [switch("".join(f"={number}" for number in DIMMER))],
                    "Dim the backlight by PWM at 5 kHz; this turns the headphone output off")
    yield Parameter("backlight-pwm-chan", [on("dimmer", "pwms:4")],
                    "Its PWM channel (default 0): 0 for GPIO 12 and 18, 1 for 13 and 19; "
                    "on a Pi 5, 2 for 18 and 3 for 19")
    yield Parameter("backlight-pwm-gpio", [on("dimmer_pin", "brcm,pins:0"),
                                           on("dimmer_pin", "reg:0"), on("dimmer", "reg:0")],
                    f"Its GPIO: 12, 13, 18 or 19 (default {PWM_PIN})")
    yield Parameter("backlight-pwm-func", [on("dimmer_pin", "brcm,function:0")],
                    f"That pin's function (default {PWM_FUNCTION}): "
                    "2 for GPIO 18 and 19, 4 for 12 and 13")
    yield Parameter("backlight-def-brightness", [on("dimmer", "default-brightness-level:0")],
                    f"Its brightness at boot, 0-{BRIGHTEST} (default {BRIGHTEST})")
    yield Parameter("backlight-active-low", [
        on("backlight", "gpios:8"), on("dimmer", "pwms:12"),
        *[on("display", "hit,backlight-active-low?")] * (wiring.bus == BACKPACK),
    ], "The backlight is on while its pin is low", is_flag=True)


def wiring_parameters(wiring: Wiring) -> Iterator[Parameter]:
    bus = wiring.bus
    if bus.controller == "spi":
        yield from spi_parameters(wiring)
    if bus.controller == "i2c":
        yield from i2c_parameters(wiring)
    if bus == BACKPACK:
        yield from backpack_parameters()
    for signal in bus.wired:
        yield from pin_parameters(signal, ["display"] + ["hat"] * bool(hat_pins(wiring)) +
                                  [f"{signal.name}_line"] * (signal in bus.usual))
    for signal in bus.usual:
        # A parameter cannot remove a property on condition, so a fragment puts it back for =0.
        yield Parameter(f"no-{signal.name}", [on("display", f"{signal.prop}?=0"),
                                              switch(f"!{OPTIONAL_LINES[signal.name]}")],
                        f"{signal.name.upper()} is not wired to a GPIO")
    for signal in bus.extra:
        yield gpio_parameter(
            f"{signal.name}-gpio", "display", signal.prop, int(signal.active_low),
            f"GPIO for {signal.name.upper()} (default: none, and the chip is never read)")
    yield from backlight_parameters(wiring)
    yield gpio_parameter("vdd-gpio", "supply", "gpios", 0,
                         "GPIO that turns the supply on when high (default: none)",
                         switch(f"+{SUPPLY}+{SUPPLY + 1}"), on("supply", "reg:0"))
    if wiring.chip.vdd_uv:
        yield voltage_parameter("vdd-uv", "supply", SUPPLY,
                                "Microvolts on VDD (default 3300000). On 5 V this is needed, "
                                "or the booster overloads the chip")
    if wiring.chip.vci_uv:
        yield voltage_parameter("vci-uv", "vci", VCI,
                                "Microvolts on VCI, the booster's input (default 3300000)")


def parameters(wiring: Wiring) -> Iterator[Parameter]:
    chip = wiring.chip
    yield from wiring_parameters(wiring)
    yield Parameter("label", [on("display", "label")], "Name for the links in /dev/stnlcd/")
    if wiring.modules:
        # The firmware turns \0 into the NUL between two strings.
        table = ",".join(f"{name}='{module.compatible}\\\\0{chip.compatible}'"
                         for module in wiring.modules for name in module.names)
        # Older firmware takes no word for a parameter that switches a fragment. Renaming works.
        yield Parameter("module", [on("display", f"compatible{{{table}}}"),
                                   *[on("hat", "name=__overlay__")] * bool(hat_pins(wiring))],
                        "Set everything up as the maker of this module does: " +
                        ", ".join(module.name for module in wiring.modules))
    for number, glass in enumerate(chip.glasses, GLASS):
        yield Parameter(f"glass-{glass.name}", [switch(f"={number}")],
                        f"The glass is that of {glass.title}")
    for setting in SETTINGS[chip.name]:
        yield Parameter(setting.name, [on("display", setting.target.format(chip.vendor))],
                        setting.help)


def soft_spi_fragment() -> str:
    lines = (Signal(line, (line,), active_low=line == "cs") for line in SPI_PINS)
    pins = {line: f"&gpio {pin}" for line, pin in SPI_PINS.items()}
    return fragment(SOFT_SPI, "/", node(
        f"soft_spi: stnlcd-spi@{SPI_PINS['cs']:x}", 'compatible = "stnlcd,spi-gpio";',
        *(line.source(pins) for line in lines)), dormant=True)


def backlight_fragments() -> Iterator[str]:
    yield fragment(BACKLIGHT, "/", node("backlight: stnlcd-backlight@0",
                                        'compatible = "gpio-backlight";', "gpios = <&gpio 0 0>;"),
                   dormant=True)
    yield fragment(BACKLIGHT + 1, "&display", "backlight = <&backlight>;", dormant=True)

    # The pin is the light's and not the PWM's, so that two displays can have a channel each.
    light = node(f"dimmer: stnlcd-dimmer@{PWM_PIN:x}", 'compatible = "pwm-backlight";',
                 f"pwms = <&pwm 0 {PWM_PERIOD_NS} 0>;",
                 f"brightness-levels = <{' '.join(map(str, BRIGHTNESS_LEVELS))}>;",
                 f"default-brightness-level = <{BRIGHTEST}>;",
                 'pinctrl-names = "default";', "pinctrl-0 = <&dimmer_pin>;")
    pin = node(f"dimmer_pin: stnlcd-dimmer-pin@{PWM_PIN:x}", f"brcm,pins = <{PWM_PIN}>;",
               f"brcm,function = <{PWM_FUNCTION}>;")
    # The trees of Linux 6.1 give the PWM no cell for the polarity.
    parts = {"/": light, "&gpio": pin, "&pwm": '#pwm-cells = <3>;\nstatus = "okay";',
             "/chosen": 'bootargs = "snd_bcm2835.enable_headphones=0";',
             "&display": "backlight = <&dimmer>;"}
    for number, (target, body) in zip(DIMMER, parts.items(), strict=True):
        yield fragment(number, target, body, dormant=True)


def fragments(wiring: Wiring) -> Iterator[str]:
    bus = wiring.bus
    pins = {line: f"&gpio {pin}" for line, pin in PINS.items()}
    body = wiring.properties(pins)
    # The firmware copies the display into this node, and then patches the first copy it finds.
    if has_soft_spi(wiring):
        yield soft_spi_fragment()
    if bus.controller:
        yield fragment(DISPLAY, "&spi0" if bus.controller == "spi" else "&i2c_arm",
                       'status = "okay";', *ADDRESSED,
                       node(f"display: display@{wiring.reg:x}", *body), label="bus")
    else:
        yield fragment(DISPLAY, "/", node(f"display: stnlcd@{PINS['wr']:x}", *body))
    if bus.controller == "spi":
        yield fragment(SPIDEV0, "&spidev0", 'status = "disabled";', label="spidev_of_spi0")
        yield fragment(SPIDEV1, "spi1/spidev@0", 'status = "disabled";', label="spidev_of_spi1",
                       dormant=True)
    yield from backlight_fragments()
    yield fragment(SUPPLY, "/", node("supply: stnlcd-supply@0", 'compatible = "regulator-fixed";',
                                     'regulator-name = "stnlcd-vdd";', "enable-active-high;"),
                   dormant=True)
    yield fragment(SUPPLY + 1, "&display", "vdd-supply = <&supply>;", dormant=True)
    if wiring.chip.vci_uv:
        yield fragment(VCI, "/", node("vci: stnlcd-vci@0", 'compatible = "regulator-fixed";',
                                      'regulator-name = "stnlcd-vci";'), dormant=True)
        yield fragment(VCI + 1, "&display", "vci-supply = <&vci>;", dormant=True)
    if hat := {line: f"&gpio {pin}" for line, pin in hat_pins(wiring).items()}:
        yield fragment(HAT, "&display", *(signal.source(hat) for signal in bus.wired),
                       body_label="hat", dormant=True)
    for number, glass in enumerate(wiring.chip.glasses, GLASS):
        yield fragment(number, "&display", *wiring.glass_properties(glass), dormant=True)
    for signal in bus.usual:
        yield fragment(OPTIONAL_LINES[signal.name], "&display", signal.source(pins),
                       body_label=f"{signal.name}_line", dormant=True)


def overlay(wiring: Wiring) -> str:
    overrides = [f"{p.name} = " + ",\n\t".join(p.targets) + ";" for p in parameters(wiring)]
    return wiring.source(node("/", 'compatible = "brcm,bcm2835";', *fragments(wiring),
                              node("__overrides__", *overrides)))


def help_entry(name: str, title: str, known: list[Parameter]) -> str:
    """An entry as in the firmware's overlays/README, which `dtoverlay -h` can read."""
    def field(head: str, text: str, indent: int) -> str:
        if len(head) >= indent:
            return f"{head}\n{field('', text, indent)}"
        return textwrap.fill(text, 80, initial_indent=head.ljust(indent),
                             subsequent_indent=" " * indent, break_on_hyphens=False)

    lines = [field("Name:", name, 8), field("Info:", title, 8),
             field("Load:", f"dtoverlay={name}" + ",<param>=<val>" * bool(known), 8)]
    for index, parameter in enumerate(known):
        lines.append(field(("" if index else "Params:").ljust(8) + parameter.name,
                           parameter.help, 32))
    return "\n".join(lines + ["Params: <None>"] * (not known)) + "\n"


def files() -> Iterator[tuple[str, str]]:
    for wiring in wirings():
        yield f"{wiring.name}.dts", overlay(wiring)
    yield DEBIAN.name, DEBIAN.read_text()
    entries = sorted([
        help_entry(DEBIAN.stem, "On Debian's own Pi images, load this before the others", []),
        *(help_entry(wiring.name, wiring.title, list(parameters(wiring))) for wiring in wirings())])
    yield "README", "\n\n".join([
        "The stnlcd overlays. GPIOs go by their BCM numbers. config.txt cuts a line at 98\n"
        "characters; continue a long one with dtparam= on the next.\n", *entries])
