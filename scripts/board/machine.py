# SPDX-License-Identifier: GPL-2.0-only
"""One QEMU process and the two pipes to its agent."""
import os
import queue
import re
import select
import socket
import subprocess
import tempfile
import threading
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

from .host import BoardError, run
from .kernels import Architecture, Kernel

COMMAND_LINE = (
    "console=ttyAMA0 loglevel=1 log_buf_len=1M oops=panic panic=-1",
    "nokaslr cryptomgr.notests pty.legacy_count=0",
    # Freeing it takes a tenth of a boot, and QEMU translates a program anew for each address.
    "retain_initrd norandmaps",
    # Lets /sys/power/pm_test suspend the devices without a five-second busy wait.
    "suspend.pm_test_delay=0",
)


# QEMU gives its first virtio device the last of these places.
SHARE_NODE = """/ { virtio_mmio@a003e00 { compatible = "virtio,mmio"; dma-coherent;
    reg = <0 0xa003e00 0 0x200>; interrupts = <0 0x2f 1>; }; };"""
SHARE_TAG = "host"


class Interactive(NamedTuple):
    """A machine for a person: it runs in real time, and shares a folder of the host."""

    folder: Path
    model: str


class GuestDied(BoardError):
    """The guest panicked, powered off or stopped answering."""


def _qemu(architecture: Architecture, initramfs_size: int = 0) -> list[str]:
    # The initramfs is unpacked beside itself, into a tmpfs that may take half of what is free.
    megabytes = max(1024, 5 * (initramfs_size >> 20))
    return [architecture.qemu, "-machine", "virt,highmem=off", "-cpu", architecture.cpu,
            "-m", str(megabytes), "-nodefaults", "-display", "none", "-no-reboot"]


def compile_tree(source: str, *options: str) -> bytes:
    return run("dtc", "-q", "-O", "dtb", *options, "-", stdin=source.encode())


@cache
def _machine_tree(architecture: Architecture) -> str:
    with tempfile.TemporaryDirectory() as folder:
        run(*_qemu(architecture), "-machine", f"dumpdtb={folder}/virt.dtb")
        tree = run("dtc", "-q", "-I", "dtb", "-O", "dts", f"{folder}/virt.dtb").decode()
    # Probing devices that nothing uses would take a quarter of the boot.
    return re.sub(r"\t(virtio_mmio|pcie|flash)@\w+ {[^}]*};", "", tree)


class Serial:
    """QEMU stops whenever a few hundred bytes lie unread, so a thread reads them at once."""

    def __init__(self, port: socket.socket) -> None:
        self.send = port.sendall
        self._received: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        threading.Thread(target=self._drain, args=(port,), daemon=True).start()

    def _drain(self, port: socket.socket) -> None:
        with port, suppress(ConnectionError):
            while data := port.recv(1 << 16):
                self._received.put(data)

    def take(self) -> bytes:
        return b"".join(self._received.get() for _ in range(self._received.qsize()))


class Machine:
    """QEMU's virt machine, with `nodes` added to its device tree.

    Guest nanoseconds count instructions and sleeps take no real time. An `interactive`
    machine runs in real time instead, and `serial` is the other end of its serial port.
    """

    def __init__(self, kernel: Kernel, initramfs: bytes, nodes: str,
                 interactive: Interactive | None, options: str) -> None:
        self.architecture = kernel.architecture
        self.patience = 120
        """Seconds of QEMU's CPU time that one call may take, however busy the host is."""
        self._waiting = False
        self._files = tempfile.TemporaryDirectory(prefix="stnlcd-")
        folder = Path(self._files.name)
        self._console = folder / "console"
        (folder / "initramfs").write_bytes(initramfs)
        if interactive:
            nodes += f'{SHARE_NODE} / {{ model = "{interactive.model}"; }};'
        (folder / "dtb").write_bytes(self._tree(nodes))

        their_requests, requests = os.pipe()
        replies, their_replies = os.pipe()
        self._requests = open(requests, "wb")
        self._replies = open(replies, "rb", buffering=0)
        command = [
            "setpriv", "--pdeathsig", "TERM", *self._emulator(len(initramfs)),
            "-kernel", str(kernel.image), "-initrd", f"{folder}/initramfs", "-dtb", f"{folder}/dtb",
            "-semihosting-config", "enable=on,target=native,userspace=on",
            "-append", f"{' '.join(COMMAND_LINE)} {options} -- /dev/fd/{their_requests} "
                       f"/dev/fd/{their_replies}",
            "-serial", "chardev:console", "-chardev"]
        our_serial, their_serial = socket.socketpair()
        self.serial = Serial(our_serial)
        if interactive:
            path = str(interactive.folder).replace(",", ",,")
            command += [f"socket,id=console,fd={their_serial.fileno()}",
                        "-fsdev", f"local,id=share,security_model=none,multidevs=remap,path={path}",
                        "-device", f"virtio-9p-device,fsdev=share,mount_tag={SHARE_TAG}"]
        else:
            command += [f"file,id=console,append=on,path={self._console}",
                        "-icount", "shift=0,sleep=off"]
        with self._console.open("ab") as console:
            self._process = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stderr=console,
                pass_fds=(their_requests, their_replies, their_serial.fileno()))
        their_serial.close()
        os.close(their_requests)
        os.close(their_replies)

    def _emulator(self, initramfs_size: int) -> list[str]:
        return _qemu(self.architecture, initramfs_size)

    def _tree(self, nodes: str) -> bytes:
        return compile_tree(_machine_tree(self.architecture) + nodes, "-@")

    @property
    def running(self) -> bool:
        return not self._replies.closed

    def _died(self, how: str) -> GuestDied:
        console = self._console.read_text(errors="replace")[-12000:]
        self.stop()
        return GuestDied(f"the guest {how}; its console:\n{console}")

    def send(self, message: bytes) -> None:
        if self._waiting and self.running:
            raise self._died("was interrupted in a call")
        if not self.running:
            raise GuestDied("the guest is not running")
        try:
            self._requests.write(message)
            self._requests.flush()
        except BrokenPipeError:
            raise self._died("stopped") from None

    def _cpu_seconds(self) -> float:
        fields = Path(f"/proc/{self._process.pid}/stat").read_text().rsplit(")", 1)[1].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    def _await_reply(self) -> None:
        if select.select([self._replies], [], [], 1)[0]:
            return
        limit = self._cpu_seconds() + self.patience
        # The rounds bound the wait for a QEMU that neither answers nor computes.
        for _ in range(10 * self.patience):
            if select.select([self._replies], [], [], 1)[0]:
                return
            if self._cpu_seconds() > limit:
                break
        raise self._died(f"gave no answer in {self.patience} s")

    def receive(self, length: int) -> bytes:
        message = b""
        while len(message) < length:
            self._waiting = True
            self._await_reply()
            self._waiting = False
            part = self._replies.read(length - len(message))
            if not part:
                raise self._died("stopped")
            message += part
        return message

    def stop(self) -> None:
        self._process.terminate()
        self._replies.close()
        self._requests.raw.close()
        try:
            self._process.wait(5)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()
        self._files.cleanup()
