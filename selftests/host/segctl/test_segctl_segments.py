# SPDX-License-Identifier: GPL-2.0-only
"""segctl segments, and what segctl takes from the driver's code for text."""

from .fake import FakePi, wait_until


class Segments(FakePi):
    def setUp(self):
        super().setUp()
        self.led = self.plug("tm1637,label=led")
        self.file = self.put(self.led / "segments", "06 5b: 4f 66\n")

    def test_printing_and_setting(self):
        self.assertEqual(self.segctl("segments"), "06 5b: 4f 66\n")
        self.segctl("segments", "led", "0X1,", "C0", "8")
        self.assertEqual(self.file.read_text(), "01 40: 08 00\n")

    def test_frames_from_a_pipe_show_as_they_come(self):
        player = self.start("segments", "--file=-", bufsize=0)
        for line, frame in ((b"1 2 # two\n", "01 02 00 00\n"),
                            (b"\r\n", "00 00 00 00\n"),
                            (b"4\n # no frame\n", "04 00 00 00\n")):
            player.stdin.write(line)
            wait_until(lambda: self.file.read_text().startswith(frame))
        self.assertIn(b"line 5: 'x' is no frame", player.communicate(b"x")[1])
        self.assertEqual(player.returncode, 5)
        self.assertEqual(self.file.read_text()[:11], "04 00 00 00")

    def test_the_last_frame_of_a_file_stays(self):
        self.put("home/spin", "\n1\r\n\r\n2,\t4.\r\n\r\n".encode("utf-16"))
        self.segctl("segments", "--file=spin", "--delay=1")
        self.assertEqual(self.file.read_text(), "02 04. 00 00\n")

    def test_mistakes(self):
        self.put("home/bad", "1\n2\n1;2\n")
        for status, cause, line in (
                (5, "has 4 positions", "1 2 3 4 5"), (5, "at most ff", "100"),
                (5, "'lde 1' is no frame", "lde 1"), (5, "line 3", "-f bad"),
                (2, "no room", "-f bad 1"), (2, "--file -", "--delay=5"),
                (3, "no row 1", "--row=1 1")):
            self.refused(status, cause, "segments", *line.split())
        self.file.unlink()
        self.refused(3, "reboot", "segments")

    def test_show_draws_the_file(self):
        self.file.write_text("40 00 00 01\n")
        lines = self.segctl("show").splitlines()
        self.assertEqual((lines[1], lines[4]), (" " * 30 + "----", "   ----"))
        self.put(self.led / "blank", "1\n")
        self.assertNotIn("-", self.segctl("show"))

    def test_no_time_goes_to_scrolling_what_the_driver_lets_stand(self):
        self.put(self.led / "scroll_step_ms", "3600000\n")
        self.segctl("text", "--delay=1", stdin=b"12 34\n    42\n-- --\nend\n")
        self.assertEqual((self.led / "message").read_text()[:3], "end")
