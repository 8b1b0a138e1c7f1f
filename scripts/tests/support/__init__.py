# SPDX-License-Identifier: GPL-2.0-only
"""What the tests share. No test imports another."""
