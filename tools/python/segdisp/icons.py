# SPDX-License-Identifier: GPL-2.0-only
"""The icons of a display, which Linux treats as LEDs."""

from __future__ import annotations

import operator
from collections.abc import Iterator, Mapping

from ._device import Device


class Icons(Mapping[str, int]):
    """The level of each icon: 0 or 1, or for a bar its number of lit parts.

    The names are those of "segctl icon". The end of a name will do if only one
    fits. True lights all of a bar.
    """

    def __init__(self, device: Device) -> None:
        self._device = device

    def _leds(self) -> dict[str, str]:
        own = self._device.name
        return {led.removeprefix(f"{own}:").lstrip(":"): led
                for led in self._device.listing("device/leds") if led != own}

    def _find(self, name: str) -> str:
        leds = self._leds()
        if name in leds:
            return leds[name]
        fits = {short: led for short, led in leds.items()
                if f":{led}".endswith((f":{name}", f"-{name}"))}
        if len(fits) == 1:
            return fits.popitem()[1]
        raise KeyError(
            f"{self._device.name} has {'more than one' if fits else 'no'} "
            f"icon '{name}'; choose from: {', '.join(fits or leds) or 'none'}")

    def __iter__(self) -> Iterator[str]:
        return iter(self._leds())

    def __len__(self) -> int:
        return len(self._leds())

    def __repr__(self) -> str:
        return repr(dict(self))

    def __getitem__(self, name: str) -> int:
        return self._device.led(self._find(name))

    def __setitem__(self, name: str, level: int) -> None:
        """Set a level, which ends the icon's trigger."""
        led = self._find(name)
        top = self._device.led_max(led)
        level = top if level is True else operator.index(level)
        if not 0 <= level <= top:
            raise ValueError(f"the level of {name} is 0 to {top}, not {level}")
        trigger = f"device/leds/{led}/trigger"
        if ("trigger" in self._device.listing(f"device/leds/{led}")
                and b"[none]" not in self._device.read(trigger)):
            self._device.write(trigger, b"none")
        self._device.set_led(led, level)
