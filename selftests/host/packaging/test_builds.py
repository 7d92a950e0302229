# SPDX-License-Identifier: GPL-2.0-only
# suite: delivery
# timeout: 900
"""The Makefile builds without a warning, for other kernels and machines."""

import os
import re
import tempfile
import unittest
from pathlib import Path

from rig.build import libfdt
from rig.host import JOBS, MODULES, ROOT, RigError, run
from rig.kernel import CROSS_COMPILE, KERNELS

# A kernel that was only prepared has no list of its exports.
NO_EXPORTS = re.compile(r"Module\.symvers is missing|Modules may not have|"
                        r"You may get many|You can set KBUILD_MODPOST_WARN|"
                        r"if you want to proceed|modpost: .* undefined!|"
                        r"modpost: suppressed \d+ unresolved")
ELF_MACHINES = {"arm": 40, "x86_64": 62, "arm64": 183}


def machine(path):
    return int.from_bytes(path.read_bytes()[18:20], "little")


class Builds(unittest.TestCase):
    def setUp(self):
        self.out = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def make(self, *args):
        return run("make", "-s", f"-j{JOBS}", f"BUILD={self.out}", *args,
                   cwd=ROOT)

    def build(self, name, target="modules"):
        kernel = KERNELS[name]()
        options = ["W=1", "CONFIG_DEBUG_INFO_BTF_MODULES="]
        if target == "all":
            options.append(f"LIBFDT={libfdt('armhf')}")
        if not kernel.image:
            options.append("KBUILD_MODPOST_WARN=1")
        output = self.make(
            target, f"KDIR={kernel.headers}", f"ARCH={kernel.arch}",
            f"CROSS_COMPILE={CROSS_COMPILE[kernel.arch]}", *options)
        warnings = [line for line in output.splitlines()
                    if kernel.image or not NO_EXPORTS.search(line)]
        self.assertFalse(warnings, "\n".join(["", *warnings]))
        modules = list(self.out.rglob("*.ko"))
        self.assertEqual(sorted(path.stem for path in modules), MODULES)
        self.assertEqual(set(map(machine, modules)),
                         {ELF_MACHINES[kernel.arch]})
        return modules

    def test_newest_linux(self):
        self.build("arm64")

    # The cases build for Linux 6.1 too, but do not mind its warnings.
    if os.environ.get("SEGDISP_LONG"):
        def test_linux_6_1(self):
            self.build("6.1")

        def test_x86_64(self):
            self.build("x86-64")

    def test_everything_for_32_bit_arm(self):
        modules = self.build("arm", "all")
        self.assertEqual(machine(self.out / "segctl"), ELF_MACHINES["arm"])
        self.assertTrue((self.out / "overlays/pdc-6x1.dtbo").exists())
        # The kernel has no 64-bit division, so such a module would not load.
        needed = run(f"{CROSS_COMPILE['arm']}nm", "--undefined-only", *modules)
        self.assertIn("gpiod_", needed)
        self.assertEqual(re.findall(r"__aeabi_u?ldivmod", needed), [])

    def test_missing_headers_are_named(self):
        with self.assertRaisesRegex(RigError,
                                    "no kernel headers in .*\n.*headers"):
            self.make("modules", f"KDIR={self.out}/nowhere")
