# SPDX-License-Identifier: GPL-2.0-only
"""Glass with any wiring, and someone who looks at it for segctl map."""

import random
import re

NAMES = {7: "a b c d e f g".split(),
         14: "a b c d e f g1 g2 h i j k l m".split(),
         16: "a1 b c d1 e f g1 g2 h i j k l m a2 d2".split()}
NUMERALS = dict(zip("0123456789 ", (
    "abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc",
    "abcdefg", "abcdfg", "")))
# A line and a column of each segment in a drawing of 14 or 16 segments.
_STROKES = {
    "a": (0, 3), "a1": (0, 1), "a2": (0, 5), "f": (1, 0), "h": (1, 1),
    "i": (1, 3), "j": (1, 5), "b": (1, 6), "g1": (3, 1), "g2": (3, 5),
    "e": (5, 0), "k": (5, 1), "l": (5, 3), "m": (5, 5), "c": (5, 6),
    "d": (6, 3), "d1": (6, 1), "d2": (6, 5)}


def parts_of(text):
    """The parts that a text of numerals, points and colons lights."""
    parts, digit = set(), 0
    for character in text:
        if character in ".:":
            parts.add(f"{digit}{character}")
        else:
            digit += 1
            parts |= {f"{digit}{name}" for name in NUMERALS[character]}
    return parts


def segments(digits, count=7):
    return [f"{digit}{name}" for digit in range(1, digits + 1)
            for name in NAMES[count]]


class Glass:
    """wiring maps each connected cell to what it lights, as map words it."""

    def __init__(self, layout, wiring, stride=8):
        self.layout, self.wiring, self.stride = layout, wiring, stride
        self.questions = []

    def cells(self, ram):
        return {divmod(bit, self.stride) for bit in range(8 * len(ram))
                if ram[bit // 8] >> bit % 8 & 1}

    def lit(self, ram):
        return {self.wiring[cell] for cell in self.cells(ram)
                if cell in self.wiring}

    def _drawn(self, lines):
        digits, count = map(int, self.layout.split("x"))
        return {f"{digit + 1}{name}" for digit in range(digits)
                for name in NAMES[count] for y, x in [_STROKES[name]]
                if lines[y].ljust(100)[2 + 10 * digit + x] != " "}

    def answer(self, lines, ram):
        """Reply to the last line, by what is lit and by nothing else."""
        question, lit = lines[-1], self.lit(ram)
        self.questions.append(question)
        assert len(self.questions) < 600, "the questions do not end"
        if question.startswith("How many digits"):
            assert lit == set(self.wiring.values()), "not everything is lit"
            return self.layout
        if question.startswith("Cell "):
            assert len(self.cells(ram)) == 1, "not just one cell is lit"
            return lit.pop() if lit else ""
        if "is anything lit" in question:
            return "y" if lit else "n"
        if question.startswith("Does the glass read"):
            reading = "".join(re.findall('"(.*?)"', question))
            return "y" if lit == parts_of(reading) else "n"
        if question.startswith("Does the glass look"):
            return "y" if lit == self._drawn(lines[-8:-1]) else "n"
        assert question.startswith("Write the overlay"), lines[-5:]
        return "y"

    def asked(self, start):
        return sum(question.startswith(start) for question in self.questions)


def scrambled_lcd(seed, layout="6", digits=6):
    """Every part on a random cell of an HT1621."""
    parts = [*segments(digits), "1.", "3.", "2:", "2:", "icon bell"]
    cells = [(seg, com) for seg in range(32) for com in range(4)]
    return Glass(layout, dict(zip(
        random.Random(seed).sample(cells, len(parts)), parts)))


def transposed_leds(seed):
    """A digit on each of five SEG pins, and a segment on each grid."""
    dice = random.Random(seed)
    *pins, extra = dice.sample(range(11), 6)
    grids = dice.sample(range(7), 7)
    return Glass("5", {
        (0, extra): "2:", (3, extra): "4.", (6, extra): "icon usb",
        **dict(zip(((grid, pin) for pin in pins for grid in grids),
                   segments(5)))}, stride=16)


def wiring_of(display):
    """The same form of wiring, from a display's device tree node."""
    def pairs(node, name):
        cells = node.cells(name) if name in node.props else []
        return list(zip(cells[::2], cells[1::2]))

    def add(cell, part):
        wiring[cell] = f"{wiring[cell]} {part}" if cell in wiring else part

    wiring, before = {}, 0
    for row in filter(None, map(display.child, ("digits", "digits-1"))):
        for digit in row.children:
            number = before + digit.cells("reg")[0] + 1
            cells = pairs(digit, "segments")
            for cell, name in zip(cells, NAMES[len(cells)]):
                add(cell, f"{number}{name}")
            for name, mark in (("point", "."), ("colon", ":")):
                for cell in pairs(digit, name):
                    add(cell, f"{number}{mark}")
        before += len(row.children)
    for led in display.child("leds").children if display.child("leds") else ():
        name = led.strings("function")[0]
        if "function-enumerator" in led.props:
            name += f"-{led.cells('function-enumerator')[0]}"
        add(pairs(led, "reg")[0], f"icon {name}")
    return wiring
