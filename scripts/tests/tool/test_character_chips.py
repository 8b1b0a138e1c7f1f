# SPDX-License-Identifier: GPL-2.0-only
"""The tool on the HD44780, ST7032i and ST7036."""
import re

import pytest

from board import Display
from board.text_glass import TextGlass, text_display
from support.keyboard import LEFT, UP, Dialogue

# A running kernel refuses an overlay with two devices at one address, unless their bus is off.
TWO_ON_A_BACKPACK = """idle-i2c { status = "disabled"; #address-cells = <1>; #size-cells = <0>;
    display@27 { compatible = "hit,hd44780u"; reg = <0x27>; };
    socket_pcf: pcf857x@27 { compatible = "nxp,pcf8574"; reg = <0x27>;
                             gpio-controller; #gpio-cells = <2>; }; };"""


def sized(chip, bus, columns, rows, **wiring):
    return Display(chip, bus, {"display-width-chars": columns, "display-height-chars": rows},
                   **wiring)


def kernels_display(strobe):
    return f'auxdisplay {{ compatible = "hit,hd44780"; enable-gpios = <{strobe} 0>; }};'


def ruler(columns, rows):
    return [letter.upper() + ("1234567890" * 4)[1:columns - 1] + letter for letter in "abcd"[:rows]]


@pytest.mark.parametrize("sizes", [[(8, 1), (16, 1), (40, 2), (20, 4)], [(8, 2), (16, 4), (20, 2)]])
def test_card_tells_the_rom_at_every_size(stnlcd, board, sizes):
    """Whatever the driver has been told."""
    marks = {"A00": "¥", "A02": "\\"}
    roms = ("A02", "A00", "A00", "A02")
    displays = board.plug_all(*(sized("hd44780", "i2c", *size, strap=f"rom={rom}")
                                for size, rom in zip(sizes, roms)))
    for lcd, size, rom in zip(displays, sizes, roms):
        card = ruler(*size)
        card[0] = "A" + marks[rom] + card[0][2:]
        for told, charset in ("A00", "utf-8"), ("A02", "utf-8"), ("A00", "raw"):
            lcd.write_text("\f")
            lcd.set("rom", told)
            lcd.set("charset", charset)
            said = stnlcd(f"card {lcd.name}")
            assert TextGlass(lcd).text == card and lcd.get("rom") == told
            assert f"rom is now {told}" in said and "contrast knob" in said
            assert ("contiguous-row" in said) == (size == (16, 1))


def test_card_and_list_on_sitronix_chips(stnlcd, board):
    displays = board.plug_all(sized("st7032", "i2c", 8, 2), *(
        text_display("spi4", module=f"dogm{name}-a") for name in ("081", "162", "163")))
    for lcd, size in zip(displays, ((8, 2), (8, 1), (16, 2), (16, 3))):
        assert "ROM" not in stnlcd(f"card {lcd.name}")
        assert TextGlass(lcd).text == ruler(*size)
        assert re.search(rf"text +/dev/{lcd.name}\n.*bias +1/5  \(1/4 1/5\).*columns +{size[0]}\n",
                         stnlcd(f"list {lcd.name}"), re.S)


def test_list_names_a_backpacks_light(stnlcd, plug):
    lcd = plug(Display("hd44780", "i2c"))
    light, = re.findall(r"^  backlight +(\S+)$", stnlcd("list"), re.M)
    for level in 0, 1:
        lcd.guest.write(f"{light}/brightness", str(level))
        lcd.settle()
        assert lcd.model.registers()["backlight"] == level


def test_tune_names_the_knob_and_lends_a_card(stnlcd, plug):
    lcd = plug(Display("hd44780", "i2c"))
    assert "Turn the knob" in stnlcd("tune", 1)
    tuning = Dialogue(lcd.guest, "exec stnlcd tune")
    assert "Turn the knob" in tuning.screen and TextGlass(lcd).text == ruler(16, 2)
    tuning.finish("\r", 0)
    assert TextGlass(lcd).text == ["", ""]


@pytest.mark.parametrize("vdd_mv", [3300, 5000])
def test_tune_stops_at_the_rating_and_prints_what_gives_the_same(stnlcd, board, vdd_mv):
    lcd = board.plug(Display("st7036", "spi4", vdd_mv=vdd_mv))
    tuning = Dialogue(lcd.guest, "exec stnlcd tune")
    assert "at the limit" in tuning.press(UP * 5 + LEFT + UP * 7)
    screen, tuned = tuning.finish("\r", 0), lcd.model.registers()
    assert tuned["drive_voltage_mv"] <= 7000
    assert "contrast={contrast},bias={bias},gain={regulator_ratio}\r".format(**tuned) in screen
    board.unplug()

    printed = {name: int(value) for name, value in re.findall(r"(\S+) = <(\d+)>;", screen)}
    again = board.plug(Display("st7036", "spi4", printed, vdd_mv=vdd_mv)).model.registers()
    for name in "contrast", "regulator_ratio", "bias", "drive_voltage_mv":
        assert again[name] == tuned[name]


def test_settings_are_saved_and_restored(stnlcd, board):
    displays = board.plug_all(Display("hd44780", "i2c"), Display("st7032", "i2c"),
                              text_display("6800-4", module="dogm163-a"))
    # In the last two, the new gain with the old contrast would pass the rating.
    for lcd, settings in zip(displays, (
            dict(rom="A02", refresh_interval_ms=60000, marquee=1),
            dict(contrast=10, regulator_ratio=7, oscillator_khz=650, double_height="top"),
            dict(contrast=5, regulator_ratio=7, bias="1/4", double_height="bottom"))):
        for name, value in settings.items():
            lcd.set(name, value)
        listed = stnlcd(f"list {lcd.name}")
        stnlcd(f"save {lcd.name}")
        lcd.unbind()
        lcd.bind()
        assert stnlcd(f"list {lcd.name}") != listed
        stnlcd(f"restore {lcd.name}")
        assert stnlcd(f"list {lcd.name}") == listed
    assert stnlcd("doctor").count("contrast knob") == 1


def test_doctor_names_other_addresses_if_nothing_answers(stnlcd, board):
    board.log.allow("cannot start the chip|failed with error|allowed")
    for display, said in (
            (Display("hd44780", "i2c", strap="address=0x3f"), "at 0x27.*: 0x3f, 0x20, 0x38\n"),
            (Display("hd44780", "i2c", address=0x3f, strap="address=0x27"), ": 0x27, 0x20, 0x38\n"),
            (Display("st7032", "i2c", model="none"), "at 0x3e.*no other address"),
            (Display("hd44780", "i2c", address=0x4e), "reg is 0x4e; allowed: 0x20.*correct what"),
            (sized("hd44780", "i2c", 40, 4), "display-width-chars is 40.*correct what"),
            (Display("hd44780", "i2c", {"hit,backpack-pins": [0, 0, 2, 3, 4, 5, 6, 7]}),
             "hit,backpack-pins.*allowed.*correct what")):
        board.attach(display)
        assert re.search(said, stnlcd("doctor", 1), re.S), said
        board.unplug()


def test_doctor_finds_the_kernels_own_driver_on_the_running_board(stnlcd, board):
    # If an earlier test has loaded that driver, it tries these nodes, which name only one line.
    board.log.allow("probe with driver hd44780 failed")
    for others, said in (
            (TWO_ON_A_BACKPACK + kernels_display("&socket_pcf 2"),
             "same backpack.*dtoverlay=hd44780-i2c-lcd"),
            (TWO_ON_A_BACKPACK, "pcf857x@27 .*dtoverlay=pcf857x"),
            (kernels_display("&socket 9"), "same GPIOs.*dtoverlay=hd44780-lcd")):
        board.plug(Display("hd44780", "6800-4", others=others))
        assert re.search(said, stnlcd("doctor", 1), re.S), said
        board.unplug()
    board.plug(Display("hd44780", "6800-4", others=kernels_display("&socket 13")))
    assert "Nothing is wrong" in stnlcd("doctor")
