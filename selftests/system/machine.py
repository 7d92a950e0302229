# SPDX-License-Identifier: GPL-2.0-only
"""One boot of the system, from the disk that the boot before it has left."""

import os
import re
import shutil
from pathlib import Path

from rig import board, case, jobs, overlay, pi
from rig.debian import Archive
from rig.host import BUILD, TIED, RigError, cached, digest, run

HERE = Path(__file__).parent
WORK = BUILD / "system"
# What the guest mounts as /selftests.
SHARED = WORK / "selftests"
# QEMU's Pi has a slow disk, little memory, and a watchdog that cannot be fed.
MACHINE = ("qemu-system-aarch64", "-M", "virt", "-cpu", "cortex-a53", "-smp",
           "2", "-m", "2G")
# Under emulation, checking a module's signature can stall a CPU for 20 s.
NO_SIGNATURES = "initcall_blacklist=load_system_certificate_list"


def image() -> Path:
    def fill(path: Path) -> None:
        # Without security updates, whose image and headers may not match.
        run(*(["sudo"] if os.geteuid() else []), "unshare", "--mount", script,
            path, *Archive("arm64", ("trixie",)).sources())

    script = HERE / "image.sh"
    return cached(f"system-{digest(script.read_text())}",
                  "Making a Debian 13 system, once", fill)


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


def _continue(before: Path, state: Path) -> None:
    shutil.rmtree(state, ignore_errors=True)
    if before == image():
        (state / "firmware/overlays").mkdir(parents=True)
        (state / "firmware/config.txt").write_text("[cm4]\notg_mode=1")
    elif (before / "disk").exists():
        shutil.copytree(before / "firmware", state / "firmware")
    else:
        raise RigError(f"the boot {before.name} has to run first")
    run("qemu-img", "create", "-f", "qcow2", "-b", before / "disk", "-F",
        "raw" if before == image() else "qcow2", state / "disk")


def boot(script: Path, packages: str, before: Path, state: Path,
         log: Path) -> jobs.Result:
    """Each state is a folder, with the disk and the firmware's partition."""
    _continue(before, state)
    header = case.Header(script)
    command = [
        *TIED, *MACHINE, *pi.CONSOLE, "-kernel", f"{image()}/vmlinuz",
        "-initrd", f"{image()}/initrd.img",
        "-dtb", str(_device_tree(state, header)),
        "-drive", f"file={state}/disk,format=qcow2,if=virtio,cache=unsafe",
        "-append", " ".join((*pi.CONSOLE_CMDLINE, "root=/dev/vda", "rw",
                             "systemd.show_status=0", NO_SIGNATURES,
                             f"systemd.setenv=BOOT={script.name}",
                             f"systemd.setenv=PACKAGES={packages}"))]
    for path in SHARED, SHARED / "chips", state / "firmware":
        command += ["-virtfs", f"local,path={path},mount_tag={path.name},"
                    "security_model=none"]
    with open(log, "wb", buffering=0) as copy:
        return case.judge(header, pi.watch(command, header.timeout, copy))
