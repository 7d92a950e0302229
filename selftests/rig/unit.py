# SPDX-License-Identifier: GPL-2.0-only
"""One module of host tests: runs it in a process of its own, and judges it."""

import re
import subprocess
import sys
from pathlib import Path

from .host import SELFTESTS, TIED
from .jobs import Result

_SUMMARY = re.compile(r"^-{70}\nRan ([1-9]\d*) tests? in .*\n\n(.*)", re.M)


def judge(text: str, status: int) -> Result:
    """Count the tests in the output of "python3 -m unittest -v"."""
    summary = _SUMMARY.search(text)
    if not summary:
        return Result(0, [f"no test ran, or not to the end (status {status})\n"
                          + "\n".join(text.splitlines()[-20:])])
    reports = re.split(r"^={70}\n", text[:summary.start()], flags=re.M)[1:]
    failures = ["\n".join(report.splitlines()[:80]) for report in reports]
    # Skips and expected failures are listed here, and are no passes.
    if not failures and (status or summary[2] != "OK"):
        failures.append(f"{summary[2]} (status {status})")
    return Result(max(int(summary[1]) - len(failures), 0), failures)


def run(path: Path, timeout: int, log: Path) -> Result:
    with open(log, "w") as out:
        # timeout(1) ends the whole process group, guests included.
        status = subprocess.run(
            [*TIED, "timeout", str(timeout), sys.executable, "-m", "unittest",
             "-v", path], cwd=SELFTESTS, stdout=out, stdin=subprocess.DEVNULL,
            stderr=subprocess.STDOUT).returncode
    return judge(log.read_text(errors="replace"), status)
