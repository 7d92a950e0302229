# SPDX-License-Identifier: GPL-2.0-only
"""The recipes of "make load" and "make unload", run on the emulated Pi."""

import unittest

from rig.host import MODULES, ROOT, run
from rig.pi import Pi

SCRIPT = f"""
set -e
mkdir -p /build/modules /lib/modules/$(uname -r)
cd /modules
mv {".ko ".join(MODULES)}.ko /build/modules
mv matrix_keymap.ko /lib/modules/$(uname -r)/matrix-keymap.ko
cd /
depmod
for target in load load unload unload; do
    sh /$target >/dev/null
    echo $target: $(cut -d ' ' -f 1 /proc/modules | grep -vE 'evdev|_wdt' |
        sort)
done
"""


class Load(unittest.TestCase):
    def test_both_can_be_repeated(self):
        recipes = {target: run("make", "--dry-run", "--old-file=modules",
                               target, cwd=ROOT).encode()
                   for target in ("load", "unload")}
        output = Pi(simulated=False, files=recipes).run(SCRIPT)
        loaded = " ".join(sorted([*MODULES, "matrix_keymap"]))
        self.assertEqual(output.splitlines(), [
            *2 * [f"load: {loaded}"],
            *2 * ["unload: matrix_keymap"]])
