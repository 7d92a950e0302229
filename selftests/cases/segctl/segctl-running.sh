#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The commands that keep running: cycle and a blinking clock.
# config: dtoverlay=tm1637,label=clock
# config: dtoverlay=pdc-6x1,label=lcd
# config: dtoverlay=tm1638,label=board
# cpus: 1
# modules: dummy
# programs: segctl
. ../../guest/lib.sh
. ../../guest/hm1623.sh
. ../../guest/running.sh

sim add clock tm1637 clk=23 dio=24
sim add lcd ht1621 cs=17 wr=27 data=22
sim add board tm1638 stb=5 clk=6 din=13
load ht162x
load hm1623
refresh_every 0

wakeups() {
	sed -n 's/^voluntary_ctxt_switches:\s*//p' "/proc/$pid/status"
}

# blinks NAME LIT DARK
blinks() {
	set_time 09:41:00
	run clock "$1" --blink
	sleep 1.2
	glass_is "$1" "$2"
	sleep 0.5
	glass_is "$1" "$3"
	sleep 0.5
	glass_is "$1" "$2"
}

# The text with its point slides to where the glass has one, and the text without must follow.
blinks_a_point() {
	local dark

	say lcd " 0941"
	dark=$(hex "$SIM/lcd/glass")
	say lcd " 09.41"
	blinks lcd "$(hex "$SIM/lcd/glass")" "$dark"
}

# There is no network, no sensor and no such file.
pages() {
	set_time 09:41:00
	printf '\357\273\27721.5\r\nmore\r\n' >/tmp/value
	run cycle lcd --delay 500 time ip temp date file:/missing file:/tmp/value 2>/tmp/said
	equals "$(texts lcd 18)" "09.41|24-12|21.5|09.41|" pages
	equals "$(cut -d ' ' -f 2 /tmp/said | xargs)" "ip temp file:/missing" "pages that say why"
}

# fits NAME TEMPERATURE LOAD
fits() {
	mkdir -p /tmp/root/sys/class/thermal/thermal_zone0 /tmp/root/proc
	ln -sfn "$DISPLAYS" /tmp/root/sys/class/segdisp
	echo 47250 >/tmp/root/sys/class/thermal/thermal_zone0/temp
	echo 0.52 0.40 0.30 >/tmp/root/proc/loadavg
	export SEGCTL_ROOT=/tmp/root
	run cycle "$1" --delay 500 temp load
	equals "$(texts "$1" 8)" "$2|$3|" pages
}

address() {
	load dummy
	ip address add 192.0.2.7/24 dev dummy0
	ip link set dummy0 up
	run cycle clock --delay 500 ip file:/tmp/value
	sleep 2.5
	file_is "$DISPLAYS/clock/message" 192.0.2.7
	ip link set dummy0 down
	wait_for file_is "$DISPLAYS/clock/message" 21.5
	ip address flush dev dummy0
	ip address add 169.254.1.2/16 dev dummy0
	ip link set dummy0 up
	equals "$(texts clock 20)" "21.5|" "pages without a network"
	ip link set dummy0 down
	ip address add 172.17.0.1/16 dev dummy0
	ip link set dummy0 name docker0
	ip address del 169.254.1.2/16 dev docker0
	ip link set docker0 up
	equals "$(texts clock 20)" "21.5|" "pages with only a container's bridge"
	ip link set docker0 down
}

no_stale_value() {
	echo 7 >/tmp/value
	run cycle clock --delay 500 file:/tmp/value
	sleep 0.2
	glass_is clock 07
	rm /tmp/value
	sleep 0.5
	glass_is clock 0
}

# A short test ends between two of its pages, and a long one spans some.
stands_back() {
	echo 11 >/tmp/value
	run cycle clock --delay "$1" file:/tmp/value
	sleep 0.2
	segctl test clock --delay "$2" >/dev/null &
	sleep 0.2
	echo 22 >/tmp/value
	# What putting the text back begins with
	: >"$DISPLAYS/clock/message"
	sleep 0.1
	not grep 22 "$DISPLAYS/clock/message"
	wait $!
	wait_for 2 file_is "$DISPLAYS/clock/message" 22
}

# A page turned here would race with the text that the opener is about to write.
open_turns_no_page() {
	echo 11 >/tmp/value
	echo 22 >/tmp/other
	run cycle clock --delay 2000 file:/tmp/value file:/tmp/other
	sleep 0.5
	exec 3>"$DISPLAYS/clock/message"
	equals "$(texts clock 5)" "11|" pages
	echo 42 >&3
	equals "$(texts clock 20)" "42|" "during the hold"
}

it_sleeps() {
	local before

	set_time 09:41:00
	run cycle clock time
	sleep 1
	before=$(wakeups)
	sleep 150
	file_is "$DISPLAYS/clock/message" 09:43
	between $(($(wakeups) - before)) 2 12 "sleeps in two changes"
	set_time 07:00:10
	sleep 0.1
	file_is "$DISPLAYS/clock/message" 07:00
	kill "$pid"
	wait_for glass_is clock 0
}

holds() {
	set_time 09:41:00
	run cycle clock --hold 2000 time
	sleep 0.5
	say clock 42
	sleep 1.5
	say clock 42
	set_time 09:41:10
	equals "$(texts clock 17)" "42|" "during the hold"
	sleep 0.5
	file_is "$DISPLAYS/clock/message" 09:41

	# Ten characters at 500 ms a step
	say clock 0123456789
	sleep 5.5
	file_is "$DISPLAYS/clock/message" 0123456789
	sleep 2
	file_is "$DISPLAYS/clock/message" 09:41
}

rebinds() {
	local device

	device=$(device_of clock)
	unbind hm1623 "$device"
	set_time 09:41:00
	run cycle --wait --display clock time
	for pause in 2 0 2; do
		sleep $pause
		bind hm1623 "$device"
		sleep 1.5
		glass_is clock "3F EF 66 06"
		unbind hm1623 "$device"
	done
}

versions() {
	for name in segdisp ht162x hm1623; do
		equals "segctl $(cat /sys/module/$name/version)" "$(segctl --version)" $name
	done
}

check "a point blinks and the digits stand, on a row with room to slide" blinks_a_point
check "cycle skips pages that have no value" pages
check "it fits them to four digits" fits clock 47°C L0.5
check "and to eight" fits board 47.2°C "L 0.52"
check "it shows the address while there is one" address
check "it drops a value that has gone" no_stale_value
check "it stands back while segctl test has the glass" stands_back 50 200
check "and does not hold the old value that this puts back" stands_back 2000 50
check "a shell that opens message turns no page" open_turns_no_page
check "it sleeps until the time changes, or is set" it_sleeps
check "another's text stays for the hold, and for its scroll" holds
check "it waits for its display, and survives a rebind" rebinds
check "the modules have segctl's version" versions
check "no chip saw a rule broken" no_faults
finish
