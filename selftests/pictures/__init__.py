# SPDX-License-Identifier: GPL-2.0-only
"""The manual's pictures. Each has a ground of its own, so any page suits."""

from pathlib import Path

from rig import board, build, overlay
from rig.host import ROOT

from . import glass, wires

FOLDER = ROOT / "Documentation/pictures"

# NAME.svg: an overlay with its parameters, the text of each row, and the
# icons that are lit. A text stands at the left, just as it is written.
GLASS = {
    "pdc-6x1": ("pdc-6x1", "123.456", "battery-1 battery-2"),
    "dm8ba10": ("dm8ba10", "HELLO PI", ""),
    "sonoff-elite": ("sonoff-elite", " 23.5| 45.0", "celsius humidity"),
    "kt-lcd3": ("kt-lcd3", "25.4|1234.5|  1:30| 250|- 12|3",
                "kmh odo km watt temp-celsius battery-outline battery"),
    "ht1621": ("ht1621", "", ""),
    "hm1623": ("hm1623,keys=off", "12.34", ""),
    "tm1628": ("tm1628,digits=4,keys=off", "1234", ""),
    "tm1637": ("tm1637", "12:59", ""),
    "tm1637-points": ("tm1637,points", "3.142", ""),
    "tm1637-6": ("tm1637-6", "123.456", ""),
    "tm1638": ("tm1638", "-3.142", "indicator-1"),
    "tm1638-qyf": ("tm1638-qyf", "12345678", ""),
    "tm1640": ("tm1640", "3.141592653589793", ""),
    "max7219": ("max7219", "3.1415926", ""),
    "tm1650": ("tm1650", "21.5C", ""),
}

# OVERLAY-wires.svg
WIRES = ["pdc-6x1", "dm8ba10", "sonoff-elite", "ht1621,irq_pin=23", "hm1623",
         "tm1628", "tm1637", "tm1638", "tm1638-qyf", "tm1640", "max7219",
         "tm1650"]


def _nodes(line: str) -> list[overlay.Node]:
    """The nodes that a line adds to a board which has only GPIO pins."""
    name, *params = line.split(",")
    dtbo = build.overlays()[f"{name}.dtbo"]
    bare = overlay.Node("", children=[overlay.Node("__symbols__")])
    board.add_simulator(bare)
    tree = overlay.apply(overlay.flatten(bare, dtbo), dtbo, params)
    return [node for _, node in overlay.parse(tree).walk()]


def draw(segctl: Path) -> dict[str, str]:
    """Map the name of each file to its content."""
    return {f"{name}.svg": glass.draw(_nodes(line), text, icons.split())
            for name, (line, text, icons) in GLASS.items()} | {
        f"{line.split(',')[0]}-wires.svg":
        wires.draw(_nodes(line), line, segctl) for line in WIRES}
