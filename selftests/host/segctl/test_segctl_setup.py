# SPDX-License-Identifier: GPL-2.0-only
"""segctl setup, with a stand-in for the Pi's dtoverlay."""

import re

import pexpect

from .fake import FakePi, program
from .kernel import TREE, RunningPi
from ..overlays.trees import encode, overlays

LINE = "dtoverlay=tm1637,label=clock"


class Wiring(FakePi):
    def wires(self, *args, stdin=b""):
        said = self.segctl("setup", "--wiring", *args, stdin=stdin)
        self.assertIn("Wire it with the power off", said)
        self.assertIn("3.5 V" if "max7219" in args else
                      "Never take the power from 5 V", said)
        wires = re.findall(r"^  (\w+) +to pin (\d+)", said, re.M)
        drawn = [(wire, pin) for wire, pin in re.findall(
            r"(\w+) ---> .*? (\d+) #", said)] + [
            (wire, pin) for pin, wire in re.findall(
                r"[#.] # (\d+) .*<--- (\w+)", said)]
        self.assertCountEqual(drawn, wires)
        return " ".join(map("=".join, wires))

    def test_it_needs_no_pi(self):
        for args, wires in (
                ("tm1637", "GND=20 VCC=17 CLK=16 DIO=18"),
                ("tm1640 dio_pin=021", "GND=39 VCC=17 CLK=16 DIN=40"),
                ("tm1638 din_pin=19", "GND=30 VCC=17 STB=29 CLK=31 DIO=35"),
                ("max7219", "GND=25 VCC=4 CS=24 CLK=23 DIN=19"),
                ("tm1637,dio_pin=25", "GND=20 VCC=17 CLK=16 DIO=22"),
                ("pdc-6x1 rd_pin=4",
                 "GND=9 VCC=17 CS=11 WR=13 DATA=15 RD=7")):
            self.assertEqual(self.wires(*args.split()), wires)
        for name in overlays():
            self.assertRegex(self.wires(name), r"^(\w+=\d+ ?){4,5}$")

    def test_it_helps_to_choose(self):
        self.assertEqual(self.wires(stdin=b"9\n1\n3\n"), self.wires("tm1640"))
        self.assertEqual(self.wires(stdin=b"TM1638\n"), self.wires("tm1638"))
        self.segctl("setup", status=2)

    def test_other_names(self):
        for name, overlay in (("HT1628", "tm1628"), ("led&key", "tm1638"),
                              ("FD650", "tm1650"), ("zeroseg", "max7219")):
            self.assertIn(f"The wires of {overlay},",
                          self.segctl("setup", "--wiring", name))
        for name in "HT16K33", "74HC595", "TM1629":
            self.refused(2, "does not drive a chip called", "setup", name)
        self.assertIn("does not drive",
                      self.segctl("setup", stdin=b"HT16K33", status=2))
        self.refused(2, "nearest is max7219", "setup", "MAX7219 8-digit")

    def test_the_serial_console(self):
        pins = {"brcm,pins": encode([14, 15])}
        for model, groups in (
                (3, {"uart0_gpio14": pins}),
                (4, {"uart1_pins": {"brcm,pins": b""}}),
                (5, {"rp1_uart0_14_15": {"pin_txd/pins": encode("gpio14"),
                                         "pin_rxd/pins": encode("gpio15")}})):
            self.setUp()
            self.put(f"{TREE}/__symbols__/gpio", encode("/gpio"))
            self.put(f"{TREE}/serial@0/pinctrl-0", encode(9))
            for group, props in groups.items():
                for name, value in (props | {"phandle": encode(9)}).items():
                    self.put(f"{TREE}/gpio/{group}/{name}", value)
            args = "setup", "--wiring", "tm1637,clk_pin=14,dio_pin=15"
            self.assertEqual(self.segctl(*args).count("the serial console"), 2,
                             model)
            self.put(f"{TREE}/serial@0/status", encode("disabled"))
            self.assertNotIn("in use", self.segctl(*args))

    def test_spi_and_i2c(self):
        self.install("dtparam=spi=on\n")
        self.assertIn("take that out of line 1 of /boot/firmware/config.txt",
                      self.segctl("setup", "--wiring", "max7219"))
        self.assertIn("GPIO 3 (pin 5) is an I2C pin", self.segctl(
            "setup", "--wiring", "tm1650,clk_pin=3,dio_pin=2"))

    def test_pins_in_use(self):
        self.plug("hm1623,label=led")
        gpio = (self.root / TREE / "__symbols__/gpio").read_text()[:-1]
        self.put(f"{TREE}{gpio}/spi/brcm,pins", encode([9, 10]))
        self.put(f"{TREE}{gpio}/spi/phandle", encode(999))
        self.put(f"{TREE}/spi@0/pinctrl-0", encode(999))
        said = self.segctl("setup", "--wiring", "tm1637", "clk_pin=6",
                           "dio_pin=10")
        self.assertIn("GPIO 6 (pin 31) is in use by the display led", said)
        self.assertIn("GPIO 10 (pin 19) is in use by /spi@0", said)
        self.assertNotIn("in use", self.segctl("setup", "--wiring", "tm1638",
                                               "stb_pin=4"))
        self.install("")
        self.assertIn("nothing was changed", self.segctl(
            "setup", "-y", "tm1637", "clk_pin=6", status=1))

    def test_a_display_that_waits_for_a_reboot(self):
        self.install("dtoverlay=pdc-6x1,label=lcd\ndtoverlay=tm1637\n")
        for line, users in (("tm1650,clk_pin=4,dio_pin=27", ["lcd"]),
                            ("tm1650,dio_pin=4", ["tm1637"]),
                            ("tm1638,clk_pin=23", ["tm1637"]),
                            ("tm1640,dio_pin=4", []), ("ht1622,cs_pin=4", []),
                            ("pdc-6x1,buzzer", [])):
            self.assertEqual(re.findall(r"to the display (\w+)", self.segctl(
                "setup", "--wiring", line)), users, line)

    def test_another_display_is_told_from_the_same_one(self):
        self.plug("pdc-6x1,label=lcd", "tm1637,label=clock")
        for args, user in (("tm1637 clk_pin=4 dio_pin=17", "lcd"),
                           ("tm1640 label=big", "clock"),
                           ("tm1637 label=clock dio_pin=25", None),
                           ("tm1640 label=big dio_pin=25", None),
                           ("tm1650 label=big dio_pin=25", "clock"),
                           ("tm1637 label=new", None), ("tm1640", None)):
            self.install("")
            said = self.segctl("setup", "--wiring", *args.split())
            self.assertEqual(set(re.findall(r"by the display (\w+)", said)),
                             {user} - {None}, args)


class Setup(RunningPi):
    def message(self, name="clock"):
        return (self.root / f"sys/class/segdisp/{name}/message").read_text()

    def test_text_and_then_the_line(self):
        copy = self.config.with_name("config.txt.before-segctl")
        self.config.write_text("a=1\n")
        self.assertIn(f"+ {LINE}\nDoes the glass read 12:34, with the colon",
                      self.segctl("setup", "tm1637,label=clock", stdin=b"y"))
        self.assertEqual(self.config.read_text(), f"a=1\n{LINE}\n")
        self.assertEqual(self.message(), "12:34\n")
        self.assertEqual(self.loaded(), ["tm1637,label=clock"])

        self.assertIn("has that line already",
                      self.segctl("setup", "-y", "tm1637", "label=clock"))
        self.assertIn("read 1.2.3.4., with all 4 points", self.segctl(
            "setup", "tm1637", "label=clock", "points", stdin=b"y"))
        self.assertEqual(self.config.read_text(), f"a=1\n{LINE},points\n")
        self.assertEqual(self.loaded(), ["tm1637,label=clock,points"])
        self.assertEqual(copy.read_text(), "a=1\n")
        self.assertEqual(copy.with_name(f"{copy.name}-2").read_text(),
                         f"a=1\n{LINE}\n")

    def test_a_no_offers_the_variants_and_then_runs_the_doctor(self):
        for typed in b"n\n4\n", b"":
            self.assertIn("clock: the driver has its tm1637", self.segctl(
                "setup", "tm1637", "label=clock", stdin=typed, status=1))
        self.assertEqual(self.config.read_text(), "")
        for module, answers, line in (
                ("tm1637,points", "n 1 y", "tm1637,label=clock"),
                ("tm1637", "n 1 n 3 y",
                 "tm1637,label=clock,points,rotate=180"),
                ("tm1637", "n 2 y", "tm1637-6,label=clock"),
                ("tm1638", "n 1 n 1 y", "tm1638-qyf,label=clock,swapped")):
            self.config.write_text("")
            self.segctl("setup", module, "label=clock",
                        stdin="\n".join(answers.split()).encode())
            self.assertEqual(self.config.read_text(), f"dtoverlay={line}\n")

    def test_on_a_terminal_it_offers_a_label(self):
        with pexpect.spawn(str(program()), ["setup", "tm1638", "s1=KEY_ENTER"],
                           env=self.env, timeout=60) as terminal:
            for question, answer in (("a label", "my board"),
                                     ("give 1 to", "board"),
                                     ("press Enter", ""), ("y/n", "y")):
                terminal.expect(question)
                terminal.sendline(answer)
            terminal.expect(pexpect.EOF)
        self.assertEqual(self.config.read_text(),
                         "dtoverlay=tm1638,s1=28,label=board\n")

    def test_new_displays_and_one_clock_pin(self):
        lines = ["tm1637,label=a", "tm1637,label=b,dio_pin=25",
                 "max7219,label=c", "tm1650,label=d,clk_pin=4,dio_pin=5"]
        for line in lines:
            self.segctl("setup", "-y", line)
        self.assertEqual(self.config.read_text().split(),
                         [f"dtoverlay={line}" for line in lines])
        self.assertEqual(self.message("c"), "1.2.3.4.5.6.7.8.\n")

    def test_it_says_which_displays_restart(self):
        self.segctl("setup", "-y", "tm1637,label=clock")
        self.segctl("setup", "-y", "pdc-6x1,label=lcd")
        self.assertIn("will restart the display lcd",
                      self.segctl("setup", "-y", "tm1637,label=clock,points"))
        self.assertCountEqual(self.loaded(), ["pdc-6x1,label=lcd",
                                              "tm1637,label=clock,points"])

    def test_when_only_a_reboot_helps(self):
        def takes_a_reboot(reason, line):
            self.assertRegex(self.segctl("setup", "-y", line),
                             f"{reason}.*\nso this takes a reboot")
            self.assertIn(f"dtoverlay={line}\n", self.config.read_text())

        self.config.write_text("dtoverlay=pdc-6x1,bias=4\n")
        self.boot("pdc-6x1,bias=4")
        takes_a_reboot("since boot", "pdc-6x1")

        self.boot()
        self.segctl("setup", "-y", "tm1637,label=clock")
        self.assertIn("(kernel)", self.dtoverlay("tm1637").stderr)
        takes_a_reboot("refused another", "tm1637,label=clock,points")

        self.boot()
        self.old_dtoverlay = True
        takes_a_reboot("too old", "pdc-6x1,rd_pin=4")

    def test_a_display_from_boot_is_tested_as_it_is(self):
        self.config.write_text(f"{LINE}\n")
        self.boot("tm1637,label=clock")
        self.segctl("setup", "-y", "tm1637,label=clock")
        self.assertEqual((self.message(), self.loaded()), ("12:34\n", []))

    def test_remove(self):
        self.config.write_text("dtoverlay=pdc-6x1,label=lcd\n"
                               "dtparam=buzzer,audio=on\n")
        self.boot("pdc-6x1,label=lcd")
        self.segctl("setup", "-y", "tm1637,label=clock")
        self.refused(3, "no display is called", "setup", "--remove", "led")
        self.segctl("setup", "--remove", "clock", stdin=b"n", status=1)
        self.assertIn(LINE, self.config.read_text())
        self.segctl("setup", "--remove", "clock", stdin=b"y")
        self.assertEqual(self.loaded(), [])
        self.assertIn("Only a reboot frees its pins",
                      self.segctl("setup", "-y", "--remove", "lcd"))
        self.assertEqual(self.config.read_text(), "dtparam=audio=on\n")

    def test_mistakes(self):
        for cause, *args in (
                ("nearest is pdc-6x1", "pdx6x1"),
                ("nearest is clk_pin", "tm1637", "clk=4"),
                ("nearest is stb_pin", "tm1638", "cs_pin=4"),
                ("it has clk_pin, dio_pin,", "tm1637", "cs_pin=4"),
                ("nearest is brightness", "tm1637", "brigthness=4"),
                ("header pin 29 is GPIO 5", "tm1637", "clk_pin=29"),
                ("both GPIO 24", "tm1637", "clk_pin=24"),
                ("twice", "tm1638", "dio_pin=4", "din_pin=4"),
                ("label is", "tm1637", "label=a,retain"),
                ("one word", "tm1640", "read_hz=4,retain"),
                ("give 0 to 6", "tm1637", "digits=4,retain"),
                ("give 0 to 6", "tm1637", "digits=7"),
                ("a chain takes only", "max7219,modules=2,digits=4"),
                ("give 0 to 8", "tm1637", "brightness=high"),
                ("give 0 to 8", "tm1637", "brightness"),
                ("give 0 or 180", "tm1637", "rotate=90"),
                ("give 0 to 767", "tm1638", "s1=KEY_NONE"),
                ("give reboot, panic or notify", "ht1621", "wdt_action=or"),
                ("give on or off", "tm1637", "keys=on\nkernel=x"),
                ("needs a value", "tm1637", "message"),
                ("line end", "tm1637", "message=a\nkernel=x"),
                ("too long", "tm1637", "message=" + "," * 30)):
            with self.subTest(args):
                self.refused(2, cause, "setup", "-y", *args)
