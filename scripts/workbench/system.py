# SPDX-License-Identifier: GPL-2.0-only
"""The workbench's files and services, which make it a Raspberry Pi after installing."""
import io
import tarfile
import tempfile
from functools import cache
from pathlib import Path

from board.debian import Archive
from board.guest import Guest
from board.host import SOURCE, cached, run
from board.kernels import Architecture
from board.machine import SHARE_TAG
from board.pi_config import overlay_folder
from board.root import BARE
from board.tool import fonts, install_tool

# What the manual's commands need of a Pi's system, where BusyBox lacks it or has less.
PACKAGES = ("base-files", "bash", "bsdutils", "coreutils", "dash", "fbset", "findutils",
            "less", "libc-bin", "libi2c0", "mandoc", "nano", "ncurses-base", "procps", "udev",
            "util-linux",
            # It depends on Perl only for its decoders of memory modules.
            "i2c-tools" + BARE)
# The board's root leaves out iconv's converters, of which these are the usual ones.
CONVERTERS = ("gconv-modules", "UTF-*.so", "UNICODE.so", "CP1252.so", "ISO8859-1.so",
              "ISO8859-15.so")
BASHRC = "/etc/workbench.bashrc"
HERE = Path(__file__).parent


def _converters(architecture: Architecture) -> Path:
    def unpack(folder: Path) -> None:
        Archive(architecture.debian).unpack(["libc6"], folder, "--wildcards",
                                            *(f"*/gconv/{name}" for name in CONVERTERS))

    return cached(f"converters-{architecture.debian}", CONVERTERS, unpack)


def _lcdproc_driver(architecture: Architecture) -> Path:
    def build(folder: Path) -> None:
        run("make", f"STNLCD_BUILD={folder}", f"CC={architecture.triplet}-gcc",
            folder / "lcdproc/stnlcd.so", cwd=SOURCE)

    inputs = [path.read_bytes() for path in sorted(SOURCE.glob("scripts/lcdproc/*")) +
              sorted(SOURCE.glob("scripts/tool/*.[ch]"))]
    return cached(f"lcdproc-{architecture.debian}", inputs, build) / "lcdproc"


def _stage(folder: Path, architecture: Architecture) -> Path:
    """What `make install` lays out, less the sources and what install_tool() brings."""
    (folder / "lcdproc").symlink_to(_lcdproc_driver(architecture))
    (folder / "stnlcd").touch()
    (folder / "fonts").symlink_to(fonts()[0].parent)
    (folder / "overlays").symlink_to(overlay_folder().parent)
    root = folder / "root"
    run("scripts/install/stage", folder, root, "/usr/local", cwd=SOURCE)
    run("rm", "-r", "usr/src", "usr/local/bin/stnlcd", "usr/local/share/stnlcd/fonts", cwd=root)
    return root


@cache
def _files(architecture: Architecture) -> bytes:
    data = io.BytesIO()
    with tempfile.TemporaryDirectory() as folder, tarfile.open(fileobj=data, mode="w") as tar:
        # Without their folders, since /lib is a link on the board.
        for tree in _stage(Path(folder), architecture), _converters(architecture):
            for path in sorted(path for path in tree.glob("*/**/*") if not path.is_dir()):
                tar.add(path, str(path.relative_to(tree)))
        tar.add(HERE / "commands", "usr/local/bin")
        tar.add(HERE / "set-up", "run/set-up")
        tar.add(HERE / "bashrc", BASHRC)
    return data.getvalue()


def set_up(guest: Guest, kept: bytes) -> None:
    """`kept` is what changed_files() gave before a reboot."""
    install_tool(guest)
    guest.put("/run/files", _files(guest.machine.architecture))
    guest.run(f"tar -xof /run/files -C / && /run/set-up {SHARE_TAG}")
    if kept:
        guest.put("/run/files", kept)
        guest.run("cd / && busybox cpio -idu </run/files")


def changed_files(guest: Guest) -> bytes:
    guest.run("cd / && find . -xdev '(' -path ./run -o -path ./tmp ')' -prune -o "
              "-cnewer /run/started ! -type d -print | busybox cpio -o -H newc >/run/files")
    return guest.read("/run/files")


def start_udev(guest: Guest) -> None:
    guest.spawn("exec /lib/systemd/systemd-udevd")
    guest.run("until udevadm control --ping 2>/dev/null; do sleep 0.1; done; "
              "udevadm trigger -c add -s drm -s graphics -s leds -s stnlcd && udevadm settle")


def power_off(guest: Guest) -> None:
    """As systemd and the kernel would. A socket must be set to stall the shutdown at its end."""
    guest.run("""for hook in /usr/lib/systemd/system-shutdown/*; do "$hook" poweroff; done
        # The kernel's pwm-backlight switches itself off.
        for light in /sys/class/backlight/*; do
            [ "$(cat "$light/max_brightness")" = 1 ] || echo 0 >"$light/brightness"
        done; true""")
    guest.spawn("exec busybox poweroff -f -n")
    guest.sleep(2)
