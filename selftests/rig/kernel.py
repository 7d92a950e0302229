# SPDX-License-Identifier: GPL-2.0-only
"""The kernels that the drivers are built for and run on."""

import shutil
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from .debian import Archive, host_architecture
from .host import JOBS, SELFTESTS, RigError, cached, digest, run

BACKPORTS = "trixie-backports"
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
    def fill(path: Path) -> None:
        archive, package = Archive("arm64"), f"linux-source-{series}"
        if series == "newest":
            archive = Archive("arm64", BACKPORTS)
            package = archive.dependency("linux-source", r"linux-source-\S+")
        archive.unpack(path, package)
        (path / "usr").rename(path / ".package")
        run("tar", "-x", "-I", "xz -T0", "--strip-components=1", "-f",
            path / f".package/src/{package}.tar.xz", cwd=path)
        shutil.rmtree(path / ".package")

    return cached(f"source/{series}", f"Fetching Linux source ({series})",
                  fill)


def _stock(series: str, flavour: str) -> Kernel:
    def fill(path: Path) -> None:
        arm64 = Archive("arm64")
        image = arm64.dependency(f"linux-image-{flavour}", r"linux-image-\S+")
        headers = image.replace("image", "headers")
        arm64.unpack(path, image, headers,
                     arm64.dependency(headers, r"linux-headers-\S+-common"))
        Archive(host_architecture()).unpack(
            path, arm64.dependency(headers, r"linux-kbuild-\S+"))
        makefile = path / "usr/src" / headers / "Makefile"
        makefile.write_text(
            makefile.read_text().replace("/usr/src", f"{path}/usr/src"))

    path = cached(f"stock/{series}", f"Fetching Debian's Linux {series}", fill)
    return Kernel(series, series, next(path.glob("usr/src/*-arm64")),
                  next(path.glob("boot/vmlinuz-*")),
                  next(path.glob("**/lib/modules/*/kernel")))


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
    fragments = [SELFTESTS / f"rig/config/{c}.config" for c in configs]
    boots = "pi" in configs

    def fill(path: Path) -> None:
        kernel = Kernel(name, series, path, arch=arch)
        _configure(kernel, fragments)
        kernel.make(*(["Image", "modules"] if boots else ["modules_prepare"]))

    key = digest(*(fragment.read_text() for fragment in fragments))
    what = "Building" if boots else "Preparing headers of"
    path = cached(f"built/{name}-{key}", f"{what} the {name} kernel, once",
                  fill)
    if not boots:
        return Kernel(name, series, path, arch=arch)
    return Kernel(name, series, path, path / "arch/arm64/boot/Image", path)


KERNELS: dict[str, Callable[[], Kernel]] = {
    "6.12": lambda: _stock("6.12", "6.12-arm64"),
    "6.1": lambda: _stock("6.1", "arm64"),
    "debug": lambda: _built("debug", "6.12", "arm64", "base", "pi", "debug"),
    "newest": lambda: _built("newest", "newest", "arm64", "base", "pi",
                             "newest"),
    "arm64": lambda: _built("arm64", "newest", "arm64", "base"),
    "arm": lambda: _built("arm", "6.12", "arm", "base", "arm"),
    "x86-64": lambda: _built("x86-64", "newest", "x86_64", "base"),
}
COMPILED = ("debug", "newest")
# The others are only built against.
BOOTABLE = ("6.12", "6.1", *COMPILED)


def board_tree() -> Path:
    """The Pi 3's device tree. That of 6.1 has no symbols for overlays."""
    return next(KERNELS["6.12"]().headers.parents[1].glob(
        "lib/linux-image-*/broadcom/bcm2837-rpi-3-b.dtb"))
