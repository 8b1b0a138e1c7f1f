# SPDX-License-Identifier: GPL-2.0-only
"""Boots the board, plays every scene, and writes pictures of the glass or gives a prompt."""
import argparse
import sys
from pathlib import Path

from board import Board, BoardError
from board.host import BUILD, say
from board.machine import Interactive
from board.pi_config import MODEL

from .modules import glass_called
from .photo import photo, sheet
from .scenes import SCENES, play_all
from .shell import config_from, run_shell

BUS_NAMES = {"spi4": "4-wire SPI", "spi3": "3-wire SPI", "i2c": "I2C", "8080": "8080 bus",
             "6800": "6800 bus", "6800-4": "4-bit 6800 bus", "gpio3": "three GPIOs"}


def write_pictures(board: Board) -> None:
    folder = BUILD / "demo"
    folder.mkdir(parents=True, exist_ok=True)
    modules = []
    for scene, plugged in zip(SCENES, play_all(board)):
        display, image = scene.display, photo(scene.ink(plugged), scene.colours(plugged))
        image.save(folder / f"{display}.png")
        say(f"{folder}/{display}.png: {scene.caption}")
        bus = BUS_NAMES[display.bus] + " backpack" * display.has_backpack
        modules.append((image, f"{display.chip.upper()}, {bus}", scene.caption))
    sheet(modules).quantize(256).save(folder / "sheet.png", optimize=True)
    say(f"{folder}/sheet.png shows them all")

    if problems := board.reset():
        raise BoardError("the kernel or a model complained:\n" + "\n".join(problems))


def open_workbench(options: argparse.Namespace) -> None:
    folder = Path(options.folder or BUILD / "workbench").expanduser().resolve()
    if not options.folder:
        folder.mkdir(parents=True, exist_ok=True)
    if not folder.is_dir():
        raise BoardError(f"FOLDER is {options.folder}, which is no folder")
    config = options.config and config_from(options.config)
    glass = glass_called(options.glass, config) if options.glass else None
    if glass and not config:
        config = f"{glass.bare_line}\n"
    with Board(options.kernel, interactive=Interactive(folder, MODEL)) as board:
        run_shell(board, folder, config, options.packages.replace(",", " ").split(), glass)


def main() -> None:
    parser = argparse.ArgumentParser(prog="workbench", description=__doc__)
    parser.add_argument("--shell", action="store_true", help="give a prompt on the board")
    parser.add_argument("--config", default="", help="for --shell: lines of config.txt, or a file")
    parser.add_argument("--glass", default="", help="for --shell: a module's name, or unknown")
    parser.add_argument("--folder", default="", help="for --shell: it becomes /host")
    parser.add_argument("--packages", default="", help="for --shell: further ones of Debian's")
    parser.add_argument("--kernel", default="debian-6.12")
    options = parser.parse_args()
    try:
        if options.shell:
            open_workbench(options)
            return
        with Board(options.kernel) as board:
            say(f"booting Linux {board.kernel.modules.name} with {len(SCENES)} displays")
            write_pictures(board)
    except BoardError as error:
        sys.exit(f"stnlcd: {error}")
    except KeyboardInterrupt:
        sys.exit(130)


main()
