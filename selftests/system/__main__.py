# SPDX-License-Identifier: GPL-2.0-only
"""Boots the system once for each script in boots/, on the same disk."""

import os
import re
import shutil
import sys
import tempfile
from functools import partial
from pathlib import Path

from rig import board, case, jobs, overlay, pi, rootfs
from rig.build import libfdt
from rig.debian import Archive
from rig.host import (ROOT, SELFTESTS, TIED, RigError, cached, digest,
                      progress, run)
from rig.kernel import CROSS_COMPILE

RELEASE = "20eb821844c5f81d562718f38cb7d15c3921d9ad"
HERE = Path(__file__).parent
# QEMU's Pi has a slow disk, little memory, and a watchdog that cannot be fed.
MACHINE = ("qemu-system-aarch64", "-M", "virt", "-cpu", "cortex-a53", "-smp",
           "2", "-m", "2G")
# Under emulation, checking a module's signature can stall a CPU for 20 s.
NO_SIGNATURES = "initcall_blacklist=load_system_certificate_list"


def _image() -> Path:
    def fill(path: Path) -> None:
        # Without security updates, whose image and headers may not match.
        run(*(["sudo"] if os.geteuid() else []), "unshare", "--mount", script,
            path, *Archive("arm64", ("trixie",)).sources())

    script = HERE / "image.sh"
    return cached(f"system-{digest(script.read_text())}",
                  "Making a Debian 13 system, once", fill)


def _build_packages(work: Path) -> None:
    progress("Building the packages")
    run("git", "archive", "--prefix=release/", "-o", work / "tar", RELEASE,
        cwd=ROOT)
    run("tar", "-xf", "tar", cwd=work)
    for name, tree in ("release", work / "release"), ("checkout", ROOT):
        run("make", "deb", f"BUILD={work}/selftests/{name}",
            f"LIBFDT={libfdt()}",
            f"CROSS_COMPILE={CROSS_COMPILE['arm64']}", cwd=tree)


def _share_files(work: Path) -> None:
    """Fill what the guest mounts as /selftests and /boot/firmware."""
    for name in "guest", "sim", "system":
        shutil.copytree(SELFTESTS / name, work / "selftests" / name)
    for name, path in rootfs.kselftest_runner().items():
        (work / name).parent.mkdir(exist_ok=True)
        shutil.copy(path, work / name)
    shutil.copy(ROOT / "Documentation/watchdog.md", work / "selftests")
    (work / "firmware/overlays").mkdir(parents=True)
    (work / "firmware/config.txt").write_text("[cm4]\notg_mode=1")


def _device_tree(work: Path, header: case.Header) -> Path:
    """Do the part of the Pi's firmware, with what the system has installed."""
    dtb = work / "dtb"
    run(*MACHINE, "-nodefaults", "-display", "none", "-M", f"dumpdtb={dtb}")
    tree = overlay.parse(dtb.read_bytes())
    tree.children.append(overlay.Node("__symbols__"))
    board.add_simulator(tree)
    base = overlay.flatten(tree, dtb.read_bytes())
    installed = {path.name: path.read_bytes()
                 for path in work.glob("firmware/overlays/*")}
    tree = overlay.parse(board.configure(base, re.findall(
        r"^dt.*", (work / "firmware/config.txt").read_text(), re.M),
        installed))

    # Debian's kernel takes no overlay at run time. The nodes that dtoverlay
    # would bring wait where the kernel makes no devices of them.
    for _, *lines in map(str.split, header.values["runtime"]):
        nodes = overlay.parse(board.configure(base, lines, installed)).children
        tree.children.append(overlay.Node("waiting", children=[
            node for node in nodes if not tree.child(node.name)]))
        for _, node in tree.find("waiting").walk():
            node.props.pop("phandle", None)
    dtb.write_bytes(overlay.flatten(tree, base))
    return dtb


def _boot(image: Path, work: Path, script: Path, log: Path) -> jobs.Result:
    header = case.Header(script)
    shutil.copy(script, work / "selftests/system/this-boot.sh")
    command = [
        *TIED, *MACHINE, *pi.CONSOLE, "-kernel", f"{image}/vmlinuz",
        "-initrd", f"{image}/initrd.img",
        "-dtb", str(_device_tree(work, header)),
        "-drive", f"file={work}/disk,format=raw,if=virtio",
        "-append", " ".join((*pi.CONSOLE_CMDLINE, "root=/dev/vda", "rw",
                             "systemd.show_status=0", NO_SIGNATURES))]
    for name in "selftests", "firmware":
        command += ["-virtfs", f"local,path={work}/{name},mount_tag={name},"
                    "security_model=none"]
    with open(log, "wb", buffering=0) as copy:
        return case.judge(header, pi.watch(command, header.timeout, copy))


def main() -> int:
    with tempfile.TemporaryDirectory(prefix="segdisp-system-") as name:
        work = Path(name)
        try:
            _build_packages(work)
            _share_files(work)
            image = _image()
            run("cp", "--sparse=always", image / "disk", work)
        except RigError as error:
            print(error, file=sys.stderr)
            return 1
        return jobs.run_all([
            jobs.Job(f"system-{path.stem}", partial(_boot, image, work, path))
            for path in sorted(HERE.glob("boots/*.sh"))], workers=1)


if __name__ == "__main__":
    sys.exit(main())
