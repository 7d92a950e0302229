# SPDX-License-Identifier: GPL-2.0-only
"""The shipped overlays, applied to the Pi 3's device tree."""

import tempfile
from functools import cache
from pathlib import Path

from rig import kernel, overlay
from rig.host import ROOT, run

SOURCES = ROOT / "dt-bindings/overlays"
_BUILD = tempfile.TemporaryDirectory(prefix="segdisp-overlays-")


@cache
def overlays():
    """Map the name of each overlay to its .dtbo."""
    run("make", "-C", ROOT, "-f", SOURCES / "overlays.mk",
        f"BUILD={_BUILD.name}", "overlays")
    return {path.stem: path.read_bytes()
            for path in Path(_BUILD.name).glob("overlays/*.dtbo")}


def readme():
    path = Path(_BUILD.name) / "overlays/README"
    run("make", "-C", ROOT, "-f", SOURCES / "overlays.mk",
        f"BUILD={_BUILD.name}", path)
    return path.read_text()


@cache
def load(*lines):
    """The tree after these dtoverlay= lines. Callers share it."""
    blob = kernel.board_tree().read_bytes()
    for line in lines:
        name, *params = line.split(",")
        blob = overlay.apply(blob, overlays()[name], params)
    return overlay.parse(blob)


def encode(value):
    """A property's bytes, from a string, a number or a list of either."""
    if isinstance(value, str):
        return value.encode() + b"\0"
    if isinstance(value, int):
        return value.to_bytes(4, "big")
    return b"".join(map(encode, value))


def properties(tree):
    """Map "path:name" to the bytes of every property but the phandles."""
    return {f"{path}:{name}": value for path, node in tree.walk()
            for name, value in node.props.items() if name != "phandle"}


def added(*lines):
    """The properties that these lines add to the board's tree, or change."""
    board = properties(load())
    return {name: value for name, value in properties(load(*lines)).items()
            if board.get(name) != value}


def parameters(name):
    return set(overlay.parse(overlays()[name]).find("__overrides__").props)
