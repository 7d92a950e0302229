# SPDX-License-Identifier: GPL-2.0-only
# suite: delivery
"""An install that cannot work says why, and the user's files stay theirs."""

from pathlib import Path

from ..overlays import trees
from .private_root import PrivateRootTest

HEADERS = "tools/packaging/headers.sh"
LIBEXEC, SHARE = "/srv/usr/libexec/segdisp", "/srv/usr/share/segdisp"
OVERLAYS = f"{LIBEXEC}/overlays"
FOLDER = "/boot/firmware/overlays"


class Refusals(PrivateRootTest):
    def assert_refused(self, cause, **how):
        before = self.snapshot()
        self.assertRegex(self.sh("make CFLAGS=-O0 install", fails=True, **how),
                         cause)
        self.assertEqual(self.snapshot(), before)

    def run_kernel(self, release):
        self.add_kernel(release)
        self.pretend("uname", "-r", release)

    def test_without_root(self):
        self.assert_refused("needs root: sudo make install", root=False)

    def test_without_dkms(self):
        self.sh("rm /usr/sbin/dkms")
        self.assert_refused("sudo apt install dkms\n")

    def test_over_the_packages(self):
        self.sh("cat >>/var/lib/dpkg/status", feed=(
            b"Package: segdisp-dkms\nStatus: install ok installed\n"
            b"Version: 1\nArchitecture: all\n\n"))
        self.assert_refused("sudo apt remove segdisp segdisp-dkms")

    def test_without_headers(self):
        for bits, release, advice in (
                (64, "6.12.25+rpt-rpi-v8", "install linux-headers-rpi-v8'"),
                (64, "6.18.9+rpt-rpi-2712", "linux-headers-rpi-2712'"),
                (32, "6.1.0-rpi7-rpi-v7l", "install linux-headers-rpi-v7l'"),
                (32, "6.1.21-v7+", "install raspberrypi-kernel-headers'"),
                (64, "6.12.47+rpt-rpi-v8-rt", "linux-headers-rpi-v8-rt'"),
                (64, "6.1.0-30-arm64", "linux-headers-arm64'"),
                (64, "6.12.48+deb13-rt-arm64", "linux-headers-rt-arm64'"),
                (64, "6.8.0-1010-raspi", "linux-headers-raspi'"),
                (64, "6.12.25-v8+", "kernel from rpi-update"),
                (32, "6.6.51+rpt-rpi-v8", "32-bit system.*\nUse the 64-bit"),
                (32, "6.1.21-v8+", "32-bit system.*\nUse the 64-bit")):
            with self.subTest(release):
                self.run_kernel(release)
                self.pretend("getconf", "LONG_BIT", bits)
                self.assert_refused(advice)

    def test_arm_64bit_is_advised_only_where_it_boots(self):
        self.run_kernel("6.6.51+rpt-rpi-v8")
        self.pretend("getconf", "LONG_BIT", 32)
        self.pretend_device_tree("compatible", "brcm,bcm2711")
        for change, advised in (
                ("true", False),
                ("touch ../config.txt ../kernel7l.img", False),
                ("touch kernel7l.img", True),
                ("echo kernel=kernel8.img >config.txt", False),
                ("echo '#kernel=kernel8.img' >config.txt", True),
                # Pi OS 11, where a newer guide has had the user make a file.
                ("rm kernel7l.img && mv overlays ..", True),
                ("echo brcm,bcm2712 >/proc/device-tree/compatible", False)):
            with self.subTest(change):
                self.sh(f"cd /boot/firmware && {change}")
                said = self.sh(HEADERS, fails=True)
                self.assertEqual("arm_64bit" in said, advised, said)

    def test_a_checkout_finds_the_boot_folder_before_segctl_is_built(self):
        self.run_kernel("6.1.21-v8+")
        self.pretend("getconf", "LONG_BIT", 32)
        self.sh("rm /run/segctl && touch /boot/firmware/kernel7l.img")
        self.assert_refused("Add arm_64bit=0 to /boot/firmware/config.txt")

    def test_old_kernel(self):
        self.run_kernel("5.15.84-v8+")
        self.add_headers("5.15.84-v8+")
        self.assert_refused(r"5\.15\.84-v8\+ will not do. It takes 6\.1 or")

    def test_kernel_without_an_option(self):
        self.run_kernel("6.12.0")
        self.add_headers("6.12.0")
        self.sh("""cd /lib/modules/6.12.0 && mv build whole
            mkdir -p build/include
            grep -v ^CONFIG_PWM= whole/.config >build/.config""")
        self.assert_refused(r"6\.12\.0 will not do(?s:.*) CONFIG_PWM ")


class Kernels(PrivateRootTest):
    def test_the_running_one_and_all_as_new(self):
        with_headers = ("6.6.51+rpt-rpi-v8", "6.12.9+rpt-rpi-2712",
                        "6.12.9+rpt-rpi-v8", "6.12.25+rpt-rpi-v8")
        for release in with_headers:
            self.add_kernel(release)
            self.add_headers(release)
        self.add_kernel("6.12.25+rpt-rpi-2712")

        self.pretend("uname", "-r", "6.12.9+rpt-rpi-v8")
        self.assertEqual(self.sh(HEADERS).split(), [
            "6.12.9+rpt-rpi-v8", "6.12.25+rpt-rpi-v8", "6.12.9+rpt-rpi-2712"])
        # In a chroot.
        self.pretend("uname", "-r", "6.1.0-30-amd64")
        self.assertEqual(self.sh(HEADERS).split(), ["6.12.25+rpt-rpi-v8"])


class FirmwareFolder(PrivateRootTest):
    def setUp(self):
        super().setUp()
        self.sh(f"""
            install -D tools/packaging/overlays.sh {OVERLAYS}
            install -D tools/packaging/initramfs.sh {LIBEXEC}/initramfs
            install -D -t {SHARE} tools/packaging/released.sha256
            mkdir {SHARE}/overlays""")
        for name in "hm1623", "ht1621":
            self.sh(f"cat >{SHARE}/overlays/{name}.dtbo",
                    feed=trees.overlays()[name])

    def assert_current(self):
        self.sh(f"diff -r -x w1-gpio.dtbo {SHARE}/overlays {FOLDER}")

    def assert_round_trip(self, boot, *folders):
        before = self.snapshot()
        self.assertIn(f"{boot}/config.txt,", self.sh(f"{OVERLAYS} add"))
        copies = self.sh("find /boot /etc -name hm1623.dtbo -exec cmp {} "
                         r"/srv/usr/share/segdisp/overlays/hm1623.dtbo \; "
                         r"-printf '%h\n'")
        self.assertCountEqual(copies.split(), folders or [f"{boot}/overlays"])
        self.sh(f"{OVERLAYS} remove")
        self.assertEqual(self.snapshot(), before)

    def test_old_layout(self):
        self.sh("mv /boot/firmware/* /boot && rmdir /boot/firmware")
        self.assert_round_trip("/boot")

    def test_no_overlays_yet(self):
        self.sh("rm -r /boot/firmware/overlays")
        self.assert_round_trip("/boot/firmware")

    def test_os_prefix(self):
        self.pretend_device_tree("chosen/os_prefix", "mine/")
        self.sh("cd /boot/firmware && mkdir mine && cp -R overlays mine")
        self.assert_round_trip("/boot/firmware", "/boot/firmware/overlays",
                               "/boot/firmware/mine/overlays")
        self.sh("touch /boot/firmware/mine/overlays/README")
        self.assert_round_trip("/boot/firmware",
                               "/boot/firmware/mine/overlays")

    def test_ubuntu_with_a_new_kernel_waiting(self):
        self.sh("""mkdir -p /usr/share/flash-kernel /etc/flash-kernel/dtbs
            cd /boot/firmware && touch overlays/README && mkdir current
            mv overlays current && cp -R current new""")
        folders = ("/boot/firmware/current/overlays",
                   "/boot/firmware/new/overlays",
                   "/etc/flash-kernel/dtbs/overlays")
        # In the chroot of an image, and then on the Pi.
        self.assert_round_trip("/boot/firmware", *folders)
        self.pretend_device_tree("chosen/os_prefix", "current/")
        self.assert_round_trip("/boot/firmware", *folders)

    def test_not_mounted(self):
        self.sh("cd /boot && rm -r firmware/* && touch config.txt && "
                "ln -s firmware/overlays overlays")
        before = self.snapshot()
        self.assertIn("mount the boot partition", self.sh(f"{OVERLAYS} add"))
        self.sh(f"{OVERLAYS} remove")
        self.assertEqual(self.snapshot(), before)

    def test_the_users_overlay_of_the_same_name(self):
        self.sh("echo mine >/boot/firmware/overlays/ht1621.dtbo")
        self.assert_round_trip("/boot/firmware")
        self.assertIn("kept /boot/firmware/overlays/ht1621.dtbo",
                      self.sh(f"{OVERLAYS} add"))

    def test_full_partition(self):
        self.sh("mount -t tmpfs -o size=4k none /boot/firmware/overlays && "
                "echo full >/boot/firmware/overlays/other.dtbo")
        before = self.snapshot()
        self.assertRegex(self.sh(f"{OVERLAYS} add"),
                         "(?s)No space left.*not up to date")
        self.assertEqual(self.sh(f"ls {FOLDER}"), "other.dtbo\n")
        self.sh(f"{OVERLAYS} remove")
        self.assertEqual(self.snapshot(), before)

    def test_an_upgrade_catches_up_on_a_partition_that_was_out_of_reach(self):
        for version, mount in enumerate((
                "--bind -o ro /boot/firmware", "-t tmpfs none")):
            with self.subTest(mount):
                self.sh(f"""echo {version} >{SHARE}/overlays/dropped.dtbo
                    {OVERLAYS} add && mount {mount} /boot/firmware""")
                self.assertIn("overlays stay", self.sh(f"{OVERLAYS} remove"))
                self.sh(f"cd {SHARE}/overlays && rm dropped.dtbo && "
                        "echo newer >>hm1623.dtbo")
                self.assertIn("not up to date", self.sh(f"{OVERLAYS} add"))
                self.sh("test -e /var/lib/segdisp/pending")

                self.sh("umount /boot/firmware")
                self.assertNotIn("kept", self.sh(f"{OVERLAYS} add"))
                self.assert_current()
                self.sh("test ! -e /var/lib/segdisp/pending")

    def test_overlays_that_a_release_has_left_behind(self):
        for path in Path(__file__).parents[1].glob("fixtures/1.*/hm1623.dtbo"):
            with self.subTest(path.parent.name):
                self.sh(f"rm -rf /var/lib/segdisp; cat >{FOLDER}/{path.name}",
                        feed=path.read_bytes())
                self.sh(f"echo newer >>{SHARE}/overlays/{path.name}")
                self.assertNotIn("kept", self.sh(f"{OVERLAYS} add"))
                self.assert_current()
