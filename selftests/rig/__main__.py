# SPDX-License-Identifier: GPL-2.0-only
"""Runs the host tests and the guest cases."""

import argparse
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from . import case, jobs, rootfs, unit
from .case import DEFAULT_KERNEL, Header
from .host import SELFTESTS, RigError
from .jobs import Job
from .kernel import BOOTABLE, COMPILED, KERNELS

SUITES = ("test", "delivery", "debug", "matrix")
MATRIX = ("newest", "rt", "6.1")


def _kernels_for(header: Header, kernels: list[str], suite: str) -> list[str]:
    # What runs on the default kernel needs nothing special.
    anywhere = DEFAULT_KERNEL in header.kernels
    if suite == "matrix":
        wanted = header.choice("matrix", "yes", "no") == "yes"
        return list(kernels or MATRIX) if anywhere and wanted else []
    if kernels:
        return [each for each in kernels if anywhere or each in header.kernels]
    suites = {DEFAULT_KERNEL: header.suite, "debug": "debug"}
    return [each for each in header.kernels
            if suites.get(each, "delivery") == suite]


def _plan(names: list[str], kernels: list[str],
          suite: str) -> Iterator[tuple[Job, str, int]]:
    """Each job, with its kernel and its timeout."""
    paths = {path.stem: path
             for pattern in ("host/*/test_*.py", "cases/**/*.sh")
             for path in sorted(SELFTESTS.glob(pattern))}
    if unknown := [name for name in names if name not in paths]:
        raise RigError(f"there is no case {', '.join(unknown)}; "
                       f"these exist: {' '.join(paths)}")
    for name in dict.fromkeys(names or paths):
        path = paths[name]
        header = Header(path)
        if path.suffix == ".sh":
            for kernel in ((kernels or header.kernels) if names
                           else _kernels_for(header, kernels, suite)):
                run = partial(case.run, path, kernel)
                yield Job(f"{name}@{kernel}", run), kernel, header.timeout
        elif names or (not kernels and header.suite == suite):
            run = partial(unit.run, path, header.timeout)
            yield Job(name, run), header.kernels[-1], header.timeout


def main() -> int:
    parser = argparse.ArgumentParser("python3 -m rig", description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE",
                        help="the name of a file in cases/ or host/, without "
                        "its folder and suffix; by default all")
    parser.add_argument("--kernel", choices=BOOTABLE, action="append",
                        default=[], help="run the guest cases on this kernel")
    parser.add_argument("--suite", choices=SUITES, default="test",
                        help="which tests to run if none is named")
    parser.add_argument("--jobs", type=int, default=jobs.WORKERS,
                        help="how many to run at a time")
    args = parser.parse_args()
    if args.jobs < 1:
        parser.error("--jobs is at least 1")
    try:
        plan = list(_plan(args.cases, args.kernel, args.suite))
    except RigError as error:
        parser.error(str(error))

    # Host tests fill the wait for the first guest, and then the longest go
    # first. Kernels to be compiled are started first, and used last.
    plan.sort(key=lambda row: (row[1] in COMPILED, "@" in row[0].name,
                               -row[2]))
    used = {kernel for _, kernel, _ in plan}
    with ThreadPoolExecutor() as downloads:
        # They overlap with the host tests. A job that needs one has its error.
        if any("@" in job.name for job, _, _ in plan):
            downloads.submit(rootfs.kselftest_runner)
            downloads.submit(rootfs.basics)
        return jobs.run_all(
            [job for job, _, _ in plan], args.jobs,
            [KERNELS[name] for name in COMPILED if name in used])


if __name__ == "__main__":
    sys.exit(main())
