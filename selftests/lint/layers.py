# SPDX-License-Identifier: GPL-2.0-only
"""Holds the drivers, the tools and the simulator to their layers."""

import graphlib
import re
from collections.abc import Iterator
from pathlib import Path

from rig.host import run

TOPS = ("drivers", "tools", "selftests/sim")

# Folders from the bottom, as patterns. Each may use those before it in the
# first stack that has it. Folders of one pattern do not use each other.
STACKS = (
    ("drivers/include/segdisp", "drivers/segdisp/text", "drivers/segdisp/of",
     "drivers/segdisp/wire", "drivers/segdisp/panel", "drivers/segdisp",
     "drivers/segdisp/parts", "drivers/segdisp/files"),
    ("drivers/include/segdisp", r"drivers/\w+"),
    ("selftests/sim/model", "selftests/sim"),
    ("tools/segctl/base", "drivers/include/segdisp", "drivers/segdisp/text",
     r"drivers/(?!segdisp)\w+", "tools/segctl/display", "dt-bindings/overlays",
     "tools/segctl/pi", "tools/segctl/commands",
     r"tools/segctl/commands/(?!map)\w+", "tools/segctl/commands/map",
     "tools/segctl"))

# Where the builds look for a header that is not beside its user.
INCLUDE_PATH = ("drivers/include", "tools/segctl", "drivers", "dt-bindings")


def _may_use(folder: Path, other: Path) -> bool:
    beneath = next((stack[:height] for stack in STACKS
                    for height, layer in enumerate(stack)
                    if re.fullmatch(layer, str(folder))), ())
    return other == folder or any(re.fullmatch(layer, str(other))
                                  for layer in beneath)


def _used_by(path: Path, top: Path) -> Iterator[Path]:
    """The files of the project that it includes or imports."""
    text = path.read_text()
    names = re.findall(r'^#\s*include\s*["<](.*?)[">]', text, re.M)
    names += [f"{name}.py" for name in re.findall(
        r"^\s*from \.(?: import )?(\w+)", text, re.M)]
    for name in names:
        for folder in path.parent, *map(top.joinpath, INCLUDE_PATH):
            if (folder / name).is_file():
                yield (folder / name).resolve().relative_to(top.resolve())
                break


def _part(path: Path) -> Path:
    """In a tool, a source and its header are one part.

    Kernel code has headers that a folder shares, so circles() takes it on.
    """
    return path.with_suffix("") if path.is_relative_to("tools") else path


def _circle(needs: dict[Path, set[Path]]) -> str:
    try:
        graphlib.TopologicalSorter({part: others - {part} for part, others
                                    in needs.items()}).prepare()
    except graphlib.CycleError as error:
        return f"a circle: {' needs '.join(map(str, error.args[1][::-1]))}\n"
    return ""


def includes(top: Path) -> str:
    """A line for each include that points upwards, and for a circle."""
    complaints = ""
    needs: dict[Path, set[Path]] = {}
    for path in sorted(path for folder in TOPS for kind in ("*.[ch]", "*.py")
                       for path in (top / folder).rglob(kind)):
        own = path.relative_to(top)
        for other in _used_by(path, top):
            needs.setdefault(_part(own), set()).add(_part(other))
            if not _may_use(own.parent, other.parent):
                complaints += f"{own} includes {other}, of no lower layer\n"
    return complaints + _circle(needs)


def circles(build: Path) -> str:
    """A line if an object below that folder needs one that needs it."""
    def symbols(path: Path, *which: str) -> list[str]:
        return run("aarch64-linux-gnu-nm", "-j", *which, build / path).split()

    objects = [path.relative_to(build) for path in sorted(build.rglob("*.o"))
               if path.with_suffix(".c").exists() and ".mod." not in path.name]
    owners = {symbol: path for path in objects
              for symbol in symbols(path, "--defined-only", "--extern-only")}
    return _circle({path: {owners[symbol] for symbol in symbols(path, "-u")
                           if symbol in owners} for path in objects})
