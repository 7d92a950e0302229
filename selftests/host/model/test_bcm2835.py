# SPDX-License-Identifier: GPL-2.0-only
"""Writes through the Pi's own GPIO driver, and decodes the kernel's trace."""

import re
import unittest

from rig.pi import Pi

from . import Replay, replay

CONFIG = ["dtoverlay=pdc-6x1,label=lcd",
          "dtoverlay=dm8ba10,label=wide,cs_pin=5,wr_pin=6,data_pin=13"]

# The readable trace has the pins, and only the raw one has nanoseconds.
SCRIPT = """
    set -e
    . /selftests/guest/pi.sh
    cd /sys/kernel/tracing
    echo mono >trace_clock
    echo 512 >buffer_size_kb
    echo 'get == 0' >events/gpio/gpio_value/filter
    echo 1 >events/gpio/gpio_value/enable
    load ht162x
    echo 123.456 >$DISPLAYS/lcd/message
    echo HELLO >$DISPLAYS/wide/message
    echo 0 >tracing_on
    sed -n 's/^gpiochip.*GPIOs \\([0-9]*\\)-.*pinctrl-bcm2835.*/base \\1/p' \\
        /sys/kernel/debug/gpio
    awk '/gpio_value:/ { print $(NF - 2), $NF }' trace >/tmp/edges
    echo 1 >options/raw
    awk '!/^#/ { print $3 }' trace | paste - /tmp/edges
"""


class RealController(unittest.TestCase):
    edges: list[tuple[int, int, int]]

    @classmethod
    def setUpClass(cls) -> None:
        output = Pi(config=CONFIG, simulated=False,
                    cpus=1).run(SCRIPT)
        (base,) = re.findall(r"^base (\d+)$", output, re.MULTILINE)
        cls.edges = [
            (int(time), int(gpio) - int(base), int(level))
            for time, gpio, level in re.findall(r"^(\d+)\t(\d+) ([01])$",
                                                output, re.MULTILINE)]

    def decode(self, variant: str, cs: int, wr: int, data: int) -> Replay:
        # The chip pulls its pins up until they are driven.
        levels = dict.fromkeys((cs, wr, data), 1)
        rows = ["time_ns,CS,WR,DATA", "0,1,1,1"]
        for time, pin, level in self.edges:
            if pin in levels:
                levels[pin] = level
                rows.append(",".join(map(str, (time, *levels.values()))))
        result = replay("\n".join(rows) + "\n", variant)
        self.assertEqual(result.faults, [])
        self.assertEqual((result.state["sys"], result.state["lcd"]),
                         ("1", "1"))
        return result

    def test_ht1621(self) -> None:
        result = self.decode("ht1621", cs=17, wr=27, data=22)
        self.assertEqual(result.ram, "AFAD7CE5C760".ljust(32, "0"))
        self.assertEqual((result.state["bias"], result.state["commons"]),
                         ("3", "4"))

    def test_ht1622(self) -> None:
        result = self.decode("ht1622", cs=5, wr=6, data=13)
        self.assertEqual(result.ram,
                         ("0" * 20 + "5C5C4C084C08DC18C445").ljust(64, "0"))

    def test_no_other_pin_is_written(self) -> None:
        self.assertEqual({pin for _, pin, _ in self.edges},
                         {17, 27, 22, 5, 6, 13})
