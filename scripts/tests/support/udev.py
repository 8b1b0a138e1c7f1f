# SPDX-License-Identifier: GPL-2.0-only
"""Debian's udev on the virtual board, with our rules."""
import pytest

from board.host import SOURCE

# systemd has the rules that give out seats. Every Debian has the last two.
needs_udev = pytest.mark.packages("udev", "systemd", "coreutils", "findutils")

VIDEO = 44


def install_rules(guest):
    guest.put("/etc/group", f"root:x:0:\nvideo:x:{VIDEO}:\n")
    for rules in (SOURCE / "scripts/udev").iterdir():
        guest.put(f"/lib/udev/rules.d/{rules.name}", rules, 0o644)


def start_udev(guest):
    """Starts udevd, and gives a function that waits until it is idle."""
    guest.run("rm -rf /etc/udev/rules.d /run/udev /dev/stnlcd /dev/lcd && "
              "mkdir -p /etc/udev/rules.d /run/udev")
    install_rules(guest)
    guest.put("/etc/passwd", f"root:x:0:0::/:/bin/sh\npi:x:1000:{VIDEO}::/:/bin/sh\n"
                             "other:x:1001:1001::/:/bin/sh\n")
    daemon = guest.spawn("/lib/systemd/systemd-udevd")
    guest.sleep(2)

    def settle():
        guest.run("udevadm settle")
        assert "stnlcd.rules" not in daemon.output and "stnlcd-seat.rules" not in daemon.output

    return settle


def links(guest):
    return {link.removeprefix("/dev/stnlcd/"): guest.realpath(link)
            for link in guest.glob("/dev/stnlcd/*/*")}
