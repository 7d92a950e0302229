# SPDX-License-Identifier: GPL-2.0-only
"""Where things live on the host, and how commands are run there."""

import fcntl
import hashlib
import os
import shutil
import subprocess
import sys
import textwrap
import time
from collections.abc import Callable, Container, Iterator
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SELFTESTS = ROOT / "selftests"
BUILD = ROOT / "build"
MODULES = sorted(path.parent.name for path in ROOT.glob("drivers/*/Kbuild"))
# prepare.sh has refused any other host.
SUITE = {"12": "bookworm", "13": "trixie"}[
    Path("/etc/debian_version").read_text().partition(".")[0]]
# What one release of Debian has built or fetched may not run on another.
CACHE = Path(
    os.environ.get("SEGDISP_CACHE")
    or Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    / "segdisp").resolve() / SUITE
JOBS = len(os.sched_getaffinity(0))

# Put before a command, so that it does not outlive an interrupted run.
TIED = ("setpriv", "--pdeathsig", "TERM")

_START = time.monotonic()


class RigError(Exception):
    """A failure to report to the user without a traceback."""


def progress(what: str) -> None:
    print(f"[{time.monotonic() - _START:4.0f} s] {what}", file=sys.stderr,
          flush=True)


def run(*argv: str | Path, cwd: Path | None = None,
        statuses: Container[int] = (0,)) -> str:
    """Run a command that must end with one of statuses; return its output."""
    # The settings of an outer make would leak into the kernel's build.
    env = {name: value for name, value in os.environ.items()
           if not name.startswith(("MAKE", "MFLAGS"))}
    done = subprocess.run(argv, cwd=cwd, env=env | {"LC_ALL": "C"},
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True,
                          errors="replace")
    if done.returncode not in statuses:
        tail = "\n".join(done.stdout.splitlines()[-100:])
        command = textwrap.shorten(" ".join(map(str, argv)), 160)
        raise RigError(f"{command} failed:\n{tail}")
    return done.stdout


def digest(*parts: str) -> str:
    return hashlib.sha256("\0".join(parts).encode()).hexdigest()[:12]


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Keep other runs and threads away from a path."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with open(f"{path}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def cached(name: str, what: str, fill: Callable[[Path], None]) -> Path:
    """Return a cache directory, which fill() makes on first use.

    It is filled in place, since kernel trees record their own path. A stamp
    tells a finished directory from an interrupted one.
    """
    path = CACHE / name
    with locked(path):
        if not (path / ".done").exists():
            progress(what)
            shutil.rmtree(path, ignore_errors=True)
            path.mkdir()
            fill(path)
            (path / ".done").touch()
    return path
