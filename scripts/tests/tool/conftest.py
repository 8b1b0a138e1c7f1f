# SPDX-License-Identifier: GPL-2.0-only
import pytest

from board.tool import install_tool


@pytest.fixture
def stnlcd(board):
    """Runs the tool, checks its exit status, and returns all that it printed."""
    def run(arguments, status=0):
        job = board.guest.spawn(f"stnlcd {arguments}")
        assert job.wait() == status, job.output
        return job.output

    if not board.hotplug:
        pytest.skip("needs a kernel with overlays")
    install_tool(board.guest)
    # The doctor would quote what earlier tests made the drivers log.
    board.guest.run("dmesg -c >/dev/null")
    yield run
    board.guest.run("rm -rf /boot /etc/stnlcd")
