# SPDX-License-Identifier: GPL-2.0-only
"""The options, the closing line and two fixtures are those of the other tests."""
from importlib import import_module

pytest_plugins = "tests.conftest"

# pytest offers a conftest's fixtures only in its own folder.
_others = import_module(pytest_plugins)
overlays, running_board = _others.overlays, _others.running_board
