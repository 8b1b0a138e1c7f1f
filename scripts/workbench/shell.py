# SPDX-License-Identifier: GPL-2.0-only
"""The workbench: a prompt on the board, set up as a Raspberry Pi would be after installing."""
import os
import re
import shlex
from contextlib import suppress
from pathlib import Path

from board import Board, BoardError, Display
from board.display import GRAPHIC_CHIPS
from board.guest import Guest
from board.host import SOURCE, say
from board.machine import SHARE_TAG
from board.pi_config import displays_of, overlay_folder
from board.tool import install_tool

from .graphic import scene_on
from .graphic_glass import GraphicGlass
from .own_overlays import own_overlays
from .scene import Scene
from .scenes import SCENES, empty_scene, play_all
from .terminal import Terminal
from .viewer import USAGE, Shown, Viewer

PACKAGES = ("bash", "coreutils", "findutils", "ncurses-base", "udev")
POLL_SECONDS = 0.04
CONFIG_TXT = "/boot/firmware/config.txt"
REBOOT_FLAG = "/run/reboot"
PROMPT = "board# "
TERMINALS = ("linux", "screen", "screen-256color", "tmux", "tmux-256color", "vt100", "xterm")
HINTS = f"""\
  stnlcd --help               list the displays, show a test card, move the console
  reboot                      start again with the lines in {CONFIG_TXT}
  exit                        switch the board off
"""
SET_UP = f"""set -e
    mkdir -p /usr/local/busybox /host /run/udev /etc/udev
    busybox --install -s /usr/local/busybox
    # BusyBox's shell would run its own commands in place of those on the path.
    printf '#!/bin/bash\\nexec "$@"\\n' >/usr/local/bin/sudo
    # The sixth field is the session, which the prompt leads.
    printf '#!/bin/sh\\n: >{REBOOT_FLAG}\\nkill -HUP $(cut -d" " -f6 /proc/$$/stat)\\n' \\
        >/usr/local/bin/reboot
    chmod +x /usr/local/bin/sudo /usr/local/bin/reboot
    echo root:x:0:0::/root:/bin/bash >/etc/passwd
    printf 'root:x:0:\\nvideo:x:44:\\n' >/etc/group
    /sbin/modprobe -a virtio_mmio 9pnet_virtio 9p
    mount -t 9p -o trans=virtio,version=9p2000.L,msize=262144,cache=mmap {SHARE_TAG} /host
"""


def config_from(text: str) -> str:
    """The lines themselves, with blanks or newlines between them, or the name of a file."""
    if "=" not in text and os.path.isfile(text):
        return Path(text).read_text(encoding="utf-8-sig", errors="replace")
    return re.sub(r"[ \t;]+(?=dt(overlay|param)=)", "\n", text.strip()) + "\n"


def _start_udev(guest: Guest) -> None:
    # Debian's own rules would only slow the start.
    guest.run("rm /lib/udev/rules.d/*")
    for rules in (SOURCE / "scripts/udev").iterdir():
        guest.put(f"/lib/udev/rules.d/{rules.name}", rules, 0o644)
    guest.spawn("exec /lib/systemd/systemd-udevd")
    guest.run("until udevadm control --ping 2>/dev/null; do sleep 0.1; done; "
              "udevadm trigger -c add -s drm -s graphics -s leds -s stnlcd && udevadm settle")


def _ask_doctor(guest: Guest, config: str, own: dict[str, bytes]) -> str:
    """Returns its answer if it finds a problem."""
    guest.run("mkdir -p /boot/firmware/overlays")
    ours = {path.stem: path.read_bytes() for path in overlay_folder().glob("*.dtbo")}
    for name, blob in (ours | own).items():
        guest.put(f"/boot/firmware/overlays/{name}.dtbo", blob, 0o644)
    guest.put(CONFIG_TXT, config, 0o644)
    doctor = guest.spawn("stnlcd doctor")
    return re.sub(".*vclog.*\n", "", doctor.output) if doctor.wait() else ""


def _scenes_of(displays: list[Display], glass: GraphicGlass | None) -> list[Scene]:
    """`glass` goes to the first graphic display."""
    scenes = list(map(empty_scene, displays))
    if glass and displays:
        graphic = [index for index, display in enumerate(displays) if display.chip in GRAPHIC_CHIPS]
        if not graphic:
            raise BoardError(f"GLASS is a graphic module, and CONFIG has no line for one. Leave "
                             f"CONFIG out, or add {glass.bare_line}")
        scenes[graphic[0]] = scene_on(glass, displays[graphic[0]])
    return scenes


def _bring_up(board: Board, folder: Path, config: str,
              glass: GraphicGlass | None) -> tuple[list[Shown], str]:
    """Returns the displays, and what is wrong with them."""
    own, remarks = own_overlays(config, folder)
    if not config:
        say(f"booting Linux {board.kernel.modules.name} with {len(SCENES)} displays")
        displays = list(zip(SCENES, play_all(board)))
        # The scenes' clients would keep the user's own from becoming DRM master.
        board.guest.release(keep=board.log.file)
        return displays, remarks

    scenes = _scenes_of(displays_of(config, own), glass)
    say(f"booting Linux {board.kernel.modules.name}")
    displays = list(zip(scenes, board.attach(*(scene.display for scene in scenes))))
    install_tool(board.guest)
    remarks += _ask_doctor(board.guest, config, own)
    for scene, lcd in displays:
        scene.play(lcd)
        if glass and lcd.display.model == "none":
            remarks += f"The module is not on this bus. It takes {glass.bare_line}\n"
    if not any(lcd.bound for _, lcd in displays):
        raise BoardError(f"these lines give no display. `stnlcd doctor` says:\n{remarks.rstrip()}")
    return displays, remarks


def _converse(guest: Guest, terminal: Terminal, viewer: Viewer) -> None:
    term = os.environ.get("TERM", "")
    variables = {"HOME": "/root", "LANG": "C.UTF-8", "PS1": PROMPT,
                 "TERM": term if term in TERMINALS else "xterm-256color",
                 "PATH": "/usr/local/bin:/usr/bin:/usr/sbin:/usr/local/busybox"}
    viewer.update()
    size = terminal.size
    # The job leads a session, so the port that it opens becomes its terminal.
    shell = guest.spawn(
        f"exec <>/dev/ttyAMA0 >&0 2>&0; stty rows {size.lines} cols {size.columns}; cat /run/motd; "
        f"cd /host; exec /usr/bin/env {shlex.join(map('='.join, variables.items()))} bash --norc")
    while shell.status is None:
        with suppress(TimeoutError):
            shell.wait(POLL_SECONDS)
        terminal.pump(PROMPT.encode())
        viewer.update()
        if terminal.size != size and shell.status is None:
            size = terminal.size
            guest.run(f"stty -F /dev/ttyAMA0 rows {size.lines} cols {size.columns}")


def _run_once(board: Board, folder: Path, config: str, glass: GraphicGlass | None) -> None:
    displays, problems = _bring_up(board, folder, config, glass)
    guest = board.guest
    guest.run(SET_UP)
    _start_udev(guest)

    terminal = Terminal(guest.machine.serial)
    viewer = Viewer(guest, displays, terminal)
    remark = viewer.watch([]) if config and terminal.is_screen else ""
    example = ("Try: stnlcd card; stnlcd setup\n" if glass else
               "" if config else "Try: echo Hi >/dev/tty1; glass ssd1809\n")
    guest.put("/run/motd", f"{viewer.listing()}\n{USAGE}{HINTS}\nThe prompt is in /host, which is "
                           f"{folder}.\n{example}{problems}{remark}")
    with terminal.raw():
        _converse(guest, terminal, viewer)


def run_shell(board: Board, folder: Path, config: str, packages: list[str],
              glass: GraphicGlass | None) -> None:
    board.use_packages(*PACKAGES, *packages)
    _run_once(board, folder, config, glass)
    while board.guest.exists(REBOOT_FLAG):
        config = board.guest.read_text(CONFIG_TXT) + "\n" if board.guest.exists(CONFIG_TXT) else ""
        board.stop()
        _run_once(board, folder, config, glass)
