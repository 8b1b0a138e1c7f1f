# SPDX-License-Identifier: GPL-2.0-only
"""The options, the closing line and two fixtures are those of the other tests."""
from tests.conftest import overlays, running_board  # noqa: F401

pytest_plugins = "tests.conftest"
