# SPDX-License-Identifier: GPL-2.0-only
"""The bar chart of bus time."""
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

from .measure import Cost

FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
SERIES = {"ssd130x (SH1106)": "#b0b0b0", "stnlcd (SSD1828)": "#1f6fb2", "reference plan": "#e0a030"}
WIDTH, LEFT, TOP, LONGEST, BAR, GROUP = 720, 135, 72, 520, 14, 58


def draw_chart(ours: dict[str, Cost], peer: dict[str, Cost], path: Path) -> None:
    image = Image.new("RGB", (WIDTH, TOP + GROUP * len(ours)), "white")
    draw = ImageDraw.Draw(image)
    draw.font = ImageFont.truetype(FONT, 13)
    draw.text((12, 12), "Modelled bus time of one update in µs: 96×64, 4-wire SPI at 8 MHz",
              "black", ImageFont.truetype(FONT, 15))
    for index, (name, colour) in enumerate(SERIES.items()):
        x = LEFT + 170 * index
        draw.rectangle((x, 43, x + 11, 54), colour)
        draw.text((x + 18, 49), name, "black", anchor="lm")

    times = {name: (peer[name].bus_us, cost.bus_us, cost.reference_us)
             for name, cost in ours.items()}
    scale = LONGEST / max(max(values) for values in times.values())
    for group, (name, values) in enumerate(times.items()):
        top = TOP + GROUP * group
        draw.text((LEFT - 10, top + 1.5 * BAR), name, "black", anchor="rm")
        for index, (value, colour) in enumerate(zip(values, SERIES.values())):
            y, end = top + BAR * index, LEFT + value * scale
            draw.rectangle((LEFT, y, end, y + BAR - 3), colour)
            draw.text((end + 6, y + BAR / 2 - 1), f"{value:.0f}", "black", anchor="lm")

    path.parent.mkdir(parents=True, exist_ok=True)
    image.quantize(64).save(path, optimize=True)
