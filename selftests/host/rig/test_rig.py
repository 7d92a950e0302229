# SPDX-License-Identifier: GPL-2.0-only
"""The rig fails what it must: a test that cannot fail proves nothing."""

import re
import tempfile
import unittest
from pathlib import Path

from rig import case, kernel, unit
from rig.__main__ import _plan
from rig.console import Console
from rig.host import ROOT, SELFTESTS, RigError, run

EXIT = "\ninit: script exited with 0\n"
GOOD = "# ok 1 one\n# 1..1\nok 1 selftests: cases: x.sh\n" + EXIT
BARE = "# gpio: bcm2835\n# drivers: no\n"

MUST_FAIL = {
    "command": "false; true",
    "unset variable": "echo $nothing",
    "substitution": 'equals "$(state no chip)" ""',
    "background job": "fail here & wait",
    "not": "not true",
    "not, of a typo": "not no_such_command",
    "fails_with, success": "fails_with EINVAL true",
    "fails_with, other error": "fails_with EBUSY cat /nothing",
    "fails_with, longer error": "fails_with ENODEV fail No such device or so",
    "exits": "exits 1 true",
    "says": "exits 0 echo a; says b",
    "wait_for": "wait_for 1 equals a b",
    "equals": "equals 1 01",
    "between, low": "between 1 2 3",
    "between, high": "between 4 2 3",
    "between, empty": "between '' 0 3",
    "file_is, no file": "file_is /nothing ''",
    "state_is": "state_is lcd sys=1 tone=200",
    "ram_is, short": "ram_is lcd 0A",
    "ram_is, long": "ram_is lcd 0A100",
    "ram_is, no chip": "ram_is none ''",
    "glass_is": "glass_is lcd 4100",
    "no_faults": "no_faults",
    "no_faults, no chip": "no_faults none",
    "log_has": "log_has never",
    "log_lacks": "log_lacks marker",
}
MUST_PASS = {
    "not": "not equals a b",
    "fails_with": "fails_with EINVAL put /proc/sys/kernel/panic x",
    "wait_for": "(sleep 2; touch /tmp/x) & wait_for test -e /tmp/x",
    "exits, says": "exits 1 cat /nothing; says ^cat:",
    "between": "between 2 2 2",
    "state_is": "state_is lcd tone=2000 sys=1",
    "ram_is": "ram_is lcd '0a 1'",
    "glass_is": "put_hex $SIM/lcd/glass 43 1; glass_is lcd 4143",
    "log_count": "log_count ^marker$ 1",
}
# Plain files stand in for a chip.
FAKE_CHIP = """
SIM=/tmp
mkdir /tmp/lcd
printf 'sys=1\\ntone=2000\\n' >/tmp/lcd/state
echo 0A10 >/tmp/lcd/ram
printf AB >/tmp/lcd/glass
echo clock-short >/tmp/lcd/faults
echo marker >/dev/kmsg
"""


class Scratch(unittest.TestCase):
    def write(self, header, body=""):
        work = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (work / "x.sh").write_text(
            f"#!/bin/sh\n{header}. ../guest/lib.sh\n{body}\n")
        return work / "x.sh"


class Verdicts(Scratch):
    def failures(self, text, header="", ending="poweroff"):
        return "\n".join(case.judge(case.Header(self.write(header)),
                                    Console(text, ending)).failures)

    def test_a_kernel_line_inside_a_result_does_no_harm(self):
        text = GOOD.replace("ok 1 one", "o<6>[    1.000000] hello\nk 1 one")
        self.assertEqual(self.failures(text, "# console: ^hello$\n"), "")

    def test_broken_ktap(self):
        for old, new, reason in (
                ("# ok 1 one", "# not ok 1 one", "not ok 1 one"),
                ("# ok 1 one", "# ok 1 one # SKIP", "SKIP"),
                ("# 1..1\n", "", "no plan"),
                ("# 1..1", "# 1..2", "no plan"),
                ("# ok 1 one\n# 1..1", "# 1..0 # SKIP", "no plan"),
                ("x.sh", "x.sh # SKIP", "runner did not pass"),
                (EXIT, "", "before the script's end")):
            with self.subTest(new):
                self.assertIn(reason, self.failures(GOOD.replace(old, new)))

    def test_splats(self):
        for splat in (
                "WARNING: CPU: 1 PID: 7 at kernel/workqueue.c:4196",
                "WARNING: possible circular locking dependency detected",
                "BUG: KASAN: slab-use-after-free in f+0x4/0x8",
                "BUG: sleeping function called from invalid context",
                "kernel BUG at lib/list_debug.c:29!",
                "UBSAN: shift-out-of-bounds in f.c:1:2",
                "INFO: trying to register non-static key.",
                "rcu: INFO: rcu_preempt self-detected stall on CPU",
                "Internal error: Oops: 0000000096000004 [#1] SMP",
                "kmemleak: 1 new suspected memory leaks",
                "pwm pwmchip0: .apply is supposed to round down period"):
            with self.subTest(splat):
                text = f"{GOOD}<4>[    2.000000] {splat}\n"
                self.assertIn(splat, self.failures(text))
                self.assertEqual(
                    self.failures(text, f"# allow: {splat[:8]}\n"), "")

    def test_wrong_endings(self):
        self.assertIn("timeout", self.failures(GOOD, ending="timeout"))
        self.assertIn("reboot", self.failures(GOOD, ending="reboot"))
        self.assertIn("poweroff", self.failures(GOOD, "# ends: reboot\n"))
        self.assertIn("no poweroff", self.failures(GOOD, "# ends: poweroff\n"))

    def test_console_patterns(self):
        self.assertIn("lacks", self.failures(GOOD, "# console: two\n"))
        self.assertIn("has", self.failures(GOOD, "# console-lacks: one\n"))

    def test_wrong_headers(self):
        for line in ("confg: dtoverlay=ht1621", "clock: fast", "timeout: 1m"):
            with self.subTest(line), self.assertRaises(RigError):
                case.machine(case.Header(self.write(f"# {line}\n")), "6.12")

    def test_unittest_summaries(self):
        for ran, verdict, status, counts in (
                (3, "OK", 0, (3, 0)), (0, "OK", 0, (0, 1)),
                (3, "OK (skipped=1)", 0, (2, 1)), (3, "OK", 124, (2, 1)),
                (3, "OK (expected failures=1)", 0, (2, 1)),
                (3, "FAILED (errors=1)", 1, (2, 1))):
            with self.subTest(verdict):
                text = f"{'-' * 70}\nRan {ran} tests in 1s\n\n{verdict}\n"
                result = unit.judge(text, status)
                self.assertEqual((result.passed, len(result.failures)), counts)


class Suites(unittest.TestCase):
    def test_those_of_ci_leave_no_test_out(self):
        suites = re.findall(r"\btest\b-?(\w*)", (ROOT / ".ci/run").read_text())
        planned = {job.name for suite in suites
                   for job, _, _ in _plan([], [], suite or "test")}
        self.assertEqual(planned, {
            *(path.stem for path in SELFTESTS.glob("host/*/test_*.py")),
            *(f"{path.stem}@{each}" for path in SELFTESTS.glob("cases/*/*.sh")
              for each in case.Header(path).kernels)})

    def kselftest(self, *args):
        return run("make", "-C", SELFTESTS, *args,
                   f"KERNEL_SOURCE={kernel.source('6.12')}", statuses=(0, 2))

    def test_the_kernels_runner_gives_them_time_and_sees_a_failure(self):
        self.assertRegex(
            self.kselftest("run_tests", "CASES=nonsense"),
            r"(?s)timeout to 3600\n.*no case nonsense.*\nnot ok 1")

    def test_they_cannot_be_installed(self):
        work = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.assertIn("cannot be installed",
                      self.kselftest("install", f"INSTALL_PATH={work}"))
        self.assertEqual(list(work.iterdir()), [])


class Guest(Scratch):
    def boot(self, header, body):
        path = self.write(BARE + header, body)
        return case.run(path, "6.12", path.with_suffix(".log"))

    def test_assertions(self):
        body = FAKE_CHIP + "".join(
            f'test{index}() {{\n{code}\n}}\ncheck "{name}" test{index}\n'
            for index, (name, code) in enumerate(
                [*MUST_FAIL.items(), *MUST_PASS.items()]))
        result = self.boot("# ends: reboot\n", body + "finish_with reboot -f")
        self.assertEqual(
            [failure.splitlines()[0] for failure in result.failures],
            [f"not ok {number} {name}"
             for number, name in enumerate(MUST_FAIL, 1)])
        self.assertEqual(result.passed, len(MUST_PASS))

    def test_a_panic_fails_the_case(self):
        result = self.boot("", "check fine true\n"
                           "finish_with put /proc/sysrq-trigger c")
        self.assertEqual(result.passed, 1)
        self.assertIn("ended in a panic", result.failures[0])
