# SPDX-License-Identifier: GPL-2.0-only
"""Puts together the files of the guest."""

import lzma
import re
import shutil
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path

from . import build, packages
from .debian import Archive
from .host import ROOT, SELFTESTS, RigError, run
from .kernel import Kernel, source

# The path in the guest, and the content or a file or directory of the host.
Tree = Mapping[str, bytes | Path]

_PACKAGES = ("busybox-static", "evtest", "beep", "util-linux", "libc6",
             "libsmartcols1")
_FROM_DEBIAN = {
    "bin/busybox": "usr/bin/busybox",
    "lib/ld-linux-aarch64.so.1": "usr/lib/ld-linux-aarch64.so.1",
    **{path: path for path in (
        "usr/bin/evtest", "usr/bin/beep", "usr/bin/wdctl",
        "usr/lib/aarch64-linux-gnu/libc.so.6",
        "usr/lib/aarch64-linux-gnu/libsmartcols.so.1")}}
IN_TREE_MODULES = ("bcm2835_wdt", "evdev", "fixed", "leds-gpio",
                   "ledtrig-timer")


def basics(more: Sequence[str] = ()) -> dict[str, bytes | Path]:
    guest = SELFTESTS / "guest"
    # Programs that the host has linked need a libc that is no older than its.
    debian = Archive("arm64", ("trixie",)).unpacked("Debian's arm64 programs",
                                                    *_PACKAGES)
    return {**packages.tree(more, debian),
            "init": guest / "init",
            "etc/passwd": b"root:x:0:0::/:/bin/sh\n",
            "etc/group": b"root:x:0:\n",
            **{name: debian / path for name, path in _FROM_DEBIAN.items()},
            **{f"selftests/guest/{path.name}": path
               for path in guest.glob("*.sh")}}


def kselftest_runner() -> dict[str, Path]:
    base = source("6.12") / "tools/testing/selftests"
    return {f"selftests/{name}": base / name for name in (
        "run_kselftest.sh", "kselftest/runner.sh",
        "kselftest/ktap_helpers.sh")}


def _program(name: str) -> bytes:
    if name == "segctl":
        return build.segctl()
    if name == "watchdog-test":
        return build.program(source("6.12") / "tools/testing/selftests"
                             / "watchdog/watchdog-test.c", ["-O2"])
    own = SELFTESTS / "guest/programs"
    for path in [ROOT / name] if "/" in name else [own / f"{name}.c",
                                                   own / name]:
        if path.exists():
            return build.program(path)
    raise RigError(f"there is no guest program {name}")


def programs(names: Iterable[str]) -> Tree:
    return {f"usr/bin/{Path(name).stem}": _program(name) for name in names}


def _module_name(name: str) -> str:
    return name.split(".")[0].replace("-", "_")


@cache
def _in_tree(kernel: Kernel) -> dict[str, Path]:
    assert kernel.modules
    return {_module_name(path.name): path
            for path in kernel.modules.rglob("*.ko*")
            if path.name.endswith((".ko", ".ko.xz")) and path.name[0] != "."}


def _in_tree_module(kernel: Kernel, name: str) -> bytes:
    if name == "pwm_beeper":
        return build.pwm_beeper(kernel)["pwm-beeper.ko"]
    if name not in _in_tree(kernel):
        raise RigError(f"kernel {kernel.name} has no module {name}")
    path = _in_tree(kernel)[name]
    data = path.read_bytes()
    return lzma.decompress(data) if path.suffix == ".xz" else data


def modules(kernel: Kernel, own: build.Files, others: Iterable[str]) -> Tree:
    """/modules/NAME.ko, and in NAME.needs the modules to load before it."""
    built = {_module_name(name): data for name, data in own.items()}
    wanted = [*built, *map(_module_name, others)]
    tree = {}
    while wanted:
        name = wanted.pop()
        data = built.get(name) or _in_tree_module(kernel, name)
        depends = re.search(rb"\0depends=([^\0]*)", data)
        needs = [_module_name(need) for need in
                 (depends[1].decode() if depends else "").split(",") if need]
        tree[f"modules/{name}.ko"] = data
        tree[f"modules/{name}.needs"] = " ".join(needs).encode() + b"\n"
        wanted += [need for need in needs if f"modules/{need}.ko" not in tree]
    return tree


def pack(tree: Tree, work: Path) -> Path:
    """Make an initramfs in a scratch directory."""
    root = work / "root"
    for name, content in tree.items():
        path = root / name.lstrip("/")
        path.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, bytes):
            path.write_bytes(content)
            path.chmod(0o755)
        elif content.is_dir():
            shutil.copytree(content, path, symlinks=True, dirs_exist_ok=True)
        elif content.exists():
            shutil.copy(content, path)
        else:
            raise RigError(f"there is no file {content}")
    run("sh", "-c", "find . -type d -exec chmod 755 {} + && find . -print0 | "
        "cpio --quiet -o -0 -H newc -R 0:0 -O ../initramfs", cwd=root)
    return work / "initramfs"
