# SPDX-License-Identifier: GPL-2.0-only
"""The dialogue of segctl map, and the overlay that comes of it."""

import os
import random
import signal
import subprocess

from rig import kernel, overlay

from ..overlays import trees
from .fake import FakePi
from .glass import (NAMES, Glass, irregular_lcd, scrambled_lcd,
                    segments, transposed_leds, wiring_of)
from .kernel import RunningPi

BARE = "ht1621,label=lcd"
DISPLAY = "/ht162x-bus@1b/display@11"
SLIP_SEEDS = 600 if os.environ.get("SEGDISP_LONG") else 30
ONE_DIGIT = ["1", *segments(1)]


def shipped(name, layout):
    return Glass(layout, wiring_of(trees.load(name).find(DISPLAY)))


class Mapping(FakePi):
    may_complain = False

    def converse(self, display, glass, stop_after=None, args=()):
        """Answer truly, and return the process when it ends or is to stop."""
        process = self.start("map", *args, bufsize=1, text=True,
                             stderr=subprocess.STDOUT)
        lines = []
        for line in process.stdout:
            lines.append(line.rstrip("\n"))
            if line.endswith("?\n"):
                if len(glass.questions) == stop_after:
                    return process
                print(glass.answer(lines, (display / "ram").read_bytes()),
                      file=process.stdin)
        self.assertEqual(process.wait(), 0, lines[-5:])
        if glass.slip is None and not self.may_complain:
            self.assertNotIn("segctl: ", "\n".join(lines))
        return process

    def say(self, *answers, status=0, args=()):
        """A last y stands for a yes to each picture, and to the overlay."""
        if answers[-1:] == ("y",):
            answers += ("y",) * 20
        return self.segctl("map", *args, status=status,
                           stdin="".join(f"{a}\n" for a in answers).encode())

    def tree(self, *params, name="my-glass"):
        return overlay.parse(overlay.apply(
            kernel.board_tree().read_bytes(),
            (self.home / f"{name}.dtbo").read_bytes(), params))

    def display(self):
        return next(node for _, node in self.tree().walk()
                    if "display@" in node.name)

    def wiring(self):
        return wiring_of(self.display())

    def solve(self, line, glass):
        self.setUp()
        self.converse(self.plug(line), glass)
        self.assertEqual(self.wiring(), glass.wiring)
        return glass


class Finding(Mapping):
    def test_regular_glass_takes_few_questions(self):
        for name, layout, most in (("pdc-6x1", "6", 31),
                                   ("sonoff-elite", "4+4", 56)):
            glass = self.solve(BARE, shipped(name, layout))
            self.assertLessEqual(len(glass.questions), most, name)

    def test_scrambled_glass(self):
        for seed in range(3):
            self.solve(BARE, scrambled_lcd(seed))

    def test_one_slip_anywhere_is_found(self):
        slips, lengths = 0, []
        for seed in range(SLIP_SEEDS):
            make = (scrambled_lcd, irregular_lcd,
                    lambda _: shipped("pdc-6x1", "6"))[seed % 3]
            if seed < 3:
                lengths.append(len(self.solve(BARE, make(seed)).questions))
            glass = make(seed)
            glass.dice = random.Random(seed)
            glass.slip_at = glass.dice.randrange(1, lengths[seed % 3])
            with self.subTest(seed=seed, at=glass.slip_at):
                slips += self.solve(BARE, glass).slip is not None
        self.assertGreater(slips, SLIP_SEEDS * 0.8)

    def test_chips_with_other_pins(self):
        for chip, stride, cells in (
                ("tm1637", 8, [(5, seg) for seg in range(7)]),
                ("tm1650", 8, [(3, seg) for seg in range(1, 8)]),
                ("max7219", 8, [(7, seg) for seg in range(7)]),
                ("tm1618,grids=4", 16,
                 [(3, seg) for seg in (0, 1, 2, 3, 4, 11, 13)])):
            self.solve(f"{chip},digits=0,label=led",
                       Glass("1", dict(zip(cells, segments(1))), stride))

    def test_the_longest_chain(self):
        led = self.plug("max7219,digits=0,label=led")
        self.put(led / "device/of_node/#daisy-chained-devices", b"\0\0\0\10")
        self.put(led / "ram", bytes(64))
        self.assertIn("at most 64", self.say("35+35", status=6))
        glass = Glass("64", {(0, 7): "64."} | {
            (63 - i // 7, 6 - i % 7): part
            for i, part in enumerate(segments(64))})
        self.converse(led, glass)
        self.say("digits", "64", "y")
        self.assertEqual(self.wiring(), glass.wiring)

    def test_transposed_digits_are_proposed_too(self):
        for seed in range(3):
            glass = self.solve("hm1623,digits=0,label=led",
                               transposed_leds(seed))
            self.assertGreater(glass.asked("Does the glass read"), 0)

    def test_letters(self):
        for count in (14, 16):
            glass = self.solve("ht1623,label=lcd", Glass(f"5x{count}", {
                divmod(383 - 16 * digit - index, 8): f"{digit + 1}{name}"
                for digit in range(5)
                for index, name in enumerate(NAMES[count])}))
            self.assertLess(glass.asked("Cell"), 3 * count)

    def test_no_exception_to_a_pattern_slips_through(self):
        self.may_complain = True
        for one, other in (("1a", "1d"), ("2g", "3g"), ("1f", "4b"),
                           ("3e", "icon battery-1"), ("2c", None)):
            glass = shipped("pdc-6x1", "6")
            cells = {part: cell for cell, part in glass.wiring.items()}
            glass.wiring[cells.get(other, (31, 3))] = one
            glass.wiring[cells[one]] = other
            glass.wiring = {c: p for c, p in glass.wiring.items() if p}
            with self.subTest(swapped=(one, other)):
                self.solve(BARE, glass)
                self.assertGreater(glass.asked("Does the glass read"), 0)


class Dialogue(Mapping):
    def setUp(self):
        super().setUp()
        self.lcd = self.plug(BARE)
        self.plain = {divmod(i, 4): part for i, part in enumerate(segments(1))}

    def test_back(self):
        self.say("3", "back", "1", "1g", "1b", "back", "back", *segments(1),
                 "done", "back", "1.", "done", "y")
        self.assertEqual(self.wiring(), self.plain | {(1, 3): "1."})

    def test_back_undoes_a_whole_proposal_after_a_restart(self):
        glass = shipped("pdc-6x1", "6")
        self.converse(self.lcd, glass)
        lines = (self.home / "my-glass.answers").read_text().splitlines()
        steps = [line for line in lines[3:] if line[0] != "+"]
        later = len(steps) - [s.split()[1] for s in steps].index("1a")
        self.say(*["back"] * later, status=6)
        self.assertEqual(
            (self.home / "my-glass.answers").read_text().splitlines(),
            [*lines[:3 + len(steps) - later], "# unchecked"])

    def test_a_skipped_cell_is_asked_once_more_at_the_end(self):
        output = self.say("1", "skip", *segments(1)[1:], "skip", "done", "1a",
                          "skip", "y")
        self.assertEqual(output.count("Cell 0,0 "), 2)
        self.assertEqual(output.count("Cell 1,3 "), 2)
        self.assertEqual(self.wiring(), self.plain)

    def test_each_way_to_stop_restores_the_picture_and_resumes(self):
        picture = bytes(range(16)) * 2
        self.put(self.lcd / "ram", picture)
        glass = scrambled_lcd(7)
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, None):
            process = self.converse(self.lcd, glass, len(glass.questions) + 9)
            self.assertNotEqual((self.lcd / "ram").read_bytes(), picture)
            if number:
                process.send_signal(number)
            else:
                print("quit", file=process.stdin)
            self.assertEqual(process.wait(), -number if number else 6)
            self.assertEqual((self.lcd / "ram").read_bytes(), picture)
        self.converse(self.lcd, glass)
        self.assertEqual((self.lcd / "ram").read_bytes(), picture)
        self.assertEqual(self.wiring(), glass.wiring)
        cells = [q for q in glass.questions if q.startswith(("Cell", "How"))]
        self.assertEqual(len(cells), len({q.split("(")[0] for q in cells}))

    def test_a_wrong_answer_is_explained_and_asked_again(self):
        wrong = {"1a": "already cell 0,0", "0a": "leftmost is 1",
                 "2a": "no digit 2", "1h": "no part 'h'", "1": "no part ''",
                 "1b 1.": "cannot share", "bar x": "its place",
                 "1b icon x": "cannot share",
                 "what": "no answer", "icon": "needs a name",
                 "icon " + "x" * 33: "1 to 32 bytes", "icon a/b": "leave out",
                 "icon \x1b[m": "leave out", "cell 32,0": "0,0 to 31,3",
                 "9" * 30 + "a": "no answer", "y": "say what is lit"}
        layouts = {"": "no count", "4+": "no count", "4+0": "no count",
                   "3x9": "7, 14 or 16", "21": "128 cells"}
        output = self.say(*layouts, "1", "1A", *wrong, "1 b",
                          *segments(1)[2:], "done", "y")
        complaints = [line for line in output.splitlines()
                      if line.startswith("segctl: ")]
        causes = [*layouts.values(), *wrong.values()]
        self.assertEqual(len(complaints), len(causes))
        for complaint, cause in zip(complaints, causes):
            self.assertIn(cause, complaint)
        self.assertEqual(self.wiring(), self.plain)

    def test_a_finished_map_can_be_corrected(self):
        self.say(*ONE_DIGIT, "icon bell", "done", "y")
        self.say("cell 1,3", "1. 1: icon alarm-2", "y")
        self.assertEqual(self.wiring(),
                         self.plain | {(1, 3): "1. 1: icon alarm-2"})

    def test_a_half_digit_gets_no_spare_cells(self):
        output = self.say("1", "1bc", "done", "y")
        self.assertIn("lacks these segments: 1a 1d 1e 1f 1g\n", output)
        self.assertIn('The glass now reads "1".', output)
        self.assertEqual(self.wiring(), {(0, 0): "1b 1c"})

    def test_half_digits_need_few_cells(self):
        self.plug("tm1637,label=led,digits=0")
        said = self.say("9", "7", status=6, args=("led",))
        self.assertEqual(said.count("cells can drive"), 1)

    def test_the_check_is_not_lost_by_stopping(self):
        self.say(*ONE_DIGIT, "done", status=6)
        self.assertIn("test every answer", self.say("y"))
        self.assertNotIn("test every answer", self.say("y"))

    def test_keys(self):
        self.press_keys("tm1638", "K3 and KS2")
        self.press_keys("tm1650,keys", "DIG3 and KI2")

    def press_keys(self, line, pins):
        self.setUp()
        send = self.keypad(self.plug(f"{line},digits=0,label=led"))
        self.say(*ONE_DIGIT, "done", "y", args=("led",))
        process = self.start("map", "led", bufsize=1, text=True)
        said = ""
        for scan, answer in ((None, "keys"), (None, "up"), (0x21, "up"),
                             (0x06, "BTN_1"), (0x10, "nonsense"), (None, ""),
                             (None, "y")):
            for heard in process.stdout:
                said += heard
                if heard.endswith("?\n"):
                    break
            if scan:
                send(4, 4, scan)
            print(answer, file=process.stdin)
        self.assertEqual(process.communicate()[1].count("segctl: "), 2)
        self.assertIn(f"between {pins}.", said)
        for _ in "now", "after a restart":
            self.assertEqual(self.display().cells("linux,keymap"),
                             [0x00060101, 0x02010067])
            self.say("y", args=("led",))

    def test_on_ubuntu_the_overlay_goes_where_it_lasts(self):
        self.put("sys/firmware/devicetree/base/chosen/os_prefix", "current/\0")
        self.put("boot/firmware/current/overlays/README", "")
        self.put("usr/share/flash-kernel/functions", "")
        self.assertRegex(self.say(*ONE_DIGIT, "done", "y"),
                         "cp my-glass.dtbo /boot/firmware/current/overlays/\n"
                         ".* /etc/flash-kernel/dtbs/overlays my-glass.dtbo\n")

    def test_answers_as_people_and_editors_write_them(self):
        icons = {"icon é ": "icon é", "ICON Bell # top": "icon Bell",
                 "icon lamp #2 #red": "icon lamp #2", "icon c#": "icon c#",
                 "icon\ta # b\t# c": "icon a # b", "Bar x\t1 #": "bar x 1",
                 "bar x 2  #2": "bar x 2", "1.#icon p": "1.",
                 "bar x 3 #3 of 4": "bar x 3", "bar x 4#top": "bar x 4"}
        answers = self.home / "my-glass.answers"
        answers.write_text("\n".join((
            "CHIP\tHT1621 # mine", "\tDigits  1X7\t# one", "4,0 NONE # x",
            *(f"+ {a},{b}\t{part.upper()} # icon"
              for (a, b), part in self.plain.items()),
            *(f"{5 + i},0  {text}" for i, text in enumerate(icons)))),
            encoding="utf-16", newline="\r\n")
        edited = answers.read_bytes()
        self.say("quit", status=6)
        self.assertEqual(answers.read_bytes(), edited)
        for said in ("done", "y"), ("y",):
            (self.home / "my-glass.dtbo").unlink(missing_ok=True)
            self.say(*said)
            self.assertEqual(self.wiring(), self.plain | {
                (5 + i, 0): part for i, part in enumerate(icons.values())})
        self.assertEqual(
            (self.home / "my-glass.answers.before-segctl").read_bytes(),
            edited)

    def test_names_with_a_hash_as_older_releases_stored_them(self):
        names = ["icon a #b", "icon c # d"]
        self.say(*ONE_DIGIT, *names, "done", "y")
        answers = self.home / "my-glass.answers"
        answers.write_text(answers.read_text().replace("\t#", ""))
        self.say("y")
        self.assertCountEqual(self.wiring().values(), segments(1) + names)

    def test_a_comment_does_not_rename_an_icon(self):
        self.say(*ONE_DIGIT, "icon bell", "done", "y")
        answers = self.home / "my-glass.answers"
        text, wiring = answers.read_text(), self.wiring()
        for old, new in (("bell", "bell #top"), ("bell", "bell #1 of two"),
                         ("\n", "#seen\n"), ("\n", " #7\n")):
            answers.write_text(text.replace(old, new))
            self.say("y")
            self.assertEqual(self.wiring(), wiring)

    def test_bad_answers_name_their_line_and_are_kept(self):
        for text, cause in (("chip hm1623\n", "line 1: these answers are for"),
                            ("0,0 1a\n", "line 1: a line such as"),
                            ("digits 1\n0,4 1a\n", "line 2: a line must"),
                            ("digits 1\n0,0 1a\n0,1 1a", "line 3: 1a is al")):
            answers = self.put("home/my-glass.answers", text)
            self.assertIn(cause, self.say(status=5))
            self.assertEqual(answers.read_text(), text)

    def test_another_file_is_never_replaced(self):
        self.put("home/mine.dts", "precious")
        self.refused(1, "mine.dts exists", "map", "-o", "mine.dts")


class Installing(Mapping, RunningPi):
    def setUp(self):
        super().setUp()
        self.config = self.install(f"dtoverlay={BARE}\n")
        self.dtoverlay(*BARE.split(","))
        self.say(*ONE_DIGIT, "done", "y", args=["--install"])
        self.live = self.config.parent / "overlays/my-glass.dtbo"
        self.dts = self.home / "my-glass.dts"
        self.edited = self.dts.read_text().replace(
            'label = "lcd";', 'label = "lcd"; default-message = "mine";')

    def test_the_first_time(self):
        self.assertEqual(self.config.read_text(), "dtoverlay=my-glass\n")
        self.assertEqual(self.loaded(), ["my-glass"])
        self.assertEqual(self.live.read_bytes(),
                         (self.home / "my-glass.dtbo").read_bytes())
        self.refused(2, "give another", "map", "--install", "-o", "tm1637")
        self.dtoverlay("ht1621", "label=two", "cs_pin=4")
        self.refused(2, "is for another display", "map", "two", "--install")

    def test_an_edited_source_goes_in_as_it_is_and_only_after_a_yes(self):
        old = self.live.read_bytes()
        self.dts.write_text(self.edited)
        for answers in "yn", "yyn":
            self.say(*answers, status=1, args=["--install"])
            self.assertEqual(
                [path.read_bytes()
                 for path in self.live.parent.glob("my-glass*")], [old])
        process = self.start("map", "--install", bufsize=1, text=True)
        print("y\ny", file=process.stdin)
        next(line for line in process.stdout if "glass read " in line)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(), -signal.SIGINT)
        self.assertEqual(self.live.read_bytes(), old)

        self.say("y", args=["--install"])
        self.assertEqual(self.dts.read_text(), self.edited)
        self.assertIn(b"mine\0", self.live.read_bytes())
        self.assertEqual(
            self.live.with_suffix(".dtbo.before-segctl").read_bytes(), old)

    def test_after_sudo_the_user_can_still_edit(self):
        user = os.geteuid() or 1000
        files = self.dts, self.home / "my-glass.answers"
        for path in files:
            os.chown(path, user, -1)
        self.say("cell 9,0", "icon bell", "y", args=["--install"])
        self.assertEqual({path.stat().st_uid for path in files}, {user})

    def test_a_source_without_answers(self):
        (self.home / "my-glass.answers").unlink()
        for source, status in ((self.edited + "}", 5),
                               (self.edited.replace("ht1621", "x"), 5),
                               (self.edited, 0)):
            self.dts.write_text(source)
            self.say("y", status=status, args=["--install"])
            self.assertEqual(b"mine\0" in self.live.read_bytes(), not status)

    def test_edits_give_way_to_a_new_label_only_after_a_yes(self):
        ours = self.dts.read_text()
        # As older releases wrote it, without the sum in its last line
        self.dts.write_text(ours[:ours.rindex("//")])
        self.assertNotIn("edited", self.say("y", args=["--label=a"]))
        self.dts.write_text(self.edited)
        self.say("y", "n", args=["--label=b"])
        self.assertEqual(self.dts.read_text(), self.edited)
        self.say("cell 9,0", "icon bell", "y")
        self.assertIn("icon bell", self.wiring().values())
        self.assertEqual(
            self.dts.with_suffix(".dts.before-segctl").read_text(),
            self.edited)


class Overlay(Mapping):
    def test_text_stays_text(self):
        names = ['"; evil = "1', 'a"; }; x { b = "', "\\", '\\"', "\\x41",
                 "é1", "%s%n", "$(x) `y` '", "*; #include <a>", "x-01", "-1"]
        self.plug(BARE)
        message = b'"; evil; \\ /* \n\xff7\0'
        node = f"sys/firmware/devicetree/base{DISPLAY}"
        self.put(f"{node}/default-message", message)
        self.put(f"{node}/label", b'x"; evil = "\0')
        self.say(*ONE_DIGIT, *(f"icon {name}" for name in names), "done", "y")

        self.assertCountEqual(self.wiring().values(), [
            *segments(1), *(f"icon {name}" for name in names)])
        display = self.tree().find(DISPLAY)
        self.assertEqual(display.props["default-message"], message)
        self.assertEqual(display.strings("label"), ['x"; evil = "'])
        self.assertFalse(any("evil" in n.props for _, n in display.walk()))

    def test_names_for_config_txt_must_be_plain(self):
        self.plug(BARE)
        for label in ('a"; b = "c', "", "x" * 25, "é"):
            self.refused(2, "--label", "map", "--label", label)
        for output in ('a".dts', "a,b.dts", "dir/", "a b"):
            self.refused(2, "--output", "map", "--output", output)

    def test_every_setting_is_carried_over(self):
        for line in ("ht1621,label=lcd,cs_pin=4,wr_pin=12,rd_pin=23,buzzer,"
                     "irq_pin=24,wdt_action=panic,wdt_timeout=9,bias=2,retain,"
                     "commons=3,clock_source=crystal,write_hz=20000,"
                     "backlight_pin=18",
                     "hm1623,label=led,dout_pin=19,k2_ks3=28,autorepeat,"
                     "brightness=3,poll_ms=50,message=abc"):
            self.setUp()
            self.plug(line)
            self.say(*ONE_DIGIT, "done", "y")

            def settings(tree):
                return {name: value
                        for name, value in trees.properties(tree).items()
                        if "/digits" not in name and "status" not in name}
            self.assertEqual(settings(self.tree()), settings(trees.load(line)))

    def test_parameters_and_label(self):
        self.plug(BARE)
        self.say(*ONE_DIGIT, "done", "y", args=("-o", "oven", "--label", "o"))
        bus = self.tree("cs_pin=4", "wr_pin=12", "data_pin=7", "message=hi",
                        name="oven").find("/ht162x-bus@c")
        display = bus.find("display@4")
        self.assertEqual(
            (bus.cells("wr-gpios")[1], bus.cells("data-gpios")[1],
             display.cells("cs-gpios")[1], display.strings("label"),
             display.strings("default-message")), (12, 7, 4, ["o"], ["hi"]))

    def test_without_dtc_the_printed_command_works(self):
        self.plug(BARE)
        (self.home / "it's mine").mkdir()
        path, self.env["PATH"] = self.env["PATH"], str(self.home)
        output = self.say(*ONE_DIGIT, "done", "y", args=("-o", "it's mine/g"))
        self.assertFalse((self.home / "it's mine/g.dtbo").exists())
        subprocess.run(next(line for line in output.splitlines()
                            if line.startswith("    dtc ")),
                       shell=True, check=True, cwd=self.home,
                       env={"PATH": path})
        self.assertEqual(len(wiring_of(
            self.tree(name="it's mine/g").find(DISPLAY))), 7)
