# SPDX-License-Identifier: GPL-2.0-only
"""The files of one display. None stays open, so a rebind spoils nothing."""

from __future__ import annotations

import errno
import os
import time
from collections.abc import Callable
from typing import TypeVar

from .errors import DeniedError, NotFoundError, WireError

CLASS = "/sys/class/segdisp"
# How long a display may be away. dtoverlay restarts one to remove another.
REBIND_SECONDS = 3.0
RETRY_SECONDS = 0.05
EV_KEY, EV_SND = 0x01, 0x12

_LED_SECONDS = 0.25
_GONE = (errno.ENOENT, errno.ENODEV, errno.ENXIO)
_T = TypeVar("_T")


def listing(path: str) -> list[str]:
    """The names in a folder that need not exist."""
    try:
        return sorted(os.listdir(path))
    except FileNotFoundError:
        return []


def read(path: str) -> bytes:
    """All of a file of sysfs."""
    with open(path, "rb", buffering=0) as file:
        return file.read(4096)


def write(path: str, data: bytes, offset: int = 0) -> None:
    """Write in one call, and create nothing."""
    with open(path, "r+b", buffering=0) as file:
        os.pwrite(file.fileno(), data, offset)


class Device:
    """A display in /sys/class/segdisp."""

    def __init__(self, name: str) -> None:
        self.name = name
        self._has_written = False

    def path(self, file: str = "") -> str:
        """Where one of its files is now."""
        return f"{CLASS}/{self.name}/{file}"

    def attempt(self, action: Callable[[], _T], group: str = "gpio") -> _T:
        """Wait out a rebind, and turn what remains into advice."""
        deadline = time.monotonic() + REBIND_SECONDS
        # udev gives new files to their group a moment after they appear.
        was_allowed = self._has_written and group == "gpio"
        while True:
            try:
                return action()
            except OSError as error:
                denied = isinstance(error, PermissionError)
                if error.errno == errno.EIO:
                    raise WireError(
                        f"the wire to {self.name} keeps failing; lower the "
                        "system's load, or raise write_hz") from None
                if not denied and error.errno not in _GONE:
                    raise
                was_allowed |= not denied
                late = time.monotonic() > deadline
                if denied and (late or not was_allowed):
                    raise DeniedError(
                        f"no permission to use {self.name}; use sudo, or run "
                        f"'sudo adduser $USER {group}' and log in again"
                    ) from None
                if late:
                    raise self._missing(error) from None
            time.sleep(RETRY_SECONDS)

    def _missing(self, error: OSError) -> NotFoundError:
        if os.path.exists(f"{CLASS}/{self.name}"):
            return NotFoundError(f"there is no {error.filename}; if you have "
                                 "just upgraded segdisp, reboot")
        return NotFoundError(f"the display {self.name} has gone; "
                             "'segctl doctor' says why")

    def read(self, file: str) -> bytes:
        """The content of one of its files."""
        return self.attempt(lambda: read(self.path(file)))

    def write(self, file: str, data: bytes | int, offset: int = 0) -> None:
        """Write bytes or a number."""
        encoded = data if isinstance(data, bytes) else b"%d" % data
        self.attempt(lambda: write(self.path(file), encoded, offset))
        self._has_written = True

    def listing(self, folder: str = "") -> list[str]:
        """The names in one of its folders, which it need not have."""
        self.read("chip")
        return listing(self.path(folder))

    def led_max(self, led: str) -> int:
        """The highest level of one of its LED devices."""
        return int(self.read(f"device/leds/{led}/max_brightness"))

    def led(self, led: str) -> int:
        """The level of one of its LED devices."""
        return int(self.read(f"device/leds/{led}/brightness"))

    def set_led(self, led: str, level: int) -> None:
        """The kernel passes a level on later: keep what follows behind it."""
        self.write(f"device/leds/{led}/brightness", level)
        deadline = time.monotonic() + _LED_SECONDS
        while self.led(led) != level and time.monotonic() < deadline:
            time.sleep(0.001)

    def event_node(self, kind: int) -> str | None:
        """The node of its input device that has EV_KEY or EV_SND."""
        for name in listing(self.path("device/input")):
            folder = self.path(f"device/input/{name}")
            if int(read(f"{folder}/capabilities/ev"), 16) >> kind & 1:
                for node in listing(folder):
                    if node.startswith("event"):
                        return f"/dev/input/{node}"
        return None
