# SPDX-License-Identifier: GPL-2.0-only
"""drivers/probe-kernel finds a kernel's headers, and says what an unfit kernel lacks."""
import subprocess

import pytest

from board.host import SOURCE

HEADERS = {"linux/kernel.h": "",
           "linux/unaligned.h": "\n",
           "uapi/drm/drm_fourcc.h": "#define DRM_FORMAT_R1\t\tfourcc_code('R', '1', ' ', ' ')\n",
           "drm/drm_probe_helper.h": "int drm_crtc_helper_mode_valid_fixed(void);\n"}
OPTIONS = ("DRM", "DRM_GEM_SHMEM_HELPER", "DRM_KMS_HELPER", "GPIOLIB", "OF")


def lay_out(kdir, source, headers=HEADERS, options=OPTIONS):
    for name, text in headers.items():
        (source / "include" / name).parent.mkdir(parents=True, exist_ok=True)
        (source / "include" / name).write_text(text)
    kdir.mkdir(exist_ok=True)
    (kdir / ".config").write_text("".join(f"CONFIG_{option}=m\n" for option in options))


def probe(*arguments):
    done = subprocess.run([SOURCE / "drivers/probe-kernel", *arguments], capture_output=True,
                          text=True)
    return done.returncode, done.stdout + done.stderr


@pytest.mark.parametrize("stub", ["include {}/common/Makefile", "include ../common/Makefile"])
def test_headers_apart_from_the_build_folder(tmp_path, stub):
    kdir = tmp_path / "build"
    lay_out(kdir, tmp_path / "common")
    (kdir / "Makefile").write_text(f"# A stub\n{stub.format(tmp_path)}\n")
    assert probe("missing", kdir) == (0, "")
    assert probe("flags", kdir) == (0, "-DSTNLCD_HAVE_LINUX_UNALIGNED_H\n")


@pytest.mark.parametrize("option", OPTIONS)
def test_a_missing_option_is_named(tmp_path, option):
    lay_out(tmp_path, tmp_path, options=set(OPTIONS) - {option})
    named, nothing = (0, f"CONFIG_{option}\n"), (0, "")
    assert [probe(question, tmp_path) for question in ("missing", "missing-for-drm")] == (
        [nothing, named] if option.startswith("DRM") else [named, nothing])


def test_all_that_an_old_kernel_lacks_is_on_one_line(tmp_path):
    lay_out(tmp_path, tmp_path, {**HEADERS, "uapi/drm/drm_fourcc.h": "#define DRM_FORMAT_R16 1\n"},
            ("ACPI",))
    assert probe("missing", tmp_path) == (
        0, "the DRM interfaces of Linux 6.1, CONFIG_GPIOLIB\n")


def test_a_folder_without_a_kernel_is_an_error(tmp_path):
    assert probe("flags", tmp_path) == (1, f"stnlcd: {tmp_path} holds no kernel headers\n")
    lay_out(tmp_path, tmp_path)
    (tmp_path / ".config").unlink()
    assert probe("missing", tmp_path) == (1, f"stnlcd: {tmp_path} holds no kernel configuration\n")
