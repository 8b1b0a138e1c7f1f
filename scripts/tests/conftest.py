# SPDX-License-Identifier: GPL-2.0-only
"""Fixtures, markers and the closing line. Documentation/testing.md is the guide."""
import random
from collections import Counter

import pytest

from board import Board
from board.board import HIDDEN_CURSOR
from board.tool import install_tool

pytest.register_assert_rewrite("support")
from support.overlays import Overlays  # noqa: E402


def pytest_addoption(parser):
    parser.addoption("--kernel", default="debug", help="one of board.kernels.KERNELS")
    parser.addoption("--checked", action="store_true", default=False,
                     help="build with W=1; a warning fails")
    parser.addoption("--shuffle", type=int, metavar="SEED", help="run the tests in a random order")


# The first and the last need a fresh boot, and the one between them leaves one.
BOOT_SHARERS = ("test_ten_times_the_updates", "test_a_hang_is_reported_and_the_board_boots_again",
                "test_idle_displays_cause_no_traffic_and_no_wake_ups")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    """Run the tests that need the same boot together; with --dist loadgroup, on one board."""
    if config.option.shuffle is not None:
        random.Random(config.option.shuffle).shuffle(items)
    items.sort(key=lambda item: (is_longest(item), packages_for(item), watches_for_leaks(item),
                                 boot_rank(item)), reverse=True)
    for item in items:
        if group := group_of(item):
            item.add_marker(pytest.mark.xdist_group(group))


def is_longest(item):
    """That file takes half of `make test-install`, so it must start first."""
    return item.path.stem == "test_package"


def boot_rank(item):
    return len(BOOT_SHARERS) - BOOT_SHARERS.index(item.name) if item.name in BOOT_SHARERS else 0


def group_of(item):
    """Each worker would boot, or build the overlays and their schema, for itself."""
    if watches_for_leaks(item):
        return "leaks"
    if boot_rank(item):
        return "boots"
    return "overlays" if "overlays" in item.fixturenames else None


def packages_for(item):
    return sorted({name for mark in item.iter_markers("packages") for name in mark.args})


def watches_for_leaks(item):
    """The scan in the last of these also finds what the others have lost before it."""
    return item.path.stem in ("test_faults", "test_fuzz", "test_lifecycle")


@pytest.fixture(scope="session")
def running_board(pytestconfig):
    """The tests of the console bring the cursor back."""
    with Board(pytestconfig.option.kernel, checked=pytestconfig.option.checked,
               options=HIDDEN_CURSOR) as board:
        yield board


@pytest.fixture
def board(running_board, request):
    """The board, with empty sockets."""
    running_board.use_packages(*packages_for(request.node))
    running_board.watch_for_leaks(watches_for_leaks(request.node))
    yield running_board
    # There is something left to do only if another fixture kept the test from running.
    problems = running_board.reset() if running_board.plugged else []
    assert not problems, "\n".join(problems)


@pytest.fixture
def guest(board):
    """The guest as it runs now. Without overlays each plug boots anew: use `plugged.guest`."""
    return board.guest


@pytest.fixture
def plug(board):
    return board.plug


@pytest.fixture
def stnlcd(board):
    """Runs the tool, checks its exit status, and returns all that it printed."""
    def run(arguments, status=0):
        job = board.guest.spawn(f"stnlcd {arguments}")
        assert job.wait() == status, job.output
        return job.output

    if not board.hotplug:
        pytest.skip("needs a kernel with overlays")
    install_tool(board.guest)
    # The doctor would quote what earlier tests made the drivers log.
    board.guest.run("dmesg -c >/dev/null")
    yield run
    if left := list(filter(board.guest.exists, ("/boot", "/etc/stnlcd", "/run/stnlcd"))):
        board.guest.run(f"rm -rf {' '.join(left)}")


@pytest.fixture
def dims_a_light(board):
    """A socket's backlight outlasts its display, and later tests count on its brightness."""
    yield
    for path in board.guest.glob("/sys/class/backlight/socket-*/brightness"):
        board.guest.write(path, "1")


@pytest.fixture(scope="session")
def overlays(tmp_path_factory):
    return Overlays(tmp_path_factory.mktemp("build"))


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item, call):
    """Fail a test for what the kernel and the models have to say about it."""
    report = (yield).get_result()
    if call.when != "call" or "board" not in item.funcargs:
        return
    problems = "\n".join(item.funcargs["board"].reset())
    if problems and report.failed:
        report.sections.append(("kernel and models", problems))
    elif problems:
        report.outcome = "failed"
        report.longrepr = f"The kernel or a model complained:\n{problems}"


verdicts = {}
kunit_cases = Counter()


def pytest_runtest_logreport(report):
    if report.when == "call":
        kunit_cases.update(dict(report.user_properties).get("kunit", {}))
    if report.when == "call" or not report.passed:
        if verdicts.get(report.nodeid) != "failed":
            verdicts[report.nodeid] = report.outcome


def pytest_collectreport(report):
    if not report.passed:
        verdicts[report.nodeid] = report.outcome


def pytest_unconfigure(config):
    if verdicts and not hasattr(config, "workerinput"):
        counts = Counter(verdicts.values()) + kunit_cases
        print(f"{counts['passed']} passed, {counts['failed']} failed, {counts['skipped']} skipped")
