# SPDX-License-Identifier: GPL-2.0-only
"""Draws the manual's pictures anew, with the segctl that is its argument."""

import sys
from pathlib import Path

from . import FOLDER, draw

pictures = draw(Path(sys.argv[1]))
for path in FOLDER.glob("*.svg"):
    path.unlink()
for name, picture in pictures.items():
    (FOLDER / name).write_text(picture)
