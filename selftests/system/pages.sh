# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# The service on the TM1637 named clock, with nothing edited but its settings.
# The case recipes runs check_pages too, with a stand-in for systemctl.

# shellcheck source=../guest/running.sh
. /selftests/guest/running.sh

SETTINGS=/etc/default/segdisp
SENSOR=/sys/bus/w1/devices/28-0316a2794aff/w1_slave

# serve TIME: starts the service at that time of day, with the settings on standard input.
serve() {
	systemctl stop segdisp@clock
	cat >$SETTINGS
	set_time "$1"
	systemctl start segdisp@clock
}

bedside_clock() {
	local led=/sys/class/leds/clock/brightness

	put $led 5
	recipe bedside-clock 2 | serve 02:00:00
	wait_for 90 state_is clock on=1 duty=1
	file_is $led 1

	set_time 06:59:57
	wait_for file_is $led 5
	set_time 14:05:00
	comes "00 DB 3F 6D" "00 5B 3F 6D" "00 DB 3F 6D" "06 5B 5B 66"
	file_is $led 5
	set_time 21:59:57
	wait_for file_is $led 1

	# The next start must not take the night's brightness for the day's.
	systemctl kill --signal=KILL segdisp@clock
	set_time 12:00:00
	wait_for 90 file_is $led 5
}

# measure CRC MILLIDEGREES: as the kernel's w1_therm has it.
measure() {
	local bytes="59 01 4b 46 7f ff 07 10 a2"

	mkdir -p ${SENSOR%/*}
	printf '%s\n' "$bytes : crc=a2 $1" "$bytes t=$2" >$SENSOR
}

# thermometer OPTION HEX
thermometer() {
	local tenth=0

	mount -t tmpfs none /sys/bus
	trap 'umount /sys/bus' EXIT
	measure YES 21562
	recipe thermometer 2 | sed "s/--delay/$1 &/" | serve 12:00:00
	comes "5C 1C 78" "$2" "5C 1C 78" "$2"

	measure NO 127937
	sleep 8
	while [ $((tenth += 1)) -le 30 ]; do
		glass_is clock "5C 1C 78"
		sleep 0.1
	done
}

commands() {
	serve 12:00:00 <<-'END'
		PAGES="'cmd:printf \"%s  %s\" 4 2' \"cmd:echo 1 7 | awk '{ print \$2 }'\" 'cmd:id -u'"
		OPTIONS="--delay 1000"
	END
	comes "66 00 00 5B" 07
	wait_for 40 file_is "$DISPLAYS/clock/message" "$(id -u daemon)"
}

# It leaves the service running, and its settings and the date as they were.
check_pages() {
	local booted up

	read -r up _ </proc/uptime
	booted=$(($(date +%s) - ${up%.*}))
	cp -p $SETTINGS /run/settings

	check "the service is a 12-hour clock that blinks, and is dim at night" bedside_clock
	check "it shows a label and a DS18B20, unless the CRC fails" thermometer "" "5B 5B 63 39"
	check "also in Fahrenheit" thermometer --fahrenheit "07 06 63 71"
	check "it shows what commands print, which have its own rights" commands

	systemctl stop segdisp@clock
	cp -p /run/settings $SETTINGS
	read -r up _ </proc/uptime
	date -s "@$((booted + ${up%.*}))" >/dev/null
	systemctl start segdisp@clock
}
