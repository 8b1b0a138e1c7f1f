# SPDX-License-Identifier: GPL-2.0-only
"""Builds the project's modules in a copy of the source, so that the checkout stays clean."""
import json
import re
from pathlib import Path

from .host import BUILD, SOURCE, BoardError, compiled_in, locked, run, say
from .kernels import Kernel

SOURCES = ("Kbuild", "Kconfig", "drivers/**/*", "kunit/**/*", "dt-bindings/include/**/*")
# What an in-place `make` leaves among the sources.
PRODUCTS = (".o", ".ko", ".mod", ".mod.c", ".cmd", ".order", ".symvers", ".d")


def mirror(source: Path, folder: Path, patterns: tuple[str, ...] = SOURCES) -> bool:
    """Bring the copy up to date, and say whether anything changed."""
    names = sorted(str(path.relative_to(source)) for pattern in patterns
                   for path in source.glob(pattern)
                   if path.is_file() and not path.name.endswith(PRODUCTS))
    index = folder / "sources.json"
    gone = set(json.loads(index.read_text()) if index.exists() else ()) - set(names)
    for name in gone:
        (folder / name).unlink(missing_ok=True)

    changed = bool(gone)
    for name in names:
        content, copy = (source / name).read_bytes(), folder / name
        if not copy.exists() or copy.read_bytes() != content:
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(content)
            copy.chmod((source / name).stat().st_mode)
            changed = True
    index.write_text(json.dumps(names))
    return changed


def _listed(folder: Path) -> list[Path]:
    return [(folder / line).with_suffix(".ko")
            for line in (folder / "modules.order").read_text().split()]


def _forget_objects(folder: Path, diagnostics: str) -> None:
    """An object that has been built would not repeat its warnings."""
    named = set(re.findall(r"([\w-]+)\.c\b", diagnostics))
    for path in folder.rglob("*.o"):
        if path.stem in named or not named:
            path.unlink()


def build_modules(kernel: Kernel, source: Path = SOURCE, checked: bool = False,
                  sparse: bool = True) -> dict[str, bytes]:
    """Return the drivers and the test-only modules by file name.

    `checked` builds with W=1 and sparse, and fails on any diagnostic.
    """
    folder = BUILD / "modules" / (kernel.name + ("-checked" if checked else ""))
    make = [*kernel.make, *(("W=1", "C=2" if sparse else "C=0") if checked else ())]
    stamp = folder / "built-against"

    with locked(folder):
        folder.mkdir(exist_ok=True)
        if mirror(source, folder) or not stamp.exists() or stamp.read_text() != str(kernel):
            say(f"building the modules for the {kernel.name} kernel")
            stamp.unlink(missing_ok=True)
            try:
                run(*make, f"M={folder}", "modules", strict=checked, progress=compiled_in(folder))
                run(*make, f"M={folder}/kunit", f"KBUILD_EXTRA_SYMBOLS={folder}/Module.symvers",
                    "modules", strict=checked, progress=compiled_in(folder))
            except BoardError as error:
                _forget_objects(folder, str(error))
                raise
            stamp.write_text(str(kernel))
        return {path.name: path.read_bytes()
                for path in _listed(folder) + _listed(folder / "kunit")}
