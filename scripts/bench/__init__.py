# SPDX-License-Identifier: GPL-2.0-only
"""The benchmark. Documentation/performance.md has its method."""
