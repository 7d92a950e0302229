# SPDX-License-Identifier: GPL-2.0-only
"""Boots the benchmark's machines, and collects the figures that they print."""

import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from rig import build
from rig.host import BUILD, ROOT, SELFTESTS, progress, run
from rig.kernel import KERNELS
from rig.pi import Pi

Figures = dict[str, list[str]]

_LCDS = ("ht1621", "ht1622", "ht1623", "tm1621")
_DISCARDED = ("__versions", ".modinfo", ".init")


@dataclass(frozen=True)
class Display:
    name: str
    overlay: str
    chip: str
    pins: tuple[int, ...]
    write_hz: int

    def _wiring(self, suffix: str) -> list[str]:
        lines = (("clk", "dio") if len(self.pins) == 2
                 else ("cs", "wr", "data") if self.chip in _LCDS
                 else ("cs", "clk", "din") if self.chip.startswith("max")
                 else ("stb", "clk", "din"))
        return [f"{line}{suffix}={pin}" for line, pin in zip(lines, self.pins)]

    def config(self) -> str:
        return ",".join([f"dtoverlay={self.overlay}", f"label={self.name}",
                         f"write_hz={self.write_hz}", *self._wiring("_pin"),
                         *(["keys"] if self.chip == "tm1637" else [])])

    def simulation(self) -> str:
        # The higher clock of an HT162x needs the higher supply.
        volts = ["volts=5"] if self.write_hz == 300000 else []
        slow = ["rise=120000"] if self.name == "tm1637" else []
        return " ".join(["sim add", self.name, self.chip, *self._wiring(""),
                         *volts, *slow])


DISPLAYS = {display.name: display for display in (
    Display("lcd", "pdc-6x1", "ht1621", (17, 27, 22), 150000),
    Display("dm8ba10", "dm8ba10", "ht1622", (2, 3, 4), 150000),
    Display("sonoff", "sonoff-elite", "tm1621", (7, 8, 9), 150000),
    Display("bike", "kt-lcd3", "ht1622", (24, 25, 26), 150000),
    Display("ht1623", "ht1623", "ht1623", (10, 11, 12), 150000),
    Display("fast", "ht1621", "ht1621", (16, 18, 19), 300000),
    Display("led", "hm1623", "hm1623", (5, 6, 13), 500000),
    Display("fastled", "hm1623", "hm1623", (20, 21, 23), 1000000))}

RELATIVES = [Display(chip, chip, chip, pins, hz) for chip, pins, hz in (
    ("tm1618", (40, 41, 42), 500000), ("tm1620", (43, 44, 45), 500000),
    ("tm1628", (46, 47, 48), 500000), ("tm1637", (30, 31), 25000),
    ("tm1638", (50, 51, 52), 500000), ("tm1640", (32, 33), 250000))]

FAMILIES = [Display("tm1650", "tm1650", "tm1650", (23, 24), 100000),
            Display("one", "max7219", "max7219", (8, 11, 10), 10000000),
            Display("four", "max7219,modules=4", "max7219x4", (7, 11, 10),
                    500000)]


def _run(name: str, script: str, displays: Sequence[Display],
         chips: bool = True, simulated: bool = True) -> Figures:
    progress(f"Measuring: {name}")
    pi = Pi(config=[display.config() for display in displays],
            simulated=simulated,
            # Emulated CPUs take turns, so only one may have work to do.
            cpus=1,
            programs=["selftests/bench/measure", "segctl"],
            packages=["python3"] if script == "python" else [],
            files={"bench": SELFTESTS / "bench",
                   "bench/segdisp": ROOT / "tools/python/segdisp"},
            timeout=3600)
    output = pi.run("\n".join([
        ". /selftests/guest/pi.sh",
        *(display.simulation() for display in displays if chips),
        f". /bench/{script}.sh"]), BUILD / f"logs/bench-{name}.log")
    rows = (line.split() for line in output.splitlines())
    return {row[1]: row[2:] for row in rows if row[:1] == ["="]}


def single() -> Figures:
    return _run("single", "single", list(DISPLAYS.values()))


def relatives() -> Figures:
    return _run("relatives", "relatives", RELATIVES)


def families() -> Figures:
    return _run("families", "families", FAMILIES)


def python() -> Figures:
    return _run("python", "python",
                [Display("clock", "tm1637", "tm1637", (23, 24), 25000)])


def unwired(simulated: bool) -> Figures:
    return _run("no-chips" if simulated else "bcm2835", "unwired",
                list(DISPLAYS.values()), chips=False, simulated=simulated)


def shared(count: int) -> Figures:
    return _run(f"{count}-on-a-bus", "shared", [
        Display(f"lcd{i}", "pdc-6x1", "ht1621", (100 + i, 27, 22), 150000)
        for i in range(count)])


def module_sections(*names: str) -> int:
    """The bytes of the modules' sections that the kernel keeps in memory."""
    total = 0
    modules = build.drivers(KERNELS["6.12"]())
    for data in (modules[f"{name}.ko"] for name in names):
        with tempfile.NamedTemporaryFile() as module:
            Path(module.name).write_bytes(data)
            headers = run("aarch64-linux-gnu-objdump", "-hw", module.name)
        sections = (line.split() for line in headers.splitlines()
                    if "ALLOC" in line)
        total += sum(int(size, 16) for _, name, size, *_ in sections
                     if not name.startswith(_DISCARDED))
    return total
