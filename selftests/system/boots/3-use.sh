#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The upgraded system in use. The boot ends with a real bite.
# ends: reboot
# timeout: 1500
# runtime: clock dtoverlay=tm1637,label=clock,clk_pin=20,dio_pin=21
# console: watchdog expired: reboot
# shellcheck source=../common.sh
. ./common.sh
# shellcheck source=../pages.sh
. ./pages.sh

feeder() {
	systemctl show --value -p MainPID ht162x-watchdog
}

others_only_read() {
	fails_with EACCES runuser -u other -- sh -c "echo 1 >$DISPLAYS/lcd/message"
	equals "$(runuser -u other -- cat "$DISPLAYS/lcd/message")" 123456
	ram_is lcd AFAD6CE5C760
}

# Its stand-in takes only the line for which the nodes are waiting.
set_up() {
	cat >/usr/local/bin/dtoverlay <<-END
		#!/bin/sh -e
		[ "\$*" != -l ] || exec echo No overlays loaded
		[ "\$*" = "tm1637 label=clock clk_pin=20 dio_pin=21" ]
		echo populate >$SIM/control
	END
	chmod +x /usr/local/bin/dtoverlay
	not test -e "$DISPLAYS/clock"
	echo y | segctl setup tm1637 label=clock clk_pin=20 dio_pin=21
	glass_is clock "06 DB 4F 66"
	equals "$(tail -n 1 /boot/firmware/config.txt)" dtoverlay=tm1637,label=clock,clk_pin=20,dio_pin=21
	equals "$(segctl --version)" "segctl $(cat /sys/module/hm1623/version)"
}

clock_service() {
	local pid device

	not systemctl is-enabled segdisp@clock
	systemctl enable --now segdisp@clock
	wait_for 90 tells_the_time
	pid=$(systemctl show --value -p MainPID segdisp@clock)
	not equals "$(ps -o uid= "$pid" | xargs)" 0

	device=$(device_of clock)
	unbind hm1623 "$device"
	sleep 3
	bind hm1623 "$device"
	wait_for 30 tells_the_time
	equals "$(systemctl show --value -p MainPID segdisp@clock)" "$pid"
}

own_pages() {
	echo 42 >/tmp/answer
	echo 'PAGES="file:/missing file:/tmp/answer"' >/etc/default/segdisp@led
	systemctl start segdisp@led
	trap 'journalctl -u segdisp@led | tail -n 5' EXIT
	wait_for 90 glass_is led "6600 5B00"
	systemctl stop segdisp@led
	glass_is led 0
	rm /etc/default/segdisp@led /tmp/answer
}

key_runs_a_command() {
	install_debian triggerhappy
	from_manual /etc/triggerhappy/triggers.d/board.conf
	systemctl restart triggerhappy
	wait_for 30 not state_is led key_reads=0
	chip led press 1 2
	wait_for 30 test -s /tmp/pressed
	chip led release 1 2
	equals "$(stat -c %U /tmp/pressed) $(wc -l </tmp/pressed)" "nobody 1"
	dpkg --purge triggerhappy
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
check "the overlays that a read-only partition kept out are there now" has_its_overlays
check "another user can only read" others_only_read
check "segctl setup brings text to a new module, with no reboot" set_up
check "segdisp@clock shows the time without root, and survives a rebind" clock_service
check "another display has pages of its own" own_pages
check_pages
check "triggerhappy runs a command from a key" key_runs_a_command
check "the service feeds the chip, and systemd the board's own watchdog" both_are_fed
check "stopping the service stops the watchdog" stops_with_the_service
check "the manual sets up the watchdog in place of the board's own" second_recipe
check "the chips saw no fault" no_faults
finish_with kill -STOP "$(feeder)"
