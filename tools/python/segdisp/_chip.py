# SPDX-License-Identifier: GPL-2.0-only
"""A TM1637 as the libraries see it: two pins, six bytes and a duty."""

from __future__ import annotations

import errno
import os
from contextlib import suppress

from . import _device
from .errors import NotFoundError, WireError

_BYTES = 6


def _wirings() -> dict[tuple[int, int], str]:
    """The name of the TM1637 on each CLK and DIO."""
    def pin(name: str, line: str) -> int:
        cells = _device.read(
            f"{_device.CLASS}/{name}/device/of_node/{line}-gpios")
        return int.from_bytes(cells[4:8], "big")

    found = {}
    for name in _device.listing(_device.CLASS):
        # It may be unbound while we look.
        with suppress(OSError):
            if _device.read(f"{_device.CLASS}/{name}/chip") == b"tm1637\n":
                found[pin(name, "clk"), pin(name, "dio")] = name
    return found


class Chip(_device.Device):
    """The chip's own bytes, whatever glass its overlay describes.

    The caller keeps threads apart.
    """

    def __init__(self, clk: int, dio: int, overlay: str) -> None:
        wirings = _wirings()
        if (clk, dio) not in wirings:
            raise NotFoundError(
                f"no TM1637 is set up with CLK on GPIO {clk} and DIO on GPIO "
                f"{dio}; run 'sudo segctl setup {overlay} clk_pin={clk} "
                f"dio_pin={dio}'" + "".join(
                    f"; {name} has CLK on {pins[0]} and DIO on {pins[1]}"
                    for pins, name in wirings.items()))
        super().__init__(wirings[clk, dio])
        self._pins = clk, dio
        self._binding = self.attempt(self._find_binding)
        self._ram = bytearray(self.read("ram"))

    def _find_binding(self) -> int:
        """A number that changes with each rebind."""
        return os.stat(self.path("ram")).st_ino

    def _rebound(self) -> int | None:
        """The new binding, if there is one. It may have another name."""
        with suppress(FileNotFoundError):
            if self._find_binding() == self._binding:
                return None
        if not (name := _wirings().get(self._pins)):
            raise OSError(errno.ENODEV, "unbound", self.name)
        self.name = name
        return self._find_binding()

    def _dim(self, duty: int) -> bool:
        # The driver's 0 is off, and an overlay may set a limit.
        level = min(duty + 1, self.led_max(self.name))
        if differs := self.led(self.name) != level:
            self.set_led(self.name, level)
        return differs

    def shown(self) -> bytes:
        """Its bytes, whoever wrote them. After a rebind, those from before."""
        if not self.attempt(self._rebound):
            self._ram = bytearray(self.read("ram"))
        return bytes(self._ram)

    def send(self, data: bytes, address: int, duty: int) -> None:
        """Write from an address on. Other digits stay, even after a rebind."""
        data = data[:_BYTES - address]
        self._ram[address:address + len(data)] = data
        if binding := self.attempt(self._rebound):
            data, address = bytes(self._ram), 0
        # No script expects this error, and the driver sends it all again.
        with suppress(WireError):
            dimmed = self._dim(duty)
            if data:
                self.write("ram", data, address)
            elif dimmed:
                # This changes nothing, but waits until the chip has it.
                self.write("blank", self.read("blank"))
        self._binding = binding or self._binding
