# SPDX-License-Identifier: GPL-2.0-only
"""A display, whatever its chip."""

from __future__ import annotations

import io
import operator
import os
import struct
import time
from collections.abc import Iterable
from contextlib import closing, suppress
from functools import partial

from . import _device
from .errors import AmbiguousError, NotFoundError
from .icons import Icons
from .keys import Keys
from .row import Row

_INPUT_EVENT = struct.Struct("LLHHi")
_SND_TONE = 2


def displays() -> list[Display]:
    """Every display, in the order of their names."""
    return list(map(Display, _device.listing(_device.CLASS)))


def _choose(name: str | None) -> str:
    names = _device.listing(_device.CLASS)
    if not names:
        raise NotFoundError("there is no display; 'sudo segctl setup' adds "
                            "one, and 'segctl doctor' says what is wrong")
    if name is None:
        name = os.environ.get("SEGCTL_DISPLAY") or None
    if name is None and len(names) > 1:
        raise AmbiguousError(
            f"there are several displays; name one, as in "
            f"Display({names[0]!r}): {', '.join(names)}")
    if name is not None and name not in names:
        raise NotFoundError(f"no display is called {name!r}; choose from: "
                            f"{', '.join(names)}")
    return name or names[0]


class Display:
    """A display, by its label.

    Without one it is that in $SEGCTL_DISPLAY, or else the only display.

    It holds nothing open, so there is nothing to close, and threads may share
    it. What it shows stays when the script ends.
    """

    # A misspelt property is then an error, and not a dark display.
    __slots__ = ("_device", "_rows", "__weakref__")

    def __init__(self, name: str | None = None) -> None:
        self._device = _device.Device(_choose(name))
        numbers = sorted(0 if file == "message" else int(file[3:])
                         for file in self._device.listing()
                         if file == "message" or file.startswith("row"))
        self._rows = [Row(self._device, number) for number in numbers]

    def __repr__(self) -> str:
        return f"Display({self.name!r})"

    @property
    def name(self) -> str:
        """Its name in /sys/class/segdisp."""
        return self._device.name

    @property
    def chip(self) -> str:
        """Its controller, such as "tm1637"."""
        return self._device.read("chip").decode().strip()

    @property
    def rows(self) -> list[Row]:
        """Its rows of digits, in the order of their numbers."""
        return list(self._rows)

    @property
    def _first(self) -> Row:
        if not self._rows:
            raise NotFoundError(
                f"{self.name} has no digits; use the overlay for your glass, "
                "or make one with 'segctl map'")
        return self._rows[0]

    @property
    def text(self) -> str:
        """Row.text of the first row."""
        return self._first.text

    @text.setter
    def text(self, text: str) -> None:
        self._first.text = text

    @property
    def segments(self) -> list[int]:
        """Row.segments of the first row."""
        return self._first.segments

    @segments.setter
    def segments(self, numbers: Iterable[int]) -> None:
        self._first.segments = numbers  # type: ignore

    def scroll(self, text: str) -> None:
        """Row.scroll() on the first row."""
        self._first.scroll(text)

    @property
    def blank(self) -> bool:
        """True hides what is shown, and keeps it."""
        return bool(int(self._device.read("blank")))

    @blank.setter
    def blank(self, hidden: bool) -> None:
        if hidden not in (False, True):
            raise ValueError(f"blank is True or False, not {hidden!r}")
        self._device.write("blank", int(hidden))

    @property
    def _led(self) -> str:
        if self.chip.startswith("ht162"):
            raise NotFoundError(
                f"{self.name} is an LCD, which has no brightness; a resistor "
                "on the module sets its contrast")
        return self.name

    @property
    def max_brightness(self) -> int:
        """The highest brightness, which is 8 on most chips."""
        return self._device.led_max(self._led)

    @property
    def brightness(self) -> int:
        """From 0, which is off, to max_brightness. An LCD has none."""
        return self._device.led(self._led)

    @brightness.setter
    def brightness(self, level: int) -> None:
        top = self.max_brightness
        if not 0 <= operator.index(level) <= top:
            raise ValueError(f"the brightness is 0 to {top}, not {level}")
        self._device.set_led(self.name, level)

    @property
    def icons(self) -> Icons:
        """Its icons by name, to read and to set like a dict."""
        return Icons(self._device)

    def keys(self, timeout: float | None = None, long: float = 0.8) -> Keys:
        """Iterate over the key events, as "segctl keys --events" prints them.

        A loop ends when none has come for timeout seconds. A key that is held
        for long seconds gives one "long" before its "release".
        """
        return Keys(self._device, timeout, long)

    def held_keys(self) -> list[str]:
        """The names of the keys that are down now."""
        from ._keypad import Keypad

        def ask() -> list[str]:
            with closing(Keypad(self._device)) as keypad:
                return keypad.held()

        return self._device.attempt(ask, group="input")

    def beep(self, seconds: float = 0.2, frequency: int = 2000) -> None:
        """Sound the buzzer of an HT162x, and return when it is silent."""
        if frequency not in (2000, 4000) or not seconds >= 0:
            raise ValueError("a beep lasts 0 seconds or more, and its "
                             "frequency is 2000 or 4000")
        self._device.listing()
        node = self._device.event_node(_device.EV_SND)
        if not node:
            raise NotFoundError(
                f"{self.name} has no beeper; if a piezo is on the BZ pins of "
                "an HT162x, add ',buzzer' to its dtoverlay line and reboot")

        def sound(hertz: int) -> None:
            beeper.write(_INPUT_EVENT.pack(0, 0, _device.EV_SND, _SND_TONE,
                                           hertz))

        opener = partial(io.FileIO, node, "r+")
        with self._device.attempt(opener) as beeper:
            try:
                sound(int(frequency))
                time.sleep(seconds)
            finally:
                # It fails only if the driver has gone, and so the tone too.
                with suppress(OSError):
                    sound(0)
