# SPDX-License-Identifier: GPL-2.0-only
"""Makes ink look like an STN module, and lays modules out on a sheet."""
from typing import NamedTuple

from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageFont, ImageOps

FONTS = "/usr/share/fonts/truetype/dejavu"
BEZEL, BEZEL_EDGE, PAPER, LETTERS = (38, 40, 44), (88, 92, 98), (246, 246, 243), (40, 42, 46)
MARGIN, BEZEL_WIDTH = 14, 12
SHEET_WIDTH, GAP, CAPTION_HEIGHT = 1500, 24, 50
GAMMA = 2.2

Colour = tuple[int, ...]


class Colours(NamedTuple):
    bare: Colour
    driven: Colour

    def shade(self, level: int) -> Colour:
        return tuple(bare + (driven - bare) * level // 255 for bare, driven in zip(*self))


DRIVEN = (22, 34, 44)
REFLECTIVE = Colours((178, 198, 140), DRIVEN)
# With the backlight off, and on.
GREEN = Colours((128, 142, 104), DRIVEN), Colours((206, 236, 96), DRIVEN)
BLUE = Colours((12, 16, 48), (40, 46, 84)), Colours((28, 52, 196), (226, 236, 255))


def colours_of(light: float | None, is_negative: bool) -> Colours:
    """`light` is the backlight's power from 0 to 1, or None if the board switches none."""
    if light is None:
        return BLUE[True] if is_negative else REFLECTIVE
    seen = round(255 * light**(1 / GAMMA))
    return Colours(*(Colours(off, on).shade(seen)
                     for off, on in zip(*(BLUE if is_negative else GREEN))))


def font(name: str, size: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(f"{FONTS}/{name}.ttf", size)


def photo(ink: Image.Image, colours: Colours = REFLECTIVE) -> Image.Image:
    # A crystal answers weakly to a weak drive, which is why the palettes are top-heavy.
    ink = ImageOps.expand(ink, MARGIN).point(lambda v: round(v * (0.3 + 0.7 * v / 255)))
    # The crystal floats above the reflector, and casts a shadow on it.
    shadow = ImageChops.offset(ink, 2, 3).filter(ImageFilter.BoxBlur(1)).point(lambda v: v // 6)
    glass = ImageOps.colorize(ImageChops.screen(ink, shadow), *colours)

    module = Image.new("RGB", [side + 2 * BEZEL_WIDTH for side in glass.size], PAPER)
    ImageDraw.Draw(module).rounded_rectangle((0, 0, module.width - 1, module.height - 1), 10,
                                             BEZEL, BEZEL_EDGE, 2)
    module.paste(glass, (BEZEL_WIDTH, BEZEL_WIDTH))
    return module


def sheet(modules: list[tuple[Image.Image, str, str]]) -> Image.Image:
    """Centred rows of modules, each above its title and caption."""
    def width(row: list[tuple[Image.Image, str, str]]) -> int:
        return sum(int(image.width) + GAP for image, _, _ in row) - GAP

    rows = [modules[:1]]
    for module in modules[1:]:
        if width([*rows[-1], module]) > SHEET_WIDTH - 2 * GAP:
            rows.append([])
        rows[-1].append(module)

    heights = [max(image.height for image, _, _ in row) for row in rows]
    page = Image.new("RGB", (SHEET_WIDTH, sum(heights) + (CAPTION_HEIGHT + GAP) * len(rows) + GAP),
                     PAPER)
    pen = ImageDraw.Draw(page)
    top = GAP
    for row, height in zip(rows, heights):
        left, base = (SHEET_WIDTH - width(row)) // 2, top + height
        for image, title, caption in row:
            page.paste(image, (left, base - image.height))
            middle = left + image.width // 2
            pen.text((middle, base + 8), title, LETTERS, font("DejaVuSans-Bold", 17), "ma")
            pen.text((middle, base + 30), caption, LETTERS, font("DejaVuSans", 15), "ma")
            left += image.width + GAP
        top = base + CAPTION_HEIGHT + GAP
    return page
