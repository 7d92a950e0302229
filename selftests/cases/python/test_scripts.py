# SPDX-License-Identifier: GPL-2.0-only
"""Whole scripts: the examples, the manual's, and how they end."""

import re
import signal
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from chips import Case, put_ram, ram, state, tap
from segdisp import Display


@contextmanager
def python(*argv: str) -> Iterator["subprocess.Popen[str]"]:
    with subprocess.Popen([sys.executable, *argv], stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True) as script:
        try:
            yield script
        finally:
            script.kill()


class Scripts(Case):
    def ends(self, script: "subprocess.Popen[str]", output: str = "") -> None:
        self.assertEqual((script.communicate(timeout=60)[0],
                          script.returncode), (output, 0))

    def test_spinner(self) -> None:
        put_ram("clock")
        with python("/examples/spinner.py", "clock") as script:
            for lit in "00010000", "00000004", "08000000", "20000000":
                self.wait_for(lambda: ram("clock")[:8], lit)
            script.send_signal(signal.SIGINT)
            self.ends(script)
        self.assertEqual(ram("clock")[:8], "00000000")

    def test_menu(self) -> None:
        board = Display("board")
        with python("/examples/menu.py", "board") as script:
            self.wait_for(lambda: board.text, "tEA")
            for lines, item in (("3 1", "COCOA"), ("3 3", "tEA"),
                                ("3 3", "COFFEE")):
                tap("board", lines)
                self.wait_for(lambda: board.text, item)
            tap("board", "3 5")
            self.ends(script, "COFFEE\n")
        with python("/examples/menu.py", "board") as script:
            self.wait_for(lambda: board.text, "tEA")
            script.send_signal(signal.SIGINT)
            self.ends(script)
        self.assertEqual(board.text, "")

    def test_a_clock_outlasts_its_script_until_ctrl_c(self) -> None:
        start = ("import time; from segdisp import tm1637; "
                 "tm1637.TM1637(23, 24).StartClock(); ")
        for rest, status in ("", 0), ("time.sleep(99)", -signal.SIGINT):
            put_ram("clock")
            with python("-c", start + rest) as script:
                self.wait_for(lambda: any(Display("clock").segments), True)
                time.sleep(3)
                self.assertIsNone(script.poll())
                script.send_signal(signal.SIGINT)
                output = script.communicate(timeout=1)[0]
                self.assertEqual(script.returncode, status, output)

    def test_ctrl_c_ends_a_beep(self) -> None:
        with python("-c", "import segdisp; segdisp.Display('lcd').beep(99)"
                    ) as script:
            self.wait_for(lambda: state("lcd", "tone"), 2000)
            script.send_signal(signal.SIGINT)
            self.wait_for(lambda: state("lcd", "tone"), 0)

    def test_the_manual(self) -> None:
        for page in "python.md", "recipes/python-script.md":
            scripts = re.findall(r"(?ms)^```python\n(.*?)^```",
                                 Path("/manual", page).read_text())
            put_ram("clock")
            names: dict[str, object] = {}
            for script in scripts:
                exec(script, names)
            names.clear()
            self.assertEqual(ram("clock")[:8], "06db6d6f")
