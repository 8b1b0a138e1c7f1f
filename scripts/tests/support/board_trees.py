# SPDX-License-Identifier: GPL-2.0-only
"""Real boards' device trees from the kernel's source, and checking trees against our bindings."""
import re
import subprocess

from board.host import CHECKOUT, SOURCE, need_packages, run
from board.kernels import kernel_source
from board.devicetree import Node
from overlays.dtc import compile_dts

BUS = "#address-cells = <1>; #size-cells = <0>;"


def _spidev(select, label=""):
    return f'{label} spidev@{select} {{ compatible = "spidev"; reg = <{select}>; }};'


# What Raspberry Pi OS adds to the mainline trees, with the overlay spi1-3cs loaded.
PI_OS = f"""
    spi0: &spi {{ {_spidev(0, "spidev0:")} {_spidev(1, "spidev1:")} }};
    &spi1 {{ {_spidev(0)} {_spidev(1)} {_spidev(2)} }};
    i2c_arm: &i2c1 {{}};
    / {{ aliases {{ spi1 = &spi1; i2c = &i2c1; i2c0 = &i2c0; i2c1 = &i2c1; }}; }};
"""
PI4_BUSES = "/ { aliases { i2c3 = &i2c3; i2c4 = &i2c4; i2c5 = &i2c5; i2c6 = &i2c6; }; };"
# Linux 6.12 does not describe the Pi 5's RP1, which has all of the header's pins.
RP1 = f"""/ {{ rp1 {{
    gpio: gpio {{ gpio-controller; #gpio-cells = <2>; }};
    spi: spi-0 {{ {BUS} status = "disabled"; }};
    spi1: spi-1 {{ {BUS} status = "disabled"; }};
    pwm: pwm {{ #pwm-cells = <3>; status = "disabled"; }};
    i2c0: i2c-0 {{ {BUS} status = "disabled"; }};
    i2c1: i2c-1 {{ {BUS} status = "disabled"; }};
}}; }};"""
BOARDS = {
    "pi3": ("arm64/boot/dts/broadcom/bcm2837-rpi-3-b-plus.dts", PI_OS),
    "pi4": ("arm64/boot/dts/broadcom/bcm2711-rpi-4-b.dts", PI_OS + PI4_BUSES),
    "pi5": ("arm64/boot/dts/broadcom/bcm2712-rpi-5-b.dts", RP1 + PI_OS),
    "debian-pi3": ("arm64/boot/dts/broadcom/bcm2837-rpi-3-b-plus.dts", ""),
    "debian-pi4": ("arm64/boot/dts/broadcom/bcm2711-rpi-4-b.dts", ""),
    "boneblack": ("arm/boot/dts/ti/omap/am335x-boneblack.dts", ""),
}


def compile_source(text, *options):
    need_packages("cpp", "device-tree-compiler")
    return compile_dts(text, "-q", *options, includes=(
        kernel_source() / "scripts/dtc/include-prefixes", SOURCE / "dt-bindings/include"))


def board_tree(name):
    path, additions = BOARDS[name]
    path = kernel_source() / "arch" / path
    return compile_source(f'#include "{path}"\n{additions}', "-@", "-i", path.parent)


def schema_files():
    """Our bindings, and those of the kernel's that they lead to. dt-schema brings the rest."""
    kernels = kernel_source() / "Documentation/devicetree/bindings"
    files = sorted(CHECKOUT.glob("dt-bindings/*.yaml"))
    for path in files:
        for name in re.findall(r"\$ref: \"?([^#\s]+\.yaml)", path.read_text()):
            target = kernels / name[len("/schemas/"):] if name[0] == "/" else path.parent / name
            if target.exists() and target not in files:
                files.append(target)
    return files


def make_schema(folder):
    need_packages("dt-schema")
    schema = folder / "schema.json"
    schema.write_bytes(run("dt-mk-schema", "-j", *schema_files(), strict=True))
    return schema


def _excerpt(tree, display, into):
    """Copy the display's node, and stand-ins for what its GPIO properties point at."""
    twin = display.copy(Node(f"bus-{len(into.children)}", into))
    twin.properties.pop("phandle", None)
    for name in twin.properties:
        if name.endswith("-gpios"):
            for index, phandle in enumerate(twin.cells(name)[::3]):
                assert tree.by_phandle(phandle).cells("#gpio-cells") == [2]
                twin.patch(name, 12 * index, 1)


class Validator:
    """dt-validate with our bindings. The rest of a board is not ours to judge."""

    def __init__(self, folder):
        self._folder = folder
        self._schema = make_schema(folder)

    def complaints(self, displays):
        """`displays` maps names to (tree, node). Returns what is said about each bad one."""
        root = Node.parse(compile_source(
            "/dts-v1/; / { gpio { gpio-controller; #gpio-cells = <2>; phandle = <1>; }; };"))
        files = {}
        for index, (name, (tree, display)) in enumerate(displays.items()):
            excerpt = root.copy()
            _excerpt(tree, display, excerpt)
            files[name] = self._folder / f"{index}.dtb"
            files[name].write_bytes(excerpt.blob())
        done = subprocess.run(["dt-validate", "-m", "-s", self._schema, *files.values()],
                              capture_output=True, text=True, check=True)
        lines = done.stderr.splitlines()
        said = {name: [line for line in lines
                       if line.startswith(f"{path}:") and displays[name][1].name in line]
                for name, path in files.items()}
        return {name: lines for name, lines in said.items() if lines}
