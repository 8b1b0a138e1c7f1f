# SPDX-License-Identifier: GPL-2.0-only
"""stnlcd line: its lines leave a model as the module's own bytes do."""
import random
import re
from dataclasses import replace

import numpy as np
import pytest

from board.board import SOCKETS
from board.devicetree import Node
from board.display import GRAPHIC_CHIPS, ST7565_FAMILY, Mounting, Pads
from board.host import run
from board.pi_config import displays_of
from board.pixels import gray
from board.plugged import Model
from overlays.known_modules import known_modules
from support.exhibit import LONG
from support.native_tool import stnlcd_line, words_of
from support.overlays import display_in

MODULES = known_modules()
DRIVE = ("drive_voltage_mv", "bias", "scan_lines", "icon_row", "line_inversion", "invert",
         "temperature_coefficient", "external_clock", "booster_on", "regulator_on", "divider_on")


def random_dots(width, height):
    return np.random.default_rng(width * height).integers(0, 2, (height, width))


def as_vendor(guest, chip, strap, commands, dots, first_column):
    """Starts a model with the commands, and draws into cleared RAM as a vendor's code does."""
    columns, rows = GRAPHIC_CHIPS[chip]
    ram = np.zeros((rows + 8, columns), np.uint8)
    ram[:len(dots), first_column:first_column + dots.shape[1]] = dots
    pages = np.packbits(ram, axis=0, bitorder="little").repeat(1 + ("185" in chip), axis=1)
    model = Model(guest, SOCKETS - 1)
    model.strap(f"chip={chip} bus=spi4 {strap}")
    model.feed("on reset command " + commands.hex(" ").replace("e2", "e2 wait 9 command", 1))
    for number, page in enumerate(pages):
        model.feed(f"command {0xb0 + number:x} 10 00 data {page.tobytes().hex(' ')}")
    model.feed("command af a4")
    return model.glass(), model.registers()


def assert_same(lcd, dots, vendors, more=()):
    glass, registers = vendors
    lcd.open_card().show(gray(255 * (1 - dots)))
    assert glass.any() and np.array_equal(lcd.model.glass(), glass), lcd.display.properties
    ours = lcd.model.registers()
    for name in (*DRIVE, *more):
        assert ours.get(name) == registers.get(name), (name, lcd.display.properties)
    assert not ours["over_rating_mv"]


def test_each_known_module_gets_the_dots_and_drive_of_its_bytes(board):
    if not board.hotplug:
        pytest.skip("needs a kernel with overlays")
    for known in MODULES.values():
        lines, remarks = stnlcd_line(known.name)
        assert ("Doubtful" in remarks) == bool(known.doubt) and "Warning" not in remarks
        dots = random_dots(known.width, known.height)
        vendors = as_vendor(board.guest, known.chip, f"duty={known.duty}",
                            known.commands + known.correction, dots, known.first_column)

        # This is the glass that the workbench takes the row for.
        display, = displays_of(lines)
        lcd = board.plug(replace(
            display, pads=Pads(known.width, known.height, known.x_offset, known.y_offset),
            mounting=Mounting(known.hflip, known.vflip), duty=known.duty))
        assert_same(lcd, dots, vendors)
        assert np.array_equal(lcd.seen(), 255 * dots), known.name
        assert (known.drive_mv, known.bias) == (vendors[1]["drive_voltage_mv"], vendors[1]["bias"])
        if "the kernel will say so" in remarks:
            board.log.expect("supplies only")
        board.guest.release(keep=board.log.file)
        board.unplug()


def random_start_up(rng, chip):
    """Within the ratings. Returns the size, the first column, the strap and the bytes."""
    columns, rows = GRAPHIC_CHIPS[chip]
    width = rng.randrange(8, columns + 1)
    commands = [[rng.choice((0xa0, 0xa1))], [rng.choice((0xa6, 0xa7))],
                [0x22 + rng.randrange(2)], [0x81, rng.randrange(20)], [0x2f]]
    reverse = rng.choice((0xc0, 0xc8))
    if chip in ST7565_FAMILY:
        height = rng.choice((32, 48, 60, 64))
        start = rng.randrange(64) * (height > 48)
        commands += [[0x40 + start], [rng.choice((0xa2, 0xa3))], [0xac, 0]]
        commands += {"st7567a": [[0x85, rng.randrange(32)], [0xf8, rng.randrange(2)]],
                     "uc1701x": [[0xfa, rng.choice((0x10, 0x90))]]}.get(chip, [[0xf8, 0]])
        strap = f"duty={65 if height > 48 else height + 1}"
    else:
        height, strap = rng.choice((16, 32, 46, rows)), ""
        offset = rng.randrange(rows - height + 1)
        if chip == "ssd1828" and reverse == 0xc8:
            offset = (rows - height) // 2
        commands += [[0x48, height], [0x44, offset], [0x50 + rng.randrange(7)], [0xab],
                     [rng.choice((0xa2, 0xa3))], [0x4c, rng.choice((0, 5, 17))]]
        if chip == "ssd1828":
            commands += [[0x64], [0x39 + rng.randrange(4)], [0xd8 + rng.randrange(8)]]
        else:
            commands += [[0x65], [0x90 + rng.randrange(8)], [0xf1, 8 + rng.randrange(2)],
                         [0xf2, rng.randrange(8)], [0xf6, rng.randrange(32)],
                         [0xf0, rng.choice((0, 3))]]
            commands += [[0x88 + half, 0x11 * (0, 3, 6, 9)[half // 2]] for half in range(8)]
    rng.shuffle(commands)
    return (width, height, rng.randrange(columns - width + 1), strap,
            bytes([0xe2, reverse, *sum(commands, [])]))


@pytest.mark.parametrize("chip", [chip for chip in GRAPHIC_CHIPS if chip != "ssd1809"])
def test_any_start_up_gets_the_dots_and_drive_of_its_bytes(board, chip):
    if not board.hotplug:
        pytest.skip("needs a kernel with overlays")
    rng = random.Random(chip)
    for _ in range(40 if LONG else 2):
        width, height, first_column, strap, commands = random_start_up(rng, chip)
        lines, _ = stnlcd_line(chip, f"{width}x{height}", f"--first-column={first_column}",
                               text=commands.hex(" "))
        dots = random_dots(width, height)
        vendors = as_vendor(board.guest, chip, strap, commands, dots, first_column)
        display, = displays_of(lines)
        assert_same(board.plug(replace(display, strap=strap)), dots, vendors, (
            "booster", "frame_frequency", "gray_palette", "pwm_steps", "frc_frames",
            "oscillator_trim", "noise_reduction"))
        board.guest.release(keep=board.log.file)
        board.unplug()


def test_the_highest_drive_of_a_line_is_the_highest_that_the_driver_calls_safe(board):
    texts = {**dict.fromkeys(ST7565_FAMILY, "2f 27 81 3f"), "ssd1828": "2f 64 25 81 3f",
             **dict.fromkeys(("ssd1850", "ssd1851"), "2f 65 48 40 27 81 3f")}
    board.log.allow("supplies only")
    for lcd in board.plug_all(*(displays_of(stnlcd_line(chip, "96x64", text=text)[0])[0]
                                for chip, text in texts.items())):
        assert lcd.get("contrast") == lcd.get("safe_contrast"), lcd.display
        assert not lcd.model.registers()["over_rating_mv"]


def test_a_rows_bytes_give_the_line_of_its_name():
    """The table's reading of the bytes is not the tool's. On 8080 no name is a module=."""
    for known in MODULES.values():
        if known.name.endswith("-i2c"):
            continue
        by_name = stnlcd_line(f"{known.name}-8080")[0]
        by_bytes = stnlcd_line(f"{known.chip}-8080", f"{known.width}x{known.height}",
                               "--first-column", str(known.first_column),
                               text=(known.commands + known.correction).hex(" "))[0]
        assert words_of(by_bytes).removesuffix(",temperature-coefficient=1100") == words_of(by_name)


MINI = "stnlcd-uc1701x-spi,width=128,height=64,vflip,bias=9,gain=3,contrast=39"
HEM = "width=64,height=32,x-offset=32,hflip,bias=6,gain=4,contrast=44"


@pytest.mark.parametrize("name, words", [
    *((name, MINI) for name in (
        "mini12864", "Mini 12864", "uc1701_mini12864", "U8G2_UC1701_MINI12864_F_4W_HW_SPI",
        "U8X8_UC1701_MINI12864_2ND_4W_HW_SPI", "u8x8_d_uc1701_mini12864",
        "//U8G2_UC1701_MINI12864_1_4W_SW_SPI u8g2(U8G2_R0, /* clock=*/ 13, 11, 10, 9, 8);\r",
        "u8g2_Setup_uc1701_mini12864_2(&u8g2, U8G2_R0, u8x8_byte_4wire_sw_spi, gpio);")),
    ("U8G2_UC1701_MINI12864_2_8080 lcd(U8G2_R1, 1);", MINI.replace("spi", "8080") + ",rotate=90"),
    ("U8G2_UC1701_MINI12864_F_4W_HW_SPI lcd(U8G2_MIRROR);", MINI.replace("vflip", "hflip,vflip")),
    ("hem6432", f"stnlcd-st7567a-i2c,addr=0x3f,no-reset,{HEM}"),
    ("u8g2_Setup_st7567_i2c_hem6432_f", f"stnlcd-st7567a-i2c,addr=0x3f,no-reset,{HEM}"),
    ("U8G2_ST7567_HEM6432_1_4W_HW_SPI", f"stnlcd-st7567a-spi,{HEM}"),
    ("EA DOGM128", "stnlcd-st7565r-spi,module=dogm128"),
    ("DOGS102-6", "stnlcd-uc1701x-spi,module=dogs102"),
    ("uc1701_ea_dogs102", "stnlcd-uc1701x-spi,module=dogs102,gain=7,contrast=14"),
])
def test_spellings_of_a_name(name, words):
    assert words_of(stnlcd_line(name)[0]) == words


def test_three_wires_become_four_with_a_warning():
    lines, remarks = stnlcd_line("U8G2_UC1701_MINI12864_F_3W_SW_SPI")
    assert words_of(lines) == MINI and "cannot send 3-wire SPI" in remarks


def test_the_list_has_every_name_and_each_means_its_row():
    rows = [row.split() for row in stnlcd_line()[0].splitlines()[1:]]
    assert [row[0] for row in rows] == list(MODULES)
    for known in MODULES.values():
        assert stnlcd_line(known.u8g2 or known.name) == stnlcd_line(known.name)


@pytest.mark.parametrize("arguments, status, said", [
    (["jlx12864"], 1, "st7565-jlx12864.*\n.*st7567-jlx12864"),
    (["ERC12864"], 1, "st7565-erc12864.*\n.*st7567-erc12864"),
    (["mini1264"], 1, "did you mean mini12864"),
    (["U8G2_ST7588_JLX12864_F_4W_HW_SPI"], 1, "no module is called"),
    (["U8G2_SSD1306_64X32_NONAME_1_HW_I2C u8g2(U8G2_R0); // 64x32"], 1, "no module is called"),
    (["mini12864-i2c"], 1, "no overlay for i2c"),
    (["st7565"], 1, "is a chip"),
    ([""], 1, "no module is called"),
    (["mini12864", "--first-column=4"], 2, "goes with a chip"),
    (["st7920", "128x64"], 2, "st7920 is not one of these chips: st7565r"),
    (["ssd1809", "128x64"], 2, "stnlcd setup"),
    (["st7565r", "128"], 2, "128 is not a size"),
    (["ssd1828", "128x64"], 2, "1x16 to 96x65"),
    (["st7565r", "128x64", "--first-column=5"], 2, "0 to 4"),
])
def test_refusals(arguments, status, said):
    assert re.search(said, stnlcd_line(*arguments, status=status)[1])


@pytest.mark.parametrize("name, chip, buses", [
    ("DOGM162", "st7036", "spi 6800 4bit"), ("EA DOGM081W-A", "st7036", "spi 6800 4bit"),
    ("dogs104", "ssd1803a", "i2c spi"), ("dogm204-a", "ssd1803a", "i2c spi 6800 4bit")])
def test_a_text_module_gets_a_line_for_each_bus_that_it_brings_out(name, chip, buses):
    said, *lines = stnlcd_line(name, status=1)[1].splitlines()
    assert "is a text module" in said
    module = name.lower().removeprefix("ea ")[:7]
    assert lines == [f"  dtoverlay=stnlcd-{chip}-{bus},module={module}" for bus in buses.split()]


def test_on_a_beaglebone_it_writes_an_overlay_that_says_the_same(stnlcd, guest, overlays, tmp_path):
    grays = "ab 2f 48 40 55 81 2d 24 65 f2 01 97 8a 55 8b 55 8c 99 8d 99 8e ff 8f ff"
    guest.run("mkdir -p /boot; touch /boot/uEnv.txt; rm -f my-glass-*")
    guest.put("/boot/code", grays)
    assert "uc1701x-spi-dogs102.dtbo" in stnlcd("line dogs102")
    assert not guest.exists("my-glass-1.dts"), "a module's own overlay says it all"

    for number, arguments in enumerate((["lm6059"], ["st7567s-i2c"], ["nhd-c12832"],
                                        ["ssd1851-6800", "100x64"]), 1):
        said = stnlcd(f"line {' '.join(arguments)} </boot/code")
        ours, mine = re.findall(r"uboot_overlay_addr\d=/lib/firmware/(.*)\.dtbo", said)
        assert mine == f"my-glass-{number}" and "dtoverlay" not in said
        run("dtc", "-o", tmp_path / "mine.dtbo", stdin=guest.read(f"{mine}.dts"), strict=True)
        (tmp_path / "base.dtb").write_bytes(overlays.applied("boneblack")[ours][0].blob())
        run("fdtoverlay", "-i", "base.dtb", "-o", "both.dtb", "mine.dtbo", cwd=tmp_path)

        on_bone = display_in(Node.parse((tmp_path / "both.dtb").read_bytes()))
        on_pi = overlays.load_on_pi(*words_of(stnlcd_line(*arguments, text=grays)[0]).split(","))[1]
        for name in {*on_bone.properties, *on_pi.properties}:
            if "," in name or name == "compatible" or (name == "reg" and "i2c" in ours):
                assert on_bone.properties.get(name) == on_pi.properties.get(name), name
    guest.run("rm my-glass-*")
