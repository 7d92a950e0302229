#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Prints what you choose with the first three keys: menu.py [NAME]"""

import sys

from segdisp import Display

ITEMS = ["tEA", "COFFEE", "COCOA"]
STEPS = {"BTN_TRIGGER_HAPPY1": -1, "BTN_TRIGGER_HAPPY2": 1}
CHOOSE = "BTN_TRIGGER_HAPPY3"

display = Display(*sys.argv[1:])
index = 0
try:
    keys = display.keys(timeout=60)
    display.text = ITEMS[index]
    for name, action in keys:
        if name in STEPS and action in ("press", "repeat"):
            index = (index + STEPS[name]) % len(ITEMS)
            display.text = ITEMS[index]
        elif name == CHOOSE and action == "press":
            print(ITEMS[index])
            break
except KeyboardInterrupt:
    pass
finally:
    display.text = ""
