# SPDX-License-Identifier: GPL-2.0-only
"""A minimal Debian in a folder, where tests can install things without touching the machine."""
import os
import shutil
import subprocess

from board.debian import BOOKWORM, KEYRING, _mirror, host_architecture
from board.host import BoardError, cached, need_packages, run, say

PACKAGES = ("dkms", "git", "make")
# The mounts belong to a namespace of their own, and end with the command.
ENTER = ('mount -t proc proc "$0/proc" && mount --rbind /dev "$0/dev" && '
         'exec chroot "$0" sh -ec "$1"')
# What any use of apt or depmod changes.
NOISE = ("proc/", "dev/", "tmp/", "var/cache/", "var/log/", "var/lib/apt/", "var/lib/dpkg/")


def _bootstrap(folder):
    need_packages("mmdebstrap")
    say("making a minimal Debian to install into")
    sources = [f"deb [signed-by={KEYRING}] {_mirror(suite.endswith('-security'))} {suite} main"
               for suite in BOOKWORM]
    run("mmdebstrap", "--variant=apt", f"--include={','.join(PACKAGES)}",
        "--dpkgopt=force-unsafe-io", '--aptopt=Dpkg::Use-Pty "false"',
        '--aptopt=APT::Install-Recommends "false"',
        BOOKWORM[0], folder / "root", *sources)


class FreshDebian:
    def __init__(self, folder):
        if os.geteuid():
            raise BoardError("the installation tests use chroot: run them as root")
        need_packages("mount")
        self.root = folder / "root"
        base = cached("fresh-debian", (BOOKWORM, PACKAGES, host_architecture()), _bootstrap)
        run("cp", "-a", "--reflink=auto", base / "root", self.root)
        # The network is to be reached as from the machine itself.
        for name in ("resolv.conf", "hosts"):
            (self.root / "etc" / name).unlink(missing_ok=True)
            shutil.copy(f"/etc/{name}", self.root / "etc")
        proxies = run("apt-config", "dump", "--no-empty", "Acquire::http", "Acquire::https")
        (self.root / "etc/apt/apt.conf.d/50host").write_bytes(proxies)
        self.run("apt-get update")

    def __truediv__(self, path):
        return self.root / path.lstrip("/")

    def run(self, command, succeeds=True):
        """Returns all that a shell command printed."""
        environment = {name: value for name, value in os.environ.items()
                       if name.lower().endswith("_proxy")}
        environment |= {"PATH": "/usr/local/bin:/usr/sbin:/usr/bin", "HOME": "/root",
                        "DEBIAN_FRONTEND": "noninteractive"}
        done = subprocess.run(["unshare", "--mount", "sh", "-c", ENTER, self.root, command],
                              env=environment, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, text=True)
        logs = [log.read_text() for log in self.root.glob("var/lib/dkms/*/*/build/make.log")]
        assert (done.returncode == 0) == succeeds, "\n".join((command, done.stdout, *logs))
        return done.stdout

    def files(self):
        names = run("find", self.root, "-printf", "%P\n").decode().splitlines()
        return {name for name in names if not name.startswith(NOISE)}

    def remove(self):
        run("rm", "-rf", "--one-file-system", self.root)
