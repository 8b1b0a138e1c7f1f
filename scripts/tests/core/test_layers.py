# SPDX-License-Identifier: GPL-2.0-only
"""The rules of Documentation/architecture.md, held against the source."""
import re
from graphlib import TopologicalSorter

import pytest

from board.display import BUSES, GRAPHIC_MODULES, compatible, vendor
from board.host import SOURCE, BoardError, run
from board.kernels import get_kernel
from board.text_glass import MODULES

DRIVERS = SOURCE / "drivers"
# A folder may include those in earlier layers, but not its neighbours.
LAYERS = [{"compat"}, {"bus", "charset"}, {"core"}, {"drm"}, {"graphic", "segment", "text"},
          {"chips"}]
NAMES = [*map(compatible, BUSES), *map(vendor, BUSES), *GRAPHIC_MODULES, *MODULES, "ssd18,st756"]
CHIP = "|".join({f"(?<![a-z]){part}" for name in NAMES for part in name.split(",")})
SURFACE = r"drm|kms|graphic|segment|canvas|pixel|stnlcd_text"


def sources(*folders):
    found = [path for folder in folders for path in DRIVERS.glob(f"{folder}/*.[ch]")
             if ".mod" not in path.suffixes]
    assert found
    return {str(path.relative_to(DRIVERS)): path.read_text() for path in found}


def files_with(pattern, *folders):
    return [name for name, text in sources(*folders).items() if re.search(pattern, text, re.I)]


def test_each_folder_includes_only_those_below_it():
    assert set().union(*LAYERS) == {name.split("/")[0] for name in sources("*")}
    for height, layer in enumerate(LAYERS):
        for name, text in sources(*layer).items():
            assert set(re.findall(r'#include "\.\./(\w+)/', text)) <= set().union(
                *LAYERS[:height]), name


@pytest.mark.parametrize("folder", sorted(set().union(*LAYERS)))
def test_calls_within_a_folder_run_one_way(folder):
    files = {name: re.sub(r"/\*.*?\*/", "", text, flags=re.S)
             for name, text in sources(folder).items() if name.endswith(".c")}
    homes = {function: name for name, text in files.items()
             for function in re.findall(r"^(?!static)\w[^=(\n]*?(\w+)\([^;{]*\)\n{", text, re.M)}
    TopologicalSorter({name: {homes[word] for word in re.findall(r"\w+", text)
                              if homes.get(word, name) != name}
                       for name, text in files.items()}).prepare()


def test_no_layer_names_a_chip_or_its_maker_and_the_lowest_name_no_surface():
    assert {name.split("/")[0] for name in files_with(CHIP, "*")} == {"chips"}
    assert files_with(SURFACE, "core", "bus") == []


def test_kernel_differences_are_in_one_folder():
    assert {name.split("/")[0] for name in files_with("STNLCD_HAVE_|LINUX_VERSION", "*")} == {
        "compat"}


FITTING = ["STNLCD_LIVE(toy, number, number)", "STNLCD_LIVE(toy, flag, flag)",
           'STNLCD_BOTH(toy, number, "toy,bias", bias)', "STNLCD_LIST(toy, list, 64)"]
UNFIT = ["STNLCD_LIVE(toy, flag, number)", "STNLCD_LIVE(toy, number, flag)",
         'STNLCD_FIXED(toy, byte, "toy,byte", keyword)', "STNLCD_LIVE(toy, list, number)",
         "STNLCD_LIST(toy, list, 65)", "STNLCD_LIST(toy, bytes, 8)"]


def test_a_row_whose_type_does_not_fit_its_field_fails_to_compile(tmp_path):
    rows = FITTING + UNFIT
    (tmp_path / "Kbuild").write_text("obj-m := toy.o\n")
    (tmp_path / "toy.c").write_text(f"""
        #include "{DRIVERS}/core/stnlcd.h"
        struct toy {{
            struct stnlcd lcd;
            struct {{
                int number; bool flag; u8 byte, bytes[8]; DECLARE_BITMAP(list, 64);
            }} settings;
        }};
        const struct stnlcd_setting table[] = {{
        #line 1000
        """ + "".join(f"{{ {row} }},\n" for row in rows) + "};\n")
    with pytest.raises(BoardError) as failure:
        run(*get_kernel("debug").make, f"M={tmp_path}", "toy.o")
    lines = set(re.findall(r"toy\.c:(1\d\d\d):", str(failure.value)))
    assert [rows[int(line) - 1000] for line in sorted(lines)] == UNFIT
