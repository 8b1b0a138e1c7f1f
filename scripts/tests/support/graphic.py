# SPDX-License-Identifier: GPL-2.0-only
"""What graphic glass must show, worked out from the manual and not from the driver."""
import numpy as np

from board import Display
from board.display import BUSES, GRAPHIC_CHIPS, vendor

GRAY_CHIPS = ("ssd1850", "ssd1851")
# The shared tests run on one chip of each driver. These get only the tests of what differs.
SIBLINGS = ("ssd1850", "st7565r", "st7567a", "uc1701x")
LEADING_CHIPS = [chip for chip in GRAPHIC_CHIPS if chip not in SIBLINGS]
EVERY_WIRING = [Display(chip, bus) for chip in LEADING_CHIPS for bus in BUSES[chip]]

# The default palette's pulse widths out of 9, from black to white, as the model shows them.
GRAY_DRIVE = np.array([255 * width // 9 for width in (9, 7, 5, 0)])
MONO_DRIVE = np.array([255, 0])
PIXEL_VALUES = {"XRGB8888": 2**32, "ARGB8888": 2**32, "RGB565": 2**16, "R8": 256, "R2": 4,
                "R1": 2}


def own(chip, **properties):
    """Properties by their names without the vendor: col_offset=3 may be solomon,col-offset."""
    return {f"{vendor(chip)},{name.replace('_', '-')}": value for name, value in properties.items()}


def solomon(**properties):
    return own("ssd1828", **properties)


def sitronix(**properties):
    return own("st7565r", **properties)


def noise(rng, width, height, format="XRGB8888"):
    return rng.integers(PIXEL_VALUES[format], size=(height, width), dtype=np.uint32)


def random_clip(rng, width, height):
    x, y = int(rng.integers(width)), int(rng.integers(height))
    return x, y, int(rng.integers(x, width)) + 1, int(rng.integers(y, height)) + 1


def luma(picture, format="XRGB8888"):
    pixels = picture.astype(np.int64)
    # Alpha is premultiplied, so over black it changes nothing.
    if format in ("XRGB8888", "ARGB8888"):
        red, green, blue = (pixels >> shift & 255 for shift in (16, 8, 0))
    elif format == "RGB565":
        red, green, blue = pixels >> 11, pixels >> 5 & 63, pixels & 31
        red, green, blue = red << 3 | red >> 2, green << 2 | green >> 4, blue << 3 | blue >> 2
    else:
        return pixels * 255 // (PIXEL_VALUES[format] - 1)
    return (77 * red + 150 * green + 29 * blue) >> 8


def drive_levels(display):
    return GRAY_DRIVE if display.chip in GRAY_CHIPS else MONO_DRIVE


def expected_glass(display, picture, format="XRGB8888", inverted=False):
    """The drive of each wired pad crossing, as [COM, SEG]."""
    drive = drive_levels(display)
    levels = luma(picture, format) * len(drive) // 256
    glass = np.rot90((drive[::-1] if inverted else drive)[levels],
                     -display.properties.get("rotation", 0) // 90)
    if display.properties.get(f"{vendor(display.chip)},segment-remap"):
        glass = glass[:, ::-1]
    if display.properties.get(f"{vendor(display.chip)},com-invdir"):
        glass = glass[::-1]
    return glass


def assert_glass(plugged, expected):
    glass, display = plugged.glass(), plugged.display
    assert glass.shape == expected.shape, display.properties
    wrong = np.argwhere(glass != expected)
    assert not len(wrong), (f"{display} {display.properties}: {len(wrong)} wrong pixels, "
                            f"the first at row {wrong[0][0]}, column {wrong[0][1]}")


def assert_shows(plugged, picture, format="XRGB8888", inverted=False):
    assert_glass(plugged, expected_glass(plugged.display, picture, format, inverted))


def assert_blank_margin(plugged):
    """No pad beside the picture is driven."""
    assert np.count_nonzero(plugged.model.glass()) == np.count_nonzero(plugged.glass())


def show_noise(plugged, seed=0):
    """Put a seeded picture on the glass from a DRM client, and return it."""
    card = plugged.open_card()
    picture = noise(np.random.default_rng(seed), card.width, card.height)
    card.show(picture)
    return picture
