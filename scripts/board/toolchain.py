# SPDX-License-Identifier: GPL-2.0-only
"""Build tools for Debian's kernels, where those that the host can run as they are will not do."""
import os
import shlex
from pathlib import Path

from .debian import Archive, host_architecture
from .host import say

PROGRAMS = ("usr/bin/*", "usr/libexec/gcc*/**/*", "usr/lib/linux-kbuild-*/**/*")


def _is_program(path: Path) -> bool:
    if path.is_symlink() or not path.is_file() or ".so" in path.suffixes:
        return False
    with path.open("rb") as file:
        return os.access(path, os.X_OK) and file.read(4) == b"\x7fELF"


def write_starter(path: Path, command: str) -> None:
    path.write_text(f'#!/bin/sh\nexec {command} "$@"\n')
    path.chmod(0o755)


def add_toolchain(folder: Path, suite: str, *packages: str) -> None:
    """Unpack these packages, and start every program in `folder` on that suite's libc."""
    say(f"fetching {suite}'s {' and '.join(packages)}")
    archive = Archive(host_architecture(), (suite,))
    archive.unpack(archive.closure(packages), folder, "--exclude=./usr/share")

    loader = next(folder.glob("usr/lib/*/ld-linux-*.so.*"))
    start = shlex.join((str(loader), "--library-path", str(loader.parent)))
    for program in [path for pattern in PROGRAMS for path in folder.glob(pattern)
                    if _is_program(path)]:
        binary = program.rename(program.with_name(f"{program.name}.elf"))
        # gcc and modpost find their other parts by the name that they were called by.
        write_starter(program, f'{start} --argv0 "$0" {shlex.quote(str(binary))}')


def use_armhf_modpost(archive: Archive, kbuild: Path) -> None:
    """Debian's modpost for 64-bit hosts misjudges the size of a 32-bit of_device_id."""
    root = kbuild / "armhf"
    root.mkdir()
    archive.unpack([kbuild.name], root)
    modpost = next(root.glob("usr/lib/*/scripts/mod/modpost.real-lsb-32"))
    write_starter(kbuild / "scripts/mod/modpost",
                  f"qemu-arm -L /usr/arm-linux-gnueabihf {shlex.quote(str(modpost))}")
