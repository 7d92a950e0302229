# SPDX-License-Identifier: GPL-2.0-only
# suite: delivery
# timeout: 1200
"""Both ways to install, from the clone to the glass and back to nothing."""

import io
import os
import re
import tarfile
import tempfile
from pathlib import Path

from rig import rootfs
from rig.debian import Archive
from rig.host import BUILD
from rig.pi import Pi

from .private_root import CONFIG_TXT, CROSS, PrivateRootTest
from ..overlays.trees import overlays

MAKE = f"make CROSS_COMPILE={CROSS} LIBFDT=/run/libfdt.a"
# Only to save time.
INSTALL = f"{MAKE} CFLAGS=-O0 install"
# The system's DKMS is unpacked, not installed, and its libc is not arm64's.
DPKG = "dpkg --force-architecture --ignore-depends=dkms,libc6:arm64"
HINT = (r"/boot/firmware/config.txt, and reboot:\s+"
        r"dtoverlay=pdc-6x1,cs_pin=17,wr_pin=27,data_pin=22\n")
UDEV = ("udev", "libacl1", "libblkid1", "libcap2", "libkmod2", "liblzma5",
        "libpcre2-8-0", "libselinux1", "libssl3", "libzstd1")


def udev():
    """Debian 12's udevd, with its rules for permissions and modules."""
    tree = Archive("arm64", ("bookworm",)).unpacked("Debian's udev", *UDEV)
    files = {str(path.relative_to(tree)): path for pattern in (
        "bin/udevadm", "lib/udev/rules.d/50-udev-default.rules",
        "lib/udev/rules.d/80-drivers.rules",
        "**/aarch64-linux-gnu/lib*.so.?") for path in tree.glob(pattern)}
    return files | {
        "lib/systemd/systemd-udevd": tree / "bin/udevadm",
        # As on Raspberry Pi OS.
        "etc/udev/rules.d/99-com.rules":
            b'SUBSYSTEM=="input", GROUP="input", MODE="0660"\n',
        "etc/passwd": b"root:x:0:0::/:/bin/sh\n"
                      b"member:x:1000:1000::/:/bin/sh\n"
                      b"other:x:1001:1001::/:/bin/sh\n",
        "etc/group": b"root:x:0:\ninput:x:996:\ngpio:x:997:member\n"}


class Install(PrivateRootTest):
    def setUp(self):
        super().setUp()
        self.add_kernel(self.release)
        self.add_initramfs_tools()
        self.initramfs = f"/boot/initrd.img-{self.release}"

    def in_initramfs(self):
        """The size of our module there, if it has one."""
        return self.sh(f"lsinitramfs -l {self.initramfs} | "
                       "awk '/ht162x.ko/ { print $5 }'").split()

    def assert_initramfs_is_current(self):
        self.assertEqual(self.in_initramfs(), self.sh(
            "find /lib/modules/ -name 'ht162x.ko*' | xargs xzcat -f | wc -c"
        ).split())

    def change_version(self):
        """Make the clone another version, whose modules build quickly."""
        self.sh(r"""git checkout -q .
            sed -i '1s/(.*)/(99.0)/' tools/packaging/debian/changelog
            echo '/ { newer; };' >>dt-bindings/overlays/hm1623-overlay.dts
            for kbuild in drivers/*/Kbuild; do
                name=$(basename "${kbuild%/*}")
                echo "obj-m := $name.o" >"$kbuild"
                printf '#include <linux/module.h>\nMODULE_LICENSE("GPL");\n' \
                    >"${kbuild%/*}/$name.c"
            done
            echo 'int core; EXPORT_SYMBOL(core);' >>drivers/segdisp/segdisp.c
            echo 'extern int core; int *need = &core;' \
                >>drivers/ht162x/ht162x.c""", root=False)

    def assert_complete(self, prefix, before):
        new = {path: facts for path, facts in self.snapshot().items()
               if path not in before}
        self.assertLessEqual({
            f"{prefix}/bin/segctl",
            f"{prefix}/share/bash-completion/completions/segctl",
            f"{prefix}/share/doc/segdisp/pictures/tm1637.svg",
            f"{prefix}/share/segdisp/overlays/README",
            *(f"/boot/firmware/overlays/{name}.dtbo" for name in overlays())},
            set(new))
        self.assertEqual(len([path for path in new if path.startswith(
            f"{prefix}/share/man/man1/segctl.1")]), 1)
        for page in (path for path in new if path.endswith(".md")):
            for _, link in re.findall(r'(]\(|src=")(?!http)([^)"#]+)',
                                      self.sh(f"cat {page}")):
                self.assertIn(os.path.normpath(f"{page}/../{link}"), [*new])
        for path, facts in new.items():
            self.assertRegex(facts, r"^(l.{9}|.{4}r-.r-.) root ", path)
        self.assertEqual(self.sh("cat /boot/firmware/config.txt"), CONFIG_TXT)
        self.sh("cd / && python3 -B -c 'from segdisp import tm1637'")
        self.assertRegex(self.sh("dkms status 2>/dev/null"),
                         r"^segdisp/[\d.]+, 6\.12\S+, \w+: installed\n$")

    def assert_drives_the_displays(self, prefix):
        tree = Path(self.enterContext(tempfile.TemporaryDirectory()))
        packed = self.call(f"""cd / && tar -c --exclude=build \
            lib/modules/{self.release} boot/firmware/overlays \
            .{prefix}/bin/segctl .{prefix}/libexec/segdisp \
            .{prefix}/share/segdisp .{prefix}/lib/udev/rules.d/*segdisp*""")
        self.assertEqual(packed.returncode, 0, packed.stderr)
        with tarfile.open(fileobj=io.BytesIO(packed.stdout)) as archive:
            archive.extractall(tree)

        said = Pi(
            config=["dtoverlay=pdc-6x1,label=lcd,message=123456,rd_pin=23",
                    "dtparam=buzzer,backlight_pin=18",
                    "dtoverlay=sonoff-elite,label=rows",
                    "dtparam=cs_pin=4,wr_pin=10,data_pin=9",
                    "dtoverlay=hm1623,label=led",
                    "dtoverlay=max7219,label=long,clk_pin=20,din_pin=21",
                    "dtoverlay=tm1650,label=small,clk_pin=25,dio_pin=26"],
            dtbos={path.name: path.read_bytes()
                   for path in tree.glob("boot/firmware/overlays/*")},
            drivers=False, modules=["brd", "vfat", "nls_cp437", "nls_ascii"],
            files={**rootfs.kselftest_runner(), **udev(),
                   "lib": tree / "lib", "usr": tree / "usr"},
        ).run(Path(__file__).with_name("installed.sh").read_text(),
              BUILD / f"logs/{self.id()}.log")
        self.assertRegex(said, r"Totals: pass:9 fail:0 ")

    def test_from_a_clone(self):
        self.add_headers(self.release)
        before = self.snapshot()

        self.assertRegex(self.sh(f"umask 077 && {INSTALL}"), HINT)
        self.assertEqual(self.sh("git status --short --ignored", root=False),
                         "")
        self.assert_complete("/usr/local", before)
        self.assert_drives_the_displays("/usr/local")

        self.sh(f"update-initramfs -c -k {self.release}")
        old = self.in_initramfs()
        self.assertTrue(old)

        working = self.snapshot()
        self.sh("echo '#error on purpose' >>drivers/include/segdisp/compat.h")
        self.assertRegex(self.sh(INSTALL, fails=True),
                         r"(?s)#error on purpose.*Nothing was changed")
        self.assertEqual(self.snapshot(), working)

        # The very last step fails, after it has done its work.
        self.change_version()
        self.sh("cat >/run/bin/dkms && chmod 755 /run/bin/dkms", feed=(
            b'#!/bin/sh\n/usr/sbin/dkms "$@" && [ "$1" != install ]\n'))
        self.assertIn("as it was before", self.sh(INSTALL, fails=True))
        self.assertEqual(self.snapshot(), working)
        self.assertIn("segdisp.ko", self.sh(
            f"modprobe --show-depends -S {self.release} ht162x"))
        self.sh("rm /run/bin/dkms")

        self.sh(INSTALL)
        self.assertNotEqual(self.in_initramfs(), old)
        self.assert_initramfs_is_current()
        self.assert_complete("/usr/local", before | {self.initramfs: ""})
        self.sh("cmp /usr/local/share/segdisp/overlays/hm1623.dtbo "
                "/boot/firmware/overlays/hm1623.dtbo")
        self.assertEqual(self.sh("ls /usr/src"), "segdisp-99.0\n")

        self.sh("git checkout -q .", root=False)
        self.sh("python3 -c 'import segdisp' && make uninstall")
        self.assertEqual(self.in_initramfs(), [])
        self.sh(f"rm {self.initramfs}")
        self.assertEqual(self.snapshot(), before)
        self.assertIn("not installed", self.sh("make uninstall"))

    def test_from_packages(self):
        self.sh(f"{MAKE} deb && mv build/*.deb /srv", root=False)
        self.sh("cd /srv && rm -rf segdisp && lintian --fail-on error *.deb",
                root=False)
        self.assertRegex(self.sh("dpkg-deb -f /srv/segdisp-dkms_*.deb"),
                         r"Depends: dkms")
        self.assertNotIn("./boot", self.sh("dpkg-deb -c /srv/segdisp_*.deb"))

        self.sh("mkdir /var/lib/segdisp && touch /var/lib/segdisp/manifest")
        self.assertIn("sudo make uninstall", self.sh(
            f"{DPKG} -i /srv/segdisp-dkms_*.deb", fails=True))
        self.sh("rm -r /var/lib/segdisp")
        before = self.snapshot()

        for _ in "install", "upgrade":
            said = self.sh(f"{DPKG} -i /srv/*.deb")
            self.assertRegex(said, HINT)
            self.assertIn("sudo apt install linux-headers-arm64'", said)

        # This is also how the modules follow a kernel upgrade.
        self.add_headers(self.release)
        self.sh(f"/etc/kernel/header_postinst.d/dkms {self.release}")
        self.assert_complete("/usr", before | {
            f"/usr/lib/modules/{self.release}/build": ""})
        self.assert_drives_the_displays("/usr")

        # As versions before 1.2.0 did, the installed one fails on that.
        self.sh("""mount --bind -o ro /boot/firmware /boot/firmware
            echo 'exit 1' >>/var/lib/dpkg/info/segdisp.prerm""")
        self.assertIn("is read-only",
                      self.sh(f"{DPKG} -i /srv/segdisp_*.deb"))
        self.assertIn("the overlays stay", self.sh(
            f"{DPKG} --remove segdisp:arm64"))
        self.sh(f"umount /boot/firmware && {DPKG} -i /srv/segdisp_*.deb")

        self.sh(f"update-initramfs -c -k {self.release}")
        self.assertTrue(self.in_initramfs())
        # Without headers, an upgrade leaves no module that could be in it.
        self.sh(f"rm /lib/modules/{self.release}/build && "
                f"cp {self.initramfs} /run/initramfs")
        self.sh(f"{DPKG} -i /srv/segdisp-dkms_*.deb")
        self.assertEqual(self.in_initramfs(), [])

        self.sh(f"cp /run/initramfs {self.initramfs}")
        self.sh("python3 -c 'import segdisp'")
        self.sh(f"{DPKG} --purge segdisp:arm64 segdisp-dkms python3-segdisp")
        self.assertEqual(self.in_initramfs(), [])
        self.sh(f"rm {self.initramfs}")
        self.assertEqual(self.snapshot(), before)


class Pip(PrivateRootTest):
    def test_into_a_virtual_environment(self):
        version = self.sh("/run/segctl --version").split()[1]
        # Debian's own copies of what pip would download to build with
        offline = "--no-index --find-links /usr/share/python-wheels"
        for source in "/srv/segdisp", "git+file:///srv/segdisp":
            said = self.sh(f"""
                cd /srv && python3 -m venv --clear venv
                venv/bin/pip -qq install {offline} {source}
                cd venv && test -e lib/*/site-packages/segdisp/py.typed
                bin/python -c 'from segdisp import Display, tm1637'
                bin/pip list --format=freeze | grep segdisp""", root=False)
            self.assertEqual(said, f"segdisp=={version}\n")
