# SPDX-License-Identifier: GPL-2.0-only
"""The check of the drivers' layers finds what it is there for."""

import tempfile
import unittest
from pathlib import Path

from lint import layers
from rig.host import run


class Layers(unittest.TestCase):
    def tree(self, files):
        top = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name, text in files.items():
            path = top / "drivers" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text)
            if "#include" not in text:
                run("aarch64-linux-gnu-gcc", "-c", path.name, cwd=path.parent)
        return top

    def test_includes(self):
        for name, header, allowed in (
                ("segdisp/row.c", "wire/port.h", True),
                ("segdisp/wire/bus.c", "../of/overlay.h", True),
                ("ht162x/wire.c", "../segdisp/segdisp.h", True),
                ("segdisp/wire/bus.c", "../segdisp.h", False),
                ("segdisp/wire/bus.c", "../panel/panel.h", False),
                ("segdisp/row.c", "../ht162x/ht162x.h", False),
                ("hm1623/keys.c", "../ht162x/ht162x.h", False)):
            with self.subTest(f"{name} includes {header}"):
                top = self.tree({name: f'#include "{header}"\n'})
                self.assertEqual(not layers.upward_includes(top / "drivers"),
                                 allowed)

    def test_a_circle_of_three(self):
        files = {"a.c": "extern int b; void *a = &b;",
                 "b.c": "extern int c; void *b = &c;", "c.c": "void *c;"}
        self.assertEqual(layers.circles(self.tree(files)), "")
        files["c.c"] = "extern int a; void *c = &a;"
        self.assertIn("drivers/a.o needs drivers/b.o",
                      layers.circles(self.tree(files)))
