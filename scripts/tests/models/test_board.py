# SPDX-License-Identifier: GPL-2.0-only
"""The board's own checks must be able to fail."""
import errno
import os
import signal

import pytest

from board import Display
from board.machine import GuestDied


def test_time_passes_only_in_calls(guest):
    start = guest.now_ns()
    guest.sleep(100)
    assert 100e9 <= guest.now_ns() - start < 101e9


def test_failures_reach_the_host(guest):
    with pytest.raises(OSError) as failure:
        guest.write("/dev/full", "x")
    assert failure.value.errno == errno.ENOSPC
    assert guest.spawn("exit 3").wait() == 3
    full = guest.open("/dev/full")
    assert guest.repeat(2, lambda: full.write("x")).wait() == errno.ENOSPC

    job = guest.spawn("echo started; exec sleep 100")
    with pytest.raises(TimeoutError):
        job.wait(1)
    job.kill()
    assert (job.wait(), job.output) == (-signal.SIGKILL, "started\n")


def test_a_warning_is_a_problem_unless_allowed(board):
    board.log.allow("foreseen")
    for line in ("<4>foreseen", "<6>chatter", "<4>a surprise"):
        board.guest.write("/dev/kmsg", line + "\n")
    assert board.reset() == ["a surprise"]


def test_a_violation_is_a_problem(board):
    board.plug(Display("ssd1850", "spi4")).model.feed("command 82")
    assert "ssd1850-spi4: reserved: " in board.reset()[0]


def test_a_hang_is_reported_and_the_board_boots_again(board):
    board.guest.run("mkfifo /tmp/silent")
    stack = "fifo_open" if board.kernel.has("STACKTRACE") else ""
    with pytest.raises(GuestDied, match=f"(?s)A call hangs.*{stack}"):
        board.guest.open("/tmp/silent", os.O_RDONLY)
    assert board.reset() == []
    assert not board.guest.exists("/tmp/silent")
