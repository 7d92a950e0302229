# SPDX-License-Identifier: GPL-2.0-only
# timeout: 600
"""The README and the manual: their examples work and their links lead on."""

import re
import unittest

from rig import board
from rig.host import BUILD, ROOT
from rig.pi import Pi

PAGES = [ROOT / "README.md", *sorted((ROOT / "Documentation").glob("*.md"))]
FENCE = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)

CONFIG = ["dtoverlay=pdc-6x1,label=lcd,rd_pin=24,irq_pin=23,buzzer,wdt",
          "dtoverlay=hm1623,label=led",
          "dtoverlay=tm1637,label=clock,clk_pin=20,dio_pin=21",
          "dtoverlay=tm1638,label=board,stb_pin=12"]

# Each page starts with fresh displays, and each example with a fresh shell.
# Other programs share the CPUs with the driver, which may have to break off.
RUNNER = """
. /selftests/guest/pi.sh
sim add lcd ht1621 cs=17 wr=27 data=22 rd=24 irq=23
sim add led hm1623 stb=5 clk=6 din=13
sim add clock tm1637 clk=20 dio=21 rise=120000
sim add board tm1638 stb=12 clk=6 din=13
chip lcd tolerant 1
load ledtrig-timer
for page in /examples/*; do
    load ht162x
    load hm1623
    for example in "$page"/*; do
        status=0
        (cd /tmp && sh -e -o pipefail "$example") </dev/null || status=$?
        printf '\\nexample %s: %s\\n' "${example#/examples/}" $status
    done
    rmmod ht162x hm1623
done
echo "faults: [$(cat $SIM/*/faults)]"
"""


def fences(language):
    for page in PAGES:
        text = page.read_text()
        for match in FENCE.finditer(text):
            if match[1] == language:
                line = text.count("\n", 0, match.start()) + 1
                yield f"{page.name}/{line:03}", match[2]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", FENCE.sub("", page.read_text()),
                          re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
            for heading in headings}


def links(page):
    return re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)",
                      FENCE.sub("", page.read_text()))


class Manual(unittest.TestCase):
    def test_shell_examples_run(self):
        examples = dict(fences("sh"))
        output = Pi(config=CONFIG, programs=["segctl"], timeout=500,
                    files={f"examples/{name}": code.encode()
                           for name, code in examples.items()},
                    ).run(RUNNER, BUILD / "logs/manual-examples.log")
        statuses = dict(re.findall(r"^example (\S+): (\d+)$", output,
                                   re.MULTILINE))
        self.assertTrue(examples)
        self.assertEqual(statuses, dict.fromkeys(examples, "0"), output)
        self.assertIn("faults: []", output)

    def test_config_lines_apply(self):
        configs = {name: code.splitlines() for name, code in fences("ini")
                   if code.startswith("dtoverlay=")}
        self.assertTrue(configs)
        for name, lines in configs.items():
            with self.subTest(name):
                self.assertLessEqual(max(map(len, lines)), 98)
                self.assertRegex(board.configure(board.base(True), lines, {}),
                                 rb"holtek,ht162\d|hmsemi,hm1623|titanmec,tm")

    def test_make_targets_exist(self):
        makefiles = "".join(path.read_text() for path in [
            ROOT / "Makefile", *ROOT.glob("[dt]*/*/*.mk")])
        targets = set(" ".join(re.findall(r"^\.PHONY:(.*)", makefiles,
                                          re.MULTILINE)).split())
        for page in PAGES:
            with self.subTest(page.name):
                named = re.findall(r"(?:`|\$ |sudo )make ([a-z][a-z-]*)\b",
                                   page.read_text())
                self.assertLessEqual(set(named), targets)

    def test_links_lead_somewhere(self):
        for page in *PAGES, *ROOT.glob("selftests/*.md"):
            for path, anchor in links(page):
                with self.subTest(f"{page.name}: {path}#{anchor}"):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_readme_lists_every_page(self):
        listed = {ROOT / path for path, _ in links(PAGES[0])}
        self.assertEqual(set(PAGES[1:]) - listed, set())
