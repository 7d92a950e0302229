# SPDX-License-Identifier: GPL-2.0-only
"""The overlays' README is in the Pi's format, and it is complete and true."""

import re
import unittest

from rig.host import ROOT

from .trees import SOURCES, added, overlays, parameters

TEXT = (SOURCES / "README").read_text()
# Values begin at column 8, and descriptions at column 32.
ENTRY = re.compile(r"""Name:   (?P<name>\S+)
Info:   \S.*(\n {8}\S.*)*
Load:   dtoverlay=(?P=name),<param>=<val>
Params: (?P<params>\S.{22} \S.*(\n {8}(\S.{22} | {24})\S.*)*)\n?""")
KEYS = {f"k{m}_ks{n}" for m in range(1, 4) for n in range(1, 11)}


def entries():
    return TEXT.split("\n\n\n")[1:]


def documented():
    """Map each overlay to its parameters, and those to their descriptions."""
    return {match["name"]: {
        name: " ".join(words.split()) for name, words in re.findall(
            r"^ {8}(\S+) +(.*(?:\n {32}.*)*)", " " * 8 + match["params"],
            re.MULTILINE)} for match in map(ENTRY.fullmatch, entries())}


class Readme(unittest.TestCase):
    def test_format(self):
        for line in TEXT.splitlines():
            self.assertRegex(line, r"^([ -~]{0,79}[!-~])?$")
        for entry in entries():
            self.assertTrue(ENTRY.fullmatch(entry), entry)

    def test_every_overlay_in_order(self):
        self.assertEqual(list(documented()), sorted(overlays()))

    def test_every_parameter(self):
        for name, params in documented().items():
            names = set(params)
            if "k<m>_ks<n>" in names:
                names = names - {"k<m>_ks<n>"} | KEYS
            self.assertEqual(names, parameters(name), name)

    def test_default_pins(self):
        for name, params in documented().items():
            pins = [f"{param}={match[1]}" for param, words in params.items()
                    if param.endswith("_pin")
                    and (match := re.search(r"\(default (\d+)\)", words))]
            self.assertEqual(len(pins), 3, name)
            self.assertEqual(added(",".join([name, *pins])), added(name))


class Manual(unittest.TestCase):
    def test_it_names_every_overlay_and_parameter(self):
        page = (ROOT / "Documentation/overlays.md").read_text()
        for name, params in documented().items():
            for word in (name, *params):
                self.assertIn(f"`{word}`", page)
