# SPDX-License-Identifier: GPL-2.0-only
"""The model of the MAX7219, against its datasheet and a library's frames."""

import unittest

from .hosts import CLOCK, DATA, SELECT, Host, Timing, msb_first

# What luma.led_matrix 1.7.0 sends: at the start, and then for a text.
CLEAR = "0100 0200 0300 0400 0500 0600 0700 0800"
START = f"0b07 0900 0f00 0a07 {CLEAR} 0c01 {CLEAR}"
PI = "0100 027b 035b 0430 0533 0630 07f9 0801"
HEX = "01700147 025f024f 035b033d 0433044e 0579051f 066d0677 0730077b 087e087f"


class Chain(Host):
    def __init__(self, test, variant="max7219", timing=None):
        super().__init__(test, f"{variant} cs={SELECT} clk={CLOCK} din={DATA}",
                         timing)
        # LOAD was low, so setting it high has executed random bits.
        self.first_rules = self.rules()
        self.chip("reset")
        self.chip("clear")

    def play(self, frames):
        for frame in frames.split():
            self.frame(msb_first(int(frame, 16), 4 * len(frame)))
        return self

    def spi(self, frames):
        """Mode 0, in which the clock rests low."""
        for frame in frames.split():
            self.set(CLOCK, 0)
            self.begin()
            self.send(msb_first(int(frame, 16), 4 * len(frame)))
            self.wait(self.timing.high)
            self.set(CLOCK, 0)
            self.end()
        return self


class Max7219(unittest.TestCase):
    def test_the_frames_of_luma(self):
        for variant in "max7219", "max7221":
            host = Chain(self, variant).spi(f"{START} {PI} 0a0f")
            self.assertEqual(host.chip("glass"), "007B5B303330F901")
            self.assertEqual(host.spi("0c00").chip("glass"), "00" * 8)
            self.assertEqual(
                (host.state("decode", "intensity", "scan_limit", "test"),
                 host.rules()), ("0 15 7 0", []))

    def test_the_first_word_ends_in_the_far_chip(self):
        start = " ".join(2 * word for word in START.split())
        host = Chain(self, "max7219x2").spi(f"{start} {HEX} 0a030000")
        self.assertEqual(
            (host.chip("glass"), host.state("intensity"), host.rules()),
            ("474F3D4E1F777B7F" "705F5B33796D307E", "-1", []))

    def test_what_is_a_fault(self):
        for frames, rules in (
                ("01", ["stray-load"]), ("000100", ["stray-load"]),
                ("ff0000", []), ("0d00", ["undefined-command"]),
                ("0e00", ["undefined-command"]), ("0f01", ["test-command"]),
                ("0b07 0c01", ["unwritten-ram"]),
                (f"{CLEAR} 0b02 0c01", ["overcurrent"]),
                (f"{CLEAR} 0b03 0c01", []),
                (f"{START} 0b00", ["overcurrent"])):
            with self.subTest(frames):
                host = Chain(self).play(f"0000 {frames}")
                self.assertEqual(host.rules(), rules)
        self.assertIn("stray-load", host.first_rules)

    def test_a_stray_rise_executes_what_has_passed(self):
        for variant, test in ("max7219", "1"), ("max7221", "0"):
            host = Chain(self, variant).play(START)
            host.send("1" * 16)
            host.wait(host.timing.high)
            host.frame("")
            self.assertEqual((host.state("test"), host.rules()[0]),
                             (test, "stray-load"))

    def test_the_glass(self):
        host = Chain(self).play(f"{START} {PI} 0b06 0941")
        self.assertEqual(host.chip("glass"), "7E7B5B303330FB00")
        host.play("0c00").chip("set 15 1")
        self.assertEqual(host.chip("glass"), "FF" * 8)

    def test_shortest_times(self):
        least = dict(select_high=50, select_setup=25, select_hold=0, low=50,
                     high=50, setup=25)
        for name, rules in (("select_hold", set()), ("low", {"clock-short"}),
                            ("select_high", {"select-high"}),
                            ("select_setup", {"select-setup"}),
                            ("setup", {"data-setup"})):
            timing = Timing(**least | {name: max(least[name] - 1, 0)})
            host = Chain(self, "max7221", timing).play("0155 0255")
            self.assertEqual(set(host.rules()), rules, name)
