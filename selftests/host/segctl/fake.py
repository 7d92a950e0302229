# SPDX-License-Identifier: GPL-2.0-only
"""segctl under sanitizers, on plain files that stand in for sysfs."""

import os
import struct
import subprocess
import tempfile
import time
import unittest
from functools import cache
from pathlib import Path

from rig import build
from rig.host import ROOT

from ..overlays import trees

SOURCES = ROOT / "tools/segctl"

_WORK = tempfile.TemporaryDirectory(prefix="segdisp-segctl-")
_RAM_SIZES = {"ht1621": 32, "ht1622": 32, "ht1623": 48, "hm1623": 14,
              "tm1618": 14, "tm1628": 14, "tm1637": 6, "tm1638": 16,
              "tm1640": 16, "tm1650": 4, "max7219": 8}
_SANITIZER_STATUS = 99


@cache
def program():
    flags = "-g -Werror -fsanitize=address,undefined -fno-sanitize-recover=all"
    path = Path(tempfile.mkdtemp(dir=_WORK.name)) / "segctl"
    path.write_bytes(build.segctl("segctl-sanitized", "CC=gcc",
                                  f"CFLAGS={flags}"))
    path.chmod(0o755)
    return path


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        if time.monotonic() > deadline:
            raise AssertionError("the condition never came true")
        time.sleep(0.005)


class FakePi(unittest.TestCase):
    """Each test has an empty SEGCTL_ROOT, and an empty working directory."""

    maxDiff = None

    def setUp(self):
        self.root = Path(tempfile.mkdtemp(dir=_WORK.name))
        self.home = self.root / "home"
        self.home.mkdir()
        self.env = {
            "PATH": os.environ["PATH"], "LANG": "C",
            "SEGCTL_ROOT": str(self.root),
            "ASAN_OPTIONS": f"exitcode={_SANITIZER_STATUS}",
            "UBSAN_OPTIONS": f"exitcode={_SANITIZER_STATUS}"}

    def put(self, path, data):
        path = self.root / path
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return path

    def plug(self, *lines, bound=True):
        """Load overlays. Return the sysfs directory of the last label."""
        board = {path for path, _ in trees.load().walk()}
        tree = trees.load(*lines)
        needed = ("/", "/__symbols__", "/__overrides__",
                  tree.find("/__symbols__").strings("gpio")[0])
        for path, node in tree.walk():
            if path in board and path not in needed:
                continue
            where = self.root / f"sys/firmware/devicetree/base{path}"
            where.mkdir(parents=True, exist_ok=True)
            for name, value in node.props.items():
                if path != "/__symbols__" or name == "gpio":
                    (where / name).write_bytes(value)
            if bound and "display@" in node.name:
                self._bind(node, where)
        label = lines[-1].partition("label=")[2].split(",")[0]
        return self.root / "sys/class/segdisp" / label

    def _bind(self, node, where):
        name = node.strings("label")[0] if "label" in node.props else "first"
        chip = node.strings("compatible")[-1].split(",")[1]
        top = self.root / "sys/class/segdisp" / name
        self.put(top / "chip", f"{chip}\n")
        self.put(top / "ram", bytes(_RAM_SIZES[chip]))
        self.put(top / "blank", "0\n")
        (top / "device").mkdir()
        (top / "device/of_node").symlink_to(where)
        for child, row in (("digits", top), *(
                (f"digits-{n}", top / f"row{n}") for n in range(1, 6))):
            if node.child(child):
                self.put(row / "message", "\n")
                self.put(row / "align", "left\n")
                self.put(row / "scroll_step_ms", "500\n")

    def install(self, config):
        """A boot partition with this config.txt, which is returned."""
        for name, blob in trees.overlays().items():
            self.put(f"boot/firmware/overlays/{name}.dtbo", blob)
        return self.put("boot/firmware/config.txt", config)

    def keypad(self, display):
        """Return a function that sends one input event from its keys."""
        self.put(display / "device/input/input0/name", "tm1650-keypad\n")
        self.put(display / "device/input/input0/event0/dev", "")
        (self.root / "dev/input").mkdir(parents=True)
        os.mkfifo(self.root / "dev/input/event0")
        pipe = self.enterContext(open(self.root / "dev/input/event0", "r+b",
                                      buffering=0))
        return lambda *event: pipe.write(struct.pack("llHHi", 0, 0, *event))

    def start(self, *args, stderr=subprocess.PIPE, **options):
        process = subprocess.Popen(
            [program(), *args], env=self.env, cwd=self.home,
            stdin=subprocess.PIPE, stdout=subprocess.PIPE,
            stderr=stderr, **options)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def segctl(self, *args, status=0, stdin=b""):
        """Return all that it printed."""
        done = subprocess.run(
            [program(), *args], env=self.env, cwd=self.home, input=stdin,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=120)
        output = done.stdout.decode()
        self.assertEqual(done.returncode, status, f"{args}: {output}")
        return output

    def refused(self, status, cause, *args, stdin=b""):
        """It fails with one line that names the cause, and changes nothing."""
        def files():
            return {path: path.read_bytes()
                    for top in ("sys/class", "boot", "home")
                    for path in (self.root / top).rglob("*") if path.is_file()}

        before = files()
        output = self.segctl(*args, status=status, stdin=stdin)
        self.assertRegex(output, r"\Asegctl: .*\n\Z")
        self.assertIn(cause, output)
        self.assertEqual(files(), before)
