# SPDX-License-Identifier: GPL-2.0-only
"""The host finds Debian's archive, and takes packages that belong together."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from unittest import mock

from rig import debian, host, upload
from rig.host import SELFTESTS, SUITE, RigError


def recorded(suite, without="?"):
    """The lists for arm64 and for the host, less the records with a text."""
    return ["\n\n".join(
        record for record in
        (SELFTESTS / f"host/fixtures/archive/{suite}.{architecture}")
        .read_text().split("\n\n") if without not in record)
        for architecture in ("arm64", "amd64")]


def versions(series, arm64, amd64):
    return [each.version.partition("-")[0]
            for each in upload.whole_uploads(series, arm64, amd64)]


class Scratch(unittest.TestCase):
    def setUp(self):
        self.work = Path(self.enterContext(tempfile.TemporaryDirectory()))


class Choice(unittest.TestCase):
    def test_while_the_signed_image_lags(self):
        only, = upload.whole_uploads("6.12", *recorded("bookworm-security"))
        self.assertEqual(only, upload.Upload("6.12.122-1~deb12u1", {
            "arm64": ["linux-headers-6.12.122+deb12-arm64",
                      "linux-image-6.12.122+deb12-arm64-unsigned",
                      "linux-headers-6.12.122+deb12-common"],
            "rt-arm64": ["linux-headers-6.12.122+deb12-rt-arm64",
                         "linux-image-6.12.122+deb12-rt-arm64-unsigned",
                         "linux-headers-6.12.122+deb12-common-rt"],
            "source": ["linux-source-6.12"]}, "linux-kbuild-6.12.122+deb12"))

    def test_6_1_is_not_6_12(self):
        self.assertEqual(versions("6.1", *recorded("bookworm-security")),
                         ["6.1.195"])

    def test_the_newest_has_its_modules_apart(self):
        newest, _ = upload.whole_uploads("newest",
                                         *recorded("trixie-backports"))
        self.assertCountEqual(newest.parts["arm64"], [
            "linux-headers-7.3.4+deb13-common",
            *(f"linux-{name}-7.3.4+deb13-arm64"
              for name in ("headers", "binary-unsigned", "modules", "base"))])

    def test_an_upload_that_lacks_a_package_is_passed_over(self):
        for name in ("source-7.3", "kbuild-7.3", "modules-7.3", "base-7.3",
                     "binary-unsigned-7.3", "headers-7.3.4+deb13-common"):
            with self.subTest(name):
                lists = recorded("trixie-backports", f"Package: linux-{name}")
                self.assertEqual(versions("newest", *lists), ["7.2.12"])

    def test_so_is_one_that_is_not_yet_built_for_the_host(self):
        self.assertEqual(
            versions("newest", recorded("trixie-backports")[0],
                     recorded("trixie-backports", "7.3.4")[1]), ["7.2.12"])


class Cache(Scratch):
    def fetch(self, part, without="?"):
        """Return the version that the part has in the cache."""
        arm64, amd64 = recorded("trixie-backports", without)
        with mock.patch.object(host, "CACHE", self.work), \
                mock.patch.object(host, "progress"), \
                mock.patch.multiple(upload, CACHE=self.work,
                                    Archive=mock.DEFAULT) as patched:
            self.archive = patched["Archive"]
            self.archive.return_value.records.side_effect = [arm64, amd64]
            path = upload.fetch("newest", part, part, lambda path: None)
        return path.parent.name.partition("-")[0]

    def test_what_is_there_needs_no_archive(self):
        self.assertEqual(self.fetch("arm64", without="7.3.4"), "7.2.12")
        self.archive.assert_called()
        self.assertEqual(self.fetch("arm64"), "7.2.12")
        self.archive.assert_not_called()

    def test_the_source_is_that_of_the_cached_kernel(self):
        self.fetch("arm64", without="7.3.4")
        self.assertEqual(self.fetch("source"), "7.2.12")
        self.archive().unpack.assert_called_once_with(
            mock.ANY, "linux-source-7.2=7.2.12-1~bpo13+1")

    def test_both_move_on_once_that_source_is_gone(self):
        self.fetch("arm64", without="7.3.4")
        self.assertEqual(self.fetch("source", without="7.2.12"), "7.3.4")
        self.assertEqual(self.fetch("arm64"), "7.3.4")

    def test_no_whole_upload(self):
        self.assertRaisesRegex(RigError, "no version .* has all of its",
                               self.fetch, "arm64", without="linux-source")


class Mirror(Scratch):
    def mirrors(self, name, sources, **environment):
        (self.work / "etc/apt/sources.list.d").mkdir(parents=True)
        (self.work / "etc/apt/sources.list.d" / name).write_text(sources)
        (self.work / "apt.conf").write_text(f'Dir "{self.work}";\n')
        with mock.patch.dict(os.environ, {
                "APT_CONFIG": f"{self.work}/apt.conf", "DEBIAN_MIRROR": "",
                **environment}):
            return debian.mirrors()

    def test_one_line_format(self):
        self.assertEqual(self.mirrors("a.list", f"""
            deb http://raspberrypi.example/debian {SUITE} main
            # deb http://old.example/debian {SUITE} main
            deb [arch=amd64,arm64] http://a.example/debian/ {SUITE} main
            deb http://b.example/debian-security {SUITE}-security main
            """), ("http://a.example/debian",
                   "http://b.example/debian-security"))

    def test_deb822_format(self):
        self.assertEqual(self.mirrors(
            "a.sources", "Types: deb deb-src\nURIs: http://a.example/debian\n"
            f"Suites: {SUITE} {SUITE}-updates\nComponents: main\n"),
            ("http://a.example/debian", "http://a.example/debian-security"))

    def test_the_variable_comes_first(self):
        self.assertEqual(self.mirrors(
            "a.list", f"deb http://a.example/debian {SUITE} main\n",
            DEBIAN_MIRROR="http://c.example/debian/"),
            ("http://c.example/debian", "http://c.example/debian-security"))

    def test_none(self):
        self.assertRaisesRegex(RigError, "Set DEBIAN_MIRROR", self.mirrors,
                               "a.list", "")


class Preparation(Scratch):
    def prepare(self, **commands):
        """Run prepare.sh with stand-ins. Return its status and its output."""
        for name, code in {"apt-get": "echo apt ran", "sudo": 'exec "$@"',
                           **commands}.items():
            (self.work / name).write_text(f"#!/bin/sh\n{code}\n")
            (self.work / name).chmod(0o755)
        done = subprocess.run(
            [SELFTESTS / "rig/prepare.sh", "demo", "test"], text=True,
            env=os.environ | {"PATH": f"{self.work}:{os.environ['PATH']}"},
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        return done.returncode, done.stdout

    def test_a_second_run_installs_nothing(self):
        self.assertEqual(self.prepare(), (0, ""))

    def test_only_what_is_missing_is_installed(self):
        self.assertEqual(self.prepare(**{
            "dpkg-query": '/usr/bin/dpkg-query "$@" | grep -v " cpio,"'}),
            (0, "Installing cpio \napt ran\napt ran\n"))

    def test_a_host_that_cannot_work_is_told_at_once(self):
        for commands in {"dpkg": "echo armhf"}, {"cat": "echo 11.9"}:
            with self.subTest(commands):
                status, said = self.prepare(**commands)
                (self.work / next(iter(commands))).unlink()
                self.assertEqual(status, 1)
                self.assertRegex(said, "^The emulated Pi needs Debian 12 or")
