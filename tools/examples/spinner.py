#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Chases a segment round the display until Ctrl-C: spinner.py [NAME]"""

import itertools
import sys
import time

from segdisp import Display

A, B, C, D, E, F = (1 << bit for bit in range(6))

display = Display(*sys.argv[1:])
last = display.rows[0].width - 1
path = ([(digit, A) for digit in range(last + 1)] + [(last, B), (last, C)]
        + [(digit, D) for digit in range(last, -1, -1)] + [(0, E), (0, F)])

try:
    for digit, segment in itertools.cycle(path):
        display.segments = [0] * digit + [segment]
        time.sleep(0.08)
except KeyboardInterrupt:
    display.text = ""
