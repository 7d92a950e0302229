# SPDX-License-Identifier: GPL-2.0-only
"""segctl text and segctl ram, on input as people write and save it."""

import random
import unicodedata

from .fake import FakePi, wait_until

ENCODINGS = ("utf-8", "utf-8-sig", "latin-1", "utf-16-le", "utf-16-be",
             "utf-32-le", "utf-32-be")


def saved(text):
    """The text in each encoding, with each line ending."""
    for encoding in ENCODINGS:
        mark = "\ufeff" if encoding.endswith(("le", "be")) else ""
        for ending in ("\n", "\r\n", "\r"):
            yield (mark + text.replace("\n", ending)).encode(encoding)


class Text(FakePi):
    def setUp(self):
        super().setUp()
        self.lcd = self.plug("sonoff-elite,label=lcd")

    def message(self, row=""):
        return (self.lcd / row / "message").read_bytes().decode()

    def shown(self, *args, stdin=b""):
        self.put(self.lcd / "message", "old\n")
        self.assertEqual(self.segctl("text", *args, stdin=stdin), "")
        return self.message().removesuffix("\n")

    def from_file(self, data):
        return self.shown("--delay=0", "-f", self.put("home/in", data))

    def test_operands(self):
        for args, text in (("a b", "a b"), ("lcd a", "a"), ("-4.2", "-4.2"),
                           ("----", "----"), ("-- lcd", "lcd"),
                           ("-d lcd lcd", "lcd"), ("-- -h", "-h"),
                           ("%s%n", "%s%n")):
            self.assertEqual(self.shown(*args.split()), text)
        self.assertEqual(self.shown(""), "")
        self.assertEqual(self.shown("x" * 1024), "x" * 1024)

    def test_row_and_its_settings(self):
        self.segctl("text", "7", "--row=1", "-a", "right", "--scroll", "0100")
        self.assertEqual(
            [(self.lcd / "row1" / name).read_text()
             for name in ("message", "align", "scroll_step_ms")],
            ["7\n", "right\n", "100\n"])
        self.assertEqual(self.message(), "\n")

    def test_transliteration(self):
        for text, plain in (
                ("Crème brûlée", "Creme brulee"), ("Straße", "Strasse"),
                ("Łódź Ærø œ", "Lodz AEro oe"), ("Việt", "Viet"),
                ("e\u0301", "e"), ("“it’s…”", '"it\'s..."'), ("5µs", "5us"),
                ("21℃", "21°C"), ("１２\u202f３", "12 3"),
                # The driver draws or marks these. None may become a numeral.
                ("10² ½ −3° 中😀", "10² ½ −3° 中😀")):
            self.assertEqual(self.shown(text), plain)

    def test_each_accented_latin_letter_keeps_its_base(self):
        bases = {letter: unicodedata.normalize("NFD", letter)[0]
                 for letter in map(chr, range(0xc0, 0x1f00))}
        bases = {letter: base for letter, base in bases.items()
                 if base.isascii() and base.isalpha()}
        self.assertEqual(self.shown("".join(bases)), "".join(bases.values()))

    def test_files_as_saved(self):
        for data in saved("\nfirst\n 21°C é\n\n"):
            self.assertEqual(self.from_file(data), " 21°C e", data)
        for data, text in (("–5 ’Š".encode("cp1252"), "–5 'S"), (b"", ""),
                           ("😀".encode("utf-16"), "😀"), (b"1\r\n\x1a", "1"),
                           (b"\xff", "y"), (b"\xc0\x80", "A€")):
            self.assertEqual(self.from_file(data), text)

    def test_a_bad_file_names_its_cause_and_changes_nothing(self):
        for data, cause in (
                ("12".encode("utf-16-le"), "without a byte-order mark"),
                ("12".encode("utf-16-be"), "without a byte-order mark"),
                (b"\xff\xfe1\x002", "ends within a character"),
                (b"\xff\xfe\x00\xd81\x00", "not valid UTF-16"),
                (b"ok\n" + b"x" * 1025, "line 2: the text has 1025 bytes"),
                (b"x" * 20000, "split it")):
            self.refused(5, cause, "text", "--align=right", "-f",
                         self.put("home/in", data))
        self.refused(1, "No such file", "text", "-f", "absent")
        self.refused(1, "Is a directory", "text", "-f", ".")

    def test_a_stream_shows_each_line_as_it_comes(self):
        process = self.start("text", bufsize=0)
        for data, text in ((b"1\n", "1\n"), (b"2\r", "2\n"), (b"\n\n", "\n"),
                           (b"3\n\xc3", "3\n"), (b"\xa9\n", "e\n")):
            process.stdin.write(data)
            wait_until(lambda: self.message() == text)
        process.stdin.close()
        self.assertEqual(process.wait(), 0)

    def test_any_bytes_are_safe(self):
        dice = random.Random(1)
        lines = [bytes(dice.choices(range(1, 256), k=60)) for _ in range(300)]
        self.assertEqual(self.shown(stdin=b"\n".join([*lines, b"end"])), "end")


class Ram(FakePi):
    def setUp(self):
        super().setUp()
        self.ram = self.plug("ht1622,label=lcd") / "ram"

    def written(self, *args, stdin=b""):
        self.ram.write_bytes(b"\x77" * 32)
        self.assertEqual(self.segctl("ram", *args, stdin=stdin), "")
        return self.ram.read_bytes().rstrip(b"\x77").hex()

    def test_spellings(self):
        for text in ("0a ff 00 0b", "0AFF000B", "0aff 000b", "a,FF,0,b,,",
                     "0x0a, 0XfF, 0, 0xB", "0a;ff\t00\n0b", "0aff00\n0b",
                     '"0a","ff","00","0b"', "0a\xa0ff 00 0b # 12",
                     "uint8_t logo[4] = {0x0a, 0xff, // 1\n/* 2\n3 */ 0, 0xb};"
                     ):
            self.assertEqual(self.written(text), "0aff000b", text)
            self.assertEqual(self.written("-f", "-", stdin=text.encode()),
                             "0aff000b", text)

    def test_files_as_saved(self):
        for data in saved("# température\n0x0A, 0xff\n\n0x01\n"):
            self.assertEqual(self.written("-f", self.put("home/in", data)),
                             "0aff01", data)

    def test_what_could_be_misread_is_refused(self):
        for text, cause in (
                ("0a 0g", "'0g' is not hex"), ("0x", "not hex"),
                ("abc", "odd number"), ("0x1234", "more than a byte"),
                ("0x0a, 10", "may be decimal"), ("{10, 15}", "may be decimal"),
                ("0b00001111", "looks binary"), ("-1", "not hex"),
                ("00000000: 0a0f  ..", "not hex"),
                ("00000000  0a 0f", "addresses"), ("000000 0a 0f", "address"),
                ("00" * 33, "more than the 32 bytes"), ("# 1", "no bytes"),
                ("0a, ,0f", "field is empty"), ('"a";"";"f"', "is empty"),
                ("01 /* 02", "never closed"), ("\x1b[2J", "'?' is not hex")):
            self.refused(5, cause, "ram", text)
        self.refused(5, "in, line 2: 'zz'", "ram", "-f",
                     self.put("home/in", "00\r\nzz\r\n"))
        self.refused(5, "binary", "ram", "-f", self.ram)
        self.refused(5, "the 2 bytes", "ram", "--offset=30", "01 02 03")

    def test_output_can_be_written_back(self):
        picture = random.Random(2).randbytes(32)
        self.ram.write_bytes(picture)
        self.assertEqual(
            self.written("-f", "-", stdin=self.segctl("ram").encode()),
            picture.hex())

    def test_offset_clear_and_cell(self):
        self.assertEqual(self.written("--offset=31", "1"), "77" * 31 + "01")
        self.assertEqual(self.written("--clear", "--offset=1", "5"),
                         "0005" + "00" * 30)
        self.assertEqual(self.written("-c", "1,7", "on"), "77f7")
        self.assertEqual(self.segctl("ram", "-c", "1,7"), "on\n")
        self.assertEqual(self.written("lcd", "-c", "0,0", "toggle"), "76")
        self.assertEqual(self.segctl("ram", "-c", "0,0"), "off\n")
