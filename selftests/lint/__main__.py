# SPDX-License-Identifier: GPL-2.0-only
"""Runs the static checks. Anything that a checker prints is a failure."""

import argparse
import re
import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from rig import build, jobs
from rig.host import BUILD, ROOT, SELFTESTS, RigError, run
from rig.jobs import Job, Result
from rig.kernel import KERNELS, board_tree, source

from . import layers, schema

KERNEL_CODE = {"drivers": build.driver_sources,
               "selftests/sim": build.simulator_sources}

# Advice to use what only the kernel has.
KERNEL_ONLY = ("ARRAY_SIZE", "BIT_MACRO", "CAMELCASE", "NEW_TYPEDEFS",
               "PREFER_DEFINED_ATTRIBUTE_MACRO", "PREFER_KERNEL_TYPES",
               "SSCANF_TO_KSTRTO", "STRCPY", "STRNCPY", "SYMBOLIC_PERMS",
               "VOLATILE")


def _files(within: list[Path]) -> Iterator[Path]:
    """The project's own files, by their path from the top."""
    for top in (".ci", "drivers", "dt-bindings", "selftests", "tools"):
        for path in sorted((ROOT / top).rglob("*")):
            if (path.is_file() and not path.name.endswith(".mod.c")
                    and any(map(path.is_relative_to, within))):
                yield path.relative_to(ROOT)


def _is_shell(path: Path) -> bool:
    with open(ROOT / path, "rb") as file:
        return path.suffix in (".sh", ".bash") or bool(
            re.match(rb"#!.*\b(ba)?sh\b", file.readline(80)))


def _is_kernel_code(path: Path) -> bool:
    return any(map(path.is_relative_to, KERNEL_CODE))


def _waived(complaint: str) -> bool:
    # Telling kernels apart is what a compat.h is for.
    if re.search(r"/compat\.h:.*:(LINUX_VERSION_CODE|CONSTANT_COMPARISON):",
                 complaint):
        return True
    # The macros that turn a row of chips.h into an initializer take constants.
    if "MACRO_ARG_REUSE: Macro argument reuse 'part'" in complaint:
        return True
    # checkpatch takes a declaration with __free() for a statement.
    match = re.match(r"(.+?):(\d+): .*line after declarations", complaint)
    return match is not None and " __free(" in (
        ROOT / match[1]).read_text().split("\n")[int(match[2]) - 1]


def _checkpatch(files: list[Path], *ignored: str) -> str:
    # If it sees a git repository, it leaves a cache file in it.
    output = run("env", "GIT_DIR=",
                 source("6.12") / "scripts/checkpatch.pl", "--no-tree",
                 "--strict", "--quiet", "--terse", "--no-summary",
                 "--show-types", *(f"--ignore={kind}" for kind in ignored),
                 "--file", *files, cwd=ROOT, statuses=(0, 1))
    return "".join(line for line in output.splitlines(keepends=True)
                   if not _waived(line))


def _sparse(directory: str) -> str:
    return build.warnings(KERNELS["6.12"](), KERNEL_CODE[directory](),
                          "W=1", "C=1", inspect=layers.circles)


def _shellcheck(files: list[Path], *options: str) -> str:
    return run("shellcheck", "--external-sources", "--source-path=SCRIPTDIR",
               "--format=gcc", *options, *files, cwd=ROOT)


def _python(*argv: str | Path) -> str:
    return run(sys.executable, "-m", *argv, cwd=ROOT)


def _mypy(files: list[Path]) -> str:
    return _python("mypy", f"--config-file={SELFTESTS}/lint/mypy.ini",
                   f"--cache-dir={BUILD}/mypy", "--no-error-summary", *files)


def _devicetree() -> str:
    return run(*schema.command(board_tree()))


def _checks(files: list[Path]) -> Iterator[tuple[str, Callable[[], str]]]:
    c = [path for path in files if path.suffix in (".c", ".h")]
    python = [path for path in files if path.suffix == ".py"]
    shell = [path for path in files if _is_shell(path)]
    cases = [path for path in shell if path.is_relative_to("selftests/cases")]

    for directory in KERNEL_CODE:
        if own := [path for path in c if path.is_relative_to(directory)]:
            name = Path(directory).name
            yield f"sparse-{name}", partial(_sparse, directory)
            yield f"checkpatch-{name}", partial(_checkpatch, own)
    if any(path.is_relative_to(top) for path in c + python
           for top in layers.TOPS):
        yield "layers", partial(layers.includes, ROOT)
    if user := [path for path in c if not _is_kernel_code(path)]:
        yield "checkpatch-programs", partial(_checkpatch, user, *KERNEL_ONLY)
    if any(path.is_relative_to("dt-bindings") for path in files):
        yield "dt-schema", _devicetree
    if python:
        yield "mypy", partial(_mypy, python)
        yield "flake8", partial(_python, "flake8", *python)
    if cases:
        # Busybox's sh is a dash. SC2317 takes a function that only "check"
        # calls for dead code.
        yield "shellcheck-cases", partial(_shellcheck, cases, "--shell=dash",
                                          "--exclude=SC2317")
    if others := [path for path in shell if path not in cases]:
        yield "shellcheck", partial(_shellcheck, others)


def _judge(check: Callable[[], str], log: Path) -> Result:
    try:
        complaints = check()
    except RigError as error:
        complaints = str(error)
    log.write_text(complaints)
    return Result(0, [complaints.rstrip()]) if complaints else Result(1)


def main() -> int:
    parser = argparse.ArgumentParser("python3 -m lint", description=__doc__)
    parser.add_argument("paths", nargs="*", metavar="PATH", default=["."],
                        help="check only these, named from the project's top")
    within = [ROOT / path for path in parser.parse_args().paths]
    for path in within:
        if not path.exists():
            parser.error(f"there is no {path}")
    return jobs.run_all([Job(name, partial(_judge, check))
                         for name, check in _checks(list(_files(within)))])


if __name__ == "__main__":
    sys.exit(main())
