# SPDX-License-Identifier: GPL-2.0-only
"""Key events, as an iterator that select and asyncio can also wait for."""

from __future__ import annotations

import math
import threading
import weakref
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from ._device import Device


class KeyEvent(NamedTuple):
    """A key's name, and "press", "release", "repeat" or "long"."""

    name: str
    action: str


class Keys(Iterator[KeyEvent]):
    """The events from now on; see Display.keys().

    The driver polls the keys until this is closed, by close(), by the end of a
    with block, or by dropping it.
    """

    def __init__(self, device: Device, timeout: float | None,
                 long: float) -> None:
        # Slow to import, and of no use to a script without keys.
        import socket

        from ._keypad import Keypad

        if not long > 0 or not (timeout is None or timeout >= 0):
            raise ValueError("long must be above 0, and timeout at least 0")
        keypad = Keypad(device)
        # A message for each event, so that being readable means having one.
        ours, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
        ours.settimeout(None if timeout == math.inf else timeout)
        thread = threading.Thread(target=keypad.forward, args=(theirs, long),
                                  name="segdisp keys", daemon=True)

        def close() -> None:
            # Unlike closing, this wakes whoever waits at either end.
            ours.shutdown(socket.SHUT_RDWR)
            if thread is not threading.current_thread():
                thread.join()
            ours.close()

        thread.start()
        self._socket = ours
        self._close = weakref.finalize(self, close)

    def __next__(self) -> KeyEvent:
        # The timeout, or a close() by another thread.
        with suppress(OSError):
            if (words := self._socket.recv(128).split()) and self._close.alive:
                return KeyEvent(words[0].decode(), words[1].decode())
        raise StopIteration

    def fileno(self) -> int:
        """A descriptor that is readable when next() would not have to wait."""
        return self._socket.fileno()

    def close(self) -> None:
        """Stop listening, and end any loop over the events."""
        self._close()

    def __enter__(self) -> Keys:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
