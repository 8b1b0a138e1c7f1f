# SPDX-License-Identifier: GPL-2.0-only
"""`make shell`, used through a terminal; its glass and overlays; and the progress of long steps."""
import os
import re

import numpy as np
import pytest
from PIL import Image

from board import BoardError, host
from board.cgrom import CHIP_ROMS, UNKNOWN
from board.host import CHECKOUT
from board.pi_config import displays_of
from support.workbench import PATIENCE, Session
from workbench.modules import glass_called
from workbench.own_overlays import own_overlays
from workbench.photo import BLUE, GREEN
from workbench.rom_font import UNNAMED, character_dots
from workbench.scenes import empty_scene


@pytest.fixture
def session():
    opened = []
    yield lambda command: opened.append(Session(command)) or opened[-1]
    for each in opened:
        each.close()


@pytest.mark.install
def test_the_readmes_three_lines(session, tmp_path):
    block, = re.findall(r"```sh\n(make shell .*?)```", (CHECKOUT / "README.md").read_text(), re.S)
    start, *commands = [line.split("#")[0].strip() for line in block.splitlines()]
    bench = session(f"{start} FOLDER={tmp_path}")
    bench.until("^board#", PATIENCE)
    for command in commands:
        bench.run(command)
    bench.until(lambda: len(bench.picture) == 64 and all(bench.picture[-1]))
    live = np.array(bench.picture)
    # The console's cursor blinks at the top left.
    assert live.shape == (64, 102) and live[[0, -1]].all() and live[16:, [0, -1]].all()
    assert 0.1 < live.mean() < 0.5
    picture, = tmp_path.glob("*.png")
    assert np.ptp(np.array(Image.open(picture).convert("L"))) > 100

    bench.type("exit\n")
    assert bench.process.wait(60) == 0


@pytest.mark.install
def test_a_program_of_the_host_with_debians_packages_on_two_displays(session, tmp_path):
    (tmp_path / "mine.sh").write_text("seq 3 | tac | paste -s -d + | bc >/dev/lcd\n")
    bench = session(
        f"make shell FOLDER={tmp_path} PACKAGES=bc CONFIG='dtoverlay=stnlcd-ssd1803a-i2c,"
        "label=front dtoverlay=stnlcd-ht1621-gpio,glass-6digit,label=meter,rotate=90'")
    bench.until("^board#", PATIENCE)
    assert 'has no parameter "rotate=90"' in bench.text
    assert not np.any(bench.run("glass --off; glass front")[1])
    bench.run("sh mine.sh; test -c /dev/stnlcd/front/text")
    assert np.any(bench.run("glass front")[1])
    assert "6" in bench.run("head -1 /dev/lcd")[0].split()

    bench.type("glass --live meter; stnlcd map meter\n")
    bench.until(r"segment 0 \(1 of 128\):\s+^stnlcd\d: ht1621")
    bench.until(lambda: any(map(any, bench.picture)))
    first = bench.picture
    bench.type("\n")
    bench.until(lambda: bench.picture != first)
    bench.type("quit\n")
    bench.until("The answers are in")
    assert list(tmp_path.glob("*.answers"))


@pytest.mark.install
def test_a_wrong_line_gets_the_doctors_answer(session):
    bench = session("make shell CONFIG=dtoverlay=ssd1828-spi")
    bench.until("write dtoverlay=stnlcd-ssd1828-spi", PATIENCE)
    assert bench.process.wait(60)


@pytest.mark.install
def test_without_arguments_it_has_every_scene(session):
    bench = session("make shell")
    bench.until("^board#", PATIENCE)
    assert len(re.findall(r"stnlcd\d+: ", bench.text)) >= 10
    assert "ssd1809 on" in bench.run("echo Hi >/dev/tty1; glass ssd1809")[0]


@pytest.mark.install
def test_real_glass_with_a_backlight_and_an_overlay_of_ones_own(session, tmp_path):
    (tmp_path / "mine.dts").write_text(
        "/dts-v1/; /plugin/; &{/soc/spi@7e204000/display@0} { sitronix,width = <128>; };")
    bench = session(f"make shell FOLDER={tmp_path} GLASS=mini12864 CONFIG='dtoverlay=stnlcd-"
                    "uc1701x-spi,backlight-gpio=18,gain=3,contrast=39 dtoverlay=mine'")
    bench.until("^board#", PATIENCE)
    off, on = (bytes(colours.bare).hex() for colours in GREEN)
    bench.run("stnlcd card")
    bench.until(lambda: on in bench.colours and [*map(len, bench.picture)] == [128] * 64 and
                all(row[-1] for row in bench.picture))
    # The console's cursor blinks at the left.
    mirrored = [row[16:] for row in bench.picture]
    assert all(mirrored[0]) and all(mirrored[-1]) and mirrored != mirrored[::-1]
    bench.run("echo sleep >/sys/class/stnlcd/stnlcd0/power_mode")
    bench.until(lambda: off in bench.colours and on not in bench.colours)

    bench.type("sed -i s/=39/=39,vflip/ /boot/firmware/config.txt; sudo reboot\n")
    bench.until("(?s)booting.*^board#", PATIENCE)
    bench.run("stnlcd card")
    bench.until(lambda: [row[16:] for row in bench.picture] == mirrored[::-1])


def test_darkness_follows_the_voltage_and_the_glass_keeps_its_wiring(stnlcd, plug):
    glass = glass_called("U8G2_UC1701_MINI12864_F_4W_HW_SPI", "")
    display, = displays_of("dtoverlay=stnlcd-uc1701x-spi,width=128,x-offset=4,gain=3,contrast=39")
    lcd = plug(glass.wired_to(display))
    stnlcd("card")
    lcd.settle()
    card = glass.look(lcd)
    # The frame has moved to the right, and the F's top bar lies at the bottom.
    assert not card[:, :4].any() and card[:, 4].min() == 255 and not card[1:-1, 5].any()
    assert card[-3, 6:30].min() == 255 and not card[2, 6:30].any()

    def shades_at(contrast):
        lcd.set("contrast", contrast)
        return sorted(set(glass.look(lcd).flat))

    assert shades_at(20) == [0] and shades_at(60) == [255]
    (bare, faint), (filled, black) = shades_at(30), shades_at(48)
    assert bare == 0 < faint < 200 and 50 < filled < black == 255


def test_the_lines_of_the_hd44780_family_give_their_glass_and_light(board):
    wanted = {"hd44780-i2c,backpack=mjkdz,backlight-active-low,width=20,height=4,rom=A02": (20, 4),
              "hd44780-4bit,height=1": (16, 1), "hd44780-6800,width=40": (40, 2),
              "st7032-i2c,width=8": (8, 2), "st7036-spi,module=dogm163,vdd-uv=5000000": (16, 3),
              "st7036-i2c,width=20": (20, 2), "st7036-4bit,module=dogm081": (8, 1),
              "st7036-6800,module=dogm162": (16, 2)}
    lcds = board.plug_all(*(displays_of(f"dtoverlay=stnlcd-{line}")[0] for line in wanted))
    for lcd, (columns, rows) in zip(lcds, wanted.values()):
        lcd.write_text("\n" * (rows - 1) + "H".rjust(columns))
        dots = empty_scene(lcd.display).dots(lcd)
        assert dots.shape == (9 * rows - 1, 6 * columns - 1)
        assert dots[-8:, -5:].sum() == dots.sum() > 0, lcd.display
    assert lcds[4].model.registers().items() >= dict(booster_on=0, glass_mv=4800).items()

    # The backpack has ROM A02, and the others A00.
    for lcd, codes, shown in (lcds[0], b"\x10\xed", "▶í"), (lcds[1], b"\xbc\xed", "ｼⱠ"):
        lcd.set("charset", "raw")
        lcd.write_text(b"\f" + codes)
        cells = np.split(empty_scene(lcd.display).dots(lcd)[:8, :12], [5, 6, 11], axis=1)[::2]
        assert np.array_equal(cells, [*map(character_dots, shown)])

    for mode, is_lit in ("on", True), ("off", False):
        lcds[0].set("power_mode", mode)
        assert empty_scene(lcds[0].display).colours(lcds[0]) == BLUE[is_lit]


def test_every_character_of_every_rom_has_dots_of_its_own():
    twins = {"AА", "CС", "EЕ", "HН", "KК", "MМ", "OО", "PР", "TТ", "XХ", "YΥ", "-ｰ", "█▉"}
    for roms in CHIP_ROMS.values():
        for name, chart in roms.items():
            # A font's first character is the dotted box, which stands for those that it lacks.
            alike = {character_dots("\0").tobytes(): ["the box"]}
            for character in sorted({*chart, *UNNAMED.get(name, {}).values()} - {UNKNOWN}):
                dots = character_dots(character)
                assert dots.any() == (character != " "), character
                alike.setdefault(dots.tobytes(), []).append(character)
            assert {"".join(group) for group in alike.values() if len(group) > 1} <= twins, name


def test_a_name_for_glass_gives_the_same_glass_or_the_choices():
    glass = glass_called("unknown-3", "")
    assert glass == glass_called("unknown-3", glass.bare_line) != glass_called("unknown-11", "")
    assert glass_called("unknown-3", "dtoverlay=stnlcd-ssd1809-6800").chip == "ssd1809"
    with pytest.raises(BoardError, match="st7565-jlx12864, st7567-jlx12864$"):
        glass_called("JLX12864", "")


@pytest.mark.parametrize("path", ["/socket-0/spi/display@0", "/soc/spi@7e204000/display@0"])
def test_the_overlay_from_map_applies_wherever_it_was_written(tmp_path, path):
    for name in "mine", "spare":
        (tmp_path / f"{name}.dts").write_text(
            f"/dts-v1/; /plugin/; &{{{path}}} {{ segment-map = <0 1 2 3 4 5 6 7>; }};")
    config = "dtoverlay=stnlcd-ht1621-spi\ndtoverlay=mine\ndtoverlay=yours\n"
    own, remarks = own_overlays(config, tmp_path)
    display, = displays_of(config, own)
    assert display.properties["segment-map"] == list(range(8))
    assert re.fullmatch("dtoverlay=yours is left out.*\nspare.dts is not applied.*\n", remarks)
    with pytest.raises(BoardError, match="below the display's"):
        displays_of("dtoverlay=mine\ndtoverlay=stnlcd-ht1621-spi\n", own)


def test_the_manuals_overlay_gives_a_display_and_a_bad_one_a_reason(tmp_path):
    def displays_from(name, text):
        (tmp_path / name).write_text(text)
        config = f"dtoverlay={name.split('.')[0]}"
        return displays_of(config, own_overlays(config, tmp_path)[0])

    manual = (CHECKOUT / "Documentation/wiring.md").read_text()
    assert len(displays_from("good.dts", re.search("```dts\n(.*?)```", manual, re.S)[1])) == 1
    for name, text, reason in (("slip.dts", "/dts-v1/; / {", "syntax error"),
                               ("torn.dtbo", "no tree at all", "cannot use.*torn.dtbo"),
                               ("bone.dts", "/dts-v1/; /plugin/; &gpio3 { };", "lacks: gpio3")):
        with pytest.raises(BoardError, match=reason):
            displays_from(name, text)


def test_a_long_command_shows_its_progress(monkeypatch, capsys, tmp_path):
    monkeypatch.setattr(host, "PROGRESS_SECONDS", 0.05)
    (tmp_path / "old.o").touch()
    os.utime(tmp_path / "old.o", (1, 1))
    assert host.run("sh", "-c", "sleep 0.1; touch new.o; sleep 0.5; echo done", cwd=tmp_path,
                    progress=host.compiled_in(tmp_path)) == b"done\n"
    assert capsys.readouterr().err.endswith("s: 1 files compiled\n")
