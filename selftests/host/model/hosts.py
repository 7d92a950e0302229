# SPDX-License-Identifier: GPL-2.0-only
"""Hosts that make exact waveforms, right or wrong, for the chip models."""

import subprocess
import unittest
from collections.abc import Iterable
from dataclasses import dataclass

from . import parse_faults, parse_state, program

SELECT, CLOCK, DATA, RD, IRQ, DOUT, VDD = range(7)
US, MS, SECOND = 1000, 1000_000, 1000_000_000


@dataclass
class Timing:
    """Nanoseconds. Data changes `setup` before a rise, or `hold` after one."""
    select_high: int = 5000
    select_setup: int = 1000
    select_hold: int = 2000
    low: int = 4000
    high: int = 4000
    rd_low: int = 7000
    rd_high: int = 7000
    setup: int = 1000
    hold: int | None = None
    key_wait: int = 3000


def msb_first(value: int, width: int) -> str:
    return f"{value:0{width}b}"


def lsb_first(values: Iterable[int], width: int) -> str:
    return "".join(msb_first(value, width)[::-1] for value in values)


class Host:
    """One chip, named "chip", on a board of its own. Time moves by wait()."""

    def __init__(self, test: unittest.TestCase, description: str,
                 timing: Timing | None = None) -> None:
        self.process = subprocess.Popen(
            [program("remote")], stdin=subprocess.PIPE,
            stdout=subprocess.PIPE, text=True)
        test.addCleanup(self._close)
        self.timing = timing or Timing()
        self.now = SECOND
        self.rows = ["time_ns,CS,WR,DATA"]
        self._levels = {SELECT: 1, CLOCK: 1, DATA: 1}
        # How long the clock that rose last, or the select, must yet rest.
        self._rest = 0
        self.ask(f"add chip {description}")
        for line in (CLOCK, DATA, SELECT):
            self.set(line, 1)
        self.wait(self.timing.select_high)

    def _close(self) -> None:
        self.process.communicate()
        assert self.process.returncode == 0, "the model crashed or leaked"

    def _exchange(self, request: str) -> tuple[str, int]:
        assert self.process.stdin and self.process.stdout
        print(self.now, request, file=self.process.stdin, flush=True)
        text = ""
        for line in self.process.stdout:
            if line.startswith("="):
                if int(line[1:]) < 0:
                    raise ValueError(f"refused: {request}")
                return text, int(line[1:])
            text += line
        raise AssertionError(f"the model crashed at: {request}")

    def ask(self, request: str) -> int:
        return self._exchange(request)[1]

    def chip(self, request: str) -> str:
        return self._exchange(f"chip {request}")[0].strip()

    def state(self, *keys: str) -> str:
        """The values of these keys, with spaces between."""
        state = parse_state(self.chip("state"))
        return " ".join(state[key] for key in keys)

    def rules(self) -> list[str]:
        return [fault.rule for fault in parse_faults(self.chip("faults"))]

    def wait(self, ns: int) -> None:
        assert ns >= 0
        self.now += ns

    def set(self, line: int, level: int | None) -> None:
        """None releases the line."""
        self.ask(f"drive {line} {0 if level is None else level + 1}")
        if line in self._levels and level is not None:
            self._levels[line] = level
            self.rows.append(",".join(
                map(str, [self.now, *self._levels.values()])))

    def get(self, line: int) -> int:
        return self.ask(f"read {line}")

    def begin(self) -> None:
        self.set(SELECT, 0)
        self._rest = self.timing.select_setup

    def send(self, bits: str) -> None:
        """Ends just after the last rising edge."""
        timing = self.timing
        for bit in map(int, bits):
            if timing.hold is not None:
                self.wait(timing.hold)
                self.set(DATA, bit)
            self.wait(self._rest - (timing.hold or 0))
            self.set(CLOCK, 0)
            self.wait(timing.low - timing.setup)
            self.set(DATA, bit)
            self.wait(timing.setup)
            self.set(CLOCK, 1)
            self._rest = timing.high

    def end(self) -> None:
        self.wait(self.timing.select_hold)
        self.set(SELECT, 1)
        self.wait(self.timing.select_high)

    def frame(self, bits: str) -> None:
        self.begin()
        self.send(bits)
        self.end()


class Lcd(Host):
    def __init__(self, test: unittest.TestCase, variant: str = "ht1621",
                 options: str = "", timing: Timing | None = None) -> None:
        super().__init__(test, f"{variant} cs={SELECT} wr={CLOCK} data={DATA} "
                         f"rd={RD} irq={IRQ} {options}", timing)
        self.ask(f"pull {IRQ} 1")
        self.nibbles = {"ht1622": 64, "ht1623": 96}.get(variant, 32)
        self.executed_at = 0

    def header(self, mode: str, address: int) -> str:
        return mode + msb_first(address, 7 if self.nibbles == 96 else 6)

    def command(self, *codes: int) -> None:
        self.begin()
        self.send("100" + "".join(msb_first(code, 8) + "0" for code in codes))
        self.executed_at = self.now
        self.end()

    def write(self, address: int, digits: str) -> None:
        self.frame(self.header("101", address)
                   + lsb_first((int(digit, 16) for digit in digits), 4))

    def fill(self, digit: str = "0") -> None:
        self.write(0, digit * self.nibbles)

    def receive(self, count: int) -> str:
        """Release DATA, and pulse RD this many times."""
        self.wait(self.timing.high)
        self.set(DATA, None)
        bits = ""
        for _ in range(count):
            self.wait(self.timing.rd_high)
            self.set(RD, 0)
            self.wait(self.timing.rd_low)
            self.set(RD, 1)
            bits += str(self.get(DATA))
        return bits

    def read(self, address: int, count: int) -> str:
        self.begin()
        self.send(self.header("110", address))
        digits = "".join(f"{int(self.receive(4)[::-1], 2):X}"
                         for _ in range(count))
        self.end()
        return digits


class Led(Host):
    def __init__(self, test: unittest.TestCase, dout: int = DATA,
                 timing: Timing | None = None,
                 variant: str = "hm1623") -> None:
        super().__init__(test, f"{variant} stb={SELECT} clk={CLOCK} "
                         f"din={DATA} dout={dout}", timing)
        self.dout = dout
        self.ask(f"pull {dout} 1")

    def command(self, *codes: int) -> None:
        """One frame: a command, and any data."""
        self.frame(lsb_first(codes, 8))

    def keys(self, count: int = 5, release: bool = True) -> str:
        """Read key bytes, as hex. Each bit is sampled before CLK rises."""
        self.begin()
        self.send(lsb_first([0x42], 8))
        self.wait(self.timing.key_wait)
        if release:
            self.set(DATA, None)
        value = 0
        for bit in range(8 * count):
            self.wait(self.timing.high if bit else 0)
            self.set(CLOCK, 0)
            self.wait(self.timing.low)
            value |= self.get(self.dout) << bit
            self.set(CLOCK, 1)
        self.end()
        return value.to_bytes(count, "little").hex().upper()


class TwoWire(Host):
    """A TM1637 or a TM1640. Each step waits for `step` ns."""

    def __init__(self, test: unittest.TestCase, variant: str = "tm1637",
                 options: str = "", step: int = 5000,
                 high: int | None = None) -> None:
        super().__init__(test, f"{variant} clk={CLOCK} dio={DATA} {options}")
        self.clocks = 9 if variant == "tm1637" else 8
        self.step = step
        # None releases a line for a 1, and 1 drives it.
        self.high = high
        self.chip("clear")

    def put(self, line: int, level: int) -> None:
        self.set(line, self.high if level else 0)
        self.wait(self.step)

    def byte(self, value: int) -> int:
        """Clock a byte and any ninth bit. Return what the line showed."""
        seen = 0
        for bit in range(self.clocks):
            self.put(CLOCK, 0)
            self.put(DATA, (value | 0x100) >> bit & 1)
            self.put(CLOCK, 1)
            seen |= self.get(DATA) << bit
        return seen

    def command(self, *values: int) -> list[int]:
        self.put(DATA, 0)
        seen = [self.byte(value) for value in values]
        for line, level in (CLOCK, 0), (DATA, 0), (CLOCK, 1), (DATA, 1):
            self.put(line, level)
        return seen
