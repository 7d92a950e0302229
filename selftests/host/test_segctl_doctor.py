# SPDX-License-Identifier: GPL-2.0-only
"""segctl doctor, on what depends on the files of Raspberry Pi OS."""

import os

from .segctl_fake import FakePi


class Doctor(FakePi):
    def test_why_the_overlay_is_missing(self):
        self.put("boot/firmware/overlays/pdc-6x1.dtbo", b"")
        self.put("boot/firmware/overlays/oven.dtbo", b"\0holtek,ht1622\0")
        self.put("boot/firmware/more.txt", "\ndtoverlay=oven")
        for config, advice in (
                ("dtoverlay=vc4-kms-v3d\n", "add a line such as dtoverlay="),
                ("\r\n#dtoverlay=pdc-6x1\r\n", "line 2 .* is a comment"),
                ("dtoverlay=hm1623", "hm1623.dtbo, which is not there"),
                ("dtoverlay=pdc-6x1,message=" + "x" * 80, "over 98"),
                ("[cm4]\ndtoverlay=pdc-6x1\n", r"is under \[cm4\]"),
                ("[cm4]\n[all]\ndtoverlay=pdc-6x1,buzzer", "so reboot"),
                ("include more.txt", "line 2 of .*more.txt asks for oven"),
                ("include config.txt", "add a line")):
            self.put("boot/firmware/config.txt", config)
            self.assertRegex(self.segctl("doctor", status=1),
                             f"^problem: overlay missing.*\n.*{advice}")

    def test_os_prefix(self):
        self.put("sys/firmware/devicetree/base/chosen/os_prefix", "new/\0")
        self.put("boot/firmware/config.txt", "dtoverlay=pdc-6x1")
        for file, advice in (
                ("new/overlays/other.dtbo", "firmware/overlays/pdc-6x1.dtbo,"),
                ("overlays/pdc-6x1.dtbo", "so reboot"),
                ("new/overlays/README", "new/overlays/pdc-6x1.dtbo, which"),
                ("new/overlays/pdc-6x1.dtbo", "so reboot")):
            self.put(f"boot/firmware/{file}", b"")
            self.assertIn(advice, self.segctl("doctor", status=1))

    def test_the_older_boot_directory(self):
        self.put("boot/config.txt", "")
        self.assertIn(" /boot/config.txt", self.segctl("doctor", status=1))

    def test_why_the_module_is_not_loaded(self):
        self.plug("pdc-6x1", "ht1622,cs_pin=4", bound=False)
        modules = f"lib/modules/{os.uname().release}"
        for path, text, advice in (
                ("modules.dep", "", "apt install linux-headers-"),
                ("build/Makefile", "", "run 'sudo dkms autoinstall'"),
                ("modules.dep", "updates/ht162x.ko.xz:", "modprobe ht162x")):
            self.put(f"{modules}/{path}", text)
            self.assertRegex(
                self.segctl("doctor", status=1),
                rf"\Aproblem: module not loaded.*\nfix: .*{advice}.*\n\Z")


class Slips(FakePi):
    def doctor(self, config, status=1):
        self.install(config)
        return self.segctl("doctor", status=status)

    def test_the_line_is_quoted_and_the_right_one_given(self):
        for right, lines in {
            "pdc-6x1": (
                "dtoverlay=pdc6x1", "dtoverlay = pdc-6x1", "dtoverlay pdc-6x1",
                "dtoverlay=pdc-6x1.dtbo", "dtoverlay=pdc_6x1",
                "dtoverlay=pcd-6x1", "dtoverlay=pdc-6x1-overlay.dts",
                "dtoverlay=/boot/overlays/pdc-6x1.dtbo", "dtoverlya=pdc-6x1",
                "DTOVERLAY=pdc-6x1", "dt_overlay=pdc-6x1", "overlay=pdc-6x1",
                "dtoverlay:pdc-6x1", 'dtoverlay="pdc-6x1"',
                "dtoverlay=pdc-6x1 # the clock", "dtoverlay=pdc-6x1,zzzz",
                "dtoverlay=pdc 6x1", "dtoverlay-pdc-6x1", "dtparam=pdc-6x1",
                "sudo dtoverlay pdc-6x1", "dtoverlay=pdc-6x1,cs_pin=30",
                "dtoverlay=pdc-6x1,rotate=90", "dtoverlay=pdc-6x1,wdt=maybe"),
            "pdc-6x1,cs_pin=4,buzzer": (
                "dtoverlay=pdc-6x1,cs=4,buzzer",
                "dtoverlay=pdc-6x1,CS_PIN=4,buzer",
                "dtoverlay=pdc-6x1,cs-gpio=4,buzzer",
                "dtoverlay=pdc-6x1,cs_pin=GPIO4,buzzer",
                "dtoverlay=pdc-6x1 cs_pin=4 buzzer",
                "dtoverlay=pdc-6x1, cs_pin = 4; buzzer"),
            "tm1637,dio_pin=17,clk_pin=8,points=off": (
                "dtoverlay=tm1637,sda=17,scl=8,points=off",
                "dtoverlay=tm1637,dio_pin=017,clk_pin=8,points=off",
                "dtoverlay=tm1637,dio_pin=17,clk_pin=08,points=off",
                "dtoverlay=tm1637,dio_pin=17,clk_pin=8,points=Off"),
            "ht1621": ("dtoverlay=tm1621", "dtoverlay=ht1621b"),
            "tm1628": ("dtoverlay=fd628",),
            "tm1638,stb_pin=5,clk_pin=6,dio_pin=13": (
                "dtoverlay=tm1638,stb_pin=29,clk_pin=31,dio_pin=33",),
        }.items():
            for line in lines:
                with self.subTest(line):
                    said = self.doctor(f"[all]\r\n  {line} \r\n")
                    self.assertIn(
                        f"line 2 of /boot/firmware/config.txt is '{line}': ",
                        said)
                    self.assertIn(f"write 'dtoverlay={right}',", said)

    def test_what_the_firmware_takes(self):
        for line in ("dtoverlay=pdc-6x1:cs_pin=4,buzzer", "dtoverlay=PDC-6X1",
                     "device_tree_overlay=overlays/pdc-6x1.dtbo",
                     "dtoverlay=pdc-6x1,message=a b #c",
                     "dtoverlay=tm1638,stb_pin=04,s1=0x1c,keys=1,green=yes",
                     "dtoverlay=pdc-6x1\ndtparams=cs_pin=4\ndtparam=spi=on",
                     "dtoverlay=pdc-6x1\ndtparam=audio=on,watchdog=on"):
            self.assertRegex(self.doctor(line),
                             r"\Aproblem: overlay .*\n.*so reboot.*\n\Z")

    def test_a_near_number_may_be_another_chip(self):
        self.assertIn("for another chip", self.doctor("dtoverlay=tm1650"))
        for name in "tm-1637", "fd628", "pdc6x1":
            self.assertNotIn("another chip", self.doctor(f"dtoverlay={name}"))

    def test_other_overlays_are_left_alone(self):
        self.put("boot/firmware/overlays/tm1639.dtbo", "somebody's")
        self.assertNotIn("line 1", self.doctor(
            "dtoverlay = tm1639,cs=4\ndtparam=brightnes=1\n"))
        for name in "ht16k33", "vc4-kms-v3d", "w1-gpio", "", "max98357a":
            self.assertNotIn("line 1", self.doctor(f"dtoverlay = {name}"))

    def test_beside_a_display_that_works(self):
        self.plug("pdc-6x1,label=lcd")
        self.doctor("dtoverlay = pdc-6x1", status=0)
        self.doctor("dtoverlay=pdc-6x1\n[pi5]\ndtoverlay=tm163", status=0)
        for config, said in (
                ("dtoverlay=pdc-6x1,cs=17", "'dtoverlay=pdc-6x1,cs_pin=17'"),
                ("dtoverlay=pdc-6x1\ndtparam=lable=x", "'dtparam=label=x'"),
                ("dtoverlay=pdc-6x1\nrotate=180", "'dtparam=rotate=180'"),
                ("dtoverlay=pdc-6x1\ndtparam=bias=4", "fix:     remove it"),
                ("dtoverlay=pdc-6x1\ndtoverlay=tm-1637", "'dtoverlay=tm1637'"),
                ("dtoverlay=tm1637", "asks for tm1637, so reboot")):
            self.assertIn(said, self.doctor(config))

    def test_header_positions_that_are_gpios_too(self):
        line = "pdc-6x1,label=lcd,cs_pin=11,wr_pin=13,data_pin=15"
        self.plug(line)
        self.assertRegex(self.doctor(f"dtoverlay={line}", status=0),
                         "note: .*cs_pin=17,wr_pin=27,data_pin=22'")

    def test_how_it_was_saved(self):
        for encoding, end, said in (("utf-8-sig", "\n", "byte-order mark"),
                                    ("utf-16", "\n", "as UTF-16 has"),
                                    ("ascii", "\r", "end in CR alone")):
            self.assertIn(said, self.doctor(
                f"dtoverlay=tm1637{end}".encode(encoding)))
        self.assertIn("64 files", self.doctor("include config.txt\n" * 99))
