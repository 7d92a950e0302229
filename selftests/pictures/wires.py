# SPDX-License-Identifier: GPL-2.0-only
"""Draws a module's wires on the Pi's header, as segctl setup lists them."""

import re
from pathlib import Path

from rig.host import run
from rig.overlay import Node

from .svg import box, picture, tag, text

WIDTH, STEP, TERMINAL = 680, 30, 88
INK = "#1c1c1c"
SUPPLY = {"GND": INK, "VCC": "#d62020"}
SIGNALS = ("#1565d8", "#c96a00", "#8e35b8", "#00808a", "#7a5230", "#c2187a")


def _place(pin: int) -> tuple[int, int]:
    return 55 + (pin - 1) // 2 * STEP, 84 if pin % 2 else 54


def _pi() -> str:
    body = box(14, 28, WIDTH - 28, 106, "#b9dcb9", "#4f8a4f") + box(
        38, 38, WIDTH - 76, 62, "#e9efe9", "#4f8a4f")
    for pin in range(1, 41):
        x, y = _place(pin)
        body += text(x, y + 4, str(pin), "#555", font_size=11)
    return (body + text(WIDTH // 2, 20, "The edge of the Pi, from above", INK)
            + text(24, 123, "← SD card", INK, text_anchor="start")
            + text(WIDTH - 24, 123, "USB →", INK, text_anchor="end"))


def draw(nodes: list[Node], line: str, segctl: Path) -> str:
    listed = re.findall(r"^  (\S+) +to pin (\d+) +\((.*)\)$", run(
        segctl, "setup", "--wiring", *line.split(",")), re.MULTILINE)
    gpios = {f"GPIO {node.cells(name)[1]}" for node in nodes
             for name in node.props if name.endswith("gpios")}
    if gpios != {use for _, _, use in listed if use.startswith("GPIO")}:
        raise ValueError(f"segctl and the overlay differ on {line}")

    colours = dict(zip((name for name, _, _ in listed if name not in SUPPLY),
                       SIGNALS)) | SUPPLY
    # In the header's order, so that no two wires cross.
    wires = sorted((int(pin), name, use) for name, pin, use in listed)
    size = TERMINAL * len(wires)
    left = (WIDTH - size) // 2
    body = _pi() + box(left - 8, 214, size + 16, 84, "#ffffff", "#808080")
    for n, (pin, name, use) in enumerate(wires):
        (x, y), end = _place(pin), left + TERMINAL * n + TERMINAL // 2
        # From the far row, a wire passes between two pins of the near one.
        down = x if pin % 2 else x + STEP // 2
        body += (tag("path", d=f"M{x} {y}L{down} {y + 15}V134"
                     f"C{down} 184 {end} 170 {end} 220", fill="none",
                     stroke=colours[name], stroke_width=4)
                 + tag("circle", cx=x, cy=y, r=11, fill=colours[name])
                 + tag("circle", cx=end, cy=222, r=6, fill=colours[name])
                 + text(x, y + 4, str(pin), "#ffffff", font_size=12,
                        font_weight="bold")
                 + text(end, 249, name, colours[name], font_size=16,
                        font_weight="bold")
                 + text(end, 269, f"pin {pin}", INK)
                 + text(end, 287, use, INK))
    return picture(WIDTH, 330, "#f6f6f2", body + text(
        WIDTH // 2, 319, "Go by the names on your module: its pins may be in "
        "another order.", INK))
