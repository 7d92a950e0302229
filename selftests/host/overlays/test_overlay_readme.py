# SPDX-License-Identifier: GPL-2.0-only
"""The overlays' README is in the Pi's format, and it is complete and true."""

import re
import unittest

from rig.host import MODULES, ROOT
from rig.pi import Pi

from .test_overlays import TWO_WIRE
from .trees import added, overlays, parameters, readme

TEXT = readme()
# Values begin at column 8, and descriptions at column 32.
ENTRY = re.compile(r"""Name:   (?P<name>\S+)
Info:   \S.*(\n {8}\S.*)*
Load:   dtoverlay=(?P=name),<param>=<val>
Params: (?P<params>\S.{22} \S.*(\n {8}(\S.{22} | {24})\S.*)*)\n?""")


def entries():
    return TEXT.split("\n\n\n")[1:]


def expanded(name):
    """s1 and s2, for s<1-2>"""
    if not (match := re.search(r"<(\d+)-(\d+)>", name)):
        return {name}
    return {each for n in range(int(match[1]), int(match[2]) + 1)
            for each in expanded(name.replace(match[0], str(n), 1))}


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
            self.assertEqual(set().union(*map(expanded, params)),
                             parameters(name), name)

    def test_default_pins(self):
        for name, params in documented().items():
            pins = [f"{param}={match[1]}" for param, words in params.items()
                    if param.endswith("_pin") and "Another name" not in words
                    and (match := re.search(r"\(default (\d+)\)", words))]
            self.assertEqual(len(pins), 2 if name in TWO_WIRE else 3, name)
            self.assertEqual(added(",".join([name, *pins])), added(name))

    def test_the_driver_has_the_same_ranges(self):
        """Given too high a value, the driver says what it takes."""
        lines, ranges = [], {}
        for name, params in documented().items():
            own = next(f"{pin}_pin" for pin in ("cs", "stb", "dio")
                       if f"{pin}_pin" in params)
            for param, words in params.items():
                # The overlay itself refuses these.
                if param in ("digits", "modules") or "<" in param or not (
                        match := re.search(r": (\d+) to (\d+) \(", words)):
                    continue
                pin = 40 + len(lines)
                keys = ",keys" * (param == "poll_ms")
                lines.append(f"dtoverlay={name},{own}={pin}{keys},"
                             f"{param}={int(match[2]) + 1}")
                ranges[f"{pin:x}"] = lines[-1], match.groups()
        log = Pi(config=lines).run(
            ". /selftests/guest/pi.sh; for name in segdisp_sim "
            f"{' '.join(MODULES)}; do load $name; done; dmesg")
        said = {node: tuple(limits) for node, *limits in re.findall(
            r"display@(\w+)\S*: \S+ is \d+; allowed: (\d+) to (\d+)", log)}
        self.assertGreater(len(ranges), 3 * len(overlays()))
        self.assertEqual(
            {line: said.get(node) for node, (line, _) in ranges.items()},
            dict(ranges.values()))


class Manual(unittest.TestCase):
    def test_it_names_every_overlay_and_parameter(self):
        page = (ROOT / "Documentation/overlays.md").read_text()
        for name, params in documented().items():
            for word in (name, *params):
                self.assertIn(f"`{min(expanded(word))}", page)
