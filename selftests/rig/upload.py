# SPDX-License-Identifier: GPL-2.0-only
"""Chooses kernel packages that belong together, and keeps to that choice.

Debian's metapackages and signed images follow an upload days later, when the
headers that they name are already gone. So the choice starts from the headers,
and takes every other package, the unsigned image too, from the same upload.
"""

import re
import subprocess
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from email import message_from_string
from functools import cmp_to_key
from pathlib import Path

from .debian import Archive, host_architecture
from .host import CACHE, SUITE, RigError, cached, locked

# Debian 12 has Linux 6.12 only as a security update, and as an older backport.
_SUITES = {
    "6.1": ("bookworm", "bookworm-security"),
    "6.12": (SUITE, f"{SUITE}-security",
             *(["bookworm-backports"] if SUITE == "bookworm" else [])),
    "newest": ("trixie-backports",),
}
_NAMES = "^linux-(base|binary|headers|image|kbuild|modules|source)-[0-9u]"


@dataclass(frozen=True)
class Upload:
    """The packages of one version of the kernel."""

    version: str
    # For arm64, by what they make up: "source", "arm64" or "rt-arm64".
    parts: dict[str, list[str]]
    # For the host.
    kbuild: str


def _packages(records: str) -> dict[str, dict[str, str]]:
    """What each package depends on, by its version and then its name."""
    found: dict[str, dict[str, str]] = {}
    for record in map(message_from_string, records.strip().split("\n\n")):
        found.setdefault(record.get("Version", ""), {})[
            record.get("Package", "")] = record.get("Depends", "")
    return found


def _compare(one: str, other: str) -> int:
    return -1 if subprocess.call(
        ["dpkg", "--compare-versions", one, "lt", other]) == 0 else 1


def _kernel(packages: dict[str, str], release: str) -> list[str]:
    headers = f"linux-headers-{release}"
    image = [f"linux-image-{release}-unsigned"]
    if image[0] not in packages:
        # From Linux 6.19 on, the image and its modules are packed apart.
        image = [f"linux-binary-unsigned-{release}",
                 f"linux-modules-{release}"]
    return [headers, *image, *re.findall(r"linux-(?:headers|base)-\d[^\s,]+",
                                         packages.get(headers, ""))]


def whole_uploads(series: str, arm64: str, host: str) -> Iterator[Upload]:
    """Those that lack nothing in these two package lists, the newest first."""
    versions, of_host = _packages(arm64), _packages(host)
    flavours = ["arm64", "rt-arm64"] if series == "6.12" else ["arm64"]
    for version in sorted(versions, key=cmp_to_key(_compare), reverse=True):
        packages = versions[version]
        for name in packages:
            headers = re.fullmatch(r"linux-headers-((\d+\.\d+)\S*)-common",
                                   name)
            if not headers or series not in ("newest", headers[2]):
                continue
            parts = {flavour: _kernel(packages, f"{headers[1]}-{flavour}")
                     for flavour in flavours}
            parts["source"] = [f"linux-source-{headers[2]}"]
            kbuild = re.search(r"linux-kbuild-[^\s,]+",
                               packages.get(parts["arm64"][0], ""))
            if kbuild and kbuild[0] in of_host.get(version, {}) and all(
                    set(part) <= set(packages) for part in parts.values()):
                yield Upload(version, parts, kbuild[0])


def _choose(series: str, version: str) -> Upload:
    """That version while the archive has all of it, and then the newest."""
    uploads = list(whole_uploads(series, *(
        Archive(architecture, _SUITES[series]).records(_NAMES)
        for architecture in ("arm64", host_architecture()))))
    if not uploads:
        raise RigError(f"{', '.join(_SUITES[series])} on this mirror: no "
                       f"version of Linux ({series}) has all of its packages")
    return next((u for u in uploads if u.version == version), uploads[0])


def fetch(series: str, part: str, what: str,
          arrange: Callable[[Path], None]) -> Path:
    """A part of a kernel, unpacked in the cache beside its other parts.

    The archive is asked only for a part that is missing. If it has dropped
    the cached version by then, all parts move on to a newer one.
    """
    def folder(version: str) -> str:
        return f"linux/{re.sub(r'[^0-9a-z.]', '-', version)}/{part}"

    def fill(path: Path) -> None:
        assert upload
        Archive("arm64", _SUITES[series]).unpack(
            path, *(f"{name}={version}" for name in upload.parts[part]))
        if part != "source":
            Archive(host_architecture(), _SUITES[series]).unpack(
                path, f"{upload.kbuild}={version}")
        arrange(path)

    pin, upload = CACHE / f"linux/{series}.version", None
    with locked(pin):
        version = pin.read_text() if pin.exists() else ""
        if not (version and (CACHE / folder(version) / ".done").exists()):
            upload = _choose(series, version)
            version = upload.version
            pin.write_text(version)
    return cached(folder(version), f"Fetching {what} {version}", fill)
