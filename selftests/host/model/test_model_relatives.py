# SPDX-License-Identifier: GPL-2.0-only
"""The models of the HM1623's relatives, against their datasheets."""

import unittest

from .hosts import CLOCK, DATA, MS, US, Led, Timing, TwoWire

RAM_BYTES = {"tm1618": 14, "tm1620": 12, "tm1628": 14, "tm1637": 6,
             "tm1638": 16, "tm1640": 16}


class Relatives(unittest.TestCase):
    def host(self, chip, **options):
        if chip in ("tm1637", "tm1640"):
            return TwoWire(self, chip, **options)
        return Led(self, variant=chip, **options)

    def rules(self, chip, *frames):
        host = self.host(chip)
        for frame in frames:
            host.command(*bytes.fromhex(frame))
        return host.rules()

    def test_the_traffic_of_libraries(self):
        for chip, ram in (("tm1637", "06DB6D6F"), ("tm1638", "06005B004F"),
                          ("tm1640", "3F065B4F666D7D077F6F777C395E7971")):
            host = self.host(chip)
            for frame in "40", f"C0{ram}", "8F":
                host.command(*bytes.fromhex(frame))
            self.assertEqual((host.chip("glass")[:len(ram)], host.rules()),
                             (ram, []))
            self.assertEqual(host.state("unwritten_shown"),
                             "0" if chip == "tm1640" else "1")

    def test_what_is_undefined(self):
        for chip, size in RAM_BYTES.items():
            for frames, rules in (
                    (["C0" + "00" * size, "44", "C100"], []),
                    (["C0" + "00" * (size + 1)], ["write-past-ram"]),
                    (["44", "C00000"], ["sequence"]), (["408F"], ["sequence"]),
                    (["41"], ["undefined-command"]),
                    (["48"], ["test-command"])):
                with self.subTest(chip=chip, frames=frames):
                    self.assertEqual(self.rules(chip, *frames), rules)

    def test_commands_that_a_chip_lacks(self):
        for chip, frame in (("tm1638", "03"), ("tm1637", "00"),
                            ("tm1640", "00"), ("tm1620", "03"),
                            ("tm1620", "42"), ("tm1640", "42")):
            self.assertEqual(self.rules(chip, frame), ["undefined-command"])
        self.assertEqual(self.rules("tm1638", "42", "C000"), ["sequence"])
        self.assertEqual(self.rules("tm1637", "42FF", "C000"), ["sequence"])

    def test_the_pins_of_each_mode(self):
        for chip, modes in (("tm1628", "FF3B FF1B FF0B FF03"),
                            ("tm1618", "1F38 1F18 1F08 1F00"),
                            ("tm1620", "FF30 FF10 FF00")):
            host = self.host(chip)
            host.command(0xC0, *[0xFF] * RAM_BYTES[chip])
            for mode, grid in enumerate(modes.split()):
                host.command(mode)
                host.command(0x88)
                self.assertEqual(host.chip("glass"), (grid * (4 + mode)).ljust(
                    2 * RAM_BYTES[chip], "0"))

    def test_key_bytes(self):
        for chip, key, scan in (
                ("tm1638", "3 1", "01000000"), ("tm1638", "3 3", "00010000"),
                ("tm1638", "3 2", "10000000"), ("tm1638", "3 8", "00000010"),
                ("tm1638", "1 1", "04000000"), ("tm1638", "1 8", "00000040"),
                ("tm1638", "2 1", "02000000"), ("tm1638", "2 2", "20000000"),
                ("tm1618", "2 2", "100000"), ("tm1618", "2 5", "000002")):
            host = self.host(chip)
            host.chip(f"press {key}")
            host.wait(20 * MS)
            defined = 0x77777777 if chip == "tm1638" else 0xD2D2C2
            self.assertEqual(int(host.keys(len(scan) // 2), 16) & defined,
                             int(scan, 16))
            self.assertEqual(host.rules(), [])
            host.keys(len(scan) // 2 + 1)
            self.assertEqual(host.rules(), ["read-past-end"])

    def test_undefined_key_bits_are_random(self):
        for chip, bits in (("tm1628", "2424242424"), ("pt6964", "E4E4E4E4E4"),
                           ("tm1638", "88888888"), ("tm1618", "2D2D3D")):
            host, seen = self.host(chip), 0
            for _ in range(12):
                seen |= int(host.keys(len(bits) // 2), 16)
            self.assertEqual(seen, int(bits, 16))

    def test_the_present_mode_blanks_some_chips(self):
        for chip, on in ("tm1620", "0"), ("tm1628", "0"), ("pt6964", "1"):
            host = self.host(chip)
            for command in 0x00, 0x88, 0x00:
                host.command(command)
            self.assertEqual(host.state("on"), on)

    def test_shortest_clocks(self):
        for chip, low, high in ("tm1628", 500, 500), ("tm1638", 400, 600):
            for less, rules in (0, set()), (1, {"clock-short"}):
                host = self.host(chip, timing=Timing(
                    low=low, high=high - less, setup=200))
                host.command(0x40)
                self.assertEqual(set(host.rules()), rules)


class Tm1637(unittest.TestCase):
    def test_it_acknowledges(self):
        host = TwoWire(self)
        self.assertEqual(host.command(0xC0, 0x55), [0xC0, 0x55])
        host.chip("absent 1")
        host.ask(f"pull {DATA} 1")
        self.assertEqual(host.command(0xC0), [0x1C0])

    def test_driving_high_against_it(self):
        host = TwoWire(self, high=1)
        host.command(0xC0, 0x55)
        self.assertEqual((host.rules(), host.chip("ram")[:2]),
                         (["contention"], "55"))
        host = TwoWire(self, "tm1640", high=1)
        host.command(0xC0, 0x55)
        self.assertEqual(host.rules(), [])

    def test_key_codes(self):
        for key, code in (("1 1", 0xF7), ("1 8", 0xF0), ("2 1", 0xEF),
                          ("2 8", 0xE8)):
            host = TwoWire(self)
            self.assertEqual(host.command(0x42, 0xFF)[1], 0xFF)
            host.command(0x40)
            host.chip(f"press {key}")
            host.wait(20 * MS)
            self.assertEqual(host.command(0x42, 0xFF)[1], code)
            self.assertEqual(host.command(0x42, 0xFF)[1], 0xFF)
            self.assertEqual(host.rules(), [])
        host.command(0x42, 0xFF, 0xFF)
        self.assertEqual(host.rules(), ["read-past-end"])

    def test_a_key_read_stays_under_250_khz(self):
        for step, rules in (1334, []), (1333, ["clock-short"]):
            host = TwoWire(self, step=step)
            host.command(0x40)
            host.command(0x42, 0xFF)
            self.assertEqual(host.rules(), rules)

    def test_a_stop_within_a_byte(self):
        host = TwoWire(self)
        for line, level in (DATA, 0), (CLOCK, 0), (CLOCK, 1):
            host.put(line, level)
        host.command()
        self.assertEqual(host.rules(), ["partial-word"])

    def test_a_released_line_takes_its_time(self):
        host = TwoWire(self, options=f"rise={120 * US}")
        for line in CLOCK, DATA:
            host.set(line, 0)
            host.set(line, None)
            host.wait(120 * US - 1)
            self.assertEqual(host.get(line), 0)
            host.wait(1)
            self.assertEqual(host.get(line), 1)
            host.set(line, 0)
            host.set(line, 1)
            self.assertEqual(host.get(line), 1)
