# SPDX-License-Identifier: GPL-2.0-only
"""QEMU's Raspberry Pi 3, with the chip models on its header. Documentation/testing.md has more."""
