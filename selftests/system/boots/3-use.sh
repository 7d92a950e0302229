#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The upgraded system in use. The boot ends with a real bite.
# ends: reboot
# timeout: 900
# console: watchdog expired: reboot
# shellcheck source=../common.sh
. ./common.sh

feeder() {
	systemctl show --value -p MainPID ht162x-watchdog
}

others_only_read() {
	fails_with EACCES runuser -u other -- sh -c "echo 1 >$DISPLAYS/lcd/message"
	equals "$(runuser -u other -- cat "$DISPLAYS/lcd/message")" 123456
	ram_is lcd AFAD6CE5C760
}

both_are_fed() {
	wait_for 60 systemctl is-active ht162x-watchdog
	is_fed_by "$(feeder)"
	not equals "$(watchdog_of lcd)" /dev/watchdog0
	file_is /sys/class/watchdog/watchdog0/state active
}

stops_with_the_service() {
	systemctl stop ht162x-watchdog
	state_is lcd wdt=0
	systemctl start ht162x-watchdog
	wait_for state_is lcd wdt=1
}

second_recipe() {
	systemctl disable ht162x-watchdog
	from_manual /etc/systemd/system.conf.d/90-ht162x-watchdog.conf
	sync
}

check "the modules load by themselves, and a member of gpio writes text" shows_text
check "another user can only read" others_only_read
check "the service feeds the chip, and systemd the board's own watchdog" both_are_fed
check "stopping the service stops the watchdog" stops_with_the_service
check "the manual sets up the watchdog in place of the board's own" second_recipe
check "the chips saw no fault" no_faults
finish_with kill -STOP "$(feeder)"
