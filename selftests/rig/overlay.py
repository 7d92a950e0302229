# SPDX-License-Identifier: GPL-2.0-only
"""Does what the Pi's firmware does for one dtoverlay= line of config.txt.

fdtoverlay knows neither parameters nor dormant fragments, and Debian does not
ship the Pi's dtmerge. The forms of override that no shipped overlay uses are
refused. As on a Pi, later overlays see only the labels that an overlay lists
in its __exports__ node.
"""

import argparse
import re
import struct
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import libfdt  # type: ignore[import]

# The room in which the dtoverlay command prepares an overlay for the kernel
SPARE_BYTES = 4096

_TRUE = ("y", "yes", "on", "true")
_FALSE = ("n", "no", "off", "false")
_MAX_TREE_BYTES = 2 << 20  # What an arm64 kernel accepts.
_WIDTHS = {";": 2, ":": 4}
_TARGET = re.compile(r"(?P<name>[\w,-]+)"
                     r"(?:(?P<flag>\?)|(?P<width>[;:])(?P<offset>\d+))?"
                     r"(?:=(?P<literal>\w+)"
                     r"|\{(?P<table>\w+=\w+(?:,\w*=\w+)*)\})?")


class OverlayError(Exception):
    """The overlay or one of its parameters cannot be applied."""


@dataclass
class Node:
    """A device tree node, with its properties as raw bytes."""

    name: str
    props: dict[str, bytes] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)

    @property
    def phandle(self) -> int:
        return int.from_bytes(self.props.get("phandle", b""), "big")

    def child(self, name: str) -> "Node | None":
        return next((c for c in self.children if c.name == name), None)

    def find(self, path: str) -> "Node":
        node = self
        for name in filter(None, path.split("/")):
            # A path may leave out a unit address.
            found = node.child(name) or next(
                (c for c in node.children if c.name.split("@")[0] == name),
                None)
            if not found:
                raise OverlayError(f"there is no node {path}")
            node = found
        return node

    def walk(self, path: str = "") -> Iterator[tuple[str, "Node"]]:
        yield path or "/", self
        for child in self.children:
            yield from child.walk(f"{path}/{child.name}")

    def cells(self, name: str) -> list[int]:
        value = self.props[name]
        return [int.from_bytes(value[at:at + 4], "big")
                for at in range(0, len(value), 4)]

    def strings(self, name: str) -> list[str]:
        return self.props[name].decode().split("\0")[:-1]

    def patch(self, name: str, offset: int, width: int, number: int) -> None:
        old = self.props.get(name, b"").ljust(offset + width, b"\0")
        new = (number % 256 ** width).to_bytes(width, "big")
        self.props[name] = old[:offset] + new + old[offset + width:]


def parse(blob: bytes) -> Node:
    """Unflatten a .dtb or .dtbo."""
    def read(offset: int) -> Node:
        node = Node(fdt.get_name(offset))
        at = fdt.first_property_offset(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            prop = fdt.get_property_by_offset(at)
            node.props[prop.name] = bytes(prop)
            at = fdt.next_property_offset(at, libfdt.QUIET_NOTFOUND)
        at = fdt.first_subnode(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            node.children.append(read(at))
            at = fdt.next_subnode(at, libfdt.QUIET_NOTFOUND)
        return node

    # libfdt trusts the size in the header.
    if not 40 <= int.from_bytes(blob[4:8], "big") <= len(blob):
        raise OverlayError("not a whole device tree")
    try:
        fdt = libfdt.FdtRo(blob)
        return read(0)
    except libfdt.FdtException as error:
        raise OverlayError(f"not a device tree: {error}") from None


def flatten(root: Node, base: bytes) -> bytes:
    """Make a .dtb of a tree, with the memory that base reserves."""
    def write(node: Node) -> None:
        with out.add_node(node.name):
            for name, value in node.props.items():
                out.property(name, value)
            for child in node.children:
                write(child)

    # The buffer grows by itself, but not for the tag that ends the tree.
    out, fdt = libfdt.FdtSw(size_hint=_MAX_TREE_BYTES), libfdt.FdtRo(base)
    for index in range(fdt.num_mem_rsv()):
        # Debian 12's binding of get_mem_rsv() returns only the size.
        out.add_reservemap_entry(*struct.unpack_from(
            ">QQ", base, fdt.off_mem_rsvmap() + 16 * index))
    out.finish_reservemap()
    write(root)
    done = out.as_fdt()
    done.pack()
    return bytes(done.as_bytearray())


def _part(root: Node, name: str) -> Node:
    return root.child(name) or Node(name)


def _by_phandle(root: Node, phandle: int) -> Node | None:
    return next((n for _, n in root.walk() if n.phandle == phandle), None)


def _link(base: Node, overlay: Node) -> None:
    """Move the overlay's phandles past the base's, and fill in its labels."""
    shift = max(node.phandle for _, node in base.walk())
    for _, node in overlay.walk():
        if node.phandle:
            node.patch("phandle", 0, 4, node.phandle + shift)
    for path, uses in _part(overlay, "__local_fixups__").walk():
        node = overlay.find(path)
        for name in uses.props:
            for at in uses.cells(name):
                old = int.from_bytes(node.props[name][at:at + 4], "big")
                node.patch(name, at, 4, old + shift)

    symbols, fixups = _part(base, "__symbols__"), _part(overlay, "__fixups__")
    for label in fixups.props:
        if label not in symbols.props:
            raise OverlayError(f"the base tree has no label {label}")
        phandle = base.find(symbols.strings(label)[0]).phandle
        for use in fixups.strings(label):
            path, name, offset = use.split(":")
            overlay.find(path).patch(name, int(offset), 4, phandle)


def _number(value: str) -> int:
    if value in _TRUE + _FALSE:
        return int(value in _TRUE)
    for pattern, radix in (("0[xX][0-9a-fA-F]+", 16), ("0[0-7]*", 8),
                           ("[1-9][0-9]*", 10)):
        if re.fullmatch(pattern, value):
            return int(value, radix)
    raise OverlayError(f"'{value}' is not a number")


def _string(name: str, value: str) -> bytes:
    if name == "status" and value in (*_TRUE, "1"):
        value = "okay"
    elif name == "status" and value in (*_FALSE, "0"):
        value = "disabled"
    if re.search(r"\\(?!x[0-9a-fA-F]{2})", value):
        raise OverlayError(r"the only supported escape is \xNN")
    return re.sub(rb"\\x(..)", lambda match: bytes([int(match[1], 16)]),
                  value.encode()) + b"\0"


def _switch_fragment(overlay: Node, target: str, value: str) -> None:
    if not re.fullmatch(r"[+=!]\d+", target):
        raise OverlayError(f"unsupported override '{target}'")
    # Most firmware wants a number here, even where "+" makes no use of it.
    wanted = bool(_number(value)) != (target[0] == "!") or target[0] == "+"
    for body in overlay.find(f"fragment@{target[1:]}").children:
        body.name = "__overlay__" if wanted else "__dormant__"


def _set_property(node: Node, target: str, value: str) -> None:
    match = _TARGET.fullmatch(target)
    if not match or match["name"] == "bootargs":
        raise OverlayError(f"unsupported override '{target}'")
    name, value = match["name"], match["literal"] or value
    if match["table"]:
        table = dict(row.split("=") for row in match["table"].split(","))
        if value not in table and "" not in table:
            raise OverlayError(f"'{value}' is not one of {', '.join(table)}")
        value = table[value if value in table else ""]

    if match["flag"]:
        node.props.pop(name, None)
        if _number(value):
            node.props[name] = b""
    elif match["width"]:
        offset, width = int(match["offset"]), _WIDTHS[match["width"]]
        number = _number(value)
        if name != "reg" or len(node.props.get(name, b"")) >= offset + width:
            node.patch(name, offset, width, number)
        if name == "reg" and offset == 0 and "@" in node.name:
            node.name = f"{node.name.split('@')[0]}@{number % 2 ** 32:x}"
    elif name == "name":
        node.name = value
    else:
        node.props[name] = _string(name, value)


def _override(overlay: Node, param: str) -> None:
    name, equals, value = param.partition("=")
    entries = _part(overlay, "__overrides__").props.get(name)
    if entries is None:
        raise OverlayError("unknown parameter")
    if not equals:
        value = "true"
    while entries:
        phandle = int.from_bytes(entries[:4], "big")
        target, _, entries = entries[4:].partition(b"\0")
        if not phandle:
            _switch_fragment(overlay, target.decode(), value)
        elif node := _by_phandle(overlay, phandle):
            _set_property(node, target.decode(), value)
        else:
            raise OverlayError("its target is not in the overlay")


def _merge(target: Node, source: Node, top: bool = True) -> None:
    target.props.update((name, value) for name, value in source.props.items()
                        if not (top and name == "phandle"))
    for child in source.children:
        twin = target.child(child.name)
        if not twin:
            # At the front, as libfdt does: the order decides who probes first.
            twin = Node(child.name)
            target.children.insert(0, twin)
        _merge(twin, child, top=False)


def _merge_inward(overlay: Node) -> list[tuple[Node, Node]]:
    """Merge what targets the overlay itself. Return the other fragments."""
    outward = []
    for fragment in overlay.children:
        body = fragment.child("__overlay__")
        if not body or not fragment.name.startswith(("fragment@",
                                                     "fragment-")):
            continue
        if "target" in fragment.props and (
                inner := _by_phandle(overlay, fragment.cells("target")[0])):
            _merge(inner, body)
        else:
            outward.append((fragment, body))
    return outward


def _merge_fragments(base: Node, overlay: Node) -> None:
    for fragment, body in _merge_inward(overlay):
        target = None
        if "target-path" in fragment.props:
            target = base.find(fragment.strings("target-path")[0])
        elif "target" in fragment.props:
            target = _by_phandle(base, fragment.cells("target")[0])
        if not target:
            raise OverlayError(f"{fragment.name} has no target")
        _merge(target, body)


def _size(node: Node) -> int:
    def padded(size: int) -> int:
        return -(-size // 4) * 4

    return (8 + padded(len(node.name) + 1) + sum(map(_size, node.children))
            + sum(12 + padded(len(value)) for value in node.props.values()))


def growth(overlay: bytes, params: Sequence[str]) -> int:
    """How many of its SPARE_BYTES the Pi's dtoverlay needs, but for names."""
    tree = parse(overlay)
    before = _size(tree)
    for param in params:
        _override(tree, param)
    tree.children = [c for c in tree.children if c.name != "__symbols__"]
    _merge_inward(tree)
    return _size(tree) - before


def apply(base: bytes, overlay: bytes, params: Sequence[str]) -> bytes:
    """Return base with the overlay applied, given "name=value" parameters."""
    tree, addition = parse(base), parse(overlay)
    _link(tree, addition)
    # Phandles outlast the renaming of nodes, where paths do not.
    symbols = _part(addition, "__symbols__")
    exports = {label: addition.find(symbols.strings(label)[0]).phandle
               for label in _part(addition, "__exports__").props
               if label in symbols.props}
    for param in params:
        try:
            _override(addition, param)
        except OverlayError as error:
            raise OverlayError(f"{param}: {error}") from None
    _merge_fragments(tree, addition)

    paths = {node.phandle: path for path, node in tree.walk()}
    for label, phandle in exports.items():
        if phandle in paths:
            _part(tree, "__symbols__").props[label] = (
                paths[phandle].encode() + b"\0")
    return flatten(tree, base)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    for name in ("base", "merged", "overlay"):
        parser.add_argument(name, type=Path)
    parser.add_argument("params", nargs="*", metavar="NAME=VALUE")
    args = parser.parse_args()
    try:
        args.merged.write_bytes(apply(args.base.read_bytes(),
                                      args.overlay.read_bytes(), args.params))
    except (OverlayError, OSError) as error:
        sys.exit(f"{args.overlay.name}: {error}")


if __name__ == "__main__":
    main()
