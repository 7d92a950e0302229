# SPDX-License-Identifier: GPL-2.0-only
"""The command that checks device trees against the bindings."""

import os
from pathlib import Path

from rig import kernel
from rig.debian import Archive, host_architecture
from rig.host import SELFTESTS, SUITE


def command(base: Path) -> list[str | Path]:
    """devicetree.sh with dt-schema, which Debian 13 has only in backports."""
    suite = SUITE if SUITE == "bookworm" else f"{SUITE}-backports"
    tools = Archive(host_architecture(), (suite,)).unpacked("dt-schema",
                                                            "dt-schema")
    return ["env", f"PATH={tools}/usr/bin:{os.environ['PATH']}",
            f"PYTHONPATH={tools}/usr/lib/python3/dist-packages",
            SELFTESTS / "lint/devicetree.sh", kernel.source("6.12"), base]
