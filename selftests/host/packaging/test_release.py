# SPDX-License-Identifier: GPL-2.0-only
# suite: delivery
"""What was written for a release, or by one, still works."""

import re
import shutil
import unittest
from pathlib import Path

from rig import kernel, overlay
from rig.host import BUILD, ROOT, run
from rig.pi import Pi

from ..overlays import test_overlays, trees
from ..segctl.fake import FakePi

FIXTURES = Path(__file__).parents[1] / "fixtures"
TARGETS = ("all modules overlays tools load unload install uninstall deb demo "
           "test test-debug test-long test-matrix test-system lint bench "
           "clean help")
CONFIGS = {
    "1.0.0": ("dtoverlay=pdc-6x1,label=lcd,rd_pin=23,irq_pin=24,buzzer,wdt",
              "dtparam=backlight_pin=18",
              "dtoverlay=sonoff-elite,label=rows,cs_pin=4",
              "dtoverlay=dm8ba10,label=wide,cs_pin=7,wr_pin=10,data_pin=9",
              "dtoverlay=lcd-glass,label=own,cs_pin=8,wr_pin=10,data_pin=9",
              "dtoverlay=hm1623,label=led"),
    "1.1.0": ("dtoverlay=tm1637,label=clock,max_brightness=5",
              "dtoverlay=tm1638,label=board,rotate=180,s1=28",
              "dtoverlay=kt-lcd3,label=bike",
              "dtoverlay=odd-glass,label=odd,cs_pin=4")}


def run_script(version):
    folder = FIXTURES / version
    return Pi(config=CONFIGS[version], programs=["segctl"], cpus=1,
              dtbos={path.name: path.read_bytes()
                     for path in folder.glob("*.dtbo")},
              files={path.name: path for path in folder.glob("*.default")},
              ).run((folder / "script.sh").read_text(),
                    BUILD / f"logs/release-{version}.log")


def applied(dtbo, *params):
    return trees.properties(overlay.parse(overlay.apply(
        kernel.board_tree().read_bytes(), dtbo, params)))


class Release(unittest.TestCase):
    maxDiff = None

    def test_a_script_on_its_overlays(self):
        for version in CONFIGS:
            said = run_script(version)
            then = (FIXTURES / version / "script.out").read_text()
            # Later versions may add files, and may print more.
            lines = iter(said.splitlines())
            self.assertIsNone(next((line for line in then.splitlines()
                                    if line not in lines), None), said)

    def test_each_overlay_parameter_does_what_it_did(self):
        for file in FIXTURES.glob("*/*.dtbo"):
            name, old = file.stem, file.read_bytes()
            if name.endswith("-glass"):
                continue
            tried = {params.split("=")[0]: params for params
                     in reversed(test_overlays.cases(name))
                     if "," not in params}
            for param in overlay.parse(old).find("__overrides__").props:
                with self.subTest(f"{file},{param}"):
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
        for path, line in (("1.0.0/lcd-glass", "ht1621,label=lcd"),
                           ("1.0.0/half-glass", "ht1621,label=lcd"),
                           ("1.0.0/led-glass", "hm1623,digits=0,label=led"),
                           ("1.1.0/odd-glass", "ht1621,label=lcd"),
                           ("1.1.0/keys-glass", "tm1638,digits=0,label=led")):
            with self.subTest(path):
                self.setUp()
                self.plug(line)
                shutil.copy(FIXTURES / f"{path}.answers", self.home)
                name = Path(path).name
                self.segctl("map", "-o", f"{name}.dts", stdin=b"y\n")
                self.assertEqual(
                    applied((self.home / f"{name}.dtbo").read_bytes()),
                    applied((FIXTURES / f"{path}.dtbo").read_bytes()))
