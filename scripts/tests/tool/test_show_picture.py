# SPDX-License-Identifier: GPL-2.0-only
"""stnlcd show --picture. Pillow writes the files, and says how they are to be turned."""
import io
import struct
import zlib

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageOps

from board import Display
from support.front_panel import DOGS102, encoded

ORIENTATION = 0x112
DOTS = np.random.default_rng(1).integers(0, 2, (64, 102), np.uint8) * 255


@pytest.fixture
def show(stnlcd):
    """Returns what the viewer sees, with 255 for light as in the file."""
    def run(lcd, content):
        lcd.guest.put("/tmp/picture", content)
        stnlcd("show --picture /tmp/picture")
        lcd.settle()
        return 255 - lcd.seen()

    return run


def png_chunk(kind, data):
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def png_of_size(width, height):
    whole = encoded(Image.new("1", (8, 8)))
    return whole[:8] + png_chunk(b"IHDR", struct.pack(">II", width, height) + whole[24:29]) + \
        whole[33:]


def test_black_and_white_of_the_glasses_size_is_shown_dot_for_dot(show, plug):
    lcd = plug(DOGS102)
    black, white = (Image.new("L", (102, 64), gray) for gray in (0, 255))
    for turn, make in enumerate((
            lambda image: encoded(image.convert("1")),
            lambda image: encoded(image.convert("P")),
            lambda image: encoded(image.convert("RGB")),
            lambda image: encoded(image.point(lambda gray: gray * 257, "I")),
            lambda image: encoded(Image.merge("LA", (black, ImageOps.invert(image)))),
            lambda image: encoded(Image.merge("LA", (white, image))),
            lambda image: encoded(image, "JPEG", quality=95),
            lambda image: encoded(image.convert("RGB"), "JPEG", quality=95, progressive=True),
            lambda image: encoded(image.convert("CMYK"), "JPEG", quality=95),
            lambda image: encoded(image.convert("1"), "PPM"),
            lambda image: encoded(ImageOps.colorize(image, "navy", "ivory"), "PPM"),
            lambda image: b"P1\r\n# by hand\r\n102 64\r\n" + b" ".join(
                b"0" if gray else b"1" for gray in image.getdata()))):
        dots = np.roll(DOTS, turn)
        assert np.array_equal(show(lcd, make(Image.fromarray(dots))), dots), turn

    lcd.guest.run("stnlcd show --picture -", stdin=encoded(Image.fromarray(DOTS)))
    lcd.settle()
    assert np.array_equal(255 - lcd.seen(), DOTS)


def test_a_picture_is_turned_and_fitted_whole(show, plug):
    lcd = plug(Display("ssd1828", "spi4", {"solomon,width": 48, "solomon,height": 48}))
    stored = Image.fromarray(DOTS[:4, :6]).resize((192, 128), Image.NEAREST)
    for orientation in range(1, 10):
        exif = Image.Exif()
        exif[ORIENTATION] = orientation
        upright = ImageOps.exif_transpose(Image.open(io.BytesIO(encoded(stored, exif=exif))))
        wanted = ImageOps.pad(upright, (48, 48), Image.NEAREST, color=255)
        kind = "PNG" if orientation in (3, 8) else "JPEG"
        assert np.array_equal(show(lcd, encoded(stored, kind, exif=exif)), wanted), orientation

    icon = DOTS[:9, :14]
    wanted = np.pad(icon.repeat(3, 0).repeat(3, 1), ((10, 11), (3, 3)), constant_values=255)
    assert np.array_equal(show(lcd, encoded(Image.fromarray(icon))), wanted)
    assert (show(lcd, encoded(Image.new("1", (3000, 1)))) == 0).sum() == 48


@pytest.mark.parametrize("display, grays", [
    (DOGS102, 2), (Display("ssd1851", "spi4", {"solomon,width": 102, "solomon,height": 64}), 4)])
def test_photographs_are_dithered_and_line_art_is_not(show, plug, display, grays):
    lcd = plug(display)
    ramp = np.linspace(0, 255, 1020) + np.random.default_rng(2).normal(0, 6, (640, 1020))
    seen = show(lcd, encoded(Image.fromarray(ramp.clip(0, 255).astype(np.uint8)), "JPEG"))
    levels, ranks = np.unique(seen, return_inverse=True)
    shades = ranks.reshape(64, 17, 6).mean((0, 2)) * 255 / (grays - 1)
    assert len(levels) == grays
    assert np.allclose(shades, ramp.reshape(640, 17, 60).mean((0, 2)), atol=8)

    # Soft-edged, coloured, and with lines a fifth of a dot wide.
    for ink, paper, kind in (("#a00000", "#e8e0d0", "JPEG"), ("white", "black", "PNG")):
        drawing = Image.new("RGB", (2040, 1280), paper)
        pen = ImageDraw.Draw(drawing)
        pen.rectangle((200, 200, 599, 599), ink)
        pen.rectangle((988, 0, 991, 1280), ink)
        pen.rectangle((0, 908, 2040, 911), ink)
        marked = show(lcd, encoded(drawing.resize((510, 320), Image.LANCZOS), kind))
        marked = marked if paper == "black" else 255 - marked
        wanted = np.zeros_like(marked)
        wanted[10:30, 10:30] = wanted[45] = wanted[:, 49] = 255
        assert np.array_equal(marked, wanted), kind

    # A logo of three tones: its areas are shaded, and its outlines stay straight.
    logo = Image.new("L", (1020, 640), 255)
    logo.paste(170, (0, 0, 400, 640))
    logo.paste(0, (603, 0, 803, 640))
    seen = show(lcd, encoded(logo))
    assert 0 < seen[:, :40].mean() < 255 and (seen[:, 50:] == seen[0, 50:]).all()


def test_a_bad_file_is_refused_and_the_glass_is_left_alone(stnlcd, plug):
    lcd = plug(DOGS102)
    stnlcd("card")
    lcd.settle()
    lcd.model.zero_counters()
    image = Image.fromarray(DOTS)
    png, jpeg, pbm = (encoded(image, kind) for kind in ("PNG", "JPEG", "PPM"))
    frame = jpeg.index(b"\xff\xc0") + 5
    for content, said in (
            (b"", "empty"), (encoded(image, "GIF"), "not a PNG, JPEG or PBM"),
            (png[:-200], "broken PNG picture: it ends too soon"), (png[:-9], "broken PNG"),
            (png[:99] + b"oops" + png[103:], "broken PNG"),
            (jpeg[:-999], "broken JPEG"), (jpeg[:-999] + jpeg[-2:], "broken JPEG"),
            (pbm[:-1], "broken PBM"), (b"Plain words", "broken PBM"),
            (b"P4 0 0\n", "broken PBM"),
            (png_of_size(30000, 30000), "too large, at 30000x30000"),
            (png_of_size(2**31 - 1, 1), "too large"), (png_of_size(8000, 8000), "broken PNG"),
            (jpeg[:frame] + b"\xf0\0\xf0\0" + jpeg[frame + 4:], "too large"),
            (b"P4 99999 99999\n", "too large")):
        lcd.guest.put("/tmp/picture", content)
        output = stnlcd("show --picture /tmp/picture", 1)
        assert said in output and output.count("\n") == 1, output
    lcd.guest.run("busybox truncate -s 1G /tmp/picture")
    for path, said in (("/tmp/picture", "allowed: 64 MiB"), ("/dev/zero", "not a PNG"),
                       ("/tmp", "Is a directory"), ("/none", "/none: No such file")):
        assert said in stnlcd(f"show --picture {path}", 1)
    assert "not both" in stnlcd("show --picture /tmp/picture text", 2)
    lcd.guest.run("rm /tmp/picture")
    lcd.settle()
    assert not lcd.model.counters()["transfers"] and lcd.get("hide_console") == "0"
