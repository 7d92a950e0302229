# SPDX-License-Identifier: GPL-2.0-only
"""Runs the benchmark, and prints its tables."""

import sys
from concurrent.futures import ThreadPoolExecutor

from rig.host import JOBS, RigError

from . import report, runs

COUNTS = (1, 3, 30)


def main() -> int:
    # Guest time counts instructions, so runs do not disturb each other.
    with ThreadPoolExecutor(JOBS) as pool:
        families = pool.submit(runs.families)
        single = pool.submit(runs.single)
        relatives = pool.submit(runs.relatives)
        python = pool.submit(runs.python)
        bcm2835, unwired = (pool.submit(runs.unwired, simulated)
                            for simulated in (False, True))
        shared = pool.map(runs.shared, COUNTS)
        try:
            print(report.targets(single.result(), bcm2835.result()),
                  report.relatives(relatives.result()),
                  report.families(families.result()),
                  report.python(python.result()),
                  report.profile(single.result()),
                  report.full_writes({
                      "The Pi's GPIO driver": bcm2835.result(),
                      "Simulator, no chip": unwired.result(),
                      "Simulator and chip": single.result()}),
                  report.scaling(dict(zip(COUNTS, shared))), sep="\n\n")
        except RigError as error:
            print(error, file=sys.stderr)
            return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
