# SPDX-License-Identifier: GPL-2.0-only
"""The scenes of the graphic chips."""
import os
from typing import Callable

from board import BoardError, Display, Plugged
from board.display import graphic_module
from board.pixels import Pixels, gray

from .dots import dot_ink
from .graphic_glass import GraphicGlass, darkness, present_threshold_mv
from .pictures import dashboard, mountains
from .scene import Scene

SESSION = r"""
cd /sys/class/stnlcd/{name}
prompt() {{ printf '\033[1;32mpi@lcd\033[m:\033[1;34m~\033[m$ %s' "$1"; }}
run() {{ prompt "$1"; echo; $1; }}
run 'uname -sm'
printf '[\033[32m  OK  \033[m] Größe: ½ µm, 21°C\n'
printf '[\033[1;31mFAILED\033[m] \033[37;44m white on blue \033[m\n'
printf '┌─────────┬───────┐\n│ %s │ %s   │\n└─────────┴───────┘\n' "$(cat chip)" "$(cat bias)"
prompt
"""


def _console(lcd: Plugged) -> None:
    lcd.set("invert", 1)
    lcd.guest.run(f"stnlcd console {lcd.name} && printf '\\033c' >/dev/tty1 && "
                  f"({SESSION.format(name=lcd.name)}) >/dev/tty1")


def _card(lcd: Plugged) -> None:
    lcd.guest.run(f"stnlcd card {lcd.name}")


def _modetest(lcd: Plugged) -> None:
    card = lcd.open_card()
    card.close()
    # It holds its picture until its input ends.
    job = lcd.guest.spawn(f"modetest -M stnlcd -D {os.path.basename(lcd.device)} "
                          f"-s {card.connector}:{card.width}x{card.height}")
    lcd.guest.sleep(1)
    if lcd.glass().std() == 0:
        job.wait()
        raise BoardError(f"modetest drew nothing:\n{job.output}")


def _dithered(paint: Callable[[int, int], Pixels]) -> Callable[[Plugged], None]:
    def play(lcd: Plugged) -> None:
        lcd.set("dither", 1)
        fb = lcd.open_fb()
        fb.write(gray(paint(fb.width, fb.height)))

    return play


def scene(caption: str, display: Display, play: Callable[[Plugged], None]) -> Scene:
    """Its glass is mounted as the node says, and suits the drive that it starts with."""
    threshold_mv = 0.0

    def start(lcd: Plugged) -> None:
        nonlocal threshold_mv
        threshold_mv = present_threshold_mv(lcd)
        play(lcd)

    def look(lcd: Plugged) -> Pixels:
        return darkness(lcd, threshold_mv)

    return Scene(caption, display, start, lambda lcd: dot_ink(look(lcd)), look)


def scene_on(glass: GraphicGlass, display: Display) -> Scene:
    return Scene("", glass.wired_to(display), lambda lcd: None,
                 lambda lcd: dot_ink(glass.look(lcd)), glass.look, glass.is_negative)


SCENES = [
    scene("The console, with coloured output", Display("ssd1809", "6800"), _console),
    scene("Written to /dev/fb, dithered", Display("ssd1828", "spi3"), _dithered(dashboard)),
    scene("Four grays, dithered", Display("ssd1851", "spi4"), _dithered(mountains)),
    scene("Debian's modetest", Display("ssd1850", "8080"), _modetest),
    scene("A DOGS102-6 with the test card", graphic_module("displayvisions,dogs102-6"), _card),
]
