# SPDX-License-Identifier: GPL-2.0-only
"""A row of digits. The driver does the layout and the scrolling."""

from __future__ import annotations

import errno
import math
import operator
import time
from collections.abc import Iterable

from ._device import Device

# Marks to add to a number of Row.segments, on any kind of glass.
POINT, COLON = 1 << 16, 1 << 17

_MARKS = {".": POINT, ":": COLON}
_SEG7_MARK = 0x80
_UNDERSCORE = 0x08
_FASTEST_MS = 20


def _milliseconds(seconds: float) -> int:
    if not 0 <= seconds < 2**32 // 1000:
        raise ValueError(f"{seconds} is not a time from 0 seconds to 49 days")
    return math.ceil(seconds * 1000)


def _spell(number: int) -> str:
    return f"{operator.index(number) & ~(POINT | COLON):x}" + "".join(
        mark for mark, bit in _MARKS.items() if number & bit)


def _parse(word: str) -> int:
    digits = word.rstrip(".:")
    marks = sum(bit for mark, bit in _MARKS.items() if mark in word)
    return int(digits, 16) | (_SEG7_MARK if marks and len(digits) == 2
                              else marks)


class Row:
    """One row of a display; see Display.rows."""

    # A misspelt property is then an error, and not a dark display.
    __slots__ = ("_device", "_folder")

    def __init__(self, device: Device, index: int) -> None:
        self._device = device
        self._folder = f"row{index}/" if index else ""

    def _read(self, file: str) -> bytes:
        return self._device.read(self._folder + file).removesuffix(b"\n")

    def _write(self, file: str, data: bytes | int, rule: str = "") -> None:
        try:
            self._device.write(self._folder + file, data)
        except OSError as error:
            if error.errno not in (errno.EINVAL, errno.E2BIG, errno.EILSEQ):
                raise
            raise ValueError(rule or f"{file} cannot be {data!r}") from None

    @property
    def width(self) -> int:
        """The number of positions."""
        return int(self._read("num_chars"))

    @property
    def text(self) -> str:
        """The text, which scrolls if it is too long. A number will do."""
        data = self._read("message")
        try:
            return data.decode()
        except UnicodeDecodeError:
            return data.decode("latin-1")

    @text.setter
    def text(self, text: str) -> None:
        data = (text if isinstance(text, bytes)
                else str(text).encode(errors="surrogateescape"))
        # The driver never sees an empty write.
        self._write("message", data or b"\n",
                    "a text is at most 1024 bytes of UTF-8")

    @property
    def segments(self) -> list[int]:
        """What is lit: a number for each position, from the left.

        Bits 0 to 6 are the segments a to g. On 7 segments, bit 7 is the point
        or the colon. Other glass has those as POINT and COLON. Assign a whole
        list; positions beyond its end go dark.
        """
        return list(map(_parse, self._read("segments").decode().split()))

    @segments.setter
    def segments(self, numbers: Iterable[int]) -> None:
        line = (numbers if isinstance(numbers, str)
                else " ".join(map(_spell, numbers)))
        self._write("segments", f"{line}\n".encode(),
                    f"the row cannot show '{line}': give at most one number "
                    "for each position, from 0 to 0xff on 7 segments")

    @property
    def align(self) -> str:
        """Where a text that fits stands: "left" or "right"."""
        return self._read("align").decode()

    @align.setter
    def align(self, side: str) -> None:
        self._write("align", f"{side}\n".encode(), "align is left or right")

    @property
    def scroll_step(self) -> float:
        """The seconds between two steps of scrolling. 0 holds the text."""
        return int(self._read("scroll_step_ms")) / 1000

    @scroll_step.setter
    def scroll_step(self, seconds: float) -> None:
        self._write("scroll_step_ms", _milliseconds(seconds))

    def expire(self, seconds: float) -> None:
        """Show dashes unless the row is written within that time.

        Call it after each update, so that a dead program leaves no plausible
        value. 0 takes it back.
        """
        self._write("expire_ms", _milliseconds(seconds))

    def scroll(self, text: str) -> None:
        """Show a text, and return when it has scrolled once.

        If it fits, that is at once. Otherwise it goes on scrolling afterwards.
        """
        self.text = text
        if not (step_ms := int(self._read("scroll_step_ms"))):
            return
        # Only the driver knows what fits. Holding a longer text takes it to
        # its start, and puts an underscore in its last position.
        try:
            self._write("scroll_step_ms", 0)
            held = self.segments
        finally:
            self._write("scroll_step_ms", step_ms)
        text, start = self.text, self.segments
        # The text may have one there anyway. On 16 segments, it has bit 15.
        if held != start or (len(text) > len(held) and any(
                shape & 0x7f7f == _UNDERSCORE for shape in held)):
            self._await(text, start, max(step_ms, _FASTEST_MS) / 1000)

    def _await(self, text: str, start: list[int], step: float) -> None:
        """Wait until the text is back at its start, or is replaced."""
        began = time.monotonic()
        # A blank follows the text, and a mark may or may not take a position.
        most = len(text) + 1
        fewest = most - sum(map(text.count, ".,:"))
        while self.text == text:
            steps = (time.monotonic() - began) / step
            if steps > 2 * most or (steps > fewest - 0.5
                                    and self.segments == start):
                return
            time.sleep(min(step / 4, 0.1))
