# SPDX-License-Identifier: GPL-2.0-only
"""`make demo` and `make shell`: one display of each kind, on Debian's stock kernel."""
