# SPDX-License-Identifier: GPL-2.0-only
"""The released attributes, with the spellings that they took and what they then read."""
import pytest

from board import Display


def choices(*values):
    """Each is listed in NAME_available too."""
    return {"available": [str(value) for value in values]}


FLAG, READING = {"1": "1", "0\n": "0"}, {}
COMMON = {
    "chip": READING, "label": READING,
    "refresh_interval_ms": {"100": "100", "3600000": "3600000", "0": "0"},
}
SOLOMON = {
    **COMMON, "invert": FLAG, "dither": FLAG, "max_contrast": READING,
    "contrast": {"0": "0", "\t010 ": "10", "0xF\r\n": "15", "0X0c": "12", "7\0": "7", "+8": "8"},
    "icons": {"0,5-7": "0,5-7", "1 3\n": "1,3", "0-7:1/4": "0,4", "\n": ""},
    "power_mode": {" SLEEP\r\n": "sleep", **choices("sleep", "off", "on")},
}
SSD18XX = {
    **SOLOMON, "hardware_scroll": FLAG, "all_pixels_on": FLAG, "drive_voltage_mv": READING,
    "regulator_ratio": {"0": "0", "5": "5", "3": "3"},
    "line_inversion": {"4": "4", "33": "33", "0": "0"},
    "bias": {"1:7": "1/7", "8": "1/8", **choices("1/4", "1/5", "1/6", "1/7", "1/8", "1/9")},
}
SSD185X = {
    **SSD18XX, "noise_reduction": FLAG, "interface_lock": FLAG, "frame_frequency": READING,
    "power_mode": choices("standby", "sleep", "off", "on"),
    "temperature_coefficient": choices(500, 700), "pwm_steps": choices(9, 12, 15),
    "frc_frames": choices(3, 4), "oscillator_khz": choices(0, 59, 75, 94, 113),
    "oscillator_trim": choices(-9, -6, -3, 0, 3, 6, 9, 12), "frame_divider": {"8": "8", "0": "0"},
    "gray_palette": {"0,1, 2\t3\n": "0 1 2 3",
                     "0 0 0 1 2 3 4 5 6 7 8 9 9 9 9 8": "0 0 0 1 2 3 4 5 6 7 8 9 9 9 9 8"},
}
SEGMENT = {
    **COMMON, "bias": choices("1/2", "1/3"), "power_mode": choices("standby", "sleep", "off", "on"),
    "segments": {"0,5-7\n": "0,5-7", "\n": ""},
}
SMALL = {"solomon,icons": True, "solomon,width": 8}
DISPLAYS = {
    "ssd1809": (Display("ssd1809", "spi4", SMALL), {
        **SOLOMON, "hardware_scroll": FLAG, "half_frequency": FLAG, "icon_mask": FLAG,
        "power_mode": choices("icons", "sleep", "off", "on"),
        "bias": choices("1/5", "1/7", "1/8", "1/9"), "temperature_coefficient": choices(0, 3500),
        "frame_divider": {"1": "1", "16": "16"}, "icon_mode": {"a": "A", **choices(*"ABCD")},
        "page_mask": {"0,7": "0,7", "\n": ""}, "page_mask_mode": choices("logical", "physical")}),
    "ssd1828": (Display("ssd1828", "spi4", SMALL), {
        **SSD18XX, "temperature_coefficient": choices(100, 350, 500, 830),
        "frame_frequency": choices(68, 73, 75, 80, 86, 90, 100)}),
    "ssd1850": (Display("ssd1850", "spi4", SMALL), SSD185X),
    "ssd1851": (Display("ssd1851", "spi4", SMALL), {
        **SSD185X, "regulator_ratio": {"7": "7", "3": "3"},
        "bias": choices("1/4", "1/5", "1/6", "1/7", "1/8", "1/9", "1/10")}),
    "canvas": (Display("ssd1803a", "i2c", {"solomon,canvas": [0, 0, 1, 1]}), {"dither": FLAG}),
    "ssd1803a": (Display("ssd1803a", "i2c", {"solomon,icons": True}), {
        **{name: values for name, values in SOLOMON.items() if name != "dither"},
        "drive_voltage_mv": READING, "columns": READING, "rows": READING, "cursor_invert": FLAG,
        "regulator_ratio": {"0": "0", "7": "7", "6": "6"},
        "bias": choices("1/4", "1/5", "1/6", "1/7"),
        "temperature_coefficient": choices(500, 1000, 1500, 2000),
        "oscillator_khz": choices(420, 460, 500, 540, 580, 620, 640, 680),
        "charset": {"UTF-8": "utf-8", **choices("raw", "utf-8")}, "rom": choices(*"ABC"),
        "lines": {"1": "1", "4": "4"}, "font_width": choices(6, 5),
        "double_height": choices("top", "middle", "bottom", "both", "off"),
        "icons_blink": {"0-5": "0-5"}, "glyphs_blink": {"0,7": "0,7"},
        "shift_lines": {"1,3": "1,3"}, "dot_scroll": {"48": "48", "0": "0"}}),
    "sd0418": (Display("sd0418", "spi3"), {**SEGMENT, "dither": FLAG}),
    "ht1621": (Display("ht1621", "spi3", {"segment-map": list(range(8, 24))}), {
        **SEGMENT, "num_chars": READING, "scroll_step_ms": {"0": "0", "2147483647": "2147483647"},
        "message": {" 1.5°\r\n": " 1.5°", "x" * 256: "x" * 256, "\n": ""},
        "map_seg7": {"?" * 128: "?" * 128}}),
}
SAFE = {"safe_contrast": READING, "safe_regulator_ratio": READING}
# Since version 0.2.0.
DISPLAYS |= {
    **{f"{chip}-0.2": (Display(chip, "spi4", SMALL), {**SAFE, "booster": READING})
       for chip in ("ssd1828", "ssd1850", "ssd1851")},
    "ssd1803a-0.2": (Display("ssd1803a", "i2c"), {**SAFE, "terminal": FLAG}),
    "ht1621-0.2": (Display("ht1621", "spi3", {"segment14-map": list(range(30))}), {
        "align": choices("right", "left"), "map_seg14": {"?" * 256: "?" * 256}}),
}
# Since version 0.3.0.
KEEP = {"shutdown_mode": {"KEEP\n": "keep", **choices("keep", "off")},
        "defaults/refresh_interval_ms": READING}
ST7565 = {
    **SOLOMON, **SAFE, **KEEP, "hardware_scroll": FLAG, "all_pixels_on": FLAG, "booster": READING,
    "drive_voltage_mv": READING, "booster_limit_mv": READING, "defaults/contrast": READING,
    "regulator_ratio": {"0": "0", "7": "7", "3": "3"}, "bias": choices("1/7", "1/9"),
}
NARROW = {"sitronix,icons": True, "sitronix,width": 8}
DISPLAYS |= {
    "st7565r": (Display("st7565r", "spi4", NARROW), ST7565),
    "st7567a": (Display("st7567a", "spi4", NARROW),
                {**ST7565, "line_inversion": {"1": "1", "32": "32", "0": "0"}}),
    "st7567s": (Display("st7567s", "i2c", {**NARROW, "sitronix,height": 32}),
                {**ST7565, "bias": choices("1/5", "1/6")}),
    "uc1701x": (Display("uc1701x", "spi4", {**NARROW, "sitronix,height": 48}), {
        **ST7565, "bias": choices("1/6", "1/8"), "temperature_coefficient": choices(500, 1100)}),
}
for name, gained in {
        "ssd1809": {}, "sd0418": {},
        **dict.fromkeys(("ssd1828", "ssd1850", "ssd1851"), {"booster_limit_mv": READING}),
        "ssd1803a": {"auto_glyphs": FLAG, "marquee": FLAG,
                     "scroll_step_ms": {"0": "0", "2147483647": "2147483647"}},
        "ht1621": {"colon_blink_ms": {"500": "500", "0": "0"}}}.items():
    DISPLAYS[name] = DISPLAYS[name][0], {**DISPLAYS[name][1], **KEEP, **gained}


@pytest.mark.parametrize("display, attributes", DISPLAYS.values(), ids=DISPLAYS)
def test_attributes(board, display, attributes):
    # A setting that is harsh on the chip may be warned of, but must be taken.
    board.log.allow(" mV")
    lcd = board.plug(display)
    for name, spellings in attributes.items():
        lcd.get(name)
        spellings = dict(spellings)
        if listed := spellings.pop("available", None):
            assert set(listed) <= set(lcd.get(f"{name}_available").split()), name
            spellings.update(zip(listed, listed))
        for written, read in spellings.items():
            lcd.set(name, written)
            assert lcd.get(name) == read, name

    lcd.set("dry_run", "refresh_interval_ms=500\nshutdown_mode=keep\n")
    assert lcd.get("refresh_interval_ms") == "0"
    with pytest.raises(FileNotFoundError):
        lcd.set("dry_run", "no_such_setting=1")

    lcd.set("refresh", "1\n")
    assert lcd.get("chip") == display.chip and lcd.model.registers()["lit"]
    for counter in ("updates", "bytes", "transfers", "errors", "recoveries"):
        assert lcd.statistic(counter) >= 0
