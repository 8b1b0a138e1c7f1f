# SPDX-License-Identifier: GPL-2.0-only
"""The host's folders, commands and cache."""
import fcntl
import hashlib
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Callable, Iterator


def _folder(variable: str, default: Path) -> Path:
    return Path(os.environ.get(variable) or default).resolve()


CHECKOUT = Path(__file__).resolve().parents[2]
SOURCE = _folder("STNLCD_SOURCE", CHECKOUT)
BUILD = _folder("STNLCD_BUILD", CHECKOUT / "build")
CACHE = _folder("STNLCD_CACHE", _folder("XDG_CACHE_HOME", Path.home() / ".cache") / "stnlcd")
JOBS = f"-j{len(os.sched_getaffinity(0))}"
PROGRESS_SECONDS = 15

# What a calling make exports would steer the kernel's own.
_ENVIRONMENT = {name: value for name, value in os.environ.items()
                if name not in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "KDIR", "ARCH")}
_ENVIRONMENT["PATH"] = os.environ.get("PATH", os.defpath) + ":/usr/sbin:/sbin"


class BoardError(Exception):
    """The board could not be built or run; the message says why."""


def say(message: str) -> None:
    print(f"stnlcd: {message}", file=sys.stderr, flush=True)


def run(*command: str | Path, cwd: Path | None = None, stdin: bytes = b"", strict: bool = False,
        progress: Callable[[], str] | None = None) -> bytes:
    """Return a command's output. With `strict`, a diagnostic is a failure too.

    A long command says now and then that it is still at work, and what `progress` returns.
    """
    words, start, answer = [str(word) for word in command], time.monotonic(), None
    with tempfile.TemporaryFile() as given:
        given.write(stdin)
        given.seek(0)
        process = subprocess.Popen(words, cwd=cwd, stdin=given, stdout=subprocess.PIPE,
                                   stderr=subprocess.PIPE, env=_ENVIRONMENT)
    with process:
        while not answer:
            with suppress(subprocess.TimeoutExpired):
                answer = process.communicate(timeout=PROGRESS_SECONDS)
            if not answer:
                say(f"  {time.monotonic() - start:.0f} s: " +
                    (progress() if progress else f"{Path(words[0]).name} is still at work"))

    output, errors = answer
    if process.returncode or (strict and errors):
        said = (output[-8000:] + errors).decode(errors="replace")
        raise BoardError(f"{shlex.join(words)} failed:\n{said}")
    return output


def compiled_in(folder: Path) -> Callable[[], str]:
    """A `progress` for a build that starts now."""
    start = time.time()

    def is_new(path: Path) -> bool:
        with suppress(OSError):
            return path.stat().st_mtime >= start
        return False

    def count() -> int:
        # The compiler's temporary files and folders come and go, which rglob() cannot bear.
        return sum(name.endswith(".o") and is_new(Path(parent, name))
                   for parent, _, names in os.walk(folder) for name in names)

    return lambda: f"{count()} files compiled"


def need_packages(*names: str) -> None:
    """Install those of the host's Debian packages that are missing."""
    with locked(CACHE / "host-packages"):
        if subprocess.run([str(CHECKOUT / "scripts/need-packages"), *names]).returncode:
            raise BoardError(f"could not install {' '.join(names)}")


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Keep other processes away from `path`."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with open(f"{path}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def cached(name: str, inputs: object, fill: Callable[[Path], None]) -> Path:
    """Return the cache folder for these inputs, which `fill` makes the first time.

    Folders are filled in place, because a kernel's build tree knows its own path.
    """
    folder = CACHE / f"{name}-{hashlib.sha256(repr(inputs).encode()).hexdigest()[:12]}"
    with locked(folder):
        if not (folder / ".complete").exists():
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
            fill(folder)
            (folder / ".complete").touch()
    return folder
