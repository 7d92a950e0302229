# SPDX-License-Identifier: GPL-2.0-only
# suite: delivery
# timeout: 600
"""The README and the manual: their examples work and their links lead on."""

import re
import tempfile
import unittest
from pathlib import Path

import pictures
from rig import board
from rig.host import BUILD, MODULES, ROOT, run
from rig.pi import Pi

from ..segctl import fake

MANUAL = ROOT / "Documentation"
PAGES = [ROOT / "README.md", *sorted(MANUAL.rglob("*.md"))]
MODULE_PAGES = sorted(MANUAL.glob("modules/*.md"))
FENCE = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)

CONFIG = ["dtoverlay=pdc-6x1,label=lcd,rd_pin=24,irq_pin=23,buzzer,wdt",
          "dtoverlay=hm1623,label=led",
          "dtoverlay=tm1637,label=clock,clk_pin=20,dio_pin=21",
          "dtoverlay=tm1638,label=board,stb_pin=12",
          "dtoverlay=dm8ba10,label=words,cs_pin=2",
          "dtoverlay=sonoff-elite,label=meter,cs_pin=3",
          "dtoverlay=kt-lcd3,label=bike,cs_pin=4",
          "dtoverlay=ht1621,label=bare,cs_pin=7,buzzer,wdt",
          "dtoverlay=tm1638-qyf,label=pad,stb_pin=16",
          "dtoverlay=tm1640,label=wide,clk_pin=18,dio_pin=19",
          "dtoverlay=max7219,label=long",
          "dtoverlay=tm1650,label=small,clk_pin=25,dio_pin=26"]

# Each page starts with fresh displays, and each example with a fresh shell.
# Other programs share the CPU with the driver, which may have to break off.
RUNNER = f"FAMILIES='{' '.join(sorted({*MODULES} - {'segdisp'}))}'" + """
. /selftests/guest/pi.sh
sim add led hm1623 stb=5 clk=6 din=13
sim add clock tm1637 clk=20 dio=21 rise=120000
sim add board tm1638 stb=12 clk=6 din=13
sim add pad tm1638 stb=16 clk=6 din=13
sim add small tm1650 clk=25 dio=26
for lcd in "lcd ht1621 cs=17 irq=23" "words ht1622 cs=2" "meter tm1621 cs=3" \
    "bike ht1622 cs=4" "bare ht1621 cs=7"; do
    sim add $lcd wr=27 data=22 rd=24
    chip ${lcd%% *} tolerant 1
done
load ledtrig-timer
for page in /examples/*; do
    for family in $FAMILIES; do
        load $family
    done
    for example in "$page"/*; do
        status=0
        (cd /tmp && sh -e -o pipefail "$example") </dev/null || status=$?
        printf '\\nexample %s: %s\\n' "${example#/examples/}" $status
    done
    rmmod $FAMILIES
done
echo "faults: [$(cat $SIM/*/faults)]"
"""


def fences(language, pages=PAGES):
    for page in pages:
        text = page.read_text()
        for match in FENCE.finditer(text):
            if match[1] == language:
                line = text.count("\n", 0, match.start()) + 1
                yield f"{page.parent.name}-{page.stem}/{line:03}", match[2]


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
        # The case "recipes" runs those, and looks at the glass.
        examples = dict(fences("sh", [
            page for page in PAGES
            if page.parent.name != "recipes"]))
        output = Pi(config=CONFIG, programs=["segctl"], cpus=1, timeout=500,
                    files={f"examples/{name}": code.encode()
                           for name, code in examples.items()},
                    ).run(RUNNER, BUILD / "logs/manual-examples.log")
        statuses = dict(re.findall(r"^example (\S+): (\d+)$", output,
                                   re.MULTILINE))
        self.assertTrue(examples)
        self.assertEqual([name for name in examples
                          if statuses.get(name) != "0"], [], output[-4000:])
        self.assertIn("faults: []", output)

    def test_config_lines_apply(self):
        configs = {code for _, code in fences("ini")
                   if code.startswith("dtoverlay=")} | {
            line for page in MODULE_PAGES
            for line in re.findall(r"`(dtoverlay=.*?)`", page.read_text())}
        self.assertTrue(configs)
        for lines in map(str.splitlines, configs):
            with self.subTest(lines):
                self.assertLessEqual(max(map(len, lines)), 98)
                self.assertRegex(board.configure(board.base(True), lines, {}),
                                 rb"(holtek|hmsemi|titanmec|maxim|fdhisi),")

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
        installed = Path(self.enterContext(tempfile.TemporaryDirectory()))
        run("tools/packaging/manual.sh", installed, cwd=ROOT)
        for page in (*PAGES, *ROOT.glob("selftests/*.md"),
                     *installed.rglob("*.md")):
            for path, anchor in links(page):
                with self.subTest(f"{page}: {path}#{anchor}"):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_each_module_has_a_whole_page(self):
        for page in MODULE_PAGES:
            with self.subTest(page.name):
                text = page.read_text()
                for contents in ROOT / "README.md", MANUAL / "index.md":
                    self.assertIn(f"modules/{page.name}", contents.read_text())
                self.assertEqual(re.findall(r"^## (.*)", text, re.MULTILINE), [
                    "Wires", "Set it up", "Try it", "Variants", "Troubles"])
                self.assertIn("(../wiring.md#33-v-or-5-v)", text)
                words, path = re.findall(r"!\[(.*)\]\((.*-wires.svg)", text)[0]
                drawn = re.findall(r">(\w+)</text>\n.*>pin (\d+)<",
                                   (page.parent / path).read_text())
                self.assertCountEqual(
                    re.findall(r"(\w+) to pin (\d+)", words), drawn)

    def test_pictures_are_up_to_date(self):
        drawn = pictures.draw(fake.program())
        stored = {path.name: path.read_text()
                  for path in pictures.FOLDER.iterdir()}
        self.assertEqual({name for name, _ in drawn.items() ^ stored.items()},
                         set(), "run make pictures")
