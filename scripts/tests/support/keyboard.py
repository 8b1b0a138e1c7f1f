# SPDX-License-Identifier: GPL-2.0-only
"""A command of the tool on a pseudo-terminal of the guest."""
import errno
import os
import struct

TIOCSPTLCK, TIOCGPTN, TCGETS = 0x40045431, 0x80045430, 0x5401
UP, DOWN, RIGHT, LEFT, ENTER, BACKSPACE = "\033[A", "\033[B", "\033[C", "\033[D", "\r", "\x7f"


class Dialogue:
    def __init__(self, guest, command, seconds=2):
        """It gets `seconds` to answer each press."""
        self.guest, self.screen, self.seconds = guest, "", seconds
        self.keyboard = guest.open("/dev/ptmx", os.O_RDWR | os.O_NOCTTY | os.O_NONBLOCK)
        self.keyboard.ioctl(TIOCSPTLCK, bytes(4))
        number, = struct.unpack("<I", self.keyboard.ioctl(TIOCGPTN, bytes(4)))
        self.modes = self._modes()
        self.job = guest.spawn(f"exec <>/dev/pts/{number} >&0 2>&0; {command}")
        self.wait(2)

    def _modes(self):
        return self.keyboard.ioctl(TCGETS, bytes(36))

    def wait(self, seconds):
        """Returns the last line of the screen."""
        self.guest.sleep(seconds)
        try:
            while True:
                self.screen += self.keyboard.read().decode()
        except OSError as error:
            assert error.errno in (errno.EAGAIN, errno.EIO)
        return self.screen.rsplit("\033[K")[-1]

    def press(self, keys):
        self.keyboard.write(keys)
        return self.wait(self.seconds)

    def finish(self, keys, status):
        self.press(keys)
        assert self.job.wait() == status, self.screen
        self.wait(0)
        assert self._modes() == self.modes
        return self.screen
