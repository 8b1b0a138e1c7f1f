# SPDX-License-Identifier: GPL-2.0-only
"""Debian's kernel source with the project in it, as Documentation/kernels.md puts it there."""
import re
import shutil
from contextlib import contextmanager
from pathlib import Path
from typing import Iterator, Mapping

from board.host import JOBS, SOURCE, BoardError, cached, locked, need_packages, run
from board.kernels import ARM64, kernel_source
from board.modules import mirror

DRM = Path("drivers/gpu/drm")
HOME = DRM / "stnlcd"
HOOKS = {"Kconfig": f'source "{HOME}/Kconfig"\n', "Makefile": "obj-$(CONFIG_STNLCD) += stnlcd/\n"}


def _link_source(original: Path, source: Path) -> None:
    """Make a tree of links, whose only files of its own are those that get the hooks."""
    for folder in (*reversed(DRM.parents), DRM):
        (source / folder).unlink(missing_ok=True)
        (source / folder).mkdir()
        for entry in (original / folder).iterdir():
            (source / folder / entry.name).symlink_to(entry)
    for name, hook in HOOKS.items():
        # DRM selects I2C. Without that, our objects can be compiled with it off too.
        text = (original / DRM / name).read_text().replace("\tselect I2C\n", "", 1)
        (source / DRM / name).unlink()
        (source / DRM / name).write_text(text + hook)
    (source / HOME).mkdir()


class Tree:
    """A build folder. It is kept, so that later runs compile only what changed."""

    def __init__(self, source: Path, folder: Path) -> None:
        self.folder = folder
        self._make = ("make", "-s", JOBS, "-C", str(source), f"O={folder}", *ARM64.make_variables)

    def configure(self, wishes: Mapping[str, str]) -> dict[str, str]:
        """Turn on no more than these options need, and return what Kconfig made of them."""
        request = self.folder / "wishes.config"
        options = {"EXPERT": "y", "CC_OPTIMIZE_FOR_SIZE": "y", **wishes}
        request.write_text("".join(f"CONFIG_{name}={value}\n" for name, value in options.items()))
        run(*self._make, f"KCONFIG_ALLCONFIG={request}", "allnoconfig", strict=True)
        return dict(re.findall(r"^CONFIG_(\w+)=(.*)", (self.folder / ".config").read_text(), re.M))

    def build(self, *arguments: str) -> None:
        """A warning fails. DRM's Makefile gives all below it the warnings of W=1."""
        try:
            run(*self._make, *arguments, strict=True)
        except BoardError:
            # Objects that are kept would not repeat their warnings.
            shutil.rmtree(self.folder / HOME, ignore_errors=True)
            raise

    def symbols(self, option: str, *files: Path | str) -> set[str]:
        return set(run(f"{ARM64.triplet}-nm", "--just-symbols", option, *files,
                       cwd=self.folder).decode().split())


@contextmanager
def kernel_tree(name: str) -> Iterator[Tree]:
    ARM64.need_compiler()
    need_packages("gcc", "libc6-dev", "bc", "bison", "flex", "perl")
    original = kernel_source()
    folder = cached(f"in-tree-{name}", (original, HOOKS),
                    lambda folder: _link_source(original, folder / "source"))
    with locked(folder):
        mirror(SOURCE, folder / "source" / HOME, ("Kbuild", "Kconfig", "drivers/**/*"))
        (folder / "build").mkdir(exist_ok=True)
        yield Tree(folder / "source", folder / "build")
