#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Writers that the scheduler starves, on one CPU, hold up nothing that matters.
# timeout: 1800
# cpus: 1
# programs: starve
# config: dtoverlay=ht1623,label=lcd,irq_pin=117,buzzer,wdt_action=notify,wdt_timeout=600
# config: dtparam=write_hz=300000
# config: dtoverlay=ht1623,label=lcd-mate,cs_pin=18,write_hz=300000
# config: dtoverlay=hm1623,label=led
# config: dtoverlay=hm1623,label=led-mate,stb_pin=4,keys=off
. ../../guest/lib.sh
. ../../guest/ht162x.sh
. ../../guest/hm1623.sh

# A press and a pause take a second together.
PRESSES=6
[ -z "${LONG:-}" ] || PRESSES=60
QUOTA=/sys/fs/cgroup/starved/cpu.max

add_lcd lcd ht1623 17 volts=5
add_lcd lcd-mate ht1623 18 volts=5
add_on_bus led 5
add_on_bus led-mate 4
load ht162x
load hm1623
no_refresh
DOG=$(watchdog_of lcd)
LCD=$(device_of lcd)

mount -t cgroup2 none /sys/fs/cgroup
put /sys/fs/cgroup/cgroup.subtree_control +cpu
mkdir ${QUOTA%/*}

# begin WAY LOOPS WATCHDOG FILE...
begin() {
	: >/tmp/writes
	put $QUOTA "1000 1000000"
	starve "$@" &
	starver=$!
	trap end EXIT
	sleep 0.5
}

end() {
	trap - EXIT
	kill "$starver"
	put $QUOTA max
	wait_for 60 not pidof starve
	disarm lcd
}

# promptly MS COMMAND...: under icount, the time is a count of instructions.
promptly() {
	local limit="$1" before after

	shift
	read -r before _ </proc/uptime
	"$@"
	read -r after _ </proc/uptime
	between $((10 * (${after%.*}${after#*.} - ${before%.*}${before#*.}))) 0 "$limit" "ms for $*"
}

# starved WAY WATCHDOG FILE...
starved() {
	local way="$1" loops=24 turn=0 tones=0 heard

	shift
	[ "$way" != quota ] || loops=0
	zero_counters lcd
	begin "$way" $loops "$@"
	listen led
	trap 'hang_up; end' EXIT
	while [ $((turn += 1)) -le $PRESSES ]; do
		chip led press 1 1
		tone lcd 2000
		sleep 0.1
		chip led release 1 1
		sleep 0.4
		heard=$(state lcd tone)
		tone lcd 0
		sleep 0.5
		[ "$heard $(state lcd tone)" != "2000 0" ] || tones=$((tones + 1))
	done
	hang_up
	end
	echo "$(wc -c </tmp/writes) writes; unfed for $(($(state lcd longest_unfed_ns) / 1000000)) ms"
	test -s /tmp/writes
	between "$(state lcd longest_unfed_ns)" 1 1999999999 "ns between feeds"
	state_is lcd bites=0
	equals "$(events | grep -c =1)" $PRESSES "key presses"
	equals $tones $PRESSES "tones that began and ended within half a second"
}

another_writer() {
	begin idle 24 - "$DISPLAYS/lcd/ram" "$DISPLAYS/lcd-mate/ram"
	for _ in 1 2 3; do
		promptly 500 set_file lcd refresh 1
		sleep 0.5
	done
}

# The unbind itself waits for the writer to leave the file. The chip must not.
halt() {
	exec 3>"$DOG"
	# This starts first, and so stays an ordinary task.
	sleep 2 && unbind ht162x "$LCD" &
	begin idle 24 - "$DISPLAYS/lcd/ram" "$DISPLAYS/lcd-mate/ram"
	promptly 2500 wait_for state_is lcd sys=0 wdt=0
	kill $starver
	trap - EXIT
	wait
	exec 3>&-
	bind ht162x "$LCD"
}

# Eight writers share one worker, so a single busy loop keeps about half of the CPU.
fair_flood() {
	local ram="$DISPLAYS/lcd/ram"

	begin fair 1 - "$ram" "$ram" "$ram" "$ram" "$ram" "$ram" "$ram" "$ram"
	between "$(cut -d' ' -f14 /proc/$starver/stat)" 20 30 "hundredths of a second for the loop"
}

for way in nice idle quota; do
	check "$way: a starved writer loses no feed, key or tone-off" \
		starved $way "$DOG" "$DISPLAYS/lcd/ram" "$DISPLAYS/led/ram"
	check "$way: nor does one on a neighbour" \
		starved $way "$DOG" "$DISPLAYS/lcd-mate/ram" "$DISPLAYS/led-mate/ram"
done
check "nor does a starved sender of keep-alives" starved idle - "$DOG"
check "a starved writer does not hold up another" another_writer
check "a flood takes no more than one ordinary task does" fair_flood
check "a starved writer does not hold up a halt" halt
check "no chip saw a rule broken" no_faults
finish
