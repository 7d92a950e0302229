# SPDX-License-Identifier: GPL-2.0-only
"""What holds for any text, by seeded search, and at length by fuzzing."""

import os
import tempfile
import unittest
from pathlib import Path

from rig.host import run

from . import HERE, output, program

LONG = bool(os.environ.get("SEGDISP_LONG"))
SCALE = 10 if LONG else 1
FUZZ_RUNS = 30000


def counts(*command):
    return [int(word) for word in output(*command).split()]


class Properties(unittest.TestCase):
    def test_a_number_reads_back_whichever_points_are_missing(self):
        stood, scrolled = counts("numbers", "every", 1, 8)
        # Rows, then lengths, places for the point, signs and alignments.
        self.assertEqual(stood + scrolled,
                         sum(2 ** width * (digits + 2) * 2 * 2
                             for width in range(1, 9)
                             for digits in range(1, width + 2)))
        self.assertGreater(stood, scrolled)

    def test_a_number_reads_back_on_any_glass(self):
        self.assertGreater(min(counts("numbers", "random", 1, 5000 * SCALE)),
                           700 * SCALE)

    def test_a_changing_number_shows_each_of_its_positions(self):
        self.assertGreater(min(counts("updates", 1, 200 * SCALE)), 90 * SCALE)

    def test_every_byte_and_every_pair_of_bytes(self):
        stood, scrolled, refused = counts("agreement", "bytes")
        self.assertEqual(stood, 1 + 3 * 256 + 256 ** 2 - 2)
        self.assertEqual((scrolled, refused), (0, 2))

    def test_long_utf8_sequences_good_and_bad(self):
        self.assertEqual(counts("agreement", "unicode"),
                         [0x10000 + 16 * 256 - 2, 0, 2])

    def test_random_rows_texts_and_steps_agree_with_the_reference(self):
        outcomes = counts("agreement", "random", 1, 6000 * SCALE)
        self.assertEqual(sum(outcomes), 6000 * SCALE)
        self.assertGreater(min(outcomes), 50 * SCALE)

    if LONG:
        def test_fuzzing_finds_nothing(self):
            fuzzer = program("fuzz", ("clang", "-fsanitize=fuzzer"))
            with tempfile.TemporaryDirectory() as work:
                log = run(fuzzer, "-seed=1", f"-runs={FUZZ_RUNS}",
                          "-max_len=1100", f"-dict={HERE}/fuzz.dict",
                          cwd=Path(work))
            self.assertIn(f"Done {FUZZ_RUNS} runs", log)
