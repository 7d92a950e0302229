# SPDX-License-Identifier: GPL-2.0-only
"""The little of SVG that the pictures need."""

from html import escape


def tag(name: str, body: str = "", **attributes: object) -> str:
    listed = "".join(f' {key.replace("_", "-")}="{value}"'
                     for key, value in attributes.items())
    return f"<{name}{listed}>{body}</{name}>\n" if body else (
        f"<{name}{listed}/>\n")


def box(x: int, y: int, width: int, height: int, fill: str,
        stroke: str = "none") -> str:
    return tag("rect", x=x, y=y, width=width, height=height, rx=6, fill=fill,
               stroke=stroke)


def text(x: int, y: int, words: str, fill: str, **attributes: object) -> str:
    return tag("text", escape(words), x=x, y=y, fill=fill, **attributes)


def picture(width: int, height: int, ground: str, body: str) -> str:
    frame = box(1, 1, width - 2, height - 2, ground, "#808080")
    return "<!-- Made by make pictures. -->\n" + tag(
        "svg", "\n" + frame + body, xmlns="http://www.w3.org/2000/svg",
        width=width, height=height, viewBox=f"0 0 {width} {height}",
        font_family="sans-serif", font_size=13, text_anchor="middle")
