# SPDX-License-Identifier: GPL-2.0-only
"""The driver counts columns as the C library does, for every character."""
import unicodedata

import pytest

from board.host import SOURCE, run

COMPARISON = r"""
#define _XOPEN_SOURCE 700
#include <locale.h>
#include <wchar.h>
#define EXPORT_SYMBOL_GPL(symbol)
#include "scripts/fuzz/kernel.h"
#include "drivers/charset/cluster.c"

int main(void)
{
    CHECK(setlocale(LC_CTYPE, "C.UTF-8") && wcwidth(0x2705) == 2);
    for (u32 character = ' '; character <= 0x10ffff; character++)
        if (wcwidth(character) >= 0 && wcwidth(character) != stnlcd_columns(character))
            printf("U+%04X ", character);
}
"""


def test_every_width_is_the_c_librarys(tmp_path):
    if f" {unicodedata.unidata_version}," not in (SOURCE / "drivers/charset/widths.h").read_text():
        pytest.skip("this host has another version of Unicode than the table")
    (tmp_path / "linux").mkdir()
    for header in ("export", "kernel", "types"):
        (tmp_path / f"linux/{header}.h").touch()
    run("gcc", "-O1", "-I", tmp_path, "-I", SOURCE, "-o", tmp_path / "compare", "-x", "c", "-",
        stdin=COMPARISON.encode())
    assert run(tmp_path / "compare").decode() == ""
