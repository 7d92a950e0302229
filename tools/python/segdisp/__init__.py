# SPDX-License-Identifier: GPL-2.0-only
"""Segment displays on a Raspberry Pi, through the segdisp drivers.

    from segdisp import Display

    Display().text = "21.5°C"

In a script for the tm1637 library, change "import tm1637" into
"from segdisp import tm1637".
"""

from .display import Display, displays
from .errors import (AmbiguousError, DeniedError, Error, NotFoundError,
                     WireError)
from .icons import Icons
from .keys import KeyEvent, Keys
from .row import COLON, POINT, Row

__all__ = ["AmbiguousError", "COLON", "DeniedError", "Display", "Error",
           "Icons", "KeyEvent", "Keys", "NotFoundError", "POINT", "Row",
           "WireError", "displays"]
