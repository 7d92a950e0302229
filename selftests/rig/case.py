# SPDX-License-Identifier: GPL-2.0-only
"""One guest case: reads its header, boots it, and judges its KTAP."""

import itertools
import os
import re
from collections import defaultdict
from dataclasses import replace
from pathlib import Path

from . import rootfs
from .console import Console
from .host import ROOT, SELFTESTS, RigError
from .jobs import Result
from .kernel import BOOTABLE
from .pi import DEFAULT_TIMEOUT, Pi

DEFAULT_KERNEL = "6.12"

_KEYS = ("config", "board", "runtime", "clock", "gpio", "drivers", "kernels",
         "timeout", "cmdline", "modules", "programs", "packages", "files",
         "ends", "console", "console-lacks", "allow", "suite", "matrix",
         "cpus")
# The runner puts "# " before each line of the case.
_RESULT = re.compile(r"# (ok|not ok) \d+ ?(.*)")
# Without these, each process costs the emulator less.
_LEAN = ["lsm=capability", "init_on_alloc=0", "cgroup_disable=memory", "psi=0"]
_PLAN = re.compile(r"^# 1\.\.(\d+)$", re.MULTILINE)


class Header:
    """The "# key: value" lines among the comments that start a file."""

    def __init__(self, path: Path):
        self.path = path
        self.values: dict[str, list[str]] = defaultdict(list)
        for line in itertools.takewhile(
                lambda line: line.startswith("#") or not line,
                path.read_text(errors="replace").splitlines()):
            if match := re.fullmatch(r"# ([a-z-]+): +(.*)", line):
                if match[1] not in _KEYS:
                    raise self.error(f"'{match[1]}' is none of "
                                     f"{', '.join(_KEYS)}")
                self.values[match[1]].append(match[2].strip())

    def error(self, message: str) -> RigError:
        return RigError(f"{self.path.name}: {message}")

    def words(self, key: str) -> list[str]:
        return " ".join(self.values[key]).split()

    def choice(self, key: str, default: str, *others: str) -> str:
        value = " ".join(self.words(key)) or default
        if value not in (default, *others):
            raise self.error(f"{key} is '{value}', not one of "
                             f"{', '.join((default, *others))}")
        return value

    def patterns(self, key: str) -> list[str]:
        try:
            return [re.compile(value).pattern for value in self.values[key]]
        except re.error as error:
            raise self.error(f"{key}: {error}") from None

    @property
    def timeout(self) -> int:
        value = " ".join(self.words("timeout")) or str(DEFAULT_TIMEOUT)
        if not value.isdecimal():
            raise self.error(f"timeout is '{value}', not a number of seconds")
        return int(value)

    @property
    def suite(self) -> str:
        return self.choice("suite", "test", "delivery", "debug")

    @property
    def kernels(self) -> list[str]:
        kernels = self.words("kernels") or [DEFAULT_KERNEL]
        if not set(kernels) <= set(BOOTABLE):
            raise self.error(f"kernels are among {', '.join(BOOTABLE)}")
        return kernels


def _runtime(header: Header) -> dict[str, Path | list[str]]:
    overlays: dict[str, Path | list[str]] = {}
    for name, *lines in filter(None, map(str.split, header.values["runtime"])):
        overlays[name] = lines or header.path.with_name(f"{name}.dtso")
    return overlays


def machine(header: Header, kernel: str) -> Pi:
    dtso, config = header.path.with_suffix(".dtso"), header.values["config"]
    for name in header.words("board"):
        dtso = dtso.with_stem(name)
        config = Header(dtso.with_suffix(".sh")).values["config"] + config
    files: dict[str, bytes | Path] = {}
    for word in header.words("files"):
        source, _, target = word.partition(":")
        files[target or source] = ROOT / source
    # The kernel hands an argument that it does not know to init's environment.
    long = ["LONG=1"] if os.environ.get("SEGDISP_LONG") else []
    return Pi(
        kernel=kernel, config=config,
        dtso=[dtso] if dtso.exists() else [], runtime=_runtime(header),
        icount=header.choice("clock", "icount", "real") == "icount",
        cpus=int(header.choice("cpus", "4", "1")),
        simulated=header.choice("gpio", "sim", "bcm2835") == "sim",
        drivers=header.choice("drivers", "yes", "no") == "yes",
        cmdline=_LEAN + header.words("cmdline") + long,
        modules=header.words("modules"),
        programs=header.words("programs"),
        packages=header.words("packages"), files=files,
        timeout=header.timeout)


def judge(header: Header, console: Console) -> Result:
    result, notes, count = Result(), list[str](), 0
    for line in console.output.splitlines():
        if line == "# TAP version 13":
            notes = []
            continue
        if not (match := _RESULT.fullmatch(line)):
            notes.append(f"    {line.removeprefix('# ')}")
            continue
        count += 1
        if match[1] == "ok" and not re.search(r"# *SKIP", match[2], re.I):
            result.passed += 1
        else:
            result.failures.append("\n".join([line[2:], *notes[-20:]]))
        notes = []

    ends = header.choice("ends", "", "poweroff", "reboot", "panic")
    problems = console.problems(ends or None, header.patterns("allow"))
    if not count or _PLAN.findall(console.output) != [str(count)]:
        problems.append(f"no plan that matches its {count} results")
    elif not ends and not result.failures and not re.search(
            r"^ok 1 selftests: [^#]*$", console.output, re.MULTILINE):
        problems.append("the kselftest runner did not pass it")
    # Each stream by itself, since they may interleave within a line.
    text = "\n".join([console.output, *console.kernel_log])
    problems += [f"the console lacks '{pattern}'"
                 for pattern in header.patterns("console")
                 if not re.search(pattern, text, re.MULTILINE)]
    problems += [f"the console has '{pattern}'"
                 for pattern in header.patterns("console-lacks")
                 if re.search(pattern, text, re.MULTILINE)]
    if problems:
        result.failures.append("\n".join([*problems[:10], *notes[-20:]]))
    return result


def run(path: Path, kernel: str, log: Path) -> Result:
    header = Header(path)
    pi = machine(header, kernel)
    # A case from elsewhere finds its helpers as if it stood in cases/.
    folder = (path.parent.relative_to(SELFTESTS)
              if path.is_relative_to(SELFTESTS) else "cases")
    pi = replace(pi, files={
        **pi.files, **rootfs.kselftest_runner(),
        "selftests/kselftest-list.txt": f"{folder}:{path.name}\n".encode(),
        f"selftests/{folder}/settings":
            f"timeout={header.timeout}\n".encode(),
        f"selftests/{folder}/{path.name}": path.read_bytes()})
    return judge(header, pi.boot("exec /selftests/run_kselftest.sh\n", log))
