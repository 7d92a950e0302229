# SPDX-License-Identifier: GPL-2.0-only
"""Cuts further Debian packages down to what runs in the guest."""

import compileall
import re
import shutil
import sys
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path

from .debian import Archive
from .host import RigError, cached, digest, run

# The host's own release, so that its Python can compile for the guest's.
_ARCHIVE = Archive("arm64")
_VERSION = f"python3.{sys.version_info.minor}"
_PYTHON = ("python3-minimal", f"{_VERSION}-minimal", f"lib{_VERSION}-minimal",
           f"lib{_VERSION}-stdlib")
# Every megabyte lengthens the boot.
_UNWANTED = ("usr/share/doc", "usr/share/man", "usr/share/locale", *(
    f"usr/lib/{_VERSION}/{name}" for name in (
        "pydoc_data", "test", "lib-dynload/_codecs_*", "lib-dynload/_curses*",
        "lib-dynload/_dbm*", "lib-dynload/_hashlib*", "lib-dynload/_sqlite*",
        "lib-dynload/_ssl*")))
_LIBRARIES = "usr/lib/aarch64-linux-gnu"


def _add_libraries(root: Path, sources: Iterable[Path]) -> None:
    """Copy what the programs in root load, from the first that has it."""
    folders = [folder for source in sources
               for folder in source.glob("**/lib/aarch64-linux-gnu")]
    (root / _LIBRARIES).mkdir(parents=True, exist_ok=True)
    files = [path for path in root.rglob("*")
             if path.is_file() and not path.is_symlink()]
    while files:
        if not (path := files.pop()).read_bytes().startswith(b"\x7fELF"):
            continue
        for name in re.findall(r"\(NEEDED\).*\[(.*)\]",
                               run("aarch64-linux-gnu-readelf", "-d", path)):
            if (target := root / _LIBRARIES / name).exists():
                continue
            found = [folder / name for folder in folders
                     if (folder / name).exists()]
            if not found:
                raise RigError(f"no package has {name} for {path.name}")
            files.append(Path(shutil.copy(found[0], target)))


def _fill(root: Path, names: list[str], libc: Path) -> None:
    _ARCHIVE.unpack(root, *names)
    for pattern in _UNWANTED:
        run("rm", "-rf", *root.glob(pattern))
    # The guest would take many seconds to compile what it imports.
    for folder in root.glob("usr/lib/python3*"):
        compileall.compile_dir(folder, ddir=f"/usr/lib/{folder.name}",
                               legacy=True, quiet=1)
        run("rm", "-f", *folder.rglob("*.py"))
    with tempfile.TemporaryDirectory() as libraries:
        _ARCHIVE.unpack(Path(libraries), *(
            name for name in _ARCHIVE.with_dependencies(*names)
            if re.match("z?lib", name)))
        _add_libraries(root, [libc, Path(libraries)])


def tree(packages: Sequence[str], libc: Path) -> dict[str, Path]:
    """Their files and libraries. libc holds the guest's own C library."""
    names = sorted({name for package in packages for name in
                    (_PYTHON if package == "python3" else [package])})
    if not names:
        return {}
    root = cached(f"packages/{digest(Path(__file__).read_text(), *names)}",
                  f"Fetching {', '.join(packages)}",
                  lambda path: _fill(path, names, libc))
    # Keys of their own, so that a test's files can go into the same folders.
    return {f"{path.name}/.": path for path in root.iterdir() if path.is_dir()}
