# SPDX-License-Identifier: GPL-2.0-only
"""Display, its rows and its icons."""

import os
import sys
import tempfile
import time

import segdisp
from chips import (DISPLAYS, SIM, Case, glass, meanwhile, ordinary_user, ram,
                   rebind, state, unbound)
from segdisp import COLON, POINT, Display, displays


class Finding(Case):
    def test_by_name(self) -> None:
        self.assertEqual([display.name for display in displays()],
                         sorted(os.listdir(DISPLAYS)))
        self.assertEqual(Display("board").chip, "tm1638")
        with self.assertRaisesRegex(segdisp.NotFoundError, "from: board, "):
            Display("../leds")
        with self.assertRaisesRegex(segdisp.AmbiguousError,
                                    r"Display\('board'\): board, clock"):
            Display()

    def test_by_the_variable_of_segctl(self) -> None:
        os.environ["SEGCTL_DISPLAY"] = "six"
        self.addCleanup(os.environ.pop, "SEGCTL_DISPLAY")
        self.assertEqual((Display().name, Display("lcd").name), ("six", "lcd"))

    def test_with_none_and_with_one(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            clock = (DISPLAYS / "clock").resolve()
            self.assertEqual(os.system(f"mount -o bind {folder} {DISPLAYS}"),
                             0)
            try:
                self.assertEqual(displays(), [])
                with self.assertRaisesRegex(segdisp.NotFoundError,
                                            "segctl setup"):
                    Display()
                os.symlink(clock, f"{folder}/clock")
                self.assertEqual(Display().name, "clock")
            finally:
                os.system(f"umount {DISPLAYS}")

    def test_without_permission(self) -> None:
        Display("clock").text = "1"
        with ordinary_user():
            self.assertEqual(Display("clock").text, "1")
            with self.assertRaisesRegex(PermissionError, "adduser .USER gpio"):
                Display("clock").text = "2"

    def test_missing_parts(self) -> None:
        with self.assertRaisesRegex(segdisp.NotFoundError, "segctl map"):
            Display("segdisp0").text = "1"
        with self.assertRaisesRegex(segdisp.NotFoundError, "is an LCD"):
            Display("lcd").brightness = 1
        with self.assertRaisesRegex(segdisp.NotFoundError, "no beeper"):
            Display("board").beep()
        self.assertNotIn("evdev", sys.modules)


class Showing(Case):
    def test_text(self) -> None:
        clock = Display("clock")
        for text, wanted in (("12:34", "06db4f66"), ("21°C", "5b066339"),
                             ("", "00000000"), (7, "07000000")):
            clock.text = text  # type: ignore
            self.assertEqual(ram("clock")[:8], wanted)
            self.assertEqual(clock.text, str(text))

    def test_the_other_families(self) -> None:
        for name, most, wanted in (("long", 16, "000000000000b001"),
                                   ("small", 8, "40860000")):
            display = Display(name)
            display.segments = [0x40, 0x86]
            self.assertEqual((glass(name), display.max_brightness),
                             (wanted, most))

    def test_segments(self) -> None:
        clock, wide = Display("clock"), Display("wide")
        clock.segments = [0x01, 0xc0, 0x08]
        self.assertEqual(ram("clock")[:8], "01c00800")
        self.assertEqual(clock.segments, [0x01, 0xc0, 0x08, 0])
        clock.segments = [0, COLON]
        self.assertEqual(ram("clock")[:8], "00800000")
        clock.segments = []
        self.assertEqual(ram("clock")[:8], "00000000")
        wide.text = "W1.5"
        lit, numbers = glass("wide"), wide.segments
        self.assertEqual([bool(n & POINT) for n in numbers[:3]],
                         [False, True, False])
        wide.text = ""
        wide.segments = numbers
        self.assertEqual(glass("wide"), lit)

    def test_further_rows(self) -> None:
        top, bottom = Display("rows").rows
        top.text, bottom.text = "1234", "5678"
        self.assertEqual(ram("rows"), "000000000000000005d397277f583f3d")
        bottom.align, bottom.text = "right", "1"
        self.assertEqual((bottom.width, bottom.segments), (4, [0, 0, 0, 6]))
        bottom.expire(0.5)
        time.sleep(0.4)
        self.assertEqual(bottom.text, "1")
        time.sleep(0.2)
        self.assertEqual((top.text, bottom.segments), ("1234", [0x40] * 4))

    def test_rows_whose_numbers_have_a_gap(self) -> None:
        Display("dim").rows[1].text = "7"
        self.assertEqual(ram("dim")[8:], "0700")

    def test_brightness_and_blank(self) -> None:
        board = Display("board")
        board.brightness = 3
        self.wait_for(lambda: state("board", "duty"), 4)
        self.assertEqual((board.brightness, board.max_brightness), (3, 8))
        for hidden in True, False:
            board.blank = hidden
            self.assertEqual(state("board", "on"), not hidden)
            self.assertIs(board.blank, hidden)

    def test_icons(self) -> None:
        board = Display("board")
        board.text = ""
        self.assertEqual(dict(board.icons),
                         {f"red:indicator-{n}": 0 for n in range(1, 9)})
        (DISPLAYS / "board/device/leds/board:red:indicator-2/trigger"
         ).write_text("timer")
        board.icons["indicator-2"] = 1
        for _ in range(3):
            time.sleep(0.4)
            self.assertEqual(ram("board")[:8], "00000001")
        self.assertEqual(board.icons["indicator-2"], 1)
        with self.assertRaisesRegex(KeyError, "from: red:indicator-1, "):
            board.icons["bell"] = 1
        with self.assertRaisesRegex(ValueError, "0 to 1"):
            board.icons["indicator-2"] = 2

    def test_beep(self) -> None:
        with meanwhile(lambda: Display("lcd").beep(0.3, frequency=4000)):
            self.wait_for(lambda: state("lcd", "tone"), 4000)
        self.wait_for(lambda: state("lcd", "tone"), 0)

    def test_scroll_returns_after_one_pass(self) -> None:
        for name, text, steps in (
                ("clock", "HELLO", 6), ("clock", "HELLO", 6),
                ("clock", "888_8888", 9), ("dim", "1.2.3.4.5.", 6),
                ("clock", "1.234", 6), ("wide", "HELLO WORLD", 12),
                ("clock", "12:34", 0), ("clock", "1_2", 0), ("clock", "", 0)):
            display = Display(name)
            display.rows[0].scroll_step = 0.4
            began = time.monotonic()
            display.scroll(text)
            self.assertEqual(int((time.monotonic() - began) / 0.4), steps,
                             text)
            self.assertEqual(display.rows[0].scroll_step, 0.4)
            time.sleep(0.5)
        Display("dim").text = Display("wide").text = ""

    def test_bad_values_change_nothing(self) -> None:
        clock = Display("clock")
        clock.text = "1234"
        before = ram("clock"), state("clock", "duty"), state("clock", "on")
        for name, value, error in (
                ("text", "8" * 5000, ValueError),
                ("segments", [1] * 5, ValueError),
                ("segments", [0x100], ValueError),
                ("segments", [-1], ValueError), ("segments", [1.5], TypeError),
                ("brightness", 9, ValueError), ("brightness", -1, ValueError),
                ("brightness", 0.5, TypeError), ("blank", "off", ValueError),
                ("txet", "1", AttributeError)):
            with self.subTest(name), self.assertRaises(error):
                setattr(clock, name, value)
        with self.assertRaises(ValueError):
            clock.rows[0].expire(-1)
        self.assertEqual((ram("clock"), state("clock", "duty"),
                          state("clock", "on")), before)


class Lasting(Case):
    def test_rebind(self) -> None:
        clock = Display("clock")
        with meanwhile(lambda: rebind("clock", 1)):
            self.wait_for((DISPLAYS / "clock").exists, False)
            clock.text = "42"
        self.assertEqual(ram("clock")[:8], "665b0000")
        with unbound("clock"), self.assertRaisesRegex(segdisp.NotFoundError,
                                                      "has gone"):
            clock.text = "43"

    def test_two_threads(self) -> None:
        clock = Display("clock")

        def write(digit: int) -> None:
            for _ in range(20):
                clock.text = str(digit) * 4
                self.assertIn(clock.segments, ([0x06] * 4, [0x5b] * 4))

        with meanwhile(lambda: write(1)):
            write(2)

    def test_failing_wire(self) -> None:
        lcd = Display("lcd")
        (SIM / "control").write_text("fail-io 1")
        try:
            with self.assertRaisesRegex(segdisp.WireError, "keeps failing"):
                lcd.text = "123456"
        finally:
            (SIM / "control").write_text("fail-io 0")
        self.wait_for(lambda: ram("lcd")[:12], "afad6ce5c760")
