# SPDX-License-Identifier: GPL-2.0-only
"""The input device of a display's keys, through evdev."""

from __future__ import annotations

import importlib
import os
import select
import socket
import time
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from ._device import EV_KEY, RETRY_SECONDS, Device, read
from .errors import NotFoundError

try:
    evdev = importlib.import_module("evdev")
except ModuleNotFoundError:
    raise ModuleNotFoundError(
        "keys need evdev: run 'sudo apt install python3-evdev', or in a "
        "virtual environment 'pip install evdev'", name="evdev") from None

_ACTIONS = ("release", "press", "repeat")
_SYN_DROPPED = (0, 3)
# Names of whole groups, and older spellings. segctl prints none of them.
_ALIASES = frozenset("""
    BTN_A BTN_B BTN_X BTN_Y BTN_DIGI BTN_GAMEPAD BTN_JOYSTICK BTN_MISC
    BTN_MOUSE BTN_TRIGGER_HAPPY BTN_WHEEL KEY_BRIGHTNESS_TOGGLE KEY_ZOOM
    KEY_BRIGHTNESS_ZERO KEY_DASHBOARD KEY_DIRECTION KEY_HANGUEL KEY_SCREEN
    KEY_MIN_INTERESTING KEY_SCREENLOCK KEY_WIMAX""".split())


def key_name(code: int) -> str:
    """The kernel's name for a key, or else its number."""
    names = evdev.ecodes.keys.get(code, str(code))
    if isinstance(names, str):
        return names
    return str(min(names, key=_ALIASES.__contains__))


class Keypad:
    """An open keypad. Only one thread at a time uses it."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._input: Any = None
        # The keys that are down, and since when if "long" is still to come.
        self._down: dict[int, float | None] = {}
        if "linux,keymap" not in device.listing("device/of_node"):
            raise NotFoundError(f"{device.name} has no keys; if its chip has, "
                                "give its overlay 'keys'")
        device.attempt(self._open, group="input")

    def _open(self) -> None:
        node = self._device.event_node(EV_KEY)
        self._input = evdev.InputDevice(
            node or self._device.path("device/input/event"))

    def close(self) -> None:
        """evdev's own close() would make an event loop, and leave it open."""
        if self._input:
            fd, self._input.fd, self._input = self._input.fd, -1, None
            os.close(fd)

    def held(self) -> list[str]:
        """The keys that are down, once the driver has debounced them."""
        def setting(name: str, default: int) -> int:
            with suppress(FileNotFoundError):
                return int.from_bytes(
                    read(self._device.path(f"device/of_node/{name}")), "big")
            return default

        if debounce := setting("debounce-delay-ms", 0):
            time.sleep((debounce + 2 * setting("poll-interval", 20)) / 1000)
        return list(map(key_name, self._input.active_keys()))

    def _changes(self) -> Iterator[tuple[int, int]]:
        """The codes and values that wait. A key that is lost is released."""
        try:
            if not self._input:
                self._open()
            for event in self._input.read():
                if event.type == EV_KEY:
                    yield event.code, event.value
                elif (event.type, event.code) == _SYN_DROPPED:
                    lost = self._down.keys() - self._input.active_keys()
                    yield from ((code, 0) for code in lost)
        except BlockingIOError:
            pass
        except OSError:
            self.close()
            yield from ((code, 0) for code in list(self._down))

    def _events(self, long: float) -> Iterator[tuple[int, str]]:
        for code, value in self._changes():
            if value == 1:
                self._down[code] = time.monotonic()
            elif value == 0:
                self._down.pop(code, None)
            yield code, _ACTIONS[value]
        for code, since in self._down.items():
            if since is not None and time.monotonic() >= since + long:
                self._down[code] = None
                yield code, "long"

    def _wait(self, peer: socket.socket, long: float) -> bool:
        """Until there may be an event. False once the peer has hung up."""
        waits = [min(max(since + long - time.monotonic(), 0), 3600)
                 for since in self._down.values() if since is not None]
        poll = select.poll()
        poll.register(peer, select.POLLIN)
        if self._input:
            poll.register(self._input.fd, select.POLLIN)
        else:
            waits.append(RETRY_SECONDS)
        return peer.fileno() not in dict(
            poll.poll(min(waits) * 1000 if waits else None))

    def forward(self, peer: socket.socket, long: float) -> None:
        """Send each event, across rebinds, until the peer hangs up."""
        with peer, suppress(ConnectionError):
            try:
                while self._wait(peer, long):
                    for code, action in self._events(long):
                        peer.send(f"{key_name(code)} {action}".encode(),
                                  socket.MSG_NOSIGNAL)
            finally:
                self.close()
