# SPDX-License-Identifier: GPL-2.0-only
"""The static checks. Each passes only if its tool has nothing to say."""
import hashlib
import os
import re
import subprocess
from pathlib import Path

import pytest

from board.host import BUILD, CACHE, CHECKOUT, run
from board.kernels import get_kernel, kernel_source
from board.modules import build_modules
from support.board_trees import compile_source, make_schema, schema_files

PYTHON = "/usr/bin/python3"
SHELL_SCRIPT = re.compile(rb"\A#!\s*/\S*(?:/|env )(?:ba)?sh\b|^# shellcheck shell=", re.MULTILINE)


def project_files():
    for folder, folders, names in os.walk(CHECKOUT):
        folders[:] = sorted(name for name in folders
                            if name not in (".git", "__pycache__", ".mypy_cache")
                            and Path(folder, name) not in (BUILD, CHECKOUT / "build"))
        yield from (Path(folder, name).relative_to(CHECKOUT) for name in sorted(names))


FILES = list(project_files())
# Generated tables keep each row on one line, however long.
C_FILES = [path for path in FILES if path.suffix in (".c", ".h") and ".mod" not in path.suffixes
           and "Written by `make derived`" not in (CHECKOUT / path).read_text()]
PYTHON_FILES = [path for path in FILES if path.suffix == ".py"]
BINDINGS = [path for path in FILES if path.match("dt-bindings/*.yaml")]
EXCUSED = {
    # A device tree macro is a list of cells, which takes no parentheses.
    "dt-bindings": "COMPLEX_MACRO,MACRO_ARG_REUSE",
    # These macros take the names of arrays and fields, which have no side effects.
    "drivers/core": "MACRO_ARG_REUSE,MACRO_ARG_PRECEDENCE",
    # These macros fill constant tables.
    "drivers/chips": "MACRO_ARG_REUSE", "drivers/graphic": "MACRO_ARG_REUSE",
    # Those that hide a changed function's signature are lists of parameters, too.
    "drivers/compat": "MACRO_ARG_REUSE,COMPLEX_MACRO,MACRO_ARG_UNUSED",
    # An iterator names its variable more than once, and libraries have their own names.
    "scripts/tool": "MACRO_ARG_REUSE,MACRO_ARG_PRECEDENCE,CAMELCASE",
}


def check(*command, stdin=b"", quiet=True):
    done = subprocess.run(command, cwd=CHECKOUT, input=stdin, capture_output=True)
    if done.returncode or done.stderr or quiet and done.stdout:
        pytest.fail(f"{command[0]}:\n{(done.stdout + done.stderr).decode()}", pytrace=False)
    return done.stdout


def check_each(*command, files, rules):
    """For a tool that judges each file by itself: one that has passed these rules is left out."""
    start = repr(command).encode() + rules
    stamps = {path: CACHE / "linted" / hashlib.sha256(
        start + bytes(path) + (CHECKOUT / path).read_bytes()).hexdigest() for path in files}
    if new := [path for path in files if not stamps[path].exists()]:
        check(*command, *new)
    for path in new:
        stamps[path].parent.mkdir(exist_ok=True)
        stamps[path].touch()


@pytest.mark.parametrize("folder", sorted({str(path.parent) for path in C_FILES}))
def test_checkpatch(folder):
    ignore = [f"--ignore={kinds}" for start, kinds in EXCUSED.items() if folder.startswith(start)]
    check_each(kernel_source() / "scripts/checkpatch.pl", "--terse", "--no-summary", *ignore,
               "--file", files=[path for path in C_FILES if str(path.parent) == folder],
               rules=(CHECKOUT / ".checkpatch.conf").read_bytes())


def test_w1_and_sparse():
    assert "stnlcd.ko" in build_modules(get_kernel("debug"), checked=True)


def test_flake8():
    check_each(PYTHON, "-m", "flake8", "--jobs=1", files=PYTHON_FILES,
               rules=run(PYTHON, "-m", "flake8", "--version") +
               (CHECKOUT / "setup.cfg").read_bytes())


def test_mypy():
    check(PYTHON, "-m", "mypy", "--no-error-summary", f"--cache-dir={BUILD}/mypy",
          *(path for path in PYTHON_FILES
            if "tests" not in path.parts and not path.match("test_*.py")))


def test_shellcheck():
    check("shellcheck", "--external-sources", "--source-path=SCRIPTDIR",
          *(path for path in FILES if path.suffix == ".sh"
            or path.suffix not in (".py", ".md")
            and SHELL_SCRIPT.search((CHECKOUT / path).read_bytes())))


def test_make_help_lists_every_target():
    rules = run("make", "--print-data-base", "--dry-run", "help", cwd=CHECKOUT).decode()
    listed = re.findall(r"^make (\S+) +\w", run("make", "help", cwd=CHECKOUT).decode(), re.M)
    assert sorted(listed) == sorted(re.search(r"^\.PHONY: (.*)", rules, re.M)[1].split())


def test_bindings(tmp_path):
    """References are followed, so ours go into one tree with the kernel's."""
    for path in schema_files():
        copy = tmp_path / re.search(r"\$id: http://devicetree.org/schemas/(.*)#",
                                    path.read_text())[1]
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_bytes(path.read_bytes())
    check("dt-doc-validate", "-u", tmp_path, *(tmp_path / path.name for path in BINDINGS))


def test_binding_examples(tmp_path, capfd):
    schema = make_schema(tmp_path)
    capfd.readouterr()
    trees = [tmp_path / f"{binding.stem}.dtb" for binding in BINDINGS]
    for binding, tree in zip(BINDINGS, trees):
        example = check("dt-extract-example", binding, quiet=False)
        tree.write_bytes(compile_source(example.decode()))
    assert not capfd.readouterr().err
    check("dt-validate", "-m", "-s", schema, *trees)
