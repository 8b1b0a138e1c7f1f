# SPDX-License-Identifier: GPL-2.0-only
"""QEMU's Raspberry Pi 3 under Debian's kernel, and the trace of what that writes to it."""
import re
import tempfile
import time
from functools import cache
from pathlib import Path
from typing import Iterable

from board.debian import Archive, host_architecture
from board.devicetree import Node, strings
from board.host import cached, need_packages, run, say
from board.kernels import ARM64, Kernel
from board.machine import Machine

FIRST_QEMU_WITH_BUSES = 9
# A transfer that hangs in QEMU traces without end, and QEMU then ignores SIGTERM.
TRACE_BYTES, CPU_SECONDS = 256 << 20, 300
EVENTS = ("memory_region_ops_write", "i2c_event", "i2c_send", "arm_gt_cval_write",
          "arm_gt_update_irq")
# No test needs these, and some wait for a firmware that is not there.
UNUSED = re.compile(r"bluetooth|(usb|mmc|hdmi|vec|v3d)@.*")


@cache
def qemu() -> str:
    """The host's own, or else the one in Debian 12's backports, which runs unpacked."""
    def unpack(folder: Path) -> None:
        say("fetching a QEMU that has the Pi's SPI and I2C")
        archive.unpack(["qemu-system-arm"], folder, "--exclude=./usr/share")
        (folder / "libraries").write_text(" ".join(
            name for name in archive.dependencies("qemu-system-arm") if "qemu" not in name))

    version, *_ = re.findall(r"\d+", run(ARM64.qemu, "--version").decode())
    if int(version) >= FIRST_QEMU_WITH_BUSES:
        return ARM64.qemu
    archive = Archive(host_architecture(), ("bookworm-backports",))
    folder = cached("qemu", archive, unpack)
    need_packages(*(folder / "libraries").read_text().split())
    return str(folder / "usr/bin" / ARM64.qemu)


def debians_tree(kernel: Kernel, model: str = "bcm2837-rpi-3-b") -> Node:
    path, = kernel.image.parents[1].glob(f"usr/lib/linux-image-*/broadcom/{model}.dtb")
    return Node.parse(path.read_bytes())


def _fit_for_qemu(tree: Node) -> Node:
    tree = tree.copy()
    for node in tree.walk():
        if UNUSED.fullmatch(node.name):
            node.properties["status"] = strings("disabled")
    # QEMU hangs in a transfer by DMA.
    for name in "dmas", "dma-names":
        del tree.labelled("spi").properties[name]
    return tree


class PiMachine(Machine):
    """Something acknowledges at each of `i2c_addresses` on the header's I2C bus."""

    def __init__(self, kernel: Kernel, initramfs: bytes, tree: Node, i2c_addresses: Iterable[int],
                 options: str) -> None:
        self._blob, self._i2c_addresses = _fit_for_qemu(tree).blob(), i2c_addresses
        self._trace = tempfile.NamedTemporaryFile("r", prefix="stnlcd-trace-")
        super().__init__(kernel, initramfs, "", None, f"maxcpus=1 {options}")

    def _emulator(self, initramfs_size: int) -> list[str]:
        return ["prlimit", f"--fsize={TRACE_BYTES}", f"--cpu={CPU_SECONDS}", "--core=0", qemu(),
                "-machine", "raspi3b", "-nodefaults", "-display", "none", "-no-reboot",
                # The other three would spin, and a sleep would then take real time.
                "-global", "bcm2837.enabled-cpus=1", "-D", self._trace.name,
                *(word for event in EVENTS for word in ("-trace", event)),
                *(word for address in self._i2c_addresses for word in (
                    "-device", f"at24c-eeprom,bus=i2c-bus.1,address={address},rom-size=256"))]

    def _tree(self, nodes: str) -> bytes:
        return self._blob

    def new_trace(self) -> list[str]:
        """The lines since the last call. They are whole, as the guest runs only during a call."""
        return self._trace.readlines()

    def power_off(self) -> str:
        """Return the console's text. The agent powers off once its requests end."""
        self._requests.close()
        for _ in range(10 * self.patience):
            if "reboot: " in (console := self._console.read_text(errors="replace")):
                return console
            if self._process.poll() is not None:
                break
            time.sleep(0.1)
        raise self._died("did not power off")
