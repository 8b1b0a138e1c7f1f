# SPDX-License-Identifier: GPL-2.0-only
"""The tool built for the host, for the commands that need no display."""
import subprocess
from functools import cache

from board.host import SOURCE, cached, need_packages, run
from board.root import with_headers
from board.tool import tool_needs


@cache
def _program():
    sources = sorted(SOURCE.glob("scripts/tool/*.c"))

    def build(folder):
        need_packages(*tool_needs("PACKAGES"))
        run("gcc", "-D_GNU_SOURCE", "-o", folder / "stnlcd", *sources, *tool_needs("LIBRARIES"))

    inputs = [path.read_bytes() for path in with_headers(*sources)]
    return cached("native-tool", inputs, build) / "stnlcd"


def stnlcd_line(*arguments, text="", status=0):
    """Returns standard output and standard error, after it has checked the exit status."""
    done = subprocess.run([_program(), "line", *arguments], capture_output=True,
                          input=text.encode() if isinstance(text, str) else text)
    lines, remarks = done.stdout.decode(), done.stderr.decode()
    assert done.returncode == status, (arguments, text, lines, remarks)
    if arguments:
        assert bool(lines) == (status == 0)
        assert all(line.startswith(("dtoverlay=", "dtparam=")) and len(line) <= 98
                   for line in lines.splitlines()), lines
    return lines, remarks


def words_of(lines):
    """The overlay and its parameters, however they are spread over lines."""
    return lines.strip().removeprefix("dtoverlay=").replace("\ndtparam=", ",")
