#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# segctl on a Pi that has the modules, but no overlay for them.
# programs: segctl
. ../../guest/lib.sh

load ht162x

doctor() {
	exits 1 segctl doctor
	says "^problem: overlay missing"
	says "^fix: .*dtoverlay=.*config.txt"
}

text() {
	exits 3 segctl text hello
	says "segctl doctor"
}

check "the doctor misses the overlay" doctor
check "other commands send the user to the doctor" text
finish
