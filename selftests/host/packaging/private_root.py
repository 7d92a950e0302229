# SPDX-License-Identifier: GPL-2.0-only
"""A throwaway system to install into, dressed as a Raspberry Pi.

It is the host's own, seen through a copy-on-write mount in a private
namespace, with Debian's DKMS and arm64 headers added. That takes root or sudo.
"""

import os
import re
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

from rig.build import libfdt, segctl
from rig.debian import Archive, host_architecture
from rig.host import CACHE, ROOT, RigError
from rig.kernel import CROSS_COMPILE, KERNELS

CROSS = CROSS_COMPILE["arm64"]
CONFIG_TXT = "# The user's own\n"

_SUDO = ["sudo"] if os.geteuid() else []
_PATH = "/run/bin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"
_NOBODY = ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"]
# What dpkg, man-db, depmod and DKMS keep for themselves.
_BOOKKEEPING = re.compile(r"/var/(lib/dpkg|log|cache)/|/var/lib/dkms/mok\.|"
                          r"/usr/lib/modules/[^/]+/modules\.[\w.]+$")


class PrivateRootTest(unittest.TestCase):
    """Each test has a system of its own, with a clone in /srv/segdisp."""

    maxDiff = None

    def setUp(self):
        self.kernel = KERNELS["6.12"]()
        self.release = self.kernel.modules.parent.name
        dkms = Archive(host_architecture()).unpacked("DKMS", "dkms")

        work = self.enterContext(tempfile.TemporaryDirectory())
        holder = self.enterContext(subprocess.Popen(
            [*_SUDO, "unshare", "--mount", "--propagation=private",
             Path(__file__).with_suffix(".sh"), work, ROOT, CACHE],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True))
        pid = holder.stdout.readline().strip()
        if not pid:
            raise RigError("cannot mount a private root")
        self._enter = [*_SUDO, "nsenter", "--mount", f"--target={pid}",
                       "chroot", f"{work}/root"]

        self.sh(f"""
            cp -R {shlex.quote(str(dkms))}/etc {shlex.quote(str(dkms))}/usr /
            mkdir -p /boot/firmware/overlays /run/bin
            cd /boot/firmware
            printf %s {shlex.quote(CONFIG_TXT)} >config.txt
            touch overlays/w1-gpio.dtbo
            cp {shlex.quote(str(libfdt()))} /run
            ln -s "$(command -v {CROSS}strip)" /run/bin/strip""")
        self.sh("cat >/run/segctl && chmod 755 /run/segctl",
                feed=segctl("segctl-native", "CC=gcc", "CFLAGS=-O0"))
        self.pretend("uname", "-r", self.release)
        self._clone()

    def _clone(self):
        # Of the working tree as git would take it, committed or not.
        tree = subprocess.run(
            ["tar", "-cC", ROOT, "--exclude=./build", "--exclude=./.git",
             "--exclude=./selftests", "--exclude=.mypy_cache", "."],
            stdout=subprocess.PIPE, check=True).stdout
        self.sh("""
            mkdir /srv/origin && cd /srv/origin && tar -x
            git init -q && git add -A
            git -c user.name=test -c user.email=test@localhost commit -qm test
            git clone -q file:///srv/origin /srv/segdisp
            rm -rf /srv/origin""", root=False, feed=tree)

    def call(self, script, root=True, feed=b""):
        return subprocess.run(
            [*self._enter, *([] if root else _NOBODY), "env", "-i",
             f"PATH={_PATH}", "HOME=/srv", "LC_ALL=C.UTF-8",
             "SEGCTL=/run/segctl", "sh", "-ec",
             f"[ ! -d /srv/segdisp ] || cd /srv/segdisp\n{script}"],
            input=feed, capture_output=True)

    def sh(self, script, fails=False, **how):
        """Run a script, check how it ends, and return all that it printed."""
        done = self.call(script, **how)
        said = (done.stdout + done.stderr).decode(errors="replace")
        self.assertEqual(bool(done.returncode), fails, f"{script}\n{said}")
        return said

    def pretend(self, command, argument, answer):
        """Make a command answer one question as it would on a Pi."""
        self.sh(f"cat >/run/bin/{command} && chmod 755 /run/bin/{command}",
                feed=f'#!/bin/sh\n[ "$*" != {argument} ] || '
                     f'exec echo {answer}\n'
                     f'exec /usr/bin/{command} "$@"\n'.encode())

    def pretend_device_tree(self, name, value):
        self.sh(f"""
            mount -t tmpfs none /proc && mount -t tmpfs none /sys
            mkdir -p /sys/firmware/devicetree/base/chosen
            ln -s /sys/firmware/devicetree/base /proc/device-tree
            printf '%s\\0' {value} >/proc/device-tree/{name}""")

    def add_kernel(self, release):
        # Only the module that the drivers need, since depmod reads them all.
        self.sh(f"""
            mkdir -p /lib/modules/{release}/kernel && cd /lib/modules/{release}
            from={shlex.quote(str(self.kernel.modules))}
            cp "$from"/drivers/input/matrix-keymap.ko* kernel
            cp "$from"/../modules.builtin* "$from"/../modules.order .
            depmod {release}""")

    def add_headers(self, release):
        self.sh(f"ln -s {shlex.quote(str(self.kernel.headers))} "
                f"/lib/modules/{release}/build")

    def add_initramfs_tools(self):
        tools = Archive(host_architecture()).unpacked(
            "initramfs-tools", "initramfs-tools", "initramfs-tools-core",
            "klibc-utils", "libklibc", "linux-base")
        self.sh(f"""
            tar -cC {shlex.quote(str(tools))} --exclude=.done . |
                tar -xC / --keep-directory-symlink --no-overwrite-dir
            cp {shlex.quote(str(self.kernel.headers))}/.config \\
                /boot/config-{self.release}
            printf '%s\\n' MODULES=list BUSYBOX=n RESUME=none COMPRESS=gzip \\
                COMPRESSLEVEL=1 >/etc/initramfs-tools/conf.d/small
            echo ht162x >/etc/initramfs-tools/modules""")

    def snapshot(self):
        """Map each path in which this system differs from the host's."""
        # The cache may lie in /tmp, and other tests fill it meanwhile.
        lines = self.sh(f"cache={shlex.quote(str(CACHE))}" + r"""
            list() {
                find "$@" -samefile "$cache" -prune -o \
                    -printf '%p\t%M %u %l\n' -type f -printf '%p\t%s %T@\n'
            }
            list /boot /usr/lib/modules /usr/src /var/lib/dkms /tmp
            cd /run/upper && list . | cut -c 2-""").splitlines()
        found = {}
        for path, facts in (line.split("\t") for line in lines):
            # A folder is copied up as soon as anything in it is touched.
            if not (_BOOKKEEPING.match(path)
                    or facts[0] == "d" and os.path.isdir(path or "/")):
                found[path] = found.get(path, "") + facts
        return found
