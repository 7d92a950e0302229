# SPDX-License-Identifier: GPL-2.0-only
"""Starts the demo: a shell on a terminal, and otherwise a short tour."""

import locale
import os
import shlex
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

from rig.host import ROOT, RigError, progress
from rig.pi import Pi

HERE = Path(__file__).parent
PI = Pi(config=["dtoverlay=pdc-6x1,label=lcd,buzzer",
                "dtoverlay=hm1623,label=led,digits=6",
                "dtoverlay=tm1637,label=clock",
                "dtoverlay=tm1638,label=board,stb_pin=12",
                "dtoverlay=max7219,label=long",
                "dtoverlay=ht1621,label=unknown,cs_pin=4"],
        dtso=[HERE / "unknown.dtso"],
        programs=["segctl"],
        files={"usr/local/share/doc/segdisp/examples": ROOT / "tools/examples"}
        | {f"selftests/demo/{path.name}": path for path in HERE.glob("*.sh")})


def _script(mode: str) -> str:
    """The guest's terminal is a serial line, which knows nothing of ours."""
    size = shutil.get_terminal_size()
    settings = {key: os.environ.get(key, "") for key in ("TERM", "NO_COLOR")}
    settings["LANG"] = "C.UTF-8" if locale.getencoding() == "UTF-8" else "C"
    if mode == "tour":
        settings["NO_COLOR"] = "1"
    return (f"stty -F /dev/console rows {size.lines} cols {size.columns}\n"
            + shlex.join(["exec", "env", *map("=".join, settings.items()),
                          "sh", "/selftests/demo/start.sh", mode]))


def _shell() -> int:
    # In real time, so that scrolling and blinking have their true speed.
    pi = replace(PI, icount=False, cmdline=[
        "loglevel=3", "console_msg_format=default", "panic=-1"])
    with pi.command(_script("shell")) as command:
        progress("Booting the emulated Pi")
        return subprocess.run(command).returncode


def _tour() -> int:
    progress("Without a terminal, the emulated Pi runs a short tour")
    print(PI.run(_script("tour")), end="")
    return 0


if __name__ == "__main__":
    try:
        sys.exit(_shell() if os.isatty(0) and os.isatty(1) else _tour())
    except RigError as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit(130)
