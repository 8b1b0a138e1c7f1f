# SPDX-License-Identifier: GPL-2.0-only
"""Device tree source through cpp and dtc, with our headers within reach."""

import subprocess
import sys
from pathlib import Path
from typing import Iterable

INCLUDE = Path(__file__).resolve().parents[2] / "dt-bindings/include"


class SourceError(Exception):
    """Holds what cpp or dtc said."""


def _filter(data: bytes, *command: str | Path) -> bytes:
    done = subprocess.run(command, input=data, capture_output=True)
    said = done.stderr.decode(errors="replace")
    if done.returncode:
        raise SourceError(said.rstrip())
    sys.stderr.write(said)
    return done.stdout


def compile_dts(source: str | Path, *options: str | Path, includes: Iterable[Path] = ()) -> bytes:
    """Returns the blob of a text or a file. The options are dtc's, and warnings go to stderr."""
    text, file = (source.encode(), "-") if isinstance(source, str) else (b"", str(source))
    plain = _filter(text, "cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp",
                    *(f"-I{folder}" for folder in (*includes, INCLUDE)), file)
    return _filter(plain, "dtc", "-I", "dts", "-O", "dtb", *options)
