# SPDX-License-Identifier: GPL-2.0-only
"""Unpacks Debian packages of any architecture into the cache, without root."""

import os
import re
import shutil
import tempfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from .host import SUITE, RigError, cached, digest, run

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"

# Lists last for one run: the archive drops a kernel once it is superseded.
_STATE = tempfile.TemporaryDirectory(prefix="segdisp-apt-")


@cache
def host_architecture() -> str:
    return run("dpkg", "--print-architecture").strip()


def _apt_sources() -> list[tuple[str, str]]:
    """The address and suite of each source that is, or looks like, Debian."""
    def targets(*options: str) -> list[tuple[str, str]]:
        text = run("apt-get", "indextargets", "--format",
                   "source $(REPO_URI) $(RELEASE)", *options,
                   "Created-By: Packages")
        return re.findall(r"^source (\S+?)/? (\S+)$", text, re.MULTILINE)

    # Only a source whose lists are there says whose it is.
    return targets("Origin: Debian") or [
        (uri, suite) for uri, suite in targets("--no-release-info")
        if re.search(r"/debian(-security)?(\.list)?$", uri)
        and re.match(rf"({SUITE}|(old)*stable)\b", suite)
        and "raspberrypi" not in uri]


def mirrors() -> tuple[str, str]:
    """The addresses of Debian's main archive and of its security archive."""
    found: dict[bool, str] = {}
    for uri, suite in _apt_sources():
        found.setdefault(suite.endswith("-security"), uri)
    main = os.environ.get("DEBIAN_MIRROR", "").rstrip("/") or found.get(False)
    if not main:
        raise RigError("apt has no Debian mirror among its sources. "
                       "Set DEBIAN_MIRROR to the address of one.")
    return main, found.get(True) or re.sub(r"(\.list)?$", r"-security\1",
                                           main, count=1)


@dataclass(frozen=True)
class Archive:
    """Some suites of Debian, seen as one architecture."""

    architecture: str
    suites: tuple[str, ...] = (SUITE, f"{SUITE}-security")

    def sources(self) -> list[str]:
        main, security = mirrors()
        return [f"deb [signed-by={KEYRING}] "
                f"{security if suite.endswith('-security') else main} "
                f"{suite} main" for suite in self.suites]

    @cache
    def _options(self) -> list[str]:
        state = Path(tempfile.mkdtemp(dir=_STATE.name))
        (state / "lists/partial").mkdir(parents=True)
        (state / "status").touch()
        (state / "sources.list").write_text("\n".join(self.sources()))
        options = [f"-o{option}" for option in (
            f"Dir::Etc::sourcelist={state}/sources.list",
            "Dir::Etc::sourceparts=/dev/null",
            f"Dir::State::lists={state}/lists",
            f"Dir::State::status={state}/status",
            f"Dir::Cache={state}",
            f"APT::Architecture={self.architecture}",
            f"APT::Architectures={self.architecture}",
            "Acquire::Languages=none",
            "Acquire::Retries=3")]
        # Only the first suite is a must. Many mirrors lack security updates.
        said = run("apt-get", *options, "update", statuses=(0, 100))
        if not any(state.glob(f"lists/*_{self.suites[0]}_main_*Packages*")):
            raise RigError(f"cannot get the package list of {self.suites[0]}."
                           f" DEBIAN_MIRROR names another mirror.\n{said}")
        return options

    def records(self, pattern: str) -> str:
        """The package list's entries, of every version, for these names."""
        return run("apt-cache", *self._options(), "show",
                   f'?name("{pattern}")')

    def with_dependencies(self, *packages: str) -> list[str]:
        return re.findall(r"^Inst (\S+)", run(
            "apt-get", *self._options(), "--simulate",
            "--no-install-recommends", "install", *packages), re.MULTILINE)

    def download(self, into: Path, *packages: str) -> None:
        run("apt-get", *self._options(), "download", *packages, cwd=into)

    def unpack(self, into: Path, *packages: str) -> None:
        downloads = into / ".debs"
        downloads.mkdir()
        self.download(downloads, *packages)
        for deb in downloads.iterdir():
            run("dpkg-deb", "-x", deb, into)
        shutil.rmtree(downloads)

    def unpacked(self, what: str, *packages: str) -> Path:
        """A directory of the cache that holds the files of these packages."""
        return cached(f"packages/{digest(repr(self), *packages)}",
                      f"Fetching {what}",
                      lambda path: self.unpack(path, *packages))
