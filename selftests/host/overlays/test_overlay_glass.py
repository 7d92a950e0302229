# SPDX-License-Identifier: GPL-2.0-only
"""The overlays' cells are those of the real glass.

The RAM contents are what other libraries for these panels send to the chip.
"""

import itertools
import unittest

from .trees import load

SEVEN = "a b c d e f g".split()
SIXTEEN = "a b c d e f g1 g2 h i j k l m a2 d2".split()
DIGITS = {"0": "abcdef", "1": "bc", "2": "abdeg", "3": "abcdg", "4": "bcfg",
          "5": "acdfg", "6": "acdefg", "7": "abc", "8": "abcdefg", "-": "g",
          " ": ""}
LETTERS = {"H": "b c e f g1 g2".split(), "E": "a a2 d d2 e f g1".split(),
           "L": "d d2 e f".split(), "O": "a a2 b c d d2 e f".split()}


def pairs(node, name):
    numbers = node.cells(name) if name in node.props else []
    return list(zip(numbers[::2], numbers[1::2]))


def display(name):
    bus = "hm1623-bus" if name == "hm1623" else "ht162x-bus"
    return load(name).find(f"{bus}/display")


def row(name, node="digits"):
    """The segments and the point of each digit, from the left."""
    digits = {digit.cells("reg")[0]: digit
              for digit in display(name).find(node).children}
    return [(pairs(digits[n], "segments"), pairs(digits[n], "point"))
            for n in range(len(digits))]


def icons(name):
    return {"-".join([*led.strings("function"),
                      *map(str, led.props.get("function-enumerator", b"")[3:])
                      ]): pairs(led, "reg")[0]
            for led in display(name).find("leds").children}


def lit(digits, text):
    cells, at = [], -1
    for char in text:
        if char == ".":
            cells += digits[at][1]
            continue
        at += 1
        names = SIXTEEN if char.isalpha() else SEVEN
        shape = LETTERS[char] if char.isalpha() else DIGITS[char]
        cells += [digits[at][0][names.index(name)] for name in shape]
    return cells


def ram(cells, commons=4):
    """One hex digit for each chip address, up to the last that is not 0."""
    nibbles = [0] * 64
    for seg, com in cells:
        nibbles[seg * commons // 4 + com // 4] |= 1 << com % 4
    return "".join(f"{nibble:X}" for nibble in nibbles).rstrip("0")


class Glass(unittest.TestCase):
    def test_bare_chips_have_none(self):
        for name in ("ht1621", "ht1622", "ht1623"):
            self.assertEqual([child.name for child in display(name).children],
                             ["watchdog"])

    def test_pdc_6x1(self):
        digits = row("pdc-6x1")
        self.assertEqual(ram(lit(digits, "123456")), "AFAD6CE5C76")
        self.assertEqual(ram(lit(digits, "   -42")), "C76C04")
        self.assertEqual(ram(lit(digits, "123.456")), "AFAD7CE5C76")
        self.assertEqual(digits, [
            ([(s, 3), (s, 2), (s, 1), (s + 1, 0), (s + 1, 1), (s + 1, 3),
              (s + 1, 2)], [(s - 2, 0)] if s in (6, 4, 2) else [])
            for s in range(10, -1, -2)])
        self.assertEqual(icons("pdc-6x1"), {
            "battery-1": (6, 0), "battery-2": (8, 0), "battery-3": (10, 0)})

    def test_dm8ba10(self):
        digits = row("dm8ba10")
        self.assertEqual(ram(lit(digits, "HELLO"), commons=8),
                         "0" * 20 + "5C5C4C084C08DC18C445")
        first = [(18, 0), (19, 2), (19, 6), (18, 7), (18, 6), (18, 2), (18, 3),
                 (19, 4), (18, 1), (19, 1), (19, 3), (18, 4), (18, 5), (19, 5),
                 (19, 0), (19, 7)]
        self.assertEqual(digits, [
            ([(seg - 2 * i, com) for seg, com in first],
             [(20 + i // 3, 5 + i % 3)] if i < 9 else []) for i in range(10)])

    def test_sonoff_elite(self):
        top, bottom = row("sonoff-elite"), row("sonoff-elite", "digits-1")
        units = icons("sonoff-elite")
        self.assertEqual(ram(lit(top, "1234") + lit(bottom, "5678")),
                         "0" * 16 + "05D397277F583F3D")
        self.assertEqual(ram([*lit(top, " 23.5"), *lit(bottom, " 45.0"),
                              units["celsius"], units["humidity"]]),
                         "0" * 16 + "00D39FBE5FBDF4")
        self.assertEqual(top, [
            ([(s, 0), (s + 1, 0), (s + 1, 2), (s, 3), (s, 2), (s, 1),
              (s + 1, 1)], [(21, 3)] if s == 20 else [])
            for s in (16, 18, 20, 22)])
        self.assertEqual(bottom, [
            ([(s + 1, 3), (s, 2), (s, 0), (s + 1, 0), (s + 1, 1), (s + 1, 2),
              (s, 1)], [(26, 3)] if s == 26 else [])
            for s in (30, 28, 26, 24)])
        self.assertEqual(units, {
            "fahrenheit": (19, 3), "celsius": (23, 3), "energy": (24, 3),
            "humidity": (28, 3), "mains": (30, 3)})

    def test_hm1623(self):
        self.assertEqual(row("hm1623"), [
            ([(grid, seg) for seg in range(7)], [(grid, 7)])
            for grid in range(7)])

    def test_max7219_in_every_arrangement(self):
        for (modules, digits), far, backward in itertools.product(
                [*((1, n) for n in range(1, 9)), (2, 8), (3, 8), (4, 8)],
                (0, 1), (0, 1)):
            line = (f"max7219,modules={modules},digits={digits},"
                    f"far_left={far},reversed={backward}")
            chip = load(line).find("max7219-bus/display")
            grids = [8 * module + dig
                     for module in sorted(range(modules), reverse=far > 0)
                     for dig in sorted(range(digits), reverse=not backward)]
            self.assertEqual(
                sorted((*digit.cells("reg"), digit.cells("segments")[0])
                       for digit in chip.find("digits").children
                       if digit.props.get("status") != b"disabled\0"),
                list(enumerate(grids)), line)
            self.assertEqual(chip.props.get(
                "#daisy-chained-devices", b"\1")[-1], modules)
