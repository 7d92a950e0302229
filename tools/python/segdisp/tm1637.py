# SPDX-License-Identifier: GPL-2.0-only
"""Stands in for both Python libraries that are imported as tm1637.

Methods in lower case are those of the package raspberrypi-tm1637. Those with a
capital are from the older tm1637.py that people copy beside their script.
"""

from __future__ import annotations

import atexit
import datetime
import math
import operator
import sys
import threading
from collections.abc import Iterable, Sequence
from contextlib import suppress
from time import localtime, sleep

from ._chip import Chip
from .errors import Error

# "import *" must not replace a script's own datetime or Error. With the
# libraries it also brings sleep and localtime.
__all__ = ["BRIGHT_DARKEST", "BRIGHT_HIGHEST", "BRIGHT_TYPICAL", "HexDigits",
           "TM1637", "TM1637Decimal", "TM1637_MSB", "localtime", "sleep"]

BRIGHT_DARKEST, BRIGHT_TYPICAL, BRIGHT_HIGHEST = 0, 2, 7
TM1637_MSB = 0x80

# The shapes that these scripts expect, which are not the driver's font.
_FONT = {word[0].replace("_", " "): sum(1 << "abcdefg".index(segment)
                                        for segment in word[2:])
         for word in """
    0=abcdef 1=bc 2=abdeg 3=abcdg 4=bcfg 5=acdfg 6=acdefg 7=abc 8=abcdefg
    9=abcdfg a=abcefg b=cdefg c=adef d=bcdeg e=adefg f=aefg g=acdef h=bcefg
    i=bc j=bcde k=bcefg l=def m=aceg n=ceg o=abcdef p=abefg q=abcfg r=eg
    s=acdfg t=defg u=bcdef v=cde w=bdf x=bcefg y=bcdfg z=abdeg _= -=g *=abfg
    """.split()}
# Scripts read these two tables, and change them for shapes of their own.
_SEGMENTS = bytearray(_FONT.values())
HexDigits = list(_SEGMENTS[:16])

_BLANK_VALUE = 0x7f
_WIDTH = 4
_OTHER_SPELLINGS = {"CLK": "clk", "pinClock": "clk", "DIO": "dio",
                    "pinData": "dio", "brightnes": "brightness"}


def _check(what: str, value: float, top: int) -> None:
    if not 0 <= value <= top:
        raise ValueError(f"the {what} is 0 to {top}, not {value}")


def _clamp(value: int, low: int, high: int) -> int:
    return low if value <= low else high if value > high else value


def _outlast_script(clock: threading.Thread, stop: threading.Event) -> None:
    """A script may start the clock and end. Ctrl-C ends the clock too."""
    if not isinstance(getattr(sys, "last_value", None), KeyboardInterrupt):
        with suppress(KeyboardInterrupt):
            stop.wait()
    stop.set()
    clock.join()


def _choose_bcm_numbers() -> None:
    """The libraries do so, and scripts with a button or an LED rely on it."""
    if (gpio := sys.modules.get("RPi.GPIO")) and gpio.getmode() is None:
        gpio.setmode(gpio.BCM)


_choose_bcm_numbers()


class TM1637:
    """The TM1637 on these GPIOs, which "segctl setup" has set up.

    The brightness is 0 to 7, and 0 is the dimmest. Nothing is sent yet.
    """

    _OVERLAY = "tm1637"

    def __init__(self, clk: int | None = None, dio: int | None = None,
                 brightness: float = 7, **older: float) -> None:
        given = {"clk": clk, "dio": dio, "brightness": brightness}
        for name, value in older.items():
            if name not in _OTHER_SPELLINGS:
                raise TypeError(f"TM1637() has no argument '{name}'")
            given[_OTHER_SPELLINGS[name]] = value
        if (given["clk"] is None or given["dio"] is None
                or given["brightness"] is None):
            raise TypeError("TM1637() needs the GPIO numbers clk and dio")
        _check("brightness", given["brightness"], 7)
        self.clk, self.dio = int(given["clk"]), int(given["dio"])
        self._brightness = int(given["brightness"])
        # Private names, since scripts derive classes of their own.
        self.__chip = Chip(self.clk, self.dio, self._OVERLAY)
        self.__colon = False
        self.__stop = threading.Event()
        # Guards all of the above. A signal's handler may draw, too.
        self.__lock = threading.RLock()
        _choose_bcm_numbers()

    def __send(self, data: bytes = b"", address: int = 0) -> None:
        with self.__lock:
            self.__chip.send(data, address, self._brightness)

    def brightness(self, val: int | None = None) -> int | None:
        """Set the brightness, from 0 to 7, or without a value return it."""
        if val is None:
            return self._brightness
        _check("brightness", val, 7)
        self._brightness = operator.index(val)
        self.__send()
        return None

    def write(self, segments: Iterable[int], pos: int = 0) -> None:
        """Show bytes from a digit on, in the chip's order. The others stay."""
        _check("position", pos, 5)
        self.__send(bytes(byte & 0xff for byte in segments),
                    operator.index(pos))

    @staticmethod
    def encode_digit(digit: int) -> int:
        """The segments for the lowest hex digit of a number."""
        return _SEGMENTS[digit & 15]

    @staticmethod
    def encode_char(char: str) -> int:
        """The segments for a digit, a letter, a blank, "-", or "*" for °."""
        char = chr(ord(char))
        if not char.isascii() or char.lower() not in _FONT:
            raise ValueError(f"{char!r} has no shape; there are digits, "
                             "letters, the blank, '-' and '*'")
        return _SEGMENTS[list(_FONT).index(char.lower())]

    def encode_string(self, string: str) -> bytearray:
        """The segments for each character."""
        return bytearray(map(self.encode_char, string))

    def show(self, string: str, colon: bool = False) -> None:
        """Show the first four characters. Digits beyond its end stay."""
        segments = self.encode_string(string)[:_WIDTH]
        if colon and len(segments) > 1:
            segments[1] |= TM1637_MSB
        self.write(segments)

    def __show(self, text: str, colon: bool = False) -> None:
        TM1637.show(self, text, colon)

    def hex(self, val: int) -> None:
        """Show the low 16 bits."""
        self.__show(f"{val & 0xffff:04x}")

    def number(self, num: int) -> None:
        """Show a number at the right, limited to -999 and 9999."""
        self.__show(f"{_clamp(num, -999, 9999):4d}")

    def numbers(self, num1: int, num2: int, colon: bool = True) -> None:
        """Show two numbers with leading zeros, each limited to -9 and 99."""
        self.__show("".join(f"{_clamp(num, -9, 99):02d}"
                            for num in (num1, num2)), colon)

    def time(self, time: datetime.time | datetime.datetime, colon: bool = True,
             leading_zero: bool = False) -> None:
        """Show the hour and the minute."""
        self.__show(f"{time.hour:{'02' if leading_zero else '2'}d}"
                    f"{time.minute:02d}", colon)

    def temperature(self, num: int) -> None:
        """Show -9 to 99 with °C, or else "lo" or "hi"."""
        self.__show("lo*C" if num < -9 else "hi*C" if num > 99
                    else f"{num:2d}*C")

    def dec_temperature(self, num: float) -> None:
        """Show -9.9 to 99.9, cut to tenths, with the colon as the point."""
        from fractions import Fraction

        if num < -9.9 or num > 99.9:
            self.__show("lo  " if num < 0 else "hi  ")
            return
        # From its digits, since the float 2.3 is a little less than 2.3.
        tenths = int(abs(Fraction(str(+num))) * 10)
        self.__show(f"{'-' if num < 0 else ''}{tenths:02d}*".rjust(_WIDTH),
                    colon=True)

    def scroll(self, string: str | list[int], delay: float = 250) -> None:
        """Move a text or bytes in from the right until the digits are dark.

        It returns then. The delay is in milliseconds a step.
        """
        margin = [0] * _WIDTH
        strip = [*margin, *(string if isinstance(string, list)
                            else self.encode_string(string)), *margin]
        for start in range(len(strip) - _WIDTH + 1):
            self.write(strip[start:start + _WIDTH])
            sleep(delay / 1000)

    def __draw(self, shapes: Iterable[int]) -> None:
        """The older library has the colon's bit in each digit that is lit."""
        with self.__lock:
            mark = TM1637_MSB if self.__colon else 0
            self.__send(bytes(shape and shape | mark for shape in shapes))

    def coding(self, data: int) -> int:
        """The byte for a digit's value, with the colon's bit if that is on."""
        if data == _BLANK_VALUE:
            return 0
        if not 0 <= operator.index(data) < len(HexDigits):
            raise IndexError(f"a digit is 0 to {len(HexDigits) - 1}, or 0x7F "
                             f"for none, not {data}")
        return HexDigits[data] | (TM1637_MSB if self.__colon else 0)

    def Show(self, data: Sequence[int]) -> None:
        """Show four digits by their values, from 0 to 15. 0x7F is blank."""
        values = [data[index] for index in range(_WIDTH)]
        with self.__lock:
            self.__send(bytes(map(self.coding, values)))

    def Show1(self, DigitNumber: int, data: int) -> None:
        """Show one such value, on a digit from 0 to 3."""
        if 0 <= DigitNumber < _WIDTH:
            address = operator.index(DigitNumber)
            with self.__lock:
                self.__send(bytes([self.coding(data)]), address)

    def ShowInt(self, i: int) -> None:
        """Show a number from the left, or dashes if it is too long."""
        text = str(i)
        if text and not text.removeprefix("-").isdecimal():
            raise ValueError(f"{text!r} is not a whole number")
        self.__draw(map(self.encode_char, text.ljust(_WIDTH)
                        if len(text) <= _WIDTH else "-" * _WIDTH))

    def Clear(self) -> None:
        """Darken the four digits."""
        self.__send(bytes(_WIDTH))

    def ShowDoublepoint(self, on: bool) -> None:
        """Switch the colon, which then stays as it is."""
        with self.__lock:
            if self.__colon != bool(on):
                self.__colon = bool(on)
                self.__draw(byte & ~TM1637_MSB
                            for byte in self.__chip.shown()[:_WIDTH])

    def SetBrightness(self, percent: float) -> None:
        """Set the brightness, from 0.0 to 1.0."""
        self.SetBrightnes(math.ceil(7.0 * percent))

    def SetBrightnes(self, brightnes: int) -> None:
        """Set the brightness, limited to 0 and 7."""
        self._brightness = int(_clamp(brightnes, 0, 7))
        self.__send()

    def StartClock(self, military_time: bool = True) -> None:
        """Show the time from a thread, until StopClock() or Ctrl-C."""
        def tick(shown: str = "") -> str:
            now = localtime()
            hour = now.tm_hour if military_time else now.tm_hour % 12 or 12
            text = f"{hour:02}{now.tm_min:02}"
            with self.__lock:
                if not stop.is_set():
                    # Sending nothing still restores a rebound display.
                    self.__draw(map(self.encode_char, text * (text != shown)))
            return text

        def run(shown: str) -> None:
            # Each second, so as to follow a clock that is set.
            try:
                while not stop.wait(1):
                    with suppress(Error):
                        shown = tick(shown)
            finally:
                stop.set()

        with self.__lock:
            self.__stop.set()
            stop = self.__stop = threading.Event()
            self.__colon = True
        clock = threading.Thread(target=run, args=(tick(),), daemon=True)
        clock.start()
        atexit.register(_outlast_script, clock, stop)

    def StopClock(self) -> None:
        """Stop the clock, if it runs. The time stays on the display."""
        with self.__lock:
            self.__stop.set()

    def cleanup(self) -> None:
        """Stop the clock, and darken the digits."""
        self.StopClock()
        self.Clear()


class TM1637Decimal(TM1637):
    """For modules with a point after each digit."""

    _OVERLAY = "tm1637 points"

    def encode_string(self, string: str) -> bytearray:
        """The segments for each character. A "." joins the one before it."""
        segments = bytearray()
        for char in string:
            if char == "." and segments:
                segments[-1] |= TM1637_MSB
            else:
                segments.append(self.encode_char(char))
        return segments
