# SPDX-License-Identifier: GPL-2.0-only
"""The simulated chips, for Python. Each has the name of its display."""

import os
import threading
import time
import unittest
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

SIM = Path("/sys/kernel/debug/segdisp-sim")
DISPLAYS = Path("/sys/class/segdisp")


def ram(name: str) -> str:
    return (SIM / name / "ram").read_text().strip().lower()


def put_ram(name: str, content: str = "00" * 6) -> None:
    (DISPLAYS / name / "ram").write_bytes(bytes.fromhex(content))


def glass(name: str) -> str:
    return (SIM / name / "glass").read_bytes().hex()


def state(name: str, key: str) -> int:
    lines = (SIM / name / "state").read_text().split()
    return int(dict(line.split("=") for line in lines)[key])


def key(name: str, command: str, seconds: float = 0.06) -> None:
    """Press or release a key, and let the driver see it."""
    (SIM / name / "control").write_text(command)
    time.sleep(seconds)


def tap(name: str, lines: str) -> None:
    key(name, f"press {lines}")
    key(name, f"release {lines}")


@contextmanager
def unbound(name: str) -> Iterator[None]:
    device = (DISPLAYS / name / "device").resolve()
    driver = (device / "driver").resolve()
    (driver / "unbind").write_text(device.name)
    try:
        yield
    finally:
        (driver / "bind").write_text(device.name)


def rebind(name: str, seconds: float = 0) -> None:
    with unbound(name):
        time.sleep(seconds)


@contextmanager
def meanwhile(action: Callable[[], object]) -> Iterator[None]:
    """Run it in a thread, whose exception is raised here."""
    errors = []

    def run() -> None:
        try:
            action()
        except Exception as error:
            errors.append(error)

    thread = threading.Thread(target=run)
    thread.start()
    try:
        yield
    finally:
        thread.join()
    if errors:
        raise errors[0]


@contextmanager
def ordinary_user() -> Iterator[None]:
    os.seteuid(1000)
    try:
        yield
    finally:
        os.seteuid(0)


class Case(unittest.TestCase):
    """A test that must leave no descriptor and no thread behind."""

    def setUp(self) -> None:
        before = os.listdir("/proc/self/fd"), threading.active_count()
        self.addCleanup(lambda: self.assertEqual(
            (os.listdir("/proc/self/fd"), threading.active_count()), before))

    def wait_for(self, get: Callable[[], object], wanted: object) -> None:
        deadline = time.monotonic() + 10
        while (got := get()) != wanted and time.monotonic() < deadline:
            time.sleep(0.02)
        self.assertEqual(got, wanted)
