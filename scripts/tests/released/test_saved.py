# SPDX-License-Identifier: GPL-2.0-only
"""Saved settings of format 1: every line of a released file takes effect."""
from pathlib import Path

import pytest

from board import Display
from board.display import graphic_module
from support.console import screen

DISPLAYS = [Display("ssd1851", "spi4", {"label": "graphic"}),
            Display("ssd1803a", "i2c", {"label": "text"}),
            Display("ht1621", "gpio3", {"label": "segment", "segment-map": list(range(16))})]
# Since version 0.3.0, a file names its module and holds only what differs.
DISPLAYS += [graphic_module("displayvisions,dogs102-6", {"label": "graphic-0.3"}),
             Display("ssd1803a", "i2c", {"label": "text-0.3", "compatible": [
                 "displayvisions,dogm204-a", "solomon,ssd1803a"]}),
             Display("ht1621", "gpio3", {"label": "segment-0.3", "segment-map": list(range(16))})]


@pytest.mark.parametrize("display", DISPLAYS, ids=lambda display: display.properties["label"])
def test_a_released_file_applies_whole_and_can_be_saved_over(stnlcd, plug, display):
    lcd, name = plug(display), f"{display.properties['label']}.conf"
    text = (Path(__file__).with_name("saved") / name).read_text()
    wanted = dict(line.split(" = ") for line in text.splitlines()[3:])
    wanted.pop("module", None)
    console = wanted.pop("console", None), wanted.pop("font", None)
    lcd.guest.run("mkdir -p /etc/stnlcd")
    lcd.guest.put(f"/etc/stnlcd/{name}", text)

    for _ in range(2):
        lcd.unbind()
        lcd.bind()
        stnlcd("restore")
        assert {key: lcd.get(key) for key in wanted} == wanted
        if any(console):
            lcd.guest.write(f"/dev/tty{console[0]}", "\033csaved")
            assert screen(lcd, console[1])[0] == "saved"
        stnlcd("save")
    lcd.guest.run("chvt 1")
