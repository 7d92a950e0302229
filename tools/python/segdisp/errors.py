# SPDX-License-Identifier: GPL-2.0-only
"""What can go wrong with a display. A wrong value is a plain ValueError."""


class Error(Exception):
    """The base of the others. Its text says what to do."""


class NotFoundError(Error, LookupError):
    """There is no such display, or it lacks the part that was asked for."""


class AmbiguousError(Error, LookupError):
    """There are several displays, and none was named."""


class DeniedError(Error, PermissionError):
    """The user is not in the group that may use the display."""


class WireError(Error, OSError):
    """The change has not reached the chip. The driver goes on sending it."""
