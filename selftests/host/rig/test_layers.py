# SPDX-License-Identifier: GPL-2.0-only
"""The check of the layers finds what it is there for."""

import os
import tempfile
import unittest
from pathlib import Path

from lint import layers
from rig.host import run


class Layers(unittest.TestCase):
    def tree(self, files):
        top = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name, text in files.items():
            path = top / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text)
            if "void" in text:
                run("aarch64-linux-gnu-gcc", "-c", path.name, cwd=path.parent)
        return top

    def test_includes(self):
        for top, user, used, allowed in (
                ("drivers", "segdisp", "segdisp/wire", True),
                ("drivers", "segdisp/wire", "segdisp/panel", False),
                ("drivers", "segdisp", "ht162x", False),
                ("drivers", "segdisp/new", "segdisp", False),
                ("drivers", "ht162x", "include/segdisp", True),
                ("drivers", "ht162x", "segdisp", False),
                ("drivers", "hm1623", "ht162x", False),
                ("tools/segctl", "pi", "base", True),
                ("tools/segctl", "base", "display", False),
                ("tools/segctl", "commands/map", "commands/setup", True),
                ("tools/segctl", "commands/setup", "commands/doctor", False),
                ("selftests/sim", "model", ".", False),
                (".", "selftests/sim/model", "drivers/hm1623", False)):
            name = f"{os.path.relpath(used, user)}/b.h"
            with self.subTest(f"{user} includes {used}"):
                self.assertEqual(allowed, not layers.includes(self.tree({
                    f"{top}/{user}/a.c": f'#include "{name}"\n',
                    f"{top}/{used}/b.h": ""})))

    def test_a_circle_of_includes_or_imports(self):
        for user, used, line in (
                ("tools/segctl/pi/%s.c", "tools/segctl/pi/%s.h",
                 '#include "pi/%s.h"'),
                ("tools/python/%s.py", "tools/python/%s.py",
                 "from .%s import x")):
            files = {used % "a": "", used % "b": "", user % "a": line % "b"}
            self.assertEqual(layers.includes(self.tree(files)), "")
            files[user % "b"] = line % "a"
            self.assertIn("a circle", layers.includes(self.tree(files)))

    def test_a_circle_of_three_objects(self):
        files = {"a.c": "extern int b; void *a = &b;",
                 "b.c": "extern int c; void *b = &c;", "c.c": "void *c;"}
        self.assertEqual(layers.circles(self.tree(files)), "")
        files["c.c"] = "extern int a; void *c = &a;"
        self.assertIn("a.o needs b.o", layers.circles(self.tree(files)))
