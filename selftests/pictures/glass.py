# SPDX-License-Identifier: GPL-2.0-only
"""Draws the digits, icons and keys that an overlay describes."""

import re
from pathlib import Path

from rig.overlay import Node

from .svg import box, picture, tag, text

# The ground, what is lit, what is not, and the words on that.
LCD = ("#c5d2b5", "#17200f", "#b5c3a5", "#4d5a40")
LED = ("#161314", "#ff4632", "#332726", "#b0a4a2")
CELLS = {"holtek,ht1621": (32, 4)}
MARGIN, PITCH, ROW = 22, 64, 92

# In the order of the binding, on a digit of 36 by 64.
SEVEN = {"a": "5 0H31", "b": "36 5V27", "c": "36 37V59", "d": "5 64H31",
         "e": "0 37V59", "f": "0 5V27", "g": "5 32H31"}
SIXTEEN = {name: SEVEN[name] for name in "abcdef"} | {
    "a": "4 0H15", "d": "4 64H15", "g1": "4 32H15", "g2": "21 32H32",
    "h": "6 7L13 25", "i": "18 5V27", "j": "30 7L23 25", "k": "13 39L6 57",
    "l": "18 37V59", "m": "23 39L30 57", "a2": "21 0H32", "d2": "21 64H32"}


def _shape(char: str, kind: int) -> list[str]:
    """The segments of a character in the kernel's font."""
    if char in " °":
        return [] if char == " " else list("abfg")
    font = Path(f"/usr/include/linux/map_to_{kind}segment.h").read_text()
    bits = re.findall(rf"_SEG\d+\('{re.escape(char)}',([\d, ]+)\)", font)[0]
    names = [name for name, bit in zip(SEVEN if kind == 7 else SIXTEEN,
                                       bits.split(",")) if int(bit)]
    return names + [f"{half}2" for half in "ad" if half in names and kind > 7]


def _digit(node: Node, shown: str, colours: tuple[str, ...]) -> str:
    strokes = SIXTEEN if len(node.cells("segments")) > 14 else SEVEN
    has = node.strings("segment-names") if "segment-names" in node.props else [
        *strokes]
    parts = {name: strokes[name] for name in has}
    if "point" in node.props:
        parts["."] = "50 63v1"
    if "colon" in node.props:
        parts[":"] = "50 19v1m0 24v1"
    lit = {*_shape(shown[0], 7 if strokes is SEVEN else 14), *shown[1:]}
    if lit - parts.keys():
        raise ValueError(f"{node.name} cannot show '{shown}'")
    return "".join(
        tag("path", d="".join(f"M{parts[name]}" for name in names),
            stroke=colour, stroke_width=6 if strokes is SEVEN else 4)
        for names, colour in (([n for n in parts if n not in lit], colours[2]),
                              ([n for n in parts if n in lit], colours[1]))
        if names)


def _children(node: Node | None) -> list[Node]:
    return sorted((child for child in (node.children if node else [])
                   if child.props.get("status") != b"disabled\0"),
                  key=lambda child: child.cells("reg"))


def _name(icon: Node) -> str:
    return "-".join([*icon.strings("function"), *map(
        str, icon.props.get("function-enumerator", b"")[3:])])


def _cells(columns: int, rows: int) -> str:
    """A bare chip has no digits to draw."""
    body = "".join(box(64 + 18 * seg, 34 + 18 * com, 15, 15,
                       LCD[1] if seg == 4 else "#a2b190")
                   for seg in range(columns) for com in range(rows))
    for seg in range(0, columns, 4):
        body += text(72 + 18 * seg, 24, f"SEG{seg}", LCD[1])
    for com in range(rows):
        body += text(34, 46 + 18 * com, f"COM{com}", LCD[1])
    return picture(80 + 18 * columns, 48 + 18 * rows, LCD[0], body)


def draw(nodes: list[Node], texts: str, lit: list[str]) -> str:
    display = next(node for node in nodes
                   if node.child("digits") or node.child("watchdog"))
    chip = display.strings("compatible")[-1]
    if not display.child("digits"):
        return _cells(*CELLS[chip])
    colours = ground, on, off, ink = LCD if "holtek" in chip else LED
    rows = [_children(display.child(f"digits-{n}" if n else "digits"))
            for n in range(texts.count("|") + 1)]
    # Many rows stand in two columns.
    across = 2 if len(rows) > 2 else 1
    column = PITCH * max(map(len, rows)) + MARGIN
    width, body = across * column + MARGIN, ""

    for n, (row, words) in enumerate(zip(rows, texts.split("|"))):
        shown = re.findall(".[.:]*", words)
        left, y = MARGIN + n % across * column, MARGIN + n // across * ROW
        if len(rows) > 1:
            body += box(left, y - 10, PITCH * len(row), 84, "none", ink)
        for at in range(max(len(row), len(shown))):
            char = shown[at] if at < len(shown) else " "
            body += tag("g", _digit(row[at], char, colours), transform=(
                f"translate({left + 14 + at * PITCH} {y}) skewX(-5)"),
                stroke_linecap="round")
    y += ROW

    # An overlay does not say where these are, so they are listed below.
    icons = [("" if "color" in icon.props else _name(icon), _name(icon) in lit)
             for icon in _children(display.child("leds"))]
    keys = [(f"S{n + 1}", False)
            for n in range(len(display.props.get("linux,keymap", "")) // 4)]
    for group in filter(None, (icons, keys)):
        x = MARGIN
        for label, is_lit in group:
            size = max(PITCH - 8, 8 * len(label) + 12)
            if x + size > width - MARGIN:
                x, y = MARGIN, y + 30
            if label:
                body += box(x, y, size, 22, on if is_lit else off) + text(
                    x + size // 2, y + 16, label, ground if is_lit else ink)
            else:
                body += tag("circle", cx=x + size // 2, cy=y + 9, r=8,
                            fill=on if is_lit else off)
            x += size + 8
        y += 30
    return picture(width, y + (6 if icons or keys else -6), ground, body)
