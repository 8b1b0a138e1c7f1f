# SPDX-License-Identifier: GPL-2.0-only
"""What the pins of a Pi's header do, worked out from QEMU's trace of the registers behind them."""
import re
from typing import Iterable, Iterator, NamedTuple

WRITE = re.compile(r"memory_region_ops_write .* addr (\w+) value (\w+) .* name 'bcm2835[-_](.*)'")
I2C = re.compile(r"i2c_(?:event|send) (\w+)\(addr:(\w+)\)(?: data:(\w+))?")
TIMER = re.compile(r"arm_gt_(cval_write|update_irq) .* timer \d \w+ (\w+)")

# Registers and their bits, from the BCM2835's manual of peripherals.
GPIO_SELECTS, GPIO_SET, GPIO_CLEAR = range(0, 0x0c, 4), 0x1c, 0x28
SPI_CONTROL, SPI_FIFO, SPI_CPHA, SPI_CPOL = 0, 4, 4, 8
OUTPUT, ALT0, ALT5 = 1, 4, 2
SDA, SCL, MOSI, SCLK, PINS = 2, 3, 10, 11, 28
PWM_CHANNELS = {(12, ALT0): 0, (13, ALT0): 1, (18, ALT5): 0, (19, ALT5): 1}
TIMER_HZ = 62_500_000


class Levels(NamedTuple):
    """A bit for each GPIO."""

    driven: int
    high: int


class Message(NamedTuple):
    address: int
    content: bytes


class Clock(NamedTuple):
    """The guest's time. Only its timer's interrupts show it, so it stands between them."""

    ms: int


Event = Levels | Message | Clock


class Header:
    def __init__(self) -> None:
        self._functions = [0] * 30
        self._outputs = self._spi_lines = self._spi_control = self._deadline = 0
        self._message = bytearray()

    def _having(self, function: int) -> int:
        return sum(1 << pin for pin in range(PINS) if self._functions[pin] == function)

    def levels(self) -> Levels:
        outputs, spi = self._having(OUTPUT), self._having(ALT0) & (1 << MOSI | 1 << SCLK)
        return Levels(outputs | spi, self._outputs & outputs | self._spi_lines & spi)

    def _write_gpio(self, register: int, value: int) -> Iterator[Event]:
        if register in GPIO_SELECTS:
            first = 10 * register // 4
            self._functions[first:first + 10] = [value >> 3 * pin & 7 for pin in range(10)]
        elif register == GPIO_SET:
            self._outputs |= value
        elif register == GPIO_CLEAR:
            self._outputs &= ~value
        yield self.levels()

    def _write_spi(self, register: int, value: int) -> Iterator[Event]:
        if register == SPI_CONTROL:
            self._spi_control = value
        rest, late = bool(self._spi_control & SPI_CPOL), bool(self._spi_control & SPI_CPHA)
        for bit in range(7, -1, -1) if register == SPI_FIFO else ():
            for clock in rest != late, rest == late:
                self._spi_lines = (value >> bit & 1) << MOSI | clock << SCLK
                yield self.levels()
        self._spi_lines = self._spi_lines & 1 << MOSI | rest << SCLK
        yield self.levels()

    def _follow_i2c(self, what: str, address: str, byte: str | None) -> Iterator[Event]:
        if byte:
            self._message.append(int(byte, 16))
        elif what == "finish":
            if self._functions[SDA] == self._functions[SCL] == ALT0:
                yield Message(int(address, 16), bytes(self._message))
            self._message.clear()

    def follow(self, trace: Iterable[str]) -> Iterator[Event]:
        for line in trace:
            if match := WRITE.match(line):
                register, value, block = int(match[1], 16) & 0xfff, int(match[2], 16), match[3]
                if block == "gpio":
                    yield from self._write_gpio(register, value)
                elif block == "spi":
                    yield from self._write_spi(register, value)
            elif match := I2C.match(line):
                yield from self._follow_i2c(match[1], match[2], match[3])
            elif match := TIMER.match(line):
                if match[1] == "cval_write":
                    self._deadline = int(match[2], 16)
                elif match[2] == "1":
                    yield Clock(1000 * self._deadline // TIMER_HZ)

    def pwm_channel(self, pin: int) -> int | None:
        return PWM_CHANNELS.get((pin, self._functions[pin]))
