# SPDX-License-Identifier: GPL-2.0-only
"""The Debian package and `make install`, each on a fresh system, and what they leave behind."""
import platform
import re
import shutil
import subprocess

import numpy as np
import pytest

from board import Board, Display
from board.board import HIDDEN_CURSOR
from board.debian import host_architecture
from board.display import BUSES
from board.host import CHECKOUT, need_packages, run
from board.pixels import gray
from support.fresh_debian import FreshDebian

VERSION = re.search(r'^PACKAGE_VERSION="(.*)"', (CHECKOUT / "dkms.conf").read_text(), re.M)[1]
RELEASES = {"0.1.0": "fd4c6a2", "0.2.0": "4a04d0c", "0.3.0": "cae71bc"}
MODULES = re.findall(r"[\w-]+$", run(CHECKOUT / "drivers/list-modules").decode(), re.M)
SAVED = CHECKOUT / "scripts/tests/released/saved"
HEADERS = f"linux-headers-{host_architecture()}"
CONFIG = "dtparam=audio=on\r\n[all]\n"
ALIASES = ("spi:ssd1809", "spi:ssd1828", "spi:ssd1850", "spi:ssd1851", "spi:dogm204-a",
           "i2c:ssd1803a", "spi:sd0418", "spi:ht1621", "spi:gfx-hat", "i2c:st7567s")


def make(*arguments):
    return run("make", "-f", "scripts/packaging.mk", *arguments, cwd=CHECKOUT).decode()


def test_package_and_dkms_agree_on_the_version():
    assert (CHECKOUT / "debian/changelog").read_text().startswith(f"stnlcd ({VERSION})")


@pytest.mark.install
def test_uninstall_takes_away_what_install_put_under_destdir_and_no_more(tmp_path):
    root = tmp_path / "a root"
    (root / "usr/local/bin").mkdir(parents=True)
    before = set(root.rglob("*"))
    for _ in range(2):
        make("install", f"DESTDIR={root}")
    assert b"doctor" in run(root / "usr/local/bin/stnlcd", "--help")
    assert (root / f"usr/src/stnlcd-{VERSION}/dkms.conf").exists()

    theirs = root / "lib/firmware/stnlcd-my-glass.dtbo"
    theirs.touch()
    make("uninstall", f"DESTDIR={root}")
    assert set(root.rglob("*")) == before | {theirs, theirs.parent, theirs.parent.parent}
    assert "not installed" in make("uninstall", f"DESTDIR={root}")


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    folder = tmp_path_factory.mktemp("deb")
    make("deb", f"STNLCD_BUILD={folder}")
    package, = folder.iterdir()
    return package


@pytest.fixture
def system(tmp_path):
    system = FreshDebian(tmp_path)
    yield system
    system.remove()


def check_modules(system):
    """DKMS has installed modules that answer to every chip. Returns the kernel's release."""
    release, = re.findall(rf"stnlcd/{VERSION}, (\S+), \S+: installed", system.run("dkms status"))
    for alias in ALIASES:
        found = system.run(f"modprobe -S {release} --show-depends {alias}")
        assert "updates/dkms/stnlcd.ko" in found, alias
    installed = (system / f"/lib/modules/{release}/updates/dkms").iterdir()
    assert {path.stem for path in installed} == set(MODULES)
    # The kernel's own modules are not installed here, so depmod misses what they export.
    symbols = f"/lib/modules/{release}/build/Module.symvers"
    missed = re.findall(r"unknown symbol (\w+)", system.run(f"depmod -e -E {symbols} {release}"))
    assert set(missed) <= set(system.run(f"cut -f2 {symbols}").split())
    return release


def left_behind(system, before):
    # depmod writes its indexes, and DKMS makes itself a signing key.
    return {name for name in system.files() ^ before
            if not re.search(r"lib/modules/[^/]+/modules\.|^var/lib/dkms/mok\.", name)}


@pytest.mark.install
def test_package_is_lintian_clean(package):
    need_packages("lintian")
    done = subprocess.run(["lintian", "--display-info", "--pedantic", package],
                          capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "")
    # Later lintians refuse a folder that is only a link into /usr.
    assert not re.search(rb" \./(lib|s?bin)/", run("dpkg-deb", "--contents", package))


def check_unfit_kernels_are_skipped(system, release):
    """A kernel's postinst hook must succeed, or its package stays unconfigured."""
    real = f"/lib/modules/{release}/build"
    for unfit, prepare, lack in (
            ("5.10.0-old", "touch include/linux/kernel.h", "the DRM interfaces of Linux 6.1"),
            ("6.99.0-cloud", f"cp {real}/Makefile . && sed -i /CONFIG_GPIOLIB/d .config",
             "CONFIG_GPIOLIB")):
        output = system.run(f"""
            mkdir -p /lib/modules/{unfit}/build/include/linux
            (cd /lib/modules/{unfit}/build && cp {real}/.config . && {prepare})
            /etc/kernel/postinst.d/dkms {unfit}
            dkms build stnlcd/{VERSION} -k {unfit} || [ $? = 77 ]
            rm -r /lib/modules/{unfit}""")
        assert f"skipping kernel {unfit}, which lacks {lack}" in output


def check_a_kernel_without_drm_gets_text_and_segments(system, release):
    listed = system.run(f"""
        mkdir /tmp/headless && cd /lib/modules/{release}/build
        cp Makefile /tmp/headless && sed /CONFIG_DRM/d .config >/tmp/headless/.config
        kernel_source_dir=/tmp/headless bash -c '
            . /usr/src/stnlcd-{VERSION}/dkms.conf; echo $AUTOINSTALL ${{BUILT_MODULE_NAME[@]}}'""")
    assert set(listed.split()) == {"yes", "stnlcd", "stnlcd-charset", "stnlcd-segment",
                                   "stnlcd-text", "sd0418", "ssd1803a", "hd447xx", "hd44780u",
                                   "st703x"}


def check_source_runs_on_the_board(source, folder):
    shutil.copytree(source, folder)
    shutil.copytree(CHECKOUT / "kunit", folder / "kunit")
    with Board("debian-6.12", folder, options=HIDDEN_CURSOR) as board:
        graphic, text, segment = board.plug_all(
            Display("ssd1828", "spi4"), Display("ssd1803a", "i2c"), Display("sd0418", "gpio3"))
        dots = np.random.default_rng(1).integers(0, 2, (64, 96))
        graphic.open_fb().write(gray(255 * dots))
        text.write_text("installed")
        segment.set("segments", "0-2")
        graphic.settle()
        assert ((graphic.glass() == 0) == dots).all()
        assert b"installed" in text.model.ram() and text.model.registers()["lit"]
        assert np.count_nonzero(segment.glass()) == 3
        assert board.reset() == []


@pytest.mark.install
def test_package_from_install_to_purge_on_a_raspberry_pi(package, system, tmp_path):
    overlays = system / "/boot/firmware/overlays"
    overlays.mkdir(parents=True)
    (overlays / "stnlcd-my-glass.dtbo").touch()
    (system / "/boot/firmware/config.txt").write_text(CONFIG)
    shutil.copy(package, system / "/tmp")
    before = system.files()

    output = system.run(f"apt-get install -y /tmp/{package.name}")
    assert f"sudo apt install linux-headers-{platform.release()}" in output
    assert "/boot/firmware/config.txt" in output and "dtoverlay=stnlcd-" in output
    assert len(list(overlays.glob("stnlcd-*.dtbo"))) == 2 + sum(map(len, BUSES.values()))
    ours = system.files() - before

    system.run(f"apt-get install -y {HEADERS}")
    release = check_modules(system)
    system.run(f"stnlcd headers {release}")
    check_unfit_kernels_are_skipped(system, release)
    check_a_kernel_without_drm_gets_text_and_segments(system, release)
    check_source_runs_on_the_board(system / f"/usr/src/stnlcd-{VERSION}", tmp_path / "source")

    # The libraries that came with it go too.
    system.run("apt-get purge -y --autoremove stnlcd-dkms")
    assert {name for name in system.files() if name in ours or
            re.search(r"stnlcd|dkms/.*\.ko", name)} == {
                "boot/firmware/overlays/stnlcd-my-glass.dtbo"}
    assert (system / "/boot/firmware/config.txt").read_bytes() == CONFIG.encode()


@pytest.mark.install
@pytest.mark.parametrize("version", RELEASES)
def test_upgrading_a_release_leaves_new_modules_and_no_stale_ones(package, system, tmp_path,
                                                                  version):
    old = tmp_path / "old"
    old.mkdir()
    run("tar", "-x", stdin=run("git", "archive", RELEASES[version], cwd=CHECKOUT), cwd=old)
    run("make", "-f", "scripts/packaging.mk", "deb", f"STNLCD_BUILD={system / '/tmp'}", cwd=old)
    shutil.copy(package, system / "/tmp")
    (system / "/boot/firmware/overlays").mkdir(parents=True)
    (system / "/boot/firmware/config.txt").write_text(CONFIG)

    system.run(f"apt-get install -y {HEADERS}")
    system.run(f"apt-get install -y /tmp/stnlcd-dkms_{version}_*.deb")
    assert re.search(f"stnlcd/{version}, .*: installed", system.run("dkms status"))
    shutil.copytree(SAVED, system / "/etc/stnlcd")
    # That release left stnlcd-drm out of an initramfs, which shows whether one is made anew.
    with_initramfs = version == "0.2.0"
    if with_initramfs:
        listed = system.run("""
            apt-get install -y initramfs-tools
            echo sd0418 >>/etc/initramfs-tools/modules
            echo MODULES=list >/etc/initramfs-tools/conf.d/few
            release=$(ls /lib/modules)
            cp /lib/modules/$release/build/.config /boot/config-$release
            update-initramfs -c -k $release && lsinitramfs /boot/initrd.img-*""")
        assert "sd0418.ko" in listed and "stnlcd-drm.ko" not in listed
    system.run(f"apt-get install -y /tmp/{package.name}")
    assert not with_initramfs or "stnlcd-drm.ko" in system.run("lsinitramfs /boot/initrd.img-*")

    release = check_modules(system)
    assert len(system.run("dkms status").splitlines()) == 1
    assert not [name for name in system.files() if re.search(f"stnlcd[-/]{version}", name)]
    installed = (system / f"/lib/modules/{release}/updates/dkms").iterdir()
    built = system.root.glob(f"var/lib/dkms/stnlcd/{VERSION}/{release}/*/module/*.ko")
    assert {path.name: path.read_bytes() for path in installed} == {
        path.name: path.read_bytes() for path in built}
    for overlay in system.root.glob("usr/share/stnlcd/overlays/raspberrypi/*.dtbo"):
        assert overlay.read_bytes() == (system / "/boot/firmware/overlays" /
                                        overlay.name).read_bytes()
    assert (system / "/lib/firmware/stnlcd-ssd1828-spi.dtbo").exists()
    run("diff", "-r", SAVED, system / "/etc/stnlcd")


@pytest.mark.install
def test_make_install_from_a_git_url_on_a_beaglebone(system):
    shutil.copytree(CHECKOUT, system / "/srv/stnlcd",
                    ignore=shutil.ignore_patterns(".git", "build"))
    (system / "/boot/uEnv.txt").write_text(CONFIG)
    system.run("""
        cd /srv/stnlcd && git init -q && git add -A
        git -c user.name=test -c user.email=test@example.org commit -qm test
        git clone -q file:///srv/stnlcd /root/stnlcd""")
    in_clone = "make -C /root/stnlcd"
    assert "needs root" in system.run(
        "setpriv --reuid 1000 --clear-groups --regid 1000 make -C /srv/stnlcd install", False)
    # This installs the build's tools, which are meant to stay.
    system.run(f"{in_clone} overlays tool fonts && rm -r /root/stnlcd/build")
    # No package has the headers of the kernel that this machine runs.
    assert "nothing was installed, since the headers" in system.run(f"{in_clone} install", False)
    assert not (system / "/usr/local/bin/stnlcd").exists()
    system.run(f"apt-get install -y {HEADERS}")
    before = system.files()

    output = system.run(f"{in_clone} install")
    overlay, = re.findall("uboot_overlay_addr4=(.*)", output)
    system.run(f"test -f {overlay}")
    check_modules(system)
    assert "no display found" in system.run("stnlcd list", False)

    # The manual's way to change an overlay.
    manual = (CHECKOUT / "Documentation/wiring.md").read_text()
    recipe, = re.findall(r"```sh\n(cp .*?)```", manual, re.S)
    system.run("cd /tmp\n" + recipe.replace("sudo ", "").replace("editor", "test -f")
               .replace("/usr/share", "/usr/local/share") + "rm /lib/firmware/stnlcd-mine.dtbo")

    system.run(f"{in_clone} uninstall")
    assert left_behind(system, before) == set()
    assert (system / "/boot/uEnv.txt").read_bytes() == CONFIG.encode()
