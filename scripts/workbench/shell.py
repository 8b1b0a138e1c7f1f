# SPDX-License-Identifier: GPL-2.0-only
"""The workbench: a prompt on the board, with the displays that config.txt gives it."""
import os
import re
import shlex
from contextlib import suppress
from pathlib import Path

from board import Board, BoardError
from board.display import GRAPHIC_CHIPS
from board.guest import Guest
from board.host import say
from board.pi_config import tree_of

from . import system
from .graphic import scene_on
from .graphic_glass import GraphicGlass
from .own_overlays import own_overlays
from .pi_names import scenes_in
from .scene import Scene
from .scenes import SCENES, play_all
from .terminal import Terminal
from .viewer import USAGE, Shown, Viewer, drawing

POLL_SECONDS = 0.04
CONFIG_TXT = "/boot/firmware/config.txt"
# The name of the command that has ended the prompt, if that was reboot or its like.
ENDING = "/run/ending"
PROMPT = "board# "
TERMINALS = ("linux", "screen", "screen-256color", "tmux", "tmux-256color", "vt100", "xterm")
HINTS = f"""\
  stnlcd --help               list the displays, show a test card, move the console
  reboot                      start again with the lines in {CONFIG_TXT}
  exit                        switch the board off
"""


def config_from(text: str) -> str:
    """The lines themselves, with blanks or newlines between them, or the name of a file."""
    if "=" not in text and os.path.isfile(text):
        return Path(text).read_text(encoding="utf-8-sig", errors="replace")
    return re.sub(r"[ \t;]+(?=dt(overlay|param)=)", "\n", text.strip()) + "\n"


def _ask_doctor(guest: Guest, config: str, own: dict[str, bytes]) -> str:
    """Returns its answer if it finds a problem."""
    for name, blob in own.items():
        guest.put(f"/boot/firmware/overlays/{name}.dtbo", blob, 0o644)
    guest.put(CONFIG_TXT, config, 0o644)
    doctor = guest.spawn("stnlcd doctor")
    return re.sub(".*vclog.*\n", "", doctor.output) if doctor.wait() else ""


def _mount_glass(scenes: list[Scene], glass: GraphicGlass) -> None:
    """It goes to the first graphic display."""
    for index, scene in enumerate(scenes):
        if scene.display.chip in GRAPHIC_CHIPS:
            scenes[index] = scene_on(glass, scene.display)._replace(light_levels=scene.light_levels)
            return
    raise BoardError(f"GLASS is a graphic module, and CONFIG has no line for one. Leave "
                     f"CONFIG out, or add {glass.bare_line}")


def _play_demo(board: Board) -> list[Shown]:
    say(f"booting Linux {board.kernel.modules.name} with {len(SCENES)} displays")
    displays = list(zip(SCENES, play_all(board)))
    # The scenes' clients would keep the user's own from becoming DRM master.
    board.guest.release(keep=board.log.file)
    return displays


def _attach(board: Board, scenes: list[Scene], glass: GraphicGlass | None) -> list[Shown]:
    if glass and scenes:
        _mount_glass(scenes, glass)
    say(f"booting Linux {board.kernel.modules.name}")
    displays = list(zip(scenes, board.attach(*(scene.display for scene in scenes))))
    for scene, lcd in displays:
        scene.play(lcd)
    return displays


def _bring_up(board: Board, folder: Path, config: str, glass: GraphicGlass | None,
              kept: bytes) -> tuple[list[Shown], str]:
    """Returns the displays, and what is wrong with them."""
    own, remarks = own_overlays(config, folder)
    displays = (_attach(board, scenes_in(tree_of(config, own)), glass) if config else
                _play_demo(board))
    system.set_up(board.guest, kept)
    system.start_udev(board.guest)
    if config:
        remarks += _ask_doctor(board.guest, config, own)
    if glass and any(lcd.display.model == "none" for _, lcd in displays):
        remarks += f"The module is not on this bus. It takes {glass.bare_line}\n"
    if not any(lcd.bound for _, lcd in displays):
        raise BoardError(f"these lines give no display. `stnlcd doctor` says:\n{remarks.rstrip()}")
    return displays, remarks


def _converse(guest: Guest, terminal: Terminal, viewer: Viewer) -> None:
    term = os.environ.get("TERM", "")
    variables = {"HOME": "/root", "USER": "root", "SHELL": "/bin/bash", "LANG": "C.UTF-8",
                 "TERM": term if term in TERMINALS else "xterm-256color"}
    viewer.update()
    size = terminal.size
    # The job leads a session, so the port that it opens becomes its terminal.
    shell = guest.spawn(
        f"exec <>/dev/ttyAMA0 >&0 2>&0; stty rows {size.lines} cols {size.columns}; cat /run/motd; "
        f"cd /host; exec env {shlex.join(map('='.join, variables.items()))} "
        f"bash --rcfile {system.BASHRC}")
    while shell.status is None:
        with suppress(TimeoutError):
            shell.wait(POLL_SECONDS)
        terminal.pump(PROMPT.encode())
        viewer.update()
        if terminal.size != size and shell.status is None:
            size = terminal.size
            guest.run(f"stty -F /dev/ttyAMA0 rows {size.lines} cols {size.columns}")


def _power_off(guest: Guest, displays: list[Shown], columns: int) -> None:
    """Shows what stays on the glass."""
    bound = [(scene, lcd) for scene, lcd in displays if lcd.bound]
    displays[0][1].model.fault("shutdown")
    system.power_off(guest)
    print(f"\n{drawing(bound, columns)}The board is off.")


def _run_once(board: Board, folder: Path, config: str, glass: GraphicGlass | None,
              kept: bytes) -> bool:
    """Returns whether the user wants a reboot."""
    displays, problems = _bring_up(board, folder, config, glass, kept)
    guest = board.guest
    terminal = Terminal(guest.machine.serial)
    viewer = Viewer(guest, displays, terminal)
    remark = viewer.watch([]) if config and terminal.is_screen else ""
    example = ("Try: stnlcd card; stnlcd setup\n" if glass else
               "" if config else "Try: echo Hi >/dev/tty1; glass ssd1809\n")
    guest.put("/run/motd", f"{viewer.listing()}\n{USAGE}{HINTS}\nThe prompt is in /host, which is "
                           f"{folder}.\n{example}{problems}{remark}")
    with terminal.raw():
        _converse(guest, terminal, viewer)
    ending = guest.read_text(ENDING) if guest.exists(ENDING) else "exit"
    if ending in ("poweroff", "halt"):
        _power_off(guest, displays, terminal.size.columns)
    return ending == "reboot"


def run_shell(board: Board, folder: Path, config: str, packages: list[str],
              glass: GraphicGlass | None) -> None:
    board.use_packages(*system.PACKAGES, *packages)
    kept = b""
    while _run_once(board, folder, config, glass, kept):
        guest = board.guest
        config = guest.read_text(CONFIG_TXT) + "\n" if guest.exists(CONFIG_TXT) else ""
        kept = system.changed_files(guest)
        board.stop()
