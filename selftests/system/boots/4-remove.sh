#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# systemd itself feeds the chip. Then the packages go.
# ends: reboot
# timeout: 900
# shellcheck source=../common.sh
. ./common.sh

systemd_feeds() {
	is_fed_by 1
	file_is /sys/class/watchdog/watchdog0/state inactive
}

remove() {
	apt-get purge -y segdisp segdisp-dkms
	not systemctl is-active segdisp@clock
	equals "$(dkms status)" ""
	not modinfo ht162x
	rm /etc/udev/rules.d/60-ht162x-watchdog.rules /etc/systemd/system/ht162x-watchdog.service
	find /usr /etc /var/lib /boot -name '*segdisp*' -o -name 'h[tm]162*' | diff /root/before -
	equals "$(cd /boot/firmware && echo *)" "config.txt config.txt.before-segctl"
}

check "the system is back after the bite" shows_text
check "the new module and its clock are back too" wait_for 90 tells_the_time
check "systemd feeds the chip, and leaves the board's own watchdog off" systemd_feeds
check "removing the packages leaves nothing" remove
finish_with systemctl reboot
