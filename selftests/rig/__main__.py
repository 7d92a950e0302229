# SPDX-License-Identifier: GPL-2.0-only
"""Runs the host tests and the guest cases."""

import argparse
import os
import re
import signal
import subprocess
import sys
import textwrap
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from . import case
from .case import DEFAULT_KERNEL, Header, Result
from .host import BUILD, JOBS, SELFTESTS, TIED, RigError, progress
from .kernel import BOOTABLE, KERNELS

LOGS = BUILD / "logs"


@dataclass(frozen=True)
class Job:
    name: str
    run: Callable[[Path], Result]
    timeout: int
    kernel: str = DEFAULT_KERNEL


def _run_host_tests(path: Path, timeout: int, log: Path) -> Result:
    with open(log, "w") as out:
        # timeout(1) ends the whole process group, guests included.
        status = subprocess.run(
            [*TIED, "timeout", str(timeout), sys.executable, "-m", "unittest",
             "-v", f"host.{path.stem}"], cwd=SELFTESTS, stdout=out,
            stdin=subprocess.DEVNULL, stderr=subprocess.STDOUT).returncode
    return judge_unittest(log.read_text(errors="replace"), status)


def judge_unittest(text: str, status: int) -> Result:
    """Count the tests in the output of "python3 -m unittest -v"."""
    end = re.search(r"^-{70}\nRan ([1-9]\d*) tests? in .*\n\n(OK|FAILED.*)?",
                    text, re.MULTILINE)
    if not end:
        return Result(0, [f"no test ran to the end (status {status})\n"
                          + "\n".join(text.splitlines()[-20:])])
    body = text[:end.start()]
    failures = ["\n".join(report.splitlines()[:40])
                for report in re.split(r"^={70}\n", body, flags=re.M)[1:]]
    failures += re.findall(r"^.* \.\.\. (?:skipped .*|expected failure)$",
                           body, re.MULTILINE)
    if not failures and (status or not text[end.end():].startswith("\n")):
        failures.append(f"{text[end.start():].strip()} (status {status})"
                        .lstrip("-\n"))
    return Result(max(int(end[1]) - len(failures), 0), failures)


def _kernels_for(header: Header, kernels: list[str], named: bool) -> list[str]:
    if not kernels:
        return header.kernels
    # What runs on the default kernel needs nothing special.
    return [kernel for kernel in kernels
            if named or {kernel, DEFAULT_KERNEL} & set(header.kernels)]


def _jobs(names: list[str], kernels: list[str]) -> Iterator[Job]:
    paths = {path.stem: path for pattern in ("host/test_*.py", "cases/*.sh")
             for path in sorted(SELFTESTS.glob(pattern))}
    if unknown := [name for name in names if name not in paths]:
        raise RigError(f"there is no case {', '.join(unknown)}; "
                       f"these exist: {' '.join(paths)}")
    for name in dict.fromkeys(names or paths):
        path = paths[name]
        header = Header(path)
        if path.suffix == ".sh":
            for each in _kernels_for(header, kernels, bool(names)):
                yield Job(f"{name}@{each}", partial(case.run, path, each),
                          header.timeout, each)
        elif names or not kernels:
            yield Job(name, partial(_run_host_tests, path, header.timeout),
                      header.timeout)


def _attempt(job: Job) -> tuple[Result, float]:
    start, log = time.monotonic(), LOGS / f"{job.name}.log"
    log.unlink(missing_ok=True)
    try:
        result = job.run(log)
    except RigError as error:
        result = Result(0, [str(error)])
    return result, time.monotonic() - start


def _run_all(jobs: list[Job], workers: int) -> dict[str, Result]:
    # Kernels that must be compiled are started first and used last.
    compiled = sorted({job.kernel for job in jobs} & {"debug", "newest"})
    jobs.sort(key=lambda job: (job.kernel in compiled, -job.timeout))
    results = {}
    LOGS.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(workers) as pool:
        for name in compiled:
            pool.submit(KERNELS[name])
        futures = {pool.submit(_attempt, job): job for job in jobs}
        for future in as_completed(futures):
            name, (result, seconds) = futures[future].name, future.result()
            results[name] = result
            progress(f"{len(results)}/{len(jobs)} "
                     f"{'FAIL' if result.failures else 'ok  '} {name}: "
                     f"{result.passed} ok, {len(result.failures)} not ok, "
                     f"{seconds:.0f} s")
    return results


def main() -> int:
    parser = argparse.ArgumentParser("python3 -m rig", description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE",
                        help="smoke for cases/smoke.sh, test_demo for "
                        "host/test_demo.py; by default all")
    parser.add_argument("--kernel", choices=BOOTABLE, action="append",
                        default=[], help="run the guest cases on this kernel")
    parser.add_argument("--jobs", type=int, default=min(JOBS, 8),
                        help="how many to run at a time")
    args = parser.parse_args()
    if args.jobs < 1:
        parser.error("--jobs is at least 1")
    # Ctrl-C reaches the guests too; waiting for the threads would start more.
    signal.signal(signal.SIGINT, signal.SIG_DFL)

    try:
        results = _run_all(list(_jobs(args.cases, args.kernel)), args.jobs)
    except RigError as error:
        results = {"rig": Result(0, [str(error)])}
    for name, result in results.items():
        log = LOGS / f"{name}.log"
        for failure in result.failures:
            print(f"\nFAIL {name}\n{textwrap.indent(failure, '  ')}")
        if result.failures and log.exists():
            print(f"  The whole log: {os.path.relpath(log, BUILD.parent)}")
    failed = sum(len(result.failures) for result in results.values())
    passed = sum(result.passed for result in results.values())
    print(f"\n{passed} passed, {failed} failed")
    return 1 if failed or not passed else 0


if __name__ == "__main__":
    sys.exit(main())
