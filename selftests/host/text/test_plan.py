# SPDX-License-Identifier: GPL-2.0-only
"""The frame planner sends every change, in the fewest clocks."""

import unittest

from . import output

# The clocks before a frame's first word and for each word, and the words.
CHIPS = {"ht1621": (9, 4, 32), "ht1622": (9, 4, 64), "ht1623": (10, 4, 96),
         "hm1623": (8, 8, 14)}


def plan(chip, pattern):
    """The frames for a change to the words marked x, and their clocks."""
    frame, word, words = CHIPS[chip]
    return output("frames", frame, word, "show", pattern.ljust(words, "."))


class Examples(unittest.TestCase):
    def test_no_change_sends_nothing(self):
        for chip in CHIPS:
            self.assertEqual(plan(chip, ""), "in 0")

    def test_one_digit(self):
        self.assertEqual(plan("ht1621", "....xx"), "4-5 in 17")
        self.assertEqual(plan("hm1623", "..x"), "2-2 in 16")

    def test_everything_is_one_frame(self):
        self.assertEqual(plan("ht1621", "x" * 32), "0-31 in 137")
        self.assertEqual(plan("ht1622", "x" * 64), "0-63 in 265")
        self.assertEqual(plan("ht1623", "x" * 96), "0-95 in 394")
        self.assertEqual(plan("hm1623", "x" * 14), "0-13 in 120")

    def test_first_and_last_word(self):
        for chip, (frame, word, words) in CHIPS.items():
            self.assertEqual(
                plan(chip, "x" + "." * (words - 2) + "x"),
                f"0-0 {words - 1}-{words - 1} in {2 * (frame + word)}")

    def test_two_unchanged_nibbles_are_bridged_and_three_are_not(self):
        self.assertEqual(plan("ht1621", "x..x"), "0-3 in 25")
        self.assertEqual(plan("ht1621", "x...x"), "0-0 4-4 in 26")
        self.assertEqual(plan("ht1623", "x..x"), "0-3 in 26")
        self.assertEqual(plan("ht1623", "x...x"), "0-0 4-4 in 28")

    def test_a_tie_takes_one_frame_since_frames_have_gaps_between(self):
        self.assertEqual(plan("hm1623", "x.x"), "0-2 in 32")
        self.assertEqual(plan("hm1623", "x..x"), "0-0 3-3 in 32")


class Properties(unittest.TestCase):
    def test_every_change_to_14_words_against_brute_force(self):
        for frame, word in {costs[:2] for costs in CHIPS.values()}:
            with self.subTest(frame=frame, word=word):
                self.assertEqual(output("frames", frame, word, "every", 14),
                                 str(2 ** 14))

    def test_random_changes_to_the_whole_ram(self):
        for seed, (chip, (frame, word, words)) in enumerate(CHIPS.items()):
            with self.subTest(chip):
                self.assertEqual(output("frames", frame, word, "random",
                                        words, seed, 10000), "10000")
