# SPDX-License-Identifier: GPL-2.0-only
"""Unpacks Debian packages of any architecture into the cache, without root."""

import re
import shutil
import tempfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from .host import RigError, run

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"

# Lists last for one run: the archive drops a kernel once it is superseded.
_STATE = tempfile.TemporaryDirectory(prefix="segdisp-apt-")


@cache
def host_architecture() -> str:
    return run("dpkg", "--print-architecture").strip()


@cache
def _mirrors() -> dict[str, str]:
    """Map "main" and "security" to the mirrors that the host's apt uses."""
    found: dict[str, str] = {}
    targets = run("apt-get", "indextargets", "--no-release-info", "--format",
                  "$(REPO_URI) $(RELEASE)", "Created-By: Packages")
    for uri, suite in (line.split()[:2] for line in targets.splitlines()):
        if re.search(r"/debian(-security)?(\.list)?/$", uri):
            found.setdefault(
                "security" if suite.endswith("-security") else "main", uri)
    if "main" not in found:
        raise RigError("apt has no Debian mirror among its sources")
    # Linux 6.12 for Debian 12 is only there, so a host without needs a guess.
    found.setdefault("security", re.sub(r"/debian(?=(\.list)?/$)",
                                        "/debian-security", found["main"]))
    return found


@dataclass(frozen=True)
class Archive:
    """One Debian suite, seen as one architecture."""

    architecture: str
    suite: str = "bookworm"

    @cache
    def _options(self) -> list[str]:
        state = Path(_STATE.name, f"{self.suite}-{self.architecture}")
        (state / "lists/partial").mkdir(parents=True)
        (state / "status").touch()
        suites = [(_mirrors()["main"], self.suite)]
        if "-" not in self.suite:
            suites.append((_mirrors()["security"], f"{self.suite}-security"))
        (state / "sources.list").write_text("".join(
            f"deb [signed-by={KEYRING}] {uri} {suite} main\n"
            for uri, suite in suites))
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
        run("apt-get", *options, "update", "--error-on=any")
        return options

    def dependency(self, package: str, pattern: str) -> str:
        """Name the dependency of a package that matches a pattern."""
        text = run("apt-cache", *self._options(), "depends", package)
        match = re.search(rf"Depends: <?({pattern})>?$", text, re.MULTILINE)
        if not match:
            raise RigError(f"{package} depends on nothing like {pattern}")
        return match[1]

    def unpack(self, into: Path, *packages: str) -> None:
        downloads = into / ".debs"
        downloads.mkdir()
        run("apt-get", *self._options(), "download", *packages, cwd=downloads)
        for deb in downloads.iterdir():
            run("dpkg-deb", "-x", deb, into)
        shutil.rmtree(downloads)
