# SPDX-License-Identifier: GPL-2.0-only
"""Each rule of the chip models trips when broken, and not at its limit."""

import os
import unittest
from pathlib import Path

from . import replay
from .hosts import (CLOCK, DATA, DOUT, MS, RD, SELECT, VDD, Lcd, Led,
                    Timing, lsb_first)

# select high, data hold, select hold
LCDS = {"ht1621": (250, 250, 250), "tm1621": (4000, 250, 250),
        "ht1622": (500, 500, 700), "ht1623": (700, 700, 700)}


class Minimums(unittest.TestCase):
    def check(self, traffic, field, limit, rule, **others):
        for ns, wanted in (limit, set()), (limit - 1, {rule}):
            with self.subTest(field=field, ns=ns):
                host = traffic(Timing(**{field: ns}, **others))
                self.assertEqual(set(host.rules()), wanted)

    def lcd(self, variant, options=""):
        def traffic(timing):
            lcd = Lcd(self, variant, options, timing)
            lcd.write(5, "A")
            self.assertEqual(lcd.read(5, 1), "A")
            return lcd
        return traffic

    def led(self, timing):
        led = Led(self, timing=timing)
        led.command(0xC0, 0x55)
        led.keys(1)
        return led

    def test_lcd(self):
        for variant, (high, hold, select_hold) in LCDS.items():
            with self.subTest(variant):
                lcd = self.lcd(variant)
                self.check(lcd, "select_high", high, "select-high")
                self.check(lcd, "select_setup", 500, "select-setup")
                self.check(lcd, "select_hold", select_hold, "select-hold")
                self.check(lcd, "setup", 60, "data-setup")
                self.check(lcd, "hold", hold, "data-hold")

    def test_lcd_clocks(self):
        for volts, wr, rd in (3, 3340, 6670), (5, 1670, 3340):
            with self.subTest(volts=volts):
                lcd = self.lcd("ht1622", f"volts={volts}")
                self.check(lcd, "low", wr, "clock-short")
                self.check(lcd, "high", wr, "clock-short")
                self.check(lcd, "rd_low", rd, "rd-short")
                self.check(lcd, "rd_high", rd, "rd-short")

    def test_led(self):
        self.check(self.led, "select_high", 1000, "select-high")
        self.check(self.led, "select_hold", 1000, "select-hold")
        self.check(self.led, "low", 400, "clock-short", setup=200)
        self.check(self.led, "high", 400, "clock-short")
        self.check(self.led, "setup", 100, "data-setup")
        self.check(self.led, "hold", 100, "data-hold")
        self.check(self.led, "key_wait", 2000, "key-wait")

    def test_power_up(self):
        for ns, wanted in (MS, []), (MS - 1, ["power-up"]):
            lcd = Lcd(self, options=f"vdd={VDD}")
            lcd.set(VDD, 1)
            lcd.wait(ns)
            lcd.command(0x01)
            self.assertEqual(lcd.rules(), wanted)

    def test_key_data_delay(self):
        for ns, wanted in (300, []), (299, ["early-sample"]):
            led = Led(self)
            led.begin()
            led.send(lsb_first([0x42], 8))
            led.wait(3000)
            led.set(DATA, None)
            led.set(CLOCK, 0)
            led.wait(ns)
            led.get(DATA)
            self.assertEqual(led.rules(), wanted)


class LongPhases(unittest.TestCase):
    def stalled(self, tolerance, bits_after):
        """A write that stalls with WR high, two bits into its nibble."""
        lcd = Lcd(self)
        lcd.chip(f"tolerant {tolerance}")
        lcd.begin()
        lcd.send(lcd.header("101", 0) + "11")
        lcd.wait(125_001)
        lcd.send(bits_after)
        lcd.end()
        return lcd.rules(), lcd.state("late_edges")

    def test_limit(self):
        for field in "low", "high":
            for ns, wanted in (125_000, []), (125_001, ["clock-long"]):
                lcd = Lcd(self, timing=Timing(**{field: ns}))
                lcd.frame("10")
                self.assertEqual(
                    [rule for rule in lcd.rules() if rule != "partial-word"],
                    wanted, (field, ns))

    def test_giving_up_is_legal(self):
        self.assertEqual(self.stalled(0, ""), ([], "0"))

    def test_so_is_giving_up_after_what_may_have_been_too_long(self):
        for field in "select_setup", "low", "high", "select_hold":
            for ns, wanted in (62_501, []), (62_500, ["partial-word"]):
                lcd = Lcd(self, timing=Timing(**{field: ns}))
                lcd.frame("10")
                self.assertEqual(lcd.rules(), wanted, (field, ns))

    def test_giving_up_with_wr_low(self):
        lcd = Lcd(self)
        lcd.begin()
        lcd.send("10")
        lcd.wait(4000)
        lcd.set(CLOCK, 0)
        lcd.wait(MS)
        lcd.end()
        lcd.set(CLOCK, 1)
        lcd.command(0x01)
        self.assertEqual((lcd.rules(), lcd.state("sys")), ([], "1"))

    def test_tolerance(self):
        self.assertEqual(self.stalled(0, "1"), (["clock-long"], "1"))
        self.assertEqual(self.stalled(1, "1"), ([], "1"))
        self.assertEqual(self.stalled(1, "11"), (["clock-long"], "1"))
        self.assertEqual(self.stalled(2, "11"), ([], "0"))

    def test_damage(self):
        lcd = Lcd(self)
        lcd.chip("tolerant 1")
        late, partial = set(), set()
        for _ in range(20):
            lcd.begin()
            lcd.send(lcd.header("101", 0) + "111")
            lcd.wait(MS)
            lcd.send("1")
            lcd.end()
            late.add(lcd.chip("ram")[0])
            lcd.frame(lcd.header("101", 0) + "111")
            partial.add(lcd.chip("ram")[0])
        self.assertEqual(late, {"7", "F"})
        self.assertGreater(len(partial), 4)

    def test_wr_may_rest_before_its_first_pulse_and_while_reading(self):
        lcd = Lcd(self, timing=Timing(select_setup=MS, rd_low=MS))
        lcd.write(3, "69")
        lcd.begin()
        lcd.send(lcd.header("101", 3))
        for old, new in ("0110", "1000"), ("1001", "0100"):
            self.assertEqual(lcd.receive(4), old)
            lcd.send(new)
        lcd.end()
        self.assertEqual(lcd.chip("ram")[3:5], "12")
        self.assertEqual((lcd.rules(), lcd.state("rmw_nibbles")), ([], "2"))


class Protocol(unittest.TestCase):
    def expect(self, host, *rules):
        self.assertEqual(host.rules(), list(rules))
        host.chip("clear")

    def test_every_lcd_command(self):
        newer = {*range(0x09), 0x0D, 0x0F, *range(0x18, 0x20),
                 *range(0x40, 0x70), *range(0x80, 0xA8), *range(0xB0, 0xB8),
                 0xE3}
        older = {*range(0x0A), *range(0x0C, 0x10), *range(0x14, 0x2C),
                 *range(0x40, 0xC0), 0xE3}
        for variant, defined in ("ht1621", older), ("ht1623", newer):
            lcd = Lcd(self, variant)
            lcd.fill()
            for code in range(256):
                lcd.command(code)
                with self.subTest(variant, code=code):
                    self.expect(lcd, *(
                        [] if code in defined else ["test-command"]
                        if code == 0xE0 else ["undefined-command"]))

    def test_every_led_command(self):
        led = Led(self)
        led.command(0xC0, *[0] * 14)
        defined = {*range(4), 0x40, 0x42, 0x44, *range(0x80, 0x90),
                   *range(0xC0, 0xD0)}
        for code in range(256):
            led.command(code)
            with self.subTest(code=code):
                self.expect(led, *(
                    [] if code in defined else ["test-command"]
                    if code & 0xC8 == 0x48 else ["undefined-command"]))

    def test_undefined_ids(self):
        lcd = Lcd(self)
        for bits in "000", "001", "010", "011", "111":
            lcd.frame(bits + "10101")
            self.expect(lcd, "undefined-id")

    def test_partial_words(self):
        lcd, led = Lcd(self), Led(self)
        for bits in "10", "10000000001", "10100000", "101000000111":
            lcd.frame(bits)
            self.expect(lcd, "partial-word")
        self.assertEqual(lcd.state("sys"), "0")
        led.frame("0000000")
        self.expect(led, "partial-word")
        self.assertEqual(led.state("grids"), "7")

    def test_ends_of_memory(self):
        for variant in "ht1621", "ht1622", "ht1623":
            lcd = Lcd(self, variant)
            lcd.fill()
            lcd.write(lcd.nibbles - 1, "5")
            self.assertEqual(lcd.read(lcd.nibbles - 1, 1), "5")
            self.expect(lcd)
            lcd.write(lcd.nibbles - 1, "67")
            lcd.read(lcd.nibbles - 1, 2)
            self.expect(lcd, "write-past-ram", "read-past-end")
            self.assertEqual(lcd.chip("ram"), "6".zfill(lcd.nibbles))
        led = Led(self)
        led.command(0xCD, 1)
        self.expect(led)
        led.command(0xCD, 1, 2)
        led.keys(6)
        self.expect(led, "write-past-ram", "read-past-end")

    def test_lcd_on_needs_all_ram_written(self):
        lcd = Lcd(self)
        lcd.write(0, "0" * 31)
        lcd.command(0x01, 0x03)
        self.expect(lcd, "unwritten-ram")
        lcd.write(31, "0")
        lcd.command(0x03)
        self.expect(lcd)
        lcd.command(0x00, 0x01, 0x03)
        self.expect(lcd, "unwritten-ram")

    def test_led_on_needs_its_grids_written(self):
        led = Led(self)
        led.command(0xC0, *[0] * 8)
        led.command(0x88)
        self.expect(led, "unwritten-ram")
        led.command(0x00)
        led.command(0x88)
        self.expect(led)

    def test_clocks_idle_high(self):
        for host, line in (Lcd(self), CLOCK), (Lcd(self), RD), \
                (Led(self), CLOCK):
            host.set(line, 0)
            host.frame("")
            self.expect(host, "not-idle")

    def test_lcd_contention(self):
        lcd = Lcd(self)
        lcd.begin()
        lcd.send(lcd.header("110", 0))
        lcd.wait(4000)
        lcd.set(RD, 0)
        self.expect(lcd, "contention")
        lcd.get(DATA)
        self.expect(lcd, "early-sample")

    def test_lcd_holds_data_until_wr_falls(self):
        lcd = Lcd(self)
        lcd.begin()
        lcd.send(lcd.header("101", 0))
        lcd.receive(4)
        lcd.set(DATA, 1)
        self.expect(lcd, "contention")

    def test_din_must_be_released_in_both_wirings(self):
        for dout in DATA, DOUT:
            led = Led(self, dout)
            led.keys(release=False)
            self.expect(led, "contention")

    def test_lcd_sequence(self):
        lcd = Lcd(self)
        for before, reads, after in (
                ("100", 1, ""), ("110000000", 0, "1"), ("1010000001", 1, ""),
                ("101000000", 3, "1"), ("101000000", 5, "")):
            lcd.begin()
            lcd.send(before)
            lcd.receive(reads)
            lcd.send(after)
            lcd.end()
            self.expect(lcd, "sequence")

    def test_led_sequence(self):
        led = Led(self)
        led.command(0x40, 0xC0)
        self.expect(led, "sequence")
        ram = led.chip("ram")
        led.keys()
        led.command(0xC0, 1, 2, 3)
        self.expect(led, "sequence")
        self.assertEqual(led.chip("ram"), ram)

    def test_two_selects(self):
        led = Led(self)
        led.ask(f"add other hm1623 stb=9 clk={CLOCK} din={DATA}")
        led.command(0x40)
        self.expect(led, "two-selects")
        led.set(9, 1)
        led.command(0x40)
        self.expect(led)
        led.ask("add apart hm1623 stb=10 clk=11 din=12")
        led.command(0x40)
        self.expect(led)

    def test_posted_writes_need_a_read_back(self):
        for read_back, wanted in (True, []), (False, ["select-setup"]):
            lcd = Lcd(self)
            lcd.ask("posted 1")
            lcd.set(SELECT, 0)
            if read_back:
                lcd.get(SELECT)
            lcd.wait(1000)
            lcd.set(CLOCK, 0)
            lcd.wait(MS)
            self.assertEqual(lcd.rules(), wanted)

    def test_the_list_is_bounded_and_the_count_is_not(self):
        lcd = Lcd(self)
        for _ in range(40):
            lcd.frame("1")
        self.assertEqual((len(lcd.rules()), lcd.state("faults")), (32, "40"))


class Replay(unittest.TestCase):
    def test_recording(self):
        lcd = Lcd(self, "ht1623", timing=Timing(low=2000))
        lcd.fill()
        lcd.write(94, "1E7")
        csv = "\r\n".join(lcd.rows)
        result = replay(csv, "ht1623", volts=5)
        self.assertEqual(result.ram, "1E".zfill(96))
        self.assertEqual(result.state["frames"], "2")
        self.assertEqual([(f.rule, f.detail) for f in result.faults],
                         [("write-past-ram", "address 96")])
        self.assertEqual(replay(csv, "ht1623").faults[0].rule, "clock-short")

    def test_bad_files(self):
        head = "time_ns,CS,WR,DATA\n"
        for csv, line in (("", 1), ("0,1,1,1\n", 1), (head + "0,1,1", 2),
                          (head + "0,1,2,1", 2), (head + "0,1,1,1,1", 2),
                          (head + "9" * 30 + ",1,1,1", 2),
                          (head + "5,1,1,1\n4,1,1,1\n", 3)):
            with self.assertRaisesRegex(ValueError, f"^line {line}: "):
                replay(csv)

    # The recording of a real module is not ours to ship.
    if os.environ.get("CAPTURE"):
        def test_real_pdc_6x1(self):
            csv = Path(os.environ["CAPTURE"]).read_text()
            result = replay(csv)
            self.assertEqual(result.ram, "EF" + "0" * 30)
            # A dip on all lines comes first, and passes for a frame.
            self.assertEqual(result.state["frames"], "38")
            rows = csv.splitlines(keepends=True)
            cs = [row.split(",")[1] for row in rows]
            ends = [n for n in range(len(cs)) if cs[n - 1:n + 1] == ["0", "1"]]
            dip, first = (replay("".join(rows[:n + 1])) for n in ends[:2])
            self.assertEqual(
                int(first.state["clocks"]) - int(dip.state["clocks"]), 13)
            # The glitch turns the first frame's ID into that of a read.
            self.assertEqual(
                [fault.rule for fault in result.faults[len(dip.faults):]],
                ["clock-short", "sequence", "unwritten-ram", "write-past-ram"])
