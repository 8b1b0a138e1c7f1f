# SPDX-License-Identifier: GPL-2.0-only
"""From the lines of a Raspberry Pi's config.txt to displays in the board's sockets."""
import re
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Iterator, Mapping

from . import pi_firmware
from .devicetree import Node, strings
from .display import BUSES, GRAPHIC_MODULES, SEGMENT_CHIPS, Display, Dts, Pads, Value, compatible
from .host import CHECKOUT, BoardError, cached, need_packages, run
from .machine import compile_tree
from .text_glass import COM_PADS, MODULES

MODEL = "Raspberry Pi 4 Model B, virtual"
LINE_LENGTH = 98
CHIPS = {compatible(chip): chip for chip in BUSES}
# The board wires these its own way.
WIRING = re.compile(r".*-gpios|.*-supply|backlight|reg|phandle")


def _spi(bus: int, selects: int) -> str:
    spidevs = "".join(f"{f'spidev{select}:' * (not bus)} spidev@{select} {{ }};"
                      for select in range(selects))
    return f"spi{bus}: spi{bus} {{ {spidevs} }};"


@cache
def _pi() -> Node:
    """All that our overlays ask of a Pi 4's tree."""
    buses = [f"i2c{bus}" for bus in (0, 3, 4, 5, 6)]
    return Node.parse(compile_tree(f"""/dts-v1/; / {{
        aliases {{ {"".join(f'{bus} = "/{bus}";' for bus in (*buses, "spi1"))} }};
        chosen {{ }}; pwm: pwm {{ }};
        gpio: gpio {{ }}; i2c_arm: i2c1: i2c1 {{ }};
        {"".join(f"{bus} {{ }};" for bus in buses)}
        spi: {_spi(0, 2)} {_spi(1, 3)} }};""", "-@"))


def overlay_folder() -> Path:
    def build(folder: Path) -> None:
        need_packages("cpp")
        run("/usr/bin/python3", "-B", "-m", "overlays.build", folder, cwd=CHECKOUT / "scripts")

    sources = sorted(path for pattern in ("scripts/overlays/*", "dt-bindings/**/*")
                     for path in CHECKOUT.glob(pattern) if path.is_file())
    return cached("overlays", [path.read_bytes() for path in sources], build) / "raspberrypi"


def _overlay_lines(config: str) -> Iterator[list[str]]:
    """Each overlay's name and parameters, as a Pi 4 reads them."""
    words: list[str] = []
    is_read = True
    for line in config.splitlines():
        keyword, _, value = line[:LINE_LENGTH].strip().partition("=")
        if re.match(r"\[(all|none|pi|cm)", keyword):
            is_read = keyword in ("[all]", "[pi4]")
        elif is_read and keyword == "dtoverlay":
            yield words
            words = re.sub("^([^,:]*):", r"\1,", value).split(",")
        elif is_read and keyword == "dtparam" and words:
            words += value.split(",")
    yield words


def _load(tree: Node, overlay: Node, parameters: list[str]) -> Node:
    """The firmware passes over a parameter that it cannot take."""
    taken: list[str] = []
    loaded = pi_firmware.load(tree, overlay)
    for parameter in parameters:
        with suppress(KeyError, ValueError):
            loaded = pi_firmware.load(tree, overlay, *taken, parameter)
            taken.append(parameter)
    return loaded


def _value(node: Node, name: str) -> Value:
    data = node.properties[name]
    if not data:
        return True
    if name in ("compatible", "label") or re.fullmatch(rb"[A-Za-z][ -~]*\0", data):
        return node.text(name).split("\0")
    return node.cells(name) if len(data) > 4 else node.cells(name)[0]


def _bus(node: Node, parent: str, chip: str) -> str:
    has = node.properties.__contains__
    if parent:
        has_dc = has("dc-gpios") or has("rs-gpios")
        return "i2c" if parent.startswith("i2c") else "spi4" if has_dc else "spi3"
    if has("enable-gpios"):
        return "6800-4" if len(node.cells("data-gpios")) == 3 * 4 else "6800"
    return "gpio3" if chip in SEGMENT_CHIPS else "8080"


def _with_vci(display: Display, microvolts: int) -> Display:
    return replace(
        display, properties={**display.properties, "vci-supply": Dts("<&socket_fixed>")},
        strap=f"vci={microvolts // 1000}", others=f"""socket_fixed: socket_fixed {{
            compatible = "regulator-fixed"; regulator-name = "socket_fixed";
            regulator-min-microvolt = <{microvolts}>;
            regulator-max-microvolt = <{microvolts}>; }};""")


def _display(tree: Node, node: Node) -> Display:
    names = node.text("compatible").split("\0")
    chip, has = CHIPS[names[-1]], node.properties.__contains__
    bus = _bus(node, node.parent.name if node.parent else "", chip)
    pads = GRAPHIC_MODULES[names[0]].pads if names[0] in GRAPHIC_MODULES else None
    if columns := MODULES.get(names[0].split(",")[-1]):
        pads = Pads(5 * columns, COM_PADS, 0, 0)

    display = Display(
        chip, bus, {name: _value(node, name) for name in node.properties
                    if not WIRING.fullmatch(name)},
        reset=has("reset-gpios"), vdd=has("vdd-supply"), backlight=has("backlight"),
        cs=has("cs-gpios") or not has("data-gpios"), read=has("rd-gpios") or has("rw-gpios"),
        address=node.cells("reg")[0] if bus == "i2c" else 0x3c, pads=pads,
        children="".join(f"{led.name} {{" + "".join(
            f"{name} = [{data.hex()}];" for name, data in led.properties.items()) + "};"
            for led in node.children))
    for supply in map(tree.by_phandle, node.cells("vdd-supply")):
        for microvolts in supply.cells("regulator-max-microvolt"):
            display = replace(display, vdd_mv=microvolts // 1000)
    for supply in map(tree.by_phandle, node.cells("vci-supply")):
        for microvolts in supply.cells("regulator-max-microvolt"):
            display = _with_vci(display, microvolts)
    return display


def _display_nodes(tree: Node) -> list[Node]:
    return [node for node in tree.walk() if node.text("compatible").split("\0")[-1] in CHIPS]


def _path_of_display(tree: Node, path: str) -> str:
    """`stnlcd map` names a display by its path on a real Pi, or in a socket of the board."""
    displays = _display_nodes(tree)
    if socket := re.match(r"/(?:socket|display)-(\d+)", path):
        displays = displays[int(socket[1]):][:1]
    else:
        displays = [node for node in displays if node.name == path.split("/")[-1]]
    return displays[0].path if len(displays) == 1 else path


def _load_own(tree: Node, name: str, blob: bytes, parameters: list[str]) -> Node:
    overlay = Node.parse(blob)
    for fragment in overlay.children:
        if path := fragment.text("target-path"):
            fragment.properties["target-path"] = strings(_path_of_display(tree, path))
    for table in "__fixups__", "__local_fixups__":
        if not overlay.child(table):
            Node(table, overlay)

    if labels := set((overlay / "__fixups__").properties) - set((tree / "__symbols__").properties):
        raise BoardError(f"the overlay {name} needs labels that the workbench's Pi lacks: "
                         + ", ".join(sorted(labels)))
    try:
        return _load(tree, overlay, parameters)
    except KeyError as error:
        raise BoardError(f"the overlay {name} aims at a node that is not there: {error.args[0]}. "
                         "If that is a display, put the line below the display's.") from None


def overlay_names(config: str) -> list[str]:
    return [words[0] for words in _overlay_lines(config) if words and words[0]]


def tree_of(config: str, own: Mapping[str, bytes] | None = None) -> Node:
    """What our overlays and the user's `own` make of these lines.

    A line that is wrong gives nothing, as on a Pi.
    """
    tree, paths = _pi(), {path.stem: path for path in overlay_folder().glob("*.dtbo")}
    for name, *parameters in filter(None, _overlay_lines(config)):
        if own and name in own:
            tree = _load_own(tree, name, own[name], parameters)
        elif name.lower() in paths:
            tree = _load(tree, Node.parse(paths[name.lower()].read_bytes()), parameters)
    return tree


def displays_in(tree: Node) -> dict[Node, Display]:
    return {node: _display(tree, node) for node in _display_nodes(tree)}


def displays_of(config: str, own: Mapping[str, bytes] | None = None) -> list[Display]:
    return list(displays_in(tree_of(config, own)).values())
