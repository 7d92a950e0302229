# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: the nanoseconds for which a clock's update blocks a script.

updates.py tm1637|display|sleeps, or updates.py library GPIOCHIP
"""

import fcntl
import struct
import sys
import time
from collections.abc import Callable

from segdisp import Display, tm1637

Update = Callable[[int, int], object]

PINS = 23, 24
CLK, DIO = 1, 2
SHORTEST, SLEEPS = 1e-8, 182
# From <linux/gpio.h>.
GET_LINE, SET_VALUES = 0xc250b407, 0xc010b40f
OPEN_DRAIN_OUTPUT, OUTPUT_VALUES = 0x48, 2
REQUEST = struct.Struct("2I248x32xQI20xI4xQQ216xI24xi")


class Library:
    """Three frames in 66 clocks, with the shortest sleep after 182 steps."""

    def __init__(self, gpiochip: str) -> None:
        request = bytearray(REQUEST.pack(
            *PINS, OPEN_DRAIN_OUTPUT, 1, OUTPUT_VALUES, CLK | DIO, CLK | DIO,
            len(PINS), 0))
        with open(gpiochip, "rb") as file:
            fcntl.ioctl(file, GET_LINE, request)
        self.lines = REQUEST.unpack(request)[-1]

    def set(self, line: int, level: int, sleep: bool = False) -> None:
        fcntl.ioctl(self.lines, SET_VALUES,
                    struct.pack("QQ", line * level, line))
        if sleep:
            time.sleep(SHORTEST)

    def frame(self, *data: int) -> None:
        self.set(DIO, 0)
        self.set(CLK, 0)
        for byte in data:
            for bit in range(8):
                for line, level in (DIO, byte >> bit & 1), (CLK, 1), (CLK, 0):
                    self.set(line, level, sleep=True)
            # The ninth clock, in which the chip acknowledges.
            self.set(DIO, 1, sleep=True)
            self.set(CLK, 1, sleep=True)
            self.set(CLK, 0)
        for line, level in (DIO, 0), (CLK, 1), (DIO, 1):
            self.set(line, level)

    def update(self, hour: int, minute: int) -> None:
        digits = [tm1637.HexDigits[int(digit)]
                  for digit in f"{hour:02}{minute:02}"]
        digits[1] |= tm1637.TM1637_MSB
        self.frame(0x40)
        self.frame(0xc0, *digits)
        self.frame(0x8f)


def only_sleep(hour: int, minute: int) -> None:
    for _ in range(SLEEPS):
        time.sleep(SHORTEST)


def choose(way: str, *gpiochip: str) -> Update:
    if way == "tm1637":
        return tm1637.TM1637(*PINS).numbers
    if way == "display":
        clock = Display()
        return lambda hour, minute: setattr(clock, "text",
                                            f"{hour:02}:{minute:02}")
    return only_sleep if way == "sleeps" else Library(*gpiochip).update


def main() -> None:
    update = choose(*sys.argv[1:])
    update(11, 59)
    start = time.monotonic_ns()
    for minute in range(60):
        update(12, minute)
    print((time.monotonic_ns() - start) // 60)


if __name__ == "__main__":
    main()
