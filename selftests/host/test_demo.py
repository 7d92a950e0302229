# SPDX-License-Identifier: GPL-2.0-only
# timeout: 900
"""make demo, without a terminal and on one."""

import os
import re
import select
import signal
import subprocess
import time
import unittest

from rig.host import ROOT, run

SETTINGS = ("env", "LC_ALL=C.UTF-8", "TERM=xterm", "COLUMNS=80", "LINES=24")
DEMO = ("make", "--no-print-directory", "demo")
PROMPT = r"(^|\n)pi# \Z"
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


class Terminal:
    """A program on a pseudo-terminal of its own."""

    def __init__(self, *argv):
        self.fd, far_end = os.openpty()
        self.process = subprocess.Popen(
            ["setsid", "--ctty", *argv], cwd=ROOT, stdin=far_end,
            stdout=far_end, stderr=far_end)
        os.close(far_end)

    def close(self):
        if self.process.poll() is None:
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()
        os.close(self.fd)

    def type(self, keys, until=PROMPT, timeout=120):
        """Return what appears from now on, without escape sequences."""
        os.write(self.fd, keys.encode())
        data, text, deadline = b"", "", time.monotonic() + timeout
        while not re.search(until, text):
            left = max(deadline - time.monotonic(), 0)
            try:
                if not left or not select.select([self.fd], [], [], left)[0]:
                    raise TimeoutError("timed out")
                data += os.read(self.fd, 4096)
            except OSError as error:
                raise AssertionError(f"no {until!r}: {error}\n{text}")
            text = re.sub(r"\x1b\[[?\d;]*[A-Za-z]|\r", "",
                          data.decode(errors="replace"))
        return text


class Demo(unittest.TestCase):
    def test_without_a_terminal(self):
        output = run(*SETTINGS, *DEMO, cwd=ROOT)
        self.assertIn(f"lcd (ht1621)\n{PICTURE}", output)
        self.assertIn("led (hm1623)\n", output)
        self.assertIn("● battery-1", output)
        self.assertEqual(key_events(output), [
            ("13", "1"), ("13", "0"), ("1", "1"), ("1", "0")])
        self.assertIn("clock (tm1637)\n", output)
        self.assertIn("● red:indicator-8", output)
        self.assertNotIn("\x1b", output)

    def test_on_a_terminal(self):
        terminal = Terminal(*SETTINGS, "NO_COLOR=1", *DEMO)
        self.addCleanup(terminal.close)
        text = terminal.type("", r"(?s)hints, exit.*" + PROMPT, 600)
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
            text = terminal.type(f"*{key}", r"value 0\n")
            self.assertEqual(key_events(text), [(code, "1"), (code, "0")])
        terminal.type("\n")

        terminal.type("echo HELLO thErE >led/message; glass led\n",
                      r"(?s)(led \(hm1623\).*){3}")
        terminal.type("\x03")

        terminal.type("keys board\n", "Enter ends")
        self.assertEqual(key_events(terminal.type("5", r"value 0\n")),
                         [("5", "1"), ("5", "0")])
        terminal.type("\n")

        text = terminal.type("segctl map unknown\n", r"there\?\n> ")
        self.assertRegex(text, r"(?s)You see:.*█.*●●● battery")
        self.assertIn("○ bell", terminal.type("4\n", r"lit\?\n> "))
        terminal.type("quit\n")

        terminal.type("exit\n", "Power down")
        self.assertEqual(terminal.process.wait(120), 0)
