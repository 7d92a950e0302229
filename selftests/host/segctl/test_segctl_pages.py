# SPDX-License-Identifier: GPL-2.0-only
"""What the pages of segctl cycle make of files and commands.

These displays have no expire_ms, like those of an earlier release's modules.
"""

import os
import signal
import time
from pathlib import Path

from .fake import FakePi, wait_until

BYTES = "59 01 4b 46 7f ff 07 10 a2"


def w1_slave(millidegrees, crc="YES", data=BYTES):
    return f"{data} : crc=a2 {crc}\n{data} t={millidegrees}\n"


class Pages(FakePi):
    def setUp(self):
        super().setUp()
        self.message = self.plug("tm1637,label=clock") / "message"
        self.said = self.root / "said"

    def cycle(self, *args):
        self.message.write_text("\n")
        with open(self.said, "wb") as said:
            return self.start("cycle", "--delay=20", *args, stderr=said)

    def comes(self, *texts):
        for text in texts:
            wait_until(lambda: self.message.read_text() == f"{text}\n")

    def stop(self, process):
        process.terminate()
        self.assertEqual(process.wait(60), -signal.SIGTERM,
                         self.said.read_text())

    def shows(self, text, *args):
        process = self.cycle(*args)
        self.comes(text)
        self.stop(process)
        self.assertEqual(self.said.read_text(), "")

    def is_skipped(self, cause, page, *options):
        process = self.cycle(*options, "text:1", page, "text:2")
        wait_until(lambda: cause in self.said.read_text())
        self.comes(*"1212")
        self.stop(process)
        self.assertRegex(self.said.read_text(),
                         r"\Asegctl: .* has no value: .*\n\Z")

    def test_mistakes(self):
        for cause, *args in (
                ("no page", "temp:"), ("no page", "load:1"),
                ("with quotes", "cmd:uname", "r"), ("no page", "text"),
                ("'%Q'", "time:%H:%Q"), ("'%'", "date:%d%"),
                ("no part of the time", "time:HH:MM"),
                ("over 1024 bytes", "date:%2000Y"),
                ("over 1024 bytes", "text:" + "1" * 1025),
                ("--timeout", "time", "--timeout=0"),
                ("--max-age", "time", "--max-age=1m"),
                ("ends when it starts", "time", "--dim=0:00-24:00=1"),
                ("takes 0 to 8", "time", "--dim=22:00-07:00=9"),
                *(("as in 22:00-07:00=1", "time", f"--dim={hours}")
                  for hours in ("", "22-7=1", "22:00-07:00", "25:00-07:00=1",
                                "22:60-07:00=1", "22:0-7:00=1",
                                "10:00pm-7:00am=1", "22:00-24:01=1"))):
            self.put(self.message.parent / "device/leds/clock/max_brightness",
                     "8\n")
            with self.subTest(args):
                self.refused(2, cause, "cycle", *args)
        self.refused(2, "'%i'", "clock", "--format=%H:%i")
        self.plug("pdc-6x1,label=lcd")
        self.refused(3, "backlight_pin", "cycle", "lcd", "time",
                     "--dim=22:00-07:00=0")

    def test_expire_on_old_modules(self):
        self.assertIn("too old", self.segctl("text", "--expire=9", "42"))
        self.assertEqual(self.message.read_text(), "42\n")

    def test_temperatures(self):
        for text, data, *options in (
                ("22°C", "21562\n"), ("23°C", "22500\n"), ("0°C", "-400\n"),
                ("-3°C", "-2500\r\n"), ("-10°", w1_slave(-10125)),
                ("125°", w1_slave(125000)), ("85°C", w1_slave(85000)),
                ("1200", "1200000\n"), ("71°F", "21562\n", "--fahrenheit"),
                ("-40°", "-40000\n", "--fahrenheit")):
            with self.subTest(data):
                self.put("home/28-01/sensor", data)
                self.shows(text, "temp:28-*/sensor", *options)
        self.message = self.plug("tm1638,label=board") / "message"
        self.put("sys/class/thermal/thermal_zone0/temp", "21562\n")
        self.shows("21.6°C", "board", "temp")
        self.shows("70.8°F", "board", "temp", "--fahrenheit")

    def test_sensors_without_a_value(self):
        for cause, data in (
                ("CRC has failed", w1_slave(21562, "NO")),
                ("only zeros", w1_slave(0, data=" ".join(["00"] * 9))),
                ("power-on",
                 w1_slave(85000, data="50 05 4b 46 7f ff 0c 10 1c")),
                ("whole number", "21.5\n"), ("no temperature", "9999999\n"),
                ("it is empty", "")):
            with self.subTest(cause):
                os.utime(self.put("home/sensor", data), (0, 0))
                self.is_skipped(cause, "temp:sensor")
        self.is_skipped("No such file", "temp:28-*/w1_slave")

    def test_encodings(self):
        for encoding in ("utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-32"):
            for end in "", "\r", "\r\nmore\r\n":
                with self.subTest(encoding=encoding, end=end):
                    self.put("home/value", f"É21°{end}".encode(encoding))
                    self.shows("E21°", "file:value")

    def test_files_without_a_value(self):
        self.put("home/binary", b"1\x002\x00\n\x00")
        self.put("home/long", "1" * 1025 + "\n")
        self.put("home/late", " \r\n21\r\n")
        for cause, name in (("No such file", "missing"), ("NUL", "binary"),
                            ("first line is empty", "late"),
                            ("not a regular", "."), ("too long", "long")):
            with self.subTest(name):
                self.is_skipped(cause, f"file:{name}")

    def test_a_new_file_waits_for_its_writer(self):
        self.put("home/value", "7\n")
        process = self.cycle("file:value", "text:1")
        self.comes("7")
        with open(self.home / "new", "wb", buffering=0) as new:
            new.write(b"12")
            os.utime(new.fileno(), (0, time.time() - 3))
            os.rename(self.home / "new", self.home / "value")
            self.comes(*"17171")
            new.write(b"34")
        self.comes("1234")
        self.stop(process)

    def test_a_w1_slave_waits_for_its_writer(self):
        with open(self.home / "sensor", "wb", buffering=0) as sensor:
            sensor.write(w1_slave(21562).encode()[:-3])
            self.is_skipped("--timeout", "temp:sensor", "--timeout=50")

    def test_a_blinking_point_does_not_become_a_dark_colon(self):
        # The driver would close " 9 59" up, and so move the 9.
        self.start("clock", "--blink", "--format= 9.59")
        wait_until(lambda: self.message.read_text().startswith("9 59\n"))

    def test_a_carriage_return_from_a_script_is_dropped(self):
        # The driver would drop it, and the text would then seem another's.
        self.segctl("clock", "--once", "--format=12:34\r")
        self.assertEqual(self.message.read_bytes(), b"12:34\n")

    def test_the_writer_of_a_fifo_lives(self):
        os.mkfifo(self.home / "fifo")
        self.put("home/line", "42\n")
        writer = os.posix_spawnp("sh", [
            "sh", "-c", f"cd {self.home} && exec cat line >fifo"], self.env)
        try:
            self.is_skipped("it is a pipe", "file:fifo")
            self.assertEqual((self.home / "fifo").read_text(), "42\n")
        finally:
            os.kill(writer, signal.SIGKILL)
            os.waitpid(writer, 0)

    def test_output_is_only_shown(self):
        text = "$(touch evil) `touch evil` %s%n %H 'a  b\" \\n --help"
        self.put("home/output", f"\033[31m{text}\033[0m\nmore\n")
        self.shows(text, "cmd:cat - output; echo noise >&2")
        self.assertEqual(os.listdir(self.home), ["output"])

    def test_commands_without_a_value(self):
        for cause, command in (
                ("status 3", "echo 9; exit 3"), ("not found", "./missing"),
                ("Killed", "echo 9; kill -9 $$"), ("is empty", "true"),
                ("over 16 MiB", "head -c 20M /dev/zero"),
                ("over 16 MiB", "head -c 20M /dev/zero >&2"),
                ("too long", "printf %9000d 1")):
            with self.subTest(command):
                self.is_skipped(cause, f"cmd:{command}")
        self.is_skipped("--timeout", "cmd:echo 9; sleep 99", "--timeout=50")

    def test_a_command_leaves_no_process(self):
        def pids():
            return (self.home / "pids").read_text().split()

        # One child is in the background, and one has made itself a daemon.
        forks = ("[ -s pids ] && exit 1; trap '' TERM HUP;"
                 "sleep 99 & echo $$ $! >>pids;"
                 "(setsid sleep 99 & echo $! >>pids);")
        for rest, timeout, ending in (
                ("echo 1", 99000, None), ("sleep 99", 2000, None),
                ("sleep 99", 99000, signal.SIGTERM),
                ("sleep 99", 99000, signal.SIGKILL)):
            with self.subTest(rest=rest, ending=ending):
                self.put("home/pids", "")
                process = self.cycle(f"--timeout={timeout}",
                                     f"cmd:{forks}{rest}")
                wait_until(lambda: len(pids()) == 3)
                if ending:
                    process.send_signal(ending)
                wait_until(lambda: not any(
                    Path("/proc", pid).exists() for pid in pids()))
                process.kill()
