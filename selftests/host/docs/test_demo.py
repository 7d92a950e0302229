# SPDX-License-Identifier: GPL-2.0-only
# suite: delivery
# timeout: 900
"""make demo, without a terminal and on one."""

import re
import unittest

import pexpect

from rig.host import ROOT, run

SETTINGS = ("env", "LC_ALL=C.UTF-8", "TERM=xterm", "COLUMNS=80", "LINES=24")
DEMO = ("make", "--no-print-directory", "demo")
ESCAPE = r"\x1b\[[?\d;]*[A-Za-z]"
PROMPT = rf"pi# ({ESCAPE})*\Z"
PICTURE = """\
            ▄▄▄▄     ▄▄▄▄              ▄▄▄▄     ▄▄▄▄
       █        █        █   █    █   █        █
       █        █        █   █    █   █        █
       ▄   ▄▀▀▀▀     ▀▀▀▀▄    ▀▀▀▀▄    ▀▀▀▀▄   ▄▀▀▀▀▄
       █   █             █        █        █   █    █
       ▀   ▀▄▄▄▄     ▄▄▄▄▀ ▄      ▀    ▄▄▄▄▀   ▀▄▄▄▄▀
"""


def key_events(text):
    return re.findall(r"\(BTN_TRIGGER_HAPPY(\d+)\), value (\d)", text)


class Terminal(pexpect.spawn):
    def type(self, keys, until=PROMPT, timeout=120):
        """Return what appears until then, without escape sequences."""
        self.send(keys)
        self.expect(until, timeout)
        return re.sub(rf"{ESCAPE}|\r", "", self.before + self.after)


class Demo(unittest.TestCase):
    def test_without_a_terminal(self):
        output = run(*SETTINGS, *DEMO, cwd=ROOT)
        self.assertIn(f"lcd (ht1621)\n{PICTURE}", output)
        self.assertIn("led (hm1623)\n", output)
        self.assertRegex(output, r"long \(max7219\)\n +▄▄▄▄")
        self.assertIn("● battery-1", output)
        self.assertEqual(key_events(output), [
            ("13", "1"), ("13", "0"), ("1", "1"), ("1", "0")])
        # After 12:34, a bar steps down and to the right.
        frames = re.findall(r"clock \(tm1637\)\n((?:[ ▄▀█]*\n)+)", output)[1:]
        tops, lefts = zip(*(next(
            (y, len(line) - len(line.lstrip())) for y, line
            in enumerate(frame.splitlines()) if line.strip())
            for frame in frames))
        for places in tops, lefts:
            self.assertTrue(places[0] < places[1] < places[2], frames)
        self.assertIn("● red:indicator-8", output)
        self.assertNotIn("\x1b", output)

    def test_on_a_terminal(self):
        terminal = self.enterContext(Terminal(
            " ".join((*SETTINGS, "NO_COLOR=1", *DEMO)), cwd=ROOT,
            encoding="utf-8", codec_errors="replace"))
        text = terminal.type("", r"hints, exit.*" + PROMPT, 600)
        self.assertIn(f"lcd (ht1621)\n{PICTURE}", text)

        text = terminal.type("echo 123.456 >led/message\n")
        self.assertIn(f"led (hm1623)\n{PICTURE}", text)
        self.assertNotIn("lcd (", text)

        # The picture is the chip's: the driver knows nothing of this.
        text = terminal.type("echo 0 >lcd/refresh_interval_ms; "
                             "chip lcd reset\n")
        self.assertIn("lcd (ht1621)\n", text)
        self.assertNotIn("█", text)

        terminal.type("keys\n", "Enter ends")
        for key, code in ("1", "1"), ("e", "13"), (";", "30"):
            text = terminal.type(f"*{key}", r"value 0\r+\n")
            self.assertEqual(key_events(text), [(code, "1"), (code, "0")])
        terminal.type("\n")

        terminal.type("echo HELLO thErE >led/message; glass led\n",
                      r"(led \(hm1623\).*){3}")
        terminal.type("\x03")

        terminal.type("keys board\n", "Enter ends")
        self.assertEqual(key_events(terminal.type("5", r"value 0\r+\n")),
                         [("5", "1"), ("5", "0")])
        terminal.type("\n")

        text = terminal.type("segctl map unknown\n", r"there\?\s+> ")
        self.assertRegex(text, r"(?s)You see:.*█.*●●● battery")
        self.assertIn("○ bell", terminal.type("4\n", r"lit\?\s+> "))
        terminal.type("quit\n")

        terminal.type("exit\n", "Power down")
        terminal.expect(pexpect.EOF, 120)
        self.assertEqual(terminal.wait(), 0)
