# SPDX-License-Identifier: GPL-2.0-only
"""A brief, seeded run of what `make fuzz` does at length on the host."""
from board.host import CHECKOUT, run


def test_text_parsers_keep_their_invariants(tmp_path):
    assert run(CHECKOUT / "scripts/fuzz/run", "seeded", tmp_path, "10000") == b"10000 inputs\n"
