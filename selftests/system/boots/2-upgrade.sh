#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The release works, and apt upgrades it while it runs.
# ends: reboot
# timeout: 3600
# shellcheck source=../common.sh
. ./common.sh

upgrade() {
	local old

	old=$(dpkg-query -W -f '${Version}' segdisp)
	# The overlays then have to wait for the next boot.
	[ "$old" = 1.0.0 ] || mount -o remount,ro /boot/firmware
	install_packages
	[ "$old" != 1.0.0 ] || has_its_overlays
	dpkg --compare-versions "$(dpkg-query -W -f '${Version}' segdisp)" gt "$old"
	not test -e "/usr/src/segdisp-$old"
}

first_recipe() {
	from_manual /etc/udev/rules.d/60-ht162x-watchdog.rules
	from_manual /etc/systemd/system/ht162x-watchdog.service
	systemctl enable ht162x-watchdog
	from_manual /etc/systemd/system.conf.d/90-ht162x-watchdog.conf
	sed -i /^WatchdogDevice=/d /etc/systemd/system.conf.d/90-ht162x-watchdog.conf
}

check "the release shows text" shows_text
check "apt and DKMS upgrade it" upgrade
check "the new segctl works with the old modules, until the reboot" shows_text
check "the manual sets up the watchdog beside the board's own" first_recipe
finish_with systemctl reboot
