# SPDX-License-Identifier: GPL-2.0-only
"""Builds modules for the system on the host, with its headers and its GCC."""

import shutil
from pathlib import Path

from rig.debian import Archive, host_architecture
from rig.host import CACHE, cached, run
from rig.kernel import KERNELS, Kernel, relocate

from .machine import image

GCC = "aarch64-linux-gnu-gcc-14"
_PACKAGES = ("gcc-14-aarch64-linux-gnu", "cpp-14-aarch64-linux-gnu", "libc6",
             "libgmp10", "libisl23", "libmpc3", "libmpfr6", "libzstd1",
             "zlib1g")


def _fill(path: Path) -> None:
    # The compiler runs on the libc that came with it, which Debian 12 lacks.
    Archive(host_architecture(), ("trixie",)).unpack(path, *_PACKAGES)
    loader = next(path.glob("usr/lib/*-linux-gnu/ld-linux-*"))
    words = [str(loader), "--library-path", str(loader.parent)]
    (path / "as").symlink_to("/usr/bin/aarch64-linux-gnu-as")
    (path / "gcc").write_text(
        f'#!/bin/sh\nexec {" ".join(words)} {path}/usr/bin/{GCC} -B{path} '
        f'-wrapper {",".join(words)} "$@"\n')
    (path / "gcc").chmod(0o755)

    run("/usr/sbin/debugfs", "-R", f"rdump /usr/src {path}/usr",
        image() / "disk")
    relocate(path)
    # The system's tools for a build are arm64 programs. Any of 6.12 will do.
    for link in path.glob("usr/src/*/*"):
        if link.is_symlink() and link.name in ("scripts", "tools"):
            link.unlink()
            link.symlink_to(KERNELS["6.12"]().headers / link.name)


def build(sources: Path, into: Path) -> None:
    tools = cached(f"{image().relative_to(CACHE)}-cross",
                   "Fetching Debian 13's compiler", _fill)
    shutil.copytree(sources, into, dirs_exist_ok=True)
    Kernel("system", "6.12", next(tools.glob("usr/src/*-arm64"))).make(
        f"M={into}", f"CC={tools}/gcc", "KCFLAGS=-g0", "modules")
