# SPDX-License-Identifier: GPL-2.0-only
"""The simulator's chip models on the host, under ASan and UBSan."""

import functools
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from rig.host import SELFTESTS, run

MODELS = SELFTESTS / "sim/model"
CFLAGS = ["-std=gnu11", "-g", "-Wall", "-Wextra", "-Wno-unused-parameter",
          "-Werror", "-fsanitize=address,undefined",
          "-fno-sanitize-recover=all", f"-I{MODELS}"]


@dataclass(frozen=True)
class Fault:
    rule: str
    time_ns: int
    detail: str


@dataclass(frozen=True)
class Replay:
    ram: str
    state: dict[str, str]
    faults: list[Fault]


def parse_state(text: str) -> dict[str, str]:
    return dict(line.split("=") for line in text.splitlines())


def parse_faults(text: str) -> list[Fault]:
    rows = (line.split(" ", 2) for line in text.splitlines())
    return [Fault(rule, int(time), detail) for rule, time, detail in rows]


@functools.cache
def _objects() -> "tempfile.TemporaryDirectory[str]":
    directory = tempfile.TemporaryDirectory(prefix="segdisp-model-")
    run("gcc", *CFLAGS, "-c", *MODELS.glob("*.c"), cwd=Path(directory.name))
    return directory


@functools.cache
def program(name: str) -> Path:
    """Build NAME.c of this directory with the models."""
    directory = Path(_objects().name)
    run("gcc", *CFLAGS, "-o", directory / name,
        Path(__file__).with_name(f"{name}.c"), *directory.glob("*.o"))
    return directory / name


def replay(csv: str, variant: str = "ht1621", volts: int = 3) -> Replay:
    """Play rows of time_ns,CS,WR,DATA, with that header, to an HT162x."""
    done = subprocess.run([program("replay"), variant, f"volts={volts}"],
                          input=csv, capture_output=True, text=True)
    if done.returncode:
        raise ValueError(done.stderr.strip())
    ram, state, faults = done.stdout.split("\n\n")
    return Replay(ram, parse_state(state), parse_faults(faults))
