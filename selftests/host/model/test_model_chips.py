# SPDX-License-Identifier: GPL-2.0-only
"""The chip models do what the datasheets say, for a host that obeys them."""

import unittest

from .hosts import (CLOCK, DATA, DOUT, IRQ, MS, SECOND, SELECT, US, VDD,
                    Lcd, Led)

LCDS = "ht1621", "ht1622", "ht1623"


def watchdog(lcd, rate=0):
    """Returns when it was cleared."""
    lcd.command(0x01, 0x80, 0x04, 0xA0 + rate, 0x07, 0x0F, 0x0D)
    cleared_at = lcd.executed_at
    lcd.command(0x88)
    return cleared_at


class Display(unittest.TestCase):
    def lit(self, variant="ht1621", options=""):
        lcd = Lcd(self, variant, options)
        lcd.fill("F")
        lcd.command(0x01, *[0x29] * (variant == "ht1621"), 0x03)
        return lcd

    def test_bit_order(self):
        lcd = self.lit("ht1623")
        lcd.fill()
        lcd.frame("101" "1011110" "1000" "0011")
        self.assertEqual(lcd.chip("ram"), "1C".zfill(96))
        self.assertEqual(lcd.chip("glass"), "C1".zfill(96))
        self.assertEqual((lcd.read(94, 2), lcd.rules()), ("1C", []))

    def test_bias_and_commons(self):
        lcd = self.lit()
        for code, state, seg in ((0x20, "2 2", "03"), (0x25, "3 3", "07"),
                                 (0x2A, "2 4", "0F")):
            lcd.command(code)
            self.assertEqual(lcd.state("bias", "commons"), state)
            self.assertEqual(lcd.chip("glass"), seg * 32)

    def test_counters(self):
        lcd = self.lit()
        lcd.chip("clear")
        lcd.command(0x02, 0x03)
        lcd.write(0, "F7")
        lcd.fill()
        self.assertEqual(
            lcd.state("frames", "clocks", "commands", "writes", "blankings",
                      "glass_changes", "dark_frames"), "3 175 2 34 1 2 1")

    def test_sys_dis_stops_only_an_internal_clock(self):
        for variant, options, code, source in (
                ("ht1621", "", 0x18, "rc"), ("ht1621", "", 0x14, "crystal"),
                ("ht1621", "", 0x1C, "external"),
                ("ht1622", "", 0x1C, "external"),
                ("ht1623", "", 0x1C, "crystal"),
                ("ht1623", "external=1", 0x1C, "external")):
            lcd = self.lit(variant, options)
            lcd.command(code, 0x00)
            runs = source == "external"
            self.assertEqual(lcd.state("source", "oscillator", "lcd"),
                             f"{source} {runs:d} {runs:d}")
            self.assertEqual(set(lcd.chip("ram")) == {"F"}, runs)

    def test_tone(self):
        codes = 0x60, 0x01, 0x09, 0x40, 0x00, 0x01, 0x08
        for variant, tones in (("ht1621", [0, 0, 2000, 4000, 0, 4000, 0]),
                               ("ht1622", [0, 2000, 2000, 4000, 0, 4000, 0])):
            lcd = Lcd(self, variant)
            for code, tone in zip(codes, tones):
                lcd.command(code)
                self.assertEqual(lcd.state("tone"), str(tone), (variant, code))

    def test_power_cycle(self):
        lcd = Lcd(self, options=f"vdd={VDD}")
        lcd.command(0x01)
        self.assertEqual(lcd.state("powered", "frames"), "0 0")
        lcd.set(VDD, 1)
        lcd.wait(MS)
        lcd.fill()
        lcd.command(0x01, 0x03, 0xA0)
        self.assertEqual(lcd.state("powered", "sys", "lcd", "rate"), "1 1 1 1")
        lcd.set(VDD, 0)
        lcd.wait(20 * MS)
        lcd.set(VDD, 1)
        self.assertEqual(lcd.state("sys", "lcd", "rate"), "0 0 128")
        self.assertGreater(len(set(lcd.chip("ram"))), 8)
        self.assertEqual(lcd.rules(), [])
        lcd.set(VDD, 0)
        lcd.wait(20 * MS - 1)
        lcd.set(VDD, 1)
        self.assertEqual(lcd.rules(), ["power-off"])

    def test_standby_loses_the_fourth_common(self):
        lcd = Lcd(self)
        lcd.command(0x29, 0x01, 0x00, 0x01)
        self.assertEqual(lcd.state("commons"), "3")

    def test_a_reset_chip_ignores_the_rest_of_the_frame(self):
        lcd = Lcd(self)
        lcd.begin()
        lcd.send("10")
        lcd.chip("reset")
        lcd.send("0" "000000010" "1")
        lcd.end()
        self.assertEqual((lcd.state("sys"), lcd.rules()), ("0", []))

    def test_injected_faults_follow_the_seed(self):
        def scrambled(seed):
            lcd = Lcd(self)
            lcd.ask(f"seed {seed}")
            lcd.chip("scramble")
            return lcd.chip("ram"), lcd.chip("state")

        self.assertEqual(scrambled(1), scrambled(1))
        for one, other in zip(scrambled(1), scrambled(2)):
            self.assertNotEqual(one, other)
        lcd = self.lit()
        lcd.chip("flip 31 3")
        self.assertEqual(lcd.chip("ram"), "F" * 31 + "7")

    def test_led_modes(self):
        led = Led(self)
        self.assertEqual(led.state("on", "grids", "duty"), "0 7 1")
        led.command(0xC0, *[0xFF] * 14)
        for mode, high in enumerate(["3F", "1F", "0F", "07"]):
            led.command(mode)
            self.assertEqual(led.chip("glass"), "00" * 14)
            led.command(0x88)
            led.command(mode)
            self.assertEqual(led.chip("glass"),
                             (f"FF{high}" * (4 + mode)).ljust(28, "0"))
        self.assertEqual((led.state("blankings"), led.rules()), ("3", []))

    def test_led_duty_and_addressing(self):
        led = Led(self)
        for step, duty in enumerate([1, 2, 4, 10, 11, 12, 13, 14]):
            led.command(0x80 + step)
            self.assertEqual(led.state("duty"), str(duty))
        led.command(0xC0, 0x01, 0x02, 0x03)
        led.command(0x44)
        led.command(0xC1, 0x10, 0x20)
        self.assertEqual(led.chip("ram")[:6], "012003")


class Divider(unittest.TestCase):
    def falls_at(self, lcd, when):
        lcd.now = when - 1
        self.assertEqual(lcd.get(IRQ), 1)
        self.assertEqual(lcd.ask("next"), when)
        lcd.now = when
        self.assertEqual(lcd.get(IRQ), 0)

    def test_time_base(self):
        for variant in LCDS:
            lcd = Lcd(self, variant)
            for rate in range(8):
                lcd.command(0x01, 0x80, 0x05, 0xA0 + rate, 0x06, 0x0D)
                start = lcd.executed_at
                lcd.chip("clear")
                lcd.command(0x88)
                self.falls_at(lcd, start + (SECOND >> rate + 1))
                lcd.now = start + 10 * SECOND
                self.assertEqual(lcd.state("ticks", "irq"), f"{10 << rate} 0")

    def test_watchdog_period(self):
        for variant in "ht1621", "ht1622":
            for speed, rate, ns in ((100, 0, 4 * SECOND), (100, 7, 31250 * US),
                                    (56, 0, 7142857143), (150, 0, 2666666667)):
                lcd = Lcd(self, variant)
                lcd.chip(f"speed {speed}")
                due = watchdog(lcd, rate) + ns
                self.falls_at(lcd, due)
                lcd.wait(100 * SECOND)
                self.assertEqual(lcd.state("bites", "last_bite_ns", "irq"),
                                 f"1 {due} 1")

    def test_what_ends_a_bite(self):
        for code, level in (0x0F, 1), (0x80, 1), (0x0D, 0), (0x00, 0):
            lcd = Lcd(self)
            lcd.chip("latch")
            lcd.command(code)
            self.assertEqual((lcd.get(IRQ), lcd.state("bites")), (level, "0"))

    def test_only_the_ht1621_clears_its_divider_with_the_watchdog(self):
        for variant in "ht1621", "ht1622":
            lcd = Lcd(self, variant)
            start = watchdog(lcd)
            lcd.wait(1900 * MS)
            lcd.command(0x0F)
            self.falls_at(lcd, lcd.executed_at + 4 * SECOND
                          if variant == "ht1621" else start + 5 * SECOND)

    def test_the_ht1621_couples_timer_and_watchdog(self):
        for variant, wdt, ticks in ("ht1621", "0", "0"), ("ht1622", "1", "3"):
            lcd = Lcd(self, variant)
            watchdog(lcd)
            lcd.command(0x06)
            self.assertEqual(lcd.state("wdt"), wdt)
            lcd.command(0x05)
            lcd.wait(3 * SECOND)
            self.assertEqual(lcd.state("ticks"), ticks)

    def test_enabling_without_clearing_bites_at_once(self):
        lcd = Lcd(self, "ht1622")
        lcd.command(0x01)
        lcd.wait(1000 * 3600 * SECOND)
        lcd.command(0x07, 0x88)
        self.assertEqual(lcd.state("bites"), "1")

    def test_no_event_is_due_unless_irq_can_change(self):
        for code in 0x00, 0x05, 0x80:
            lcd = Lcd(self, "ht1622")
            watchdog(lcd)
            self.assertGreater(lcd.ask("next"), lcd.now)
            lcd.command(code)
            self.assertEqual(lcd.ask("next"), 0)

    def test_glitch(self):
        lcd = Lcd(self)
        lcd.chip("glitch 5")
        lcd.wait(5 * US - 1)
        self.assertEqual(lcd.get(IRQ), 0)
        lcd.wait(1)
        self.assertEqual((lcd.get(IRQ), lcd.state("bites")), (1, "0"))

    def test_left_running(self):
        for what, state in (("timebase", "1 0 1 0"), ("watchdog", "0 1 0 0"),
                            ("tone", "0 0 0 2000")):
            lcd = Lcd(self)
            lcd.chip(f"run {what}")
            self.assertEqual(lcd.state("timer", "wdt", "irq", "tone"), state)


class Keys(unittest.TestCase):
    def test_each_key_in_both_wirings(self):
        for dout in DATA, DOUT:
            led = Led(self, dout)
            for k in range(3):
                for ks in range(10):
                    wanted = bytearray(5)
                    wanted[ks // 2] = 1 << k + 3 * (ks % 2)
                    led.chip(f"press {k + 1} {ks + 1}")
                    led.wait(10 * MS)
                    self.assertEqual(led.keys(), wanted.hex().upper())
                    led.chip(f"release {k + 1} {ks + 1}")
            led.keys(2)
            self.assertEqual(led.rules(), [])
            self.assertEqual(
                led.state("key_reads", "key_bytes", "last_key_bytes"),
                "31 152 2")

    def test_a_key_shows_when_a_scan_ends(self):
        led = Led(self)
        led.chip("press 1 1")
        led.wait(9 * MS)
        self.assertEqual(led.keys(1), "00")
        led.wait(MS)
        led.chip("release 1 1")
        self.assertEqual(led.keys(1), "01")

    def test_bounce(self):
        led = Led(self)
        led.chip("press 1 1")
        led.chip("bounce 1 1 90")
        seen = []
        for _ in range(7):
            led.wait(20 * MS)
            seen.append(int(led.keys(1)))
        self.assertEqual(seen, [1, 0, 1, 0, 1, 1, 1])

    def test_the_output_is_open_drain(self):
        led = Led(self)
        led.chip("press 1 1")
        led.wait(10 * MS)
        led.ask(f"pull {DATA} 0")
        self.assertEqual(led.keys(1), "00")

    def test_absent(self):
        led = Led(self)
        led.chip("absent 1")
        self.assertEqual((led.keys(2), led.state("frames")), ("FFFF", "0"))
        led.chip("absent 0")
        self.assertEqual(led.keys(2), "0000")


class Board(unittest.TestCase):
    def test_pulls_and_edges(self):
        lcd = Lcd(self)
        lcd.set(CLOCK, None)
        self.assertEqual((lcd.get(CLOCK), lcd.get(9)), (1, 0))
        self.assertEqual(lcd.ask("edges"), 0)
        lcd.set(9, 1)
        lcd.set(9, 1)
        self.assertEqual(lcd.ask("edges"), 1)
        lcd.chip("remove")
        self.assertEqual(lcd.get(CLOCK), 0)

    def test_inverter(self):
        lcd = Lcd(self)
        lcd.ask(f"invert {SELECT}")
        self.assertEqual((lcd.get(SELECT), lcd.state("frames")), (0, "0"))
        lcd.set(SELECT, 1)
        self.assertEqual((lcd.get(SELECT), lcd.state("frames")), (1, "1"))

    def test_a_posted_write_lands_in_the_end(self):
        lcd = Lcd(self)
        lcd.ask("posted 1")
        lcd.set(SELECT, 0)
        self.assertEqual(lcd.state("frames"), "0")
        lcd.wait(100 * US)
        self.assertEqual(lcd.state("frames"), "1")

    def test_bad_commands_change_nothing(self):
        lcd, led = Lcd(self), Led(self, DOUT)
        pins = "cs=7 wr=8 data=9"
        for host, requests in (
            (lcd, ["", "add", "add x", f"add x ht1624 {pins}",
                   f"add chip ht1621 {pins}", f"add ../x ht1621 {pins}",
                   f"add {'x' * 32} ht1621 {pins}", "add x ht1621 cs=7 wr=8",
                   *(f"add x ht1621 {pins} {more}" for more in (
                       "rd=9", "rd=256", "rd=4294967295", "rd=", "cs=10",
                       "stb=10", "volts=4", "external=2", "rd")),
                   "seed 4294967296", "seed -1", "posted 2", "invert 256",
                   "chip flip 32 0", "chip flip 0 4", "chip speed 0",
                   "chip tolerant 3", "chip reset now", "chip press 1 1"]),
            (led, ["chip press 0 1", "chip press 4 1", "chip press 1 11",
                   "chip bounce 1 1", "chip latch",
                   f"add x hm1623 stb=7 clk=8 din={DATA} dout=9"]),
        ):
            before = host.chip("ram"), host.chip("state")
            for request in requests:
                with self.subTest(request), self.assertRaises(ValueError):
                    host.ask(request)
            self.assertEqual((host.chip("ram"), host.chip("state")), before)
