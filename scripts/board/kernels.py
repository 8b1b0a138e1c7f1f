# SPDX-License-Identifier: GPL-2.0-only
"""The kernels that the board can boot: built from Debian's source, or Debian's own."""
import lzma
import re
import shutil
import struct
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path

from .debian import BOOKWORM, Archive, host_architecture
from .host import JOBS, BoardError, cached, compiled_in, need_packages, run, say
from .toolchain import add_toolchain, use_armhf_modpost, write_starter

SOURCE_PACKAGE = "linux-source-6.12"
CONFIGS = Path(__file__).parent / "config"


@dataclass(frozen=True)
class Architecture:
    debian: str
    linux: str
    triplet: str
    qemu: str
    cpu: str

    @property
    def make_variables(self) -> tuple[str, ...]:
        return f"ARCH={self.linux}", f"CROSS_COMPILE={self.triplet}-", f"CC={self.triplet}-gcc"

    def need_compiler(self) -> None:
        if host_architecture() == self.debian:
            need_packages("gcc", "libc6-dev")
        else:
            need_packages(f"gcc-{self.triplet}", f"libc6-dev-{self.debian}-cross")


ARM64 = Architecture("arm64", "arm64", "aarch64-linux-gnu", "qemu-system-aarch64", "cortex-a53")
ARMHF = Architecture("armhf", "arm", "arm-linux-gnueabihf", "qemu-system-arm", "cortex-a15")


@dataclass(frozen=True)
class Kernel:
    """A kernel in the cache. `modules` is its lib/modules/RELEASE, `headers` its KDIR."""

    name: str
    architecture: Architecture
    image: Path
    headers: Path
    modules: Path
    # Make variables that name its own compiler, if the host's will not do.
    toolchain: tuple[str, ...] = ()

    @property
    def make(self) -> tuple[str, ...]:
        """The command that builds modules for it, less M= and the target."""
        return ("make", "-s", JOBS, "-C", str(self.headers), *self.architecture.make_variables,
                *self.toolchain, "CONFIG_DEBUG_INFO=", "CONFIG_DEBUG_INFO_BTF_MODULES=")

    def has(self, option: str) -> bool:
        config = (self.headers / ".config").read_text()
        return bool(re.search(f"^CONFIG_{option}=[ym]$", config, re.MULTILINE))


def kernel_source() -> Path:
    def unpack(folder: Path) -> None:
        need_packages("xz-utils")
        say(f"fetching and unpacking {SOURCE_PACKAGE}")
        Archive(ARM64.debian).unpack([SOURCE_PACKAGE], folder)
        run("tar", "-xf", f"usr/src/{SOURCE_PACKAGE}.tar.xz", cwd=folder)
        shutil.rmtree(folder / "usr")

    return cached("source", SOURCE_PACKAGE, unpack) / SOURCE_PACKAGE


@dataclass(frozen=True)
class Built:
    """A kernel that we compile: tinyconfig and fragments from config/."""

    fragments: tuple[str, ...]

    def _options(self) -> list[str]:
        text = "".join((CONFIGS / name).read_text() for name in self.fragments)
        return re.findall(r"^(?:CONFIG_.*|# CONFIG_\w+ is not set)$", text, re.MULTILINE)

    def _build(self, name: str, folder: Path) -> None:
        need_packages("gcc", "libc6-dev", "bc", "bison", "flex", "perl")
        source = kernel_source()
        say(f"building the {name} kernel, once; it has some 1,000 files")
        tree = folder / "tree"
        make = ("make", "-s", JOBS, "-C", str(source), f"O={tree}", *ARM64.make_variables)
        run(*make, "tinyconfig")
        run(source / "scripts/kconfig/merge_config.sh", "-m", ".config",
            *(CONFIGS / fragment for fragment in self.fragments), cwd=tree)
        run(*make, "olddefconfig")
        config = (tree / ".config").read_text().splitlines()
        lost = [line for line in self._options() if line[0] != "#" and line not in config]
        if lost:
            raise BoardError(f"the {name} kernel's configuration lacks {' '.join(lost)}")
        run(*make, "Image", "modules", progress=compiled_in(tree))
        run(*make, f"INSTALL_MOD_PATH={folder}", "DEPMOD=true", "modules_install")

    def provide(self, name: str) -> Kernel:
        ARM64.need_compiler()
        folder = cached(f"kernel-{name}", (SOURCE_PACKAGE, self._options()),
                        lambda folder: self._build(name, folder))
        return Kernel(name, ARM64, folder / "tree/arch/arm64/boot/Image", folder / "tree",
                      next(folder.glob("lib/modules/*")))


def _release(archive: Archive, flavour: str) -> str:
    """The kernel release that a flavour's metapackage selects."""
    return next(name.removeprefix("linux-headers-")
                for name in archive.dependencies(f"linux-headers-{flavour}")
                if name.startswith("linux-headers-"))


def _relocate(headers: Path, root: Path) -> None:
    makefile = headers / "Makefile"
    makefile.write_text(makefile.read_text().replace("/usr/src/", f"{root}/usr/src/"))


def _decompress_zimage(image: Path) -> None:
    """The emulated CPU would take seconds over it. A U-Boot header tells QEMU where it goes."""
    magic, address, linux, arm, kernel = 0x27051956, 0x40208000, 5, 2, 2
    packed = image.read_bytes()
    code = lzma.LZMADecompressor().decompress(packed[packed.rindex(b"\xfd7zXZ\0\0"):])
    header = struct.pack(">I8x3I4x3B33x", magic, len(code), address, address, linux, arm, kernel)
    image.write_bytes(header + code)


@dataclass(frozen=True)
class Stock:
    """Debian's binary kernel: the one that the metapackage linux-headers-`flavour` selects."""

    architecture: Architecture
    flavour: str
    suites: tuple[str, ...] = BOOKWORM
    # Debian's architecture that has this flavour, if it is not the compiler's.
    port: str = field(default="", repr=False)

    def _unpack(self, folder: Path) -> None:
        archive = Archive(self.port or self.architecture.debian, self.suites)
        release = _release(archive, self.flavour)
        headers = f"linux-headers-{release}"
        say(f"fetching Debian's kernel {release}")
        packages = [headers, f"linux-image-{release}"]
        for name in archive.dependencies(headers):
            if name.startswith("linux-headers-"):
                packages.append(name)
            elif name.startswith("linux-kbuild-"):
                packages.append(f"{name}:{host_architecture()}")
        (folder / "usr/lib").mkdir(parents=True)
        (folder / "lib").symlink_to("usr/lib")
        archive.unpack(packages, folder)
        _relocate(folder / "usr/src" / headers, folder)
        if self.architecture == ARMHF:
            use_armhf_modpost(Archive(ARMHF.debian, self.suites),
                              next(folder.glob("usr/lib/linux-kbuild-*")))
            _decompress_zimage(folder / f"boot/vmlinuz-{release}")

    def provide(self, name: str) -> Kernel:
        self.architecture.need_compiler()
        need_packages("libelf1", *(("qemu-user",) if self.architecture == ARMHF else ()))
        folder = cached(f"kernel-{name}", self, self._unpack)
        modules = next(folder.glob("lib/modules/*"))
        return Kernel(name, self.architecture, folder / f"boot/vmlinuz-{modules.name}",
                      folder / f"usr/src/linux-headers-{modules.name}", modules)


@dataclass(frozen=True)
class Backport:
    """The newest binary kernel in a suite's backports, with the compiler that built it."""

    architecture: Architecture
    flavour: str
    suite: str

    @property
    def archive(self) -> Archive:
        return Archive(self.architecture.debian, (f"{self.suite}-backports",))

    def _unpack(self, release: str, folder: Path) -> None:
        say(f"fetching Debian's kernel {release}")
        packages = [f"linux-headers-{release}", f"linux-image-{release}"]
        needed = {name for package in packages for name in self.archive.dependencies(package)}
        version = release.removesuffix(f"-{self.flavour}")
        packages += [f"{name}:{host_architecture()}" if name.startswith("linux-kbuild-") else name
                     for name in needed if version in name]
        self.archive.unpack(packages, folder, "--exclude=./usr/share", "--exclude=*.dtb")

        headers = folder / f"usr/src/linux-headers-{release}"
        _relocate(headers, folder)
        gcc = next(name for name in needed if name.startswith("gcc-")).removesuffix("-for-host")
        add_toolchain(folder, self.suite, f"{gcc}-{self.architecture.triplet}", "pahole")
        # It would override the variables that we give to make.
        (headers / ".kernelvariables").write_text(f"override KERNELRELEASE = {release}\n")

    def provide(self, name: str) -> Kernel:
        self.architecture.need_compiler()
        release = _release(self.archive, self.flavour)
        folder = cached(f"kernel-{name}", release, lambda folder: self._unpack(release, folder))
        modules = folder / "usr/lib/modules" / release
        tools = folder / "usr/bin"
        compiler = next(tools.glob(f"{self.architecture.triplet}-gcc-[0-9][0-9]"))
        return Kernel(name, self.architecture, modules / "vmlinuz",
                      folder / f"usr/src/linux-headers-{release}", modules,
                      (f"CROSS_COMPILE={tools}/{self.architecture.triplet}-", f"CC={compiler}",
                       f"PAHOLE={tools}/pahole"))


@dataclass(frozen=True)
class Leftover:
    """A backport whose headers have left the mirror. They are made anew from upstream's source."""

    release: str
    version: str
    suite: str

    def _unpack(self, folder: Path) -> None:
        need_packages("gcc", "libc6-dev", "bc", "bison", "flex", "perl", "xz-utils", "libssl-dev",
                      "libelf-dev")
        say(f"fetching Debian's kernel {self.release}, and making its headers")
        archive = Archive(ARM64.debian, (f"{self.suite}-backports",), with_sources=True)
        archive.unpack([f"linux-image-{self.release}"], folder, "--exclude=*.dtb")
        tarball, headers = archive.fetch_upstream("linux", self.version, folder), folder / "linux"
        headers.mkdir()
        run("tar", "-xf", tarball, "--strip-components=1", cwd=headers)
        tarball.unlink()
        add_toolchain(folder, self.suite, "pahole")
        shutil.copy(folder / f"boot/config-{self.release}", headers / ".config")
        run("make", "-s", JOBS, *ARM64.make_variables, *self._variables(folder), "olddefconfig",
            "modules_prepare", cwd=headers)
        # Without the kernel's Module.symvers, a symbol that it lacks shows when a module loads.
        (headers / "Module.symvers").touch()
        modpost = headers / "scripts/mod/modpost"
        write_starter(modpost, f"2>/dev/null {modpost.rename(modpost.with_suffix('.elf'))} -w")

    def _variables(self, folder: Path) -> tuple[str, ...]:
        # With pahole the configuration keeps BTF, which changes the size of struct module.
        return f"KERNELRELEASE={self.release}", f"PAHOLE={folder}/usr/bin/pahole"

    def provide(self, name: str) -> Kernel:
        ARM64.need_compiler()
        folder = cached(f"kernel-{name}", self, self._unpack)
        return Kernel(name, ARM64, folder / f"boot/vmlinuz-{self.release}", folder / "linux",
                      folder / "usr/lib/modules" / self.release, self._variables(folder))


KERNELS: dict[str, Built | Stock | Backport | Leftover] = {
    "debug": Built(("base.config", "full.config", "debug.config")),
    "bench": Built(("base.config", "full.config")),
    "no-drm": Built(("base.config",)),
    "debian-6.12": Stock(ARM64, "6.12-arm64"),
    "debian-6.1-armhf": Stock(ARMHF, "armmp"),
    # The Cortex-A53 has no such pages.
    "debian-6.12-16k": Stock(replace(ARM64, cpu="cortex-a76"), "6.12-arm64-16k"),
    # It can be built for, but the board does not boot it.
    "debian-6.1-armv6": Stock(ARMHF, "rpi", port="armel"),
    "debian-6.18": Leftover("6.18.15+deb13-arm64", "6.18.15-1~bpo13+1", "trixie"),
    "debian-backports": Backport(ARM64, "arm64", "trixie"),
}


@cache
def get_kernel(name: str) -> Kernel:
    """Fetch or build a kernel, unless the cache has it."""
    if name not in KERNELS:
        raise BoardError(f"unknown kernel '{name}'; there are {', '.join(KERNELS)}")
    return KERNELS[name].provide(name)
