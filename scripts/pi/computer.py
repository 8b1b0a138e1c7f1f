# SPDX-License-Identifier: GPL-2.0-only
"""A Pi that has booted with the overlays for some displays, and those displays."""
import re
from pathlib import Path

from board import Board, BoardError, Plugged, pi_firmware
from board.board import HIDDEN_CURSOR
from board.devicetree import Node
from board.guest import Guest
from board.log import KernelLog
from board.plugged import Model
from board.root import initramfs

from .emulator import PiMachine, debians_tree
from .header import Header
from .wires import Wires, Wiring

PI_MODULES = ("spi-bcm2835", "spi-bcm2835aux", "i2c-bcm2835", "pwm-bcm2835", "pwm-bl",
              "gpio-backlight", "fixed")
NOT_OURS = "bcm2835.*(not using dma mode|clock-frequency property)"
# What udev does. The second round is for the devices on the buses.
LOAD_DRIVERS = """for round in 1 2; do
    /sbin/modprobe -qa $(sed -n s/^MODALIAS=//p /sys/bus/platform/devices/*/uevent \\
        /sys/bus/spi/devices/*/uevent /sys/bus/i2c/devices/*/uevent 2>/dev/null)
done; true"""


class Wired(Plugged):
    """The driver runs on the Pi. The model is on the virtual board, and follows at settle()."""

    def __init__(self, pi: "Pi", wiring: Wiring, model: Model, label: str) -> None:
        self.guest, self.display, self.model, self.pins = (pi.guest, wiring.display, model,
                                                           wiring.pins)
        self._pi = pi
        folders = [path for path in self.guest.glob("/sys/class/stnlcd/*")
                   if self.guest.read_text(f"{path}/label") == label]
        if not folders:
            raise BoardError(f"{wiring.overlay} gave no display:\n{pi.log}")
        self.device = self.guest.realpath(f"{folders[0]}/device")

    def settle(self) -> None:
        super().settle()
        self._pi.replay()


class Pi:
    """`board` must be on Debian's kernel. `tree` is what the firmware starts from."""

    def __init__(self, board: Board, overlays: Path, wirings: dict[str, Wiring],
                 tree: Node | None = None) -> None:
        self.config = "dtoverlay=stnlcd-debian\n" + "".join(
            f"dtoverlay=stnlcd-{wiring.overlay} label={label}".replace(" ", "\ndtparam=") + "\n"
            for label, wiring in wirings.items())
        tree = tree or debians_tree(board.kernel)
        for lines in self.config.split("dtoverlay=")[1:]:
            name, *parameters = re.split(",|\ndtparam=", lines.strip())
            overlay = Node.parse((overlays / f"{name}.dtbo").read_bytes())
            tree = pi_firmware.load(tree, overlay, *parameters)

        models = [Model(board.guest, socket) for socket in range(len(wirings))]
        self._wires = list(map(Wires, wirings.values(), models))
        self.header, self.log = Header(), KernelLog()
        self.log.allow(NOT_OURS)
        self._machine = PiMachine(
            board.kernel, initramfs(board.kernel, board.modules, (), PI_MODULES), tree,
            [display.address for _, display, _ in wirings.values() if display.bus == "i2c"],
            HIDDEN_CURSOR)
        try:
            self.guest = Guest(self._machine)
            self.log.follow(self.guest)
            self.guest.run(LOAD_DRIVERS)
            self.guest.sleep(1)
            self.displays = {label: Wired(self, wiring, model, label)
                             for (label, wiring), model in zip(wirings.items(), models)}
        except BaseException:
            self.stop()
            raise

    def replay(self) -> None:
        """Give the models what has reached the header since the last time."""
        events = list(self.header.follow(self._machine.new_trace()))
        for wires in self._wires:
            wires.carry(events)

    def share_high(self, pin: int) -> float:
        """The part of the time for which a pin is high. QEMU has no PWM, so the kernel tells."""
        if (channel := self.header.pwm_channel(pin)) is None:
            return self.header.levels().high >> pin & 1
        (period, duty, polarity), = re.findall(
            rf"pwm-{channel} .* enabled period: (\d+) ns duty: (\d+) ns polarity: (\w+)",
            self.guest.read_text("/sys/kernel/debug/pwm"))
        share = int(duty) / int(period)
        return 1 - share if polarity == "inverse" else share

    def power_off(self) -> str:
        """Return what the kernel has said meanwhile, from warnings up."""
        self.guest.write("/proc/sys/kernel/printk", "5")
        console = self._machine.power_off()
        self.stop()
        self.replay()
        return console

    def stop(self) -> None:
        if self._machine.running:
            self._machine.stop()
