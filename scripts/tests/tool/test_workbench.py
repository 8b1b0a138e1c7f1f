# SPDX-License-Identifier: GPL-2.0-only
"""`make shell`, used through a terminal, and the progress of long steps."""
import fcntl
import os
import pty
import re
import select
import struct
import subprocess
import termios
import time
from contextlib import suppress

import numpy as np
import pyte
import pytest
from PIL import Image

from board import host
from board.host import CHECKOUT

ROWS, COLUMNS = 60, 140
PATIENCE = 900


class Session:
    def __init__(self, command):
        self.keyboard, theirs = pty.openpty()
        fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", ROWS, COLUMNS, 0, 0))
        self.process = subprocess.Popen(["setsid", "-c", "sh", "-c", command], stdin=theirs,
                                        stdout=theirs, stderr=theirs, cwd=CHECKOUT)
        os.close(theirs)
        self.screen = pyte.Screen(COLUMNS, ROWS)
        self.stream = pyte.ByteStream(self.screen)

    @property
    def text(self):
        return "\n".join(row.rstrip() for row in self.screen.display)

    def until(self, pattern, seconds=60):
        end = time.monotonic() + seconds
        while not re.search(pattern, self.text, re.M):
            assert time.monotonic() < end, self.text
            if select.select([self.keyboard], [], [], 1)[0]:
                try:
                    self.stream.feed(os.read(self.keyboard, 1 << 16))
                except OSError:
                    pytest.fail(f"it ended before {pattern!r}:\n{self.text}")

    def type(self, keys):
        os.write(self.keyboard, keys.encode())

    def run(self, command):
        self.type(f"clear; {command}; echo status $?\n")
        self.until(r"^status \d")
        said = self.text
        self.type("clear\n")
        self.until(r"\Aboard#$")
        assert "status 0" in said, said
        return said

    def close(self):
        os.close(self.keyboard)
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(10)
        self.process.kill()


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
    bench.until("⢕⢕⢕⢕")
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
    empty = bench.run("glass --off; glass front")
    bench.run("sh mine.sh; test -c /dev/stnlcd/front/text")
    assert bench.run("glass front").splitlines()[:20] != empty.splitlines()[:20]
    assert "6" in bench.run("head -1 /dev/lcd").split()

    bench.type("glass --live meter; stnlcd map meter\n")
    bench.until(r"segment 0 \(1 of 128\):\s+^stnlcd\d: ht1621")
    first = bench.text.split(": ht1621")[-1]
    bench.type("\n")
    bench.until(rf": ht1621(?!{re.escape(first)})")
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
    assert "ssd1809 on" in bench.run("echo Hi >/dev/tty1; glass ssd1809")


def test_a_long_command_shows_its_progress(monkeypatch, capsys, tmp_path):
    monkeypatch.setattr(host, "PROGRESS_SECONDS", 0.05)
    (tmp_path / "one.o").touch()
    assert host.run("sh", "-c", "sleep 0.3; echo done", progress=host.compiled_in(tmp_path)) == (
        b"done\n")
    assert "s: 1 files compiled" in capsys.readouterr().err
