# SPDX-License-Identifier: GPL-2.0-only
"""The suites of stnlcd-kunit.ko. Each of their cases counts in the closing line."""
import re
from collections import Counter

RESULTS = "/sys/kernel/debug/kunit/*/results"
# A case is indented once in a suite's KTAP; its parameters are indented twice.
CASE = re.compile(r"^ {4}(ok|not ok) \d+ (.*# SKIP)?", re.MULTILINE)


def test_kunit(board, record_property):
    # The suites provoke errors on purpose. A backtrace still fails.
    board.log.allow("")
    board.guest.machine.patience = 600
    board.guest.run("/sbin/modprobe stnlcd-kunit", timeout=600)
    suites = [board.guest.read_text(path) for path in board.guest.glob(RESULTS)]
    board.modprobe("-r", "stnlcd-kunit")

    verdicts = Counter("skipped" if skip else "passed" if word == "ok" else "failed"
                       for word, skip in CASE.findall("\n".join(suites)))
    record_property("kunit", dict(verdicts))
    assert verdicts["passed"] + verdicts["failed"], "no KUnit case ran"
    failed = [suite for suite in suites if not suite.splitlines()[-1].startswith("ok ")]
    assert not failed, "\n".join(failed)
