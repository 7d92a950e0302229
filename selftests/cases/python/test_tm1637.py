# SPDX-License-Identifier: GPL-2.0-only
"""segdisp.tm1637 against what the libraries left in a chip.

tm1637-vectors.json was recorded through a fake GPIO, from the two projects on
GitHub that it names. Each group starts from dark RAM.
"""

import datetime
import json
import re
import sys
import time
import types
from pathlib import Path
from typing import Any

from chips import Case, glass, meanwhile, put_ram, ram, rebind, state
from segdisp import Display, NotFoundError, tm1637

PINS = {"clock": (23, 24), "segdisp0": (30, 31), "six": (32, 33)}
SIXTEENTHS = (1, 2, 4, 10, 11, 12, 13, 14)

# What is right where a library is wrong, or has no such method.
CORRECTED: dict[str, dict[str, object]] = {
    "tm.dec_temperature(0.1 + 0.2 - 0.3)": {"ram": "00bf3f630000"},
    "d.ShowDoublepoint(True)": {"ram": "000000000000"},
    "d.SetBrightness(2)": {"duty": 7},
    "d.ShowInt(12345)": {"ram": "404040400000"},
    "d.ShowInt(-5)": {"ram": "406d00000000", "duty": 7, "raises": None},
    "d.Show([-1, 0, 0, 5])": {"ram": "065b4f660000", "raises": "IndexError"},
    "d.SetBrightness(1)": {"raises": None}}


class Vectors(Case):
    def check_step(self, name: str, step: dict[str, Any],
                   names: dict[str, object]) -> None:
        wrong = "bug" in step or step["raises"] == "AttributeError"
        wanted = step | CORRECTED[step["code"]] if wrong else step
        returns = raises = None
        try:
            if (value := eval(step["code"], names)) is not None:
                returns = repr(value)
        except Exception as error:
            raises = type(error).__name__
        self.assertEqual((ram(name), returns, raises),
                         (wanted["ram"], wanted["returns"], wanted["raises"]))
        if int(wanted["ram"], 16):
            self.assertEqual((state(name, "on"), state(name, "duty")),
                             (1, SIXTEENTHS[wanted["duty"]]))
        if wrong:
            # The later steps start from what the library left.
            put_ram(name, step["ram"])

    def test_on_each_overlay(self) -> None:
        groups = json.loads(
            Path(__file__).with_name("tm1637-vectors.json").read_text())
        self.assertEqual(len(groups), 9)
        for name, (clk, dio) in PINS.items():
            for group in groups:
                put_ram(name)
                names: dict[str, object] = {}
                exec(re.sub(r"23(\D+)24", rf"{clk}\g<1>{dio}", group["setup"])
                     .replace("import tm", "from segdisp import tm"), names)
                for step in group["steps"]:
                    with self.subTest(f"{name}: {step['code']}"):
                        self.check_step(name, step, names)


class Beyond(Case):
    def setUp(self) -> None:
        super().setUp()
        put_ram("clock")
        self.tm = tm1637.TM1637(CLK=23, DIO=24, brightness=1.0)

    def test_other_pins_get_their_setup_line(self) -> None:
        with self.assertRaisesRegex(
                NotFoundError, "'sudo segctl setup tm1637 clk_pin=24 "
                "dio_pin=23'; clock has CLK on 23 and DIO on 24"):
            tm1637.TM1637(24, 23)
        with self.assertRaisesRegex(NotFoundError, "points clk_pin=6 "):
            tm1637.TM1637Decimal(6, 13)

    def test_limits_of_numbers(self) -> None:
        for value, wanted in ((2.3, "00db4f63"), (99.9, "6fef6f63"),
                              (-9.9, "40ef6f63"), (10, "06bf3f63"),
                              (100, "76060000"), (-10, "383f0000")):
            self.tm.dec_temperature(value)
            self.assertEqual(ram("clock")[:8], wanted, value)
        self.tm.time(datetime.time(0, 9), colon=False, leading_zero=True)
        self.tm.write(b"\x01\x02\x03", 4)
        self.assertEqual(ram("clock"), "3f3f3f6f0102")

    def test_shapes_of_a_script(self) -> None:
        tm1637.HexDigits.append(0x63)
        self.addCleanup(tm1637.HexDigits.pop)
        self.tm.ShowDoublepoint(True)
        self.tm.Show([2, 1, 16, 0x7f])
        self.assertEqual((ram("clock")[:8], self.tm.coding(16)),
                         ("db86e300", 0xe3))
        tm1637._SEGMENTS[7] ^= 0x20
        self.tm.number(7)
        tm1637._SEGMENTS[7] ^= 0x20
        self.assertEqual(ram("clock")[:8], "00000027")

    def test_a_star_import_spares_the_names_of_a_script(self) -> None:
        exec("from datetime import datetime\n"
             "from segdisp.tm1637 import *\n"
             "TM1637(23, 24, BRIGHT_TYPICAL).time(datetime(2026, 1, 1, 1, 11))"
             "; sleep(0)", {})
        self.assertEqual(ram("clock")[:8], "00860606")

    def test_scroll_comes_in_from_the_right(self) -> None:
        seen = []
        with meanwhile(lambda: self.tm.scroll([1, 2], delay=200)):
            time.sleep(0.1)
            for _ in range(7):
                seen.append(ram("clock")[1:8:2])
                time.sleep(0.2)
        self.assertEqual(seen, "0000 0001 0012 0120 1200 2000 0000".split())

    def test_it_takes_over_from_a_scrolling_text(self) -> None:
        Display("clock").text = "HELLO"
        self.tm.number(1234)
        time.sleep(1)
        self.assertEqual(glass("clock"), "065b4f660000")

    def test_the_overlay_limits_the_brightness(self) -> None:
        tm1637.TM1637(34, 35, brightness=7).show("8888")
        self.assertEqual(state("dim", "duty"), SIXTEENTHS[2])

    def test_two_displays_from_two_threads(self) -> None:
        def count(tm: tm1637.TM1637, last: int) -> None:
            for number in range(last - 20, last + 1):
                tm.number(number)

        put_ram("six")
        with meanwhile(lambda: count(tm1637.TM1637(32, 33), 1111)), \
                meanwhile(lambda: count(self.tm, 2222)):
            count(self.tm, 2222)
        self.assertEqual((ram("six"), ram("clock")),
                         ("060606060000", "5b5b5b5b0000"))

    def test_a_rebind_loses_no_digit(self) -> None:
        self.tm.Show([1, 2, 3, 4])
        rebind("clock")
        self.tm.Show1(0, 8)
        self.assertEqual((ram("clock"), state("clock", "duty")),
                         ("7f5b4f660000", SIXTEENTHS[1]))
        rebind("clock")
        self.tm.ShowDoublepoint(True)
        self.assertEqual(ram("clock"), "ffdbcfe60000")

    def test_clock(self) -> None:
        time.clock_settime(time.CLOCK_REALTIME,
                           time.mktime((2026, 12, 24, 12, 59, 57, 0, 0, 0)))
        self.tm.StartClock(military_time=False)
        self.assertEqual(ram("clock")[:8], "86dbedef")
        self.wait_for(lambda: ram("clock")[:8], "bf86bfbf")
        self.tm.cleanup()
        time.sleep(61)
        self.assertEqual(ram("clock")[:8], "00000000")

    def test_it_chooses_bcm_numbers_as_they_do(self) -> None:
        gpio = types.ModuleType("RPi.GPIO")
        modes: list[int] = []
        vars(gpio).update(BCM=11, setmode=modes.append,
                          getmode=lambda: modes[-1] if modes else None)
        sys.modules["RPi.GPIO"] = gpio
        self.addCleanup(sys.modules.pop, "RPi.GPIO")
        tm1637.TM1637(23, 24)
        tm1637.TM1637(32, 33)
        self.assertEqual(modes, [11])
