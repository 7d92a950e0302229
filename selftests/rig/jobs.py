# SPDX-License-Identifier: GPL-2.0-only
"""Runs jobs side by side, shows their progress, and reports the outcome."""

import os
import signal
import textwrap
import time
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass, field
from pathlib import Path

from .host import BUILD, JOBS, ROOT, RigError, progress

# A guest takes up to half a gigabyte.
WORKERS = min(JOBS, 8)


@dataclass
class Result:
    passed: int = 0
    # One entry for each failed test, with what explains it.
    failures: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Job:
    name: str
    # Is given the file to log to.
    run: Callable[[Path], Result]

    @property
    def log(self) -> Path:
        return BUILD / f"logs/{self.name}.log"

    def attempt(self) -> tuple[Result, float]:
        start, used = time.monotonic(), sum(os.times()[:4])
        self.log.parent.mkdir(parents=True, exist_ok=True)
        self.log.unlink(missing_ok=True)
        try:
            result = self.run(self.log)
        except (RigError, OSError) as error:
            result = Result(0, [str(error)])
        if self.log.exists():
            with open(self.log, "a") as log:
                print(f"\nrig: {sum(os.times()[:4]) - used:.0f} s of CPU, "
                      "with any job that ended meanwhile", file=log)
        return result, time.monotonic() - start


def run_all(jobs: Sequence[Job], workers: int = WORKERS,
            first: Iterable[Callable[[], object]] = ()) -> int:
    """Start the jobs in their order, and return an exit status.

    first is work to get under way early. The jobs that need it do it again,
    so they are the ones that report its errors.
    """
    # The children end with us. Waiting for the threads would start new ones.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    results: dict[Job, Result] = {}
    with ThreadPoolExecutor(workers) as pool:
        for work in first:
            pool.submit(work)
        futures = {pool.submit(job.attempt): job for job in jobs}
        for future in as_completed(futures):
            job, (result, seconds) = futures[future], future.result()
            results[job] = result
            progress(f"{len(results)}/{len(jobs)} "
                     f"{'FAIL' if result.failures else 'ok  '} {job.name}: "
                     f"{result.passed} ok, {len(result.failures)} not ok, "
                     f"{seconds:.0f} s")

    for job, result in results.items():
        for failure in result.failures:
            print(f"\nFAIL {job.name}\n{textwrap.indent(failure, '  ')}")
        if result.failures and job.log.exists():
            print(f"  The whole log: {job.log.relative_to(ROOT)}")
    failed = sum(len(result.failures) for result in results.values())
    passed = sum(result.passed for result in results.values())
    print(f"\n{passed} passed, {failed} failed")
    return 1 if failed or not passed else 0
