# SPDX-License-Identifier: GPL-2.0-only
"""System calls in the guest; agent/agent.c is the other end.

The guest runs only during a call. A call that fails raises OSError with the guest's errno.
"""
import os
import signal
import struct
from contextlib import suppress
from enum import IntEnum
from pathlib import Path
from typing import Callable

from .host import BoardError
from .machine import Machine

Op = IntEnum("Op", "DATA_ADDRESS OPEN CLOSE READ WRITE IOCTL IOCTL_VALUE MMAP MUNMAP POKE PEEK "
                   "GLOB REALPATH PIPE NOW SLEEP SPAWN REPEAT WAIT KILL", start=0)
REQUEST = struct.Struct("<II3q")
REPLY = struct.Struct("<3q")
DATA_SIZE = 4 << 20
NS_PER_S = 10**9
O_TMPFILE = 0o20040000  # Arm's value, which may not be the host's


class Guest:
    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.elapsed_ns = 0
        """Guest time that the last call took."""
        self.held: list[File | Mapping | Job] = []
        self._script: list[bytes] | None = None
        self.data_address = self.call(Op.DATA_ADDRESS)[0]
        """Where the argument of an ioctl lies, for pointers into it."""

    def call(self, op: Op, *numbers: int, data: bytes = b"", about: str = "") -> tuple[int, bytes]:
        if len(data) > DATA_SIZE:
            raise BoardError(f"one call carries at most {DATA_SIZE} bytes, not {len(data)}")
        request = REQUEST.pack(op, len(data), *(numbers + (0, 0, 0))[:3]) + data
        if self._script is not None:
            if op not in (Op.WRITE, Op.IOCTL, Op.IOCTL_VALUE, Op.POKE, Op.SLEEP):
                raise BoardError(f"repeat() cannot record {op.name}, whose result is needed")
            self._script.append(request)
            return len(data), data
        self.machine.send(request)
        result, self.elapsed_ns, length = REPLY.unpack(self.machine.receive(REPLY.size))
        if result < 0:
            raise OSError(-result, f"{op.name.lower()}: {os.strerror(-result)}", about or None)
        return result, self.machine.receive(length)

    def open(self, path: str, flags: int = os.O_RDWR, mode: int = 0o644) -> "File":
        return File(self, self.call(Op.OPEN, flags, mode, data=path.encode(), about=path)[0], path)

    def read(self, path: str) -> bytes:
        with self.open(path, os.O_RDONLY) as file:
            return b"".join(iter(file.read, b""))

    def read_text(self, path: str) -> str:
        """A file's text without its last newline."""
        return self.read(path).decode(errors="replace").removesuffix("\n")

    def write(self, path: str, data: bytes | str) -> int:
        """Open a file that exists, call write() once, and close it."""
        with self.open(path, os.O_WRONLY) as file:
            return file.write(data)

    def put(self, path: str, content: bytes | str | Path, mode: int = 0o755) -> None:
        """Create a file, in a folder that exists."""
        data = content.read_bytes() if isinstance(content, Path) else _encoded(content)
        with self.open(path, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, mode) as file:
            while data:
                data = data[file.write(data[:DATA_SIZE]):]

    def glob(self, pattern: str) -> list[str]:
        return self.call(Op.GLOB, data=pattern.encode())[1].decode().split("\0")[:-1]

    def exists(self, path: str) -> bool:
        return bool(self.glob(path))

    def realpath(self, path: str) -> str:
        return self.call(Op.REALPATH, data=path.encode(), about=path)[1].decode()

    def now_ns(self) -> int:
        return self.call(Op.NOW)[0]

    def sleep(self, seconds: float) -> None:
        self.call(Op.SLEEP, round(seconds * NS_PER_S))

    def spawn(self, command: str) -> "Job":
        """Start a shell command. It makes progress while other calls sleep or wait."""
        output = self.open("/tmp", os.O_RDWR | os.O_APPEND | O_TMPFILE)
        reader, writer = (File(self, fd, "pipe")
                          for fd in struct.unpack("<2i", self.call(Op.PIPE)[1]))
        with reader:
            pid = self.call(Op.SPAWN, reader.fd, output.fd, data=command.encode())[0]
        return Job(self, pid, command, writer, output)

    def run(self, command: str, stdin: bytes | str = b"", timeout: float = 60) -> str:
        """Run a shell command that must succeed, and return its output and errors."""
        job = self.spawn(command)
        if stdin and job.stdin:
            job.stdin.write(stdin)
        if job.wait(timeout):
            raise BoardError(f"'{command}' ended with status {job.status}:\n{job.output}")
        return job.output

    def repeat(self, count: int, calls: Callable[[], object]) -> "Job":
        """Record the writes, ioctls and sleeps that `calls` makes; a new process repeats them.

        It carries on after a failure, and its exit status is the last errno, or 0.
        """
        script: list[bytes] = []
        self._script = script
        try:
            calls()
        finally:
            self._script = None
        return Job(self, self.call(Op.REPEAT, count, data=b"".join(script))[0], "repeat")

    def release(self, keep: "File | None") -> None:
        """End every job, and close every mapping and every file but one."""
        for item in reversed(self.held[:]):
            if item is not keep:
                item.close()


def _encoded(data: bytes | str) -> bytes:
    return data.encode() if isinstance(data, str) else bytes(data)


class File:
    def __init__(self, guest: Guest, fd: int, path: str) -> None:
        self.guest, self.fd, self.path = guest, fd, path
        guest.held.append(self)

    def __enter__(self) -> "File":
        return self

    def __exit__(self, *exception: object) -> None:
        if self.guest.machine.running:
            self.close()

    def close(self) -> None:
        if self in self.guest.held:
            self.guest.held.remove(self)
            self.guest.call(Op.CLOSE, self.fd, about=self.path)
            self.fd = -1

    def read(self, length: int = 1 << 16, offset: int = -1) -> bytes:
        """One read(), or pread() if an offset is given."""
        return self.guest.call(Op.READ, self.fd, offset, min(length, DATA_SIZE), about=self.path)[1]

    def write(self, data: bytes | str, offset: int = -1) -> int:
        """One write(), or pwrite() if an offset is given."""
        return self.guest.call(Op.WRITE, self.fd, offset, data=_encoded(data), about=self.path)[0]

    def ioctl(self, request: int, argument: bytes | int = 0) -> bytes:
        """Pass a number, or a pointer to these bytes and return what became of them."""
        if isinstance(argument, int):
            return self.guest.call(Op.IOCTL_VALUE, self.fd, request, argument, about=self.path)[1]
        return self.guest.call(Op.IOCTL, self.fd, request, data=argument, about=self.path)[1]

    def mmap(self, length: int, offset: int = 0) -> "Mapping":
        address = self.guest.call(Op.MMAP, self.fd, offset, length, about=self.path)[0]
        return Mapping(self.guest, address, length)


class Mapping:
    """Shared memory. Touch one that may raise SIGBUS only inside Guest.repeat()."""

    def __init__(self, guest: Guest, address: int, length: int) -> None:
        self.guest, self.address, self.length = guest, address, length
        guest.held.append(self)

    def _at(self, offset: int, length: int) -> int:
        if not 0 <= offset <= self.length - length:
            raise BoardError(f"{length} bytes at {offset} leave a mapping of {self.length}")
        return self.address + offset

    def write(self, data: bytes, offset: int = 0) -> None:
        self.guest.call(Op.POKE, self._at(offset, len(data)), data=data)

    def read(self, length: int, offset: int = 0) -> bytes:
        return self.guest.call(Op.PEEK, self._at(offset, length), length)[1]

    def close(self) -> None:
        if self in self.guest.held:
            self.guest.held.remove(self)
            self.guest.call(Op.MUNMAP, self.address, self.length)
            self.length = 0


class Job:
    def __init__(self, guest: Guest, pid: int, command: str, stdin: File | None = None,
                 output: File | None = None) -> None:
        self.guest, self.pid, self.command, self.stdin = guest, pid, command, stdin
        self.status: int | None = None
        self._output_file, self._output = output, ""
        guest.held.append(self)

    @property
    def output(self) -> str:
        """Standard output and error so far."""
        if self._output_file and self.status is None:
            self._output = self._output_file.read(DATA_SIZE, 0).decode(errors="replace")
        return self._output

    def wait(self, timeout: float = 60) -> int:
        """Close the job's input and return its exit status, or minus the signal that ended it."""
        if self.status is None:
            if self.stdin:
                self.stdin.close()
            status = self.guest.call(Op.WAIT, round(timeout * NS_PER_S), self.pid,
                                     about=self.command)[0]
            self._output = self.output
            self.status = os.waitstatus_to_exitcode(status)
            self.guest.held.remove(self)
            if self._output_file:
                self._output_file.close()
        return self.status

    def kill(self, number: int = signal.SIGKILL) -> None:
        """Signal the job and its children."""
        with suppress(ProcessLookupError):
            self.guest.call(Op.KILL, -self.pid, number)

    def close(self) -> None:
        if self.status is None:
            self.kill()
            self.wait()
