# SPDX-License-Identifier: GPL-2.0-only
"""Boots a shell script on the emulated Pi."""

import os
import select
import socket
import subprocess
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import BinaryIO

from . import board, build, rootfs
from .console import Console
from .host import TIED, RigError
from .kernel import KERNELS

DEFAULT_TIMEOUT = 300

# What QEMU and the kernel need for watch() to follow a boot.
CONSOLE = ("-nodefaults", "-display", "none", "-no-reboot", "-chardev",
           "stdio,id=console,signal=off", "-serial", "chardev:console")
CONSOLE_CMDLINE = ("console=ttyAMA0", "console_msg_format=syslog",
                   "printk.time=1", "loglevel=7")

_CMDLINE = (*CONSOLE_CMDLINE, "printk.devkmsg=on", "log_buf_len=1M",
            # These only shorten the boot.
            "mem=512M", "cma=0", "cryptomgr.notests", "nokaslr",
            "initcall_blacklist=jent_mod_init,kvm_arm_init,trace_eval_init,"
            "load_system_certificate_list,btf_module_init,"
            "bpf_tcp_ca_kfunc_init,bpf_dummy_struct_ops_init")
_PANIC_END = b"---[ end Kernel panic"
_YIELD, _NOP = bytes.fromhex("3f2003d5"), bytes.fromhex("1f2003d5")


@dataclass(frozen=True)
class Pi:
    """One set-up of the machine. WRITING.md explains each field."""

    kernel: str = "6.12"
    config: Sequence[str] = ()
    # Overlays by file name, for config to load beside the shipped ones.
    dtbos: build.Files = field(default_factory=dict)
    dtso: Sequence[Path] = ()
    # /overlays/NAME.dtbo, from overlay source or from config.txt lines.
    runtime: Mapping[str, Path | Sequence[str]] = field(default_factory=dict)
    icount: bool = True
    cpus: int = 4
    simulated: bool = True
    drivers: bool = True
    cmdline: Sequence[str] = ()
    modules: Sequence[str] = ()
    programs: Sequence[str] = ()
    packages: Sequence[str] = ()
    files: rootfs.Tree = field(default_factory=dict)
    timeout: float = DEFAULT_TIMEOUT

    def device_tree(self) -> bytes:
        tree = board.configure(board.base(self.simulated), self.config,
                               self.dtbos)
        for path in self.dtso:
            tree = board.merge(tree, path.name, board.compile_overlay(path))
        return board.seeded(tree)

    def _root(self, script: str) -> rootfs.Tree:
        kernel = KERNELS[self.kernel]()
        own = ((build.drivers(kernel) if self.drivers else {})
               | (build.simulator(kernel) if self.simulated else {}))
        # A Pi runs cpu_relax() as a NOP. Under icount, QEMU instead offers
        # each other CPU a turn, which is most of what a busy wait costs it.
        if self.icount and self.cpus == 1:
            own = {name: data.replace(_YIELD, _NOP)
                   for name, data in own.items()}
        return {
            **rootfs.basics(self.packages),
            **rootfs.modules(kernel, own,
                             [*rootfs.IN_TREE_MODULES, *self.modules]),
            **rootfs.programs(self.programs),
            **{f"overlays/{name}.dtbo":
               board.compile_overlay(what) if isinstance(what, Path)
               else board.runtime_overlay(board.base(self.simulated), what)
               for name, what in self.runtime.items()},
            "script": script.encode(),
            **self.files}

    @contextmanager
    def command(self, script: str) -> Iterator[list[str]]:
        """Yield a QEMU command line that has the console on stdio."""
        image = KERNELS[self.kernel]().image
        if not image:
            raise RigError(f"kernel {self.kernel} is only built against")
        alone = ["isolcpus=1-3"] if self.cpus == 1 else []
        with tempfile.TemporaryDirectory(prefix="segdisp-pi-") as work:
            Path(work, "dtb").write_bytes(self.device_tree())
            initramfs = rootfs.pack(self._root(script), Path(work))
            yield [*TIED, "qemu-system-aarch64", "-M", "raspi3b", *CONSOLE,
                   "-kernel", str(image), "-dtb", f"{work}/dtb",
                   "-initrd", str(initramfs),
                   "-append", " ".join((*_CMDLINE, *alone, *self.cmdline)),
                   *(["-icount", "shift=0,sleep=off"] if self.icount else [])]

    def boot(self, script: str, log: Path | None = None) -> Console:
        """Run a script to its end. log gets the console as it comes."""
        if log:
            log.parent.mkdir(parents=True, exist_ok=True)
        with self.command(script) as command, \
                open(log or os.devnull, "wb", buffering=0) as copy:
            return watch(command, self.timeout, copy)

    def run(self, script: str, log: Path | None = None) -> str:
        """Return what a script prints. Anything amiss is a RigError."""
        console = self.boot(script, log)
        if problems := console.problems():
            text = console.text.rpartition("as init process\n")[2]
            raise RigError("\n".join([*text.splitlines()[-60:], *problems]))
        return console.output


def _read_console(pipe: int, timeout: float,
                  copy: BinaryIO) -> tuple[str, str | None]:
    """Return the text, and the ending unless QEMU has exited by itself."""
    deadline, data, ending = time.monotonic() + timeout, bytearray(), None
    while not ending:
        left = deadline - time.monotonic()
        if left <= 0 or not select.select([pipe], [], [], left)[0]:
            ending = "timeout"
        elif chunk := os.read(pipe, 1 << 16):
            chunk = chunk.replace(b"\r", b"")
            copy.write(chunk)
            data += chunk
            if _PANIC_END in data[-len(chunk) - len(_PANIC_END):]:
                ending = "panic"
            # QEMU writes one byte at a time: let them gather.
            time.sleep(0.005)
        else:
            break
    return data.decode(errors="replace"), ending


def watch(command: list[str], timeout: float, copy: BinaryIO) -> Console:
    # Only QEMU's monitor can tell a reset from a power-off.
    monitor, far_end = socket.socketpair()
    with monitor, far_end, subprocess.Popen(
            [*command, "-chardev", f"socket,id=qmp,fd={far_end.fileno()}",
             "-mon", "qmp,mode=control"],
            pass_fds=[far_end.fileno()], stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as qemu:
        assert qemu.stdout
        try:
            monitor.sendall(b'{"execute": "qmp_capabilities"}\n')
            text, ending = _read_console(qemu.stdout.fileno(), timeout, copy)
        finally:
            qemu.kill()
        if ending:
            return Console(text, ending)
        monitor.setblocking(False)
        events = monitor.recv(1 << 16) if select.select(
            [monitor], [], [], 0)[0] else b""
    if b'"guest-reset"' in events:
        return Console(text, "reboot")
    if b'"guest-shutdown"' in events:
        return Console(text, "poweroff")
    raise RigError(f"QEMU failed:\n{text[-2000:]}")
