# SPDX-License-Identifier: GPL-2.0-only
"""segctl setup, with a stand-in for the Pi's dtoverlay."""

import re
import resource
import signal
from pathlib import Path

from .segctl_fake import FakePi
from .test_overlay_readme import documented, expanded
from .trees import encode, overlays

LINE = "dtoverlay=tm1637,label=clock"
TREE = "sys/firmware/devicetree/base"


class Wiring(FakePi):
    def wires(self, *args, stdin=b""):
        said = self.segctl("setup", "--wiring", *args, stdin=stdin)
        self.assertIn("Never take the power from 5 V", said)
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
                ("pdc-6x1 rd_pin=4",
                 "GND=9 VCC=17 CS=11 WR=13 DATA=15 RD=7")):
            self.assertEqual(self.wires(*args.split()), wires)
        for name in overlays():
            self.assertRegex(self.wires(name), r"^(\w+=\d+ ?){4,5}$")

    def test_it_knows_the_range_of_each_parameter(self):
        kinds = {(param, words): name for name, params in documented().items()
                 for param, words in params.items()
                 if not re.search("_pin|label|message", param)
                 and "no effect" not in words}
        for (param, words), name in kinds.items():
            param = min(expanded(param))
            default = re.search(r"\(default (\w+)[,)]", words)
            self.refused(2, f"{param} is '9999999'; give", "setup",
                         "--wiring", name, f"{param}=9999999")
            if default and "BTN" not in default[1]:
                self.wires(name, f"{param}={default[1]}")

    def test_it_helps_to_choose(self):
        self.assertEqual(self.wires(stdin=b"9\n1\n3\n"), self.wires("tm1640"))
        self.assertEqual(self.wires(stdin=b"TM1638\n"), self.wires("tm1638"))
        self.segctl("setup", status=2)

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

    def test_another_display_is_told_from_the_same_one(self):
        self.plug("pdc-6x1,label=lcd", "tm1637,label=clock")
        for args, user in (("tm1637 clk_pin=4 dio_pin=17", "lcd"),
                           ("tm1640 label=big", "clock"),
                           ("tm1637 label=clock dio_pin=25", None),
                           ("tm1637 label=new", None), ("tm1640", None)):
            self.install("")
            said = self.segctl("setup", "--wiring", *args.split())
            self.assertEqual(set(re.findall(r"by the display (\w+)", said)),
                             {user} - {None}, args)


class Setup(FakePi):
    def setUp(self):
        super().setUp()
        self.clock = self.plug("tm1637,label=clock")
        self.offer(self.clock)
        self.config = self.install("")
        self.copy = self.config.with_name("config.txt.before-segctl")

    def saved(self, before, *more):
        self.config.write_bytes(before.encode())
        self.segctl("setup", "tm1637", "label=clock", *more, stdin=b"y\n")
        return self.config.read_bytes().decode()

    def test_text_and_then_the_line(self):
        self.assertEqual(self.saved("a=1\n"), f"a=1\n{LINE}\n")
        self.assertEqual((self.clock / "message").read_text(), "12:34\n")
        self.assertEqual((self.root / "loaded").read_text(),
                         "0:  tm1637 label=clock\n")
        self.assertEqual(self.copy.read_text(), "a=1\n")

        self.assertIn("has that line already",
                      self.segctl("setup", "-y", "tm1637", "label=clock"))
        self.assertEqual(self.copy.read_text(), "a=1\n")
        self.segctl("setup", "-y", "tm1637", "label=clock", "points")
        self.assertEqual(self.config.read_text(), f"a=1\n{LINE},points\n")
        self.assertIn("points", (self.root / "loaded").read_text())
        self.assertEqual(self.copy.read_text(), "a=1\n")
        self.assertEqual(Path(f"{self.copy}-2").read_text(), f"a=1\n{LINE}\n")

    def test_it_says_which_line_goes(self):
        self.config.write_text("a=1\ndtoverlay=tm1640,label=clock\n")
        self.assertIn(
            "line 2 of /boot/firmware/config.txt:\n"
            "    dtoverlay=tm1640,label=clock\nDoes the glass",
            self.segctl("setup", "tm1637", "label=clock", status=1))

    def test_a_no_runs_the_doctor(self):
        for answer in b"\nn\n", b"":
            self.assertIn("clock: the driver has its tm1637", self.segctl(
                "setup", "tm1637", "label=clock", stdin=answer, status=1))
        self.assertEqual(self.config.read_text(), "")
        self.assertFalse(self.copy.exists())

    def test_files_as_people_save_them(self):
        others = ("dtoverlay=tm1637,clk_pin=20,dio_pin=21\n",
                  "dtoverlay=pdc-6x1,cs_pin=24\n",
                  "dtoverlay=tm1640,label=big\n")
        for before, after in (
                ("", "@\n"), ("a", "a\n@\n"), ("a\r\nb", "a\r\nb\r\n@\r\n"),
                ("\ufeff# é \t\r\n", "\ufeff# é \t\r\n@\r\n"),
                ("[cm4]\na\n", "[cm4]\na\n[all]\n@\n"),
                ("[cm4]\n [all] \n", "[cm4]\n [all] \n@\n"),
                ("\ufeffdtoverlay=tm1640\nb", "\ufeff\n@\nb"),
                ("a\r\n dtoverlay=tm1637-6 \r\nb\n", "a\r\n@\r\nb\n"),
                ("dtoverlay=tm1637\nb\ndtoverlay=tm1637", "@\nb\n"),
                ("dtoverlay=pdc-6x1\ndtparam=label=clock\n", "@\n"),
                ("dtoverlay=tm1637\ndtparam=points,spi=on\ndtparam=a  \n",
                 "@\ndtparam=spi=on\ndtparam=a  \n"),
                ("#dtoverlay=tm1637\n", "#dtoverlay=tm1637\n@\n"),
                ("[pi3]\ndtoverlay=tm1637\n", "[pi3]\n@\n"),
                ("[pi5]\ndtoverlay=tm1637\n",
                 "[pi5]\ndtoverlay=tm1637\n[all]\n@\n"),
                ("[pi3]\ndtoverlay=tm1637\n[all]\ndtoverlay=tm1637\n",
                 "[pi3]\n[all]\n@\n"),
                ("dtoverlay=tm1637\ndtparam=points,spi=on # why\n",
                 "@\n# why\ndtparam=spi=on\n"),
                ("dtoverlay=tm1637,label=old\n", "@\n"),
                *((other, f"{other}@\n") for other in others)):
            with self.subTest(before):
                self.assertEqual(self.saved(before), after.replace("@", LINE))

    def test_includes(self):
        more = self.put("boot/firmware/more.txt", "[none]\n")
        self.assertEqual(self.saved("include more.txt\ninclude no.txt"),
                         f"include more.txt\ninclude no.txt\n[all]\n{LINE}\n")
        more.write_text("dtoverlay=tm1637\n")
        self.assertEqual(self.saved("include more.txt"), "include more.txt")
        self.assertEqual(more.read_text(), f"{LINE}\n")

    def test_files_that_it_cannot_take(self):
        for data, cause in (("a\n".encode("utf-16"), "UTF-16"),
                            (b"a\rb\r", "CR alone"), (b"#" * 2 ** 21, "1 MiB"),
                            (b"[gpio4=1]\ndtoverlay=tm1637", "line 2 of"),
                            (b"dtoverlay=tm1637\n[gpio4=1]\ndtparam=keys",
                             "line 3 of")):
            self.config.write_bytes(data)
            self.refused(5, cause, "setup", "-y", "tm1637")
        self.config.unlink()
        self.refused(3, "config.txt", "setup", "-y", "tm1637")

    def test_mistakes(self):
        for cause, *args in (
                ("nearest is pdc-6x1", "pdc6x1"),
                ("nearest is clk_pin", "tm1637", "clk=4"),
                ("nearest is brightness", "tm1637", "brigthness=4"),
                ("header pin 29 is GPIO 5", "tm1637", "clk_pin=29"),
                ("both GPIO 24", "tm1637", "clk_pin=24"),
                ("twice", "tm1638", "dio_pin=4", "din_pin=4"),
                ("label is", "tm1637", "label=a,retain"),
                ("one word", "tm1640", "read_hz=4,retain"),
                ("give 0 to 6", "tm1637", "digits=4,retain"),
                ("give 0 to 6", "tm1637", "digits=7"),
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

    def test_values_are_written_as_the_firmware_reads_them(self):
        self.assertEqual(self.saved("", "points=Off", "brightness=08"),
                         f"{LINE},points=off,brightness=8\n")

    def test_a_line_that_failed_at_boot_is_mended(self):
        self.put("bin/dtoverlay", "#!/bin/sh\nexit 1\n")
        self.assertEqual(self.saved(f"{LINE},rotate=90\n"), f"{LINE}\n")
        self.assertIn("refused it", self.segctl(
            "setup", "-y", "tm1637", "clk_pin=4", "dio_pin=5", status=1))

    def test_text_stays_text_and_lines_stay_short(self):
        self.assertEqual(
            self.saved("", "message=a,b=\\ #" + "x" * 50, "points"),
            f"{LINE}\ndtparam=message=a\\x2cb\\x3d\\x5c\\x20\\x23"
            + "x" * 50 + ",points\n")

    def test_a_display_from_boot_takes_a_reboot(self):
        (self.root / "hidden").rename(self.clock)
        self.assertEqual(self.saved(f"{LINE}\n"), f"{LINE}\n")
        self.assertEqual((self.clock / "message").read_text(), "12:34\n")
        self.assertIn("takes a reboot", self.segctl(
            "setup", "-y", "tm1637", "label=clock", "points"))
        self.assertEqual(self.config.read_text(), f"{LINE},points\n")

    def test_a_full_disk_leaves_the_file_whole(self):
        before = "# comment\n" * 100
        self.config.write_text(before)
        for room in 100, len(before):
            process = self.start(
                "setup", "-y", "tm1637", "label=clock", preexec_fn=lambda:
                resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)))
            self.assertIn(b"cannot write", process.communicate()[1])
            self.assertEqual(process.returncode, 1)
            self.assertEqual(self.config.read_text(), before)
        self.assertEqual(len(list(self.config.parent.iterdir())), 3)

    def test_so_does_a_signal_at_any_moment(self):
        before = "#" * 90 + "\n"
        for spins in range(0, 30000, 1500):
            self.config.write_text(before * 5000)
            process = self.start("setup", "tm1637", "label=clock", text=True)
            next(line for line in process.stdout if "(y/n)" in line)
            print("y", file=process.stdin, flush=True)
            for _ in range(spins):
                self.copy.exists()
            process.send_signal(signal.SIGINT)
            process.wait()
            self.assertIn(self.config.read_text().replace(before * 5000, ""),
                          ("", f"{LINE}\n"))
            self.assertEqual(list(self.config.parent.glob("*.??????")), [])
