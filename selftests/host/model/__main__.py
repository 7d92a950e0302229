# SPDX-License-Identifier: GPL-2.0-only
"""Check a logic analyser's recording of an HT162x against the model."""

import argparse
import sys
from pathlib import Path

from . import replay


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 -m host.model",
                                     description=__doc__)
    parser.add_argument("csv", type=Path, help="rows of time_ns,CS,WR,DATA")
    parser.add_argument("--chip", default="ht1621",
                        choices=["ht1621", "tm1621", "ht1622", "ht1623"])
    parser.add_argument("--volts", type=int, choices=[3, 5], default=3)
    args = parser.parse_args()
    try:
        result = replay(args.csv.read_text("utf-8-sig"), args.chip, args.volts)
    except (OSError, ValueError) as error:
        parser.error(f"{args.csv}: {error}")
    print(f"ram {result.ram}")
    print(f"{result.state['frames']} frames, {result.state['faults']} faults")
    for fault in result.faults:
        print(fault.rule, fault.time_ns, fault.detail)
    return 1 if result.faults else 0


sys.exit(main())
