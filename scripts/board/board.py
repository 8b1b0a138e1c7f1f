# SPDX-License-Identifier: GPL-2.0-only
"""The running board, into which displays are plugged."""
import re
import shlex
from contextlib import suppress
from pathlib import Path
from typing import Iterator

from .display import Display, socket_node
from .guest import Guest
from .host import SOURCE, BoardError
from .kernels import get_kernel
from .log import SPLAT, WARNING, KernelLog
from .machine import Interactive, Machine, compile_tree
from .modules import build_modules
from .plugged import BOARD_DEBUGFS, Plugged
from .root import initramfs

SOCKETS = 12
# For work on pictures and traffic, which the console's cursor would blink into.
HIDDEN_CURSOR = "vt.global_cursor_default=0"
TEST_MODULES = {"stnlcd_board", "stnlcd_kunit", "stnlcd_meter"}
# Longer than printk's rate limit remembers, and time for stray work to strike.
REST_SECONDS = 6


class ProbeFailed(BoardError):
    """No driver took a display."""


class Board:
    """Boots on first use, and again after a crash."""

    def __init__(self, kernel: str = "debug", source: Path = SOURCE,
                 interactive: Interactive | None = None, checked: bool = False,
                 options: str = "") -> None:
        self.options = options
        """For the kernel's command line."""
        self.kernel = get_kernel(kernel)
        self.modules = build_modules(self.kernel, source, checked, sparse=kernel == "debug")
        self.hotplug = self.kernel.has("OF_OVERLAY")
        self.plugged: list[Plugged] = []
        self.log = KernelLog()
        self._interactive = interactive
        self._packages: tuple[str, ...] = ()
        self._initramfs = b""
        self._guest: Guest | None = None
        self._aliases: set[str] = set()
        self._aliases_ever: set[str] = set()
        self._kmemleak_option = ""
        self._was_used = False

    def __enter__(self) -> "Board":
        return self

    def __exit__(self, *exception: object) -> None:
        self.stop()

    @property
    def guest(self) -> Guest:
        return self._guest or self.boot()

    def use_packages(self, *packages: str) -> None:
        """Have just these further Debian packages in the root, which may take a reboot."""
        if packages != self._packages:
            self.stop()
            self._packages, self._initramfs = packages, b""

    def watch_for_leaks(self, wanted: bool) -> None:
        """Have kmemleak on or off, which may take a reboot. It slows every allocation."""
        option = " kmemleak=off" if self.kernel.has("DEBUG_KMEMLEAK") and not wanted else ""
        if option != self._kmemleak_option:
            self.stop()
            self._kmemleak_option = option

    def make_fresh(self) -> None:
        """Have a kernel that has seen no display yet, which may take a reboot."""
        if self._was_used:
            self.stop()

    def boot(self, *displays: Display) -> Guest:
        """Start afresh, with these displays in the device tree."""
        self.stop()
        self._initramfs = self._initramfs or initramfs(self.kernel, self.modules, self._packages)
        straps = [display.socket_strap() for display in displays] or [""] * SOCKETS
        nodes = [socket_node(*item) for item in enumerate(straps)]
        nodes += [display.nodes(socket) for socket, display in enumerate(displays)]
        machine = Machine(self.kernel, self._initramfs, "".join(nodes), self._interactive,
                          self.options + self._kmemleak_option)
        self._guest = Guest(machine)
        self.log.follow(self._guest)
        self.load_driver("/sys/bus/platform/devices/socket-0")
        return self._guest

    def stop(self) -> None:
        """Switch off. What the kernel has logged still counts at the next reset()."""
        if self._guest:
            with suppress(BoardError):
                self.log.lines()
            self._guest.machine.stop()
        self._guest = None
        self.plugged.clear()
        self._aliases.clear()
        self._was_used = False

    def modprobe(self, *arguments: str) -> None:
        self.guest.run(shlex.join(("/sbin/modprobe", *arguments)))
        if "-r" in arguments:
            self._aliases.clear()

    def loaded_modules(self) -> list[str]:
        """Those of the drivers, each before the ones that it needs."""
        ours = {name.removesuffix(".ko").replace("-", "_") for name in self.modules} - TEST_MODULES
        names = [line.split()[0] for line in self.guest.read_text("/proc/modules").splitlines()]
        return [name for name in names if name in ours]

    def unload_drivers(self) -> None:
        """No display may be bound to a module that it has requested."""
        self.modprobe("-r", *(self.loaded_modules() or ["stnlcd"]))

    def load_driver(self, device: str) -> None:
        """Do what udev does: load the module that the device's modalias names."""
        alias = re.findall("^MODALIAS=(.*)", self.guest.read_text(f"{device}/uevent"), re.M)[0]
        # The node's name is part of an alias, but selects nothing.
        key = re.sub(r"^of:N[^T]*", "", alias)
        # modprobe is slow, and has nothing to show for a known alias whose driver is there.
        if not (key in self._aliases or
                key in self._aliases_ever and self.guest.exists(f"{device}/driver")):
            self.modprobe(alias)
        self._aliases.add(key)
        self._aliases_ever.add(key)

    def _apply_overlay(self, display: Display, socket: int) -> None:
        overlay = compile_tree("/dts-v1/; /plugin/;\n" + display.nodes(socket))
        self.guest.write(f"{BOARD_DEBUGFS}/socket-{socket}/strap", display.socket_strap())
        self.guest.write(f"{BOARD_DEBUGFS}/overlay", overlay)

    def attach(self, *displays: Display) -> list[Plugged]:
        """Add displays and load their modules, whatever their probes then make of them."""
        first = len(self.plugged)
        if not self.hotplug:
            if first:
                raise BoardError(f"{self.kernel.name} has no overlays: plug all displays at once")
            self.boot(*displays)
        elif first + len(displays) > SOCKETS:
            raise BoardError(f"the board has {SOCKETS} sockets")
        for socket, display in enumerate(displays, first):
            if self.hotplug:
                self._apply_overlay(display, socket)
            self.plugged.append(Plugged(self.guest, display, socket))
            self.load_driver(self.plugged[-1].device)
        self._was_used = True
        self.guest.sleep(0.5)
        return self.plugged[first:]

    def plug_all(self, *displays: Display) -> list[Plugged]:
        """Add displays, each of which must bind."""
        added = self.attach(*displays)
        for plugged in added:
            if not plugged.bound:
                raise ProbeFailed(f"{plugged.display} did not bind:\n{self.log}")
        return added

    def plug(self, display: Display) -> Plugged:
        return self.plug_all(display)[0]

    def refusal(self, display: Display) -> list[str]:
        """Plug a display whose probe must fail, unplug it, and return what the driver logged."""
        start = len(self.log.lines())
        plugged = self.attach(display)[0]
        if plugged.bound:
            raise AssertionError(f"{display} was accepted with {display.properties}")
        prefix = re.escape(f" {plugged.device.rsplit('/', 1)[1]}: ")
        self.log.allow(f"{prefix}|probe of .* failed")
        said = [re.split(prefix, text, 1)[1] for level, text in self.log.lines()[start:]
                if level <= WARNING and re.search(prefix, text)]
        self.unplug()
        return [text for text in said if not text.startswith("probe with driver")]

    def unplug(self) -> None:
        """Unbind and remove the newest display. Its model must have seen no violation."""
        plugged = self.plugged.pop()
        if plugged.bound:
            plugged.unbind()
        violations = plugged.model.violations()
        # The first release, which the pins can be run on, has a board without this register.
        over_rating = plugged.model.registers().get("over_rating_mv")
        if over_rating and not self.log.matching(f"{plugged.device.split('/')[-1]}: .*rating"):
            violations.append(f"{over_rating} mV can exceed the chip's maximum, without a warning")
        if self.hotplug:
            self.guest.write(f"{BOARD_DEBUGFS}/overlay_remove", "1")
        if violations:
            raise AssertionError("\n".join(f"{plugged.display}: {line}" for line in violations))

    def _empty_sockets(self) -> Iterator[str]:
        self.guest.release(keep=self.log.file)
        while self.plugged:
            try:
                self.unplug()
            except AssertionError as violations:
                yield str(violations)
        self.guest.sleep(REST_SECONDS)

    def reset(self) -> list[str]:
        """Make the board as it was after boot, and return all that went wrong since then."""
        problems: list[str] = []
        reusable = False
        if self._guest and self._guest.machine.running:
            try:
                problems += self._empty_sockets()
                reusable = self.hotplug
            except (BoardError, OSError) as error:
                problems.append(f"while unplugging: {error}")
        problems += self.log.complaints()
        if not reusable or any(map(SPLAT.search, problems)):
            self.stop()
        self.log.clear()
        return problems
