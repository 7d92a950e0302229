# SPDX-License-Identifier: GPL-2.0-only
"""The kernels that the drivers are built for and run on."""

import shutil
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from . import upload
from .host import CACHE, JOBS, SELFTESTS, SUITE, RigError, cached, digest, run

CROSS_COMPILE = {"arm64": "aarch64-linux-gnu-", "arm": "arm-linux-gnueabihf-",
                 "x86_64": "x86_64-linux-gnu-"}


@dataclass(frozen=True)
class Kernel:
    name: str
    series: str
    headers: Path
    image: Path | None = None
    modules: Path | None = None
    arch: str = "arm64"

    def make(self, *args: str) -> str:
        return run("make", "-s", f"-j{JOBS}", "-C", self.headers,
                   f"ARCH={self.arch}",
                   f"CROSS_COMPILE={CROSS_COMPILE[self.arch]}",
                   "CONFIG_DEBUG_INFO_BTF_MODULES=", *args)


def source(series: str) -> Path:
    """Debian's kernel source: "6.1", "6.12", or "newest" from backports."""
    def arrange(path: Path) -> None:
        (path / "usr").rename(path / ".package")
        run("tar", "-x", "-I", "xz -T0", "--strip-components=1", "-f",
            *path.glob(".package/src/linux-source-*.tar.xz"), cwd=path)
        shutil.rmtree(path / ".package")

    return upload.fetch(series, "source", "the source of Linux", arrange)


def relocate(root: Path) -> None:
    """Make Debian's headers work below another root."""
    for makefile in root.glob("usr/src/*-arm64/Makefile"):
        makefile.write_text(
            makefile.read_text().replace("/usr/src", f"{root}/usr/src"))


def _stock(name: str, series: str, flavour: str = "arm64") -> Kernel:
    def find(*patterns: str) -> Path:
        return next(found for each in patterns for found in path.glob(each))

    path = upload.fetch(series, flavour, f"Debian's {flavour} Linux", relocate)
    return Kernel(name, series, find("usr/src/*-arm64"),
                  find("boot/vmlinuz-*", "usr/lib/modules/*/vmlinuz*"),
                  find("lib/modules/*/kernel", "usr/lib/modules/*/kernel"))


def _configure(kernel: Kernel, fragments: list[Path]) -> None:
    tree = source(kernel.series)
    wanted = "".join(fragment.read_text() for fragment in fragments)
    (kernel.headers / "wanted.config").write_text(wanted)
    run("make", "-s", "-C", tree, f"O={kernel.headers}", f"ARCH={kernel.arch}",
        f"CROSS_COMPILE={CROSS_COMPILE[kernel.arch]}",
        f"KCONFIG_ALLCONFIG={kernel.headers}/wanted.config", "allnoconfig")
    # Kconfig drops an option in silence when its dependencies are not met.
    got = (kernel.headers / ".config").read_text().splitlines()
    lost = [line for line in wanted.splitlines()
            if line.startswith("CONFIG_") and line not in got
            and f"# {line.partition('=')[0]} is not set" not in wanted]
    if lost:
        raise RigError(f"kernel {kernel.name} lacks {' '.join(lost)}")


def _built(name: str, series: str, arch: str, *configs: str) -> Kernel:
    fragments = [SELFTESTS / "config",
                 *(SELFTESTS / f"rig/config/{c}.config" for c in configs)]
    boots = "pi" in configs

    def fill(path: Path) -> None:
        kernel = Kernel(name, series, path, arch=arch)
        _configure(kernel, fragments)
        kernel.make(*(["Image", "modules"] if boots else ["modules_prepare"]))

    key = digest(*(fragment.read_text() for fragment in fragments))
    what = "Building" if boots else "Preparing headers of"
    beside = source(series).parent.relative_to(CACHE)
    path = cached(f"{beside}/{name}-{key}", f"{what} the {name} kernel, once",
                  fill)
    if not boots:
        return Kernel(name, series, path, arch=arch)
    return Kernel(name, series, path, path / "arch/arm64/boot/Image", path)


# Debian's newest headers need the compiler and the libc of Debian 13.
COMPILED = ("debug", "newest") if SUITE == "bookworm" else ("debug",)

KERNELS: dict[str, Callable[[], Kernel]] = {
    "6.12": lambda: _stock("6.12", "6.12"),
    "rt": lambda: _stock("rt", "6.12", "rt-arm64"),
    "6.1": lambda: _stock("6.1", "6.1"),
    "debug": lambda: _built("debug", "6.12", "arm64", "pi", "debug"),
    "newest": lambda: (
        _built("newest", "newest", "arm64", "pi", "newest")
        if "newest" in COMPILED else _stock("newest", "newest")),
    "arm64": lambda: _built("arm64", "newest", "arm64"),
    "arm": lambda: _built("arm", "6.12", "arm", "arm"),
    "x86-64": lambda: _built("x86-64", "newest", "x86_64"),
}
# The others are only built against.
BOOTABLE = ("6.12", "rt", "6.1", "debug", "newest")


def board_tree() -> Path:
    """The Pi 3's device tree. That of 6.1 has no symbols for overlays."""
    return next(KERNELS["6.12"]().headers.parents[1].glob(
        "lib/linux-image-*/broadcom/bcm2837-rpi-3-b.dtb"))
