#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# On one CPU, keys are seen beside a flood, and polling leaves time for others.
# config: dtoverlay=tm1637,label=clock,keys
# config: dtoverlay=ht1623,label=lcd
# config: dtoverlay=ht1623,label=slow,cs_pin=30,write_hz=10000
# config: dtoverlay=tm1638,label=one,read_hz=20000,poll_ms=1
# config: dtoverlay=tm1638,label=two,stb_pin=40,clk_pin=41,dio_pin=42,read_hz=20000,poll_ms=1
# config: dtoverlay=tm1638,label=three,stb_pin=43,clk_pin=44,dio_pin=45,read_hz=65000,poll_ms=1
# cpus: 1
# programs: selftests/bench/measure
# timeout: 900
. ../../guest/lib.sh
. ../../guest/hm1623.sh

PRESSES=4
[ -z "${LONG:-}" ] || PRESSES=100

sim add clock tm1637 clk=23 dio=24 rise=120000
sim add one tm1638 stb=5 clk=6 din=13
sim add two tm1638 stb=40 clk=41 din=42
sim add three tm1638 stb=43 clk=44 din=45
load ht162x
load hm1623

# beside NAME: that display is rewritten without pause.
beside() {
	local flood

	listen clock
	measure flood "$1" &
	flood=$!
	for _ in $(seq $PRESSES); do
		chip clock press 1 1
		sleep 0.08
		chip clock release 1 1
		sleep 0.08
	done
	kill $flood
	settle
	equals "$(events | grep -c =1)" $PRESSES presses
}

# One and two sleep through their phases, and three is just fast enough to spin.
# The first two fields of /proc/uptime are the time, and the idle time of all four CPUs.
half_is_left() {
	exec 3<"$(event_of one)" 4<"$(event_of two)" 5<"$(event_of three)"
	between "$({ cat /proc/uptime && sleep 0.5 && cat /proc/uptime; } |
		awk 'NR == 1 { up = $1; idle = $2 } END { printf "%d", 100 * ($2 - idle) / ($1 - up) - 300 }')" \
		50 90 "percent idle"
}

check "a TM1637 sees each press of 80 ms beside a flooded LCD" beside lcd
check "also if that is clocked at 10 kHz" beside slow
check "all polling together leaves half of the CPU" half_is_left
check "no chip saw a rule broken" no_faults
finish
