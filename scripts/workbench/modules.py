# SPDX-License-Identifier: GPL-2.0-only
"""The glass that GLASS= names: a known module, or a made-up one to practise on."""
import difflib
import random
import re

from board import BoardError
from board.display import GRAPHIC_CHIPS, ST7565_FAMILY, Mounting, Pads
from overlays.known_modules import KnownModule, known_modules

from .graphic_glass import GraphicGlass, dot_gains

# Seeds take them in turn.
CHIPS = sorted(GRAPHIC_CHIPS, reverse=True)
WIDTHS = (64, 84, 96, 101, 102, 122, 128, 132, 160)
HEIGHTS = (16, 24, 32, 32, 36, 48, 64, 64, 64, 80)
# Nearly all known modules lie between these.
THRESHOLDS_MV = 1100, 1900


def known_glass(module: KnownModule) -> GraphicGlass:
    return GraphicGlass(
        module.chip, Pads(module.width, module.height, module.x_offset, module.y_offset),
        Mounting(module.hflip, module.vflip), module.threshold_mv, module.duty,
        i2c_address=module.i2c_address)


def _offset(dice: random.Random, spare: int) -> int:
    return dice.choice((0, spare, spare // 2, dice.randint(0, spare)))


def unknown_glass(seed: int, chip: str = "") -> GraphicGlass:
    chip = chip or CHIPS[seed % len(CHIPS)]
    dice = random.Random(f"{chip} {seed}")
    segs, coms = GRAPHIC_CHIPS[chip]
    width = dice.choice([width for width in WIDTHS if width <= segs])
    # The bare overlay scans all rows, for which the resistors of shorter glass give too little.
    least_height = 32 if chip == "ssd1809" else 0
    height = dice.choice([height for height in HEIGHTS if least_height <= height <= coms])
    threshold_mv = dice.uniform(*THRESHOLDS_MV)

    duty = 0
    if chip in ST7565_FAMILY:
        duty = dice.choice([min(duty for duty in (33, 49, 65) if duty > height)] * 2 + [65])
        coms = duty - 1
    com = _offset(dice, coms - height)
    if duty == 65 and dice.random() < 0.3:
        com = dice.randrange(coms)
    elif duty == 65 and height == coms and dice.random() < 0.3:
        height += 1

    # An SSD1809's resistors suit its glass at the best bias, give or take some contrast.
    bias = min((5, 7, 8, 9), key=lambda bias: abs((bias - 1)**2 - height - 1))
    resistors_mv = 2 * threshold_mv / sum(dot_gains(height + 1, bias)) * dice.uniform(0.98, 1.02)
    return GraphicGlass(
        chip, Pads(width, height, _offset(dice, segs - width), com),
        Mounting(dice.random() < 0.5, dice.random() < 0.5, dice.choice((0, 0, 0, 0, 90, 270))),
        threshold_mv, duty, i2c_address=dice.choice((0, 0x3c, 0x3f)) * (chip == "st7567s"),
        resistors_mv=resistors_mv, is_negative=dice.random() < 0.2)


def _plain(name: str) -> str:
    return re.sub(r"[\W_]", "", name.lower())


def _module_called(name: str) -> KnownModule:
    modules = known_modules()
    # A constructor, such as U8G2_ST7565_LM6059_F_4W_HW_SPI, holds the name that u8g2 uses.
    wanted = _plain(re.sub(r"(?i)^u8(g2|x8)_|(_[12f])?(_[34]w)?_(2nd_)?[hs]w_(spi|i2c)$", "", name))
    for module in modules.values():
        if wanted and wanted in (_plain(module.name), _plain(module.u8g2)):
            return module
    near = ([known for known in modules if wanted in _plain(known)] or
            difflib.get_close_matches(name.lower(), modules) or modules)
    raise BoardError(f"GLASS is {name}, which names no one module. Give unknown, unknown-N or one "
                     f"of: {', '.join(near)}")


def glass_called(name: str, config: str) -> GraphicGlass:
    """Unknown glass is made for the graphic chip that `config` names, if it names one."""
    if unknown := re.fullmatch(r"unknown(?:-(\d{1,9}))?", name, re.I):
        named = re.search(rf"^\s*dtoverlay=stnlcd-({'|'.join(CHIPS)})-", config, re.M)
        return unknown_glass(int(unknown[1] or 0), named[1] if named else "")
    return known_glass(_module_called(name))
