# SPDX-License-Identifier: GPL-2.0-only
"""Boots the system once for each script in boots/, or for those named."""

import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from threading import Event

from rig import jobs, rootfs
from rig.build import libfdt
from rig.debian import Archive
from rig.host import (ROOT, SELFTESTS, RigError, cached, digest, locked,
                      progress, run)
from rig.kernel import CROSS_COMPILE

from . import cross
from .machine import HERE, SHARED, WORK, boot, image

RELEASES = {"1.0.0": "20eb821844c5f81d562718f38cb7d15c3921d9ad",
            "1.1.0": "1f4ce557bdf54672d3c8b162ef3dae944319f67a"}
# What the boots may install, since the system has no network.
DEBIAN = ("triggerhappy",)
INSTALL, *BOOTS = sorted(HERE.glob("boots/*.sh"))


def _share_files() -> None:
    for name, folder in {
            "guest": SELFTESTS / "guest", "system": HERE,
            "Documentation": ROOT / "Documentation", "tools": ROOT / "tools",
            "debian": cached(
                f"system-packages-{digest(*DEBIAN)}", "Fetching packages",
                lambda path: Archive("arm64", ("trixie",)).download(
                    path, *DEBIAN))}.items():
        shutil.copytree(folder, SHARED / name, dirs_exist_ok=True)
    for name, path in rootfs.kselftest_runner().items():
        (WORK / name).parent.mkdir(exist_ok=True)
        shutil.copy(path, WORK / name)
    (SHARED / "system/this-boot.sh").write_text('. "boots/$BOOT"\n')
    progress("Building the simulator")
    cross.build(SELFTESTS / "sim", SHARED / "chips")
    shutil.copy(HERE / "chips.sh", SHARED / "chips")


def _share_packages(name: str, tree: Path) -> None:
    packages = SHARED / "packages" / name
    shutil.rmtree(packages, ignore_errors=True)
    run("make", "deb", f"BUILD={packages}", f"LIBFDT={libfdt()}",
        f"CROSS_COMPILE={CROSS_COMPILE['arm64']}", cwd=tree)
    # Emulated, the compiler would take many times as long as all the rest.
    if not os.environ.get("SEGDISP_LONG"):
        run("dpkg-deb", "-x", *packages.glob("segdisp-dkms_*"), packages)
        cross.build(next(packages.glob("usr/src/*")), packages / "objects")


def _installed(version: str) -> Path:
    """The state of a system that has just been given a release."""
    def fill(state: Path) -> None:
        with tempfile.TemporaryDirectory(prefix="segdisp-release-") as tree:
            run("git", "archive", "-o", f"{tree}/tar", RELEASES[version],
                cwd=ROOT)
            run("tar", "-xf", "tar", cwd=Path(tree))
            _share_packages(version, Path(tree))
        job = jobs.Job(f"system-{INSTALL.stem}@{version}",
                       partial(boot, INSTALL, version, image(), state))
        if failures := job.attempt()[0].failures:
            raise RigError("\n".join([*failures, f"The whole log: {job.log}"]))

    return cached(
        f"system-{version}-{digest(image().name, INSTALL.read_text())}",
        f"Installing version {version} on it, once", fill)


def _chain(version: str, scripts: list[Path],
           names: list[str]) -> Iterator[jobs.Job]:
    """Each job waits for the one before it, and goes on from its state."""
    def run_boot(index: int, log: Path) -> jobs.Result:
        try:
            if index:
                ended[index - 1].wait()
            return boot(scripts[index], "checkout", states[index - 1] if index
                        else _installed(version), states[index], log)
        finally:
            ended[index].set()

    states = [WORK / version / script.stem for script in scripts]
    ended = [Event() for _ in scripts]
    stale = False
    for index, script in enumerate(scripts):
        if script.stem in names:
            stale = True
            yield jobs.Job(f"system-{script.stem}@{version}",
                           partial(run_boot, index))
        else:
            ended[index].set()
        # A disk holds only what differs from the one before it.
        if stale:
            shutil.rmtree(states[index], ignore_errors=True)


def _plan(names: list[str]) -> list[jobs.Job]:
    known = [script.stem for script in BOOTS]
    if set(names) - set(known):
        raise RigError(f"these boots can be named: {' '.join(known)}")
    _share_files()
    if not names or known[0] in names:
        progress("Building the packages")
        _share_packages("checkout", ROOT)
    # The last release takes every boot. The others are only upgraded.
    *older, last = RELEASES
    return [*(job for version in older if not names
              for job in _chain(version, BOOTS[:1], known)),
            *_chain(last, BOOTS, names or known)]


def main() -> int:
    with locked(WORK):
        try:
            return jobs.run_all(_plan(sys.argv[1:]))
        except RigError as error:
            print(error, file=sys.stderr)
            return 1


if __name__ == "__main__":
    sys.exit(main())
