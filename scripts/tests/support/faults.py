# SPDX-License-Identifier: GPL-2.0-only
"""Failing an action's transfers, one after another."""
import errno
import itertools
import random

from board.display import GRAPHIC_CHIPS
from support.exhibit import LONG, name_of

FIRST_RETRY_SECONDS = 0.2


def attempt(action):
    """Whether the action got the bus's error."""
    try:
        action()
    except OSError as error:
        assert error.errno == errno.EIO
        return True
    return False


def faults(display, transfers, sample):
    """Each way for each transfer to fail, or about `sample` of them, evenly spread."""
    on_gpios = display.linux_bus == "platform"
    kinds = ("before", "after") if on_gpios else ("before", "half", "after")
    count = len(kinds) * transfers
    if LONG:
        # Each strobe is a transfer, and a probe has too many even for the long run.
        sample = 10 * sample if on_gpios else count
    step = -(-count // sample)
    step += step % len(kinds) == 0
    cases = (f"{kind} {nth}" for nth in itertools.count(1) for kind in kinds)
    return itertools.islice(cases, random.Random(name_of(display)).randrange(step), None, step)


def sweep(plugged, action, judge, sample, prepare=lambda: None):
    """Fail the action's transfers in turn. `judge` gets whether it returned an error."""
    model = plugged.model

    def run(fault):
        prepare()
        model.zero_counters()
        model.fault(fault)
        failed = attempt(action)
        plugged.guest.sleep(FIRST_RETRY_SECONDS)
        return failed, model.counters()

    transfers = run("none")[1]["transfers"]
    assert transfers
    for fault in faults(plugged.display, transfers, sample):
        if int(fault.split()[1]) > transfers:
            return
        print(action.__name__, fault)
        failed, counters = run(fault)
        model.fault("none")
        # One picture may take fewer transfers than another.
        if counters["faults"]:
            judge(failed)
        assert not counters["noise"] and not model.violations()


def sweep_drawing(shown):
    def judge(failed):
        assert failed == shown.hears_of_errors
        shown.check()

    sweep(shown.plugged, shown.draw, judge, 4)
    if shown.display.chip in GRAPHIC_CHIPS:
        sweep(shown.plugged, shown.scroll, judge, 2)


def sweep_setting(shown, attribute, value, other, sample=3):
    def change():
        shown.set(attribute, other)

    def judge(failed):
        assert failed and shown.plugged.get(attribute) == str(value)
        shown.check()

    def restore():
        shown.set(attribute, value)
        # Fewer rows move the cursor.
        if attribute in ("lines", "double_height"):
            shown.draw()

    sweep(shown.plugged, change, judge, sample, restore)
    restore()
