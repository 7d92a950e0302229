# SPDX-License-Identifier: GPL-2.0-only
"""Builds the project's parts for the guest, in build/rig.

Each part is built from a copy of its sources, under a lock, and handed over
as bytes. So runs can overlap, and the checkout can be edited during one.
"""

import os
import shutil
import tempfile
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path

from .debian import Archive
from .host import (BUILD, JOBS, ROOT, SUITE, RigError, digest, locked,
                   progress, run)
from .kernel import CROSS_COMPILE, Kernel, source

Files = dict[str, bytes]

GUEST_CFLAGS = ("-std=gnu11", "-D_GNU_SOURCE", "-O2", "-Wall", "-Wextra",
                "-Wshadow", "-Werror", "-pthread")
_CROSS = CROSS_COMPILE["arm64"]
_SOURCES = ("*.[ch]", "*.dts", "*.dtsi", "*.mk", "Kbuild", "Kconfig",
            "Makefile")
_REVISION = os.environ.get("SEGDISP_REVISION")
_EXPORT = tempfile.TemporaryDirectory(prefix="segdisp-revision-")


@cache
def _project() -> Path:
    """The checkout, or the commit of it that SEGDISP_REVISION names."""
    if not _REVISION:
        return ROOT
    tree = Path(tempfile.mkdtemp(dir=_EXPORT.name))
    run("git", "archive", "-o", tree / "tar", _REVISION, cwd=ROOT)
    run("tar", "-xf", "tar", cwd=tree)
    return tree


def _read(paths: Iterable[Path], base: Path, prefix: str = "") -> Files:
    return {prefix + str(path.relative_to(base)): path.read_bytes()
            for path in sorted(paths)}


def sources(directory: Path, prefix: str = "") -> Files:
    """The sources below a directory, without what a build there has left."""
    return _read((path for pattern in _SOURCES
                  for path in directory.rglob(pattern)
                  if not path.name.endswith(".mod.c")), directory, prefix)


def _mirror(inputs: Files, work: Path) -> None:
    """Make the sources in work equal inputs, touching only what differs."""
    old = sources(work)
    if old.keys() - inputs.keys():
        shutil.rmtree(work)
        old = {}
    for name, data in inputs.items():
        if old.get(name) != data:
            (work / name).parent.mkdir(parents=True, exist_ok=True)
            (work / name).write_bytes(data)


def _built(name: str, inputs: Files, make: Callable[[Path], object],
           products: str, settings: str = "") -> Files:
    """Return the products of make(), by file name. Run it only if needed."""
    work = BUILD / ("rig-revision" if _REVISION else "rig") / name
    work.mkdir(parents=True, exist_ok=True)
    stamp, key = work / ".stamp", digest(repr(inputs), settings, SUITE)
    with locked(work):
        if not stamp.exists() or stamp.read_text() != key:
            progress(f"Building {name}")
            stamp.unlink(missing_ok=True)
            _mirror(inputs, work)
            make(work)
            stamp.write_text(key)
        return {path.name: path.read_bytes() for path in work.glob(products)}


def _modules(kernel: Kernel, name: str, inputs: Files) -> Files:
    # Debug information slows the build, and makes a module 20 times as large.
    return _built(f"{kernel.name}/{name}", inputs,
                  lambda work: kernel.make(f"M={work}", "KCFLAGS=-g0",
                                           "modules"),
                  "**/*.ko", str(kernel.headers))


def _drivers_directory() -> Path:
    other = os.environ.get("SEGDISP_DRIVERS")
    directory = ROOT / other if other else _project() / "drivers"
    if not (directory / "segdisp/Kbuild").exists():
        raise RigError(f"{directory} does not hold the drivers")
    return directory


def driver_sources() -> Files:
    """Kbuild and drivers/, or the copy of it that SEGDISP_DRIVERS names."""
    return (sources(_drivers_directory(), "drivers/")
            | _read([_project() / "Kbuild"], _project()))


def drivers(kernel: Kernel) -> Files:
    directory, name = _drivers_directory(), "drivers"
    if directory != _project() / "drivers":
        name += "-" + digest(str(directory))
    return _modules(kernel, name, driver_sources())


def simulator_sources() -> Files:
    return sources(_project() / "selftests/sim")


def simulator(kernel: Kernel) -> Files:
    return _modules(kernel, "sim", simulator_sources())


def warnings(kernel: Kernel, inputs: Files, *options: str,
             inspect: Callable[[Path], str] = lambda _: "") -> str:
    """Build modules afresh, and return all that a silent make prints.

    inspect is given the build's folder, and may return further complaints.
    """
    with tempfile.TemporaryDirectory(prefix="segdisp-modules-") as work:
        _mirror(inputs, Path(work))
        output = kernel.make(f"M={work}", *options, "modules")
        return output.replace(f"{work}/", "") + inspect(Path(work))


def pwm_beeper(kernel: Kernel) -> Files:
    """The kernel's own PWM consumer, which Debian does not build."""
    path = source(kernel.series) / "drivers/input/misc/pwm-beeper.c"
    return _modules(kernel, "pwm-beeper", {
        path.name: path.read_bytes(), "Kbuild": b"obj-m := pwm-beeper.o\n"})


def _part(*directories: str) -> Files:
    return {name: data for directory in directories for name, data
            in sources(_project() / directory, f"{directory}/").items()}


def _from_makefile(name: str, inputs: Files, makefile: str, products: str,
                   *args: str) -> Files:
    return _built(name, inputs,
                  lambda work: run("make", f"-j{JOBS}", "-f", makefile,
                                   "BUILD=build", *args, cwd=work),
                  f"build/{products}", " ".join(args))


def overlays() -> Files:
    """The shipped .dtbo files."""
    return _from_makefile("overlays", _part("dt-bindings/overlays"),
                          "dt-bindings/overlays/overlays.mk",
                          "overlays/*.dtbo", "overlays")


def segctl_sources() -> Files:
    return _part("tools/segctl", "dt-bindings/overlays",
                 "drivers/segdisp/text") | _read(
        (path for pattern in ("drivers/*/chips.h", "drivers/include/*/*.h",
                              "tools/packaging/headers.sh",
                              # For a SEGDISP_REVISION before 1.2.0
                              "drivers/version.h",
                              "dt-bindings/overlays/README")
         for path in _project().glob(pattern)), _project())


def libfdt(architecture: str = "arm64") -> Path:
    """For make's LIBFDT. The headers are the same on every machine."""
    tree = Archive(architecture).unpacked(f"libfdt for {architecture}",
                                          "libfdt-dev")
    return next(tree.glob("usr/lib/*/libfdt.a"))


def segctl(name: str = "segctl", *settings: str) -> bytes:
    """For the guest, unless make is given other settings."""
    settings = settings or (f"CC={_CROSS}gcc", f"LIBFDT={libfdt()}")
    return _from_makefile(name, segctl_sources(), "tools/segctl/segctl.mk",
                          "segctl", "build/segctl", *settings)["segctl"]


def program(path: Path, flags: Iterable[str] = GUEST_CFLAGS) -> bytes:
    """Cross-build one C file, or all those in a directory, as one program."""
    directory = path if path.is_dir() else path.parent
    units = sorted(path.glob("*.c")) if path.is_dir() else [path]
    # Static, because the dynamic linker is slow under emulation.
    command = [f"{_CROSS}gcc", *flags, "-static", "-o", "program",
               *(unit.name for unit in units)]
    return _built(f"programs/{path.stem}",
                  _read([*units, *directory.glob("*.h")], directory),
                  lambda work: run(*command, cwd=work), "program",
                  " ".join(command))["program"]
