# SPDX-License-Identifier: GPL-2.0-only
"""The released overlays: their names and pins, and what each parameter does."""
from pathlib import Path

import pytest

from support.overlays import describe

PINS = [[field.strip() for field in line.split("|")]
        for line in Path(__file__).with_name("overlays.txt").read_text().splitlines()
        if not line.startswith("#")]


@pytest.mark.parametrize("computer", ["pi4", "boneblack"])
def test_overlays(overlays, computer):
    pins = [pin[1:] for pin in PINS if pin[0] == computer]
    assert pins
    for names, parameter, facts in pins:
        wanted = dict(fact.split(" = ") for fact in facts.split("; "))
        for name in (f"stnlcd-{name}" for name in names.split()):
            found = describe(*(overlays.load_on_pi(name, parameter) if parameter else
                               overlays.applied(computer)[name]))
            assert {key: found.get(key, "absent") for key in wanted} == wanted, (name, parameter)
