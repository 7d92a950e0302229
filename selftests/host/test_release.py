# SPDX-License-Identifier: GPL-2.0-only
"""What was written for version 1.0.0, or by it, still works."""

import re
import shutil
import unittest
from pathlib import Path

from rig import kernel, overlay
from rig.host import BUILD, ROOT, run
from rig.pi import Pi

from . import test_overlays, trees
from .segctl_fake import FakePi

RELEASE = Path(__file__).with_name("fixtures") / "1.0.0"
DTBOS = {path.name: path.read_bytes() for path in RELEASE.glob("*.dtbo")}
TARGETS = ("all modules overlays tools load unload install uninstall deb demo "
           "test test-long test-matrix lint bench clean help")
CONFIG = ("dtoverlay=pdc-6x1,label=lcd,rd_pin=23,irq_pin=24,buzzer,wdt",
          "dtparam=backlight_pin=18",
          "dtoverlay=sonoff-elite,label=rows,cs_pin=4",
          "dtoverlay=dm8ba10,label=wide,cs_pin=7,wr_pin=10,data_pin=9",
          "dtoverlay=lcd-glass,label=own,cs_pin=8,wr_pin=10,data_pin=9",
          "dtoverlay=hm1623,label=led")


def applied(dtbo, *params):
    return trees.properties(overlay.parse(overlay.apply(
        kernel.board_tree().read_bytes(), dtbo, params)))


class Release(unittest.TestCase):
    maxDiff = None

    def test_a_script_on_its_overlays(self):
        said = Pi(config=CONFIG, dtbos=DTBOS, programs=["segctl"]).run(
            (RELEASE / "script.sh").read_text(), BUILD / "logs/release.log")
        # Later versions may add files, and may print more.
        lines = iter(said.splitlines())
        lost = next((line for line in
                     (RELEASE / "script.out").read_text().splitlines()
                     if line not in lines), None)
        self.assertIsNone(lost, said)

    def test_each_overlay_parameter_does_what_it_did(self):
        for file, old in DTBOS.items():
            name = Path(file).stem
            if name.endswith("-glass"):
                continue
            tried = {params.split("=")[0]: params for params
                     in reversed(test_overlays.cases(name))
                     if "," not in params}
            for param in overlay.parse(old).find("__overrides__").props:
                with self.subTest(f"{name},{param}"):
                    self.assertEqual(
                        applied(trees.overlays()[name], tried[param]),
                        applied(old, tried[param]))

    def test_make_targets(self):
        rules = run("make", "--question", "--print-data-base", "help",
                    cwd=ROOT, statuses=(0, 1))
        phony, = re.findall(r"^\.PHONY: (.*)", rules, re.MULTILINE)
        for target in TARGETS.split():
            self.assertIn(target, phony.split())
            self.assertRegex(rules, rf"(?m)^{target}:( \S|\n(#.*\n)*\t)")


class Answers(FakePi):
    def test_they_give_the_same_overlay(self):
        for name, line in (("lcd-glass", "ht1621,label=lcd"),
                           ("half-glass", "ht1621,label=lcd"),
                           ("led-glass", "hm1623,digits=0,label=led")):
            with self.subTest(name):
                self.setUp()
                self.plug(line)
                shutil.copy(RELEASE / f"{name}.answers", self.home)
                self.segctl("map", "-o", f"{name}.dts", stdin=b"y\n")
                self.assertEqual(
                    applied((self.home / f"{name}.dtbo").read_bytes()),
                    applied(DTBOS[f"{name}.dtbo"]))
