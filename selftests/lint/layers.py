# SPDX-License-Identifier: GPL-2.0-only
"""Holds the drivers to their layers, which architecture.md draws."""

import graphlib
import re
from pathlib import Path

from rig.host import run

# From the bottom. Any other folder is a family of chips, and is above these.
LAYERS = ("include/segdisp", "segdisp/text", "segdisp/of", "segdisp/wire",
          "segdisp/panel", "segdisp", "segdisp/parts", "segdisp/files")


def _height(folder: Path) -> int:
    return LAYERS.index(str(folder)) if str(folder) in LAYERS else len(LAYERS)


def upward_includes(drivers: Path) -> str:
    """A line for each include of a folder that is not beneath its own."""
    complaints = []
    for path in sorted(drivers.rglob("*.[ch]")):
        own = path.parent.relative_to(drivers)
        for name in re.findall(r'^#\s*include "(.*)"', path.read_text(), re.M):
            other = (path.parent / name).resolve().parent.relative_to(
                drivers.resolve())
            if other != own and _height(other) >= _height(own):
                complaints.append(f"{own / path.name} includes {name}, which "
                                  "is not in a lower layer\n")
    return "".join(complaints)


def circles(build: Path) -> str:
    """A line if an object below that folder needs one that needs it."""
    def symbols(path: Path, *which: str) -> list[str]:
        return run("aarch64-linux-gnu-nm", "-j", *which, build / path).split()

    objects = [path.relative_to(build).with_suffix(".o")
               for path in sorted(build.glob("drivers/**/*.c"))
               if not path.name.endswith(".mod.c")]
    owners = {symbol: str(path) for path in objects
              for symbol in symbols(path, "--defined-only", "--extern-only")}
    needs = {str(path): {owners[symbol] for symbol in symbols(path, "-u")
                         if symbol in owners} for path in objects}
    try:
        graphlib.TopologicalSorter(needs).prepare()
    except graphlib.CycleError as error:
        return f"a circle: {' needs '.join(reversed(error.args[1]))}\n"
    return ""
