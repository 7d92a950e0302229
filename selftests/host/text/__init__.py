# SPDX-License-Identifier: GPL-2.0-only
"""The core's pure files and the reference model, under ASan and UBSan."""

import functools
import tempfile
from pathlib import Path

from rig import build
from rig.host import ROOT, SELFTESTS, run

HERE = Path(__file__).parent
REFERENCE = SELFTESTS / "guest/programs/reference"

# Like the kernel, with an unsigned char and no complaint about signs.
_CFLAGS = ("-std=gnu11", "-g", "-O1", "-funsigned-char", "-Wall", "-Wextra",
           "-Wno-sign-compare", "-Wno-unused-parameter", "-Werror",
           "-fsanitize=address,undefined", "-fno-sanitize-recover=all",
           f"-I{HERE}/include", f"-I{REFERENCE}", "-Idrivers/segdisp/text",
           "-Idrivers/include", f"-I{ROOT}/tools/segctl/include")
_SHARED = (*(f"drivers/segdisp/text/{name}.c" for name in
             "font glass layout place segments spell text".split()),
           "drivers/segdisp/wire/plan.c",
           *(f"{REFERENCE}/ref-{name}.c" for name in
             ("font", "glass", "layout", "plan", "text")),
           f"{REFERENCE}/dice.c", f"{HERE}/rows.c", f"{HERE}/shown.c")


@functools.cache
def _objects(*compiler: str) -> "tempfile.TemporaryDirectory[str]":
    directory = tempfile.TemporaryDirectory(prefix="segdisp-unit-")
    work = Path(directory.name)
    for name, data in build.driver_sources().items():
        (work / name).parent.mkdir(parents=True, exist_ok=True)
        (work / name).write_bytes(data)
    run(*compiler, *_CFLAGS, "-c", *_SHARED, cwd=work)
    return directory


@functools.cache
def program(name: str, compiler: tuple[str, ...] = ("gcc",)) -> Path:
    """Build NAME.c of this directory."""
    work = Path(_objects(*compiler).name)
    run(*compiler, *_CFLAGS, "-o", name, HERE / f"{name}.c", *work.glob("*.o"),
        cwd=work)
    return work / name


def output(name: str, *arguments: object) -> str:
    """Run that program, which must succeed."""
    return run(program(name), *map(str, arguments)).strip()
