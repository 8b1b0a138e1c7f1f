# SPDX-License-Identifier: GPL-2.0-only
"""Every command and path of the user's manual, typed at the workbench's prompt as it is written.

With STNLCD_LONG=1 it has the packages that the manual names, and runs their programs too.
"""
import re
import subprocess
from contextlib import closing
from typing import NamedTuple

import numpy as np
import pytest
from PIL import Image

from board.host import CHECKOUT
from support.exhibit import LONG
from support.workbench import PATIENCE, Session
from workbench.photo import GREEN

pytestmark = pytest.mark.install

PAGES = {path.stem: path.read_text()
         for path in (CHECKOUT / "README.md", *sorted(CHECKOUT.glob("Documentation/*.md")))}
# They are for work on the project, or for another board than a Pi.
OTHER_PAGES = {"adding-a-controller", "architecture", "beaglebone", "kernels", "performance",
               "testing", "virtual-board"}
LIMITS = PAGES["workbench"].split("\n## Limits\n")[1]

# A block must work on one of the displays that its page is listed for.
DISPLAYS = {
    "hd44780-i2c": {"backpack", "hd44780"},
    "ssd1803a-i2c,module=dogm204,label=front,backlight-gpio=18": {
        "dog-module", "front-panel", "settings", "ssd1803a", "st703x", "text"},
    "ht1621-gpio,glass-6digit dtoverlay=symbols": {"blank-display", "sd0418", "six-digit-module"},
}
GRAPHIC = "ssd1851-spi,label=front,backlight-pwm"
DISPLAYS[GRAPHIC] = ({*PAGES} - OTHER_PAGES - set().union(*DISPLAYS.values()) |
                     {"blank-display", "front-panel", "settings"})

# The packages that the manual names for its programs.
PACKAGES = {"convert": "imagemagick", "cpp": "cpp", "dtc": "device-tree-compiler", "fbi": "fbi",
            "ffmpeg": "ffmpeg", "gnuplot": "gnuplot-nox", "LCDd": "lcdproc", "lcdproc": "lcdproc",
            "python3": "python3-pil", "Xorg": "xserver-xorg-core", "xsetroot": "x11-xserver-utils"}
# For a command that does not end by itself: what it prints when it is at work, and what ends it.
# One that prints nothing must draw on the glass.
CTRL_C, CTRL_X = "\x03", "\x18"
DIALOGUES = {"stnlcd tune": ("bias", "q"), "stnlcd setup": ("Enter", "q"),
             "stnlcd map": ("Say which", CTRL_C), "^modetest .*-r": ("setting mode", "\n"),
             "^editor": ("nano", CTRL_X), "^man ": ("User Commands", "q"),
             "watch ": ("", CTRL_C), "dmesg -w": ("", CTRL_C)}
# These fail as they should without headers, and without the service that systemctl would start.
ANSWERS = {"stnlcd headers": "linux-headers", "^lcdproc ": "Error connecting"}
# What a user does after these, in the long form.
FOLLOW_UPS = {"sudo fbi": "while pkill -r D,R,S fbi; do sleep 1; done",
              "sudo Xorg": "until DISPLAY=:1 xsetroot; do sleep 1; done",
              "DISPLAY=:1": "kill %%; wait"}
PLACEHOLDER = re.compile(r"(?<![$\w])(NAME|FILE|DISPLAY|VALUE)\b(?!=)|(\b|[a-z])N\b")


class Step(NamedTuple):
    """What a sentence names has no page, since it may be for any display."""

    page: str
    commands: tuple[str, ...]


def entry(table, command, otherwise):
    return next((table[pattern] for pattern in table if re.search(pattern, command)), otherwise)


def whole_commands(block):
    command = ""
    for line in block.splitlines(keepends=True):
        command += line
        check = subprocess.run(["bash", "-n"], input=command.encode(), capture_output=True)
        if not check.stderr and not line.endswith("\\\n"):
            if not re.fullmatch(r"\s*(#.*\s*)?", command):
                yield command.strip()
            command = ""
    assert not command


def steps_of(page):
    """Blocks and commands within a sentence, in their order, and then a look at each path."""
    paths = []
    for language, block, words in re.findall(r"^```(\w*)\n(.*?)^```|`([^`\n]+)`", PAGES[page],
                                             re.M | re.S):
        if language == "sh":
            yield Step(page, tuple(whole_commands(block)))
        elif language == "console":
            yield Step(page, tuple(re.findall(r"^\$ (.*)", block, re.M)))
        elif PLACEHOLDER.search(words):
            continue
        elif re.match(r"[a-z][\w-]* [^=]", words):
            if not re.fullmatch("stnlcd (show|get|set)", words):
                yield Step("", (words.replace(r"\|", "|"),))
        elif words.startswith(("/sys/", "/dev/")):
            paths.append(Step("", (f"ls -d {words}",)))
    yield from paths


def give_files(folder):
    """Those that the manual takes its reader to have."""
    picture = Image.radial_gradient("L").resize((128, 80))
    for name in {*re.findall(r"\b[\w-]+\.(?:png|jpg)\b", "".join(PAGES.values()))}:
        picture.save(folder / name)
    picture.convert("1").save(folder / "picture.xbm")
    picture.save(folder / "film.mkv", "GIF")
    (folder / "init.c").write_text("A2 A0 C8 2F 25 81 20 AF")
    (folder / "clock.py").write_text("import PIL.Image\n")
    (folder / "stnlcd.conf").write_text(re.search('Section "[^`]*', PAGES["clients"])[0])
    # Its segment is one that the 6-digit module leaves free.
    symbol = re.search(r"led@\w+ {.*?};", PAGES["sd0418"], re.S)[0]
    (folder / "symbols.dts").write_text("/dts-v1/; /plugin/; &{/stnlcd@17} { %s };" % re.sub(
        r"(?s)@.*?reg = <.*?>", "@7f { reg = <127>", symbol))


class Reader(Session):
    # The prompt after a command or a boot, or the last words.
    END = re.compile(rb"(?s)<status (?P<status>\d+)>.*board# |(?P<booted>booting Linux.*board# )"
                     rb"|The board is off")

    def __init__(self, line, folder):
        packages = ",".join(PACKAGES.values()) if LONG and line == GRAPHIC else ""
        super().__init__(f"make shell CONFIG='dtoverlay=stnlcd-{line}' FOLDER={folder} "
                         f"PACKAGES={packages}")
        self.folder = folder
        self._await_end(PATIENCE)

    @property
    def _output(self):
        """All that came after the echo of what was pasted, less the live picture."""
        after = self.received.partition(b"\033[?2004l")[2]
        return re.sub(rb"(?s)\0337.*?\0338", b"", after).decode(errors="replace")

    def _await_end(self, seconds=60):
        self.until(lambda: self.END.search(self.received) or b"booting" in self.received, seconds)
        self.until(lambda: self.END.search(self.received), PATIENCE)
        end, output = self.END.search(self.received), self._output
        if end["booted"]:
            self.must("set -o pipefail; PROMPT_COMMAND='echo \"<status $?>\"'")
        return int(end["status"] or 0), output

    def paste(self, command):
        """Returns whether it worked, and what it printed."""
        wanted, keys = entry(DIALOGUES, command, ("", ""))
        if keys and not wanted:
            self.must("stnlcd clear")
            self.until(lambda: not np.any(self.picture))
        self.received = b""
        self.type(f"\033[200~{command}\033[201~\n")
        if keys:
            self.until(lambda: self.END.search(self.received) or
                       (wanted in self._output if wanted else np.any(self.picture)))
        is_at_work = keys and not self.END.search(self.received)
        if is_at_work:
            self.type(keys)
        status, output = self._await_end()
        return is_at_work or not status or entry(ANSWERS, command, "\0") in output, output

    def must(self, command):
        worked, output = self.paste(command)
        assert worked, output
        return output

    def follow(self, step):
        """Returns what went wrong."""
        commands = step.commands
        if re.fullmatch(r"echo [^>]*> \w+", commands[0]):
            commands = "cd /sys/class/stnlcd/stnlcd0", *commands
        for command in commands:
            worked, output = self.paste(command)
            lacking = re.search(r"([\w.-]+): the workbench ", output)
            if lacking and lacking[1] in PACKAGES:
                assert f"`{PACKAGES[lacking[1]]}`" in "".join(PAGES.values())
                break
            if not worked and not (lacking and f"`{lacking[1]}`" in LIMITS):
                return f"{step.page or 'In a sentence'}: {command}\n{output}"
            if LONG and (follow_up := entry(FOLLOW_UPS, command, "")):
                self.must(follow_up)
        if re.search(r"^cd |power_mode", "\n".join(commands), re.M):
            self.must("cd /host; echo on >/sys/class/stnlcd/stnlcd0/power_mode")
        return ""


def check_the_backpack(bench):
    assert "20: -- -- -- -- -- -- -- UU" in bench.must("i2cdetect -y -r 1")
    assert "Kö" in bench.must(
        r"printf '\377\376\f\0K\0\366\0' | iconv -f UTF-16 >/dev/lcd; cat /dev/lcd")
    bench.must("sudo reboot")
    assert "A02" in bench.must("cat /sys/class/stnlcd/stnlcd0/rom"), "the page has saved that"


def check_the_text_module(bench):
    bench.must("stnlcd clear; echo 'halt = .' >>/etc/stnlcd/front.conf; sudo poweroff")
    assert np.sum(bench.picture) == 4, "the last words stay"


def check_the_digits(bench):
    """Its page has left a bar blinking."""
    for _ in range(4):
        before = bench.picture
        bench.until(lambda: bench.picture != before)


def check_the_graphic_module(bench):
    greens = []
    for level in 0, 5, 10, 15:
        bench.must(f"echo {level} >/sys/class/backlight/stnlcd-dimmer@*/brightness; "
                   "glass --png light.png")
        greens.append(Image.open(bench.folder / "light.png").getpixel((16, 100))[1])
    assert GREEN[0].bare[1] == greens[0] < greens[1] < greens[2] < greens[3] == GREEN[1].bare[1]


def test_every_command_of_the_manual(tmp_path):
    give_files(tmp_path)
    steps = {page: list(steps_of(page)) for page in {*PAGES} - OTHER_PAGES}
    assert sum(map(len, steps.values())) > 100
    failures = {}
    checks = check_the_backpack, check_the_text_module, check_the_digits, check_the_graphic_module
    for (line, pages), check in zip(DISPLAYS.items(), checks, strict=True):
        with closing(Reader(line, tmp_path)) as bench:
            for page in sorted(pages):
                for step in steps[page]:
                    if failures.get(step) != "":
                        failures[step] = bench.follow(step)
            check(bench)
    if any(failures.values()):
        pytest.fail("\n".join(filter(None, failures.values())), pytrace=False)
