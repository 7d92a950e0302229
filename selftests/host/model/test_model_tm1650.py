# SPDX-License-Identifier: GPL-2.0-only
"""The models of the TM1650 and its kin, against their datasheets."""

import unittest

from .hosts import CLOCK, DATA, MS, VDD, TwoWire

DIGITS = "6806 6a5b 6c4f 6ee6"


def mirror(byte):
    return int(f"{byte & 0xff:08b}"[::-1], 2)


class Tm1650(TwoWire):
    def __init__(self, test, variant="tm1650", **options):
        super().__init__(test, variant, **options)
        self.clocks = 9

    def play(self, frames):
        for frame in frames.split():
            self.seen = self.command(*map(mirror, bytes.fromhex(frame)))
        return self

    def key(self, ms):
        self.wait(ms * MS)
        return mirror(self.play("4fff").seen[1])


class Models(unittest.TestCase):
    def test_the_three_control_bytes(self):
        for chip, frames, glass, duties in (
                ("tm1650", DIGITS, "065B4FE6", {"01": 16, "11": 2, "71": 14}),
                ("fd655", f"4801 6610 {DIGITS}", "10065B4F66",
                 {"01": 16, "21": 4, "41": 8}),
                ("fd6551", "6610065b4fe6", "10065B4F66", {"01": 14, "0f": 1})):
            host = Tm1650(self, chip).play(frames)
            for control, duty in duties.items():
                host.play(f"48{control}")
                self.assertEqual(
                    (host.chip("glass"), host.state("duty"), host.rules()),
                    (glass, str(duty), []))

    def test_what_is_a_fault(self):
        for chip, frames, rule in (
                ("tm1650", "6600", "undefined-command"),
                ("tm1650", "4a01", "undefined-command"),
                ("tm1650", "4802", "undefined-command"),
                ("fd650", "49ff", "undefined-command"),
                ("fd6551", "4fff", "undefined-command"),
                ("fd6551", "4810", "undefined-command"),
                ("fd655", "4861", "overcurrent"),
                ("tm1650", "68", "sequence"), ("tm1650", "680000", "sequence"),
                ("fd6551", "6e0000", "write-past-ram"),
                ("tm1650", f"{DIGITS} 4801 4800 4801", "unwritten-ram")):
            with self.subTest(chip=chip, frames=frames):
                self.assertEqual(Tm1650(self, chip).play(frames).rules(),
                                 [rule])

    def test_what_is_wrong_on_the_wire(self):
        host = Tm1650(self)
        host.put(DATA, 0)
        host.put(DATA, 1)
        self.assertEqual(host.rules(), ["sequence"], "a frame of no bytes")

        host = Tm1650(self)
        host.put(DATA, 0)
        for byte in 0x48, 0x00:
            host.byte(mirror(byte))
        host.put(CLOCK, 0)
        host.put(CLOCK, 1)
        self.assertEqual(host.play("4800").rules(), ["sequence"], "no stop")

        for ns, rules in (10, []), (9, ["data-hold"]):
            host = Tm1650(self)
            host.put(DATA, 0)
            host.set(CLOCK, 0)
            host.wait(ns)
            host.put(DATA, 1)
            host.put(CLOCK, 1)
            self.assertEqual(host.rules(), rules, "DAT moves as CLK falls")

    def test_shortest_phases(self):
        for chip, ns in ("tm1650", 100), ("fd655", 167), ("fd6551", 1000):
            for step, right in (ns, True), (ns - 1, False):
                host = Tm1650(self, chip, step=step).play("4800")
                self.assertEqual("clock-short" not in host.rules(), right,
                                 (chip, step))

    def test_an_fd655_takes_no_digits_while_off(self):
        self.assertEqual(Tm1650(self, "fd655").play(DIGITS).state("writes"),
                         "0")

    def test_it_is_in_reset_for_60_ms(self):
        for ns, rules in (60 * MS, []), (60 * MS - 1, ["power-up"]):
            host = Tm1650(self, options=f"vdd={VDD}")
            host.set(VDD, 1)
            host.wait(ns)
            self.assertEqual(host.play("4800").rules(), rules)

    def test_the_acknowledge(self):
        host = Tm1650(self)
        self.assertEqual(host.play("4800").seen[1], 0)
        host.chip("no-ack 1")
        self.assertEqual(host.play("4800").seen[1], 0x100)
        self.assertEqual(Tm1650(self, high=1).play("4800").rules(),
                         ["contention"])

    def test_keys(self):
        host = Tm1650(self)
        host.ask(f"pull {DATA} 1")
        host.chip("press 4 7")
        self.assertEqual(host.key(200), 0x2E, "the display is off")
        host.play(f"{DIGITS} 4801")
        self.assertEqual((host.key(150), host.key(10)), (0x2E, 0x77))
        for command, code in (("press 2 1", 0x77), ("press 2 2", 0x7D),
                              ("release 2 2", 0x45), ("release 2 1", 0x77),
                              ("release 4 7", 0x37)):
            host.chip(command)
            self.assertEqual(host.key(160), code, command)
        self.assertEqual(host.rules(), [])
