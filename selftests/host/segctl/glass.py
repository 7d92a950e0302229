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


def split(answer):
    """The parts in an answer, such as "1b 1c" or "2. icon bell"."""
    marks, name = re.fullmatch(r"(.*?)((?:icon|bar) .*)?", answer).groups()
    return {*marks.split(), *filter(None, [name])}


class Glass:
    """wiring maps each connected cell to what it lights, as map words it."""

    def __init__(self, layout, wiring, stride=8):
        self.layout, self.wiring, self.stride = layout, wiring, stride
        self.questions = []
        # The number of the question to answer wrongly, and the dice for it.
        self.slip_at, self.dice, self.slip = None, None, None

    def cells(self, ram):
        return {divmod(bit, self.stride) for bit in range(8 * len(ram))
                if ram[bit // 8] >> bit % 8 & 1}

    def lit(self, ram):
        return {self.wiring[cell] for cell in self.cells(ram)
                if cell in self.wiring}

    def _described(self, lines):
        """The parts that the question and the lines just above it name."""
        parts = parts_of("".join(re.findall('"(.*?)"', lines[-1])))
        for line in lines[-2::-1]:
            if line.startswith("Also lit: "):
                parts.add(line.removeprefix("Also lit: "))
            elif line.startswith("That is:"):
                return parts | set(line.split()[2:])
            else:
                break
        return parts

    def _truth(self, lines, ram):
        question, lit = lines[-1], self.lit(ram)
        if question.startswith("How many digits"):
            assert lit == set(self.wiring.values()), "not everything is lit"
            return self.layout
        if question.startswith("Cell "):
            assert len(self.cells(ram)) == 1, "not just one cell is lit"
            return lit.pop() if lit else ""
        if "is anything lit" in question:
            return "y" if lit else "n"
        if question.startswith("Does the glass"):
            parts = set().union(*map(split, lit))
            return "y" if parts == self._described(lines) else "n"
        assert question.startswith("Write the overlay"), lines[-5:]
        return "y"

    def _wrong(self, question, truth):
        if question.startswith("How many"):
            return str(int(truth) + self.dice.choice((-1, 1)))
        if not question.startswith("Cell "):
            return "n" if truth == "y" else "y"
        digit = self.dice.randint(1, int(self.layout))
        return self.dice.choice([answer for answer in (
            "", f"{digit}.", f"{digit}:", "icon slip", truth.split(" ")[0],
            f"{digit}{self.dice.choice('abcdefg')}",
            re.sub(r"^\d", str(digit), truth),
            self.dice.choice(list(self.wiring.values()))) if answer != truth])

    def answer(self, lines, ram):
        """Reply to the last line, by what is lit and by nothing else."""
        question = lines[-1]
        self.questions.append(question)
        assert len(self.questions) < 900, "the questions do not end"
        # A complaint about a digit that there is says how to count again.
        if "'digits' recounts" in lines[-2]:
            return "digits"
        truth = self._truth(lines, ram)
        if len(self.questions) != self.slip_at or question.startswith("Write"):
            return truth
        self.slip = self._wrong(question, truth)
        return self.slip

    def asked(self, start):
        return sum(question.startswith(start) for question in self.questions)


def scrambled_lcd(seed, layout="6", digits=6):
    """Every part on a random cell of an HT1621."""
    parts = [*segments(digits), "1.", "3.", "2:", "2:", "icon bell"]
    cells = [(seg, com) for seg in range(32) for com in range(4)]
    return Glass(layout, dict(zip(
        random.Random(seed).sample(cells, len(parts)), parts)))


def irregular_lcd(seed):
    """A minus, a 1 on one cell, a digit with a tied pair, and a bar."""
    parts = ["1g", "2b 2c", "3a 3d", *(f"3{name}" for name in "bcefg"),
             *segments(5)[21:], "4.", "3: icon bell", "3:",
             *(f"bar battery {n}" for n in (1, 2, 3))]
    cells = [(seg, com) for seg in range(10) for com in range(4)]
    return Glass("5", dict(zip(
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
            for cell, name in zip(cells, NAMES.get(len(cells))
                                  if "segment-names" not in digit.props
                                  else digit.strings("segment-names")):
                add(cell, f"{number}{name}")
            for name, mark in (("point", "."), ("colon", ":")):
                for cell in pairs(digit, name):
                    add(cell, f"{number}{mark}")
        before += len(row.children)
    for led in display.child("leds").children if display.child("leds") else ():
        name = led.strings("function")[0]
        if "function-enumerator" in led.props:
            name += f"-{led.cells('function-enumerator')[0]}"
        cells = pairs(led, "reg")
        for level, cell in enumerate(cells, 1):
            add(cell, f"bar {name} {level}" if cells[1:] else f"icon {name}")
    return wiring
