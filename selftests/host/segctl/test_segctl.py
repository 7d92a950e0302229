# SPDX-License-Identifier: GPL-2.0-only
"""segctl's command line, drawings, manual and completion."""

import os
import re
import subprocess
from pathlib import Path

from rig.host import ROOT

from .fake import SOURCES, FakePi, program, wait_until

COMMANDS = ("setup list text segments clock cycle keys icon brightness blank "
            "beep ram show test map doctor").split()
BOTH = ("hm1623,label=led,digits=2", "pdc-6x1,label=lcd")


class CommandLine(FakePi):
    def test_no_display(self):
        for command in COMMANDS[1:-1]:
            self.refused(3, "segctl doctor", command,
                         *["time"] * (command == "cycle"))

    def test_version(self):
        changelog = (ROOT / "tools/packaging/debian/changelog").read_text()
        self.assertEqual(self.segctl("--version"),
                         f"segctl {changelog.split()[1].strip('()')}\n")

    def test_choosing_a_display(self):
        lcd = self.plug(*BOTH)
        self.refused(2, "several displays; name one after the command: "
                     "lcd, led", "text", "hello")
        self.refused(3, "choose from: lcd, led", "text", "-d", "x", "hello")
        self.refused(3, "no display is called 'x'", "clock", "x")
        self.env["SEGCTL_DISPLAY"] = "lcd"
        self.segctl("text", "hello")
        self.segctl("text", "led", "other")
        self.assertEqual((lcd / "message").read_text(), "hello\n")
        self.assertEqual((lcd / "../led/message").read_text(), "other\n")

    def test_mistakes(self):
        self.plug("pdc-6x1,label=lcd")
        for status, cause, line in (
                (2, "no command", "txet"), (2, "no option", "text --rwo=1"),
                (2, "needs a value", "text --row"),
                (2, "whole number", "text --delay=1.5 a"),
                (2, "whole number", "test --delay=99999999999999999999"),
                (2, "left or right", "text --align=up a"),
                (2, "no room for text", "text -f a b"),
                (2, "too many", "show lcd x"), (2, "never", "show --color=1"),
                (2, "0,0 to 31,3", "ram --cell=0,4"),
                (2, "no state", "ram --cell=0,0 lit"),
                (2, "0 to 31", "ram --offset=32 00"),
                (2, "--grid does not go", "ram --grid 00"),
                (2, "--offset does not go", "ram --offset=1"),
                (2, "2000 and 4000", "beep --frequency=440"),
                (2, "--format gives", "clock --format=%2000Y"),
                (2, "no page", "cycle time tmep"), (2, "file:PATH", "cycle"),
                (2, "no page", "cycle file:"), (3, "no keys", "keys"),
                (2, "needs --events", "keys --long=500"),
                (2, "whole number", "keys --timeout=1s"),
                (2, "no state", "blank dark"),
                (3, "no row 1", "text --row=1 a"), (3, "buzzer", "beep"),
                (3, "contrast", "brightness 3"), (3, "rd_pin", "ram --chip")):
            with self.subTest(line):
                self.refused(status, cause, *line.split())

    def test_bare_chip_points_to_map(self):
        self.plug("ht1621,label=lcd")
        for command in ("text", "clock", "icon"):
            self.refused(3, "segctl map", command)

    def test_a_first_row_that_is_disabled(self):
        lcd = self.plug("sonoff-elite,label=lcd")
        self.put(lcd / "device/of_node/digits/status", b"disabled\0")
        (lcd / "message").unlink()
        self.refused(3, "no row 0", "text", "1")
        self.segctl("text", "--row=1", "1")
        self.assertIn("ht1621  4 x 7 segments, 5", self.segctl("list"))
        self.assertIn("row 1: points", self.segctl("test", "--delay=0"))
        self.segctl("doctor")

    def test_bits_without_a_pin_are_mentioned(self):
        self.plug("ht1621,label=lcd")
        self.assertIn("byte 1 is 1f", self.segctl("ram", "0f 1f"))

    def test_keys(self):
        send = self.keypad(self.plug("tm1638,label=board"))
        for event in ((4, 4, 32), (1, 704, 0), (1, 704, 1), (1, 704, 2),
                      (1, 28, 1), (1, 760, 1)):
            send(*event)
        self.assertEqual(self.segctl("keys", "--once"), "BTN_TRIGGER_HAPPY1\n")
        lines = self.start("keys", text=True).stdout
        self.assertEqual([next(lines), next(lines)], ["KEY_ENTER\n", "760\n"])

    def test_brightness_steps_stop_at_the_ends(self):
        led = self.plug("tm1638,label=board") / "device/leds/board"
        self.put(led / "max_brightness", "16\n")
        for word, level in (("+20", 16), ("-20", 0), ("+3", 8), ("16", 16),
                            ("+" + "9" * 30, 16), ("-4294967297", 0)):
            self.put(led / "brightness", "5\n")
            self.segctl("brightness", word)
            self.assertEqual(self.segctl("brightness"), f"{level}\n")
        for word in "17", "4294967297", "+", "+-1", "1.5", " 1", "":
            self.refused(2, "give 0 to 16", "brightness", word)

    def test_naming_icons(self):
        leds = self.plug("tm1638,label=board") / "device/leds"
        names = [*(f"red:dot-{n}" for n in range(1, 12)), "green:dot-1",
                 "green:dot-2", ":alarm", ":arm", ":wifi", ":hifi"]
        for words, lit in (
                ("red:dot 10", names[:10]), ("green:dot on", names[11:13]),
                ("all on", names), ("arm on", [":arm"]),
                ("larm dot-11 toggle", ["red:dot-11", ":alarm"]),
                ("board::wifi 3 1", ["red:dot-3", ":wifi"])):
            for name in names:
                self.put(leds / f"board:{name}/brightness", "0\n")
            self.segctl("icon", *words.split())
            self.assertEqual([name for name in names if int(
                (leds / f"board:{name}/brightness").read_text())], lit)
        self.assertEqual(self.segctl("icon", "red:dot"), "1\n")
        for status, cause, words in (
                (3, "from: green:dot, red:dot", "dot 1"),
                (3, "from: hifi, wifi", "alarm ifi on"),
                (3, "no icon 'bell'", "alarm bell on"),
                (2, "0 to 2", "red:dot green:dot 3"),
                (2, "no state", "alarm arm"),
                (2, "no state", "alarm on --trigger=timer")):
            self.refused(status, cause, "icon", *words.split())

    def test_ram_mentions_a_pipe_and_leaves_it(self):
        self.plug("ht1621,label=lcd")
        for waiting in b"", b"0a 0f\n":
            ours, theirs = os.pipe()
            os.write(theirs, waiting)
            done = subprocess.run([program(), "ram"], env=self.env, check=True,
                                  stdin=ours, capture_output=True, timeout=60)
            os.close(theirs)
            self.assertEqual(b"'--file -'" in done.stderr, bool(waiting))
            self.assertEqual(os.read(ours, 99), waiting)
            os.close(ours)

    def test_files_beyond_the_limits(self):
        self.plug("pdc-6x1,label=lcd")
        for name, mib in ("big", 16), ("my-glass.answers", 2):
            os.truncate(self.put(f"home/{name}", "#"), (mib << 20) + 1)
        self.refused(5, "the limit is 16 MiB", "text", "--file=big")
        self.refused(5, "the limit is 16 MiB", "ram", "--file=big")
        self.assertIn("the limit is 2 MiB", self.segctl("map", status=5))

    def test_clock_suits_the_glass(self):
        for line, pattern in (("pdc-6x1", r"\d\d\.\d\d"),
                              ("dm8ba10", r"\d\d\.\d\d\.\d\d"),
                              ("sonoff-elite", r"\d{4}")):
            self.setUp()
            lcd = self.plug(f"{line},label=lcd")
            self.segctl("clock", "--once")
            self.assertRegex((lcd / "message").read_text(), f"^{pattern}$")

    def test_clock_on_a_half_digit(self):
        lcd = self.plug("tm1637-6,label=lcd")
        digit, message = lcd / "device/of_node/digits/digit@0", lcd / "message"
        self.put(digit / "segments", (digit / "segments").read_bytes()[8:24])
        self.put(digit / "segment-names", b"b\0c\0")
        self.segctl("clock", "--once")
        self.assertRegex(message.read_text(), r"^[01]\d\.\d\d\.\d\d$")
        for text in "12.34.56", "02.34.56":
            clock = self.start("clock", "--blink", "--format", text)
            wait_until(lambda: message.read_text().startswith(
                text.replace(".", "") + "\n"))
            clock.kill()


class IrregularGlass(FakePi):
    def setUp(self):
        super().setUp()
        self.bike = self.plug("kt-lcd3,label=bike")

    def light(self, seg, bits):
        self.put(self.bike / "ram", (bytes(seg) + bits).ljust(32, b"\0"))

    def test_list_counts_narrow_positions(self):
        self.assertIn("4 x 7 segments (1 narrow) + 4 x 7 segments (2 narrow)",
                      self.segctl("list"))

    def test_show_draws_only_the_segments_that_a_position_has(self):
        self.light(7, b"\x01\x01")
        self.assertEqual(self.segctl("show").strip("\n").split("\n")[34:39], [
            "                |", "                |", "   ----",
            "                |", "                |"])
        ghosts = self.segctl("show", "--color=always")
        self.assertEqual(ghosts.count("|"), 8 * 19 + 4 * 2)

    def test_show_draws_a_bar(self):
        self.light(23, b"\x18")
        self.assertIn("[xx  ] battery", self.segctl("show"))

    def test_test_steps_through_a_bar(self):
        steps = self.segctl("test", "--delay=0").splitlines()
        self.assertEqual([step for step in steps if "bar " in step],
                         [f"bar battery at {n}" for n in range(1, 5)])

    def test_icon_sets_a_level(self):
        led = self.bike / "device/leds/bike::battery"
        self.put(led / "max_brightness", "4\n")
        self.put(led / "brightness", "0\n")
        self.segctl("icon", "battery", "3")
        self.assertEqual(self.segctl("icon", "battery"), "3\n")
        self.refused(2, "0 to 4", "icon", "battery", "5")

    def test_clock_keeps_to_positions_that_show_any_digit(self):
        self.segctl("clock", "--once", "--row=2")
        self.assertRegex((self.bike / "row2/message").read_text(),
                         r"^\d\d:\d\d$")
        self.segctl("clock", "--once", "--row=3")
        self.assertRegex((self.bike / "row3/message").read_text(),
                         r"^(0[1-9]|1[0-2])\d\d$")

    def test_show_turns_rotated_glass_upright(self):
        led = self.plug("hm1623,label=led,digits=2,rotate=180")
        self.put(led / "ram", b"\x80\0\x38" + bytes(11))
        self.assertEqual(self.segctl("show", "led").split("\n")[1:8], [
            "   ----", "       |", "       |", "", "       |", "       |", ""])

    def test_text_drops_colour_codes(self):
        self.segctl("text", stdin=b"\x1b[1;31m21.5\x1b(B\x1b[m\x1b[K\n")
        self.assertEqual((self.bike / "message").read_text(), "21.5\n")


class Output(FakePi):
    def test_list(self):
        self.put(self.plug(*BOTH) / "message", b"a\x1b[2J\x9b\xc2\x9b\n")
        self.assertEqual(self.segctl("list").splitlines(), [
            'lcd  ht1621  6 x 7 segments, 3 icons: "a?[2J›?"',
            'led  hm1623  2 x 7 segments, keys: ""'])
        self.assertEqual(self.segctl("list", "--names"), "lcd\nled\n")

    def test_show(self):
        self.put(self.plug(*BOTH) / "../led/ram", b"\xe6\0\x5b" + bytes(11))
        self.assertEqual(self.segctl("show", "led").splitlines(), [
            "led (hm1623)",
            "            ----",
            "  |    |        |",
            "  |    |        |",
            "   ----     ----",
            "       |   |",
            "       |   |",
            "         o  ----"])

    def test_show_from_a_file(self):
        self.plug(*BOTH)
        self.put("home/glass", bytes(8) + b"\1" + bytes(23))
        self.assertIn("[ ] battery-1  [x] battery-2  [ ] battery-3",
                      self.segctl("show", "lcd", "--from=glass"))
        self.refused(5, "14 raw bytes", "show", "led", "--from=glass")

    def test_watch(self):
        ram = self.plug("pdc-6x1,label=lcd") / "ram"
        process = self.start("show", "--watch", text=True)
        icons = (line for line in process.stdout if "battery" in line)
        self.assertNotIn("[x]", next(icons))
        self.segctl("ram", "--cell=10,0", "on")
        self.assertIn("[x] battery-3", next(icons))
        self.assertEqual(ram.read_bytes()[10], 1)

    def test_grid(self):
        self.put(self.plug("ht1621,label=lcd,commons=2") / "ram",
                 b"\1" + bytes(30) + b"\2")
        self.assertEqual(self.segctl("ram", "--grid").splitlines()[1:],
                         [" COM 0  #" + " ." * 31,
                          " COM 1 " + " ." * 31 + " #"])


class Manuals(FakePi):
    def flags(self, command):
        text = self.segctl(command, "--help")
        self.assertLessEqual(max(map(len, text.splitlines())), 80, text)
        return set(re.findall(r"^  (?:-\w,|   ) (--[\w-]+)", text, re.M))

    def complete(self, *words):
        return subprocess.run(
            ["bash", "-c", 'source "$0"; COMP_WORDS=(segctl "$@"); '
             'COMP_CWORD=$#; _segctl; printf "%s\\n" "${COMPREPLY[@]}"',
             SOURCES / "segctl.bash", *words], check=True, text=True,
            env=self.env | {"PATH": f"{program().parent}:{os.defpath}"},
            cwd=self.home, stdout=subprocess.PIPE).stdout.splitlines()

    def test_the_man_page_and_completion_have_all_of_the_help(self):
        source = subprocess.check_output([SOURCES / "man.sh", program()])
        done = subprocess.run(
            ["groff", "-man", "-ww", "-Tascii", "-P-cbou", "-rLL=2000n"],
            input=source, capture_output=True, check=True)
        self.assertEqual(done.stderr, b"")
        man = " ".join(done.stdout.decode().split())
        manual = "".join(map(Path.read_text,
                             ROOT.glob("Documentation/**/*.md")))
        commands = re.findall(r"^  ([a-z]+) ", self.segctl("--help"), re.M)
        self.assertEqual(self.complete(""), commands)
        self.assertLessEqual(set(COMMANDS), set(commands))
        for command in commands:
            self.assertEqual(set(self.complete(command, "--")),
                             self.flags(command))
            self.assertTrue(f"segctl {command}" in manual, command)
        for command in [], *([command] for command in commands):
            for line in self.segctl(*command, "--help").splitlines():
                if not re.fullmatch(r"[A-Z][a-z ]+:", line):
                    self.assertIn(" ".join(
                        line.removeprefix("Usage:").split()), man)

    def test_completion_of_names_and_values(self):
        leds = self.plug(*BOTH) / "device/leds"
        for name in (":bell", ":$(touch evil)", "red:dot-1"):
            self.put(leds / f"lcd:{name}/brightness", "0\n")
        self.put(leds / "../../../led/device/leds/led/max_brightness", "2\n")
        self.assertEqual(self.complete("text", "l"), ["lcd", "led"])
        self.assertEqual(self.complete("text", "--align", "r"), ["right"])
        self.assertEqual(self.complete("text", "--align", "=", "l"), ["left"])
        self.assertEqual(self.complete("beep", "--frequency", "4"), ["4000"])
        self.assertEqual(self.complete("text", "-d", "lc"), ["lcd"])
        self.assertCountEqual(self.complete("icon", "lcd", ""), [
            r"\$\(touch\ evil\)", "bell", "red:dot-1", "red:dot", "dot-1",
            "dot", "all"])
        self.assertEqual(self.complete("brightness", "led", ""), list("012"))
        self.assertEqual(self.complete("blank", "led", "t"), ["toggle"])
        self.assertEqual(self.complete("icon", "lcd", "bell", "o"),
                         ["on", "off"])
        self.assertEqual(self.complete("setup", "tm1637"),
                         ["tm1637", "tm1637-6"])
        self.assertEqual(self.complete("cycle", "lcd", "f"), ["file:"])
        self.assertEqual(list(self.home.iterdir()), [])
