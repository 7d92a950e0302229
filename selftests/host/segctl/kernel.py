# SPDX-License-Identifier: GPL-2.0-only
"""A fake Pi whose kernel takes overlays, from the stand-in for dtoverlay."""

import os
import shutil
import subprocess
import threading
from functools import cache

from rig import kernel, overlay
from rig.host import SELFTESTS, run
from rig.overlay import Node

from .fake import FakePi
from ..overlays.trees import encode

TREE = "sys/firmware/devicetree/base"
# What the drivers refuse, as far as these tests go
_REFUSED = {"holtek,bias": encode(4), "rotation": encode(90)}
_OPTIONAL = {"rd-gpios", "irq-gpios", "dout-gpios"}
_UNRESOLVED = encode(0xffffffff)
_CALLS = """
ask() {
    printf '%s\\n' "$1" >"$SEGCTL_ROOT/request"
    read -r status <"$SEGCTL_ROOT/reply"
    return "$status"
}
overlay_apply() { ask "$1"; }
overlay_remove() { ask -; }
"""


@cache
def _board():
    return overlay.flatten(Node("", {
        "compatible": encode(["raspberrypi,3-model-b", "brcm,bcm2837"])}, [
        Node("gpio", {"phandle": encode(1)}),
        Node("__symbols__", {"gpio": encode("/gpio")})]),
        kernel.board_tree().read_bytes())


def _displays(blob):
    return {path: node for path, node in overlay.parse(blob).walk()
            if "display@" in node.name and "compatible" in node.props}


class RunningPi(FakePi):
    # As before November 2023, it loses the controller of an optional pin.
    old_dtoverlay = False

    def setUp(self):
        super().setUp()
        self.config = self.install("")
        self.put("bin/modprobe", "#!/bin/sh\n").chmod(0o755)
        (self.root / "bin/dtoverlay").symlink_to(
            SELFTESTS / "guest/dtoverlay.sh")
        self.env |= {"PATH": f"{self.root}/bin:{self.env['PATH']}",
                     "DTOVERLAY_KERNEL": str(self.put("calls", _CALLS))}
        pipes = []
        for path in self.root / "request", self.root / "reply":
            os.mkfifo(path)
            pipes.append(self.enterContext(open(path, "r+b", buffering=0)))
        server = threading.Thread(target=self._serve, args=pipes)
        server.start()
        self.addCleanup(server.join)
        self.addCleanup(pipes[0].write, b"\n")
        self.running = {}
        self.boot()

    def boot(self, *lines):
        """Start afresh with these overlays, as the firmware gives them."""
        self._mirror(_board())
        self.put("tmp/dtoverlays", "")
        tree = _board()
        for line in lines:
            tree = overlay.apply(tree, *self._read(line))
        # The tree at boot, and after each overlay since
        self.trees = [tree]
        # So many of those are there for good.
        self.held = 1
        # The name of a display, each time that it starts
        self.started = []
        self._mirror(tree)

    def dtoverlay(self, *args):
        return subprocess.run(["dtoverlay", *args], env=self.env, text=True,
                              capture_output=True)

    def loaded(self):
        return (self.root / "tmp/dtoverlays").read_text().split()

    def own_overlay(self, name, source):
        """Install one that a user has written."""
        run("dtc", "-q", "-@", "-I", "dts", "-o",
            self.config.parent / f"overlays/{name}.dtbo",
            self.put("own.dts", f"/dts-v1/; /plugin/; {source}"))

    def _read(self, line):
        name, *params = line.split(",")
        path = self.config.parent / f"overlays/{name}.dtbo"
        return path.read_bytes(), params

    def _serve(self, request, reply):
        while line := request.readline().decode().strip():
            done = False
            try:
                done = self._remove() if line == "-" else self._apply(line)
                self._mirror(self.trees[-1])
            except overlay.OverlayError:
                pass
            finally:
                reply.write(b"0\n" if done else b"1\n")

    def _apply(self, line):
        blob, params = self._read(line)
        if overlay.growth(blob, params) > overlay.SPARE_BYTES:
            return False
        if (_displays(overlay.apply(_board(), blob, params)).keys()
                & _displays(self.trees[-1]).keys()):
            # A refused overlay stays registered, on top of the earlier ones.
            self.held = len(self.trees)
            return False
        tree = overlay.parse(overlay.apply(self.trees[-1], blob, params))
        for _, node in tree.walk() if self.old_dtoverlay else ():
            for name in _OPTIONAL & {*node.props}:
                node.props[name] = _UNRESOLVED + node.props[name][4:]
        self.trees.append(overlay.flatten(tree, _board()))
        return True

    def _remove(self):
        return len(self.trees) > self.held and self.trees.pop()

    def _mirror(self, blob):
        for top in TREE, "sys/bus/platform/devices":
            shutil.rmtree(self.root / top, ignore_errors=True)
        for path, node in overlay.parse(blob).walk():
            where = self.root / f"{TREE}{path}"
            where.mkdir(parents=True)
            for name, value in node.props.items():
                (where / name).write_bytes(value)
            if "compatible" in node.props:
                device = path[1:].replace("/", ":") or "board"
                self.put(f"sys/bus/platform/devices/{device}/uevent",
                         "").with_name("of_node").symlink_to(where)

        working = {
            path: node for path, node in _displays(blob).items()
            if not _REFUSED.items() & node.props.items()
            and not any(value.startswith(_UNRESOLVED)
                        for value in node.props.values())}
        for path in self.running.keys() - working.keys():
            shutil.rmtree(self.running.pop(path))
        for path in sorted(working.keys() - self.running.keys()):
            node = working[path]
            self._bind(node, self.root / f"{TREE}{path}")
            name = node.props.get("label", b"first\0")[:-1].decode()
            self.running[path] = self.root / "sys/class/segdisp" / name
            self.put(self.running[path] / "device/driver/unbind", "")
            self.started.append(name)
