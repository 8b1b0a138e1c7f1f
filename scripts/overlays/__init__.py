# SPDX-License-Identifier: GPL-2.0-only
"""The catalog of chips, and what follows from it: overlays, pictures and the tool's tables."""
