# SPDX-License-Identifier: GPL-2.0-only
"""The user's own overlays, which lie in the shared folder as source or compiled."""
from pathlib import Path

from board import BoardError
from board.host import need_packages, run
from board.pi_config import overlay_folder, overlay_names
from overlays.dtc import SourceError, compile_dts


def _compiled(path: Path) -> bytes:
    """dtc also checks one that is compiled already."""
    try:
        if path.suffix == ".dtbo":
            return run("dtc", "-q", "-I", "dtb", "-O", "dtb", path)
        need_packages("cpp")
        return compile_dts(path, "-q", "-@")
    except SourceError as error:
        reason = str(error)
    except BoardError as error:
        reason = str(error).partition("\n")[2].rstrip()
    raise BoardError(f"cannot use the overlay {path}:\n{reason}")


def own_overlays(config: str, folder: Path) -> tuple[dict[str, bytes], str]:
    """Returns those that the lines name, and what the user should know of the others."""
    files = {path.stem: path for suffix in ("dtbo", "dts") for path in folder.glob(f"*.{suffix}")}
    named = overlay_names(config)
    ours = {path.stem for path in overlay_folder().glob("*.dtbo")}
    remarks = [f"dtoverlay={name} is left out: it is not ours, and /host has no {name}.dts or "
               f"{name}.dtbo.\n"
               for name in named if name not in files and name.lower() not in ours]
    remarks += [f"{path.name} is not applied: CONFIG has no dtoverlay={name}.\n"
                for name, path in sorted(files.items()) if name not in named]
    return {name: _compiled(files[name]) for name in named if name in files}, "".join(remarks)
