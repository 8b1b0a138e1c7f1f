# SPDX-License-Identifier: GPL-2.0-only
"""The guest's initramfs: Debian's packages, the agent and the modules."""
import lzma
import re
import shutil
import tempfile
from pathlib import Path

from .debian import Archive
from .host import BoardError, cached, run, say
from .kernels import Architecture, Kernel

BASE_PACKAGES = ("busybox-static", "kmod", "libdrm-tests")
UNWANTED = ("./usr/share/doc", "./usr/share/man", "./usr/share/locale", "./usr/lib/*/gconv")
# After a package's name: leave out what it depends on.
BARE = " alone"
AGENT = Path(__file__).parent / "agent"
# Loaded by tests, where the kernel has them as modules.
EXTRA_MODULES = ("hd44780", "ssd130x-spi", "ssd130x-i2c", "spi-gpio", "i2c-gpio", "spidev",
                 "gpio-pcf857x", "i2c-dev", "ledtrig-timer", "ledtrig-oneshot",
                 "ledtrig-default-on", "ledtrig-backlight",
                 "fb-uc1701", "virtio-mmio", "9pnet-virtio", "9p")
# Built without the kernel's Module.symvers, our modules do not name these. depmod finds the need.
DRM_MODULES = ("drm-shmem-helper", "drm-kms-helper", "drm-client-lib")


def _cpio(tree: Path) -> bytes:
    return run("cpio", "--quiet", "--null", "-o", "-H", "newc", "-R", "0:0", cwd=tree,
               stdin=run("find", ".", "-print0", cwd=tree))


def _packages(architecture: Architecture, extra: tuple[str, ...]) -> bytes:
    packages = tuple(sorted({*BASE_PACKAGES, *extra}))

    def unpack(folder: Path) -> None:
        say(f"fetching the board's programs: {', '.join(packages)}")
        tree = folder / "tree"
        for name in ("bin", "sbin", "lib"):
            (tree / "usr" / name).mkdir(parents=True)
            (tree / name).symlink_to(f"usr/{name}")
        for name in ("tmp", "run", "root", "usr/local/bin"):
            (tree / name).mkdir(parents=True)
        archive = Archive(architecture.debian)
        bare = [name.removesuffix(BARE) for name in packages if name.endswith(BARE)]
        try:
            whole = archive.closure(tuple(name for name in packages if not name.endswith(BARE)))
        except BoardError as error:
            if unknown := re.findall(r"(?:locate package |E: Package ')([^'\s]+)", str(error)):
                raise BoardError(f"Debian 12 has no package {', '.join(unknown)}") from None
            raise
        archive.unpack(whole + bare, tree, *(f"--exclude={p}" for p in UNWANTED))
        (tree / "bin/sh").unlink(missing_ok=True)
        (tree / "bin/sh").symlink_to("busybox")
        (folder / "root.cpio").write_bytes(_cpio(tree))
        shutil.rmtree(tree)

    folder = cached(f"root-{architecture.debian}", (packages, UNWANTED), unpack)
    return (folder / "root.cpio").read_bytes()


def with_headers(*sources: Path) -> list[Path]:
    """These files, and those of the project's own that they include."""
    found = [source.resolve() for source in sources]
    for path in found:
        for name in re.findall(r'^#include "(.*)"', path.read_text(), re.MULTILINE):
            header = (path.parent / name).resolve()
            if header.exists() and header not in found:
                found.append(header)
    return found


def cross_compile(architecture: Architecture, *sources: Path,
                  libraries: tuple[str, ...] = ()) -> Path:
    """Build a static program for the guest."""
    options = ("-static", "-O2", "-s", "-Wall", "-Wextra", "-Werror", "-D_GNU_SOURCE",
               "-D_FILE_OFFSET_BITS=64", *libraries)

    def build(folder: Path) -> None:
        run(f"{architecture.triplet}-gcc", "-o", folder / "program", *sources, *options)

    inputs = options, [path.read_bytes() for path in with_headers(*sources)]
    return cached(f"program-{architecture.debian}", inputs, build) / "program"


def _install_modules(kernel: Kernel, ours: dict[str, bytes], theirs: tuple[str, ...],
                     tree: Path) -> None:
    """Install our modules and those of the kernel's that they need."""
    folder = tree / "usr/lib/modules" / kernel.modules.name
    folder.mkdir(parents=True)
    available = {path.name.split(".")[0].replace("_", "-"): path
                 for path in (kernel.modules / "kernel").rglob("*.ko*")}
    wanted = {*EXTRA_MODULES, *DRM_MODULES, *theirs}
    batch = dict(ours)
    while batch:
        for name, content in batch.items():
            (folder / name).write_bytes(content)
        depends = run("modinfo", "-F", "depends", *(folder / name for name in batch)).decode()
        wanted.update(depends.replace("_", "-").replace(",", " ").split())
        paths = [available.pop(name) for name in wanted & available.keys()]
        # The emulated CPU would be slow to decompress them.
        batch = {path.name.removesuffix(".xz"):
                 lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()
                 for path in paths}
    for path in kernel.modules.glob("modules.builtin*"):
        shutil.copy(path, folder)
    (folder / "modules.order").touch()
    run("depmod", "-b", tree / "usr", kernel.modules.name)


def initramfs(kernel: Kernel, modules: dict[str, bytes], packages: tuple[str, ...],
              kernels_modules: tuple[str, ...] = ()) -> bytes:
    with tempfile.TemporaryDirectory() as name:
        tree = Path(name)
        tree.chmod(0o755)
        shutil.copy(cross_compile(kernel.architecture, *sorted(AGENT.glob("*.c"))), tree / "init")
        _install_modules(kernel, modules, kernels_modules, tree)
        return _packages(kernel.architecture, packages) + _cpio(tree)
