# SPDX-License-Identifier: GPL-2.0-only
"""The overlays on real boards' trees, their parameters, and the bindings' limits."""
import re

import pytest

from board import Display
from board.display import GRAPHIC_CHIPS, compatible, vendor
from board.host import CHECKOUT, run
from board.kernels import kernel_source
from board import pi_firmware
from support.board_trees import Validator, compile_source
from board.devicetree import Node, cells, strings
from support.overlays import PIS, base, display_in, header_of

GRAPHIC = {"spi": "dc reset", "spi3": "reset", "8080": "data dc wr cs reset",
           "6800": "data dc enable cs reset"}
TEXT = {"i2c": "reset", "6800": "data rs enable cs reset", "4bit": "data rs enable cs reset"}
SEGMENT = {"spi": "", "gpio": "data wr cs"}
# The GPIO properties of each chip's buses.
NO_SPI3 = {bus: gpios for bus, gpios in GRAPHIC.items() if bus != "spi3"}
WIRINGS = {
    "ssd1809": NO_SPI3, "st7565r": NO_SPI3, "uc1701x": NO_SPI3,
    **dict.fromkeys(("st7567a", "st7567s"), {**NO_SPI3, "i2c": "reset"}),
    "ssd1828": GRAPHIC, "ssd1850": GRAPHIC, "ssd1851": GRAPHIC,
    "ssd1803a": {**TEXT, "spi": "reset"}, "st7036": {**TEXT, "spi": "rs reset"},
    "hd44780": {"i2c": "", "6800": "data rs enable", "4bit": "data rs enable"},
    "st7032": {"i2c": "reset"},
    "sd0418": SEGMENT, "ht1621": SEGMENT,
}
NAMES = [f"stnlcd-{chip}-{bus}" for chip in WIRINGS for bus in WIRINGS[chip]]
DATA_LINES = {"8080": 8, "6800": 8, "4bit": 4, "gpio": 1}
ACTIVE_LOW = ("reset", "cs", "wr", "rd")
MODULES = {
    **{f"ssd1803a-{bus}": {name: f"displayvisions,{name}-a" for name in (
        "dogm204", "dogs164", "dogs104")} for bus in WIRINGS["ssd1803a"]},
    **{f"st7036-{bus}": {name: f"displayvisions,{name}-a" for name in (
        "dogm081", "dogm162", "dogm163")} for bus in WIRINGS["st7036"]},
    "st7565r-spi": {"dogm132": "displayvisions,dogm132-5", "dogm128": "displayvisions,dogm128-6",
                    "nhd-c12832a1z": "newhaven,nhd-c12832a1z"},
    "st7567a-spi": {"gfx-hat": "pimoroni,gfx-hat"},
    "uc1701x-spi": {"dogs102": "displayvisions,dogs102-6"}}

# A value for each parameter, and the property that must then hold it.
SETTINGS = {
    "speed": (50000, "spi-max-frequency"), "width": (17, "solomon,width"),
    "height": (32, "solomon,height"), "x-offset": (3, "solomon,col-offset"),
    "y-offset": (14, "solomon,com-offset"), "rotate": (180, "rotation"),
    "rotation": (180, "rotation"), "width-mm": (41, "width-mm"), "height-mm": (29, "height-mm"),
    "gain": (2, "solomon,regulator-ratio"), "label": ("front", "label"),
    "hflip": (True, "solomon,segment-remap"), "vflip": (True, "solomon,com-invdir"),
    "cpha": (True, "spi-cpha"), "cpol": (True, "spi-cpol"),
    **{name: (value, f"solomon,{name}") for name, value in {
        "contrast": 11, "bias": 7, "booster": 0, "temperature-coefficient": 500,
        "line-inversion": 7, "frame-frequency": 86, "frame-divider": 3, "oscillator-khz": 94,
        "oscillator-trim": -6, "pwm-steps": 15, "frc-frames": 4, "character-lines": 2,
        "duty": 49, "glyphs": 6,
        "icon-mode": "B", "rom": "C", "font-width": 6, "double-height": "top",
        **dict.fromkeys("inverted icons external-divider external-regulator external-clock "
                        "external-gain external-reference contiguous-row "
                        "external-contrast no-hardware-scroll all-pixels-on half-frequency "
                        "regulated-converter no-noise-reduction interface-lock".split(), True),
    }.items()},
}
SEGMENT_SETTINGS = {"bias": (2, "holtek,bias"), "commons": (3, "holtek,commons")}
CHARACTERS = {"width": (16, "display-width-chars"), "height": (2, "display-height-chars")}
ST703X_SETTINGS = {**CHARACTERS, "bias": (4, "sitronix,bias"),
                   "oscillator-khz": (650, "sitronix,oscillator-khz")}
CHIP_SETTINGS = {
    "ssd1809": {"temperature-coefficient": (3500, "solomon,temperature-coefficient"),
                "booster": (5, "solomon,booster")},
    "ssd1803a": {**CHARACTERS, "oscillator-khz": (620, "solomon,oscillator-khz")},
    "hd44780": {**CHARACTERS, "rom": ("A02", "hit,rom")},
    "st7032": ST703X_SETTINGS, "st7036": ST703X_SETTINGS,
    "sd0418": SEGMENT_SETTINGS, "ht1621": SEGMENT_SETTINGS,
}
ARRAYS = {"solomon,gray-palette": {"gray0": 1, "gray1": 4, "gray2": 6, "gray3": 8},
          "solomon,canvas": {"canvas-x": 5, "canvas-y": 1, "canvas-width": 3, "canvas-height": 2}}
# These have tests of their own.
WIRING_PARAMETER = re.compile(r".*-gpio|no-reset|no-cs|spi\d-\d|i2c\d|addr|module|v..-uv|"
                              r"backpack|(glass|backlight|pin)-.*")


@pytest.fixture
def pi(overlays):
    return overlays.load_on_pi


@pytest.fixture(scope="module")
def validator(tmp_path_factory):
    return Validator(tmp_path_factory.mktemp("schema"))


def gpios(tree, node):
    """Maps each GPIO property's stem to its lines, as (controller, line, flags)."""
    return {name.removesuffix("-gpios"): [
                (tree.by_phandle(phandle), line, flags)
                for phandle, line, flags in zip(*[iter(node.cells(name))] * 3)]
            for name in node.properties if name.endswith("-gpios")}


def enabled(node):
    return not node or node.text("status") in ("", "okay") and enabled(node.parent)


def changes(before, after):
    return {name: after.properties.get(name) for name in {*before.properties, *after.properties}
            if before.properties.get(name) != after.properties.get(name)}


@pytest.mark.parametrize("computer", [*PIS, "boneblack"])
def test_each_chip_and_bus_has_a_valid_overlay(computer, overlays, validator):
    displays = overlays.applied(computer)
    assert set(NAMES) <= set(displays)
    assert validator.complaints(displays) == {}

    for name, (tree, display) in displays.items():
        chip, bus = name.split("-")[1:3]
        assert display.text("compatible").endswith(compatible(chip)), name
        parent = {"spi": "spi0", "i2c": "i2c_arm" if computer in PIS else "i2c2"}.get(bus[:3])
        assert display.parent is (tree.labelled(parent) if parent else tree), name
        assert enabled(display), name
        if parent == "spi0" and computer in PIS:
            assert not enabled(tree.labelled("spidev0")), name

        wired = gpios(tree, display)
        assert sorted(wired) == sorted(WIRINGS[chip][bus].split()), name
        assert len(wired.get("data", "")) == DATA_LINES.get(bus, 0), name
        lines = [line[:2] for signal in wired.values() for line in signal]
        assert len(set(lines)) == len(lines), name
        for signal in wired:
            assert {line[2] for line in wired[signal]} == {signal in ACTIVE_LOW}, (name, signal)


def muxed_pads(tree, node):
    """Maps pad offsets to values, for the node's pin groups."""
    groups = [tree.by_phandle(phandle) for phandle in node.cells("pinctrl-0")]
    return {pad: conf | mux for group in groups
            for pad, conf, mux in zip(*[iter(group.cells("pinctrl-single,pins"))] * 3)}


def pad_of(bank, line):
    return next(4 * (pad + line - first)
                for _, first, pad, count in zip(*[iter(bank.cells("gpio-ranges"))] * 4)
                if first <= line < first + count)


def test_beaglebone_overlays_mux_their_pads_and_only_free_ones(overlays):
    board = base("boneblack")
    taken = {pad for node in board.walk() if enabled(node) for pad in muxed_pads(board, node)}
    header = (kernel_source() / "include/dt-bindings/pinctrl/am33xx.h").read_text()
    spi0 = {name: int(offset, 16) - 0x800
            for name, offset in re.findall(r"AM335X_PIN_SPI0_(SCLK|D0|D1|CS0)\s+(\w+)", header)}

    for name, (tree, display) in overlays.applied("boneblack").items():
        pads = muxed_pads(tree, display)
        assert set(pads) == {pad_of(bank, line) for signal in gpios(tree, display).values()
                             for bank, line, _ in signal}, name
        assert all(value & 7 == 7 for value in pads.values()), name
        if "-spi" in name:
            bus = muxed_pads(tree, display.parent)
            assert {pad: value & 7 for pad, value in bus.items()} == dict.fromkeys(spi0.values(), 0)
            assert bus[spi0["SCLK"]] & 0x20, "the clock must be an input too"
            pads |= bus
        assert not taken & set(pads), name
        # Beagle's 6.1 trees count two cells a pad, which works only for groups of one.
        assert all(len(node.cells("pinctrl-single,pins")) == 3 for node in tree.walk()
                   if node.name.startswith("stnlcd-")), name


def samples(name, parameters):
    """Yields (parameters, changed properties) for all that are not about wiring."""
    chip = name.split("-")[1]
    settings, prefix = SETTINGS | CHIP_SETTINGS.get(chip, {}), vendor(chip)
    left = [parameter for parameter in parameters if not WIRING_PARAMETER.fullmatch(parameter)]
    for prop, parts in ARRAYS.items():
        if set(parts) <= set(left):
            left = [parameter for parameter in left if parameter not in parts]
            yield [f"{part}={parts[part]}" for part in parts], {
                prop.replace("solomon", prefix): cells(*parts.values())}
    for parameter in left:
        value, prop = settings[parameter]
        prop = prop.replace("solomon", prefix)
        if value is True:
            yield [parameter], {prop: b""}
        else:
            yield [f"{parameter}={value}"], {prop: (strings if isinstance(value, str) else
                                                    cells)(value)}


@pytest.mark.parametrize("name", NAMES)
def test_pi_parameters_set_their_own_property_and_no_other(name, pi, overlays):
    plain = pi(name)[1]
    for parameters, expected in samples(name, overlays.parameters(name)):
        assert changes(plain, pi(name, *parameters)[1]) == expected, parameters


@pytest.mark.parametrize("name", NAMES)
def test_pi_pin_parameters_move_their_own_line(name, pi, overlays):
    tree, plain = pi(name)
    gpio, = tree.labelled("gpio").cells("phandle")
    parameters = overlays.parameters(name)
    for signal, lines in gpios(tree, plain).items():
        names = [signal] if len(lines) == 1 else [f"d{n}" for n in range(8 - len(lines), 8)]
        for index, line in enumerate(names):
            expected = plain.cells(f"{signal}-gpios")
            expected[3 * index + 1] = 27
            assert changes(plain, pi(name, f"{line}-gpio=27")[1]) == {
                f"{signal}-gpios": cells(*expected)}
        if f"no-{signal}" in parameters:
            assert changes(plain, pi(name, f"no-{signal}")[1]) == {f"{signal}-gpios": None}
            for off in "0", "off":
                assert changes(plain, pi(name, f"no-{signal}={off}")[1]) == {}
            moved = pi(name, f"no-{signal}=0", f"{signal}-gpio=27")[1]
            assert moved.cells(f"{signal}-gpios") == [gpio, 27, 1]
    for signal in {"8080": ["rd"], "6800": ["rw"], "4bit": ["rw"]}.get(name.split("-")[2], []):
        assert changes(plain, pi(name, f"{signal}-gpio=27")[1]) == {
            f"{signal}-gpios": cells(gpio, 27, signal in ACTIVE_LOW)}

    for parameter, prop, driver in (("backlight", "backlight", "gpio-backlight"),
                                    ("vdd", "vdd-supply", "regulator-fixed")):
        tree, display = pi(name, f"{parameter}-gpio=18")
        assert list(changes(plain, display)) == [prop]
        supplier = tree.by_phandle(*display.cells(prop))
        assert (supplier.text("compatible"), supplier.cells("gpios")) == (driver, [gpio, 18, 0])


def dimmer(tree, display):
    """The backlight's channel, period, polarity, pin, function and level."""
    light = tree.by_phandle(*display.cells("backlight"))
    pwm, *specifier = light.cells("pwms")
    pin = tree.by_phandle(*light.cells("pinctrl-0"))
    assert light.text("compatible") == "pwm-backlight" and pin.parent is tree.labelled("gpio")
    assert tree.by_phandle(pwm) is tree.labelled("pwm") and enabled(tree.labelled("pwm"))
    return [*specifier, *pin.cells("brcm,pins"), *pin.cells("brcm,function"),
            light.cells("brightness-levels")[light.cells("default-brightness-level")[0]]]


@pytest.mark.parametrize("computer", PIS)
def test_pi_backlight_dims_and_may_be_on_at_low(computer, pi, overlays):
    for name in NAMES:
        tree, display = pi(name, "backlight-pwm", board=computer)
        assert dimmer(tree, display) == [0, 200_000, 0, 18, 2, 255]
        assert (tree / "chosen").text("bootargs").endswith("snd_bcm2835.enable_headphones=0")

    other = ["backlight-pwm-chan=1", "backlight-pwm-gpio=13", "backlight-pwm-func=4",
             "backlight-def-brightness=4", "backlight-active-low", "backlight-pwm"]
    tree = pi_firmware.load(tree, overlays.for_pi("stnlcd-ssd1828-spi"), "spi0-1", *other)
    assert sorted(dimmer(tree, node) for node in tree.walk() if "backlight" in node.properties) == [
        [0, 200_000, 0, 18, 2, 255], [1, 200_000, 1, 13, 4, 16]]

    assert (pi(name, "backlight-pwm=0", board=computer)[0].blob() ==
            pi(name, board=computer)[0].blob())
    for words, flags in (["backlight-active-low"], 1), (["backlight-active-low=off"], 0):
        for order in words + ["backlight-gpio=5"], ["backlight-gpio=5"] + words:
            tree, display = pi(name, *order, board=computer)
            assert tree.by_phandle(*display.cells("backlight")).cells("gpios")[1:] == [5, flags]


@pytest.mark.parametrize("name", [name for name in NAMES
                                  if "-spi" in name and name.split("-")[1] in GRAPHIC_CHIPS])
def test_pi_spi_on_any_pins(name, pi):
    plain = pi(name, "backlight-gpio=18")[1]
    for words, pins in ((["sck-gpio=17", "mosi-gpio=27", "cs-gpio=22"], [17, 27, 22]),
                        (["spi0-1", "cs-gpio=4"], [11, 10, 4]), (["mosi-gpio=4"], [11, 4, 8])):
        tree, display = pi(name, *words, "backlight-gpio=18")
        assert changes(plain, display) == {} and enabled(display)
        assert display.parent.text("compatible") == "stnlcd,spi-gpio"
        assert gpios(tree, display.parent) == {
            line: [(tree.labelled("gpio"), pin, line == "cs")]
            for line, pin in zip(("sck", "mosi", "cs"), pins)}
        assert not enabled(tree.labelled("spi0")) and not tree.labelled("spidev0").text("status")


@pytest.mark.parametrize("computer", ["debian-pi3", "debian-pi4"])
def test_debians_trees_take_every_overlay_after_their_own(computer, overlays):
    with pytest.raises(KeyError):
        overlays.load_on_pi("stnlcd-ssd1828-spi", board=computer)
    ready = pi_firmware.load(header_of(computer), overlays.for_pi("stnlcd-debian"))
    assert not enabled(ready.labelled("spi")) and ready.at("i2c") is ready.labelled("i2c1")
    for name in NAMES:
        tree = pi_firmware.load(ready, overlays.for_pi(name), "backlight-pwm")
        display, bus = display_in(tree), {"spi": "spi", "i2c": "i2c1"}.get(name.split("-")[2][:3])
        assert display.parent is (tree.labelled(bus) if bus else tree) and enabled(display), name


def test_installing_on_debians_image_makes_the_folder_and_names_its_file(overlays, tmp_path):
    script, boot = tmp_path / "boot-overlays", tmp_path / "boot/firmware"
    script.write_text(re.sub(r"(?<=[ =])/boot\b", f"{tmp_path}/boot",
                             (CHECKOUT / "scripts/install/boot-overlays").read_text()))
    (tmp_path / "overlays").symlink_to(overlays.folder)
    boot.mkdir(parents=True)
    (boot / "config.txt").write_text("# Do not modify; see /etc/default/raspi-firmware-custom\n")
    assert re.search(r"raspi-firmware-custom.*\s+dtoverlay=stnlcd-debian\s+dtoverlay=stnlcd-",
                     run("sh", script, "add", strict=True).decode())
    assert {path.stem for path in boot.glob("overlays/*")} == {*NAMES, "stnlcd-debian"}
    run("sh", script, "remove", strict=True)
    assert not list(boot.glob("overlays/*"))


def test_the_firmware_of_2023_takes_no_word_for_a_number_or_a_switch(pi):
    for word in "backlight-gpio=high", "no-reset=maybe", "contrast=08", "contrast=1_0", "hflip=On":
        with pytest.raises(ValueError):
            pi("stnlcd-ssd1828-spi", word)
    switch = Node.parse(compile_source("""/dts-v1/; /plugin/; / {
        a: fragment@0 { target = <&gpio>; __dormant__ { }; };
        __overrides__ { hat = <0>, "+0"; other = <&a>, "other"; }; };""", "-@"))
    pi_firmware.load(header_of("pi4"), switch, "hat=1")
    with pytest.raises(ValueError):
        pi_firmware.load(header_of("pi4"), switch, "hat=gfx")


def test_pi_booster_input(pi, validator):
    tree, display = pi("stnlcd-ssd1851-8080", "vci-uv=2800000")
    supply = tree.by_phandle(*display.cells("vci-supply"))
    assert supply.text("compatible") == "regulator-fixed"
    assert [supply.cells(f"regulator-{end}-microvolt") for end in ("min", "max")] == [[2800000]] * 2
    assert validator.complaints({"vci": (tree, display)}) == {}


def test_pi_supply_has_a_voltage_a_switch_or_both(pi):
    gpio, = header_of("pi4").labelled("gpio").cells("phandle")
    five, switch = "vdd-uv=5000000", "vdd-gpio=17"
    for words in [five], [switch], [five, switch], [switch, five]:
        tree, display = pi("stnlcd-st7036-spi", *words)
        supply = tree.by_phandle(*display.cells("vdd-supply"))
        assert supply.cells("gpios") == [gpio, 17, 0] * (switch in words)
        for end in "min", "max":
            assert supply.cells(f"regulator-{end}-microvolt") == [5000000] * (five in words)


def test_pi_backpack_in_each_wiring(pi, validator):
    displays = {}
    for words, pins, is_low in (
            ("addr=0x3f", "01234567", False), ("backlight-active-low", "01234567", True),
            ("backlight-active-low=0", "01234567", False), ("backpack=mjkdz", "65470123", True),
            ("backpack=gy-i2clcd,backlight-active-low=off", "65470123", False),
            ("pin-rs=7,pin-rw=6,pin-en=5,pin-bl=4,pin-d4=3,pin-d5=2,pin-d6=1,pin-d7=0",
             "76543210", False)):
        _, display = displays[words] = pi("stnlcd-hd44780-i2c", *words.split(","))
        assert display.cells("hit,backpack-pins") == list(map(int, pins))
        assert ("hit,backlight-active-low" in display.properties) == is_low
        assert display.cells("reg") == [0x3f if "addr" in words else 0x27]
    assert validator.complaints(displays) == {}


def test_beaglebone_overlays_have_the_size_and_address_in_their_names(overlays):
    displays = overlays.applied("boneblack")
    assert {"stnlcd-hd44780-i2c-20x4-3f", "stnlcd-hd44780-4bit-40x2", "stnlcd-hd44780-i2c-3f",
            "stnlcd-st7032-i2c-8x2"} <= set(displays)
    for name, (_, display) in displays.items():
        size = display.cells("display-width-chars") + display.cells("display-height-chars")
        assert re.findall(r"-(\d+x\d)", name) == ["x".join(map(str, size))] * bool(size), name
        if "hd44780-i2c" in name:
            assert display.cells("reg") == [0x3f if name.endswith("-3f") else 0x27], name


@pytest.mark.parametrize("computer", ["pi4", "boneblack"])
def test_the_ssd1809_is_clocked_well_under_1_mhz(overlays, computer):
    """Near that, a Pi 4 is reported to release chip select early after a single byte."""
    display = overlays.applied(computer)["stnlcd-ssd1809-spi"][1]
    assert display.cells("spi-max-frequency")[0] <= 500_000


def vendor_properties():
    bindings = "".join(path.read_text() for path in CHECKOUT.glob("dt-bindings/*.yaml"))
    return set(re.findall(r"^  ((?:solomon|holtek|sitronix|hit),[\w-]+):", bindings, re.M))


def test_pi_parameters_together_are_valid_and_reach_all_of_the_binding(pi, overlays, validator):
    displays = {}
    for name in NAMES:
        known = overlays.parameters(name)
        parameters = [word for words, _ in samples(name, known) for word in words]
        parameters += [f"{pin}={17 + index}" for index, pin in enumerate(
            ("rd-gpio", "rw-gpio", "backlight-gpio", "vdd-gpio")) if pin in known]
        displays[name] = pi(name, *parameters, *["backpack=mjkdz"] * ("backpack" in known))
    assert validator.complaints(displays) == {}

    reached = {prop for _, display in displays.values() for prop in display.properties}
    assert vendor_properties() <= reached


def test_bindings_and_drivers_know_the_same_properties():
    source = "".join(path.read_text() for path in CHECKOUT.glob("drivers/**/*.[ch]"))
    named = set(re.findall(r'"((?:solomon|holtek|sitronix|hit),(?!ssd|ht16|st7|hd4)[\w-]+)"',
                           source))
    by_macro = {*re.findall(r'STNLCD_VENDOR "([\w-]*\w)"', source),
                *(f"external-{part}" for part in re.findall(r"{ STNLCD_EXTERNAL\((\w+)", source))}
    assert named <= vendor_properties()
    assert {name.split(",")[1] for name in vendor_properties() - named} <= by_macro
    assert by_macro <= {name.split(",")[1] for name in vendor_properties()}


@pytest.mark.parametrize("computer", PIS)
def test_pi_spi_choice_moves_the_node_and_disables_that_spidev(computer, pi):
    for name in (name for name in NAMES if "-spi" in name):
        for bus, select in ((0, 0), (0, 1), (1, 0), (1, 1), (1, 2)):
            tree, display = pi(name, f"spi{bus}-{select}", board=computer)
            assert display.parent is tree.labelled(f"spi{bus}") and enabled(display)
            assert (display.name, display.cells("reg")) == (f"display@{select}", [select])
            assert [node for node in tree.walk() if node.text("compatible") == "spidev" and
                    node.text("status")] == [display.parent.child(f"spidev@{select}")]


def test_pi_i2c_bus_and_address(pi):
    for bus in (0, 3, 4, 5, 6):
        tree, display = pi("stnlcd-ssd1803a-i2c", f"i2c{bus}", "addr=0x3d")
        assert display.parent is tree.labelled(f"i2c{bus}") and enabled(display)
        assert (display.name, display.cells("reg")) == ("display@3d", [0x3d])


def test_pi_overlay_on_gpios_loads_twice(overlays):
    overlay = overlays.for_pi("stnlcd-ht1621-gpio")
    tree = pi_firmware.load(header_of("pi4"), overlay, "backlight-gpio=18")
    tree = pi_firmware.load(tree, overlay, "data-gpio=5", "wr-gpio=6", "cs-gpio=12",
                            "backlight-gpio=13")
    assert {node.cells("wr-gpios")[1]: tree.by_phandle(*node.cells("backlight")).cells("gpios")[1]
            for node in tree.children if "wr-gpios" in node.properties} == {23: 18, 6: 13}


@pytest.mark.parametrize("name", [name for name in NAMES
                                  if not re.search("-spi|-i2c|hd44780", name)])
def test_pi_displays_that_share_their_strobe_stay_apart(name, overlays):
    strobe = "enable" if re.search("6800|4bit", name) else "wr"
    tree = header_of("pi4")
    lines = ([], ["cs-gpio=4"], ["cs-gpio=7", f"{strobe}-gpio=23"],
             ["cs-gpio=8", f"{strobe}-gpio=9"], [f"{strobe}-gpio=9", "cs-gpio=10"])
    for parameters in lines:
        tree = pi_firmware.load(tree, overlays.for_pi(name), *parameters)
    displays = [node for node in tree.children if f"{strobe}-gpios" in node.properties]
    assert [node.cells("cs-gpios")[1] for node in displays] == [22, 4, 7, 8, 10]
    assert displays[0].name == "stnlcd@17"


@pytest.mark.parametrize("wiring", MODULES)
def test_modules_can_be_chosen_on_both_boards(wiring, pi, overlays):
    name, bone = f"stnlcd-{wiring}", overlays.applied("boneblack")
    for module, first in MODULES[wiring].items():
        for _, display in (pi(name, f"module={module}"), bone[f"{name}-{module}"],
                           pi(name, f"module={first.split(',')[1]}")):
            assert display.properties["compatible"] == strings(first,
                                                               compatible(wiring.split("-")[0]))


def test_the_gfx_hat_brings_its_own_pins(pi):
    for words, pins in ([], [6, 5]), (["dc-gpio=4"], [4, 5]):
        for order in ["module=gfx-hat", *words], [*words, "module=gfx-hat"]:
            display = pi("stnlcd-st7567a-spi", *order)[1]
            assert [display.cells(f"{line}-gpios")[1] for line in ("dc", "reset")] == pins


def ready_map(glass, pads):
    """From the glasses' usual description: a digit's byte covers two pins, COM0 first."""
    def segment(pin, bit):
        index = 8 - bit.bit_length()
        return 4 * pads[pin + index // 4] + index % 4

    if glass == "ts119":
        # The mark in a digit's byte is on its left; the second is a colon, the fourth a clock.
        digits = [[segment(pin, bit) for bit in (0x80, 0x08, 0x02, 0x10, 0x20, 0x40, 0x04)] +
                  [segment(pin + 2, 0x01) if pin not in (0, 4, 14) else 255]
                  for pin in range(0, 16, 2)]
        return sum(digits, []), [segment(2, 0x01)] + [255] * 7, []
    digits = [[segment(pin, bit) for bit in (0x10, 0x20, 0x40, 0x08, 0x04, 0x01, 0x02)] +
              [segment(pin - 2, 0x80) if pin in (2, 4, 6) else 255] for pin in range(10, -1, -2)]
    return sum(digits, []), None, [segment(pin, 0x80) for pin in (6, 8, 10)]


@pytest.mark.parametrize("glass", ["6digit", "ts119"])
@pytest.mark.parametrize("chip", ["sd0418", "ht1621"])
def test_ready_glasses_can_be_chosen_on_both_boards(chip, glass, pi, overlays):
    pads = range(32) if chip == "ht1621" else [*range(6), *range(13, 20), *range(26, 31)]
    segment_map, colon_map, symbols = ready_map(glass, pads)
    bone = overlays.applied("boneblack")
    for name in (f"stnlcd-{chip}-{bus}" for bus in SEGMENT):
        for _, display in pi(name, f"glass-{glass}"), bone[f"{name}-{glass}"]:
            assert display.cells("segment-map") == segment_map
            assert not colon_map or display.cells("colon-map") == colon_map
            assert {led.name: led.cells("reg") for led in display.children} == {
                f"led@{symbol:x}": [symbol] for symbol in symbols}


def test_the_driver_takes_a_ready_glass_with_its_symbols(pi, plug):
    node = pi("stnlcd-sd0418-spi", "glass-6digit")[1]
    leds = "".join(f"""{led.name} {{ reg = <{led.cells("reg")[0]}>;
                       function = "{led.text("function")}";
                       function-enumerator = <{led.cells("function-enumerator")[0]}>; }};"""
                   for led in node.children)
    display = plug(Display("sd0418", "spi3", children=leds, properties={
        name: node.cells(name) for name in ("segment-map", "#address-cells", "#size-cells")}))
    display.set("message", "    1.1")
    bar, = display.guest.glob("/sys/class/leds/*battery-3/brightness")
    display.guest.write(bar, "1")
    display.settle()
    # (SEG, COM): b and c of the last two digits, the point between them, and the third bar.
    assert sorted(zip(*display.glass().T.nonzero())) == [
        (0, 0), (0, 1), (0, 2), (2, 1), (2, 2), (17, 0)]


def test_pi_help_lists_every_parameter_and_the_true_defaults(pi, overlays):
    readme = (overlays.folder / "raspberrypi/README").read_text()
    assert max(map(len, readme.splitlines())) <= 80
    entries = {entry.split()[0]: entry for entry in readme.split("\nName:   ")[1:]}
    assert entries.pop("stnlcd-debian") and sorted(entries) == sorted(NAMES)
    for name, entry in entries.items():
        listed = re.findall(r"^(?:Params:| {7}) (\S+)\s", entry[entry.index("Params:"):], re.M)
        assert listed == overlays.parameters(name)
        defaults = re.findall(r" (\S+-gpio|speed) +[^(]*\(default\s+(\d+)\)", entry)
        assert defaults
        stated = pi(name, *(f"{parameter}={value}" for parameter, value in defaults))[1]
        assert changes(pi(name)[1], stated) == {}


DOCUMENTED_LINES = r"dtoverlay=stnlcd(?!-debian)[^\s`]*(?:\n\s*dtparam=\S+)*"


def test_documented_config_lines_fit_and_load(pi, validator):
    displays = {}
    for page in (CHECKOUT / "scripts/install/boot-overlays", *CHECKOUT.glob("*.md"),
                 *CHECKOUT.glob("Documentation/**/*.md")):
        for lines in re.findall(DOCUMENTED_LINES, page.read_text()):
            assert max(map(len, lines.split())) <= 98, lines
            displays[lines] = pi(*re.split(r",|\s+dtparam=", lines.removeprefix("dtoverlay=")))
    assert displays and validator.complaints(displays) == {}


def test_the_beaglebones_example_of_a_backlight_that_dims(overlays):
    example, = re.findall("```dts\n(.*?)```",
                          (CHECKOUT / "Documentation/beaglebone.md").read_text(), re.S)
    source = (overlays.folder / "beaglebone/stnlcd-uc1701x-spi-dogs102.dts").read_text()
    tree = pi_firmware.load(base("boneblack"), Node.parse(compile_source(source + example, "-@")))
    light = tree.by_phandle(*display_in(tree).cells("backlight"))
    pwm = tree.by_phandle(light.cells("pwms")[0])
    assert light.text("compatible") == "pwm-backlight"
    assert pwm is tree.labelled("ehrpwm1") and enabled(pwm)
    bank = tree.labelled("gpio1")
    line = bank.text("gpio-line-names").split("\0").index("P9_14 [ehrpwm1a]")
    assert {pad: value & 7 for pad, value in muxed_pads(tree, pwm).items()} == {
        pad_of(bank, line): 6}


SPI = "reg = <0>;"
SPI4 = SPI + "dc-gpios = <&gpio 1 0>;"
EIGHT = "data-gpios = " + ", ".join(["<&gpio 2 0>"] * 8) + "; dc-gpios = <&gpio 1 0>;"
TEXT_LINES = EIGHT.replace("dc-", "rs-") + "enable-gpios = <&gpio 4 0>;"
# Each node must be accepted with the first addition, and refused with the second.
LIMITS = [
    ("solomon,ssd1809", SPI, "dc-gpios = <&gpio 1 0>;", ""),
    ("solomon,ssd1828", EIGHT, "wr-gpios = <&gpio 3 1>;", ""),
    ("solomon,ssd1828", EIGHT + "wr-gpios = <&gpio 3 1>;", "", "enable-gpios = <&gpio 4 0>;"),
    ("solomon,ssd1828", EIGHT + "wr-gpios = <&gpio 3 1>;", "", "rw-gpios = <&gpio 4 0>;"),
    ("solomon,ssd1828", SPI + "solomon,external-regulator;", "solomon,booster = <0>;", ""),
    ("solomon,ssd1809", SPI4 + "solomon,regulated-converter;", "", "solomon,booster = <0>;"),
    ("solomon,ssd1809", SPI4, "", "solomon,regulator-ratio = <1>;"),
    ("solomon,ssd1828", SPI, "", "solomon,pwm-steps = <9>;"),
    ("solomon,ssd1850", SPI, "", "solomon,frame-frequency = <75>;"),
    ("solomon,ssd1828", SPI, "vci-supply = <&gpio>;", "solomon,external-gain;"),
    ("solomon,ssd1809", SPI4, "", "vci-supply = <&gpio>;"),
    ("sitronix,st7565r", SPI, "dc-gpios = <&gpio 1 0>;", ""),
    ("sitronix,st7565r", SPI4, "sitronix,duty = <53>;", "sitronix,line-inversion = <3>;"),
    ("sitronix,st7567a", SPI4, "sitronix,booster = <5>;", "sitronix,booster = <3>;"),
    ("sitronix,st7567s", SPI, "sitronix,width = <132>;", "sitronix,duty = <53>;"),
    ("ultrachip,uc1701x", SPI4 + "sitronix,external-divider;", "sitronix,booster = <0>;", ""),
    ("solomon,ssd1803a", SPI, "", "solomon,width = <20>;"),
    ("hit,hd44780u", SPI, "hit,backpack-pins = <7 6 5 4 3 2 1 0>;", "hit,backpack-pins = <0 1 2>;"),
    ("hit,hd44780u", SPI, "", "hit,backpack-pins = <0 1 2 3 4 5 6 8>;"),
    ("hit,hd44780u", SPI, 'hit,rom = "A02";', 'hit,rom = "A";'),
    ("hit,hd44780u", SPI, "", "reset-gpios = <&gpio 1 1>;"),
    ("hit,hd44780u", TEXT_LINES, "", "hit,backlight-active-low;"),
    ("hit,hd44780u", SPI + "display-width-chars = <40>;", "", "display-height-chars = <4>;"),
    ("sitronix,st7036", SPI + "display-width-chars = <20>;", "", "display-height-chars = <3>;"),
    ("sitronix,st7036", SPI, "rs-gpios = <&gpio 1 0>;", "sitronix,oscillator-khz = <540>;"),
    ("sitronix,st7032i", SPI, *(f'sitronix,double-height = "{row}";' for row in ("top", "bottom"))),
    ("sd0418", SPI, "", "solomon,contrast = <1>;"),
    ("sd0418", SPI, 'label = "clock";', "rotation = <180>;"),
    ("sd0418", SPI, "spi-cs-high;", "spi-cs-hihg;"),
    ("sd0418", SPI + "#address-cells = <1>; #size-cells = <0>;",
     *(f'led@1 {{ reg = <1>; default-state = "{state}"; }};' for state in ("keep", "dim"))),
    *[(compatible, SPI4 if compatible == "solomon,ssd1809" else SPI, f"{prop} = <{good}>;",
       f"{prop} = <{bad}>;") for compatible, prop, good, bad in [
        ("solomon,ssd1809", "solomon,width", 160, 161),
        ("solomon,ssd1809", "solomon,contrast", 15, 16),
        ("solomon,ssd1809", "solomon,bias", 5, 6),
        ("solomon,ssd1828", "solomon,width", 96, 97),
        ("solomon,ssd1828", "solomon,height", 16, 15),
        ("solomon,ssd1828", "solomon,regulator-ratio", 5, 6),
        ("solomon,ssd1828", "solomon,line-inversion", 3, 2),
        ("solomon,ssd1828", "rotation", 270, 45),
        ("solomon,ssd1850", "solomon,height", 64, 65),
        ("solomon,ssd1850", "solomon,bias", 9, 10),
        ("solomon,ssd1850", "solomon,booster", 5, 6),
        ("solomon,ssd1851", "solomon,height", 80, 81),
        ("solomon,ssd1851", "solomon,bias", 10, 11),
        ("solomon,ssd1851", "solomon,oscillator-trim", "(-9)", "(-12)"),
        ("solomon,ssd1851", "solomon,gray-palette", "0 1 2 3 " * 4, "0 1 2 3 4"),
        ("solomon,ssd1851", "solomon,gray-palette", "0 1 2 15", "0 1 2 16"),
        ("solomon,ssd1803a", "rotation", 180, 90),
        ("solomon,ssd1803a", "display-width-chars", 20, 21),
        ("solomon,ssd1803a", "solomon,canvas", "0 0 8 1", "0 0 9 1"),
        ("hit,hd44780u", "display-width-chars", 40, 41),
        ("sitronix,st7032i", "display-width-chars", 16, 17),
        ("sitronix,st7036", "sitronix,booster", 2, 3),
        ("holtek,ht1621", "holtek,commons", 2, 1),
        ("holtek,ht1621", "segment-map", "0 1 2 3 4 5 127 255", "0 1 2 3 4 5 128 255"),
    ]],
]


def test_bindings_hold_each_chip_to_its_limits(validator):
    sources = [[f'compatible = "{compatible}"; {common} {addition}' for addition in additions]
               for compatible, common, *additions in LIMITS]
    bodies = list(dict.fromkeys(sum(sources, [])))
    tree = Node.parse(compile_source(
        "/dts-v1/; / { gpio: gpio { #gpio-cells = <2>; };" +
        "".join(f"display-{index} {{ {body} }};" for index, body in enumerate(bodies)) + "};"))
    refused = validator.complaints({body: (tree, node)
                                    for body, node in zip(bodies, tree.children[1:])})
    assert set(refused) == {bad for _, bad in sources}, refused
