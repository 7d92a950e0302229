# SPDX-License-Identifier: GPL-2.0-only
"""What one boot printed, and how it ended."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

# The kernel may print in the middle of a program's line, never the reverse.
_KERNEL_LINE = re.compile(r"<\d+>\[ *\d+\.\d+\] ?(.*)\n")
_EXIT = re.compile(r"\ninit: script exited with (\d+)\n")
_SPLAT = re.compile("|".join((
    r"WARNING:", r"\bBUG[: ]", r"UBSAN:", r"Internal error", r"Kernel panic",
    r"Unable to handle", r"INFO: .*(blocked|stall|lock|non-static key)",
    r"ODEBUG:", r"OF: ERROR:", r"invoked oom-killer",
    r"kmemleak: .*(suspected|disabled|Cannot)",
    # The complaints of CONFIG_PWM_DEBUG.
    r"\.apply (is|did|ignored)", r"requested disabled, but yielded enabled")))


@dataclass(frozen=True)
class Console:
    text: str
    # "poweroff", "reboot", "panic" or "timeout".
    ending: str

    @property
    def kernel_log(self) -> list[str]:
        # If QEMU is slow to stop, the kernel warns that it still runs.
        before, last, _ = self.text.partition("reboot: Power down\n")
        return _KERNEL_LINE.findall(before + last)

    @property
    def output(self) -> str:
        """What the script printed, on stdout and stderr."""
        return _EXIT.split(_KERNEL_LINE.sub("", self.text))[0]

    @property
    def status(self) -> int | None:
        """The script's exit status, if it came to its end."""
        match = _EXIT.search(_KERNEL_LINE.sub("", self.text))
        return int(match[1]) if match else None

    def problems(self, ending: str | None = None,
                 allowed: Sequence[str] = ()) -> list[str]:
        """Say what went wrong.

        Without an ending, the script must exit with 0. With one, it must
        bring the machine to that end itself. Splats that match a pattern in
        allowed are let through.
        """
        log, found = self.kernel_log, []
        if ending == "panic":
            allowed = [*allowed, "Kernel panic"]
        if self.ending != (ending or "poweroff"):
            found.append(f"the machine ended in a {self.ending}")
        elif not ending and self.status is None:
            found.append("the machine went off before the script's end")
        elif not ending and self.status:
            found.append(f"the script exited with {self.status}")
        elif ending and self.status is not None:
            found.append(f"the script ended, and no {ending} came")
        return found + [
            f"kernel: {line}" for line in log if _SPLAT.search(line)
            and not any(re.search(pattern, line) for pattern in allowed)]
