#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The manual's recipes, as they are printed. The timer is in segctl-keys, the Python script in
# python, and what needs systemd or triggerhappy in make test-system.
# config: dtoverlay=tm1637,label=clock
# config: dtoverlay=tm1638,label=board
# config: dtoverlay=pdc-6x1,label=lcd,buzzer
# cpus: 1
# files: selftests/system/pages.sh Documentation/recipes:selftests/Documentation/recipes
# matrix: no
# suite: delivery
# packages: mosquitto mosquitto-clients
# programs: segctl
. ../../guest/lib.sh
. ../../guest/hm1623.sh
# shellcheck source=../../system/pages.sh
. /selftests/system/pages.sh

sim add clock tm1637 clk=23 dio=24
sim add board tm1638 stb=5 clk=6 din=13
sim add lcd ht1621 cs=17 wr=27 data=22
chip lcd tolerant 1
load ht162x
load hm1623
load ledtrig-timer
refresh_every 0

mkdir -p /etc/default /run/service
touch $SETTINGS
# The stand-in leaves the service to root.
echo daemon:x:0:0::/:/bin/sh >>/etc/passwd

# Like systemd, xargs splits at blanks outside quotes, and expands nothing.
start_service() (
	# shellcheck source=/dev/null
	. $SETTINGS
	IFS='
'
	set -f
	# shellcheck disable=SC2046
	RUNTIME_DIRECTORY=/run/service segctl cycle --wait --display clock \
		$(echo "${OPTIONS-} -- ${PAGES-time}" | xargs printf '%s\n') &
	echo $! >/run/service/pid
)

systemctl() {
	local main signal=TERM

	[ "$1" != kill ] || signal=KILL
	if main=$(cat /run/service/pid 2>/dev/null); then
		rm /run/service/pid
		kill -$signal "$main" || true
		sleep 1
	fi
	[ "$1" = stop ] || start_service
}

# by_hand NAME HEX...
by_hand() {
	set_time 14:05:00
	paste_in "$1" 1
	shift
	comes "$@"
}

# A frame stands for 80 ms.
animation() {
	export WAIT_STEP=0.02
	by_hand animation 01 "00 00 00 04" "00 08" 01 "00 00 01" 20
}

start_broker() {
	ip link set lo up
	echo 127.0.0.1 homeassistant.local >/etc/hosts
	printf '%s\n' "user root" "listener 1883 127.0.0.1" "allow_anonymous true" >/tmp/broker.conf
	/usr/sbin/mosquitto -c /tmp/broker.conf 2>/tmp/broker.log &
	wait_for grep -q running /tmp/broker.log
}

# shellcheck disable=SC2154 # paste_in sets pid
mqtt() {
	local value="5B 06 63 39"

	paste_in mqtt 1
	wait_for grep -q "New client" /tmp/broker.log
	for pause in 3 59; do
		recipe mqtt 2 | sh
		sleep $pause
		glass_is clock "$value"
	done
	sleep 2
	glass_is clock "40 40 40 40"
	recipe mqtt 2 | sh
	wait_for 1 glass_is clock "$value"
	kill -TERM -"$pid"

	recipe mqtt 3 | serve 14:05:00
	comes "06 E6 3F 6D" "$value" "06 E6 3F 6D"
	systemctl stop
}

key_command() {
	set_time 14:05:00
	paste_in key-command 1
	sleep 0.5
	tap board 3 1
	wait_for 1 glass_is board "0600 E600 3F00 6D00"
	tap board 3 3
	wait_for 1 glass_is board 0
}

# shellcheck disable=SC2154
alarm() {
	dim clock 3 duty=4
	paste_in alarm 1
	wait_for state_is lcd tone=2000
	comes "00 FD 4F 3F" 0 "00 FD 4F 3F" 0
	wait "$pid"
	sleep 1
	state_is clock on=1 duty=4
	grep -q '\[none\]' /sys/class/leds/clock/trigger
}

# It needs the script that alarm has written.
alarm_from_cron() {
	mkdir -p /var/spool/cron/crontabs
	recipe alarm 2 >/var/spool/cron/crontabs/root
	recipe bedside-clock 2 | serve 06:29:55
	crond -f -L /dev/null &
	trap 'kill $!; systemctl stop' EXIT
	wait_for state_is lcd tone=2000
	comes "00 FD 4F 3F" 0
	sleep 6
	state_is clock on=1 duty=1
}

check "the bedside clock, by hand" by_hand bedside-clock "00 DB 3F 6D" "00 5B 3F 6D" "00 DB 3F 6D"
check "the thermometer, by hand" by_hand thermometer "5C 1C 78" "5B 5B 63 39"
check_pages
systemctl stop
start_broker
check "a value from a broker turns into dashes after a silent minute, and comes back" mqtt
kill $!
check "a key runs a command" key_command
check "the animation goes round" animation
check "the alarm flashes and beeps, and leaves the brightness as it was" alarm
check "cron sounds it beside the bedside clock, which stays dim" alarm_from_cron
check "no chip saw a rule broken" no_faults
finish
