#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# segctl on a Pi that has the modules, but no overlay for them.
# programs: segctl
. ../../guest/lib.sh

load ht162x

doctor() {
	status=0
	segctl doctor >/tmp/report || status=$?
	equals $status 1
	grep "^problem: overlay missing" /tmp/report
	grep "^fix: .*dtoverlay=.*config.txt" /tmp/report
}

text() {
	status=0
	segctl text hello 2>/tmp/error || status=$?
	equals $status 3
	grep "segctl doctor" /tmp/error
}

check "the doctor misses the overlay" doctor
check "other commands send the user to the doctor" text
finish
