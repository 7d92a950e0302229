# SPDX-License-Identifier: GPL-2.0-only
"""Each text rule by example, in the driver's code and in the reference.

A row is drawn as "88:88.8": each position, then the marks that it has cells
for. What it shows is drawn alike, with "=" for a colon in a position of its
own. shown.h has the letters for irregular positions.
"""

import errno
import json
import subprocess
import unittest

from . import program

PDC = "888.8.8.8"
BARE = "888888"
POINTS = "8.8.8.8.8.8."
CLOCK = "88:88"
FULL = "8.:" * 6
HELD = -1

SEGMENTS = {7: "a b c d e f g".split(),
            14: "a b c d e f g1 g2 h i j k l m".split(),
            16: "a b c d e f g1 g2 h i j k l m A D".split()}
DIGITS = "abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg".split()


class TextCase(unittest.TestCase):
    show: "subprocess.Popen[str]"

    def setUp(self):
        self.show = self.enterContext(subprocess.Popen(
            [program("show")], text=True, stdin=subprocess.PIPE,
            stdout=subprocess.PIPE, stderr=subprocess.PIPE))

    def ask(self, text, row=BARE, align="left", step=0, segments=7,
            after=""):
        assert self.show.stdin and self.show.stdout and self.show.stderr
        data = text.encode() if isinstance(text, str) else text
        print(row, segments, align, step, f"x{data.hex()}", f"={after}",
              file=self.show.stdin, flush=True)
        answer = self.show.stdout.readline()
        if not answer:
            self.fail(f"{text!r}: {self.show.stderr.read()}")
        driver, reference = json.loads(answer)
        self.assertEqual(driver, reference, f"{text!r} on {row}")
        return driver

    def drawn(self, *question, **options):
        answer = self.ask(*question, **options)
        self.assertEqual(answer["error"], 0)
        return "".join({58: "=", 127: "°"}.get(entry, chr(entry))
                       + "." * point + ":" * colon
                       for entry, point, colon, _ in answer["positions"])

    def stands(self, text, row, wanted, align="left"):
        self.assertEqual(self.ask(text, row, align)["period"], 0, text)
        for step in (0, 1, HELD):
            self.assertEqual(self.drawn(text, row, align, step), wanted)

    def scrolls(self, text, row, *steps):
        """The steps are all there are, whatever the alignment."""
        for align in ("left", "right"):
            period = self.ask(text, row, align)["period"]
            self.assertEqual([self.drawn(text, row, align, step)
                              for step in range(period)], list(steps))

    def kept(self, text):
        answer = self.ask(text)
        self.assertEqual(answer["error"], 0)
        return bytes.fromhex(answer["message"])

    def lit(self, text, segments=7, row=""):
        """The segments of each position, by name."""
        answer = self.ask(text, row or "8" * len(text), segments=segments)
        return ["".join(name for bit, name in enumerate(SEGMENTS[segments])
                        if position[3] >> bit & 1)
                for position in answer["positions"]]


class Ends(TextCase):
    def test_text_ends_at_a_nul(self):
        self.assertEqual(self.kept(b"12\x0034"), b"12")
        self.assertEqual(self.kept(b"12\n\x0034\n"), b"12")
        self.assertEqual(self.kept(b"1\0" + b"2" * 2000), b"1")

    def test_one_line_ending_is_dropped(self):
        for written, kept in ((b"1\n", b"1"), (b"1\r\n", b"1"),
                              (b"1\n\n", b"1\n"), (b"1\r\r\n", b"1\r"),
                              (b"1\r", b"1\r"), (b"1 \n", b"1 ")):
            self.assertEqual(self.kept(written), kept)
        self.stands("1\r\n", BARE, "     1", "right")

    def test_one_leading_byte_order_mark_is_dropped(self):
        self.assertEqual(self.kept("\ufeff12"), b"12")
        self.stands("\ufeff\ufeff1\ufeff", BARE, "_1_   ")

    def test_nothing_and_a_lone_newline_clear_the_row(self):
        for text in ("", "\n", "\r\n", "\ufeff", "\ufeff\n", "\0"):
            self.assertEqual(self.kept(text), b"")
            self.stands(text, PDC, "      ")
            self.stands(text, PDC, "      ", "right")

    def test_the_limit_counts_bytes_that_are_kept(self):
        self.assertEqual(self.kept("\ufeff" + "8" * 1024 + "\r\n"),
                         b"8" * 1024)
        for text in ("8" * 1025, "8" * 1024 + "\n\n", "°" * 513, "8" * 4096):
            self.assertEqual(self.ask(text)["error"], errno.E2BIG)

    def test_utf16_is_refused(self):
        for encoding in ("utf-16-le", "utf-16-be"):
            for text in ("\ufeff", "\ufeff12\r\n", "\ufeff" + "€" * 600):
                self.assertEqual(self.ask(text.encode(encoding))["error"],
                                 errno.EILSEQ)
        self.stands(b"1\xff\xfe", BARE, "1__   ")


class Characters(TextCase):
    def test_the_degree_sign_in_utf8_and_latin1(self):
        for text in ("21°C", "21ºC"):
            for encoding in ("utf-8", "latin-1"):
                self.stands(text.encode(encoding), PDC, "21°C  ")

    def test_the_minus_sign_and_the_dashes(self):
        for dash in "\u2212\u2010\u2011\u2012\u2013\u2014\u2015":
            self.stands(f"{dash}5", BARE, "-5    ")

    def test_tabs_line_breaks_and_no_break_spaces(self):
        for space in ("\r\n", *"\t\n\r\v\f\x85\u2028\u2029\xa0\u2007\u202f"):
            self.stands(f"1{space}2", BARE, "1 2   ")
        self.stands(b"1\xa02", BARE, "1 2   ")
        self.stands("1\n\r2", BARE, "1  2  ")

    def test_any_other_character_takes_one_position(self):
        for other in "\x01\x1b\x7f\x80é²€\u2016\uff15\U0001f600\U0010ffff":
            self.stands(f"1{other}2", BARE, "1_2   ")

    def test_each_byte_that_is_not_utf8_is_latin1(self):
        for written, wanted in (
                (b"\xe9t\xe9", "_t_   "), (b"1\xc2", "1_    "),
                (b"\xe2\x885", "__5   "), (b"\xf0\x9f\x98", "___   "),
                (b"1\xc0\xae5", "1__5  "), (b"\xe0\x82\xb0", "__°   "),
                (b"\xed\xa0\x80", "_ _   "), (b"\xf4\x90\x80\x80", "____  "),
                (b"\xb0\xc2\xb0\xb0", "°°°   ")):
            self.stands(written, BARE, wanted)


class Font(TextCase):
    def test_digits_and_signs(self):
        self.assertEqual(self.lit("0123456789"), DIGITS)
        self.assertEqual(self.lit("-_ :°*"),
                         ["g", "d", "", "dg", "abfg", "abfg"])

    def test_the_mends(self):
        self.assertEqual(self.lit("BDQY"),
                         ["cdefg", "bcdeg", "abcfg", "bcdfg"])
        self.assertEqual(self.lit("Ggs$&+"),
                         ["acdef", "acdef", "acdf", "d", "d", ""])

    def test_only_the_usual_four_letters_look_like_digits(self):
        alike = {character: DIGITS.index(shape)
                 for character in map(chr, range(32, 127))
                 if (shape := self.lit(character)[0]) in DIGITS
                 and not character.isdigit()}
        self.assertEqual(alike, {"I": 1, "O": 0, "S": 5, "Z": 2, "z": 2})

    def test_units_and_signs_beside_a_number(self):
        for text, digits in (("5s", "5"), ("5g", "5"), ("$12", "12"),
                             ("+5", "5"), ("BD", "")):
            self.assertEqual("".join(str(DIGITS.index(shape))
                                     for shape in self.lit(text)
                                     if shape in DIGITS), digits)

    def test_no_sign_passes_for_a_digit(self):
        self.assertEqual(self.lit("!|?"), ["d", "d", "abeg"])
        self.assertEqual(self.lit("!|:", 14), ["d", "d", "dg1g2"])

    def test_14_segments_keep_their_letters(self):
        self.assertEqual(self.lit("+D°", 14),
                         ["g1g2il", "abcdil", "abfg1g2"])

    def test_16_segments_light_both_halves_of_a_and_d(self):
        self.assertEqual(self.lit("HELF", 16),
                         ["bcefg1g2", "adefg1AD", "defD", "aefg1A"])


class Marks(TextCase):
    def test_a_mark_joins_the_position_before_it(self):
        self.stands("1.2,3:4", FULL, "1.2.3:4  ")
        self.stands("1.:2:.3", FULL, "1.:2.:3   ")
        self.stands("1 .2", FULL, "1 .2   ")

    def test_a_mark_with_no_free_position_gets_a_blank(self):
        self.stands(":5", FULL, " :5    ")
        self.stands("1::2", FULL, "1: :2   ")
        self.stands("1.:.2", FULL, "1.: .2   ")

    def test_no_zero_sign_or_point_is_lost(self):
        for text, on_points, on_pdc, on_bare in (
                ("0.00", "0.00   ", "  0.00 ", "0_00  "),
                ("-0.5", "-0.5   ", " -0.5  ", "-0_5  "),
                ("-12.50", "-12.50 ", "-12.50 ", "-12_50"),
                (".5", " .5    ", "   .5  ", "_5    "),
                ("1.2.3", "1.2.3   ", "  1.2.3 ", "1_2_3 "),
                ("1..2", "1. .2   ", "  1. .2 ", "1__2  "),
                ("3,14", "3.14   ", "  3.14 ", "3_14  ")):
            self.stands(text, POINTS, on_points)
            self.stands(text, PDC, on_pdc)
            self.stands(text, BARE, on_bare)

    def test_nothing_but_points(self):
        self.stands("........", "8." * 8, " ." * 8)
        self.assertEqual(self.ask("........", PDC)["period"], 9)
        self.assertEqual(self.drawn("........", PDC), "______")
        self.assertEqual(self.drawn("........", POINTS), " ." * 6)

    def test_a_point_after_the_last_digit(self):
        self.stands("123456.", POINTS, "123456.")
        self.scrolls("123456.", PDC, "123456", "23456_", "3456_ ", "456_ 1",
                     "56_ 12", "6_ 123", "_ 1234", " 12345")


class Placing(TextCase):
    def test_alignment_counts_blanks(self):
        self.stands(" 42", BARE, " 42   ")
        self.stands("42 ", BARE, "   42 ", "right")
        self.stands("123456", PDC, "123456", "right")

    def test_text_slides_by_the_fewest_positions(self):
        self.stands("3.14", PDC, "  3.14 ")
        self.stands("3.14", PDC, "   3.14", "right")
        self.stands("3.", PDC, "    3. ", "right")
        self.stands("  1.", "88.888.8", " 1.    ")

    def test_a_tie_goes_to_the_right(self):
        self.stands("  1.", "88.88.88", "   1.  ")
        self.stands("1.  ", "888.88.8", "    1. ", "right")

    def test_blanks_slide_off_either_end(self):
        self.stands("3.14   ", PDC, "  3.14 ")
        self.stands("     3.", PDC, "    3. ")
        self.stands("1.     ", "888888.", "     1.")
        self.stands("     1.", "8.88888", "1.     ")

    def test_nothing_else_slides_off(self):
        self.stands("+1.5", "8.888", "+1_5")
        self.stands(".1.5", "8.888", "_1_5")

    def test_blanks_count_against_fitting(self):
        self.scrolls("Ab ", "88", "Ab", "b ", "  ", " A")

    def test_a_number_loses_its_padding_from_the_end_first(self):
        for align in "left", "right":
            self.stands("    120", BARE, "   120", align)
            self.stands("  12    ", BARE, "  12  ", align)
            self.stands("     12 ", BARE, "    12", align)
            self.stands("    1.5", BARE, "   1_5", align)
            self.stands(" " * 1000 + "7", "8", "7", align)

    def test_a_space_is_a_dark_colon_in_text_that_is_too_long(self):
        self.stands("12 34", CLOCK, "1234")
        self.stands(" 9 05", CLOCK, " 905")
        self.stands("12 34 56", "88:88:88", "123456")
        self.stands("-- --", CLOCK, "----")
        self.stands("12 --", CLOCK, "12--")
        self.stands("1 23", CLOCK, "1 23")
        for text, row in (("1 234", CLOCK), ("123 4", CLOCK),
                          ("12  34", CLOCK), ("12 34", "8888")):
            self.assertTrue(self.ask(text, row)["period"], text)

    def test_blanks_for_the_colons_of_the_last_text_keep_its_place(self):
        for after, text, row, wanted in (
                ("7:30", "7 30", CLOCK, " 730"),
                ("7:31", "7 30", CLOCK, "7 30"),
                ("7:30 ", "7 30", CLOCK, "7 30"),
                ("A:b", "A b", CLOCK, " Ab "),
                ("1:02:03", "1:02 03", "88:88:88", " 1:0203"),
                ("10:30", "10 30", "8.8.8.8.", "1030"),
                ("1:2.3", "1 2.3", PDC, "1 2.3  "),
                ("1:2345", "1 2345", "8:8:8", "123")):
            self.assertEqual(self.drawn(text, row, after=after), wanted)

    def test_a_colon_lights_a_point_as_the_last_try(self):
        self.stands("10:30", "8.8.8.8.", "10.30")
        self.stands("1:30", "8.8.8.8.", "1=30")
        self.stands("10:30:59", "88:88.88", "10:30.59")
        for text, row in (("10.30", CLOCK), ("10.:30", "8.8.8.8."),
                          ("10:30", "888.8")):
            self.assertTrue(self.ask(text, row)["period"], text)

    def test_only_a_space_that_meets_a_colon_is_one(self):
        for text, row, wanted in (("5 12 34", "8.8.8.8.:8.8", "5 1234"),
                                  ("24 12 34C", "88888:888", "24 1234C"),
                                  (" 12 34 56 ", "88:88888", "1234 56"),
                                  ("12 34  ", "888:88", " 1234")):
            self.stands(text, row, wanted)

    def test_a_clock_blinks_beside_narrow_positions(self):
        self.stands("9 05", "18:88", " 905")
        self.stands("12 34", "-18:88", " 1234")

    def test_every_mark_needs_its_cell(self):
        self.stands("1:2.3", "88:8.8", " 1:2.3")
        self.stands("12:34", CLOCK, "12:34")
        self.stands("1:23", CLOCK, " 1:23")

    def test_colons_take_positions_before_points_do(self):
        self.stands("12:34", PDC, "12=34 ")
        self.stands("1:2.3", PDC, "1=2.3  ")
        self.stands("1:2.3", "8:88888.", "1=2_3 ")
        self.stands("1:.2", POINTS, "1=.2   ")

    def test_text_is_aligned_anew_after_it_has_grown(self):
        self.stands("1.5", BARE, "   1_5", "right")
        self.stands("1.2345", PDC, "1_2345")


class Scrolling(TextCase):
    def test_one_blank_parts_the_end_from_the_start(self):
        self.scrolls("1234", "888", "123", "234", "34 ", "4 1", " 12")

    def test_marks_stay_in_cells_if_only_the_last_is_missing(self):
        self.scrolls("12.34", "8.8.8", "12.3", "2.34", "34 ", "4 1", " 12")

    def test_else_they_take_positions(self):
        self.scrolls("12.34", "8.88.",
                     "12_", "2_3", "_34", "34 ", "4 1", " 12")

    def test_each_kind_of_mark_is_judged_by_itself(self):
        self.scrolls("1.2:3", "8.8", "1.2", "2=", "=3", "3 ", " 1")
        self.scrolls("1.2:3", "8:8", "1_", "_2", "2:3", "3 ", " 1")

    def test_text_that_has_become_too_long(self):
        self.scrolls("1.23", "888", "1_2", "_23", "23 ", "3 1", " 1_")
        self.scrolls("123.", "8.8.8", "123", "23. ", "3. 1", " 12")

    def test_a_row_of_one_position(self):
        self.stands("1.", "8.", "1.")
        self.scrolls("1.5", "8.", "1.", "5", " ")
        self.scrolls("1.5", "8", "1", "_", "5", " ")

    def test_held_text_ends_in_a_bar_without_marks(self):
        self.assertEqual(self.drawn("1234567", step=HELD), "12345_")
        self.assertEqual(self.drawn("12345.6.7", POINTS, "right", HELD),
                         "12345._")
        self.assertEqual(self.drawn("12", "8", step=HELD), "_")

    def test_held_text_does_not_come_round_again(self):
        row = "8:8:8:8:8:8"
        self.assertEqual(self.drawn("1:2:3:.", row), "1:2:3:_ 1")
        self.assertEqual(self.drawn("1:2:3:.", row, step=HELD), "1:2:3:_ _")


class IrregularGlass(TextCase):
    def test_text_slides_to_positions_that_take_it(self):
        self.stands("23", "-188", "  23")
        self.stands("105", "-188", " 105")
        self.stands("-105", "-188", "-105")
        self.stands("-5", "-188", "  -5")

    def test_a_sign_moves_left_only_if_it_must(self):
        self.stands("-23", "-188", "- 23")
        self.stands("-2.5", "-1888", "- 2_5")
        self.assertTrue(self.ask("1-23", "-188")["period"])

    def test_only_a_leading_zero_may_stay_dark(self):
        self.stands("09:05", "18:88", " 9:05")
        self.stands("-023", "-188", "- 23")
        self.stands("005", "818", "  5")
        self.stands("-0023", "88188", "-  23")
        for text, row in (("1.05", "8.18"), ("105", "818"), ("1005", "8818"),
                          ("0.005", "8.818"), ("0 05 ", "8:18"),
                          ("0.55", "1.88")):
            self.assertTrue(self.ask(text, row)["period"], text)

    def test_it_scrolls_over_the_longest_run_of_full_positions(self):
        self.scrolls("250", "-188", "  25", "  50", "  0 ", "   2")
        self.assertEqual(self.drawn("2345", "88188-", step=HELD), "2_    ")
        self.stands("25", "-1", "  ")

    def test_a_digit_falls_back_on_its_7_segment_shape(self):
        self.assertEqual(self.lit("17", 14, "MM"), ["bcj", "abc"])
        self.assertEqual(self.lit("05", 14, "HH"), ["abcdef", "acdfg1g2"])

    def test_no_other_character_comes_out_as_a_digit_or_a_minus(self):
        self.assertEqual(self.lit("BQ+S", 14, "HHHH"),
                         ["d", "d", "d", "acdfg1g2"])
        self.assertEqual(self.lit("'Y", 14, "MM"), ["d", "hijl"])

    def test_upside_down_colons_stay_and_points_do_not(self):
        self.stands("1:234", "@888:8", "1:234")
        self.stands("1.5", "@8.8.8.", "1_5")
