# SPDX-License-Identifier: GPL-2.0-only
"""The device tree that the emulated Pi boots with."""

import tempfile
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from . import build, overlay
from .host import ROOT, RigError, run
from .kernel import KERNELS, board_tree
from .overlay import Node

# The firmware ignores the rest of a longer line of config.txt.
MAX_CONFIG_LINE = 98

# Absent from QEMU, or of no use here and slow to probe.
_UNUSED = ("/soc/mmc@7e202000", "/soc/mmc@7e300000", "/soc/usb@7e980000",
           "/soc/serial@7e215040", "/soc/power", "/soc/firmware/gpio",
           "/soc/firmware/clocks", "/soc/mailbox@7e00b840", "/leds",
           "/wifi-pwrseq")


def add_simulator(tree: Node) -> None:
    phandle = max(node.phandle for _, node in tree.walk()) + 1
    node = Node("gpio-sim", {"compatible": b"segdisp,gpio-sim\0",
                             "gpio-controller": b""})
    node.patch("#gpio-cells", 0, 4, 2)
    node.patch("phandle", 0, 4, phandle)
    tree.children.append(node)
    tree.find("/__symbols__").props["gpio"] = b"/gpio-sim\0"


@cache
def base(simulated: bool = True) -> bytes:
    """The Pi 3's tree. &gpio is the simulator, or else the SoC's own pins."""
    blob = board_tree().read_bytes()
    tree = overlay.parse(blob)
    # Bluetooth would take the UART that is the console.
    tree.find("/soc/serial@7e201000").children.clear()
    del tree.find("/__symbols__").props["bt"]
    for path in _UNUSED:
        tree.find(path).props["status"] = b"disabled\0"
    if simulated:
        add_simulator(tree)
    return overlay.flatten(tree, blob)


def seeded(blob: bytes) -> bytes:
    """Add a seed, as the firmware does: gathering one takes QEMU a minute."""
    tree = overlay.parse(blob)
    tree.find("/chosen").props["rng-seed"] = bytes(range(64))
    return overlay.flatten(tree, blob)


def compile_overlay(path: Path) -> bytes:
    """Compile overlay source, which may include the kernel's dt-bindings."""
    headers = next(KERNELS["6.12"]().headers.parent.glob("*-common/include"))
    with tempfile.TemporaryDirectory(prefix="segdisp-dt-") as work:
        run("cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp",
            f"-I{headers}", f"-I{ROOT}/dt-bindings/overlays",
            "-o", f"{work}/dts", path)
        # Quiet, since many tests describe wrong hardware on purpose.
        run("dtc", "-q", "-@", "-I", "dts", "-O", "dtb", "-o", f"{work}/dtbo",
            f"{work}/dts")
        return Path(work, "dtbo").read_bytes()


def _loads(lines: Sequence[str]) -> list[list[str]]:
    """Each overlay that config.txt lines load: its name, then parameters."""
    loads: list[list[str]] = []
    for line in lines:
        key, _, value = line.partition("=")
        if len(line) > MAX_CONFIG_LINE:
            raise RigError(f"too long for config.txt; go on with dtparam=: "
                           f"{line}")
        if key == "dtoverlay":
            loads.append(value.split(","))
        elif key == "dtparam" and loads:
            loads[-1] += value.split(",")
        else:
            raise RigError(f"not a dtoverlay= or its dtparam=: {line}")
    return loads


def configure(tree: bytes, lines: Sequence[str],
              dtbos: build.Files | None = None) -> bytes:
    """Apply config.txt lines. dtbos add to or replace the shipped overlays."""
    available = build.overlays() | (dtbos or {})
    for name, *params in _loads(lines):
        if f"{name}.dtbo" not in available:
            raise RigError(f"there is no overlay {name}")
        tree = merge(tree, name, available[f"{name}.dtbo"], params)
    return tree


def merge(tree: bytes, name: str, dtbo: bytes,
          params: Sequence[str] = ()) -> bytes:
    try:
        return overlay.apply(tree, dtbo, params)
    except overlay.OverlayError as error:
        raise RigError(f"overlay {name}: {error}") from None


def runtime_overlay(board: bytes, lines: Sequence[str]) -> bytes:
    """The nodes that config.txt lines bring, as a .dtbo for a running kernel.

    The kernel knows neither parameters nor fragments that target their own
    overlay. On a Pi, the dtoverlay command resolves both beforehand. Like it,
    this keeps the whole bus node, whether or not the kernel has that bus.
    """
    bare = overlay.parse(board)
    nodes = [node for node in overlay.parse(configure(board, lines)).children
             if not bare.child(node.name)]
    return overlay.flatten(Node("", children=[
        Node("fragment@0", {"target-path": b"/\0"},
             [Node("__overlay__", children=nodes)])]), board)
