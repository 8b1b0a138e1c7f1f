# SPDX-License-Identifier: GPL-2.0-only
"""The manual: its walk-throughs on the virtual board, its pictures, examples and links."""
import re
import shlex
from dataclasses import replace

import pytest

from board.host import CHECKOUT, run
from board.pi_config import displays_of
from board.segment_glass import lit_strokes, six_digit_glass
from support.console import screen
from support.native_tool import stnlcd_line
from support.text import read_glass

MANUAL = CHECKOUT / "Documentation"
FIGURES = {"bc": "1", "abdeg": "2", "abcdg": "3", "bcfg": "4", "acdfg": "5", "acdefg": "6",
           "g": "-"}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (MANUAL / page).read_text(), re.M | re.S)


def read_digits(lcd):
    return ["".join(FIGURES[strokes.rstrip(".")] + "." * strokes.count(".")
                    for strokes in lit_strokes(lcd, six_digit_glass("ht1621")))]


@pytest.mark.parametrize("page, overlay, read", [
    ("backpack.md", "hd44780-i2c", read_glass),
    ("dog-module.md", "ssd1803a-i2c", read_glass),
    ("dog-module.md", "ssd1803a-spi", read_glass),
    ("six-digit-module.md", "ht1621-gpio", read_digits),
    ("graphic-module.md", "uc1701x-spi", lambda lcd: screen(lcd, "4x6")),
    ("graphic-glass.md", "ssd1828-spi", None),
], ids=["backpack", "dog-i2c", "dog-spi", "digits", "module", "bare"])
def test_walk_through(stnlcd, plug, overlays, page, overlay, read):
    """Its `make install` is for the package's tests."""
    text = (MANUAL / page).read_text()
    line, = re.findall(rf"`dtoverlay=(stnlcd-{overlay}.*?)`", text)
    node = overlays.load_on_pi(*line.split(","))[1]
    bone, = re.findall(rf"/lib/firmware/(stnlcd-{overlay}.*?)\.dtbo", text)
    for name in "compatible", "segment-map":
        assert overlays.applied("boneblack")[bone][1].properties.get(name) == \
            node.properties.get(name)
    display, = displays_of(f"dtoverlay={line}")
    # A DOGM204-A has no chip select.
    lcd = plug(replace(display, cs=overlay != "ssd1803a-spi"))

    steps = re.findall(r"```sh\n([^`]*)```\n(?:\n```text\n([^`]*)```)?", text.split("## 4. ")[1])
    assert len(steps) >= (2 if read else 1)
    for commands, shown in steps:
        before = lcd.glass()
        lcd.guest.run("set -e\n" + commands.replace("sudo ", "").replace("stnlcd0", lcd.name))
        lcd.settle()
        if shown:
            assert "\n".join(read(lcd)).rstrip() == shown.rstrip()
        else:
            assert (lcd.glass() != before).any()
    lcd.guest.run("printf '\\033c' >/dev/tty1")


def test_the_examples_of_line_print_what_the_manual_shows():
    examples = re.findall(r"^\$ (?:echo '(.*)' \| )?stnlcd line (.*)\n([^$]*)",
                          "".join(blocks("graphic-module.md", "console")), re.M)
    assert examples
    for text, arguments, shown in examples:
        assert stnlcd_line(*shlex.split(arguments), text=text)[0] == shown


def test_pictures_and_the_doctors_table_follow_the_overlays(tmp_path):
    run("/usr/bin/python3", "-B", "-m", "overlays.derive", tmp_path, cwd=CHECKOUT / "scripts")
    files = [path for path in tmp_path.rglob("*") if path.is_file()]
    assert {path.name for path in files} > {path.name for path in MANUAL.glob("images/*.svg")}
    for path in files:
        kept = CHECKOUT / path.relative_to(tmp_path)
        assert kept.read_bytes() == path.read_bytes(), "run make derived"


def test_the_recipe_compiles_the_examples_and_ready_overlays_in_silence(tmp_path, overlays):
    recipe, = (block for block in blocks("wiring.md", "sh") if "dtc" in block)
    command = re.search("^cpp .*?dtbo$", recipe, re.M | re.S)[0].replace(
        "/usr/share/stnlcd", str(CHECKOUT / "dt-bindings"))
    examples = [block for page in ("wiring.md", "ssd1803a.md", "hd44780.md", "st703x.md",
                                   "sd0418.md")
                for block in blocks(page, "dts")[:1]]
    symbols = blocks("sd0418.md", "dts")[1]
    examples.append(examples[-1].replace("\t};", f"{symbols}\t}};"))
    examples += [path.read_text() for name in ("ht1621-gpio", "ssd1851-spi", "ssd1803a-i2c")
                 for path in overlays.folder.glob(f"*/stnlcd-{name}.dts")]
    for example in examples:
        (tmp_path / "mine.dts").write_text(example)
        assert run("bash", "-o", "pipefail", "-c", f"exec 2>&1; {command}", cwd=tmp_path) == b""


def test_every_link_leads_somewhere():
    for page in (CHECKOUT / "README.md", *MANUAL.glob("*.md")):
        for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / name if name else page
            assert target.exists(), (page.name, name)
            headings = re.findall("^#+ (.*)", target.read_text(), re.M) if anchor else [""]
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
                              for heading in headings], (page.name, anchor)
